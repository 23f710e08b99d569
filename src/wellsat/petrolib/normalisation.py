"""Gamma-ray normalisation: a gain and an offset that give each well's log the field's distribution."""

from collections.abc import Callable, Sequence

import numpy as np

from wellsat.petrolib.arrays import Floats, keeps_index
from wellsat.petrolib.errors import FitError

# A tool's calibration is seldom out by more. Beyond it, the well's rock is more likely to differ.
MAX_GAIN = 1.5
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
    """Two gamma-ray values that stand for the same rock in every well.

    Parameters
    ----------
    gr : ndarray
        Gamma ray, gAPI; missing samples are left out.
    method : {"percentiles", "mean_deviation"}
        Two percentiles, or one standard deviation either side of the mean.
    low, high : float
        The percentiles, from 0 to 100.

    Returns
    -------
    tuple of float
        The lower and upper anchor, gAPI.

    Notes
    -----
    Every well must cross the same range of rock. Raises `FitError` for under 50 samples, or anchors less than
    1 gAPI apart.

    References
    ----------
    Shier (2004), Petrophysics 45(3), on normalising well logs.

    Examples
    --------
    >>> anchors(np.linspace(20.0, 120.0, 101))
    (25.0, 115.0)
    """
    gr = gr[np.isfinite(gr)]
    if len(gr) < MIN_SAMPLES:
        raise FitError(f"it has {len(gr)} samples, and {MIN_SAMPLES} are needed")
    lower, upper = METHODS[method](gr, low, high)
    if upper - lower < MIN_SPREAD:
        raise FitError("it is almost constant")
    return lower, upper


def field_anchors(wells: Sequence[Anchors]) -> Anchors:
    """The median over wells, so that neither a long log nor a bad one sets the target.

    Parameters
    ----------
    wells : sequence of (float, float)
        Each reference well's `anchors`, gAPI.

    Returns
    -------
    tuple of float
        The field's lower and upper anchor, gAPI.

    Examples
    --------
    >>> field_anchors([(20, 100), (24, 110), (60, 300)])
    (24.0, 110.0)
    """
    lower, upper = np.median(wells, axis=0)
    return float(lower), float(upper)


def gain(own: Anchors, target: Anchors) -> float:
    """The factor by which `normalise` stretches a well's gamma ray.

    Parameters
    ----------
    own, target : tuple of float
        The well's anchors and the field's, gAPI.

    Returns
    -------
    float
        The target's range over the well's own.

    Examples
    --------
    >>> gain(own=(30, 130), target=(20, 100))
    0.8
    """
    return (target[1] - target[0]) / (own[1] - own[0])


@keeps_index
def normalise(gr: Floats, own: Anchors, target: Anchors) -> Floats:
    """The linear map that takes a well's anchors to the target's.

    ::

        GRn = target_low + (GR - own_low) (target_high - target_low) / (own_high - own_low)

    Parameters
    ----------
    gr : array_like
        Gamma ray, gAPI.
    own, target : tuple of float
        The well's anchors and the field's, gAPI.

    Returns
    -------
    ndarray
        Normalised gamma ray, gAPI.

    Notes
    -----
    A well that is all clean sand would be stretched into shale: look at the `gain`.

    References
    ----------
    Shier (2004), Petrophysics 45(3), on normalising well logs.

    Examples
    --------
    >>> normalise(np.array([30.0, 90.0, 150.0]), own=(30, 150), target=(20, 100))
    array([ 20.,  60., 100.])
    """
    return target[0] + (gr - own[0]) * gain(own, target)
