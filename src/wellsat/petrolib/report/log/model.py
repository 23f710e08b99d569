"""A log as tracks of curves, fills, points and bands. It says what to draw, and nothing of how."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats


@dataclass(frozen=True)
class TrackScale:
    left: float
    right: float
    log: bool = False

    def position(self, values: Floats) -> Floats:
        """From 0 at the track's left edge to 1 at its right. Values off the scale lie on the edge.

        >>> TrackScale(0.2, 2000, log=True).position(np.array([0.0, 20, np.nan])).tolist()
        [0.0, 0.5, nan]
        """
        if not self.log:
            return np.clip((values - self.left) / (self.right - self.left), 0, 1)
        return np.log(np.clip(values, self.left, self.right) / self.left) / math.log(self.right / self.left)

    def grid(self) -> list[float]:
        """Positions of the vertical grid lines."""
        if not self.log:
            return [0.2, 0.4, 0.6, 0.8]
        decades = range(math.floor(math.log10(self.left)), math.ceil(math.log10(self.right)) + 1)
        values = np.array([10.0**decade for decade in decades])
        return [round(at, 4) for at in self.position(values).tolist() if 0 < at < 1]


@dataclass(frozen=True)
class Curve:
    column: str
    label: str
    unit: str
    scale: TrackScale
    colour: str
    dashed: bool = False
    drawn: bool = True  # False: it only bounds a fill


@dataclass(frozen=True)
class Fill:
    """Shading wherever `right` lies to the right of `left`. Each is a curve's column, or an edge: 0 or 1."""

    left: str | int
    right: str | int
    colour: str
    label: str
    net_only: bool = False


@dataclass(frozen=True)
class Points:
    label: str
    scale: TrackScale
    colour: str
    md: list[float]
    values: list[float]


class Band(NamedTuple):
    top: float
    base: float
    colour: str
    label: str
    detail: str = ""
    lane: int = 0


@dataclass(frozen=True)
class Track:
    title: str
    width: float
    curves: tuple[Curve, ...] = ()
    fills: tuple[Fill, ...] = ()
    points: tuple[Points, ...] = ()
    bands: tuple[Band, ...] = ()
    lanes: int = 1
    key: tuple[tuple[str, str], ...] = ()  # label and colour of what the bands show
    upright_labels: bool = False  # band labels run along the depth axis
    depths: str = ""  # the column that a depth track prints

    def legend(self) -> list[tuple[str, str]]:
        return [*((fill.label, fill.colour) for fill in self.fills), *self.key]

    def grid(self) -> list[float]:
        return self.curves[0].scale.grid() if self.curves else []


@dataclass(frozen=True)
class Marker:
    """A line across every track."""

    md: float
    label: str
    colour: str
    dashed: bool
    label_above: bool


@dataclass(frozen=True)
class Log:
    title: str
    subtitle: str
    depth_unit: str
    samples: pd.DataFrame  # md, tvdss, net (0 or 1) and each curve's column
    tracks: tuple[Track, ...]
    markers: tuple[Marker, ...]
    interpreted: tuple[float, float]  # the zones, with a margin
    main_pay: tuple[float, float] | None = None  # where it would be lost in a view of all the zones
