"""The saturation stage's model of each zone, for the stages that follow it."""

from typing import Any

import numpy as np

from wellsat.engine.stage import WellInputs, Zone
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation import Rock, RockModel


def rock_model(inputs: WellInputs, zone: Zone | str) -> RockModel:
    """Needs the stage `saturation`; and `calibration`, for the model to have resamples to draw from."""
    facts = inputs.required("saturation").facts["zones"][zone if isinstance(zone, str) else zone.name]
    parameters = {name: np.nan if value is None else value for name, value in facts["parameters"].items()}
    return RockModel(facts["model"], parameters, _resamples(inputs, facts), facts["effective_porosity"])


def rock_of(inputs: WellInputs, rows: Any) -> Rock:
    """The rock at `rows`, a mask or indices. Needs qc, porosity, swir and (for Rw) saturation."""
    present = inputs.arrow_curves
    return Rock(
        **{name: inputs.curve(name)[rows] for name in ("phi", "rw", "vsh", "temperature")},
        gr=inputs.curve("gr_normalised" if "gr_normalised" in present else "gr")[rows],
        rock_class=inputs.curve("rock_class")[rows] if "rock_class" in present else "",
    )


def _resamples(inputs: WellInputs, facts: dict[str, Any]) -> dict[str, Floats]:
    if not facts["resamples"] or "calibration" not in inputs.upstream:
        return {}
    table_name, method = facts["resamples"]
    table = inputs.required("calibration").table(table_name)
    columns = {name: f"{method}:{name}" for name, source in facts["sources"].items() if source == "fitted"}
    return {name: table[column].dropna().to_numpy() for name, column in columns.items() if column in table}
