"""Coal, evaporites and igneous rock: resistive, low in gamma ray, and so easily taken for pay.

The limits are set around the minerals' log responses in Ellis and Singer (2007), Well Logging for Earth
Scientists, doi:10.1007/978-1-4020-4602-5. A test on a log that the well lacks is passed over.
"""

import numpy as np

from wellsat.petrolib.arrays import Mask, runs
from wellsat.petrolib.depth_windows import distance_to, running_mean, thick_beds
from wellsat.petrolib.lithology.logs import ANHYDRITE, COAL, HALITE, IGNEOUS, UNNAMED, RockLogs

_VOLCANIC_PILE, _FLOW_MARGIN = 60.0, 3.0  # m
_SHOULDER = 0.5  # m over which the density and neutron still feel a bed


def non_reservoir_rock(logs: RockLogs) -> np.ndarray:
    """The code of each sample that is one of these rocks; UNNAMED elsewhere."""
    return np.select(
        [_halite(logs), _anhydrite(logs), _coal(logs), _igneous(logs)],
        [HALITE, ANHYDRITE, COAL, IGNEOUS],
        UNNAMED,
    ).astype(np.int8)


def _coal(logs: RockLogs) -> Mask:
    """Lighter and richer in hydrogen than any sand. Soft mud and a cave are too, but they conduct."""
    light = ((logs.rhob < 2.0) & (logs.nphi > 0.42)) | ((logs.rhob < 1.8) & ~(logs.nphi < 0.3))
    seam = light & (logs.rt > 5) & ~(logs.dt < 80)
    return seam | ((distance_to(logs.md, seam) <= _SHOULDER) & (logs.nphi > 0.3))


def _halite(logs: RockLogs) -> Mask:
    """It reads 2.04 g/cm3, no neutron porosity and 67 us/ft. A gas sand as light is far slower."""
    fast = (logs.dt > 62) & (logs.dt < 76)
    by_sonic = fast & (logs.rhob < 2.25) & ~(logs.nphi > 0.15) & ~(logs.rt < 10)
    # Without a density, it takes a sonic that keeps to 67 as no porous rock does.
    no_density = np.isnan(logs.rhob) & (np.abs(logs.dt - 68) < 3) & (logs.rt > 30) & ~(logs.nphi > 0.05)
    no_density = thick_beds(logs.md, no_density & (logs.rt > 200), 1.0) | thick_beds(logs.md, no_density, 5.0)
    no_sonic = np.isnan(logs.dt) & (np.abs(logs.rhob - 2.06) < 0.1) & (logs.nphi < 0.03) & ~(logs.rt < 100)
    salt = thick_beds(logs.md, (by_sonic | no_density | no_sonic) & ~(logs.gr > 60), 1.0)
    # Beside salt, a light bed without hydrogen is impure or washed-out salt.
    return salt | ((distance_to(logs.md, salt) <= 10 * _SHOULDER) & (logs.nphi < 0.06) & (logs.rhob < 2.6))


def _anhydrite(logs: RockLogs) -> Mask:
    """It reads 2.98 g/cm3, which is above any dolomite, and no neutron porosity."""
    return (logs.rhob > 2.87) & ~(logs.nphi > 0.06) & ~(logs.gr > 60)


def _igneous(logs: RockLogs) -> Mask:
    """Basic rock: dense, with water bound in its altered minerals, and without the potassium of a shale.

    Its fresher flows read like dolomite, and are known by the altered ones that they lie among.
    """
    cold = (logs.gr < 40) & (logs.rhob > 2.4) & ~(logs.dt > 100)
    altered = cold & (logs.separation > 0.26) & ((logs.rhob > 2.55) | (logs.gr < 25))
    if not altered.any():
        return altered
    among = running_mean(logs.md, altered.astype(float), _VOLCANIC_PILE) > 0.08
    flows = cold & (logs.separation > 0.07)
    starts, stops = runs(flows)
    in_pile = np.append(0, np.cumsum(among))
    flows[flows] = np.repeat(in_pile[stops] > in_pile[starts], stops - starts)
    igneous = thick_beds(logs.md, altered, 2.0) | flows
    return igneous | (
        (distance_to(logs.md, igneous) <= _FLOW_MARGIN) & (logs.separation > 0.07) & (logs.gr < 60)
    )
