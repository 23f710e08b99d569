"""Which zone each sample is in, and rows for the stretches that a log skips."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding

WHOLE_LOG = "all"
_ROUNDING = 1e-6  # metres
_UNREMARKED_SHORTFALL = 1.0  # metres
_SMALLEST_JUMP = 1.0  # metres
_JUMP_STEPS = 4


def zone_codes(
    md: Floats, tops: pd.DataFrame, asked_for: bool = False
) -> tuple[np.ndarray, list[str], list[Finding]]:
    """Put each sample in its zone. Where zones overlap, the inner one holds.

    Parameters
    ----------
    md : ndarray
        Measured depths, ascending, in m.
    tops : DataFrame
        Columns `zone`, `top_md` and `base_md`, in m. A base of NaN lasts to the end of the log.
    asked_for : bool
        Whether the user chose these zones, so that each one missed is worth a warning.

    Returns
    -------
    codes : ndarray of int
        Each sample's place in `names`; -1 outside every zone.
    names : list of str
    findings : list of Finding
        The zones that the log misses, or covers in part. They are warnings where it covers no zone whole.

    Examples
    --------
    >>> tops = pd.DataFrame({"zone": ["Tarn"], "top_md": [101.0], "base_md": [102.0]})
    >>> zone_codes(np.array([100.0, 101.0, 102.0]), tops)
    (array([-1,  0,  0], dtype=int32), ['Tarn'], [])
    """
    codes = np.full(len(md), -1, np.int32)
    names: list[str] = list(dict.fromkeys(tops["zone"]))
    findings = []
    intervals = zip(tops["zone"], tops["top_md"], tops["base_md"].fillna(np.inf), strict=True)
    for zone, top, base in sorted(intervals, key=lambda interval: (interval[1], -interval[2])):
        inside = (md >= top - _ROUNDING) & (md <= base + _ROUNDING)
        codes[inside] = names.index(zone)
        stated_base = base if np.isfinite(base) else None
        if not inside.any():
            message, action = f"the log does not reach zone {zone}", "not interpreted"
        elif md[0] - top > _UNREMARKED_SHORTFALL or (stated_base and base - md[-1] > _UNREMARKED_SHORTFALL):
            message, action = f"the log covers only part of zone {zone}", "that part is interpreted"
        else:
            continue
        findings.append(Finding("warning", message, action, top_md=top, base_md=stated_base))
    # A full column of tops nearly always starts above the log, or ends below it.
    if len(findings) < len(tops) and not asked_for:
        findings = [replace(finding, severity="info") for finding in findings]
    return codes, names, findings


def mark_depth_jumps(curves: pd.DataFrame) -> pd.DataFrame:
    """Adds an empty row at each edge of a jump in depth, so that unlogged rock gets no thickness.

    Parameters
    ----------
    curves : DataFrame
        With a column `md` of ascending depths, in m.

    Returns
    -------
    DataFrame

    Examples
    --------
    >>> len(mark_depth_jumps(pd.DataFrame({"md": [1.0, 1.5, 2.0, 2.5, 9.0, 9.5, 10.0, 10.5]})))
    10
    """
    edges = jump_edges(curves["md"].to_numpy())
    if not edges.size:
        return curves
    return pd.concat([curves, pd.DataFrame({"md": edges})]).sort_values("md", ignore_index=True)


def jump_edges(md: Floats) -> Floats:
    """The depths one usual step inside each jump.

    Parameters
    ----------
    md : ndarray
        Measured depths, ascending, in m. A jump is over 1 m, and over four usual steps.

    Returns
    -------
    ndarray
        Depths in m: the upper edges, then the lower.

    Examples
    --------
    >>> jump_edges(np.array([1.0, 1.5, 2.0, 2.5, 9.0, 9.5, 10.0, 10.5]))
    array([3. , 8.5])
    """
    steps = np.diff(md)
    at = np.flatnonzero(steps > _SMALLEST_JUMP)
    if not at.size:
        return np.empty(0)
    usual = np.median(sliding_window_view(np.pad(steps, 3, mode="reflect"), 7)[at], axis=1)
    jump = steps[at] > _JUMP_STEPS * usual
    return np.concatenate([md[at][jump] + usual[jump], md[at + 1][jump] - usual[jump]])
