"""What each well can lend to another that lacks it: its water legs, and the readings of its shale."""

from typing import Any

import numpy as np

from wellsat.engine.stage import FieldInputs, FieldStage, Output, WellInputs
from wellsat.petrolib.picking.rw import FARTHEST, MOST_NEIGHBOURS, Neighbour
from wellsat.petrolib.picking.water_legs import Leg
from wellsat.petrolib.saturation import SATURATION_MODELS
from wellsat.settings.model import Settings


def own_legs(inputs: WellInputs) -> list[Leg]:
    return _legs(inputs.required("porosity").facts["legs"])


def neighbours(inputs: WellInputs) -> list[Neighbour]:
    near = [
        (distance, other) for distance, other in _others(inputs) if other["legs"] and not distance > FARTHEST
    ]
    return [
        Neighbour(other["well"], distance, _legs(other["legs"])) for distance, other in near[:MOST_NEIGHBOURS]
    ]


def borrowed_shale(inputs: WellInputs, key: str) -> tuple[float, str] | None:
    """`rsh` or `shale_porosity` of the nearest well that shows it, and that well's name."""
    lenders = [
        (other["shale"][key], other["well"]) for _, other in _others(inputs) if other["shale"].get(key)
    ]
    return lenders[0] if lenders else None


def _others(inputs: WellInputs) -> list[tuple[float, dict[str, Any]]]:
    """With their distance in m, nearest first; NaN, and last, where it is not known."""
    if "neighbours" not in inputs.upstream or (entry := inputs.entry("neighbours")) is None:
        return []
    run = inputs.logging_run
    wells = [other for other in entry.facts["wells"] if other["well"] != run.well]
    places = np.array([[other["x"], other["y"]] for other in wells], float).reshape(-1, 2)
    distances = np.hypot(*(places - np.array([run.x, run.y], float)).T)
    return [(float(distances[place]), wells[place]) for place in np.argsort(distances, kind="stable")]


def _legs(stored: list[list[Any]]) -> list[Leg]:
    """Stored facts have None for NaN."""
    return [Leg._make([np.nan if value is None else value for value in leg]) for leg in stored]


def _picks_rw(settings: Settings, tables: frozenset[str] = frozenset()) -> bool:
    water = settings.water
    unset = water.method is None and water.rw is None and water.salinity is None and "water" not in tables
    return unset or water.method == "auto"


def _picks_shale(settings: Settings) -> bool:
    return SATURATION_MODELS[settings.saturation.model or "archie"].shaly and settings.saturation.rsh is None


def _compute(inputs: FieldInputs) -> Output:
    """It holds no more than some well may ask for, so that a new well seldom makes the others out of date."""
    wells: dict[str, dict[str, Any]] = {}
    for well in inputs.wells():
        run, facts = well.logging_run, well.required("porosity").facts
        # A later run may have seen injected water.
        wells.setdefault(
            run.well,
            {"well": run.well, "x": run.x, "y": run.y, "legs": facts["legs"], "shale": facts["shale"]},
        )
    wanted = any(map(_picks_rw, inputs.variants())) or not all(well["shale"] for well in wells.values())
    return Output(facts={"wells": list(wells.values()) if wanted else []})


STAGE = FieldStage(
    name="neighbours",
    compute=_compute,
    needs=("porosity",),
    settings=("water.method", "water.rw", "water.salinity"),
    when=lambda settings, tables: _picks_rw(settings, tables) or _picks_shale(settings),
    learns_from=lambda candidate: True,
)
