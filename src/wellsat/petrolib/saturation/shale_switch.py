"""The workflow of Hamada et al. (2002): the model changes with the shale volume."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, keeps_first_index
from wellsat.petrolib.saturation.clean import archie, archie_rt
from wellsat.petrolib.saturation.laminated import poupon, wet_sand_conductivity
from wellsat.petrolib.saturation.shaly import doll, indonesia
from wellsat.petrolib.saturation.terms import floats, fraction, newton, positive


@keeps_first_index
def hamada(
    rt: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    clean_vsh: float = 0.10,
    shale_vsh: float = 0.75,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """Water saturation by a model that changes with the shale volume.

    ::

        Sw = archie                           where Vsh <= clean_vsh
        Sw = (doll + indonesia + poupon) / 3  where Vsh <= shale_vsh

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
    clean_vsh, shale_vsh : float
        Shale volumes at which the model changes, v/v.
    a, m, n : array_like
        Tortuosity factor, cementation exponent and saturation exponent.

    Returns
    -------
    ndarray
        Sw, v/v. It is not clipped at 1, and is NaN for a missing or impossible input.

    Notes
    -----
    For sand from clean to shaly. Sw steps at `clean_vsh`, and is NaN above `shale_vsh`. The paper's Eq. 14
    and 15 are both Indonesia, so Poupon's is taken as the third model.

    References
    ----------
    Hamada et al. (2002), Oil Gas Sci. Technol. 57, doi:10.2516/ogst:2002044, Eq. 13-15.

    Examples
    --------
    >>> round(float(hamada(3.0, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    0.4523
    """
    shared: dict[str, Any] = {"vsh": vsh, "rsh": rsh, "a": a, "m": m, "n": n}
    mean = sum(model(rt, phi, rw, **shared) for model in (doll, indonesia, poupon)) / 3
    return _switch(vsh, archie(rt, phi, rw, a=a, m=m, n=n), mean, clean_vsh, shale_vsh)


@keeps_first_index
@np.errstate(all="ignore")
def hamada_rt(
    sw: ArrayLike,
    phi: ArrayLike,
    rw: ArrayLike,
    *,
    vsh: ArrayLike,
    rsh: ArrayLike,
    clean_vsh: float = 0.10,
    shale_vsh: float = 0.75,
    a: ArrayLike = 1.0,
    m: ArrayLike = 2.0,
    n: ArrayLike = 2.0,
) -> Floats:
    """The forward model of `hamada`, which has the equation, its range and its reference.

    Doll's and Indonesia's Sw are both a constant times Rt^(-1/n), so only Poupon's is solved for.

    Parameters
    ----------
    sw : array_like
        Water saturation, v/v, above 0.
    phi, rw, vsh, rsh, clean_vsh, shale_vsh, a, m, n
        As for `hamada`.

    Returns
    -------
    ndarray
        Rt, ohm.m.

    Examples
    --------
    >>> round(float(hamada_rt(0.5, 0.22, 0.045, vsh=0.25, rsh=2.0)), 4)
    2.5203
    """
    n, total = positive(n), 3 * positive(sw)
    shared: dict[str, Any] = {"vsh": vsh, "rsh": rsh, "a": a, "m": m, "n": n}
    scale = doll(1.0, phi, rw, **shared) + indonesia(1.0, phi, rw, **shared)
    sand, shale = wet_sand_conductivity(phi, rw, vsh, a, m), fraction(vsh) / positive(rsh)
    sand_is_dry = scale * shale ** (1 / n) >= total

    def step(poupon_sw: Floats) -> Floats:
        from_sand = sand * poupon_sw**n
        other_two = scale * (from_sand + shale) ** (1 / n)
        slope = 1 + other_two * from_sand / ((from_sand + shale) * poupon_sw)
        return (poupon_sw + other_two - total) / slope

    poupon_sw = np.where(sand_is_dry, 0.0, newton(step, np.where(sand_is_dry, np.nan, total)))
    shaly = (scale / (total - poupon_sw)) ** n
    return _switch(vsh, archie_rt(sw, phi, rw, a=a, m=m, n=n), shaly, clean_vsh, shale_vsh)


def _switch(vsh: ArrayLike, clean: Floats, shaly: ArrayLike, clean_vsh: float, shale_vsh: float) -> Floats:
    vsh = fraction(vsh)
    return np.where(vsh <= clean_vsh, clean, np.where(vsh <= shale_vsh, floats(shaly), np.nan))[()]
