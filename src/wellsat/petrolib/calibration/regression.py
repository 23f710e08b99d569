"""Least squares for many weightings of the same plugs at once.

A row of weights says how often each plug counts: all ones is the fit itself, a zero leaves a plug out,
and a resample is a row of counts. Hundreds of fits thus cost a few array operations.
"""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats

_SINGULAR = 1e-12
_MOST_STEPS = 100
_TOLERANCE = 1e-9


def design(*columns: ArrayLike) -> Floats:
    return np.column_stack(np.broadcast_arrays(*(np.asarray(column, dtype=float) for column in columns)))


@np.errstate(all="ignore")
def linear_fit(x: Floats, y: ArrayLike, weights: Floats) -> Floats:
    """Coefficients, shaped (columns of x, rows of weights); NaN where a weighting cannot determine them."""
    size = x.shape[1]
    normal = (weights @ (x[:, :, None] * x[:, None, :]).reshape(len(x), -1)).reshape(-1, size, size)
    right = (weights * np.asarray(y, dtype=float)) @ x
    scale = np.sqrt(np.diagonal(normal, axis1=1, axis2=2))
    normal = normal / (scale[:, :, None] * scale[:, None, :])
    sound = np.isfinite(normal).all(axis=(1, 2))
    sound[sound] = np.linalg.eigvalsh(normal[sound])[:, 0] > _SINGULAR
    coefficients = np.full(right.shape, np.nan)
    coefficients[sound] = np.linalg.solve(normal[sound], (right / scale)[sound, :, None])[..., 0]
    return (coefficients / scale).T


@np.errstate(all="ignore")
def exponential_fit(x: Floats, y: Floats, weights: Floats) -> Floats:
    """Minimise the squares of y - exp(x c), by Gauss-Newton steps from the fit to ln y."""
    coefficients = linear_fit(x, np.log(y), weights)
    for _ in range(_MOST_STEPS):
        fitted = np.exp(coefficients.T @ x.T)
        step = linear_fit(x, y / fitted - 1, weights * fitted**2)
        coefficients = coefficients + step
        unsettled = (np.abs(step) > _TOLERANCE).any(axis=0)
        if not unsettled.any():
            break
    return np.where(unsettled, np.nan, coefficients)


@np.errstate(all="ignore")
def weighted_mean(values: ArrayLike, weights: Floats) -> Floats:
    return weights @ np.asarray(values, dtype=float) / weights.sum(axis=1)


def leave_one_out(count: int) -> Floats:
    return 1 - np.eye(count)


def resample(kinds: np.ndarray, resamples: int, seed: int) -> Floats:
    """How often each plug is drawn. Each kind of plug keeps its number, as the laboratory's plan would."""
    rng, weights = np.random.default_rng(seed), np.zeros((resamples, len(kinds)))
    for kind in np.unique(kinds):
        count = int((kinds == kind).sum())
        weights[:, kinds == kind] = rng.multinomial(count, np.full(count, 1 / count), resamples)
    return weights
