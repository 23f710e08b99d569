"""Gathers a logging run's sources of vertical depth, and places its samples on the map."""

from dataclasses import replace

import numpy as np

from wellsat.engine.stage import WellInputs
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.vertical_depth import VerticalDepth, vertical_depth


def place(inputs: WellInputs, logged: dict[str, Floats]) -> VerticalDepth:
    """With map coordinates for `east` and `north`."""
    logging_run, survey = inputs.logging_run, inputs.table("surveys")
    file, *others = dict.fromkeys(survey["file"].tolist()) if len(survey) else [""]
    findings = (
        [Finding("warning", "the well has several surveys", "took this one", file=file)] if others else []
    )
    found = vertical_depth(
        logged["md"], logging_run.kb, survey[survey["file"] == file] if others else survey, logged
    )
    findings += [finding if finding.curve else replace(finding, file=file) for finding in found.findings]
    return replace(
        found,
        east=found.east + (np.nan if logging_run.x is None else logging_run.x),
        north=found.north + (np.nan if logging_run.y is None else logging_run.y),
        findings=findings,
    )
