"""The zones of a well interpreted together, since a column of hydrocarbon takes no notice of their tops."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.depth_windows import distance_to
from wellsat.petrolib.fluids.column import OIL, WATER
from wellsat.petrolib.fluids.doubt import TRANSITION_REACH
from wellsat.petrolib.fluids.gas import GasLogs, find_gas
from wellsat.petrolib.fluids.interpretation import Interpretation, interpret


def joined(zones: Mapping[str, Interpretation], md: Floats) -> dict[str, Interpretation]:
    """Each zone again, where hydrocarbon in the next one may bear out what it doubted alone."""
    charged = {name: _samples(zone, zone.reading.fluid == OIL, len(md)) for name, zone in zones.items()}
    anywhere, result = np.any(list(charged.values()), axis=0), dict(zones)
    for name, zone in zones.items():
        if not zone.reading.doubted.any() or not (others := anywhere & ~charged[name]).any():
            continue
        away = distance_to(md, others)[zone.column.rows]
        if (away <= TRANSITION_REACH).any():
            column = zone.column.with_curves(to_hydrocarbon=away)
            result[name] = interpret(column, zone.rules, zone.method, zone.overrides)
    return result


def with_gas_found(zones: Mapping[str, Interpretation], logs: GasLogs) -> dict[str, Interpretation]:
    thickness, fluid = np.zeros(len(logs.md)), np.full(len(logs.md), -1)
    for zone in zones.values():
        zone.column.put(zone.column.bed_thickness, thickness)
        # A speck is no pay, but it shows that the column goes on.
        zone.column.put(np.where(zone.reading.speck, OIL, zone.reading.fluid), fluid)
    gas = find_gas(logs, thickness, fluid == OIL, fluid == WATER)
    return {name: with_gas(zone, gas[zone.column.rows]) for name, zone in zones.items()}


def with_gas(zone: Interpretation, gas: Mask) -> Interpretation:
    """The zone with the hydrocarbon in these cells as gas, but where an override names the other phase."""
    gas = gas.copy()
    for layer in zone.overrides.layers:
        if layer.gas is not None:
            gas[layer.cells(zone.column)] = layer.gas
    gas &= zone.reading.fluid == OIL
    return zone.relayered(replace(zone.reading, gas=gas)) if gas.any() else zone


def _samples(zone: Interpretation, cells: Mask, count: int) -> Mask:
    samples = np.zeros(count, bool)
    zone.column.put(cells, samples)
    return samples
