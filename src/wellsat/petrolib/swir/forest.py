"""A scikit-learn random forest, kept as plain numbers and evaluated by NumPy.

Evaluation follows the QuickScorer idea. A tree's leaves are the bits of one 64-bit word, left to right. Each
split that a sample passes on the right clears the leaves of its left branch, and the lowest bit left is
the sample's leaf. So a whole forest costs one sorted look-up per feature, whatever its depth.
"""

from dataclasses import dataclass
from functools import cached_property, reduce
from operator import iand
from typing import Any

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Floats

MAX_LEAVES = 64
ALL_LEAVES = 2**MAX_LEAVES - 1
CHUNK = 512  # samples at a time, so that the work stays in the processor's cache
_GRID_CELLS = 16_384

Indices = NDArray[np.intp]
Words = NDArray[np.uint64]


class _Thresholds:
    """Sorted values under an even grid, so that only a sample which shares a cell with one needs a search."""

    def __init__(self, edges: Floats) -> None:
        self._edges = edges
        self._scale = _GRID_CELLS / (np.ptp(edges) or 1.0)
        in_cell = np.bincount(self._cell(edges), minlength=_GRID_CELLS + 1)
        self._below = np.where(in_cell, -1, np.cumsum(in_cell)).astype(np.int32)

    def passed(self, values: Floats) -> Indices:
        """How many thresholds lie below each value."""
        count = self._below.take(self._cell(values)).astype(np.intp)
        near = np.flatnonzero(count < 0)
        count[near] = np.searchsorted(self._edges, values[near])
        return count

    def _cell(self, values: Floats) -> Indices:
        return np.clip((values - self._edges[0]) * self._scale, 0, _GRID_CELLS).astype(np.intp)


@dataclass(frozen=True)
class Forest:
    """`splits` has the columns tree, feature, threshold, first and stop (the leaves of the left branch).
    `leaves` has a row of values per tree."""

    splits: Floats
    leaves: Floats

    def predict(self, features: Floats) -> Floats:
        """One value per row of `features`; NaN where any feature is missing."""
        columns = np.ascontiguousarray(features.T)
        complete = np.isfinite(columns).all(axis=0)
        # scikit-learn compares single-precision features with its thresholds.
        columns = columns.compress(complete, axis=1).astype(np.float32).astype(float)
        lookups = [(edges.passed(columns[column]), words) for column, edges, words in self._tables]
        predicted = np.full(len(features), np.nan)
        predicted[complete] = self._mean_leaf(lookups, columns.shape[1])
        return predicted

    def _mean_leaf(self, lookups: list[tuple[Indices, Words]], samples: int) -> Floats:
        trees = len(self.leaves)
        offsets = np.tile(np.arange(trees) * MAX_LEAVES - 1, (CHUNK, 1))
        values, sums = self.leaves.ravel(), np.empty(samples)
        lookups = lookups or [(np.zeros(samples, np.intp), np.full((1, trees), ALL_LEAVES, np.uint64))]
        for start in range(0, samples, CHUNK):
            part = slice(start, start + CHUNK)
            alive = reduce(iand, (words.take(passed[part], axis=0) for passed, words in lookups))
            alive ^= alive - np.uint64(1)
            leaf = np.bitwise_count(alive).astype(np.intp)
            leaf += offsets[: len(leaf)]
            sums[part] = values.take(leaf, mode="wrap").sum(axis=1)  # none wraps; checking is slower
        return sums / trees

    @cached_property
    def _tables(self) -> list[tuple[int, _Thresholds, Words]]:
        """Per feature: its thresholds in order, and each tree's leaves left after passing the first k."""
        tables = []
        for column in np.unique(self.splits[:, 1]):
            splits = self.splits[self.splits[:, 1] == column]
            edges, rank = np.unique(splits[:, 2], return_inverse=True)
            tree, first, stop = splits[:, [0, 3, 4]].astype(np.uint64).T
            one = np.uint64(1)
            words = np.full((len(edges) + 1, len(self.leaves)), ALL_LEAVES, np.uint64)
            np.bitwise_and.at(words, (rank + 1, tree), ~((one << stop) - (one << first)))
            tables.append((int(column), _Thresholds(edges), np.bitwise_and.accumulate(words)))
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
