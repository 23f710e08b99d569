"""A well's plugs at log depth, the depth shift that they suggest, and whether the logs agree with them."""

import numpy as np
import pandas as pd

from wellsat.engine.stage import Output, WellInputs, WellStage
from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.core import DepthShift, check_porosity, porosity_bias, propose_shift
from wellsat.petrolib.core.agreement import MAX_VSH
from wellsat.petrolib.core.matching import logs_at, nearest_samples
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.swir.labels import CORE_LABELS, measured_swir

_MEASURED = ["core_phi", "core_perm", "core_sw", "core_so", "core_swir", "grain_density", "cec", "qv"]
_LOGS = ["gr", "rhob", "nphi", "rt", "vsh", "phi", "perm", "temperature", "net", "bad_hole"]


def _compute(inputs: WellInputs) -> Output:
    table, shift = inputs.table("core"), inputs.settings.core.shift
    facts = {"shift_applied": shift, "labels": _label_kinds(inputs, table), "plugs": 0}
    parts = [part for part in (_from_table(table), _from_log_curves(inputs)) if len(part)]
    if not parts:
        return Output(facts=facts)
    plugs = pd.concat(parts, ignore_index=True).reindex(columns=["plug", "source", "core_md", *_MEASURED])
    plugs = plugs.sort_values("core_md", kind="stable", ignore_index=True)

    fit = _fit_depths(inputs, plugs)
    applied = shift + (fit.shift or 0.0) if inputs.settings.core.apply_shift else shift
    md = plugs["core_md"].to_numpy(float) + applied
    logs = logs_at(inputs.curves.reindex(columns=["md", "tvdss", "zone", *_LOGS]), md)
    plugs = plugs.join(logs).assign(md=md)
    plugs = plugs[["plug", "source", "core_md", "md", "tvdss", "zone", *_MEASURED, *_LOGS]]

    fair = plugs[~plugs["bad_hole"] & ~(plugs["vsh"] > MAX_VSH)]
    facts |= {
        "plugs": len(plugs),
        "shift_applied": applied,
        "shift_proposed": None if fit.shift is None else shift + fit.shift,
        "correlation": fit.correlation,
        "correlation_shifted": fit.correlation_shifted,
        "porosity_bias": porosity_bias(fair["phi"].to_numpy(), fair["core_phi"].to_numpy(float)),
    }
    findings = [*_shift_findings(inputs, fit), *_reach_findings(inputs, md), *_agreement(inputs, fair)]
    tables = {"results/core": plugs, "results/core_shifts": _shift_row(facts)}
    return Output(tables=tables, facts=facts, findings=findings)


def _label_kinds(inputs: WellInputs, core: pd.DataFrame) -> list[str]:
    """What this well could teach, so that the stages that learn can choose wells without opening them."""
    kinds = []
    if not core.empty:
        placed = core[core["md"].notna()]
        kinds += [kind for kind, labels in CORE_LABELS.items() if np.isfinite(labels(placed)).any()]
        kinds += [name for name in ("so", "fractal_dimension") if placed[name].notna().any()]
    micp = inputs.table("micp")
    return [*kinds, "micp"] if not micp.empty and micp["md"].notna().any() else kinds


def _from_table(core: pd.DataFrame) -> pd.DataFrame:
    if core.empty:
        return core
    core = core.assign(source="table", swir=measured_swir(core)).dropna(subset="md")
    return core.rename(columns={name: f"core_{name}" for name in ("md", "phi", "perm", "sw", "so", "swir")})


def _from_log_curves(inputs: WellInputs) -> pd.DataFrame:
    if {"core_phi", "core_perm"}.isdisjoint(inputs.required("qc").facts["roles"]):
        return pd.DataFrame()
    measured = {name: inputs.curve(name) for name in ("core_phi", "core_perm")}
    plugs = pd.DataFrame({"plug": "", "source": "log", "core_md": inputs.curve("md"), **measured})
    return plugs.dropna(subset=list(measured), how="all")


def _fit_depths(inputs: WellInputs, plugs: pd.DataFrame) -> DepthShift:
    settings = inputs.settings.core
    return propose_shift(
        inputs.curve("md"),
        np.where(inputs.curve("bad_hole"), np.nan, inputs.curve("phi")),
        plugs["core_md"].to_numpy(float) + settings.shift,
        plugs["core_phi"].to_numpy(float),
        max_shift=settings.max_shift,
    )


def _shift_row(facts: dict) -> pd.DataFrame:
    names = {"shift_proposed": "shift_proposed_md", "shift_applied": "shift_applied_md"}
    columns = ["shift_proposed", "shift_applied", "correlation", "correlation_shifted", "porosity_bias"]
    row = pd.DataFrame([facts], columns=columns, dtype=float).rename(columns=names)
    return row.assign(plugs=facts["plugs"])


def _shift_findings(inputs: WellInputs, fit: DepthShift) -> list[Finding]:
    settings, unit = inputs.settings.core, inputs.settings.field.depth_unit
    if fit.shift is None and settings.apply_shift:
        message = "No depth shift within max_shift makes the core's porosity correlate with the log's."
        return [Finding("info", message, "None was added.", curve="core_phi")]
    if not fit.shift:
        return []
    total = (settings.shift + fit.shift) / METRES_PER[unit]
    before = "" if np.isnan(fit.correlation) else f" from {fit.correlation:.2f}"
    message = (
        f"A shift of {total:+.2f} {unit} to the core's depths raises the correlation of core and log "
        f"porosity{before} to {fit.correlation_shifted:.2f}."
    )
    if settings.apply_shift:
        return [Finding("info", message, "Applied to all of this well's plugs.", curve="core_phi")]
    return [Finding("warning", message, "Not applied. Set [core] apply_shift = true.", curve="core_phi")]


def _reach_findings(inputs: WellInputs, md: np.ndarray) -> list[Finding]:
    beyond = int((~nearest_samples(inputs.curve("md"), md)[1]).sum())
    if not beyond:
        return []
    message = f"{beyond} of {len(md)} plugs lie where the well has no log samples."
    action = "They are matched to nothing. If that is a surprise, check the unit of the core's depths."
    return [Finding("warning" if beyond > len(md) / 2 else "info", message, action, curve="core_phi")]


def _agreement(inputs: WellInputs, plugs: pd.DataFrame) -> list[Finding]:
    findings = []
    for zone, rows in plugs.groupby("zone", sort=False):
        md, log_phi, core_phi = rows[["md", "phi", "core_phi"]].to_numpy(float).T
        findings += check_porosity(
            md, log_phi, core_phi, tolerance=inputs.zone_settings(str(zone)).core.tolerance
        )
    return findings


STAGE = WellStage(
    name="core",
    compute=_compute,
    needs=("qc", "porosity"),
    settings=("core", "field.depth_unit"),
    tables=("core", "micp"),
)
