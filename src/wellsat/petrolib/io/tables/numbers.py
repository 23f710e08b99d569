"""Cells as numbers: decimal commas, marks between thousands, and words among the numbers."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wellsat.petrolib.arrays import Floats

Decimal = Literal[".", ","]

_PLAIN = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
# What follows a number, such as "%" or " m", does not change what its marks mean.
_TAIL = r"\s*([^\d.,\s][^.,]*)?$"


def _grouped(mark: str) -> str:
    return rf"^[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+"


def _either_way(mark: str) -> str:
    return rf"^[-+]?[1-9]\d{{0,2}}\{mark}\d{{3}}{_TAIL}"


def _decimal_pattern(mark: str) -> str:
    return rf"^[-+]?(\d*|\d{{1,3}}([ ']\d{{3}})+)\{mark}\d+([eE][-+]?\d+)?{_TAIL}"


_OTHER: dict[Decimal, Decimal] = {".": ",", ",": "."}


class AmbiguousNumber(ValueError):
    """A number such as 1,234, where nothing shows whether the mark parts thousands or decimals."""

    def __init__(self, row: int, text: str) -> None:
        super().__init__(row, text)
        self.row = row
        self.text = text


@dataclass(frozen=True)
class Numbers:
    """`words` are the cells that are neither blank nor numbers, by row; their values are NaN.

    `suffixed` are those of them that are a number and something more, such as "25 %".
    """

    values: Floats
    words: dict[int, str] = field(default_factory=dict)
    suffixed: dict[int, tuple[float, str]] = field(default_factory=dict)


@dataclass(frozen=True)
class Marks:
    """What some cells show: which marks are decimal in them, and which part thousands."""

    decimal: frozenset[Decimal] = frozenset()
    thousands: frozenset[Decimal] = frozenset()

    @classmethod
    def seen_in(cls, cells: pa.Array, from_workbook: bool) -> "Marks":
        decimal, thousands = set(), set()
        for mark, other in _OTHER.items():
            marked = cells.filter(pc.match_substring(cells, mark))
            clear = pc.and_not(_matches(marked, _decimal_pattern(mark)), _matches(marked, _either_way(mark)))
            # A workbook's own numbers have points whatever the language of those typed as text.
            if pc.any(clear).as_py() and not (from_workbook and mark == "."):
                decimal.add(mark)
            if pc.any(_matches(marked, rf"{_grouped(mark)}(\{other}\d+|\{mark}\d{{3}}){_TAIL}")).as_py():
                decimal.add(other)
                thousands.add(mark)
        return cls(frozenset(decimal), frozenset(thousands))


def parse_numbers(
    cells: pa.Array, sheet: Marks | None, given: Decimal | None, from_workbook: bool
) -> Numbers:
    """`sheet` is None where the table has no comma in any cell. Raises AmbiguousNumber."""
    decimal: dict[Decimal, bool] = {".": given != ",", ",": given == ","}
    if sheet is not None and given is None:
        decimal = {mark: _is_decimal(mark, cells, sheet, from_workbook) for mark in _OTHER}
    if sheet is None and decimal["."] and (plain_values := _all_plain(cells)) is not None:
        return Numbers(plain_values)
    text = cells
    if sheet is not None:
        simple = _matches(cells, r"^[-+]?\d*,\d+$")
        simple = simple if decimal[","] else pc.and_not(simple, _matches(cells, _either_way(",")))
        text = pc.if_else(simple, pc.replace_substring(cells, ",", "."), cells)
    plain = _matches(text, _PLAIN)
    if not decimal["."]:
        plain = pc.and_not(plain, _matches(cells, _either_way(".")))
    values = pc.cast(pc.if_else(plain, text, None), pa.float64()).to_numpy(
        zero_copy_only=False, writable=True
    )
    values[np.isinf(values)] = np.nan
    numbers = Numbers(values)
    others = np.flatnonzero(np.isnan(values) & pc.not_equal(cells, "").to_numpy(zero_copy_only=False))
    texts = cells.take(others).to_pylist()
    readings = {cell: _read(cell, decimal) for cell in set(texts)}
    for row, cell in zip(others.tolist(), texts, strict=True):
        reading = readings[cell]
        if reading and not reading[1]:
            values[row] = reading[0]
            continue
        numbers.words[row] = cell
        if reading:
            numbers.suffixed[row] = reading
    return numbers


def _all_plain(cells: pa.Array) -> Floats | None:
    """The quick way, for a column with nothing but ordinary numbers."""
    try:
        values = pc.cast(cells, pa.float64()).to_numpy(zero_copy_only=False, writable=True)
    except pa.ArrowInvalid:
        return None
    return values if np.isfinite(values).all() else None


def _is_decimal(mark: Decimal, cells: pa.Array, sheet: Marks, from_workbook: bool) -> bool:
    """Whether `mark` is decimal in the cells that could be read either way. The column speaks first."""
    doubtful = np.flatnonzero(_matches(cells, _either_way(mark)).to_numpy(zero_copy_only=False))
    if not len(doubtful):
        return True
    column, other = Marks.seen_in(cells, from_workbook), _OTHER[mark]
    if mark in column.decimal and mark not in column.thousands:
        return True
    if mark in column.thousands or (mark in sheet.thousands and mark not in sheet.decimal):
        return False
    if other not in sheet.decimal and (mark in sheet.decimal or mark == "."):
        return True
    if mark == "," and sheet.decimal == {"."}:
        return False
    raise AmbiguousNumber(int(doubtful[0]), cells[doubtful[0]].as_py())


def _read(cell: str, decimal: dict[Decimal, bool]) -> tuple[float, str] | None:
    """The number at the start of the cell, and what follows it."""
    text = unicodedata.normalize("NFKC", cell).replace("\u2212", "-").replace("\u2013", "-").lstrip("'")
    text = re.sub(r"(?<=\d)[ '\u2019](?=\d{3}(?!\d))", "", text)
    found = re.fullmatch(r"([-+]?[\d.,]*\d\.?)(?:[eEdD]([-+]?\d+))?\s*([^\d.,\s].*)?", text)
    if not found:
        return None
    digits, exponent, suffix = found.groups()
    for mark, other in _OTHER.items():
        whole_groups = re.fullmatch(rf"{_grouped(mark)}(\{other}\d+)?", digits)
        if whole_groups and not (decimal[mark] and re.match(_either_way(mark), digits)):
            digits = digits.replace(mark, "")
            break
    digits = digits.replace(",", ".")
    if digits.count(".") > 1 or not np.isfinite(value := float(f"{digits}e{exponent or 0}")):
        return None
    return value, suffix or ""


def _matches(cells: pa.Array, pattern: str) -> pa.BooleanArray:
    return pc.match_substring_regex(cells, pattern)
