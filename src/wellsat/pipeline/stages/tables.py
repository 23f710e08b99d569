"""Reads one input table, and hashes each well's rows so that an edit reaches only the wells it touches."""

import hashlib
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
    frame = table.frame.reset_index(drop=True)
    row_hashes = pd.util.hash_pandas_object(frame, index=False).to_numpy()
    facts: dict[str, Any] = {
        "wells": {
            well: digest(list(frame.columns), hashlib.sha256(row_hashes[rows].tobytes()).hexdigest())
            for well, rows in frame.groupby("well", sort=False).indices.items()
        }
    }
    # What planning needs, so that a rerun opens no Parquet file.
    if file.options["kind"] == "wells":
        facts["rows"] = frame.astype(object).where(frame.notna(), None).to_dict("records")
    elif file.options["kind"] == "tops":
        facts["zones"] = frame["zone"].unique().tolist()
    elif file.options["kind"] == "surveys":
        facts["heads"] = frame.groupby("well")[["kb", "x", "y"]].first().to_dict("index")
    return Output(tables={ROWS: frame}, facts=facts, findings=table.findings)
