"""A scikit-learn random forest, kept as plain numbers and evaluated by NumPy.

Evaluation follows the QuickScorer idea. A tree's leaves are the bits of one 64-bit word, left to right. Each
split that a sample passes on the right clears the leaves of its left branch, and the lowest bit left is
the sample's leaf. So a whole forest costs one sorted look-up per feature, whatever its depth.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats

MAX_LEAVES = 64
ALL_LEAVES = 2**MAX_LEAVES - 1
CHUNK = 1024  # samples at a time, so that the work stays in the processor's cache


@dataclass(frozen=True)
class Forest:
    """`splits` has the columns tree, feature, threshold, first and stop (the leaves of the left branch).
    `leaves` has a row of values per tree."""

    splits: Floats
    leaves: Floats

    def predict(self, features: Floats) -> Floats:
        """One value per row of `features`; NaN where any feature is missing."""
        complete = np.flatnonzero(np.isfinite(features).all(axis=1))
        # scikit-learn compares single-precision features with its thresholds.
        rows = features[complete].astype(np.float32).astype(float)
        lookups = [(np.searchsorted(edges, rows[:, column]), words) for column, edges, words in self._tables]
        trees = len(self.leaves)
        values, offsets = self.leaves.ravel(), np.arange(trees) * MAX_LEAVES - 1
        predicted = np.full(len(features), np.nan)
        for start in range(0, len(complete), CHUNK):
            part = slice(start, start + CHUNK)
            alive = np.full((len(complete[part]), trees), ALL_LEAVES, np.uint64)
            for passed, words in lookups:
                alive &= words.take(passed[part], axis=0)
            alive ^= alive - np.uint64(1)
            predicted[complete[part]] = values.take(np.bitwise_count(alive) + offsets).mean(axis=1)
        return predicted

    @cached_property
    def _tables(self) -> list[tuple[int, Floats, NDArray[np.uint64]]]:
        """Per feature: its thresholds in order, and each tree's leaves left after passing the first k."""
        tables = []
        for column in np.unique(self.splits[:, 1]):
            splits = self.splits[self.splits[:, 1] == column]
            edges, rank = np.unique(splits[:, 2], return_inverse=True)
            tree, first, stop = splits[:, [0, 3, 4]].astype(np.uint64).T
            one = np.uint64(1)
            words = np.full((len(edges) + 1, len(self.leaves)), ALL_LEAVES, np.uint64)
            np.bitwise_and.at(words, (rank + 1, tree), ~((one << stop) - (one << first)))
            tables.append((int(column), edges, np.bitwise_and.accumulate(words)))
        return tables


def fit_forest(features: Floats, labels: Floats, *, trees: int, seed: int) -> tuple[Forest, Floats]:
    """The forest, and each feature's share of its decrease in variance."""
    from sklearn.ensemble import RandomForestRegressor

    regressor = RandomForestRegressor(
        n_estimators=trees,
        max_leaf_nodes=MAX_LEAVES,
        # Leaves grow with the data, to average dense, noisy labels and yet not blur sparse plugs.
        min_samples_leaf=max(1, len(labels) // 200),
        max_features=max(1, round(2 * features.shape[1] / 3)),
        random_state=seed,
    ).fit(features, labels)
    return from_sklearn(regressor), regressor.feature_importances_


def from_sklearn(regressor: Any) -> Forest:
    splits: list[tuple[int, int, float, int, int]] = []
    leaves = np.zeros((len(regressor.estimators_), MAX_LEAVES))
    for number, estimator in enumerate(regressor.estimators_):
        tree_splits, values = _flatten(estimator.tree_)
        splits += [(number, *split) for split in tree_splits]
        leaves[number, : len(values)] = values
    return Forest(np.array(splits, float).reshape(-1, 5), leaves)


def _flatten(tree: Any) -> tuple[list[tuple[int, float, int, int]], list[float]]:
    left, right, feature = tree.children_left.tolist(), tree.children_right.tolist(), tree.feature.tolist()
    threshold, value = tree.threshold.tolist(), tree.value.ravel().tolist()
    splits: list[tuple[int, float, int, int]] = []
    values: list[float] = []

    def visit(node: int) -> None:
        if left[node] < 0:
            values.append(value[node])
            return
        first = len(values)
        visit(left[node])
        splits.append((feature[node], threshold[node], first, len(values)))
        visit(right[node])

    visit(0)
    return splits, values
