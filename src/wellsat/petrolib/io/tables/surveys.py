"""Surveys and well paths: their columns, their conventions of sign and datum, and checks on the stations."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import FOOT, Floats
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.sheet import Sheet
from wellsat.petrolib.io.tables.survey_heading import offsets_unit, stated_tie_in, stated_wellhead
from wellsat.petrolib.io.tables.vocabulary import KB, STATION, TVD, WELL, InputColumn
from wellsat.petrolib.io.units import Unit

_NOISE = 0.5  # degrees: an inclination this far below zero is a vertical hole's
_MAP = "utm map grid coordinate coord global"
COLUMNS = (
    WELL,
    replace(
        STATION,
        spellings=f"{STATION.spellings}, meas depth, measd depth, m depth, mdrkb, mdkb, mdrt, "
        "along hole depth, hole depth, station depth, depth md, dpth, wlb md",
        qualifiers=f"{STATION.qualifiers} survey station point",
    ),
    InputColumn(
        "inclination",
        "inclination, incl, inc, incline, inclin, deviation, devi, dev, drift, angle, wlb inclination",
        "angle",
        (-_NOISE, 180.0),
        "hole angle ang survey well deg val",
    ),
    InputColumn(
        "azimuth",
        "grid azimuth, azim gn, azimuth, azim, azi, azm, az, hazi, azim tn, direction, dir, bearing",
        "angle",
        (-360.0, 360.0),
        "hole grid true north drift angle ang survey well corrected",
    ),
    replace(
        TVD,
        spellings=f"{TVD.spellings}, tvdrkb, tvdkb, tvdrt, true vert depth, vert depth, tv depth, "
        "station tvd, survey point tvd",
    ),
    replace(KB, spellings="kb, ekb, kelly bushing", limits=(-np.inf, np.inf), vague=""),
    # The wellhead, or the position of each station.
    InputColumn(
        "x", "surface x, surface easting, wellhead x, x, easting, utm ew, utm e", "length", qualifiers=_MAP
    ),
    InputColumn(
        "y", "surface y, surface northing, wellhead y, y, northing, utm ns, utm n", "length", qualifiers=_MAP
    ),
    InputColumn(
        "east", "dx, x offset, x offset ew, east offset, ew offset, ew, east", "length", qualifiers="local"
    ),
    InputColumn(
        "north", "dy, y offset, y offset ns, north offset, ns offset, ns, north", "length", qualifiers="local"
    ),
    InputColumn(
        "tvdss",
        "tvdss, sstvd, tvdmsl, tvd subsea, subsea, sub sea, ss, z, tvd z, z loc, elevation",
        "length",
        qualifiers="depth tvd",
    ),
)

_VERTICAL = re.compile(r"tvd|(true )?vert\w*\.? depth|z\b", re.IGNORECASE)
_FROM_SEA_LEVEL = re.compile(r"(?:\b|_|tvd|m|ft)(ss|[ab]?msl|sub-?sea|sea level)(?![a-z])", re.IGNORECASE)
_LENGTH_UNIT = re.compile(
    r"(?<![a-z])(m|(?:us)?ft|feet|met(?:re|er)s)(?=(?:tvd)?(?:ss|[ab]?msl)?(?![a-z]))", re.IGNORECASE
)
_AT_SURFACE = 0.5  # m

# Degrees in 30 m. Short-radius wells stay below this; a mistyped angle or a second wellbore does not.
_SHARPEST_BEND = 30.0
_SURVEY_NOISE = 3.0  # degrees


def as_stations(sheet: Sheet) -> Sheet:
    """With "TVD (m MSL)", "TVD below sea level" and the like headed as TVDSS."""
    headers, units = list(sheet.headers), list(sheet.unit_row)
    for at, text in enumerate(map(" ".join, zip(headers, units, strict=True))):
        if _VERTICAL.match(text) and _FROM_SEA_LEVEL.search(text):
            unit = _LENGTH_UNIT.search(text)
            headers[at], units[at] = "TVDSS", unit[1] if unit else ""
    return replace(sheet, headers=headers, unit_row=units)


def settle_conventions(draft: Draft, depth_unit: Unit) -> None:
    """Makes each well's vertical depths positive downwards, and fills in what its path or heading implies."""
    titles, frame = draft.sheet.titles, draft.frame
    values = {column.name: frame[column.name].to_numpy(float, copy=True) for column in COLUMNS[1:]}
    values["inclination"] = values["inclination"].clip(min=0)
    if (unit := offsets_unit(titles)) and draft.headers.get("east", "").upper() == "DX":
        for name in ("east", "north"):
            values[name] *= unit.scale / depth_unit.scale
    for number, (well, rows) in enumerate(frame.groupby("well", sort=False).indices.items()):
        rows = rows[np.argsort(values["md"][rows], kind="stable")]
        rows = rows[np.isfinite(values["md"][rows])]
        if not len(rows):
            continue
        path = {name: column[rows] for name, column in values.items()}
        # Where each well has a heading of its own, the first one's says nothing of the others.
        heading = titles if number == 0 or "well" in draft.headers else _heading_of(draft, rows.min())
        _settle_depths(path, draft, str(well))
        _tie_in(path, stated_tie_in(heading, depth_unit))
        for name, value in (_implied_wellhead(path) | stated_wellhead(heading, depth_unit)).items():
            path[name] = np.where(np.isnan(path[name]), value, path[name])
        for name, column in values.items():
            column[rows] = path[name]
    draft.frame = pd.DataFrame({**frame, **values}, index=frame.index)


def _heading_of(draft: Draft, position: int) -> list[str]:
    """The lines of text between a well's first station and the row before it."""
    row, lines = draft.frame.index[position], draft.sheet.lines
    return [note for line, note in draft.sheet.notes.items() if lines[row - 1] < line < lines[row]]


def _settle_depths(path: dict[str, Floats], draft: Draft, well: str) -> None:
    md = path["md"]
    for name in ("tvd", "tvdss"):
        if _grows_upwards(md, path[name], path["inclination"]):
            path[name] = 0.0 - path[name]
            draft.say(
                "info", f"Column {draft.headers[name]!r} is negative downwards.", "Changed its sign.", well
            )
    if md[0] <= _AT_SURFACE and abs(path["tvd"][0] - md[0]) > 2 * _AT_SURFACE:
        message = f"Column {draft.headers['tvd']!r} is not zero at MD 0, so it is not measured from there."
        draft.say("info", message, "Taken as TVDSS.", well)
        path["tvdss"] = np.where(np.isnan(path["tvdss"]), path["tvd"], path["tvdss"])
        path["tvd"] = np.full(len(md), np.nan)


def _grows_upwards(md: Floats, depth: Floats, inclination: Floats) -> bool:
    """By the inclinations. Without them, a hole goes down, unless it is a lateral far from its datum."""
    known = np.isfinite(depth)
    if not known.any():
        return False
    md, depth, descent = md[known], depth[known], np.cos(np.radians(inclination[known]))
    by_angles = np.nansum(np.diff(depth) * (descent[1:] + descent[:-1]))
    if abs(by_angles) > 1:
        return bool(by_angles < 0)
    is_level = abs(depth[-1] - depth[0]) <= 0.2 * (md[-1] - md[0]) and md[0] > _AT_SURFACE
    return bool(depth[-1] < 0 if is_level else depth[-1] < depth[0])


def _tie_in(path: dict[str, Floats], stated: dict[str, float]) -> None:
    """The heading's vertical depth, carried on from its own MD to the first station."""
    course = path["md"][0] - stated.get("md", path["md"][0])
    descent = course * np.cos(np.radians(path["inclination"][0]))
    for name in stated.keys() & {"tvd", "tvdss"}:
        if np.isnan(path[name]).all() and path["md"][0] > _AT_SURFACE:
            path[name][0] = abs(stated[name]) + descent


def _implied_wellhead(path: dict[str, Floats]) -> dict[str, float]:
    """The elevation and place that the stations imply. Their map positions become offsets."""
    md, facts = path["md"], {}
    from_surface = md[0] <= _AT_SURFACE
    datums = path["tvd"] - path["tvdss"]
    if np.isfinite(datums).any() and np.nanmax(datums) - np.nanmin(datums) < 1:
        facts["kb"] = round(float(np.nanmedian(datums)), 4)
    elif from_surface and np.isfinite(path["tvdss"][0]) and not _starts_in_other_unit(md, path["tvdss"]):
        facts["kb"] = round(float(md[0] - path["tvdss"][0]), 4)
    if facts.get("kb") == 0:
        # Z counts from depth zero, as it does where a program knows no elevation.
        path["tvd"], path["tvdss"] = path["tvdss"], np.full(len(md), np.nan)
        del facts["kb"]
    if not np.ptp(path["x"]) + np.ptp(path["y"]) > 0 and (path["x"][0] or path["y"][0]):
        return facts
    depth = np.where(np.isnan(path["tvd"]), path["tvdss"], path["tvd"])
    reach = np.sqrt((np.diff(md) ** 2 - np.diff(depth) ** 2).clip(min=0)).sum()
    in_feet = 0.9 * reach < np.hypot(np.diff(path["x"]), np.diff(path["y"])).sum() * FOOT < 1.1 * reach
    for name, offset in (("x", "east"), ("y", "north")):
        place, path[name] = path[name] * (FOOT if in_feet else 1), np.full(len(md), np.nan)
        if from_surface:
            path[offset] = np.where(np.isnan(path[offset]), place - place[0], path[offset])
            facts |= {name: float(place[0])} if place[0] else {}
    return facts


def _starts_in_other_unit(md: Floats, depth: Floats) -> bool:
    """A hole leaves the surface steeply, so its first course tells whether both depths have one unit."""
    return (
        len(md) > 1
        and md[0] <= _AT_SURFACE
        and not 0.4 < (depth[1] - depth[0]) / max(md[1] - md[0], 1e-3) < 2
        and md[1] > 1
    )


def finish_surveys(draft: Draft) -> None:
    _drop_incomplete(draft)
    wells = pd.factorize(draft.frame["well"])[0]
    md = draft.frame["md"].to_numpy()
    order = np.lexsort((md, wells))
    draft.frame = frame = draft.frame.take(order)
    frame["azimuth"] = frame["azimuth"].to_numpy() % 360
    wells, md, tvd = wells[order], md[order], _vertical(frame, wells[order])
    course = np.where(np.diff(wells, prepend=-1) == 0, _steps(md), np.nan)
    shuffled = np.isin(wells, wells[(course > 0) & (_steps(order) < 0)])

    dogleg = _doglegs(frame["inclination"].to_numpy(), frame["azimuth"].to_numpy())
    sharp = (dogleg > _SURVEY_NOISE) & (dogleg * 30 > _SHARPEST_BEND * course)
    clash = sharp & ((course == 0) | shuffled)
    faults = dict.fromkeys(draft.rows(clash), "Stations at or near one depth point different ways")
    steep = np.isnan(dogleg) & (np.abs(_steps(tvd)) > course + 0.5)
    faults |= dict.fromkeys(draft.rows(steep), "TVD changes faster than MD")
    second = np.flatnonzero(np.isnan(dogleg) & ~steep & (course > 0) & np.roll(np.isnan(course), 1))
    for at in second[[_starts_in_other_unit(md[at - 1 : at + 1], tvd[at - 1 : at + 1]) for at in second]]:
        faults[frame.index[at]] = (
            "The hole does not start downwards, as if TVD and MD were in different units"
        )
    for well in np.unique(wells[sharp & ~clash]):
        rows = draft.rows(sharp & (wells == well))
        message = f"The survey bends by more than {_SHARPEST_BEND:g} degrees in 30 m ({draft.where(rows)})."
        action = "Used as it is. Check that station and the one before it."
        draft.say("warning", message, action, frame["well"][rows[0]])
    repeats = draft.rows(course == 0)
    draft.reject(faults, "Keep one survey of one wellbore for each well, and check its units.")
    draft.drop([row for row in repeats if row in draft.frame.index], "info", "A station is listed twice")


def _drop_incomplete(draft: Draft) -> None:
    """A well's stations need an inclination, or a TVD if none of them has one."""
    wells = pd.factorize(draft.frame["well"])[0]
    md, inclination, tvd = (
        draft.frame["md"].to_numpy(),
        draft.frame["inclination"].to_numpy(),
        _vertical(draft.frame, wells),
    )
    has_angles = np.isin(wells, wells[np.isfinite(inclination)])
    incomplete = np.isnan(md) | np.isnan(np.where(has_angles, inclination, tvd))
    draft.drop(draft.rows(incomplete & (md != 0)), "warning", "A station has no depth or no inclination")


def _vertical(frame: pd.DataFrame, wells: np.ndarray) -> Floats:
    """Each station's TVD, or its TVDSS in a well that gives no TVD."""
    tvd = frame["tvd"].to_numpy()
    return np.where(np.isin(wells, wells[~np.isnan(tvd)]), tvd, frame["tvdss"].to_numpy())


def _steps(values: np.ndarray) -> Floats:
    return np.diff(values, prepend=np.nan)


def _doglegs(inclination: Floats, azimuth: Floats) -> Floats:
    """The angle, in degrees, between each station and the one before it."""
    tilt = np.radians(inclination)
    turn = 1 - np.cos(np.nan_to_num(_steps(np.radians(azimuth))))
    cosine = np.cos(_steps(tilt)) - np.sin(tilt) * np.sin(np.roll(tilt, 1)) * turn
    return np.degrees(np.arccos(np.clip(cosine, -1, 1)))
