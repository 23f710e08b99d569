"""A cased-hole run: rock from the well's open-hole log, and Sw as delivered or from sigma."""

from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.parquet import coded_text
from wellsat.engine.stage import Output, WellInputs, WellStage
from wellsat.petrolib.arrays import METRES_PER, Floats, Mask
from wellsat.petrolib.cased_hole import clean_saturation, propose_run_shift
from wellsat.petrolib.cased_hole.cleaning import POSSIBLE_SW, SLIGHT_SHIFT, padding, water_leg_reading
from wellsat.petrolib.core.matching import log_at
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.tasks.timelapse.runs import OPEN_HOLE_STAGES, open_hole_run
from wellsat.tasks.timelapse.sigma import sigma_saturation

_ROCK = ("vsh", "phi", "perm", "net", "swir")
_MEASURED = ("sw_given", "sigma", "gr")


def _compute(inputs: WellInputs) -> Output:
    open_hole = _checked_open_hole(inputs)
    shift, findings, shift_row = _depth_shift(inputs, open_hole)
    md = inputs.curve("md")
    logs = {
        name: log_at(md + shift, inputs.curve(name), md) if shift else inputs.curve(name)
        for name in _MEASURED
    }
    rock = inputs.curves_of(open_hole, (*_ROCK, "sw", "fluid", "lithology", "tvdss", "rw", "temperature"))
    net = rock["net"].to_numpy()
    facts: dict[str, Any] = {"open_hole": open_hole.logging_run.logged, "sw_from": "delivered"}
    if np.isfinite(logs["sw_given"]).any():
        sw = _cleaned(md, logs["sw_given"], rock, findings)
    else:
        sw, used = sigma_saturation(inputs, logs["sigma"], rock, findings)
        sw, facts = np.where(net, sw.clip(0, 1), np.nan), facts | used
    if not net.any():
        message = (
            f"Sw is not compared: the open-hole log of {facts['open_hole']} has no net rock at these depths"
        )
        findings.append(Finding("warning", message, "Check the run's well and its unit of depth."))
    codes, lithologies = pd.factorize(rock["lithology"])
    curves: dict[str, Any] = {name: rock[name].to_numpy() for name in _ROCK}
    curves |= {"sw": sw, "lithology": coded_text(codes, list(lithologies))}
    curves["tvdss"] = np.where(rock["tvdss"].isna(), inputs.curve("tvdss"), rock["tvdss"])
    if shift:
        curves |= {name: logs[name] for name in ("sigma", "gr")}
    row = {"baseline": facts["open_hole"], "sw_from": facts["sw_from"], **shift_row}
    facts["sources"] = {"open_hole": "picked", "sw_from": "picked"}
    return Output(
        curves=curves,
        tables={"results/cased_hole_runs": {name: [value] for name, value in row.items()}},
        facts={"sw_from": facts["sw_from"], "zones": {zone.name: facts for zone in inputs.zones()}},
        findings=findings,
    )


def _checked_open_hole(inputs: WellInputs) -> WellInputs:
    qc, name = inputs.required("qc").facts, inputs.logging_run.well
    file = "; ".join(qc["files"])
    if (open_hole := open_hole_run(inputs)) is None:
        cause = f"this is a cased-hole run, and {name} has no earlier open-hole log to give its rock"
        raise InputError(
            file, cause, "Add that log as a row of the wells table, with an earlier logged date."
        )
    if not {"sw_given", "sigma"} & set(qc["roles"]):
        remedy = (
            "Name one of its curves in the column curves.sw or curves.sigma; `wellsat inspect` lists them."
        )
        raise InputError(file, "this cased-hole run has neither Sw nor sigma", remedy)
    return open_hole


def _depth_shift(inputs: WellInputs, open_hole: WellInputs) -> tuple[float, list[Finding], dict[str, float]]:
    settings, unit = inputs.settings.cased_hole, inputs.settings.field.depth_unit
    md = inputs.curve("md") + settings.shift - inputs.logging_run.datum_above(open_hole.logging_run)
    found = propose_run_shift(md, inputs.curve("gr"), open_hole.curve("md"), open_hole.curve("gr"))
    proposed = np.nan if found.shift is None else settings.shift + found.shift
    applied = proposed if settings.apply_shift and found.shift else settings.shift
    row = {
        "shift_proposed_md": proposed,
        "shift_applied_md": applied,
        "correlation": found.correlation,
        "correlation_shifted": found.correlation_shifted,
    }
    if found.shift == 0:
        return applied, [], row
    severity: Severity = "info"
    if found.shift is not None:
        size = f"{proposed / METRES_PER[unit]:+.2f}"
        message = (
            f"Depth shift of {size} {unit} lays the run's gamma ray on the open hole's "
            f"(r from {found.correlation:.2f} to {found.correlation_shifted:.2f})"
        )
        action = f"Not applied. Set cased_hole.shift = {size} for this run, or cased_hole.apply_shift = true."
        if settings.apply_shift:
            action = "Applied."
        elif abs(found.shift) > SLIGHT_SHIFT:
            severity = "warning"
    elif np.isnan(found.correlation_shifted):
        message = "Depth is not checked: the run shares no gamma ray with the open-hole log"
        action = "Taken as on depth. List its gamma-ray file in the same row, or set cased_hole.shift."
    else:
        severity, message = "warning", "Gamma ray matches the open hole's at no depth shift"
        action = "Taken as on depth. Check the run's well and depths; scale on the casing can also do this."
    return applied, [Finding(severity, message, action, "gr")], row


def _cleaned(md: Floats, delivered: Floats, rock: pd.DataFrame, findings: list[Finding]) -> Floats:
    net = rock["net"].to_numpy()
    cleaned = clean_saturation(delivered, rock["phi"].to_numpy(), net, rock["sw"].to_numpy())

    def report(where: Mask, severity: Severity, what: str) -> None:
        if where.any():
            top, base = md[where][[0, -1]].tolist()
            message = f"{what} ({where.sum()} samples)"
            findings.append(Finding(severity, message, "Set to missing.", "sw", top_md=top, base_md=base))

    impossible = "Sw is outside {:g} to {:g}".format(*POSSIBLE_SW)
    report(cleaned.impossible, "warning" if (cleaned.impossible & net).any() else "info", impossible)
    report(
        cleaned.tight_zero, "info", "Sw is 0 in low-porosity or wet rock, where it is no measurement of oil"
    )
    padded = padding(md, delivered) & np.isfinite(cleaned.sw)
    report(padded, "warning", "Sw is 0 over a long stretch of net rock, as where it was not computed")
    if (in_water := water_leg_reading(delivered, (rock["fluid"] == "water").to_numpy())) is not None:
        message = (
            f"Sw averages only {in_water:.2f} in the open hole's water leg, so swept rock may read as oil"
        )
        findings.append(
            Finding("warning", message, "Kept. Check that curves.sw is not the oil saturation.", "sw")
        )
    return np.where(padded, np.nan, cleaned.sw)


STAGE = WellStage(
    name="cased_hole",
    compute=_compute,
    runs=("cased",),
    needs=("qc",),
    needs_earlier=(*OPEN_HOLE_STAGES, "cased_hole"),
    settings=("cased_hole", "water.salinity", "field.depth_unit"),
    curves=(*_ROCK, "sw", "tvdss"),
    optional_curves=("sigma", "gr", "lithology"),
)
