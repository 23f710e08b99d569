"""A chart of points, lines and bands as a PNG."""

import textwrap
from typing import TYPE_CHECKING

import numpy as np

from wellsat.petrolib.report.charts.model import Chart, Series
from wellsat.petrolib.report.paper import house_style, png_bytes
from wellsat.petrolib.report.style import GRID, MUTED

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKERS = {"circle": "o", "square": "s", "triangle-up": "^", "triangle-down": "v", "x": "X"}


def chart_png(chart: Chart) -> bytes:
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    with house_style(9):
        figure = Figure(figsize=(9.5, 5), layout="constrained")
        axes = figure.add_subplot()
        for series in chart.drawn:
            _draw(axes, series)
        axes.set(xlabel=chart.x.title, ylabel=chart.y.title, xlim=chart.x.span, ylim=chart.y.span)
        axes.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
        axes.yaxis.set_inverted(chart.y.downward)
        if chart.x.whole_numbers:
            axes.xaxis.set_major_locator(MaxNLocator(15, integer=True))
        axes.grid(color=GRID)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(loc="upper left", bbox_to_anchor=(1.01, 1), frameon=False)
        axes.set_title(textwrap.fill(chart.caption, 130), loc="left", size=8.5, color=MUTED)
        figure.suptitle(chart.title, x=0.01, ha="left", size=12, weight="bold")
        return png_bytes(figure, dpi=120)


def _draw(axes: "Axes", series: Series) -> None:
    x, y = np.array(series.x, dtype=float), np.array(series.y, dtype=float)
    label = series.name if series.in_legend else None
    if series.kind == "band":
        axes.fill(x, y, color=series.colour, alpha=0.15, lw=0, label=label)
    elif series.kind == "line":
        axes.plot(x, y, color=series.colour, ls="--" if series.dashed else "-", label=label)
    else:
        face = "none" if series.hollow else series.colour
        marker = _MARKERS[series.marker]
        axes.plot(x, y, marker, color=series.colour, mfc=face, ms=series.size * 0.7, label=label, zorder=3)
        if series.error:
            axes.errorbar(x, y, yerr=np.array(series.error), fmt="none", color=series.colour, lw=0.7)
