"""Trains and scores a forest for each [swir] recipe in use, stores it as tables, and writes swir.json."""

from dataclasses import asdict
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from wellsat.engine.parquet import read_arrow
from wellsat.engine.recipes import Recipes, key_of
from wellsat.engine.stage import Candidate, FieldInputs, FieldStage, Output
from wellsat.engine.store import Entry, json_bytes
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.result_tables import length_in
from wellsat.petrolib.swir.applicability import KnownRock
from wellsat.petrolib.swir.forest import MAX_LEAVES, Forest
from wellsat.petrolib.swir.labels import DEFAULT_HEIGHT, MAX_WET_SHARE, WET_SW
from wellsat.petrolib.swir.poroperm import PoroPerm
from wellsat.petrolib.swir.training import SwirModel, Training, train_on_logs, train_on_plugs
from wellsat.tasks.swir.recipes import ForestRecipe, forest_recipe
from wellsat.tasks.swir.samples import Samples, labelled_samples

_SPLIT_COLUMNS = ["tree", "feature", "threshold", "first", "stop"]
FORMAT_VERSION = 1
MAX_PUBLISHED_POINTS = 2000
_FAILURE = (
    'The Swir forest cannot be trained: {}. Add labels, or set [swir] method = "buckles" or "constant".'
)
_RULES = {"buckles": "Buckles' rule", "constant": "the mean", "random_forest": "the random forest"}


def model_tables(key: str, model: SwirModel) -> dict[str, pd.DataFrame]:
    return {
        f"splits-{key}": pd.DataFrame(model.forest.splits, columns=_SPLIT_COLUMNS),
        f"leaves-{key}": pd.DataFrame({"value": model.forest.leaves.ravel()}),
    }


def model_facts(model: SwirModel) -> dict[str, Any]:
    # The ranges are a list because their order is that of the forest's columns.
    return {
        "ranges": list(model.ranges.items()),
        "poroperm": model.poroperm and asdict(model.poroperm),
        "known": model.known and asdict(model.known),
    }


def load_model(entry: Entry, key: str) -> SwirModel:
    facts = entry.facts["models"][key]
    return SwirModel(
        _forest(entry.table_path(f"splits-{key}"), entry.table_path(f"leaves-{key}")),
        {name: (low, high) for name, (low, high) in facts["ranges"]},
        PoroPerm(**facts["poroperm"]) if facts["poroperm"] else None,
        KnownRock(**facts["known"]),
    )


@lru_cache(maxsize=8)  # an entry's path holds the hash of all that made it, so it cannot go stale
def _forest(splits: Path, leaves: Path) -> Forest:
    table = read_arrow(splits)
    return Forest(
        np.column_stack([table[name].to_numpy() for name in _SPLIT_COLUMNS]),
        read_arrow(leaves)["value"].to_numpy().reshape(-1, MAX_LEAVES),
    )


class Trained(NamedTuple):
    training: Training
    samples: Samples


def _has_labels(candidate: Candidate) -> bool:
    wanted = {s.swir.labels for s in candidate.field_settings if s.swir.method in ("random_forest", "auto")}
    if "log_nmr" in wanted and {"mbvi", "mphi"} <= set(candidate.entries["qc"].facts["roles"]):
        return True
    return not wanted.isdisjoint(candidate.entries["core"].facts["labels"])


def _compute(inputs: FieldInputs) -> Output:
    recipes = Recipes(inputs, forest_recipe)
    fitted, refused = recipes.fit_each(partial(_train_or_give_way, recipes), _FAILURE)
    tables: dict[str, pd.DataFrame] = {}
    models, described, findings = {}, [], []
    for recipe, trained in fitted.items():
        if isinstance(trained, Finding):
            findings.append(trained)
            continue
        training, key = trained.training, key_of(recipe)
        tables |= model_tables(key, training.model)
        models[key] = model_facts(training.model) | {
            "method": training.best if recipe.auto else "random_forest",
            "errors": training.errors,
            "bulk_volume_water": training.bulk_volume_water,
            "value": training.mean,
            "grounds": f"{training.held_out['scored'].sum()} values of {recipe.labels}",
        }
        noted = _findings(recipe, trained)
        warnings = [finding.message for finding in noted if finding.severity == "warning"]
        described.append(
            _describe(recipe, trained, inputs.settings.field.depth_unit) | {"warnings": warnings}
        )
        findings += noted
    published = {"format_version": FORMAT_VERSION, "models": described, "refused": list(refused.values())}
    return Output(
        tables=tables,
        facts={"models": models, "refused": refused},
        files={"results/swir.json": json_bytes(published)},
        findings=findings,
    )


def _train_or_give_way(recipes: Recipes[ForestRecipe], recipe: ForestRecipe) -> Trained | Finding:
    try:
        return _train(recipes, recipe)
    except FitError as error:
        if not recipe.auto:
            raise
        action = "Buckles' rule is used, not fitted. Add labels, or set swir.bulk_volume_water."
        return Finding("warning", f"Swir cannot be fitted: {error}.", action, "swir")


def _train(recipes: Recipes[ForestRecipe], recipe: ForestRecipe) -> Trained:
    samples = labelled_samples(recipes.inputs, recipe, partial(recipes.teaches, recipe))
    try:
        if samples.on_logs:
            training = train_on_logs(samples.rows, recipe.features, trees=recipe.trees, seed=recipe.seed)
        else:
            training = train_on_plugs(samples.rows, trees=recipe.trees, seed=recipe.seed)
    except FitError as error:
        raise FitError(f"{error} (left out: {samples.account})" if samples.left_out else str(error)) from None
    return Trained(training, samples)


def _findings(recipe: ForestRecipe, trained: Trained) -> list[Finding]:
    training, samples = trained
    rows, note = samples.rows, partial(Finding, curve="swir")
    findings = [_verdict(recipe, training)]
    if recipe.mercury and not recipe.mercury.stated:
        message = "[swir] does not say at which height or pressure the MICP curves are to be read."
        action = f"Read at {DEFAULT_HEIGHT:.0f} m above free water. Set swir.height to that of the column."
        findings.append(note("warning", message, action))
    if recipe.labels == "core_sw":
        reservoir = rows["swir"][rows["net"]]
        if (wet := int((reservoir > WET_SW).sum())) > MAX_WET_SHARE * len(reservoir):
            message = (
                f"{wet} of {len(reservoir)} core Sw values in net rock are above {WET_SW}. If they are "
                "from the transition zone or the water leg, Swir is too high and water can read as oil."
            )
            findings.append(
                note("warning", message, "Used. Set [swir] labels_above_tvdss to leave them out.")
            )
    if not samples.on_logs:
        message = "Most plugs with a measured Swir have no depth in a well with logs."
        action = (
            "Trained on their porosity and permeability, not on [swir] features, and applied by log porosity."
        )
        findings.append(note("warning" if rows["md"].notna().all() else "info", message, action))
    # In a field of one well, a table that names none is taken to be that well's.
    if not samples.on_logs and rows["md"].isna().all() and rows["well"].nunique() == 1:
        message = (
            f"Swir is fitted to {len(rows)} plugs that have no depth, so the cross-validation error holds "
            "only if they are of this field's rock."
        )
        action = "Used. With a [permeability] method, unlike rock is flagged in swir_extrapolated."
        findings.append(note("warning", message, action))
    if samples.left_out:
        findings.append(
            note("info", f"Measurements of Swir left out: {samples.account}.", f"Trained on {len(rows)}.")
        )
    return findings


def _verdict(recipe: ForestRecipe, training: Training) -> Finding:
    errors, scored = training.errors, int(training.held_out["scored"].sum())
    scores = ", ".join(f"{error:.3f} for {_RULES[method]}" for method, error in reversed(errors.items()))
    scores = (
        f"cross-validation RMSE {scores}, on {scored} {'values in net rock' if training.on_net else 'values'}"
    )
    if recipe.auto:
        return Finding("info", f"Swir is by {_RULES[training.best]}: {scores}.", "See swir.json.", "swir")
    if not training.unbeaten:
        return Finding("info", f"Swir by the random forest: {scores}.", "See swir.json.", "swir")
    rivals = " or ".join(_RULES[method] for method in training.unbeaten)
    message = f"Swir by the random forest is hardly or no better than {rivals}: {scores}."
    return Finding(
        "warning", message, 'Used all the same. Set swir.method = "auto" to take the best.', "swir"
    )


def _describe(recipe: ForestRecipe, trained: Trained, depth_unit: str) -> dict[str, Any]:
    training, samples = trained
    model, held_out = training.model, training.held_out
    shown = held_out.iloc[np.unique(np.linspace(0, len(held_out) - 1, MAX_PUBLISHED_POINTS).astype(int))]
    shown = shown.assign(md=length_in(shown["md"].to_numpy(float), depth_unit))
    buckles = asdict(training.buckles_score) if training.buckles_score else {}
    return {
        "labels": recipe.labels,
        "route": "logs" if samples.on_logs else "porosity_permeability",
        "features": list(model.ranges),
        "samples": len(held_out),
        "left_out": samples.left_out,
        "wells": sorted(set(held_out["well"]) - {""}),
        "zones": sorted(set(samples.rows["zone"])) if samples.on_logs else [],
        "window": float(length_in(np.array(recipe.window), depth_unit)),
        "trees": recipe.trees,
        "seed": recipe.seed,
        "mercury_pressure": recipe.mercury and recipe.mercury.pressure,
        "porosity_permeability": model.poroperm and asdict(model.poroperm),
        "validation": {
            "scheme": training.folds.scheme,
            "folds": len(training.folds.masks),
            **asdict(training.score),
            **{f"mean_{name}": value for name, value in asdict(training.mean_score).items()},
            **{f"buckles_{name}": value for name, value in buckles.items()},
            "better_than_mean": training.better_than_mean,
            "best": training.best,
            "scored": int(held_out["scored"].sum()),
            "on_net": training.on_net,
        },
        "used": training.best if recipe.auto else "random_forest",
        "bulk_volume_water": training.bulk_volume_water,
        "mean": training.mean,
        "importance": training.importance,
        "training_range": model.ranges,
        "held_out": shown.round(5).to_dict("list"),
    }


STAGE = FieldStage(
    name="swir_training",
    compute=_compute,
    needs=("qc", "porosity", "core"),
    settings=("swir", "cutoffs.porosity", "field.hydrocarbon", "field.depth_unit"),
    tables=("core", "micp"),
    learns_from=_has_labels,
)
