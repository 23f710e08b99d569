"""The rock-electric measurements of one group of plugs in calibration.json, with the rival fits."""

from typing import Any

from wellsat.petrolib.report.charts.model import Axis, Chart, Series
from wellsat.petrolib.report.style import INK, in_words, series_colour

_FITS_SHOWN = 4


def formation_factor_chart(group: dict[str, Any]) -> Chart | None:
    plugs = group["points"]["formation_factor"]
    if not plugs["phi"]:
        return None
    classes = plugs.get("rock_class") or [""] * len(plugs["phi"])
    points = []
    for index, name in enumerate(sorted({name or "" for name in classes})):
        chosen = [at for at, found in enumerate(classes) if (found or "") == name]
        members = {key: [plugs[key][at] for at in chosen] for key in ("well", "plug", "phi", "f")}
        marker = ("circle", "square", "triangle-up")[index % 3]
        points.append(_plugs(f"Plugs, class {name}" if name else "Plugs", members, "phi", "f", marker))
    return Chart(
        "Formation factor against porosity",
        Axis("Porosity", log=True),
        Axis("Formation factor F", log=True),
        points + _fits(group, "phi", "f"),
        "The chosen fit is solid. Click a name in the legend to show or hide a fit.",
    )


def resistivity_index_chart(group: dict[str, Any]) -> Chart | None:
    plugs = group["points"]["resistivity_index"]
    if not plugs["sw"]:
        return None
    return Chart(
        "Resistivity index against Sw",
        Axis("Water saturation", log=True),
        Axis("Resistivity index Rt / Ro", log=True),
        [_plugs("Measurements", plugs, "sw", "index", "circle"), *_fits(group, "sw", "index")],
        "The slope is -n, and the value at Sw = 1 is b.",
    )


def _plugs(name: str, plugs: dict[str, list], x: str, y: str, marker: Any) -> Series:
    hover = [
        f"{well} plug {plug}: {across:.3g}, {up:.4g}"
        for well, plug, across, up in zip(plugs["well"], plugs["plug"], plugs[x], plugs[y], strict=True)
    ]
    return Series(name, "points", plugs[x], plugs[y], "#66717c", marker=marker, size=5, hover=hover)


def _fits(group: dict[str, Any], x: str, y: str) -> list[Series]:
    lines = []
    for rank, fit in enumerate(group["fits"]):
        chosen = fit["method"] == group["chosen"]
        across = [value for curve in fit["curves"] for value in (*(curve.get(x) or []), None)]
        up = [value for curve in fit["curves"] for value in (*(curve.get(y) or []), None)]
        if any(across):
            colour, shown = INK if chosen else series_colour(rank), chosen or rank < _FITS_SHOWN
            lines.append(
                Series(in_words(fit["method"]), "line", across, up, colour, dashed=not chosen, shown=shown)
            )
    return lines
