"""Shale volume from the gamma-ray index. Every transform maps 0 to 0, 1 to about 1, and NaN to NaN."""

from collections.abc import Callable

import numpy as np

from wellsat.petrolib.arrays import Floats, keeps_index

END_POINT_PERCENTILES = (5, 95)


@keeps_index
def gamma_ray_index(gr: Floats, gr_clean: Floats | float, gr_shale: Floats | float) -> Floats:
    """Where the gamma ray lies between clean rock and shale.

    ::

        IGR = (GR - clean) / (shale - clean)

    Parameters
    ----------
    gr : array_like
        Gamma ray, API.
    gr_clean : float or array_like
        Gamma ray of clean rock, API.
    gr_shale : float or array_like
        Gamma ray of shale, API; above `gr_clean`.

    Returns
    -------
    ndarray
        The index, held within 0 to 1.

    Notes
    -----
    Mica, feldspar and uranium raise it as clay does.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(gamma_ray_index(45.0, 20.0, 120.0)), 3)
    0.25
    """
    return np.clip((gr - gr_clean) / (gr_shale - gr_clean), 0, 1)


def pick_end_points(gr: Floats) -> tuple[float, float]:
    """Clean and shale gamma ray, as the 5th and 95th percentiles.

    Parameters
    ----------
    gr : array_like
        Gamma ray, API.

    Returns
    -------
    tuple of float
        Both in API; NaN if nothing was logged.

    Examples
    --------
    >>> pick_end_points(np.arange(20.0, 121.0))
    (25.0, 115.0)
    """
    logged = gr[np.isfinite(gr)]
    clean, shale = np.percentile(logged, END_POINT_PERCENTILES) if logged.size else (np.nan, np.nan)
    return float(clean), float(shale)


@keeps_index
def linear(index: Floats) -> Floats:
    """Shale volume as the gamma-ray index itself.

    ::

        Vsh = IGR

    Parameters
    ----------
    index : array_like
        Gamma-ray index, from 0 to 1.

    Returns
    -------
    ndarray
        Shale volume, v/v.

    Notes
    -----
    It is the upper bound of the other transforms.

    References
    ----------
    Ellis and Singer (2007), Well Logging for Earth Scientists, doi:10.1007/978-1-4020-4602-5.

    Examples
    --------
    >>> round(float(linear(0.5)), 3)
    0.5
    """
    return index


@keeps_index
def larionov_old(index: Floats) -> Floats:
    """Shale volume of older rock.

    ::

        Vsh = 0.33 (2^(2 IGR) - 1)

    Parameters
    ----------
    index : array_like
        Gamma-ray index, from 0 to 1.

    Returns
    -------
    ndarray
        Shale volume, v/v.

    Notes
    -----
    For consolidated, pre-Tertiary rock.

    References
    ----------
    Larionov (1969), Borehole Radiometry, Nedra, Moscow.

    Examples
    --------
    >>> round(float(larionov_old(0.5)), 3)
    0.33
    """
    return 0.33 * (2 ** (2 * index) - 1)


@keeps_index
def larionov_young(index: Floats) -> Floats:
    """Shale volume of young rock.

    ::

        Vsh = 0.083 (2^(3.7 IGR) - 1)

    Parameters
    ----------
    index : array_like
        Gamma-ray index, from 0 to 1.

    Returns
    -------
    ndarray
        Shale volume, v/v.

    Notes
    -----
    For unconsolidated, Tertiary rock.

    References
    ----------
    Larionov (1969), Borehole Radiometry, Nedra, Moscow.

    Examples
    --------
    >>> round(float(larionov_young(0.5)), 3)
    0.216
    """
    return 0.083 * (2 ** (3.7 * index) - 1)


@keeps_index
def clavier(index: Floats) -> Floats:
    """Shale volume by Clavier's transform.

    ::

        Vsh = 1.7 - sqrt(3.38 - (IGR + 0.7)^2)

    Parameters
    ----------
    index : array_like
        Gamma-ray index, from 0 to 1.

    Returns
    -------
    ndarray
        Shale volume, v/v.

    Notes
    -----
    Empirical; close to Larionov's for older rock.

    References
    ----------
    Clavier, Hoyle and Meunier (1971), J. Pet. Tech. 23, doi:10.2118/2658-A-PA.

    Examples
    --------
    >>> round(float(clavier(0.5)), 3)
    0.307
    """
    return np.clip(1.7 - np.sqrt(3.38 - (index + 0.7) ** 2), 0, 1)


@keeps_index
def stieber(index: Floats) -> Floats:
    """Shale volume by Stieber's transform.

    ::

        Vsh = IGR / (3 - 2 IGR)

    Parameters
    ----------
    index : array_like
        Gamma-ray index, from 0 to 1.

    Returns
    -------
    ndarray
        Shale volume, v/v.

    Notes
    -----
    Empirical, for young sands.

    References
    ----------
    Stieber (1970), SPE 2961, doi:10.2118/2961-MS.

    Examples
    --------
    >>> round(float(stieber(0.5)), 3)
    0.25
    """
    return index / (3 - 2 * index)


SHALE_METHODS: dict[str, Callable[[Floats], Floats]] = {
    "linear": linear,
    "larionov_old": larionov_old,
    "larionov_young": larionov_young,
    "clavier": clavier,
    "stieber": stieber,
}
