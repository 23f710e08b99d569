"""The rows of assumptions.csv: how far each assumption moves the pay of each zone."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from wellsat.engine.parquet import Columns
from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.assumptions import ASSUMPTIONS, PayZone, around_possible_pay, has_allowance, pay_changes
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.lithology.logs import LITHOLOGIES
from wellsat.tasks.parameters import GUESSED, Parameter, zone_parameters
from wellsat.tasks.rock_model import rock_model, rock_of

_COLUMNS = (
    "zone",
    "assumption",
    "source",
    "variation",
    "pay_change_down",
    "pay_change_up",
    "setting",
    "note",
)
# The settings that take the place of those of them that are no setting themselves.
_REMEDIES = {
    "m0": "saturation.m_polynomial",
    "c2": "saturation.c1 and c2",
    "error": "swir.method",
}
_ALLOWANCE = "Until then sandstone is allowed more bound water; both figures are without that."
# The parameters that may stand for each assumption, the likeliest first.
_PARAMETERS = {
    "m": ("m", "m0", "c2", "f_porosity"),
    "porosity": ("matrix_density", "matrix_slowness", "porosity_method"),
    "swir": ("bulk_volume_water", "value", "error", "method"),
}


def assumptions_table(inputs: WellInputs, zones: Mapping[str, Interpretation]) -> Columns:
    rows = [
        row
        for zone in inputs.zones()
        if (hopeful := around_possible_pay(zones[zone.name]))
        for row in _rows(inputs, zone, hopeful)
    ]
    return {name: [row[place] for row in rows] for place, name in enumerate(_COLUMNS)}


def _rows(inputs: WellInputs, zone: Zone, interpreted: Interpretation) -> list[tuple[Any, ...]]:
    # The first rock class stands for all.
    parameters = {each.name.rpartition(".")[2]: each for each in reversed(zone_parameters(inputs, zone))}
    behind, steps = {}, {}
    for name, assumption in ASSUMPTIONS.items():
        found = [parameters[key] for key in _PARAMETERS.get(name, (name,)) if key in parameters]
        if found and (step := assumption.step(found[0].source)):
            behind[name], steps[name] = found[0], step
    notes = {}
    if has_allowance(interpreted):
        notes["swir"] = _ALLOWANCE
        steps.pop("swn_oil", None)
    changes = pay_changes(_pay_zone(inputs, zone, interpreted, parameters), steps)
    if not interpreted.pay.any() and not np.any(list(changes.values())):
        return []
    return [
        (
            zone.name,
            ASSUMPTIONS[name].label,
            "default" if behind[name].grounds == GUESSED else behind[name].source,
            ASSUMPTIONS[name].in_words(step),
            *changes[name],
            _REMEDIES.get(behind[name].name) or behind[name].setting or "saturation.classes",
            notes.get(name, ""),
        )
        for name, step in steps.items()
    ]


def _pay_zone(
    inputs: WellInputs, zone: Zone, interpreted: Interpretation, parameters: Mapping[str, Parameter]
) -> PayZone:
    column, cutoffs = interpreted.column, zone.settings.cutoffs
    rows, by_minerals = column.rows.clip(0), parameters["porosity_method"].value == "auto"
    return PayZone(
        zone=interpreted,
        model=rock_model(inputs, zone),
        rock=replace(rock_of(inputs, rows), phi=column.curves["phi"]),
        rt=np.where(column.rows >= 0, inputs.curve("rt")[rows], np.nan),
        cutoffs=cutoffs.limits(),
        judged_porosity=inputs.curve("phie" if by_minerals else "phi")[rows],
        perm=inputs.curve("perm")[rows],
        excluded=np.isin(column.curve("lithology"), [LITHOLOGIES.index(name) for name in cutoffs.exclude]),
        rw_is_picked=parameters["rw_method"].value in ("auto", "water_leg", "core"),
    )
