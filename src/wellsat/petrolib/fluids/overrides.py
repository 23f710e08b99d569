"""An interpreter's own layers and picks, laid over a reading."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.fluids.classification import Reading
from wellsat.petrolib.fluids.column import OIL, OUTSIDE, TIGHT, TRANSITION, WATER, Column
from wellsat.petrolib.fluids.contacts import Pick, System

NONE = "none"


@dataclass(frozen=True)
class LayerOverride:
    top_md: float
    base_md: float
    fluid: int
    note: str = ""
    gas: bool | None = None  # of hydrocarbon; None leaves the phase to the logs

    def cells(self, column: Column) -> Mask:
        return (column.centre_md >= self.top_md) & (column.centre_md <= self.base_md)


@dataclass(frozen=True)
class Overrides:
    """Of one zone. A pick may give its depth, its kind or both; the kind `none` removes it."""

    layers: Sequence[LayerOverride] = ()
    odt: Pick = Pick()  # noqa: RUF009 (frozen)
    wut: Pick = Pick()  # noqa: RUF009
    note: str = ""

    @property
    def moves_picks(self) -> bool:
        return any(np.isfinite(pick.md) or pick.kind == NONE for pick in (self.odt, self.wut))


def with_layers(column: Column, reading: Reading, layers: Sequence[LayerOverride]) -> Reading:
    """An interval's fluid goes to all of it but its tight rock. Later rows win."""
    open_rock = (reading.fluid != TIGHT) & (reading.fluid != OUTSIDE)
    for layer in layers:
        reading = _relabelled(reading, layer.cells(column) & open_rock, layer.fluid)
    return reading


def with_picks_followed(column: Column, reading: Reading, found: System, overrides: Overrides) -> Reading:
    """The rock between a pick's old and new depth changes fluid, so that layers and pay agree with it."""
    depth = column.centre_tvdss
    odt, wut = (float(np.interp(pick.md, column.md, column.tvdss)) for pick in (overrides.odt, overrides.wut))
    odt = -np.inf if overrides.odt.kind == NONE else odt
    wut = np.inf if overrides.wut.kind == NONE else wut
    old_odt = np.nan_to_num(found.odt.tvdss, nan=-np.inf)
    old_wut = np.nan_to_num(found.wut.tvdss, nan=np.inf)
    fluid = reading.fluid
    reading = _relabelled(reading, (fluid == OIL) & (depth > odt), TRANSITION)
    reading = _relabelled(
        reading, (fluid == WATER) & (depth > np.fmin(odt, old_odt)) & (depth < wut), TRANSITION
    )
    wet = (fluid == TRANSITION) | (fluid == WATER)
    reading = _relabelled(reading, wet & (depth > old_odt) & (depth < odt), OIL)
    return _relabelled(reading, (fluid < WATER) & (depth > wut) & (depth < old_wut), WATER)


def overridden_pick(column: Column, found: Pick, given: Pick) -> Pick:
    """Without a kind of its own, a depth is a `contact` only if the layers now show one there."""
    if given.kind == NONE:
        return Pick(overridden=True)
    if np.isfinite(given.md):
        seen = found.kind == "contact" and abs(found.md - given.md) <= column.length[column.rows >= 0].max()
        tvdss = float(np.interp(given.md, column.md, column.tvdss))
        return Pick(given.md, tvdss, given.kind or ("contact" if seen else "limit"), overridden=True)
    if given.kind and found.kind:
        return replace(found, kind=given.kind, overridden=True)
    return found


def _relabelled(reading: Reading, cells: Mask, fluid: int) -> Reading:
    return replace(
        reading,
        fluid=np.where(cells, np.int8(fluid), reading.fluid),
        streak=reading.streak & ~cells,
        overridden=reading.overridden | cells,
    )
