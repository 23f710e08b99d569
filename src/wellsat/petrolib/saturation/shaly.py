"""Dispersed shale, described by its volume and resistivity. Porosity and Sw are effective."""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation.terms import fraction, positive, power, solve_parallel, wet_conductivity

_DOLL_EXPONENT = 1.5


@keeps_first_index
@np.errstate(all="ignore")
def simandoux(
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
    """Water saturation by Simandoux's equation, for any n.

    ::

        1/Rt = Sw^n phi^m / (a Rw) + Sw Vsh / Rsh

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Effective porosity, v/v.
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
    For dispersed shale and salty water. It reads too low at high Rt.

    References
    ----------
    Simandoux (1963), Revue de l'Institut Français du Pétrole 18, 193-215.
    In this form: Meng et al. (2023), Processes 11, doi:10.3390/pr11102890, Eq. 5.

    Examples
    --------
    >>> round(float(simandoux(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0, a=0.987, m=1.893, n=1.817)), 6)
    0.432382
    """
    shale = fraction(vsh) / positive(rsh)
    return solve_parallel(1 / positive(rt), wet_conductivity(phi, rw, a, m), positive(n), shale, 1.0)


@keeps_first_index
@np.errstate(all="ignore")
def simandoux_rt(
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
    """The forward model of `simandoux`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, a, m, n
        As for `simandoux`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(simandoux_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0, a=0.987, m=1.893, n=1.817)), 4)
    2.3465
    """
    sw = positive(sw)
    return 1 / (power(sw, n) * wet_conductivity(phi, rw, a, m) + sw * fraction(vsh) / positive(rsh))


@keeps_first_index
def modified_simandoux(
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
    """Water saturation by Simandoux's equation with the sand's term over 1 - Vsh.

    ::

        1/Rt = Sw^n phi^m / (a Rw (1 - Vsh)) + Sw Vsh / Rsh

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Effective porosity, v/v.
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
    As `simandoux`, and lower still; some texts swap the two names. NaN in pure shale.

    References
    ----------
    After Simandoux (1963), Revue de l'Institut Français du Pétrole 18, 193-215.

    Examples
    --------
    >>> round(float(modified_simandoux(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    0.4405
    """
    return simandoux(rt, phi, rw, vsh=vsh, rsh=rsh, a=positive(a) * (1 - fraction(vsh)), m=m, n=n)


@keeps_first_index
def modified_simandoux_rt(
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
    """The forward model of `modified_simandoux`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, a, m, n
        As for `modified_simandoux`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(modified_simandoux_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    2.3752
    """
    return simandoux_rt(sw, phi, rw, vsh=vsh, rsh=rsh, a=positive(a) * (1 - fraction(vsh)), m=m, n=n)


@keeps_first_index
@np.errstate(all="ignore")
def indonesia(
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
    """Water saturation by the Indonesia equation.

    ::

        1/sqrt(Rt) = (Vsh^(1 - Vsh/2) / sqrt(Rsh) + sqrt(phi^m / (a Rw))) Sw^(n/2)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Effective porosity, v/v.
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
    Empirical; made for very shaly sand with fresh water.

    References
    ----------
    Poupon and Leveaux (1971), SPWLA 12th Annual Logging Symposium.

    Examples
    --------
    >>> round(float(indonesia(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    0.4629
    """
    wet_rt = indonesia_rt(1.0, phi, rw, vsh=vsh, rsh=rsh, a=a, m=m)
    return power(wet_rt / positive(rt), 1 / positive(n))


@keeps_first_index
@np.errstate(all="ignore")
def indonesia_rt(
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
    """The forward model of `indonesia`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, a, m, n
        As for `indonesia`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(indonesia_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    2.571
    """
    vsh = fraction(vsh)
    return _wet_rt(wet_conductivity(phi, rw, a, m), vsh ** (1 - vsh / 2), rsh) / power(positive(sw), n)


@keeps_first_index
@np.errstate(all="ignore")
def doll(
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
    """Water saturation by the equation that Hamada et al. name after Doll.

    ::

        1/sqrt(Rt) = (Vsh^1.5 / sqrt(Rsh) + sqrt(phi^m / (a Rw))) Sw^(n/2)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Effective porosity, v/v.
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
    Empirical; for shaly sand, with a milder correction than `indonesia`.

    References
    ----------
    Hamada et al. (2002), Oil Gas Sci. Technol. 57, doi:10.2516/ogst:2002044, Eq. 13.

    Examples
    --------
    >>> round(float(doll(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    0.513
    """
    wet_rt = doll_rt(1.0, phi, rw, vsh=vsh, rsh=rsh, a=a, m=m)
    return power(wet_rt / positive(rt), 1 / positive(n))


@keeps_first_index
@np.errstate(all="ignore")
def doll_rt(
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
    """The forward model of `doll`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, a, m, n
        As for `doll`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(doll_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    3.1578
    """
    shale_weight = fraction(vsh) ** _DOLL_EXPONENT
    return _wet_rt(wet_conductivity(phi, rw, a, m), shale_weight, rsh) / power(positive(sw), n)


def _wet_rt(water: Floats, shale_weight: Floats, rsh: ArrayLike) -> Floats:
    return (shale_weight / np.sqrt(positive(rsh)) + np.sqrt(water)) ** -2.0
