"""Rows put in order of depth, and what their order and the header's range say of the file."""

from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.model import Header, RawCurve
from wellsat.petrolib.io.logs.numbers import header_number

# A step this many times the usual one is a gap, such as lost lines leave.
_GAP_STEPS = 10
# In a log of more rows than this, one row at an end changes no answer.
_LONG_LOG = 100


@dataclass(frozen=True)
class Depth:
    """`md` is ascending and unique. `rows` are the file's in that order; `slots` their places in `md`."""

    curve: RawCurve
    unit: units.Unit
    md: Floats
    rows: np.ndarray
    slots: np.ndarray

    def arrange(self, values: Floats) -> Floats:
        """Values in the order of `md`. Of the rows at a repeated depth, the first with a value counts."""
        values = values[self.rows]
        if len(values) == len(self.md):
            return values
        arranged = np.full(len(self.md), np.nan)
        present = np.flatnonzero(np.isfinite(values))
        slots, first = np.unique(self.slots[present], return_index=True)
        arranged[slots] = values[present[first]]
        return arranged

    def shown(self, *metres: float) -> str:
        """A depth or a range, in the file's own unit."""
        return " to ".join(f"{value / self.unit.scale:.7g}" for value in metres) + f" {self.unit.name}"


def in_order(
    curve: RawCurve, unit: units.Unit, rows: np.ndarray, written: Floats, header: Header
) -> tuple[Depth, list[Finding]]:
    """`written` are the depths of the file's `rows`, in metres."""
    order = np.argsort(written, kind="stable")
    is_new = np.diff(written[order], prepend=-np.inf) > 0
    depth = Depth(curve, unit, written[order][is_new], rows[order], np.cumsum(is_new) - 1)
    step = float(np.median(np.diff(depth.md))) if len(depth.md) > 1 else 0.0
    findings = [
        *_order(written, depth),
        *_spacing(depth, step, header),
        *_extent(written, depth, step, header),
    ]
    return depth, findings


def _order(written: Floats, depth: Depth) -> list[Finding]:
    findings = []
    name, steps = depth.curve.mnemonic, np.diff(written)
    down, up = np.flatnonzero(steps > 0), np.flatnonzero(steps < 0)
    if len(against := min(up, down, key=len)):
        message = f"Depths out of order: {len(against)}, the first after {depth.shown(written[against[0]])}."
        findings.append(Finding("warning", message, "Sorted the rows.", name))
    elif len(up):
        findings.append(Finding("info", "The depths run upwards.", "Reversed the rows.", name))
    if repeats := len(written) - len(depth.md):
        first = depth.md[np.argmax(np.bincount(depth.slots) > 1)]
        message = f"Rows that repeat a depth: {repeats}, the first at {depth.shown(first)}."
        findings.append(Finding("warning", message, "Kept each curve's first value at each depth.", name))
    return findings


def _spacing(depth: Depth, step: float, header: Header) -> list[Finding]:
    findings = []
    name, spacing = depth.curve.mnemonic, np.diff(depth.md)
    stated = abs(_claimed(header, "STEP", depth) or 0.0)
    uneven = np.abs(spacing - step) > 0.2 * step
    if stated and step and abs(stated - step) > 0.1 * step + 0.005:
        message = f"The header's step is {depth.shown(stated)}, but the data's is {depth.shown(step)}."
        findings.append(Finding("warning", message, "Used the data.", name))
    if uneven.any() and uneven.mean() < 0.05 and spacing.max() > (1.8 if stated else _GAP_STEPS) * step:
        at = int(spacing.argmax())
        message = f"Rows are missing: the longest gap is from {depth.shown(*depth.md[at : at + 2])}."
        # Tables often leave out the rows that have no values; a file that states its step has lost them.
        findings.append(
            Finding("warning" if stated else "info", message, "Kept the depths as they are.", name)
        )
    elif uneven.any():
        message = f"The depth step is irregular, from {depth.shown(spacing.min(), spacing.max())}."
        findings.append(Finding("info", message, "Kept the depths as they are.", name))
    return findings


def _extent(written: Floats, depth: Depth, step: float, header: Header) -> list[Finding]:
    """The data are believed, but data that stop short of the header's range may have lost their end."""
    claimed = (_claimed(header, name, depth) for name in ("STRT", "STOP", "INDEX-MIN", "INDEX-MAX"))
    ends = sorted(end for end in claimed if end is not None)
    slack = 0.75 * step + 0.01
    if len(ends) != 2 or np.allclose(ends, depth.md[[0, -1]], rtol=0, atol=slack):
        return []
    upwards = written[-1] < written[0] or (len(written) == 1 and abs(written[0] - ends[1]) < slack)
    short = depth.md[0] > ends[0] + slack if upwards else depth.md[-1] < ends[1] - slack
    message = f"The header says {depth.shown(*ends)}, but the data run from {depth.shown(*depth.md[[0, -1]])}"
    if len(depth.md) > _LONG_LOG and np.allclose(ends, depth.md[[0, -1]], rtol=0, atol=slack + step):
        return [Finding("info", f"{message}, one row's difference.", "Used the data.", depth.curve.mnemonic)]
    if short:
        action = "Used the rows that are there. Check that the file is whole."
        return [Finding("warning", f"{message}: it may be cut short.", action, depth.curve.mnemonic)]
    return [Finding("warning", f"{message}.", "Used the data.", depth.curve.mnemonic)]


def _claimed(header: Header, name: str, depth: Depth) -> float | None:
    """In metres. Of the item's own unit and the curve's, the one that agrees better with the data counts."""
    number = header_number(header[name].value) if name in header else None
    if number is None or number == -999.25:
        return None
    stated = units.find_unit(header[name].unit, "length") or depth.unit
    near = np.diff(depth.md[:2], append=np.inf)[:1] if name == "STEP" else depth.md[[0, -1]]
    readings = (number * depth.unit.scale, number * stated.scale)
    return min(readings, key=lambda metres: np.abs(abs(metres) - near).min())
