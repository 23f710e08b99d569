"""What, other than time, moves a contact from well to well: tilt, regions, and stray picks."""

from dataclasses import dataclass, replace

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.timelapse.picks import Picks
from wellsat.petrolib.timelapse.regression import Regression, p_of_terms

LEAST_SPREAD = 50.0  # metres; wells closer together than this in some direction show no tilt along it
LOCATED_SHARE = 0.8
SUSPECTED, SHOWN = 0.1, 0.01  # p-values at which a term is allowed for, and at which it is reported
SPARE_FOR_TILT = 5  # degrees of freedom
STRAY_DEVIATIONS = 4.0
MOST_STRAYS = 0.25


@dataclass(frozen=True)
class Terms:
    """The columns of a regression. All but the level are zero at the centre of the wells."""

    centre: Floats
    axes: Floats  # a row of east and north for each direction of tilt
    regions: tuple[tuple[str, float], ...] = ()  # with their shares of the picks

    def offsets(self, picks: Picks) -> Floats:
        """Kilometres east and north of the centre, where a well of unknown position is put."""
        return np.nan_to_num(np.column_stack([picks.east, picks.north]) - self.centre) / 1000

    def of(self, picks: Picks) -> Floats:
        regions = [(picks.region == name) - share for name, share in self.regions]
        return np.column_stack([np.ones(len(picks)), self.offsets(picks) @ self.axes.T, *regions])

    def regression(self, picks: Picks) -> Regression:
        return Regression(picks.year, picks.deepest, self.of(picks))

    def gradient(self, coefficients: Floats) -> Floats:
        """Metres of depth per kilometre east and north."""
        return coefficients[..., 1 : 1 + len(self.axes)] @ self.axes

    def region_offsets(self, coefficients: Floats) -> Floats:
        return np.append(coefficients[1 + len(self.axes) :], 0)


LEVEL = Terms(np.zeros(2), np.empty((0, 2)))


@dataclass(frozen=True)
class Surface:
    """A regression of the seen picks, with the terms that they give cause for."""

    picks: Picks
    terms: Terms
    regression: Regression
    tilted: Regression  # on all the tilt that the wells could show, whether or not they give cause
    p_tilt: dict[bool, float]  # by whether a rise is allowed for
    p_regions: dict[bool, float]

    @property
    def directions(self) -> int:
        return self.tilted.terms.shape[1] - 1

    def p_rise(self) -> float:
        """A tilt too slight to show can still pass for a rise, so it is allowed for where wells suffice."""
        affordable = self.tilted.spare(rising=True) >= SPARE_FOR_TILT
        return max(self.regression.p_value(), self.tilted.p_value() if affordable else 0.0)


def fit_surface(picks: Picks) -> Surface:
    """A term stays in if it helps with a rise or without one, since it may be what looks like a rise."""
    terms, regression = LEVEL, LEVEL.regression(picks)
    with_tilt = Terms(*_directions(picks))
    tilted = with_tilt.regression(picks)
    p_tilt = _p_values(regression, tilted)
    if min(p_tilt.values()) < SUSPECTED:
        terms, regression = with_tilt, tilted
    names, counts = np.unique(picks.region, return_counts=True)
    with_regions = replace(terms, regions=tuple(zip(names[1:], counts[1:] / len(picks), strict=True)))
    stepped = with_regions.regression(picks)
    p_regions = _p_values(regression, stepped)
    if min(p_regions.values()) < SUSPECTED:
        terms, regression = with_regions, stepped
    return Surface(picks, terms, regression, tilted, p_tilt, p_regions)


def _p_values(without: Regression, including: Regression) -> dict[bool, float]:
    return {rising: p_of_terms(without, including, rising=rising) for rising in (False, True)}


def _directions(picks: Picks) -> tuple[Floats, Floats]:
    positions = np.column_stack([picks.east, picks.north])
    located = positions[np.isfinite(positions).all(axis=1)]
    if len(located) < LOCATED_SHARE * len(picks):
        return LEVEL.centre, LEVEL.axes
    centre = located.mean(axis=0)
    _, spread, axes = np.linalg.svd(located - centre, full_matrices=False)
    return centre, axes[spread / np.sqrt(len(located)) > LEAST_SPREAD]


def fit_without_strays(picks: Picks, least_miss: float) -> tuple[Surface, Mask]:
    """Set aside, worst first, the picks that miss the fit by far more than the others do."""
    kept = np.ones(len(picks), dtype=bool)
    while True:
        surface = fit_surface(picks[kept])
        residuals = surface.regression.residuals(rising=True)
        miss = np.abs(residuals - np.median(residuals))
        deviation = (
            1.4826 * np.median(miss) * np.sqrt(len(miss) / max(surface.regression.spare(rising=True), 1))
        )
        stray = miss > max(STRAY_DEVIATIONS * deviation, least_miss, 0.7 * miss.max())
        fewer = kept.copy()
        fewer[kept] = ~stray
        if not stray.any() or np.mean(~kept) > MOST_STRAYS or np.ptp(picks.year[fewer]) == 0:
            return surface, ~kept
        kept = fewer
