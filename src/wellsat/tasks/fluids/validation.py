"""Every fluid method scored against the well tests."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.parquet import read_arrow
from wellsat.engine.stage import FieldInputs, FieldStage, Output
from wellsat.engine.store import json_bytes
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids import METHODS, fluid_names
from wellsat.petrolib.fluids.column import CLASSES
from wellsat.petrolib.fluids.validation import score
from wellsat.petrolib.io.result_tables import in_depth_unit
from wellsat.tasks.fluids.well_tests import has_tests

FORMAT_VERSION = 1
_PLACE = ["well", "logged", "test", "zone", "top_md", "base_md"]
_COLUMNS = [*_PLACE, "tested", "water_cut", "predicted", "agrees", *METHODS]


def compute(inputs: FieldInputs) -> Output:
    every = pd.DataFrame(_rows(inputs), columns=_COLUMNS)
    usable = (every["zone"] != "") & (every["tested"] != "unknown")
    table = every[usable]
    wrong = table.loc[table["tested"] != table["predicted"], [*_PLACE, "tested", "predicted"]]
    names = fluid_names(inputs.settings.field.hydrocarbon)
    fit = inputs.entry("thresholds")
    report = {
        "format_version": FORMAT_VERSION,
        "classes": names[: len(CLASSES)],
        "method": inputs.settings.fluids.method,
        "tests": len(table),
        "wells": table["well"].nunique(),
        "methods": _scores(table, names),
        "disagreements": in_depth_unit(wrong, inputs.settings.field.depth_unit).to_dict("records"),
        "thresholds": fit.facts if fit and fit.facts else None,
    }
    return Output(
        tables={"results/tests": table},
        files={"results/validation.json": json_bytes(report)},
        findings=[
            *map(_disagreement, wrong.itertuples()),
            *map(_left_out, every[~usable].itertuples()),
            *_without_results(inputs),
        ],
    )


def _rows(inputs: FieldInputs) -> list[dict[str, Any]]:
    return [
        row
        | {
            "well": well.logging_run.well,
            "logged": well.logging_run.logged,
            "agrees": row["tested"] == row["predicted"],
        }
        for well in inputs.wells()
        if "tested" in well.required("fluids").table_names()
        for row in read_arrow(well.required("fluids").table_path("tested")).to_pylist()
    ]


def _scores(table: pd.DataFrame, names: Sequence[str]) -> dict[str, Any]:
    """Of the methods that have the logs to read any test at all."""

    def codes(column: str) -> np.ndarray:
        return np.array([names.index(name) for name in table[column]])

    able = [method for method in METHODS if table[method].isin(names[: len(CLASSES)]).any()]
    return {method: score(codes("tested"), codes(method)) for method in able}


def _disagreement(row: Any) -> Finding:
    message = f"A well test gave {row.tested} where the logs read {row.predicted}"
    action = "The reading is unchanged; see tests.csv. To follow the test, override the layer."
    return Finding("info", message, action, "fluid", well=row.well, top_md=row.top_md, base_md=row.base_md)


def _left_out(row: Any) -> Finding:
    fault = "has neither a fluid nor a water cut" if row.zone else "lies outside the logged zones"
    place = {"well": row.well, "top_md": row.top_md, "base_md": row.base_md}
    return Finding("warning", f"A well test {fault}", "Left out of the scores.", "fluid", **place)


def _without_results(inputs: FieldInputs) -> list[Finding]:
    missing = set(inputs.table("tests").get("well", ())) - {
        logging_run.well for logging_run in inputs.logging_runs
    }
    message = "The well has tests but no results"
    return [
        Finding("warning", message, "Left out of the scores.", "fluid", well=well) for well in sorted(missing)
    ]


STAGE = FieldStage(
    name="validation",
    compute=compute,
    needs=("thresholds", "fluids"),
    settings=("fluids.method", "field.hydrocarbon", "field.depth_unit"),
    tables=("tests",),
    when=lambda settings, tables: "tests" in tables,
    learns_from=has_tests,
)
