"""TVDSS along a log, from the best of the well's sources, checked against the others."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import FOOT, Floats
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.trajectory import positions
from wellsat.petrolib.vertical_depth.curves import DepthCurve, settle_curve

_TOLERANCE = 2.0  # m, between two sources
_AS_IF_IN_FEET = (0.97 / FOOT, 1.08 / FOOT)  # of a survey's last depth over the log's


@dataclass(frozen=True)
class VerticalDepth:
    """Where each sample of a log lies, in metres.

    `depth` is TVDSS if `has_datum`, and otherwise TVD below the well's own depth zero. `east` and `north` are
    offsets from the wellhead, NaN where unknown. `source` is "survey", "tvdss" or "tvd" (the log's own
    curves), or "vertical" where there was nothing to go by.
    """

    depth: Floats
    has_datum: bool
    east: Floats
    north: Floats
    source: str
    findings: list[Finding]


def vertical_depth(
    md: Floats,
    kb: float | None = None,
    survey: pd.DataFrame | None = None,
    curves: Mapping[str, Floats] | None = None,
) -> VerticalDepth:
    """Vertical depth from the survey, or else the log's own curves, or else as in a vertical well.

    TVDSS = TVD - kb, positive downwards.

    Parameters
    ----------
    md : ndarray
        Measured depth of each sample, m, ascending.
    kb : float, optional
        Elevation of depth zero above sea level, m.
    survey : DataFrame, optional
        One well's stations, as ``read_table("surveys", ...)`` gives them: md, and any of inclination and
        azimuth (degrees), tvd, tvdss, east and north (m).
    curves : mapping of str to ndarray, optional
        The log's "tvd" and "tvdss" curves, if it has them, in m by their labels. Other keys are ignored.

    Returns
    -------
    VerticalDepth

    Notes
    -----
    A curve's sign and unit are not taken on trust: TVD cannot change faster than MD, exceed it, or climb
    steeply for a whole log. Where two sources differ by more than 2 m, a warning says so.

    Examples
    --------
    >>> md, elevation = np.array([2000.0, 2100.0]), np.array([-1770.0, -1850.0])
    >>> found = vertical_depth(md, kb=30.0, curves={"tvdss": elevation})
    >>> found.depth, found.source
    (array([1770., 1850.]), 'tvdss')
    """
    surveyed = _from_survey(md, kb, survey) if survey is not None and len(survey) else None
    logged = _logged(md, kb, curves or {}, surveyed)
    usable = [curve for curve in logged if curve.values is not None]
    # First one that gives a datum, then one that needed no mending.
    usable.sort(key=lambda curve: (kb is None and not curve.below_sea_level, curve.in_doubt))
    placed = [*([surveyed] if surveyed else []), *(_from_curve(curve, kb) for curve in usable)]
    if not placed:
        findings = [finding for curve in logged for finding in curve.findings]
        findings.append(Finding("warning", "no survey", "taken as vertical"))
        placed = [VerticalDepth(md - (kb or 0.0), kb is not None, md * 0, md * 0, "vertical", findings)]
    best, *others = placed
    findings = list(best.findings)
    for other in others:
        if other.has_datum and not best.has_datum:
            best = _tied_to_sea_level(best, other, findings)
        elif other.has_datum == best.has_datum and other.source in _wholly_sound(usable):
            findings += _disagreement(md, best, other)
    if best.source == "tvdss" and kb is not None and (excess := (best.depth + kb - md).max()) > _TOLERANCE:
        message = f"The TVDSS curve and the elevation (kb) put TVD {excess:.1f} m below MD, which cannot be."
        findings.append(Finding("warning", message, "The curve is used. Check both.", "tvdss"))
    if not best.has_datum:
        action = "TVDSS is left empty, and the well is left out of the time-lapse; give kb in the wells table"
        findings.append(Finding("warning", "no elevation of the depth datum (kb)", action))
    return replace(best, findings=findings)


def _wholly_sound(curves: list[DepthCurve]) -> list[str]:
    return [curve.name for curve in curves if not curve.in_doubt]


def _logged(
    md: Floats, kb: float | None, curves: Mapping[str, Floats], surveyed: VerticalDepth | None
) -> list[DepthCurve]:
    """TVD is settled first: its sign is never in doubt, and so it can settle that of TVDSS."""
    settled: list[DepthCurve] = []
    tvdss = surveyed.depth if surveyed and surveyed.has_datum else None
    if "tvd" in curves:
        other = curves.get("tvdss") if tvdss is None else tvdss
        expected = None if other is None or kb is None else other + kb
        settled.append(tvd := settle_curve("tvd", md, curves["tvd"], kb, expected))
        if tvdss is None and tvd.values is not None and kb is not None:
            tvdss = _from_curve(tvd, kb).depth
    if "tvdss" in curves:
        settled.insert(0, settle_curve("tvdss", md, curves["tvdss"], kb, tvdss))
    return settled


def _from_curve(curve: DepthCurve, kb: float | None) -> VerticalDepth:
    assert curve.values is not None
    depth = curve.values if curve.below_sea_level else curve.values - (kb or 0.0)
    used = Finding("info", "no survey", f"took the log's own {curve.name.upper()} curve", curve.name)
    unknown = np.full(len(depth), np.nan)
    has_datum = curve.below_sea_level or kb is not None
    return VerticalDepth(depth, has_datum, unknown, unknown, curve.name, [*curve.findings, used])


def _from_survey(md: Floats, kb: float | None, survey: pd.DataFrame) -> VerticalDepth:
    findings = []
    has_tvd, has_tvdss = (
        name in survey and not np.isnan(survey[name].to_numpy(float)).all() for name in ("tvd", "tvdss")
    )
    if has_tvdss and not has_tvd:
        top, below_sea = survey.dropna(subset="tvdss").sort_values("md")[["md", "tvdss"]].iloc[0]
        own = survey["kb"].dropna() if "kb" in survey else pd.Series(dtype=float)
        # The survey's own elevation turns its TVDSS back into TVD. Without any, an arbitrary one cancels out.
        datum = float(own.iloc[0]) if len(own) else top - below_sea if kb is None else kb
        survey = survey.assign(tvd=survey["tvdss"] + datum)
        if kb is None and not len(own) and md[0] < top - _TOLERANCE:
            message = "The log starts above the survey, which has no elevation to tie it to the surface."
            action = "TVDSS is an estimate there. Add the upper stations, or give kb in the wells table."
            findings.append(Finding("warning", message, action, top_md=float(md[0]), base_md=float(top)))
        kb = datum if kb is None else kb
    tvd, east, north, noted = positions(survey, md)
    if _AS_IF_IN_FEET[0] < survey["md"].max() / max(md[-1], 1.0) < _AS_IF_IN_FEET[1]:
        message = "The survey ends 3.3 times as deep as the log, as if its feet were read as metres."
        findings.append(
            Finding("warning", message, 'Used as it is. If so, set units = { md = "ft" } for it.')
        )
    findings += [*noted, Finding("info", "Vertical depth comes from the survey.", "Used it.")]
    return VerticalDepth(tvd - (kb or 0.0), kb is not None, east, north, "survey", findings)


def _tied_to_sea_level(best: VerticalDepth, subsea: VerticalDepth, findings: list[Finding]) -> VerticalDepth:
    """A survey without an elevation and a TVDSS curve give one, if they run parallel."""
    difference = best.depth - subsea.depth
    kb = float(np.median(difference))
    if np.median(np.abs(difference - kb)) > _TOLERANCE / 2 or abs(kb) < _TOLERANCE:
        return best
    message = f"The elevation (kb) is {kb:.2f} m."
    findings.append(Finding("info", message, "Taken from the survey's TVD less the log's TVDSS curve."))
    return replace(best, depth=best.depth - kb, has_datum=True)


def _disagreement(md: Floats, best: VerticalDepth, other: VerticalDepth) -> list[Finding]:
    misfit = np.abs(best.depth - other.depth)
    if not np.median(misfit) > _TOLERANCE:
        return []
    used = "the survey" if best.source == "survey" else f"the {best.source.upper()} curve"
    message = f"The {other.source.upper()} curve differs from {used} by {np.median(misfit):.1f} m."
    action = f"Took {used}. Check their units, and the elevation (kb)."
    return [Finding("warning", message, action, other.source, top_md=float(md[0]), base_md=float(md[-1]))]
