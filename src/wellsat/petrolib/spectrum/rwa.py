"""Apparent water resistivity: the Rw (ohm.m) that would make a rock full of water read its Rt.

The three shaly models take the shale's conductivity away from the rock's. They blow up as the two meet, and
give NaN where nothing is left.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.saturation import laminar_shale
from wellsat.petrolib.saturation.terms import fraction, positive

_NEWTON_STEPS = 12


def rwa_archie(rt: ArrayLike, phi: ArrayLike, *, m: ArrayLike = 2.0) -> Floats:
    """Rwa = Rt phi^m (Eq. 2)."""
    return positive(rt) * positive(fraction(phi)) ** positive(m)


def rwa_exponential(rt: ArrayLike, phi: ArrayLike, *, vsh: ArrayLike, m: ArrayLike = 2.0) -> Floats:
    """Rwa = Rt phi^m exp(Vsh) (Eq. 6), the paper's own. It stays finite in any shale.

    >>> round(float(rwa_exponential(20, 0.1, vsh=0.2)), 6)
    0.244281
    """
    return rwa_archie(rt, phi, m=m) * np.exp(fraction(vsh))


def rwa_indonesia(
    rt: ArrayLike, phi: ArrayLike, *, vsh: ArrayLike, rsh: ArrayLike, m: ArrayLike = 2.0
) -> Floats:
    """Rwa = phi^m / (1 / sqrt(Rt) - Vsh / sqrt(Rsh))^2 (Eq. 5, which takes the shale exponent as 1)."""
    left_to_sand = positive(1 / np.sqrt(positive(rt)) - fraction(vsh) / np.sqrt(positive(rsh)))
    return rwa_archie(1 / left_to_sand**2, phi, m=m)


def rwa_waxman_smits(rt: ArrayLike, phi: ArrayLike, *, qv: ArrayLike, m: ArrayLike = 2.0) -> Floats:
    """The root of F / Rt = 1 / Rwa + 3.83 (1 - 0.83 exp(-0.5 / Rwa)) Qv (Eq. 19); Qv in meq/cm3."""
    measured, clay = 1 / rwa_archie(rt, phi, m=m), 3.83 * np.asarray(qv, float)
    measured = np.where(measured > (1 - 0.83) * clay, measured, np.nan)
    # The right side rises and is concave in 1 / Rwa, so Newton's steps from zero climb to the one root.
    water = np.zeros_like(measured)
    for _ in range(_NEWTON_STEPS):
        decay = 0.83 * clay * np.exp(-water / 2)
        water = water - (water + clay - decay - measured) / (1 + decay / 2)
    return 1 / water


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
    """Archie's Rwa of the sand beds: Rsand = (1 - L) / (1 / Rt - L / Rsh), with L the laminar shale.

    phi is total. Eq. 23 and 25 print Vsh where L and 1 - L belong.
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
