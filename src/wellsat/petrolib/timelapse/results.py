"""What a time-lapse is asked, and what it answers."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from wellsat.petrolib.arrays import METRES_PER, Floats

INTERVAL = 0.9
Verdict = Literal["rise", "still", "inconclusive", "needs_dates"]


@dataclass(frozen=True)
class Criteria:
    """Lengths are in metres; `depth_unit` is the unit that the sentences use."""

    fewest_wells: int = 5
    least_rise: float = 2.0
    tolerance: float = 10.0
    significance: float = 0.01
    depth_unit: str = "m"
    shared_error: float | None = None  # of all picks alike; None takes it from the transition zone

    @property
    def most_scatter(self) -> float:
        return self.tolerance / 2

    def length(self, metres: float) -> str:
        return f"{metres / METRES_PER[self.depth_unit]:.1f} {self.depth_unit}"


class Estimate(NamedTuple):
    """The 5th, 50th and 95th percentiles."""

    low: float
    mid: float
    high: float


def estimate(draws: Floats) -> Estimate:
    return Estimate(*np.quantile(draws, [(1 - INTERVAL) / 2, 0.5, (1 + INTERVAL) / 2]).tolist())


@dataclass
class Trend:
    """One contact over the years. Only a `rise` or a `still` verdict comes with numbers."""

    verdict: Verdict = "inconclusive"
    reason: str = ""
    notes: list[str] = field(default_factory=list)
    picks: int = 0
    bounds: int = 0
    set_aside: list[int] = field(default_factory=list)  # rows of the contacts table
    p_value: float | None = None
    scatter: float | None = None
    original_tvdss: Estimate | None = None
    onset: Estimate | None = None
    rise: Estimate | None = None
    rate: Estimate | None = None
    latest_rate: Estimate | None = None
    tilt: Estimate | None = None  # metres per kilometre
    tilt_azimuth: float | None = None
    centre: tuple[float, float] | None = None  # east and north of where a tilted contact's depths hold
    curve: list[tuple[float, Estimate]] = field(default_factory=list)
    fitted: dict[int, float] = field(default_factory=dict)  # by row, at that well and date
    tilt_depth: dict[int, float] = field(default_factory=dict)  # by row, where a tilt is allowed for
    shared_error: float | None = None
