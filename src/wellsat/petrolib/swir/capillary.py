"""Mercury-injection curves: closure, conversion to reservoir fluids, and the water left at a pressure."""

from typing import Literal

import numpy as np

from wellsat.petrolib.arrays import Floats

Closure = Literal["auto", "none"] | float

MERCURY_TENSION = 485.0  # mN/m, against air
MERCURY_ANGLE = 140.0  # degrees
PSI_PER_METRE = 1.422334  # of a column of 1 g/cm3
MAX_CLOSURE = 0.15  # more mercury than this has entered real pores
# Slopes of saturation against log pressure, as shares of the curve's steepest.
PLATEAU_SLOPE = 0.25
PLATEAU_MARGIN = 0.03


def capillary_pressure_at(height: float, water_density: float, hydrocarbon_density: float) -> float:
    """Capillary pressure in the reservoir, from buoyancy.

    ::

        Pc = (rho_w - rho_hc) g h

    Parameters
    ----------
    height : float
        Above the free-water level, m.
    water_density, hydrocarbon_density : float
        At reservoir conditions, g/cm3.

    Returns
    -------
    float
        Capillary pressure, psi.

    Notes
    -----
    For fluids at rest, before production.

    References
    ----------
    Leverett (1941), Trans. AIME 142, doi:10.2118/941152-G.

    Examples
    --------
    >>> round(capillary_pressure_at(100, 1.05, 0.8), 2)
    35.56
    """
    return PSI_PER_METRE * (water_density - hydrocarbon_density) * height


def mercury_equivalent(capillary_pressure: float, interfacial_tension: float, contact_angle: float) -> float:
    """The mercury-air pressure that enters the same pore throats as a reservoir capillary pressure.

    ::

        Pc(Hg) = Pc(res) |sigma cos theta|(Hg) / (sigma cos theta)(res)

    Parameters
    ----------
    capillary_pressure : float
        In the reservoir, psi.
    interfacial_tension : float
        Between the reservoir fluids, mN/m.
    contact_angle : float
        In the reservoir, degrees.

    Returns
    -------
    float
        Mercury pressure, psi, for 485 mN/m and 140 degrees.

    Notes
    -----
    For water-wet rock: a contact angle below 90 degrees.

    References
    ----------
    Purcell (1949), Trans. AIME 186, doi:10.2118/949039-G.

    Examples
    --------
    >>> round(mercury_equivalent(1.0, 30, 30), 1)
    14.3
    """
    mercury = MERCURY_TENSION * abs(np.cos(np.radians(MERCURY_ANGLE)))
    return float(capillary_pressure * mercury / (interfacial_tension * np.cos(np.radians(contact_angle))))


def intrusion_curve(pressure: Floats, saturation: Floats) -> tuple[Floats, Floats]:
    """The points by rising pressure. Withdrawal lies above intrusion, so the lower envelope leaves it out."""
    valid = (pressure > 0) & np.isfinite(pressure) & np.isfinite(saturation)
    order = np.lexsort((saturation[valid], pressure[valid]))
    pressure, first = np.unique(pressure[valid][order], return_index=True)
    saturation = saturation[valid][order][first]
    return pressure, np.clip(np.minimum.accumulate(saturation[::-1])[::-1], 0, 1)


def closure_correction(pressure: Floats, saturation: Floats, closure: Closure = "auto") -> Floats:
    """Mercury saturation of an MICP curve, less what only filled the plug's rough surface.

    ::

        S* = (S - Sc) / (1 - Sc), with Sc the saturation at closure

    Parameters
    ----------
    pressure : array_like
        Mercury pressure, ascending, psia.
    saturation : array_like
        Mercury saturation, v/v.
    closure : {"auto", "none"} or float
        The closure pressure, psia. "auto" takes the end of the plateau that comes before the pores fill, and
        leaves a curve with no such plateau as it is.

    Returns
    -------
    ndarray
        Corrected mercury saturation, v/v.

    Notes
    -----
    "auto" takes no more than 0.15 of the pore volume for closure.

    References
    ----------
    Vavra, Kaldi and Sneider (1992), AAPG Bulletin 76(6), 840-850.

    Examples
    --------
    >>> closure_correction(np.array([1.0, 10, 100]), np.array([0.1, 0.2, 0.6]), 10).round(2)
    array([0. , 0. , 0.5])
    """
    if closure == "none":
        return saturation
    if closure == "auto":
        surface = _plateau_saturation(pressure, saturation)
    else:
        surface = float(np.interp(np.log(closure), np.log(pressure), saturation, left=0.0))
    if surface >= 1:
        return np.full(len(saturation), np.nan)
    return np.maximum(saturation - surface, 0) / (1 - surface)


def _plateau_saturation(pressure: Floats, saturation: Floats) -> float:
    if len(pressure) < 5:
        return 0.0
    # An even grid keeps the slopes from depending on how closely the laboratory stepped.
    grid = np.arange(np.log10(pressure[0]), np.log10(pressure[-1]), 0.1)
    even = np.interp(grid, np.log10(pressure), saturation)
    slope = np.diff(even)
    early = slope[even[1:] <= MAX_CLOSURE]
    if len(early) in (0, len(slope)) or early.min() > PLATEAU_SLOPE * slope.max():
        return 0.0
    flat = np.flatnonzero(early <= early.min() + PLATEAU_MARGIN * slope.max())
    return float(even[flat[-1] + 1])


def swir_from_micp(pressure: Floats, saturation: Floats, at: float, *, closure: Closure = "auto") -> float:
    """Irreducible water saturation of a plug, from its MICP curve.

    ::

        Swir = 1 - S*(at)

    Parameters
    ----------
    pressure : array_like
        Mercury pressure, psia.
    saturation : array_like
        Mercury saturation, v/v.
    at : float
        The mercury pressure that stands for the hydrocarbon column, psia: see `mercury_equivalent`.
    closure : {"auto", "none"} or float
        The closure pressure, psia. "auto" takes the end of the plateau that comes before the pores fill, and
        leaves a curve with no such plateau as it is.

    Returns
    -------
    float
        Swir, v/v.

    Notes
    -----
    NaN for a pressure outside the curve. Points of withdrawal are left out.

    References
    ----------
    Purcell (1949), Trans. AIME 186, doi:10.2118/949039-G.

    Examples
    --------
    >>> swir_from_micp(np.array([10.0, 100, 1000]), np.array([0.0, 0.5, 0.75]), 1000)
    0.25
    """
    pressure, saturation = intrusion_curve(pressure, saturation)
    if len(pressure) < 2:
        return np.nan
    corrected = closure_correction(pressure, saturation, closure)
    before_entry = 0.0 if corrected[0] == 0 else np.nan
    return 1 - float(np.interp(np.log(at), np.log(pressure), corrected, left=before_entry, right=np.nan))
