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
    if found.source == "vertical" and (borrowed := _along_earlier_run(inputs, logged["md"])):
        found = borrowed
    findings += [finding if finding.curve else replace(finding, file=file) for finding in found.findings]
    return replace(
        found,
        east=found.east + (np.nan if logging_run.x is None else logging_run.x),
        north=found.north + (np.nan if logging_run.y is None else logging_run.y),
        findings=findings,
    )


def _along_earlier_run(inputs: WellInputs, md: Floats) -> VerticalDepth | None:
    """A later run seldom repeats the TVD curve of the first, but it is in the same hole."""
    for earlier in inputs.earlier_runs:
        facts = earlier.required("qc").facts
        if facts["vertical"]:
            continue
        there = md - inputs.logging_run.datum_above(earlier.logging_run)
        depth = np.interp(there, earlier.curve("md"), earlier.curve("tvdss"), left=np.nan, right=np.nan)
        found = vertical_depth(
            md, inputs.logging_run.kb, curves={"tvdss" if facts["has_datum"] else "tvd": depth}
        )
        if found.source != "vertical":
            used = Finding("info", "no survey", f"took the vertical depths of {earlier.logging_run.label}")
            return replace(found, findings=[used, *(f for f in found.findings if f.message != used.message)])
    return None
