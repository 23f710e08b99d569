"""Guo et al.'s reading by eye: a curve that runs parallel to the oil or water line is on that line.

A wrong Rw, a or m multiplies Sw, and shows as a water leg that is level but not at 1. A wrong Swir shows
as an oil leg that is level but not at Swir. Each is taken out as far as its leg is thick and level.
"""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, keeps_index, quantile
from wellsat.petrolib.fluids.column import changes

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
    sw, swir = _block_means(thickness, sw, swir)
    wet = sw[mobile_water(sw, swir) > _WATER_LEG_ABOVE]
    water_sw = 1 + _trusted_level(wet - 1, limit, 0.6)
    dry = mobile_water(sw, swir, Bias(water_sw)) < _OIL_LEG_BELOW
    return Bias(water_sw, _trusted_level((sw / water_sw - swir)[dry], limit, 0.3))


def bed_scatter(values: Floats, thickness: Floats) -> float:
    """How much a curve differs from one bed to the next, whatever its trend and its few real steps."""
    (blocks,) = _block_means(thickness, values)
    return quantile(np.abs(blocks[1:] - blocks[:-1]), 0.5) if len(blocks) > 4 else 0.0


def _block_means(thickness: Floats, *curves: Floats) -> list[Floats]:
    starts, _ = changes((thickness.cumsum() / _BLOCK).astype(np.intp))
    weight = np.add.reduceat(thickness, starts)
    filled = weight > _BLOCK / 4
    return [np.add.reduceat(thickness * values, starts)[filled] / weight[filled] for values in curves]


def _trusted_level(leg: Floats, limit: float, share: float) -> float:
    """The quantile at `share` leans away from the transition zone, whose tail is always in the leg."""
    if len(leg) * _BLOCK <= _THIN_LEG:
        return 0.0
    level = quantile(leg, share)
    scatter = quantile(np.abs(leg - level), 0.5)
    thick = min((len(leg) * _BLOCK - _THIN_LEG) / (_THICK_LEG - _THIN_LEG), 1)
    return min(max(level, -limit), limit) * thick / (1 + (scatter / _LEVEL) ** 4)
