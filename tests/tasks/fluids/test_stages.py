"""Fluids, overrides, tests and uncertainty through whole runs of tiny synthetic fields."""

import json

import numpy as np
import pandas as pd
import pytest
from fields import CONTACT, SAND, SETTINGS, computed, edit, log_curves, make_field, write, write_log

import wellsat

TESTS = "well,top,base,water cut (%)\n" + "".join(
    f"{well},1015,1020,2\n{well},1026,1034,50\n{well},1040,1045,99\n" for well in ("A-1", "B-2")
)
UNCERTAIN = SETTINGS + "[uncertainty]\nenabled = true\ndraws = 40\n"


def run(field):
    return wellsat.run(field, field.parent / "out")


def validation(results):
    return json.loads((results.folder / "validation.json").read_bytes())


def near(depth, within=0.25):
    return pytest.approx(depth, abs=within)


def ramp(seed=0):
    """Mobile water rises evenly from 0 at 1022 m to 1 at 1042 m."""
    curves = log_curves(seed)
    md = curves["DEPT"]
    noise = np.random.default_rng(seed).normal(1, 0.01, len(md))
    sw = np.interp(md, [1022, 1042], [0.2, 1])
    return curves | {"RT": np.where((md >= SAND[0]) & (md <= SAND[1]), 1.25 / sw**2, 2) * noise}


def test_a_gas_field_in_feet(tmp_path):
    settings = '[field]\nhydrocarbon = "gas"\ndepth_unit = "ft"\n' + SETTINGS
    tests = "well,top,base,fluid\nA-1,3330,3350,gas\nA-1,3410,3420,gas\n"
    results = run(make_field(tmp_path, ["A-1"], settings, tests=tests))
    assert results.layers.fluid.tolist() == ["tight", "gas", "water", "tight"]
    assert results.contacts.odt_md[0] == near(CONTACT / 0.3048, 1)
    assert results.table("summary").pay_thickness[0] == near(20 / 0.3048, 1)
    (wrong,) = validation(results)["disagreements"]
    assert (wrong["top_md"], wrong["tested"], wrong["predicted"]) == (3410, "gas", "water")


def test_a_well_without_resistivity_is_unknown_and_keeps_its_row(tmp_path):
    field = make_field(tmp_path, ["A-1"], UNCERTAIN, tests=TESTS.split("B-2")[0])
    write_log(tmp_path / "logs/0.las", "A-1", {k: v for k, v in log_curves().items() if k != "RT"})
    results = run(field)
    assert set(results.layers.fluid) == {"tight", "unknown"}
    assert results.contacts[["odt_md", "odt_kind", "wut_md", "wut_kind"]].isna().to_numpy().tolist() == [
        [True] * 4
    ]
    assert results.table("uncertainty").pay_thickness_mid.isna().all()
    assert results.qc.message.str.contains("fluid type undetermined: no Sw").any()


def test_a_zone_in_two_parts_has_one_row_and_a_well_outside_the_zones_has_none(tmp_path):
    tops = "well,zone,top,base\nA-1,X,1010,1018\nA-1,Y,1018,1024\nA-1,X,1024,1050\nB-2,X,2000,2010\n"
    results = run(make_field(tmp_path, ["A-1", "B-2"], UNCERTAIN, tops=tops))
    assert results.contacts.zone.tolist() == ["X", "Y"]
    assert results.contacts.odt_md.tolist() == near([CONTACT, 1024])
    assert results.contacts.odt_kind.tolist() == ["contact", "limit"]
    assert results.table("summary").gross_thickness.tolist() == near([34, 6], 0.3)
    assert results.layers.zone.tolist() == ["X", "Y", "X", "X"]


@pytest.mark.parametrize("method", ["crossplot", "porosity_derivative", "saturation_derivative", "invasion"])
def test_each_baseline_can_be_the_fields_method(tmp_path, method):
    field = make_field(tmp_path, ["A-1"], UNCERTAIN + f'[fluids]\nmethod = "{method}"\n')
    write_log(tmp_path / "logs/0.las", "A-1", log_curves() | {"RXO": 5 + log_curves()["GR"] / 100})
    results = run(field)
    assert (results.contacts.odt_md[0], results.contacts.odt_source[0]) == (near(CONTACT), method)
    assert results.table("uncertainty").odt_md_high[0] == near(CONTACT)


def test_the_water_spectrum_can_be_the_fields_method_and_is_doubted_in_uniform_oil(tmp_path):
    field = make_field(tmp_path, ["A-1"], SETTINGS + '[fluids]\nmethod = "spectrum"\n')
    write_log(tmp_path / "logs/0.las", "A-1", log_curves(contact=1025))
    results = run(field)
    assert set(results.layers.source) == {"spectrum"}
    assert results.layers.fluid.tolist() == ["tight", "water", "transition", "water", "tight"]
    doubt = results.qc[results.qc.message.str.contains("Sw disagree")]
    assert [doubt.top_md.item(), doubt.base_md.item()] == near([1010, 1020])


def test_an_override_is_marked_and_recomputes_no_saturation(tmp_path):
    field = make_field(tmp_path, overrides="well,odt_md,note\nB-2,1026,pressure data\n")
    contacts = run(field).contacts.set_index("well")
    assert contacts.odt_source.tolist() == ["total_differential", "override", "total_differential"]
    assert contacts.loc["B-2", ["odt_md", "odt_tvdss", "note"]].tolist() == [1026, 1001, "pressure data"]
    edit(tmp_path / "overrides.csv", "1026", "1020")
    results = run(field)
    assert "saturation" not in computed(results)
    marked = results.layers.query("source == 'override'")
    assert marked[["well", "fluid"]].to_numpy().tolist() == [["B-2", "transition"]]
    assert [marked.top_md.item(), marked.base_md.item()] == near([1020, CONTACT])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("A-1,,3380,", "not within"),
        ("A-1,Tarbert,1020,", "Tarbert"),
        ("A-1,,1020,\nA-1,,1025,", "ODT"),
        ("A-1,,1030,1020", "WUT"),
    ],
)
def test_an_impossible_override_fails_its_well_alone(tmp_path, rows, cause):
    field = make_field(tmp_path, ["A-1", "B-2"], overrides=f"well,zone,odt_md,wut_md\n{rows}\n")
    with pytest.warns(UserWarning, match="A-1"):
        results = run(field)
    assert list(results.failed) == ["A-1"]
    assert "overrides.csv" in results.failed["A-1"] and cause in results.failed["A-1"]


def test_tests_and_overrides_go_to_the_log_of_their_date(tmp_path):
    field = make_field(
        tmp_path,
        [],
        wells_table="well,logs,logged\nA-1,logs/old.las,2011-01\nA-1,logs/new.las,2020-01\n",
        tests="well,logged,top,base,fluid\nA-1,2012,1024,1028,oil\nA-1,2021,1024,1028,water\n",
        overrides="well,logged,wut_md\nA-1,2011,1035\n",
    )
    write_log(tmp_path / "logs/old.las", "A-1", log_curves())
    write_log(tmp_path / "logs/new.las", "A-1", log_curves(1, contact=1020))
    results = run(field)
    assert results.contacts.wut_md.tolist() == near([1035, 1020])
    assert results.table("tests")[["logged", "agrees"]].to_numpy().tolist() == [
        ["2011-01", True],
        ["2020-01", True],
    ]


def test_each_method_is_scored_and_disagreements_are_listed(tmp_path):
    extra = "C-3,1040,1045,0\nC-3,1001,1004,0\nC-3,1500,1510,0\n"
    results = run(make_field(tmp_path, tests=TESTS + extra, overrides="well,odt_md\nC-3,1048\n"))
    report = validation(results)
    assert list(report["methods"]) == [
        "total_differential",
        "crossplot",
        "porosity_derivative",
        "saturation_derivative",
    ]
    assert report["methods"]["total_differential"] == {
        "tests": 8,
        "correct": 6,
        "accuracy": 0.75,
        "unread": 1,
        "confusion": [[2, 0, 1], [0, 2, 0], [0, 0, 2]],
    }
    assert sorted(row["predicted"] for row in report["disagreements"]) == ["tight", "water"]
    assert results.qc.message.str.contains("outside the logged zones").sum() == 1


def test_thresholds_are_fitted_to_the_tests_and_scored_on_wells_left_out(tmp_path):
    wells = ["A-1", "B-2", "C-3"]
    # These wells flow dry oil down to mobile water 0.4, at 1030 m, and only water from 0.85, at 1039 m.
    flows = {1027.5: "oil", 1028.5: "oil", 1030.5: "transition", 1037.5: "transition", 1039.5: "water"}
    tests = "well,top,base,fluid\n" + "".join(
        f"{w},{top},{top + 1},{f}\n" for w in wells for top, f in flows.items()
    )
    field = make_field(tmp_path, wells, SETTINGS + "[fluids]\nfit_thresholds = true\n", tests=tests)
    for number, well in enumerate(wells):
        write_log(tmp_path / f"logs/{number}.las", well, ramp(number))
    results = run(field)
    fit = validation(results)["thresholds"]
    assert [fit["oil_below"], fit["water_above"]] == near([0.4, 0.85], 0.05)
    assert (fit["held_out_accuracy"], fit["unfitted_accuracy"]) == (1, 0.4)
    assert results.contacts.odt_md.tolist() == near([1030] * 3, 1)

    # Each well now contradicts the other, which only a score on wells left out can show.
    write(tmp_path / "tests.csv", "well,top,base,fluid\nA-1,1028,1029,oil\nB-2,1025,1026,transition\n")
    assert validation(run(field))["thresholds"]["held_out_accuracy"] == 0


def test_uncertainty_is_ordered_seeded_and_cached(tmp_path):
    fields = [make_field(tmp_path / name, ["A-1"], UNCERTAIN) for name in ("one", "two")]
    for field in fields:
        write_log(field.parent / "logs/0.las", "A-1", ramp(), kb=25.0)
    results, twin = map(run, fields)
    spread = results.table("uncertainty")
    pd.testing.assert_frame_equal(spread, twin.table("uncertainty"))
    central = results.contacts.join(results.table("summary")[["sw", "pay_thickness"]])
    for quantity in ("sw", "pay_thickness", "odt_tvdss", "wut_md"):
        assert spread[f"{quantity}_low"][0] < central[quantity][0] < spread[f"{quantity}_high"][0]
    oil = results.curves().query("fluid == 'oil'")
    assert ((oil.sw_low < oil.sw) & (oil.sw < oil.sw_high)).all()
    chances = results.table("layer_probabilities").set_index("fluid").filter(like="p_").drop(columns="top_md")
    assert chances.sum(axis=1).tolist() == pytest.approx([1] * 5)
    assert chances.idxmax(axis=1).tolist() == [f"p_{fluid}" for fluid in chances.index]
    assert "uncertainty" not in computed(run(fields[0]))
    edit(fields[0], "draws = 40", "draws = 40\nseed = 1")
    again = run(fields[0])
    assert "fluids" not in computed(again)
    assert not again.table("uncertainty").equals(spread)


def test_overridden_intervals_kinds_and_removed_picks(tmp_path):
    overrides = "well,odt_kind,top_md,base_md,fluid,note\n"
    overrides += "A-1,limit,,,,\nB-2,,1010,1015,water,flooded\nC-3,none,,,,residual\n"
    results = run(make_field(tmp_path, overrides=overrides))
    contacts = results.contacts.fillna({"odt_kind": ""})
    assert contacts.odt_kind.tolist() == ["limit", "contact", ""]
    assert contacts.odt_source.tolist() == ["override", "total_differential", "override"]
    assert contacts.possibly_swept.tolist() == [False, True, False]
    assert results.layers.query("source == 'override'").note.tolist() == ["flooded", "residual"]
    assert results.table("summary").pay_thickness.tolist() == near([20, 15, 0], 0.3)


def test_fitting_thresholds_without_tests_says_what_to_do(tmp_path):
    with pytest.raises(wellsat.WellsatError, match=r"\[inputs\] tests"):
        run(make_field(tmp_path, ["A-1"], SETTINGS + "[fluids]\nfit_thresholds = true\n"))
