"""The little that the field page knows of each well: where it is, and its column in a section."""

from typing import Any

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.report.results import WellResults

Outline = dict[str, Any]

# In rising priority: where a cell holds several, a thin pay bed or a hole that doubles back, the last shows.
FLUID_LETTERS = {"unknown": "u", "tight": "x", "water": "w", "transition": "t", "oil": "o", "gas": "g"}
_FLUID_CELLS = 400
_GAMMA_CELLS = 160
_GAMMA_LEVELS = "0123456789abcdefghijklmnopqrstuvwxyz"  # assets/section.js reads them in base 36


def outline(well: WellResults) -> Outline:
    """Of a fixed size however long the log is. It has no column where no zone has a TVDSS."""
    zoned = well.zoned & np.isfinite(well.values("tvdss"))
    place = {axis: _middle(well.values(axis)[zoned]) for axis in ("east", "north")}
    tvdss = well.values("tvdss")[zoned]
    if not len(tvdss) or tvdss.max() == tvdss.min():
        return place
    top, base = float(tvdss.min()), float(tvdss.max())
    down = (tvdss - top) / (base - top)
    zones = {name: tvdss[mask[zoned]] for name, mask in well.masks("zone").items()}
    return place | {
        "top": round(top, 2),
        "base": round(base, 2),
        "zones": [[name, round(float(depths.min()), 1)] for name, depths in zones.items() if len(depths)],
        "fluids": _fluids({name: mask[zoned] for name, mask in well.masks("fluid").items()}, down),
        "gamma": _gamma(well.values("gr")[zoned], down),
    }


def _middle(values: Floats) -> float | None:
    known = values[np.isfinite(values)]
    return round(float(np.median(known)), 1) if len(known) else None


def _cells(down: Floats, count: int) -> np.ndarray:
    return np.minimum((down * count).astype(int), count - 1)


def _cell_count(down: Floats, most: int) -> int:
    """No finer than the log, or cells between samples would be left blank."""
    return max(min(most, int(1 / max(np.percentile(np.abs(np.diff(down)), 95), 1e-9) / 1.2)), 1)


def _fluids(fluids: dict[str, Mask], down: Floats) -> str:
    shown = np.full(_cell_count(down, _FLUID_CELLS), " ")
    for name, letter in FLUID_LETTERS.items():
        if name in fluids:
            shown[_cells(down[fluids[name]], len(shown))] = letter
    return "".join(shown)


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
