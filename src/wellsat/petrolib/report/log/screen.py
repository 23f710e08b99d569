"""The log as the data that assets/log.js draws."""

import base64
from dataclasses import asdict, replace
from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.report.log.model import Log, Track
from wellsat.petrolib.report.log.thinning import thin
from wellsat.petrolib.report.style import ink_on

MOST_INTERPRETED = 12_000
_MOST_ABOVE_OR_BELOW = 2_000


def log_data(log: Log) -> dict[str, Any]:
    start, stop = np.searchsorted(log.samples["md"], log.interpreted)
    parts = (
        (log.samples.iloc[:start], _MOST_ABOVE_OR_BELOW),
        (log.samples.iloc[start:stop], MOST_INTERPRETED),
        (log.samples.iloc[stop:], _MOST_ABOVE_OR_BELOW),
    )
    samples = pd.concat([thin(part, most) for part, most in parts])
    return {
        "unit": log.depth_unit,
        "interpreted": log.interpreted,
        "main_pay": log.main_pay,
        "thinned": [part["md"].iloc[[0, -1]].tolist() for part, most in parts if len(part) > most],
        "columns": {name: _packed(samples[name]) for name in samples},
        "tracks": [track_data(track) for track in log.tracks],
        "markers": [asdict(marker) for marker in log.markers],
    }


def track_data(track: Track) -> dict[str, Any]:
    bands = [vars(band) | {"ink": ink_on(band.colour)} for band in track.bands]  # asdict is slow on thousands
    return asdict(replace(track, bands=())) | {"bands": bands, "grid": track.grid(), "legend": track.legend()}


def _packed(values: pd.Series) -> str:
    with np.errstate(over="ignore"):
        return base64.b64encode(values.to_numpy().astype("<f4").tobytes()).decode()
