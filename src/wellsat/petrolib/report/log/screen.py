"""The log as the data that assets/log.js draws."""

import base64
from typing import Any

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.report.log.model import Log, Track
from wellsat.petrolib.report.log.thinning import thin
from wellsat.petrolib.report.style import ink_on

MOST_INTERPRETED = 12_000
_MOST_ABOVE_OR_BELOW = 2_000


def log_data(log: Log) -> dict[str, Any]:
    curves = {name: values.to_numpy(float) for name, values in log.samples.items()}
    start, stop = np.searchsorted(curves["md"], log.interpreted)
    parts = (
        (0, start, _MOST_ABOVE_OR_BELOW),
        (start, stop, MOST_INTERPRETED),
        (stop, len(log.samples), _MOST_ABOVE_OR_BELOW),
    )
    thinned = [
        thin({name: each[first:end] for name, each in curves.items()}, most) for first, end, most in parts
    ]
    return {
        "unit": log.depth_unit,
        "interpreted": log.interpreted,
        "main_pay": log.main_pay,
        "thinned": [
            curves["md"][[first, end - 1]].tolist() for first, end, most in parts if end - first > most
        ],
        "columns": {name: _packed(np.concatenate([part[name] for part in thinned])) for name in curves},
        "tracks": [track_data(track) for track in log.tracks],
        "markers": log.markers,
    }


def track_data(track: Track) -> dict[str, Any]:
    bands = [band._asdict() | {"ink": ink_on(band.colour)} for band in track.bands]
    return vars(track) | {"bands": bands, "grid": track.grid(), "legend": track.legend()}


def _packed(values: Floats) -> str:
    with np.errstate(over="ignore"):
        return base64.b64encode(values.astype("<f4").tobytes()).decode()
