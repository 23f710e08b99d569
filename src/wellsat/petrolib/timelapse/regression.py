"""The model behind a trend, and its statistics.

    depth = level + other terms - rise * ((1 - bend) u + bend u^2),   u = (year - onset) / (last - onset)

with u = 0 before the onset. A bend of 1 starts from rest, 0 is steady, and -1 slows to a halt. Given the
onset and the bend the model is linear, so both are put on a grid and everything else is in closed form.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from wellsat.petrolib.arrays import Floats

ONSETS = 100
BENDS = np.linspace(-0.9, 0.9, 10)
SHAPE_PARAMETERS = 2
RESOLUTION = 0.1  # metres: no pick is better than a log sample, however well the picks line up
SIMULATIONS = 4000


def progress(year: Floats, onset: Floats, bend: Floats, last: float) -> Floats:
    """The share of the whole rise reached by `year`: a row per onset and bend, a column per year."""
    elapsed = np.clip((year - onset[:, None]) / (last - onset[:, None]), 0, 1)
    return elapsed * (1 - bend[:, None] * (1 - elapsed))


@dataclass(frozen=True)
class Draws:
    """Samples of the model's parameters."""

    coefficients: Floats  # a column per term, the level first
    rise: Floats
    onset: Floats
    bend: Floats
    scatter: Floats
    last: float

    def depth(self, year: Floats, terms: Floats) -> Floats:
        return self.coefficients @ terms.T - self.rise[:, None] * progress(
            year, self.onset, self.bend, self.last
        )

    def shifted(self, offsets: Floats) -> "Draws":
        """With each draw's level deeper by its offset."""
        coefficients = self.coefficients.copy()
        coefficients[:, 0] += offsets
        return replace(self, coefficients=coefficients)

    def take(self, chosen: np.ndarray) -> "Draws":
        parameters = (self.coefficients, self.rise, self.onset, self.bend, self.scatter)
        coefficients, rise, onset, bend, scatter = (values[chosen] for values in parameters)
        return Draws(coefficients, rise, onset, bend, scatter, self.last)


class Regression:
    """Depths against years and `terms`, whose first column is ones. It needs two different years."""

    def __init__(self, year: Floats, depth: Floats, terms: Floats) -> None:
        self.year, self.depth, self.terms = year, depth, terms
        self._solver = np.linalg.pinv(terms)
        self.freedom = len(depth) - int(np.linalg.matrix_rank(terms))
        onsets = np.linspace(year.min(), year.max(), ONSETS, endpoint=False)
        self._onset, self._bend = (grid.ravel() for grid in np.meshgrid(onsets, BENDS))
        self._shapes = progress(year, self._onset, self._bend, year.max())
        unexplained = self._less_terms(self._shapes)
        self._size = np.maximum(np.linalg.norm(unexplained, axis=1), 1e-6)
        self._directions = unexplained / self._size[:, None]
        self._still_residuals = self._less_terms(depth)
        self._lift = -self._directions @ self._still_residuals
        self._best = int(np.argmax(self._lift))

    def _less_terms(self, values: Floats) -> Floats:
        return values - values @ self._solver.T @ self.terms.T

    def residuals(self, *, rising: bool) -> Floats:
        lift = max(self._lift[self._best], 0) if rising else 0
        return self._still_residuals + lift * self._directions[self._best]

    def squares(self, *, rising: bool) -> float:
        return float(np.sum(self.residuals(rising=rising) ** 2) + self.freedom * RESOLUTION**2)

    def spare(self, *, rising: bool) -> int:
        """Degrees of freedom, counting the onset and the bend."""
        return self.freedom - (1 + SHAPE_PARAMETERS) * rising

    @cached_property
    def support(self) -> Floats:
        """How much each pick speaks for the best rise."""
        return -self._still_residuals * self._directions[self._best]

    def correlation(self, sign: int = 1) -> float:
        """Of the depths with the best rise, or for a negative sign the best fall."""
        return float(np.max(sign * self._lift) / np.sqrt(self.squares(rising=False)))

    @cached_property
    def _by_chance(self) -> Floats:
        """The best correlation in still fields. It is simulated, as picking the best onset inflates it."""
        noise = self._less_terms(np.random.default_rng(0).standard_normal((SIMULATIONS, len(self.depth))))
        lifts = noise.astype(np.float32) @ self._directions.T.astype(np.float32)  # for speed
        return lifts.max(axis=1) / np.linalg.norm(noise, axis=1)

    def chance_of(self, correlation: float) -> float:
        if self.freedom < 2:
            return 1.0
        return float(1 + np.sum(self._by_chance >= correlation)) / (1 + SIMULATIONS)

    def p_value(self, sign: int = 1) -> float:
        return self.chance_of(self.correlation(sign))

    def draw(self, count: int, rng: np.random.Generator, *, rising: bool) -> Draws:
        """From the posterior. Priors are flat (on the scatter's logarithm), tapering to extreme bends."""
        lift = self._lift * rising
        squares, freedom = self.squares(rising=False) - lift**2, max(self.freedom - rising, 1)
        evidence = -freedom / 2 * np.log(squares) + rising * np.log((1 - self._bend**2) / self._size)
        weights = np.exp(evidence - evidence.max())
        shape = rng.choice(len(weights), count, p=weights / weights.sum())
        scatter = np.sqrt(squares[shape] / rng.chisquare(freedom, count))
        rise = rising * (lift[shape] + scatter * rng.standard_normal(count)) / self._size[shape]
        noise = rng.standard_normal((count, len(self._solver))) @ np.linalg.qr(self._solver.T, mode="r")
        coefficients = (
            self._solver @ self.depth
            + rise[:, None] * (self._shapes @ self._solver.T)[shape]
            + scatter[:, None] * noise
        )
        return Draws(
            coefficients, rise, self._onset[shape], self._bend[shape], scatter, float(self.year.max())
        )


def p_of_terms(without: Regression, including: Regression, *, rising: bool) -> float:
    """The F test of the terms that one regression has more than the other."""
    from scipy.special import fdtrc

    added, spare = without.freedom - including.freedom, including.spare(rising=rising)
    if added < 1 or spare < 1:
        return 1.0
    gain = max(without.squares(rising=rising) - including.squares(rising=rising), 0)
    return float(fdtrc(added, spare, gain / added / (including.squares(rising=rising) / spare)))


def within_bounds(
    draws: Draws, depth: Floats, shallowest: Floats, deepest: Floats, rng: np.random.Generator
) -> Draws | None:
    """Resample by the chance that each limit holds: the censored likelihood.

    `depth` has a row per draw and a column per limit. None if too few draws agree with the limits.
    """
    from scipy.special import ndtr

    scatter = draws.scatter[:, None]
    chance = ndtr((deepest - depth) / scatter) - ndtr((shallowest - depth) / scatter)
    # A limit may itself be mispicked, so none has a veto.
    evidence = np.log(chance + 1e-3).sum(axis=1)
    weights = np.exp(evidence - evidence.max())
    weights /= weights.sum()
    if 1 / np.sum(weights**2) < len(weights) / 200:
        return None
    return draws.take(rng.choice(len(weights), len(weights), p=weights))
