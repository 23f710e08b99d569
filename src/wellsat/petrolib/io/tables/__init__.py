"""Tables as people keep them: wells, tops, surveys, core, laboratory results, tests and overrides."""

from wellsat.petrolib.io.tables.detection import detect_kind
from wellsat.petrolib.io.tables.header import split_unit
from wellsat.petrolib.io.tables.kinds import KINDS
from wellsat.petrolib.io.tables.reading import Table, read_table
from wellsat.petrolib.io.tables.sheet import TABLE_SUFFIXES, Sheet, read_sheets

__all__ = [
    "KINDS",
    "TABLE_SUFFIXES",
    "Sheet",
    "Table",
    "detect_kind",
    "read_sheets",
    "read_table",
    "split_unit",
]
