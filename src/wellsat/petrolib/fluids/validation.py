"""Fluid readings against well tests, and the thresholds that the tests would choose."""

from typing import Any

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.column import CLASSES, OIL, TIGHT, TRANSITION, UNKNOWN, WATER, Codes

SURROUNDINGS = 25.0  # m either side of a test, beyond which rock has no bearing on a baseline's layers
_MIXED_SHARE = 0.2  # an interval with this much of both oil and water flows both

# The two thresholds act on different mistakes, so each pair tries one value of each.
TRIAL_THRESHOLDS = np.column_stack([np.linspace(0.05, 0.65, 25), np.linspace(0.35, 0.95, 25)]).round(3)


def flowed_fluid(fluid: str, water_cut: float, oil_cut: float, water_cut_from: float) -> int:
    """The class of a test: its stated fluid, or else that of its water cut.

    >>> [CLASSES[flowed_fluid("", cut, 0.1, 0.9)] for cut in (0.1, 0.17, 0.95)]
    ['oil', 'transition', 'water']
    """
    if fluid:
        return CLASSES.index(fluid)
    if np.isnan(water_cut):
        return UNKNOWN
    return OIL if water_cut <= oil_cut else WATER if water_cut >= water_cut_from else TRANSITION


def interval_fluid(fluid: Codes, pore_thickness: Floats) -> int:
    """The fluid that fills most of an interval's pores; `transition` if it has much of both oil and water."""
    shares = np.bincount(fluid, pore_thickness, minlength=len(CLASSES))[: len(CLASSES)]
    if not shares.any():
        return TIGHT if (fluid == TIGHT).all() else UNKNOWN
    if min(shares[OIL], shares[WATER]) >= _MIXED_SHARE * shares.sum():
        return TRANSITION
    return int(shares.argmax())


def score(tested: Codes, read: Codes) -> dict[str, Any]:
    """A test of rock that is read as tight or unknown is `unread`, and counts as wrong."""
    confusion = np.zeros((len(CLASSES), len(CLASSES)), int)
    known = read <= WATER
    np.add.at(confusion, (tested[known], read[known]), 1)
    correct = int(confusion.trace())
    return {
        "tests": len(tested),
        "correct": correct,
        "accuracy": correct / len(tested),
        "unread": int((~known).sum()),
        "confusion": confusion.tolist(),
    }


def best_thresholds(trials: Codes, tested: Codes, start: tuple[float, float]) -> tuple[float, float]:
    """`trials[i, j]` is the reading of test j under TRIAL_THRESHOLDS[i]."""
    oil_below, water_above = (
        _fewest_mistakes((trials == fluid) != (tested == fluid), TRIAL_THRESHOLDS[:, side], start[side])
        for side, fluid in enumerate((OIL, WATER))
    )
    return (oil_below, water_above) if oil_below < water_above else start


def _fewest_mistakes(wrong: Mask, values: Floats, start: float) -> float:
    """Counts are smoothed so that one lucky test does not decide. The start stays unless it is beaten."""
    mistakes = np.convolve(np.pad(wrong.sum(axis=1), 1, mode="edge"), [1, 2, 1], "valid")
    if np.interp(start, values, mistakes) == mistakes.min():
        return start
    return float(values[np.lexsort((np.abs(values - start), mistakes))[0]])
