import numpy as np
import pytest
from cored_field import (
    MD,
    cored_field,
    curves,
    findings,
    in_sand,
    micp,
    plugs,
    published,
    rock,
    run,
    table,
)
from fields import computed, write, write_log

from wellsat.petrolib.errors import SettingsError

FOREST = '[swir]\nmethod = "random_forest"\ntrees = 8\n'
ON_CORE = FOREST + 'labels = "core_swir"\n'
CORE = table(plugs(), "md", "phi", "swir")


def error_in(results, well):
    samples = in_sand(results, well)
    return (samples["swir"] - samples["swir_true"]).abs().mean(skipna=False)


def with_nmr(well):
    truth = rock(well)
    return curves(well) | (
        {} if well == "C-3" else {"MPHI": truth["phi"], "MBVI": truth["phi"] * truth["swir"]}
    )


def nmr_plugs():
    rows = plugs()
    return table(
        rows.assign(bvi=rows["phi"] * rows["swir"], ffi=rows["phi"] * (1 - rows["swir"])), "md", "bvi", "ffi"
    )


@pytest.mark.parametrize(
    ("settings", "inputs"),
    [
        ('labels = "core_swir"', {"core": CORE}),
        ('labels = "core_sw"', {"core": CORE.replace("swir", "sw")}),
        ('labels = "core_nmr"', {"core": nmr_plugs()}),
        ('labels = "log_nmr"', {"logs": with_nmr}),
        ('labels = "micp"\nmercury_pressure = 500', {"micp": micp(plugs(), "md")}),
        ('labels = "micp"\nheight = 98.3', {"micp": micp(plugs(), "phi", "perm")}),
    ],
    ids=["swir", "sw", "plug nmr", "log nmr", "micp", "micp without depth"],
)
def test_each_kind_of_label_predicts_the_uncored_well(tmp_path, settings, inputs):
    results = run(cored_field(tmp_path, FOREST + settings, **inputs))
    assert error_in(results, "C-3") < 0.015
    (model,) = published(results, "swir")["models"]
    assert (model["wells"], model["validation"]["scheme"]) == (["A-1", "B-2"], "leave_out_wells")
    assert model["validation"]["rmse"] < model["validation"]["mean_rmse"] / 4
    assert model["warnings"] == []


def test_only_a_cored_well_retrains_the_forest(tmp_path):
    field = cored_field(tmp_path, ON_CORE, core=CORE)
    run(field)
    write_log(tmp_path / "logs" / "C-3.las", "C-3", curves("another"), kb=25.0)
    again = computed(run(field))
    assert (again["swir"], "swir_training" in again) == (1, False)
    write_log(tmp_path / "logs" / "A-1.las", "A-1", curves("a third"), kb=25.0)
    assert computed(run(field))["swir"] == 3


def test_methods_are_chosen_by_zone_and_by_well(tmp_path):
    settings = ON_CORE + '[zones.Lower.swir]\nmethod = "buckles"\nbulk_volume_water = 0.05\n'
    wells = "well,swir.method,swir.value\nA-1,,\nB-2,constant,0.11\nC-3,,\n"
    results = run(cored_field(tmp_path, settings, core=CORE, wells_table=wells))
    lower = in_sand(results, "C-3").query("zone == 'Lower'")
    assert (lower["swir"] * lower["phi"]).to_numpy() == pytest.approx(0.05)
    assert set(in_sand(results, "B-2")["swir"]) == {0.11}
    (model,) = published(results, "swir")["models"]
    assert (model["zones"], model["wells"]) == (["Upper"], ["A-1", "B-2"])


def test_a_supplied_curve_is_used_where_it_is_a_fraction(tmp_path):
    def logs(well):
        return curves(well) | {"SWI": rock(well)["swir"].where(MD > 1015)}

    results = run(cored_field(tmp_path, '[swir]\nmethod = "curve"\n[curves]\nswir = "SWI"', logs=logs))
    samples = in_sand(results, "A-1")
    np.testing.assert_allclose(samples["swir"], samples["swir_true"].where(samples["md"] > 1015), atol=1e-4)
    assert len(findings(results, "[curves] swir")) == 3


def test_a_missing_feature_leaves_swir_empty_until_the_well_gets_its_own_forest(tmp_path):
    def logs(well):
        return {name: log for name, log in curves(well).items() if (well, name) != ("C-3", "NPHI")}

    settings = ON_CORE + '[porosity]\nmethod = "density"'
    field = cored_field(tmp_path, settings, logs=logs, core=CORE, wells_table="well\nA-1\nB-2\nC-3\n")
    results = run(field)
    assert in_sand(results, "C-3")["swir"].isna().all()
    assert set(findings(results, "lack nphi")["well"]) == {"C-3"}
    write(tmp_path / "wells.csv", "well,swir.features\nA-1,\nB-2,\nC-3,gr;rhob\n")
    assert error_in(run(field), "C-3") < 0.015


def test_rock_unlike_the_core_is_flagged(tmp_path):
    def logs(well):
        return curves(well) | ({"GR": curves(well)["GR"] - 25} if well == "C-3" else {})

    results = run(cored_field(tmp_path, ON_CORE, logs=logs, core=CORE))
    assert in_sand(results, "C-3")["swir_extrapolated"].mean() > 0.9
    assert set(findings(results, "outside the range")["well"]) == {"C-3"}


def test_water_leg_plugs_are_warned_of_and_can_be_left_out(tmp_path):
    rows = plugs()
    core = table(rows.assign(sw=rows["swir"].where(rows["md"] < 1030, 0.98)), "md", "sw")
    results = run(cored_field(tmp_path, FOREST + 'labels = "core_sw"', core=core))
    assert len(findings(results, "water leg")) == len(findings(results, "no better than the mean")) == 1
    results = run(
        cored_field(tmp_path, FOREST + 'labels = "core_sw"\nlabels_above_tvdss = 1004.9', core=core)
    )
    assert findings(results, "water leg").empty
    assert error_in(results, "C-3") < 0.02


def test_a_refused_forest_says_why_and_leaves_sw(tmp_path):
    with pytest.warns(UserWarning, match="cannot be trained"):
        results = run(cored_field(tmp_path, ON_CORE, core=table(plugs()[:6], "md", "swir")))
    assert not findings(results, "6 usable labels", "error").empty
    samples = in_sand(results, "C-3")
    assert samples["swir"].isna().all()
    assert samples["sw"].notna().all()


def test_an_unstated_buckles_number_is_called_a_guess(tmp_path):
    assert len(findings(run(cored_field(tmp_path, "")), "Swir is a guess")) == 3


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (ON_CORE + 'features = ["gr", "RT"]', "teach the forest the fluid"),
        (ON_CORE + 'features = ["rhobb"]', 'Did you mean "rhob"'),
        (FOREST, "no labels"),
        ('[swir]\nmethod = "constant"', "no value"),
        (FOREST + 'labels = "micp"\nheight = 50\nmercury_pressure = 500', "Keep one"),
    ],
)
def test_wrong_settings_are_refused(tmp_path, settings, words):
    with pytest.raises(SettingsError, match=words):
        run(cored_field(tmp_path, settings))
