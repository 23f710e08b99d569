"""The time-lapse of a field: a trend per zone and region, and the table of the picks behind them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wellsat.petrolib.timelapse.contradictions import Contradiction, contradictions
from wellsat.petrolib.timelapse.picks import Picks, depth_range, picks_of
from wellsat.petrolib.timelapse.results import Criteria, Trend
from wellsat.petrolib.timelapse.trend import fit_trend
from wellsat.petrolib.years import decimal_year

NEEDS_DATES = "A time-lapse needs logging dates, and no well has one. Add a logged column to the wells table."
CONTRADICTED = "The wells also contradict one another, as compartments do:"
LAYERED = "Swept along layers since an earlier run, so its picks are no field contact."
# The error that all picks share. A wrong Swn cut-off, Rw or Swir moves every pick by a part of the transition
# zone; bed boundaries and depth control do so even where the contact is sharp.
SHARE_OF_TRANSITION, LEAST_SHARED_ERROR = 0.15, 0.25
OPTIONAL = {"region": "", "overridden": False, "has_datum": True, "layered": False} | dict.fromkeys(
    ["odt_east", "odt_north", "wut_east", "wut_north"], np.nan
)
COLUMNS = [
    *("well", "logged", "year", "zone", "region", "odt_tvdss", "odt_kind", "wut_tvdss", "wut_kind"),
    *("transition_thickness", "overridden", "trend_odt_tvdss", "use", "contradicts", "verdict", "note"),
]


@dataclass(frozen=True)
class Group:
    zone: str
    region: str | None  # None for the whole field
    records: pd.DataFrame
    odt: Trend
    wut: Trend
    contradictions: dict[int, Contradiction]  # by row of the contacts table


@dataclass(frozen=True)
class TimeLapse:
    """`table` is timelapse.csv; `groups` has the trends of each zone, in the field and in each region."""

    table: pd.DataFrame
    groups: list[Group]


def time_lapse(contacts: pd.DataFrame, criteria: Criteria | None = None) -> TimeLapse:
    """Trends of the ODT and WUT, per zone, for the field and for each of its regions.

    Parameters
    ----------
    contacts : DataFrame
        A row per well, date and zone, in metres: well, logged (ISO), zone, odt_tvdss, odt_kind, wut_tvdss and
        wut_kind. It may have region, odt_east, odt_north, wut_east, wut_north, overridden, has_datum (False
        where the depth reference is unknown), and layered (True where water came along layers).
    criteria : Criteria, optional
        What counts as a movement.

    Returns
    -------
    TimeLapse
        `table` says how each row was used, and `groups` holds the trends.

    References
    ----------
    Guo et al. (2023), Fig. 19, doi:10.3390/pr11041282.

    Examples
    --------
    >>> years = range(2010, 2020)
    >>> picks = pd.DataFrame({"well": list("ABCDEFGHIJ"), "logged": [str(year) for year in years]})
    >>> picks = picks.assign(zone="Main", odt_kind="contact", wut_tvdss=np.nan, wut_kind="")
    >>> picks["odt_tvdss"] = [3000.0 - 3 * max(year - 2014, 0) for year in years]
    >>> trend = time_lapse(picks).groups[0].odt
    >>> trend.verdict, round(trend.rise.mid)
    ('rise', 15)
    """
    records = _records(contacts)
    criteria = criteria or Criteria()
    groups = list(_groups(records, criteria))
    blank = records[["use", "note"]].assign(trend_odt_tvdss=np.nan, verdict="", contradicts=False)
    columns = {str(name): np.array(column) for name, column in blank.items()}
    # A region comes after the whole field, and has the last word where it has a trend of its own.
    for group in groups:
        if group.region is None or group.odt.curve:
            _annotate(columns, group, criteria)
    table = records.assign(**columns)
    return TimeLapse(table.sort_values(["zone", "year", "well"], ignore_index=True)[COLUMNS], groups)


def _records(contacts: pd.DataFrame) -> pd.DataFrame:
    records = contacts.assign(**{name: value for name, value in OPTIONAL.items() if name not in contacts})
    records = records.fillna(dict.fromkeys(["logged", "region", "odt_kind", "wut_kind"], "")).reset_index(
        drop=True
    )
    year = np.array([decimal_year(logged) if logged else np.nan for logged in records["logged"]], dtype=float)
    shallowest, deepest = depth_range(records, "odt")
    faults = {
        "No logging date: add it to the logged column of the wells table.": np.isnan(year),
        "No kb, so its depths are not below sea level: add it to the wells table.": ~records[
            "has_datum"
        ].to_numpy(bool),
        LAYERED: records["layered"].to_numpy(bool),
        "Neither an ODT nor a WUT.": np.isinf(shallowest) & np.isinf(deepest),
    }
    note = np.select(list(faults.values()), list(faults), "")
    both_seen = (records["odt_kind"] == "contact") & (records["wut_kind"] == "contact")
    thickness = (records["wut_tvdss"] - records["odt_tvdss"]).astype(float)
    return records.assign(
        year=year.round(3),
        transition_thickness=thickness.where(both_seen & (thickness >= 0)),
        use=np.select([note != "", shallowest == deepest], ["unused", "pick"], "bound"),
        note=note,
    )


def _groups(records: pd.DataFrame, criteria: Criteria) -> Iterator[Group]:
    used = records[records["use"] != "unused"]
    picks = picks_of(used, "odt"), picks_of(used, "wut")
    for zone, in_zone in records.groupby("zone", sort=False):
        yield _group(str(zone), None, in_zone, picks, criteria)
        if in_zone["region"].nunique() > 1:
            for region, in_region in in_zone[in_zone["region"] != ""].groupby("region"):
                yield _group(str(zone), str(region), in_region, picks, criteria)


def _group(
    zone: str, region: str | None, records: pd.DataFrame, of_field: tuple[Picks, Picks], criteria: Criteria
) -> Group:
    if criteria.shared_error is None:
        transition = np.nan_to_num(records["transition_thickness"].median())
        criteria = replace(
            criteria, shared_error=float(np.hypot(SHARE_OF_TRANSITION * transition, LEAST_SHARED_ERROR))
        )
    picks, wut_picks = (each[np.isin(each.row, records.index)] for each in of_field)
    odt, wut = _trend(records, picks, criteria), _trend(records, wut_picks, criteria)
    tilt_depth = np.array([odt.tilt_depth.get(row, 0.0) for row in picks.row])
    found = contradictions(picks, tilt_depth, criteria.tolerance, blame=bool(odt.curve))
    if found and odt.verdict == "inconclusive":
        worst = _worded(next(iter(found.values())), criteria)
        odt.reason += f" {CONTRADICTED} {worst}"
    return Group(zone, region, records, odt, wut, found)


def _trend(records: pd.DataFrame, picks: Picks, criteria: Criteria) -> Trend:
    undated = np.isnan(records["year"].to_numpy())
    if undated.all():
        return Trend("needs_dates", NEEDS_DATES)
    trend = fit_trend(picks, criteria)
    for lacking, what in [(undated, "a logging date"), (~records["has_datum"].to_numpy(bool), "kb")]:
        if lacking.any():
            trend.notes.append(
                f"Left out for want of {what}: {lacking.sum()} of {len(records)} logging runs."
            )
    return trend


def _worded(pair: Contradiction, criteria: Criteria) -> str:
    oil, water = criteria.length(pair.oil_tvdss), criteria.length(pair.water_tvdss)
    return (
        f"{pair.oil_well} ({pair.oil_logged}) has pay down to {oil} TVDSS, "
        f"but in {pair.water_well} ({pair.water_logged}) it had ended by {water}."
    )


def _annotate(columns: dict[str, np.ndarray], group: Group, criteria: Criteria) -> None:
    rows, trend = group.records.index.to_numpy(), group.odt
    columns["use"][rows] = group.records["use"]
    columns["note"][rows] = [note or ("" if trend.curve else trend.reason) for note in group.records["note"]]
    columns["verdict"][rows] = trend.verdict
    columns["trend_odt_tvdss"][rows] = [round(trend.fitted.get(row, np.nan), 2) for row in rows]
    columns["contradicts"][rows] = [row in group.contradictions for row in rows]
    columns["use"][trend.set_aside] = "set aside"
    columns["note"][trend.set_aside] = "Far from the contact that the other wells share."
    for row, pair in group.contradictions.items():
        columns["note"][row] = _worded(pair, criteria)
