"""Wells that cannot share one contact, however it has risen."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.timelapse.picks import Picks


@dataclass(frozen=True)
class Contradiction:
    """One well has oil far below the depth by which another, logged no later, had run out of it."""

    oil_well: str
    oil_logged: str
    oil_tvdss: float
    water_well: str
    water_logged: str
    water_tvdss: float


def contradictions(picks: Picks, tilt_depth: Floats, tolerance: float) -> dict[int, Contradiction]:
    """By the row of the record that is out of line, its worst contradiction.

    The record that contradicts the most others is blamed first, so that one odd well does not put all the
    rest on the list. `tilt_depth` is taken off each depth.
    """
    oil, water = picks.shallowest - tilt_depth, picks.deepest - tilt_depth
    well = np.unique(picks.well, return_inverse=True)[1]
    clash = (oil[:, None] > water + tolerance) & (picks.year[:, None] >= picks.year) & (well[:, None] != well)
    as_oil, as_water = clash.sum(axis=1), clash.sum(axis=0)
    found = {}
    while as_water.any():
        if as_oil.max() > as_water.max():
            odd = deep = int(np.argmax(as_oil))
            shallow = int(np.argmin(np.where(clash[odd], water, np.inf)))
        else:
            odd = shallow = int(np.argmin(np.where(as_water == as_water.max(), water, np.inf)))
            deep = int(np.argmax(np.where(clash[:, odd], oil, -np.inf)))
        found[int(picks.row[odd])] = Contradiction(
            *(picks.well[deep], picks.logged[deep], float(picks.shallowest[deep])),
            *(picks.well[shallow], picks.logged[shallow], float(picks.deepest[shallow])),
        )
        as_oil, as_water = as_oil - clash[:, odd], as_water - clash[odd]
        clash[odd], clash[:, odd], as_oil[odd], as_water[odd] = False, False, 0, 0
    return found
