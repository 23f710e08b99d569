"""A time-lapse as timelapse.json, with lengths in the field's depth unit."""

from dataclasses import asdict
from typing import Any

import numpy as np

from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.timelapse.results import INTERVAL, Estimate, Trend
from wellsat.petrolib.timelapse.zone_trends import Group, TimeLapse

FORMAT_VERSION = 1
_LENGTHS = ("original_tvdss", "rise", "rate", "latest_rate")


def document(lapse: TimeLapse, depth_unit: str) -> dict[str, Any]:
    groups = [_group(group, METRES_PER[depth_unit]) for group in lapse.groups]
    return {
        "format_version": FORMAT_VERSION,
        "depth_unit": depth_unit,
        "interval": INTERVAL,
        "groups": groups,
    }


def _group(group: Group, unit: float) -> dict[str, Any]:
    return {
        "zone": group.zone,
        "region": group.region,
        "records": len(group.records),
        "odt": _trend(group.odt, group, unit),
        "wut": _trend(group.wut, group, unit),
        "transition_thickness": _number(group.records["transition_thickness"].median(), unit),
        "contradictions": [
            asdict(pair)
            | {"oil_tvdss": _number(pair.oil_tvdss, unit), "water_tvdss": _number(pair.water_tvdss, unit)}
            for pair in dict.fromkeys(group.contradictions.values())
        ],
    }


def _trend(trend: Trend, group: Group, unit: float) -> dict[str, Any]:
    return {
        **{name: getattr(trend, name) for name in ("verdict", "reason", "notes", "picks", "bounds")},
        "set_aside": [
            {key: group.records.at[row, key] for key in ("well", "logged")} for row in trend.set_aside
        ],
        "p_value": _number(trend.p_value, decimals=4),
        "scatter": _number(trend.scatter, unit),
        "shared_error": _number(trend.shared_error, unit),
        **{name: _estimate(getattr(trend, name), unit) for name in _LENGTHS},
        "onset": _estimate(trend.onset),
        "tilt": trend.tilt and {"gradient": _estimate(trend.tilt), "azimuth": _number(trend.tilt_azimuth)},
        "centre": trend.centre and {"east": round(trend.centre[0]), "north": round(trend.centre[1])},
        "curve": [{"year": round(year, 3), **(_estimate(depth, unit) or {})} for year, depth in trend.curve],
    }


def _estimate(value: Estimate | None, unit: float = 1.0) -> dict[str, float | None] | None:
    return None if value is None else {name: _number(part, unit) for name, part in value._asdict().items()}


def _number(value: float | None, unit: float = 1.0, decimals: int = 2) -> float | None:
    return None if value is None or np.isnan(value) else round(float(value) / unit, decimals)
