"""Carrying the plugs' classes to the logs: principal components, then a linear boundary between classes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.core.holdout import Folds, make_folds
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.rock_classes.from_core import MIN_PLUGS_PER_CLASS

FEATURES = ("gr", "rhob", "nphi", "rt", "dt", "pef", "sp", "vsh", "phi")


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
    """`plugs` has well, md, rock_class and the features. Scaling and components are refitted in each fold."""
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


def _matrix(curves: pd.DataFrame, features: Sequence[str]) -> Floats:
    logs = curves.reindex(columns=list(features)).astype(float)
    if "rt" in logs:
        logs["rt"] = np.log10(logs["rt"].where(logs["rt"] > 0))
    return logs.to_numpy()


def _fit(plugs: pd.DataFrame, features: Sequence[str], components: int) -> LogClassifier:
    from sklearn.decomposition import PCA
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

    logs = _matrix(plugs, features)
    centre, scale = logs.mean(axis=0), logs.std(axis=0)
    if scale.min() < 1e-9:
        raise FitError(f"{features[scale.argmin()]} is the same at every plug")
    standard = (logs - centre) / scale
    pca = PCA(min(components, *standard.shape), svd_solver="full").fit(standard)
    boundary = LinearDiscriminantAnalysis(solver="lsqr").fit(pca.transform(standard), plugs["rock_class"])
    weights, intercepts = boundary.coef_, boundary.intercept_
    if len(boundary.classes_) == 2:  # scikit-learn then scores the second class against the first
        weights, intercepts = np.vstack([0 * weights, weights]), np.append(0, intercepts)
    return LogClassifier(
        features=list(features),
        classes=[str(name) for name in boundary.classes_],
        centre=centre.tolist(),
        scale=scale.tolist(),
        loadings=pca.components_.tolist(),
        explained=pca.explained_variance_ratio_.tolist(),
        weights=weights.tolist(),
        intercepts=intercepts.tolist(),
    )
