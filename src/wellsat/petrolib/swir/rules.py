"""Swir without a trained model."""

import numpy as np

from wellsat.petrolib.arrays import Floats, keeps_index

# The saturation derivatives divide by Swir, and no real rock holds less.
MIN_SWIR = 0.01
# Bound fluid may pass total porosity by this factor through noise alone.
NMR_NOISE = 1.1
DEFAULT_BULK_VOLUME_WATER = 0.03


@keeps_index
def buckles(phi: Floats, bulk_volume_water: float) -> Floats:
    """Irreducible water saturation by Buckles' rule.

    ::

        Swir = BVW / phi, at most 1

    Parameters
    ----------
    phi : array_like
        Porosity, v/v.
    bulk_volume_water : float
        Porosity times Sw high in the hydrocarbon leg, v/v.

    Returns
    -------
    ndarray
        Swir, v/v.

    Notes
    -----
    It holds within one rock type: about 0.02 to 0.10 in sandstones, and less in vuggy carbonates.

    References
    ----------
    Buckles (1965), Journal of Canadian Petroleum Technology 4(1), 42-52.

    Examples
    --------
    >>> buckles(np.array([0.2, 0.02, 0.0, np.nan]), 0.03)
    array([0.15, 1.  , 1.  ,  nan])
    """
    return bulk_volume_water / np.maximum(phi, bulk_volume_water)


@keeps_index
def swir_from_nmr(bound: Floats, total: Floats) -> Floats:
    """Irreducible water saturation from NMR.

    ::

        Swir = BVI / total porosity

    Parameters
    ----------
    bound, total : array_like
        Bound fluid volume (BVI) and total NMR porosity, both v/v or both in percent.

    Returns
    -------
    ndarray
        Swir, v/v. NaN where the bound fluid is negative, or over 1.1 times the total.

    Notes
    -----
    BVI depends on the T2 cut-off that it was computed with, usually 33 ms in sandstone.

    References
    ----------
    Coates, Xiao and Prammer (1999), NMR Logging: Principles and Applications, chapter 3.

    Examples
    --------
    >>> swir_from_nmr(np.array([0.05, 0.1, 0.3]), np.array([0.2, 0.0, 0.2]))
    array([0.25,  nan,  nan])
    """
    physical = (total > 0) & (bound >= 0) & (bound <= NMR_NOISE * total)
    return np.minimum(bound / np.where(physical, total, np.nan), 1.0)
