import json

import numpy as np
import pytest
from fields import SETTINGS, computed, edit, log_curves, write, write_log
from repeat_logs import CONTACT, HEADER, cased_curves, cased_field, open_hole, spans, true_sw

import wellsat
from wellsat.petrolib.cased_hole import sigma_of_water

LAYER, RISE = (1018, 1024), (1030, CONTACT)
PERFORATIONS = "well,top_md,base_md,date\nA-1,1014,1021,2011\nA-1,1036,1038,2019\n"


def run(tmp_path, *arguments, **options):
    return wellsat.run(cased_field(tmp_path, *arguments, **options), tmp_path / "out")


def later(results, logged="2015"):
    return results.curves().query("logged == @logged").set_index("md")


def warnings_of(results):
    return " ".join(results.table("qc").query("severity == 'warning' and logged != '2010'")["message"])


def in_state(results, state):
    return results.table("flooding").query("state == @state")


def test_a_run_takes_its_rock_from_the_open_hole_and_is_cleaned(tmp_path):
    curves = cased_curves()
    curves["SWCO"][[2, 60]] = 1000
    results = run(tmp_path, {"2015": curves})
    first, cased = later(results, "2010"), later(results)
    assert cased[["phi", "vsh", "net", "swir"]].equals(first[["phi", "vsh", "net", "swir"]])
    assert cased.loc[~cased["net"], "sw"].isna().all()
    assert np.isnan(cased.loc[1015, "sw"])
    assert cased["pay"].equals(first["pay"])
    assert "outside -0.5 to 1.5 (2 samples)" in warnings_of(results)
    assert results.table("flooding_zones")["pattern"].tolist() == ["none"]
    assert results.table("timelapse_moves")[["odt_rise_tvd", "odt_rise_kind"]].iloc[0].tolist() == [
        0,
        "measured",
    ]


@pytest.mark.parametrize(
    ("spoil", "warning"), [(lambda sw: 0 * sw, "not computed"), (lambda sw: 1 - sw, "open hole's water leg")]
)
def test_a_dead_curve_or_an_oil_saturation_is_not_taken_silently(tmp_path, spoil, warning):
    curves = cased_curves(LAYER)
    results = run(tmp_path, {"2015": curves | {"SWCO": spoil(curves["SWCO"])}})
    assert warning in warnings_of(results)
    assert warning != "not computed" or results.table("remaining_oil").empty


def test_a_run_that_stops_above_the_contact_does_not_confirm_it(tmp_path):
    results = run(tmp_path, {"2015": {name: values[:140] for name, values in cased_curves().items()}})
    assert results.table("timelapse")["use"].tolist() == ["pick", "unused"]


def test_a_contact_that_rose_feeds_the_trend(tmp_path):
    results = run(tmp_path, {"2015": cased_curves(RISE)})
    assert spans(in_state(results, "swept")) == [[1030, 1040]]
    assert results.table("flooding_zones")["pattern"].tolist() == ["contact"]
    assert results.contacts["odt_md"].tolist() == pytest.approx([1040, 1030], abs=0.5)
    assert results.table("timelapse")["use"].tolist() == ["pick", "pick"]
    assert results.table("timelapse_moves")["odt_rise_tvd"][0] == pytest.approx(10, abs=0.5)
    assert results.table("summary")["pay_thickness"].tolist() == pytest.approx([30, 20], abs=0.6)
    assert results.table("flooding")["perforated"].isna().all()


def test_the_sweep_begins_at_the_risen_odt_though_sw_rose_above_it(tmp_path):
    curves = cased_curves(RISE, noise=0.01)
    curves["SWCO"][(curves["DEPT"] >= 1024) & (curves["DEPT"] < 1030)] += 0.18
    results = run(tmp_path, {"2015": curves})
    assert results.contacts["odt_md"][1] == pytest.approx(1030, abs=0.5)
    assert (spans(in_state(results, "uncertain")), spans(in_state(results, "swept"))) == (
        [[1024, 1030]],
        [[1030, 1040]],
    )


def test_a_swept_layer_does_not_and_the_oil_beneath_it_is_listed(tmp_path):
    results = run(tmp_path, {"2015": cased_curves(LAYER)}, perforations=PERFORATIONS)
    assert results.table("flooding_zones")["pattern"].tolist() == ["layers"]
    assert results.table("timelapse")["use"].tolist() == ["pick", "unused"]
    assert spans(results.table("flooding").query("perforated")) == [[1014, 1018], [1018, 1021]]
    assert spans(results.table("swept_perforations")) == [[1018, 1021]]
    left = results.table("remaining_oil")
    best = left.iloc[0]
    assert (spans(left)[0], best["completion"], best["adjoining_sweep"]) == (
        [1024, 1036],
        "bypassed",
        "above",
    )
    assert sorted(spans(left.query("completion == 'open'"))) == [[1014, 1018], [1036, 1038]]
    zone = results.table("remaining_oil_zones").iloc[0]
    then = results.table("summary")["hydrocarbon_pore_thickness"][0]
    assert zone["hydrocarbon_pore_thickness_before"] == pytest.approx(then, rel=0.01)
    assert zone["hydrocarbon_pore_thickness_after"] == pytest.approx(then - 6 * 0.2 * 0.6, rel=0.03)


def test_an_open_hole_run_swept_along_a_layer_is_kept_out_of_the_trend_too(tmp_path):
    curves = log_curves(3, contact=CONTACT)
    curves["RT"][(curves["DEPT"] >= LAYER[0]) & (curves["DEPT"] < LAYER[1])] /= 20
    results = run(tmp_path, {"2015": curves})
    assert spans(in_state(results, "swept")) == [list(LAYER)]
    assert results.table("timelapse")["use"].tolist() == ["pick", "unused"]


def test_every_pair_is_compared_and_a_short_run_forgets_nothing(tmp_path):
    short = {name: values[62:] for name, values in cased_curves(LAYER, RISE, seed=2).items()}
    results = run(tmp_path, {"2015": cased_curves((1010, 1014), LAYER), "2018": short})
    swept = {pair: spans(rows) for pair, rows in in_state(results, "swept").groupby(["baseline", "logged"])}
    assert swept == {
        ("2010", "2015"): [[1010, 1014], [1018, 1024]],
        ("2010", "2018"): [[1018, 1024], [1030, 1040]],
        ("2015", "2018"): [[1030, 1040]],
    }
    assert spans(in_state(results, "unswept").query("baseline == '2015'")) == [[1015, 1018], [1024, 1030]]
    assert spans(results.table("remaining_oil")) == [[1024, 1030], [1014, 1018]]


def test_a_depth_shift_is_proposed_and_applied_on_request(tmp_path):
    curves = cased_curves(LAYER)
    curves |= {"DEPT": curves["DEPT"] + 2, "GR": 0.7 * open_hole()["GR"]}
    results = run(tmp_path, {"2015": curves})
    assert results.table("cased_hole_runs")["shift_proposed_md"][0] == pytest.approx(-2, abs=0.1)
    assert "Depth shift of -2" in warnings_of(results)
    assert spans(in_state(results, "swept")) == [[1020, 1026]]
    results = run(tmp_path, {"2015": curves}, "[cased_hole]\napply_shift = true")
    assert spans(in_state(results, "swept")) == [list(LAYER)]


def test_a_new_run_recomputes_no_open_hole_stage(tmp_path):
    run(tmp_path, {})
    assert not {"porosity", "saturation", "fluids"} & computed(run(tmp_path, {"2015": cased_curves()})).keys()


def test_feet(tmp_path):
    wells = HEADER.replace(",25,", ",82,") + "A-1,cased2015.las,2015,,SWCO\n"
    results = run(tmp_path, {"2015": cased_curves(LAYER)}, '[field]\ndepth_unit = "ft"', wells=wells)
    assert spans(in_state(results, "swept"))[0] == pytest.approx([depth / 0.3048 for depth in LAYER], abs=1)
    assert results.table("remaining_oil")["hydrocarbon_pore_thickness"][0] == pytest.approx(8.4, abs=0.3)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("A-1,cased2015.las,,,SWCO", "has no date"),
        ("A-1,cased2015.las,2010,,SWCO", "has the date of the open-hole log"),
        ("A-1,cased2015.las,2005,,SWCO", "no earlier open-hole log"),
        ("A-1,cased2015.las,2015,,SW_TYPO", "cased2015.las"),
    ],
)
def test_a_run_that_cannot_be_used_says_why_and_spares_the_open_hole(tmp_path, row, cause):
    with pytest.warns(UserWarning, match="A-1"):
        results = run(tmp_path, {"2015": cased_curves()}, wells=f"{HEADER}{row}\n")
    assert cause in results.failed["A-1"]
    assert results.contacts["odt_md"].tolist() == pytest.approx([CONTACT], abs=0.3)


def test_the_wells_table_may_list_only_the_cased_run(tmp_path):
    wells = "well,logs,logged,curves.sw\nA-1,cased2015.las,2015,SWCO\n"
    field = cased_field(tmp_path, {"2015": cased_curves(LAYER)}, wells=wells)
    edit(field, "[inputs]", '[inputs]\nlogs = ["*.las"]')
    assert spans(in_state(wellsat.run(field, tmp_path / "out"), "swept")) == [list(LAYER)]


def sigma_curves(*swept, salinity=150_000, matrix=7.0):
    md, sw = open_hole()["DEPT"], true_sw(*swept)
    sand = 0.8 * matrix + 0.2 * (sw * sigma_of_water(salinity) + (1 - sw) * 21)
    noise = np.random.default_rng(len(swept)).normal(0, 0.3, len(md))
    return {"DEPT": md, "SIGM": np.where(np.abs(md - 1030) <= 20, sand, 33) + noise}


SALTY = "[cased_hole]\nsalinity = 150000\nflood_salinity = 150000\n"


def test_sw_from_sigma_alone_and_from_its_change(tmp_path):
    results = run(tmp_path, {"2015": sigma_curves(), "2018": sigma_curves(LAYER)}, SALTY)
    assert results.table("cased_hole_runs")["sw_from"].tolist() == ["sigma", "sigma change"]
    assert later(results).loc[1012:1038, "sw"].mean() == pytest.approx(0.2, abs=0.03)
    assert later(results, "2018").loc[1019:1023, "sw"].mean() == pytest.approx(0.8, abs=0.04)
    assert spans(in_state(results, "swept")) == [list(LAYER)] * 2
    assert "igma" not in warnings_of(results)


@pytest.mark.parametrize(
    ("keys", "warning", "refused"),
    [
        ("salinity = 150000", "fresher injection water reads as oil", False),
        ("salinity = 30000\nflood_salinity = 30000", "contrast", False),
        ("salinity = 150000\nflood_salinity = 35000", "far under the formation's", True),
        ("salinity = 8000", "too low for sigma", True),
    ],
)
def test_sigma_warns_or_refuses_where_the_water_does_not_suit_it(tmp_path, keys, warning, refused):
    results = run(tmp_path, {"2015": sigma_curves()}, f"[cased_hole]\n{keys}")
    assert warning in warnings_of(results)
    assert later(results)["sw"].isna().all() == refused
    assert later(results)["pay"].any() != refused or warning == "contrast"


def test_pressures_are_set_beside_the_logs_and_never_joined_across_dates(tmp_path):
    def rows(date, depths, level):
        return "".join(
            f"A-1,{date},{md},{100 + (0.07 if md < level else 0.105) * (md - level):.3f}\n" for md in depths
        )

    oil, water = np.arange(1011, 1030, 3), np.arange(1031, 1050, 3)
    header = "well,date,md,pressure (bar)\n"
    results = run(
        tmp_path, {}, pressures=header + rows("2010-03-01", oil, 1030) + rows("2010-03-02", water, 1030)
    )
    assert results.table("free_water_levels")["fwl_tvdss"].tolist() == pytest.approx([1005], abs=0.1)
    results = run(tmp_path, {}, pressures=header + rows("2010", oil, 1030) + rows("2012", oil, 1000))
    assert results.table("free_water_levels").empty
    assert results.table("pressure_gradients")[["fluid", "log_fluid", "agrees"]].to_numpy().tolist() == [
        ["oil", "oil", True],
        ["water", "oil", False],
    ]
    assert "is that of water, but the logs read oil" in warnings_of(results)


def test_the_shared_error_widens_the_original_contact_and_not_the_rise(tmp_path):
    rows = ["well,logs,logged,kb"]
    for number, rise in enumerate([0, 0, 0, 0, 3, 6, 9, 12]):
        write_log(tmp_path / f"{number}.las", f"W-{number}", log_curves(number, contact=1040 - rise))
        rows.append(f"W-{number},{number}.las,{2010 + number},25")
    write(tmp_path / "wells.csv", "\n".join(rows))
    trends = []
    for error in (0, 2):
        text = f'[inputs]\nwells = "wells.csv"\n{SETTINGS}\n[timelapse]\nshared_error = {error}\n'
        results = wellsat.run(write(tmp_path / "field.toml", text), tmp_path / "out")
        trends.append(json.loads((results.folder / "timelapse.json").read_text())["groups"][0]["odt"])
    narrow, wide = (trend["original_tvdss"]["high"] - trend["original_tvdss"]["low"] for trend in trends)
    assert narrow < 0.5
    assert wide == pytest.approx(2 * 1.645 * 2, rel=0.05)
    assert trends[0]["rise"] == trends[1]["rise"]
