"""The stages in the order they run."""

import importlib
import importlib.util
from typing import Any

from wellsat.pipeline.stage import FieldStage, WellStage
from wellsat.pipeline.stages import ingest, tables
from wellsat.pipeline.stages.export import export_stage
from wellsat.pipeline.store import Output


def _load(names: str) -> list[WellStage | FieldStage]:
    modules = [f"wellsat.pipeline.stages.{name}" for name in names.split()]
    return [importlib.import_module(name).STAGE for name in modules if importlib.util.find_spec(name)]


_INTERPRETATION = _load(
    "qc normalisation porosity core rock_classes calibration swir_training swir water saturation comparison "
    "spectrum_fit spectrum thresholds fluids uncertainty validation timelapse"
)
STAGES = (*_INTERPRETATION, export_stage(_INTERPRETATION), *_load("las well_report collect workbook report"))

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
