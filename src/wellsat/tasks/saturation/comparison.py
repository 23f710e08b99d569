"""The saturation models scored against core Sw and ranked, and the effect of m and n at the same plugs."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.stage import Candidate, FieldInputs, FieldStage, Output, WellInputs, Zone
from wellsat.engine.store import json_bytes
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.result_tables import length_in
from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.petrolib.saturation.comparison import (
    LARGE_BIAS,
    LEAST_COVERAGE,
    LEAST_PLUGS,
    SWEEPS,
    is_tied,
    score,
    sweep,
)
from wellsat.tasks.rock_model import rock_model, rock_of
from wellsat.tasks.saturation.core_plugs import has_core, zone_plugs
from wellsat.tasks.saturation.zone_model import MODEL_NEEDS, MODEL_SETTINGS, zone_model

FORMAT_VERSION = 1
_RUN = "run"


@dataclass
class _Trial:
    """Each model's Sw at the plugs: a column for each, for the run's own Sw, and for each step of a sweep."""

    models: list[str]
    sweeps: dict[str, list[float]]
    parts: list[pd.DataFrame] = field(default_factory=list)
    used: set[str] = field(default_factory=set)
    defaulted: set[str] = field(default_factory=set)
    skipped: dict[str, str] = field(default_factory=dict)
    rw_from_core: bool = False

    def add(self, well: WellInputs, zone: Zone) -> None:
        plugs = zone_plugs(well, zone, zone.settings.saturation.compare_with)
        if plugs.empty:
            return
        rows = plugs["row"].to_numpy()
        rock, rt, own = rock_of(well, rows), well.curve("rt")[rows], rock_model(well, zone)
        self.used.add(own.name)
        self.rw_from_core |= zone.settings.water.method == "core"
        columns = {"well": well.logging_run.well, _RUN: well.curve("sw")[rows]}
        for name in self.models:
            columns[name] = np.nan
            try:
                rival = zone_model(well, zone, rival=name)
            except SettingsError as error:
                self.skipped.setdefault(name, f"{error.cause.rstrip('.')}. {error.remedy}")
                continue
            columns[name] = rival.model.sw(rt, rock)
            self.defaulted |= {name} if {"m", "n"} & set(rival.parameters.named("default")) else set()
        for parameter in ("m", "n"):
            values = self.sweeps[parameter]
            columns |= {
                f"{parameter}={v}": sw
                for v, sw in zip(values, sweep(own, rt, rock, parameter, values), strict=True)
            }
        self.parts.append(plugs.assign(**columns).dropna(subset=_RUN))


def _compute(inputs: FieldInputs) -> Output:
    settings = inputs.settings.saturation
    models = list(SATURATION_MODELS if settings.compare is None else dict.fromkeys(settings.compare))
    trial = _Trial(models, {"m": settings.sweep_m or SWEEPS["m"], "n": settings.sweep_n or SWEEPS["n"]})
    for well in inputs.first_runs():
        for zone in well.zones():
            trial.add(well, zone)
    plugs = pd.concat([pd.DataFrame(), *trial.parts], ignore_index=True)
    if len(plugs) < LEAST_PLUGS:
        note = (
            f"A comparison needs {LEAST_PLUGS} plugs with a core Sw at logged depths, and has {len(plugs)}."
        )
        result, findings = _unranked(len(plugs), note), []
    else:
        result = _ranked(trial, plugs, inputs.settings.field.depth_unit)
        findings = _findings(result)
    return Output(files={"results/comparison.json": json_bytes(result)}, findings=findings)


def _unranked(plugs: int, *notes: str) -> dict[str, Any]:
    empty: dict[str, Any] = {key: [] for key in ("wells", "used", "ranking", "skipped")}
    points = {"well": [], "md": [], "core_sw": [], "sw": {}}  # type: ignore[var-annotated]
    head = {"format_version": FORMAT_VERSION, "plugs": plugs, "notes": list(notes)}
    return head | empty | {"run": None, "plain_mean": None, "sweep": None, "points": points}


def _ranked(trial: _Trial, plugs: pd.DataFrame, depth_unit: str) -> dict[str, Any]:
    """All models are scored on the same plugs, so one that reaches too few of them is left out."""
    reach = plugs[trial.models].notna().mean()
    models = [name for name in trial.models if reach[name] >= LEAST_COVERAGE]
    if plugs[models].notna().all(axis=1).sum() < LEAST_PLUGS:
        models = [name for name in models if reach[name] == 1]
    notes = _notes(trial, models)
    if left_out := int(plugs[models].isna().any(axis=1).sum()):
        notes.append(f"{left_out} plugs are left out of every score, for some model gives no Sw there.")
    plugs = plugs.dropna(subset=models)
    core = plugs["core_sw"]
    scores = {name: score(plugs[name], core) for name in models}
    order = sorted(models, key=lambda name: round(scores[name]["mean_absolute_error"], 9))
    return _unranked(len(plugs), *notes) | {
        "wells": plugs["well"].unique().tolist(),
        "used": sorted(trial.used),
        "ranking": [
            {
                "rank": rank,
                "model": name,
                "plugs": len(plugs),
                **scores[name],
                "tied_with_best": is_tied(plugs[name], plugs[order[0]], core),
            }
            for rank, name in enumerate(order, 1)
        ],
        "skipped": [
            {
                "model": name,
                "reason": trial.skipped.get(name, f"it gives an Sw at only {reach[name]:.0%} of the plugs"),
            }
            for name in trial.models
            if name not in models
        ],
        "run": score(plugs[_RUN], core),
        "plain_mean": score((core.sum() - core) / (len(core) - 1), core),
        "sweep": {
            parameter: [_step(value, plugs[f"{parameter}={value}"], core) for value in values]
            for parameter, values in trial.sweeps.items()
        },
        "points": {
            "well": plugs["well"],
            "md": length_in(plugs["md"].to_numpy(float), depth_unit),
            "core_sw": core.round(6),
            "sw": {name: plugs[name].round(6) for name in order},
        },
    }


def _step(value: float, sw: pd.Series, core: pd.Series) -> dict[str, float]:
    return {"value": value, "mean_sw": sw.mean(skipna=False), **score(sw, core)}


def _notes(trial: _Trial, models: list[str]) -> list[str]:
    notes = [
        "Ranked by mean absolute error. No model was fitted to these plugs' Sw, and none is switched to."
    ]
    if trial.rw_from_core:
        notes = [
            "Ranked by mean absolute error. Rw was inverted on these plugs, so the scores are not held out, "
            "and favour the run's model."
        ]
    if defaulted := [name for name in models if name in trial.defaulted]:
        notes.append(f"These had no m or n given or fitted, and took 2: {', '.join(defaulted)}.")
    return notes


def _findings(result: dict[str, Any]) -> list[Finding]:
    run, see = result["run"], "the model is not changed; see comparison.json"
    message = (
        f"Sw differs from that of {result['plugs']} plugs by {run['mean_absolute_error']:.3f} on average"
    )
    message += f" (bias {run['bias']:+.3f})"
    if as_good := [row for row in result["ranking"] if row["tied_with_best"]]:
        if any(row["model"] in result["used"] for row in as_good):
            message += "; no other model is clearly closer"
        else:
            message += f"; {as_good[0]['model']} is closer, with {as_good[0]['mean_absolute_error']:.3f}"
    worse = run["mean_absolute_error"] > result["plain_mean"]["mean_absolute_error"]
    message += (
        f"; the plugs' mean does better, with {result['plain_mean']['mean_absolute_error']:.3f}" * worse
    )
    return [Finding("warning" if worse or abs(run["bias"]) > LARGE_BIAS else "info", message, see, "sw")]


def _learns_from(candidate: Candidate) -> bool:
    return any(has_core(candidate, settings.saturation.compare_with) for settings in candidate.settings)


STAGE = FieldStage(
    name="comparison",
    compute=_compute,
    needs=(*MODEL_NEEDS, "core", "saturation"),
    settings=(*MODEL_SETTINGS, "water.method", "field.depth_unit"),
    learns_from=_learns_from,
)
