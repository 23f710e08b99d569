"""Thin beds that read unlike the layer around them."""

import numpy as np

from wellsat.petrolib.arrays import Mask, runs
from wellsat.petrolib.fluids.column import OIL, TRANSITION, WATER, Codes, changes
from wellsat.petrolib.fluids.rules import Rules
from wellsat.petrolib.fluids.voters import Voters

_RESOLVED = 1.0  # m: a deep resistivity reads a bed this thick at nearly its own value
_NOTICED = 0.3  # m


def settle_streaks(fluid: Codes, voters: Voters, rules: Rules) -> tuple[Codes, Mask]:
    """The fluids with thin beds decided, and the beds that keep their layer's fluid against their reading."""
    wetness = voters.wetness
    flooded = _beds((fluid == OIL) & (wetness > rules.water_above), voters, _RESOLVED)
    sunken = _thin_bodies_under_water(fluid, voters, rules)
    fluid = np.where(flooded | sunken, np.int8(WATER), fluid)
    streak = (
        _beds((fluid == WATER) & (wetness < rules.oil_below), voters, _NOTICED)
        | _beds((fluid == TRANSITION) & (wetness < rules.oil_below / 2), voters, _RESOLVED)
        | _beds((fluid == OIL) & (wetness > (rules.oil_below + rules.water_above) / 2), voters, _RESOLVED)
    )
    return fluid, streak


def _beds(cells: Mask, voters: Voters, least: float) -> Mask:
    """The runs of these cells that are thick enough, once their shoulders are discounted."""
    starts, stops = changes(cells)
    return cells & np.repeat(np.add.reduceat(voters.weight, starts) >= least, stops - starts)


def _thin_bodies_under_water(fluid: Codes, voters: Voters, rules: Rules) -> Mask:
    """They are cement, coal or tar, since movable oil would have risen.

    Under a seal oil can stay, so there half the thickness is believed. A thin wet bed in the oil is no
    water leg, and makes no streak of what lies under it.
    """
    starts, stops = runs(fluid != WATER)
    along = np.append(0, np.cumsum(voters.thickness))
    thickness = along[stops] - along[starts]
    thick = thickness >= rules.streak_thickness
    water_before = along[starts] - np.maximum.accumulate(np.where(thick, along[stops], 0))
    water_after = np.minimum.accumulate(np.where(thick, along[starts], along[-1])[::-1])[::-1] - along[stops]
    sunken = np.zeros(len(fluid), bool)
    for body in np.flatnonzero(~thick):
        start, stop = starts[body], stops[body]
        depth = voters.tvdss[start:stop].mean()
        sides = ((water_before[body], start - 1, start), (water_after[body], stop, stop))
        sealed = [
            voters.sealed[joint]
            for water, beside, joint in sides
            if water >= rules.streak_thickness and voters.tvdss[beside] <= depth
        ]
        if sealed and thickness[body] < rules.streak_thickness / (2 if all(sealed) else 1):
            sunken[start:stop] = True
    return sunken
