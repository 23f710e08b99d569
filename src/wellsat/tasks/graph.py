"""The whole interpretation, in order. A new stage is a module in its step's package, and a name here."""

from typing import Any

from wellsat.engine.stage import FieldStage, Output, WellStage
from wellsat.tasks.calibration import rock_electric
from wellsat.tasks.fluids import layers, spectrum, spectrum_fit, thresholds, uncertainty, validation
from wellsat.tasks.ingest import log_files, table_files
from wellsat.tasks.outputs import completeness, curves, las, report, tables
from wellsat.tasks.porosity import core, normalisation, rock_properties
from wellsat.tasks.qc import log_checks
from wellsat.tasks.saturation import comparison, derivatives, field_water, neighbours, sw
from wellsat.tasks.swir import prediction, rock_classes, training
from wellsat.tasks.timelapse import (
    cased_fluids,
    cased_hole,
    contacts,
    flooding,
    perforations,
    pressures,
    remaining_oil,
)
from wellsat.wells.reader import LOG_STAGE, TABLE_STAGE

Stages = tuple[WellStage | FieldStage, ...]

# Ingest goes file by file, and comes before the rest because the files say which wells there are.
INGEST = {LOG_STAGE: log_files.compute, TABLE_STAGE: table_files.compute}

STEPS: dict[str, Stages] = {
    "qc": (log_checks.STAGE,),
    "porosity": (normalisation.STAGE, rock_properties.STAGE, core.STAGE),
    "swir": (rock_classes.STAGE, training.STAGE, prediction.STAGE),
    "calibration": (rock_electric.STAGE,),
    "saturation": (neighbours.STAGE, field_water.STAGE, sw.STAGE, derivatives.STAGE, comparison.STAGE),
    "fluids": (
        spectrum_fit.STAGE,
        spectrum.STAGE,
        thresholds.STAGE,
        layers.STAGE,
        uncertainty.STAGE,
        validation.STAGE,
    ),
    "timelapse": (
        perforations.STAGE,
        cased_hole.STAGE,
        flooding.STAGE,
        cased_fluids.STAGE,
        contacts.STAGE,
        remaining_oil.STAGE,
        pressures.STAGE,
    ),
}
_OF_WELLS = {stage.name: stage for step in STEPS.values() for stage in step if isinstance(stage, WellStage)}
STEPS["outputs"] = (
    curves.export_stage(_OF_WELLS.values()),
    report.well_pages_stage(tuple(_OF_WELLS)),
    las.las_stage(tuple(_OF_WELLS)),
    completeness.STAGE,
    tables.COLLECT,
    tables.WORKBOOK,
    report.FIELD_PAGES,
)

STAGES: Stages = tuple(stage for step in STEPS.values() for stage in step)
_BY_NAME = {stage.name: stage for stage in STAGES}


def stage_named(name: str) -> WellStage | FieldStage:
    return _BY_NAME[name]


def compute(name: str, inputs: Any) -> Output:
    if name in INGEST:
        return INGEST[name](inputs)
    stage = _BY_NAME[name]
    output = stage.compute(inputs)
    stage.check(output, inputs)
    return output
