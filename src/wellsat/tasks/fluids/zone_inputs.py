"""A stage's inputs as the columns and rules that fluids are read from."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.fluids import METHODS, Rules, build_column
from wellsat.petrolib.fluids.column import CLASSES, HIGHEST_SW, Column
from wellsat.petrolib.fluids.doubt import HIDDEN_BOUND_WATER, ONE_LOG_ERROR
from wellsat.petrolib.fluids.gas import GasLogs
from wellsat.petrolib.fluids.methods import derivative_curves
from wellsat.petrolib.lithology.logs import LITHOLOGIES, SANDSTONE
from wellsat.tasks.parameters import has_bound_water_allowance
from wellsat.tasks.rock_model import rock_model, rock_of

NEEDS = ("qc", "porosity", "swir", "saturation", "spectrum")
SETTINGS = ("fluids", "cutoffs", "field.hydrocarbon", "field.written")


def zone_rules(inputs: WellInputs, zone: Zone) -> Rules:
    """The zone's rules, with the fitted thresholds where it asks for them. Needs the thresholds stage."""
    rules = zone.settings.fluids.rules()
    sources = inputs.required("saturation").facts["zones"][zone.name]["sources"]
    fitted = {name.rpartition(".")[2] for name, source in sources.items() if source == "fitted"}
    if fitted & {"m", "m0", "c2"} and "m_error" not in zone.settings.fluids.written:
        rules = replace(rules, m_error=0.0)
    if not zone.settings.fluids.fit_thresholds or not (fit := inputs.required("thresholds").facts):
        return rules
    return replace(rules, oil_below=fit["oil_below"], water_above=fit["water_above"])


def zone_column(inputs: WellInputs, zone: Zone, methods: Collection[str]) -> Column:
    """With the curves that the named methods read."""
    return zone_columns(inputs, [(zone, methods)])[0]


def zone_columns(inputs: WellInputs, zones: Sequence[tuple[Zone, Collection[str]]]) -> list[Column]:
    md, tvdss, shared, columns = inputs.curve("md"), inputs.curve("tvdss"), _well_curves(inputs), []
    net, non_net = inputs.curve("net"), inputs.curve("_non_net")
    for zone, methods in zones:
        wanted = {curve for method in methods for curve in METHODS[method].curves}
        curves = shared | {name: inputs.curve(name) for name in wanted & {"rt", "rxo"}}
        if "spectrum_fluid" in wanted:
            curves["spectrum_fluid"] = inputs.codes("spectrum_fluid", CLASSES)
        if wanted & {"drtp", "drts"}:
            curves |= _derivatives(inputs, zone, curves, wanted)
        if not has_bound_water_allowance(inputs, zone):
            del curves["hidden_bound_water"]
        bad_hole = inputs.curve(
            "bad_hole" if "trust_bad_hole" in zone.settings.fluids.written else "_unreliable"
        )
        columns.append(
            build_column(md, tvdss, curves, net=net, tight=non_net, bad_hole=bad_hole, zone=zone.mask)
        )
    return columns


def gas_logs(inputs: WellInputs) -> GasLogs:
    names = ("md", "tvdss", "_crossover", "_sonic_crossover", "_clay_over_gas", "_temperature")
    return GasLogs(*map(inputs.curve, names))


def finds_gas(inputs: WellInputs) -> bool:
    """A field file that names the hydrocarbon decides."""
    return "hydrocarbon" not in inputs.settings.field.written


def _well_curves(inputs: WellInputs) -> dict[str, Floats]:
    names = ("phi", "vsh", "swir", "outside_calibration", "swir_extrapolated", "cased")
    curves = {name: inputs.curve(name).astype(float, copy=False) for name in names}
    lithology, rw_error = inputs.codes("lithology", LITHOLOGIES), inputs.curve("_rw_error")
    facts = inputs.required("porosity").facts["zones"].values()
    unchecked = np.isnan(inputs.curve("mineral_misfit")) & any(
        zone["porosity_method"] == "auto" for zone in facts
    )
    curves |= {
        "sw": np.minimum(inputs.curve("_sw_unclipped"), HIGHEST_SW),
        "lithology": lithology,
        "rw_without_a_leg": inputs.curve("_rw_without_a_leg"),
        "over_gauge": inputs.curve("bad_hole").astype(float),
        "one_porosity_log": unchecked.astype(float),
        "rw_error": np.where(unchecked, ONE_LOG_ERROR * rw_error, rw_error),
        "hidden_bound_water": np.where(lithology == SANDSTONE, HIDDEN_BOUND_WATER, 0.0),
    }
    if finds_gas(inputs):
        logs = gas_logs(inputs)
        curves |= {"crossover": logs.crossover, "sonic_crossover": logs.sonic_crossover}
        curves["gas_temperature"] = logs.temperature
    return curves


def _derivatives(
    inputs: WellInputs, zone: Zone, curves: Mapping[str, Floats], wanted: Collection[str]
) -> dict[str, Floats]:
    rows = np.flatnonzero(zone.mask)
    model, rock = rock_model(inputs, zone), rock_of(inputs, rows)
    lines = {}
    for name, values in derivative_curves(
        model, rock, curves["sw"][rows], curves["swir"][rows], wanted
    ).items():
        lines[name] = np.full(len(zone.mask), np.nan)
        lines[name][rows] = values
    return lines
