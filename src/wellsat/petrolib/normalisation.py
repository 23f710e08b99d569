"""Gamma-ray normalisation: a gain and an offset that give each well's log the field's distribution."""

from collections.abc import Callable, Sequence

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import FitError

Anchors = tuple[float, float]

MIN_SAMPLES = 50
MIN_SPREAD = 1.0  # API units


def _percentiles(gr: Floats, low: float, high: float) -> Anchors:
    lower, upper = np.percentile(gr, [low, high])
    return float(lower), float(upper)


def _mean_deviation(gr: Floats, low: float, high: float) -> Anchors:
    return float(gr.mean() - gr.std()), float(gr.mean() + gr.std())


METHODS: dict[str, Callable[[Floats, float, float], Anchors]] = {
    "percentiles": _percentiles,
    "mean_deviation": _mean_deviation,
}


def anchors(gr: Floats, method: str = "percentiles", *, low: float = 5, high: float = 95) -> Anchors:
    """Two readings that stand for the same rock in every well. `low` and `high` are percentiles."""
    gr = gr[np.isfinite(gr)]
    if len(gr) < MIN_SAMPLES:
        raise FitError(f"it has {len(gr)} samples, and {MIN_SAMPLES} are needed")
    lower, upper = METHODS[method](gr, low, high)
    if upper - lower < MIN_SPREAD:
        raise FitError("it is almost constant")
    return lower, upper


def field_anchors(wells: Sequence[Anchors]) -> Anchors:
    """The median over wells, so that neither a long log nor a bad one sets the target."""
    lower, upper = np.median(wells, axis=0)
    return float(lower), float(upper)


def gain(own: Anchors, target: Anchors) -> float:
    return (target[1] - target[0]) / (own[1] - own[0])


def normalise(gr: Floats, own: Anchors, target: Anchors) -> Floats:
    """The linear map that takes a well's anchors to the target's.

    >>> normalise(np.array([30.0, 90.0, 150.0]), own=(30, 150), target=(20, 100))
    array([ 20.,  60., 100.])
    """
    return target[0] + (gr - own[0]) * gain(own, target)
