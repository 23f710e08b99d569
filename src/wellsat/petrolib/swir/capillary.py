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
    """Buoyancy pressure (psi) at `height` metres above the free-water level; densities in g/cm3.

    >>> round(capillary_pressure_at(100, 1.05, 0.8), 2)
    35.56
    """
    return PSI_PER_METRE * (water_density - hydrocarbon_density) * height


def mercury_equivalent(capillary_pressure: float, interfacial_tension: float, contact_angle: float) -> float:
    """The mercury-air pressure that enters the same pore throats as a reservoir capillary pressure.

    Pc(Hg) = Pc(res) |sigma cos theta|(Hg) / (sigma cos theta)(res), with sigma in mN/m and theta in degrees.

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
    """Mercury saturation less what only filled the plug's rough surface: (S - Sc) / (1 - Sc).

    Pressures ascend. Sc is read at the `closure` pressure (psia) or, for "auto", at the end of the plateau
    that comes before the pores fill. A curve with no such plateau is left as it is.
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
    """One plug's pore volume not entered by mercury at the pressure `at` (psia). NaN outside its curve."""
    pressure, saturation = intrusion_curve(pressure, saturation)
    if len(pressure) < 2:
        return np.nan
    corrected = closure_correction(pressure, saturation, closure)
    before_entry = 0.0 if corrected[0] == 0 else np.nan
    return 1 - float(np.interp(np.log(at), np.log(pressure), corrected, left=before_entry, right=np.nan))
