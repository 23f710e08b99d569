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
from wellsat.petrolib.swir.forest import MAX_LEAVES, Forest
from wellsat.petrolib.swir.labels import DEFAULT_HEIGHT
from wellsat.petrolib.swir.poroperm import PoroPerm
from wellsat.petrolib.swir.training import SwirModel, Training, train_on_logs, train_on_plugs
from wellsat.tasks.swir.recipes import ForestRecipe, forest_recipe
from wellsat.tasks.swir.samples import Samples, labelled_samples

_SPLIT_COLUMNS = ["tree", "feature", "threshold", "first", "stop"]
FORMAT_VERSION = 1
MAX_PUBLISHED_POINTS = 2000
# Reservoir rock with more water than this is seldom at irreducible saturation.
WET_SW = 0.7
MAX_WET_SHARE = 0.15
_FAILURE = (
    'The Swir forest cannot be trained: {}. Add labels, or set [swir] method = "buckles" or "constant".'
)


def model_tables(key: str, model: SwirModel) -> dict[str, pd.DataFrame]:
    return {
        f"splits-{key}": pd.DataFrame(model.forest.splits, columns=_SPLIT_COLUMNS),
        f"leaves-{key}": pd.DataFrame({"value": model.forest.leaves.ravel()}),
    }


def model_facts(model: SwirModel) -> dict[str, Any]:
    # The ranges are a list because their order is that of the forest's columns.
    return {"ranges": list(model.ranges.items()), "poroperm": model.poroperm and asdict(model.poroperm)}


def load_model(entry: Entry, key: str) -> SwirModel:
    facts = entry.facts["models"][key]
    return SwirModel(
        _forest(entry.table_path(f"splits-{key}"), entry.table_path(f"leaves-{key}")),
        {name: (low, high) for name, (low, high) in facts["ranges"]},
        PoroPerm(**facts["poroperm"]) if facts["poroperm"] else None,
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
    wanted = {s.swir.labels for s in candidate.field_settings if s.swir.method == "random_forest"}
    if "log_nmr" in wanted and {"mbvi", "mphi"} <= set(candidate.entries["qc"].facts["roles"]):
        return True
    return not wanted.isdisjoint(candidate.entries["core"].facts["labels"])


def _compute(inputs: FieldInputs) -> Output:
    recipes = Recipes(inputs, forest_recipe)
    fitted, refused = recipes.fit_each(partial(_train, recipes), _FAILURE)
    tables: dict[str, pd.DataFrame] = {}
    models, described, findings = {}, [], []
    for recipe, trained in fitted.items():
        model, key = trained.training.model, key_of(recipe)
        tables |= model_tables(key, model)
        models[key] = model_facts(model) | {"error": trained.training.score.rmse}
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
    findings = []
    if not training.better_than_mean:
        message = (
            f"The Swir forest predicts no better than the mean of its labels: held-out RMS error "
            f"{training.score.rmse:.3f} against {training.mean_score.rmse:.3f}."
        )
        findings.append(
            note("warning", message, 'Used all the same. Try other features, or method "constant".')
        )
    if recipe.mercury and not recipe.mercury.stated:
        message = "[swir] does not say at which height or pressure the mercury curves are to be read."
        action = (
            f"Read at {DEFAULT_HEIGHT:.0f} m above free water. Set height to that of the oil or gas column."
        )
        findings.append(note("warning", message, action))
    if recipe.labels == "core_sw":
        reservoir = rows["swir"][rows["net"]] if samples.on_logs else rows["swir"]
        if (wet := int((reservoir > WET_SW).sum())) > MAX_WET_SHARE * len(reservoir):
            message = (
                f"{wet} of {len(reservoir)} core Sw labels in reservoir rock are above {WET_SW}. If they are "
                "from the transition zone or the water leg, Swir is too high and water can read as oil."
            )
            findings.append(
                note("warning", message, "Used. Set [swir] labels_above_tvdss to leave them out.")
            )
    if not samples.on_logs:
        message = "Most plugs with a Swir label have no depth in a well with logs."
        action = (
            "Trained on their porosity and permeability, not on [swir] features, and applied by log porosity."
        )
        findings.append(note("warning" if rows["md"].notna().all() else "info", message, action))
    if samples.left_out:
        findings.append(note("info", f"Swir labels left out: {samples.account}.", f"Trained on {len(rows)}."))
    return findings


def _describe(recipe: ForestRecipe, trained: Trained, depth_unit: str) -> dict[str, Any]:
    training, samples = trained
    model, held_out = training.model, training.held_out
    shown = held_out.iloc[np.unique(np.linspace(0, len(held_out) - 1, MAX_PUBLISHED_POINTS).astype(int))]
    shown = shown.assign(md=length_in(shown["md"].to_numpy(float), depth_unit))
    return {
        "labels": recipe.labels,
        "route": "logs" if samples.on_logs else "porosity_permeability",
        "features": list(model.ranges),
        "samples": len(held_out),
        "left_out": samples.left_out,
        "wells": sorted(set(held_out["well"]) - {""}),
        "zones": sorted(set(samples.rows["zone"])) if samples.on_logs else [],
        "trees": recipe.trees,
        "seed": recipe.seed,
        "mercury_pressure": recipe.mercury and recipe.mercury.pressure,
        "porosity_permeability": model.poroperm and asdict(model.poroperm),
        "validation": {
            "scheme": training.folds.scheme,
            "folds": len(training.folds.masks),
            **asdict(training.score),
            **{f"mean_{name}": value for name, value in asdict(training.mean_score).items()},
            "better_than_mean": training.better_than_mean,
        },
        "importance": training.importance,
        "training_range": model.ranges,
        "held_out": shown.round(5).to_dict("list"),
    }


STAGE = FieldStage(
    name="swir_training",
    compute=_compute,
    needs=("qc", "porosity", "core"),
    settings=("swir", "field.hydrocarbon", "field.depth_unit"),
    tables=("core", "micp"),
    learns_from=_has_labels,
)
