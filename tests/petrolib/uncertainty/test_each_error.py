"""Each error alone, against the spread that Archie's equation gives it."""

from dataclasses import fields, replace
from statistics import NormalDist

import numpy as np
import pytest

from wellsat.petrolib.fluids import build_column, interpret
from wellsat.petrolib.saturation import Rock, RockModel
from wellsat.petrolib.uncertainty import Errors, Subject, monte_carlo

EXACT = Errors(**{error.name: 0.0 for error in fields(Errors)})
Z = NormalDist().inv_cdf(0.9) * np.array([-1, 0, 1])


def oil_sand(porosity_cutoff=0.1, sw=0.2, **errors):
    """20 m with porosity 0.2 and Swir 0.2."""
    md = np.linspace(0, 20, 81)
    model, rock = RockModel("archie", {"a": 1.0, "m": 2.0, "n": 2.0}), Rock(phi=0 * md + 0.2, rw=0.05)
    curves = {"phi": rock.phi, "swir": rock.phi, "sw": 0 * md + sw}
    zone = interpret(build_column(md, md, curves, net=md >= 0, tight=md < 0))
    subject = Subject(zone, model, rock, model.rt(curves["sw"], rock), porosity_cutoff, md >= 0)
    return monte_carlo(subject, replace(EXACT, **errors), 60, np.random.default_rng(0))


def test_an_error_in_m_spreads_sw():
    assert oil_sand(m=0.2).percentiles("sw") == pytest.approx(0.2 * 0.2 ** (-0.2 * Z / 2), rel=0.02)


def test_porosity_that_is_drawn_below_the_cutoff_is_no_pay():
    pay = oil_sand(porosity_cutoff=0.19, porosity=0.01).values["pay_thickness"]
    assert np.mean(pay == 0) == pytest.approx(NormalDist().cdf(-1), abs=0.02)


def test_an_error_in_n_spreads_sw():
    assert oil_sand(n=0.2).percentiles("sw") == pytest.approx(0.04 ** (1 / (2 + 0.2 * Z)), rel=0.02)


def test_an_error_in_swir_spreads_the_pay_and_not_sw():
    spread = oil_sand(sw=0.38, swir=0.1)
    assert spread.percentiles("sw") == pytest.approx([0.38] * 3)
    low, _, high = spread.percentiles("pay_thickness")
    assert low < 10 < high
