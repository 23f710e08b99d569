"""Values from the papers, and values worked by hand from each model's equation."""

import numpy as np
import pandas as pd
import pytest
from fields import CHECKOUT

from wellsat.petrolib import saturation as s
from wellsat.petrolib.saturation import ClassLaw, Rock, RockModel
from wellsat.petrolib.saturation.comparison import is_tied, score, sweep
from wellsat.petrolib.shale import SHALE_METHODS

DATA = CHECKOUT / "data"
GUO = pd.read_csv(DATA / "guo2023" / "table1_fits.csv").set_index("parameter")["value"]
MENG = pd.read_csv(DATA / "meng2023" / "parameters.csv").set_index("parameter")["value"].to_dict()
CARBONATE = RockModel("exponential", GUO[["c1", "c2", "b", "n"]].to_dict())
GUO_ROCK = Rock(phi=0.20, rw=0.02)
WANG = {
    "I": ClassLaw(f_gr=0.119, f_porosity=-49.6, f_intercept=13.43, n=1.3538, n_ln_f=0.1631),
    "II": ClassLaw(a=1041.1 * 100**-1.465, m=1.465, n=1.6034, n_ln_f=0.0755),
}


def test_guo_saturation_and_total_differential():
    sw = CARBONATE.sw(10.0, GUO_ROCK)
    assert sw == pytest.approx(0.207502, abs=5e-7)
    rtpw, rtso, rtsw = CARBONATE.d_phi_sw([sw, 0.15, 1.0], GUO_ROCK)
    assert (round(rtpw, 2), round(rtso, 2), round(rtsw, 4)) == (1287.01, 3287.55, 13.6702)


def test_guo_first_derivatives_are_equations_12_to_17():
    sw = np.array([0.207502, 0.15, 1.0])
    wet = 415.36 * 1.04 * 0.02 * np.exp(-14.13 * 0.20)
    np.testing.assert_allclose(CARBONATE.d_phi(sw, GUO_ROCK), -14.13 * wet / sw**1.89, rtol=1e-6)
    np.testing.assert_allclose(CARBONATE.d_sw(sw, GUO_ROCK), -1.89 * wet / sw**2.89, rtol=1e-6)


def test_porosity_cancels_from_the_ratios_of_the_three_curves():
    rock = Rock(phi=np.array([0.05, 0.15, 0.3]), rw=0.02)
    np.testing.assert_allclose(
        CARBONATE.d_phi_sw(0.4, rock) / CARBONATE.d_phi_sw(1, rock), 0.4**-2.89, rtol=1e-6
    )


def test_guo_exponential_fit_is_impossible_above_a_porosity_of_0353():
    phi = np.array([0.352, 0.354])
    assert (CARBONATE.formation_factor(Rock(phi=phi, rw=1)) < 1 / phi).tolist() == [False, True]


def test_guo_rival_fits():
    power = RockModel("archie", GUO[["a", "m"]].to_dict())
    assert power.formation_factor(GUO_ROCK) == pytest.approx(24.990, abs=1e-3)
    cubic = RockModel("archie", {**GUO[["m0", "m1", "m2", "m3"]], "m_from": 0.03, "m_to": 0.30})
    m = cubic.cementation_exponent(Rock(phi=np.array([0.2, 0.3, 0.45]), rw=1))
    np.testing.assert_allclose(m, [2.06208, 2.01737, 2.01737], atol=1e-5)


@pytest.mark.parametrize("model", [CARBONATE, RockModel("archie", {"a": 1.62, "m": 1.7, "n": 1.89})])
def test_an_error_in_m_changes_sw_by_phi_to_the_minus_c_over_n(model):
    assert model.shifted(m=0.2).sw(10, GUO_ROCK) / model.sw(10, GUO_ROCK) == pytest.approx(
        0.2 ** (-0.2 / 1.89)
    )


def test_meng_values():
    assert s.cation_conductance(25, 0.045) == pytest.approx(3.8338, abs=5e-5)
    assert s.cation_conductance(60, 0.045) == pytest.approx(11.0762, abs=5e-5)
    assert s.qv_from_cec(11.3, 0.30, 2.65) == pytest.approx(0.69872, abs=5e-6)
    assert s.simandoux(3, 0.22, vsh=0.25, **MENG) == pytest.approx(0.432382, abs=5e-7)


def test_wang_rock_classes():
    assert WANG["I"].formation_factor(0.16, gr=82) == pytest.approx(15.25, abs=0.005)
    assert ClassLaw(f_gr=0.1945, f_intercept=-0.5567).formation_factor(0.16, 82) == pytest.approx(
        15.39, abs=0.005
    )
    assert ClassLaw(f_porosity=-89.11, f_intercept=30.215).formation_factor(0.16) == pytest.approx(
        15.96, abs=0.005
    )
    assert WANG["II"].formation_factor(0.13) == pytest.approx(24.298, abs=5e-4)
    assert WANG["II"].exponent(24.298) == pytest.approx(1.8443, abs=5e-5)
    sw = s.by_rock_class(
        6, [0.16, 0.13, 0.13], 0.13, rock_class=["I", "II", "III"], classes=WANG, gr=[82, np.nan, 90]
    )
    expected = [(15.252 * 0.13 / 6) ** (1 / 1.79820), (24.298 * 0.13 / 6) ** (1 / 1.8443), np.nan]
    np.testing.assert_allclose(sw, expected, atol=2e-5)


# phi 0.2, Rw 0.1 and Sw 0.5 make the clean conductivity 0.4 S/m wet and 0.1 at Sw.
SHALE = {"vsh": 0.25, "rsh": 4.0}


@pytest.mark.parametrize(
    ("model", "arguments", "conductivity"),
    [
        (s.simandoux, SHALE, 0.1 + 0.5 * 0.0625),
        (s.modified_simandoux, SHALE, 0.1 / 0.75 + 0.5 * 0.0625),
        (s.indonesia, SHALE, (0.25**0.875 / 2 + 0.4**0.5) ** 2 * 0.25),
        (s.doll, SHALE, (0.125 / 2 + 0.4**0.5) ** 2 * 0.25),
        (s.poupon, SHALE | {"m": 1.5}, 0.75 * (0.2 / 0.75) ** 1.5 * 0.25 / 0.1 + 0.0625),
        (s.waxman_smits, {"qv": 0.5, "conductance": 4.0}, 0.04 * 0.25 * (10 + 2 / 0.5)),
        (s.juhasz, SHALE | {"shale_porosity": 0.1}, 0.04 * 0.25 * (10 + 0.125 * (25 - 10) / 0.5)),
        (s.dual_water, {"vsh": 0.25, "rwb": 0.2, "shale_porosity": 0.1}, 0.01 * (0.75 * 10 + 0.25 * 5)),
    ],
)
def test_each_equation_by_hand(model, arguments, conductivity):
    assert model(1 / conductivity, 0.2, 0.1, **arguments) == pytest.approx(0.5)


def test_thomas_stieber_recovers_a_rock_built_of_beds():
    beds, dispersed, sand_sw = 0.3, 0.07, 0.25
    effective = 0.7 * 0.3 - dispersed
    phi = effective + (beds + dispersed) * 0.1
    rt = 1 / (beds / 4 + 0.7 * (effective / 0.7) ** 2 * sand_sw**2 / 0.05)
    assert s.laminar_shale(phi, beds + dispersed, 0.3, 0.1) == pytest.approx(beds)
    sw = s.thomas_stieber(rt, phi, 0.05, vsh=beds + dispersed, rsh=4, sand_porosity=0.3, shale_porosity=0.1)
    assert phi * (1 - sw) == pytest.approx(effective * (1 - sand_sw))


def test_hamada_switches_on_shale_volume():
    vsh = np.array([0.10, 0.11, 0.75, 0.76])
    three = np.mean(
        [model(4, 0.15, 0.05, vsh=vsh, rsh=5) for model in (s.doll, s.indonesia, s.poupon)], axis=0
    )
    expected = [s.archie(4, 0.15, 0.05), three[1], three[2], np.nan]
    np.testing.assert_allclose(s.hamada(4, 0.15, 0.05, vsh=vsh, rsh=5), expected)


def test_total_and_effective_porosity_give_the_same_oil_volume():
    parameters = {"rsh": 3.0, "shale_porosity": 0.1}
    total = RockModel("juhasz", parameters).sw(8, Rock(phi=0.23, rw=0.05, vsh=0.3))
    effective = RockModel("juhasz", parameters, effective_porosity=True).sw(
        8, Rock(phi=0.2, rw=0.05, vsh=0.3)
    )
    assert 0.23 * (1 - total) == pytest.approx(0.2 * (1 - effective))


@pytest.mark.parametrize("model", [s.modified_simandoux, s.poupon])
def test_pure_shale_is_not_read_as_oil(model):
    assert np.isnan(model(2.0, 0.1, 0.05, vsh=1.0, rsh=2.0))


def test_b_scales_a_shaly_model_as_a_does():
    rock = Rock(phi=0.2, rw=0.05, vsh=0.2)
    with_b = RockModel("simandoux", {"a": 0.8, "b": 1.1, "rsh": 2}).sw(9, rock)
    assert with_b == pytest.approx(s.simandoux(9, 0.2, 0.05, vsh=0.2, rsh=2, a=0.88))


def test_hamada_sweep_of_n_from_2_to_8():
    swept = sweep(
        RockModel("archie", {"n": 2.1}), [20.0], Rock(phi=np.array([0.25]), rw=0.05), "n", [2, 4, 8]
    )
    np.testing.assert_allclose(swept[:, 0], [0.2, 0.2**0.5, 0.2**0.25])


def test_r2_punishes_a_steady_bias():
    core = np.array([0.2, 0.3, 0.4])
    assert score(core + 0.1, core) == pytest.approx(
        {
            "bias": 0.1,
            "mean_absolute_error": 0.1,
            "mean_relative_error": 13 / 36,
            "rms_error": 0.1,
            "r2": -0.5,
        }
    )


def test_hamada_shale_volume_is_larionovs_for_old_rock():
    assert SHALE_METHODS["larionov_old"](np.array([0.5])) == pytest.approx(0.33)


def test_a_gap_within_the_scatter_of_the_plugs_is_a_tie():
    core, scatter = np.full(20, 0.4), np.tile([0.1, 0.0], 10)
    assert is_tied(core + scatter[::-1] + 0.01, core + scatter, core)
    assert not is_tied(core + scatter + 0.01, core + scatter, core)


def test_a_draw_keeps_a_resamples_parameters_together():
    model = RockModel(
        "archie", {"a": 1.0, "m": 2.0, "n": 3.0}, {"a": np.array([0.8, 1.3]), "m": np.array([2.1, 1.8])}
    )
    rng = np.random.default_rng(0)
    assert {tuple(model.draw(rng).parameters.values()) for _ in range(20)} == {
        (0.8, 2.1, 3.0),
        (1.3, 1.8, 3.0),
    }


def test_thomas_stieber_finds_no_oil_where_shale_holds_all_the_pores():
    sw = s.thomas_stieber([20, np.nan], 0.02, 0.05, vsh=0.3, rsh=2, sand_porosity=0.25, shale_porosity=0.1)
    np.testing.assert_array_equal(sw, [1, np.nan])
