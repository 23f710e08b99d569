"""The rocks that a synthetic field can be made of. Every number here is invented."""

from dataclasses import dataclass
from typing import NamedTuple


class RockType(NamedTuple):
    """Typical values of one pore type; beds and samples scatter around them."""

    name: str
    share: float  # of the beds
    phi: float
    swir: float  # the share of the pores that is too fine for oil to enter
    entry_height: float  # metres above free water at which oil enters the other pores
    sorting: float  # Brooks and Corey's lambda
    m: float
    n: float
    vsh: float = 0.0
    isolated: float = 0.0  # the share of the pores that the sonic does not see


@dataclass(frozen=True)
class Hydrocarbon:
    name: str
    density: float
    hydrogen_index: float
    viscosity_ratio: float  # to water
    tension: float  # interfacial tension times the cosine of the contact angle, mN/m
    least_permeability: float  # mD; below it the rock does not flow


@dataclass(frozen=True)
class Matrix:
    density: float
    slowness: float
    pef: float
    gr: float
    gr_of_fine_pores: float  # API per unit of Swir: lime mud and silt are the more radioactive
    accessory: float  # mean share of a heavier mineral (dolomite)


@dataclass(frozen=True)
class Reservoir:
    types: tuple[RockType, ...]
    matrix: Matrix
    hydrocarbon: Hydrocarbon
    rw: float  # at formation temperature
    water_density: float
    temperature: float
    rsh: float = 2.0


OIL = Hydrocarbon("oil", 0.80, 1.0, 3.0, 26.0, 1.0)
GAS = Hydrocarbon("gas", 0.20, 0.45, 0.06, 50.0, 0.05)
LIMESTONE = Matrix(2.71, 47.5, 5.08, 8.0, 70.0, 0.06)
SANDSTONE = Matrix(2.65, 55.5, 1.81, 25.0, 10.0, 0.0)

SHALE = RockType("shale", 0.0, 0.02, 1.0, 400.0, 0.5, 2.0, 2.0, vsh=0.92)
TIGHT_STREAK = RockType("cemented", 0.10, 0.04, 0.80, 150.0, 0.7, 1.72, 1.8, vsh=0.02)

# fmt: off
ROCKS = {
    "carbonate": Reservoir(
        (
            #        name          share  phi    swir  entry  sorting m     n
            RockType("grainstone", 0.20,  0.250, 0.12, 4.1,   1.6,    1.86, 1.95),
            RockType("packstone",  0.38,  0.200, 0.19, 4.4,   1.5,    1.98, 1.90, vsh=0.005),
            RockType("mouldic",    0.12,  0.215, 0.15, 4.6,   1.5,    2.08, 2.05, isolated=0.3),
            RockType("wackestone", 0.20,  0.140, 0.33, 5.0,   1.5,    2.05, 1.78, vsh=0.01),
            TIGHT_STREAK,
        ),
        LIMESTONE, OIL, rw=0.02, water_density=1.14, temperature=95.0,
    ),
    "shaly-sand": Reservoir(
        (
            RockType("clean sand",  0.40, 0.250, 0.12, 3.5, 1.6, 1.85, 2.10, vsh=0.04),
            RockType("fine sand",   0.24, 0.200, 0.20, 4.2, 1.5, 1.92, 2.02, vsh=0.14),
            RockType("shaly sand",  0.20, 0.150, 0.34, 5.0, 1.4, 1.98, 1.92, vsh=0.30),
            SHALE._replace(share=0.10),
            TIGHT_STREAK._replace(share=0.06),
        ),
        SANDSTONE, OIL, rw=0.03, water_density=1.06, temperature=90.0, rsh=6.0,
    ),
    "low-contrast": Reservoir(
        (
            RockType("fine sand",      0.34, 0.140, 0.36, 6.0, 1.2, 1.90, 1.90, vsh=0.10),
            RockType("very fine sand", 0.30, 0.120, 0.44, 7.0, 1.2, 1.96, 1.78, vsh=0.16),
            RockType("silty sand",     0.12, 0.100, 0.54, 8.0, 1.1, 2.02, 1.66, vsh=0.24),
            SHALE._replace(share=0.16),
            TIGHT_STREAK._replace(share=0.08),
        ),
        SANDSTONE, Hydrocarbon("oil", 0.80, 1.0, 3.0, 26.0, 0.1),
        rw=0.20, water_density=1.03, temperature=70.0, rsh=15.0,
    ),
    "tight-gas": Reservoir(
        (
            RockType("dissolved sand", 0.46, 0.135, 0.28, 6.0, 0.85, 1.55, 1.62, vsh=0.06),
            RockType("compacted sand", 0.42, 0.100, 0.48, 9.0, 0.65, 1.68, 1.90, vsh=0.18),
            SHALE._replace(share=0.12),
        ),
        SANDSTONE, GAS, rw=0.13, water_density=1.02, temperature=120.0, rsh=25.0,
    ),
    "low-resistivity": Reservoir(
        (
            RockType("sand",        0.25, 0.270, 0.26, 3.6, 1.6, 1.84, 1.90, vsh=0.12),
            RockType("clayey sand", 0.38, 0.230, 0.36, 4.2, 1.5, 1.89, 1.82, vsh=0.24),
            RockType("silty sand",  0.20, 0.190, 0.48, 4.9, 1.4, 1.95, 1.74, vsh=0.34),
            SHALE._replace(share=0.13),
            TIGHT_STREAK._replace(share=0.04),
        ),
        SANDSTONE, OIL, rw=0.045, water_density=1.06, temperature=60.0, rsh=2.0,
    ),
}
# fmt: on
