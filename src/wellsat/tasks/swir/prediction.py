"""Irreducible water saturation along a well, and its rock classes where they are used."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from wellsat.engine.inputs import UpstreamFailed
from wellsat.engine.recipes import key_of
from wellsat.engine.stage import Output, WellInputs, WellStage, Zone
from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.swir import SwirModel
from wellsat.petrolib.swir.applicability import MAX_EXTRAPOLATED, MAX_MISSING
from wellsat.petrolib.swir.rules import DEFAULT_BULK_VOLUME_WATER, MIN_SWIR, buckles
from wellsat.tasks.swir.recipes import forest_recipe
from wellsat.tasks.swir.rock_classes import class_curve
from wellsat.tasks.swir.samples import feature_curve
from wellsat.tasks.swir.training import load_model


@dataclass(frozen=True)
class ZoneSwir:
    """Swir over one zone. `lacks` names the curves whose gaps leave it missing."""

    method: str
    swir: Floats | float
    source: str = "given"
    grounds: str = ""  # what it was fitted to
    parameters: dict[str, float] = field(default_factory=dict)
    extrapolated: Mask | bool = False
    error: float | None = None
    lacks: tuple[str, ...] = ()

    def facts(self, chosen: bool) -> dict[str, Any]:
        """`chosen` if cross-validation chose the method."""
        sources = dict.fromkeys(self.parameters, self.source) | {"error": "fitted"}
        sources |= {"method": "fitted"} if chosen else {}
        grounds = {name: self.grounds for name, source in sources.items() if source == "fitted"}
        described = {"method": self.method, "error": self.error, **self.parameters}
        return described | {"sources": sources, "grounds": grounds}


def _buckles(inputs: WellInputs, zone: Zone, fitted: float | None = None) -> ZoneSwir:
    given = fitted or zone.settings.swir.bulk_volume_water
    used = given or DEFAULT_BULK_VOLUME_WATER
    swir = buckles(inputs.curve("phi")[zone.mask], used)
    return ZoneSwir("buckles", swir, "given" if given else "default", parameters={"bulk_volume_water": used})


def _constant(inputs: WellInputs, zone: Zone, fitted: float | None = None) -> ZoneSwir:
    value = fitted or zone.settings.swir.value or np.nan
    return ZoneSwir("constant", value, parameters={"value": value})


def _curve(inputs: WellInputs, zone: Zone) -> ZoneSwir:
    given = inputs.curve("swir_given")[zone.mask]
    swir = np.where((given >= 0) & (given <= 1), np.maximum(given, MIN_SWIR), np.nan)
    return ZoneSwir("curve", swir, lacks=("a value from 0 to 1 in the curve that [curves] swir names",))


def _fitted(inputs: WellInputs, zone: Zone) -> ZoneSwir:
    """By the random forest, or by the rule that beat it where the method is auto."""
    training, key = inputs.required("swir_training"), key_of(forest_recipe(zone.settings))
    if key in training.facts["refused"]:
        raise FitError(training.facts["refused"][key])
    if not (fit := training.facts["models"].get(key)):
        return _buckles(inputs, zone)
    if fit["method"] == "buckles":
        estimate = _buckles(inputs, zone, fit["bulk_volume_water"])
    elif fit["method"] == "constant":
        estimate = _constant(inputs, zone, fit["value"])
    else:
        estimate = _forest(inputs, zone, load_model(training, key))
    return replace(estimate, source="fitted", grounds=fit["grounds"], error=fit["errors"][fit["method"]])


def _forest(inputs: WellInputs, zone: Zone, model: SwirModel) -> ZoneSwir:
    window = 0.0 if model.poroperm else zone.settings.swir.window
    curves = {name: feature_curve(inputs, name, window)[zone.mask] for name in model.ranges}
    swir, extrapolated = model.predict(curves)
    net = inputs.curve("net")[zone.mask]
    lacks = tuple(name for name in model.inputs if (np.isnan(curves[name]) & net).any())
    return ZoneSwir("random_forest", swir, extrapolated=extrapolated, lacks=lacks)


METHODS: dict[str, Callable[[WellInputs, Zone], ZoneSwir]] = {
    "buckles": _buckles,
    "constant": _constant,
    "curve": _curve,
    "random_forest": _fitted,
    "auto": _fitted,
}


def _compute(inputs: WellInputs) -> Output:
    samples = len(inputs.curve("md"))
    swir, extrapolated = np.full(samples, np.nan), np.zeros(samples, bool)
    facts, findings = {}, []
    for zone in inputs.zones():
        method = zone.settings.swir.method
        try:
            estimate = METHODS[method](inputs, zone)
        except (UpstreamFailed, FitError) as error:
            action = "Swir not computed, so the fluid type is undetermined."
            findings.append(Finding("error", str(error), action, "swir"))
            estimate = ZoneSwir(method, np.nan)
        if estimate.source == "default":
            message = (
                f"Swir is assumed: Buckles' rule with a bulk volume water of {DEFAULT_BULK_VOLUME_WATER}."
            )
            action = "Set swir.bulk_volume_water to porosity times Sw high in the hydrocarbon leg."
            findings.append(Finding("info", message, action, "swir"))
        swir[zone.mask], extrapolated[zone.mask] = estimate.swir, estimate.extrapolated
        facts[zone.name] = estimate.facts(chosen=method == "auto" and estimate.source == "fitted")
        net = zone.mask & inputs.curve("net")
        findings += _coverage(zone.name, swir[net], extrapolated[net], estimate)
    classes, class_findings = class_curve(inputs)
    return Output(
        curves={"swir": swir, "swir_extrapolated": extrapolated, **classes},
        facts={"zones": facts},
        findings=list(dict.fromkeys(findings + class_findings)),
    )


def _coverage(zone: str, swir: Floats, extrapolated: Mask, estimate: ZoneSwir) -> list[Finding]:
    findings = []
    if estimate.lacks and (missing := int(np.isnan(swir).sum())):
        findings.append(
            Finding(
                "warning" if missing > MAX_MISSING * len(swir) else "info",
                f"{missing} of {len(swir)} net samples in zone {zone} lack {' or '.join(estimate.lacks)}.",
                "Swir not computed there. The wells table can give this well its own swir.features "
                "or swir.method.",
                curve="swir",
            )
        )
    if outside := int(extrapolated.sum()):
        findings.append(
            Finding(
                "warning" if outside > MAX_EXTRAPOLATED * len(swir) else "info",
                f"{outside} of {len(swir)} net samples in zone {zone} are outside the range that the "
                "random forest model of Swir was trained on.",
                "Swir is that of the nearest rock in the training data, and is flagged in swir_extrapolated.",
                curve="swir",
            )
        )
    return findings


STAGE = WellStage(
    name="swir",
    compute=_compute,
    needs=("qc", "porosity", "rock_classes", "swir_training"),
    settings=("swir", "rock_classes", "cutoffs.porosity", "field.hydrocarbon"),
    curves=("swir", "swir_extrapolated"),
    optional_curves=("rock_class",),
)
