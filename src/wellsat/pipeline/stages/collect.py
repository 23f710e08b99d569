"""Joins the wells' tables into the field's CSV files, and every finding into qc.csv."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa

from wellsat.pipeline.parquet import read_arrow
from wellsat.pipeline.stage import FieldInputs, FieldStage, Output, Record
from wellsat.pipeline.tabular import result_csv

_QC_COLUMNS = ["well", "logged", "file", "curve", "top_md", "base_md", "severity", "message", "action"]


def _collect(inputs: FieldInputs) -> Output:
    tables = {name: _joined(parts) for name, parts in inputs.run.tables.items()}
    rows = [vars(finding) | {"logged": logged} for logged, finding in inputs.run.findings]
    tables["qc"] = pd.DataFrame(rows, columns=_QC_COLUMNS).astype({"top_md": float, "base_md": float})
    unit = inputs.settings.field.depth_unit
    return Output(files={f"results/{name}.csv": result_csv(table, unit) for name, table in tables.items()})


def _joined(parts: Sequence[tuple[Record | None, Path]]) -> pd.DataFrame:
    tables = [_labelled(read_arrow(path), record) for record, path in parts]
    filled = [table for table in tables if table.num_rows] or tables[:1]  # an empty table's types are a guess
    joined = pa.concat_tables(filled, promote_options="permissive")
    return joined.to_pandas(ignore_metadata=True, integer_object_nulls=True)


def _labelled(table: pa.Table, record: Record | None) -> pa.Table:
    if record is None:
        return table
    labels = {"well": record.well, "logged": record.logged}
    rest = {name: table[name] for name in table.column_names if name not in labels}
    return pa.table({name: pa.repeat(text, table.num_rows) for name, text in labels.items()} | rest)


STAGE = FieldStage(name="collect", compute=_collect, settings=("field.depth_unit",), reads_run=True)
