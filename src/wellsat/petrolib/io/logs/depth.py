"""Which column is the measured depth, and its unit."""

import re
from pathlib import Path

import numpy as np

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.model import Header, NotALog, RawCurve, RawLog, ReadOptions
from wellsat.petrolib.io.logs.numbers import header_number, null_depths
from wellsat.petrolib.io.logs.ordering import Depth, in_order
from wellsat.petrolib.io.logs.roles import DEPTH_ALIASES, ROLES, alias_rank, mnemonic_key

NO_DEPTH_UNIT = "The file states no unit of depth."
_DEEPEST = 15_500.0
_TIME_NAME = re.compile(r"E?TIME?\d*|.*TIME|DATE")
_TIME_UNITS = {"s", "ms", "sec", "min", "h", "hr", "d", "hhmmss", "0.5 ms"}
_SET_UNIT = 'Set `depth_unit = "m"` or "ft" under [curves].'


def read_depth(
    raw: RawLog, nulls: list[float], options: ReadOptions, path: Path
) -> tuple[Depth, list[Finding]]:
    curve, findings = _depth_curve(raw, options, path)
    if curve.values is None:
        raise InputError(path, f"its depths ({curve.mnemonic}) are not numbers", "Export them as numbers.")
    rows = np.flatnonzero(_known(curve.values, nulls))
    if not len(rows):
        raise NotALog(path, f"it has no depths: {curve.mnemonic} is empty", "Export it again, with its data.")
    if lost := len(curve.values) - len(rows):
        findings.append(
            Finding("warning", f"Rows without a depth: {lost}.", "Left them out.", curve.mnemonic)
        )
    unit, unit_findings = _depth_unit(curve, curve.values[rows[[0, -1]]], raw.header, options, path)
    # Rounding makes one depth, written in two units or two files, the same number.
    written = np.round(unit.convert(curve.values[rows]), 6)
    if written.max() <= 0 and written.min() < -100:
        written = np.abs(written)
        action = "Read them as positive measured depths. Check that they are not elevations."
        findings.append(Finding("warning", "Every depth is negative.", action, curve.mnemonic))
    _check_range(written, curve, unit, path)
    depth, order_findings = in_order(curve, unit, rows, written, raw.header)
    return depth, [*findings, *unit_findings, *order_findings]


def _depth_curve(raw: RawLog, options: ReadOptions, path: Path) -> tuple[RawCurve, list[Finding]]:
    by_name = {curve.mnemonic.casefold(): curve for curve in raw.curves}
    for name in options.named("md"):
        if name.casefold() in by_name:
            return by_name[name.casefold()], []
    curve, findings = _usual_depth_curve(raw, path)
    if re.search(r"vertical.depth|^tvd", curve.description, re.IGNORECASE):
        action = "Took it as measured depth, which is right only in a vertical well."
        findings.append(Finding("warning", "It is described as vertical depth.", action, curve.mnemonic))
    if names := options.named("md"):
        message = f"[curves] depth names {' or '.join(names)}, which this file does not have."
        findings.append(Finding("warning", message, f"Took {curve.mnemonic}.", curve.mnemonic))
    return curve, findings


def _usual_depth_curve(raw: RawLog, path: Path) -> tuple[RawCurve, list[Finding]]:
    first = raw.curves[0]
    ranks = [alias_rank(curve.mnemonic, DEPTH_ALIASES) for curve in raw.curves]
    named = [raw.curves[at] for _, at in sorted((r, at) for at, r in enumerate(ranks) if r is not None)]
    is_length = units.find_unit(first.unit, "length") and not _is_vertical(first.mnemonic)
    if raw.indexed and (is_length or ranks[0] is not None):
        return first, []
    if raw.indexed and (
        _TIME_NAME.fullmatch(mnemonic_key(first.mnemonic)) or first.unit.lower() in _TIME_UNITS
    ):
        cause = f"it is indexed by time ({first.mnemonic}), not by depth"
        if not named or not _moves_one_way(named[0].values):
            raise NotALog(path, cause, "Export the log against measured depth.")
        action = f"Took {named[0].mnemonic} as the depth, since it moves one way."
        return named[0], [Finding("warning", f"I{cause[1:]}.", action)]
    if len(named) > 1:
        message = f"Several columns could be the depth: {', '.join(curve.mnemonic for curve in named)}."
        action = f'Took {named[0].mnemonic}. For another, set `depth = "{named[1].mnemonic}"` under [curves].'
        return named[0], [Finding("warning", message, action, named[0].mnemonic)]
    if named:
        return named[0], []
    raise _no_depth(raw, path)


def _moves_one_way(values: Floats | None) -> bool:
    return values is not None and bool((np.diff(values) > 0).all() or (np.diff(values) < 0).all())


def _is_vertical(mnemonic: str) -> bool:
    return any(alias_rank(mnemonic, ROLES[role].aliases) is not None for role in ("tvd", "tvdss"))


def _no_depth(raw: RawLog, path: Path) -> NotALog:
    for name in (curve.mnemonic for curve in raw.curves if _is_vertical(curve.mnemonic)):
        remedy = f'Export it against measured depth or, if the two are equal, set `depth = "{name}"`'
        return NotALog(
            path, f"it has vertical depth ({name}) but no measured depth", f"{remedy} under [curves]."
        )
    names = ", ".join(curve.mnemonic[:30] for curve in raw.curves[:8])
    remedy = 'If one of them is the measured depth, name it under [curves]: `depth = "NAME"`.'
    return NotALog(path, f"it has no depth column among {names}", remedy)


def _depth_unit(
    curve: RawCurve, ends: Floats, header: Header, options: ReadOptions, path: Path
) -> tuple[units.Unit, list[Finding]]:
    """The user's word on this curve, else its label, else the header's, else the user's on all files."""
    if given := options.unit_of(curve.mnemonic):
        return _length(given, curve, path), []
    if own := units.find_unit(curve.unit, "length"):
        return own, _dissent(own, curve, _header_units(header, ends * own.scale), options)
    # A number in the label is a multiplier, which a plain "ft" for all files would lose.
    if not units.is_blank(curve.unit) and (not options.depth_unit or re.match(r"[.\d]", curve.unit)):
        _length(curve.unit, curve, path)
    stated = _header_units(header, np.full(2, np.nan))
    if len(stated) == 1:
        return stated[0], _dissent(stated[0], curve, [], options)
    if options.depth_unit:
        return _length(options.depth_unit, curve, path), []
    if stated:
        raise InputError(
            path, f"its header gives depths in {stated[0].name} and in {stated[1].name}", _SET_UNIT
        )
    unit = _length(options.default_depth_unit or "m", curve, path)
    action = f"Took it as {unit.name}. {_SET_UNIT}"
    return unit, [Finding("warning", NO_DEPTH_UNIT, action, curve.mnemonic)]


def fits_total_depth(base: float, total_depth: float | None) -> bool:
    """Whether a log's base shows its unit to be right: in the wrong one it is out by 3.3 times."""
    return total_depth is not None and 0.5 * total_depth < base < 1.05 * total_depth


def _header_units(header: Header, ends: Floats) -> list[units.Unit]:
    """The units of STRT and STOP, except where these are the data's own ends, in metres, in another unit."""
    found = []
    for name, end in zip(("STRT", "STOP"), ends, strict=True):
        if name in header and (unit := units.find_unit(header[name].unit, "length")):
            number = header_number(header[name].value)
            if np.isnan(end) or (number is not None and not np.isclose(number * unit.scale, end, rtol=0.05)):
                found.append(unit)
    return list(dict.fromkeys(found))


def _dissent(
    unit: units.Unit, curve: RawCurve, stated: list[units.Unit], options: ReadOptions
) -> list[Finding]:
    others = [("STRT or STOP", other.name) for other in stated]
    if options.depth_unit and unit.name in ("m", "ft"):
        others = [("[curves] depth_unit", options.depth_unit)]
    return [
        Finding(
            "warning",
            f"The depth is labelled {unit.name}, but {source} says {other}.",
            f"Took it as {unit.name}. If that is wrong, {_override(curve, other)}",
            curve.mnemonic,
        )
        for source, other in others
        if other != unit.name
    ]


def _override(curve: RawCurve, unit: str) -> str:
    return f'set `"{curve.mnemonic}" = "{unit}"` under [curves.units].'


def _length(text: str, curve: RawCurve, path: Path) -> units.Unit:
    if unit := units.find_unit(text, "length"):
        return unit
    remedy = f'Give its true unit, such as "m" or "0.5 ft": {_override(curve, "UNIT")}'
    raise NotALog(path, f"the unit of {curve.mnemonic}, {text!r}, is not a known unit of depth", remedy)


def _known(values: Floats, nulls: list[float]) -> Mask:
    """A depth that equals the null value is a depth all the same if it is in step with its neighbours."""
    values = np.where(np.isfinite(values), values, np.nan)
    known = np.isfinite(values) & ~null_depths(values, nulls)
    if known.all() or not known.any():
        return known
    rows = np.flatnonzero(known)
    step = np.median(np.abs(np.diff(values[rows]) / np.diff(rows))) if len(rows) > 1 else 1.0
    beside = np.pad(np.where(known, values, np.nan), 1, constant_values=np.nan)
    nearest = np.fmin(np.abs(values - beside[:-2]), np.abs(values - beside[2:]))
    return known | (nearest <= 2 * step)


def _check_range(md: Floats, curve: RawCurve, unit: units.Unit, path: Path) -> None:
    if md.max() > _DEEPEST or md.min() < -1000:
        extreme = md.max() if md.max() > _DEEPEST else md.min()
        cause = f"{curve.mnemonic} reaches {extreme / unit.scale:,.6g} {unit.name}, which no well does"
        raise InputError(path, cause, f"Mend that depth or, if the unit is wrong, {_override(curve, 'UNIT')}")
    if len(md) > 2 and md.min() == md.max():
        cause = f"all its {len(md)} rows are at one depth, so it is a station or a time log"
        raise NotALog(path, cause, "Export a pass that moves along the hole.")
