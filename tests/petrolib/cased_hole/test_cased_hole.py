import numpy as np
import pandas as pd
import pytest

from wellsat.petrolib.cased_hole import clean_saturation, propose_run_shift, sigma_of_water, sw_from_sigma
from wellsat.petrolib.cased_hole.sigma import salinity_of_rw
from wellsat.petrolib.water.brine import rw_from_salinity


def test_a_zero_in_wet_or_non_net_rock_is_not_oil():
    net, open_hole = np.array([True, True, False, False]), np.array([0.2, 0.8, 0.2, 0.2])
    cleaned = clean_saturation(np.array([0, 0, 0, 0.1]), np.full(4, 0.25), net, open_hole)
    assert np.array_equal(cleaned.sw, [0, np.nan, np.nan, np.nan], equal_nan=True)
    assert cleaned.tight_zero.tolist() == [False, True, True, False]


def test_a_shift_is_found_through_scale_on_the_casing_and_not_in_another_wells_log():
    rng, md = np.random.default_rng(0), np.arange(1000, 1150, 0.15)
    gr, other = (np.interp(md, md[::8], rng.uniform(20, 100, len(md[::8]))) for _ in range(2))
    cased = 0.6 * gr + rng.normal(0, 4, len(md)) + 400 * np.exp(-(((md - 1070) / 4) ** 2))
    assert propose_run_shift(md + 4.2, cased, md, gr).shift == pytest.approx(-4.2, abs=0.1)
    assert propose_run_shift(md, other, md, gr).shift is None


def test_sigma_gives_back_the_sw_that_made_it_but_not_in_fresh_water():
    sw, phi, vsh = pd.Series([0.2, 1.0], index=[5.0, 6.0]), np.array([0.25, 0.2]), np.array([0.1, 0.0])
    sigma = (1 - phi - vsh) * 9 + vsh * 35 + phi * (sw * 70 + (1 - sw) * 21)
    pd.testing.assert_series_equal(sw_from_sigma(sigma, phi, vsh, water=70), sw)
    assert sw_from_sigma(sigma, phi, vsh, water=sigma_of_water(5_000)).isna().all()


def test_salinity_from_rw():
    assert salinity_of_rw(float(rw_from_salinity(80_000, 90)), 90) == pytest.approx(80_000, rel=0.01)
