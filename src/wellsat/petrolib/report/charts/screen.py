"""A chart as a Plotly figure. What all figures share (fonts, margins, grid) is in assets/charts.js."""

import html
import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.report.charts.model import Axis, Chart, Series

_CROWDED = 300  # points; more than this are drawn translucent


def plotly_figure(chart: Chart) -> dict[str, Any]:
    layout: dict[str, Any] = {
        "xaxis": _axis(chart.x, (value for series in chart.series for value in series.x)),
        "yaxis": _axis(chart.y, (value for series in chart.series for value in series.y)),
    }
    if any(series.kind == "bars" for series in chart.series):
        layout["yaxis"] |= {"type": "category", "autorange": "reversed", "showgrid": False}
    layout["showlegend"] = sum(series.in_legend for series in chart.drawn) > 1
    return {"data": [_trace(series) for series in chart.drawn], "layout": layout}


def _plain(text: str) -> str:
    """Plotly reads tags in any text."""
    return html.escape(text, quote=False)


def _values(values: Sequence[Any] | Floats) -> list[Any]:
    if isinstance(values, np.ndarray) and np.isfinite(values).all():
        return values.round(4).tolist()
    return [_plain(value) if isinstance(value, str) else _number(value) for value in values]


def _number(value: float | None) -> float | None:
    return None if value is None or not math.isfinite(value) else float(f"{value:.6g}")


def _axis(axis: Axis, values: Iterable[Any]) -> dict[str, Any]:
    settings: dict[str, Any] = {
        "title": {"text": _plain(axis.title)},
        "type": "log" if axis.log else "linear",
    }
    if axis.log:
        settings |= _log_ticks([value for value in axis.span or values if _number(value) and value > 0])
    if axis.span:
        span = [math.log10(end) if axis.log else end for end in axis.span]
        settings["range"] = span[::-1] if axis.downward else span
        if axis.whole_numbers:
            settings["dtick"] = math.ceil((span[1] - span[0]) / 15)
    elif axis.downward:
        settings["autorange"] = "reversed"
    return settings


def _log_ticks(values: list[float]) -> dict[str, Any]:
    """Plotly's own crowd a short axis with every digit of each decade."""
    low, high = math.log10(min(values, default=1)), math.log10(max(values, default=1))
    digits = (1,) if high - low > 3 else (1, 2, 5) if high - low > 1.1 else (1, 1.5, 2, 3, 4, 5, 7)
    decades = range(math.floor(low) - 1, math.ceil(high) + 1)
    ticks = [digit * 10.0**decade for decade in decades for digit in digits]
    return {"tickvals": _values(ticks), "ticktext": [f"{tick:g}" for tick in ticks]}


def _trace(series: Series) -> dict[str, Any]:
    trace: dict[str, Any] = {
        "name": _plain(series.name),
        "x": _values(series.x),
        "y": _values(series.y),
        "showlegend": series.in_legend,
        "visible": series.shown or "legendonly",
    }
    if series.hover:
        trace |= {"hovertext": _values(series.hover), "hoverinfo": "text"}
    if series.md:
        depths, unit = series.md
        text = f"%{{customdata:.1f}} {unit} MD: %{{x:.3g}}, %{{y:.3g}}<extra></extra>"
        trace |= {"customdata": _values(depths), "hovertemplate": text}
    if series.error:
        less, more = series.error
        bars = {"array": _values(more), "arrayminus": _values(less), "thickness": 1, "width": 0}
        trace["error_y"] = bars | {"symmetric": False, "color": series.colour}
    return trace | _look(series)


def _look(series: Series) -> dict[str, Any]:
    if series.kind == "bars":
        return {"type": "bar", "orientation": "h", "marker": {"color": series.colour}}
    if series.kind == "band":
        return {"mode": "none", "fill": "toself", "fillcolor": f"{series.colour}26", "hoverinfo": "skip"}
    if series.kind == "line":
        dash = "dash" if series.dashed else "solid"
        return {"mode": "lines", "line": {"color": series.colour, "dash": dash, "width": 1.6}}
    marker = {
        "color": series.colour,
        "symbol": series.marker + ("-open" if series.hollow else ""),
        "size": series.size,
        "opacity": 0.55 if len(series.x) > _CROWDED else 0.9,
        "line": {"width": 1.4 if series.hollow else 0},
    }
    return {"mode": "markers", "marker": marker}
