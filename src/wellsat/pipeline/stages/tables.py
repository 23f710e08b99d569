"""Reads one input table, and hashes each well's rows so that an edit reaches only the wells it touches."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from wellsat.petrolib.io.tables import read_table
from wellsat.pipeline.sources import Source
from wellsat.pipeline.store import Output, digest

NAME = "tables"
ROWS = "rows"


@dataclass(frozen=True)
class TableFile:
    source: Source
    options: dict[str, Any]


def compute(file: TableFile) -> Output:
    try:
        table = read_table(path=file.source.path, **file.options)
    finally:
        file.source.check_unchanged()
    frame = table.frame
    rows_of: dict[str, list[dict[str, Any]]] = {}
    names = list(frame)
    for cells in zip(*(column.tolist() for _, column in frame.items()), strict=True):
        row = dict(zip(names, cells, strict=True))
        rows_of.setdefault(row["well"], []).append(row)
    facts: dict[str, Any] = {"wells": {well: digest(repr(rows)) for well, rows in rows_of.items()}}
    # What planning needs, so that a rerun opens no Parquet file.
    if file.options["kind"] == "wells":
        facts["rows"] = frame.astype(object).where(frame.notna(), None).to_dict("records")
    elif file.options["kind"] == "tops":
        facts["zones"] = frame["zone"].unique().tolist()
    elif file.options["kind"] == "surveys":
        facts["heads"] = {
            well: {key: _first(rows, key) for key in ("kb", "x", "y")} for well, rows in rows_of.items()
        }
    return Output(tables={ROWS: frame}, facts=facts, findings=table.findings)


def _first(rows: list[dict[str, Any]], column: str) -> Any:
    return next((row[column] for row in rows if pd.notna(row[column])), None)
