"""Whether the porosity from the logs agrees with the well's own core."""

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.shift import correlation
from wellsat.petrolib.findings import Finding

# Core porosity is total, and in shale the logs' need not be.
MAX_VSH = 0.5
MIN_PLUGS = 5
POROUS = 0.08
MIN_CORRELATION = 0.3
MIN_PLUGS_TO_CORRELATE = 30
# Core that varies less than this has little for a log to follow.
MIN_CORE_SPREAD = 0.04


def porosity_bias(log_phi: Floats, core_phi: Floats) -> float:
    """The median of log minus core porosity.

    Parameters
    ----------
    log_phi, core_phi : ndarray
        Porosity of the logs and of the core at each plug, v/v.

    Returns
    -------
    float
        The bias, v/v; NaN for fewer than five plugs.

    Notes
    -----
    It is taken over porosities of 0.08 or more where there are enough: in tight rock even a bad log reads
    near zero.

    Examples
    --------
    >>> round(porosity_bias(np.full(5, 0.22), np.full(5, 0.20)), 3)
    0.02
    """
    difference = log_phi - core_phi
    for chosen in ((log_phi + core_phi) / 2 >= POROUS, np.isfinite(difference)):
        if chosen.sum() >= MIN_PLUGS:
            return float(np.median(difference[chosen]))
    return np.nan


def check_porosity(
    md: Floats, log_phi: Floats, core_phi: Floats, *, tolerance: float = 0.05
) -> list[Finding]:
    """A warning if log porosity is off the core's, or does not follow it at all.

    Parameters
    ----------
    md : ndarray
        Log depth of each plug, m.
    log_phi, core_phi : ndarray
        Porosity of the logs and of the core at each plug, v/v.
    tolerance : float
        The largest `porosity_bias` that passes, v/v.

    Returns
    -------
    list of Finding
        The warning, or nothing.

    Notes
    -----
    A correlation below 0.3 is warned of only where there are 30 plugs and the core varies.

    Examples
    --------
    >>> [found.severity for found in check_porosity(np.arange(5.0), np.full(5, 0.1), np.full(5, 0.2))]
    ['warning']
    """
    both = np.isfinite(log_phi) & np.isfinite(core_phi)
    md, log_phi, core_phi = md[both], log_phi[both], core_phi[both]
    bias, r = porosity_bias(log_phi, core_phi), correlation(log_phi, core_phi)
    if abs(bias) > tolerance:
        side = "below" if bias < 0 else "above"
        fault = f"log porosity reads {100 * abs(bias):.0f} porosity units {side} core porosity"
    elif len(md) >= MIN_PLUGS_TO_CORRELATE and core_phi.std() > MIN_CORE_SPREAD and r < MIN_CORRELATION:
        fault = f"log porosity does not follow core porosity (correlation {r:.2f})"
    else:
        return []
    return [
        Finding(
            "warning",
            f"The logs disagree with core: {fault}, over {len(md)} core samples.",
            "Kept, so porosity and Sw are in doubt in this well. Check the density and neutron logs, "
            "the [porosity] settings and the core's depths.",
            curve="phi",
            top_md=float(md.min()),
            base_md=float(md.max()),
        )
    ]
