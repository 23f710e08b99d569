"""The little that the field page knows of each well: where it is, and its column in a section."""

from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.report.results import WellResults

Outline = dict[str, Any]

# In rising priority: where a cell holds several, a thin pay bed or a hole that doubles back, the last shows.
FLUID_LETTERS = {"unknown": "u", "tight": "x", "water": "w", "transition": "t", "oil": "o", "gas": "g"}
_FLUID_CELLS = 400
_GAMMA_CELLS = 160
_GAMMA_LEVELS = "0123456789abcdefghijklmnopqrstuvwxyz"  # assets/section.js reads them in base 36


def outline(well: WellResults) -> Outline:
    """Of a fixed size however long the log is. It has no column where no zone has a TVDSS."""
    zoned = well.curves[well.curves["zone"].notna() & well.curves["tvdss"].notna()]
    place = {"east": _middle(zoned, "east"), "north": _middle(zoned, "north")}
    if zoned.empty or zoned["tvdss"].max() == zoned["tvdss"].min():
        return place
    top, base = float(zoned["tvdss"].min()), float(zoned["tvdss"].max())
    down = ((zoned["tvdss"] - top) / (base - top)).to_numpy()
    tops = zoned.groupby("zone", sort=False)["tvdss"].min()
    return place | {
        "top": round(top, 2),
        "base": round(base, 2),
        "zones": [[zone, round(depth, 1)] for zone, depth in tops.items()],
        "fluids": _fluids(zoned, down),
        "gamma": _gamma(zoned["gr"].to_numpy(float), down),
    }


def _middle(samples: pd.DataFrame, column: str) -> float | None:
    known = samples[column].dropna() if column in samples else []
    return round(float(np.median(known)), 1) if len(known) else None


def _cells(down: Floats, count: int) -> np.ndarray:
    return np.minimum((down * count).astype(int), count - 1)


def _cell_count(down: Floats, most: int) -> int:
    """No finer than the log, or cells between samples would be left blank."""
    return max(min(most, int(1 / max(np.percentile(np.abs(np.diff(down)), 95), 1e-9) / 1.2)), 1)


def _fluids(samples: pd.DataFrame, down: Floats) -> str:
    priority = pd.Index(list(FLUID_LETTERS)).get_indexer(samples["fluid"]) + 1
    shown = np.zeros(_cell_count(down, _FLUID_CELLS), dtype=int)
    np.maximum.at(shown, _cells(down, len(shown)), priority)
    return "".join(np.array([" ", *FLUID_LETTERS.values()])[shown])


def _gamma(gr: Floats, down: Floats) -> str:
    """Scaled to the well's own range; a space where there is no reading."""
    known = np.isfinite(gr)
    if not known.any():
        return ""
    count = _cell_count(down, _GAMMA_CELLS)
    cells = _cells(down[known], count)
    samples = np.bincount(cells, minlength=count)
    mean = np.bincount(cells, gr[known], minlength=count) / np.maximum(samples, 1)
    levels = np.clip(mean / max(mean.max(), 1e-9), 0, 1) * (len(_GAMMA_LEVELS) - 1)
    return "".join(np.where(samples > 0, np.array(list(_GAMMA_LEVELS))[levels.round().astype(int)], " "))
