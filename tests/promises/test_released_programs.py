"""Programs, command lines and field files written for a released wellsat keep working."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib import porosity, saturation
from wellsat.petrolib.fluids import build_column, interpret

SURFACE = Path(__file__).with_name("surface.py")


@pytest.fixture(scope="module")
def then(released_python):
    return json.loads(released_python(SURFACE))


@pytest.fixture(scope="module")
def now():
    return json.loads(subprocess.check_output([sys.executable, SURFACE]))


def still_works(old, new):
    by_place = [[name for name, keyword_only, _ in each if not keyword_only] for each in (old, new)]
    optional = {name: may_be_left_out for name, _, may_be_left_out in new}
    needed = {name for name, _, may_be_left_out in old if not may_be_left_out}
    return (
        by_place[1][: len(by_place[0])] == by_place[0]
        and all(name in optional for name, _, _ in old)
        and all(may_be_left_out or name in needed for name, may_be_left_out in optional.items())
    )


def test_every_name_key_and_flag_is_still_there(then, now):
    assert {"wellsat.flows.field.field_flow", "wellsat.flows.field.timelapse_flow"} <= then["calls"].keys()
    assert sorted(then["calls"].keys() - now["calls"].keys()) == []
    assert sorted(set(then["names"]) - set(now["names"])) == []


def test_every_call_still_takes_its_arguments(then, now):
    assert [
        name for name, old in then["calls"].items() if not still_works(old, now["calls"].get(name, old))
    ] == []


@pytest.mark.parametrize(
    "new",
    [
        [["phi", False, False], ["rt", False, False]],
        [["rt", False, False]],
        [["rt", False, False], ["phi", True, False]],
        [["rt", False, False], ["phi", False, False], ["vsh", True, False]],
    ],
    ids=["reordered", "dropped", "made keyword-only", "one more needed"],
)
def test_a_break_is_noticed(new):
    assert not still_works([["rt", False, False], ["phi", False, False]], new)


def test_the_released_manuals_notebook_example():
    md = np.arange(1000.0, 1020, 0.25)
    phi, sw, swir = np.full(len(md), 0.2), np.where(md < 1010, 0.2, 1.0), np.full(len(md), 0.2)
    column = build_column(md, md - 25, {"phi": phi, "sw": sw, "swir": swir}, net=phi >= 0.1, tight=phi < 0.1)
    odt = interpret(column).deepest.odt
    assert (odt.md, odt.tvdss, odt.kind, odt.overridden) == (1009.875, 984.875, "contact", False)


def test_series_on_different_indexes_are_paired_as_released():
    one, other = pd.Series([0.2, 0.1], index=[1, 0]), pd.Series([0.2, 0.1])
    assert saturation.archie(0.2 / one**2, other, 0.05).to_dict() == pytest.approx({1: 0.5, 0: 0.5})
    assert porosity.shale_corrected(one, other, 0.5).to_dict() == pytest.approx({0: 0.0, 1: 0.15})
