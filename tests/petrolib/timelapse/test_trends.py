import numpy as np
import pandas as pd
import pytest
from scipy.special import ndtri

from wellsat.petrolib.timelapse import Criteria, time_lapse
from wellsat.petrolib.timelapse.document import document


def picks(years, depths, prefix="W", **columns):
    """Contacts seen at `depths`, over a transition zone of 4 m."""
    logged = [f"{int(year)}-{int(year % 1 * 12) + 1:02d}" for year in years]
    wells = [f"{prefix}{index}" for index in range(len(logged))]
    depths = np.asarray(depths, dtype=float)
    seen = {"odt_tvdss": depths, "odt_kind": "contact", "wut_tvdss": depths + 4, "wut_kind": "contact"}
    return pd.DataFrame({"well": wells, "logged": logged, "zone": "Z"} | seen | columns)


def oil_to(years, depths):
    return picks(years, depths, "oil", odt_kind="limit", wut_tvdss=np.nan, wut_kind="")


def water_from(years, depths):
    return picks(years, np.subtract(depths, 4), "wet", odt_tvdss=np.nan, odt_kind="", wut_kind="limit")


def noise(count, seed=0, deviation=0.5):
    return np.random.default_rng(seed).normal(0, deviation, count)


def odt(*frames, **criteria):
    return time_lapse(pd.concat(frames), Criteria(**criteria)).groups[0].odt


def holds(estimate, value):
    return estimate.low <= value <= estimate.high


YEARS = np.linspace(2000, 2020, 21)
STILL = picks(YEARS, 2000 + noise(21))
RISING = picks(YEARS, 2000 - 1.5 * np.maximum(YEARS - 2010, 0) + noise(21))


def test_a_steady_rise_is_measured():
    trend = odt(RISING)
    assert trend.verdict == "rise"
    assert trend.original_tvdss.mid == pytest.approx(2000, abs=0.4)
    assert trend.onset.mid == pytest.approx(2010, abs=0.8)
    assert trend.rise.mid == pytest.approx(15, abs=1)
    assert holds(trend.rate, 1.5)
    assert holds(trend.latest_rate, 1.5)


def test_a_quickening_rise_ends_faster_than_its_mean():
    years = np.maximum(YEARS - 2010, 0)
    trend = odt(picks(YEARS, 2000 - years - 0.15 * years**2 + noise(21)))
    assert trend.latest_rate.mid == pytest.approx(4, abs=0.5)
    assert trend.latest_rate.low > trend.rate.high


def test_picks_without_any_scatter_are_no_trouble():
    assert odt(picks(YEARS, np.full(21, 2000))).verdict == "still"
    assert odt(picks(YEARS, 2000 - np.maximum(YEARS - 2010, 0))).onset.mid == pytest.approx(2010, abs=0.3)


def test_a_still_contact_has_a_depth_and_no_rise():
    trend = odt(STILL)
    assert (trend.verdict, trend.rise, trend.onset, trend.rate) == ("still", None, None, None)
    assert trend.original_tvdss.mid == pytest.approx(2000, abs=0.3)


def test_a_rise_under_way_from_the_start_has_no_original_depth():
    trend = odt(picks(YEARS, 2000 - (YEARS - 1990) + noise(21)))
    assert (trend.verdict, trend.original_tvdss, trend.onset) == ("rise", None, None)
    assert trend.rate.mid == pytest.approx(1, abs=0.1)


def test_two_campaigns_show_a_rise_but_hardly_its_onset():
    trend = odt(picks([2000] * 5 + [2015] * 5, np.repeat([2000, 1985], 5) + noise(10)))
    assert trend.verdict == "rise"
    assert trend.onset is None or trend.onset.high - trend.onset.low > 10


@pytest.mark.parametrize(
    ("contacts", "reason"),
    [
        (RISING.iloc[::6], "seen in 4 dated wells"),
        (RISING.assign(well="W"), "seen in 1 dated well,"),
        (RISING.assign(logged="2011"), "same logging date"),
        (RISING.assign(odt_kind="limit", wut_kind="limit"), "only bounds it in 21 logging runs"),
        (RISING.assign(has_datum=False), "seen in no dated well"),
        (picks(YEARS, 2000 + noise(21, deviation=15)), "scatter by"),
        (picks(YEARS, 2000 + 0.4 * (YEARS - 2000) + noise(21)), "later picks are the deeper"),
        (picks(YEARS, 2000 - 12 * (YEARS == 2020) + noise(21)), "rests on one well, W20"),
        (pd.concat([STILL, water_from([2024], [1970])]), "after the last"),
        (pd.concat([STILL, oil_to([1990], [2030])]), "before the first pick"),
        (pd.concat([STILL, water_from(YEARS[:10], np.full(10, 1900))]), "10 of 31 logging runs"),
    ],
)
def test_no_trend_is_given_where_the_data_cannot_carry_one(contacts, reason):
    trend = odt(contacts)
    assert trend.verdict == "inconclusive"
    assert reason in trend.reason
    assert (trend.original_tvdss, trend.onset, trend.rise, trend.curve) == (None, None, None, [])


def test_limits_are_not_taken_for_contacts():
    """Later wells stop ever higher in the oil, which as observations would be a steep rise."""
    trend = odt(STILL, oil_to(YEARS[10:], 1995 - 3 * np.arange(11)))
    assert (trend.verdict, trend.picks, trend.bounds) == ("still", 21, 11)
    assert trend.original_tvdss.mid == pytest.approx(odt(STILL).original_tvdss.mid, abs=0.05)


def test_limits_narrow_the_onset():
    years = np.array([2000, 2001, 2002, 2003, 2017, 2018, 2019, 2020])
    seen = picks(years, 2000 - 1.5 * np.maximum(years - 2012, 0) + noise(8, deviation=1))
    bounded = odt(seen, oil_to([2010, 2011, 2011.5, 2012], [1999.8] * 4))
    assert bounded.onset.low > odt(seen).onset.low + 1


def test_oil_far_deeper_before_the_first_pick_withholds_the_original_depth():
    trend = odt(RISING, oil_to([1990], [2030]))
    assert (trend.verdict, trend.original_tvdss) == ("rise", None)


def marching(seed):
    rng = np.random.default_rng(seed)
    return {"odt_east": 200 * (YEARS - 2010) + rng.normal(0, 500, 21), "odt_north": rng.normal(0, 1000, 21)}


def test_drilling_up_a_tilt_is_not_a_rise():
    place = marching(0)
    depths = 2000 - 0.004 * place["odt_east"] + noise(21, seed=1)
    assert odt(picks(YEARS, depths)).verdict == "rise"
    assert "tilt is not ruled out" in odt(picks(YEARS, depths)).notes[0]
    trend = odt(picks(YEARS, depths, **place))
    assert trend.verdict == "still"
    assert trend.tilt.mid == pytest.approx(4, abs=0.3)
    assert trend.tilt_azimuth == pytest.approx(270, abs=5)


def test_a_rise_is_measured_through_a_tilt():
    place = marching(0)
    lapse = time_lapse(
        picks(YEARS, RISING["odt_tvdss"] + 0.008 * place["odt_north"] + noise(21, 2, 0.3), **place)
    )
    trend = lapse.groups[0].odt
    assert trend.rise.mid == pytest.approx(15, abs=1.5)
    assert trend.tilt.mid == pytest.approx(8, abs=0.5)
    assert not lapse.groups[0].contradictions
    assert np.allclose(lapse.table["trend_odt_tvdss"], lapse.table["odt_tvdss"], atol=2)


def test_a_rise_in_step_with_the_drilling_cannot_be_told_from_a_tilt():
    place = {"odt_east": 200 * (YEARS - 2010), "odt_north": 0.0}
    trend = odt(picks(YEARS, 2000 - (YEARS - 2000) + noise(21), **place))
    assert trend.verdict == "inconclusive"
    assert "cannot be told from a tilt" in trend.reason


def test_still_fields_seldom_report_a_rise():
    verdicts = []
    for seed in range(40):
        place = marching(seed)
        depths = 2000 - seed % 4 * 0.001 * place["odt_east"] + noise(21, seed + 100, deviation=2)
        contacts = picks(YEARS, depths, wut_tvdss=np.nan, wut_kind="", **place)
        verdicts.append(odt(contacts).verdict)
    assert verdicts.count("rise") <= 2
    assert verdicts.count("still") >= 20


def test_regions_drilled_in_turn_are_not_a_rise():
    regions = np.where(np.arange(21) < 11, "Deep", "Shallow")
    lapse = time_lapse(picks(YEARS, np.where(regions == "Deep", 2000, 1970) + noise(21), region=regions))
    field, deep, shallow = (group.odt for group in lapse.groups)
    assert field.verdict == "inconclusive"
    assert "regions" in field.reason
    assert [round(trend.original_tvdss.mid) for trend in (deep, shallow)] == [2000, 1970]
    assert set(lapse.table["verdict"]) == {"still"}


@pytest.mark.parametrize(
    "odd", [picks([2004], [1950], "odd"), picks([2015], [2040], "odd"), water_from([2003], [1950])]
)
def test_one_well_in_another_compartment_is_named_and_set_aside(odd):
    lapse = time_lapse(pd.concat([RISING, odd]))
    flagged = lapse.table[lapse.table["contradicts"]]
    assert flagged[["well", "use"]].to_numpy().tolist() == [[odd["well"][0], "set aside"]]
    assert lapse.groups[0].odt.rise.mid == pytest.approx(odt(RISING).rise.mid, abs=0.1)


def test_water_above_earlier_oil_is_a_contradiction_only_the_wrong_way_round_in_time():
    swept = time_lapse(pd.concat([oil_to([2000], [2000]), water_from([2010], [1950])])).groups[0]
    separate = time_lapse(pd.concat([oil_to([2010], [2000]), water_from([2000], [1950])])).groups[0]
    assert not swept.contradictions
    assert "oil0 (2010-01) has pay down to 2000.0 m" in separate.odt.reason


def test_a_lone_well_in_its_own_region_does_not_drag_the_fields_contact():
    contacts = picks([2000, 2003, 2006, 2009, 2012], [2000, 2000, 2050, 2000, 2000], region=list("AABAA"))
    assert odt(contacts).original_tvdss is None


def test_wells_of_different_regions_do_not_contradict_each_other():
    contacts = pd.concat([oil_to([2010], [2000]), water_from([2000], [1950])])
    assert time_lapse(contacts).table["contradicts"].all()
    assert not time_lapse(contacts.assign(region=["East", "West"])).table["contradicts"].any()


def test_without_dates_it_asks_for_them():
    lapse = time_lapse(RISING.assign(logged=""))
    assert lapse.groups[0].odt.verdict == "needs_dates"
    assert lapse.table["note"].str.contains("logging date").all()


def test_undated_wells_are_left_out_and_counted():
    trend = odt(RISING, picks([2000], [1900], "late").assign(logged=""))
    assert trend.picks == 21
    assert "want of a logging date: 1 of 22" in trend.notes[-1]


def test_each_zone_has_its_own_trends_of_both_contacts():
    groups = time_lapse(pd.concat([RISING, STILL.assign(zone="Y")])).groups
    assert [(g.zone, g.odt.verdict, g.wut.verdict) for g in groups] == [
        ("Z", "rise", "rise"),
        ("Y", "still", "still"),
    ]
    assert groups[1].wut.original_tvdss.mid == pytest.approx(2004, abs=0.3)


def test_transition_thickness_needs_both_contacts():
    table = time_lapse(pd.concat([picks([2000], [2000]), picks([2001], [2000], "X", odt_kind="limit")])).table
    assert table["transition_thickness"].fillna(-1).tolist() == [4, -1]


def test_no_records_give_an_empty_table():
    lapse = time_lapse(STILL.iloc[:0])
    assert (len(lapse.table), lapse.groups) == (0, [])


def test_the_document_is_in_the_fields_unit():
    trend = document(time_lapse(RISING, Criteria(depth_unit="ft")), "ft")["groups"][0]["odt"]
    assert trend["original_tvdss"]["mid"] == pytest.approx(2000 / 0.3048, abs=1.5)
    assert trend["rate"]["mid"] == pytest.approx(1.5 / 0.3048, abs=0.5)
    assert trend["curve"][-1]["mid"] == pytest.approx(1985 / 0.3048, abs=3)
    assert trend["onset"]["mid"] == pytest.approx(2010, abs=0.8)
    assert f"{trend['original_tvdss']['mid']:.0f}"[:3] in trend["reason"]
    assert " ft TVDSS" in trend["reason"]


@pytest.mark.slow
def test_the_interval_of_the_original_contact_holds_when_all_picks_share_an_error():
    """Picks are made up here; benchmarks/timelapse.py takes them from the logs of synthetic fields."""
    rise = 1.5 * np.maximum(YEARS - 2010, 0)
    shared = 0.65 * ndtri((np.arange(40) + 0.5) / 40)
    fields = (picks(YEARS, 2000 - rise + noise(21, seed, 0.8) + error) for seed, error in enumerate(shared))
    assert 0.85 <= np.mean([holds(odt(field).original_tvdss, 2000) for field in fields]) <= 0.97
