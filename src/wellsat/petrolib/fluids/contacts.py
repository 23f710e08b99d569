"""Oil-water systems, and the ODT and WUT of each. Order is by TVDSS, so the hole may fall and then climb."""

from dataclasses import dataclass, replace

import numpy as np

from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.fluids.column import OIL, TIGHT, TRANSITION, WATER, Indices
from wellsat.petrolib.fluids.doubt import SHOULDER
from wellsat.petrolib.fluids.layers import Layers
from wellsat.petrolib.fluids.rules import Rules
from wellsat.petrolib.lithology.logs import SHALE

_CAP_ROCK = 5  # seals; water above this much barrier has nothing to do with the oil below


@dataclass(frozen=True)
class Pick:
    md: float = np.nan
    tvdss: float = np.nan
    kind: str = ""
    overridden: bool = False


@dataclass(frozen=True)
class System:
    """An oil column and the wetter rock under it; or, in a zone without oil, the wet rock alone."""

    layers: Indices
    odt: Pick
    wut: Pick


def find_systems(layers: Layers, rules: Rules) -> list[System]:
    """From the top down, so the last is the zone's: its ODT is the deepest oil. Empty with no fluid read."""
    order = np.flatnonzero(layers.fluid <= WATER)
    order = order[np.argsort(layers.middle[order], kind="stable")]
    groups = np.split(order, _system_starts(layers, order, rules)) if len(order) else []
    return [_system(layers, members, rules) for members in groups]


def gas_oil_contact(layers: Layers, system: System, gas: Mask, rules: Rules) -> Pick:
    """The base of the deepest gas with oil under it: a `limit` if other rock parts the two."""
    charged = system.layers[layers.fluid[system.layers] == OIL]
    is_gas = gas[layers.starts[charged]]
    caps = np.flatnonzero(is_gas[:-1] & ~is_gas[1:])
    if not len(caps):
        return Pick()
    cap, oil = charged[caps[-1]], charged[caps[-1] + 1]
    seen = layers.shallowest[oil] - layers.deepest[cap] <= rules.contact_gap
    return replace(_pick(layers, cap, rules, base=True), kind="contact" if seen else "limit")


def possibly_swept(layers: Layers, systems: list[System], rules: Rules) -> Mask:
    """Layers of mobile water above oil, unless they are the sealed-off leg of an oil column of their own."""
    swept = np.zeros(len(layers.fluid), bool)
    oil = np.flatnonzero(layers.fluid == OIL)
    if not len(oil):
        return swept
    # Over half of some oil layer must be deeper: the two flanks of a level contact never match exactly.
    wet = (layers.fluid == TRANSITION) | (layers.fluid == WATER)
    for system in systems:
        members = system.layers[
            wet[system.layers] & (layers.deepest[system.layers] <= layers.middle[oil].max())
        ]
        for layer in members:
            below = oil[layers.middle[oil] >= layers.deepest[layer]]
            seal = layers.seal_between(layer, below[np.abs(below - layer).argmin()])
            own_leg = layers.middle[layer] > system.odt.tvdss
            swept[layer] = seal < rules.seal_thickness * (1 if own_leg else _CAP_ROCK)
    return swept


def _system_starts(layers: Layers, order: Indices, rules: Rules) -> list[int]:
    """Oil begins a new system under water, or under a transition zone that a seal parts it from."""
    starts: list[int] = []
    fluid = layers.fluid[order]
    oil = np.flatnonzero(fluid == OIL)
    for gap in np.flatnonzero(np.diff(oil) > 1):
        above, below = oil[gap], oil[gap + 1]
        sealed = layers.seal_between(order[below - 1], order[below]) >= rules.seal_thickness
        if sealed or (fluid[above:below] == WATER).any():
            starts.append(below)
    return starts


def _system(layers: Layers, members: Indices, rules: Rules) -> System:
    oil, water = (members[layers.fluid[members] == fluid] for fluid in (OIL, WATER))
    odt = wut = Pick()
    if len(oil):
        odt = _pick(layers, oil[layers.deepest[oil].argmax()], rules, base=True)
        water = water[layers.middle[water] > odt.tvdss]
    if len(water):
        wut = _pick(layers, _top_water(layers, water, odt), rules, base=False)
    return System(members, odt, wut)


def _top_water(layers: Layers, water: Indices, odt: Pick) -> int:
    """Where the contact is tilted, the other flank's water can start above the ODT and not under it."""
    under = water[layers.shallowest[water] >= odt.tvdss]
    candidates = under if len(under) else water
    return candidates[layers.shallowest[candidates].argmin()]


def _pick(layers: Layers, layer: int, rules: Rules, *, base: bool) -> Pick:
    column, start, stop = layers.column, layers.starts[layer], layers.stops[layer]
    depth = column.tvdss[start : stop + 1]
    # Where the hole is level, the base is the far end and the top the near end.
    edge = stop - depth[::-1].argmax() if base else start + depth.argmin()
    step = 1 if edge == stop else -1
    beyond = _next_fluid(layers, layer, step, rules) if edge in (start, stop) else None
    seen = beyond is not None and layers.fluid[beyond] != layers.fluid[layer]
    overridden = layers.overridden[layer] or (beyond is not None and layers.overridden[beyond])
    if beyond is not None and seen and not overridden:
        wet, downwards = (beyond, step) if base else (layer, -step)
        seen = not _is_shoulder(layers, wet, downwards, rules)
    return Pick(
        float(column.md[edge]), float(column.tvdss[edge]), "contact" if seen else "limit", bool(overridden)
    )


def _is_shoulder(layers: Layers, layer: int, step: int, rules: Rules) -> bool:
    """Whether the wet rock from here on is only the foot of the sand, where the shale pulls Rt down."""
    wet, last = 0.0, len(layers.fluid) - 1
    while 0 <= layer <= last and layers.fluid[layer] != OIL and wet < SHOULDER:
        if layers.barrier[layer] >= rules.seal_thickness or layer in (0, last):
            return layers.fluid[layer] == TIGHT and layers.lithology[layer] == SHALE
        wet += layers.thickness[layer] * (layers.fluid[layer] != TIGHT)
        layer += step
    return False


def _next_fluid(layers: Layers, layer: int, step: int, rules: Rules) -> int | None:
    """The next layer with a fluid along the hole, if no more than a thin gap hides the change."""
    gap = 0.0
    while 0 <= (layer := layer + step) < len(layers.fluid):
        if layers.fluid[layer] <= WATER:
            return layer
        gap += layers.thickness[layer]
        if gap > rules.contact_gap:
            break
    return None
