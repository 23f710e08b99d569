import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.core import check_porosity, log_at, propose_shift
from wellsat.petrolib.core.matching import logs_at

MD = np.arange(1000, 1100, 0.1)
PLUGS = np.arange(1020.03, 1060, 0.7)


def synthetic_porosity(seed):
    noise = np.convolve(np.random.default_rng(seed).normal(size=len(MD)), np.hanning(15), "same")
    return 0.2 + 0.05 * noise / noise.std()


@pytest.mark.parametrize("shift", [-2.2, 0.0, 0.8])
def test_a_known_shift_is_found(shift):
    log = synthetic_porosity(0)
    core = log_at(MD, log, PLUGS + shift) + np.random.default_rng(1).normal(0, 0.015, len(PLUGS))
    assert propose_shift(MD, log, PLUGS, core).shift == pytest.approx(shift, abs=0.1)


@pytest.mark.parametrize("plugs", [12, 50])
def test_unrelated_core_is_seldom_given_a_shift(plugs):
    depths, log = PLUGS[:plugs], synthetic_porosity(0)
    cores = (log_at(MD, synthetic_porosity(seed), depths) for seed in range(1, 41))
    assert sum(bool(propose_shift(MD, log, depths, core).shift) for core in cores) <= 2


def test_a_shift_beyond_the_search_is_not_reported_as_its_edge():
    log = synthetic_porosity(0)
    assert propose_shift(MD, log, PLUGS, log_at(MD, log, PLUGS + 1.2), max_shift=1.0).shift is None


@pytest.mark.parametrize("core", [np.full(len(PLUGS), np.nan), np.full(len(PLUGS), 0.2)])
def test_core_without_variation_gets_no_shift(core):
    assert propose_shift(MD, synthetic_porosity(0), PLUGS, core).shift is None


def test_nothing_is_read_across_a_gap_in_depth():
    curves = pd.DataFrame({"md": [0.0, 0.5, 10.0], "gr": [10.0, 20, 90], "zone": list("aab"), "net": True})
    read = logs_at(curves, np.array([0.25, 5.0]))
    assert read.iloc[0].tolist() == [15, "a", True]
    assert read.loc[1, ["gr", "zone"]].isna().all()
    assert not read.loc[1, "net"]


def test_a_steady_difference_from_core_is_reported_with_its_sign():
    core = synthetic_porosity(0)
    assert check_porosity(MD, core - 0.03, core) == []
    (finding,) = check_porosity(MD, core - 0.08, core)
    assert "8 porosity units below core" in finding.message


def test_tight_rock_does_not_hide_a_bad_log():
    core = np.where(MD < 1030, 0.25, 0.01)
    assert "below" in check_porosity(MD, core / 2, core)[0].message


def test_a_log_that_does_not_follow_the_core_is_reported():
    assert "does not follow" in check_porosity(MD, synthetic_porosity(0), synthetic_porosity(1))[0].message
