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
from wellsat.petrolib.zonation import WHOLE_LOG, jump_edges, mark_depth_jumps, zone_codes
from wellsat.tasks.qc.placing import place

_ALWAYS = ("gr", "rhob", "nphi", "rt")
_DEPTHS = ("md", "tvd", "tvdss")


def _logged(logs: list[tuple[str, dict[str, Floats]]]) -> tuple[dict[str, Floats], list[Finding]]:
    if len(logs) == 1 and not jump_edges(logs[0][1]["md"]).size:
        return logs[0][1], []  # the usual case, which need not pay for DataFrames
    spliced, findings = splice([(file, pd.DataFrame(curves)) for file, curves in logs])
    return {name: values.to_numpy(float) for name, values in mark_depth_jumps(spliced).items()}, findings


def _without_stand_ins(inputs: WellInputs, described: list[dict]) -> list[tuple[str, dict[str, Floats]]]:
    """Where one of the files has the curve that [curves] names, the others' usual curves do not serve."""
    named = {role for log in described for role in log["roles"] if role not in log["stand_ins"]}
    logs = []
    for part, log in zip(inputs.logs, described, strict=True):
        unwanted = named.intersection(log["stand_ins"])
        curves = part.entry.arrays(part.table)
        logs.append((part.file, {role: values for role, values in curves.items() if role not in unwanted}))
    return logs


def _header_facts(described: list[dict]) -> dict:
    """What each log's header states, and all of that together, in which the deepest log counts."""
    logs = sorted(described, key=lambda log: log["base"])
    return {
        "header": {key: value for log in logs for key, value in log["header_values"].items()},
        "headers": [{"top_md": log["top"], "base_md": log["base"], **log["header_values"]} for log in logs],
    }


def _hole_sections(inputs: WellInputs, described: list[dict]) -> list[tuple[float, float]]:
    """The base and bit size of each, by the casing table or else by the logs' headers."""
    listed = [(row["shoe_md"], row["hole_size"]) for row in inputs.rows("casing") if row["hole_size"] > 0]
    stated = [(log["base"], size) for log in described if (size := log["header_values"].get("bit_size"))]
    deepest = max((base for base, _ in listed), default=-np.inf)
    return listed + [(base, size) for base, size in stated if base > deepest]


def _qc(inputs: WellInputs) -> Output:
    described = [log.entry.facts["logs"][int(log.table)] for log in inputs.logs]
    logged, findings = _logged(_without_stand_ins(inputs, described))
    md = logged["md"]
    placed = place(inputs, logged)
    # The open hole's run has already said what the well lacks.
    repeated = inputs.logging_run.kind == "cased" and bool(inputs.earlier_runs)
    findings += [
        replace(f, severity="info") if repeated and f.message == "no survey" else f for f in placed.findings
    ]
    codes, names = _zones(inputs, md, findings)
    zone = coded_text(codes, names)
    zone_rows = {names[code]: np.column_stack(runs(codes == code)) for code in pd.unique(codes[codes >= 0])}
    measured = {role: values for role, values in logged.items() if role not in _DEPTHS}
    checked = check_logs(
        md, measured, codes >= 0, inputs.settings.qc.limits(), _hole_sections(inputs, described)
    )
    files = list(dict.fromkeys(log.file for log in inputs.logs))
    findings += [replace(finding, file="; ".join(files)) for finding in checked.findings]
    curves = {
        "md": md,
        "tvdss": placed.depth,
        "east": placed.east,
        "north": placed.north,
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
        "has_datum": placed.has_datum,
        "vertical": placed.source == "vertical",
        **_header_facts(described),
        "top_md": md[0],
        "base_md": md[-1],
    }
    return Output(curves=curves, facts=facts, findings=findings)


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
    codes, names, noted = zone_codes(md, tops, asked_for=bool(inputs.settings.field.zones))
    findings += noted
    return codes, names


STAGE = WellStage(
    name="qc",
    runs=EVERY_RUN,
    compute=_qc,
    reads_logs=True,
    needs_earlier=("qc",),
    settings=("qc", "field.zones", "field.without_tops"),
    tables=("tops", "surveys", "casing"),
    curves=("md", "tvdss", "east", "north", "zone", *_ALWAYS, "bad_hole", "qc_flags"),
    optional_curves=tuple(role for role in ROLES if role not in _DEPTHS),
)
