import numpy as np
import pandas as pd
import pytest
from cored_field import WELLS, cored_field, findings, in_sand, plugs, published, run, table
from fields import edit

ON = "[swir]\nbulk_volume_water = 0.05\n[spectrum]\nenabled = true\n"
TOPS = (1011, 1020, 1031, 1040)


def well_tests(oil_saturation=np.nan):
    rows = pd.DataFrame(
        [(well, top, top + 8) for well in WELLS for top in TOPS], columns=["well", "top", "base"]
    )
    fluid = np.where(rows["top"] < 1030, "oil", "water")
    return rows.assign(fluid=fluid, oil_saturation=oil_saturation).to_csv(index=False)


def test_layers_and_jointly_tested_sets_get_their_spectra(tmp_path):
    tests = "well,test,top,base,fluid\nA-1,T1,1012,1016,oil\nA-1,T1,1022,1026,oil\n"
    results = run(cored_field(tmp_path, ON, tests=tests))
    samples, spectra = in_sand(results, "A-1"), results.table("spectrum").query("well == 'A-1'")
    root = np.sqrt(samples["rt"] * samples["phi"] ** 2 * np.exp(samples["vsh"]))
    opened = root[samples["md"].between(1012, 1016) | samples["md"].between(1022, 1026)]
    joint = spectra.set_index("test").loc["T1", ["samples", "mean", "deviation", "minimum", "maximum"]]
    assert joint.tolist() == pytest.approx(opened.agg(["count", "mean", "std", "min", "max"]).tolist())
    assert spectra.query("kind == 'layer'")["fluid"].tolist() == ["transition"] * 2 + ["water"] * 2
    assert set(samples.query("zone == 'Lower'")["spectrum_fluid"]) == {"water"}


def test_a_fitted_threshold_replaces_a_wrong_one_and_drives_the_fluids(tmp_path):
    settings = (
        ON.replace("enabled = true", "threshold = 5\nfit_threshold = true") + '[fluids]\nmethod = "spectrum"'
    )
    results = run(cored_field(tmp_path, settings, tests=well_tests()))
    fit = published(results, "spectrum")["fits"][0]["classification"]
    assert (fit["tests"], fit["scheme"], fit["majority_accuracy"]) == (12, "leave_out_wells", 0.5)
    assert fit["held_out_accuracy"] > 0.9
    assert results.layers.query("zone == 'Upper'")["fluid"].unique().tolist() == ["oil"]


def test_oil_saturation_is_learnt_from_core(tmp_path):
    rows = plugs()
    core = table(rows.assign(so=(1 - rows["swir"]).where(rows["md"] < 1030, 0)), "md", "so")
    results = run(cored_field(tmp_path, ON + 'oil_saturation = "core"\nmax_thickness = 7', core=core))
    layers = results.table("spectrum").query("well == 'C-3'")
    assert layers["oil_saturation_two"].tolist() == pytest.approx([0.7] * 3 + [0] * 3, abs=0.2)
    assert (layers["oil_saturation_two_error"] < 0.15).all()


def test_oil_saturation_that_the_spectra_do_not_explain_is_warned_of(tmp_path):
    noise = np.random.default_rng(1).uniform(0.1, 0.6, len(WELLS) * len(TOPS))
    results = run(cored_field(tmp_path, ON + 'oil_saturation = "tests"', tests=well_tests(noise)))
    assert len(findings(results, "predicts worse than the mean")) == 2


def test_fits_without_data_are_refused_and_the_given_threshold_stands(tmp_path):
    results = run(cored_field(tmp_path, ON + 'fit_threshold = true\noil_saturation = "core"'))
    assert len(findings(results, "cannot be fitted")) == 3
    assert set(results.table("spectrum")["threshold"]) == {0.1}


def test_a_zone_can_have_its_own_model_and_is_told_where_it_fails(tmp_path):
    settings = (
        ON + '[zones.Upper.spectrum]\nmodel = "indonesia"\nrsh = 0.2\n[zones.Lower.spectrum]\nenabled = false'
    )
    results = run(cored_field(tmp_path, settings))
    assert set(results.table("spectrum")["zone"]) == {"Upper"}
    assert len(findings(results, "no Rwa by the indonesia model")) == 3


def test_the_spectrum_reads_the_same_with_no_rw_as_with_any(tmp_path):
    def read(water):
        field = cored_field(tmp_path, ON + '[fluids]\nmethod = "spectrum"')
        edit(field, "rw = 0.05", water)
        results = run(field)
        return results.table("spectrum"), results.curves()["fluid"]

    (spectra, fluids), (with_rw, fluids_with_rw) = read(""), read("rw = 0.5")
    assert {"water", "transition"} <= set(fluids)
    assert spectra.equals(with_rw)
    assert fluids.equals(fluids_with_rw)
