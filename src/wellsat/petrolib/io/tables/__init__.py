"""Tables as people keep them: wells, tops, surveys, core, laboratory results, tests and overrides."""

from wellsat.petrolib.io.tables.header import split_unit
from wellsat.petrolib.io.tables.sheet import TABLE_SUFFIXES, Sheet, read_sheets

__all__ = ["TABLE_SUFFIXES", "Sheet", "read_sheets", "split_unit"]
