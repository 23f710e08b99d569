"""From a normalised saturation in each cell to layers, by what gravity and the tools' resolution allow."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, runs
from wellsat.petrolib.fluids.bias import bed_scatter
from wellsat.petrolib.fluids.column import OIL, TRANSITION, WATER, Codes, Column, Indices, changes
from wellsat.petrolib.fluids.rules import Rules
from wellsat.petrolib.fluids.segmentation import split

_SHOULDER = 0.6  # m along the hole over which resistivity still feels the next bed
_FLAT = 0.02  # a hole that climbs less than this per metre is not told from one that falls
_STRONGEST_VOTE = 0.5  # so that no spike outweighs the rock around it
_QUIET_SCATTER = 0.05  # between beds; rock that varies more needs more evidence for an end of the oil
_RESOLVED = 1.0  # m: a deep resistivity reads a bed this thick at nearly its own value
_NOTICED = 0.3  # m


class WeightedSamples(NamedTuple):
    """In order along the hole."""

    cells: Indices
    wetness: Floats
    thickness: Floats
    weight: Floats
    tvdss: Floats
    sealed: Mask  # from the sample before
    climbing: Mask


def weighted_samples(column: Column, wetness: Floats, sound: Mask, rules: Rules) -> WeightedSamples:
    cells = np.flatnonzero(sound)
    barrier = (column.bed_thickness * (column.tight | column.outside)).cumsum()[cells]
    return WeightedSamples(
        cells=cells,
        wetness=wetness[cells],
        thickness=column.bed_thickness[cells],
        weight=(column.bed_thickness * _clear_of_shoulders(column))[cells],
        tvdss=column.centre_tvdss[cells],
        sealed=np.append(0, barrier[1:] - barrier[:-1]) >= rules.seal_thickness,
        climbing=(column.descent < -_FLAT * column.length)[cells],
    )


def _clear_of_shoulders(column: Column) -> Floats:
    """From a quarter at the edge of a reservoir bed to 1 well inside it."""
    starts, stops = changes(column.net)
    above, below = column.md[starts].repeat(stops - starts), column.md[stops].repeat(stops - starts)
    return np.clip(np.minimum(column.centre_md - above, below - column.centre_md) / _SHOULDER, 0.25, 1)


def layer_fluids(samples: WeightedSamples, rules: Rules) -> tuple[Codes, Mask]:
    """Each sample's fluid, and whether it is a streak. Oil is split from the rest, and so is water."""
    if samples.wetness.min() > rules.water_above:
        return np.full(len(samples.cells), WATER, np.int8), np.zeros(len(samples.cells), bool)
    # Swir misses some changes of rock. That scatters the oil leg, and leaves the water line where it is.
    scatter = bed_scatter(samples.wetness.clip(-0.25, 1.25), samples.thickness)
    oil_cost = rules.change_cost * min(max(scatter / _QUIET_SCATTER, 1), 2)
    # Drier downwards defies gravity and costs double. Across a seal either change costs half.
    wetter, drier = (np.where(samples.sealed, 0.5, 1.0 + up) for up in (samples.climbing, ~samples.climbing))
    not_oil, water = (
        split(_votes(samples, threshold), cost * wetter, cost * drier)
        for threshold, cost in ((rules.oil_below, oil_cost), (rules.water_above, rules.change_cost))
    )
    fluid = np.where(water, WATER, np.where(not_oil, TRANSITION, OIL)).astype(np.int8)
    return _settle_streaks(_named_by_their_mean(fluid, samples, rules), samples, rules)


def _votes(samples: WeightedSamples, threshold: float) -> Floats:
    return (samples.wetness - threshold).clip(-_STRONGEST_VOTE, _STRONGEST_VOTE) * samples.weight


def _named_by_their_mean(fluid: Codes, samples: WeightedSamples, rules: Rules) -> Codes:
    """A thin bed of one fluid in the other can win one split and lose the other. It is no transition zone."""
    if TRANSITION not in fluid:
        return fluid
    starts, stops = changes(fluid)
    weight = np.add.reduceat(samples.weight, starts)
    total = np.add.reduceat(samples.weight * samples.wetness, starts)
    beds = fluid[starts]
    beds[(beds == TRANSITION) & (total < rules.oil_below * weight)] = OIL
    beds[(beds == TRANSITION) & (total > rules.water_above * weight)] = WATER
    return beds.repeat(stops - starts)


def _settle_streaks(fluid: Codes, samples: WeightedSamples, rules: Rules) -> tuple[Codes, Mask]:
    """The fluids with thin beds decided, and the beds that keep their layer's fluid against their reading."""
    wetness = samples.wetness
    flooded = _beds((fluid == OIL) & (wetness > rules.water_above), samples, _RESOLVED)
    sunken = _thin_bodies_under_water(fluid, samples, rules)
    fluid = np.where(flooded | sunken, np.int8(WATER), fluid)
    streak = (
        _beds((fluid == WATER) & (wetness < rules.oil_below), samples, _NOTICED)
        | _beds((fluid == TRANSITION) & (wetness < rules.oil_below / 2), samples, _RESOLVED)
        | _beds((fluid == OIL) & (wetness > (rules.oil_below + rules.water_above) / 2), samples, _RESOLVED)
    )
    return fluid, streak


def _beds(cells: Mask, samples: WeightedSamples, least: float) -> Mask:
    """The runs of these cells that are thick enough, once their shoulders are discounted."""
    if not cells.any():
        return cells
    starts, stops = changes(cells)
    return cells & (np.add.reduceat(samples.weight, starts) >= least).repeat(stops - starts)


def _thin_bodies_under_water(fluid: Codes, samples: WeightedSamples, rules: Rules) -> Mask:
    """They are cement, coal or tar, since movable oil would have risen.

    Under a seal oil can stay, so there half the thickness is believed. A thin wet bed in the oil is no
    water leg, and makes no streak of what lies under it.
    """
    sunken = np.zeros(len(fluid), bool)
    if not fluid.min() < WATER == fluid.max():
        return sunken
    starts, stops = runs(fluid != WATER)
    along = np.append(0, np.cumsum(samples.thickness))
    thickness = along[stops] - along[starts]
    thick = thickness >= rules.streak_thickness
    water_before = along[starts] - np.maximum.accumulate(np.where(thick, along[stops], 0))
    water_after = np.minimum.accumulate(np.where(thick, along[starts], along[-1])[::-1])[::-1] - along[stops]
    for body in np.flatnonzero(~thick):
        start, stop = starts[body], stops[body]
        depth = samples.tvdss[start:stop].mean()
        sides = ((water_before[body], start - 1, start), (water_after[body], stop, stop))
        sealed = [
            samples.sealed[joint]
            for water, beside, joint in sides
            if water >= rules.streak_thickness and samples.tvdss[beside] <= depth
        ]
        if sealed and thickness[body] < rules.streak_thickness / (2 if all(sealed) else 1):
            sunken[start:stop] = True
    return sunken
