"""Rsh, the shale's porosity and Rw come from the right rock, in good hole."""

import pytest
from beds import parameter, run_beds, sand, shale
from fields import SETTINGS

LAMINATED = SETTINGS.replace('"archie"', '"thomas_stieber"')
WATER_LEG = SETTINGS.replace("rw = 0.05", 'method = "water_leg"\nleg_top_md = 1015')
SILT = shale(20, GR=65, RHOB=2.35, NPHI=0.24, RT=8)
WASHED_OUT = shale(20, RHOB=2.0, RT=0.5, CALI=14)


@pytest.mark.parametrize("other", [SILT, WASHED_OUT], ids=["silt", "washout"])
def test_rsh_and_shale_porosity_are_those_of_true_shale_in_good_hole(tmp_path, other):
    results = run_beds(tmp_path, [shale(8), other, sand(10)], LAMINATED)
    assert parameter(results, "rsh") == pytest.approx(2.0, abs=0.01)
    assert parameter(results, "shale_porosity") == pytest.approx((2.65 - 2.485) / (2.65 - 1), abs=0.001)


def test_rw_is_not_taken_from_a_washed_out_water_leg(tmp_path):
    washed_out = sand(20, phi=0.3, RT=1.25, CALI=14)
    results = run_beds(tmp_path, [shale(5), sand(10), sand(8, sw=1), washed_out], WATER_LEG)
    assert results.curves().rw.median() == pytest.approx(0.05, rel=0.01)


def test_rw_is_not_taken_from_shaly_sand(tmp_path):
    results = run_beds(tmp_path, [shale(5), sand(10), sand(8, sw=1), sand(20, GR=55, RT=0.6)], WATER_LEG)
    assert results.curves().rw.median() == pytest.approx(0.05, rel=0.01)
