"""Guo et al.'s reading by eye: a curve that runs parallel to the oil or water line is on that line.

A wrong Rw, a or m multiplies Sw, and shows as a water leg that is level but not at 1. A wrong Swir shows
as an oil leg that is level but not at Swir. Each is taken out as far as its leg is thick and level.
"""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, keeps_index

_BLOCK = 2.0  # m: thicker than the tools' resolution and most streaks
_THIN_LEG, _THICK_LEG = 2.0, 10.0  # m: from no trust in a leg's level to full trust
_LEVEL = 0.05  # scatter between blocks at which a leg is half trusted
_OIL_LEG_BELOW, _WATER_LEG_ABOVE = 0.25, 0.80


class Bias(NamedTuple):
    water_sw: float = 1.0  # what Sw reads in the water leg
    oil_offset: float = 0.0  # what Sw - Swir reads in the oil leg, once Sw is divided by `water_sw`


@keeps_index
def mobile_water(sw: Floats, swir: Floats, error: Bias | None = None) -> Floats:
    """Normalised water saturation: 0 on the oil line RTSO, and 1 on the water line RTSW.

    ::

        Swn = (Sw - Swir) / (1 - Swir)

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v.
    swir : array_like
        Irreducible water saturation, v/v.
    error : Bias, optional
        The systematic errors of Sw and Swir to take out first.

    Returns
    -------
    ndarray
        Swn, v/v; not clipped.

    Notes
    -----
    Swir is held to 0.95, since Swn is all error as Swir nears 1.

    References
    ----------
    Guo et al. (2023), Eq. 18-20.

    Examples
    --------
    >>> mobile_water(np.array([0.2, 0.6, 1.0]), np.array(0.2)).round(2).tolist()
    [0.0, 0.5, 1.0]
    """
    water_sw, oil_offset = error or Bias()
    irreducible = np.minimum(swir + oil_offset, 0.95)
    return (sw / water_sw - irreducible) / (1 - irreducible)


def steady_error(sw: Floats, swir: Floats, thickness: Floats, limit: float) -> Bias:
    """The errors that the legs show, each at most `limit`, from the sound net cells of one zone."""
    if limit == 0 or thickness.sum() <= _THIN_LEG:
        return Bias()
    sw, swir = _block_means(sw, thickness), _block_means(swir, thickness)
    wet = sw[mobile_water(sw, swir) > _WATER_LEG_ABOVE]
    water_sw = 1 + _trusted_level(wet - 1, limit, 0.6)
    dry = mobile_water(sw, swir, Bias(water_sw)) < _OIL_LEG_BELOW
    return Bias(water_sw, _trusted_level((sw / water_sw - swir)[dry], limit, 0.3))


def bed_scatter(values: Floats, thickness: Floats) -> float:
    """How much a curve differs from one bed to the next, whatever its trend and its few real steps."""
    blocks = _block_means(values, thickness)
    return float(np.median(np.abs(np.diff(blocks)))) if len(blocks) > 4 else 0.0


def _block_means(values: Floats, thickness: Floats) -> Floats:
    block = (np.cumsum(thickness) / _BLOCK).astype(np.intp)
    weight = np.bincount(block, thickness)
    filled = weight > _BLOCK / 4
    return np.bincount(block, thickness * values)[filled] / weight[filled]


def _trusted_level(leg: Floats, limit: float, quantile: float) -> float:
    """`quantile` leans away from the transition zone, whose tail is always among the leg's blocks."""
    if len(leg) * _BLOCK <= _THIN_LEG:
        return 0.0
    level = np.quantile(leg, quantile)
    scatter = np.median(np.abs(leg - level))
    thick = np.interp(len(leg) * _BLOCK, (_THIN_LEG, _THICK_LEG), (0, 1))
    return float(np.clip(level, -limit, limit) * thick / (1 + (scatter / _LEVEL) ** 4))
