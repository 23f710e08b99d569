"""A curve in the inside unit. Labels are often missing or wrong, so each is held against the values."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.cell_values import ABOVE_ANY_FRACTION, scale_of
from wellsat.petrolib.io.logs.model import RawCurve
from wellsat.petrolib.io.logs.ordering import Depth
from wellsat.petrolib.io.logs.roles import MAIN_ROLES, ROLES, alias_rank
from wellsat.petrolib.quantities import DEEP_CONDUCTIVITIES, MEDIUM_CONDUCTIVITIES

_COUNTS = re.compile(r"cp[sm]|c/s|1/s|hz|counts?(/s)?|cnts?", re.IGNORECASE)
# The units that values alone can tell apart, the usual one first.
_RIVALS = {
    "density": ("g/cm3", "kg/m3"),
    "slowness": ("us/ft", "us/m", "m/s"),
    "diameter": ("in", "mm"),
    "temperature": ("degC", "degF"),
}
_FASTEST_ROCK = 40.0  # us/ft
_HOTTEST_SURFACE = 35.0  # degC
_HOTTEST_GRADIENT = 0.06  # degC/m, outside geothermal fields
_SHORTEST_RUN = 30
_SAMPLE_SIZE = 1000


@dataclass(frozen=True)
class Converted:
    """`values` is None where the curve cannot serve in the role."""

    values: Floats | None
    findings: list[Finding] = field(default_factory=list)


def stated_unit(curve: RawCurve, quantity: str) -> units.Unit | None:
    """By the curve's label or, where that says nothing, by its description."""
    labelled = units.find_unit(curve.unit, quantity)
    if labelled or not curve.description or not _could_be(curve.unit, quantity):
        return labelled
    return units.unit_in(curve.description, quantity)


def could_serve(curve: RawCurve, role: str) -> bool:
    """Whether the curve's values are those of such a log, in its stated unit or a usual one."""
    assert curve.values is not None
    quantity = ROLES[role].quantity
    usual = [_unit(name, quantity) for name in _RIVALS.get(quantity, (units.inside_unit(quantity),))]
    possible = [stated] if (stated := stated_unit(curve, quantity)) else []
    possible += units.UNITS[quantity] if quantity == "fraction" else usual
    return any(_is_typical(unit.convert(_sample(curve.values)), role) for unit in possible)


def convert(curve: RawCurve, role: str, given: str | None, depth: Depth) -> Converted:
    """`given` is the user's word on the unit, which is never second-guessed."""
    assert curve.values is not None
    mnemonic, values, label, quantity = curve.mnemonic, curve.values, curve.unit, ROLES[role].quantity
    stated = units.find_unit(given, quantity) if given else stated_unit(curve, quantity)
    if given and stated:
        return Converted(stated.convert(values))
    if not stated and not given and role == "nphi" and _has_density_label(curve):
        return _fraction(mnemonic, values, label, None, role)
    if not stated and not _could_be(given or label, quantity):
        message = f"Its unit, {given or label!r}, is not a unit of {ROLES[role].title}."
        return Converted(None, [_warning(mnemonic, message, "Did not use it.", units.inside_unit(quantity))])
    if quantity == "length":
        return Converted((stated or depth.unit).convert(values))
    if quantity == "resistivity":
        return _resistivity(mnemonic, values, stated)
    if quantity == "fraction":
        return _fraction(mnemonic, values, label, stated, role)
    if quantity == "temperature" and not stated and _is_too_hot_for_celsius(values, depth.md):
        message = f"It states no known unit, and {np.nanmedian(values):.4g} degC is too hot for its depth."
        warning = _warning(mnemonic, message, "Read as degF.", "degC")
        return Converted(_unit("degF", quantity).convert(values), [warning])
    return _by_range(mnemonic, values, label, stated, role)


def _has_density_label(curve: RawCurve) -> bool:
    """A neutron curve that shares the density's track may get its unit too. No rock is as light as 0.3."""
    assert curve.values is not None
    return bool(units.find_unit(curve.unit, "density")) and _is_typical(_sample(curve.values), "nphi")


def _is_too_hot_for_celsius(values: Floats, md: Floats) -> bool:
    return bool(np.nanmedian(values - _HOTTEST_GRADIENT * md) > _HOTTEST_SURFACE)


def _could_be(label: str, quantity: str) -> bool:
    """Whether a label that is not in the table may yet be a spelling of this quantity's units."""
    if units.is_blank(label):
        return True
    if _COUNTS.fullmatch(label):
        return quantity == "gamma"
    if quantity == "resistivity":
        return label.lower().startswith("ohm")
    return not units.is_unit(label) and label.lower() not in ("ppm", "lbs", "lbf", "s", "ms", "rpm")


def _resistivity(mnemonic: str, values: Floats, stated: units.Unit | None) -> Converted:
    """Any positive number could be either a resistivity or a conductivity, so only names and labels tell."""
    if alias_rank(mnemonic, f"{DEEP_CONDUCTIVITIES} {MEDIUM_CONDUCTIVITIES}") is None:
        unit = stated or _unit("ohm.m", "resistivity")
    elif stated and not stated.reciprocal:
        message = f"It is named as a conductivity but labelled {stated.name}."
        return Converted(None, [_warning(mnemonic, message, "Did not use it.", "mS/m")])
    else:
        unit = stated or _unit("mS/m", "resistivity")
    if unit.reciprocal and not stated:
        findings = [_warning(mnemonic, "This conductivity states no unit.", "Read as mS/m.", "S/m")]
    else:
        findings = _inverted(mnemonic, unit, "resistivity")
    return Converted(unit.convert(values), findings)


def _fraction(mnemonic: str, values: Floats, label: str, stated: units.Unit | None, role: str) -> Converted:
    values, findings = (values, []) if role == "sw_given" else _one_scale(mnemonic, values, stated)
    present = _sample(values)
    _, largest = ROLES[role].typical or (0.0, 1.0)
    unit = stated or _unit("v/v", "fraction")
    if len(present):
        # Porosity in percent passes through 1.5 to 60; a fraction with a stretch of rubbish does not.
        seen = scale_of(present, highest_percent=60)
        # A delivered Sw is unbounded, and is rubbish wherever the rock is tight or the tubing double.
        if np.median(present) > ABOVE_ANY_FRACTION if role == "sw_given" else seen != "fraction":
            unit = _unit("%", "fraction")
        elif role == "sw_given" or (np.mean(present > 1) < 0.005 and np.median(present) <= largest):
            unit = _unit("v/v", "fraction")
    return _judged(mnemonic, values, label, stated, unit, role, findings)


def _one_scale(mnemonic: str, values: Floats, stated: units.Unit | None) -> tuple[Floats, list[Finding]]:
    """Runs spliced without converting them are a fraction at one end and percent at the other.

    Tight rock in percent is below 1 too, but the curve gets there by steps, not by one of a hundredfold.
    """
    rows = np.flatnonzero(np.isfinite(values))
    large = values[rows] > 1
    if min(large.sum(), (~large).sum()) < _SHORTEST_RUN:
        return values, []
    cut = int(np.abs(np.cumsum(large - large.mean())).argmax()) + 1
    small, big = sorted((rows[:cut], rows[cut:]), key=lambda part: np.median(values[part]))
    below, above = np.sort(values[rows[cut - 1 : cut + 1]])
    sudden = above > 25 * below > 0 and np.median(values[small]) > 0.03 and np.median(values[big]) <= 100
    if not sudden or np.mean(values[small] > 1) > 0.005 or min(len(small), len(big)) < _SHORTEST_RUN:
        return values, []
    in_percent = len(big) > len(small) or (stated is not None and stated.name == "%")
    kept, dropped = ("%", small) if in_percent else ("v/v", big)
    values = values.copy()
    values[dropped] = np.nan
    message = "It seems to be a fraction at one end of the log and percent at the other."
    action = f"Left out the {len(dropped)} samples that are not in {kept}."
    return values, [_warning(mnemonic, message, action, kept)]


def _by_range(mnemonic: str, values: Floats, label: str, stated: units.Unit | None, role: str) -> Converted:
    quantity = ROLES[role].quantity
    rivals = [_unit(name, quantity) for name in _RIVALS.get(quantity, (units.inside_unit(quantity),))]
    if mnemonic.upper() == "VP":
        rivals = [_unit(name, quantity) for name in ("m/s", "km/s", "ft/s")]
    candidates = [stated, *rivals] if stated else rivals
    sample = _sample(values)
    fitting = [unit for unit in dict.fromkeys(candidates) if _is_typical(unit.convert(sample), role)]
    if role == "dt" and not stated and len(fitting) > 1:
        fitting = [
            unit for unit in fitting if np.nanquantile(unit.convert(sample), 0.02) > _FASTEST_ROCK
        ] or fitting
    unit = (fitting or candidates)[0]
    if not stated and len(fitting) > 1:
        message = f"It states no known unit, and could be in {' or '.join(unit.name for unit in fitting)}."
        doubt = _warning(mnemonic, message, f"Read as {unit.name}.", fitting[1].name)
        return Converted(
            unit.convert(values), [doubt if role in MAIN_ROLES else replace(doubt, severity="info")]
        )
    if _COUNTS.fullmatch(label):
        action = "Used as it is. Shale end points must be in the same unit."
        return Converted(
            values, [Finding("warning", f"It is in {label}, not in API units.", action, mnemonic)]
        )
    return _judged(mnemonic, values, label, stated, unit, role, [])


def _judged(
    mnemonic: str,
    values: Floats,
    label: str,
    stated: units.Unit | None,
    unit: units.Unit,
    role: str,
    findings: list[Finding],
) -> Converted:
    """The values in `unit`, with a warning unless that is plainly what the file means."""
    converted, typical = unit.convert(values), _is_typical(unit.convert(_sample(values)), role)
    usual = units.is_blank(label) and unit.name == units.inside_unit(ROLES[role].quantity)
    if typical and (unit == stated or usual):
        return Converted(converted, findings + _inverted(mnemonic, unit, ROLES[role].quantity))
    around = f"its values, around {np.nanmedian(values):.4g},"
    if not typical:
        message = f"In {unit.name}, {around} are not those of {ROLES[role].title}."
    elif stated:
        message = f"It is labelled {label}, but {around} are in {unit.name}."
    else:
        message = f"It states no known unit, and {around} are in {unit.name}."
    other = stated.name if stated and stated != unit else "UNIT"
    return Converted(converted, [*findings, _warning(mnemonic, message, f"Read as {unit.name}.", other)])


def _inverted(mnemonic: str, unit: units.Unit, quantity: str) -> list[Finding]:
    if unit.reciprocal:
        return [
            Finding("info", f"It is in {unit.name}.", f"Inverted to {units.inside_unit(quantity)}.", mnemonic)
        ]
    return []


def _sample(values: Floats) -> Floats:
    """Enough readings to judge a unit by. Zero is zero in most units, and is often padding."""
    telling = np.isfinite(values) & (values != 0)
    present = values if telling.all() else values[telling]
    return present[:: len(present) // _SAMPLE_SIZE + 1]


def _is_typical(sample: Floats, role: str) -> bool:
    typical, present = ROLES[role].typical, sample[np.isfinite(sample)]
    if typical is None or not len(present):
        return True
    # A correction scatters about zero, so its size is what tells.
    middle = _median(np.abs(present) if role == "drho" else present)
    return bool(typical[0] <= middle <= typical[1])


def _median(sample: Floats) -> float:
    """np.median spends most of its time on other cases than a short, finite array."""
    ordered = np.sort(sample)
    return (ordered[(len(ordered) - 1) // 2] + ordered[len(ordered) // 2]) / 2


def _unit(name: str, quantity: str) -> units.Unit:
    return next(unit for unit in units.UNITS[quantity] if unit.name == name)


def _warning(mnemonic: str, message: str, action: str, unit: str) -> Finding:
    key = mnemonic if re.fullmatch(r"[\w-]+", mnemonic, re.ASCII) else f'"{mnemonic}"'
    return Finding(
        "warning",
        message,
        f'{action} If that is wrong, set `{key} = "{unit}"` under [curves.units].',
        mnemonic,
    )
