"""The table of calibrations. A new one is a function, a row here and a test on made-up plugs."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.calibration import laws
from wellsat.petrolib.calibration.laws import Estimates
from wellsat.petrolib.calibration.plugs import Plugs
from wellsat.petrolib.calibration.regression import design, exponential_fit, linear_fit
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.saturation import cation_conductance

LABORATORY_TEMPERATURE = 25.0
_LEAST_SW_RANGE = 0.05


@dataclass(frozen=True, kw_only=True)
class FitOptions:
    """The keys of the [calibration] section that shape a fit."""

    fixed_a: float = 1.0
    m_degree: int = 3
    linear_classes: tuple[str, ...] = ()
    resamples: int = 500
    seed: int = 0


def conventional(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """a and m from ln F on ln phi; n as the mean of the plugs' slopes. Hamada et al. (2002), section 1.2."""
    return laws.power_factor(plugs.factors, weights) | laws.mean_exponent(plugs.points, weights)


def power_law(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """F = a / phi^m and I = b / Sw^n: Guo et al. (2023), Eq. 5 and 8."""
    return laws.power_factor(plugs.factors, weights) | laws.pooled_index(plugs.points, weights)


def exponential(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """F = c1 exp(-c2 phi) and I = b / Sw^n: Guo et al. (2023), Eq. 7 and 8."""
    return laws.exponential_factor(plugs.factors, weights) | laws.pooled_index(plugs.points, weights)


def variable_m(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """m as a polynomial in porosity, with a = 1, and I = b / Sw^n: Guo et al. (2023), Eq. 6 and 8."""
    return laws.polynomial_m(plugs.factors, weights, options.m_degree) | laws.pooled_index(
        plugs.points, weights
    )


def cape(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """The a, m and n with the least squared error in Sw: Hamada et al. (2002), Eq. 6."""
    points = _complete_points(plugs)
    laws.require_porosity_range(points)
    x = design(1, -np.log(points["phi"]), -np.log(points["ratio"]))
    ln_a_over_n, m_over_n, one_over_n = exponential_fit(
        x, points["sw"].to_numpy(), laws.of_rows(weights, points)
    )
    return {"a": np.exp(ln_a_over_n / one_over_n), "m": m_over_n / one_over_n, "n": 1 / one_over_n}


def cape_fixed_a(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """As `cape`, with a held at `fixed_a`. Plugs of one porosity will then do."""
    points = _complete_points(plugs)
    x = design(-np.log(points["phi"]), np.log(options.fixed_a / points["ratio"]))
    m_over_n, one_over_n = exponential_fit(x, points["sw"].to_numpy(), laws.of_rows(weights, points))
    return {"a": np.full(len(weights), options.fixed_a), "m": m_over_n / one_over_n, "n": 1 / one_over_n}


def regression_3d(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """The plane ln(Rt/Rw) = ln a - m ln phi - n ln Sw through all plugs: Hamada et al. (2002), Eq. 7."""
    points = _complete_points(plugs)
    laws.require_porosity_range(points)
    x = design(1, -np.log(points["phi"]), -np.log(points["sw"]))
    ln_a, m, n = linear_fit(x, np.log(points["ratio"]), laws.of_rows(weights, points))
    return {"a": np.exp(ln_a), "m": m, "n": n}


def clay_corrected(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """`conventional` on F* and I*, from which the clay's conductivity is taken out: Meng et al. (2023)."""
    factors, points = (rows.dropna(subset=["qv", "rw"]) for rows in (plugs.factors, plugs.points))
    laws.require_plugs(factors, 3, "a formation factor, CEC or Qv, and the brine's Rw")
    clay = _clay_share(points)
    points = points.assign(
        resistivity_index=points["resistivity_index"] * (1 + clay / points["sw"]) / (1 + clay)
    )
    factors = factors.assign(formation_factor=factors["formation_factor"] * (1 + _clay_share(factors)))
    if not plugs.points.empty:
        laws.require_plugs(points, 2, "a resistivity index, CEC or Qv, and the brine's Rw")
    return laws.power_factor(factors, weights) | laws.mean_exponent(points, weights)


def rock_class(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
    """F and n of each rock class: Wang et al. (2024), section 4.3."""
    names = plugs.names("rock_class")
    if not names:
        raise FitError("no plug has a rock class")
    if unknown := sorted(set(options.linear_classes) - set(names)):
        raise FitError(f"linear_classes names {', '.join(unknown)}, but the classes are {', '.join(names)}")
    estimates: Estimates = {}
    for name in names:
        factors, points = (rows[rows["rock_class"] == name] for rows in (plugs.factors, plugs.points))
        factor_law = laws.linear_factor if name in options.linear_classes else laws.power_factor
        try:
            laws.require_plugs(factors, 3, "a formation factor and a porosity")
            own = factor_law(factors, weights)
            own |= {} if plugs.points.empty else laws.exponent_against_factor(points, weights)
        except FitError as error:
            raise FitError(f"in class {name}, {error}") from error
        estimates |= {f"{name}.{key}": values for key, values in own.items()}
    return estimates


def laboratory_conductance(rows: pd.DataFrame) -> Floats:
    return cation_conductance(rows["temperature"].fillna(LABORATORY_TEMPERATURE), rows["rw"])


def _clay_share(rows: pd.DataFrame) -> pd.Series:
    """B Qv Rw: the clay's conductivity as a share of the brine's."""
    return rows["qv"] * rows["rw"] * laboratory_conductance(rows)


def _complete_points(plugs: Plugs) -> pd.DataFrame:
    points = plugs.points.dropna(subset=["phi", "ratio"])
    laws.require_plugs(points, 3, "porosity, Sw and Rt / Rw (or the resistivity index and F)")
    if np.ptp(laws.desaturated(points)["sw"]) < _LEAST_SW_RANGE:
        raise FitError("the plugs were all measured at about one saturation, so n cannot be told from a")
    return points


@dataclass(frozen=True)
class CalibrationMethod:
    fit: Callable[[Plugs, Floats, FitOptions], Estimates]
    model: str = "archie"  # the saturation model that it is scored with
    joint: bool = False  # every parameter comes from the resistivity-index points
    needs: str = ""  # a column without which the method is not tried unless it is named
    fixed: dict[str, float] | None = None  # values from the literature, which need no plugs


def _from_literature(**values: float) -> CalibrationMethod:
    def fit(plugs: Plugs, weights: Floats, options: FitOptions) -> Estimates:
        return {name: np.full(len(weights), value) for name, value in values.items()}

    return CalibrationMethod(fit, fixed=values)


# Where two score the same, the earlier wins.
CALIBRATION_METHODS = {
    "conventional": CalibrationMethod(conventional),
    "power_law": CalibrationMethod(power_law),
    "cape": CalibrationMethod(cape, joint=True),
    "cape_fixed_a": CalibrationMethod(cape_fixed_a, joint=True),
    "regression_3d": CalibrationMethod(regression_3d, joint=True),
    "exponential": CalibrationMethod(exponential, model="exponential"),
    "variable_m": CalibrationMethod(variable_m),
    "clay_corrected": CalibrationMethod(clay_corrected, model="waxman_smits", needs="qv"),
    "rock_class": CalibrationMethod(rock_class, model="rock_class", needs="rock_class"),
    "common": _from_literature(a=0.65, m=2.15, n=2.0),
    "textbook": _from_literature(a=1.0, m=2.0, n=2.0),
}
