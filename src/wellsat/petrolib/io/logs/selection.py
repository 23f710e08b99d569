"""Which of a file's curves serves in each role, and a word on it wherever there was a choice."""

import difflib
import re
from dataclasses import dataclass, field, replace

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.conversion import convert, stated_unit
from wellsat.petrolib.io.logs.model import RawCurve, ReadOptions
from wellsat.petrolib.io.logs.ordering import Depth
from wellsat.petrolib.io.logs.recognition import Recognised, is_belied, is_medium, may_be_deep, recognise
from wellsat.petrolib.io.logs.roles import MAIN_ROLES, ROLES, alias_rank, mnemonic_key, setting_name
from wellsat.petrolib.vertical_depth.curves import is_negative_downwards, starts_off_zero

# A preferred curve gives way to another if it has less than this share of the other's samples.
_LEAST_COVER = 0.2
_RESULTS = "PHIE PHIT PHIF PHI POR PIGN PIGE SW SWE SWT SWIRR SWIR VSH VCL VSHALE RW PERM KLOGH"


@dataclass
class Selection:
    values: dict[str, Floats] = field(default_factory=dict)
    mnemonics: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    stand_ins: list[str] = field(default_factory=list)


def select(curves: list[RawCurve], options: ReadOptions, depth: Depth) -> Selection:
    """`curves` have unique mnemonics and NaN for nulls."""
    selection = Selection()
    named = {curve.mnemonic for role in ROLES for curve in _named(curves, options.named(role))}
    free = [curve for curve in curves if curve.mnemonic not in named]
    listed = {role: [curve for curve in _aliased(free, role) if not is_belied(curve, role)] for role in ROLES}
    listed["rt"].sort(key=is_medium)
    known = {curve.mnemonic for each in listed.values() for curve in each}
    recognised = {
        curve.mnemonic: found
        for curve in free
        if curve.mnemonic not in known and not _is_result(curve) and (found := recognise(curve))
    }
    for role in ROLES:
        names = options.named(role)
        if [name.lower() for name in names] == ["none"] and not _named(curves, names):
            continue
        if candidates := _named(curves, names):
            _fill(selection, role, candidates, options, depth)
            continue
        others = [c for c in free if c.mnemonic in recognised and recognised[c.mnemonic].role == role]
        others.sort(key=lambda curve: recognised[curve.mnemonic].rank)
        if others and max(map(_count, listed[role]), default=0) >= _LEAST_COVER * max(map(_count, others)):
            others = []
        _fill(selection, role, listed[role] + others, options, depth)
        if (taken := selection.mnemonics.get(role)) in recognised:
            selection.findings.append(_recognition(taken, recognised[taken]))
        if not taken and not listed[role]:
            selection.findings += [_belied(curve, role) for curve in _aliased(free, role)]
        if names:
            selection.findings.append(_not_found(role, names, curves, taken, len(listed[role] + others)))
            selection.stand_ins += [role] if taken else []
    _subsea_tvd(selection, depth)
    _positive_down(selection)
    selection.findings += _unlabelled(curves, selection, options)
    unused = [
        curve for curve in curves if curve.mnemonic not in selection.mnemonics.values() and _count(curve)
    ]
    selection.findings += _left_aside(unused, selection, options)
    return selection


def _is_result(curve: RawCurve) -> bool:
    return alias_rank(curve.mnemonic, _RESULTS) is not None


def _belied(curve: RawCurve, role: str) -> Finding:
    message = (
        f"{curve.mnemonic} is described as {curve.description[:60]!r}, which is not {ROLES[role].title}."
    )
    severity: Severity = "warning" if role in MAIN_ROLES else "info"
    return Finding(
        severity, message, "Not used as such. If the description is wrong, correct it.", curve.mnemonic
    )


def _recognition(mnemonic: str, found: Recognised) -> Finding:
    title = ROLES[found.role].title
    grounds = "unit" if found.grounds == "unit" else f"{found.grounds}, unit"
    message = f"{mnemonic} is not a listed mnemonic, but its {grounds} and values are those of {title}."
    action = f'Used as such. If that is wrong, set `{setting_name(found.role)} = "none"` under [curves].'
    doubtful = found.role in MAIN_ROLES and found.grounds != "description" and found.role != "gr"
    return Finding("warning" if doubtful else "info", message, action, mnemonic)


def _named(curves: list[RawCurve], names: list[str]) -> list[RawCurve]:
    """`GR` names GR:1 and GR:2 as well."""
    return [
        curve
        for name in names
        for curve in curves
        if name.casefold() in (curve.mnemonic.casefold(), re.sub(r":\d+$", "", curve.mnemonic).casefold())
    ]


def _aliased(curves: list[RawCurve], role: str) -> list[RawCurve]:
    ranks = ((alias_rank(curve.mnemonic, ROLES[role].aliases), at) for at, curve in enumerate(curves))
    return [curves[at] for _, at in sorted((rank, at) for rank, at in ranks if rank is not None)]


def _count(curve: RawCurve) -> int:
    return 0 if curve.values is None else int(np.count_nonzero(np.isfinite(curve.values)))


def _fill(
    selection: Selection, role: str, candidates: list[RawCurve], options: ReadOptions, depth: Depth
) -> None:
    filled = [curve for curve in candidates if _count(curve)]
    enough = 0 if options.named(role) else _LEAST_COVER * max(map(_count, filled), default=0)
    for curve in sorted(filled, key=lambda curve: _count(curve) < enough):
        converted = convert(curve, role, options.unit_of(curve.mnemonic), depth)
        selection.findings += converted.findings
        if converted.values is not None:
            selection.values[role], selection.mnemonics[role] = converted.values, curve.mnemonic
            selection.findings += _choice(role, curve, [other for other in filled if other is not curve])
            return
    if candidates and not filled and (role in MAIN_ROLES or options.named(role)):
        is_text = candidates[0].values is None
        message = "It does not hold one number at each depth." if is_text else "It has no values."
        severity: Severity = "info" if role == "dt" and not is_text else "warning"
        action = f"This file gives no {ROLES[role].title}."
        selection.findings.append(Finding(severity, message, action, candidates[0].mnemonic))


def _choice(role: str, taken: RawCurve, others: list[RawCurve]) -> list[Finding]:
    """A warning where the table of aliases does not settle the choice, or where it costs samples."""
    if not others:
        return []
    fuller = max(others, key=_count)
    twins = any(mnemonic_key(other.mnemonic) == mnemonic_key(taken.mnemonic) for other in others)
    message = f"Several curves could serve as {ROLES[role].title}: {taken.mnemonic}, "
    message += ", ".join(other.mnemonic for other in others) + "."
    if costly := _count(fuller) > 1.2 * _count(taken):
        message += f" {taken.mnemonic} has {_count(taken)} samples, {fuller.mnemonic} {_count(fuller)}."
    setting = f'{setting_name(role)} = "{fuller.mnemonic}"'
    action = f"Took {taken.mnemonic}. For another, set `{setting}` under [curves]."
    severity: Severity = "warning" if role in MAIN_ROLES and (twins or costly) else "info"
    return [Finding(severity, message, action, taken.mnemonic)]


def _not_found(
    role: str, names: list[str], curves: list[RawCurve], taken: str | None, choices: int
) -> Finding:
    """A name may be meant for other wells. It is a warning where it may have been meant for this one."""
    message = f"[curves] {setting_name(role)} names {' or '.join(names)}, which this file does not have."
    action = f"Took its usual curve, {taken}." if taken else f"This file gives no {ROLES[role].title}."
    offered = [c.mnemonic for c in curves if c.mnemonic != taken and (role != "rt" or may_be_deep(c))]
    near = difflib.get_close_matches(names[0].upper(), offered, 1, 0.7)
    if near:
        listed = ", ".join(f'"{name}"' for name in [*names, near[0]])
        action += f" To use {near[0]} here, set `{setting_name(role)} = [{listed}]`."
    return Finding("warning" if near or choices > 1 else "info", message, action, names[0])


def _subsea_tvd(selection: Selection, depth: Depth) -> None:
    """Only its top shows this, and that may not be among the rows that are kept."""
    values = selection.values
    if "tvd" in values and "tvdss" not in values and starts_off_zero(depth.md, values["tvd"]):
        values["tvdss"], selection.mnemonics["tvdss"] = values.pop("tvd"), selection.mnemonics.pop("tvd")
        message = "It is not zero at MD 0, so it is not measured from there."
        selection.findings.append(Finding("info", message, "Taken as TVDSS.", selection.mnemonics["tvdss"]))


def _positive_down(selection: Selection) -> None:
    """So that files of either convention can be spliced. The whole well's sign is settled later."""
    for role in {"tvd", "tvdss"} & selection.values.keys():
        if is_negative_downwards(selection.values[role]):
            selection.values[role] = -selection.values[role]
            message = "It is negative downwards."
            selection.findings.append(
                Finding("info", message, "Changed its sign.", selection.mnemonics[role])
            )


def _unlabelled(curves: list[RawCurve], selection: Selection, options: ReadOptions) -> list[Finding]:
    """One line for all the curves that were taken to be in the usual unit."""
    warned = {finding.curve for finding in selection.findings if finding.action.startswith("Read as")}
    blank = {c.mnemonic: c for c in curves if units.is_blank(c.unit) and not options.unit_of(c.mnemonic)}
    assumed = {
        name: "the depth's unit"
        if ROLES[role].quantity == "length"
        else units.inside_unit(ROLES[role].quantity)
        for role, name in selection.mnemonics.items()
        if name in blank.keys() - warned and not stated_unit(blank[name], ROLES[role].quantity)
    }
    action = f"Read {', '.join(f'{name} in {unit}' for name, unit in assumed.items())}."
    return [Finding("info", f"No unit is stated for {', '.join(assumed)}.", action)] if assumed else []


def _left_aside(unused: list[RawCurve], selection: Selection, options: ReadOptions) -> list[Finding]:
    findings = []
    if results := [curve.mnemonic for curve in unused if _is_result(curve)]:
        action = 'Not used. To use one as an input, name it under [curves], such as `phi = "PHIE"`.'
        findings.append(Finding("info", f"It holds somebody's results: {', '.join(results)}.", action))
    if "rt" not in selection.values and options.named("rt") != ["none"]:
        offered = [selection.mnemonics["rmed"]] if "rmed" in selection.mnemonics else []
        offered += [curve.mnemonic for curve in unused if may_be_deep(curve) and not _is_result(curve)]
        if offered:
            message = f"No curve is known as a deep resistivity, though there are {', '.join(offered[:8])}."
            action = f'This file gives none. To use one, set `rt = "{offered[0]}"` under [curves].'
            findings.append(Finding("warning", message, action))
        elif flushed := selection.mnemonics.get("rxo"):
            message = f"There is no deep resistivity: {flushed} reads the flushed zone."
            findings.append(
                Finding("warning", message, "This file gives none. Add the deep resistivity log.")
            )
    return findings


def with_unique_names(curves: list[RawCurve]) -> list[RawCurve]:
    """Repeated mnemonics become GR:1, GR:2, so that [curves] can name either."""
    names = [curve.mnemonic.casefold() for curve in curves]
    return [
        curve
        if names.count(name) == 1
        else replace(curve, mnemonic=f"{curve.mnemonic}:{names[: at + 1].count(name)}")
        for at, (curve, name) in enumerate(zip(curves, names, strict=True))
    ]
