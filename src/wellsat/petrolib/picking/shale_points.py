"""The readings of a zone's shale and of its clean sand, from the well's own logs."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, quantile
from wellsat.petrolib.porosity import MATRIX_DENSITY
from wellsat.petrolib.shale import pick_end_points

NEIGHBOURHOOD = 100.0  # metres either side of a zone, in which its shale is looked for
SHALE_INDEX = 0.8  # the gamma-ray index from which rock counts as shale
USUAL_SHALE = {"rhob": 2.45, "nphi": 0.33, "dt": 95.0}
_LEAST_GR_CONTRAST = 50.0  # API; with less, the hottest rock of a log is no shale
_LEAST_SAMPLES = 5
_NEAREST_SAMPLES = 50
_CLEAN_SAND_VSH = 0.2
_PLAUSIBLE_POROSITY = (0.005, 0.5)


class LogPoint(NamedTuple):
    """A median, and the depths between which its samples lie."""

    value: float
    top_md: float
    base_md: float


def gamma_ray_end_points(gr: Floats, clean: float | None, shale: float | None) -> tuple[float, float, bool]:
    """Those of the two that are not given, and whether the log had the contrast to show them."""
    low, high = pick_end_points(gr)
    low, high = low if clean is None else clean, high if shale is None else shale
    if high - low >= _LEAST_GR_CONTRAST:
        return low, high, True
    if shale is None:
        return low, low + _LEAST_GR_CONTRAST, False
    return max(high - _LEAST_GR_CONTRAST, min(0.0, high - 1)), high, False


def distance_from(zone: Mask, md: Floats) -> Floats:
    """Along hole, and 0 from the zone's top to its base."""
    top, base = md[zone][[0, -1]]
    return np.maximum(np.maximum(top - md, md - base), 0)


def nearest_shale(values: Floats, shale: Mask, distance: Floats, md: Floats) -> LogPoint | None:
    rows = np.flatnonzero(shale & np.isfinite(values))
    if len(rows) > _NEAREST_SAMPLES:
        rows = rows[distance[rows] <= np.partition(distance[rows], _NEAREST_SAMPLES)[_NEAREST_SAMPLES]]
    return _median(values, rows, md)


def shale_porosity(rhob: Floats, matrix: float, shale: Mask, distance: Floats, md: Floats) -> LogPoint | None:
    """The neutron reads the clay's own hydrogen too, so only density gives a shale's porosity."""
    return _plausible(nearest_shale((matrix - rhob) / (matrix - 1), shale, distance, md))


def sand_porosity(phi: Floats, vsh: Floats, reservoir: Mask, md: Floats) -> LogPoint | None:
    rows = np.flatnonzero(reservoir & (vsh <= _CLEAN_SAND_VSH))
    if len(rows) > _NEAREST_SAMPLES:
        rows = rows[vsh[rows] <= quantile(vsh[rows], 0.25)]
    return _plausible(_median(phi, rows, md))


def typical_shale(rt: Floats, rhob: Floats, shale: Mask) -> dict[str, float]:
    """Those of `rsh` and `shale_porosity` that a well shows, for one that has no shale to borrow."""
    anywhere = np.zeros(len(rt))
    points = {
        "rsh": nearest_shale(rt, shale, anywhere, anywhere),
        "shale_porosity": shale_porosity(rhob, MATRIX_DENSITY["sandstone"], shale, anywhere, anywhere),
    }
    return {name: point.value for name, point in points.items() if point}


def _median(values: Floats, rows: np.ndarray, md: Floats) -> LogPoint | None:
    if len(rows) < _LEAST_SAMPLES:
        return None
    return LogPoint(quantile(values[rows], 0.5), float(md[rows[0]]), float(md[rows[-1]]))


def _plausible(porosity: LogPoint | None) -> LogPoint | None:
    low, high = _PLAUSIBLE_POROSITY
    return porosity if porosity and low <= porosity.value <= high else None
