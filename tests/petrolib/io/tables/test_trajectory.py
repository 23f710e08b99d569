import numpy as np
import pandas as pd
import pytest
import wellpathpy
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from wellsat.petrolib.trajectory import positions


def survey(md, inclination, azimuth=0.0, **stated):
    return pd.DataFrame({"md": md, "inclination": inclination, "azimuth": azimuth, **stated}, dtype=float)


def at(stations, *md):
    return positions(stations, np.array(md, float))


def test_points_between_stations_lie_on_the_circle_also_past_horizontal():
    radius, angles = 200.0, np.radians(np.linspace(0, 120, 25))
    stations = survey(radius * np.radians([0, 60, 120]), [0, 60, 120], 90)
    tvd, east, north, findings = positions(stations, radius * angles)
    assert tvd == approx(radius * np.sin(angles))
    assert east == approx(radius * (1 - np.cos(angles)), abs=1e-9)
    assert north == approx(0, abs=1e-9)
    assert findings == []


@given(st.lists(st.tuples(st.floats(5, 100), st.floats(0.1, 85), st.floats(0, 359)), min_size=2, max_size=20))
def test_stations_agree_with_wellpathpy(legs):
    lengths, inclination, azimuth = np.array([(0, 0, 0), *legs], float).T
    md = np.cumsum(lengths)
    theirs = wellpathpy.deviation(md, inclination, azimuth).minimum_curvature()
    ours = positions(survey(md, inclination, azimuth), md)[:3]
    assert np.array(ours) == approx(np.array([theirs.depth, theirs.easting, theirs.northing]), abs=1e-4)


def test_vertical_stations_need_no_azimuth():
    tvd, east, _, findings = at(survey([145.9, 500, 900], 0, np.nan), 0, 100, 700)
    assert (tvd.tolist(), east.tolist(), findings) == (approx([0, 100, 700]), [0, 0, 0], [])


def test_a_survey_that_starts_deep_is_tied_in_by_what_it_states():
    stations = survey([2000, 2100], 60, 90, tvd=[1800, 1850], east=[500, 586.6], north=-40)
    tvd, east, north, findings = at(stations, 2000, 2050)
    assert [*tvd, east[1], north[1]] == approx([1800, 1825, 500 + 25 * 3**0.5, -40])
    assert [finding.severity for finding in findings] == ["info"]


def test_a_survey_that_starts_deep_with_no_tie_is_warned_of():
    (finding,) = at(survey([2000, 2100], 60), 2050)[3]
    assert finding.severity == "warning"
    assert "no TVD" in finding.message


@pytest.mark.parametrize("stated", [[75, 475], [328, 1640], [-100, -500]])
def test_a_tvd_column_of_another_datum_or_unit_is_not_believed(stated):
    tvd, _, _, (finding,) = at(survey([100, 500], 0, tvd=stated), 400)
    assert tvd == approx([400])
    assert "TVD column differs" in finding.message


@pytest.mark.parametrize(("md", "severity"), [(1020, "info"), (1400, "warning")])
def test_a_log_beyond_the_survey_goes_straight_on(md, severity):
    tvd, _, _, (finding,) = at(survey([0, 1000], [0, 60]), 1000, md)
    assert tvd[1] - tvd[0] == approx((md - 1000) / 2)
    assert (finding.severity, finding.top_md, finding.base_md) == (severity, 1000, md)


def test_what_a_survey_does_not_give_stays_unknown():
    tvd, east, _, _ = at(survey([0, 100], [0, 10], np.nan), 100)
    assert tvd == approx([99.493], abs=1e-3)
    assert np.isnan(east).all()
    tvd, east, _, _ = at(survey([100, 200], np.nan, tvd=[100, 180]), 150, 210)
    assert tvd == approx([140, 188])
    assert np.isnan(east).all()
