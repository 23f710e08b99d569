import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wellsat.petrolib.calibration import CALIBRATION_METHODS, FitOptions, calibrate, fit_plugs, gather_plugs
from wellsat.petrolib.calibration.clay_law import fit_qv
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.saturation import cation_conductance

RW = 0.1
quick = settings(max_examples=5)
drawn = given(a=st.floats(0.7, 2), m=st.floats(1.5, 2.6), n=st.floats(1.5, 4))


def tables(factor, n=2.0, b=1.0, *, count=12, noise=0.0, seed=0, phi=None, **columns):
    """Made-up plugs; `noise` moves each plug's F and n, as real plugs differ more than their points do."""
    rng = np.random.default_rng(seed)
    phi = np.linspace(0.08, 0.3, count) if phi is None else np.asarray(phi)
    plugs = pd.DataFrame(
        {"well": "W", "plug": np.arange(len(phi)).astype(str), "phi": phi, "rw": RW, **columns}
    )
    plugs["formation_factor"] = factor(phi) * np.exp(noise * rng.normal(size=len(phi)))
    own = plugs.assign(n=n + noise * rng.normal(size=len(phi)))
    points = own.merge(pd.DataFrame({"sw": [0.9, 0.7, 0.5, 0.3, 0.2]}), how="cross")
    points["resistivity_index"] = b / points["sw"] ** points["n"]
    points["rt"] = points["resistivity_index"] * points["formation_factor"] * RW
    return plugs, points.drop(columns=["n", "formation_factor"])


def power(phi):
    return 1.2 / phi**1.9


def fitted(method, lab, **options):
    return fit_plugs(gather_plugs(*lab), method, FitOptions(resamples=50, **options))


@pytest.mark.parametrize("method", ["conventional", "cape", "cape_fixed_a", "regression_3d"])
@quick
@drawn
def test_archie_fits_recover_their_parameters(method, a, m, n):
    fit = fitted(method, tables(lambda phi: a / phi**m, n), fixed_a=a)
    assert fit.parameters == pytest.approx({"a": a, "m": m, "n": n})
    assert fit.held_out_rms_sw < 1e-8
    assert (fit.phi_range, fit.sw_range) == ((0.08, 0.3), (0.2, 1.0))


@quick
@drawn
def test_fits_with_b_recover_their_parameters(a, m, n):
    laws = {
        "power_law": (lambda phi: a / phi**m, {"a": a, "m": m}),
        "exponential": (lambda phi: 400 * a * np.exp(-6 * m * phi), {"c1": 400 * a, "c2": 6 * m}),
        "variable_m": (
            lambda phi: phi ** -(m + 3 * phi - 9 * phi**2 + 11 * phi**3),
            {"m0": m, "m1": 3, "m2": -9, "m3": 11, "m_from": 0.08, "m_to": 0.3},
        ),
    }
    for method, (factor, expected) in laws.items():
        assert fitted(method, tables(factor, n, b=1.04)).parameters == pytest.approx(
            expected | {"b": 1.04, "n": n}
        )


def shaly_tables(a, m, n):
    cec = np.tile([3.0, 11.0, 20.0], 4)
    plugs, points = tables(lambda phi: a / phi**m, n, cec=cec, grain_density=2.7, temperature=60.0)
    clay = [
        cation_conductance(60, RW) * RW * t["cec"] * (1 - t["phi"]) * 2.7 / (100 * t["phi"])
        for t in (plugs, points)
    ]
    plugs["formation_factor"] /= 1 + clay[0]
    points["rt"] /= 1 + clay[1] / points["sw"]
    return plugs, points.drop(columns=["resistivity_index", "cec"])


@quick
@drawn
def test_the_clay_correction_recovers_the_clean_rock(a, m, n):
    plugs, points = shaly_tables(a + 2, m + 0.5, n)
    fit = fitted("clay_corrected", (plugs, points))
    assert fit.parameters == pytest.approx({"a": a + 2, "m": m + 0.5, "n": n})
    assert fit.held_out_rms_sw < 1e-8
    assert fitted("conventional", (plugs, points)).parameters["n"] < n - 0.1


def class_tables():
    first = np.arange(16) % 2 == 0
    phi, gr = np.linspace(0.1, 0.2, 16), 70 + 20 * np.random.default_rng(0).random(16)
    factor = np.where(first, 13.43 + 0.119 * gr - 49.6 * phi, 1.22 / phi**1.465)
    n = np.where(first, 1.35 + 0.16 * np.log(factor), 1.6 + 0.075 * np.log(factor))
    return tables(lambda _: factor, n, phi=phi, gr=gr, rock_class=np.where(first, "I", "II"))


def test_rock_classes_recover_their_own_laws():
    fit = fitted("rock_class", class_tables(), linear_classes=("I",))
    one = {"I.f_intercept": 13.43, "I.f_gr": 0.119, "I.f_porosity": -49.6, "I.n": 1.35, "I.n_ln_f": 0.16}
    assert fit.parameters == pytest.approx(
        one | {"II.a": 1.22, "II.m": 1.465, "II.n": 1.6, "II.n_ln_f": 0.075}
    )
    assert fit.held_out_rms_sw < 1e-8


@pytest.mark.parametrize("method", ["common", "textbook"])
def test_literature_values_are_scored_and_not_fitted(method):
    a, m, n = CALIBRATION_METHODS[method].fixed.values()
    assert fitted(method, tables(lambda phi: a / phi**m, n)).held_out_rms_sw < 1e-12
    other = fitted(method, tables(lambda phi: 3 * a / phi**m, n))
    assert other.held_out_rms_sw > 0.1
    assert other.intervals == {}


@pytest.mark.parametrize(
    ("method", "lab"),
    [
        ("exponential", tables(lambda phi: 415 * np.exp(-14 * phi), noise=0.02, count=8)),
        ("clay_corrected", shaly_tables(3, 2.4, 2)),
        ("rock_class", class_tables()),
    ],
)
def test_auto_finds_the_law_that_made_the_plugs_and_says_why(method, lab):
    calibration = calibrate(gather_plugs(*lab), FitOptions(resamples=50))
    assert calibration.best().method == method
    assert f"{calibration.fits[method].held_out_rms_sw:.4f}, against" in calibration.best().why
    assert f"{method} scores" in calibration.best(["archie"]).why


def test_intervals_hold_the_truth_about_as_often_as_they_claim():
    truth, held = {"a": 1.2, "m": 1.9, "n": 2.0}, []
    for seed in range(30):
        fit = fit_plugs(gather_plugs(*tables(power, noise=0.1, seed=seed)), "regression_3d")
        held += [low <= truth[name] <= high for name, (low, high) in fit.intervals.items()]
    assert 0.85 <= np.mean(held) < 1


def test_more_points_on_the_same_plugs_do_not_narrow_an_interval():
    plugs, points = tables(power, noise=0.1)
    once, tenfold = (fitted("cape", (plugs, pd.concat([points] * copies))) for copies in (1, 10))
    assert tenfold.intervals["n"] == pytest.approx(once.intervals["n"])
    assert np.corrcoef(np.log(once.resamples["a"]), once.resamples["m"])[0, 1] < -0.9


@pytest.mark.parametrize(
    ("method", "lab", "reason"),
    [
        ("conventional", tables(power, count=2), "too few plugs: 2"),
        ("regression_3d", tables(power, count=1), "too few plugs: 1"),
        ("cape", tables(power, phi=[0.2, 0.2, 0.201, 0.202]), "all but equal"),
        ("conventional", tables(power, phi=[0.2, 0.2, 0.2, 0.3]), "single plug"),
        ("variable_m", tables(power, phi=[0.1, 0.2] * 4), "do not determine"),
        ("exponential", tables(lambda phi: 100 * phi), "F does not fall"),
        ("variable_m", tables(lambda phi: 100 * phi), "F does not fall"),
        ("power_law", tables(power, n=-1.0), "does not rise"),
        ("cape", (None, tables(power)[1].assign(sw=1.0)), "Sw of 0.9 or less"),
        ("cape", (None, tables(power)[1].assign(sw=0.5)), "one saturation"),
        ("clay_corrected", tables(power), "CEC or Qv"),
        ("rock_class", tables(power, rock_class=["I"] * 10 + ["II"] * 2), "in class II, too few"),
        ("conventional", (tables(power)[0].assign(phi=20.0), None), "no usable plug"),
    ],
)
def test_degenerate_data_are_refused_with_the_reason(method, lab, reason):
    with pytest.raises(FitError, match=reason):
        fitted(method, lab)


def test_literature_values_never_stand_in_for_refused_fits():
    choice = calibrate(gather_plugs(*tables(power, count=2))).best()
    assert choice.method is None
    assert "too few plugs" in choice.why


def test_a_fit_that_predicts_worse_than_the_mean_is_warned_of():
    scatter = np.array([30, 12, 45, 14, 40, 11, 35, 13.0])
    assert any(
        "ln F worse than the mean" in w
        for w in fitted("conventional", tables(lambda _: scatter, count=8)).warnings
    )
    assert any(
        "Sw worse than the mean" in w for w in fitted("textbook", tables(lambda phi: 6 / phi**2)).warnings
    )
    assert fitted("conventional", tables(power, noise=0.05)).warnings == []


def test_one_table_alone_fits_its_own_half():
    plugs, points = tables(power, 2.3)
    assert fitted("conventional", (plugs, None)).parameters == pytest.approx({"a": 1.2, "m": 1.9})
    bare = points[["plug", "sw", "resistivity_index"]]
    assert fitted("conventional", (None, bare)).parameters == pytest.approx({"n": 2.3})
    assert "only n is fitted" in fitted("conventional", (None, bare)).warnings[0]
    assert fitted("conventional", (None, points)).parameters == pytest.approx({"a": 1.2, "m": 1.9, "n": 2.3})


def test_tables_that_share_no_plug_still_choose_a_law():
    plugs, points = tables(lambda phi: 415 * np.exp(-14 * phi), 2.3, count=7)
    bare = points[["sw", "resistivity_index"]].assign(plug="R" + points["plug"])
    assert calibrate(gather_plugs(plugs, bare), FitOptions(resamples=50)).best().method == "exponential"


def test_a_plug_described_on_its_first_row_only():
    plugs, points = tables(power, 2.3)
    points.loc[points["plug"].duplicated(), ["well", "plug", "phi"]] = np.nan
    assert gather_plugs(plugs, points).count == 12
    assert fitted("cape", (plugs, points)).parameters == pytest.approx({"a": 1.2, "m": 1.9, "n": 2.3})


def test_plugs_of_one_name_in_two_wells_are_two_plugs():
    lab = [pd.concat([table, table.assign(well="V")]) for table in tables(power, count=4)]
    assert gather_plugs(*lab).count == 8


def test_impossible_rows_are_left_out_and_counted():
    plugs, points = tables(power)
    plugs.loc[0, "phi"], points.loc[[7, 8], "sw"] = -999.25, [0.0, 45.0]
    plugs.loc[1, "formation_factor"] = 0.5
    notes = gather_plugs(plugs, points).notes
    assert [note.split(" rows")[0] for note in notes] == ["1 of 12", "2 of 60"]


def test_qv_against_porosity():
    phi = np.linspace(0.1, 0.3, 6)
    law = fit_qv(pd.DataFrame({"phi": phi, "qv": 0.01 * phi**-2}))
    assert (law.qv_factor, law.qv_exponent) == pytest.approx((0.01, -2), rel=1e-3)
    with pytest.raises(FitError, match="too few"):
        fit_qv(pd.DataFrame({"phi": [0.2, 0.2, 0.3], "qv": [1, 1, 2]}))
