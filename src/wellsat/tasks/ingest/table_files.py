"""Reads one input table, and hashes each well's rows so that an edit reaches only the wells it touches."""

import math
from typing import Any

import pandas as pd

from wellsat.engine.sources import FileInputs
from wellsat.engine.store import Output, digest
from wellsat.petrolib.io.tables import KINDS, read_table
from wellsat.wells.reader import ROWS


def compute(file: FileInputs) -> Output:
    try:
        # Most of these tables are small, and Arrow's strings cost more to set up than they save.
        with pd.option_context("mode.string_storage", "python"):
            table = read_table(path=file.source.path, **file.options)
    finally:
        file.source.check_unchanged()
    frame = table.frame
    columns = {name: column.tolist() for name, column in frame.items()}
    rows_of: dict[str, list[tuple[Any, ...]]] = {}
    for well, row in zip(columns["well"], zip(*columns.values(), strict=True), strict=True):
        rows_of.setdefault(well, []).append(row)
    names = list(columns)
    facts: dict[str, Any] = {"wells": {well: digest(names, repr(rows)) for well, rows in rows_of.items()}}
    # What planning needs, so that a rerun opens no Parquet file.
    facts["uwis"] = table.uwis
    if (kind := KINDS[file.options["kind"]]).dated:
        at = names.index(kind.date_column)
        facts["dates"] = {well: sorted({row[at] for row in rows}) for well, rows in rows_of.items()}
    if file.options["kind"] == "wells":
        facts["rows"] = frame.astype(object).where(frame.notna(), None).to_dict("records")
    elif file.options["kind"] == "tops":
        facts["zones"] = frame["zone"].unique().tolist()
    elif file.options["kind"] == "surveys":
        facts["heads"] = {
            well: {key: _first(rows, names.index(key)) for key in ("kb", "x", "y")}
            for well, rows in rows_of.items()
        }
    return Output(tables={ROWS: frame}, facts=facts, findings=table.findings)


def _first(rows: list[tuple[Any, ...]], column: int) -> float | None:
    return next((row[column] for row in rows if not math.isnan(row[column])), None)
