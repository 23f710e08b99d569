"""True vertical depth and position along a well, by minimum curvature.

Between two stations the hole is the circular arc that is tangent to both. Points on it are exact, not
interpolated between the stations' positions.
"""

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding

_DOWN = np.array([[1.0], [0.0], [0.0]])
_TVD_TOLERANCE = 1.0  # m
_USUAL_PROJECTION = 30.0  # m: the survey tool sits about this far behind the bit
_NEAR_VERTICAL = 3.0  # degrees
_TOP_HOLE = 500.0  # m: no well has left the vertical and come back to it by this depth
_STRAIGHT = 1e-7  # radians


def positions(survey: pd.DataFrame, md: Floats) -> tuple[Floats, Floats, Floats, list[Finding]]:
    """TVD below the depth reference, and offsets east and north of the wellhead, in metres at each `md`.

    Parameters
    ----------
    survey : DataFrame
        One well's stations: md (m), inclination and azimuth (degrees), and optionally tvd, east and north
        (m). Those tie in a survey that starts below the surface, and tvd is checked against the result.
    md : ndarray
        Measured depths, m.

    Returns
    -------
    tvd, east, north : ndarray
        Metres. Without azimuths the offsets are NaN; without inclinations all three are interpolated.
    findings : list of Finding

    Notes
    -----
    Below the last station the hole goes straight on.

    References
    ----------
    Sawaryn and Thorogood (2005), A compendium of directional calculations based on the minimum curvature
    method, https://doi.org/10.2118/84246-PA

    Examples
    --------
    >>> quarter_circle = pd.DataFrame({"md": [0, 50 * np.pi], "inclination": [0, 90], "azimuth": [0, 90]})
    >>> tvd, east, north, _ = positions(quarter_circle, np.array([50 * np.pi]))
    >>> tvd.round(6), east.round(6)
    (array([100.]), array([100.]))
    """
    stations = _stations(survey)
    if np.isnan(stations["inclination"]).all():
        return _from_stated_tvd(stations, md)
    stations = {name: values[np.isfinite(stations["inclination"])] for name, values in stations.items()}
    azimuth, has_azimuth = _filled_azimuth(stations)
    knots = np.concatenate([[min(0.0, stations["md"][0])], stations["md"]])
    tangents = np.hstack([_DOWN, _tangents(stations["inclination"], azimuth)])
    at_knots, at_samples = _along_arcs(knots, tangents, md)

    shift, findings = _tie_in(stations, at_knots[:, 1])
    if shift.any():
        at_samples += shift[:, None] * np.interp(md, knots[:2], [0.0, 1.0])
    findings += _check_stated_tvd(stations, at_knots[0, 1:] + shift[0])
    findings += _check_reach(stations["md"], md)
    if not has_azimuth:
        at_samples[1:] = np.nan
        action = "TVD is computed as if the hole kept one direction. Its position is left unknown."
        findings.append(Finding("info", "The survey gives no azimuths.", action))
    return at_samples[0], at_samples[1], at_samples[2], findings


def _stations(survey: pd.DataFrame) -> dict[str, Floats]:
    depths = survey["md"].to_numpy(float)
    known = np.flatnonzero(np.isfinite(depths))
    order = known[np.unique(depths[known], return_index=True)[1]]
    return {
        name: survey[name].to_numpy(float)[order] if name in survey else np.full(len(order), np.nan)
        for name in ("md", "inclination", "azimuth", "tvd", "east", "north")
    }


def _filled_azimuth(stations: dict[str, Floats]) -> tuple[Floats, bool]:
    """A vertical station needs no azimuth; any other that lacks one takes it from its neighbours."""
    azimuth, depths = stations["azimuth"], stations["md"]
    inclined = stations["inclination"] > 0
    known = np.isfinite(azimuth) & inclined
    if not known.any():
        return np.zeros_like(azimuth), not inclined.any()
    return np.interp(depths, depths[known], np.unwrap(azimuth[known], period=360)), True


def _tangents(inclination: Floats, azimuth: Floats) -> Floats:
    """Unit vectors along the hole; rows are down, east and north."""
    tilt, bearing = np.radians(inclination), np.radians(azimuth)
    return np.array([np.cos(tilt), np.sin(tilt) * np.sin(bearing), np.sin(tilt) * np.cos(bearing)])


def _along_arcs(knots: Floats, tangents: Floats, md: Floats) -> tuple[Floats, Floats]:
    """Positions at the knots and at `md`. Each arc is P + t sin(ks)/k + n (1 - cos(ks))/k."""
    start, end = tangents[:, :-1], tangents[:, 1:]
    lengths = np.diff(knots)
    cosine = (start * end).sum(axis=0)
    across = end - start * cosine
    sine = np.linalg.norm(across, axis=0)
    bends = (sine > _STRAIGHT) & (lengths > 0)
    # One more arc, straight and endless, carries the hole on below the last station.
    normals = np.hstack([across / np.where(bends, sine, np.inf), np.zeros((3, 1))])
    curvature = np.append(
        np.where(bends, np.arctan2(sine, cosine) / np.where(bends, lengths, 1), 1e-12), 1e-12
    )

    def travel(arc: np.ndarray, distance: Floats) -> Floats:
        k = curvature[arc]
        half_turn = 0.5 * k * distance
        chord = 2 * np.sin(half_turn) / k
        ahead, aside = chord * np.cos(half_turn), 0.5 * k * chord**2
        return tangents.take(arc, axis=1) * ahead + normals.take(arc, axis=1) * aside

    steps = travel(np.arange(len(lengths)), lengths)
    at_knots = np.cumsum(np.hstack([_DOWN * knots[0], steps]), axis=1)
    arc = np.maximum(np.searchsorted(knots, md, side="right") - 1, 0)
    return at_knots, at_knots.take(arc, axis=1) + travel(arc, md - knots[arc])


def _tie_in(stations: dict[str, Floats], computed: Floats) -> tuple[Floats, list[Finding]]:
    """How far the first station lies from where an even build from the surface would put it."""
    depth, inclination, stated = (float(stations[name][0]) for name in ("md", "inclination", "tvd"))
    shift = np.zeros(3)
    lost = depth - stated
    near_vertical = inclination <= _NEAR_VERTICAL
    other_datum = near_vertical and depth < _TOP_HOLE and lost > _TVD_TOLERANCE
    if depth <= 0 or not (stated > 0 and lost > -0.1) or other_datum:
        return shift, _untied(depth, inclination)
    shift[0] = stated - computed[0]
    if near_vertical and lost <= _TVD_TOLERANCE:
        return shift, []
    message = f"The survey starts below the surface, at an inclination of {inclination:g} degrees."
    action = "It is tied in at the TVD stated for its first station."
    offsets = np.array([stations["east"][0], stations["north"][0]])
    if np.isfinite(offsets).all() and np.hypot(*offsets) <= depth:
        shift[1:] = offsets - computed[1:]
    else:
        action += " Its position is an estimate, as no offsets are stated."
    if near_vertical:
        action += " Check that this TVD is measured from the same point as MD, and not from sea level."
    return shift, [Finding("warning" if near_vertical else "info", message, action, top_md=depth)]


def _untied(depth: float, inclination: float) -> list[Finding]:
    if depth * (1 - np.cos(np.radians(inclination))) <= _TVD_TOLERANCE:
        return []
    message = (
        f"The survey starts below the surface, at an inclination of {inclination:g} degrees, with no TVD to "
        "tie it in. Every TVD of this well may be out by the same amount."
    )
    action = "An even build from the surface is assumed. Add the upper stations, or a TVD column."
    return [Finding("warning", message, action, top_md=0.0, base_md=depth)]


def _check_stated_tvd(stations: dict[str, Floats], computed: Floats) -> list[Finding]:
    misfit = np.nan_to_num(np.abs(stations["tvd"] - computed))
    wrong = stations["md"][misfit > _TVD_TOLERANCE]
    if not len(wrong):
        return []
    message = f"The survey's TVD column differs from minimum curvature by up to {misfit.max():.1f} m."
    action = "The computed TVD is used. Check the survey's units, its datum and its stations."
    return [Finding("warning", message, action, top_md=float(wrong[0]), base_md=float(wrong[-1]))]


def _check_reach(depths: Floats, md: Floats) -> list[Finding]:
    last, deepest = float(depths[-1]), float(np.fmax.reduce(md, initial=-np.inf))
    if deepest <= last + _TVD_TOLERANCE:
        return []
    message = f"The log runs {deepest - last:.0f} m beyond the last survey station."
    action = "The hole is carried straight on from that station."
    if deepest - last <= _USUAL_PROJECTION:
        return [Finding("info", message, action, top_md=last, base_md=deepest)]
    action += " Check that the survey is complete, and its depth unit."
    return [Finding("warning", message, action, top_md=last, base_md=deepest)]


def _from_stated_tvd(stations: dict[str, Floats], md: Floats) -> tuple[Floats, Floats, Floats, list[Finding]]:
    known = np.isfinite(stations["tvd"]) & (stations["md"] > 0)
    if not known.any():
        finding = Finding("warning", "The survey has no usable station.", "TVD is left unknown.")
        return np.full_like(md, np.nan), np.full_like(md, np.nan), np.full_like(md, np.nan), [finding]
    depths, stated = np.append(0.0, stations["md"][known]), np.append(0.0, stations["tvd"][known])
    slope = (stated[-1] - stated[-2]) / (depths[-1] - depths[-2])
    tvd = np.interp(md, depths, stated) + slope * np.maximum(md - depths[-1], 0)
    east, north = (np.interp(md, stations["md"], stations[name]) for name in ("east", "north"))
    action = "TVD is interpolated between its stations."
    findings = [
        Finding("info", "The survey gives TVD but no inclinations.", action),
        *_check_reach(depths, md),
    ]
    return tvd, east, north, findings
