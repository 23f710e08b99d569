"""The fluid in every cell of a column."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.bias import Bias, mobile_water, steady_error
from wellsat.petrolib.fluids.column import OIL, OUTSIDE, TIGHT, TRANSITION, UNKNOWN, WATER, Codes, Column
from wellsat.petrolib.fluids.doubt import (
    highest_sw,
    lone_transition,
    unconvincing,
    within_errors_of_water,
    without_specks,
)
from wellsat.petrolib.fluids.layering import layer_fluids, weighted_samples
from wellsat.petrolib.fluids.methods import METHODS
from wellsat.petrolib.fluids.rules import Rules

_ALL_BOUND = 0.9  # with Swir above this, nothing moves and oil cannot be told from water


@dataclass(frozen=True)
class Reading:
    fluid: Codes
    mobile_water: Floats
    streak: Mask
    overridden: Mask
    error: Bias
    doubted: Mask  # read as drier than `fluid`, on too little evidence
    speck: Mask  # of hydrocarbon, too thin to count
    gas: Mask


def read_fluids(column: Column, rules: Rules | None = None, method: str = "total_differential") -> Reading:
    """Oil, transition or water in net rock that the method can read; tight or unknown elsewhere."""
    rules = rules or Rules()
    sw, swir = column.curves["sw"], column.curves["swir"]
    all_bound = column.net & (swir > _ALL_BOUND)
    reservoir = column.net & ~all_bound
    good_hole = reservoir if rules.trust_bad_hole else reservoir & ~column.bad_hole
    saturated = good_hole & np.isfinite(sw + swir)
    error = steady_error(sw[saturated], swir[saturated], column.bed_thickness[saturated], rules.steady_error)
    wetness = np.where(reservoir, METHODS[method].wetness(column, rules, error), np.nan)
    good_hole = good_hole & np.isfinite(wetness)
    by_sw = method == "total_differential"
    highest = highest_sw(column, rules, error.water_sw)
    if by_sw:
        wetness = within_errors_of_water(wetness, column, rules, highest)

    fluid = np.full(len(sw), UNKNOWN, np.int8)
    fluid[column.tight | all_bound] = TIGHT
    fluid[column.outside] = OUTSIDE
    streak, doubted, speck, nowhere = np.zeros((4, len(sw)), bool)
    if good_hole.any():
        fluid[good_hole], streak[good_hole] = layer_fluids(
            weighted_samples(column, wetness, good_hole, rules), rules
        )
        _bridge_bad_hole(fluid, column, wetness, good_hole, rules)
        as_read = fluid.copy()
        if by_sw:
            fluid[unconvincing(fluid, column, highest)] = TRANSITION
            fluid[lone_transition(fluid, column)] = WATER
        believed, fluid = fluid, without_specks(fluid, column, rules)
        doubted, speck = fluid != as_read, (believed == OIL) & (fluid != OIL)
    mobile = np.where(reservoir, mobile_water(sw, swir, error), np.nan)
    return Reading(fluid, mobile, streak & ~doubted, nowhere, error, doubted, speck, nowhere)


def _bridge_bad_hole(fluid: Codes, column: Column, wetness: Floats, good_hole: Mask, rules: Rules) -> None:
    """Bad hole inflates porosity, and so feigns oil. It sets no fluid, but may share its neighbours'.

    It does where the good hole on both sides agrees and the stretch is thin or itself reads the same.
    """
    good = np.flatnonzero(good_hole)
    doubtful = np.flatnonzero(np.isfinite(wetness) & ~good_hole)
    if not len(doubtful):
        return
    following = np.searchsorted(good, doubtful)
    before, after = good[(following - 1).clip(0)], good[following.clip(max=len(good) - 1)]
    agreed = np.where(fluid[before] == fluid[after], fluid[before], UNKNOWN)

    thickness = column.bed_thickness[doubtful]
    stretch = np.unique(following, return_inverse=True)[1]
    total = np.bincount(stretch, thickness)[stretch]
    mean = np.bincount(stretch, thickness * wetness[doubtful])[stretch] / np.maximum(total, 1e-9)
    reads = np.digitize(mean, (rules.oil_below, rules.water_above))
    # With a picked Rw, a long washout that reads as hydrocarbon proves nothing.
    reads[(reads == OIL) & np.isfinite(column.curve("rw_error")[doubtful])] = UNKNOWN
    enclosed = (following > 0) & (following < len(good))
    fluid[doubtful] = np.where(
        (reads == agreed) | (enclosed & (total < rules.streak_thickness)), agreed, UNKNOWN
    )
