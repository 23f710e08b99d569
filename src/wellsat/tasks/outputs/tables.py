"""The result tables: joined into the field's CSV files, then exported as a workbook and as well tops."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from wellsat.engine.parquet import read_arrow
from wellsat.engine.stage import EVERY_RUN, FieldInputs, FieldStage, LoggingRun, Output
from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.findings import with_repeats_merged
from wellsat.petrolib.io.result_tables import read_result_table, result_csv, without_tvdss
from wellsat.petrolib.io.tops_writer import contact_tops
from wellsat.petrolib.io.workbook import workbook_bytes
from wellsat.petrolib.report.picks import holding
from wellsat.petrolib.report.results import ResultFiles

_QC_COLUMNS = ["well", "logged", "file", "curve", "top_md", "base_md", "severity", "message", "action"]
_WITH_UWI = ("contacts", "systems", "layers", "summary")
_FIRST_SHEETS = ("contacts.csv", "summary.csv", "layers.csv", "qc.csv")


def _collect(inputs: FieldInputs) -> Output:
    tables = {name: _joined(parts) for name, parts in inputs.so_far.tables.items()}
    if no_datum := [well.logging_run for well in inputs.wells() if not well.has_datum]:
        tables = {name: without_tvdss(table, _rows_of(table, no_datum)) for name, table in tables.items()}
    uwis = {logging_run.well: logging_run.uwi for logging_run in inputs.logging_runs}
    for name in tables.keys() & _WITH_UWI:
        tables[name]["uwi"] = tables[name]["well"].map(uwis).astype(str)
    rows = [
        vars(finding) | {"logged": logged}
        for (_, logged), own in groupby(inputs.so_far.findings, lambda dated: (dated[1].well, dated[0]))
        for finding in with_repeats_merged([finding for _, finding in own])
    ]
    tables["qc"] = pd.DataFrame(rows, columns=_QC_COLUMNS).astype({"top_md": float, "base_md": float})
    unit = inputs.settings.field.depth_unit
    return Output(files={f"results/{name}.csv": result_csv(table, unit) for name, table in tables.items()})


def _rows_of(table: pd.DataFrame, logging_runs: list[LoggingRun]) -> Mask:
    keys = [name for name in ("well", "logged") if name in table]
    if "well" not in keys:
        return np.zeros(len(table), bool)
    wanted = [tuple(getattr(logging_run, key) for key in keys) for logging_run in logging_runs]
    return pd.MultiIndex.from_frame(table[keys]).isin(wanted)


def _joined(parts: Sequence[tuple[LoggingRun | None, Path]]) -> pd.DataFrame:
    tables = [_labelled(read_arrow(path), logging_run) for logging_run, path in parts]
    filled = [table for table in tables if table.num_rows] or tables[:1]  # an empty table's types are a guess
    joined = pa.concat_tables(filled, promote_options="permissive")
    return joined.to_pandas(ignore_metadata=True, integer_object_nulls=True)


def _labelled(table: pa.Table, logging_run: LoggingRun | None) -> pa.Table:
    if logging_run is None:
        return table
    labels = {"well": logging_run.well, "logged": logging_run.logged}
    rest = {name: table[name] for name in table.column_names if name not in labels}
    return pa.table({name: pa.repeat(text, table.num_rows) for name, text in labels.items()} | rest)


COLLECT = FieldStage(
    name="collect",
    runs=EVERY_RUN,
    compute=_collect,
    needs=("qc",),
    learns_from=lambda candidate: True,
    settings=("field.depth_unit",),
    reads_run=True,
)


def _export(inputs: FieldInputs) -> Output:
    files, output = ResultFiles(inputs.so_far.files, inputs.so_far.description), inputs.settings.output
    written = {}
    if output.excel:
        written["results/results.xlsx"] = workbook_bytes(_about(files), _sheets(files))
    if output.tops:
        picks = read_result_table(files.paths["systems.csv"])
        zones = zip(picks["well"], picks["logged"], picks["zone"], strict=True)
        picks["hydrocarbon"] = [
            holding(files.field, files.fluids_seen.get(zone, ())).hydrocarbon for zone in zones
        ]
        tops = contact_tops(picks, files.field.depth_unit, files.field.hydrocarbon)
        tops["uwi"] = tops["well"].map(dict(zip(picks["well"], picks["uwi"], strict=True)))
        written["results/contact_tops.csv"] = tops.to_csv(index=False, lineterminator="\n").encode()
    return Output(files=written)


def _about(files: ResultFiles) -> list[tuple[str, str]]:
    return [
        ("Field", files.field.title),
        ("Depths and thicknesses", f"{files.field.depth_unit}; TVDSS is positive downwards"),
        ("Porosity, shale, saturation", "fractions"),
        ("Failed wells", f"{len(files.failed_wells)}; see the sheet wells" if files.failed_wells else "none"),
        *(
            ("Failed stage", f"{name}: {stage['error']}")
            for name, stage in files.run["failed_stages"].items()
        ),
        ("Written by", f"wellsat {files.run['versions']['wellsat']}"),
    ]


def _sheets(files: ResultFiles) -> Iterator[tuple[str, pd.DataFrame]]:
    wells = [
        {"well": name, "status": well["status"], "error": well["error"], **logging_run}
        for name, well in files.run["wells"].items()
        for logging_run in well["records"] or [{}]
    ]
    yield (
        "wells",
        pd.DataFrame(wells, columns=["well", "logged", "status", "kb", "x", "y", "region", "error", "uwi"]),
    )
    tables = sorted(name for name in files.paths if name.endswith(".csv") and "/" not in name)
    for name in dict.fromkeys([*(name for name in _FIRST_SHEETS if name in tables), *tables]):
        yield name.removesuffix(".csv"), read_result_table(files.paths[name])


WORKBOOK = FieldStage(
    name="workbook",
    compute=_export,
    settings=("output.excel", "output.tops"),
    reads_run=True,
    when=lambda settings, tables: settings.output.excel or settings.output.tops,
)
