"""Porosity from density, neutron and sonic logs, as fractions. Nothing here clips: NaN stays NaN."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats

MATRIX_DENSITY = {"sandstone": 2.65, "limestone": 2.71, "dolomite": 2.87}
MATRIX_SLOWNESS = {"sandstone": 55.5, "limestone": 47.6, "dolomite": 43.5}  # us/ft
WATER_SLOWNESS = 189.0
# What a thermal neutron log in limestone units reads above true porosity, at porosities of 0.1 to 0.3.
NEUTRON_SHIFT = {"sandstone": -0.04, "limestone": 0.0, "dolomite": 0.06}
_DENSITIES = ("matrix_density", "fluid_density")
HIGHEST_POROSITY = 0.6
CLEARLY_NEGATIVE = -0.03


def density(rhob: Floats, matrix_density: float, fluid_density: float) -> Floats:
    """phi = (matrix - RHOB) / (matrix - fluid), in g/cm3."""
    return (matrix_density - rhob) / (matrix_density - fluid_density)


def neutron(nphi: Floats, matrix_density: float, neutron_matrix: str = "limestone") -> Floats:
    """The neutron log, moved from the matrix that it is scaled for to the rock's own."""
    shift = np.interp(matrix_density, list(MATRIX_DENSITY.values()), list(NEUTRON_SHIFT.values()))
    return nphi + NEUTRON_SHIFT[neutron_matrix] - shift


def bulk_density(phi: Floats, matrix_density: float, fluid_density: float) -> Floats:
    """RHOB = matrix - phi (matrix - fluid), in g/cm3."""
    return matrix_density - phi * (matrix_density - fluid_density)


def slowness_of_matrix(matrix_density: float) -> float:
    """That of the mineral, or mix of two, with this density."""
    return float(np.interp(matrix_density, list(MATRIX_DENSITY.values()), list(MATRIX_SLOWNESS.values())))


def neutron_density(
    rhob: Floats, nphi: Floats, matrix_density: float, fluid_density: float, neutron_matrix: str | None = None
) -> Floats:
    """The mean of density and neutron porosity. Without `neutron_matrix` the neutron is taken as recorded."""
    if neutron_matrix:
        nphi = neutron(nphi, matrix_density, neutron_matrix)
    return neutron_density_weighted(rhob, nphi, matrix_density, fluid_density, 0.5)


def neutron_density_weighted(
    rhob: Floats,
    nphi: Floats,
    matrix_density: float,
    fluid_density: float,
    neutron_weight: float,
    offset: float = 0.0,
) -> Floats:
    """phi = phiD + weight (NPHI - phiD) + offset: a regression on core, with its slope and constant."""
    return (
        (1 - neutron_weight) * density(rhob, matrix_density, fluid_density) + neutron_weight * nphi + offset
    )


def neutron_density_crossplot(
    rhob: Floats, nphi: Floats, fluid_density: float, neutron_matrix: str = "limestone"
) -> Floats:
    """Porosity of the two-mineral rock that explains both logs, so no matrix density is needed.

    A sample on the dolomite side of the limestone line is limestone with dolomite; on the other side,
    limestone with quartz. Gas pulls a sample to the quartz side and beyond, which largely cancels.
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


def sonic(dt: Floats, matrix_slowness: float, fluid_slowness: float) -> Floats:
    """phi = (DT - matrix) / (fluid - matrix), the time average of Wyllie et al. (1956), in us/ft."""
    return (dt - matrix_slowness) / (fluid_slowness - matrix_slowness)


def shale_corrected(phi: Floats, vsh: Floats, shale_porosity: float) -> Floats:
    """Effective porosity: less the share of what the same method reads in shale."""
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
