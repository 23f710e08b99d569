"""Text to numbers, and the many ways in which logs say that a value is missing."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.cell_values import HUGE, NEGATIVE_NULLS, POSITIVE_NULLS, equals_null, is_null_word


def parse_column(mnemonic: str, cells: pd.Series) -> tuple[Floats | None, list[Finding]]:
    """Numbers with NaN for what is not one, or None for a column of text."""
    values = pd.to_numeric(cells, errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    return judge_column(mnemonic, values, cells[np.isnan(values)].dropna().astype(str).tolist())


def judge_column(mnemonic: str, values: Floats, words: list[str]) -> tuple[Floats | None, list[Finding]]:
    """`words` are the cells that are not numbers. Where they outnumber the numbers, the column is text."""
    strange = {word: count for word, count in Counter(words).items() if not is_null_word(word.strip())}
    if sum(strange.values()) > np.isfinite(values).sum():
        return None, []
    if not strange:
        return values, []
    examples = ", ".join(repr(word[:20]) for word in list(strange)[:3])
    message = f"{sum(strange.values())} of its values are not numbers: {examples}."
    return values, [Finding("warning", message, "Read as missing.", curve=mnemonic)]


def header_number(text: str) -> float | None:
    """A header's value, with either decimal mark.

    >>> header_number("-999,25"), header_number("unknown")
    (-999.25, None)
    """
    try:
        number = float(text.replace(",", "."))
    except ValueError:
        return None
    return number if np.isfinite(number) else None


def null_depths(values: Floats, declared: Sequence[float]) -> Mask:
    missing = np.zeros(len(values), bool)
    for null in _within_range(values, (*declared, *NEGATIVE_NULLS)):
        missing |= equals_null(values, null)
    return missing


def _within_range(values: Floats, nulls: Sequence[float]) -> list[float]:
    """Two passes over a curve that spare one for each null which it comes nowhere near."""
    low, high = np.fmin.reduce(values, initial=np.inf), np.fmax.reduce(values, initial=-np.inf)
    return [null for null in nulls if low - 1e-5 * abs(null) <= null <= high + 1e-5 * abs(null)]


def without_nulls(values: Floats, declared: Sequence[float], *, is_depth: bool) -> tuple[Floats, list[float]]:
    """The values with NaN for every null, and the nulls found that were not declared."""
    undeclared = (*NEGATIVE_NULLS, *(() if is_depth else POSITIVE_NULLS))
    if np.abs(values).max(initial=0) < HUGE and not _within_range(values, (*declared, *undeclared)):
        return values, []
    missing = ~(np.abs(values) < HUGE)
    for null in declared:
        missing |= equals_null(values, null)
    values = np.where(missing, np.nan, values)
    large = values[np.abs(values) > 998]
    found = []
    for null in undeclared if len(large) else ():
        if equals_null(large, null).any():
            at = equals_null(values, null)
            if _stands_out(values, at, null) if null > 0 else not _passes(values, at):
                values[at] = np.nan
                found.append(null)
    return values, found


def _passes(values: Floats, at: Mask) -> bool:
    """Whether the curve only runs through this value on its way, as an elevation does through -999."""
    rows = np.flatnonzero(at)
    if len(rows) > 2 or rows[0] == 0 or rows[-1] == len(values) - 1:
        return False
    before, after = values[[rows[0] - 1, rows[-1] + 1]] - values[rows[0]]
    return bool(before * after < 0 and abs(after - before) < 0.01 * abs(values[rows[0]]))


def _stands_out(values: Floats, at: Mask, null: float) -> bool:
    """Repeated down the hole or far above the rest, and not just a number that the curve passes through."""
    others = values[~at & np.isfinite(values)]
    if not len(others) or (at[2:] & at[1:-1] & at[:-2]).any():
        return True
    passes_through = (np.abs(others - null) < null / 2).sum() > at.sum()
    return not passes_through and bool(np.quantile(others, 0.5, method="lower") < null / 5)
