"""The terms that the saturation equations share, and the solver of those without a closed form.

An impossible input (a negative porosity, a resistivity of zero) becomes NaN here, as a missing one is.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, Mask

_MOST_STEPS = 60
_TOLERANCE = 1e-9  # of the last step; Newton's method leaves an error of about its square


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=float)


def positive(values: ArrayLike) -> Floats:
    array = floats(values)
    return _unless(array <= 0, array)


def fraction(values: ArrayLike) -> Floats:
    array = floats(values)
    return _unless((array < 0) | (array > 1), array)


def _unless(impossible: Mask, array: Floats) -> Floats:
    return np.where(impossible, np.nan, array) if impossible.any() else array


def power(base: ArrayLike, exponent: ArrayLike) -> Floats:
    """As `**`, but a missing exponent gives NaN for a base of 1 too."""
    exponent = floats(exponent)
    raised = floats(base) ** exponent
    return raised if np.isfinite(exponent).all() else raised + 0 * exponent


def wet_conductivity(phi: ArrayLike, rw: ArrayLike, a: ArrayLike, m: ArrayLike) -> Floats:
    """phi^m / (a Rw): the conductivity of clean rock full of water, in S/m."""
    return power(fraction(phi), m) / (positive(a) * positive(rw))


def newton(step: Callable[[Floats], Floats], start: Floats) -> Floats:
    """Newton's method on every sample at once; `step` gives f / f'. NaN where it does not settle."""
    root = start
    for _ in range(_MOST_STEPS):
        change = step(root)
        root = root - change
        unsettled = np.abs(change) > _TOLERANCE
        if not unsettled.any():
            break
    return np.where(unsettled, np.nan, root)[()]


def solve_parallel(total: Floats, water: Floats, n: Floats, clay: Floats, p: ArrayLike) -> Floats:
    """Sw from `water` Sw^n + `clay` Sw^p = `total`. A negative `clay` needs p = n - 1.

    With Sw = floor + e^x, where the floor is the Sw at which the two terms cancel, the logarithm of the
    left side is convex and rising in x. Started above the root, Newton's method then cannot overshoot.
    """
    p = floats(p)
    floor = np.where(clay < 0, -clay / water, 0.0)
    clay_alone = np.where((clay > 0) & (p > 0), power(total / np.abs(clay), 1 / p), np.inf)
    start = np.log(np.minimum(power(total / water, 1 / n), clay_alone))

    def step(x: Floats) -> Floats:
        above = np.exp(x)
        sw = floor + above
        water_term, clay_term = water * sw**n, clay * sw**p
        conductivity = water_term + clay_term
        slope = (n * water_term + p * clay_term) * above / (sw * conductivity)
        return np.log(conductivity / total) / slope

    # Rock with neither pores nor clay starts at infinity, and that is its answer, as in Archie.
    return np.where(np.isposinf(start) & (clay == 0), np.inf, floor + np.exp(newton(step, start)))[()]
