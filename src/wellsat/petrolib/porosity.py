"""Porosity from density, neutron and sonic logs, as fractions. Nothing here clips: NaN stays NaN."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, keeps_index

MATRIX_DENSITY = {"sandstone": 2.65, "limestone": 2.71, "dolomite": 2.87}
MATRIX_SLOWNESS = {"sandstone": 55.5, "limestone": 47.6, "dolomite": 43.5}  # us/ft
WATER_SLOWNESS = 189.0
# What a thermal neutron log in limestone units reads above true porosity, at porosities of 0.1 to 0.3.
NEUTRON_SHIFT = {"sandstone": -0.04, "limestone": 0.0, "dolomite": 0.06}
_DENSITIES = ("matrix_density", "fluid_density")
HIGHEST_POROSITY = 0.6
CLEARLY_NEGATIVE = -0.03


@keeps_index
def density(rhob: Floats, matrix_density: float, fluid_density: float) -> Floats:
    """Porosity from the density log.

    ::

        phi = (matrix - RHOB) / (matrix - fluid)

    Parameters
    ----------
    rhob : array_like
        Bulk density, g/cm3.
    matrix_density : float
        Grain density, g/cm3.
    fluid_density : float
        Density of the pore fluid near the hole, g/cm3.

    Returns
    -------
    ndarray
        Porosity, v/v.

    Notes
    -----
    It reads too high in gas and in bad hole. In shaly rock it is close to total porosity.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(density(2.32, 2.65, 1.0)), 3)
    0.2
    """
    return (matrix_density - rhob) / (matrix_density - fluid_density)


@keeps_index
def neutron(nphi: Floats, matrix_density: float, neutron_matrix: str = "limestone") -> Floats:
    """The neutron log, moved from the matrix that it is scaled for to the rock's own.

    ::

        phi = NPHI + shift(scale) - shift(rock)

    Parameters
    ----------
    nphi : array_like
        Neutron porosity, v/v.
    matrix_density : float
        Grain density, g/cm3.
    neutron_matrix : {"limestone", "sandstone", "dolomite"}
        The scale that the neutron was recorded on.

    Returns
    -------
    ndarray
        Porosity, v/v.

    Notes
    -----
    The shifts, -0.04 for quartz and 0.06 for dolomite, stand in for the vendors' charts at porosities of
    0.1 to 0.3. It reads too high in clay and too low in gas.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(neutron(0.16, 2.65)), 3)
    0.2
    """
    shift = np.interp(matrix_density, list(MATRIX_DENSITY.values()), list(NEUTRON_SHIFT.values()))
    return nphi + NEUTRON_SHIFT[neutron_matrix] - shift


@keeps_index
def bulk_density(phi: Floats, matrix_density: float, fluid_density: float) -> Floats:
    """The density that a density porosity was computed from.

    ::

        RHOB = matrix - phi (matrix - fluid)

    Parameters
    ----------
    phi : array_like
        Porosity, v/v.
    matrix_density : float
        Grain density, g/cm3.
    fluid_density : float
        Density of the pore fluid near the hole, g/cm3.

    Returns
    -------
    ndarray
        Bulk density, g/cm3.

    Notes
    -----
    Use the densities that the porosity was computed with, not those of the rock.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(bulk_density(0.2, 2.65, 1.0)), 3)
    2.32
    """
    return matrix_density - phi * (matrix_density - fluid_density)


def slowness_of_matrix(matrix_density: float) -> float:
    """The slowness of the mineral, or mix of two, that has this density.

    Parameters
    ----------
    matrix_density : float
        Grain density, g/cm3.

    Returns
    -------
    float
        Slowness, us/ft: that of quartz below 2.65 g/cm3, and of dolomite above 2.87.

    Examples
    --------
    >>> slowness_of_matrix(2.71)
    47.6
    """
    return float(np.interp(matrix_density, list(MATRIX_DENSITY.values()), list(MATRIX_SLOWNESS.values())))


@keeps_index
def neutron_density(
    rhob: Floats, nphi: Floats, matrix_density: float, fluid_density: float, neutron_matrix: str | None = None
) -> Floats:
    """The mean of density porosity and neutron porosity.

    ::

        phi = (phiD + phiN) / 2

    Parameters
    ----------
    rhob : array_like
        Bulk density, g/cm3.
    nphi : array_like
        Neutron porosity, v/v.
    matrix_density : float
        Grain density, g/cm3.
    fluid_density : float
        Density of the pore fluid near the hole, g/cm3.
    neutron_matrix : {"limestone", "sandstone", "dolomite"}, optional
        The scale that the neutron was recorded on. Without it, the log is taken as recorded.

    Returns
    -------
    ndarray
        Porosity, v/v.

    Notes
    -----
    Gas moves the two in opposite directions, and so largely cancels. Clay makes it too high.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(neutron_density(2.32, 0.16, 2.65, 1.0, "limestone")), 3)
    0.2
    """
    if neutron_matrix:
        nphi = neutron(nphi, matrix_density, neutron_matrix)
    return neutron_density_weighted(rhob, nphi, matrix_density, fluid_density, 0.5)


@keeps_index
def neutron_density_weighted(
    rhob: Floats,
    nphi: Floats,
    matrix_density: float,
    fluid_density: float,
    neutron_weight: float,
    offset: float = 0.0,
) -> Floats:
    """Porosity by a regression of core porosity on the two logs.

    ::

        phi = phiD + weight (NPHI - phiD) + offset

    Parameters
    ----------
    rhob : array_like
        Bulk density, g/cm3.
    nphi : array_like
        Neutron porosity, v/v.
    matrix_density : float
        Grain density, g/cm3.
    fluid_density : float
        Density of the pore fluid near the hole, g/cm3.
    neutron_weight : float
        The slope, from 0 to 1.
    offset : float
        The constant, v/v.

    Returns
    -------
    ndarray
        Porosity, v/v.

    Notes
    -----
    It holds for the rock, and the neutron scale, that it was regressed on.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(neutron_density_weighted(2.32, 0.16, 2.65, 1.0, 0.25, 0.01)), 3)
    0.2
    """
    return (
        (1 - neutron_weight) * density(rhob, matrix_density, fluid_density) + neutron_weight * nphi + offset
    )


@keeps_index
def neutron_density_crossplot(
    rhob: Floats, nphi: Floats, fluid_density: float, neutron_matrix: str = "limestone"
) -> Floats:
    """Porosity of the two-mineral rock that explains both logs, so that no matrix density is needed.

    ::

        phiD = phi + v (1 - phi) d,    phiN = phi + v n

    Parameters
    ----------
    rhob : array_like
        Bulk density, g/cm3.
    nphi : array_like
        Neutron porosity, v/v.
    fluid_density : float
        Density of the pore fluid near the hole, g/cm3.
    neutron_matrix : {"limestone", "sandstone", "dolomite"}
        The scale that the neutron was recorded on.

    Returns
    -------
    ndarray
        Porosity, v/v.

    Notes
    -----
    The rock is limestone with a share v of dolomite or of quartz, whose apparent porosities are d and n.
    Gas pulls a sample to the quartz side and beyond, which largely cancels. Clay reads as dolomite.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(neutron_density_crossplot(2.368, 0.2, 1.0)), 3)
    0.2
    """
    lime = MATRIX_DENSITY["limestone"]
    by_neutron = nphi + NEUTRON_SHIFT[neutron_matrix]
    by_density = density(rhob, lime, fluid_density)
    dolomitic = by_neutron > by_density
    other_density = np.where(dolomitic, MATRIX_DENSITY["dolomite"], MATRIX_DENSITY["sandstone"])
    other_neutron = np.where(dolomitic, NEUTRON_SHIFT["dolomite"], NEUTRON_SHIFT["sandstone"])
    # The second mineral's line is a constant shift in neutron, and (1 - phi) * this in density porosity.
    other_apparent = (lime - other_density) / (lime - fluid_density)
    return _two_mineral_porosity(by_density, by_neutron, other_apparent, other_neutron)


def _two_mineral_porosity(by_density: Floats, by_neutron: Floats, d: Floats, n: Floats) -> Floats:
    """Solves phiD = phi + v (1 - phi) d and phiN = phi + v n for phi, v being the second mineral's share."""
    ratio = d / n
    # ratio phi^2 + (1 - ratio (1 + phiN)) phi + ratio phiN - phiD = 0; ratio is negative.
    b = 1 - ratio * (1 + by_neutron)
    c = ratio * by_neutron - by_density
    with np.errstate(invalid="ignore"):
        return -2 * c / (b + np.sqrt(b**2 - 4 * ratio * c))


@keeps_index
def sonic(dt: Floats, matrix_slowness: float, fluid_slowness: float) -> Floats:
    """Porosity from the sonic log, by the time average.

    ::

        phi = (DT - matrix) / (fluid - matrix)

    Parameters
    ----------
    dt : array_like
        Compressional slowness, us/ft.
    matrix_slowness : float
        Of the grains, us/ft.
    fluid_slowness : float
        Of the pore fluid, us/ft.

    Returns
    -------
    ndarray
        Porosity, v/v.

    Notes
    -----
    For compacted rock. It reads too high in loose sand and gas, and misses vugs.

    References
    ----------
    Wyllie, Gregory and Gardner (1956), Geophysics 21, doi:10.1190/1.1438217.

    Examples
    --------
    >>> round(float(sonic(70.0, 47.6, 189.0)), 3)
    0.158
    """
    return (dt - matrix_slowness) / (fluid_slowness - matrix_slowness)


@keeps_index
def shale_corrected(phi: Floats, vsh: Floats, shale_porosity: float) -> Floats:
    """Effective porosity.

    ::

        phi_e = phi - Vsh phi_shale

    Parameters
    ----------
    phi : array_like
        Porosity, v/v.
    vsh : array_like
        Shale volume, v/v.
    shale_porosity : float
        What the same porosity method reads in shale, v/v.

    Returns
    -------
    ndarray
        Porosity, v/v, which may be negative.

    Notes
    -----
    The clay in the reservoir must be like that of the shale.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(shale_corrected(0.23, 0.35, 0.23)), 3)
    0.15
    """
    return phi - vsh * shale_porosity


class PorosityMethod(NamedTuple):
    """A function, the curves it takes in order, and the settings it takes by name."""

    function: Callable[..., Floats]
    curves: tuple[str, ...]
    parameters: tuple[str, ...] = ()


POROSITY_METHODS = {
    "density": PorosityMethod(density, ("rhob",), _DENSITIES),
    "neutron": PorosityMethod(neutron, ("nphi",), ("matrix_density", "neutron_matrix")),
    "neutron_density": PorosityMethod(neutron_density, ("rhob", "nphi"), (*_DENSITIES, "neutron_matrix")),
    "neutron_density_weighted": PorosityMethod(
        neutron_density_weighted, ("rhob", "nphi"), (*_DENSITIES, "neutron_weight", "offset")
    ),
    "neutron_density_crossplot": PorosityMethod(
        neutron_density_crossplot, ("rhob", "nphi"), ("fluid_density", "neutron_matrix")
    ),
    "sonic": PorosityMethod(sonic, ("dt",), ("matrix_slowness", "fluid_slowness")),
    "curve": PorosityMethod(np.asarray, ("phi_given",)),
}
