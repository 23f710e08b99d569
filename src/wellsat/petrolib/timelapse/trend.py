"""Decide whether the picks of one contact carry a trend, and if they do, measure it."""

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.timelapse.estimates import describe_rise, describe_still, describe_tilt, names
from wellsat.petrolib.timelapse.picks import Picks
from wellsat.petrolib.timelapse.regression import Draws, within_bounds
from wellsat.petrolib.timelapse.results import Criteria, Trend, estimate
from wellsat.petrolib.timelapse.surface import LEVEL, MOST_STRAYS, Surface, fit_without_strays

DRAWS = 4000
HINT = 0.05  # the p-value below which a contact is not called still
INFLUENTIAL_PICKS = 6


def fit_trend(picks: Picks, criteria: Criteria) -> Trend:
    """`picks` are dated. Each check that the data fail raises the reason for giving no trend."""
    seen, bounds = picks[picks.seen], picks[~picks.seen]
    trend = Trend(picks=len(seen), bounds=len(bounds))
    try:
        _check_enough(seen, bounds, criteria)
        surface, strays = fit_without_strays(seen, criteria.most_scatter)
        _judge(trend, surface, seen[strays], bounds, picks, criteria)
    except FitError as refusal:
        trend.reason = str(refusal)
    return trend


def _judge(
    trend: Trend, surface: Surface, strays: Picks, bounds: Picks, picks: Picks, criteria: Criteria
) -> None:
    rng = np.random.default_rng(0)
    draws = surface.regression.draw(DRAWS, rng, rising=True)
    trend.scatter = float(np.median(draws.scatter))
    _check_one_contact(surface, draws, criteria)
    earlier, later, broken = _against_bounds(surface, draws, bounds, criteria)
    _set_aside(trend, strays, bounds[broken], len(picks))
    _check_enough(surface.picks, bounds, criteria)
    held = bounds[~(earlier | later | broken)]
    draws = _bounded(surface, draws, held, rng)
    trend.p_value = surface.p_rise()
    # No number of wells averages this out. It moves the contact of every year alike, and so leaves the rise.
    trend.shared_error = criteria.shared_error
    shared = np.random.default_rng(1).normal(0, criteria.shared_error or 0, DRAWS // 2)
    shared = np.append(shared, -shared)
    if trend.p_value < criteria.significance and np.median(draws.rise) >= criteria.least_rise:
        _check_rise(surface, draws)
        describe_rise(trend, surface, draws.shifted(shared), bounds[earlier], bounds[later], criteria)
    else:
        _check_still(surface, draws, bounds[earlier | later], criteria)
        most_rise = estimate(draws.rise).high
        draws = _bounded(surface, surface.regression.draw(DRAWS, rng, rising=False), held, rng)
        describe_still(trend, surface, draws.shifted(shared), most_rise, criteria)
    describe_tilt(trend, surface, draws, picks, criteria)


def _count(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'s' * (number > 1)}"


def _check_enough(seen: Picks, bounds: Picks, criteria: Criteria) -> None:
    if seen.wells < criteria.fewest_wells:
        limits = f" A limit only bounds it in {_count(len(bounds), 'logging run')}." if len(bounds) else ""
        raise FitError(
            f"The contact is seen in {_count(seen.wells, 'dated well')}, "
            f"and a trend needs {criteria.fewest_wells}.{limits}"
        )
    if np.ptp(seen.year) == 0:
        raise FitError(f"Every well that sees the contact has the same logging date, {seen.logged[0]}.")


def _check_one_contact(surface: Surface, draws: Draws, criteria: Criteria) -> None:
    apart = np.ptp(surface.terms.region_offsets(np.median(draws.coefficients, axis=0)))
    if apart > criteria.most_scatter:
        raise FitError(
            f"The regions' contacts lie {criteria.length(apart)} apart, so each must be read on its own."
        )
    if (scatter := np.median(draws.scatter)) > criteria.most_scatter:
        raise FitError(
            f"The picks scatter by {criteria.length(scatter)} around any trend, too much for one contact. "
            "If the field has compartments, name them in the region column of the wells table."
        )


def _expected(surface: Surface, draws: Draws, picks: Picks) -> Floats:
    return draws.depth(picks.year, surface.terms.of(picks))


def _against_bounds(
    surface: Surface, draws: Draws, bounds: Picks, criteria: Criteria
) -> tuple[np.ndarray, ...]:
    """Limits that show a rise before the first pick or after the last, and those that no rise explains."""
    expected = np.median(_expected(surface, draws, bounds), axis=0)
    allowed = max(criteria.most_scatter, 3 * float(np.median(draws.scatter)))
    deeper, shallower = bounds.shallowest > expected + allowed, bounds.deepest < expected - allowed
    earlier = deeper & (bounds.year < surface.picks.year.min())
    later = shallower & (bounds.year > surface.picks.year.max())
    return earlier, later, (deeper | shallower) & ~earlier & ~later


def _set_aside(trend: Trend, strays: Picks, broken: Picks, records: int) -> None:
    rows = [*strays.row.tolist(), *broken.row.tolist()]
    if len(rows) > MOST_STRAYS * records:
        raise FitError(
            f"{len(rows)} of {records} logging runs are far from the contact that the others share: "
            f"{names(strays, broken)}. If they are in other compartments, name these in the region column."
        )
    if rows:
        trend.set_aside = rows
        trend.picks, trend.bounds = trend.picks - len(strays), trend.bounds - len(broken)
        trend.notes.append(
            f"Excluded, as far from the contact that the others share: {names(strays, broken)}."
        )


def _bounded(surface: Surface, draws: Draws, bounds: Picks, rng: np.random.Generator) -> Draws:
    # The model is held level outside the years of the picks, where the contact may well have moved.
    years = surface.picks.year
    shallowest = np.where(bounds.year < years.min(), -np.inf, bounds.shallowest)
    deepest = np.where(bounds.year > years.max(), np.inf, bounds.deepest)
    if not len(bounds):
        return draws
    bounded = within_bounds(draws, _expected(surface, draws, bounds), shallowest, deepest, rng)
    if bounded is None:
        raise FitError("The wells that only bound the contact disagree with those that see it.")
    return bounded


def _check_rise(surface: Surface, draws: Draws) -> None:
    if estimate(draws.rise).low <= 0:
        raise FitError("The picks suggest a rise, but with the limits counted its interval includes none.")
    picks, regression = surface.picks, surface.regression
    for well in dict.fromkeys(picks.well[np.argsort(-regression.support)[:INFLUENTIAL_PICKS]]):
        others = picks[picks.well != well]
        if (
            np.ptp(others.year) == 0
            or regression.chance_of(surface.terms.regression(others).correlation()) >= HINT
        ):
            raise FitError(f"The picks suggest a rise, but it rests on one well, {well}.")


def _check_still(surface: Surface, draws: Draws, outside: Picks, criteria: Criteria) -> None:
    """Failing to show a rise is not showing that there is none."""
    regression, rise = surface.regression, estimate(draws.rise)
    if len(outside):
        raise FitError(
            f"The picks show no rise, but the limits in {names(outside)} point to one "
            "before the first pick or after the last."
        )
    if regression.p_value(-1) < criteria.significance and -rise.mid >= criteria.least_rise:
        raise FitError(
            "The later picks are the deeper, which no rise explains. Check for compartments and datum errors."
        )
    if regression.p_value() < HINT and rise.mid >= criteria.least_rise:
        raise FitError(
            f"The picks hint at a rise, but scatter or tilt could do as much (p = {surface.p_rise():.3f})."
        )
    mimicked = (
        surface.terms is not LEVEL and LEVEL.regression(surface.picks).p_value() < criteria.significance
    )
    explained = min(surface.p_tilt[True], surface.p_regions[True]) < HINT and rise.high <= criteria.tolerance
    if mimicked and not explained:
        raise FitError(
            "The later picks are the shallower, but drilling also moved across the field, so a rise cannot "
            "be told from a tilt or a step between regions. Logging an early well again would settle it."
        )
    if rise.high > criteria.tolerance:
        raise FitError(
            f"The picks show no rise, but are too few to rule out one of {criteria.length(rise.high)}."
        )
