"""Splices a logging run's logs, places them in space and in zones, and checks them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from wellsat.engine.parquet import coded_text
from wellsat.engine.stage import EVERY_RUN, Output, WellInputs, WellStage
from wellsat.petrolib.arrays import Floats, runs
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs import ROLES, splice
from wellsat.petrolib.qc import Flag, check_logs
from wellsat.petrolib.trajectory import positions
from wellsat.petrolib.zonation import WHOLE_LOG, jump_edges, mark_depth_jumps, zone_codes

_ALWAYS = ("gr", "rhob", "nphi", "rt")
_DEPTHS = ("md", "tvd", "tvdss")
_DEPTH_SLACK = 0.5  # metres, for rounding in a logged TVD


def _logged(logs: list[tuple[str, dict[str, Floats]]]) -> tuple[dict[str, Floats], list[Finding]]:
    if len(logs) == 1 and not jump_edges(logs[0][1]["md"]).size:
        return logs[0][1], []  # the usual case, which need not pay for DataFrames
    spliced, findings = splice([(file, pd.DataFrame(curves)) for file, curves in logs])
    return {name: values.to_numpy(float) for name, values in mark_depth_jumps(spliced).items()}, findings


def _qc(inputs: WellInputs) -> Output:
    logs = [(log.file, log.entry.arrays(log.table)) for log in inputs.logs]
    logged, findings = _logged(logs)
    md = logged["md"]
    place, vertical = _place(inputs, logged, findings)
    codes, names = _zones(inputs, md, findings)
    zone = coded_text(codes, names)
    zone_rows = {names[code]: np.column_stack(runs(codes == code)) for code in pd.unique(codes[codes >= 0])}
    measured = {role: values for role, values in logged.items() if role not in _DEPTHS}
    checked = check_logs(md, measured, codes >= 0, inputs.settings.qc.limits())
    files = list(dict.fromkeys(log.file for log in inputs.logs))
    findings += [replace(finding, file="; ".join(files)) for finding in checked.findings]
    curves = {
        "md": md,
        **place,
        "zone": zone,
        **dict.fromkeys(_ALWAYS, np.full(len(md), np.nan)),
        **checked.curves,
    }
    curves |= {"bad_hole": (checked.flags & Flag.BAD_HOLE) > 0, "qc_flags": checked.flags}
    facts = {
        "samples": len(md),
        "roles": [role for role, values in checked.curves.items() if np.isfinite(values).any()],
        "zone_rows": zone_rows,
        "files": files,
        "kb": inputs.logging_run.kb,
        "vertical": vertical,
        "top_md": md[0],
        "base_md": md[-1],
    }
    return Output(curves=curves, facts=facts, findings=findings)


def _place(
    inputs: WellInputs, logged: dict[str, Floats], findings: list[Finding]
) -> tuple[dict[str, Floats], bool]:
    """tvdss, east and north, and whether the well had to be taken as vertical."""
    logging_run, md, survey = inputs.logging_run, logged["md"], inputs.table("surveys")
    depth = None if len(survey) else next((n for n in ("tvdss", "tvd") if _is_depth(md, logged.get(n))), None)
    if len(survey):
        file, *others = dict.fromkeys(survey["file"].tolist())
        if others:
            findings.append(Finding("warning", "the well has several surveys", "took this one", file=file))
            survey = survey[survey["file"] == file]
        tvd, east, north, noted = positions(survey, md)
        findings += [replace(finding, file=file) for finding in noted]
    elif depth:
        tvd, east, north = _downwards(md, logged[depth]), md * np.nan, md * np.nan
        findings.append(Finding("info", "no survey", f"took the log's own {depth.upper()} curve", depth))
    else:
        tvd, east, north = md, md * 0, md * 0
        findings.append(Finding("warning", "no survey", "taken as vertical"))
    if logging_run.kb is None and depth != "tvdss":
        action = "TVDSS is measured from the well's own datum, not sea level; give kb in the wells table"
        findings.append(Finding("warning", "no elevation of the depth datum (kb)", action))
    place = {
        "tvdss": tvd if depth == "tvdss" else tvd - (logging_run.kb or 0.0),
        "east": east + (np.nan if logging_run.x is None else logging_run.x),
        "north": north + (np.nan if logging_run.y is None else logging_run.y),
    }
    return place, not len(survey) and not depth


def _is_depth(md: Floats, curve: Floats | None) -> bool:
    """A vertical depth is there from the top of the log to its base, and never outruns the hole."""
    if curve is None or np.isnan(curve[[0, -1]]).any() or curve[0] == curve[-1]:
        return False
    known = np.isfinite(curve)
    return bool(np.all(np.abs(curve[known] - curve[0]) <= md[known] - md[0] + _DEPTH_SLACK))


def _downwards(md: Floats, depth: Floats) -> Floats:
    known = np.isfinite(depth)
    return np.interp(md, md[known], depth[known]) * np.sign(depth[-1] - depth[0])


def _zones(inputs: WellInputs, md: Floats, findings: list[Finding]) -> tuple[np.ndarray, list[str]]:
    tops = inputs.table("tops")
    if not inputs.has_table("tops") or (tops.empty and inputs.settings.field.without_tops == "whole_log"):
        tops = pd.DataFrame({"zone": [WHOLE_LOG], "top_md": [md[0]], "base_md": [md[-1]]})
    if len(tops) and (wanted := [name.casefold() for name in inputs.settings.field.zones]):
        tops = tops[tops["zone"].str.casefold().isin(wanted)]
    if tops.empty:
        action = "nothing is interpreted in this well; add its zones to the tops, or set field.without_tops"
        findings.append(Finding("warning", "the tops table has no zone for it", action))
        return np.full(len(md), -1), []
    codes, names, noted = zone_codes(md, tops)
    findings += noted
    return codes, names


STAGE = WellStage(
    name="qc",
    runs=EVERY_RUN,
    compute=_qc,
    reads_logs=True,
    settings=("qc", "field.zones", "field.without_tops"),
    tables=("tops", "surveys"),
    curves=("md", "tvdss", "east", "north", "zone", *_ALWAYS, "bad_hole", "qc_flags"),
    optional_curves=tuple(role for role in ROLES if role not in _DEPTHS),
)
