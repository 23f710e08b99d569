"""The field's history, and where and when its wells are drilled."""

from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats

ORIGINAL_ODT = 3058.0
ONSET = 2017.0
FIRST_YEAR, LAST_YEAR = 2011.1, 2023.7
CENTRE = (500_000.0, 3_500_000.0)
HALF_AXES = (2500.0, 4000.0)  # of the drilled part of the anticline, east and north
CREST, RELIEF = 2975.0, 42.0
THICKNESS = 125.0
STATION_SPACING = 30.0
# In every 22 wells, one stops in the oil and one is drilled beyond it: their picks are limits.
CYCLE, STOPS_SHORT, OFF_STRUCTURE = 22, 5, 12
LAYERED = 3


@dataclass(frozen=True)
class History:
    rising: bool
    tilt: float  # m per km
    tilt_azimuth: float  # degrees; the contact deepens towards it

    def rise(self, year: float) -> float:
        years = max(year - ONSET, 0.0) if self.rising else 0.0
        return 2.0 * years + 0.25 * years**2

    def deepening(self, east: Floats, north: Floats) -> Floats:
        """How much deeper the free water lies here than at the centre of the field."""
        azimuth = np.radians(self.tilt_azimuth)
        along = (east - CENTRE[0]) * np.sin(azimuth) + (north - CENTRE[1]) * np.cos(azimuth)
        return self.tilt * along / 1000


@dataclass(frozen=True)
class Path:
    """Vertical to the kick-off, an arc, then straight."""

    kick_off: float
    build_length: float
    inclination: float
    azimuth: float

    def inclination_at(self, md: Floats) -> Floats:
        return self.inclination * np.clip((md - self.kick_off) / self.build_length, 0, 1)

    def offsets(self, md: Floats) -> tuple[Floats, Floats, Floats]:
        """True vertical depth, and metres east and north of the wellhead."""
        if not self.inclination:
            return md, np.zeros_like(md), np.zeros_like(md)
        radius = self.build_length / np.radians(self.inclination)
        angle = np.radians(self.inclination_at(md))
        straight = np.maximum(md - self.kick_off - self.build_length, 0)
        tvd = np.minimum(md, self.kick_off) + radius * np.sin(angle) + straight * np.cos(angle)
        reach = radius * (1 - np.cos(angle)) + straight * np.sin(angle)
        azimuth = np.radians(self.azimuth)
        return tvd, reach * np.sin(azimuth), reach * np.cos(azimuth)

    def md_at(self, tvd: float) -> float:
        """For a depth below the arc."""
        end_of_build = self.kick_off + self.build_length
        remaining = tvd - self.offsets(np.array([end_of_build]))[0][0]
        return float(end_of_build + remaining / np.cos(np.radians(self.inclination)))

    def survey(self, total_depth: float) -> pd.DataFrame:
        md = np.arange(0, total_depth + STATION_SPACING, STATION_SPACING)
        inclination = self.inclination_at(md)
        return pd.DataFrame(
            {"md": md, "inclination": inclination, "azimuth": self.azimuth * (inclination > 0)}
        )


@dataclass(frozen=True)
class Well:
    name: str
    region: str
    x: float
    y: float
    kb: float
    path: Path
    top_tvdss: float
    stops_short: bool
    years: tuple[float, ...]  # of logging: in open hole, and then through casing
    layered: bool = False  # water reaches it along a layer, ahead of the contact

    def swept_layer(self, history: History, year: float) -> tuple[float, float] | None:
        """Its top and base, TVDSS: in the upper half of the oil that the contact has left."""
        if not (self.layered and history.rising and year > self.years[0]):
            return None
        oil = ORIGINAL_ODT - history.rise(year) - self.top_tvdss
        return self.top_tvdss + 0.25 * oil, self.top_tvdss + 0.45 * oil


def iso_date(year: float) -> str:
    return (date(int(year), 1, 1) + timedelta(days=int(year % 1 * 365))).isoformat()


def plan_wells(
    count: int, history: History, rng: np.random.Generator, *, relog: bool, march: bool
) -> list[Well]:
    """Wells in the order of drilling. With `march`, drilling moves across the field, up the tilt."""
    radius, bearing = np.sqrt(rng.random(count)), rng.uniform(0, 2 * np.pi, count)
    if march:
        order = np.argsort(-history.deepening(*_location(radius, bearing)), kind="stable")
        radius, bearing = radius[order], bearing[order]
    radius[OFF_STRUCTURE::CYCLE] = 1.6
    east, north = _location(radius, bearing)
    slots = np.arange(count) + rng.uniform(-0.3, 0.3, count)
    years = FIRST_YEAR + (LAST_YEAR - FIRST_YEAR) * np.clip(slots / max(count - 1, 1), 0, 1)
    again = {
        index: year
        for index, least, year in [(0, 3, 2021.4), (LAYERED, 12, 2022.8)]
        if relog and count >= least
    }
    wells = []
    for index in range(count):
        path, kb = _path(rng, deviated=index % 3 == 1), round(rng.uniform(8, 16), 1)
        top = CREST + RELIEF * radius[index] ** 2 + rng.normal(0, 1.5)
        _, to_east, to_north = path.offsets(np.array([path.md_at(top + kb)]))
        wells.append(
            Well(
                name=f"SYN-{index + 1:0{max(2, len(str(count)))}d}",
                region="North" if north[index] >= CENTRE[1] else "South",
                x=round(east[index] - to_east[0], 1),
                y=round(north[index] - to_north[0], 1),
                kb=kb,
                path=path,
                top_tvdss=top,
                stops_short=index % CYCLE == STOPS_SHORT,
                years=(years[index], again[index]) if index in again else (years[index],),
                layered=index == LAYERED,
            )
        )
    return wells


def _location(radius: Floats, bearing: Floats) -> tuple[Floats, Floats]:
    return (
        CENTRE[0] + HALF_AXES[0] * radius * np.sin(bearing),
        CENTRE[1] + HALF_AXES[1] * radius * np.cos(bearing),
    )


def _path(rng: np.random.Generator, *, deviated: bool) -> Path:
    # The arc starts and ends on survey stations, so that the survey describes the hole exactly.
    kick_off, build_length = STATION_SPACING * rng.integers([40, 16], [60, 26])
    inclination, azimuth = round(rng.uniform(18, 48), 1), round(rng.uniform(0, 359), 1)
    return Path(kick_off, build_length, inclination if deviated else 0.0, azimuth)
