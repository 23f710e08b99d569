"""Scores of a model's Sw against core, and the effect of m and n on it."""

from collections.abc import Sequence
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation.rock import Rock, RockModel
from wellsat.petrolib.saturation.terms import floats, positive

SWEEPS = {"m": [1.4, 1.6, 1.8, 2.0, 2.2, 2.4, 2.6], "n": [1.5, 2.0, 2.5, 3.0, 4.0, 6.0, 8.0]}
LEAST_PLUGS = 5
LEAST_COVERAGE = 0.8
LARGE_BIAS = 0.1
_NEGLIGIBLE = 0.002


@np.errstate(all="ignore")
def score(sw: ArrayLike, core_sw: ArrayLike) -> dict[str, float]:
    """Bias is model less core. R2 is 1 - SSE/SST, so it is below zero where the core's mean does better.

    >>> {name: round(value, 3) for name, value in score([0.3, 0.5], [0.2, 0.6]).items()}
    {'bias': 0.0, 'mean_absolute_error': 0.1, 'mean_relative_error': 0.333, 'rms_error': 0.1, 'r2': 0.75}
    """
    core = floats(core_sw)
    error = floats(sw) - core
    return {
        "bias": float(error.mean()),
        "mean_absolute_error": float(np.abs(error).mean()),
        "mean_relative_error": float(np.mean(np.abs(error) / positive(core))),
        "rms_error": float(np.sqrt(np.mean(error**2))),
        "r2": float(1 - np.mean(error**2) / core.var()) if np.ptp(core) else np.nan,
    }


def is_tied(sw: ArrayLike, best_sw: ArrayLike, core_sw: ArrayLike) -> bool:
    """Whether a model's mean absolute error is within two standard errors of the best's, or all but equal."""
    excess = np.abs(floats(sw) - floats(core_sw)) - np.abs(floats(best_sw) - floats(core_sw))
    return bool(excess.mean() <= max(2 * excess.std(ddof=1) / np.sqrt(len(excess)), _NEGLIGIBLE))


def sweep(
    model: RockModel, rt: ArrayLike, rock: Rock, parameter: Literal["m", "n"], values: Sequence[float]
) -> Floats:
    """Sw with m or n set to each value in turn, a row for each. If it varies, its median is set."""
    own = model.cementation_exponent(rock) if parameter == "m" else model.saturation_exponent(rock)
    known = np.atleast_1d(own)[np.isfinite(np.atleast_1d(own))]
    middle = float(np.median(known)) if known.size else np.nan
    return np.array([model.shifted(**{parameter: value - middle}).sw(rt, rock) for value in values])
