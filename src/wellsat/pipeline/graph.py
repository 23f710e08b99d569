"""The stages in order. Field stages stand, where they can, before a well stage that does not need them."""

from typing import Any

from wellsat.pipeline.stage import FieldStage, WellStage
from wellsat.pipeline.stages import (
    calibration,
    collect,
    comparison,
    core,
    fluids,
    ingest,
    las,
    normalisation,
    porosity,
    qc,
    report,
    rock_classes,
    saturation,
    spectrum,
    spectrum_fit,
    swir,
    swir_training,
    tables,
    thresholds,
    timelapse,
    uncertainty,
    validation,
    water,
    well_report,
    workbook,
)
from wellsat.pipeline.stages.export import export_stage
from wellsat.pipeline.store import Output

_INTERPRETATION: tuple[WellStage | FieldStage, ...] = (
    qc.STAGE,
    normalisation.STAGE,
    porosity.STAGE,
    core.STAGE,
    rock_classes.STAGE,
    swir_training.STAGE,
    calibration.STAGE,
    swir.STAGE,
    water.STAGE,
    saturation.STAGE,
    comparison.STAGE,
    spectrum_fit.STAGE,
    spectrum.STAGE,
    thresholds.STAGE,
    fluids.STAGE,
    uncertainty.STAGE,
    validation.STAGE,
    timelapse.STAGE,
)
STAGES: tuple[WellStage | FieldStage, ...] = (
    *_INTERPRETATION,
    export_stage(_INTERPRETATION),
    well_report.STAGE,
    collect.STAGE,
    workbook.STAGE,
    las.STAGE,
    report.STAGE,
)

_BY_NAME = {stage.name: stage for stage in STAGES}
_FILE_READERS: dict[str, Any] = {ingest.NAME: ingest.compute, tables.NAME: tables.compute}


def compute(name: str, inputs: Any) -> Output:
    if name in _FILE_READERS:
        return _FILE_READERS[name](inputs)
    stage = _BY_NAME[name]
    output = stage.compute(inputs)
    if isinstance(stage, WellStage):
        stage.check(output, inputs)
    return output
