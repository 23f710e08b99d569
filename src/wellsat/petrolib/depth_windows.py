"""Statistics of a log over windows of depth. Depths ascend, need not be evenly spaced, and are in metres."""

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, runs

_LONGEST_SAMPLE = 1.0  # m; a longer step is a gap in the log
_LEAST_SAMPLES = 5
_ON_THE_EDGE = 1e-6  # of a step; rounding must not decide whether a sample is in a window


def sample_lengths(md: Floats) -> Floats:
    """The length of hole that each sample stands for."""
    return np.minimum(np.gradient(md), _LONGEST_SAMPLE) if len(md) > 1 else np.zeros(len(md))


def running_mean(md: Floats, values: Floats, length: float) -> Floats:
    """The mean of the values that are not NaN in a centred window; NaN where it holds none.

    >>> running_mean(np.arange(4.0), np.array([0, 3, np.nan, 9]), 2.0).tolist()
    [1.5, 1.5, 6.0, 9.0]
    """
    known = np.isfinite(values)
    if not known.any():
        return np.full(len(md), np.nan)
    # Interpolation finds depths that are in order several times as fast as a search does.
    first, last = (np.interp(md + side * length / 2, md, np.arange(len(md), dtype=float)) for side in (-1, 1))
    tops, bases = (first + (1 - _ON_THE_EDGE)).astype(np.intp), (last + (1 + _ON_THE_EDGE)).astype(np.intp)
    totals, counts = _running_total(np.where(known, values, 0)), _running_total(known)
    with np.errstate(invalid="ignore"):
        return (totals.take(bases) - totals.take(tops)) / (counts.take(bases) - counts.take(tops))


def _running_total(values: np.ndarray) -> np.ndarray:
    """Of the values before each, and last of them all."""
    return np.concatenate([[0], values.cumsum()])


def local_quantile(md: Floats, values: Floats, quantile: float, reach: float) -> Floats:
    """A quantile of the values within `reach`, carried across stretches that have none; NaN if all have none.

    It is taken at knots half a reach apart, and interpolated between them.
    """
    known = np.isfinite(values)
    depths, values = md[known], values[known]
    knots = np.rint(depths / (reach / 2))
    knots = knots[knots != np.append(np.nan, knots[:-1])] * (reach / 2)
    tops, bases = np.searchsorted(depths, knots - reach), np.searchsorted(depths, knots + reach)
    filled = bases - tops >= _LEAST_SAMPLES
    if not filled.any():
        return np.full(len(md), np.nan)
    levels = [
        ranked(values[top:base], quantile) for top, base in zip(tops[filled], bases[filled], strict=True)
    ]
    return np.interp(md, knots[filled], levels)


def ranked(values: Floats, quantile: float) -> float:
    """The value of that rank, which costs a tenth of `np.quantile`."""
    rank = round(quantile * (len(values) - 1))
    return float(np.partition(values, rank)[rank])


def thick_beds(md: Floats, where: Mask, least: float) -> Mask:
    """The unbroken runs of `where` that are at least `least` long.

    >>> thick_beds(np.arange(5.0), np.array([1, 0, 1, 1, 1], bool), 2.0).tolist()
    [False, False, True, True, True]
    """
    thick = where.copy()
    if where.any():
        starts, stops = runs(where)
        along = _running_total(sample_lengths(md))
        thick[where] = (along[stops] - along[starts] >= least).repeat(stops - starts)
    return thick


def distance_to(md: Floats, where: Mask) -> Floats:
    """From each sample to the nearest of `where`; infinite if there is none."""
    if not where.any():
        return np.full(len(md), np.inf)
    above = np.maximum.accumulate(np.where(where, md, -np.inf))
    below = np.minimum.accumulate(np.where(where, md, np.inf)[::-1])[::-1]
    return np.minimum(md - above, below - md)
