"""Where water has replaced hydrocarbon between two logging runs, judged against the runs' own noise."""

from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats, Mask

Codes = NDArray[np.int8]
Pattern = Literal["contact", "layers", "unclear", "none"]

WINDOW = 5.0  # m along the hole: the length of mean whose noise sets the threshold
LEAST_CHANGE = 0.15  # of Sw; two tools, or two interpretations of one, can differ by nearly this
DEVIATIONS = 3.5  # more than is usual, as the best of many possible beds is tested
BARRIER = 2.0  # m along the hole; rock on either side of a longer gap is judged apart
_CELL = 0.25  # m; finer than any saturation tool resolves
_THINNEST_SWEEP = 1.5  # m; two tools of unlike resolution can feign less at a bed boundary
_STEP_COST = 6.0  # in variances: what a step in the change must explain to be drawn
_LONGEST_MEAN = 8 * WINDOW  # a longer mean is no surer, since slow errors do not average out
_LASTING_SHARE = 0.5  # of a sample's noise, the least that a mean over WINDOW is taken to keep
_FULL_SWEEP = 0.6  # of Sw; a bed too thin to show this much cannot be called unswept
_RESIDUAL = 0.2  # the oil that water leaves behind; rock with little more cannot show a sweep
_MAD_TO_DEVIATION = 1.4826
_NOISE_ROUNDS = 4
_LEFT_BEHIND = 0.1  # of the swept length: pay that a rising contact may leave, or noise may feign


class State(IntEnum):
    """What became of a sample's hydrocarbon. NONE: it had none, or one of the runs has no Sw there."""

    NONE = 0
    UNSWEPT = 1
    UNCERTAIN = 2
    SWEPT = 3

    @property
    def word(self) -> str:
        return self.name.lower() if self else ""


@dataclass(frozen=True)
class Sweep:
    """`state` and `change` are by sample; `change` is the mean rise in Sw of the sample's bed."""

    state: Codes
    change: Floats
    noise: float  # the standard deviation of a mean of the change over WINDOW
    threshold: float  # the rise in Sw that such a mean must exceed


def sample_lengths(md: Floats) -> Floats:
    """The length of hole that each sample stands for, in the unit of `md`. A jump in depth adds none.

    >>> sample_lengths(np.array([0.0, 0.5, 1.0, 50.0, 50.5])).tolist()
    [0.5, 0.5, 0.5, 0.5, 0.5]
    """
    steps = np.diff(md)
    if not len(steps):
        return np.zeros(len(md))
    usual = np.median(steps)
    steps = np.where(steps > max(BARRIER, 2 * usual), usual, steps)
    return (np.append(steps[0], steps) + np.append(steps, steps[-1])) / 2


def find_sweep(md: Floats, sw_before: Floats, sw_after: Floats, least_change: float = LEAST_CHANGE) -> Sweep:
    """Divide the rock into swept, unswept and uncertain beds.

    The change in Sw is cut into beds of steady change by optimal partitioning. With s the standard
    deviation of a 5 m mean of the noise, a bed of 5 m is swept if its change exceeds
    ``max(least_change, 3.5 s)``; a thinner bed needs more, and a thicker one somewhat less. A bed is unswept
    if its change is under half of that, and it is thick and dry enough to have shown a sweep. Any other bed,
    and one whose Sw fell by more than the noise allows, is uncertain. s is measured on the change itself,
    less the sweep found, and is at least half the noise of a sample.

    Parameters
    ----------
    md : array
        Measured depth, m, increasing.
    sw_before, sw_after : array
        Water saturation of the two runs at those depths, v/v. NaN where the rock is not to be judged.
    least_change : float
        The smallest rise that counts however quiet the logs are, v/v, between 0 and 1.

    Returns
    -------
    Sweep
        `state` of each sample (0 none, 1 unswept, 2 uncertain, 3 swept), `noise` and `threshold`.

    References
    ----------
    Jackson et al. (2005), An algorithm for optimal partitioning of data on an interval,
    doi:10.1109/LSP.2001.838216.

    Examples
    --------
    >>> md = np.arange(1000, 1040, 0.25)
    >>> sweep = find_sweep(md, np.full(160, 0.2), np.where(md < 1030, 0.2, 0.8))
    >>> float(md[sweep.state == State.SWEPT][0]), sweep.threshold
    (1030.0, 0.15)
    """
    known = np.flatnonzero(np.isfinite(sw_after - sw_before))
    state, change = np.zeros(len(md), np.int8), np.full(len(md), np.nan)
    if not len(known):
        return Sweep(state, change, np.nan, np.nan)
    _, first, cell = np.unique((md[known] - md[known[0]]) // _CELL, return_index=True, return_inverse=True)
    weight = np.maximum(sample_lengths(md)[known], 1e-6)
    length = np.bincount(cell, weight).astype(float)
    rise = np.bincount(cell, weight * (sw_after - sw_before)[known]) / length
    barriers = np.flatnonzero(np.diff(md[known][first]) - length[:-1] > BARRIER) + 1

    noise = _least_noise((sw_after - sw_before)[known], float(np.median(weight)))
    for _ in range(_NOISE_ROUNDS):
        beds, level = _judge(rise, length, barriers, noise, least_change)
        measured = _noise_of_means(_less_sweep(rise, level, beds == State.SWEPT), length)
        if measured <= 1.05 * noise:
            break
        noise = measured
    else:
        beds, level = _judge(rise, length, barriers, noise, least_change)
    room = 1 - _local_mean(np.bincount(cell, weight * sw_before[known]) / length, length)
    beds[(beds == State.UNSWEPT) & (room < _RESIDUAL + max(least_change, 2 * noise))] = State.UNCERTAIN
    state[known], change[known] = beds[cell], level[cell]
    return Sweep(state, change, noise, max(least_change, DEVIATIONS * noise))


def _local_mean(values: Floats, length: Floats) -> Floats:
    cells = max(round(WINDOW / length.mean()), 1)
    return np.convolve(
        np.pad(values, ((cells - 1) // 2, cells // 2), "edge"), np.full(cells, 1 / cells), "valid"
    )


def _least_noise(sw_change: Floats, step: float) -> float:
    """From samples a little apart, which few edges of a sweep fall between."""
    lag = max(1, round(BARRIER / step))
    if len(sw_change) < 2 * lag:
        return _FULL_SWEEP
    of_a_sample = _MAD_TO_DEVIATION * np.median(np.abs(sw_change[lag:] - sw_change[:-lag])) / np.sqrt(2)
    return float(of_a_sample * max(_LASTING_SHARE, np.sqrt(step / WINDOW)))


def _less_sweep(rise: Floats, level: Floats, swept: Mask) -> Floats:
    """Beds not found swept keep their differences from one another: these are the slow errors."""
    return rise - np.where(swept, level, 0.0 if swept.all() else rise[~swept].mean())


def _noise_of_means(residual: Floats, length: Floats) -> float:
    cells = int(np.clip(round(WINDOW / length.mean()), 1, max(len(residual) // 3, 1)))
    means = np.convolve(residual, np.full(cells, 1 / cells), "valid")
    deviation = _MAD_TO_DEVIATION * np.median(np.abs(means))
    return float(deviation * np.sqrt(cells * length.mean() / WINDOW))


def _judge(
    rise: Floats, length: Floats, barriers: np.ndarray, noise: float, least_change: float
) -> tuple[Codes, Floats]:
    # Quiet logs are not cut at every ripple: only steps that could matter are drawn.
    cost = _STEP_COST * max(noise, least_change / 10) ** 2 * WINDOW
    starts = np.concatenate(
        [
            top + _partition(rise[top:base], length[top:base], cost)
            for top, base in pairwise([0, *barriers, len(rise)])
        ]
    )
    thickness = np.add.reduceat(length, starts)
    level = np.add.reduceat(rise * length, starts) / thickness
    share = np.minimum(thickness, _LONGEST_MEAN) / WINDOW
    bar = np.maximum(least_change, DEVIATIONS * noise / share ** np.where(share < 1, 0.5, 0.25))
    slight = np.maximum(np.minimum(bar, DEVIATIONS * noise) / 2, 2 / 3 * least_change)
    quiet = (level < slight) & (level > -2 * slight - least_change / 2) & (bar < _FULL_SWEEP)
    state = np.select(
        [(level > bar) & (thickness >= _THINNEST_SWEEP), quiet], [State.SWEPT, State.UNSWEPT], State.UNCERTAIN
    ).astype(np.int8)
    cells = np.diff(starts, append=len(rise))
    return np.repeat(state, cells), np.repeat(level, cells)


def _partition(values: Floats, length: Floats, cost: float) -> np.ndarray:
    """The first cell of each bed, for the least squared misfit plus `cost` a bed."""
    total, reach = (np.append(0, np.cumsum(part)) for part in (values * length, length))
    best, start = np.zeros(len(total)), np.zeros(len(total), int)
    for stop in range(1, len(total)):
        misfit = best[:stop] - (total[stop] - total[:stop]) ** 2 / (reach[stop] - reach[:stop])
        start[stop] = np.argmin(misfit)
        best[stop] = misfit[start[stop]] + cost
    starts = [start[-1]]
    while starts[-1]:
        starts.append(start[starts[-1]])
    return np.array(starts[::-1])


def sweep_pattern(md: Floats, tvdss: Floats, sweep: Sweep, pay: Mask) -> Pattern:
    """Say how the water came into one zone.

    ``layers``: deeper than swept rock lies pay that is unswept, or has gained under half as much water.
    ``contact``: the pay is swept from its base up to unswept pay. ``unclear``: rock is swept, but the pay
    beneath it is uncertain or was not logged, or none is left above it. ``none``: nothing is swept.

    Parameters
    ----------
    md, tvdss : array
        Measured and vertical depth, m.
    sweep : Sweep
        From `find_sweep`, with the state NONE outside the zone.
    pay : array of bool
        The zone's pay at the earlier run, including any that the later did not reach.

    Returns
    -------
    str

    Examples
    --------
    >>> md, before = np.arange(30.0), np.full(30, 0.2)
    >>> sweep_pattern(md, md, find_sweep(md, before, np.where(md > 20, 0.8, 0.2)), md >= 0)
    'contact'
    >>> sweep_pattern(md, md, find_sweep(md, before, np.where(md < 10, 0.8, 0.2)), md >= 0)
    'layers'
    """
    length, swept, unswept = sample_lengths(md), sweep.state == State.SWEPT, sweep.state == State.UNSWEPT
    if not swept.any():
        return "none"
    downwards, most_above = np.argsort(tvdss, kind="stable"), np.empty(len(md))
    most_above[downwards] = np.maximum.accumulate(np.where(swept, sweep.change, 0)[downwards])
    beneath = pay & (most_above > 0)
    drier = (sweep.state == State.UNCERTAIN) & (sweep.change < most_above / 2)
    allowed = max(BARRIER, _LEFT_BEHIND * length[swept].sum())
    if length[beneath & (unswept | drier)].sum() > allowed:
        return "layers"
    unproved, above = length[beneath & ~swept].sum(), length[pay & ~beneath & unswept].sum()
    return "contact" if unproved <= 2 * allowed and above > BARRIER else "unclear"
