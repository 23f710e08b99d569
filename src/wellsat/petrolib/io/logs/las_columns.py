"""A data block whose numbers stand in straight columns, as many exporters write them, read digit by digit.

It is turned so that each character position is one array, which takes under half the time of parsing words.
"""

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats, Mask, runs

# Up to 15 digits, a whole number and a power of ten are both exact, so their quotient is what `float` gives.
_MOST_DIGITS = 15
_POWERS_OF_TEN = np.array([10**power for power in range(_MOST_DIGITS + 1)], float)
_WIDEST = 100  # characters, so that one byte can count them
_ROWS_PER_TURN = 512  # few enough to stay in the processor's cache
_SPACE, _MINUS, _POINT, _ZERO, _NEWLINE = b" -.0\n"

Characters = NDArray[np.uint8]


def read_columns(data: bytes, count: int) -> Floats | None:
    r"""Curves by rows, or None unless all lines are as long, with `count` plain decimals in straight columns.

    >>> read_columns(b"10.0  -999.25\n10.5     2.65\n", 2).tolist()
    [[10.0, 10.5], [-999.25, 2.65]]
    """
    positions = _by_position(data)
    if positions is None:
        return None
    starts, stops = runs(positions.max(axis=1) > _SPACE)
    if len(starts) != count or (stops - starts > _WIDEST).any():
        return None
    curves = np.empty((count, positions.shape[1]))
    for curve, start, stop in zip(curves, starts, stops, strict=True):
        if (values := _numbers(positions[start:stop])) is None:
            return None
        curve[:] = values
    return curves


def _by_position(data: bytes) -> Characters | None:
    length = data.find(b"\n") + 1
    if length < 2 or len(data[len(data) // length * length :].strip()):
        return None
    lines = np.frombuffer(data, np.uint8, len(data) // length * length).reshape(-1, length)
    positions = np.empty(lines.shape[::-1], np.uint8)
    for start in range(0, len(lines), _ROWS_PER_TURN):
        positions[:, start : start + _ROWS_PER_TURN] = lines[start : start + _ROWS_PER_TURN].T
    even = (positions[-1] == _NEWLINE).all() and positions[:-1].min() >= _SPACE
    return positions[:-1] if even else None


def _numbers(characters: Characters) -> Floats | None:
    """The number that each line has in these positions, or None unless each has one, and nothing else."""
    digits = characters - np.uint8(_ZERO)
    is_digit, is_point, is_minus = digits < 10, characters == _POINT, characters == _MINUS
    ink = characters != _SPACE
    digit_count = _count(is_digit)
    plain = (
        np.array_equal(ink, is_digit | is_point | is_minus)
        and (_count(ink[1:] & ~ink[:-1]) + ink[0]).max() == 1
        and not (is_minus[1:] & ink[:-1]).any()
        and _count(is_point).max() <= 1
        and 1 <= digit_count.min() <= digit_count.max() <= _MOST_DIGITS
    )
    if not plain:
        return None
    digits *= is_digit.view(np.uint8)
    shifts = is_digit.view(np.uint8) * np.uint8(9) + np.uint8(1)
    whole: np.ndarray = np.zeros(characters.shape[1], np.int32 if digit_count.max() < 10 else np.int64)
    decimals, past_point = np.zeros(len(whole), np.uint8), np.zeros(len(whole), bool)
    for position in range(len(characters)):
        whole *= shifts[position]
        whole += digits[position]
        decimals += (past_point & is_digit[position]).view(np.uint8)
        past_point |= is_point[position]
    values = whole / _POWERS_OF_TEN.take(decimals if np.ptp(decimals) else decimals[:1])
    return np.where(is_minus.any(axis=0), -values, values) if is_minus.any() else values


def _count(marks: Mask) -> Characters:
    return marks.view(np.uint8).sum(axis=0, dtype=np.uint8)
