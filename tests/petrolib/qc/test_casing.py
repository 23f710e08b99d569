"""Casing, bit sizes and padded ends, in made-up logs."""

import numpy as np
import pytest

from wellsat.petrolib.qc import Flag, Limits, check_logs
from wellsat.petrolib.qc.casing import CasingString, cased_hole

MD = np.arange(1000, 1300, 0.25)
NOISE = np.random.default_rng(0).normal(size=(4, len(MD)))
OPEN_HOLE = {"caliper": 8.6 + 0.08 * NOISE[0], "dt": 90 + 2 * NOISE[1], "rt": 2 + 0.1 * NOISE[2], "rhob": 2.3}
IN_CASING = {"caliper": 8.9 + 0.005 * NOISE[0], "dt": 57 + 0.2 * NOISE[1], "rt": 1500 + 9 * NOISE[2]}


def cased_length(signs, without=(), strings=(), **upper):
    logs = {name: values + 0 * MD for name, values in OPEN_HOLE.items()}
    for name, values in ({name: IN_CASING[name] for name in signs} | upper).items():
        logs[name] = np.where(MD < 1030, values, logs[name])
    logs |= dict.fromkeys(without, MD * np.nan)
    return cased_hole(MD, **logs, strings=strings).sum() * 0.25


@pytest.mark.parametrize(
    ("signs", "without"),
    [
        (["caliper", "dt", "rt"], ()),
        (["dt"], ["caliper"]),
        (["caliper", "rt"], ["dt"]),
        (["dt", "rt"], ["rhob"]),
    ],
)
def test_the_logs_show_casing(signs, without):
    assert cased_length(signs, without) == pytest.approx(30, abs=0.5)


def test_resistive_pay_or_tight_rock_at_the_top_of_a_log_is_no_casing():
    assert cased_length(["rt"]) == 0
    assert cased_length(["dt"], rhob=2.6) == 0


def test_a_shoe_ends_casing_that_the_logs_cannot_show():
    assert cased_length([], ["caliper", "dt"], [CasingString(1030.0)]) == 30
    assert cased_length(["caliper"], ["dt"], [CasingString(1030.0, 9.625)]) == 30


def test_hole_that_was_logged_before_it_was_cased_stays_open():
    assert cased_length([], strings=[CasingString(1030.0, 9.625)], caliper=12.3) == 0
    assert cased_length([], ["caliper"], [CasingString(1250.0, 9.625)]) == 0


def bad_length(caliper, sections=()):
    return (
        (check_logs(MD, {"cali": caliper}, MD > 0, Limits(), sections).flags & Flag.BAD_HOLE) > 0
    ).sum() / 4


def test_a_stated_bit_size_shows_a_long_washout_but_not_a_larger_bit_above():
    caliper = np.select([MD < 1100, (MD >= 1200) & (MD < 1280)], [12.3, 16.0], 8.6)
    assert bad_length(caliper) == 0
    assert bad_length(caliper, [(1300.0, 8.5)]) == 80
    assert bad_length(caliper, [(1100.0, 12.25), (1300.0, 8.5)]) == 80


def test_a_short_padded_end_is_missing():
    rt = OPEN_HOLE["rt"].copy()
    rt[-8:] = rt[-9]
    checked = check_logs(MD, {"rt": rt}, MD > 0, Limits())
    assert np.flatnonzero(np.isnan(checked.curves["rt"])).tolist() == list(range(len(MD) - 8, len(MD)))
