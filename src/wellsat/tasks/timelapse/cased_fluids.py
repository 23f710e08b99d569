"""Fluids, contacts and pay of a cased-hole run: the open hole's, less what has been swept since.

A saturation log is too noisy to be interpreted afresh, and sees nothing that the open hole did not.
"""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.parquet import Columns, coded_text
from wellsat.engine.stage import Output, WellInputs, WellStage
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.timelapse import fluids_after
from wellsat.tasks.timelapse.runs import OPEN_HOLE_STAGES, open_hole_run

_NOTES = {
    "contact": "Cased hole: the contact has risen.",
    "layers": "Cased hole: swept along layers, with pay left beneath, so there is no contact to pick.",
    "unclear": "Cased hole: swept, but not from the base up to unswept pay, so no contact is picked.",
    "none": "Cased hole: no sweep since the open-hole log, whose picks stand.",
    "": "Cased hole: no Sw in rock that held hydrocarbon.",
}


def _compute(inputs: WellInputs) -> Output:
    open_hole = open_hole_run(inputs)
    assert open_hole  # or the cased_hole stage would have failed
    then = inputs.curves_of(open_hole, ("fluid", "pay"))
    names = ["md", "tvdss", "east", "north", "phi", "vsh", "net", "lithology", "sw", "swir", "flooding"]
    samples = pd.DataFrame({name: inputs.curve(name) for name in names})
    samples = samples.assign(fluid=then["fluid"].fillna("unknown"), pay=then["pay"])
    fluid, pay = np.full(len(samples), "unknown", object), np.zeros(len(samples), bool)
    rows: dict[str, list[dict[str, Any]]] = {"layers": [], "contacts": [], "systems": [], "summary": []}
    swept = inputs.required("flooding").facts
    for zone in inputs.zones():
        pattern, picks = swept["patterns"].get(zone.name, ""), swept["contacts"].get(zone.name)
        contact = fluids_after.RisenContact(*picks) if picks else None
        now = fluids_after.zone_fluids(samples, zone.mask, contact, zone.settings.fluids.rules().water_above)
        if pattern == "none":
            now = replace(now, picks=_standing_picks(inputs, open_hole, zone.name, now))
        fluid[zone.mask], pay[zone.mask] = now.samples["fluid"], now.samples["pay"]
        for name, found in _zone_rows(now, pattern).items():
            rows[name] += [{"zone": zone.name} | row for row in found]
    codes, words = pd.factorize(fluid)
    return Output(
        curves={
            "fluid": coded_text(codes, list(words)),
            "pay": pay,
            "mobile_water": fluids_after.swn(samples),
        },
        tables={f"results/{name}": _like(open_hole, name, found) for name, found in rows.items()},
        findings=_unused_rows(inputs),
    )


def _standing_picks(
    inputs: WellInputs, open_hole: WellInputs, zone: str, now: fluids_after.ZoneFluids
) -> dict[str, Any]:
    """The open hole's ODT, if it is a contact that the run shows to have stayed."""
    for row in open_hole.required("fluids").rows("results/contacts"):
        if row["zone"] == zone and row["odt_kind"] == "contact" and now.confirms(row["odt_tvdss"]):
            picks = {f"odt_{part}": row[f"odt_{part}"] for part in ("tvdss", "kind", "east", "north")}
            return picks | {"odt_md": row["odt_md"] + inputs.logging_run.datum_above(open_hole.logging_run)}
    return {}


def _zone_rows(now: fluids_after.ZoneFluids, pattern: str) -> dict[str, list[dict[str, Any]]]:
    sources = {f"{pick}_source": "cased_hole" for pick in ("odt", "wut") if f"{pick}_md" in now.picks}
    picks = now.picks | sources
    return {
        "layers": [layer | {"source": "cased_hole"} for layer in now.layers()],
        "contacts": [picks | {"systems": int(bool(picks)), "possibly_swept": False, "note": _NOTES[pattern]}],
        "systems": [picks | {"system": 1}] if picks else [],
        "summary": [now.summary()],
    }


def _like(open_hole: WellInputs, name: str, rows: list[dict[str, Any]]) -> Columns:
    """With the columns of the open hole's table, empty where a cased-hole run has nothing to say."""
    model = open_hole.required("fluids").table(f"results/{name}")
    blank = {column: np.nan if model[column].dtype.kind == "f" else None for column in model}
    return {column: [row.get(column, empty) for row in rows] for column, empty in blank.items()}


def _unused_rows(inputs: WellInputs) -> list[Finding]:
    return [
        Finding(
            "warning" if kind == "overrides" else "info",
            f"Rows of the {kind} table are dated to this cased-hole run, whose fluids are the open hole's",
            "Not used. Give them the date of the open-hole log if they describe it.",
        )
        for kind in ("overrides", "tests")
        if inputs.rows(kind)
    ]


STAGE = WellStage(
    name="cased_fluids",
    compute=_compute,
    runs=("cased",),
    needs=("qc", "cased_hole", "flooding"),
    needs_earlier=OPEN_HOLE_STAGES,
    settings=("fluids",),
    tables=("overrides", "tests"),
    curves=("fluid", "pay", "mobile_water"),
)
