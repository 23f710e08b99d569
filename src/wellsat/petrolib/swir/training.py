"""Training a Swir model, and scoring it on labels that it has not seen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.core.holdout import Folds, Score, make_folds, score
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.swir.applicability import KnownRock, known_rock
from wellsat.petrolib.swir.forest import Forest, fit_forest
from wellsat.petrolib.swir.poroperm import PoroPerm, fit_poroperm
from wellsat.petrolib.swir.rules import MIN_SWIR, buckles

FEATURES = ("gr", "rhob", "nphi", "dt", "pef", "sp", "vsh", "phi", "perm")
RESISTIVITIES = ("rt", "rmed", "rxo")
MIN_LABELS = 15
MIN_NET_LABELS = 10
CLEAR_GAIN = 0.05  # in RMSE; less comes and goes with the seed and the folds
TREES = 64
POROSITY_STEPS = 100


@dataclass(frozen=True)
class SwirModel:
    """A random forest model of Swir, as `train_on_logs` and `train_on_plugs` give it.

    Parameters
    ----------
    forest : Forest
    ranges : dict
        Each feature, in the forest's order, with the least and greatest value trained on.
    poroperm : PoroPerm, optional
        Gives permeability from porosity, for a model that was trained on plugs alone.
    known : KnownRock, optional
        The combinations of features that were trained on.
    """

    forest: Forest
    ranges: dict[str, tuple[float, float]]
    poroperm: PoroPerm | None = None
    known: KnownRock | None = None

    @property
    def inputs(self) -> tuple[str, ...]:
        """The curves that `predict` needs."""
        return ("phi",) if self.poroperm else tuple(self.ranges)

    def predict(self, curves: pd.DataFrame | Mapping[str, Floats]) -> tuple[Floats, Mask]:
        """Swir (NaN where an input is missing), and where the rock is unlike that trained on.

        Porosity alone hardly tells one rock from another, so a model of plugs is also held to any `perm`.
        """
        features = np.array([curves[name] for name in self.inputs], float).T
        low, high = np.array([self.ranges[name] for name in self.inputs]).T
        outside = ((features < low) | (features > high)).any(axis=1)
        if self.known and all(name in curves for name in self.ranges):
            logs = np.array([curves[name] for name in self.ranges], float).T
            outside |= self.known.is_unlike(_as_learnt(logs, tuple(self.ranges)))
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
    """A model with its cross-validation score, beside those of two rules that need no forest.

    Parameters
    ----------
    model : SwirModel
    importance : dict
        Each feature's share of the variance that the forest explains.
    folds : Folds
    score, mean_score : Score
        Of the forest, and of the mean of the other folds' labels.
    held_out : DataFrame
        well, md, measured and predicted for each label, and whether it is `scored`: those in net rock are.
    buckles_score : Score, optional
        Of Buckles' rule, fitted to the other folds. None without a porosity for every scored label.
    mean, bulk_volume_water : float
        The two rules, fitted to all the scored labels, v/v.
    on_net : bool
        False where net rock has too few labels, so that all are scored.
    """

    model: SwirModel
    importance: dict[str, float]
    folds: Folds
    score: Score
    mean_score: Score
    held_out: pd.DataFrame
    buckles_score: Score | None = None
    mean: float = np.nan
    bulk_volume_water: float = np.nan
    on_net: bool = False

    @property
    def better_than_mean(self) -> bool:
        return self.score.rmse < self.mean_score.rmse

    @property
    def errors(self) -> dict[str, float]:
        """The cross-validation RMSE of each method, by its name in the field file; the simplest first."""
        scores = {"constant": self.mean_score, "buckles": self.buckles_score, "random_forest": self.score}
        return {method: found.rmse for method, found in scores.items() if found}

    @property
    def unbeaten(self) -> list[str]:
        """The rules that the forest does not clearly beat."""
        rules = (item for item in self.errors.items() if item[0] != "random_forest")
        return [method for method, error in rules if self.score.rmse > (1 - CLEAR_GAIN) * error]

    @property
    def best(self) -> str:
        return min(self.errors, key=self.errors.__getitem__)


def check_features(features: Sequence[str]) -> None:
    if resistive := [name for name in features if name.lower() in RESISTIVITIES]:
        raise FitError(
            f"{resistive[0]!r} cannot be a feature: resistivity would teach the forest the fluid, "
            "and Swir would then follow Sw and hide the contacts"
        )


def train_on_logs(
    samples: pd.DataFrame, features: Sequence[str], *, trees: int = TREES, seed: int = 0
) -> Training:
    """Train a random forest model of Swir on conventional logs.

    Parameters
    ----------
    samples : DataFrame
        well, md (m), swir (v/v) and the features; rows with gaps drop out. With a column `net`, only net
        rock is scored. With `phi` (v/v), Buckles' rule is scored too.
    features : sequence of str
        The columns to learn from. A resistivity is refused, for it would teach the fluid.
    trees, seed : int
        The size of the forest, and the seed of its random choices.

    Returns
    -------
    Training

    Notes
    -----
    It needs 15 labels. Cross-validation leaves out whole wells, or depth blocks of a single well.

    References
    ----------
    Breiman (2001), doi:10.1023/A:1010933404324; for Swir, Guo et al. (2023).

    Examples
    --------
    >>> gr = 20.0 + np.arange(60) * 7 % 50
    >>> samples = pd.DataFrame({"well": "A", "md": np.arange(60.0), "gr": gr, "swir": gr / 200})
    >>> train_on_logs(samples, ["gr"], trees=4).best
    'random_forest'
    """
    check_features(features)
    return _train(samples, tuple(features), lambda rows: _fit(rows, tuple(features), trees, seed))


def train_on_plugs(plugs: pd.DataFrame, *, trees: int = TREES, seed: int = 0) -> Training:
    """Train a random forest model from plug porosity and permeability to Swir.

    Parameters
    ----------
    plugs : DataFrame
        well, md (m; may be NaN), swir and phi (v/v), and perm (mD). With `net`, only net rock is scored.
    trees, seed : int
        The size of the forest, and the seed of its random choices.

    Returns
    -------
    Training

    Notes
    -----
    The logs have no measured permeability, so the model takes it from a fit on porosity. The score is made
    the same way, without the held-out plugs' own permeability: it is the error on logs of the same rock.

    Examples
    --------
    >>> phi = np.linspace(0.1, 0.3, 30)
    >>> plugs = pd.DataFrame({"well": "", "md": np.nan, "phi": phi, "perm": phi**3, "swir": 0.04 / phi})
    >>> training = train_on_plugs(plugs, trees=4)
    >>> training.best, round(training.bulk_volume_water, 3)
    ('buckles', 0.04)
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
    net = _net_labels(rows, folds)
    scored = net if net.any() else ~net
    phi = rows.reindex(columns=["phi"])["phi"].to_numpy(float)
    predicted, by_mean, by_buckles = np.empty((3, len(rows)))
    for held in folds.masks:
        others = scored & ~held
        predicted[held] = fit(rows[~held])[0].predict(rows[held])[0]
        by_mean[held] = measured[others].mean()
        by_buckles[held] = buckles(phi[held], _bulk_volume_water(phi[others], measured[others]))
    model, importance = fit(rows)
    known = known_rock(_as_learnt(rows[list(features)].to_numpy(float), features), folds)
    has_buckles = np.isfinite(by_buckles[scored]).all()
    return Training(
        model=replace(model, known=known),
        importance=dict(zip(features, importance.tolist(), strict=True)),
        folds=folds,
        score=score(measured[scored], predicted[scored]),
        mean_score=score(measured[scored], by_mean[scored]),
        held_out=rows[["well", "md"]].assign(measured=measured, predicted=predicted, scored=scored),
        buckles_score=score(measured[scored], by_buckles[scored]) if has_buckles else None,
        mean=float(measured[scored].mean()),
        bulk_volume_water=_bulk_volume_water(phi[scored], measured[scored]),
        on_net=bool(net.any()),
    )


def _net_labels(rows: pd.DataFrame, folds: Folds) -> Mask:
    """None, if they are too few to score. Telling shale from sand earns a high R2, and moves no contact."""
    net = rows["net"].eq(True).to_numpy() if "net" in rows else np.zeros(len(rows), bool)
    if net.sum() >= MIN_NET_LABELS and np.ptp(folds.index[net]) > 0 and np.ptp(rows["swir"][net]) > 0:
        return net
    return np.zeros(len(rows), bool)


def _bulk_volume_water(phi: Floats, swir: Floats) -> float:
    """With the least squared error in Swir."""
    porous = phi > 0
    if not porous.any():
        return np.nan
    return float(np.sum(swir[porous] / phi[porous]) / np.sum(phi[porous] ** -2.0))
