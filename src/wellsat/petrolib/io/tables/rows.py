"""Rows of text cells, before anything is known of their meaning, and the limits on their size."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from wellsat.petrolib.errors import InputError

MAX_ROWS = 5_000_000
MAX_COLUMNS = 2_000
MAX_CELLS = 100_000_000
MAX_TITLE_LINES = 300

# Follows a workbook's own number 1.234, which unlike the text "1.234" cannot be in the thousands.
# It is invisible, and `clean` drops it.
EXACT = "\u2060"
ROW_TYPE = pa.list_(pa.string())
NUMBER_LIKE = re.compile(r"[<>+\-\u2212]?\s*[.,]?\d[\d.,]*(?:[eE][-+]?\d+)?\s*%?")
RULE = re.compile(r"[#\s]*[-=_*~+|#`][-=_*~+|#`:\s]{2,}")


@dataclass(frozen=True)
class Rows:
    cells: pa.ListArray
    lines: NDArray[np.int64]
    sheet: str = ""
    from_workbook: bool = False
    # Where spaces part the columns, a missing cell moves those after it.
    spaced: bool = False

    @cached_property
    def head(self) -> list[list[str]]:
        return [[clean(cell) for cell in row] for row in self.cells[: MAX_TITLE_LINES + 20].to_pylist()]


def clean(cell: str) -> str:
    """Without stray or invisible spaces, or the wrapping that keeps Excel from reading text as a number."""
    if not cell.isascii():
        cell = re.sub("[\u200b-\u200f\u2060\ufeff\xad]", "", unicodedata.normalize("NFC", cell))
    cell = " ".join(cell.split())
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def is_filler(row: list[str]) -> bool:
    """A blank row, or a rule of dashes."""
    text = "".join(row).strip(",; \t")
    return not text or bool(RULE.fullmatch(text))


def check_shape(path: Path, rows: int, columns: int) -> None:
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if count > limit:
            cause = f"the table has {count:,} {what}, past the limit of {limit:,}"
            raise InputError(path, cause, "Split it, or delete the rows and columns that are not needed.")
