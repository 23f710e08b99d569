"""Sand and shale in thin beds that conduct side by side: 1/Rt = L / Rsh + (1 - L) / Rsand.

Where the shale alone conducts more than was measured there is no solution. The sand's Sw is then given as
zero, the value that it tends to, and the pipeline warns of it.
"""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation.terms import fraction, positive, power, wet_conductivity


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
    """1/Rt = (1 - Vsh) Sw^n phi_sand^m / (a Rw) + Vsh / Rsh, with phi_sand = phi / (1 - Vsh).

    Porosity is effective and of the whole rock. NaN in pure shale.
    """
    left_to_sand = np.maximum(1 / positive(rt) - fraction(vsh) / positive(rsh), 0.0)
    return power(left_to_sand / wet_sand_conductivity(phi, rw, vsh, a, m), 1 / positive(n))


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
    sand = power(positive(sw), n) * wet_sand_conductivity(phi, rw, vsh, a, m)
    return 1 / (sand + fraction(vsh) / positive(rsh))


def wet_sand_conductivity(
    phi: ArrayLike, rw: ArrayLike, vsh: ArrayLike, a: ArrayLike, m: ArrayLike
) -> Floats:
    """What the sand beds add to the rock's conductivity when they are full of water."""
    return wet_conductivity(phi, rw, a, m) * power(positive(1 - fraction(vsh)), 1 - positive(m))


@np.errstate(all="ignore")
def laminar_shale(
    phi: ArrayLike, vsh: ArrayLike, sand_porosity: ArrayLike, shale_porosity: ArrayLike
) -> Floats:
    """The part of the rock that is shale beds; the rest of Vsh fills the sand's pores. phi is total.

    Wang et al. (2024), Eq. 20, held between 0 and Vsh.

    >>> round(float(laminar_shale(0.24, 0.30, 0.30, 0.10)), 6)
    0.3
    """
    vsh, clean = fraction(vsh), fraction(sand_porosity)
    return np.clip((fraction(phi) - clean + vsh * (1 - fraction(shale_porosity))) / (1 - clean), 0.0, vsh)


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
    """Poupon's model with the laminar shale alone, on the sand's effective pores. phi and Sw are total."""
    beds = laminar_shale(phi, vsh, sand_porosity, shale_porosity)
    effective = _effective_porosity(phi, vsh, shale_porosity)
    sand_sw = poupon(rt, effective, rw, vsh=beds, rsh=rsh, a=a, m=m, n=n)
    # Where the shale's water fills every pore there is no sand to solve for.
    filled = fraction(phi) <= fraction(vsh) * fraction(shale_porosity) + 0 * positive(rt) * positive(rw)
    return np.where(filled, 1.0, 1 - (1 - sand_sw) * effective / fraction(phi))[()]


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
    """NaN for an Sw that the shale's own water exceeds."""
    beds = laminar_shale(phi, vsh, sand_porosity, shale_porosity)
    effective = _effective_porosity(phi, vsh, shale_porosity)
    sand_sw = 1 - (1 - positive(sw)) * fraction(phi) / effective
    return poupon_rt(sand_sw, effective, rw, vsh=beds, rsh=rsh, a=a, m=m, n=n)


def _effective_porosity(phi: ArrayLike, vsh: ArrayLike, shale_porosity: ArrayLike) -> Floats:
    return positive(fraction(phi) - fraction(vsh) * fraction(shale_porosity))
