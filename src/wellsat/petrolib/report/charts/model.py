"""A chart as axes and series. It says what to draw, and nothing of how."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from wellsat.petrolib.arrays import Floats


@dataclass(frozen=True)
class Axis:
    title: str
    span: tuple[float, float] | None = None
    log: bool = False
    downward: bool = False
    whole_numbers: bool = False


@dataclass(frozen=True)
class Series:
    """A band is the polygon through its points. Bars lie flat: y names them. None breaks a line."""

    name: str
    kind: Literal["points", "line", "band", "bars"]
    x: Sequence[Any] | Floats
    y: Sequence[Any] | Floats
    colour: str
    marker: Literal["circle", "square", "triangle-up", "triangle-down", "x"] = "circle"
    size: float = 6
    hollow: bool = False
    dashed: bool = False
    hover: Sequence[str] = ()
    md: tuple[Floats, str] | None = None  # of log samples, with its unit: the browser words their hover text
    error: tuple[Sequence[float], Sequence[float]] | None = None  # how far y may be less, and more
    in_legend: bool = True
    shown: bool = True  # False: drawn once it is clicked in the legend


@dataclass(frozen=True)
class Chart:
    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    caption: str = ""

    @property
    def drawn(self) -> list[Series]:
        return [series for series in self.series if len(series.x)]


def diagonal(low: float = 0, high: float = 1, name: str = "1:1") -> Series:
    return Series(name, "line", [low, high], [low, high], "#868e96", dashed=True)
