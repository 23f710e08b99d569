import numpy as np
import pandas as pd
import pytest
from fields import CHECKOUT
from hypothesis import given
from hypothesis import strategies as st

from wellsat.petrolib import spectrum
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.spectrum.layers import reservoir_layers
from wellsat.petrolib.spectrum.rwa import RWA_MODELS
from wellsat.petrolib.spectrum.simulation import simulate

PUBLISHED = CHECKOUT / "data" / "wang2024_water_spectrum.csv"
CLEAN = {"vsh": 0.0, "rsh": 4.0, "qv": 0.0, "sand_porosity": 0.2, "shale_porosity": 0.1}
RW, PHI, VSH, M = st.floats(0.02, 3), st.floats(0.05, 0.3), st.floats(0, 0.4), st.floats(1.5, 2.5)


def published(block):
    rows = pd.read_csv(PUBLISHED).query("block == @block")
    return rows[list(spectrum.Spectrum._fields)].to_numpy(), rows["oil_saturation_percent"].to_numpy()


def test_the_papers_rwa():
    assert spectrum.rwa_exponential(20, 0.1, vsh=0.2, m=2) == pytest.approx(0.244281, abs=1e-6)


@pytest.mark.parametrize("name", RWA_MODELS)
def test_every_model_is_archie_in_clean_rock_and_keeps_gaps(name):
    function, takes = RWA_MODELS[name]
    rwa = function([20, np.nan, 20], [0.2, 0.2, np.nan], m=1.8, **{key: CLEAN[key] for key in takes})
    np.testing.assert_allclose(rwa, [20 * 0.2**1.8, np.nan, np.nan])


@given(RW, PHI, VSH, M)
def test_indonesia_returns_the_rw_of_wet_rock(rw, phi, vsh, m):
    rt = (vsh / 2 + phi ** (m / 2) / np.sqrt(rw)) ** -2
    assert spectrum.rwa_indonesia(rt, phi, vsh=vsh, rsh=4, m=m) == pytest.approx(rw)


@given(RW, PHI, st.floats(0, 5), M)
def test_waxman_smits_returns_the_rw_of_wet_rock(rw, phi, qv, m):
    rt = phi**-m / (1 / rw + 3.83 * (1 - 0.83 * np.exp(-0.5 / rw)) * qv)
    assert spectrum.rwa_waxman_smits(rt, phi, qv=qv, m=m) == pytest.approx(rw)


@given(RW, VSH, st.floats(0, 0.1), M)
def test_thomas_stieber_returns_the_rw_of_wet_sand_between_shale_beds(rw, beds, dispersed, m):
    vsh, effective = beds + (1 - beds) * dispersed, 0.3 - dispersed
    phi = (1 - beds) * effective + vsh * 0.1
    rt = 1 / (beds / 4 + (1 - beds) * effective**m / rw)
    rwa = spectrum.rwa_thomas_stieber(rt, phi, vsh=vsh, rsh=4, sand_porosity=0.3, shale_porosity=0.1, m=m)
    assert rwa == pytest.approx(rw)


def test_shaly_models_blow_up_where_the_papers_stays_small():
    assert spectrum.rwa_indonesia(36, 0.1, vsh=0.332, rsh=4) > 10_000
    assert np.isnan(spectrum.rwa_indonesia(36, 0.1, vsh=0.4, rsh=4))
    assert np.isnan(spectrum.rwa_waxman_smits(200, 0.1, qv=1.0))
    assert spectrum.rwa_exponential(36, 0.1, vsh=0.4) < 1


@pytest.mark.parametrize(
    ("block", "coefficients", "r2", "held_out", "of_mean"),
    [
        ("X53", [74.914, 449.087, -9.954, -40.669, -28.875], 0.994, 581, 6.35),
        ("X70", [126.078, 94.877, -60.860, -145.886, 48.938], 0.998, 32.9, 4.92),
    ],
)
def test_the_published_layers_fit_closely_and_predict_badly(block, coefficients, r2, held_out, of_mean):
    fit = spectrum.fit_oil_saturation(*published(block))
    assert list(fit.coefficients.values()) == pytest.approx(coefficients, abs=1e-3)
    assert fit.r2 == pytest.approx(r2, abs=1e-3)
    assert (fit.held_out_rmse, fit.mean_rmse) == pytest.approx((held_out, of_mean), rel=2e-3)
    assert not fit.better_than_mean


def test_two_parameters_are_recovered_and_ignore_the_end_points():
    spectra = np.random.default_rng(0).uniform(0.1, 1, (12, 4))
    oil = 0.4 * spectra[:, 0] + 0.2 * spectra[:, 1] + 0.05
    fit = spectrum.fit_oil_saturation(spectra, oil, parameters=2)
    assert fit.coefficients == pytest.approx({"mean": 0.4, "deviation": 0.2, "constant": 0.05})
    assert fit.predict(spectra) == pytest.approx(oil)
    assert fit.better_than_mean


def test_too_few_or_identical_layers_are_refused():
    spectra, oil = published("X53")
    with pytest.raises(FitError, match="5 layers"):
        spectrum.fit_oil_saturation(spectra[:5], oil[:5])
    with pytest.raises(FitError, match="alike"):
        spectrum.fit_oil_saturation(np.tile(spectra[0], (6, 1)), oil)


def test_thresholds_are_fitted_between_the_fluids():
    deviation = np.array([0.01, 0.02, 0.03, 0.05, 0.06, 0.07, 0.11, 0.12, 0.13])
    tested = np.repeat(["water", "transition", "oil"], 3)
    fit = spectrum.fit_thresholds(deviation, tested, ["A", "B", "C"] * 3)
    assert (fit.thresholds.water, fit.thresholds.oil) == pytest.approx((0.04, 0.09))
    assert (fit.folds.scheme, fit.accuracy) == ("leave_out_wells", 1)


def test_tests_of_oil_and_water_alone_leave_no_transition():
    fit = spectrum.fit_thresholds(
        np.array([1, 2, 3, 7, 8, 9]) / 100, np.repeat(["water", "oil"], 3), ["A"] * 6
    )
    assert fit.thresholds.classify(np.array([0.049, 0.051])).tolist() == ["water", "oil"]
    assert fit.folds.scheme == "leave_out_tests"


def test_a_threshold_fitted_to_noise_scores_as_noise():
    rng = np.random.default_rng(0)
    fits = [
        spectrum.fit_thresholds(rng.uniform(size=12), ["water", "transition"] * 6, np.arange(12) // 2)
        for _ in range(40)
    ]
    assert np.mean([fit.accuracy for fit in fits]) < 0.56


def test_tests_of_one_fluid_are_refused():
    with pytest.raises(FitError, match="0 gave hydrocarbons"):
        spectrum.fit_thresholds(np.linspace(0, 1, 8), ["water"] * 8, ["A"] * 8)


def test_thin_beds_are_no_layers_and_few_samples_no_spectrum():
    md = np.arange(0, 10, 0.1)
    layers = reservoir_layers(md, (md < 0.5) | (md > 2), min_thickness=1, max_thickness=25)
    assert layers == [slice(21, 100)]
    assert np.isnan(spectrum.water_spectrum(np.ones(4))).all()


@pytest.mark.parametrize("rw_by_layer", [False, True])
def test_the_simulations_ranking_holds_only_on_the_layers_fitted(rw_by_layer):
    found = simulate(rw_by_layer=rw_by_layer)
    assert found.loc["four_parameter", "rmse"] < found.loc[["two_parameter", "indonesia"], "rmse"].min()
    assert found["held_out_rmse"].idxmax() == "four_parameter"
    assert found["held_out_rmse"].idxmin() == "indonesia"
