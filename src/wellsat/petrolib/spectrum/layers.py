"""The spectrum of a set of samples, and the layers that it is taken over."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, runs

MIN_SAMPLES = 5


class Spectrum(NamedTuple):
    """Of sqrt(Rwa), in sqrt(ohm.m)."""

    mean: float
    deviation: float
    minimum: float
    maximum: float


def water_spectrum(rwa: Floats) -> Spectrum:
    """The water spectrum of one layer, or of several tested together.

    Parameters
    ----------
    rwa : array_like
        Apparent water resistivity of its samples, ohm.m.

    Returns
    -------
    Spectrum
        Mean, standard deviation, minimum and maximum of sqrt(Rwa).

    Notes
    -----
    It needs no Rw. All NaN for fewer than five valid samples.

    References
    ----------
    Wang et al. (2024), on the water spectrum, section 3.

    Examples
    --------
    >>> water_spectrum(np.array([1.0, 1.0, 4.0, 9.0, 9.0, np.nan]))
    Spectrum(mean=2.0, deviation=1.0, minimum=1.0, maximum=3.0)
    """
    root = np.sqrt(rwa[np.isfinite(rwa) & (rwa > 0)])
    if len(root) < MIN_SAMPLES:
        return Spectrum(np.nan, np.nan, np.nan, np.nan)
    return Spectrum(float(root.mean()), float(root.std(ddof=1)), float(root.min()), float(root.max()))


def reservoir_layers(md: Floats, net: Mask, *, min_thickness: float, max_thickness: float) -> list[slice]:
    """Unbroken runs of reservoir rock. One thicker than `max_thickness` is cut into equal parts.

    >>> md = np.arange(12.0)
    >>> [(s.start, s.stop) for s in reservoir_layers(md, md != 1, min_thickness=2, max_thickness=5)]
    [(2, 7), (7, 12)]
    """
    layers = []
    for start, stop in zip(*runs(net), strict=True):
        thickness = md[stop - 1] - md[start]
        if thickness >= min_thickness:
            parts = max(1, int(np.ceil(thickness / max_thickness)))
            cuts = np.searchsorted(md, md[start] + thickness * np.arange(parts) / parts).tolist()
            layers += [slice(a, b) for a, b in zip(cuts, [*cuts[1:], int(stop)], strict=True) if b > a]
    return layers
