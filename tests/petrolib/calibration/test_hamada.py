"""The plugs of Hamada et al. (2002). The expected values are recomputed from them, not the printed ones."""

import pandas as pd
import pytest
from fields import CHECKOUT

from wellsat.petrolib.calibration import calibrate, fit_plugs, gather_plugs
from wellsat.petrolib.saturation import archie

DATA = CHECKOUT / "data" / "hamada2002"
FACTORS, POINTS = (pd.read_csv(path) for path in sorted(DATA.glob("*.csv")))
PLUGS = gather_plugs(FACTORS, POINTS)


@pytest.mark.parametrize(
    ("well", "method", "a", "m", "n", "rms"),
    [
        ("A", "conventional", 1.299, 2.066, 2.062, 0.0161),
        ("A", "cape", 1.613, 1.868, 2.038, 0.0139),
        ("A", "cape_fixed_a", 1, 2.309, 2.031, 0.0218),
        ("A", "regression_3d", 2.191, 1.581, 2.055, 0.0174),
        ("B", "conventional", 0.992, 1.824, 2.183, 0.0281),
        ("B", "cape", 0.878, 1.897, 2.192, 0.0276),
        ("B", "cape_fixed_a", 1, 1.820, 2.188, 0.0282),
        ("B", "regression_3d", 0.715, 2.055, 2.128, 0.0320),
    ],
)
def test_the_table(well, method, a, m, n, rms):
    fit = fit_plugs(PLUGS.of("well", well), method)
    assert fit.parameters == pytest.approx({"a": a, "m": m, "n": n}, abs=0.001)
    assert fit.rms_sw == pytest.approx(rms, abs=0.0001)
    assert fit.held_out_rms_sw > fit.rms_sw


@pytest.mark.parametrize(
    ("well", "a", "m", "n", "rms"),
    [
        ("A", 1.36, 2.03, 2.10, 0.0174),
        ("A", 1.64, 1.87, 2.21, 0.0272),
        ("A", 1.43, 1.97, 2.15, 0.0187),
        ("B", 0.95, 1.85, 2.19, 0.0278),
        ("B", 1.04, 1.79, 1.95, 0.0453),
        ("B", 0.92, 1.87, 1.87, 0.0536),
    ],
)
def test_the_error_of_the_printed_parameters(well, a, m, n, rms):
    points = POINTS[POINTS["well"] == well]
    errors = archie(points["rt"], points["phi"], 0.12, a=a, m=m, n=n) - points["sw"]
    assert (errors**2).mean() ** 0.5 == pytest.approx(rms, abs=0.0001)


def test_the_held_out_error_is_that_of_refitting_without_each_plug():
    factors, points = FACTORS[FACTORS["well"] == "A"], POINTS[POINTS["well"] == "A"]
    for method in ("conventional", "cape"):
        errors = []
        for phi, own in points.groupby("phi"):
            others = gather_plugs(factors[factors["phi"] != phi], points[points["phi"] != phi])
            errors += list(archie(own["rt"], phi, 0.12, **fit_plugs(others, method).parameters) - own["sw"])
        expected = (pd.Series(errors) ** 2).mean() ** 0.5
        assert fit_plugs(PLUGS.of("well", "A"), method).held_out_rms_sw == pytest.approx(expected)


def test_the_two_wells_are_said_to_differ():
    assert "F in well A is 1.7" in calibrate(PLUGS).warnings[0]
    assert calibrate(PLUGS.of("well", "A")).warnings == []
