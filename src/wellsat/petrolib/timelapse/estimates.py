"""Put numbers and words to a trend that has passed its checks."""

import numpy as np

from wellsat.petrolib.timelapse.picks import Picks
from wellsat.petrolib.timelapse.regression import Draws
from wellsat.petrolib.timelapse.results import Criteria, Estimate, Trend, estimate
from wellsat.petrolib.timelapse.surface import SHOWN, Surface

CURVE_POINTS = 60
MOST_NAMES = 6
QUIET_SHARE = 0.05  # of the years, that must pass before the onset for it to count as seen


def names(*groups: Picks) -> str:
    labels = [picks.label(index) for picks in groups for index in range(len(picks))]
    more = f" and {len(labels) - MOST_NAMES} more" if len(labels) > MOST_NAMES else ""
    return ", ".join(labels[:MOST_NAMES]) + more


def describe_rise(
    trend: Trend, surface: Surface, draws: Draws, earlier: Picks, later: Picks, criteria: Criteria
) -> None:
    """`earlier` and `later` are limits that show the rise to reach beyond the years of the picks."""
    picks, onset = surface.picks, estimate(draws.onset)
    first, last = picks.logged[np.argmin(picks.year)], picks.logged[np.argmax(picks.year)]
    rate = draws.rise / (draws.last - draws.onset)
    trend.verdict, trend.rise = "rise", estimate(draws.rise)
    trend.rate, trend.latest_rate = estimate(rate), estimate(rate * (1 + draws.bend))
    trend.curve = _curve(picks, draws)
    risen = (
        f"{criteria.length(trend.rise.mid)} by {last}, {criteria.length(trend.rate.mid)} a year on average"
    )
    quiet_until = picks.year.min() + QUIET_SHARE * np.ptp(picks.year)
    if onset.low > quiet_until and np.sum(picks.year < onset.mid) >= 2 and not len(earlier):
        trend.onset, trend.original_tvdss = onset, estimate(draws.coefficients[:, 0])
        trend.reason = (
            f"The contact stood at {criteria.length(trend.original_tvdss.mid)} TVDSS until about "
            f"{onset.mid:.1f} ({onset.low:.1f} to {onset.high:.1f}), and had risen {risen}."
        )
    else:
        trend.reason = (
            f"From {first} the contact had risen {risen}. It may have been rising already, "
            "so its original depth and the onset are not known."
        )
    if len(later):
        trend.notes.append(f"The limits in {names(later)} show that it has risen further since {last}.")


def describe_still(
    trend: Trend, surface: Surface, draws: Draws, most_rise: float, criteria: Criteria
) -> None:
    picks = surface.picks
    first, last = picks.logged[np.argmin(picks.year)], picks.logged[np.argmax(picks.year)]
    trend.verdict, trend.original_tvdss = "still", estimate(draws.coefficients[:, 0])
    trend.curve = _curve(picks, draws)
    trend.reason = (
        f"The contact stood at {criteria.length(trend.original_tvdss.mid)} TVDSS from {first} to {last}; "
        f"any rise was under {criteria.length(max(most_rise, criteria.least_rise))}."
    )


def describe_tilt(trend: Trend, surface: Surface, draws: Draws, picks: Picks, criteria: Criteria) -> None:
    """Also gives the trend at each of `picks` that falls within its years."""
    within = picks[(picks.year >= surface.picks.year.min()) & (picks.year <= draws.last)]
    fitted = np.median(draws.depth(within.year, surface.terms.of(within)), axis=0)
    trend.fitted = dict(zip(within.row.tolist(), fitted.tolist(), strict=True))
    if not surface.directions:
        trend.notes.append(
            "The wells' positions are unknown or too close together, so a tilt is not ruled out."
        )
    elif surface.directions == 1:
        trend.notes.append("The wells lie along a line, so only a tilt along it can be seen.")
    if not len(surface.terms.axes):
        return
    gradients = surface.terms.gradient(draws.coefficients)
    mean = gradients.mean(axis=0)
    tilt_depth = surface.terms.offsets(picks) @ mean
    trend.centre = (float(surface.terms.centre[0]), float(surface.terms.centre[1]))
    trend.tilt_depth = dict(zip(picks.row.tolist(), tilt_depth.tolist(), strict=True))
    if surface.p_tilt[trend.verdict == "rise"] < SHOWN:
        trend.tilt = estimate(gradients @ mean / np.linalg.norm(mean))
        trend.tilt_azimuth = float(np.degrees(np.arctan2(*mean)) % 360)
        unit = criteria.depth_unit
        trend.notes.append(
            f"The contact deepens by {trend.tilt.mid:.1f} {unit} per 1000 {unit} towards "
            f"{trend.tilt_azimuth:.0f} degrees. That is allowed for: depths are at the centre of the wells."
        )


def _curve(picks: Picks, draws: Draws) -> list[tuple[float, Estimate]]:
    years = np.linspace(picks.year.min(), picks.year.max(), CURVE_POINTS)
    at_centre = np.zeros((CURVE_POINTS, draws.coefficients.shape[1]))
    at_centre[:, 0] = 1
    return [
        (float(year), estimate(depths))
        for year, depths in zip(years, draws.depth(years, at_centre).T, strict=True)
    ]
