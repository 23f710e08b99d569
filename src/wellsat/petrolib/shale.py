"""Shale volume from the gamma-ray index. Every transform maps 0 to 0, 1 to about 1, and NaN to NaN."""

from collections.abc import Callable

import numpy as np

from wellsat.petrolib.arrays import Floats

END_POINT_PERCENTILES = (5, 95)


def gamma_ray_index(gr: Floats, gr_clean: float, gr_shale: float) -> Floats:
    """IGR = (GR - clean) / (shale - clean), held within 0 to 1."""
    return np.clip((gr - gr_clean) / (gr_shale - gr_clean), 0, 1)


def pick_end_points(gr: Floats) -> tuple[float, float]:
    """Clean and shale gamma ray as the 5th and 95th percentiles; NaN where there is no reading."""
    logged = gr[np.isfinite(gr)]
    clean, shale = np.percentile(logged, END_POINT_PERCENTILES) if logged.size else (np.nan, np.nan)
    return float(clean), float(shale)


def linear(index: Floats) -> Floats:
    """Vsh = IGR, the upper bound of the other transforms."""
    return index


def larionov_old(index: Floats) -> Floats:
    """Vsh = 0.33 (2^(2 IGR) - 1), Larionov (1969) for pre-Tertiary rock."""
    return 0.33 * (2 ** (2 * index) - 1)


def larionov_young(index: Floats) -> Floats:
    """Vsh = 0.083 (2^(3.7 IGR) - 1), Larionov (1969) for Tertiary rock."""
    return 0.083 * (2 ** (3.7 * index) - 1)


def clavier(index: Floats) -> Floats:
    """Vsh = 1.7 - sqrt(3.38 - (IGR + 0.7)^2), Clavier et al. (1971)."""
    return np.clip(1.7 - np.sqrt(3.38 - (index + 0.7) ** 2), 0, 1)


def stieber(index: Floats) -> Floats:
    """Vsh = IGR / (3 - 2 IGR), Stieber (1970)."""
    return index / (3 - 2 * index)


SHALE_METHODS: dict[str, Callable[[Floats], Floats]] = {
    "linear": linear,
    "larionov_old": larionov_old,
    "larionov_young": larionov_young,
    "clavier": clavier,
    "stieber": stieber,
}
