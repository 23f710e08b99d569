"""The cells that have a say in where the layers lie, and how much."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.column import Column, Indices, changes
from wellsat.petrolib.fluids.rules import Rules

_SHOULDER = 0.6  # m along the hole over which resistivity still feels the next bed
_FLAT = 0.02  # a hole that climbs less than this per metre is not told from one that falls


class Voters(NamedTuple):
    """In order along the hole."""

    cells: Indices
    wetness: Floats
    thickness: Floats
    weight: Floats
    tvdss: Floats
    sealed: Mask  # from the voter before
    climbing: Mask


def gather_voters(column: Column, wetness: Floats, sound: Mask, rules: Rules) -> Voters:
    cells = np.flatnonzero(sound)
    barrier = np.cumsum(np.where(column.tight | column.outside, column.bed_thickness, 0))
    return Voters(
        cells=cells,
        wetness=wetness[cells],
        thickness=column.bed_thickness[cells],
        weight=(column.bed_thickness * _clear_of_shoulders(column))[cells],
        tvdss=column.centre_tvdss[cells],
        sealed=np.diff(barrier[cells], prepend=barrier[cells[0]]) >= rules.seal_thickness,
        climbing=(np.diff(column.tvdss) < -_FLAT * column.length)[cells],
    )


def _clear_of_shoulders(column: Column) -> Floats:
    """From a quarter at the edge of a reservoir bed to 1 well inside it."""
    starts, stops = changes(column.net)
    above, below = np.repeat(column.md[starts], stops - starts), np.repeat(column.md[stops], stops - starts)
    return np.clip(np.minimum(column.centre_md - above, below - column.centre_md) / _SHOULDER, 0.25, 1)
