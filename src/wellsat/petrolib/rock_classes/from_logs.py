"""Carrying the plugs' classes to the logs: principal components, then a linear boundary between classes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.holdout import Folds, make_folds
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.rock_classes.from_core import CLASS_NAMES, MIN_PLUGS_PER_CLASS

FEATURES = ("gr", "rhob", "nphi", "rt", "dt", "pef", "sp", "vsh", "phi")
_LEAST_SAMPLES = 10  # of the logs, for each class


@dataclass(frozen=True)
class LogClassifier:
    """Components = (logs - centre) / scale @ loadings.T; the class is the greatest of components @ weights.T
    + intercepts. Resistivity enters as its logarithm."""

    features: Sequence[str]
    classes: Sequence[str]
    centre: Sequence[float]
    scale: Sequence[float]
    loadings: Sequence[Sequence[float]]
    explained: Sequence[float]
    weights: Sequence[Sequence[float]]
    intercepts: Sequence[float]

    def components(self, curves: pd.DataFrame) -> Floats:
        standard = (_matrix(curves, self.features) - self.centre) / self.scale
        return standard @ np.transpose(self.loadings)

    def predict(self, curves: pd.DataFrame) -> NDArray[np.str_]:
        """The class of each row; "" where a log is missing."""
        scores = self.components(curves) @ np.transpose(self.weights) + self.intercepts
        best = np.where(np.isfinite(scores).all(axis=1), scores.argmax(axis=1), -1)
        return np.array([*self.classes, ""])[best]


@dataclass(frozen=True)
class ClassTraining:
    """`plugs` are those learnt from, with their `held_out` class. Both accuracies are held out."""

    classifier: LogClassifier
    folds: Folds
    plugs: pd.DataFrame
    accuracy: float
    majority_accuracy: float


def train_classifier(plugs: pd.DataFrame, features: Sequence[str], components: int = 2) -> ClassTraining:
    """Carry the plugs' classes to the logs: principal components, then a linear boundary.

    Parameters
    ----------
    plugs : DataFrame
        well, md (m), rock_class and the features at each plug.
    features : sequence of str
        The logs to use, in any fixed unit. Resistivity enters as its logarithm.
    components : int
        How many principal components are kept.

    Returns
    -------
    ClassTraining

    Notes
    -----
    Each class needs four plugs. Scaling and components are refitted in each cross-validation fold.

    References
    ----------
    Wang et al. (2024), on rock classes, section 4.

    Examples
    --------
    >>> gr = np.tile([30.0, 80], 10) + np.arange(20) / 10
    >>> plugs = pd.DataFrame({"well": "A", "md": range(20), "gr": gr, "rock_class": ["I", "II"] * 10})
    >>> train_classifier(plugs, ["gr"]).accuracy
    1.0
    """
    names = sorted(set(plugs["rock_class"]) - {""})
    if len(names) < 2:
        raise FitError(f"the plugs are of {len(names)} rock class{'es' * (not names)}, and two are needed")
    plugs = plugs[np.isfinite(_matrix(plugs, features)).all(axis=1) & (plugs["rock_class"] != "")]
    counts = plugs["rock_class"].value_counts().reindex(names, fill_value=0)
    if counts.min() < MIN_PLUGS_PER_CLASS:
        raise FitError(
            f"class {counts.idxmin()} has {counts.min()} plugs at a depth where {', '.join(features)} "
            f"are logged, and needs {MIN_PLUGS_PER_CLASS}"
        )
    truth = plugs["rock_class"].to_numpy(str)
    folds = make_folds(plugs["well"], plugs["md"].to_numpy(float))
    held_out, majority = truth.copy(), truth.copy()
    for held in folds.masks:
        known = plugs[~held]
        majority[held] = held_out[held] = known["rock_class"].mode().iloc[0]
        if 1 < known["rock_class"].nunique() < len(known):
            held_out[held] = _fit(known, features, components).predict(plugs[held])
    return ClassTraining(
        classifier=_fit(plugs, features, components),
        folds=folds,
        plugs=plugs.assign(held_out=held_out),
        accuracy=float(np.mean(held_out == truth)),
        majority_accuracy=float(np.mean(majority == truth)),
    )


def cluster_logs(
    samples: pd.DataFrame, features: Sequence[str], classes: int = 2, components: int = 2
) -> tuple[LogClassifier, float]:
    """Rock classes from the logs alone: k-means on their principal components.

    Parameters
    ----------
    samples : DataFrame
        Net rock: the features, and phi (v/v).
    features : sequence of str
        The logs to use, in any fixed unit. Resistivity enters as its logarithm.
    classes : int
        How many, from 2 to 6.
    components : int
        How many principal components are kept.

    Returns
    -------
    classifier : LogClassifier
        Class I is the most porous.
    silhouette : float
        Up to 1 for classes that are far apart; one cloud cut in two scores 0.35 to 0.55.

    Notes
    -----
    For published class laws where no plug has a class. Nothing shows that these classes are the ones that
    the laws were measured on.

    References
    ----------
    Wang et al. (2024), on rock classes, section 4, whose own boundary rests on a scaling that is not given.

    Examples
    --------
    >>> phi = np.repeat([0.1, 0.2], 20) + np.arange(40) / 4000
    >>> samples = pd.DataFrame({"phi": phi, "rhob": 2.65 - 1.65 * phi})
    >>> cluster_logs(samples, ["rhob"])[0].predict(samples.iloc[[0, -1]]).tolist()
    ['II', 'I']
    """
    from sklearn.cluster import KMeans
    from sklearn.metrics import silhouette_score

    samples = samples[np.isfinite(_matrix(samples, [*features, "phi"])).all(axis=1)]
    if (distinct := len(samples[list(features)].drop_duplicates())) < (needed := classes * _LEAST_SAMPLES):
        raise FitError(
            f"{distinct} distinct samples of net rock have {', '.join(features)}, and {needed} are needed"
        )
    unclassed = _components(samples, features, components)
    scores = unclassed.components(samples)
    clusters = KMeans(classes, n_init=4, random_state=0).fit(scores)
    by_porosity = samples["phi"].groupby(clusters.labels_).mean().sort_values(ascending=False).index
    centres = clusters.cluster_centers_[by_porosity]
    # The nearest centre is the one with the greatest of x.c - c.c / 2.
    classifier = replace(
        unclassed,
        classes=list(CLASS_NAMES[: len(centres)]),
        weights=centres.tolist(),
        intercepts=(-(centres**2).sum(axis=1) / 2).tolist(),
    )
    return classifier, float(silhouette_score(scores, clusters.labels_, sample_size=2000, random_state=0))


def _matrix(curves: pd.DataFrame, features: Sequence[str]) -> Floats:
    logs = curves.reindex(columns=list(features)).astype(float)
    if "rt" in logs:
        logs["rt"] = np.log10(logs["rt"].where(logs["rt"] > 0))
    return logs.to_numpy()


def _components(rows: pd.DataFrame, features: Sequence[str], components: int) -> LogClassifier:
    """As yet without classes."""
    from sklearn.decomposition import PCA

    logs = _matrix(rows, features)
    centre, scale = logs.mean(axis=0), logs.std(axis=0)
    if scale.min() < 1e-9:
        raise FitError(f"{features[scale.argmin()]} is the same at every plug or sample")
    pca = PCA(min(components, *logs.shape), svd_solver="full").fit((logs - centre) / scale)
    return LogClassifier(
        features=list(features),
        classes=[],
        centre=centre.tolist(),
        scale=scale.tolist(),
        loadings=pca.components_.tolist(),
        explained=pca.explained_variance_ratio_.tolist(),
        weights=[],
        intercepts=[],
    )


def _fit(plugs: pd.DataFrame, features: Sequence[str], components: int) -> LogClassifier:
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

    unclassed = _components(plugs, features, components)
    boundary = LinearDiscriminantAnalysis(solver="lsqr").fit(unclassed.components(plugs), plugs["rock_class"])
    weights, intercepts = boundary.coef_, boundary.intercept_
    if len(boundary.classes_) == 2:  # scikit-learn then scores the second class against the first
        weights, intercepts = np.vstack([0 * weights, weights]), np.append(0, intercepts)
    names = [str(name) for name in boundary.classes_]
    return replace(unclassed, classes=names, weights=weights.tolist(), intercepts=intercepts.tolist())
