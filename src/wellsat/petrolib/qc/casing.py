"""Where a log was recorded inside casing, and the size of the bit that drilled each part of the hole."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, runs
from wellsat.petrolib.depth_windows import running_mean, thick_beds

_STEEL_SLOWNESS = (54.0, 60.0)  # us/ft
_STEADY_SONIC, _STEADY_CALIPER = 0.8, 0.03  # us/ft and in, from the mean
_WILD_RESISTIVITY = (0.1, 500.0)  # ohm.m; steel shorts a laterolog and blinds an induction tool
_LIGHTEST_FAST_ROCK = 2.4  # g/cm3; no lighter rock is as fast as steel
_CALIPER_STEP = 0.15  # in
_WINDOW = 3.0  # m
_LONGEST_OVERLAP = 150.0  # m that a run is logged up into the casing above it


class CasingString(NamedTuple):
    """The shoe's depth in m; the casing's outer diameter in inches, NaN if not known."""

    shoe_md: float
    casing_size: float = np.nan


def bit_sizes(md: Floats, caliper: Floats, sections: Sequence[tuple[float, float]], washout: float) -> Floats:
    """From the base (m) and bit size (in) of each section of hole; NaN where they do not say.

    A header gives one size for a log that may span several. The hole narrows downwards, so a size holds from
    where the caliper first comes within `washout` of it.
    """
    sizes, start = np.full(len(md), np.nan), 0
    for base, size in sorted(sections):
        stop = int(np.searchsorted(md, base, "right"))
        in_gauge = np.flatnonzero(caliper[start:stop] - size <= washout)
        if len(in_gauge):
            sizes[start + in_gauge[0] : stop] = size
        start = stop
    return sizes


def cased_hole(
    md: Floats, caliper: Floats, dt: Floats, rt: Floats, rhob: Floats, strings: Sequence[CasingString] = ()
) -> Mask:
    """The samples that were logged through steel.

    Most hole above a shoe was logged before it was cased, so a shoe alone says only where casing would end.
    """
    steel = (dt > _STEEL_SLOWNESS[0]) & (dt < _STEEL_SLOWNESS[1])
    if steel.any():
        steel &= _is_steady(md, np.where(steel, dt, np.nan), _STEADY_SONIC)
    wild = (rt < _WILD_RESISTIVITY[0]) | (rt > _WILD_RESISTIVITY[1])
    cased = thick_beds(md, steel & (rhob < _LIGHTEST_FAST_ROCK), _WINDOW)
    logged = np.flatnonzero(np.isfinite(rt))
    top = logged[0] if len(logged) else 0
    cased[: _end_of_top_casing(md, caliper, steel, wild, top)] = True
    for string in strings:
        shoe = int(np.searchsorted(md, string.shoe_md))
        if top < shoe < len(md):
            cased[_start_of_casing(md, caliper, steel | wild, string, top, shoe) : shoe] = True
    return cased


def _is_steady(md: Floats, values: Floats, limit: float) -> Mask:
    return running_mean(md, np.abs(values - running_mean(md, values, _WINDOW)), _WINDOW) < limit


def _end_of_top_casing(md: Floats, caliper: Floats, steel: Mask, wild: Mask, top: int) -> int:
    """A log that starts with two signs of casing, of the sonic, the resistivity and the caliper."""
    if not (steel | wild)[: np.searchsorted(md, md[top] + 2 * _WINDOW)].any():
        return 0
    signs = running_mean(md, (steel | wild).astype(float), _WINDOW) > 0.5
    starts, stops = runs(signs)
    if not len(starts) or md[starts[0]] > md[top] + _WINDOW or stops[0] == len(md):
        return 0
    inside, below = slice(starts[0], stops[0]), (md > md[stops[0]]) & (md < md[stops[0]] + _WINDOW)
    bore, smooth = caliper[inside][np.isfinite(caliper[inside])], False
    if len(bore) and np.isfinite(caliper[below]).any():
        size = np.median(bore)
        smooth = np.median(np.abs(bore - size)) < _STEADY_CALIPER
        smooth &= abs(np.nanmedian(caliper[below]) - size) > _CALIPER_STEP
    count = int(smooth) + int(steel[inside].mean() > 0.5) + int(wild[inside].mean() > 0.5)
    return int(stops[0]) if count >= 2 and md[stops[0]] - md[starts[0]] >= _WINDOW else 0


def _start_of_casing(
    md: Floats, caliper: Floats, signs: Mask, string: CasingString, top: int, shoe: int
) -> int:
    """A caliper inside casing reads less than its outer diameter, which no open hole drilled for it does."""
    measurable = np.isfinite(caliper[:shoe] + string.casing_size)
    if not measurable[top:].any() and string.shoe_md - md[top] <= _LONGEST_OVERLAP:
        return 0
    inside = np.where(measurable, caliper[:shoe] < string.casing_size, signs[:shoe])
    open_hole = np.flatnonzero(thick_beds(md[:shoe], ~inside, _WINDOW))
    return int(open_hole[-1]) + 1 if len(open_hole) else 0
