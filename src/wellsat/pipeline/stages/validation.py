"""Every fluid method against the well tests."""

from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids import METHODS, fluid_names
from wellsat.petrolib.fluids.column import CLASSES, WATER
from wellsat.petrolib.fluids.validation import score
from wellsat.pipeline import fluid_inputs
from wellsat.pipeline.stage import FieldInputs, FieldStage, Output
from wellsat.pipeline.store import json_bytes
from wellsat.pipeline.tabular import in_depth_unit
from wellsat.pipeline.well_tests import TestedWell, has_tests, tested_wells

FORMAT_VERSION = 1
_PLACE = ["well", "logged", "test", "zone", "top_md", "base_md"]
_COLUMNS = [*_PLACE, "tested", "water_cut", "predicted", "agrees", *METHODS]


def compute(inputs: FieldInputs) -> Output:
    rows, scored = [], []
    for well in tested_wells(inputs, list(METHODS)):
        rows += _rows(well)
        scored += [line for test in well.tests for line in test.rows.index]
    table = pd.DataFrame(rows, columns=_COLUMNS)
    methods = {
        method: score(table["tested"].to_numpy(), table[method].to_numpy())
        for method in METHODS
        if (table[method] <= WATER).any()
    }
    names = fluid_names(inputs.settings.field.hydrocarbon)
    table = table.assign(**{c: [names[code] for code in table[c]] for c in ("tested", "predicted", *METHODS)})
    wrong = table.loc[~table["agrees"].astype(bool), [*_PLACE, "tested", "predicted"]]
    fit = inputs.entry("thresholds")
    report = {
        "format_version": FORMAT_VERSION,
        "classes": names[: len(CLASSES)],
        "method": inputs.settings.fluids.method,
        "tests": len(table),
        "wells": table["well"].nunique(),
        "methods": methods,
        "disagreements": in_depth_unit(wrong, inputs.settings.field.depth_unit).to_dict("records"),
        "thresholds": fit.facts if fit and fit.facts else None,
    }
    return Output(
        tables={"results/tests": table},
        files={"results/validation.json": json_bytes(report)},
        findings=[
            *map(_disagreement, wrong.itertuples()),
            *_left_out(inputs.table("tests").drop(index=scored)),
        ],
    )


def _rows(well: TestedWell) -> list[dict[str, Any]]:
    rules = [fluid_inputs.zone_rules(well.inputs, zone) for zone, _ in well.zones]
    read = {method: well.read(rules, [method] * len(rules)) for method in METHODS}
    rows = []
    for number, test in enumerate(well.tests):
        readings = {method: int(read[method][number]) for method in METHODS}
        predicted = readings[test.zone.settings.fluids.method]
        place = {
            "well": well.inputs.record.well,
            "logged": well.inputs.record.logged,
            "test": test.rows["test"].iloc[0],
            "zone": test.zone.name,
            "top_md": test.rows["top_md"].min(),
            "base_md": test.rows["base_md"].max(),
        }
        result = {"tested": test.fluid, "water_cut": test.rows["water_cut"].mean(), "predicted": predicted}
        rows.append(place | result | {"agrees": predicted == test.fluid} | readings)
    return rows


def _disagreement(row: Any) -> Finding:
    message = f"A well test gave {row.tested} where the logs read {row.predicted}"
    action = "The reading is unchanged; see tests.csv. To follow the test, override the layer."
    return Finding("info", message, action, "fluid", well=row.well, top_md=row.top_md, base_md=row.base_md)


def _left_out(rows: pd.DataFrame) -> list[Finding]:
    def reason(row: Any) -> str:
        if not row.fluid and np.isnan(row.water_cut):
            return "A well test has neither a fluid nor a water cut"
        return "A well test lies outside the logged zones, or its well has no results"

    action = "Left out of the scores."
    return [
        Finding("warning", reason(row), action, "", row.file, row.well, row.top_md, row.base_md)
        for row in rows.itertuples()
    ]


STAGE = FieldStage(
    name="validation",
    compute=compute,
    needs=(*fluid_inputs.NEEDS, "thresholds"),
    settings=(*fluid_inputs.SETTINGS, "field.depth_unit"),
    tables=("tests",),
    when=lambda settings, tables: "tests" in tables,
    learns_from=has_tests,
)
