"""A logging run's well tests: the samples that each opened, and each method's fluid over them."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.engine.parquet import Columns
from wellsat.engine.stage import Candidate, WellInputs, Zone
from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.fluids import METHODS, Rules, fluid_names
from wellsat.petrolib.fluids.classification import read_fluids
from wellsat.petrolib.fluids.column import UNKNOWN, Codes, Column, Indices
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.fluids.validation import SURROUNDINGS, flowed_fluid, interval_fluid
from wellsat.tasks.fluids.zone_inputs import zone_column

_WHOLE_ZONE = "total_differential"


@dataclass(frozen=True)
class WellTest:
    """One test, which may have several intervals open at once. `zone` is None outside the logged zones."""

    name: str
    top_md: float
    base_md: float
    water_cut: float
    fluid: int
    samples: Indices
    zone: Zone | None


def has_tests(candidate: Candidate) -> bool:
    return "tests" in candidate.tables


def joint_tests(rows: pd.DataFrame) -> list[pd.DataFrame]:
    return [rows.iloc[positions] for positions in _joint_positions(rows.to_dict("records"))]


def well_tests(well: WellInputs) -> list[WellTest]:
    rows, zones = well.rows("tests"), well.zones()
    return [_located([rows[p] for p in positions], well, zones) for positions in _joint_positions(rows)]


def tested_zones(well: WellInputs, tests: Sequence[WellTest]) -> list[Zone]:
    return [zone for zone in well.zones() if any(zone.mask[test.samples].any() for test in tests)]


def read_tests(
    well: WellInputs, tests: Sequence[WellTest], readings: Collection[tuple[Column, Codes]]
) -> list[int]:
    """Each test's fluid, from the fluids in the columns of its zones."""
    samples = len(well.curve("md"))
    fluid, pores = np.full(samples, UNKNOWN, np.int8), np.zeros(samples)
    for column, cells in readings:
        column.put(cells, fluid)
        column.put(np.nan_to_num(column.length * column.curves["phi"]), pores)
    return [interval_fluid(fluid[test.samples], pores[test.samples]) for test in tests]


def baseline_readings(
    well: WellInputs, zone: Zone, tests: Sequence[WellTest], rules: Rules, methods: Collection[str]
) -> dict[str, tuple[Column, Codes]]:
    """Only the rock around the tests is read, since no baseline looks at a leg as a whole."""
    column = zone_column(well, zone._replace(mask=zone.mask & _near(well, tests)), methods)
    logged = [m for m in methods if all(np.isfinite(column.curves[c]).any() for c in METHODS[m].curves)]
    unscaled = replace(rules, steady_error=0)
    return {method: (column, read_fluids(column, unscaled, method).fluid) for method in logged}


def _near(well: WellInputs, tests: Sequence[WellTest]) -> Mask:
    md = well.curve("md")
    near = np.zeros(len(md), bool)
    for test in tests:
        first, stop = np.searchsorted(md, [test.top_md - SURROUNDINGS, test.base_md + SURROUNDINGS])
        near[first:stop] = True
        near[test.samples] = True
    return near


def _joint_positions(rows: Sequence[Any]) -> list[list[int]]:
    joint: dict[object, list[int]] = {}
    for position, row in enumerate(rows):
        joint.setdefault((row["test"], row["logged"]) if row["test"] else position, []).append(position)
    return list(joint.values())


def _located(rows: Sequence[Any], well: WellInputs, zones: Sequence[Zone]) -> WellTest:
    md = well.curve("md")
    opened = np.zeros(len(md), bool)
    for row in rows:
        first, stop = np.searchsorted(md, row["top_md"]), np.searchsorted(md, row["base_md"], side="right")
        if md[0] <= row["base_md"] and row["top_md"] <= md[-1]:
            opened[first : max(stop, first + 1)] = True
    samples = np.flatnonzero(opened)
    overlaps = [np.count_nonzero(zone.mask[samples]) for zone in zones]
    zone = zones[int(np.argmax(overlaps))] if any(overlaps) else None
    settings = (zone or well).settings.fluids
    cuts = [row["water_cut"] for row in rows if np.isfinite(row["water_cut"])]
    water_cut = float(np.mean(cuts)) if cuts else np.nan
    stated = {"oil" if row["fluid"] == "gas" else row["fluid"] for row in rows} - {""}
    flowed = "transition" if len(stated) > 1 else next(iter(stated), "")
    return WellTest(
        name=rows[0]["test"],
        top_md=min(row["top_md"] for row in rows),
        base_md=max(row["base_md"] for row in rows),
        water_cut=water_cut,
        fluid=flowed_fluid(flowed, water_cut, settings.oil_test_cut, settings.water_test_cut),
        samples=samples,
        zone=zone,
    )


def tested_table(inputs: WellInputs, tests: list[WellTest], zones: Mapping[str, Interpretation]) -> Columns:
    """Readings are by the logs alone, without overrides. `zone` is empty for a test outside the zones."""
    readings: dict[str, list[tuple[Column, Codes]]] = {method: [] for method in METHODS}
    for zone in tested_zones(inputs, tests):
        own = zones[zone.name]
        for method in {own.method, _WHOLE_ZONE}:
            as_read = method == own.method and not own.reading.overridden.any()
            reading = own.reading if as_read else read_fluids(own.column, own.rules, method)
            readings[method].append((own.column, reading.fluid))
        others = [method for method in METHODS if method not in (own.method, _WHOLE_ZONE)]
        for method, found in baseline_readings(inputs, zone, tests, own.rules, others).items():
            readings[method].append(found)
    names = fluid_names(inputs.settings.field.hydrocarbon)
    read = {
        method: [names[code] for code in read_tests(inputs, tests, readings[method])] for method in METHODS
    }
    return {
        "test": [test.name for test in tests],
        "zone": [test.zone.name if test.zone else "" for test in tests],
        "top_md": [test.top_md for test in tests],
        "base_md": [test.base_md for test in tests],
        "tested": [names[test.fluid] for test in tests],
        "water_cut": [test.water_cut for test in tests],
        "predicted": [
            read[(test.zone or inputs).settings.fluids.method][number] for number, test in enumerate(tests)
        ],
        **read,
    }
