"""A log's own TVD or TVDSS curve, held against what a hole can do to settle its sign and unit."""

from dataclasses import dataclass, field

import numpy as np

from wellsat.petrolib.arrays import FOOT, Floats
from wellsat.petrolib.findings import Finding, Severity

# All lengths are in metres.
_SLACK = 2.0  # for rounding, and for runs that were tied to different surveys
_DATUM_SLACK = 100.0  # a TVDSS curve may rest on another elevation than the one that is given
_HIGHEST_RESERVOIR = 1000.0  # above sea level: of two signs that both fit, one that is higher is wrong
_STEEPEST_CLIMB = 0.5  # of TVD over MD, along a whole log: 120 degrees
_PLAIN_SLOPE = 0.2  # no lateral climbs like this for long
_LEAST_TVD_SHARE = 0.1  # of MD, as in the longest extended-reach wells
_VERTICAL_SLOPE = 0.97
_USUAL_GAP = 30.0  # the survey tool sits about this far behind the bit
_TOP_HOLE = 500.0
_FEW_SAMPLES = 50
_END_LENGTH = 10.0  # of hole, over which its direction at the end of a curve is taken


@dataclass(frozen=True)
class DepthCurve:
    """`values` are positive downwards, at every depth; None where the curve cannot be a vertical depth."""

    name: str
    values: Floats | None
    below_sea_level: bool
    in_doubt: bool = False
    findings: list[Finding] = field(default_factory=list)


def is_negative_downwards(values: Floats) -> bool:
    """Many packages export subsea depth as an elevation. A hole ends deeper than it starts, or nearly so."""
    known = values[np.isfinite(values)]
    return bool(known[-1] < 0 and (known[-1] <= known[0] or (known.max() < -500 and np.ptp(known) < 50)))


def starts_off_zero(md: Floats, tvd: Floats) -> bool:
    """Whether a curve called TVD differs from MD right at the rig, and so is measured from sea level."""
    first = np.isfinite(tvd).argmax()
    return bool(md[first] <= _USUAL_GAP and abs(abs(tvd[first]) - md[first]) > max(_SLACK, md[first] / 3))


def settle_curve(name: str, md: Floats, logged: Floats, kb: float | None, other: Floats | None) -> DepthCurve:
    """`name` is "tvd" or "tvdss". `other` is the same depth by another source, to decide between readings."""
    known = _measured(md, logged)
    if known.sum() < 2:
        return DepthCurve(name, None, name == "tvdss")
    at, values, findings = md[known], logged[known], []
    subsea = name == "tvdss"

    def say(severity: Severity, message: str, action: str) -> None:
        findings.append(Finding(severity, f"The {name.upper()} curve {message}.", action, name))

    lost = at - np.abs(values)
    if subsea and np.abs(lost).max() < 0.05 and (kb is None or abs(kb) > _SLACK):
        say("warning", "equals MD, so it is not measured from sea level", "Taken as TVD.")
        subsea = False
    elif not subsea and kb is not None and kb > _SLACK and _is_md_less(kb, at, lost):
        say("warning", "equals MD less kb, so it is measured from sea level", "Taken as TVDSS.")
        subsea = True

    def fitting(scale: float) -> list[float]:
        return [f for f in (scale, -scale) if _is_possible(at, f * values, kb if subsea else 0.0, subsea)]

    factors = fitting(1.0) or fitting(FOOT) or fitting(1 / FOOT)
    if not factors:
        cause = "changes faster than MD" if _outruns(at, values) else "does not fit the length of the hole"
        say("warning", cause, "Not used. Check its unit, or add the well's survey.")
        return DepthCurve(name, None, subsea, findings=findings)
    larger = fitting(1 / FOOT) if abs(factors[0]) == 1 else []
    agreeing = [f for f in factors + larger if other is not None and _agree(f * values, other[known])]
    vertical = [f for f in larger if _slope(at, f * values) > _VERTICAL_SLOPE]
    factor, sure = _likeliest(agreeing or vertical or factors, at, values, kb)
    remedy = "Give its true unit under [curves.units], or add the well's survey."
    if abs(factor) != 1:
        unit = "feet" if abs(factor) < 1 else "metres"
        say("warning", f"fits the hole only in {unit}, not in its stated unit", f"Read in {unit}. {remedy}")
    elif larger and not agreeing and np.median(np.abs(values) / at.clip(min=1)) > FOOT / 2:
        say("warning", "is under a third of MD: it may be in metres, not feet", f"Used as it is. {remedy}")
    if not sure:
        action = (
            f"Taken as {'a depth' if factor > 0 else 'an elevation'}. Add the well's survey to settle it."
        )
        say("warning", "could be a depth or an elevation, as the hole is nearly level", action)
    elif factor < 0:
        say("info", "is negative downwards", "Changed its sign.")
    findings += _gaps(name, md, at, factor * values)
    in_doubt = any(finding.severity == "warning" for finding in findings)
    return DepthCurve(name, _extended(md, at, factor * values), subsea, in_doubt, findings)


def _is_md_less(kb: float, md: Floats, lost: Floats) -> bool:
    """Throughout, or in the top hole, where no well has yet left the vertical and come back to it."""
    top = lost[md <= min(md[0] + _USUAL_GAP, _TOP_HOLE)]
    return any(len(part) > 1 and np.abs(part - kb).max() < 0.05 for part in (lost, top))


def _measured(md: Floats, values: Floats) -> np.ndarray:
    """Where the curve has values. Beyond the survey, some programs write zeros or repeat the last depth."""
    known = np.isfinite(values) & (values != 0)
    rows = np.flatnonzero(known)
    changes = np.flatnonzero(np.diff(values[rows]))
    if len(changes) > 1 and changes[-1] + 3 < len(rows):
        moving = (
            rows[changes[-2] + 1 : changes[-1] + 2],
            rows[changes[max(len(changes) - 5, 0)] : changes[-1] + 2],
        )
        if all(abs(_slope(md[part], values[part])) > _PLAIN_SLOPE for part in moving):
            known[rows[changes[-1] + 2 :]] = False
    return known


def _slope(md: Floats, depth: Floats) -> float:
    return float((depth[-1] - depth[0]) / (md[-1] - md[0]))


def _outruns(md: Floats, depth: Floats) -> bool:
    gains = (depth - md, -depth - md)
    return any((gain - np.minimum.accumulate(gain)).max() > _SLACK for gain in gains)


def _is_possible(md: Floats, depth: Floats, kb: float | None, subsea: bool) -> bool:
    if _outruns(md, depth) or _slope(md, depth) < -_STEEPEST_CLIMB:
        return False
    slack = _DATUM_SLACK if subsea else _SLACK
    tvd = depth + (kb or 0.0)
    return bool((tvd <= md + slack).all() and (kb is None or (tvd >= _LEAST_TVD_SHARE * md - slack).all()))


def _agree(first: Floats, second: Floats) -> bool:
    return bool(np.median(np.abs(first - second)) <= _SLACK)


def _likeliest(factors: list[float], md: Floats, values: Floats, kb: float | None) -> tuple[float, bool]:
    """Of the two signs, where both are possible; and whether the choice is sure."""
    if len(factors) == 1:
        return factors[0], True
    if abs(_slope(md, values)) > _PLAIN_SLOPE:
        return max(factors, key=lambda factor: _slope(md, factor * values)), True
    if abs(np.median(values)) > _HIGHEST_RESERVOIR or kb is None:
        deeper = max(factors, key=lambda factor: factor * np.median(values))
        return deeper, bool(abs(np.median(values)) > _HIGHEST_RESERVOIR)
    return factors[0], False


def _extended(md: Floats, at: Floats, depth: Floats) -> Floats:
    """Across gaps and beyond both ends, the hole is taken as straight."""
    top = slice(0, max(int(np.searchsorted(at, at[0] + _END_LENGTH)), 2))
    base = slice(min(int(np.searchsorted(at, at[-1] - _END_LENGTH)), len(at) - 2), None)
    above, below = (np.clip(_slope(at[end], depth[end]), -1, 1) for end in (top, base))
    return np.interp(md, at, depth) + above * np.minimum(md - at[0], 0) + below * np.maximum(md - at[-1], 0)


def _gaps(name: str, md: Floats, at: Floats, depth: Floats) -> list[Finding]:
    """A hole that is still vertical where the curve starts was so above it too."""
    vertical_above = at[0] - md[0] < 1 or _slope(at[:_FEW_SAMPLES], depth[:_FEW_SAMPLES]) > _VERTICAL_SLOPE
    return [
        Finding(
            "warning" if base - top > _USUAL_GAP and not sure else "info",
            f"The {name.upper()} curve has no values over the {end} {base - top:.0f} m of the log.",
            "The hole is carried straight on there.",
            name,
            top_md=float(top),
            base_md=float(base),
        )
        for end, top, base, sure in (("first", md[0], at[0], vertical_above), ("last", at[-1], md[-1], False))
        if base - top > 1
    ]
