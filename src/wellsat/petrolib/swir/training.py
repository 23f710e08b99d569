"""Training a Swir model, and scoring it on labels that it has not seen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.core.holdout import Folds, Score, held_out_mean, make_folds, score
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir.forest import Forest, fit_forest
from wellsat.petrolib.swir.poroperm import PoroPerm, fit_poroperm
from wellsat.petrolib.swir.rules import MIN_SWIR

FEATURES = ("gr", "rhob", "nphi", "dt", "pef", "sp", "vsh", "phi", "perm")
RESISTIVITIES = ("rt", "rmed", "rxo")
MIN_LABELS = 15
TREES = 64
POROSITY_STEPS = 100


@dataclass(frozen=True)
class SwirModel:
    """`ranges` maps each feature, in the forest's order, to the least and greatest value trained on."""

    forest: Forest
    ranges: dict[str, tuple[float, float]]
    poroperm: PoroPerm | None = None

    @property
    def inputs(self) -> tuple[str, ...]:
        """The curves that `predict` reads."""
        return ("phi",) if self.poroperm else tuple(self.ranges)

    def predict(self, curves: pd.DataFrame | Mapping[str, Floats]) -> tuple[Floats, Mask]:
        """Swir (NaN where an input is missing), and where an input is outside the training range."""
        features = np.array([curves[name] for name in self.inputs], float).T
        low, high = np.array([self.ranges[name] for name in self.inputs]).T
        outside = ((features < low) | (features > high)).any(axis=1)
        if self.poroperm:
            swir = np.interp(features[:, 0], *self._by_porosity(self.poroperm))
        else:
            swir = self.forest.predict(_as_learnt(features, self.inputs))
        return np.maximum(swir, MIN_SWIR), outside & np.isfinite(swir)

    def _by_porosity(self, poroperm: PoroPerm) -> tuple[Floats, Floats]:
        """Swir against porosity. It is not linear in log k, so the mean is taken over the fit's scatter."""
        phi = np.linspace(*self.ranges["phi"], POROSITY_STEPS)
        perm = poroperm.permeabilities(phi)
        pairs = np.column_stack([np.repeat(phi, perm.shape[1]), perm.ravel()])
        return phi, self.forest.predict(_as_learnt(pairs, ("phi", "perm"))).reshape(perm.shape).mean(axis=1)


@dataclass(frozen=True)
class Training:
    """A model with its held-out score, and the plain mean's. `held_out` has well, md, measured, predicted."""

    model: SwirModel
    importance: dict[str, float]
    folds: Folds
    score: Score
    mean_score: Score
    held_out: pd.DataFrame

    @property
    def better_than_mean(self) -> bool:
        return self.score.rmse < self.mean_score.rmse


def check_features(features: Sequence[str]) -> None:
    if resistive := [name for name in features if name.lower() in RESISTIVITIES]:
        raise FitError(
            f"{resistive[0]!r} cannot be a feature: resistivity would teach the forest the fluid, "
            "and Swir would then follow Sw and hide the contacts"
        )


def train_on_logs(
    samples: pd.DataFrame, features: Sequence[str], *, trees: int = TREES, seed: int = 0
) -> Training:
    """A forest on logs. `samples` has well, md, swir and the features; rows with gaps drop out."""
    check_features(features)
    return _train(samples, tuple(features), lambda rows: _fit(rows, tuple(features), trees, seed))


def train_on_plugs(plugs: pd.DataFrame, *, trees: int = TREES, seed: int = 0) -> Training:
    """A forest from plug porosity and permeability to Swir. `plugs` has well, md, swir, phi and perm.

    The logs have no measured permeability, so the model takes it from a fit on porosity. The score is made
    the same way, without the held-out plugs' own permeability: it is the error that the logs will get.
    """

    def fit(rows: pd.DataFrame) -> tuple[SwirModel, Floats]:
        model, importance = _fit(rows, ("phi", "perm"), trees, seed)
        poroperm = fit_poroperm(rows["phi"].to_numpy(float), rows["perm"].to_numpy(float))
        return replace(model, poroperm=poroperm), importance

    return _train(plugs[(plugs["perm"] > 0) & (plugs["phi"] > 0)], ("phi", "perm"), fit)


def _as_learnt(features: Floats, names: tuple[str, ...]) -> Floats:
    """Permeability spans decades, so thresholds between its values are placed on a log scale."""
    if "perm" not in names:
        return features
    features, column = features.copy(), names.index("perm")
    features[:, column] = np.log10(np.maximum(features[:, column], 1e-9))
    return features


def _fit(rows: pd.DataFrame, features: tuple[str, ...], trees: int, seed: int) -> tuple[SwirModel, Floats]:
    matrix = _as_learnt(rows[list(features)].to_numpy(float), features)
    forest, importance = fit_forest(matrix, rows["swir"].to_numpy(float), trees=trees, seed=seed)
    ranges = {name: (float(rows[name].min()), float(rows[name].max())) for name in features}
    return SwirModel(forest, ranges), importance


def _usable(samples: pd.DataFrame, features: tuple[str, ...]) -> pd.DataFrame:
    values = samples.reindex(columns=["swir", *features]).astype(float)
    rows = samples[np.isfinite(values).all(axis=1)]
    if len(rows) < MIN_LABELS:
        labelled = values[values["swir"].notna()]
        absent = [name for name in features if labelled[name].isna().any()]
        cause = f" (of {len(labelled)}; the rest lack {' or '.join(absent)})" if absent else ""
        raise FitError(f"there are {len(rows)} usable labels{cause}, and a forest needs {MIN_LABELS}")
    if not rows["swir"].between(0, 1).all():
        raise FitError("some labels are outside 0 to 1; they must be fractions")
    if np.ptp(rows["swir"]) < 1e-3:
        raise FitError(f"every label is {rows['swir'].iloc[0]:.3f}, so there is nothing to learn")
    if (rows[list(features)].nunique() == 1).all():
        raise FitError("no feature varies from one label to the next")
    return rows.sort_values(["well", "md"], kind="stable").reset_index(drop=True)


def _train(
    samples: pd.DataFrame, features: tuple[str, ...], fit: Callable[[pd.DataFrame], tuple[SwirModel, Floats]]
) -> Training:
    rows = _usable(samples, features)
    measured = rows["swir"].to_numpy(float)
    folds = make_folds(rows["well"], rows["md"].to_numpy(float))
    predicted = np.empty(len(rows))
    for held in folds.masks:
        predicted[held] = fit(rows[~held])[0].predict(rows[held])[0]
    model, importance = fit(rows)
    return Training(
        model=model,
        importance=dict(zip(features, importance.tolist(), strict=True)),
        folds=folds,
        score=score(measured, predicted),
        mean_score=score(measured, held_out_mean(measured, folds)),
        held_out=rows[["well", "md"]].assign(measured=measured, predicted=predicted),
    )
