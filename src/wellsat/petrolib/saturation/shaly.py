"""Dispersed shale, described by its volume and resistivity. Porosity and Sw are effective."""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation.terms import fraction, positive, power, solve_parallel, wet_conductivity

_DOLL_EXPONENT = 1.5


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
    """1/Rt = Sw^n phi^m / (a Rw) + Sw Vsh / Rsh, for any n: Meng et al. (2023), Eq. 5.

    >>> round(float(simandoux(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0, a=0.987, m=1.893, n=1.817)), 6)
    0.432382
    """
    shale = fraction(vsh) / positive(rsh)
    return solve_parallel(1 / positive(rt), wet_conductivity(phi, rw, a, m), positive(n), shale, 1.0)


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
    sw = positive(sw)
    return 1 / (power(sw, n) * wet_conductivity(phi, rw, a, m) + sw * fraction(vsh) / positive(rsh))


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
    """1/Rt = Sw^n phi^m / (a Rw (1 - Vsh)) + Sw Vsh / Rsh. NaN in pure shale."""
    return simandoux(rt, phi, rw, vsh=vsh, rsh=rsh, a=positive(a) * (1 - fraction(vsh)), m=m, n=n)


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
    return simandoux_rt(sw, phi, rw, vsh=vsh, rsh=rsh, a=positive(a) * (1 - fraction(vsh)), m=m, n=n)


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
    """1/sqrt(Rt) = (Vsh^(1 - Vsh/2) / sqrt(Rsh) + sqrt(phi^m / (a Rw))) Sw^(n/2)."""
    wet_rt = indonesia_rt(1.0, phi, rw, vsh=vsh, rsh=rsh, a=a, m=m)
    return power(wet_rt / positive(rt), 1 / positive(n))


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
    vsh = fraction(vsh)
    return _wet_rt(wet_conductivity(phi, rw, a, m), vsh ** (1 - vsh / 2), rsh) / power(positive(sw), n)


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
    """1/sqrt(Rt) = (Vsh^1.5 / sqrt(Rsh) + sqrt(phi^m / (a Rw))) Sw^(n/2): Hamada et al. (2002), Eq. 13."""
    wet_rt = doll_rt(1.0, phi, rw, vsh=vsh, rsh=rsh, a=a, m=m)
    return power(wet_rt / positive(rt), 1 / positive(n))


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
    shale_weight = fraction(vsh) ** _DOLL_EXPONENT
    return _wet_rt(wet_conductivity(phi, rw, a, m), shale_weight, rsh) / power(positive(sw), n)


def _wet_rt(water: Floats, shale_weight: Floats, rsh: ArrayLike) -> Floats:
    return (shale_weight / np.sqrt(positive(rsh)) + np.sqrt(water)) ** -2.0
