"""Swir without a trained model."""

import numpy as np

from wellsat.petrolib.arrays import Floats

# The saturation derivatives divide by Swir, and no real rock holds less.
MIN_SWIR = 0.01
# Bound fluid may pass total porosity by this factor through noise alone.
NMR_NOISE = 1.1
DEFAULT_BULK_VOLUME_WATER = 0.03


def buckles(phi: Floats, bulk_volume_water: float) -> Floats:
    """Buckles' rule: porosity times Swir is constant in one rock type. At most 1.

    >>> buckles(np.array([0.2, 0.02, 0.0, np.nan]), 0.03)
    array([0.15, 1.  , 1.  ,  nan])
    """
    return bulk_volume_water / np.maximum(phi, bulk_volume_water)


def swir_from_nmr(bound: Floats, total: Floats) -> Floats:
    """Bound fluid over total NMR porosity, both in one unit. NaN where the pair is not physical.

    >>> swir_from_nmr(np.array([0.05, 0.1, 0.3]), np.array([0.2, 0.0, 0.2]))
    array([0.25,  nan,  nan])
    """
    physical = (total > 0) & (bound >= 0) & (bound <= NMR_NOISE * total)
    return np.minimum(bound / np.where(physical, total, np.nan), 1.0)
