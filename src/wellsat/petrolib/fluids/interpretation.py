"""The whole reading of one zone: cells, layers, systems and picks, with any overrides."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.fluids.classification import Reading, read_fluids
from wellsat.petrolib.fluids.column import OIL, TRANSITION, Column
from wellsat.petrolib.fluids.contacts import Pick, System, find_systems, possibly_swept
from wellsat.petrolib.fluids.layers import Layers
from wellsat.petrolib.fluids.overrides import Overrides, overridden_pick, with_layers, with_picks_followed
from wellsat.petrolib.fluids.rules import Rules

_NO_SYSTEM = System(np.array([], np.intp), Pick(), Pick())


@dataclass(frozen=True)
class Interpretation:
    column: Column
    rules: Rules
    method: str
    overrides: Overrides
    reading: Reading
    layers: Layers
    systems: list[System]

    @property
    def deepest(self) -> System:
        """The system whose picks are the zone's."""
        return self.systems[-1] if self.systems else _NO_SYSTEM

    def relayered(self, reading: Reading) -> "Interpretation":
        """With the same fluids cut into other layers. Picks that an interpreter set are kept."""
        layers = Layers.of(self.column, reading)
        systems = find_systems(layers, self.rules)
        zone = replace(self, reading=reading, layers=layers, systems=systems)
        return zone.with_overridden_picks()

    def with_overridden_picks(self) -> "Interpretation":
        found = self.deepest
        odt = overridden_pick(self.column, found.odt, self.overrides.odt)
        wut = overridden_pick(self.column, found.wut, self.overrides.wut)
        if odt is found.odt and wut is found.wut:
            return self
        return replace(self, systems=[*self.systems[:-1], replace(found, odt=odt, wut=wut)])

    @cached_property
    def swept(self) -> Mask:
        return possibly_swept(self.layers, self.systems, self.rules)

    @cached_property
    def pay(self) -> Mask:
        fluid = self.reading.fluid
        if self.rules.pay_sw is None:
            return self.column.net & (fluid == OIL)
        return self.column.net & (fluid <= TRANSITION) & (self.column.curves["sw"] <= self.rules.pay_sw)


def interpret(
    column: Column,
    rules: Rules | None = None,
    method: str = "total_differential",
    overrides: Overrides | None = None,
) -> Interpretation:
    """Divide a zone into fluid layers, and pick its contacts.

    Parameters
    ----------
    column : Column
        The zone, from `build_column`.
    rules : Rules, optional
        The cut-offs and thicknesses.
    method : str
        A key of `METHODS`.
    overrides : Overrides, optional
        An interpreter's own layers and picks.

    Returns
    -------
    Interpretation
        Its layers, systems and picks.

    References
    ----------
    The layering is wellsat's own; the criterion is that of Guo et al. (2023).

    Examples
    --------
    >>> from wellsat.petrolib.fluids import build_column
    >>> md = np.arange(1000, 1040, 0.1)
    >>> curves = {"phi": 0 * md + 0.2, "swir": 0 * md + 0.2, "sw": np.interp(md, [1015, 1025], [0.2, 1])}
    >>> zone = interpret(build_column(md, md, curves, net=md > 0, tight=md < 0))
    >>> round(zone.deepest.odt.md), zone.deepest.odt.kind, round(zone.deepest.wut.md)
    (1017, 'contact', 1022)
    """
    rules, overrides = rules or Rules(), overrides or Overrides()

    def concluded(reading: Reading) -> Interpretation:
        layers = Layers.of(column, reading)
        return Interpretation(column, rules, method, overrides, reading, layers, find_systems(layers, rules))

    zone = concluded(with_layers(column, read_fluids(column, rules, method), overrides.layers))
    if overrides.moves_picks:
        zone = concluded(with_picks_followed(column, zone.reading, zone.deepest, overrides))
    return zone.with_overridden_picks()
