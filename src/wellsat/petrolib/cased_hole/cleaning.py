"""A delivered Sw made fit to compare with the open-hole log: on depth, and without what is no measurement."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask, runs
from wellsat.petrolib.core.shift import DepthShift, propose_shift

# Counting noise carries a reading past 0 or 1, but not this far.
POSSIBLE_SW = (-0.5, 1.5)
LOW_POROSITY = 0.15  # carbon/oxygen tools are specified for rock above this
_WET = 0.5
_ZERO = 0.005
LONGEST_ZERO = 10.0  # m
_LEAST_IN_WATER, _FEWEST_SAMPLES = 0.65, 20
MOST_SHIFT = 10.0  # m
SLIGHT_SHIFT = 1.0  # m; within what a saturation log resolves
_INDEPENDENT = 0.5  # m between readings that the tools resolve apart
_TREND = 10.0  # m; slower changes are casing, scale and gain, not beds


@dataclass(frozen=True)
class CleanedSaturation:
    """`sw`, and the samples left out of it for each reason."""

    sw: Floats
    impossible: Mask
    tight_zero: Mask


def clean_saturation(sw: Floats, phi: Floats, net: Mask, open_hole_sw: Floats) -> CleanedSaturation:
    """Keep a cased-hole Sw only where it is a measurement of net rock.

    Processing writes 0 where the pores are too few to measure. So a 0 is dropped in rock under 15 % porosity,
    and in rock that the open hole found more than half wet. In good pay a 0 is noise cut off at the end of
    the scale, and is kept: dropping it would raise the mean.

    Parameters
    ----------
    sw : array
        As delivered, v/v. Values beyond -0.5 to 1.5 are dropped, and the rest held to 0 to 1.
    phi, net, open_hole_sw : array
        Porosity (v/v), net flag and Sw (v/v) of the open-hole log at the same depths.

    Returns
    -------
    CleanedSaturation
        `sw`, v/v, with NaN for what was dropped; and the masks `impossible` and `tight_zero`.

    Examples
    --------
    >>> sw, phi = np.array([0.0, 0.0, 1.1, 1000.0]), np.array([0.25, 0.12, 0.25, 0.25])
    >>> clean_saturation(sw, phi, phi > 0.1, np.full(4, 0.2)).sw.tolist()
    [0.0, nan, 1.0, nan]
    """
    impossible = (sw < POSSIBLE_SW[0]) | (sw > POSSIBLE_SW[1])
    zero = (np.abs(sw) < _ZERO) & np.isfinite(phi) & (~net | (phi < LOW_POROSITY) | (open_hole_sw > _WET))
    return CleanedSaturation(np.where(net & ~impossible & ~zero, sw.clip(0, 1), np.nan), impossible, zero)


def padding(md: Floats, sw: Floats) -> Mask:
    """Stretches of nothing but 0, longer than noise can make them: the curve was not computed there."""
    found = np.zeros(len(md), bool)
    for start, stop in zip(*runs(np.abs(sw) < _ZERO), strict=True):
        found[start:stop] = md[stop - 1] - md[start] > LONGEST_ZERO
    return found


def water_leg_reading(sw: Floats, water_leg: Mask) -> float | None:
    """The run's mean Sw in the open hole's water leg, if that is too low to be right."""
    known = sw[water_leg & (sw >= POSSIBLE_SW[0]) & (sw <= POSSIBLE_SW[1])]
    return float(known.mean()) if len(known) >= _FEWEST_SAMPLES and known.mean() < _LEAST_IN_WATER else None


def propose_run_shift(md: Floats, curve: Floats, open_hole_md: Floats, open_hole_curve: Floats) -> DepthShift:
    """The block shift, within 10 m, that lays a later run's curve on the same curve of the open hole.

    Both are turned into ranks and rid of their slow trend first, since casing weakens a gamma ray and
    radioactive scale adds peaks to it.

    Parameters
    ----------
    md, curve : array
        The later run: measured depth, m, and the curve in any unit.
    open_hole_md, open_hole_curve : array
        The open-hole log, likewise.

    Returns
    -------
    DepthShift
        `shift`, m, is to be added to `md`: 0 if the two agree as they are, None if no shift makes them.

    Examples
    --------
    >>> md = np.arange(1000, 1100, 0.1)
    >>> gr = np.interp(md, md[::10], np.random.default_rng(0).normal(60, 20, 100))
    >>> propose_run_shift(md - 1.5, 0.7 * gr, md, gr).shift
    1.5
    """
    near = (open_hole_md > md[0] - 2 * MOST_SHIFT) & (open_hole_md < md[-1] + 2 * MOST_SHIFT)
    if near.sum() < 2 or len(md) < 2:
        return DepthShift(None, np.nan, np.nan)
    reference = _beds(open_hole_md[near], open_hole_curve[near])
    every = max(1, round(_INDEPENDENT / np.median(np.diff(md))))
    return propose_shift(
        open_hole_md[near], reference, md[::every], _beds(md, curve)[::every], max_shift=MOST_SHIFT
    )


def _beds(md: Floats, curve: Floats) -> Floats:
    ranks = pd.Series(curve).rank(pct=True)
    window = max(3, round(_TREND / np.median(np.diff(md))))
    return (ranks - ranks.rolling(window, center=True, min_periods=1).mean()).to_numpy()
