"""Writes report.html and the report's other field-wide pages."""

from wellsat.petrolib.report.results import ResultFiles
from wellsat.petrolib.report.site import field_pages
from wellsat.pipeline.stage import FieldInputs, FieldStage, Output
from wellsat.pipeline.store import PUBLISHED


def _report(inputs: FieldInputs) -> Output:
    outlines = {well.record.stem: well.required("well_report").facts["outline"] for well in inputs.wells()}
    pages = field_pages(ResultFiles(inputs.run.files, inputs.run.description), outlines)
    return Output(files={PUBLISHED + name: page for name, page in pages.items()})


STAGE = FieldStage(
    name="report",
    compute=_report,
    needs=("well_report",),
    learns_from=lambda candidate: True,
    reads_run=True,
    when=lambda settings, tables: settings.output.report,
)
