"""Wells that cannot share one contact, however it has risen."""

from collections.abc import Iterator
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


def contradictions(
    picks: Picks, tilt_depth: Floats, tolerance: float, *, blame: bool
) -> dict[int, Contradiction]:
    """By the row of each record that has any within its region, its worst contradiction; the worst first.

    With `blame`, only of the fewest records that account for them all, so that one odd well does not put
    the rest on the list. `tilt_depth` is taken off each depth.
    """
    oil, water = picks.shallowest - tilt_depth, picks.deepest - tilt_depth
    well, region = (np.unique(names, return_inverse=True)[1] for names in (picks.well, picks.region))
    clash = (oil[:, None] > water + tolerance) & (picks.year[:, None] >= picks.year)
    clash &= (well[:, None] != well) & (region[:, None] == region)
    either_way = clash | clash.T
    found = []
    for index in _most_at_odds(either_way) if blame else np.flatnonzero(either_way.any(axis=1)):
        gaps = np.where(clash[index], oil[index] - water, 0), np.where(clash[:, index], oil - water[index], 0)
        side, other = np.unravel_index(np.argmax(gaps), (2, len(picks)))
        deep, shallow = (other, index) if side else (index, other)
        pair = Contradiction(
            *(picks.well[deep], picks.logged[deep], float(picks.shallowest[deep])),
            *(picks.well[shallow], picks.logged[shallow], float(picks.deepest[shallow])),
        )
        found.append((gaps[side][other], int(picks.row[index]), pair))
    return {row: pair for _, row, pair in sorted(found, reverse=True)}


def _most_at_odds(clash: np.ndarray) -> Iterator[int]:
    counts = clash.sum(axis=1)
    while counts.size and counts.max() > 0:
        index = int(np.argmax(counts))
        yield index
        counts -= clash[index]
        counts[index] = 0
