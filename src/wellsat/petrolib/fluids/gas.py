"""Which of a well's hydrocarbon is gas.

Gas holds little hydrogen and is light, so the neutron reads below the density porosity. Light oil in a clean
sand does the same by up to a third of the porosity, and clay hides it. So it takes a strong crossover to
find gas; once found, gas fills the column above, and goes on down for as long as any clear crossover lasts.

Gas is also soft, and slows the sonic as no oil does. Where the sonic porosity crosses the neutron too, any
crossover beyond that of light oil is enough.
"""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, filled
from wellsat.petrolib.depth_windows import local_quantile

# The crossover that shows gas, as a share of porosity. Hot gas is dense and shows less, and oil cracks to gas
# from about 150 degC, so there any hydrocarbon is taken for gas.
_TEMPERATURES, _CROSSOVERS = (125.0, 140.0, 160.0), (0.43, 0.15, -0.6)
GAS_WINDOW = 95.0  # degC, from which a gas can hide
FAINTEST_GAS, LIGHT_OIL = 0.18, 0.3  # crossovers
_LASTING = 0.25  # above the crossover of the wet rock nearby
_WET_REACH = 300.0  # m
_STRONGEST_VOTE = 0.3
_LEAST_POROSITY = 0.1
_LEAST_EVIDENCE = 0.2  # m times votes
_CAP_ROCK, _WATER_LEG = 10.0, 2.0  # m; under as much of either a new column starts, and gas may lie under oil


class GasLogs(NamedTuple):
    """Along a whole well. Depths are in m, and `temperature` in degC."""

    md: Floats
    tvdss: Floats
    crossover: Floats
    sonic_crossover: Floats
    shaliness: Floats  # the most that any log allows, from 0 to 1
    temperature: Floats


def crossover(separation: Floats, phi: Floats) -> Floats:
    """How far the neutron reads below another log's porosity, as a share of the porosity."""
    return -separation / np.maximum(phi, _LEAST_POROSITY)


def find_gas(logs: GasLogs, thickness: Floats, hydrocarbon: Mask, water: Mask) -> Mask:
    """The gas among the hydrocarbon samples. In each column it lies above any oil."""
    gas = np.zeros(len(hydrocarbon), bool)
    if not hydrocarbon.any():
        return gas
    crossed, clean = logs.crossover, 1 - filled(logs.shaliness)
    needed = np.interp(filled(logs.temperature), _TEMPERATURES, _CROSSOVERS)

    def above_wet_rock(values: Floats) -> Floats:
        in_water = local_quantile(logs.md, np.where(water & (clean > 0.5), values, np.nan), 0.5, _WET_REACH)
        return filled(in_water) + _LASTING

    both = np.minimum(crossed, logs.sonic_crossover)
    excess = np.fmax(crossed - needed, both - np.maximum(above_wet_rock(both), LIGHT_OIL))
    lasting = np.minimum(np.maximum(above_wet_rock(crossed), FAINTEST_GAS), needed)
    finding, following = (_votes(each, clean) * thickness for each in (excess, crossed - lasting))
    for rows in _columns(logs.tvdss, thickness, hydrocarbon, water):
        for_gas = np.cumsum(finding[rows])
        if for_gas.max() >= _LEAST_EVIDENCE:
            base = for_gas.argmax()
            gas[rows[: base + np.append(0, np.cumsum(following[rows[base + 1 :]])).argmax() + 1]] = True
            # Less oil than the tools resolve is the shoulder of the gas.
            gas[rows] |= thickness[rows][~gas[rows]].sum() < _WATER_LEG
    return gas


def _votes(excess: Floats, clean: Floats) -> Floats:
    """Positive for gas. Shaly rock says little for oil."""
    vote = filled(excess).clip(-_STRONGEST_VOTE, _STRONGEST_VOTE)
    return np.where(vote > 0, vote, vote * clean**2)


def _columns(tvdss: Floats, thickness: Floats, hydrocarbon: Mask, water: Mask) -> list[np.ndarray]:
    """The samples of each column, from its top down."""
    rows = np.flatnonzero(hydrocarbon)
    rows = rows[np.argsort(tvdss[rows], kind="stable")]
    step, water_between = np.diff(tvdss[rows]), np.abs(np.diff(np.cumsum(thickness * water)[rows]))
    return np.split(
        rows, np.flatnonzero((step > _CAP_ROCK) | (np.minimum(step, water_between) > _WATER_LEG)) + 1
    )
