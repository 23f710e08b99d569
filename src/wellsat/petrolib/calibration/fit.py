"""One calibration, with its intervals, its valid range and its error on plugs that it has not seen."""

from dataclasses import dataclass, field
from statistics import NormalDist

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.calibration import scoring
from wellsat.petrolib.calibration.laws import Estimates
from wellsat.petrolib.calibration.methods import (
    CALIBRATION_METHODS,
    LABORATORY_TEMPERATURE,
    CalibrationMethod,
    FitOptions,
)
from wellsat.petrolib.calibration.plugs import Plugs
from wellsat.petrolib.calibration.regression import leave_one_out, resample
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.saturation import Rock, RockModel

CONFIDENCE = 0.95
_FEW_PLUGS = 6
_USUAL = {"a": (0.2, 10.0), "m": (1.0, 4.0), "n": (1.0, 8.0), "b": (0.7, 1.5)}
_OF_THE_INDEX = {"b", "n", "n_ln_f"}
_MULTIPLIERS = {"a", "b", "c1"}
_LIMITS = {"m_from", "m_to"}

Range = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Fit:
    """One method's parameters, with their P2.5 to P97.5 `intervals`, valid ranges and RMS errors in Sw."""

    method: str
    model: str
    parameters: dict[str, float]
    intervals: dict[str, Range]
    resamples: Estimates = field(repr=False)
    phi_range: Range | None
    sw_range: Range | None
    class_ranges: dict[str, Range | None]  # of porosity
    rms_sw: float
    held_out_errors: Floats = field(repr=False)  # in Sw, one for each of `scoring.scored_points`
    mean_rms_sw: float  # of the other plugs' mean Sw, which any fit should beat
    warnings: list[str]
    errors: Floats = field(default_factory=lambda: np.array([]), repr=False)  # as fitted, at the same points
    mean_errors: Floats = field(default_factory=lambda: np.array([]), repr=False)

    @property
    def held_out_rms_sw(self) -> float:
        return scoring.rms(self.held_out_errors)


@np.errstate(all="ignore")
def fit_plugs(plugs: Plugs, method: str, options: FitOptions | None = None) -> Fit:
    """Fit electrical properties to plugs by one method, with intervals and a cross-validation error.

    Parameters
    ----------
    plugs : Plugs
        From `gather_plugs`.
    method : str
        A key of `CALIBRATION_METHODS`.
    options : FitOptions, optional

    Returns
    -------
    Fit

    Notes
    -----
    Raises FitError, with the reason, for too few or degenerate data. A fit holds over the plugs' range of
    porosity and Sw.

    References
    ----------
    Hamada et al. (2002), Guo et al. (2023), Meng et al. (2023) and Wang et al. (2024).

    Examples
    --------
    >>> from wellsat.petrolib.calibration import gather_plugs
    >>> phi = np.array([0.1, 0.15, 0.2, 0.25, 0.3])
    >>> plugs = gather_plugs(pd.DataFrame({"phi": phi, "formation_factor": phi**-1.8}))
    >>> round(fit_plugs(plugs, "conventional").parameters["m"], 6)
    1.8
    """
    options, chosen = options or FitOptions(), CALIBRATION_METHODS[method]
    if not plugs.count:
        raise FitError("there is no usable plug")
    estimates = chosen.fit(plugs, np.ones((1, plugs.count)), options)
    parameters = {name: float(values[0]) for name, values in estimates.items()}
    left_out = chosen.fit(plugs, leave_one_out(plugs.count), options)
    _refuse_degenerate(parameters, left_out)
    factors, points = _rows_learnt_from(plugs, chosen)
    _refuse_unphysical(RockModel(chosen.model, parameters), factors)
    resamples = _resamples(plugs, chosen, options)
    scored = scoring.scored_points(plugs)
    errors = scoring.predicted_sw(chosen.model, _without_own_plug(left_out, scored), scored) - scored["sw"]
    fitted_errors = scoring.predicted_sw(chosen.model, parameters, scored) - scored["sw"]
    baseline = scoring.mean_of_other_plugs(scored["sw"], scored["unit"]) - scored["sw"]
    baseline = baseline.where(errors.notna() & (scored["sw"].nunique() > 1))
    mean_rms = scoring.rms(baseline)
    by_class = factors.groupby("rock_class")["phi"] if chosen.model == "rock_class" else []
    return Fit(
        method=method,
        model=chosen.model,
        parameters=parameters,
        intervals={
            name: _interval(
                name, values, (points if _key(name) in _OF_THE_INDEX else factors)["unit"].nunique()
            )
            for name, values in resamples.items()
            if name not in _LIMITS
        },
        resamples=resamples,
        phi_range=_range(factors["phi"]),
        sw_range=None if points.empty else (float(points["sw"].min()), 1.0),
        class_ranges={str(name): _range(phi) for name, phi in by_class},
        rms_sw=scoring.rms(fitted_errors),
        errors=fitted_errors.to_numpy(),
        mean_errors=baseline.to_numpy(),
        held_out_errors=errors.to_numpy(),
        mean_rms_sw=mean_rms,
        warnings=[
            *_score_warnings(errors, mean_rms),
            *_factor_warnings(chosen, left_out, plugs.factors),
            *_data_warnings(chosen, factors, points),
            *_value_warnings(parameters),
        ],
    )


def _key(name: str) -> str:
    """A parameter's name without its rock class."""
    return name.rpartition(".")[2]


def _range(values: pd.Series) -> Range | None:
    return (float(values.min()), float(values.max())) if values.notna().any() else None


def _without_own_plug(left_out: Estimates, rows: pd.DataFrame) -> Estimates:
    return {name: values[rows["unit"].to_numpy()] for name, values in left_out.items()}


def _rows_learnt_from(plugs: Plugs, method: CalibrationMethod) -> tuple[pd.DataFrame, pd.DataFrame]:
    factors, points = plugs.factors, plugs.points
    if method.fixed:
        return factors.iloc[:0], points.iloc[:0]
    if method.joint:
        factors = points = points.dropna(subset=["phi", "ratio"])
    if method.needs:
        return factors.dropna(subset=method.needs), points.dropna(subset=method.needs)
    return factors, points


def _refuse_degenerate(parameters: dict[str, float], left_out: Estimates) -> None:
    if not np.isfinite(list(parameters.values())).all():
        raise FitError("the measurements do not determine its parameters")
    if not all(np.isfinite(values).all() for values in left_out.values()):
        raise FitError("it hangs on a single plug: without that one the others do not determine it")


def _refuse_unphysical(model: RockModel, factors: pd.DataFrame) -> None:
    for name, value in model.parameters.items():
        if _key(name) in ("m", "c2") and value <= 0:
            raise FitError(f"F does not fall as porosity rises ({name} = {value:.3g}), as in rock it must")
    rock = Rock(
        phi=factors["phi"].to_numpy(),
        rw=1.0,
        gr=factors["gr"].to_numpy(),
        rock_class=factors["rock_class"].to_numpy(),
    )
    if "m0" in model.parameters and np.polyfit(rock.phi, np.log(model.formation_factor(rock)), 1)[0] >= 0:
        raise FitError("F does not fall as porosity rises, as in rock it must")
    n = model.saturation_exponent(rock) if model.classes else model.parameters.get("n", 2.0)
    if not np.any(np.asarray(n) > 0):
        raise FitError("resistivity does not rise as Sw falls (n is not above 0), as in rock it must")


def _resamples(plugs: Plugs, method: CalibrationMethod, options: FitOptions) -> Estimates:
    """Those of the parameters that vary, less the resamples whose fit would be refused."""
    if method.fixed:
        return {}
    desaturated = np.isin(np.arange(plugs.count), plugs.points["unit"])
    drawn = method.fit(plugs, resample(desaturated, options.resamples, options.seed), options)
    sound = np.isfinite(list(drawn.values())).all(axis=0)
    for name, values in drawn.items():
        if _key(name) in ("m", "c2") or name == "n":
            sound &= values > 0
    if not sound.any():
        raise FitError("no resample of the plugs determines it")
    return {
        name: values[sound] for name, values in drawn.items() if not (name == "a" and np.ptp(values) == 0)
    }


def _interval(name: str, resampled: Floats, plugs: int) -> Range:
    """Percentiles of the resamples, widened by Student's t, for those of a few plugs lie too close."""
    from scipy.special import stdtrit

    top = (1 + CONFIDENCE) / 2
    widening = np.sqrt(plugs / (plugs - 1)) * stdtrit(plugs - 1, top) / NormalDist().inv_cdf(top)
    low, middle, high = np.quantile(resampled, [1 - top, 0.5, top])
    if _key(name) in _MULTIPLIERS:
        return float(middle * (low / middle) ** widening), float(middle * (high / middle) ** widening)
    return float(middle + (low - middle) * widening), float(middle + (high - middle) * widening)


def _score_warnings(errors: pd.Series, mean_rms: float) -> list[str]:
    warnings = []
    if (held_out := scoring.rms(errors)) > mean_rms:
        warnings.append(
            f"it predicts Sw worse than the mean of the plugs: {held_out:.3f} against {mean_rms:.3f}"
        )
    if errors.isna().any():
        warnings.append(
            f"it gives an Sw for only {errors.count()} of the {len(errors)} points, and is scored on those"
        )
    return warnings


def _factor_warnings(method: CalibrationMethod, left_out: Estimates, factors: pd.DataFrame) -> list[str]:
    """Sw spans so much that a useless law for F can still beat the mean Sw, so F is held to its own mean."""
    if factors["unit"].nunique() < 2:
        return []
    measured = np.log(factors["formation_factor"])
    predicted = scoring.predicted_factor(method.model, _without_own_plug(left_out, factors), factors)
    errors = np.log(predicted) - measured
    own = scoring.rms(errors)
    plain = scoring.rms((scoring.mean_of_other_plugs(measured, factors["unit"]) - measured)[errors.notna()])
    return [f"it predicts ln F worse than the mean of the plugs: {own:.3f} against {plain:.3f}"] * (
        own > plain + 1e-9
    )


def _data_warnings(method: CalibrationMethod, factors: pd.DataFrame, points: pd.DataFrame) -> list[str]:
    if method.fixed:
        return []
    warnings = []
    if factors.empty:
        warnings.append("no plug has a formation factor and a porosity, so only n is fitted")
    if points.empty:
        warnings.append("no plug has a resistivity index, so n is not fitted, and the scores assume n = 2")
    counts = [rows["unit"].nunique() for rows in (factors, points) if not rows.empty]
    if min(counts) < _FEW_PLUGS:
        warnings.append(f"it rests on only {min(counts)} plugs, so its intervals and scores are rough")
    if method.needs == "qv" and factors["temperature"].isna().any():
        warnings.append(
            f"the laboratory's temperature is not given, and is taken as {LABORATORY_TEMPERATURE:g} C"
        )
    return warnings


def _value_warnings(parameters: dict[str, float]) -> list[str]:
    warnings = []
    for name, value in parameters.items():
        low, high = _USUAL.get(_key(name), (-np.inf, np.inf))
        if not low <= value <= high and f"{name}_ln_f" not in parameters:
            warnings.append(f"{name} = {value:.3g} is outside the usual {low:g} to {high:g}")
    return warnings
