"""All that one well's logs say of its water."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.depth_windows import local_quantile
from wellsat.petrolib.lithology.description import RockDescription
from wellsat.petrolib.lithology.logs import SHALE, RockLogs
from wellsat.petrolib.picking.water_legs import Leg, lowest_levels, shale_rw, water_legs
from wellsat.petrolib.water.brine import REFERENCE_TEMPERATURE, arps, rw_from_sp

_LEAST_POROSITY, _MOST_SHALE = 0.08, 0.4  # of a water leg
_SHALE_GR, _SHALE_SEPARATION = 50.0, 0.12  # with neither, it is a tight marl, which says nothing of the water
_CLEAN = 0.2  # Vsh, of a bed that shows its static SP
_SP_REACH = 100.0  # m


class WellWater(NamedTuple):
    """Its water legs, and at each sample two rougher estimates of Rw at 25 degC."""

    legs: list[Leg]
    in_shale: Floats
    by_sp: Floats


def well_water(
    logs: RockLogs,
    rock: RockDescription,
    zones: Sequence[tuple[str, Mask]],
    temperature: Floats,
    rmf: float = np.nan,
) -> WellWater:
    """`rmf` is the mud filtrate's resistivity at 25 degC. Hole outside the zones counts too."""
    rt, phi = arps(logs.rt, temperature, REFERENCE_TEMPERATURE), rock.total_porosity
    shale, good_hole = rock.lithology == SHALE, ~logs.bad_hole
    true_shale = shale & good_hole & ((logs.gr > _SHALE_GR) | (logs.separation > _SHALE_SEPARATION))
    in_shale = shale_rw(logs.md, rt, logs.density_porosity, true_shale)
    porous = rock.reservoir & good_hole & (phi > _LEAST_POROSITY) & (rock.clay.vsh < _MOST_SHALE)
    unzoned = ~np.any([np.zeros(len(rt), bool), *(mask for _, mask in zones)], axis=0)
    levels = lowest_levels(
        logs.md, logs.burial, [*zones, ("", unzoned)], np.where(porous, rt, np.nan), phi, in_shale, shale
    )
    by_sp = rt * np.nan
    if rmf > 0:
        static = np.where(porous & (rock.clay.vsh < _CLEAN), rock.clay.sp_deflection, np.nan)
        by_sp = rw_from_sp(local_quantile(logs.md, static, 0.5, _SP_REACH), rmf, temperature)
    return WellWater(water_legs(levels), in_shale, by_sp)
