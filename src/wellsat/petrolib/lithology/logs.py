"""The logs that rock is recognised from, and the names that it is given."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.depth_windows import local_quantile, running_mean
from wellsat.petrolib.porosity import MATRIX_DENSITY, MATRIX_SLOWNESS, WATER_SLOWNESS, density, sonic

# The first three are the matrices that can be reservoir.
LITHOLOGIES = ("sandstone", "limestone", "dolomite", "shale", "coal", "halite", "anhydrite", "igneous")
SANDSTONE, LIMESTONE, DOLOMITE, SHALE, COAL, HALITE, ANHYDRITE, IGNEOUS = range(len(LITHOLOGIES))
UNNAMED = -1

_NEUTRON_RESOLUTION = 0.6  # m
_OFF_SONIC, _OFF_CORE = 0.07, 0.05  # in porosity
_HIGHEST_SHALE_PEF = 4.0  # b/e; where even the lowest readings pass it, the log reads the mud's barite


@dataclass(frozen=True)
class RockLogs:
    """One well's logs, NaN where it lacks them. Build it with `RockLogs.of`.

    `md` and `burial` (vertical depth below the ground or sea bed) are in m, `gr` in API, `rhob` in g/cm3,
    `nphi` in limestone units (v/v), `dt` in us/ft, `pef` in b/e, `rt` in ohm.m and `sp` in mV.
    """

    md: Floats
    burial: Floats
    gr: Floats
    rhob: Floats
    nphi: Floats
    dt: Floats
    pef: Floats
    rt: Floats
    sp: Floats
    bad_hole: Mask

    @classmethod
    def of(cls, md: ArrayLike, bad_hole: ArrayLike = False, **curves: ArrayLike) -> Self:
        """From the curves that the well has. Without `burial`, that is taken to be `md`."""
        depth = np.asarray(md, float)
        absent = dict.fromkeys(("gr", "rhob", "nphi", "dt", "pef", "rt", "sp"), np.nan)
        given = {"burial": depth, **absent, **curves}
        return cls(
            md=depth,
            bad_hole=np.broadcast_to(np.asarray(bad_hole, bool), depth.shape),
            **{name: np.broadcast_to(np.asarray(each, float), depth.shape) for name, each in given.items()},
        )

    @cached_property
    def density_porosity(self) -> Floats:
        """As if the rock were sandstone, full of water."""
        return density(self.rhob, MATRIX_DENSITY["sandstone"], 1.0)

    @cached_property
    def separation(self) -> Floats:
        """Neutron less `density_porosity`, at the neutron's resolution.

        About -0.03 in clean sandstone, 0.03 in limestone, 0.17 in dolomite and 0.15 to 0.3 in shale.
        Gas lowers it.
        """
        return self._neutron_less(self.density_porosity)

    @cached_property
    def sonic_separation(self) -> Floats:
        """Likewise, with the sonic porosity of a sandstone."""
        return self._neutron_less(raymer_porosity(self.dt, MATRIX_SLOWNESS["sandstone"]))

    @cached_property
    def usable_pef(self) -> Floats:
        """The PEF, but not in bad hole, nor where it is above that of any common mineral."""
        pef = np.where(self.bad_hole, np.nan, self.pef)
        barite = local_quantile(self.md, np.where(self.gr > 60, pef, np.nan), 0.5, 200.0) > _HIGHEST_SHALE_PEF
        return np.where((pef > 1.3) & (pef < 6) & ~(barite & (pef > 2.6)), pef, np.nan)

    def separation_for_gas(self, core_porosity: Floats) -> Floats:
        """The separation, but missing where a crossover would be a fault of the logs.

        Gas slows the sonic as it lightens the rock, which a rough hole does not. And it cannot make the
        density porosity read far below that of the core.
        """
        by_sonic = sonic(self.dt, MATRIX_SLOWNESS["limestone"], WATER_SLOWNESS)
        suspect = self.bad_hole | (self.density_porosity - by_sonic > _OFF_SONIC)
        below_core = core_porosity - density(self.rhob, MATRIX_DENSITY["limestone"], 1.0)
        if np.isfinite(below_core).any():
            suspect = suspect | (np.nanmedian(below_core) > _OFF_CORE)
        return np.where(suspect, np.nan, self.separation)

    def _neutron_less(self, porosity: Floats) -> Floats:
        apart = self.nphi - porosity
        return running_mean(self.md, apart, _NEUTRON_RESOLUTION) + 0 * apart


def raymer_porosity(dt: Floats, matrix_slowness: Floats | float) -> Floats:
    """The field form of Raymer et al. (1980), which needs no correction for compaction."""
    return 0.625 * (1 - matrix_slowness / dt)
