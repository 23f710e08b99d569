"""The layers of a reading, as arrays with one item per layer."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, filled
from wellsat.petrolib.fluids.classification import Reading
from wellsat.petrolib.fluids.column import OUTSIDE, TIGHT, Codes, Column, Indices, changes
from wellsat.petrolib.lithology.logs import LITHOLOGIES, SHALE


@dataclass(frozen=True)
class Layers:
    column: Column
    starts: Indices
    stops: Indices
    fluid: Codes
    streak: Mask
    overridden: Mask

    @classmethod
    def of(cls, column: Column, reading: Reading) -> "Layers":
        # Coal, evaporites and igneous rock stand out as layers of their own.
        lithology = column.curve("lithology")
        marker = np.where(lithology > SHALE, lithology, 0)
        starts, stops = changes(reading.fluid, reading.streak, reading.overridden, reading.gas, marker)
        return cls(
            column, starts, stops, reading.fluid[starts], reading.streak[starts], reading.overridden[starts]
        )

    @cached_property
    def shallowest(self) -> Floats:
        tvdss = self.column.tvdss
        return np.minimum(np.minimum.reduceat(tvdss[:-1], self.starts), tvdss[self.stops])

    @cached_property
    def deepest(self) -> Floats:
        tvdss = self.column.tvdss
        return np.maximum(np.maximum.reduceat(tvdss[:-1], self.starts), tvdss[self.stops])

    @cached_property
    def middle(self) -> Floats:
        return (self.shallowest + self.deepest) / 2

    @cached_property
    def thickness(self) -> Floats:
        return self.total(self.column.bed_thickness)

    @cached_property
    def barrier(self) -> Floats:
        """For each layer that seals, the thickness of all the seal that it is part of."""
        starts, stops = changes(self.fluid)
        whole = np.repeat(np.add.reduceat(self.thickness, starts), stops - starts)
        return np.where((self.fluid == TIGHT) | (self.fluid == OUTSIDE), whole, 0)

    @cached_property
    def lithology(self) -> np.ndarray:
        """The place in LITHOLOGIES of the rock that makes up most of each layer; -1 where none is known."""
        codes, count = self.column.curve("lithology"), len(LITHOLOGIES)
        layer = np.arange(len(self.starts)).repeat(self.stops - self.starts)
        slots = layer * count + filled(codes).astype(np.intp)
        lengths = np.bincount(slots, self.column.length * (codes >= 0), len(self.starts) * count)
        lengths = lengths.reshape(-1, count)
        return np.where(lengths.any(axis=1), lengths.argmax(axis=1), -1)

    def total(self, values: np.ndarray) -> Floats:
        return np.add.reduceat(values, self.starts)

    def mean(self, values: Floats, weight: Floats) -> Floats:
        """Over the cells that have a value; NaN for a layer with none."""
        weighted = values * weight
        if not (known := np.isfinite(weighted)).all():
            weighted, weight = np.where(known, weighted, 0), np.where(known, weight, 0)
        total = self.total(weight)
        return self.total(weighted) / np.where(total == 0, np.nan, total)

    def seal_between(self, one: int, other: int) -> float:
        """The thickest barrier that the hole crosses between two layers."""
        return float(self.barrier[min(one, other) : max(one, other)].max(initial=0))
