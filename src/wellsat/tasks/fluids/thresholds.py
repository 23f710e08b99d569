"""The two fluid thresholds fitted to the well tests, on request, and scored by leaving out wells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from wellsat.engine.stage import FieldInputs, FieldStage, Output, WellInputs
from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids import Rules
from wellsat.petrolib.fluids.classification import read_fluids
from wellsat.petrolib.fluids.column import UNKNOWN, Codes, Column
from wellsat.petrolib.fluids.validation import TRIAL_THRESHOLDS, best_thresholds
from wellsat.tasks.fluids import zone_inputs
from wellsat.tasks.fluids.well_tests import (
    WellTest,
    has_tests,
    read_tests,
    tested_zones,
    well_tests,
)


@dataclass(frozen=True)
class _TestedWell:
    inputs: WellInputs
    tests: list[WellTest]
    zones: list[tuple[Column, Rules]]

    def read(self, thresholds: Sequence[float] | None = None) -> list[int]:
        changed: dict[str, Any] = {}
        if thresholds is not None:
            changed["oil_below"], changed["water_above"] = thresholds
        readings = [
            (column, read_fluids(column, replace(rules, **changed)).fluid) for column, rules in self.zones
        ]
        return read_tests(self.inputs, self.tests, readings)


def compute(inputs: FieldInputs) -> Output:
    if not inputs.has_table("tests"):
        raise SettingsError(
            inputs.field_file,
            "[fluids] fit_thresholds is on, but there are no well tests",
            "Name a table of them under [inputs] tests, or turn it off.",
        )
    names, tested, unfitted, trials = [], [], [], []
    for well in _tested_wells(inputs):
        names += [well.inputs.logging_run.well] * len(well.tests)
        tested += [test.fluid for test in well.tests]
        unfitted += well.read()
        trials.append([well.read(pair) for pair in TRIAL_THRESHOLDS])
    if len(set(names)) < 2:
        message = "The thresholds cannot be fitted and scored: fewer than two logged wells have tests"
        return Output(findings=[Finding("warning", message, "The thresholds of [fluids] are used as given.")])
    facts = _fit(inputs, np.array(names), np.array(tested), np.hstack(trials))
    facts["unfitted_accuracy"] = float(np.mean(np.equal(unfitted, tested)))
    return Output(facts=facts, findings=[_verdict(facts)])


def _tested_wells(inputs: FieldInputs) -> Iterator[_TestedWell]:
    """With the tests in the zones that ask for the fit."""
    for well in inputs.wells():
        tests = [
            test
            for test in well_tests(well)
            if test.zone and test.zone.settings.fluids.fit_thresholds and test.fluid != UNKNOWN
        ]
        if tests:
            zones = tested_zones(well, tests)
            columns = [
                (zone_inputs.zone_column(well, zone, ()), zone.settings.fluids.rules()) for zone in zones
            ]
            yield _TestedWell(well, tests, columns)


def _fit(inputs: FieldInputs, names: np.ndarray, tested: Codes, trials: Codes) -> dict[str, Any]:
    start = inputs.settings.fluids.oil_below, inputs.settings.fluids.water_above
    held_out: list[int] = []
    for well in _tested_wells(inputs):
        others = names != well.inputs.logging_run.well
        held_out += well.read(best_thresholds(trials[:, others], tested[others], start))
    oil_below, water_above = best_thresholds(trials, tested, start)
    return {
        "oil_below": oil_below,
        "water_above": water_above,
        "held_out_accuracy": float(np.mean(np.equal(held_out, tested))),
        "tests": len(tested),
        "wells": len(set(names)),
        "folds": len(set(names)),
    }


def _verdict(facts: dict[str, Any]) -> Finding:
    message = (
        f"Fitted to the tests: oil_below = {facts['oil_below']:g}, water_above = {facts['water_above']:g}. "
        f"In wells left out of the fit {facts['held_out_accuracy']:.1%} of tests are read right, against "
        f"{facts['unfitted_accuracy']:.1%} unfitted"
    )
    if facts["held_out_accuracy"] < facts["unfitted_accuracy"]:
        action = "Used as asked, but the fit does not help: consider turning [fluids] fit_thresholds off."
        return Finding("warning", message, action, "fluid")
    return Finding("info", message, "The fitted thresholds are used.", "fluid")


STAGE = FieldStage(
    name="thresholds",
    compute=compute,
    needs=zone_inputs.NEEDS,
    settings=zone_inputs.SETTINGS,
    tables=("tests",),
    when=lambda settings, tables: settings.fluids.fit_thresholds,
    learns_from=has_tests,
)
