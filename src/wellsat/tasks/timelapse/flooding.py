"""A later logging run against each earlier one: what was swept, how, and what is left."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.parquet import coded_text
from wellsat.engine.stage import Output, WellInputs, WellStage
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.matching import nearest_samples
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.timelapse import flooding
from wellsat.petrolib.timelapse.sweep import State, Sweep, find_sweep, sample_lengths, sweep_pattern
from wellsat.tasks.timelapse.runs import HYDROCARBON, OPEN_HOLE_STAGES, on_depths_of, open_hole_run

STATES = [state.word for state in State]


def _compute(inputs: WellInputs) -> Output:
    if (open_hole := open_hole_run(inputs)) is None:
        return Output()
    rock = pd.DataFrame({name: open_hole.curve(name) for name in ("md", "tvdss", "zone", "phi", "pay")})
    md, logged = rock["md"].to_numpy(), inputs.logging_run.logged
    held_hydrocarbon = pd.Series(open_hole.curve("fluid")).isin(HYDROCARBON).to_numpy()
    perforations = inputs.table("perforations")
    rock = rock.assign(
        sw_after=_sw(open_hole, inputs), perforated=flooding.perforated(md, perforations, logged)
    )
    between = [run for run in inputs.earlier_runs if run.logging_run.logged > open_hole.logging_run.logged]

    beds, zones, pairs = [], [], []
    for baseline in (open_hole, *between):
        before = np.where(held_hydrocarbon, _sw(open_hole, baseline), np.nan)
        sweep = find_sweep(md, before, rock["sw_after"].to_numpy(), inputs.settings.timelapse.least_sw_change)
        # Rock that was swept already is not unswept for having changed no further.
        gone = _state(open_hole, baseline) == State.SWEPT
        state = np.where(gone & (sweep.state != State.SWEPT), State.NONE, sweep.state)
        pairs.append(pair := rock.assign(sw_before=before, state=state))
        dated = {"baseline": baseline.logging_run.logged}
        beds.append(_dated(flooding.intervals(pair), dated))
        zones += [dated | row for row in _zone_rows(pair.assign(pay=pair["pay"] & ~gone), sweep, between)]

    since_open_hole = [row for row in zones if row["baseline"] == open_hole.logging_run.logged]
    latest = _latest(pairs[0], open_hole, between).assign(perforated=flooding.perforated(md, perforations))
    tables = {
        "results/flooding": pd.concat(beds, ignore_index=True).round(4),
        **_remaining(latest, open_hole),
    }
    if zones:
        tables["results/flooding_zones"] = pd.DataFrame(zones).round(4)
    nearest, reached = nearest_samples(
        md, inputs.curve("md") - inputs.logging_run.datum_above(open_hole.logging_run)
    )
    own_state = np.where(reached, pairs[0]["state"].to_numpy()[nearest], State.NONE)
    return Output(
        curves={"flooding": coded_text(own_state - 1, STATES[1:])},
        tables=tables,
        facts={"patterns": {row["zone"]: row["pattern"] for row in since_open_hole}},
        findings=_findings(since_open_hole),
    )


def _dated(table: pd.DataFrame, dated: dict[str, str]) -> pd.DataFrame:
    return table.assign(**dated)[["zone", *dated, *table.columns.drop("zone")]]


def _sw(open_hole: WellInputs, run: WellInputs) -> Floats:
    """A run's Sw on the open hole's depths, less that of an open-hole run's bad hole."""
    curves = on_depths_of(open_hole, run, ("sw", "fluid"))
    undetermined = (curves["fluid"] == "unknown") & (run.logging_run.kind != "cased")
    return curves["sw"].mask(undetermined).to_numpy()


def _state(open_hole: WellInputs, run: WellInputs) -> np.ndarray:
    words = on_depths_of(open_hole, run, ("flooding",))["flooding"]
    return pd.Index(STATES).get_indexer(words.astype(object)).clip(0)


def _zone_rows(pair: pd.DataFrame, sweep: Sweep, earlier: list[WellInputs]) -> list[dict[str, Any]]:
    md, tvdss, state = (pair[name].to_numpy() for name in ("md", "tvdss", "state"))
    length, rows = sample_lengths(md), []
    patterns = [entry.facts.get("patterns", {}) for run in earlier if (entry := run.entry("flooding"))]
    for zone in pair.loc[state != State.NONE, "zone"].unique():
        inside = (pair["zone"] == zone).to_numpy()
        judged, pay = inside & (state != State.NONE), inside & pair["pay"].to_numpy()
        pattern = sweep_pattern(md, tvdss, replace(sweep, state=np.where(inside, state, State.NONE)), pay)
        # Water that began along layers is no contact when it has since filled the gaps between them.
        if pattern != "none" and any(found.get(zone) == "layers" for found in patterns):
            pattern = "layers"
        rows.append(
            {
                "zone": zone,
                "pattern": pattern,
                **{
                    f"sw_{when}": np.average(pair[f"sw_{when}"][judged], weights=length[judged])
                    for when in ("before", "after")
                },
                **{
                    f"{each.word}_thickness": length[inside & (state == each)].sum()
                    for each in reversed(State)
                    if each
                },
                "sw_noise": sweep.noise,
                "sw_threshold": sweep.threshold,
            }
        )
    return rows


def _latest(now: pd.DataFrame, open_hole: WellInputs, between: list[WellInputs]) -> pd.DataFrame:
    """Each depth as last seen: a run may cover only part of the well, or be too noisy to confirm a sweep."""
    state, sw = now["state"].to_numpy(), now["sw_after"].to_numpy()
    for run in reversed(between):
        earlier = _state(open_hole, run)
        unseen = (state == State.NONE) & (earlier != State.NONE)
        sw = np.where(unseen, _sw(open_hole, run), sw)
        state = np.where(unseen | ((state == State.UNCERTAIN) & (earlier == State.SWEPT)), earlier, state)
    return now.assign(state=state, sw_after=sw)


def _remaining(latest: pd.DataFrame, open_hole: WellInputs) -> dict[str, pd.DataFrame]:
    """For the remaining_oil stage, which takes those of each well's last run."""
    beds = flooding.intervals(latest)
    tables = {
        "remaining_oil": flooding.unswept_pay(latest),
        "remaining_oil_zones": flooding.pore_thickness_by_zone(latest),
        "swept_perforations": beds[
            (beds["state"] == State.SWEPT.word) & beds["perforated"].fillna(False)
        ].drop(columns=["state", "perforated", "hydrocarbon_pore_thickness"]),
    }
    return {name: _dated(table, {"baseline": open_hole.logging_run.logged}) for name, table in tables.items()}


def _findings(zones: list[dict[str, Any]]) -> list[Finding]:
    noisy = [
        row for row in zones if row["uncertain_thickness"] > row["swept_thickness"] + row["unswept_thickness"]
    ]
    return [
        Finding(
            "warning",
            f"Sweep is uncertain in most of zone {row['zone']}: Sw went from {row['sw_before']:.2f} to "
            f"{row['sw_after']:.2f}, against a threshold of {row['sw_threshold']:.2f}",
            "That rock is not on the remaining-oil list. Check the depth match and both runs' calibration.",
            "sw",
        )
        for row in noisy
    ]


STAGE = WellStage(
    name="flooding",
    compute=_compute,
    runs=("repeat", "cased"),
    needs=("qc", "saturation", "fluids", "cased_hole"),
    needs_earlier=(*OPEN_HOLE_STAGES, "cased_hole", "flooding"),
    settings=("timelapse.least_sw_change",),
    tables=("perforations",),
    optional_curves=("flooding",),
)
