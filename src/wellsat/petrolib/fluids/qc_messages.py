"""What an engineer must be told about an interpreted zone, as rows of qc.csv."""

import numpy as np

from wellsat.petrolib.arrays import Mask, runs
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.fluids.column import HIGH_ANGLE, OIL, TRANSITION, UNKNOWN, WATER
from wellsat.petrolib.fluids.interpretation import Interpretation
from wellsat.petrolib.fluids.methods import METHODS
from wellsat.petrolib.fluids.rules import Rules

_CURVE_NAMES = {"sw": "Sw", "swir": "Swir"}
_NOTABLE_ERROR = 0.05
_MOST_OF_A_KIND = 10  # findings; more are given as one


def remarks(zone: Interpretation, name: str, hydrocarbon: str) -> list[Finding]:
    layers = zone.layers
    stated = hydrocarbon
    if zone.reading.gas.any():
        hydrocarbon = "gas" if zone.reading.gas[zone.reading.fluid == OIL].all() else "hydrocarbon"
    return [
        *_about_layers(
            zone,
            zone.swept,
            "warning",
            f"zone {name}: mobile water above {hydrocarbon}, possibly swept",
            "Flagged possibly_swept in layers.csv. It may also be fine rock that holds more water than Swir "
            f"says. Fresh injection water can make swept rock read as {hydrocarbon}.",
        ),
        *_about_layers(
            zone,
            layers.streak & (layers.fluid != OIL),
            "info",
            f"zone {name}: a thin resistive streak in wet rock reads as {hydrocarbon}",
            "Given the fluid around it and flagged resistive_streak; it sets no contact. If it is pay, "
            "override the layer.",
        ),
        *_about_layers(
            zone,
            layers.streak & (layers.fluid == OIL),
            "info",
            f"zone {name}: a thin bed in the {hydrocarbon} reads much wetter than Swir",
            f"Left as {hydrocarbon} and flagged wet_streak. It may be fine rock, or the start of a sweep.",
        ),
        *_about_contradictions(zone, name, hydrocarbon),
        *_about_unread_rock(zone, name),
        *_about_steady_error(zone, name, hydrocarbon),
        *_about_the_hole(zone, name),
        *_about_systems(zone, name, hydrocarbon),
        *(_about_gas(zone, name) if stated == "gas" else ()),
    ]


def _about_layers(
    zone: Interpretation, chosen: Mask, severity: Severity, message: str, action: str
) -> list[Finding]:
    """One finding for each stretch of the chosen layers; rock without a fluid does not break a stretch."""
    if not chosen.any():
        return []
    layers, md = zone.layers, zone.column.md
    counted = np.flatnonzero(chosen | (layers.fluid <= WATER))
    starts, stops = runs(chosen[counted])
    spans = list(zip(md[layers.starts[counted[starts]]], md[layers.stops[counted[stops - 1]]], strict=True))
    if len(spans) > _MOST_OF_A_KIND:
        message, spans = f"{message} ({len(spans)} places)", [(spans[0][0], spans[-1][1])]
    return [Finding(severity, message, action, "fluid", top_md=top, base_md=base) for top, base in spans]


def _about_contradictions(zone: Interpretation, name: str, hydrocarbon: str) -> list[Finding]:
    """A baseline can be flatly wrong: the spectrum of a uniform oil sand is as narrow as that of water."""
    if zone.method == "total_differential":
        return []
    layers, rules = zone.layers, zone.rules
    mobile = layers.mean(zone.reading.mobile_water, zone.column.length)
    opposite = ((layers.fluid == WATER) & (mobile < rules.oil_below)) | (
        (layers.fluid == OIL) & (mobile > rules.water_above)
    )
    return _about_layers(
        zone,
        opposite & ~layers.overridden & (layers.thickness >= rules.streak_thickness),
        "warning",
        f'zone {name}: the method "{zone.method}" and Sw disagree on whether this is {hydrocarbon} or water',
        'The method\'s reading is kept. Check it against [fluids] method = "total_differential".',
    )


def _about_unread_rock(zone: Interpretation, name: str) -> list[Finding]:
    column, layers = zone.column, zone.layers
    unread = (zone.reading.fluid == UNKNOWN) & ~zone.reading.overridden
    needed = {"phi", *METHODS[zone.method].curves}
    unread &= column.curve("cased") != 1
    if not unread.any():
        return []
    absent = sorted(curve for curve in needed if np.isnan(column.curves[curve][unread]).any())
    # Sw and Swir both follow from porosity.
    absent = ["porosity"] if "phi" in absent else [_CURVE_NAMES.get(curve, curve) for curve in absent]
    washed = unread & column.bad_hole & np.isfinite(zone.reading.mobile_water)

    def notable(cells: Mask) -> Mask:
        thickness = layers.total(np.where(cells, column.bed_thickness, 0))
        return (thickness > zone.rules.contact_gap) | (cells.all() & (layers.fluid == UNKNOWN))

    return [
        *_about_layers(
            zone,
            notable(unread & ~washed),
            "warning",
            f"zone {name}: fluid type undetermined" + (f": no {' or '.join(absent)}" if absent else ""),
            "Left unknown: it is not pay, and a pick beside it is a limit.",
        ),
        *_about_layers(
            zone,
            notable(washed),
            "warning",
            f"zone {name}: fluid type undetermined: bad hole",
            "Left unknown: it is not pay, and a pick beside it is a limit. Set [fluids] trust_bad_hole = "
            "true to interpret it anyway.",
        ),
    ]


def _about_steady_error(zone: Interpretation, name: str, hydrocarbon: str) -> list[Finding]:
    water_sw, oil_offset = zone.reading.error
    if zone.method != "total_differential":
        return []
    action = "Allowed for in interpreting the fluids; the sw and swir curves are unchanged. Check {}."
    findings = []
    if abs(water_sw - 1) >= _NOTABLE_ERROR:
        message = f"zone {name}: Sw averages {water_sw:.2f} in the water leg, not 1"
        findings.append(Finding("info", message, action.format("Rw, a and m"), "sw"))
    if abs(oil_offset) >= _NOTABLE_ERROR:
        message = f"zone {name}: Sw - Swir averages {oil_offset:+.2f} in the {hydrocarbon} leg, not 0"
        findings.append(Finding("info", message, action.format("Swir and n"), "swir"))
    return findings


def _about_the_hole(zone: Interpretation, name: str) -> list[Finding]:
    length, height = zone.column.length[zone.pay].sum(), zone.column.height_once(zone.pay).sum()
    if length <= HIGH_ANGLE * height:
        return []
    message = f"zone {name}: the hole is not vertical: pay along it is over {HIGH_ANGLE:g} times its height"
    action = "pay_vertical_thickness counts each depth once. Where beds dip, it is still no bed thickness."
    return [Finding("info", message, action, "fluid")]


def _about_systems(zone: Interpretation, name: str, hydrocarbon: str) -> list[Finding]:
    if len(zone.systems) < 2:
        return []
    message = f"zone {name} holds {len(zone.systems)} {hydrocarbon}-water systems"
    return [Finding("info", message, "contacts.csv gives the deepest, and systems.csv each.", "fluid")]


def _about_gas(zone: Interpretation, name: str) -> list[Finding]:
    unset = (zone.rules.oil_below, zone.rules.water_above) == (Rules.oil_below, Rules.water_above)
    if zone.method != "total_differential" or not unset or not (zone.layers.fluid == TRANSITION).any():
        return []
    message = f"zone {name}: the default thresholds suit oil; gas flows dry from wetter rock"
    action = (
        "The base of the gas may be too shallow. Set [fluids] oil_below and water_above, or fit_thresholds."
    )
    return [Finding("warning", message, action, "fluid")]
