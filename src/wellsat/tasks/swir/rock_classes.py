"""Classes the plugs, teaches the classes to the logs, and writes rock_classes.json."""

from dataclasses import asdict
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from wellsat.engine.inputs import UpstreamFailed
from wellsat.engine.recipes import Recipes, key_of
from wellsat.engine.stage import Candidate, FieldInputs, FieldStage, Output, WellInputs
from wellsat.engine.store import json_bytes
from wellsat.petrolib.core.matching import same_plugs
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.result_tables import length_in
from wellsat.petrolib.io.tables.kinds import LABORATORY_TABLES
from wellsat.petrolib.rock_classes import (
    ClassTraining,
    LogClassifier,
    classify_plugs,
    cluster_logs,
    train_classifier,
)
from wellsat.petrolib.rock_classes.from_core import MIN_SILHOUETTE
from wellsat.petrolib.swir.labels import MercuryReading
from wellsat.settings.model import Settings
from wellsat.tasks.swir.class_plugs import IDENTITY, electric_plugs, pore_structure
from wellsat.tasks.swir.recipes import mercury_reading
from wellsat.tasks.swir.samples import feature_curves, plugs_on_logs

FORMAT_VERSION = 1
_MOST_SAMPLES = 1000  # of each well's logs; more would not move a cluster
_STRUCTURE = ["effective_porosity_index", "fractal_dimension"]
_FAILURE = 'Rock classes cannot be made: {}. Add plugs, ask for fewer, or set rock_classes.method = "logs".'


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
            message = f"{missing} net samples in zone {zone.name} lack {' or '.join(recipe.features)}."
            findings.append(Finding("warning", message, "They have no rock class.", curve="rock_class"))
    return {"rock_class": pa.array(names, pa.large_string(), mask=names == "")}, findings


def _classifier(inputs: WellInputs, recipe: ClassRecipe) -> LogClassifier:
    facts, key = inputs.required("rock_classes").facts, key_of(recipe)
    if key in facts["refused"]:
        raise FitError(facts["refused"][key])
    return LogClassifier(**facts["classifiers"][key])


class Classes(NamedTuple):
    plugs: pd.DataFrame  # all that define the classes, with a depth or without
    silhouette: float | None
    training: ClassTraining

    @property
    def classifier(self) -> LogClassifier:
        return self.training.classifier


class Clusters(NamedTuple):
    """Classes made from the logs alone."""

    samples: pd.DataFrame
    classifier: LogClassifier
    silhouette: float


def _teaches(candidate: Candidate) -> bool:
    methods = {settings.rock_classes.method for settings in candidate.field_settings}
    if "logs" in methods or not candidate.tables.isdisjoint(LABORATORY_TABLES):
        return True
    labels = set(candidate.entries["core"].facts["labels"])
    # Mercury curves without a depth can still take one from their plug's row in the core table.
    joined = "micp" in candidate.tables and not labels.isdisjoint({"core_swir", "core_nmr"})
    return "core" in methods and (joined or not labels.isdisjoint({"micp", "fractal_dimension"}))


def _compute(inputs: FieldInputs) -> Output:
    recipes, electric = Recipes(inputs, class_recipe), electric_plugs(inputs)
    fitted, refused = recipes.fit_each(partial(_fit, recipes, electric), _FAILURE)
    described, clustered, findings = [], [], []
    for recipe, classes in fitted.items():
        if isinstance(classes, Clusters):
            clustered.append(_describe_clusters(classes))
            findings.append(_unchecked(clustered[-1]))
            continue
        noted = _findings(recipe, classes, electric)
        warnings = {"warnings": [finding.message for finding in noted]}
        described.append(_describe(recipe, classes, inputs.settings.field.depth_unit) | warnings)
        findings += noted
    if sum(recipe.method != "given" for recipe in fitted) > 1:
        message = (
            "Zones or wells differ in their [rock_classes] settings, so class I is not one rock everywhere."
        )
        findings.append(
            Finding("warning", message, 'Kept. Set [calibration] plugs = "zone".', curve="rock_class")
        )
    published = {
        "format_version": FORMAT_VERSION,
        "models": described,
        "from_logs": clustered,
        "refused": list(refused.values()),
    }
    classifiers = {key_of(recipe): asdict(classes.classifier) for recipe, classes in fitted.items()}
    return Output(
        tables={"lab_plugs": _class_electric_plugs(recipes, fitted, electric)},
        facts={"classifiers": classifiers, "refused": refused},
        files={"results/rock_classes.json": json_bytes(published)},
        findings=findings,
    )


def _fit(recipes: Recipes[ClassRecipe], electric: pd.DataFrame, recipe: ClassRecipe) -> Classes | Clusters:
    if recipe.method == "logs":
        samples = _net_samples(recipes, recipe)
        return Clusters(samples, *cluster_logs(samples, recipe.features, recipe.classes, recipe.components))
    plugs = (
        pore_structure(recipes.inputs, recipe.mercury)
        if recipe.mercury
        else electric[electric["rock_class"] != ""]
    )
    if plugs.empty:
        raise FitError("no table of electrical properties has a rock_class column")
    matched = plugs_on_logs(recipes.inputs, plugs, recipe.features, partial(recipes.teaches, recipe))
    plugs, silhouette = plugs.drop(matched.index[~matched["teaches"]]), None
    if recipe.mercury:
        index, dimension = plugs[_STRUCTURE].to_numpy(float).T
        names, silhouette = classify_plugs(index, dimension, recipe.classes)
        plugs = plugs.assign(rock_class=names)
    usable = matched[matched["teaches"] & ~matched["bad_hole"]]
    # Plugs that reach no log stay in, so that a class left with none is refused by name.
    placed = plugs[["well", "plug", "rock_class"]].join(usable[["md", "zone", *recipe.features]])
    return Classes(plugs, silhouette, train_classifier(placed, recipe.features, recipe.components))


def _net_samples(recipes: Recipes[ClassRecipe], recipe: ClassRecipe) -> pd.DataFrame:
    names = list(dict.fromkeys([*recipe.features, "phi"]))
    parts = []
    for well in recipes.inputs.first_runs():
        zones = [zone.mask for zone in well.zones() if recipes.teaches(recipe, well, zone.name)]
        rows = np.flatnonzero(np.any(zones, axis=0) & well.curve("net") & ~well.curve("bad_hole"))
        parts.append(feature_curves(well, names).iloc[rows[:: len(rows) // _MOST_SAMPLES + 1]])
    return pd.concat(parts, ignore_index=True) if parts else pd.DataFrame(columns=names)


def _describe_clusters(clusters: Clusters) -> dict[str, Any]:
    by_class = clusters.samples["phi"].groupby(clusters.classifier.predict(clusters.samples))
    classes = by_class.agg(samples="size", phi="mean").drop("", errors="ignore").reset_index(names="name")
    return {
        "features": clusters.classifier.features,
        "classes": classes.to_dict("records"),
        "silhouette": clusters.silhouette,
    }


def _unchecked(clusters: dict[str, Any]) -> Finding:
    means = ", ".join(f"{row['phi']:.3f} in class {row['name']}" for row in clusters["classes"])
    message = (
        f"Rock classes are clustered from the logs, and checked against no plug. Porosity averages {means}."
    )
    return Finding("warning", message, "Used. Check that each law was measured on such rock.", "rock_class")


def _class_electric_plugs(
    recipes: Recipes[ClassRecipe], fitted: dict[ClassRecipe, Classes | Clusters], electric: pd.DataFrame
) -> pd.DataFrame:
    """A plug's class is the one given, else its twin's among the classed plugs, else that of the logs."""
    names, gr = electric["rock_class"].replace("", np.nan), pd.Series(np.nan, electric.index)
    for recipe, classes in fitted.items():
        features = list(dict.fromkeys(["gr", *recipe.features]))
        matched = plugs_on_logs(recipes.inputs, electric, features, partial(recipes.teaches, recipe))
        if isinstance(classes, Classes):
            of_twins = np.append(classes.plugs["rock_class"], "")[same_plugs(electric, classes.plugs)]
            names = names.fillna(pd.Series(of_twins, electric.index, dtype="str").replace("", np.nan))
        usable = matched[matched["teaches"] & ~matched["bad_hole"]]
        of_logs = pd.Series(classes.classifier.predict(usable), usable.index, dtype="str")
        names = names.fillna(of_logs.replace("", np.nan))
        gr = gr.fillna(matched["gr"])
    return electric[IDENTITY].assign(rock_class=names.fillna("").astype("str"), gr=gr)


def _findings(recipe: ClassRecipe, classes: Classes, electric: pd.DataFrame) -> list[Finding]:
    training, faults = classes.training, []
    if training.accuracy <= training.majority_accuracy:
        message = (
            "The logs tell the rock classes no better than the commonest class does: "
            f"cross-validation accuracy {training.accuracy:.0%} against {training.majority_accuracy:.0%}."
        )
        faults.append((message, "Used all the same. Try other features, or one model for all rock."))
    if classes.silhouette is not None and classes.silhouette < MIN_SILHOUETTE:
        message = f"The plugs do not fall into distinct rock classes (silhouette {classes.silhouette:.2f})."
        faults.append((message, "They were divided all the same."))
    if outliers := int((classes.plugs["rock_class"] == "").sum()):
        message = (
            f"{outliers} of {len(classes.plugs)} plugs are far from all others, and too few for a rock class."
        )
        faults.append((message, "Left out of the classes. On the logs, such rock gets the nearest class."))
    if "rt" in recipe.features:
        message = "Resistivity is a rock-class feature, so the same rock may change class at a fluid contact."
        faults.append((message, "Used. Remove it unless all the zone holds one fluid."))
    if recipe.mercury and (electric["rock_class"] != "").any():
        message = (
            "The tables of electrical properties name rock classes, which need not be those made from core."
        )
        faults.append(
            (message, 'Their plugs keep them. Set [rock_classes] method = "given" to carry them to the logs.')
        )
    return [Finding("warning", message, action, curve="rock_class") for message, action in faults]


def _describe(recipe: ClassRecipe, classes: Classes, depth_unit: str) -> dict[str, Any]:
    training, classifier = classes.training, classes.training.classifier
    structure = classes.plugs.reindex(columns=["rock_class", *_STRUCTURE])
    by_class = structure[structure["rock_class"] != ""].groupby("rock_class")
    summary = by_class.mean().assign(plugs=by_class.size()).reset_index(names="name")
    scores = {
        f"f{number}": values for number, values in enumerate(classifier.components(training.plugs).T, 1)
    }
    points = training.plugs[["well", "plug", "md", "rock_class", "held_out"]].join(structure[_STRUCTURE])
    points = points.assign(md=length_in(points["md"].to_numpy(float), depth_unit), **scores)
    return {
        "method": recipe.method,
        "zones": sorted(set(training.plugs["zone"])),
        "classes": summary.to_dict("records"),
        "silhouette": classes.silhouette,
        "mercury_pressure": recipe.mercury and recipe.mercury.pressure,
        "features": recipe.features,
        "scaling": {"centre": classifier.centre, "scale": classifier.scale},
        "components": [
            {"explained": explained, "loadings": dict(zip(recipe.features, loadings, strict=True))}
            for explained, loadings in zip(classifier.explained, classifier.loadings, strict=True)
        ],
        "validation": {
            "scheme": training.folds.scheme,
            "folds": len(training.folds.masks),
            "plugs": len(training.plugs),
            "accuracy": training.accuracy,
            "majority_accuracy": training.majority_accuracy,
        },
        "points": points.round(5).to_dict("list"),
    }


STAGE = FieldStage(
    name="rock_classes",
    compute=_compute,
    needs=("qc", "porosity", "core"),
    settings=("rock_classes", "swir", "field.hydrocarbon", "field.depth_unit"),
    tables=("core", "micp", *LABORATORY_TABLES),
    when=lambda settings, tables: settings.rock_classes.method != "none",
    learns_from=_teaches,
)
