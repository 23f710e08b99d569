"""Held-out scoring of what is learnt from core. Neighbours are alike, so folds are never shuffled."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from wellsat.petrolib.arrays import Floats, Mask

BLOCKS = 5
MAX_WELL_FOLDS = 10
# With more than this share of the labels in one well, leaving it out leaves nothing to learn from.
DOMINANT_SHARE = 0.9


@dataclass(frozen=True)
class Folds:
    """The fold of each sample, and the name of the scheme that made them."""

    scheme: str
    index: NDArray[np.intp]

    @property
    def masks(self) -> list[Mask]:
        return [self.index == fold for fold in np.unique(self.index)]


@dataclass(frozen=True)
class Score:
    r2: float
    mae: float
    rmse: float


def make_folds(wells: ArrayLike, md: Floats) -> Folds:
    """Whole wells left out (in ten groups if there are more), or five depth blocks of a single well.

    Plugs with neither well nor depth are dealt into five folds.
    """
    _, well, counts = np.unique(np.asarray(wells, str), return_inverse=True, return_counts=True)
    if counts.max() <= DOMINANT_SHARE * len(well):
        return Folds("leave_out_wells", well % MAX_WELL_FOLDS)
    if np.isnan(md).any():
        return Folds("plugs", np.arange(len(well)) % BLOCKS)
    rank = np.argsort(np.lexsort((md, well)))
    return Folds("depth_blocks", rank * BLOCKS // len(well))


def score(measured: Floats, predicted: Floats) -> Score:
    error = predicted - measured
    return Score(
        r2=float(1 - np.mean(error**2) / np.var(measured)),
        mae=float(np.mean(np.abs(error))),
        rmse=float(np.sqrt(np.mean(error**2))),
    )


def held_out_mean(measured: Floats, folds: Folds) -> Floats:
    """What the plain mean of the other folds predicts: the score that a model has to beat."""
    predicted = np.empty(len(measured))
    for held in folds.masks:
        predicted[held] = measured[~held].mean()
    return predicted
