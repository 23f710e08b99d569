"""Which zone each sample is in, and rows for the stretches that a log skips."""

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


def zone_codes(md: Floats, tops: pd.DataFrame) -> tuple[np.ndarray, list[str], list[Finding]]:
    """An index into the zone names for each sample, -1 outside. Where zones overlap, the inner one holds."""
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
    return codes, names, findings


def mark_depth_jumps(curves: pd.DataFrame) -> pd.DataFrame:
    """Adds an empty row at each edge of a jump in depth, so that unlogged rock gets no thickness."""
    edges = jump_edges(curves["md"].to_numpy())
    if not edges.size:
        return curves
    return pd.concat([curves, pd.DataFrame({"md": edges})]).sort_values("md", ignore_index=True)


def jump_edges(md: Floats) -> Floats:
    """The depths one usual step inside each jump."""
    steps = np.diff(md)
    at = np.flatnonzero(steps > _SMALLEST_JUMP)
    if not at.size:
        return np.empty(0)
    usual = np.median(sliding_window_view(np.pad(steps, 3, mode="reflect"), 7)[at], axis=1)
    jump = steps[at] > _JUMP_STEPS * usual
    return np.concatenate([md[at][jump] + usual[jump], md[at + 1][jump] - usual[jump]])
