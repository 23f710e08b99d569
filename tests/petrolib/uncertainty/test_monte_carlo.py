"""The Monte Carlo against spreads that can be worked out by hand."""

from dataclasses import fields, replace
from statistics import NormalDist

import numpy as np
import pytest

from wellsat.petrolib.fluids import build_column, interpret
from wellsat.petrolib.saturation import Rock, RockModel
from wellsat.petrolib.uncertainty import Errors, Subject, monte_carlo, rank_inputs

EXACT = Errors(**{error.name: 0.0 for error in fields(Errors)})
ARCHIE = RockModel("archie", {"a": 1.0, "m": 2.0, "n": 2.0})
Z90 = NormalDist().inv_cdf(0.9)


def subject(model=ARCHIE):
    md = np.arange(0, 60, 0.1)
    rock, sw = Rock(phi=0 * md + 0.2, rw=0.05), np.interp(md, [20, 40], [0.2, 1])
    curves = {"phi": rock.phi, "sw": sw, "swir": 0 * md + 0.2}
    zone = interpret(build_column(md, md, curves, net=md >= 0, tight=md < 0))
    return Subject(zone, model, rock, model.rt(sw, rock), 0.1, md >= 0)


def spread(errors, model=ARCHIE):
    return monte_carlo(subject(model), errors, 100, np.random.default_rng(0))


def test_exact_inputs_give_the_central_answer():
    assert spread(EXACT).percentiles("odt_md") == pytest.approx([subject().zone.deepest.odt.md] * 3, abs=0.11)


def test_sw_spreads_as_the_root_of_rw():
    expected = 0.2 * np.exp(0.2 * np.array([-Z90, 0, Z90]) / 2)
    assert spread(replace(EXACT, rw=0.2)).sw[:, 0] == pytest.approx(expected, rel=0.01)


def test_a_pick_spreads_as_its_threshold_over_the_gradient():
    low, _, high = spread(replace(EXACT, oil_below=0.05)).percentiles("odt_md")
    assert high - low == pytest.approx(2 * Z90 * 0.05 * 20, abs=0.2)


def test_a_and_m_are_drawn_together():
    m = np.linspace(1.7, 2.3, 50)
    same_f = {"m": m, "a": 25 * 0.2**m}

    def width(resamples):
        return np.ptp(spread(replace(EXACT, m=0.2), replace(ARCHIE, resamples=resamples)).sw[:, 0])

    assert width(same_f) < 1e-6
    assert width(same_f | {"m": m[::-1]}) > 0.1


def test_inputs_are_ranked_by_their_share_of_the_variance():
    errors = replace(EXACT, rw=0.05, oil_below=0.05)
    ranked = rank_inputs(subject(), errors, 60, np.random.default_rng(0))
    assert next(iter(ranked["sw"].items())) == ("rw", pytest.approx(1))
    assert next(iter(ranked["odt"])) == "thresholds"
