"""Which of a file's curves serves in each role, and a word on it wherever there was a choice."""

import difflib
import re
from dataclasses import dataclass, field, replace

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.conversion import convert
from wellsat.petrolib.io.logs.model import RawCurve, ReadOptions
from wellsat.petrolib.io.logs.roles import MAIN_ROLES, ROLES, alias_rank, mnemonic_key, setting_name

# A preferred curve gives way to another if it has less than this share of the other's samples.
_LEAST_COVER = 0.2
_RESULTS = "PHIE PHIT PHIF PHI POR PIGN PIGE SW SWE SWT SWIRR SWIR VSH VCL VSHALE RW PERM KLOGH"
_OTHER_MATRIX = re.compile(r"^N\w*(SAN|SS|DOL|PRS)$|sandstone|dolomite|^spu$", re.IGNORECASE)


@dataclass
class Selection:
    values: dict[str, Floats] = field(default_factory=dict)
    mnemonics: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)


def select(curves: list[RawCurve], options: ReadOptions, depth_unit: units.Unit) -> Selection:
    """`curves` have unique mnemonics and NaN for nulls."""
    selection = Selection()
    named = {curve.mnemonic for role in ROLES for curve in _named(curves, options.named(role))}
    for role in ROLES:
        if names := options.named(role):
            candidates = _named(curves, names)
            if not candidates and [name.lower() for name in names] != ["none"]:
                selection.findings.append(_not_found(role, names, curves))
        else:
            candidates = [curve for curve in _aliased(curves, role) if curve.mnemonic not in named]
        _fill(selection, role, candidates, options, depth_unit)
    _positive_down(selection)
    selection.findings += _unlabelled(curves, selection, options)
    unused = [
        curve for curve in curves if curve.mnemonic not in selection.mnemonics.values() and _count(curve)
    ]
    selection.findings += _left_aside(unused, selection, options)
    return selection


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
    selection: Selection, role: str, candidates: list[RawCurve], options: ReadOptions, depth_unit: units.Unit
) -> None:
    filled = [curve for curve in candidates if _count(curve)]
    enough = 0 if options.named(role) else _LEAST_COVER * max(map(_count, filled), default=0)
    for curve in sorted(filled, key=lambda curve: _count(curve) < enough):
        assert curve.values is not None
        converted = convert(
            curve.mnemonic, curve.values, curve.unit, role, options.unit_of(curve.mnemonic), depth_unit
        )
        selection.findings += converted.findings
        if converted.values is not None:
            selection.values[role], selection.mnemonics[role] = converted.values, curve.mnemonic
            selection.findings += _choice(role, curve, [other for other in filled if other is not curve])
            selection.findings += _neutron_matrix(curve) if role == "nphi" else []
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


def _not_found(role: str, names: list[str], curves: list[RawCurve]) -> Finding:
    """No other curve stands in for a named one. A well's other files may have it, so this is no error."""
    message = f"[curves] {setting_name(role)} names {' or '.join(names)}, which this file does not have."
    action = f"This file gives no {ROLES[role].title}."
    near = [curve.mnemonic for curve in _aliased(curves, role)]
    near = near or difflib.get_close_matches(names[0].upper(), [curve.mnemonic for curve in curves], 1, 0.7)
    if near:
        listed = ", ".join(f'"{name}"' for name in [*names, near[0]])
        action += f" To use {near[0]} here, set `{setting_name(role)} = [{listed}]`."
    return Finding("warning" if near else "info", message, action, names[0])


def _neutron_matrix(curve: RawCurve) -> list[Finding]:
    if not any(_OTHER_MATRIX.search(text) for text in (curve.mnemonic, curve.description, curve.unit)):
        return []
    action = "Used as it is. Check that [porosity] neutron_matrix says the same."
    return [Finding("warning", "This neutron curve is not in limestone units.", action, curve.mnemonic)]


def _positive_down(selection: Selection) -> None:
    """Many packages export subsea depth as an elevation. A hole ends deeper than it starts, or nearly so."""
    for role in {"tvd", "tvdss"} & selection.values.keys():
        known = selection.values[role][np.isfinite(selection.values[role])]
        if known[-1] < 0 and (known[-1] <= known[0] or (known.max() < -500 and np.ptp(known) < 50)):
            selection.values[role] = -selection.values[role]
            message = "It is negative downwards."
            selection.findings.append(
                Finding("info", message, "Changed its sign.", selection.mnemonics[role])
            )


def _unlabelled(curves: list[RawCurve], selection: Selection, options: ReadOptions) -> list[Finding]:
    """One line for all the curves that were taken to be in the usual unit."""
    warned = {finding.curve for finding in selection.findings if finding.action.startswith("Read as")}
    blank = {c.mnemonic for c in curves if units.is_blank(c.unit) and not options.unit_of(c.mnemonic)}
    assumed = {
        name: "the depth's unit"
        if ROLES[role].quantity == "length"
        else units.inside_unit(ROLES[role].quantity)
        for role, name in selection.mnemonics.items()
        if name in blank - warned
    }
    action = f"Read {', '.join(f'{name} in {unit}' for name, unit in assumed.items())}."
    return [Finding("info", f"No unit is stated for {', '.join(assumed)}.", action)] if assumed else []


def _left_aside(unused: list[RawCurve], selection: Selection, options: ReadOptions) -> list[Finding]:
    findings = []
    if results := [curve.mnemonic for curve in unused if alias_rank(curve.mnemonic, _RESULTS) is not None]:
        action = 'Not used. To use one as an input, name it under [curves], such as `phi = "PHIE"`.'
        findings.append(Finding("info", f"It holds somebody's results: {', '.join(results)}.", action))
    if "rt" not in selection.values and not options.named("rt"):
        others = [selection.mnemonics[role] for role in ("rmed", "rxo") if role in selection.mnemonics]
        others += [
            c.mnemonic for c in unused if units.find_unit(c.unit, "resistivity") and c.mnemonic not in results
        ]
        if others:
            message = f"No curve is known as a deep resistivity, though there are {', '.join(others[:8])}."
            action = f'This file gives none. To use one, set `rt = "{others[0]}"` under [curves].'
            findings.append(Finding("warning", message, action))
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
