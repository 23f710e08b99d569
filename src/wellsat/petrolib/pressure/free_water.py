"""The depth at which a hydrocarbon line meets the water line beneath it."""

from typing import NamedTuple

import numpy as np

from wellsat.petrolib.pressure.gradients import FEWEST_POINTS, PressureUnit

WIDEST_GAP = 100.0  # m between the two lines' tests; across more, any two lines would meet somewhere
_INTERVAL = 0.9


class FreeWaterLevel(NamedTuple):
    """TVDSS in metres, with its 5th and 95th percentiles."""

    tvdss: float
    shallowest: float
    deepest: float


def free_water_level(upper: PressureUnit, lower: PressureUnit) -> FreeWaterLevel | None:
    """Where the two lines cross, if they can be one body of hydrocarbon on its own water.

    In one unit the crossing lies between the deepest hydrocarbon test and the shallowest water test. Lines
    that cross elsewhere, by more than their errors allow, are parted by a seal, and give None. The interval
    is from the errors of both lines, by the delta method with Student's t.

    Parameters
    ----------
    upper, lower : PressureUnit
        Neighbouring units of one survey, from `pressure_units`.

    Returns
    -------
    FreeWaterLevel or None
        TVDSS, m, with its 90 % interval.

    References
    ----------
    Dake (1978), Fundamentals of Reservoir Engineering, chapter 1.

    Examples
    --------
    >>> from wellsat.petrolib.pressure import pressure_units
    >>> tvdss = np.arange(3000.0, 3080, 10)
    >>> pressure = 300 + np.where(tvdss < 3035, 0.07, 0.105) * (tvdss - 3035)
    >>> round(free_water_level(*pressure_units(tvdss, pressure)).tvdss, 1)
    3035.0
    >>> free_water_level(*pressure_units(tvdss, pressure + 3 * (tvdss > 3035))) is None
    True
    """
    from scipy.special import stdtrit

    counts = len(upper.points), len(lower.points)
    if upper.fluid not in ("oil", "gas") or lower.fluid != "water":
        return None
    if min(counts) < FEWEST_POINTS or lower.top - upper.base > WIDEST_GAP:
        return None
    closing = lower.gradient - upper.gradient
    level = lower.centre + float(upper.at(lower.centre) - lower.pressure) / closing
    # Judged in the gap, as lines extended far enough are vague enough to meet anywhere.
    nearest = float(np.clip(level, upper.base, lower.top))
    if abs(level - nearest) * closing > 3 * np.hypot(_error(upper, lower, nearest), upper.scatter):
        return None
    reach = float(stdtrit(sum(counts) - 4, (1 + _INTERVAL) / 2)) * _error(upper, lower, level) / closing
    return FreeWaterLevel(level, level - reach, level + reach)


def _error(upper: PressureUnit, lower: PressureUnit, tvdss: float) -> float:
    """Of the difference between the lines at a depth, bar."""
    variances = (
        unit.scatter**2 / len(unit.points) + (unit.gradient_error * (tvdss - unit.centre)) ** 2
        for unit in (upper, lower)
    )
    return float(np.sqrt(sum(variances)))
