"""Made-up beds of known rock, each between two shales."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from wellsat.petrolib.lithology import LITHOLOGIES, RockLogs, describe_rock, invert_volumes

NAMES = ("gr", "rhob", "nphi", "dt", "pef", "rt")
SHALE = (120, 2.46, 0.34, 98, 3.2, 2.2)
# The neutron is in limestone units.
ROCKS = {
    "sand": ((25, 2.32, 0.16, 82, 1.9, 30), "sandstone", 0.20),
    "loose sand": ((25, 2.09, 0.30, 105, 1.9, 60), "sandstone", 0.34),
    "radioactive sand": ((140, 2.32, 0.16, 82, 2.0, 30), "sandstone", 0.20),
    "gas sand as light as salt": ((20, 2.05, 0.04, 110, 1.7, 300), "sandstone", None),
    "limestone": ((15, 2.368, 0.20, 76, 4.9, 30), "limestone", 0.20),
    "dolomite": ((18, 2.683, 0.16, 58, 3.1, 30), "dolomite", 0.10),
    "mudstone of low gamma ray": ((62, 2.12, 0.47, 140, 2.6, 1.1), "shale", None),
    "ooze": ((40, 1.75, 0.55, 160, 1.8, 0.8), "shale", None),
    "coal": ((40, 1.5, 0.55, 125, 0.6, 150), "coal", 0),
    "halite": ((8, 2.05, 0.0, 67, 4.6, 2000), "halite", 0),
    "anhydrite": ((8, 2.96, 0.0, 51, 5.0, 2000), "anhydrite", 0),
    "basalt": ((21, 2.75, 0.27, 62, 4.6, 90), "igneous", 0),
}


def well(*beds, without=(), top=2000.0, **curves):
    values = np.repeat(np.array([SHALE, *beds, SHALE], float), 60, axis=0)
    values *= np.random.default_rng(0).normal(1, 0.002, values.shape)
    logged = {name: curve for name, curve in zip(NAMES, values.T, strict=True) if name not in without}
    return RockLogs.of(top + 0.25 * np.arange(len(values)), **logged | curves)


def middle(values, bed=1):
    return values[60 * bed + 15 : 60 * bed + 45]


def named(rock, bed=1):
    return {LITHOLOGIES[code] for code in middle(rock.lithology, bed)}


@pytest.mark.parametrize("without", [(), ("pef",), ("pef", "dt")])
@pytest.mark.parametrize("kind", ROCKS)
def test_each_rock_is_named_and_has_its_porosity(kind, without):
    logs, lithology, porosity = ROCKS[kind]
    rock = describe_rock(well(logs, without=without))
    assert (named(rock, 0), named(rock)) == ({"shale"}, {lithology})
    if porosity is not None:
        assert middle(rock.total_porosity).mean() == pytest.approx(porosity, abs=0.012)


@pytest.mark.parametrize("only", ["rhob", "nphi", "dt"])
def test_one_porosity_log_is_read_on_the_beds_own_matrix(only):
    absent = {"rhob", "nphi", "dt"} - {only}
    for kind in ("sand", "limestone"):
        logs, lithology, porosity = ROCKS[kind]
        rock = describe_rock(well(logs, without=absent))
        assert named(rock) == {lithology} and np.isnan(rock.misfit).all()
        assert middle(rock.total_porosity).mean() == pytest.approx(
            porosity, abs=0.035 if only == "dt" else 0.01
        )


def test_salt_is_known_by_its_sonic_alone():
    assert named(describe_rock(well(ROCKS["halite"][0], without=("rhob", "nphi", "pef")))) == {"halite"}


def test_gas_does_not_inflate_porosity():
    """Porosity is 0.25, and the density alone would give 0.33."""
    rock = describe_rock(well((25, 2.11, 0.08, 105, 1.8, 100)))
    assert middle(rock.total_porosity).mean() == pytest.approx(0.25, abs=0.025)


def test_barite_in_the_mud_makes_no_limestone():
    logs = well(ROCKS["sand"][0], pef=5.0)
    assert named(describe_rock(logs)) == {"sandstone"}


def test_a_long_shale_with_only_a_gamma_ray_holds_no_sand():
    gr = np.random.default_rng(0).normal(70, 5, 2000)
    rock = describe_rock(RockLogs.of(1000 + 0.25 * np.arange(2000), gr=gr))
    assert np.mean(rock.lithology == LITHOLOGIES.index("shale")) > 0.95


def test_the_sp_shows_a_radioactive_sand_where_there_is_no_neutron():
    beds = [ROCKS["sand"][0], SHALE, ROCKS["sand"][0], SHALE, ROCKS["radioactive sand"][0]]
    sp = np.repeat([0, -60, 0, -60, 0, -60, 0], 60) + np.linspace(0, 5, 420)
    assert named(describe_rock(well(*beds, without=("nphi",))), 5) == {"shale"}
    assert named(describe_rock(well(*beds, without=("nphi",), sp=sp)), 5) == {"sandstone"}


def test_a_fresh_flow_among_altered_ones_is_no_dolomite():
    fresh, altered = (12, 2.64, 0.2, 64, 3.6, 30), (15, 2.55, 0.42, 85, 3.6, 2)
    assert named(describe_rock(well(fresh))) == {"dolomite"}
    assert named(describe_rock(well(fresh, altered))) == {"igneous"}


def test_volumes_add_up_and_the_misfit_shows_logs_that_disagree():
    rock = describe_rock(well(ROCKS["sand"][0], (25, 2.0, 0.1, 60, 1.9, 3)))
    effective = rock.total_porosity - rock.clay.vsh * rock.shale_porosity
    assert middle(rock.minerals.sum(axis=1) + rock.clay.vsh + effective) == pytest.approx(1)
    assert middle(rock.misfit, 1).max() < 0.5 and middle(rock.misfit, 2).min() > 2


def test_a_crossover_that_the_sonic_or_the_core_denies_is_no_sign_of_gas():
    gas, rough = (25, 2.2, 0.08, 95, 1.9, 50), (25, 2.2, 0.08, 62, 1.9, 50)
    logs, no_core = well(gas, rough), np.full(240, np.nan)
    assert (middle(logs.separation_for_gas(no_core), 1) < -0.15).all()
    assert np.isnan(middle(logs.separation_for_gas(no_core), 2)).all()
    assert np.isnan(logs.separation_for_gas(logs.density_porosity + 0.15)).all()


@given(st.lists(st.floats(0, 1), min_size=3, max_size=3), st.floats(1.0, 3.2), st.floats(-0.1, 0.8))
def test_no_allowed_volumes_fit_better_than_those_found(shares, rhob, nphi):
    responses, errors = np.array([[2.65, 2.71, 2.87, 1.0], [-0.05, 0, 0.07, 1]]), np.array([0.02, 0.03])
    (volumes,), (misfit,) = invert_volumes([[rhob, nphi]], responses, errors)
    rival = np.diff([0, *sorted(shares), 1])
    assert volumes.min() >= 0 and volumes.sum() == pytest.approx(1)
    assert misfit <= np.sqrt(np.mean(((responses @ rival - [rhob, nphi]) / errors) ** 2)) + 1e-6


@given(
    st.integers(1, 40), st.sets(st.sampled_from(NAMES)), st.floats(0, 0.9), st.sampled_from([0.05, 0.5, 30])
)
def test_any_scrap_of_a_log_is_described(samples, without, gaps, step):
    rng = np.random.default_rng(samples)
    values = np.array([logs for logs, _, _ in ROCKS.values()], float)[rng.integers(len(ROCKS), size=samples)]
    values[rng.random(values.shape) < gaps] = np.nan
    curves = {name: curve for name, curve in zip(NAMES, values.T, strict=True) if name not in without}
    logs = RockLogs.of(step * np.arange(samples), sp=rng.normal(size=samples), **curves)
    with np.errstate(all="raise"):
        rock = describe_rock(logs)
    assert not (rock.minerals < 0).any() and not (np.abs(rock.clay.vsh - 0.5) > 0.5).any()
