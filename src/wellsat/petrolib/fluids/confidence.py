"""How sure each layer's fluid is, and why."""

from collections.abc import Iterator

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.depth_windows import thick_beds
from wellsat.petrolib.fluids.column import HIGHEST_SW, OIL, TIGHT, TRANSITION, UNKNOWN, WATER
from wellsat.petrolib.fluids.doubt import COLUMN_BREAK, bodies, highest_sw
from wellsat.petrolib.fluids.gas import FAINTEST_GAS, GAS_WINDOW, LIGHT_OIL
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.lithology.description import PURE_SHALE
from wellsat.petrolib.lithology.logs import LITHOLOGIES, SHALE

LEVELS = ("high", "medium", "low")
HIGH, MEDIUM, LOW = range(len(LEVELS))
_SURE_SW, _LIKELY_SW = 0.7, 0.85  # at the highest that its errors allow
_RESOLVED, _CROSSED_BED = 2.0, 1.0  # m, by the resistivity and by the porosity logs
_TIGHT = 0.15  # porosity
_SHALY = 0.4  # Vsh
_BORROWED_RW_ERROR = 1.9

Rule = tuple[Mask | bool, int, str]


def layer_confidence(zone: Interpretation) -> tuple[np.ndarray, np.ndarray]:
    """For each layer a word of LEVELS, and the reason: the first that applies, so the gravest doubt."""
    chosen, levels, reasons = zip(*_rules(zone), strict=True)
    first = np.argmax(chosen, axis=0)
    return np.array(LEVELS, object)[np.array(levels)[first]], np.array(reasons, object)[first]


def _rules(zone: Interpretation) -> Iterator[Rule]:
    """The last of each group takes all the layers of its kind that are left."""
    fluid = zone.layers.fluid
    yield zone.layers.overridden, HIGH, "set by an interpreter"
    groups = (
        (fluid == UNKNOWN, _undetermined),
        (fluid == TIGHT, _non_net),
        (fluid <= WATER, _any_fluid),
        (fluid == OIL, _hydrocarbon),
        (fluid == TRANSITION, _transition),
        (fluid == WATER, _water),
    )
    for layers, rules in groups:
        if layers.any():
            yield from ((layers & chosen, level, reason) for chosen, level, reason in rules(zone))


def _undetermined(zone: Interpretation) -> Iterator[Rule]:
    yield _mostly(zone, zone.column.curve("cased") == 1), LOW, "logged through casing"
    yield _mostly(zone, zone.column.bad_hole), LOW, "bad hole: the porosity logs read the mud"
    yield True, LOW, "no porosity or no Sw: a log is missing"


def _non_net(zone: Interpretation) -> Iterator[Rule]:
    lithology = zone.layers.lithology
    for code in range(SHALE + 1, len(LITHOLOGIES)):
        yield lithology == code, HIGH, f"{LITHOLOGIES[code]} is no reservoir"
    yield _mostly(zone, zone.reading.doubted), MEDIUM, "too thin to tell from the shoulder of the next bed"
    yield lithology != SHALE, MEDIUM, "fails a cut-off, or all its water is bound"
    yield _mean(zone, "vsh") < PURE_SHALE, MEDIUM, "shale, but near the cut-off: it may hold thin sands"
    beside_pay = np.convolve(zone.layers.fluid == OIL, [1, 1, 1])[1:-1] > 0
    yield beside_pay, MEDIUM, "shale beside pay: it may hold thin beds of it"
    yield True, HIGH, "shale"


def _any_fluid(zone: Interpretation) -> Iterator[Rule]:
    column, doubted = zone.column, _mostly(zone, zone.reading.doubted)
    yield _mostly(zone, column.bad_hole), LOW, "bad hole: porosity may be too high"
    yield doubted, LOW, "Sw is below 1, but fresher water or finer rock would explain that"
    yield zone.layers.streak, LOW, "a thin bed that reads unlike the layer around it"
    if (hydrocarbon := zone.layers.fluid == OIL).any():
        marginal = hydrocarbon & (_highest_sw(zone) > _LIKELY_SW)
        yield marginal, LOW, "Sw is barely below 1, given the errors of Rw and m"
    washed, one_log = (_mostly(zone, column.curve(name) == 1) for name in ("over_gauge", "one_porosity_log"))
    yield washed, MEDIUM, "the hole is washed out, though the density pad kept contact"
    yield one_log, MEDIUM, "no neutron-density pair: clay, gas and porosity are unchecked"
    yield _mean(zone, "vsh") > _SHALY, MEDIUM, "shaly: Sw depends on the clay's conductivity"


def _hydrocarbon(zone: Interpretation) -> Iterator[Rule]:
    column, starts = zone.column, zone.layers.starts
    cells = np.flatnonzero(zone.reading.fluid == OIL)
    body, thickness = bodies(column, cells, COLUMN_BREAK), np.zeros(len(column.rows))
    thickness[cells] = np.bincount(body, column.bed_thickness[cells])[body]
    yield thickness[starts] < _RESOLVED, MEDIUM, "thinner than resistivity resolves"
    yield _highest_sw(zone) > _SURE_SW, MEDIUM, "Sw is moderate: it may flow water too"
    unfounded = _mostly(zone, column.curve("rw_without_a_leg") == 1) & ~zone.reading.gas[starts]
    yield unfounded, MEDIUM, "no water leg shows Rw here: very fresh water would read the same"
    gas, crossover = zone.reading.gas[starts], _mean(zone, "crossover")
    hot = _mean(zone, "gas_temperature") > GAS_WINDOW
    yield gas & (crossover < FAINTEST_GAS), MEDIUM, "oil or gas: the neutron-density crossover is slight"
    yield gas, HIGH, "Sw is low whatever the errors of Rw and m, and the logs cross over as in gas"
    yield crossover > LIGHT_OIL, MEDIUM, "oil or gas: the crossover is that of a light oil"
    both = np.minimum(column.curve("crossover"), column.curve("sonic_crossover"))
    crossed = thick_beds(column.along, both > LIGHT_OIL, _CROSSED_BED)
    yield zone.layers.total(crossed) > 0, MEDIUM, "oil or gas: in one bed, density and sonic read as in gas"
    yield hot, MEDIUM, "oil or gas: gas this deep is dense, and shows little crossover"
    yield True, HIGH, "Sw is low whatever the errors of Rw and m"


def _transition(zone: Interpretation) -> Iterator[Rule]:
    yield zone.swept, MEDIUM, "mobile water above hydrocarbon: swept, or finer rock"
    yield True, MEDIUM, "Sw is between Swir and 1"


def _water(zone: Interpretation) -> Iterator[Rule]:
    rw_error = _mean(zone, "rw_error")
    picked_in_tight_rock = np.isfinite(rw_error) & (_mean(zone, "phi") < _TIGHT)
    yield _mean(zone, "sw") < zone.rules.water_above, LOW, "Sw is below 1 by less than its errors"
    yield rw_error > _BORROWED_RW_ERROR, MEDIUM, "Sw is near 1, but Rw is uncertain here"
    yield picked_in_tight_rock, MEDIUM, "Sw is near 1, but Rw was picked in tight rock, which may hold gas"
    yield True, HIGH, "Sw is near 1"


def _mean(zone: Interpretation, curve: str) -> Floats:
    return zone.layers.mean(zone.column.curve(curve), zone.column.length)


def _mostly(zone: Interpretation, cells: Mask) -> Mask:
    return zone.layers.total(np.where(cells, zone.column.length, -zone.column.length)) > 0


def _highest_sw(zone: Interpretation) -> Floats:
    highest = highest_sw(zone.column, zone.rules, zone.reading.error.water_sw)
    return zone.layers.mean(np.minimum(highest, HIGHEST_SW), zone.column.length)
