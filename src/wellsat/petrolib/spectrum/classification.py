"""Fluid from the width of the spectrum: hydrocarbon-bearing layers spread more than wet ones."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.core.holdout import Folds, make_folds
from wellsat.petrolib.errors import FitError

PUBLISHED_THRESHOLD = 0.1
MIN_TESTS_PER_SIDE = 3

Fluids = NDArray[np.str_]


@dataclass(frozen=True)
class Thresholds:
    """A deviation above `water` is "transition" (the paper's oil-water layer), and above `oil`, "oil"."""

    water: float = PUBLISHED_THRESHOLD
    oil: float | None = None

    def classify(self, deviation: Floats) -> Fluids:
        """The fluid of each layer; "" where it has no spectrum.

        >>> Thresholds().classify(np.array([0.05, 0.2, np.nan])).tolist()
        ['water', 'transition', '']
        """
        oil = np.inf if self.oil is None else self.oil
        chosen = [deviation <= self.water, deviation > oil, deviation > self.water]
        return np.select(chosen, ["water", "oil", "transition"], "")


@dataclass(frozen=True)
class ThresholdFit:
    """Both accuracies are held out; `majority_accuracy` is that of always naming the commonest fluid."""

    thresholds: Thresholds
    folds: Folds
    accuracy: float
    majority_accuracy: float


def fit_thresholds(deviation: Floats, tested: ArrayLike, wells: ArrayLike) -> ThresholdFit:
    """The thresholds on the spectrum that misread the fewest well tests.

    Parameters
    ----------
    deviation : array_like
        Standard deviation of sqrt(Rwa) over each test, sqrt(ohm.m).
    tested : array_like
        What each gave: "oil", "transition" or "water".
    wells : array_like
        The well of each.

    Returns
    -------
    ThresholdFit
        Scored by leaving out wells or, where there is one, tests.

    Notes
    -----
    It needs three tests of water and three of hydrocarbons.

    References
    ----------
    Wang et al. (2024), on the water spectrum, whose threshold is 0.1.

    Examples
    --------
    >>> tested = ["water"] * 3 + ["transition"] * 3
    >>> fit_thresholds(np.array([0.02, 0.03, 0.05, 0.15, 0.2, 0.3]), tested, list("ABCABC")).thresholds
    Thresholds(water=0.1, oil=None)
    """
    fluids = np.asarray(tested, str)
    wet = int((fluids == "water").sum())
    if min(wet, len(fluids) - wet) < MIN_TESTS_PER_SIDE:
        raise FitError(
            f"{wet} tests with a spectrum gave water and {len(fluids) - wet} gave hydrocarbons, "
            f"and {MIN_TESTS_PER_SIDE} of each are needed"
        )
    if np.ptp(deviation) < 1e-9:
        raise FitError("every tested spectrum has the same deviation")
    folds = make_folds(wells, np.full(len(fluids), np.nan))
    if folds.scheme != "leave_out_wells":
        folds = Folds("leave_out_tests", np.arange(len(fluids)))
    right, majority = 0, 0
    for held in folds.masks:
        names, counts = np.unique(fluids[~held], return_counts=True)
        right += int((_best(deviation[~held], fluids[~held]).classify(deviation[held]) == fluids[held]).sum())
        majority += int((fluids[held] == names[counts.argmax()]).sum())
    return ThresholdFit(_best(deviation, fluids), folds, right / len(fluids), majority / len(fluids))


def _best(deviation: Floats, fluids: Fluids) -> Thresholds:
    water = _best_cut(deviation, fluids != "water")
    bearing = fluids != "water"
    if not (fluids == "oil").any():
        return Thresholds(water)
    return Thresholds(water, max(water, _best_cut(deviation[bearing], fluids[bearing] == "oil")))


def _best_cut(values: Floats, belongs_above: Mask) -> float:
    """The cut with the fewest errors, midway between two values; of equally good ones, the middle one."""
    distinct = np.unique(values)
    cuts = np.concatenate([[0.0], (distinct[:-1] + distinct[1:]) / 2, distinct[-1:]])
    errors = ((values > cuts[:, None]) != belongs_above).sum(axis=1)
    best = cuts[errors == errors.min()]
    return float(best[len(best) // 2])
