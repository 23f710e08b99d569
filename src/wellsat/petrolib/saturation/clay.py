"""Clay as extra conductivity X in the pore water: 1/Rt = (phi^m / a) Sw^n (1/Rw + X / Sw).

Porosity and Sw are total, and a, m and n are the clay-corrected ones. n must be above 1.
"""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation.terms import (
    floats,
    fraction,
    positive,
    power,
    solve_parallel,
    wet_conductivity,
)

_COLDEST = 10.0  # degrees C; Eq. 14 falls to zero at 7.3 and rises again below it


@keeps_first_index
@np.errstate(all="ignore")
def cation_conductance(temperature: ArrayLike, rw: ArrayLike) -> Floats:
    """Waxman and Smits's B, the equivalent conductance of the clay's cations.

    ::

        B = (1 - 0.83 exp(-exp(-2.38 + 42.17 / T) / Rw)) (-3.16 + 1.59 ln T)^2

    Parameters
    ----------
    temperature : array_like
        T, degrees C.
    rw : array_like
        Water resistivity at that temperature, ohm.m.

    Returns
    -------
    ndarray
        B, in (S/m) per (meq/cm3).

    Notes
    -----
    NaN below 10 degrees C, for the fit falls to zero at 7.3 and rises again below it.

    References
    ----------
    Meng et al. (2023), Processes 11, doi:10.3390/pr11102890, Eq. 14.

    Examples
    --------
    >>> round(float(cation_conductance(25.0, 0.045)), 4)
    3.8338
    """
    degrees = np.where(floats(temperature) >= _COLDEST, floats(temperature), np.nan)
    dilution = 1 - 0.83 * np.exp(-np.exp(-2.38 + 42.17 / degrees) / positive(rw))
    return dilution * (-3.16 + 1.59 * np.log(degrees)) ** 2


@keeps_first_index
def qv_from_cec(cec: ArrayLike, phi: ArrayLike, grain_density: ArrayLike) -> Floats:
    """Qv, the exchangeable cations in a volume of pores.

    ::

        Qv = CEC (1 - phi) rho_grain / (100 phi)

    Parameters
    ----------
    cec : array_like
        Cation exchange capacity, meq per 100 g of dry rock.
    phi : array_like
        Total porosity, v/v.
    grain_density : array_like
        g/cm3.

    Returns
    -------
    ndarray
        Qv, meq/cm3.

    Notes
    -----
    For 0 < phi <= 1; NaN elsewhere.

    References
    ----------
    Waxman and Smits (1968), SPE Journal 8, doi:10.2118/1863-A.
    In this form: Meng et al. (2023), Processes 11, doi:10.3390/pr11102890, Eq. 15.

    Examples
    --------
    >>> round(float(qv_from_cec(11.3, 0.30, 2.65)), 5)
    0.69872
    """
    phi = positive(fraction(phi))
    return floats(cec) * (1 - phi) * positive(grain_density) / (100 * phi)


@keeps_first_index
@np.errstate(all="ignore")
def waxman_smits(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    qv: ArrayLike,
    conductance: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """Water saturation by Waxman and Smits's equation.

    ::

        1/Rt = (phi^m / a) Sw^n (1/Rw + B Qv / Sw)

    Parameters
    ----------
    rt : array_like
        True resistivity, ohm.m.
    phi : array_like
        Total porosity, v/v.
    rw : array_like
        Water resistivity at formation temperature, ohm.m.
    qv : array_like
        Exchangeable cations, meq per cm3 of pores.
    conductance : array_like
        B, in (S/m) per (meq/cm3); see `cation_conductance`.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    ndarray
        Sw, v/v. It is not clipped at 1, and is NaN for a missing or impossible input.

    Notes
    -----
    For dispersed clay of measured CEC. Sw is total; a, m and n are the clay-corrected ones, and n > 1.

    References
    ----------
    Waxman and Smits (1968), SPE Journal 8, doi:10.2118/1863-A.

    Examples
    --------
    >>> round(float(waxman_smits(3.0, 0.22, 0.045, qv=0.3, conductance=11.0)), 4)
    0.4874
    """
    return _sw(rt, phi, rw, _exchange(qv, conductance), a, m, n)


@keeps_first_index
@np.errstate(all="ignore")
def waxman_smits_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    qv: ArrayLike,
    conductance: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """The forward model of `waxman_smits`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, qv, conductance, a, m, n
        As for `waxman_smits`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(waxman_smits_rt(0.5, 0.22, 0.045, qv=0.3, conductance=11.0)), 4)
    2.8674
    """
    return _rt(sw, phi, rw, _exchange(qv, conductance), a, m, n)


@keeps_first_index
@np.errstate(all="ignore")
def juhasz(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    shale_porosity: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """Water saturation by Juhasz's normalised Qv, from logs alone.

    ::

        1/Rt = (phi^m / a) Sw^n (1/Rw + Qvn (1/Rwsh - 1/Rw) / Sw)
        Qvn = Vsh phi_sh / phi,  Rwsh = Rsh phi_sh^m / a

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
    The shale must hold the same clay as the sand. Sw is total, and n > 1.

    References
    ----------
    Juhasz (1981), SPWLA 22nd Annual Logging Symposium.

    Examples
    --------
    >>> round(float(juhasz(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0, shale_porosity=0.1)), 4)
    0.4902
    """
    rwb = shale_water_resistivity(rsh, shale_porosity, a, m)
    return _sw(rt, phi, rw, _bound_water_excess(phi, rw, vsh, shale_porosity, rwb), a, m, n)


@keeps_first_index
@np.errstate(all="ignore")
def juhasz_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    shale_porosity: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """The forward model of `juhasz`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, shale_porosity, a, m, n
        As for `juhasz`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(juhasz_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0, shale_porosity=0.1)), 4)
    2.8962
    """
    rwb = shale_water_resistivity(rsh, shale_porosity, a, m)
    return _rt(sw, phi, rw, _bound_water_excess(phi, rw, vsh, shale_porosity, rwb), a, m, n)


@keeps_first_index
@np.errstate(all="ignore")
def dual_water(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rwb: ArrayLike,
    shale_porosity: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """Water saturation by the dual-water model.

    ::

        1/Rt = (phi^m / a) Sw^n (1/Rw + Swb (1/Rwb - 1/Rw) / Sw),  Swb = Vsh phi_sh / phi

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
    rwb : array_like
        Resistivity of the bound water, ohm.m.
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
    For dispersed clay, with n > 1. Sw is total, and never below Swb, which oil cannot move.

    References
    ----------
    Clavier, Coates and Dumanoir (1984), SPE Journal 24, doi:10.2118/6859-PA.

    Examples
    --------
    >>> round(float(dual_water(3.0, 0.22, 0.045, vsh=0.25, rwb=0.02, shale_porosity=0.1)), 4)
    0.4902
    """
    sw = _sw(rt, phi, rw, _bound_water_excess(phi, rw, vsh, shale_porosity, rwb), a, m, n)
    return np.maximum(sw, bound_saturation(phi, vsh, shale_porosity))


@keeps_first_index
@np.errstate(all="ignore")
def dual_water_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rwb: ArrayLike,
    shale_porosity: ArrayLike,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """The forward model of `dual_water`, which has the equation, its range and its reference.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rwb, shale_porosity, a, m, n
        As for `dual_water`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(dual_water_rt(0.5, 0.22, 0.045, vsh=0.25, rwb=0.02, shale_porosity=0.1)), 4)
    2.8962
    """
    return _rt(sw, phi, rw, _bound_water_excess(phi, rw, vsh, shale_porosity, rwb), a, m, n)


def shale_water_resistivity(rsh: ArrayLike, shale_porosity: ArrayLike, a: ArrayLike, m: ArrayLike) -> Floats:
    """The resistivity of the water in a shale that obeys Archie's law."""
    return wet_conductivity(shale_porosity, 1.0, a, m) * positive(rsh)


@np.errstate(all="ignore")
def bound_saturation(phi: ArrayLike, vsh: ArrayLike, shale_porosity: ArrayLike) -> Floats:
    """The share of the total pore space that is in shale."""
    bound = fraction(vsh) * fraction(shale_porosity)
    return np.where(bound == 0, 0.0, np.minimum(bound / fraction(phi), 1.0))


def _exchange(qv: ArrayLike, conductance: ArrayLike) -> Floats:
    return np.where(floats(qv) >= 0, floats(qv), np.nan) * positive(conductance)


def _bound_water_excess(
    phi: ArrayLike, rw: ArrayLike, vsh: ArrayLike, shale_porosity: ArrayLike, rwb: ArrayLike
) -> Floats:
    return bound_saturation(phi, vsh, shale_porosity) * (1 / positive(rwb) - 1 / positive(rw))


def _sw(
    rt: ArrayLike, phi: ArrayLike, rw: ArrayLike, extra: Floats, a: ArrayLike, m: ArrayLike, n: ArrayLike
) -> Floats:
    water, n = wet_conductivity(phi, rw, a, m), positive(n)
    return solve_parallel(1 / positive(rt), water, n, water * floats(rw) * extra, positive(n - 1))


def _rt(
    sw: ArrayLike, phi: ArrayLike, rw: ArrayLike, extra: Floats, a: ArrayLike, m: ArrayLike, n: ArrayLike
) -> Floats:
    sw = positive(sw)
    return 1 / positive(wet_conductivity(phi, rw, a, m) * power(sw, n) * (1 + floats(rw) * extra / sw))
