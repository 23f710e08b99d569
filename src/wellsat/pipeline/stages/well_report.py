"""Writes a well's page of the report, from the same curves and tables that the results publish."""

from wellsat.petrolib.report.outline import outline
from wellsat.petrolib.report.pages.well import well_page
from wellsat.petrolib.report.results import WELL_TABLES, Field, Record, Row, WellResults, read_curves, rows_of
from wellsat.pipeline.stage import Output, WellInputs, WellStage
from wellsat.pipeline.store import PUBLISHED
from wellsat.pipeline.tabular import in_depth_unit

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


STAGE = WellStage(
    name="well_report",
    compute=_well_report,
    needs=_SOURCES,
    settings=("field",),
    when=lambda settings, tables: settings.output.report,
    essential=False,
)
