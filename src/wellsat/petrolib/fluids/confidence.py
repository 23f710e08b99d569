"""How sure each layer's fluid is, and why."""

from collections.abc import Iterator

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.column import OIL, TIGHT, TRANSITION, UNKNOWN, WATER
from wellsat.petrolib.fluids.doubt import COLUMN_BREAK, bodies, highest_sw
from wellsat.petrolib.fluids.gas import CLEAR_GAS, CLEAR_OIL, GAS_WINDOW
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.lithology.logs import LITHOLOGIES, SHALE

LEVELS = ("high", "medium", "low")
HIGH, MEDIUM, LOW = range(len(LEVELS))
_SURE_SW, _LIKELY_SW = 0.7, 0.85  # at the highest that its errors allow
_RESOLVED = 2.0  # m
_TIGHT = 0.15  # porosity
_SHALY = 0.4  # Vsh
_BORROWED_RW_ERROR = 1.9

Rule = tuple[Mask, int, str]


def layer_confidence(zone: Interpretation) -> tuple[np.ndarray, np.ndarray]:
    """For each layer a word of LEVELS, and the reason: the first that applies, so the gravest doubt."""
    chosen, levels, reasons = zip(*_rules(zone), strict=True)
    first = np.argmax(chosen, axis=0)
    return np.array(LEVELS, object)[np.array(levels)[first]], np.array(reasons, object)[first]


def layer_lithology(zone: Interpretation) -> np.ndarray:
    """The place in LITHOLOGIES of the rock that makes up most of each layer; -1 where none is known."""
    codes, length = zone.column.curve("lithology"), zone.column.length
    lengths = np.add.reduceat(
        (codes == np.arange(len(LITHOLOGIES))[:, None]) * length, zone.layers.starts, axis=1
    )
    return np.where(lengths.any(axis=0), lengths.argmax(axis=0), -1)


def _rules(zone: Interpretation) -> Iterator[Rule]:
    layers, column = zone.layers, zone.column
    fluid, lithology = layers.fluid, layer_lithology(zone)

    def mean(values: Floats | Mask) -> Floats:
        return layers.mean(values.astype(float), column.length)

    unknown, non_net = fluid == UNKNOWN, fluid == TIGHT
    bad_hole, doubted = mean(column.bad_hole) > 0.5, mean(zone.reading.doubted) > 0.5
    one_log, vsh = mean(column.curve("one_porosity_log") == 1) > 0.5, mean(column.curve("vsh"))
    yield layers.overridden, HIGH, "set by an interpreter"
    yield unknown & (mean(column.curve("cased") == 1) > 0.5), LOW, "logged through casing"
    yield unknown & bad_hole, LOW, "bad hole: the porosity logs read the mud"
    yield unknown, LOW, "no porosity or no Sw: a log is missing"
    for code in range(SHALE + 1, len(LITHOLOGIES)):
        yield non_net & (lithology == code), HIGH, f"{LITHOLOGIES[code]} is no reservoir"
    yield non_net & doubted, MEDIUM, "too thin to tell from the shoulder of the next bed"
    yield (
        non_net & (lithology == SHALE) & (vsh < 0.7),
        MEDIUM,
        "shale, but near the cut-off: it may hold thin sands",
    )
    beside_pay = np.convolve(fluid == OIL, [1, 1, 1], "full")[1:-1] > 0
    yield non_net & (lithology == SHALE) & beside_pay, MEDIUM, "shale beside pay: it may hold thin beds of it"
    yield non_net & (lithology == SHALE), HIGH, "shale"
    yield non_net, MEDIUM, "fails a cut-off, or all its water is bound"
    yield bad_hole, LOW, "bad hole: porosity may be too high"
    yield (
        mean(column.curve("over_gauge") == 1) > 0.5,
        MEDIUM,
        "the hole is washed out, though the density pad kept contact",
    )
    yield doubted, LOW, "Sw is below 1, but fresher water or finer rock would explain that"
    yield layers.streak, LOW, "a thin bed that reads unlike the layer around it"

    highest = mean(np.minimum(highest_sw(column, zone.rules, zone.reading.error.water_sw), 2))
    hydrocarbon = fluid == OIL
    yield hydrocarbon & (highest > _LIKELY_SW), LOW, "Sw is barely below 1, given the errors of Rw and m"
    yield one_log, MEDIUM, "no neutron-density pair: clay, gas and porosity are unchecked"
    if hydrocarbon.any():
        yield from _about_hydrocarbon(zone, highest, mean(column.curve("gas_margin")))
    yield vsh > _SHALY, MEDIUM, "shaly: Sw depends on the clay's conductivity"
    yield (
        hydrocarbon & zone.reading.gas[layers.starts],
        HIGH,
        "Sw is low whatever the errors of Rw and m; gas",
    )
    yield hydrocarbon, HIGH, "Sw is low whatever the errors of Rw and m"
    yield (fluid == TRANSITION) & zone.swept, MEDIUM, "mobile water above hydrocarbon: swept, or finer rock"
    yield fluid == TRANSITION, MEDIUM, "Sw is between Swir and 1"
    water = fluid == WATER
    yield (
        water & (mean(column.curves["sw"]) < zone.rules.water_above),
        LOW,
        "Sw is below 1 by less than its errors",
    )
    yield (
        water & (mean(column.curve("rw_error")) > _BORROWED_RW_ERROR),
        MEDIUM,
        "Sw is near 1, but Rw is uncertain here",
    )
    picked_and_tight = np.isfinite(mean(column.curve("rw_error"))) & (mean(column.curves["phi"]) < _TIGHT)
    yield (
        water & picked_and_tight,
        MEDIUM,
        "Sw is near 1, but Rw was picked in tight rock, which may hold gas",
    )
    yield np.ones(len(fluid), bool), HIGH, "Sw is near 1"


def _about_hydrocarbon(zone: Interpretation, highest: Floats, gas_margin: Floats) -> Iterator[Rule]:
    layers, column = zone.layers, zone.column
    hydrocarbon, gas = layers.fluid == OIL, zone.reading.gas[layers.starts]
    cells = np.flatnonzero(zone.reading.fluid == OIL)
    body, thickness = bodies(column, cells, COLUMN_BREAK), np.zeros(len(column.rows))
    thickness[cells] = np.bincount(body, column.bed_thickness[cells])[body]
    hot = layers.mean(column.curve("gas_temperature"), column.length) > GAS_WINDOW
    yield hydrocarbon & (thickness[layers.starts] < _RESOLVED), MEDIUM, "thinner than resistivity resolves"
    yield hydrocarbon & (highest > _SURE_SW), MEDIUM, "Sw is moderate: it may flow water too"
    yield (
        hydrocarbon & gas & (gas_margin < CLEAR_GAS),
        MEDIUM,
        "oil or gas: the neutron-density crossover is slight",
    )
    yield (
        hydrocarbon & ~gas & (gas_margin > CLEAR_OIL),
        MEDIUM,
        "oil or gas: the crossover is that of a light oil",
    )
    yield hydrocarbon & ~gas & hot, MEDIUM, "oil or gas: gas this deep is dense, and shows little crossover"
