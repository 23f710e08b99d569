"""One printed sheet of a log. Everything is placed in millimetres from the sheet's top left corner."""

import math
from dataclasses import dataclass
from itertools import accumulate
from typing import TYPE_CHECKING

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.report.log.model import Band, Log, Track
from wellsat.petrolib.report.style import GRID, INK, MUTED, ink_on

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MM_PER_INCH = 25.4
MARGIN = 8.0
_TITLE = 13.0
_ROW = 4.2
_LETTER = 1.45  # the width of one, in band labels
_DASHES = (0, (4, 1.5))


@dataclass(frozen=True)
class Printout:
    width: float
    height: float
    top: float  # depths, in the log's unit
    base: float
    mm_per_unit: float
    caption: str


def header_height(log: Log) -> float:
    rows = max(len(_scale_rows(track)) + len(track.legend()) for track in log.tracks)
    return MARGIN + _TITLE + _ROW * (max(rows, 1) + 1.4)


def draw_sheet(log: Log, sheet: Printout) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(sheet.width / MM_PER_INCH, sheet.height / MM_PER_INCH))
    right, start = sheet.width - MARGIN, header_height(log)
    per_width = (right - MARGIN) / sum(track.width for track in log.tracks)
    edges = list(accumulate((track.width * per_width for track in log.tracks), initial=MARGIN))

    head = _area(figure, sheet, 0, start)
    head.set(xlim=(0, sheet.width), ylim=(start, 0))
    head.text(MARGIN, MARGIN + 4, log.title, size=14, weight="bold")
    head.text(MARGIN, MARGIN + 9.5, log.subtitle, size=8)
    head.text(right, MARGIN + 4, sheet.caption, size=8, ha="right")
    head.hlines([MARGIN + _TITLE, start], MARGIN, right, INK, lw=0.6, clip_on=False)
    head.vlines(edges, MARGIN + _TITLE, start, INK, lw=0.6)

    body = _area(figure, sheet, start, (sheet.base - sheet.top) * sheet.mm_per_unit)
    body.set(xlim=(0, sheet.width), ylim=(sheet.base, sheet.top))
    for track, left, edge in zip(log.tracks, edges, edges[1:], strict=False):
        _draw_header(head, track, left, edge - left)
        _draw_depths(body, log, track, sheet, left, edge - left)
        _draw_curves(body, log, track, sheet, left, edge - left)
        _draw_bands(body, track, sheet, left, edge - left)
    _draw_markers(body, log, sheet, edges)
    body.vlines(edges, sheet.top, sheet.base, INK, lw=0.6, zorder=4)
    body.hlines([sheet.top, sheet.base], MARGIN, right, INK, lw=0.6, clip_on=False)
    return figure


def _area(figure: "Figure", sheet: Printout, start: float, height: float) -> "Axes":
    axes = figure.add_axes((0, 1 - (start + height) / sheet.height, 1, height / sheet.height))
    axes.set_axis_off()
    return axes


def _scale_rows(track: Track) -> list:
    return [*(curve for curve in track.curves if curve.drawn), *track.points]


def _draw_header(axes: "Axes", track: Track, left: float, width: float) -> None:
    middle, y = left + width / 2, MARGIN + _TITLE + _ROW * 0.8
    title = track.title.replace(" ", "\n") if track.depths else track.title
    axes.text(middle, y - 2.2, title, ha="center", va="top", weight="bold", size=5.6)
    for curve in (curve for curve in track.curves if curve.drawn):
        y += _ROW
        style = _DASHES if curve.dashed else "-"
        axes.plot([left + 0.8, left + width - 0.8], [y + 0.8] * 2, color=curve.colour, lw=0.8, ls=style)
        axes.text(middle, y, f"{curve.label}, {curve.unit}", ha="center", color=curve.colour, size=5)
        axes.text(left + 0.8, y, scale_end(curve.scale.left), size=4.6)
        axes.text(left + width - 0.8, y, scale_end(curve.scale.right), ha="right", size=4.6)
    swatches = [(points.label, points.colour, "o", 2.5) for points in track.points]
    for label, colour, marker, size in swatches + [(*entry, "s", 4.5) for entry in track.legend()]:
        y += _ROW
        axes.plot(left + 1.7, y - 0.6, marker, color=colour, ms=size, mec=MUTED, mew=0.2)
        axes.text(left + 3.1, y, label, size=4.8)


def scale_end(value: float) -> str:
    """
    >>> scale_end(-0.15), scale_end(2000), scale_end(1e6)
    ('-0.15', '2000', '1e6')
    """
    return f"1e{math.log10(value):.0f}" if value >= 10_000 else f"{value:g}"


def _round_depths(sheet: Printout, least_mm: float) -> Floats:
    least = least_mm / sheet.mm_per_unit
    step = next(s for s in np.array([1, 2, 5, 10]) * 10.0 ** math.floor(math.log10(least)) if s >= least)
    return np.arange(math.ceil(sheet.top / step), math.floor(sheet.base / step) + 1) * step


def _draw_depths(axes: "Axes", log: Log, track: Track, sheet: Printout, left: float, width: float) -> None:
    depths = _round_depths(sheet, 14)
    if track.curves:
        axes.hlines(depths, left, left + width, "#c4cad0", lw=0.35, zorder=1.5)
        axes.vlines(left + width * np.array(track.grid()), sheet.top, sheet.base, GRID, lw=0.35, zorder=1.5)
    if track.depths:
        clear = 1.2 / sheet.mm_per_unit
        depths = depths[(depths > sheet.top + clear) & (depths < sheet.base - clear)]
        below_sea = np.interp(depths, log.samples["md"], log.samples["tvdss"], left=np.nan, right=np.nan)
        for md, tvdss in zip(depths, below_sea, strict=True):
            if track.depths == "md" or np.isfinite(tvdss):
                text = f"{md:g}" if track.depths == "md" else f"{tvdss:.1f}"
                axes.text(left + width / 2, md, text, ha="center", va="center", size=5.6)


def _draw_curves(axes: "Axes", log: Log, track: Track, sheet: Printout, left: float, width: float) -> None:
    first, last = np.searchsorted(log.samples["md"], [sheet.top, sheet.base])
    samples = log.samples.iloc[max(first - 1, 0) : last + 1]
    md = samples["md"].to_numpy()
    at: dict[str | int, Floats] = {edge: np.full(len(md), left + edge * width) for edge in (0, 1)}
    for curve in reversed(track.curves):  # the first on top
        at[curve.column] = left + width * curve.scale.position(samples[curve.column].to_numpy())
        if curve.drawn:
            axes.plot(at[curve.column], md, color=curve.colour, lw=0.5, ls=_DASHES if curve.dashed else "-")
    for fill in track.fills:
        near, far = at[fill.left], np.maximum(at[fill.left], at[fill.right])
        where = samples["net"].to_numpy() == 1 if fill.net_only else None
        axes.fill_betweenx(md, near, far, where=where, color=fill.colour, lw=0, zorder=1)
    for points in track.points:
        across = left + width * points.scale.position(np.array(points.values))
        axes.plot(across, points.md, "o", color=points.colour, ms=1.7, mew=0, zorder=3)


def _draw_bands(axes: "Axes", track: Track, sheet: Printout, left: float, width: float) -> None:
    from matplotlib.collections import PolyCollection

    bands = [band for band in track.bands if band.base >= sheet.top and band.top <= sheet.base]
    lane = width / track.lanes
    boxes = [[(left + lane * (band.lane + side), md) for side, md in _corners(band)] for band in bands]
    # The hairline edge keeps a bed visible that is thinner than the printer's dot.
    axes.add_collection(PolyCollection(boxes, color=[band.colour for band in bands], lw=0.15), autolim=False)
    for band in (band for band in bands if band.label):
        top, base = max(band.top, sheet.top), min(band.base, sheet.base)
        needed = _LETTER * len(band.label) if track.upright_labels else 2.4
        length = (base - top) * sheet.mm_per_unit
        repeats = math.ceil(length / 200) if length >= needed else 0
        for index in range(repeats):
            axes.text(
                left + width / 2,
                top + (base - top) * (index + 0.5) / repeats,
                band.label,
                ha="center",
                va="center",
                size=5.6,
                color=ink_on(band.colour),
                rotation=90 if track.upright_labels else 0,
            )


def _corners(band: Band) -> list[tuple[int, float]]:
    return [(0, band.top), (1, band.top), (1, band.base), (0, band.base)]


def _draw_markers(axes: "Axes", log: Log, sheet: Printout, edges: list[float]) -> None:
    left = edges[1 + max(index for index, track in enumerate(log.tracks) if track.depths)]
    for marker in (marker for marker in log.markers if sheet.top <= marker.md <= sheet.base):
        style = _DASHES if marker.dashed else "-"
        axes.plot([left, edges[-1]], [marker.md] * 2, color=marker.colour, lw=1, ls=style, zorder=5)
        axes.annotate(
            marker.label,
            (left, marker.md),
            (3, 2.5 if marker.label_above else -2.5),
            textcoords="offset points",
            va="bottom" if marker.label_above else "top",
            color=marker.colour,
            size=6,
            weight="bold",
            zorder=6,
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.88, "pad": 1},
        )
