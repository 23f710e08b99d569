"""The report: a page for each well, then those of the field, from what the results publish."""

from functools import cache, partial

from wellsat.engine.parquet import read_arrow
from wellsat.engine.stage import EVERY_RUN, FieldInputs, FieldStage, Output, WellInputs, WellStage
from wellsat.engine.store import PUBLISHED, Entry
from wellsat.petrolib.report.outline import outline
from wellsat.petrolib.report.pages.well import well_page
from wellsat.petrolib.report.results import (
    DatedWell,
    Field,
    ResultFiles,
    Row,
    WellResults,
    published_rows,
    read_curves,
)
from wellsat.petrolib.report.site import field_pages


def _well_report(inputs: WellInputs) -> Output:
    logging_run, field = inputs.logging_run, inputs.settings.field
    well = WellResults(
        Field(field.name, field.depth_unit, field.hydrocarbon, field.synthetic),
        DatedWell(logging_run.well, logging_run.logged, logging_run.stem, inputs.has_datum, logging_run.uwi),
        read_curves(inputs.required("export").path(f"{PUBLISHED}curves/{logging_run.stem}.parquet")),
        cache(partial(_rows, inputs)),
    )
    files = {PUBLISHED + name: page for name, page in well_page(well).items()}
    return Output(files=files, facts={"outline": outline(well)})


def _rows(inputs: WellInputs, table: str) -> list[Row]:
    for entry in reversed(list(inputs.upstream.values())):
        if isinstance(entry, Entry) and PUBLISHED + table in entry.table_names():
            stored = read_arrow(entry.table_path(PUBLISHED + table))
            return published_rows(stored, inputs.settings.field.depth_unit, inputs.has_datum)
    return []


def well_pages_stage(earlier: tuple[str, ...]) -> WellStage:
    """`earlier` names the well stages, any of which may give a table that the page shows."""
    return WellStage(
        name="well_report",
        runs=EVERY_RUN,
        compute=_well_report,
        needs=(*earlier, "export"),
        settings=("field",),
        when=lambda settings, tables: settings.output.report,
        essential=False,
    )


def _report(inputs: FieldInputs) -> Output:
    outlines = {
        well.logging_run.stem: well.required("well_report").facts["outline"] for well in inputs.wells()
    }
    pages = field_pages(ResultFiles(inputs.so_far.files, inputs.so_far.description), outlines)
    return Output(files={PUBLISHED + name: page for name, page in pages.items()})


FIELD_PAGES = FieldStage(
    name="report",
    runs=EVERY_RUN,
    compute=_report,
    needs=("well_report",),
    learns_from=lambda candidate: True,
    reads_run=True,
    when=lambda settings, tables: settings.output.report,
)
