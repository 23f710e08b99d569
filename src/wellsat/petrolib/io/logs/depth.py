"""Which column is the depth, its unit, and rows put in order of it."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.model import Header, NotALog, RawCurve, RawLog, ReadOptions
from wellsat.petrolib.io.logs.numbers import equals_null, header_number, null_depths
from wellsat.petrolib.io.logs.roles import DEPTH_ALIASES, ROLES, alias_rank, mnemonic_key

DEEPEST = 15_500.0
_TIME_NAME = re.compile(r"E?TIME?\d*|.*TIME|DATE")
_TIME_UNITS = {"s", "ms", "sec", "min", "h", "hr", "d", "hhmmss", "0.5 ms"}
_SET_UNIT = 'Set `depth_unit = "m"` or "ft" under [curves].'


@dataclass(frozen=True)
class Depth:
    """`md` is ascending and unique. `rows` are the file's rows in that order, and `slots` their places in it."""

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


def read_depth(
    raw: RawLog, nulls: list[float], options: ReadOptions, path: Path
) -> tuple[Depth, list[Finding]]:
    curve = _depth_curve(raw, options, path)
    if curve.values is None:
        raise InputError(
            path, f"its depths ({curve.mnemonic}) are not numbers", "Export them as plain numbers."
        )
    unit, findings = _depth_unit(curve, raw.header, options, path)
    known = np.flatnonzero(_known(curve.values, nulls))
    if not len(known):
        raise NotALog(path, f"it has no depths: {curve.mnemonic} is empty", "Export it again, with its data.")
    if lost := len(curve.values) - len(known):
        findings.append(Finding("warning", f"{lost} rows have no depth.", "Left them out.", curve.mnemonic))
    # Rounding makes one depth, written in two units or two files, the same number.
    written = np.round(unit.convert(curve.values[known]), 6)
    if written.max() <= 0 and written.min() < -100 and not options.named("md"):
        written = -written + 0.0
        findings.append(
            Finding("warning", "Every depth is negative.", "Read them as positive.", curve.mnemonic)
        )
    _check_range(written, curve, unit, path)
    order = np.argsort(written, kind="stable")
    is_new = np.diff(written[order], prepend=-np.inf) > 0
    depth = Depth(curve, unit, written[order][is_new], known[order], np.cumsum(is_new) - 1)
    findings += _order_findings(written, depth) + _against_header(written, depth, raw.header)
    return depth, findings


def _depth_curve(raw: RawLog, options: ReadOptions, path: Path) -> RawCurve:
    for name in options.named("md"):
        for curve in raw.curves:
            if curve.mnemonic.casefold() == name.casefold():
                return curve
    first = raw.curves[0]
    is_length = units.find_unit(first.unit, "length") is not None
    is_time = _TIME_NAME.fullmatch(mnemonic_key(first.mnemonic)) or first.unit.lower() in _TIME_UNITS
    if raw.indexed and is_time and not is_length:
        cause = f"it is indexed by time ({first.mnemonic}), not by depth"
        raise NotALog(path, cause, "Export the log against measured depth.")
    vertical = [curve for curve in raw.curves if _is_vertical(curve.mnemonic)]
    if raw.indexed and is_length and not _is_vertical(first.mnemonic):
        return first
    ranks = [alias_rank(curve.mnemonic, DEPTH_ALIASES) for curve in raw.curves]
    if raw.indexed and ranks[0] is not None:
        return first
    if ranked := [(rank, at) for at, rank in enumerate(ranks) if rank is not None]:
        return raw.curves[min(ranked)[1]]
    if vertical:
        name = vertical[0].mnemonic
        remedy = f'Export it against measured depth or, for a vertical well, set `depth = "{name}"` under [curves].'
        raise NotALog(path, f"it has vertical depth ({name}) but no measured depth", remedy)
    names = ", ".join(curve.mnemonic for curve in raw.curves[:8])
    remedy = 'If one of them is the measured depth, name it under [curves]: `depth = "NAME"`.'
    raise NotALog(path, f"it has no depth column among {names}", remedy)


def _is_vertical(mnemonic: str) -> bool:
    return any(alias_rank(mnemonic, ROLES[role].aliases) is not None for role in ("tvd", "tvdss"))


def _depth_unit(
    curve: RawCurve, header: Header, options: ReadOptions, path: Path
) -> tuple[units.Unit, list[Finding]]:
    if given := options.unit_of(curve.mnemonic):
        return _length(given, curve, path), []
    stated = _stated_units(curve, header)
    unknown = not units.is_blank(curve.unit) and not units.find_unit(curve.unit, "length")
    if len(stated) == 1 and (not unknown or not options.depth_unit):
        return stated[0], _unit_findings(stated[0], curve, options)
    if options.depth_unit:
        return _length(options.depth_unit, curve, path), []
    if stated:
        names = " and ".join(unit.name for unit in stated)
        raise InputError(path, f"its header gives the depth in both {names}", _SET_UNIT)
    unit = _length(curve.unit if unknown else options.default_depth_unit or "m", curve, path)
    action = f"Took it as {unit.name}. {_SET_UNIT}"
    return unit, [Finding("warning", "The file states no unit of depth.", action, curve.mnemonic)]


def _stated_units(curve: RawCurve, header: Header) -> list[units.Unit]:
    """The curve's unit and those of STRT and STOP, unless these are the same depths in another unit."""
    own = units.find_unit(curve.unit, "length")
    stated = [own] if own else []
    assert curve.values is not None
    for name, value in (("STRT", curve.values[0]), ("STOP", curve.values[-1])):
        if name in header and (unit := units.find_unit(header[name].unit, "length")) and unit not in stated:
            number = header_number(header[name].value)
            if not own or (
                number is not None and not np.isclose(number * unit.scale, value * own.scale, 0.05)
            ):
                stated.append(unit)
    return stated


def _unit_findings(unit: units.Unit, curve: RawCurve, options: ReadOptions) -> list[Finding]:
    if not options.depth_unit or unit.name == options.depth_unit or unit.name not in ("m", "ft"):
        return []
    message = f"[curves] depth_unit is {options.depth_unit}, but the file states {unit.name}."
    action = f'Kept {unit.name}. If the file is wrong, set `{curve.mnemonic} = "{options.depth_unit}"` under [curves.units].'
    return [Finding("warning", message, action, curve.mnemonic)]


def _length(text: str, curve: RawCurve, path: Path) -> units.Unit:
    if unit := units.find_unit(text, "length"):
        return unit
    raise InputError(path, f"the unit of {curve.mnemonic}, {text!r}, is not a known unit of depth", _SET_UNIT)


def _known(values: Floats, nulls: list[float]) -> np.ndarray:
    """A depth that equals the null value is a depth all the same if it is in step with its neighbours."""
    known = np.isfinite(values) & ~null_depths(values, nulls)
    if known.all() or not known.any():
        return known
    rows = np.flatnonzero(known)
    step = np.median(np.abs(np.diff(values[rows]) / np.diff(rows))) if len(rows) > 1 else 1.0
    beside = np.pad(np.where(known, values, np.nan), 1, constant_values=np.nan)
    nearest = np.fmin(np.abs(values - beside[:-2]), np.abs(values - beside[2:]))
    return known | (nearest <= 2 * step)


def _check_range(md: Floats, curve: RawCurve, unit: units.Unit, path: Path) -> None:
    if md.max() > DEEPEST or md.min() < -1000:
        extreme = md.max() if md.max() > DEEPEST else md.min()
        cause = f"{curve.mnemonic} reaches {extreme / unit.scale:,.6g} {unit.name}, which no well does"
        remedy = f'Mend that depth or, if the unit is wrong, set `{curve.mnemonic} = "ft"` (say) under [curves.units].'
        raise InputError(path, cause, remedy)
    if len(md) > 2 and md.min() == md.max():
        cause = f"all its {len(md)} rows are at one depth, so it is a station or a time log"
        raise NotALog(path, cause, "Export a pass that moves along the hole.")


def _order_findings(written: Floats, depth: Depth) -> list[Finding]:
    findings = []
    name, steps = depth.curve.mnemonic, np.diff(written)
    down, up = np.flatnonzero(steps > 0), np.flatnonzero(steps < 0)
    if len(against := min(down, up, key=len)):
        message = f"The depths are out of order in {len(against)} places."
        findings.append(
            Finding("warning", message, "Sorted the rows.", name, top_md=float(written[against[0]]))
        )
    elif len(up):
        findings.append(Finding("info", "The depths run upwards.", "Reversed the rows.", name))
    if repeats := len(written) - len(depth.md):
        first = float(depth.md[np.argmax(np.bincount(depth.slots) > 1)])
        action = "Kept the first value of each curve at each depth."
        findings.append(Finding("warning", f"{repeats} rows repeat a depth.", action, name, top_md=first))
    spacing = np.diff(depth.md)
    if len(spacing) > 1 and np.ptp(spacing) > 0.2 * np.median(spacing):
        low, high = spacing.min() / depth.unit.scale, spacing.max() / depth.unit.scale
        message = f"The depth step is irregular, from {low:.4g} to {high:.4g} {depth.unit.name}."
        findings.append(Finding("info", message, "Kept the depths as they are.", name))
    return findings


def _against_header(written: Floats, depth: Depth, header: Header) -> list[Finding]:
    """The data are believed, but data that stop short of the header's range may have lost their end."""
    claimed = [_claimed(header, name, depth.unit) for name in ("STRT", "STOP", "INDEX-MIN", "INDEX-MAX")]
    ends = [end for end in claimed if end is not None]
    step = float(np.median(np.diff(depth.md))) if len(depth.md) > 1 else 0.0
    slack = 1.5 * step + 0.01
    findings = []
    if len(ends) == 2 and not np.allclose(sorted(ends), depth.md[[0, -1]], rtol=0, atol=slack):
        stops_short = (
            min(ends) + slack < written[-1] if written[-1] < written[0] else written[-1] < max(ends) - slack
        )
        spans = [
            " to ".join(f"{end / depth.unit.scale:.7g}" for end in span)
            for span in (sorted(ends), depth.md[[0, -1]])
        ]
        message = f"The header says {spans[0]} {depth.unit.name}, but the data run from {spans[1]}."
        action = "Used the data." + " The file may be cut short: check that it is whole." * bool(stops_short)
        findings.append(Finding("warning", message, action, depth.curve.mnemonic))
    stated = _claimed(header, "STEP", depth.unit)
    if stated and step and abs(abs(stated) - step) > 0.1 * step + 0.005:
        message = f"The header's step is {abs(stated) / depth.unit.scale:.4g}, but the data's is {step / depth.unit.scale:.4g}."
        findings.append(Finding("warning", message, "Used the data.", depth.curve.mnemonic))
    return findings


def _claimed(header: Header, name: str, unit: units.Unit) -> float | None:
    number = header_number(header[name].value) if name in header else None
    if number is None or equals_null(np.array(number), -999.25):
        return None
    stated = units.find_unit(header[name].unit, "length")
    # A label that the user or the curve has overruled must not be believed here either.
    same_label = stated is None or (
        name.startswith("ST") and stated.name in ("m", "ft") and unit.name in ("m", "ft")
    )
    return number * (unit if same_label or stated is None else stated).scale
