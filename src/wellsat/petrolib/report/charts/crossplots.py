"""A well's crossplots: Pickett, neutron-density, Sw against Swir, and water spectra."""

import math
from contextlib import suppress

import numpy as np

from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.report.charts.model import Axis, Chart, Series, diagonal
from wellsat.petrolib.report.results import WellResults
from wellsat.petrolib.report.style import FLUID_INKS, INK, MUTED, fluid_label, in_words
from wellsat.petrolib.saturation import Rock, RockModel

_MOST_POINTS = 500  # of each fluid
_MOST_PICKETT_PLOTS = 4
_PICKETT_SATURATIONS = (1.0, 0.5, 0.25, 0.1)
_PICKETT_POROSITIES = np.geomspace(0.01, 0.45, 30)


def crossplots(well: WellResults) -> list[Chart]:
    charts = [
        *(_pickett_plots(well) if well.has("rt", "phi") else []),
        *([_neutron_density(well)] if well.has("nphi", "rhob") else []),
        *([_sw_swir(well)] if well.has("sw", "swir") else []),
        *([_spectra(well)] if well.has("rwa") else []),
    ]
    return [chart for chart in charts if any(len(series.x) > 2 for series in chart.series)]


def _by_fluid(well: WellResults, samples: Mask, x: str, y: str) -> list[Series]:
    md, across, up = well.values("md"), well.values(x), well.values(y)
    known, fluids = samples & np.isfinite(across + up), well.masks("fluid")
    series = []
    for fluid in (name for name in reversed(FLUID_INKS) if name in fluids):  # hydrocarbons last, on top
        rows = np.flatnonzero(known & fluids[fluid])
        rows = rows[:: max(math.ceil(len(rows) / _MOST_POINTS), 1)]
        depths, ink = (md[rows], well.field.depth_unit), FLUID_INKS[fluid]
        series.append(Series(fluid_label(fluid), "points", across[rows], up[rows], ink, size=4, md=depths))
    return series


def _pickett_plots(well: WellResults) -> list[Chart]:
    """One for each of the zones with most pay, and then most net rock: a zone has its own parameters."""
    plotted = (well.values("phi") >= 0.01) & (well.values("rt") > 0)
    zones = {name: samples for name, mask in well.masks("zone").items() if (samples := mask & plotted).any()}
    pay, net = well.values("pay") == 1, well.values("net") == 1
    ranked = sorted(zones, key=lambda name: (-pay[zones[name]].sum(), -net[zones[name]].sum()))
    return [_pickett(well, zone, zones[zone]) for zone in ranked[:_MOST_PICKETT_PLOTS]]


def _pickett(well: WellResults, zone: str, samples: Mask) -> Chart:
    lines, caption = _saturation_lines(well, _rock_model(well, zone), samples)
    low, high = np.log10(np.percentile(well.values("rt")[samples], [0.5, 99.5]))
    span = (10.0 ** math.floor(low - 0.3), 10.0 ** math.ceil(high + 0.1))
    x, y = Axis("Deep resistivity (Ω·m)", span, log=True), Axis("Porosity", (0.01, 0.6), log=True)
    title = "Pickett plot" if zone == "all" else f"Pickett plot, {zone}"
    return Chart(title, x, y, _by_fluid(well, samples, "rt", "phi") + lines, caption)


def _rock_model(well: WellResults, zone: str) -> RockModel | None:
    rows = [row for row in well.rows("parameters") if row["zone"] == zone and row["stage"] == "saturation"]
    values = {row["parameter"]: row["value"] for row in rows}
    if "model" not in values:
        return None
    # A parameter that the run could not find, such as Rsh without shale, is not in the table.
    numbers = dict.fromkeys(("rsh", "shale_porosity", "sand_porosity"), np.nan)
    for name, value in values.items():
        with suppress(ValueError):
            numbers[name] = float(value)
    return RockModel(values["model"], numbers)


def _saturation_lines(well: WellResults, model: RockModel | None, samples: Mask) -> tuple[list[Series], str]:
    samples = samples & np.isfinite(well.values("sw"))
    if (net := samples & (well.values("net") == 1)).any():
        samples = net  # a picked Rw changes along the zone, and matters in the reservoir
    if model is None or not samples.any():
        return [], ""
    if model.name == "rock_class":
        return [], "No lines of equal Sw: each rock class has its own."
    rw, temperature = (np.median(well.values(name)[samples]) for name in ("rw", "temperature"))
    phi = _PICKETT_POROSITIES
    rts = model.rt(np.array(_PICKETT_SATURATIONS)[:, None], Rock(phi=phi, rw=rw, temperature=temperature))
    lines = [
        Series(f"Sw {sw:g}", "line", rt, phi, colour, dashed=sw < 1)
        for sw, rt, colour in zip(_PICKETT_SATURATIONS, rts, (INK, MUTED, "#98a1ab", "#c0c6cc"), strict=True)
    ]
    return lines, f"Lines: the model in use ({in_words(model.name)}) in shale-free rock, at Rw {rw:.3g} Ω·m."


def _neutron_density(well: WellResults) -> Chart:
    phi = np.array([0, 0.45])
    line = Series("Limestone", "line", phi, 2.71 - 1.71 * phi, INK)
    return Chart(
        "Neutron-density",
        Axis("Neutron porosity", (-0.05, 0.45)),
        Axis("Bulk density (g/cm³)", (1.9, 3.0), downward=True),
        [*_by_fluid(well, well.zoned, "nphi", "rhob"), line],
        "Water-filled limestone lies on the line; sandstone and gas lie above it, dolomite and shale below.",
    )


def _sw_swir(well: WellResults) -> Chart:
    return Chart(
        "Sw against Swir",
        Axis("Irreducible water saturation", (0, 1.02)),
        Axis("Water saturation", (0, 1.02)),
        [*_by_fluid(well, well.values("net") == 1, "swir", "sw"), diagonal(name="Sw = Swir")],
        "Net rock. Near the line no water can move; above it, some can.",
    )


def _spectra(well: WellResults) -> Chart:
    """Each layer's histogram stands on the layer's base, and is as tall as the layer."""
    net = (well.values("net") == 1) & (well.values("rwa") > 0)
    md, root = well.values("md")[net], np.sqrt(well.values("rwa")[net])
    outlines: dict[str, list[tuple[float | None, float | None]]] = {}
    for row in (row for row in well.rows("spectrum") if row["kind"] == "layer"):
        top, base = row["top_md"], row["base_md"]
        values = root[(md >= top) & (md <= base)]
        if len(values) < 3:
            continue
        counts, edges = np.histogram(values, bins=min(max(round(math.sqrt(len(values))), 3), 15))
        heights = np.repeat(base - 0.9 * (base - top) * counts / counts.max(), 2)
        corners = zip(np.repeat(edges, 2), [base, *heights, base], strict=True)
        outlines.setdefault(row["fluid"] or "unknown", []).extend([*corners, (edges[0], base), (None, None)])
    series = [
        Series(fluid_label(fluid), "line", [x for x, _ in points], [y for _, y in points], FLUID_INKS[fluid])
        for fluid, points in outlines.items()
    ]
    caption = "A histogram for each layer, in the colour of what its spectrum says. Water gives a narrow one."
    depth = Axis(f"MD ({well.field.depth_unit})", downward=True)
    return Chart("Water spectra", Axis("√Rwa (√Ω·m)"), depth, series, caption)
