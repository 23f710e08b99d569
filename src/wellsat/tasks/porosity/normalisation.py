"""The field's gamma-ray distribution, and each well's gamma ray brought to it."""

from collections import defaultdict
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np

from wellsat.engine.recipes import Recipes, key_of
from wellsat.engine.stage import Candidate, FieldInputs, FieldStage, Output, WellInputs
from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.names import name_key
from wellsat.petrolib.normalisation import MAX_GAIN, Anchors, anchors, field_anchors, gain, normalise
from wellsat.settings.model import Settings

_FAILURE = "The gamma ray cannot be normalised: {}. Check [normalisation] reference_wells."


class Recipe(NamedTuple):
    method: str
    low: float
    high: float
    reference_wells: tuple[str, ...]

    def refers_to(self, well: str) -> bool:
        return not self.reference_wells or name_key(well) in map(name_key, self.reference_wells)

    def anchors(self, gr: Floats) -> Anchors:
        return anchors(gr, self.method, low=self.low, high=self.high)


def _recipe(settings: Settings) -> Recipe | None:
    given = settings.normalisation
    return (
        None if given.method == "none" else Recipe(given.method, given.low, given.high, given.reference_wells)
    )


def _is_reference(candidate: Candidate) -> bool:
    recipes = filter(None, map(_recipe, candidate.field_settings))
    return any(recipe.refers_to(candidate.logging_run.well) for recipe in recipes)


def _compute(inputs: FieldInputs) -> Output:
    recipes = Recipes(inputs, _recipe)
    targets, refused = recipes.fit_each(partial(_target, recipes), _FAILURE)
    read = {name_key(logging_run.well) for logging_run in inputs.logging_runs}
    named = dict.fromkeys(name for recipe in targets for name in recipe.reference_wells)
    findings = [
        Finding(
            "warning", f'Reference well "{name}" is not in the field, or failed.', "Left out.", curve="gr"
        )
        for name in named
        if name_key(name) not in read
    ]
    facts = {"targets": {key_of(recipe): target for recipe, target in targets.items()}, "refused": refused}
    return Output(facts=facts, findings=findings)


def _target(recipes: Recipes[Recipe], recipe: Recipe) -> Anchors:
    found = []
    for well in recipes.inputs.wells():
        masks = [zone.mask for zone in well.zones() if recipes.teaches(recipe, well, zone.name)]
        if masks and recipe.refers_to(well.logging_run.well):
            with suppress(FitError):  # the well's own porosity stage reports it
                found.append(recipe.anchors(well.curve("gr")[np.any(masks, axis=0)]))
    if not found:
        raise FitError("no reference well has a usable gamma ray in the zones to be normalised")
    return field_anchors(found)


def normalised_gr(inputs: WellInputs) -> tuple[Floats, list[Finding]]:
    """The well's gamma ray, as logged in zones that do not ask for normalisation.

    The calling stage needs qc and normalisation, and reads the [normalisation] section.
    """
    gr, findings = inputs.curve("gr").copy(), []
    masks: dict[Recipe, list[Mask]] = defaultdict(list)
    for zone in inputs.zones():
        if recipe := _recipe(zone.settings):
            masks[recipe].append(zone.mask)
    for recipe, parts in masks.items():
        rows = np.any(parts, axis=0)
        try:
            own, target = recipe.anchors(gr[rows]), _stored_target(inputs, recipe)
        except FitError as error:
            message = f"The gamma ray was not normalised: {str(error).rstrip('.')}."
            findings.append(Finding("warning", message, "Used as logged.", curve="gr"))
            continue
        gr[rows] = normalise(gr[rows], own, target)
        findings.append(_report(own, target))
    return gr, findings


def _stored_target(inputs: WellInputs, recipe: Recipe) -> Anchors:
    facts, key = inputs.required("normalisation").facts, key_of(recipe)
    if key in facts["refused"]:
        raise FitError(facts["refused"][key])
    low, high = facts["targets"][key]
    return low, high


def _report(own: Anchors, target: Anchors) -> Finding:
    factor = gain(own, target)
    message = (
        f"The gamma ray spans {own[0]:.1f} to {own[1]:.1f} API, "
        f"and the field's {target[0]:.1f} to {target[1]:.1f}."
    )
    action = f"Normalised with a gain of {factor:.2f}."
    if 1 / MAX_GAIN <= factor <= MAX_GAIN:
        return Finding("info", message, action, curve="gr")
    remedy = "If this well's rock really differs, set its normalisation.method to none in the wells table."
    return Finding("warning", message, f"{action} {remedy}", curve="gr")


STAGE = FieldStage(
    name="normalisation",
    compute=_compute,
    needs=("qc",),
    settings=("normalisation",),
    when=lambda settings, tables: settings.normalisation.method != "none",
    learns_from=_is_reference,
)
