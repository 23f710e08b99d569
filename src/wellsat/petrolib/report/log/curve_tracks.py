"""The tracks that show curves, in the order and on the scales of Guo et al. (2023), Fig. 12."""

import math
from dataclasses import replace

import numpy as np

from wellsat.petrolib.arrays import quantile
from wellsat.petrolib.io.units import inside_unit
from wellsat.petrolib.quantities import quantity
from wellsat.petrolib.report.log.model import Curve, Fill, Points, Track, TrackScale
from wellsat.petrolib.report.picks import holding
from wellsat.petrolib.report.results import WellResults
from wellsat.petrolib.report.style import ACCENT, FLUID_INKS, INK, MUTED

_RESISTIVITY = TrackScale(0.2, 2000, log=True)
_SATURATION = TrackScale(1, 0)
_PERMEABILITY = TrackScale(0.01, 10000, log=True)
_HYDROCARBON_FILLS = {"oil": "#7ccb8a", "gas": "#f59b9b"}
_TYPESET = {"ohm.m": "Ω·m", "g/cm3": "g/cm³", "us/ft": "µs/ft", "gAPI": "API"}
_WATER_FILL = "#b5d5f7"


def curve_tracks(well: WellResults) -> list[Track]:
    """A curve that the well lacks is left out, and so is a track with nothing to show."""
    makers = (_gamma, _resistivity, _density_neutron, _porosity, _permeability, _saturation, _differential)
    tracks = (_available(make(well), well) for make in makers)
    return [track for track in tracks if track.curves or track.points]


def _curve(column: str, label: str, scale: TrackScale, colour: str, **look: bool) -> Curve:
    unit = inside_unit(quantity(column).dimension)
    return Curve(column, label, _TYPESET.get(unit, unit), scale, colour, **look)


def _available(track: Track, well: WellResults) -> Track:
    curves = tuple(curve for curve in track.curves if well.has(curve.column))
    bounds = {0, 1, *(curve.column for curve in curves)}
    return replace(
        track,
        curves=curves,
        fills=tuple(fill for fill in track.fills if {fill.left, fill.right} <= bounds),
        points=tuple(points for points in track.points if points.md),
    )


def _percentile(well: WellResults, column: str, percent: float, default: float, net: bool = False) -> float:
    """Over the zones, or their net rock, if the curve has values there: other rock must not set a scale."""
    values = well.values(column)
    wanted = well.values("net") == 1 if net else well.zoned
    for chosen in (np.isfinite(values) & wanted, np.isfinite(values)):
        if chosen.any():
            return quantile(values[chosen], percent / 100)
    return default


def _core(well: WellResults, column: str, label: str, scale: TrackScale, colour: str = INK) -> Points:
    plugs = [row for row in well.rows("core") if row.get(column) is not None and row["md"] is not None]
    return Points(label, scale, colour, [row["md"] for row in plugs], [row[column] for row in plugs])


def _gamma(well: WellResults) -> Track:
    highest = _percentile(well, "gr", 98, 150)
    gamma = TrackScale(0, 100 if highest < 80 else max(150, 50 * math.ceil(highest / 50)))
    hole = TrackScale(6, 16) if 6 <= _percentile(well, "cali", 50, 8.5) < 14 else TrackScale(2, 27)
    curves = (
        _curve("gr", "GR", gamma, "#3d6b1f"),
        _curve("gr_normalised", "GR norm.", gamma, ACCENT),
        _curve("cali", "Caliper", hole, INK, dashed=True),
        _curve("bs", "Bit size", hole, "#8d969f"),
    )
    return Track("Gamma ray", 3, curves, (Fill("bs", "cali", "#e6ddd0", "Washout"),))


def _resistivity(well: WellResults) -> Track:
    scale = TrackScale(0.02, 200, log=True) if _percentile(well, "rt", 1, 1) < 0.2 else _RESISTIVITY
    if _percentile(well, "rt", 98, 1) > scale.right:
        scale = replace(scale, right=scale.right * 10)
    curves = (
        _curve("rt", "Deep", scale, INK),
        _curve("rmed", "Medium", scale, "#9c36b5", dashed=True),
        _curve("rxo", "Flushed", scale, ACCENT, dashed=True),
    )
    return Track("Resistivity", 3, curves)


def _density_neutron(well: WellResults) -> Track:
    curves = [
        _curve("rhob", "Density", TrackScale(1.95, 2.95), "#b02525"),
        _curve("nphi", "Neutron", TrackScale(0.45, -0.15), "#1c4f9c", dashed=True),
    ]
    if not well.has("rhob", "nphi"):
        curves.append(_curve("dt", "Sonic", TrackScale(140, 40), "#9c36b5"))
    fills = (Fill("rhob", "nphi", "#ffe680", "Crossover"), Fill("nphi", "rhob", "#dfe1dc", "Separation"))
    return Track("Density, neutron", 3, tuple(curves), fills)


def _porosity(well: WellResults) -> Track:
    scale = TrackScale(0.3 if _percentile(well, "phi", 100, 1) < 0.25 else 0.5, 0)
    label = well.porosity_and_sw[0]
    curves = [_curve("phi", label[0].upper() + label[1:], scale, INK)]
    if other := {"PHIT": "phie", "PHIE": "phit"}.get(label):
        curves.append(_curve(other, other.upper(), scale, MUTED, dashed=True))
    if _percentile(well, "vsh", 100, 0) > 0:
        curves.append(_curve("vsh", "Shale", TrackScale(0, 1), "#8a8468"))
    fills = (Fill(0, "vsh", "#dedbc9", "Shale"), Fill("phi", 1, "#ffeebf", "Net", net_only=True))
    return Track("Porosity", 3, tuple(curves), fills, (_core(well, "core_phi", "Core", scale, ACCENT),))


def _permeability(well: WellResults) -> Track:
    curves = (_curve("perm", "k", _PERMEABILITY, INK),)
    plugs = _core(well, "core_perm", "Core", _PERMEABILITY, ACCENT)
    return Track("Permeability", 2.4, curves, points=(plugs,) if well.has("perm") else ())


def _saturation(well: WellResults) -> Track:
    curves = (
        _curve("sw", well.porosity_and_sw[1], _SATURATION, FLUID_INKS["water"]),
        _curve("swir", "Swir", _SATURATION, INK, dashed=True),
        _curve("sw_low", "Sw P10", _SATURATION, MUTED, drawn=False),
        _curve("sw_high", "Sw P90", _SATURATION, MUTED, drawn=False),
    )
    fills = (
        Fill("sw", "swir", "#dcebfb", "Sw > Swir", net_only=True),
        Fill("sw_high", "sw_low", "#aab4c0", "P10 to P90"),
    )
    points = (
        _core(well, "core_sw", "Core Sw", _SATURATION, ACCENT),
        _core(well, "core_swir", "Core Swir", _SATURATION, "#9c36b5"),
    )
    return Track("Saturation", 3, curves, fills, points)


def _differential(well: WellResults) -> Track:
    lowest = max(_percentile(well, "rtsw", 1, 1, net=True), 1e-3)
    highest = max(lowest, *(_percentile(well, name, 98, lowest, net=True) for name in ("rtso", "rtpw")))
    first = math.floor(math.log10(lowest))
    last = min(max(math.ceil(math.log10(highest)), first + 3), first + 8)
    scale = TrackScale(10.0**first, 10.0**last, log=True)
    hydrocarbon = holding(well.field, well.masks("fluid")).hydrocarbon
    curves = (
        _curve("rtpw", "RTPW", scale, INK),
        _curve("rtso", "RTSO", scale, FLUID_INKS[hydrocarbon]),
        _curve("rtsw", "RTSW", scale, FLUID_INKS["water"]),
    )
    fills = (
        Fill("rtso", "rtpw", _HYDROCARBON_FILLS[hydrocarbon], "> RTSO", net_only=True),
        Fill("rtpw", "rtso", _WATER_FILL, "< RTSO", net_only=True),
    )
    return Track("Total differential", 3.2, curves, fills)
