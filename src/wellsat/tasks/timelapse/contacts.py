"""Time-lapse: every logging run's contacts against its logging date, and what changed in re-logged wells."""

from collections import defaultdict
from itertools import pairwise

import pandas as pd

from wellsat.engine.stage import EVERY_RUN, FieldInputs, FieldStage, Output, WellInputs
from wellsat.engine.store import json_bytes
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.timelapse import Criteria, TimeLapse, contact_moves, sw_change, time_lapse
from wellsat.petrolib.timelapse.document import document

_PICKS = [f"{contact}_{part}" for contact in ("odt", "wut") for part in ("tvdss", "kind", "east", "north")]
_CONTACTS = ["well", "logged", "region", "has_datum", "overridden", "layered", "zone", *_PICKS]
_PAIR = ["well", "before", "after"]
_SW_CHANGE = [*_PAIR, "zone", "md", "tvdss", "net", "sw_before", "sw_after", "sw_change"]


def compute(inputs: FieldInputs) -> Output:
    unit = inputs.settings.field.depth_unit
    contacts = pd.DataFrame([row for well in inputs.wells() for row in _contacts(well)], columns=_CONTACTS)
    settings = {key: value for key, value in inputs.settings.timelapse if key != "least_sw_change"}
    lapse = time_lapse(contacts, Criteria(**settings, depth_unit=unit))
    tables = {"results/timelapse": lapse.table}
    moves = contact_moves(contacts[contacts["has_datum"].astype(bool)])
    if len(moves):
        change = _sw_changes(inputs)
        mean = change[change["net"]].groupby([*_PAIR, "zone"], as_index=False)["sw_change"].mean()
        tables["results/timelapse_moves"] = moves.merge(mean, how="left").round(4)
        tables["results/timelapse_sw"] = change.round(4)
    files = {"results/timelapse.json": json_bytes(document(lapse, unit))}
    return Output(tables=tables, files=files, findings=_findings(lapse))


def _contacts(well: WellInputs) -> list[dict]:
    logging_run = well.logging_run
    identity = {"well": logging_run.well, "logged": logging_run.logged, "region": logging_run.region}
    has_datum = well.has_datum
    flooding = well.entry("flooding")
    patterns = flooding.facts.get("patterns", {}) if flooding else {}
    return [
        row
        | identity
        | {"has_datum": has_datum, "overridden": "override" in (row["odt_source"], row["wut_source"])}
        | {"layered": patterns.get(row["zone"]) == "layers"}
        for row in (well.entry("cased_fluids") or well.required("fluids")).rows("results/contacts")
    ]


def _sw_changes(inputs: FieldInputs) -> pd.DataFrame:
    loggings = defaultdict(list)
    for well in inputs.wells():
        if well.logging_run.logged:
            loggings[well.logging_run.well].append(well)
    changes = []
    while loggings:
        name, logging_runs = loggings.popitem()
        for before, after in pairwise(sorted(logging_runs, key=lambda well: well.logging_run.logged)):
            change = sw_change(before.curves, after.curves, after.logging_run.datum_above(before.logging_run))
            changes.append(
                change.assign(well=name, before=before.logging_run.logged, after=after.logging_run.logged)
            )
    return pd.concat(changes).sort_values([*_PAIR, "md"], ignore_index=True)[_SW_CHANGE]


def _findings(lapse: TimeLapse) -> list[Finding]:
    """A well that is out of line may be in another compartment, or may be mispicked: either needs a look."""
    set_aside = [
        Finding(
            "warning",
            f"Time-lapse of {row.zone}, logged {row.logged}: {row.note}",
            "Left out of the trend. Check its picks and kb, or give it a region of its own.",
            well=row.well,
        )
        for row in lapse.table[lapse.table["use"] == "set aside"].itertuples()
    ]
    divided = [
        Finding(
            "warning",
            f"Time-lapse of {group.zone}: the wells contradict one another, as compartments do. "
            f"{pair.oil_well} has pay far below the water in {pair.water_well}",
            "No field-wide trend is given. Name the compartments in the region column of the wells table.",
        )
        for group in lapse.groups
        if group.region is None and not group.odt.curve
        for pair in list(group.contradictions.values())[:1]
    ]
    return set_aside + divided


STAGE = FieldStage(
    name="timelapse",
    runs=EVERY_RUN,
    needs=("qc", "porosity", "saturation", "fluids", "cased_hole", "flooding", "cased_fluids"),
    settings=("timelapse", "field.depth_unit"),
    learns_from=lambda candidate: True,
    compute=compute,
)
