"""The report: a page for each well, then those of the field, from what the results publish."""

from wellsat.engine.stage import FieldInputs, FieldStage, Output, WellInputs, WellStage
from wellsat.engine.store import PUBLISHED
from wellsat.petrolib.io.result_tables import in_depth_unit
from wellsat.petrolib.report.outline import outline
from wellsat.petrolib.report.pages.well import well_page
from wellsat.petrolib.report.results import (
    WELL_TABLES,
    Field,
    Record,
    ResultFiles,
    Row,
    WellResults,
    read_curves,
    rows_of,
)
from wellsat.petrolib.report.site import field_pages

_SOURCES = ("core", "spectrum", "fluids", "uncertainty", "export")


def _well_report(inputs: WellInputs) -> Output:
    record, field = inputs.record, inputs.settings.field
    well = WellResults(
        Field(field.name, field.depth_unit, field.hydrocarbon, field.synthetic),
        Record(record.well, record.logged, record.stem, record.kb is not None),
        read_curves(inputs.required("export").path(f"{PUBLISHED}curves/{record.stem}.parquet")),
        _tables(inputs),
    )
    files = {PUBLISHED + name: page for name, page in well_page(well).items()}
    return Output(files=files, facts={"outline": outline(well)})


def _tables(inputs: WellInputs) -> dict[str, list[Row]]:
    entries = [entry for stage in _SOURCES if (entry := inputs.entry(stage))]
    return {
        name: rows_of(in_depth_unit(entry.table(PUBLISHED + name), inputs.settings.field.depth_unit))
        for entry in entries
        for name in WELL_TABLES
        if PUBLISHED + name in entry.table_names()
    }


WELL_PAGES = WellStage(
    name="well_report",
    compute=_well_report,
    needs=_SOURCES,
    settings=("field",),
    when=lambda settings, tables: settings.output.report,
    essential=False,
)


def _report(inputs: FieldInputs) -> Output:
    outlines = {well.record.stem: well.required("well_report").facts["outline"] for well in inputs.wells()}
    pages = field_pages(ResultFiles(inputs.run.files, inputs.run.description), outlines)
    return Output(files={PUBLISHED + name: page for name, page in pages.items()})


FIELD_PAGES = FieldStage(
    name="report",
    compute=_report,
    needs=("well_report",),
    learns_from=lambda candidate: True,
    reads_run=True,
    when=lambda settings, tables: settings.output.report,
)
