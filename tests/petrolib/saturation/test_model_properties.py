"""The four properties that every saturation model must have."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from wellsat.petrolib.saturation import SATURATION_MODELS, Rock, RockModel

every_model = pytest.mark.parametrize("name", SATURATION_MODELS)
cases = given(seed=st.integers(0, 2**32), a=st.floats(0.5, 2.5), m=st.floats(1.3, 3.0), n=st.floats(1.2, 8.0))
quick = settings(max_examples=25)
SAMPLES = 200


def model_of(name, a, m, n, **options):
    shared = {"n": n, "rsh": 2.5, "shale_porosity": 0.1, "sand_porosity": 0.32}
    own = {
        "exponential": {"c1": 400 * a, "c2": 6 * m},
        "rock_class": {"I.a": a, "I.m": m, "I.n": n, "II.a": 2 * a, "II.m": m, "II.n": n, "II.n_ln_f": 0.1},
        "waxman_smits": {"shale_cec": 20.0, "grain_density": 2.65},
        "dual_water": {"rwb": 0.08},
    }
    return RockModel(name, {"a": a, "m": m, **shared, **own.get(name, {})}, **options)


def rock_and_sw(seed):
    """Fresh to salty water, so that bound water conducts both better and worse than free water."""
    rng = np.random.default_rng(seed)
    rock = Rock(
        phi=rng.uniform(0.1, 0.35, SAMPLES),
        rw=10 ** rng.uniform(-2, 0, SAMPLES),
        vsh=rng.uniform(0, 0.7, SAMPLES),
        temperature=rng.uniform(20, 150, SAMPLES),
        rock_class=rng.choice(["I", "II"], SAMPLES),
    )
    bound = rock.vsh * 0.1 / rock.phi
    return rock, bound + (1 - bound) * rng.uniform(0.1, 1, SAMPLES)


@every_model
@quick
@cases
def test_returns_the_sw_that_its_forward_rt_came_from(name, seed, a, m, n):
    rock, sw = rock_and_sw(seed)
    # Where Poupon's share of Hamada's mean nears zero, Rt holds it to the n-th root of the rounding error.
    slack = 1e-15 ** (1 / n) if name == "hamada" else 0
    for model in (model_of(name, a, m, n), model_of(name, a, m, n, effective_porosity=True)):
        np.testing.assert_allclose(model.sw(model.rt(sw, rock), rock), sw, rtol=1e-5, atol=slack)


@every_model
@quick
@cases
def test_equals_archie_with_no_shale(name, seed, a, m, n):
    rock, sw = rock_and_sw(seed)
    rock = replace(rock, vsh=0.0, rock_class="I")
    factor = 400 * a * np.exp(-6 * m * rock.phi) if name == "exponential" else a / rock.phi**m
    rt = factor * rock.rw / sw**n
    np.testing.assert_allclose(model_of(name, a, m, n).sw(rt, rock), sw, rtol=1e-9)


@every_model
@quick
@cases
def test_falls_as_rt_rises(name, seed, a, m, n):
    model = model_of(name, a, m, n)
    rock, sw = rock_and_sw(seed)
    rt = model.rt(sw, rock)
    assert (model.sw(rt * 1.01, rock) < model.sw(rt, rock)).all()
    far_beyond_any_log = model.sw(np.geomspace(0.01, 1e5, 40)[:, None], rock, clip=False)
    assert (np.diff(far_beyond_any_log, axis=0) <= 1e-12).all()


@every_model
@quick
@cases
def test_gives_nan_for_nan_and_only_there(name, seed, a, m, n):
    model = model_of(name, a, m, n)
    rock, sw = rock_and_sw(seed)
    rt = model.rt(sw, rock)
    missing = np.random.default_rng(seed).random(SAMPLES) < 0.3
    assert (np.isnan(model.sw(np.where(missing, np.nan, rt), rock)) == missing).all()
    assert (np.isnan(model.rt(np.where(missing, np.nan, sw), rock)) == missing).all()
    for key in ["phi", "rw", *(["vsh"] if model.equation.shaly else [])]:
        holed = replace(rock, **{key: np.where(missing, np.nan, getattr(rock, key))})
        assert (np.isnan(model.sw(rt, holed)) == missing).all(), key
        assert (np.isnan(model.rt(sw, holed)) == missing).all(), key


@every_model
@pytest.mark.parametrize(("rt", "phi", "rw"), [(0, 0.2, 0.1), (-999.25, 0.2, 0.1), (5, 20, 0.1), (5, 0.2, 0)])
def test_an_impossible_input_gives_no_saturation(name, rt, phi, rw):
    rock = Rock(phi=phi, rw=rw, vsh=0.2, temperature=80, rock_class="I")
    assert np.isnan(model_of(name, 1, 2, 2).sw(rt, rock))


@every_model
def test_rock_without_pores_holds_no_oil(name):
    rock = Rock(phi=0.0, rw=0.05, vsh=np.array([0.0, 0.3, 0.0]), temperature=80, rock_class="I")
    np.testing.assert_array_equal(model_of(name, 1, 2, 2).sw([500, 500, np.nan], rock), [1, 1, np.nan])


@every_model
def test_the_derivatives_add_up_to_the_change_in_rt(name):
    model = model_of(name, 0.9, 1.9, 2.2)
    sw, phi = np.linspace(0.4, 1, 301), np.linspace(0.2, 0.25, 301)
    rock = Rock(phi=phi[:, None], rw=0.05, vsh=0.15, temperature=80, rock_class="II")
    rt = model.rt(sw, rock)
    assert np.trapezoid(model.d_sw(sw, rock)[0], sw) == pytest.approx(rt[0, -1] - rt[0, 0], rel=1e-3)
    assert np.trapezoid(model.d_phi(sw, rock)[:, 0], phi) == pytest.approx(rt[-1, 0] - rt[0, 0], rel=1e-3)
    twice = np.trapezoid(np.trapezoid(model.d_phi_sw(sw, rock), sw), phi)
    assert twice == pytest.approx(rt[-1, -1] - rt[-1, 0] - rt[0, -1] + rt[0, 0], rel=5e-3)
