"""Several files of one campaign, joined into one log."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io.logs.roles import MAIN_ROLES, POINT_ROLES, ROLES

_SAME_DEPTH = 0.002
# Rows further apart than this many usual steps have a gap between them, which is never bridged.
_GAP_STEPS = 2.5
# Steps finer than this count as equal, so that a high-resolution pass does not set the depths of all curves.
_FINE_STEP = 0.16
# So many equal values at the end of a run are padding.
_LEAST_PADDING = 4
# The median difference at which two runs disagree; for resistivity, in decades.
_DISAGREEMENT = {
    "gr": 15.0,
    "rhob": 0.05,
    "dphi": 0.03,
    "nphi": 0.04,
    "rt": 0.15,
    "dt": 6.0,
    "phi_given": 0.03,
}


def splice(logs: Sequence[tuple[str, pd.DataFrame]]) -> tuple[pd.DataFrame, list[Finding]]:
    """One frame from several (name, curves), whatever their order.

    Where runs of a curve overlap, the one that starts higher is kept and the others fill its gaps: the top
    of a deeper run is usually logged through casing, and a repeat section lies within its main pass.
    A value repeated at the end of a run gives way to what another run measured.

    Parameters
    ----------
    logs : sequence of (str, DataFrame)
        Each file's name, and its curves as in `WellLog.curves`: md (m, ascending) and a column for each type.

    Returns
    -------
    curves : DataFrame
    findings : list of Finding
        The overlaps, with a warning where the runs disagree.

    Examples
    --------
    >>> upper = pd.DataFrame({"md": [1.0, 2.0], "gr": [50.0, 60.0]})
    >>> lower = pd.DataFrame({"md": [2.0, 3.0], "gr": [61.0, 70.0]})
    >>> splice([("lower", lower), ("upper", upper)])[0]["gr"].tolist()
    [50.0, 60.0, 70.0]
    """
    if len(logs) == 1:
        return logs[0][1], []
    md = _common_depths(logs)
    columns, findings = {"md": md}, []
    for role in (role for role in ROLES if any(role in frame for _, frame in logs)):
        runs = [(name, _resampled(frame, role, md)) for name, frame in logs if role in frame]
        if len(runs) > 1 and role not in (*POINT_ROLES, "bs", "tvd", "tvdss"):
            padding = [_padding(frame, role, md) for _, frame in logs if role in frame]
            findings += _give_way(role, runs, padding, md)
        columns[role], found = _overlaid(role, runs, md)
        findings += found
    message = f"Spliced {', '.join(sorted(name for name, _ in logs))}."
    action = "In an overlap, kept the curve that starts higher; other depth steps were interpolated."
    return pd.DataFrame(columns), [Finding("info", message, action), *findings]


def _common_depths(logs: Sequence[tuple[str, pd.DataFrame]]) -> Floats:
    """Each stretch of the hole keeps the depths of one file, so that most samples stay as measured."""
    md = np.empty(0)
    taken: list[Floats] = []
    for _, frame in sorted(logs, key=_claim_on_depths):
        own = frame["md"].to_numpy()
        free = np.ones(len(own), dtype=bool)
        for depths in taken:
            free &= ~_covered(depths, own)
        md = np.union1d(md, own[free])
        taken.append(own)
    return md


def _claim_on_depths(log: tuple[str, pd.DataFrame]) -> tuple[bool, float, bool, float, str]:
    name, frame = log
    md = frame["md"].to_numpy()
    step = round(max(_step(md), _FINE_STEP), 2) if len(md) > 1 else np.inf
    return not MAIN_ROLES & set(frame), step, "rt" not in frame, md[0], name


def _step(md: Floats) -> float:
    return float(np.median(np.diff(md))) if len(md) > 1 else 0.0


def _neighbours(source: Floats, md: Floats) -> tuple[np.ndarray, np.ndarray]:
    """The source rows above and below each depth: the same row twice where one is at that depth."""
    below = np.searchsorted(source, md - _SAME_DEPTH).clip(max=len(source) - 1)
    on_a_row = np.abs(source[below] - md) <= _SAME_DEPTH
    return np.where(on_a_row, below, (below - 1).clip(min=0)), below


def _covered(source: Floats, md: Floats) -> Mask:
    above, below = _neighbours(source, md)
    inside = (md >= source[0] - _SAME_DEPTH) & (md <= source[-1] + _SAME_DEPTH)
    return inside & (source[below] - source[above] <= _GAP_STEPS * _step(source))


def _resampled(frame: pd.DataFrame, role: str, md: Floats) -> Floats:
    source, values = frame["md"].to_numpy(), frame[role].to_numpy()
    if role in POINT_ROLES:
        return _at_nearest(source[np.isfinite(values)], values[np.isfinite(values)], md)
    above, below = _neighbours(source, md)
    span = source[below] - source[above]
    weight = np.divide(md - source[above], span, out=np.zeros(len(md)), where=span > 0)
    upper, lower = values[above], values[below]
    between = upper + weight * (lower - upper)
    if ROLES[role].quantity in ("resistivity", "permeability"):
        positive = (upper > 0) & (lower > 0)
        between[positive] = upper[positive] * (lower[positive] / upper[positive]) ** weight[positive]
    return np.where(_covered(source, md), between, np.nan)


def _at_nearest(depths: Floats, values: Floats, md: Floats) -> Floats:
    placed = np.full(len(md), np.nan)
    placed[np.searchsorted((md[:-1] + md[1:]) / 2, depths)] = values
    return placed


def _padding(frame: pd.DataFrame, role: str, md: Floats) -> Mask:
    """Where the run only repeats its first or last value, as it does while the tool stands on bottom."""
    known = frame[frame[role].notna()]
    depths, changes = known["md"].to_numpy(), np.flatnonzero(np.diff(known[role].to_numpy()))
    padded = np.zeros(len(md), dtype=bool)
    if len(changes) >= _LEAST_PADDING:
        if changes[0] + 1 >= _LEAST_PADDING:
            padded |= md < depths[changes[0]] - _SAME_DEPTH
        if len(depths) - changes[-1] - 1 >= _LEAST_PADDING:
            padded |= md > depths[changes[-1] + 1] + _SAME_DEPTH
    return padded


def _give_way(role: str, runs: list[tuple[str, Floats]], padding: list[Mask], md: Floats) -> list[Finding]:
    """Blanks each run's padding where another run has measured."""
    measured = np.any([np.isfinite(run) & ~pad for (_, run), pad in zip(runs, padding, strict=True)], axis=0)
    findings = []
    for (name, values), padded in zip(runs, padding, strict=True):
        rows = np.flatnonzero(padded & measured & np.isfinite(values))
        values[rows] = np.nan
        if len(rows):
            message = f"{name} repeats one value over {len(rows)} samples at its end."
            top, base = md[rows[[0, -1]]].tolist()
            action = "Taken as padding. The other run is used there."
            findings.append(Finding("info", message, action, role, name, top_md=top, base_md=base))
    return findings


def _overlaid(role: str, runs: list[tuple[str, Floats]], md: Floats) -> tuple[Floats, list[Finding]]:
    runs = sorted(runs, key=lambda run: (np.isfinite(run[1]).argmax(), -np.isfinite(run[1]).sum(), run[0]))
    values, owner = runs[0][1].copy(), np.zeros(len(md), dtype=int)
    findings = []
    for number, (name, other) in enumerate(runs[1:], 1):
        both = np.isfinite(values) & np.isfinite(other)
        if role in MAIN_ROLES and both.any():
            kept = " and ".join(runs[at][0] for at in np.unique(owner[both]))
            findings.append(_overlap(role, kept, name, values[both], other[both], md[both]))
        gaps = np.isnan(values)
        values[gaps], owner[gaps] = other[gaps], number
    return values, findings


def _overlap(role: str, kept: str, dropped: str, ours: Floats, theirs: Floats, md: Floats) -> Finding:
    if role == "rt":
        ours, theirs = np.log10(ours.clip(min=1e-6)), np.log10(theirs.clip(min=1e-6))
    difference = float(np.median(np.abs(ours - theirs)))
    message, action = f"{kept} and {dropped} overlap", f"Kept {kept}."
    disagree = difference > _DISAGREEMENT[role]
    if disagree:
        size = f"a factor of {10**difference:.2g}" if role == "rt" else f"{difference:.2g}"
        message += f" and differ, typically by {size}"
        action += " If one is a later logging, give each its own row and `logged` date in the wells table."
    severity: Severity = "warning" if disagree else "info"
    return Finding(severity, message + ".", action, role, dropped, top_md=float(md[0]), base_md=float(md[-1]))
