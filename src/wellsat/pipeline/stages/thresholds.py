"""The two fluid thresholds fitted to the well tests, on request, and scored by leaving out wells."""

from typing import Any

import numpy as np

from wellsat.petrolib.errors import SettingsError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids.column import Codes
from wellsat.petrolib.fluids.validation import TRIAL_THRESHOLDS, best_thresholds
from wellsat.pipeline import fluid_inputs
from wellsat.pipeline.stage import FieldInputs, FieldStage, Output
from wellsat.pipeline.well_tests import TestedWell, has_tests, tested_wells

_METHOD = "total_differential"


def compute(inputs: FieldInputs) -> Output:
    if not inputs.has_table("tests"):
        raise SettingsError(
            inputs.field_file,
            "[fluids] fit_thresholds is on, but there are no well tests",
            "Name a table of them under [inputs] tests, or turn it off.",
        )
    names: list[str] = []
    tested, unfitted, trials = [], [], []
    for well in tested_wells(inputs, [_METHOD]):
        used = _used(well)
        given = [zone.settings.fluids.rules() for zone, _ in well.zones]
        names += [well.inputs.record.well] * len(used)
        tested += [well.tests[test].fluid for test in used]
        unfitted += well.read(given, [_METHOD] * len(given))[used].tolist()
        trials.append([well.read_with(pair)[used] for pair in TRIAL_THRESHOLDS])
    if len(set(names)) < 2:
        message = "The thresholds cannot be fitted and scored: fewer than two logged wells have tests"
        return Output(findings=[Finding("warning", message, "The thresholds of [fluids] are used as given.")])
    facts = _fit(inputs, np.array(names), np.array(tested), np.hstack(trials))
    facts["unfitted_accuracy"] = float(np.mean(np.equal(unfitted, tested)))
    return Output(facts=facts, findings=[_verdict(facts)])


def _used(well: TestedWell) -> list[int]:
    return [number for number, test in enumerate(well.tests) if test.zone.settings.fluids.fit_thresholds]


def _fit(inputs: FieldInputs, names: np.ndarray, tested: Codes, trials: Codes) -> dict[str, Any]:
    start = inputs.settings.fluids.oil_below, inputs.settings.fluids.water_above
    held_out: list[int] = []
    for well in tested_wells(inputs, [_METHOD]):
        others = names != well.inputs.record.well
        held_out += well.read_with(best_thresholds(trials[:, others], tested[others], start))[
            _used(well)
        ].tolist()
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
    needs=fluid_inputs.NEEDS,
    settings=fluid_inputs.SETTINGS,
    tables=("tests",),
    when=lambda settings, tables: settings.fluids.fit_thresholds,
    learns_from=has_tests,
)
