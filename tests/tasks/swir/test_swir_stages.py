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


def swir_parameters(results):
    return results.table("parameters").query("stage == 'swir' and well == 'C-3'").groupby("parameter").first()


@pytest.mark.parametrize("settings", ["", '[swir]\nmethod = "auto"'])
def test_an_unstated_buckles_number_is_called_assumed(tmp_path, settings):
    assert len(findings(run(cored_field(tmp_path, settings)), "Swir is assumed", "info")) == 3


AUTO = ON_CORE.replace("random_forest", "auto")
SCATTER = np.random.default_rng(0).normal(0, 0.02, len(plugs()))


@pytest.mark.parametrize(
    ("truth", "method"),
    [
        (lambda rock: 0.05 / rock["phi"], "buckles"),
        (lambda rock: 0.25 + 0 * rock["phi"], "constant"),
        (lambda rock: 0.3 + 0.1 * rock["quality"], "random_forest"),
    ],
)
def test_auto_takes_the_method_that_made_the_core(tmp_path, truth, method):
    core = table(plugs().assign(swir=truth(plugs()) + SCATTER), "md", "swir")
    results = run(cored_field(tmp_path, AUTO, core=core))
    used, sand = swir_parameters(results)["value"], in_sand(results, "C-3")
    assert used["method"] == method
    assert float(used["error"]) == pytest.approx(0.02, abs=0.01)
    assert (sand["swir"] - truth(sand)).abs().mean() < 0.015


def test_a_forest_that_loses_to_buckles_rule_is_warned_of(tmp_path):
    core = table(plugs().assign(swir=0.05 / plugs()["phi"] + SCATTER), "md", "swir")
    results = run(cored_field(tmp_path, ON_CORE, core=core))
    assert len(findings(results, "no better than Buckles' rule:")) == 1
    assert swir_parameters(results)["value"]["method"] == "random_forest"


def test_plugs_that_could_be_from_any_field_are_warned_of(tmp_path):
    curves_alone = micp(plugs().assign(well=""), "phi", "perm")
    results = run(cored_field(tmp_path, FOREST + 'labels = "micp"\nheight = 98.3', micp=curves_alone))
    assert len(findings(results, "only if they are of this field's rock")) == 1


def test_a_window_averages_the_noise_out_of_the_features(tmp_path):
    def logs(well):
        return curves(well) | {"GR": curves(well)["GR"] + np.resize([-16, 0, 16], len(MD))}

    core = table(plugs(), "md", "swir")
    errors = [
        error_in(
            run(cored_field(tmp_path, f'{ON_CORE}features = ["gr"]\n{window}', logs=logs, core=core)), "C-3"
        )
        for window in ("", "window = 0.6")
    ]
    assert errors[1] < 0.03 < errors[0]


def test_auto_with_too_few_plugs_falls_back_on_buckles_rule(tmp_path):
    results = run(cored_field(tmp_path, AUTO, core=table(plugs()[:6], "md", "swir")))
    assert len(findings(results, "6 usable labels")) == 1
    assert in_sand(results, "C-3").eval("swir * phi").to_numpy() == pytest.approx(0.03)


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
