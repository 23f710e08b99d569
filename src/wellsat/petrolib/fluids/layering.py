"""From a wetness in each cell to layers, by what gravity and the tools' resolution allow."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, runs
from wellsat.petrolib.fluids.column import OIL, TRANSITION, WATER, Codes, Column, Indices, changes
from wellsat.petrolib.fluids.rules import Rules
from wellsat.petrolib.fluids.segmentation import split
from wellsat.petrolib.fluids.steady import bed_scatter

_STRONGEST_VOTE = 0.5  # so that no spike outweighs the rock around it
_SHOULDER = 0.6  # m along the hole over which resistivity still feels the next bed
_QUIET_SCATTER = 0.05  # between beds; rock that varies more needs more evidence for a change of fluid
_FLAT = 0.02  # a hole that climbs less than this per metre is not told from one that falls


class Voters(NamedTuple):
    """The cells that have a say, in order along the hole."""

    cells: Indices
    wetness: Floats
    thickness: Floats
    weight: Floats
    tvdss: Floats
    sealed: Mask  # from the voter before
    climbing: Mask


def gather_voters(column: Column, wetness: Floats, sound: Mask, rules: Rules) -> Voters:
    cells = np.flatnonzero(sound)
    barrier = np.cumsum(np.where(column.tight | column.outside, column.bed_thickness, 0))
    return Voters(
        cells=cells,
        wetness=wetness[cells],
        thickness=column.bed_thickness[cells],
        weight=(column.bed_thickness * _clear_of_shoulders(column))[cells],
        tvdss=column.centre_tvdss[cells],
        sealed=np.diff(barrier[cells], prepend=barrier[cells[0]]) >= rules.seal_thickness,
        climbing=(np.diff(column.tvdss) < -_FLAT * column.length)[cells],
    )


def layer_fluids(voters: Voters, rules: Rules) -> tuple[Codes, Mask]:
    """Each voter's fluid, and whether it is a resistive streak in water.

    Two splits are made, oil from the rest and water from the rest. They share their costs, so they nest.
    """
    costs = _change_costs(voters, rules)
    fluid = np.zeros(len(voters.cells), np.int8)
    for threshold in (rules.oil_below, rules.water_above):
        votes = np.clip(voters.wetness - threshold, -_STRONGEST_VOTE, _STRONGEST_VOTE)
        fluid += split(votes * voters.weight, *costs)
    fluid = _named_by_their_mean(fluid, voters, rules)
    streak = _streaks(fluid, voters, rules)
    fluid[streak] = WATER
    return fluid, streak | _smoothed_streaks(fluid, voters, rules)


def _clear_of_shoulders(column: Column) -> Floats:
    """From a quarter at the edge of a reservoir bed to 1 well inside it."""
    starts, stops = changes(column.net)
    above, below = np.repeat(column.md[starts], stops - starts), np.repeat(column.md[stops], stops - starts)
    return np.clip(np.minimum(column.centre_md - above, below - column.centre_md) / _SHOULDER, 0.25, 1)


def _change_costs(voters: Voters, rules: Rules) -> tuple[Floats, Floats]:
    """Of turning wetter, and drier, along the hole. Drier downwards defies gravity, except across a seal."""
    noise = np.clip(bed_scatter(voters.wetness.clip(-0.25, 1.25), voters.thickness) / _QUIET_SCATTER, 1, 2)
    cost = rules.change_cost * noise
    wetter, drier = np.where(voters.climbing, 2.0, 1.0), np.where(voters.climbing, 1.0, 2.0)
    return cost * np.where(voters.sealed, 0.5, wetter), cost * np.where(voters.sealed, 0.5, drier)


def _named_by_their_mean(fluid: Codes, voters: Voters, rules: Rules) -> Codes:
    """A thin bed of one fluid in the other can win one split and lose the other. It is no transition zone."""
    starts, stops = changes(fluid)
    weight = np.add.reduceat(voters.weight, starts)
    total = np.add.reduceat(voters.weight * voters.wetness, starts)
    by_mean = np.select(
        [total < rules.oil_below * weight, total > rules.water_above * weight], [OIL, WATER], TRANSITION
    )
    return np.repeat(np.where(fluid[starts] == TRANSITION, by_mean, fluid[starts]), stops - starts).astype(
        np.int8
    )


def _streaks(fluid: Codes, voters: Voters, rules: Rules) -> Mask:
    """Thin bodies under water: cement, coal or tar, since movable oil would have risen.

    Under a seal oil can stay, and there half the thickness is believed.
    """
    streak = np.zeros(len(fluid), bool)
    for start, stop in zip(*runs(fluid != WATER), strict=True):
        thickness = voters.thickness[start:stop].sum()
        depth = voters.tvdss[start:stop].mean()
        sides = [(start - 1, start), (stop, stop)]  # the water beside the body, and the joint between them
        seals = [voters.sealed[j] for i, j in sides if 0 <= i < len(fluid) and voters.tvdss[i] <= depth]
        if seals and thickness < rules.streak_thickness / (2 if all(seals) else 1):
            streak[start:stop] = True
    return streak


def _smoothed_streaks(fluid: Codes, voters: Voters, rules: Rules) -> Mask:
    """Beds that read as oil, but were too thin to break the water around them."""
    oily = (fluid == WATER) & (voters.wetness < rules.oil_below)
    starts, stops = changes(oily)
    return oily & np.repeat(np.add.reduceat(voters.thickness, starts) >= _SHOULDER / 2, stops - starts)
