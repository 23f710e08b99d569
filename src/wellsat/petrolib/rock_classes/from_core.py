"""Classes of pore structure, from the effective porosity index and the fractal dimension of plugs."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir.capillary import Closure, closure_correction, intrusion_curve

CLASS_NAMES = ("I", "II", "III", "IV", "V", "VI")
MIN_PLUGS_PER_CLASS = 4
MIN_CLASS_SHARE = 0.2  # of the size that equal classes would have
MIN_POINTS = 4
# Before entry and in its last few per cent, a capillary curve is no power law.
FRACTAL_SATURATIONS = (0.05, 0.95)


class PlugClasses(NamedTuple):
    """`silhouette` runs up to 1 for classes that are far apart."""

    names: NDArray[np.str_]
    silhouette: float


def effective_porosity_index(swi: Floats) -> Floats:
    """The share of the pores whose water can move: E = 1 - Swi (Eq. 5 and 6)."""
    return 1 - swi


def fractal_dimension(pressure: Floats, mercury_saturation: Floats, *, closure: Closure = "auto") -> float:
    """D in Sw = (Pc / Pmin)^(D - 3) (Eq. 7), by least squares on logarithms. NaN for too few points.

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
    """K-means on standardised E and D. Class I has the highest E; a plug that lacks either gets "".

    So do a few plugs far from all others, such as cemented streaks: they would take a class for themselves
    and leave the reservoir's own rocks in one.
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
