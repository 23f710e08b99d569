"""Classes of pore structure, from the effective porosity index and the fractal dimension of plugs."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats, keeps_index
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir.capillary import Closure, closure_correction, intrusion_curve

CLASS_NAMES = ("I", "II", "III", "IV", "V", "VI")
MIN_PLUGS_PER_CLASS = 4
MIN_CLASS_SHARE = 0.2  # of the size that equal classes would have
MIN_POINTS = 4
# A single round cloud of plugs, cut in two, scores about 0.35.
MIN_SILHOUETTE = 0.45
# Before entry and in its last few per cent, a capillary curve is no power law.
FRACTAL_SATURATIONS = (0.05, 0.95)


class PlugClasses(NamedTuple):
    """`silhouette` runs up to 1 for classes that are far apart."""

    names: NDArray[np.str_]
    silhouette: float


@keeps_index
def effective_porosity_index(swi: Floats) -> Floats:
    """The share of the pores whose water can move.

    ::

        E = 1 - Swi

    Parameters
    ----------
    swi : array_like
        Irreducible water saturation, v/v.

    Returns
    -------
    ndarray
        E, v/v.

    Notes
    -----
    For Swi from 0 to 1.

    References
    ----------
    Wang et al. (2024), on rock classes, Eq. 5 and 6.

    Examples
    --------
    >>> effective_porosity_index(np.array([0.25]))
    array([0.75])
    """
    return 1 - swi


def fractal_dimension(pressure: Floats, mercury_saturation: Floats, *, closure: Closure = "auto") -> float:
    """The fractal dimension D of a plug's pores, by least squares on the logarithms of its MICP curve.

    ::

        Sw = (Pc / Pmin)^(D - 3)

    Parameters
    ----------
    pressure : array_like
        Mercury pressure, psia.
    mercury_saturation : array_like
        v/v.
    closure : {"auto", "none"} or float
        As for `closure_correction`.

    Returns
    -------
    float
        D, which is 2 to 3 in rock.

    Notes
    -----
    Fitted where Sw is 0.05 to 0.95; NaN with fewer than four points there.

    References
    ----------
    Wang et al. (2024), on rock classes, Eq. 7.

    Examples
    --------
    >>> pressure = np.geomspace(10, 1000, 20)
    >>> round(fractal_dimension(pressure, 1 - (pressure / 10) ** -0.4), 6)
    2.6
    """
    pressure, saturation = intrusion_curve(pressure, mercury_saturation)
    if len(pressure) < MIN_POINTS:
        return np.nan
    sw = 1 - closure_correction(pressure, saturation, closure)
    fractal = (sw > FRACTAL_SATURATIONS[0]) & (sw < FRACTAL_SATURATIONS[1])
    if fractal.sum() < MIN_POINTS:
        return np.nan
    return 3 + float(np.polyfit(np.log(pressure[fractal]), np.log(sw[fractal]), 1)[0])


def classify_plugs(index: Floats, dimension: Floats, classes: int = 2) -> PlugClasses:
    """Classes of pore structure, by k-means on standardised E and D.

    Parameters
    ----------
    index : array_like
        Effective porosity index E of each plug, v/v.
    dimension : array_like
        Fractal dimension D of each plug.
    classes : int
        How many, from 2 to 6.

    Returns
    -------
    PlugClasses
        Class I has the highest E. A plug that lacks E or D gets "".

    Notes
    -----
    Each class needs four plugs. A few plugs far from all others, such as cemented streaks, get no class:
    they would take one for themselves and leave the reservoir's own rocks in one.

    References
    ----------
    Wang et al. (2024), on rock classes, section 4.

    Examples
    --------
    >>> index = np.array([0.8, 0.81, 0.82, 0.83, 0.4, 0.41, 0.42, 0.43])
    >>> " ".join(classify_plugs(index, 3 - index / 2).names)
    'I I I I II II II II'
    """
    from sklearn.metrics import silhouette_score

    points = np.column_stack([index, dimension])
    kept = np.flatnonzero(np.isfinite(points).all(axis=1))
    while True:
        scaled, cluster = _cluster(points[kept], classes)
        sizes = np.bincount(cluster, minlength=classes)
        too_small = sizes < max(MIN_PLUGS_PER_CLASS, MIN_CLASS_SHARE * sizes.mean())
        if not too_small.any():
            break
        kept = kept[~too_small[cluster]]
    rank = np.argsort(np.argsort(-np.bincount(cluster, index[kept]) / sizes))
    names = np.full(len(index), "", np.array(CLASS_NAMES).dtype)
    names[kept] = np.array(CLASS_NAMES)[rank[cluster]]
    return PlugClasses(names, float(silhouette_score(scaled, cluster)))


def _cluster(points: Floats, classes: int) -> tuple[Floats, NDArray[np.intp]]:
    from sklearn.cluster import KMeans

    needed = classes * MIN_PLUGS_PER_CLASS
    if (distinct := len(np.unique(points, axis=0))) < needed:
        raise FitError(
            f"{distinct} distinct plugs, outliers aside, have both Swi and a fractal dimension, "
            f"and {classes} classes need {needed}"
        )
    spread = points.std(axis=0)
    scaled = (points - points.mean(axis=0)) / np.where(spread > 1e-9, spread, 1)
    return scaled, KMeans(classes, n_init=10, random_state=0).fit_predict(scaled)
