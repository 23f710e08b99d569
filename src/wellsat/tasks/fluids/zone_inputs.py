"""A stage's inputs as the columns and rules that fluids are read from."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.fluids import METHODS, Rules, build_column
from wellsat.petrolib.fluids.column import CLASSES, HIGHEST_SW, Column
from wellsat.petrolib.fluids.methods import derivative_curves
from wellsat.tasks.rock_model import rock_model, rock_of

NEEDS = ("qc", "porosity", "swir", "saturation", "spectrum")
SETTINGS = ("fluids", "cutoffs", "field.hydrocarbon")


def zone_rules(inputs: WellInputs, zone: Zone) -> Rules:
    """The zone's rules, with the fitted thresholds where it asks for them. Needs the thresholds stage."""
    rules = zone.settings.fluids.rules()
    if not zone.settings.fluids.fit_thresholds or not (fit := inputs.required("thresholds").facts):
        return rules
    return replace(rules, oil_below=fit["oil_below"], water_above=fit["water_above"])


def zone_column(inputs: WellInputs, zone: Zone, methods: Collection[str]) -> Column:
    """With the curves that the named methods read."""
    wanted = {curve for method in methods for curve in METHODS[method].curves}
    names = {"phi", "vsh", "swir", "outside_calibration", "swir_extrapolated"} | (wanted & {"rt", "rxo"})
    curves = {name: inputs.curve(name).astype(float, copy=False) for name in names}
    curves["sw"] = np.minimum(inputs.curve("_sw_unclipped"), HIGHEST_SW)
    if "spectrum_fluid" in wanted:
        curves["spectrum_fluid"] = inputs.codes("spectrum_fluid", CLASSES)
    if wanted & {"drtp", "drts"}:
        curves |= _derivatives(inputs, zone, curves, wanted)
    net = inputs.curve("net")
    return build_column(
        inputs.curve("md"),
        inputs.curve("tvdss"),
        curves,
        net=net,
        tight=~net
        & zone.settings.cutoffs.limits().non_net(curves["phi"], curves["vsh"], inputs.curve("perm")),
        bad_hole=inputs.curve("bad_hole"),
        zone=zone.mask,
    )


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
