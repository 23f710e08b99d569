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
from wellsat.petrolib.timelapse.fluids_after import RisenContact, risen_contact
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
    contacts: dict[str, RisenContact] = {}
    for baseline in (open_hole, *between):
        before = np.where(held_hydrocarbon, _sw(open_hole, baseline), np.nan)
        sweep = find_sweep(md, before, rock["sw_after"].to_numpy(), inputs.settings.timelapse.least_sw_change)
        # Rock that was swept already is not unswept for having changed no further.
        gone = _state(open_hole, baseline) == State.SWEPT
        state = np.where(gone & (sweep.state != State.SWEPT), State.NONE, sweep.state)
        pair = rock.assign(sw_before=before, state=state)
        patterns = _patterns(pair.assign(pay=pair["pay"] & ~gone), sweep, between)
        if baseline is open_hole and inputs.logging_run.kind == "cased":
            contacts = _risen_contacts(inputs, open_hole, pair, patterns)
        # Above a risen ODT the rock has gained water, and yet is still pay: it is neither swept nor unswept.
        above = pair["tvdss"] < pair["zone"].map(
            {zone: found.odt for zone, found in contacts.items()}
        ).astype(float)
        pairs.append(
            pair := pair.assign(state=np.where(above & (state == State.SWEPT), State.UNCERTAIN, state))
        )
        dated = {"baseline": baseline.logging_run.logged}
        beds.append(_dated(flooding.intervals(pair), dated))
        zones += [dated | _zone_row(pair, sweep, zone, pattern) for zone, pattern in patterns.items()]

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
        facts={"patterns": {row["zone"]: row["pattern"] for row in since_open_hole}, "contacts": contacts},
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


def _patterns(pair: pd.DataFrame, sweep: Sweep, earlier: list[WellInputs]) -> dict[str, str]:
    """By zone, for those with rock that both runs measured."""
    md, tvdss, state = (pair[name].to_numpy() for name in ("md", "tvdss", "state"))
    before = [entry.facts.get("patterns", {}) for run in earlier if (entry := run.entry("flooding"))]
    patterns: dict[str, str] = {}
    for zone in pair.loc[state != State.NONE, "zone"].unique():
        inside = (pair["zone"] == zone).to_numpy()
        own = replace(sweep, state=np.where(inside, state, State.NONE))
        patterns[zone] = sweep_pattern(md, tvdss, own, inside & pair["pay"].to_numpy())
        # Water that began along layers is no contact when it has since filled the gaps between them.
        if patterns[zone] != "none" and any(found.get(zone) == "layers" for found in before):
            patterns[zone] = "layers"
    return patterns


def _risen_contacts(
    inputs: WellInputs, open_hole: WellInputs, pair: pd.DataFrame, patterns: dict[str, str]
) -> dict[str, RisenContact]:
    rock = pair.assign(sw=pair["sw_after"], sw_before=open_hole.curve("sw"))
    rock = rock.assign(net=open_hole.curve("net"), swir=open_hole.curve("swir"))
    contacts = {}
    for zone in (zone for zone, pattern in patterns.items() if pattern == "contact"):
        inside, rules = rock[rock["zone"] == zone], inputs.zone_settings(zone).fluids.rules()
        top = float(inside.loc[inside["state"] == State.SWEPT, "tvdss"].min())
        contacts[zone] = risen_contact(inside, top, rules.oil_below, rules.water_above)
    return contacts


def _zone_row(pair: pd.DataFrame, sweep: Sweep, zone: str, pattern: str) -> dict[str, Any]:
    rock = pair.assign(length=sample_lengths(pair["md"].to_numpy()))
    rock = rock[(rock["zone"] == zone) & (rock["state"] != State.NONE)]
    means = {name: np.average(rock[name], weights=rock["length"]) for name in ("sw_before", "sw_after")}
    states = (State.SWEPT, State.UNCERTAIN, State.UNSWEPT)
    lengths = {f"{each.word}_thickness": rock.loc[rock["state"] == each, "length"].sum() for each in states}
    noise = {"sw_noise": sweep.noise, "sw_threshold": sweep.threshold}
    return {"zone": zone, "pattern": pattern} | means | lengths | noise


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
    settings=("timelapse.least_sw_change", "fluids"),
    tables=("perforations",),
    optional_curves=("flooding",),
)
