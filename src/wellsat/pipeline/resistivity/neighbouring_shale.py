"""The end points of the shaly-sand models, read from a well's own logs."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.shale import gamma_ray_index
from wellsat.pipeline.stage import WellInputs, Zone

SHALE_INDEX = 0.8
_LEAST_SAMPLES = 5
_NEAREST_SAMPLES = 50
_CLEAN_SAND_VSH = 0.2
_PLAUSIBLE_POROSITY = (0.005, 0.5)


class Reading(NamedTuple):
    value: float
    top_md: float
    base_md: float


def end_points(inputs: WellInputs, zone: Zone) -> dict[str, Reading | None]:
    """rsh, shale_porosity and sand_porosity; None where the logs do not show them."""
    md, sound = inputs.curve("md"), ~inputs.curve("bad_hole")
    top, base = md[zone.mask][[0, -1]]
    distance = np.maximum(np.maximum(top - md, md - base), 0)
    shale = (
        sound
        & (distance <= zone.settings.saturation.shale_window)
        & (_shaliness(inputs, zone) >= SHALE_INDEX)
    )
    matrix = zone.settings.porosity.matrix_density
    return {
        "rsh": _nearest(inputs.curve("rt"), shale, distance, md),
        # The neutron reads the clay's own hydrogen too, so only density gives a shale's porosity.
        "shale_porosity": _plausible(
            _nearest((matrix - inputs.curve("rhob")) / (matrix - 1), shale, distance, md)
        ),
        "sand_porosity": _plausible(_cleanest(inputs, zone.mask & sound & inputs.curve("net"))),
    }


def _shaliness(inputs: WellInputs, zone: Zone) -> Floats:
    """Also outside the zone, where the porosity stage gives no Vsh."""
    picked = inputs.required("porosity").facts["zones"][zone.name]
    if picked["gr_shale"] is None:
        return inputs.curve("vsh_given")
    gr = inputs.curve("gr_normalised" if "gr_normalised" in inputs.arrow_curves else "gr")
    return gamma_ray_index(gr, picked["gr_clean"], picked["gr_shale"])


def _nearest(values: Floats, shale: Mask, distance: Floats, md: Floats) -> Reading | None:
    rows = np.flatnonzero(shale & np.isfinite(values))
    if len(rows) > _NEAREST_SAMPLES:
        rows = rows[distance[rows] <= np.partition(distance[rows], _NEAREST_SAMPLES)[_NEAREST_SAMPLES]]
    return _median(values, rows, md)


def _cleanest(inputs: WellInputs, reservoir: Mask) -> Reading | None:
    vsh = inputs.curve("vsh")
    rows = np.flatnonzero(reservoir & (vsh <= _CLEAN_SAND_VSH))
    if len(rows) > _NEAREST_SAMPLES:
        rows = rows[vsh[rows] <= np.quantile(vsh[rows], 0.25)]
    return _median(inputs.curve("phi"), rows, inputs.curve("md"))


def _median(values: Floats, rows: np.ndarray, md: Floats) -> Reading | None:
    if len(rows) < _LEAST_SAMPLES:
        return None
    return Reading(float(np.median(values[rows])), float(md[rows[0]]), float(md[rows[-1]]))


def _plausible(porosity: Reading | None) -> Reading | None:
    low, high = _PLAUSIBLE_POROSITY
    return porosity if porosity and low <= porosity.value <= high else None
