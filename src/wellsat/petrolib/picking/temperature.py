"""Formation temperature from a bottom-hole temperature, or from nothing."""

import numpy as np

from wellsat.petrolib.arrays import Floats

USUAL_GRADIENT = 0.03  # degC per m
_GROUND, _SEA_BED = 12.0, 5.0  # degC
_PLAUSIBLE_GRADIENT = (0.01, 0.1)


def geotherm(
    burial: Floats, offshore: bool, bht: float = np.nan, bht_burial: float = np.nan
) -> tuple[Floats, bool]:
    """Temperature in degC at each burial depth in m, and whether the bottom-hole temperature was believed.

    >>> geotherm(np.array([1000.0]), True, bht=85.0, bht_burial=2000.0)
    (array([45.]), True)
    """
    surface = _SEA_BED if offshore else _GROUND
    gradient = (bht - surface) / bht_burial if bht_burial > 0 else np.nan
    believed = bool(_PLAUSIBLE_GRADIENT[0] <= gradient <= _PLAUSIBLE_GRADIENT[1])
    return surface + (gradient if believed else USUAL_GRADIENT) * burial, believed
