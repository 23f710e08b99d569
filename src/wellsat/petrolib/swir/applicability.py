"""Whether rock is like the rock that a model was trained on.

Each log may lie within the range of the labels while their combination was never seen. So a sample is tested
by its distance to the nearest label, against the distances that the model met in cross-validation: its error
is known only up to those. This is the area of applicability of Meyer and Pebesma (2021),
doi:10.1111/2041-210X.13650, with Mahalanobis' distance, for the porosity logs go closely together.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.core.holdout import Folds

# Shares of a zone's net rock, without Swir or unlike the labels, above which the answer can change.
MAX_MISSING = 0.02
MAX_EXTRAPOLATED = 0.25

_MOST_POINTS = 128
_CHUNK = 512  # samples whose distances stay in the processor's cache
_LEAST_VARIANCE = 0.01  # of standardised logs along any axis; less is rounding, not rock
_LEAST_REACH = 0.5  # standard deviations; so near a label is like it, however dense the labels are


@dataclass(frozen=True)
class KnownRock:
    """`points` are labels, as features @ `axes`. `reach` is how far from the nearest one rock is like it."""

    axes: Sequence[Sequence[float]]
    points: Sequence[Sequence[float]]
    reach: float

    def is_unlike(self, features: Floats) -> Mask:
        """False where a feature is missing."""
        labels, samples = _distance_factors(np.array(self.points), features @ self.axes)
        parts = np.array_split(samples, len(features) // _CHUNK + 1, axis=1)
        return np.concatenate([(labels @ part).min(axis=0) for part in parts]) > self.reach**2


def known_rock(features: Floats, folds: Folds) -> KnownRock:
    """From the features of the labels, a row for each, and their cross-validation folds."""
    spread = features.std(axis=0)
    spread[spread == 0] = np.inf
    variances, directions = np.linalg.eigh(np.atleast_2d(np.cov(features / spread, rowvar=False)))
    axes = directions / np.sqrt(np.maximum(variances, _LEAST_VARIANCE)) / spread[:, None]
    points = features @ axes
    kept = _spread_out(points)
    apart = np.maximum(np.matmul(*_distance_factors(points, points[kept])), 0)
    apart[folds.index[:, None] == folds.index[kept]] = np.inf
    met = np.sqrt(apart.min(axis=1))
    lower, upper = np.percentile(met[np.isfinite(met)], [25, 75])
    reach = max(upper + 1.5 * (upper - lower), _LEAST_REACH)  # Tukey's fence, as in the paper
    return KnownRock(axes.tolist(), points[kept].tolist(), float(reach))


def _spread_out(points: Floats) -> list[int]:
    """Rows that cover the cloud: each is the farthest from those before it."""
    kept, distance = [0], np.full(len(points), np.inf)
    while len(kept) < min(len(points), _MOST_POINTS):
        distance = np.minimum(distance, ((points - points[kept[-1]]) ** 2).sum(axis=1))
        kept.append(int(distance.argmax()))
    return kept


def _distance_factors(points: Floats, others: Floats) -> tuple[Floats, Floats]:
    """Two matrices whose product is the squared distance of each point from each of the others."""
    squares = [np.einsum("ij,ij->i", each, each) for each in (points, others)]
    return (
        np.column_stack([-2 * points, squares[0], np.ones(len(points))]),
        np.vstack([others.T, np.ones(len(others)), squares[1]]),
    )
