"""Joins every stage's curves into one file under curves/, and lists the parameters behind them."""

from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
import pyarrow as pa

from wellsat.engine.parquet import Columns, coded_text, nullable, parquet_bytes
from wellsat.engine.stage import EVERY_RUN, Entry, Output, WellInputs, WellStage
from wellsat.petrolib.io.result_tables import length_in
from wellsat.petrolib.quantities import is_length, quantity

_ARROW_TYPES = {float: pa.float64(), bool: pa.bool_(), int: pa.int32(), str: pa.large_string()}
# Repeats of what [curves] names, which the results already hold under their own names.
_UNPUBLISHED_SUFFIX = "_given"


def export_stage(earlier: Iterable[WellStage]) -> WellStage:
    sources = [s for s in earlier if s.curves or s.optional_curves]
    # Every file has every column: a reader of the folder takes its columns from the first file.
    columns = {
        name: quantity(name).type
        for stage in sources
        for name in (*stage.curves, *stage.optional_curves)
        if not name.startswith("_") and not name.endswith(_UNPUBLISHED_SUFFIX)
    }
    return WellStage(
        name="export",
        runs=EVERY_RUN,
        compute=partial(_export, columns),
        needs=tuple(stage.name for stage in sources),
        settings=("field.depth_unit",),
    )


def _export(columns: Mapping[str, type], inputs: WellInputs) -> Output:
    logging_run, curves = inputs.logging_run, inputs.arrow_curves
    samples = len(curves["md"])
    everywhere = np.zeros(samples, np.int32)
    table = {
        "well": coded_text(everywhere, [logging_run.well]),
        "logged": coded_text(everywhere, [logging_run.logged]),
    }
    for name, kind in columns.items():
        if name not in curves or (name == "tvdss" and not inputs.required("qc").facts["has_datum"]):
            table[name] = pa.nulls(samples, _ARROW_TYPES[kind])
        elif kind is float:
            values = inputs.curve(name).astype(float, copy=False)
            values = length_in(values, inputs.settings.field.depth_unit) if is_length(name) else values
            table[name] = nullable(values, ~np.isnan(values))
        else:
            table[name] = curves[name] if kind is str else curves[name].cast(_ARROW_TYPES[kind])
    content = parquet_bytes(pa.table(table), "snappy", arrow_types=False)
    return Output(
        files={f"results/curves/{logging_run.stem}.parquet": content},
        tables={"results/parameters": _parameters(inputs)},
    )


def _parameters(inputs: WellInputs) -> Columns:
    """The values that each stage used in each zone, whether given, picked or fitted."""
    entries = {stage: entry for stage, entry in inputs.upstream.items() if isinstance(entry, Entry)}
    rows = [
        (zone, stage, name, f"{value:.6g}" if isinstance(value, float) else str(value))
        for stage, entry in entries.items()
        for zone, facts in entry.facts.get("zones", {}).items()
        for name, value in _flattened(facts)
    ]
    return {
        name: [row[index] for row in rows]
        for index, name in enumerate(("zone", "stage", "parameter", "value"))
    }


def _flattened(facts: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in facts.items():
        if isinstance(value, dict):
            yield from _flattened(value, "" if name == "parameters" else f"{prefix}{name}.")
        elif value is not None and not isinstance(value, list):
            yield prefix + name, value
