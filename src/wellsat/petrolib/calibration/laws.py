"""The single laws that calibrations are made of: F against porosity, and the resistivity index against Sw.

Each takes rows of `Plugs` and weightings of the plugs, and gives one value of each parameter per weighting.
With no rows it gives no parameters; with too few or degenerate ones it raises FitError.
"""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.calibration.regression import design, linear_fit, weighted_mean
from wellsat.petrolib.errors import FitError

Estimates = dict[str, Floats]

_LEAST_POROSITY_RATIO = 1.1
_DESATURATED = 0.9


def require_plugs(rows: pd.DataFrame, least: int, measured: str) -> None:
    if (count := rows["unit"].nunique()) < least:
        raise FitError(f"too few plugs: {count} with {measured}, and at least {least} are needed")


def require_porosity_range(rows: pd.DataFrame) -> None:
    low, high = rows["phi"].min(), rows["phi"].max()
    if high < _LEAST_POROSITY_RATIO * low:
        raise FitError(
            f"the plugs' porosities are all but equal ({low:.3f} to {high:.3f}), "
            "so the slope of F cannot be told from its level"
        )


def desaturated(points: pd.DataFrame) -> pd.DataFrame:
    """The points of those plugs that were drained far enough to show n."""
    drained = points[points.groupby("unit")["sw"].transform("min") <= _DESATURATED]
    require_plugs(drained, 2, f"a resistivity at an Sw of {_DESATURATED} or less")
    return drained


def of_rows(weights: Floats, rows: pd.DataFrame) -> Floats:
    return weights[:, rows["unit"].to_numpy()]


def _require_factors(factors: pd.DataFrame, parameters: int) -> None:
    # One more than the parameters, so that a plug can be left out.
    require_plugs(factors, parameters + 1, "a formation factor and a porosity")
    require_porosity_range(factors)


def power_factor(factors: pd.DataFrame, weights: Floats) -> Estimates:
    """ln F = ln a - m ln phi."""
    if factors.empty:
        return {}
    _require_factors(factors, 2)
    x = design(1, -np.log(factors["phi"]))
    ln_a, m = linear_fit(x, np.log(factors["formation_factor"]), of_rows(weights, factors))
    return {"a": np.exp(ln_a), "m": m}


def exponential_factor(factors: pd.DataFrame, weights: Floats) -> Estimates:
    """ln F = ln c1 - c2 phi."""
    _require_factors(factors, 2)
    ln_c1, c2 = linear_fit(
        design(1, -factors["phi"]), np.log(factors["formation_factor"]), of_rows(weights, factors)
    )
    return {"c1": np.exp(ln_c1), "c2": c2}


def polynomial_m(factors: pd.DataFrame, weights: Floats, degree: int) -> Estimates:
    """-ln F / ln phi as a polynomial in phi, with the porosities beyond which it is held level."""
    _require_factors(factors, degree + 2)
    phi, weights = factors["phi"].to_numpy(), of_rows(weights, factors)
    m = -np.log(factors["formation_factor"]) / np.log(phi)
    coefficients = linear_fit(np.vander(phi, degree + 1, increasing=True), m, weights)
    return {f"m{power}": values for power, values in enumerate(coefficients)} | {
        "m_from": np.where(weights > 0, phi, np.inf).min(axis=1),
        "m_to": np.where(weights > 0, phi, -np.inf).max(axis=1),
    }


def linear_factor(factors: pd.DataFrame, weights: Floats) -> Estimates:
    """F = f_intercept + f_gr GR + f_porosity phi."""
    factors = factors.dropna(subset="gr")
    require_plugs(factors, 5, "a formation factor, a porosity and a gamma ray from the logs at their depth")
    require_porosity_range(factors)
    x = design(1, factors["gr"], factors["phi"])
    coefficients = linear_fit(x, factors["formation_factor"], of_rows(weights, factors))
    return dict(zip(("f_intercept", "f_gr", "f_porosity"), coefficients, strict=True))


def plug_exponents(points: pd.DataFrame, *, free_intercept: bool) -> pd.DataFrame:
    """A row per plug, with its own n. A plug measured at one saturation has its line through (1, 1)."""
    points = desaturated(points.dropna(subset="resistivity_index"))
    unit = points["unit"]
    logs = pd.DataFrame({"x": -np.log(points["sw"]), "y": np.log(points["resistivity_index"])})
    if free_intercept:
        several = points.groupby("unit")["sw"].transform("nunique") > 1
        logs -= logs.groupby(unit).transform("mean").mul(several, axis=0)
    n = (logs["x"] * logs["y"]).groupby(unit).sum() / (logs["x"] ** 2).groupby(unit).sum()
    return points.assign(n=unit.map(n)).drop_duplicates("unit")


def mean_exponent(points: pd.DataFrame, weights: Floats) -> Estimates:
    """The mean of the plugs' own n."""
    if points.empty:
        return {}
    plugs = plug_exponents(points, free_intercept=True)
    return {"n": weighted_mean(plugs["n"], of_rows(weights, plugs))}


def pooled_index(points: pd.DataFrame, weights: Floats) -> Estimates:
    """ln I = ln b - n ln Sw, through the points of all plugs."""
    if points.empty:
        return {}
    points = desaturated(points.dropna(subset="resistivity_index"))
    x = design(1, -np.log(points["sw"]))
    ln_b, n = linear_fit(x, np.log(points["resistivity_index"]), of_rows(weights, points))
    return {"b": np.exp(ln_b), "n": n}


def exponent_against_factor(points: pd.DataFrame, weights: Floats) -> Estimates:
    """n = `n` + `n_ln_f` ln F, with b = 1. Too few plugs for a slope give their mean."""
    plugs = plug_exponents(points, free_intercept=False)
    known = plugs.dropna(subset="formation_factor")
    if known["formation_factor"].nunique() < 5:
        return {"n": weighted_mean(plugs["n"], of_rows(weights, plugs))}
    n, slope = linear_fit(design(1, np.log(known["formation_factor"])), known["n"], of_rows(weights, known))
    return {"n": n, "n_ln_f": slope}
