"""Contacts against the year of logging (Guo et al. 2023, Fig. 19), and Sw in wells that were logged again."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from wellsat.petrolib.report.charts.model import Axis, Chart, Series
from wellsat.petrolib.report.charts.printing import chart_png
from wellsat.petrolib.report.log.thinning import thin
from wellsat.petrolib.report.picks import PICKS, pick_ink, pick_name
from wellsat.petrolib.report.results import ResultFiles, Row
from wellsat.petrolib.report.style import FLUID_INKS, zone_label

Group = dict[str, Any]  # one of timelapse.json's: a zone, in the whole field or in one region

_MOST_SW_SAMPLES = 1500


def timelapse_png(results: Path) -> bytes | None:
    """The time-lapse chart of the zone with the most contacts, or None where no pick has a date.

    Parameters
    ----------
    results : Path
        A run's results folder.

    Returns
    -------
    bytes or None
        A PNG image.

    Examples
    --------
    >>> Path("contacts.png").write_bytes(timelapse_png(Path("results")))  # doctest: +SKIP
    """
    files = ResultFiles.in_folder(results)
    charts = (contacts_by_year(files, group) for group in leading_groups(files))
    chart = next(filter(None, charts), None)
    return chart_png(replace(chart, title=f"{files.field.title}: {chart.title}")) if chart else None


def leading_groups(files: ResultFiles) -> list[Group]:
    """The field-wide groups, those with the most contacts first."""
    groups = [group for group in files.document("timelapse").get("groups", []) if group["region"] is None]
    return sorted(groups, key=lambda group: (-group["odt"]["picks"], -group["odt"]["bounds"]))


def group_label(group: Group) -> str:
    return zone_label(group["zone"]) + ("" if group["region"] is None else f", region {group['region']}")


def contacts_by_year(files: ResultFiles, group: Group) -> Chart | None:
    rows = [
        row
        for row in files.rows("timelapse")
        if row["zone"] == group["zone"]
        and group["region"] in (None, row["region"])
        and row["year"] is not None
    ]
    intervals = {(row["well"], row["logged"], row["zone"]): row for row in files.rows("uncertainty")}
    rows = [intervals.get((row["well"], row["logged"], row["zone"]), {}) | row for row in rows]
    picks = [series for pick in PICKS for series in _picks(files, rows, pick, group[pick])]
    years = [year for series in picks for year in series.x]
    if not years:
        return None
    level = files.document("timelapse")["interval"]
    trends = [series for pick in PICKS for series in _trend(files, pick, group[pick], level)]
    bars = " Bars are each pick's P10 to P90." if any(series.error for series in picks) else ""
    return Chart(
        f"{pick_name('odt', files.field)} and WUT by year of logging, {group_label(group)}",
        Axis("Year of logging", (min(years) - 0.6, max(years) + 0.6), whole_numbers=True),
        Axis(f"TVDSS ({files.field.depth_unit})", downward=True),
        picks + trends,
        f"{pick_name('odt', files.field)}: {group['odt']['reason']}{bars}",
    )


def _picks(files: ResultFiles, rows: list[Row], pick: str, trend: dict[str, Any]) -> list[Series]:
    name, unit = pick_name(pick, files.field), files.field.depth_unit
    aside = {(row["well"], row["logged"]) for row in trend["set_aside"]}
    bound = f"{name} limit (contact is {'deeper' if pick == 'odt' else 'shallower'})"
    classes: dict[str, list[Row]] = {name: [], bound: [], f"{name} excluded": []}
    for row in (row for row in rows if row[f"{pick}_tvdss"] is not None):
        used = bound if row[f"{pick}_kind"] == "limit" else name
        classes[f"{name} excluded" if (row["well"], row["logged"]) in aside else used].append(row)
    return [
        Series(
            label,
            "points",
            [row["year"] for row in members],
            [row[f"{pick}_tvdss"] for row in members],
            pick_ink(pick, files.field),
            marker="x" if label not in (name, bound) else "triangle-up" if pick == "odt" else "triangle-down",
            size=10 if len(rows) < 150 else 6,
            hollow=label == bound,
            hover=[f"{row['well']}, {row['logged']}: {row[f'{pick}_tvdss']:.1f} {unit}" for row in members],
            error=_errors(members, f"{pick}_tvdss") if label == name else None,
        )
        for label, members in classes.items()
    ]


def _errors(rows: list[Row], column: str) -> tuple[list[float], list[float]] | None:
    def beyond(row: Row, end: str, sign: int) -> float:
        value = row.get(f"{column}_{end}")
        return 0 if value is None else max(sign * (value - row[column]), 0)

    less, more = [beyond(row, "low", -1) for row in rows], [beyond(row, "high", 1) for row in rows]
    return (less, more) if any(less + more) else None


def _trend(files: ResultFiles, pick: str, trend: dict[str, Any], level: float) -> list[Series]:
    name, ink = pick_name(pick, files.field), pick_ink(pick, files.field)
    years, low, mid, high = (
        [point[key] for point in trend["curve"]] for key in ("year", "low", "mid", "high")
    )
    return [
        Series(f"{name} trend", "line", years, mid, ink),
        Series(f"{name} {level:.0%} interval", "band", years + years[::-1], low + high[::-1], ink),
    ]


def saturation_change(rows: list[Row], depth_unit: str) -> Chart:
    """The rows of timelapse_sw.csv for one well and pair of dates."""
    first = rows[0]
    curves = {name: np.array([row[name] for row in rows], float) for name in ("md", "sw_before", "sw_after")}
    samples = thin(curves, _MOST_SW_SAMPLES)
    md = samples["md"].tolist()
    return Chart(
        first["well"],
        Axis("Water saturation", (1.02, 0)),
        Axis(f"MD ({depth_unit})", downward=True),
        [
            Series(first["before"], "line", samples["sw_before"].tolist(), md, "#98a1ab"),
            Series(first["after"], "line", samples["sw_after"].tolist(), md, FLUID_INKS["water"]),
        ],
    )
