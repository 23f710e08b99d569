"""Irreducible water saturation along a well, and its rock classes where they are used."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from wellsat.engine.inputs import UpstreamFailed
from wellsat.engine.recipes import key_of
from wellsat.engine.stage import Output, WellInputs, WellStage, Zone
from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.swir.rules import DEFAULT_BULK_VOLUME_WATER, MIN_SWIR, buckles
from wellsat.tasks.swir.recipes import forest_recipe
from wellsat.tasks.swir.rock_classes import class_curve
from wellsat.tasks.swir.samples import feature_curve
from wellsat.tasks.swir.training import load_model

# Shares of a zone's reservoir rock above which a finding is a warning.
MAX_MISSING = 0.02
MAX_EXTRAPOLATED = 0.25


class ZoneSwir(NamedTuple):
    """Swir over one zone. `lacks` names the curves whose gaps leave it missing."""

    swir: Floats | float
    extrapolated: Mask | bool = False
    error: float | None = None
    lacks: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()


def _buckles(inputs: WellInputs, zone: Zone) -> ZoneSwir:
    given = zone.settings.swir.bulk_volume_water
    swir = buckles(inputs.curve("phi")[zone.mask], given or DEFAULT_BULK_VOLUME_WATER)
    if given:
        return ZoneSwir(swir)
    message = "[swir] gives neither bulk_volume_water nor another method, so Swir is a guess."
    action = (
        f"Buckles' rule with {DEFAULT_BULK_VOLUME_WATER}. Set it to porosity times Sw high in the oil leg."
    )
    return ZoneSwir(swir, findings=(Finding("warning", message, action, curve="swir"),))


def _constant(inputs: WellInputs, zone: Zone) -> ZoneSwir:
    return ZoneSwir(zone.settings.swir.value or np.nan)


def _curve(inputs: WellInputs, zone: Zone) -> ZoneSwir:
    given = inputs.curve("swir_given")[zone.mask]
    swir = np.where((given >= 0) & (given <= 1), np.maximum(given, MIN_SWIR), np.nan)
    return ZoneSwir(swir, lacks=("a value from 0 to 1 in the curve that [curves] swir names",))


def _forest(inputs: WellInputs, zone: Zone) -> ZoneSwir:
    training, key = inputs.required("swir_training"), key_of(forest_recipe(zone.settings))
    if key in training.facts["refused"]:
        raise FitError(training.facts["refused"][key])
    model = load_model(training, key)
    curves = {name: feature_curve(inputs, name)[zone.mask] for name in model.inputs}
    swir, extrapolated = model.predict(curves)
    net = inputs.curve("net")[zone.mask]
    lacks = tuple(name for name, values in curves.items() if (np.isnan(values) & net).any())
    return ZoneSwir(swir, extrapolated, training.facts["models"][key]["error"], lacks)


METHODS: dict[str, Callable[[WellInputs, Zone], ZoneSwir]] = {
    "buckles": _buckles,
    "constant": _constant,
    "curve": _curve,
    "random_forest": _forest,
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
            action = "Swir is left empty, so this well's fluids cannot be read from it."
            estimate = ZoneSwir(np.nan, findings=(Finding("error", str(error), action, curve="swir"),))
        swir[zone.mask], extrapolated[zone.mask] = estimate.swir, estimate.extrapolated
        facts[zone.name] = {"method": method, "error": estimate.error}
        reservoir = zone.mask & inputs.curve("net")
        findings += [
            *estimate.findings,
            *_coverage(zone.name, swir[reservoir], extrapolated[reservoir], estimate),
        ]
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
                f"{missing} of {len(swir)} reservoir samples in zone {zone} "
                f"lack {' or '.join(estimate.lacks)}.",
                "Swir is left empty there. The wells table can give this well its own swir.features "
                "or swir.method.",
                curve="swir",
            )
        )
    if outside := int(extrapolated.sum()):
        findings.append(
            Finding(
                "warning" if outside > MAX_EXTRAPOLATED * len(swir) else "info",
                f"{outside} of {len(swir)} reservoir samples in zone {zone} are outside the range that the "
                "Swir forest was trained on.",
                "Given the Swir of the nearest rock that it knows, and flagged in swir_extrapolated.",
                curve="swir",
            )
        )
    return findings


STAGE = WellStage(
    name="swir",
    compute=_compute,
    needs=("qc", "porosity", "rock_classes", "swir_training"),
    settings=("swir", "rock_classes", "field.hydrocarbon"),
    curves=("swir", "swir_extrapolated"),
    optional_curves=("rock_class",),
)
