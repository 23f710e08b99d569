"""Depths as tables lay them out: an interval in one cell, and the unit in a title or a column of its own."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables.columns import Source, Sources
from wellsat.petrolib.io.tables.kinds import Kind
from wellsat.petrolib.io.tables.sheet import Sheet
from wellsat.petrolib.io.tables.titles import stated_depth_unit
from wellsat.petrolib.io.units import Unit, find_unit

_MOST_UNITS = 6
_NUMBER = r"\d[\d.,]*"
_INTERVAL = re.compile(
    rf"({_NUMBER})\s*([a-z']*?)\s*(?:[-/\u2013\u2014]|to|\.\.\.?)\s*({_NUMBER})\s*([a-z']*)"
)
_UNIT_HEADER = re.compile(r"(.*(depth|md|top|pick))?[\W_]*((units?|o?uom)( of measure)?)?", re.IGNORECASE)


def split_intervals(sheet: Sheet, found: Sources, kind: Kind) -> tuple[Sheet, Sources]:
    """Where cells such as "1930.0-1930.3" stand in the column of depths, makes it two columns."""
    name = next((name for name in ("md", "top_md") if name in found), "")
    if not name or "base_md" in found or all(column.name != "base_md" for column in kind.known):
        return sheet, found
    source = found[name][0]
    if not pc.any(
        pc.match_substring_regex(sheet.cells[source.index], r"(?i)\d.*(-|/|\x{2013}|\x{2014}|to|\.\.)")
    ).as_py():
        return sheet, found
    tops, bases = zip(*map(_ends, sheet.text(source.index)), strict=True)
    if not any(bases):
        return sheet, found
    cells = [*sheet.cells, pa.array(bases, pa.string())]
    cells[source.index] = pa.array(tops, pa.string())
    headers, units = [*sheet.headers, sheet.headers[source.index]], [*sheet.unit_row, ""]
    others = {key: sources for key, sources in found.items() if key != name}
    ends = {"top_md": [source], "base_md": [Source(0, len(sheet.cells), source.unit)]}
    return replace(sheet, headers=headers, unit_row=units, cells=cells), others | ends


def _ends(cell: str) -> tuple[str, str]:
    """A bottom may be shortened to its last digits.

    >>> _ends("5432.0-33.5"), _ends("1930 to 1931 m"), _ends("1930.2")
    (('5432.0', '5433.5'), ('1930 m', '1931 m'), ('1930.2', ''))
    """
    if not (found := _INTERVAL.fullmatch(cell.lower())):
        return cell, ""
    top, top_unit, base, unit = found.groups()
    top_digits, base_digits = (re.split(r"[.,]", text)[0] for text in (top, base))
    if 0 < len(base_digits) < len(top_digits):
        leading = int(top_digits[: -len(base_digits)])
        wraps = top_digits[-len(base_digits)] == "9" and base_digits[0] == "0"
        base = f"{leading + wraps}{base}"
    return f"{top} {top_unit or unit}".strip(), f"{base} {unit}".strip()


def unit_column(sheet: Sheet) -> int | None:
    """The column that gives each row's unit of depth."""
    for index, header in enumerate(sheet.headers):
        if _UNIT_HEADER.fullmatch(header) and len(cells := pc.unique(sheet.cells[index])) <= _MOST_UNITS:
            units = [find_unit(cell, "length") for cell in cells.to_pylist()]
            if any(unit and unit.name in ("m", "ft", "ftUS") for unit in units):
                return index
    return None


def unstated_units(sheet: Sheet, default: Unit) -> tuple[Unit, Floats]:
    """The unit of lengths whose header states none, and each row's own unit as a multiple of it."""
    unit = stated_depth_unit([*sheet.titles, *sheet.notes.values(), sheet.name]) or default
    if (index := unit_column(sheet)) is None:
        return unit, np.ones(len(sheet))
    cells = sheet.text(index)
    units = {cell: find_unit(cell, "length") for cell in set(cells)}
    scales = {cell: each.scale for cell, each in units.items() if each}
    if len(set(scales.values())) == 1:
        unit = next(filter(None, units.values()))
        scales[""] = unit.scale
    if unclear := [row for row, cell in enumerate(cells) if cell not in scales]:
        cause = f"column {sheet.headers[index]!r} gives no known unit of depth in {sheet.place(unclear[0])}"
        raise InputError(sheet.path, cause, 'Write "m" or "ft" in each row.')
    return unit, np.array([scales[cell] for cell in cells]) / unit.scale
