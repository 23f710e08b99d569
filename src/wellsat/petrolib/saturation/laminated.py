"""Sand and shale in thin beds that conduct side by side: 1/Rt = L / Rsh + (1 - L) / Rsand.

Where the shale alone conducts more than was measured there is no solution. The sand's Sw is then given as
zero, the value that it tends to, and the pipeline warns of it.
"""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation.terms import fraction, positive, power, wet_conductivity


@keeps_first_index
@np.errstate(all="ignore")
def poupon(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """Water saturation by Poupon's laminated model.

    ::

        1/Rt = (1 - Vsh) Sw^n phi_sand^m / (a Rw) + Vsh / Rsh,  phi_sand = phi / (1 - Vsh)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Effective porosity of the whole rock, v/v.
    rw : array_like
        Water resistivity at formation temperature, ohm.m.
    vsh : array_like
        Shale volume, v/v.
    rsh : array_like
        Shale resistivity, ohm.m.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    ndarray
        Sw, v/v. It is not clipped at 1, and is NaN for a missing or impossible input.

    Notes
    -----
    For thin beds of clean sand and shale. Above Rt = Rsh / Vsh there is no solution, and Sw is 0. NaN in pure
    shale.

    References
    ----------
    Poupon, Loy and Tixier (1954), Journal of Petroleum Technology, June.

    Examples
    --------
    >>> round(float(poupon(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    0.3811
    """
    left_to_sand = np.maximum(1 / positive(rt) - fraction(vsh) / positive(rsh), 0.0)
    return power(left_to_sand / wet_sand_conductivity(phi, rw, vsh, a, m), 1 / positive(n))


@keeps_first_index
@np.errstate(all="ignore")
def poupon_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """The forward model of `poupon`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, a, m, n
        As for `poupon`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(poupon_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    2.0682
    """
    sand = power(positive(sw), n) * wet_sand_conductivity(phi, rw, vsh, a, m)
    return 1 / (sand + fraction(vsh) / positive(rsh))


def wet_sand_conductivity(
    phi: ArrayLike, rw: ArrayLike, vsh: ArrayLike, a: ArrayLike, m: ArrayLike
) -> Floats:
    """What the sand beds add to the rock's conductivity when they are full of water."""
    return wet_conductivity(phi, rw, a, m) * power(positive(1 - fraction(vsh)), 1 - positive(m))


@keeps_first_index
@np.errstate(all="ignore")
def laminar_shale(
    phi: ArrayLike, vsh: ArrayLike, sand_porosity: ArrayLike, shale_porosity: ArrayLike
) -> Floats:
    """The part of the rock that is shale beds; the rest of Vsh fills the sand's pores.

    ::

        L = (phi - phi_sand + Vsh (1 - phi_sh)) / (1 - phi_sand)

    Parameters
    ----------
    phi : array_like
        Total porosity, v/v.
    vsh : array_like
        Shale volume, v/v.
    sand_porosity : array_like
        Porosity of clean sand, v/v.
    shale_porosity : array_like
        Total porosity of shale, v/v.

    Returns
    -------
    ndarray
        L, v/v, held between 0 and Vsh.

    Notes
    -----
    For one clean sand and one shale, with no shale among the grains.

    References
    ----------
    Thomas and Stieber (1975), SPWLA 16th Annual Logging Symposium.
    In this form: S. Wang et al. (2024), Petroleum Science, doi:10.1016/j.petsci.2024.07.005, Eq. 20.

    Examples
    --------
    >>> round(float(laminar_shale(0.24, 0.30, 0.30, 0.10)), 6)
    0.3
    """
    vsh, clean = fraction(vsh), fraction(sand_porosity)
    return np.clip((fraction(phi) - clean + vsh * (1 - fraction(shale_porosity))) / (1 - clean), 0.0, vsh)


@keeps_first_index
@np.errstate(all="ignore")
def thomas_stieber(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    sand_porosity: ArrayLike,
    shale_porosity: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """Water saturation by Poupon's model with the laminar shale L alone.

    ::

        1/Rt = (1 - L) Sws^n (phie / (1 - L))^m / (a Rw) + L / Rsh
        phie = phi - Vsh phi_sh,  Sw = 1 - (1 - Sws) phie / phi

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Total porosity, v/v.
    rw : array_like
        Water resistivity at formation temperature, ohm.m.
    vsh : array_like
        Shale volume, v/v.
    rsh : array_like
        Shale resistivity, ohm.m.
    sand_porosity : array_like
        Porosity of clean sand, v/v.
    shale_porosity : array_like
        Total porosity of shale, v/v.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    ndarray
        Sw, v/v. It is not clipped at 1, and is NaN for a missing or impossible input.

    Notes
    -----
    For thin beds with some pore-filling shale, and none in the grains. Sw is total; L is `laminar_shale`.

    References
    ----------
    Thomas and Stieber (1975), SPWLA 16th Annual Logging Symposium.

    Examples
    --------
    >>> sw = thomas_stieber(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0, sand_porosity=0.3, shale_porosity=0.1)
    >>> round(float(sw), 4)
    0.5252
    """
    beds = laminar_shale(phi, vsh, sand_porosity, shale_porosity)
    effective = _effective_porosity(phi, vsh, shale_porosity)
    sand_sw = poupon(rt, effective, rw, vsh=beds, rsh=rsh, a=a, m=m, n=n)
    # Where the shale's water fills every pore there is no sand to solve for.
    filled = fraction(phi) <= fraction(vsh) * fraction(shale_porosity) + 0 * positive(rt) * positive(rw)
    return np.where(filled, 1.0, 1 - (1 - sand_sw) * effective / fraction(phi))[()]


@keeps_first_index
@np.errstate(all="ignore")
def thomas_stieber_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    sand_porosity: ArrayLike,
    shale_porosity: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """The forward model of `thomas_stieber`, which has the equation, its range and its reference.

    NaN for an Sw that the shale's own water exceeds.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, sand_porosity, shale_porosity, a, m, n
        As for `thomas_stieber`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> rt = thomas_stieber_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0, sand_porosity=0.3, shale_porosity=0.1)
    >>> round(float(rt), 4)
    3.2672
    """
    beds = laminar_shale(phi, vsh, sand_porosity, shale_porosity)
    effective = _effective_porosity(phi, vsh, shale_porosity)
    sand_sw = 1 - (1 - positive(sw)) * fraction(phi) / effective
    return poupon_rt(sand_sw, effective, rw, vsh=beds, rsh=rsh, a=a, m=m, n=n)


def _effective_porosity(phi: ArrayLike, vsh: ArrayLike, shale_porosity: ArrayLike) -> Floats:
    return positive(fraction(phi) - fraction(vsh) * fraction(shale_porosity))
