"""Applies the checks to a well's logs, and says of each what was done."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntFlag

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask, runs
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.qc import checks
from wellsat.petrolib.qc.casing import bit_sizes

_MAIN_CURVES = ("gr", "rhob", "nphi", "rt", "dt")
_SHORTEST_REPORTED_GAP = 1.0  # metres
_MOST_ROWS_PER_CHECK = 5
_RESISTIVITY_CEILING = 1000.0  # ohm.m; tools that top out do so at this or above
_LEAST_CHANGING = 0.7  # shares of a curve's samples
_LEAST_TURNING = 0.04
_NOTABLE_SHARE = 0.05


class Flag(IntFlag):
    """The bits of the qc_flags curve."""

    OUT_OF_RANGE = 1
    SPIKE = 2
    FLAT = 4
    FILLED = 8
    BAD_HOLE = 16


@dataclass(frozen=True)
class Limits:
    """Lengths in metres, hole sizes in inches, the density correction in g/cm3."""

    despike: bool = True
    flat_length: float = 4.0
    fill_gaps: float = 0.0
    bit_size: float | None = None
    washout: float = 2.0
    density_correction: float = 0.15


@dataclass
class CheckedLogs:
    md: Floats
    curves: dict[str, Floats]
    interpreted: Mask
    flags: np.ndarray
    findings: list[Finding] = field(default_factory=list)

    def report(
        self, where: Mask, flag: int, curve: str, message: str, action: str, minor: bool = False
    ) -> None:
        """A row for each stretch, or one for all where they are many. Only the zones' faults are warnings.

        A `minor` fault is mended, or leaves a fluid undetermined, which has its own warning.
        """
        if not where.any():
            return
        self.flags[where] |= int(flag)
        starts, stops = runs(where)
        if len(starts) > _MOST_ROWS_PER_CHECK:
            message, starts, stops = f"{message}, in {len(starts)} places", starts[:1], stops[-1:]
        for start, stop in zip(starts, stops, strict=True):
            part = where[start:stop]
            serious = not minor and (part & self.interpreted[start:stop]).any()
            count = f"{part.sum()} sample{'s' if part.sum() > 1 else ''}"
            top, base = float(self.md[start]), float(self.md[stop - 1])
            severity: Severity = "warning" if serious else "info"
            self.findings.append(
                Finding(severity, f"{message} ({count})", action, curve, top_md=top, base_md=base)
            )


def check_logs(
    md: Floats,
    curves: Mapping[str, Floats],
    interpreted: Mask,
    limits: Limits,
    hole_sections: Sequence[tuple[float, float]] = (),
) -> CheckedLogs:
    """Apply every check to one well's logs.

    Parameters
    ----------
    md : ndarray
        Measured depth, m, ascending.
    curves : mapping
        Curves by their type, such as "gr" and "rhob", each as long as `md`.
    interpreted : ndarray of bool
        The samples that lie in a zone.
    limits : Limits
        The limits of the checks.
    hole_sections : sequence of (float, float)
        The base (m) and bit size (in) of each section of hole, for a log without a bit-size curve.

    Returns
    -------
    CheckedLogs
        Mended copies of the curves, a sum of `Flag` bits for each sample, and the QC messages.

    Examples
    --------
    >>> md = np.arange(3.0)
    >>> check_logs(md, {"rhob": np.array([2.3, 9.0, 2.3])}, md >= 0, Limits()).flags.tolist()
    [0, 1, 0]
    """
    copies = {role: np.array(values, float) for role, values in curves.items()}
    logs = CheckedLogs(md, copies, interpreted, np.zeros(len(md), np.int32))
    _gaps(logs, limits.fill_gaps)
    if limits.despike:
        _despike(logs)
    _ranges(logs)
    _flat_lines(logs, limits.flat_length)
    _padded_ends(logs)
    _bad_hole(logs, limits, hole_sections)
    return logs


def _gaps(logs: CheckedLogs, longest_filled: float) -> None:
    md = logs.md
    for role in (role for role in _MAIN_CURVES if role in logs.curves):
        values = logs.curves[role]
        missing = np.isnan(values)
        if missing.all():
            continue
        filled, gap = np.zeros((2, len(md)), bool)
        for start, stop in zip(*runs(missing), strict=True):
            inner = start > 0 and stop < len(md)
            length = md[min(stop, len(md) - 1)] - md[max(start - 1, 0)]
            if inner and length <= longest_filled:
                filled[start:stop] = True
            elif length >= _SHORTEST_REPORTED_GAP:
                gap[start:stop] = True if inner else logs.interpreted[start:stop]
        _interpolate(md, values, filled)
        logs.report(filled, Flag.FILLED, role, "short gap", "filled by interpolation", minor=True)
        logs.report(
            gap, 0, role, "gap: no readings", "left missing, as is all that is computed from it", minor=True
        )


def _despike(logs: CheckedLogs) -> None:
    for role, spike in checks.spikes(logs.md, logs.curves).items():
        _interpolate(logs.md, logs.curves[role], spike)
        logs.report(
            spike,
            Flag.SPIKE,
            role,
            "spike that no other log shows",
            "replaced from its neighbours",
            minor=True,
        )


def _interpolate(md: Floats, values: Floats, where: Mask) -> None:
    if where.any():
        known = ~where & np.isfinite(values)
        values[where] = np.interp(md[where], md[known], values[known])


def _ranges(logs: CheckedLogs) -> None:
    for role, values in logs.curves.items():
        if (wrong := checks.out_of_range(role, values)).any():
            values[wrong] = np.nan
            limits = "of {:g} to {:g}".format(*checks.RANGES[role]) if role in checks.RANGES else "of numbers"
            logs.report(
                wrong,
                Flag.OUT_OF_RANGE,
                role,
                f"outside the range {limits}",
                "set to missing",
                minor=bool(wrong.mean() < _NOTABLE_SHARE),
            )


def _flat_lines(logs: CheckedLogs, shortest: float) -> None:
    main = {role: logs.curves[role] for role in _MAIN_CURVES if role in logs.curves}
    for role, values in main.items():
        flat = checks.flat_lines(logs.md, values, shortest)
        if not flat.any():
            continue
        # A blocked, modelled or coarsely rounded curve repeats itself everywhere, and is no stuck tool.
        stuck = flat & _is_lively(values[~flat])
        if role == "rt" and np.nanmax(values) >= _RESISTIVITY_CEILING:
            stuck &= values < np.nanmax(values)
        for start, stop in zip(*runs(stuck), strict=True):
            others = [other[start:stop] for name, other in main.items() if name != role]
            logged = [other for other in others if np.isfinite(other).any()]
            if logged and not any(map(_is_lively, logged)) and not _at_an_end(values, start, stop):
                stuck[start:stop] = False
        values[stuck] = np.nan
        logs.report(
            stuck,
            Flag.FLAT,
            role,
            "flat line: a constant, as from a stuck tool",
            "set to missing",
            minor=bool(stuck.mean() < _NOTABLE_SHARE),
        )
        logs.report(flat & ~stuck, Flag.FLAT, role, "flat line: a constant", "kept; check that it is real")


def _is_lively(values: Floats) -> bool:
    """A measured log changes at nearly every sample, and turns often. A modelled one does not."""
    steps = np.diff(values[np.isfinite(values)])
    turns = steps[1:] * steps[:-1] < 0
    return bool(steps.size >= 10 and np.mean(steps != 0) > _LEAST_CHANGING and turns.mean() > _LEAST_TURNING)


def _at_an_end(values: Floats, start: int, stop: int) -> bool:
    """Exports often pad every curve with its last reading."""
    return not (np.isfinite(values[:start]).any() and np.isfinite(values[stop:]).any())


def _padded_ends(logs: CheckedLogs) -> None:
    for role in (role for role in _MAIN_CURVES if role in logs.curves):
        values = logs.curves[role]
        padded = checks.padded_ends(values)
        if role == "rt":
            padded &= values < _RESISTIVITY_CEILING
        if padded.any() and _is_lively(values[~padded]):
            values[padded] = np.nan
            logs.report(
                padded, Flag.FLAT, role, "padded end: the last value repeated", "set to missing", minor=True
            )


def _bad_hole(logs: CheckedLogs, limits: Limits, hole_sections: Sequence[tuple[float, float]]) -> None:
    absent = np.full(len(logs.md), np.nan)
    caliper, drho = logs.curves.get("cali", absent), logs.curves.get("drho", absent)
    bit_size = np.full_like(absent, limits.bit_size) if limits.bit_size else logs.curves.get("bs", absent)
    bit_size = np.where(
        np.isnan(bit_size), bit_sizes(logs.md, caliper, hole_sections, limits.washout), bit_size
    )
    if np.isnan(bit_size[np.isfinite(caliper)]).any():
        bit_size = np.where(np.isnan(bit_size), checks.estimate_bit_size(logs.md, caliper), bit_size)
    action = "kept, and marked bad_hole: porosity there may read too high"
    washed = caliper - bit_size > limits.washout
    message = f"bad hole: washout of more than {limits.washout:g} in"
    logs.report(washed, Flag.BAD_HOLE, "cali", message, action, minor=True)
    rough = np.abs(drho) > limits.density_correction
    message = f"bad hole: density correction above {limits.density_correction:g} g/cm3"
    logs.report(rough, Flag.BAD_HOLE, "drho", message, action, minor=True)
