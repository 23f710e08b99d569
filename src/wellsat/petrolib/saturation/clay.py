"""Clay as extra conductivity X in the pore water: 1/Rt = (phi^m / a) Sw^n (1/Rw + X / Sw).

Porosity and Sw are total, and a, m and n are the clay-corrected ones. n must be above 1.
"""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation.terms import (
    floats,
    fraction,
    positive,
    power,
    solve_parallel,
    wet_conductivity,
)

_COLDEST = 10.0  # degrees C; Eq. 14 falls to zero at 7.3 and rises again below it


@np.errstate(all="ignore")
def cation_conductance(temperature: ArrayLike, rw: ArrayLike) -> Floats:
    """Waxman and Smits's B, in (S/m) per (meq/cm3), at degrees C: Meng et al. (2023), Eq. 14.

    >>> round(float(cation_conductance(25.0, 0.045)), 4)
    3.8338
    """
    degrees = np.where(floats(temperature) >= _COLDEST, floats(temperature), np.nan)
    dilution = 1 - 0.83 * np.exp(-np.exp(-2.38 + 42.17 / degrees) / positive(rw))
    return dilution * (-3.16 + 1.59 * np.log(degrees)) ** 2


def qv_from_cec(cec: ArrayLike, phi: ArrayLike, grain_density: ArrayLike) -> Floats:
    """Qv in meq per cm3 of pores, from CEC in meq per 100 g: Meng et al. (2023), Eq. 15.

    >>> round(float(qv_from_cec(11.3, 0.30, 2.65)), 5)
    0.69872
    """
    phi = positive(fraction(phi))
    return floats(cec) * (1 - phi) * positive(grain_density) / (100 * phi)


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
    """X = B Qv, where B is `conductance`."""
    return _sw(rt, phi, rw, _exchange(qv, conductance), a, m, n)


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
    return _rt(sw, phi, rw, _exchange(qv, conductance), a, m, n)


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
    """X = Qvn (1/Rwsh - 1/Rw), with Qvn = Vsh phi_sh / phi and Rwsh = Rsh phi_sh^m / a."""
    rwb = shale_water_resistivity(rsh, shale_porosity, a, m)
    return _sw(rt, phi, rw, _bound_water_excess(phi, rw, vsh, shale_porosity, rwb), a, m, n)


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
    rwb = shale_water_resistivity(rsh, shale_porosity, a, m)
    return _rt(sw, phi, rw, _bound_water_excess(phi, rw, vsh, shale_porosity, rwb), a, m, n)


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
    """X = Swb (1/Rwb - 1/Rw), with Swb = Vsh phi_sh / phi. Sw is never below Swb, which oil cannot move."""
    sw = _sw(rt, phi, rw, _bound_water_excess(phi, rw, vsh, shale_porosity, rwb), a, m, n)
    return np.maximum(sw, bound_saturation(phi, vsh, shale_porosity))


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
