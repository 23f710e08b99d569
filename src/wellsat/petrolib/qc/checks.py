"""Each check gives a mask of the samples it objects to, and changes nothing."""

from collections.abc import Mapping

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from wellsat.petrolib.arrays import Floats, Mask, runs
from wellsat.petrolib.quantities import LOGS

RANGES = {name: log.valid for name, log in LOGS.items() if log.valid}
SPIKE_HEIGHTS = {name: log.spike for name, log in LOGS.items() if log.spike}
_WIDEST_SPIKE = 0.35  # metres
_MOST_SPIKE_SAMPLES = 2
_CORROBORATION = 0.3  # of another curve's spike height
_FEWEST_FLAT_SAMPLES = 20
_FEWEST_PADDED_SAMPLES = 6
_SMALL_CORRECTION, _LIGHTEST_WITHOUT_MUD = 0.05, 2.3  # g/cm3
_LONGEST_WASHOUT = 60  # metres


def out_of_range(role: str, values: Floats) -> Mask:
    """The values that no rock and no working tool gives.

    Parameters
    ----------
    role : str
        The curve type, such as "rhob".
    values : ndarray
        The curve, in the unit that wellsat uses for it.

    Returns
    -------
    ndarray of bool
        False where a value is missing.

    Examples
    --------
    >>> out_of_range("rhob", np.array([2.3, 0.4])).tolist()
    [False, True]
    """
    low, high = RANGES.get(role, (-np.inf, np.inf))
    return (values < low) | (values > high) | np.isinf(values)


def spikes(md: Floats, curves: Mapping[str, Floats]) -> dict[str, Mask]:
    """Jumps of one or two samples, out and straight back, that no other curve shows.

    Parameters
    ----------
    md : ndarray
        Measured depth, m, ascending.
    curves : mapping
        Curves by their type, such as "gr" and "rhob", each as long as `md`.

    Returns
    -------
    dict
        A mask for each curve that can have spikes.

    Notes
    -----
    A real thin bed moves more than one log, and the tools smear it over more than a sample or two.

    Examples
    --------
    >>> gr = np.array([30.0, 31, 200, 30, 32])
    >>> spikes(np.arange(5) * 0.1, {"gr": gr})["gr"].tolist()
    [False, False, True, False, False]
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        scaled = {
            role: (np.log10(curves[role]) if role == "rt" else curves[role]) / height
            for role, height in SPIKE_HEIGHTS.items()
            if role in curves
        }
    found = {role: np.zeros(len(md), bool) for role in scaled}
    for role, values in scaled.items():
        for width in range(1, _MOST_SPIKE_SAMPLES + 1):
            starts = _excursions(values, width)
            starts = starts[(md[starts + width] - md[starts]) <= _WIDEST_SPIKE]
            impossible = out_of_range(role, curves[role][starts])
            alone = np.ones(len(starts), bool)
            for other in scaled.keys() - {role}:
                alone &= ~(np.abs(_relief(scaled[other], starts, width)) > _CORROBORATION)
            for offset in range(width):
                found[role][starts[alone | impossible] + offset] = True
    return found


def _excursions(values: Floats, width: int) -> np.ndarray:
    """Where a run of this width stands more than 1 off both neighbours, which agree with each other."""
    with np.errstate(invalid="ignore"):
        step = np.diff(values)
        starts = np.flatnonzero(np.abs(step[: max(len(step) - width, 0)]) > 1) + 1
        out, back = step[starts - 1], step[starts + width - 1]
        shift = np.abs(values[starts + width] - values[starts - 1])
        return starts[(np.abs(back) > 1) & (out * back < 0) & (shift < np.minimum(abs(out), abs(back)) / 2)]


def _relief(values: Floats, starts: np.ndarray, width: int) -> Floats:
    """How far a curve stands there from its level a few samples either side."""
    above, below = (values.take(at, mode="clip") for at in (starts - 3, starts + width + 2))
    with np.errstate(invalid="ignore"):
        return (values[starts] + values[starts + width - 1] - above - below) / 2


def flat_lines(md: Floats, values: Floats, shortest: float) -> Mask:
    """Stretches over which a curve repeats one value exactly, for 20 samples or more.

    Parameters
    ----------
    md : ndarray
        Measured depth, m, ascending.
    values : ndarray
        The curve, in the unit that wellsat uses for it.
    shortest : float
        The least length, m.

    Returns
    -------
    ndarray of bool
        True in each.

    Examples
    --------
    >>> int(flat_lines(np.arange(40.0), np.minimum(np.arange(40.0), 10), 4.0).sum())
    30
    """
    starts, stops = runs(values[1:] == values[:-1])
    long = (md[stops] - md[starts] >= shortest) & (stops - starts + 1 >= _FEWEST_FLAT_SAMPLES)
    flat = np.zeros(len(md), bool)
    for start, stop in zip(starts[long], stops[long], strict=True):
        flat[start : stop + 1] = True
    return flat


def padded_ends(values: Floats) -> Mask:
    """Where a curve starts or ends by repeating one value, as exports do to fill the depths that it lacks."""
    padded, logged = np.zeros(len(values), bool), np.flatnonzero(np.isfinite(values))
    for rows in (logged, logged[::-1]) if len(logged) else ():
        repeats = int(np.argmax(values[rows] != values[rows[0]]))
        if repeats >= _FEWEST_PADDED_SAMPLES:
            padded[rows[: repeats - 1]] = True
    return padded


def pad_in_contact(rhob: Floats, drho: Floats) -> Mask:
    """Where the density pad read the rock, however wide the hole: it needed no correction, and saw no mud."""
    return (np.abs(drho) < _SMALL_CORRECTION) & (rhob > _LIGHTEST_WITHOUT_MUD)


def estimate_bit_size(md: Floats, caliper: Floats) -> Floats:
    """The caliper with its washouts cut off, by a morphological opening, which keeps changes of bit sharp.

    Parameters
    ----------
    md : ndarray
        Measured depth, m, ascending.
    caliper : ndarray
        Hole diameter, in.

    Returns
    -------
    ndarray
        Bit size, in.

    Notes
    -----
    A washout longer than 60 m is taken for a larger bit.

    Examples
    --------
    >>> md = np.arange(100.0)
    >>> float(estimate_bit_size(md, np.where(abs(md - 50) < 5, 14, 8.5)).max())
    8.5
    """
    logged = np.isfinite(caliper)
    if not logged.any():
        return caliper
    _, starts, cell = np.unique(np.floor(md[logged]), return_index=True, return_inverse=True)
    metre_means = np.add.reduceat(caliper[logged], starts) / np.bincount(cell)
    window = min(_LONGEST_WASHOUT, len(starts))
    floor = sliding_window_view(metre_means, window).min(axis=1)
    opened = sliding_window_view(np.pad(floor, window - 1, mode="edge"), window).max(axis=1)
    # The metre in which the bit changes has some of each size: give it the larger.
    opened = sliding_window_view(np.pad(opened, 1, mode="edge"), 3).max(axis=1)
    bit_size = np.full(len(md), np.nan)
    bit_size[logged] = opened[cell]
    return bit_size
