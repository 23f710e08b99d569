"""The block shift that best lays core porosity on log porosity."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.matching import log_at

STEP = 0.05  # m
MIN_PLUGS = 10
MIN_CORRELATION = 0.5
# In standard errors of Fisher's z. The first is high because the best of many trial shifts is taken.
MIN_SIGNIFICANCE = 3.5
MIN_GAIN = 2.0


@dataclass(frozen=True)
class DepthShift:
    """`shift` (m) is to be added to the core's depths: 0 if they fit as they are, None if nothing fits."""

    shift: float | None
    correlation: float
    correlation_shifted: float


def correlation(first: Floats, second: Floats) -> float:
    """Pearson's r over the pairs that have both values; NaN if they are too few or one is constant."""
    both = np.isfinite(first) & np.isfinite(second)
    if both.sum() < MIN_PLUGS or min(np.ptp(first[both]), np.ptp(second[both])) < 1e-9:
        return np.nan
    return float(np.corrcoef(first[both], second[both])[0, 1])


def propose_shift(
    md: Floats, log: Floats, core_md: Floats, core: Floats, *, max_shift: float = 3.0
) -> DepthShift:
    """The block shift of the core that maximises its correlation with a log.

    Parameters
    ----------
    md, log : ndarray
        The log's depths (m, ascending) and its values, usually porosity.
    core_md, core : ndarray
        The plugs' reported depths (m) and the same quantity on them.
    max_shift : float
        How far to search either way, m.

    Returns
    -------
    DepthShift
        The shift to add to `core_md`, with the correlations before and after.

    Notes
    -----
    It needs ten plugs. A shift is proposed only where its correlation is beyond chance, is clearly better
    than that at the reported depths, and peaks inside the range searched.

    Examples
    --------
    >>> md = np.arange(1000.0, 1040.0, 0.1)
    >>> phi = 0.2 + 0.05 * np.sin(md) + 0.03 * np.sin(2.7 * md)
    >>> propose_shift(md, phi, md[100:300:5] - 1.5, phi[100:300:5]).shift
    1.5
    """
    measured = np.isfinite(core_md) & np.isfinite(core)
    core_md, core = core_md[measured], core[measured]
    steps = max(1, round(max_shift / STEP))
    shifts = np.arange(-steps, steps + 1) * STEP
    read = log_at(md, log, (core_md + shifts[:, None]).ravel()).reshape(len(shifts), -1)
    counts = np.isfinite(read).sum(axis=1)
    correlations = np.array([correlation(core, row) for row in read])
    unshifted = float(correlations[steps])
    # A shift must not win by pushing the awkward plugs off the end of the log.
    correlations[counts < 0.75 * counts.max()] = np.nan
    if np.isnan(correlations).all():
        return DepthShift(None, unshifted, np.nan)

    best = int(np.nanargmax(correlations))
    peak = float(correlations[best])
    z_peak, z_unshifted = np.arctanh(np.clip([peak, unshifted], -0.999, 0.999)) * np.sqrt(counts[best] - 3)
    if peak < MIN_CORRELATION or z_peak < MIN_SIGNIFICANCE:
        return DepthShift(None, unshifted, peak)
    if z_peak - z_unshifted < MIN_GAIN or peak - unshifted < 0.05:
        return DepthShift(0.0, unshifted, unshifted)
    if best in (0, len(shifts) - 1):
        return DepthShift(None, unshifted, peak)
    return DepthShift(round(float(shifts[best]), 6), unshifted, peak)
