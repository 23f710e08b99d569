"""Exports the result tables for other software: one Excel workbook, and the contacts as well tops."""

from collections.abc import Iterator

import pandas as pd

from wellsat.petrolib.io.result_tables import read_result_table
from wellsat.petrolib.io.tops_writer import contact_tops
from wellsat.petrolib.io.workbook import workbook_bytes
from wellsat.petrolib.report.results import ResultFiles
from wellsat.pipeline.stage import FieldInputs, FieldStage, Output

_FIRST_SHEETS = ("contacts.csv", "summary.csv", "layers.csv", "qc.csv")


def _export(inputs: FieldInputs) -> Output:
    files, output = ResultFiles(inputs.run.files, inputs.run.description), inputs.settings.output
    written = {}
    if output.excel:
        written["results/results.xlsx"] = workbook_bytes(_about(files), _sheets(files))
    if output.tops:
        picks = read_result_table(files.paths["systems.csv"])
        tops = contact_tops(picks, files.field.depth_unit, files.field.hydrocarbon)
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
        {"well": name, "status": well["status"], "error": well["error"], **record}
        for name, well in files.run["wells"].items()
        for record in well["records"] or [{}]
    ]
    yield (
        "wells",
        pd.DataFrame(wells, columns=["well", "logged", "status", "kb", "x", "y", "region", "error"]),
    )
    tables = sorted(name for name in files.paths if name.endswith(".csv") and "/" not in name)
    for name in dict.fromkeys([*(name for name in _FIRST_SHEETS if name in tables), *tables]):
        yield name.removesuffix(".csv"), read_result_table(files.paths[name])


STAGE = FieldStage(
    name="workbook",
    compute=_export,
    settings=("output.excel", "output.tops"),
    reads_run=True,
    when=lambda settings, tables: settings.output.excel or settings.output.tops,
)
