"""Tracks for the first derivatives of Guo et al. (2023), where a run was asked for them.

They are negative, so their opposites are drawn, on a log scale: oil then lies to the right.
"""

import math

import numpy as np
import pandas as pd

from wellsat.petrolib.report.log.model import Curve, Track, TrackScale
from wellsat.petrolib.report.results import WellResults
from wellsat.petrolib.report.style import FLUID_INKS, INK

# At Sw, on the oil line and on the water line.
_FAMILIES = {"dRt/dφ": ("drtp", "olip", "wlip"), "dRt/dSw": ("drts", "olis", "wlis")}
_MOST_DECADES = 8


def derivative_tracks(well: WellResults) -> list[Track]:
    return [_track(well, title, names) for title, names in _FAMILIES.items() if well.has(names[0])]


def as_drawn(samples: pd.DataFrame) -> pd.DataFrame:
    drawn = [name for names in _FAMILIES.values() for name in names if name in samples]
    return samples.assign(**{name: -samples[name] for name in drawn}) if drawn else samples


def _track(well: WellResults, title: str, names: tuple[str, ...]) -> Track:
    scale = _scale(well, names)
    inks = (INK, FLUID_INKS[well.field.hydrocarbon], FLUID_INKS["water"])
    curves = (
        Curve(name, f"-{name.upper()}", "Ω·m", scale, ink)
        for name, ink in zip(names, inks, strict=True)
        if well.has(name)
    )
    return Track(title, 2.6, tuple(curves))


def _scale(well: WellResults, names: tuple[str, ...]) -> TrackScale:
    """Whole decades that hold the net rock's values: other rock must not set the scale."""
    values = -np.array([well.values(name)[well.values("net") == 1] for name in names])
    values = values[np.isfinite(values) & (values > 0)]
    lowest, highest = np.log10(np.percentile(values, [1, 99])) if values.size else (0, 4)
    first = math.floor(lowest)
    return TrackScale(
        10.0**first, 10.0 ** min(max(math.ceil(highest), first + 2), first + _MOST_DECADES), log=True
    )
