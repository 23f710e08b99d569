"""Fewer samples for the screen, with every peak and trough kept, so that thin beds stay visible."""

import math
from collections.abc import Mapping

import numpy as np

from wellsat.petrolib.arrays import Floats

_DEPTHS = ("md", "tvdss")


def thin(curves: Mapping[str, Floats], most: int) -> Mapping[str, Floats]:
    """At most `most` samples. Each run of them gives two: every curve's extremes, in the order they came.

    >>> thin({"md": np.arange(8.0), "rt": np.array([1.0, 1, 90, 1, 5, 2, 2, 2])}, 4)
    {'md': array([0., 3., 4., 7.]), 'rt': array([ 1., 90.,  5.,  2.])}
    """
    count = len(curves["md"])
    if count <= most:
        return curves
    size = math.ceil(count / (most // 2))
    starts = np.arange(0, count, size)
    ends = np.column_stack([starts, np.minimum(starts + size, count) - 1]).ravel()
    return {
        name: values[ends] if name in _DEPTHS else _extremes(values, size) for name, values in curves.items()
    }


def _extremes(values: Floats, size: int) -> Floats:
    """All the runs go down together, a sample at a time: they are many, and short."""
    first, *later = np.append(values, np.full(-len(values) % size, np.nan)).reshape(-1, size).T
    lowest, highest, highest_last = first, first, np.zeros(len(first), bool)
    for sample in later:
        highest_last = (highest_last & ~(sample < lowest)) | (sample > highest)
        lowest, highest = np.fmin(lowest, sample), np.fmax(highest, sample)
    return np.where(highest_last, [lowest, highest], [highest, lowest]).T.ravel()
