import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.qc import Flag, Limits, check_logs, estimate_bit_size
from wellsat.petrolib.zonation import mark_depth_jumps, zone_codes

MD = 2000 + 0.1524 * np.arange(2000)


@pytest.fixture
def curves():
    noise = np.random.default_rng(1).normal(size=(5, len(MD)))
    return {
        "gr": 40 + 2 * noise[0],
        "rhob": 2.3 + 0.01 * noise[1],
        "nphi": 0.2 + 0.01 * noise[2],
        "rt": 10 + 0.2 * noise[3],
        "cali": 8.6 + 0.05 * noise[4],
    }


def check(curves, **limits):
    return check_logs(MD, curves, np.ones(len(MD), bool), Limits(**limits))


def test_sound_logs_pass_unchanged(curves):
    checked = check(curves)
    assert not checked.findings
    assert all(np.array_equal(checked.curves[role], values) for role, values in curves.items())


@pytest.mark.parametrize(
    ("role", "value"), [("nphi", 0.7), ("nphi", 15.0), ("rhob", 1.6), ("rt", 900), ("gr", 300)]
)
@pytest.mark.parametrize("width", [1, 2])
def test_a_spike_is_replaced_and_reported(curves, role, value, width):
    level = curves[role].mean()
    curves[role][500 : 500 + width] = value
    checked = check(curves)
    assert checked.curves[role][500] == pytest.approx(level, rel=0.15)
    assert np.flatnonzero(checked.flags == Flag.SPIKE).tolist() == list(range(500, 500 + width))
    assert [(finding.curve, finding.top_md) for finding in checked.findings] == [(role, MD[500])]
    assert check(curves, despike=False).flags[500] != Flag.SPIKE


def test_a_thin_bed_that_several_logs_see_is_no_spike(curves):
    for role, value in {"rhob": 2.68, "nphi": 0.02, "rt": 300}.items():
        curves[role][500:502] = value
    assert not check(curves).findings


def test_a_thin_bed_that_one_log_sees_is_no_spike(curves):
    curves["rt"][500:504] = 300
    assert not check(curves).findings


def test_one_sample_of_a_coarse_log_may_be_a_bed(curves):
    curves["rt"][500] = 300
    assert not check_logs(np.arange(2000.0), curves, np.ones(2000, bool), Limits()).findings


def test_impossible_values_become_missing(curves):
    curves["rt"][100:110] = -5
    checked = check(curves)
    assert np.isnan(checked.curves["rt"]).sum() == 10
    assert checked.findings[0].action == "set to missing"


def test_a_stuck_tool_becomes_missing(curves):
    curves["gr"][1000:1100] = 41.5
    checked = check(curves)
    assert np.flatnonzero(np.isnan(checked.curves["gr"])).tolist() == list(range(1000, 1100))
    assert "flat line" in checked.findings[0].message


def test_blocked_logs_and_a_resistivity_at_its_ceiling_are_kept(curves):
    curves["gr"] = np.where(MD < 2100, 20.0, 90.0)
    curves["rt"][1000:1100] = 2000
    checked = check(curves)
    assert np.isfinite(checked.curves["gr"]).all()
    assert np.isfinite(checked.curves["rt"]).all()
    assert {finding.curve for finding in checked.findings} == {"gr", "rt"}


def test_a_modelled_log_keeps_the_levels_either_side_of_its_ramp(curves):
    curves["rt"] = np.interp(MD, [2100, 2150], [30, 1])
    assert np.isfinite(check(curves).curves["rt"]).all()


def test_gaps_stay_missing_unless_filling_is_asked_for(curves):
    curves["rhob"][300:302] = curves["rhob"][600:640] = np.nan
    assert np.isnan(check(curves).curves["rhob"]).sum() == 42
    checked = check(curves, fill_gaps=1.0)
    assert np.isnan(checked.curves["rhob"]).sum() == 40
    assert [finding.top_md for finding in checked.findings] == [MD[300], MD[600]]


def test_a_washout_is_bad_hole_and_a_change_of_bit_is_not(curves):
    curves["cali"][:900] += 3.75
    curves["cali"][1500:1530] = 13
    curves["drho"] = np.where(np.arange(2000) // 10 == 170, 0.3, 0.01)
    bad = np.flatnonzero(check(curves).flags & Flag.BAD_HOLE)
    assert bad.tolist() == [*range(1500, 1530), *range(1700, 1710)]
    assert estimate_bit_size(MD, curves["cali"])[[10, 1510]] == pytest.approx([12.3, 8.55], abs=0.1)
    assert (check(curves, bit_size=8.5).flags[:900] == Flag.BAD_HOLE).all()


def test_a_fault_outside_the_zones_is_no_warning(curves):
    curves["rt"][100:110] = -5
    assert [f.severity for f in check_logs(MD, curves, MD > 2100, Limits()).findings] == ["info"]


def test_zones_repeat_nest_and_run_to_the_end():
    rows = [("Group", 0, 6), ("Sand", 0, 1), ("Sand", 4, 5), ("Deep", 8, np.nan), ("Unreached", 20, 30)]
    codes, names, findings = zone_codes(
        np.arange(10.0), pd.DataFrame(rows, columns=["zone", "top_md", "base_md"])
    )
    assert [names[code][0] if code >= 0 else "-" for code in codes] == list("SSGGSSG-DD")
    assert [finding.message for finding in findings] == ["the log does not reach zone Unreached"]


def test_a_jump_in_depth_gets_empty_rows_and_a_change_of_step_does_not():
    md = np.concatenate([np.arange(0, 5, 0.5), np.arange(20, 25, 0.5), np.arange(25, 60, 2.5)])
    marked = mark_depth_jumps(pd.DataFrame({"md": md, "gr": 1.0}))
    assert marked.md[marked.gr.isna()].tolist() == [5.0, 19.5]
