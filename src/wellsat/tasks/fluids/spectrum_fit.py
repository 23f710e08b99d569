"""Fits the water spectrum's thresholds to the well tests, and its oil saturation to tests or core."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.recipes import Recipes, key_of
from wellsat.engine.stage import Candidate, FieldInputs, FieldStage, Output, WellInputs
from wellsat.engine.store import json_bytes
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids.column import CLASSES, UNKNOWN
from wellsat.petrolib.fluids.validation import flowed_fluid
from wellsat.petrolib.io.result_tables import in_depth_unit
from wellsat.petrolib.spectrum import fit_oil_saturation, fit_thresholds
from wellsat.petrolib.spectrum.oil_saturation import MIN_PLUGS_PER_LAYER
from wellsat.tasks.fluids import spectrum_samples
from wellsat.tasks.fluids.spectrum_samples import SPECTRUM_COLUMNS, FitRecipe, SampleSet

FORMAT_VERSION = 1
OIL_SATURATION_MODELS = {"two_parameter": 2, "four_parameter": 4}
_POINT_COLUMNS = [
    "well",
    "zone",
    "kind",
    "test",
    "top_md",
    "base_md",
    *SPECTRUM_COLUMNS,
    "tested",
    "oil_saturation",
]


def _teaches(candidate: Candidate) -> bool:
    recipes = list(filter(None, map(spectrum_samples.fit_recipe, candidate.field_settings)))
    if "tests" in candidate.tables and any(r.fit_threshold or r.oil_saturation == "tests" for r in recipes):
        return True
    return "so" in candidate.entries["core"].facts["labels"] and any(
        r.oil_saturation == "core" for r in recipes
    )


def _compute(inputs: FieldInputs) -> Output:
    recipes = Recipes(inputs, spectrum_samples.fit_recipe)
    facts, described = {}, []
    findings: list[Finding] = []
    for recipe in recipes.in_use():
        rows = [row for well in inputs.wells() for row in _points(recipes, recipe, well)]
        points = pd.DataFrame(rows, columns=_POINT_COLUMNS).dropna(subset="deviation")
        noted: list[Finding] = []
        facts[key_of(recipe)] = fit = {
            "classification": _fit_thresholds(points, noted) if recipe.fit_threshold else None,
            "oil_saturation": _fit_oil_saturation(points, noted) if recipe.oil_saturation != "none" else {},
        }
        shown = in_depth_unit(points, inputs.settings.field.depth_unit).to_dict("list")
        warnings = [finding.message for finding in noted]
        described.append({"model": recipe.model, **fit, "warnings": warnings, "points": shown})
        findings += noted
    published = json_bytes({"format_version": FORMAT_VERSION, "fits": described})
    return Output(facts={"fits": facts}, files={"results/spectrum.json": published}, findings=findings)


def _points(recipes: Recipes[FitRecipe], recipe: FitRecipe, well: WellInputs) -> Iterator[dict[str, Any]]:
    """The spectra of this logging run that have something measured to set against them."""
    zones = [zone for zone in well.zones() if recipes.teaches(recipe, well, zone.name)]
    if not zones:
        return
    rwa = np.full(len(well.curve("md")), np.nan)
    for zone in zones:
        rwa[zone.mask] = spectrum_samples.zone_rwa(well, zone, recipe.model)
    name, tests = {"well": well.logging_run.well}, well.table("tests")
    for chosen in spectrum_samples.tested_sets(well, zones, tests):
        yield name | spectrum_samples.describe(well, rwa, chosen) | _flowed(chosen, recipe)
    # Core is cut before the first logs are run.
    if (
        recipe.oil_saturation == "core"
        and recipes.inputs.is_first(well.logging_run)
        and well.required("core").facts["plugs"]
    ):
        plugs = well.required("core").table("results/core").dropna(subset="core_so")
        for chosen in (layer for zone in zones for layer in spectrum_samples.layer_sets(well, zone)):
            point = name | spectrum_samples.describe(well, rwa, chosen)
            inside = plugs["core_so"][plugs["md"].between(point["top_md"], point["base_md"])]
            if len(inside) >= MIN_PLUGS_PER_LAYER:
                yield point | {"tested": "", "oil_saturation": inside.mean()}


def _flowed(chosen: SampleSet, recipe: FitRecipe) -> dict[str, Any]:
    assert chosen.tests is not None
    rows, cuts = chosen.tests, chosen.zone.settings.fluids
    stated = next(filter(None, rows["fluid"]), "")
    fluid = flowed_fluid(stated, rows["water_cut"].mean(), cuts.oil_test_cut, cuts.water_test_cut)
    return {
        "tested": "" if fluid == UNKNOWN else CLASSES[fluid],
        "oil_saturation": rows["oil_saturation"].mean() if recipe.oil_saturation == "tests" else np.nan,
    }


def _fit_thresholds(points: pd.DataFrame, findings: list[Finding]) -> dict[str, Any] | None:
    tests = points[points["tested"] != ""]
    try:
        fit = fit_thresholds(tests["deviation"].to_numpy(float), tests["tested"], tests["well"])
    except FitError as error:
        message = f"The water spectrum's threshold cannot be fitted: {error}."
        findings.append(Finding("warning", message, "[spectrum] threshold is used as given.", curve="rwa"))
        return None
    if fit.accuracy <= fit.majority_accuracy:
        message = (
            "The water spectrum tells the tested fluids no better than the commonest fluid does: "
            f"cross-validation accuracy {fit.accuracy:.0%} against {fit.majority_accuracy:.0%}."
        )
        findings.append(
            Finding("warning", message, "Its thresholds are used. Do not rely on them.", curve="rwa")
        )
    return {
        "threshold": fit.thresholds.water,
        "oil_threshold": fit.thresholds.oil,
        "tests": len(tests),
        "scheme": fit.folds.scheme,
        "held_out_accuracy": fit.accuracy,
        "majority_accuracy": fit.majority_accuracy,
    }


def _fit_oil_saturation(points: pd.DataFrame, findings: list[Finding]) -> dict[str, Any]:
    layers = points.dropna(subset="oil_saturation")
    measured, fits = layers["oil_saturation"].to_numpy(float), {}
    for name, parameters in OIL_SATURATION_MODELS.items():
        subject = f"The {name.replace('_', '-')} oil saturation of the water spectrum"
        try:
            fit = fit_oil_saturation(layers[SPECTRUM_COLUMNS].to_numpy(float), measured, parameters)
        except FitError as error:
            findings.append(
                Finding("warning", f"{subject} cannot be fitted: {error}.", "Left empty.", curve="rwa")
            )
            continue
        fits[name] = asdict(fit) | {"better_than_mean": fit.better_than_mean}
        if not fit.better_than_mean:
            message = (
                f"{subject} predicts worse than the mean: leave-one-out RMS error {fit.held_out_rmse:.3f} "
                f"against {fit.mean_rmse:.3f}, although R2 is {fit.r2:.3f} on the {fit.layers} layers fitted."
            )
            findings.append(
                Finding("warning", message, "Given with that error. Do not rely on it.", curve="rwa")
            )
    return fits


STAGE = FieldStage(
    name="spectrum_fit",
    compute=_compute,
    needs=(*spectrum_samples.NEEDS, "core"),
    settings=(
        "spectrum",
        "fluids.method",
        "fluids.oil_test_cut",
        "fluids.water_test_cut",
        "field.depth_unit",
    ),
    tables=("tests",),
    when=lambda settings, tables: spectrum_samples.is_on(settings),
    learns_from=_teaches,
)
