"""Hydrocarbon and transition that the logs do not bear out, once the errors of Sw are allowed for."""

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, filled
from wellsat.petrolib.depth_windows import distance_to, thick_beds
from wellsat.petrolib.fluids.column import OIL, TIGHT, TRANSITION, WATER, Codes, Column, changes
from wellsat.petrolib.fluids.rules import Rules
from wellsat.petrolib.lithology.logs import SHALE

COLUMN_BREAK = 5.0  # m of rock without hydrocarbon that end a body of it
TRANSITION_REACH = 15.0  # m from hydrocarbon at which a transition zone, or swept rock, may start
# Buckles' usual 0.03 suits carbonates and coarse sands. Silt and clay bind this share of the rest.
HIDDEN_BOUND_WATER = 0.4
ONE_LOG_ERROR = 3.0  # the factor in apparent Rw that porosity and clay may be out by, without a second log
SHOULDER, _RESOLVED = 1.5, 0.75  # m
_CONVINCING_SW = 0.8
_LEAST_EVIDENCE = 0.45  # m, of thickness times the margin under that Sw


def highest_sw(column: Column, rules: Rules, water_sw: float = 1.0) -> Floats:
    """Sw if m and a picked Rw are both too low. An error in m counts most in tight rock."""
    rw_error = filled(column.curve("rw_error"), 1.0)
    with np.errstate(divide="ignore"):
        return column.curves["sw"] / water_sw * np.sqrt(rw_error / column.curves["phi"] ** rules.m_error)


def within_errors_of_water(wetness: Floats, column: Column, rules: Rules, highest: Floats) -> Floats:
    """The wetness, but that of water where Sw may be 1.

    Rock that runs on unbroken from clear hydrocarbon is its transition zone instead: nothing proves water
    there, and the water-up-to is a proven level.
    """
    may_be_wet, dry = highest >= 1, wetness < rules.water_above
    least = np.where(may_be_wet, (rules.water_above + 1) / 2, -np.inf)
    if (may_be_wet & dry).any():
        clear = thick_beds(column.along, (wetness < rules.oil_below) & (highest < _CONVINCING_SW), _RESOLVED)
        starts, stops = changes(dry)
        attached = np.logical_or.reduceat(clear, starts).repeat(stops - starts)
        least[may_be_wet & attached] = (rules.water_above + rules.oil_below) / 2
    return np.maximum(wetness, least)


def unconvincing(fluid: Codes, column: Column, highest: Floats) -> Mask:
    """Bodies of hydrocarbon that a picked Rw alone could have made: neither thick nor anywhere very dry."""
    cells = np.flatnonzero(fluid == OIL)
    doubted = np.zeros(len(fluid), bool)
    if len(cells) and np.isfinite(column.curve("rw_error")[cells]).any():
        body = bodies(column, cells, COLUMN_BREAK)
        # Bad hole feigns porosity, and coal or salt raises the resistivity of the rock beside it.
        sound = ~column.bad_hole & (distance_to(column.along, column.curve("lithology") > SHALE) > SHOULDER)
        sound &= thick_beds(column.along, (fluid == OIL) & (highest < _CONVINCING_SW), _RESOLVED)
        evidence = np.maximum(_CONVINCING_SW - highest[cells], 0) * (column.bed_thickness * sound)[cells]
        continues = np.bincount(body, column.curve("to_hydrocarbon")[cells] <= COLUMN_BREAK) > 0
        doubted[cells] = ((np.bincount(body, filled(evidence)) < _LEAST_EVIDENCE) & ~continues)[body]
    return doubted


def lone_transition(fluid: Codes, column: Column) -> Mask:
    """Transition with no hydrocarbon near it. With a picked Rw, that is fresher water or finer rock.

    With an Rw that is known it is kept, for the well may have entered the reservoir below the oil.
    """
    cells = np.flatnonzero((fluid == TRANSITION) & np.isfinite(column.curve("rw_error")))
    lone = np.zeros(len(fluid), bool)
    if len(cells):
        away = np.fmin(distance_to(column.along, fluid == OIL), column.curve("to_hydrocarbon"))
        body = bodies(column, cells, COLUMN_BREAK)
        lone[cells] = (np.bincount(body, away[cells] <= TRANSITION_REACH) == 0)[body]
    return lone


def without_specks(fluid: Codes, column: Column, rules: Rules) -> Codes:
    """A bed too thin for the tools to read, unless its fluid lies close on both sides, is a shoulder."""
    fluid = fluid.copy()
    for code in (OIL, TRANSITION):
        cells = np.flatnonzero(fluid == code)
        if not len(cells):
            continue
        starts, stops = changes(cells - np.arange(len(cells)))
        parted = np.diff(bodies(column, cells, 2 * rules.thinnest_bed)[starts]) > 0
        outermost = np.append(True, parted) | np.append(parted, True)
        thin = outermost & (np.add.reduceat(column.bed_thickness[cells], starts) < rules.thinnest_bed)
        for start, stop in zip(starts[thin], stops[thin], strict=True):
            beside = fluid.take([cells[start] - 1, cells[stop - 1] + 1], mode="clip")
            if code == TRANSITION and OIL in beside:
                continue
            if not (column.curve("to_hydrocarbon")[cells[start:stop]] <= rules.thinnest_bed).any():
                wetter = beside[(beside > code) & (beside <= WATER)]
                fluid[cells[start:stop]] = wetter.min() if len(wetter) else TIGHT
    return fluid


def bodies(column: Column, cells: np.ndarray, gap: float) -> np.ndarray:
    """A number for each of these cells, which goes up after every gap of more than `gap`."""
    along = column.along[cells]
    return np.append(False, along[1:] - along[:-1] - column.bed_thickness[cells[1:]] > gap).cumsum()
