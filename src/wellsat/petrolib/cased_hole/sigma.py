"""Water saturation from the capture cross-section, sigma, in capture units (c.u.).

Sigma sees chlorine, not water: fresh water and oil read alike.
"""

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, Mask, keeps_index
from wellsat.petrolib.water.brine import SATURATED_PPM, rw_from_salinity

SIGMA_OF_HYDROCARBON = {"oil": 21.0, "gas": 8.0}
SIGMA_OF_MATRIX, SIGMA_OF_SHALE = 9.0, 35.0  # typical of reservoir rock; pure quartz has 4.3
MATRIX_RANGE, SHALE_RANGE = (4.0, 16.0), (15.0, 60.0)
LEAST_SALINITY = 20_000.0  # ppm NaCl
LEAST_CONTRAST, GOOD_CONTRAST = 1.0, 3.0  # c.u. between rock full of water and full of hydrocarbon
FRESHER_SHARE = 0.75  # of the formation's salinity; under it, the mix of waters decides sigma
IMPOSSIBLE_FALL = 0.2  # of Sw below the open hole's: more than calibration explains
FALLEN_SHARE = 0.1  # of net rock; noise alone makes less of it fall so far
_FRESH_WATER = 22.2
_PER_GRAM = 0.343  # c.u. that a gram of NaCl adds to a litre, less the water that it displaces
_DENSITY_PER_PPM = 0.73e-6
_FEWEST_SAMPLES = 20
_SHALE, _CLEAN = 0.6, 0.3  # Vsh


@keeps_index
def sigma_of_water(salinity: ArrayLike) -> Floats:
    """Sigma of NaCl brine, c.u.: ``22.2 + 0.343 C``, with C in grams a litre.

    Parameters
    ----------
    salinity : array
        ppm of NaCl by weight, 0 to 260,000.

    Returns
    -------
    ndarray
        Sigma, c.u.

    Notes
    -----
    For NaCl brine from fresh to saturated. Boron and lithium, which raise sigma, are left out.

    References
    ----------
    Clavier, Hoyle and Meunier (1971), Quantitative interpretation of thermal neutron decay time logs, part I,
    Journal of Petroleum Technology 23(6).

    Examples
    --------
    >>> sigma_of_water([0, 100_000]).round().tolist()
    [22.0, 59.0]
    """
    ppm = np.asarray(salinity, float)
    return _FRESH_WATER + _PER_GRAM * ppm / 1000 * (1 + _DENSITY_PER_PPM * ppm)


@keeps_index
def sw_from_sigma(
    sigma: Floats,
    phi: Floats,
    vsh: Floats,
    *,
    water: ArrayLike,
    hydrocarbon: float | Floats = SIGMA_OF_HYDROCARBON["oil"],
    matrix: float = SIGMA_OF_MATRIX,
    shale: float = SIGMA_OF_SHALE,
) -> Floats:
    """Sw from one run, v/v, not clipped. NaN where ``phi (water - hydrocarbon)`` is under 1 c.u.

    ``sigma = (1 - phi - vsh) matrix + vsh shale + phi (Sw water + (1 - Sw) hydrocarbon)``

    Parameters
    ----------
    sigma : array
        Formation sigma, c.u.
    phi, vsh : array
        Porosity and shale volume, v/v.
    water, hydrocarbon, matrix, shale : float
        Sigma of each, c.u. All the water in the rock must have the one salinity.

    Returns
    -------
    ndarray
        Sw, v/v.

    Notes
    -----
    Wants a contrast of 3 c.u. or more: about 50,000 ppm at 15 % porosity. Fresh water reads as oil.

    References
    ----------
    Clavier, Hoyle and Meunier (1971), Journal of Petroleum Technology 23(6).

    Examples
    --------
    >>> sw_from_sigma(np.array([15.4]), np.array([0.2]), np.array([0.0]), water=61.0).round(2).tolist()
    [0.5]
    """
    dry = (1 - phi - vsh) * matrix + vsh * shale + phi * hydrocarbon
    return (sigma - dry) / _usable(contrast(phi, water, hydrocarbon))


@keeps_index
def sw_from_sigma_change(
    sigma_change: Floats,
    phi: Floats,
    sw_before: Floats,
    *,
    water: ArrayLike,
    hydrocarbon: float | Floats = SIGMA_OF_HYDROCARBON["oil"],
) -> Floats:
    """Sw from two runs, v/v, not clipped. Matrix and shale cancel.

    ``Sw = sw_before + sigma_change / (phi (water - hydrocarbon))``, and NaN where the divisor is under 1 c.u.

    Parameters
    ----------
    sigma_change : array
        The later run's sigma less the earlier's, c.u.
    phi, sw_before : array
        Porosity, and Sw at the earlier run, v/v.
    water, hydrocarbon : float
        Sigma of the water that came in, and of what it replaced, c.u.

    Returns
    -------
    ndarray
        Sw at the later run, v/v.

    Notes
    -----
    The water that was there must keep its salinity, and both runs must be on depth.

    References
    ----------
    Clavier, Hoyle and Meunier (1971), Journal of Petroleum Technology 23(6).

    Examples
    --------
    >>> sw_from_sigma_change(np.array([4.0]), np.array([0.2]), np.array([0.2]), water=61.0).tolist()
    [0.7]
    """
    return sw_before + sigma_change / _usable(contrast(phi, water, hydrocarbon))


def contrast(phi: Floats, water: ArrayLike, hydrocarbon: float | Floats) -> Floats:
    """How far sigma moves, c.u., as Sw goes from 0 to 1."""
    return phi * (np.asarray(water, float) - hydrocarbon)


def _usable(contrast: Floats) -> Floats:
    return np.where(contrast >= LEAST_CONTRAST, contrast, np.nan)


def salinity_of_rw(rw: float, temperature: float) -> float:
    """The ppm of NaCl that has this resistivity, ohm.m, at this temperature, degC."""
    ppm = np.geomspace(SATURATED_PPM, 100, 200)
    return (
        float(np.exp(np.interp(np.log(rw), np.log(rw_from_salinity(ppm, temperature)), np.log(ppm))))
        if np.isfinite(rw + temperature)
        else np.nan
    )


def pick_solids(
    sigma: Floats, phi: Floats, vsh: Floats, fluid: Floats, unchanged: Mask
) -> tuple[float | None, float | None]:
    """Sigma of matrix and of shale, c.u., where the rock shows them within their usual range.

    `unchanged` marks rock whose fluid cannot have moved since the open-hole log, the water leg and non-net,
    and `fluid` is the sigma of its pore fluid then.
    """
    solids = sigma - phi * fluid
    known = unchanged & np.isfinite(solids + vsh)

    def median(values: Floats, chosen: Mask, within: tuple[float, float]) -> float | None:
        found = np.median(values[chosen]) if chosen.sum() >= _FEWEST_SAMPLES else np.nan
        return float(found) if within[0] <= found <= within[1] else None

    grains, matrix, shale = 1 - phi - vsh, None, None
    with np.errstate(divide="ignore", invalid="ignore"):
        for _ in range(3):  # each depends a little on the other
            shale = median(
                (solids - grains * (matrix or SIGMA_OF_MATRIX)) / vsh, known & (vsh > _SHALE), SHALE_RANGE
            )
            matrix = median(
                (solids - vsh * (shale or SIGMA_OF_SHALE)) / grains, known & (vsh < _CLEAN), MATRIX_RANGE
            )
    return matrix, shale
