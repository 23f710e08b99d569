"""The layers of a reading, as arrays with one item per layer."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.fluids.classification import Reading
from wellsat.petrolib.fluids.column import OUTSIDE, TIGHT, Codes, Column, Indices, changes
from wellsat.petrolib.lithology.logs import SHALE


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

    def total(self, values: np.ndarray) -> Floats:
        return np.add.reduceat(values, self.starts)

    def mean(self, values: Floats, weight: Floats) -> Floats:
        """Over the cells that have a value; NaN for a layer with none."""
        known = np.isfinite(values + weight)
        with np.errstate(invalid="ignore"):
            return self.total(np.where(known, values * weight, 0)) / self.total(np.where(known, weight, 0))

    def seal_between(self, one: int, other: int) -> float:
        """The thickest barrier that the hole crosses between two layers."""
        return float(self.barrier[min(one, other) : max(one, other)].max(initial=0))
