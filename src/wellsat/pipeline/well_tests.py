"""The tests table, matched to the records and the samples that each test bears on."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.fluids import Rules
from wellsat.petrolib.fluids.column import UNKNOWN, Codes, Column, Indices
from wellsat.petrolib.fluids.reading import read_fluids
from wellsat.petrolib.fluids.validation import flowed_fluid, interval_fluid
from wellsat.petrolib.io.dates import decimal_year
from wellsat.pipeline.fluid_inputs import zone_column
from wellsat.pipeline.stage import Candidate, FieldInputs, Record, WellInputs, Zone


@dataclass(frozen=True)
class WellTest:
    """One test, which may have several intervals open at once. `rows` are its lines of the table."""

    rows: pd.DataFrame
    samples: Indices
    zone: Zone
    fluid: int


@dataclass(frozen=True)
class TestedWell:
    __test__ = False

    inputs: WellInputs
    tests: list[WellTest]
    zones: list[tuple[Zone, Column]]
    pore_thickness: Floats

    def read(self, rules: Sequence[Rules], methods: Sequence[str]) -> Codes:
        """Each test's fluid by the logs alone, without overrides. The arguments are per zone."""
        fluid = np.full(len(self.pore_thickness), UNKNOWN, np.int8)
        for (_, column), zone_rules, method in zip(self.zones, rules, methods, strict=True):
            column.put(read_fluids(column, zone_rules, method).fluid, fluid)
        return np.array(
            [interval_fluid(fluid[t.samples], self.pore_thickness[t.samples]) for t in self.tests]
        )

    def read_with(self, thresholds: Sequence[float]) -> Codes:
        oil_below, water_above = thresholds
        given = [zone.settings.fluids.rules() for zone, _ in self.zones]
        rules = [replace(rules, oil_below=oil_below, water_above=water_above) for rules in given]
        return self.read(rules, ["total_differential"] * len(rules))


def has_tests(candidate: Candidate) -> bool:
    return "tests" in candidate.tables


def tested_wells(inputs: FieldInputs, methods: Sequence[str]) -> Iterator[TestedWell]:
    """Each record that has a test, with a result, in a logged zone."""
    table = inputs.table("tests")
    if table.empty:
        return
    by_well = dict(list(table.groupby("well", sort=False)))
    dates: dict[str, list[str]] = {}
    for record in inputs.records:
        dates.setdefault(record.well, []).append(record.logged)
    for well in inputs.wells():
        rows = by_well.get(well.record.well, table.iloc[:0])
        rows = rows[
            np.array([is_for(well.record, dates[well.record.well], date) for date in rows["logged"]], bool)
        ]
        zones = well.zones()
        tests = [test for joint in joint_tests(rows) if (test := _located(joint, well, zones))]
        if tests:
            zones = [zone for zone in zones if any(zone.mask[test.samples].any() for test in tests)]
            columns = [(zone, zone_column(well, zone, methods)) for zone in zones]
            yield TestedWell(well, tests, columns, _pore_thickness(well, columns))


def is_for(record: Record, dates: Sequence[str], tested: str) -> bool:
    """A test goes with the latest log that is not after it; undated, or before them all, with the first."""
    ordered = sorted(dates, key=lambda date: decimal_year(date) if date else -np.inf)
    earlier = [date for date in ordered if tested and date[: len(tested)] <= tested[: len(date)]]
    return record.logged == (earlier[-1] if earlier else ordered[0])


def joint_tests(rows: pd.DataFrame) -> list[pd.DataFrame]:
    joint: dict[object, list[int]] = {}
    for position, (test, date) in enumerate(zip(rows["test"], rows["logged"], strict=True)):
        joint.setdefault((test, date) if test else position, []).append(position)
    return [rows.iloc[positions] for positions in joint.values()]


def _located(rows: pd.DataFrame, well: WellInputs, zones: Sequence[Zone]) -> WellTest | None:
    md = well.curve("md")
    opened = np.zeros(len(md), bool)
    for top, base in zip(rows["top_md"], rows["base_md"], strict=True):
        first, stop = np.searchsorted(md, top), np.searchsorted(md, base, side="right")
        if md[0] <= base and top <= md[-1]:
            opened[first : max(stop, first + 1)] = True
    overlaps = [np.count_nonzero(opened & zone.mask) for zone in zones]
    if not any(overlaps):
        return None
    zone = zones[int(np.argmax(overlaps))]
    cuts = zone.settings.fluids.oil_test_cut, zone.settings.fluids.water_test_cut
    stated = set(rows["fluid"].replace("gas", "oil")) - {""}
    flowed = "transition" if len(stated) > 1 else next(iter(stated), "")
    fluid = flowed_fluid(flowed, rows["water_cut"].mean(), *cuts)
    return None if fluid == UNKNOWN else WellTest(rows, np.flatnonzero(opened), zone, fluid)


def _pore_thickness(well: WellInputs, zones: Sequence[tuple[Zone, Column]]) -> Floats:
    pores = np.zeros(len(well.curve("md")))
    for _, column in zones:
        column.put(np.nan_to_num(column.length * column.curves["phi"]), pores)
    return pores
