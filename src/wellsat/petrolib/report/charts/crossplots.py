"""A well's crossplots: Pickett, neutron-density, Sw against Swir, and water spectra."""

import math

import numpy as np
import pandas as pd

from wellsat.petrolib.report.charts.model import Axis, Chart, Series, diagonal
from wellsat.petrolib.report.results import WellResults
from wellsat.petrolib.report.style import FLUID_INKS, INK, MUTED, in_words
from wellsat.petrolib.saturation import Rock, RockModel

_MOST_POINTS = 800  # of each fluid
_PICKETT_SATURATIONS = (1.0, 0.5, 0.25, 0.1)


def crossplots(well: WellResults) -> list[Chart]:
    zoned = well.curves[well.curves["zone"].notna()]
    charts = [
        *(_pickett(well, zoned) if well.has("rt", "phi") else []),
        *([_neutron_density(well, zoned)] if well.has("nphi", "rhob") else []),
        *([_sw_swir(well, zoned)] if well.has("sw", "swir") else []),
        *([_spectra(well)] if well.has("rwa") else []),
    ]
    return [chart for chart in charts if any(len(series.x) > 2 for series in chart.series)]


def _by_fluid(well: WellResults, samples: pd.DataFrame, x: str, y: str) -> list[Series]:
    known = samples[["md", "fluid", x, y]].dropna()
    series = []
    for fluid in reversed(FLUID_INKS):  # hydrocarbons last, on top
        chosen = known[known["fluid"] == fluid]
        chosen = chosen.iloc[:: max(math.ceil(len(chosen) / _MOST_POINTS), 1)]
        across, up = chosen[x].tolist(), chosen[y].tolist()
        hover = [
            f"{md:.1f} {well.field.depth_unit} MD: {x} {a:.3g}, {y} {b:.3g}"
            for md, a, b in zip(chosen["md"], across, up, strict=True)
        ]
        series.append(
            Series(fluid.capitalize(), "points", across, up, FLUID_INKS[fluid], size=4, hover=hover)
        )
    return series


def _pickett(well: WellResults, zoned: pd.DataFrame) -> list[Chart]:
    """One for each zone, whose parameters and Rw are its own."""
    charts = []
    for zone, samples in zoned[(zoned["phi"] >= 0.01) & (zoned["rt"] > 0)].groupby("zone", sort=False):
        lines, caption = _saturation_lines(_rock_model(well, zone), samples)
        low, high = np.log10(np.percentile(samples["rt"], [0.5, 99.5]))
        span = (10.0 ** math.floor(low - 0.3), 10.0 ** math.ceil(high + 0.1))
        x, y = Axis("Deep resistivity (Ω·m)", span, log=True), Axis("Porosity", (0.01, 0.6), log=True)
        title = "Pickett plot" if zone == "all" else f"Pickett plot, {zone}"
        charts.append(Chart(title, x, y, _by_fluid(well, samples, "rt", "phi") + lines, caption))
    return charts


def _rock_model(well: WellResults, zone: str) -> RockModel | None:
    rows = [row for row in well.rows("parameters") if (row["zone"], row["stage"]) == (zone, "saturation")]
    values = pd.Series({row["parameter"]: row["value"] for row in rows}, dtype=object)
    if "model" not in values:
        return None
    numbers = pd.to_numeric(values, errors="coerce").dropna().to_dict()
    # A parameter that the run could not find, such as Rsh without shale, is not in the table.
    return RockModel(
        values["model"], dict.fromkeys(("rsh", "shale_porosity", "sand_porosity"), np.nan) | numbers
    )


def _saturation_lines(model: RockModel | None, samples: pd.DataFrame) -> tuple[list[Series], str]:
    if model is None or samples["sw"].isna().all():
        return [], ""
    if model.name == "rock_class":
        return [], "No lines of equal Sw: each rock class has its own."
    phi, rw = np.geomspace(0.01, 0.45, 30), samples["rw"].median()
    temperature = samples["temperature"].median() if samples["temperature"].notna().any() else np.nan
    rock = Rock(phi=phi, rw=rw, temperature=temperature)
    lines = [
        Series(
            f"Sw {sw:g}",
            "line",
            model.rt(np.full_like(phi, sw), rock).tolist(),
            phi.tolist(),
            colour,
            dashed=sw < 1,
        )
        for sw, colour in zip(_PICKETT_SATURATIONS, (INK, MUTED, "#98a1ab", "#c0c6cc"), strict=True)
    ]
    return lines, f"Lines: the model in use ({in_words(model.name)}) in shale-free rock, at Rw {rw:.3g} Ω·m."


def _neutron_density(well: WellResults, zoned: pd.DataFrame) -> Chart:
    phi = np.array([0, 0.45])
    line = Series("Limestone", "line", phi.tolist(), (2.71 - 1.71 * phi).tolist(), INK)
    return Chart(
        "Neutron-density",
        Axis("Neutron porosity", (-0.05, 0.45)),
        Axis("Bulk density (g/cm³)", (1.9, 3.0), downward=True),
        [*_by_fluid(well, zoned, "nphi", "rhob"), line],
        "Water-filled limestone lies on the line; sandstone and gas lie above it, dolomite and shale below.",
    )


def _sw_swir(well: WellResults, zoned: pd.DataFrame) -> Chart:
    net = zoned[zoned["net"].eq(True)]
    return Chart(
        "Sw against Swir",
        Axis("Irreducible water saturation", (0, 1.02)),
        Axis("Water saturation", (0, 1.02)),
        [*_by_fluid(well, net, "swir", "sw"), diagonal(name="Sw = Swir")],
        "Net rock. Near the line no water can move; above it, some can.",
    )


def _spectra(well: WellResults) -> Chart:
    """Each layer's histogram stands on the layer's base, and is as tall as the layer."""
    net = well.curves[well.curves["net"].eq(True) & (well.curves["rwa"] > 0)]
    md, root = net["md"].to_numpy(), np.sqrt(net["rwa"].to_numpy())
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
        Series(fluid.capitalize(), "line", [x for x, _ in points], [y for _, y in points], FLUID_INKS[fluid])
        for fluid, points in outlines.items()
    ]
    caption = "A histogram for each layer, in the colour of what its spectrum says. Water gives a narrow one."
    depth = Axis(f"MD ({well.field.depth_unit})", downward=True)
    return Chart("Water spectra", Axis("√Rwa (√Ω·m)"), depth, series, caption)
