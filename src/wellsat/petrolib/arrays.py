"""Array types, and the few operations on sampled logs that every subject needs."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

FOOT = 0.3048
METRES_PER = {"m": 1.0, "ft": FOOT}


def runs(mask: Mask) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Starts and (exclusive) stops of each unbroken run of True.

    >>> [part.tolist() for part in runs(np.array([True, True, False, True]))]
    [[0, 3], [2, 4]]
    """
    padded = np.zeros(len(mask) + 2, bool)
    padded[1:-1] = mask
    edges = np.flatnonzero(padded[1:] != padded[:-1])
    return edges[::2], edges[1::2]
