"""Fewer samples for the screen, with every peak and trough kept, so that thin beds stay visible."""

import math

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats

_DEPTHS = ("md", "tvdss")


def thin(samples: pd.DataFrame, most: int) -> pd.DataFrame:
    """At most `most` rows. Each run of samples gives two: every curve's extremes, in the order they came.

    >>> thin(pd.DataFrame({"md": np.arange(8.0), "rt": [1.0, 1, 90, 1, 5, 2, 2, 2]}), 4).to_dict("list")
    {'md': [0.0, 3.0, 4.0, 7.0], 'rt': [1.0, 90.0, 5.0, 2.0]}
    """
    count = len(samples)
    if count <= most:
        return samples
    size = math.ceil(count / (most // 2))
    starts = np.arange(0, count, size)
    ends = np.column_stack([starts, np.minimum(starts + size, count) - 1]).ravel()
    columns = {name: samples[name].to_numpy(float) for name in samples}
    return pd.DataFrame(
        {
            name: values[ends] if name in _DEPTHS else _extremes(values, size)
            for name, values in columns.items()
        }
    )


def _extremes(values: Floats, size: int) -> Floats:
    runs = np.pad(values, (0, -len(values) % size), constant_values=np.nan).reshape(-1, size)
    missing = np.isnan(runs)
    lowest = np.where(missing, np.inf, runs).argmin(axis=1)
    highest = np.where(missing, -np.inf, runs).argmax(axis=1)
    return np.take_along_axis(runs, np.sort(np.column_stack([lowest, highest]), axis=1), axis=1).ravel()
