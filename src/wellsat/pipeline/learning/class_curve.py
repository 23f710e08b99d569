"""The rock class of each log sample, and the settings that decide a classifier."""

from typing import NamedTuple

import numpy as np
import pyarrow as pa

from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.rock_classes import LogClassifier
from wellsat.pipeline.inputs import UpstreamFailed
from wellsat.pipeline.learning.recipes import key_of
from wellsat.pipeline.learning.samples import feature_curves
from wellsat.pipeline.learning.swir_labels import MercuryReading, mercury_reading
from wellsat.pipeline.stage import WellInputs
from wellsat.settings.model import Settings


class ClassRecipe(NamedTuple):
    method: str
    classes: int
    features: tuple[str, ...]
    components: int
    mercury: MercuryReading | None


def class_recipe(settings: Settings) -> ClassRecipe | None:
    given = settings.rock_classes
    if given.method == "none":
        return None
    mercury = mercury_reading(settings) if given.method == "core" else None
    return ClassRecipe(given.method, given.classes, given.features, given.components, mercury)


def class_curve(inputs: WellInputs) -> tuple[dict[str, pa.Array], list[Finding]]:
    """The curve `rock_class`, or no curve if no zone of the well uses classes."""
    zones = [(zone, recipe) for zone in inputs.zones() if (recipe := class_recipe(zone.settings))]
    if not zones:
        return {}, []
    names, findings = np.full(len(inputs.curve("md")), "", object), []
    for zone, recipe in zones:
        try:
            classifier = _classifier(inputs, recipe)
        except (UpstreamFailed, FitError) as error:
            findings.append(Finding("error", str(error), "Rock classes are left empty.", curve="rock_class"))
            continue
        names[zone.mask] = classifier.predict(feature_curves(inputs, recipe.features)[zone.mask])
        if missing := int((names[zone.mask & inputs.curve("net")] == "").sum()):
            message = f"{missing} reservoir samples in zone {zone.name} lack {' or '.join(recipe.features)}."
            findings.append(Finding("warning", message, "They have no rock class.", curve="rock_class"))
    return {"rock_class": pa.array(names, pa.large_string(), mask=names == "")}, findings


def _classifier(inputs: WellInputs, recipe: ClassRecipe) -> LogClassifier:
    facts, key = inputs.required("rock_classes").facts, key_of(recipe)
    if key in facts["refused"]:
        raise FitError(facts["refused"][key])
    return LogClassifier(**facts["classifiers"][key])
