"""Apparent water resistivity: the Rw (ohm.m) that would make a rock full of water read its Rt.

The three shaly models take the shale's conductivity away from the rock's. They blow up as the two meet, and
give NaN where nothing is left.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation import laminar_shale
from wellsat.petrolib.saturation.terms import fraction, positive

MAX_WITHOUT_RWA = 0.05  # share of a zone's net rock; more is warned of
_NEWTON_STEPS = 12


@keeps_first_index
def rwa_archie(rt: ArrayLike, phi: ArrayLike, *, m: ArrayLike = 2.0) -> Floats:
    """Apparent water resistivity of clean rock.

    ::

        Rwa = Rt phi^m

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    m : array_like
        Cementation exponent.

    Returns
    -------
    ndarray
        Rwa, ohm.m.

    Notes
    -----
    It reads low where clay conducts.

    References
    ----------
    Archie (1942), doi:10.2118/942054-G; Wang et al. (2024), on the water spectrum, Eq. 2.

    Examples
    --------
    >>> round(float(rwa_archie(20, 0.1)), 6)
    0.2
    """
    return positive(rt) * positive(fraction(phi)) ** positive(m)


@keeps_first_index
def rwa_exponential(rt: ArrayLike, phi: ArrayLike, *, vsh: ArrayLike, m: ArrayLike = 2.0) -> Floats:
    """Apparent water resistivity, with an exponential correction for shale.

    ::

        Rwa = Rt phi^m exp(Vsh)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    vsh : array_like
        Shale volume, v/v.
    m : array_like
        Cementation exponent.

    Returns
    -------
    ndarray
        Rwa, ohm.m.

    Notes
    -----
    Empirical, from low-contrast sandstone of low permeability. It stays finite in any shale.

    References
    ----------
    Wang et al. (2024), on the water spectrum, Eq. 6.

    Examples
    --------
    >>> round(float(rwa_exponential(20, 0.1, vsh=0.2)), 6)
    0.244281
    """
    return rwa_archie(rt, phi, m=m) * np.exp(fraction(vsh))


@keeps_first_index
def rwa_indonesia(
    rt: ArrayLike, phi: ArrayLike, *, vsh: ArrayLike, rsh: ArrayLike, m: ArrayLike = 2.0
) -> Floats:
    """Apparent water resistivity by the Indonesia equation, with a shale exponent of 1.

    ::

        Rwa = phi^m / (1 / sqrt(Rt) - Vsh / sqrt(Rsh))^2

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    vsh : array_like
        Shale volume, v/v.
    rsh : array_like
        Shale resistivity, ohm.m.
    m : array_like
        Cementation exponent.

    Returns
    -------
    ndarray
        Rwa, ohm.m.

    Notes
    -----
    NaN where the shale alone conducts as much as the rock.

    References
    ----------
    Poupon and Leveaux (1971); Wang et al. (2024), on the water spectrum, Eq. 5.

    Examples
    --------
    >>> round(float(rwa_indonesia(4, 0.2, vsh=0.2, rsh=4)), 6)
    0.25
    """
    left_to_sand = positive(1 / np.sqrt(positive(rt)) - fraction(vsh) / np.sqrt(positive(rsh)))
    return rwa_archie(1 / left_to_sand**2, phi, m=m)


@keeps_first_index
def rwa_waxman_smits(rt: ArrayLike, phi: ArrayLike, *, qv: ArrayLike, m: ArrayLike = 2.0) -> Floats:
    """Apparent water resistivity by Waxman and Smits' equation.

    ::

        F / Rt = 1 / Rwa + 3.83 (1 - 0.83 exp(-0.5 / Rwa)) Qv, with F = phi^-m

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    qv : array_like
        Cation exchange capacity per pore volume, meq/cm3.
    m : array_like
        Cementation exponent.

    Returns
    -------
    ndarray
        Rwa, ohm.m.

    Notes
    -----
    Porosity is total, and the constants are for 25 degrees C. NaN where the clay alone conducts as much as
    the rock.

    References
    ----------
    Waxman and Smits (1968), doi:10.2118/1863-A; Wang et al. (2024), on the water spectrum, Eq. 19.

    Examples
    --------
    >>> round(float(rwa_waxman_smits(5, 0.2, qv=0)), 6)
    0.2
    """
    measured, clay = 1 / rwa_archie(rt, phi, m=m), 3.83 * np.asarray(qv, float)
    measured = np.where(measured > (1 - 0.83) * clay, measured, np.nan)
    # The right side rises and is concave in 1 / Rwa, so Newton's steps from zero climb to the one root.
    water = np.zeros_like(measured)
    for _ in range(_NEWTON_STEPS):
        decay = 0.83 * clay * np.exp(-water / 2)
        water = water - (water + clay - decay - measured) / (1 + decay / 2)
    return 1 / water


@keeps_first_index
def rwa_thomas_stieber(
    rt: ArrayLike,
    phi: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    sand_porosity: ArrayLike,
    shale_porosity: ArrayLike,
    m: ArrayLike = 2.0,
) -> Floats:
    """Apparent water resistivity of the sand beds in laminated rock.

    ::

        Rsand = (1 - L) / (1 / Rt - L / Rsh), with L the laminar shale
        Rwa = Rsand phi_sand^m

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Porosity, v/v.
    vsh : array_like
        Shale volume, v/v.
    rsh : array_like
        Shale resistivity, ohm.m.
    sand_porosity, shale_porosity : array_like
        Total porosity of clean sand and of shale, v/v.
    m : array_like
        Cementation exponent.

    Returns
    -------
    ndarray
        Rwa, ohm.m.

    Notes
    -----
    Porosity is total. NaN where the shale beds alone conduct as much as the rock.

    References
    ----------
    Thomas and Stieber (1975); Wang et al. (2024), on the water spectrum, Eq. 20-25, of which 23 and 25 print
    Vsh where L and 1 - L belong.

    Examples
    --------
    >>> round(float(rwa_thomas_stieber(5, 0.2, vsh=0, rsh=2, sand_porosity=0.2, shale_porosity=0.1)), 6)
    0.2
    """
    beds = laminar_shale(phi, vsh, sand_porosity, shale_porosity)
    sand = positive(1 - beds)
    sand_rt = sand / positive(1 / positive(rt) - beds / positive(rsh))
    return rwa_archie(sand_rt, (fraction(phi) - fraction(vsh) * fraction(shale_porosity)) / sand, m=m)


class RwaModel(NamedTuple):
    function: Callable[..., Floats]
    takes: tuple[str, ...]  # besides rt, phi and m


RWA_MODELS = {
    "exponential": RwaModel(rwa_exponential, ("vsh",)),
    "archie": RwaModel(rwa_archie, ()),
    "indonesia": RwaModel(rwa_indonesia, ("vsh", "rsh")),
    "waxman_smits": RwaModel(rwa_waxman_smits, ("qv",)),
    "thomas_stieber": RwaModel(rwa_thomas_stieber, ("vsh", "rsh", "sand_porosity", "shale_porosity")),
}
