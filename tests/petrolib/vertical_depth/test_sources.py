import numpy as np
import pandas as pd
import pytest
from log_samples import said

from wellsat.petrolib.vertical_depth import choose_elevation, vertical_depth

FOOT = 0.3048
MD = np.arange(2000.0, 2100.0, 0.5)
TVD = 1800 + 0.8 * (MD - 2000)
KB = 30.0
SURVEY = pd.DataFrame({"md": [0, 1000, 2100], "tvd": [0, 1000, 1880]})


def assert_depth(found, expected):
    np.testing.assert_allclose(found.depth, expected, atol=1e-6)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("md", "tvd", "kb"),
    [
        (MD, TVD, KB),
        (MD + 600, 2085 - 0.09 * (MD - 2000), KB),
        (MD - 1700, MD - 1700, 600.0),
        (MD - 1450, MD - 1450, 600.0),
    ],
    ids=["slant", "toe-up", "above sea level", "across sea level"],
)
def test_the_sign_of_a_curve_follows_from_the_hole(md, tvd, kb, sign):
    for curves in ({"tvd": sign * tvd}, {"tvdss": sign * (tvd - kb)}):
        found = vertical_depth(md, kb, curves=curves)
        assert_depth(found, tvd - kb)
        assert (found.has_datum, said(found)) == (True, "")


def test_a_level_hole_near_sea_level_says_that_its_sign_is_open():
    md, tvdss = MD - 800, -200 - 0.02 * (MD - 2000)
    assert "depth or an elevation" in said(vertical_depth(md, 600, curves={"tvdss": tvdss}))
    settled = vertical_depth(md, 600, curves={"tvdss": -tvdss, "tvd": tvdss + 600})
    assert_depth(settled, tvdss)
    assert said(settled) == ""


@pytest.mark.parametrize("filler", [np.nan, 0.0, TVD[149]])
def test_a_curve_that_stops_early_is_carried_on(filler):
    found = vertical_depth(MD, KB, curves={"tvd": np.where(np.arange(len(MD)) < 150, TVD, filler)})
    assert_depth(found, TVD - KB)
    assert "no values over the last 25 m" in said(found, "info")


@pytest.mark.parametrize(("tvd", "factor"), [(TVD, 1 / FOOT), (MD, FOOT)])
def test_a_curve_in_another_unit_than_its_label(tvd, factor):
    found = vertical_depth(MD, KB, curves={"tvdss": (tvd - KB) * factor})
    assert_depth(found, tvd - KB)
    assert "not in its stated unit" in said(found)


def test_the_curve_that_needs_no_mending_is_taken():
    found = vertical_depth(MD, KB, curves={"tvdss": (TVD - KB) / FOOT, "tvd": TVD})
    assert_depth(found, TVD - KB)
    assert found.source == "tvd"


def test_a_curve_that_outruns_the_hole_is_not_used():
    found = vertical_depth(MD, KB, curves={"tvd": TVD + 40 * (MD > 2050)})
    assert found.source == "vertical"
    assert "changes faster than MD" in said(found)


def test_a_tvdss_curve_that_is_just_md_gives_no_datum():
    assert not vertical_depth(MD, curves={"tvdss": MD}).has_datum
    assert_depth(vertical_depth(MD, 500, curves={"tvdss": MD}), MD - 500)
    assert_depth(vertical_depth(MD, 500, curves={"tvd": MD - 500}), MD - 500)


def test_a_tvd_curve_that_starts_kb_short_of_md_is_subsea():
    md = np.arange(200.0, 1500)
    tvdss = np.minimum(md, 600) + 0.8 * np.maximum(md - 600, 0) - KB
    found = vertical_depth(md, KB, curves={"tvd": tvdss})
    assert_depth(found, tvdss)
    assert "measured from sea level" in said(found)


def test_the_survey_comes_first_and_a_curve_is_held_against_it():
    found = vertical_depth(MD, KB, SURVEY, {"tvdss": TVD - KB - 12})
    assert_depth(found, TVD - KB)
    assert "differs from the survey by 12.0 m" in said(found)
    assert said(vertical_depth(MD, KB, SURVEY, {"tvdss": TVD - KB})) == ""


def test_a_survey_and_a_tvdss_curve_give_the_datum_between_them():
    assert not vertical_depth(MD, None, SURVEY).has_datum
    found = vertical_depth(MD, None, SURVEY, {"tvdss": TVD - KB})
    assert_depth(found, TVD - KB)
    assert found.has_datum


def test_a_survey_that_looks_to_be_in_feet_is_questioned():
    assert "feet were read as metres" in said(vertical_depth(MD, KB, SURVEY / FOOT))


def test_elevations_are_chosen_in_order_and_compared():
    kb, findings = choose_elevation([("a", -999.0 * FOOT), ("b", 30.48), ("c", 100.0), ("d", 30.6)])
    assert kb == 30.48
    assert said(findings).count("the depth datum") == 1
    assert "in feet" in said(findings)
    assert "Taken from b" in said(findings, "info")
    assert choose_elevation([("a", 9999.0)])[0] is None
