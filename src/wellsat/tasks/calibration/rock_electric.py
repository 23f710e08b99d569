"""Every calibration of the field's laboratory plugs. It reads no log."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.inputs import UpstreamFailed
from wellsat.engine.stage import FieldInputs, FieldStage, Output
from wellsat.engine.store import json_bytes
from wellsat.petrolib.calibration import Calibration, Plugs, calibrate, gather_plugs
from wellsat.petrolib.calibration.choice import ALL_PLUGS, best_for, group_name, named_choice
from wellsat.petrolib.calibration.clay_law import fit_qv
from wellsat.petrolib.calibration.compare import Choice
from wellsat.petrolib.calibration.plugs import plug_qv
from wellsat.petrolib.calibration.summary import FORMAT_VERSION, describe
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.tables.kinds import LABORATORY_TABLES
from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.petrolib.zonation import WHOLE_LOG
from wellsat.settings.model import Settings


def laboratory_table(inputs: FieldInputs, kind: str) -> pd.DataFrame:
    table = inputs.table(kind)
    if table.empty:
        return table
    table = _filled(table, inputs.table("core"), ["cec", "qv", "grain_density"])
    table = _filled(table, _classed_plugs(inputs), ["rock_class", "gr"])
    return table.assign(zone=_zones(table, inputs.table("tops")))


def _classed_plugs(inputs: FieldInputs) -> pd.DataFrame:
    try:
        classes = inputs.entry("rock_classes")
    except UpstreamFailed:
        return pd.DataFrame()  # that stage has said why, and the other methods need no classes
    return classes.table("lab_plugs") if classes and "lab_plugs" in classes.table_names() else pd.DataFrame()


def _filled(table: pd.DataFrame, other: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    """Empty cells of `columns` from the row of `other` with the same well, and depth or else plug."""
    if other.empty:
        return table
    table, other = (frame.mask(frame == "") for frame in (table, other))
    other = other.assign(well=other["well"].fillna(""), md=other["md"].round(3))
    keys = table.assign(well=table["well"].fillna(""), md=table["md"].round(3))
    for key in ("md", "plug"):
        known = other.dropna(subset=key).groupby(["well", key])[columns].first()
        found = keys[["well", key]].join(known, on=["well", key])
        for column in columns:
            table[column] = (
                table[column].where(table[column].notna(), found[column])
                if column in table
                else found[column]
            )
    return table


def _zones(table: pd.DataFrame, tops: pd.DataFrame) -> np.ndarray:
    zones = np.full(len(table), WHOLE_LOG if tops.empty else "", object)
    if not tops.empty:
        cored = tops[tops["well"].isin(table["well"])].fillna({"base_md": np.inf})
        for top in cored.sort_values(["top_md", "base_md"], ascending=[True, False]).itertuples():
            zones[(table["well"] == top.well) & table["md"].between(top.top_md, top.base_md)] = top.zone
    return zones


def _compute(inputs: FieldInputs) -> Output:
    tables = [laboratory_table(inputs, kind) for kind in LABORATORY_TABLES]
    sharing: dict[str, list[Settings]] = {}
    if any(inputs.has_table(kind) for kind in LABORATORY_TABLES):
        for settings in (inputs.settings, *inputs.variants()):
            sharing.setdefault(settings.calibration.fit_key(settings.rock_classes.method), []).append(
                settings
            )
    fits: dict[str, dict[str, Any]] = {}
    resamples: dict[str, pd.DataFrame] = {}
    described, findings = [], []
    for number, (key, variants) in enumerate(sharing.items()):
        options = variants[0].calibration
        plugs = gather_plugs(*tables, rw=options.rw, temperature=options.temperature)
        for name, label, group, users in _groups(plugs, variants):
            calibration, table = calibrate(group, options.fit_options()), f"resamples{len(resamples)}"
            label += f" (settings {number + 1})" if number else ""
            resamples[table] = _resamples(calibration)
            fits.setdefault(key, {})[name] = _facts(calibration, table, variants[0])
            described.append(describe(label, calibration, _choice(calibration, (users or variants)[0])))
            findings += [finding for user in users for finding in _findings(label, calibration, user)]
    qv = _qv_law([*tables, inputs.table("core")])
    return Output(
        tables=resamples,
        facts={"fits": fits, "qv": qv},
        files={
            "results/calibration.json": json_bytes(
                {"format_version": FORMAT_VERSION, "groups": described, "qv": qv}
            )
        },
        findings=list(dict.fromkeys(findings)),
    )


def _groups(plugs: Plugs, variants: list[Settings]) -> Iterator[tuple[str, str, Plugs, list[Settings]]]:
    """Each set of plugs that is wanted, with its names in the facts and for readers, and who uses it."""
    users = {kind: [s for s in variants if s.calibration.plugs == kind] for kind in ("field", "zone", "well")}
    yield ALL_PLUGS, ALL_PLUGS, plugs, users.pop("field")
    for kind, settings in users.items():
        for name in plugs.names(kind) if settings else []:
            yield group_name(kind, name), f"{kind} {name}", plugs.of(kind, name), settings


def _choice(calibration: Calibration, settings: Settings) -> Choice:
    best = best_for(calibration, settings.saturation.model, settings.rock_classes.method != "none")
    if settings.calibration.method == "auto":
        return best
    named = named_choice(settings.calibration.method, calibration.refused)
    if best.method in (None, named.method):
        return named
    return Choice(named.method, f'{named.why} "auto" would take {best.method}.')


def _facts(calibration: Calibration, table: str, settings: Settings) -> dict[str, Any]:
    has_classes = settings.rock_classes.method != "none"
    return {
        "fits": {
            method: {
                "parameters": fit.parameters,
                "phi_range": fit.phi_range,
                "sw_range": fit.sw_range,
                "class_ranges": fit.class_ranges,
                "resamples": table,
            }
            for method, fit in calibration.fits.items()
        },
        "refused": calibration.refused,
        "best": {
            model or "": best_for(calibration, model, has_classes) for model in (None, *SATURATION_MODELS)
        },
    }


def _resamples(calibration: Calibration) -> pd.DataFrame:
    return pd.DataFrame(
        {
            f"{method}:{name}": pd.Series(values)
            for method, fit in calibration.fits.items()
            for name, values in fit.resamples.items()
        }
    )


def _findings(label: str, calibration: Calibration, settings: Settings) -> list[Finding]:
    choice, see = _choice(calibration, settings), "see calibration.json"
    findings = [Finding("warning", f"calibration of {label}: {text}", see) for text in calibration.warnings]
    if choice.method is None:
        return [*findings, Finding("warning", f"calibration of {label}: {choice.why}", see)]
    used = f"used wherever [saturation] does not give the parameters; {see}"
    return [
        *findings,
        Finding("info", f"calibration of {label}: {choice.method}. {choice.why}", used),
        *(
            Finding("warning", f"calibration {choice.method} of {label}: {text}", used)
            for text in calibration.fits[choice.method].warnings
        ),
    ]


def _qv_law(tables: list[pd.DataFrame]) -> dict[str, Any] | None:
    plugs = pd.concat(
        [table.reindex(columns=["phi", "qv", "cec", "grain_density"]).astype(float) for table in tables]
    )
    plugs = plugs.assign(qv=plug_qv(plugs))
    if plugs["qv"].isna().all():
        return None
    try:
        return asdict(fit_qv(plugs))
    except FitError as error:
        return {"refused": str(error)}


STAGE = FieldStage(
    name="calibration",
    compute=_compute,
    needs=("rock_classes",),
    settings=("calibration", "saturation.model", "rock_classes.method"),
    tables=(*LABORATORY_TABLES, "core", "tops"),
)
