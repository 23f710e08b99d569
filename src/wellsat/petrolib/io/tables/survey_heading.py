"""What the lines above a survey say: the wellhead, the elevation of depth zero, and the tie-in."""

import re

from wellsat.petrolib.io.units import Unit, find_unit
from wellsat.petrolib.vertical_depth import is_elevation

_RIG = r"(?:r?kb|rt|df|kelly(?: bushing)?|rotary(?: table)?|(?:drill|derrick|rig) floor)"
_ELEVATION = r"elev(?:ation|\.)?"
_LABELS = {
    "kb": rf"{_RIG}[- ]msl|r?kb|ekb|kbe|rte|dfe|{_RIG} {_ELEVATION}|{_ELEVATION}(?: of)? {_RIG}|well datum"
    rf"|(?:datum|(?:depth |tvd |md )?reference) {_ELEVATION}"
    rf"|{_RIG}(?: height)? above (?:msl|(?:mean )?sea level)",
    "x": r"surface (?:ew|x|easting)|well(?: ?head)? x-coordinate|well ?head (?:x|easting)",
    "y": r"surface (?:ns|y|northing)|well(?: ?head)? y-coordinate|well ?head (?:y|northing)",
}
_VALUE = r"(?P<value>[-+]?\d[\d.,]*\d|\d)\s*\(?(?P<after>[a-z']*)\)?(?! ?\d)"
_AFTER_LABEL = rf"\s*(?:[(\[](?P<before>[^)\]]*)[)\]])?\s*[:=\s]\s*{_VALUE}"
# "TVD Reference: KB @ 1272.0usft", and "Datum Name: Rotary Table(54.90m)".
_NAMED_DATUM = rf"\b(?:(?:tvd|md) reference|datum name)\b[^@(]*(?P<before>)[@(]\s*{_VALUE}"
_TIE_IN = (
    r"\btied?[- ]?(?:in|on)\b|\btie point|\b(?:first|top) (?:survey )?(?:station|point)|\bstart(?:ing|s)?\b"
)
_TIE_IN_LABELS = {
    "md": r"md|measured depth",
    "tvd": r"tvd(?: ?r?kb)?|vertical depth",
    "tvdss": r"tvd ?(?:ss|msl)",
}


def stated_wellhead(lines: list[str], depth_unit: Unit) -> dict[str, float]:
    """Those of kb, x and y that a survey report gives above its stations, in metres. Zero means unknown."""
    facts = {}
    for name, label in _LABELS.items():
        # A report may set two items side by side.
        patterns = [rf"(?:^[#\s]*|\s\s|[;,]\s)(?:{label}){_AFTER_LABEL}", *([_NAMED_DATUM] * (name == "kb"))]
        values = _values(patterns, lines, depth_unit if name == "kb" else None)
        if possible := [
            value for value in values if value and (is_elevation(value) if name == "kb" else value > -999)
        ]:
            facts[name] = possible[0]
    return facts


def stated_tie_in(lines: list[str], depth_unit: Unit) -> dict[str, float]:
    """Those of md, tvd and tvdss that are given for the point where the survey joins the one above it."""
    facts: dict[str, float] = {}
    for at, line in enumerate(lines):
        if not re.search(_TIE_IN, line, re.IGNORECASE):
            continue
        # Without a number, it is the title of the lines below it.
        for text in [line] if re.search(r"\d", line) else lines[at + 1 : at + 5]:
            # Either every number follows its label, or every one stands before it.
            label_first = re.search(r"^\D*\b(md|tvd\w*|(measured|vertical) depth)\b", text, re.IGNORECASE)
            for name, label in _TIE_IN_LABELS.items():
                pattern = (
                    rf"\b(?:{label})\b(?: (?:at|of)(?: the)?)?(?: (?:{_TIE_IN})(?: point)?)?{_AFTER_LABEL}"
                    if label_first
                    else rf"(?P<before>)(?P<value>[-+]?\d[\d.,]*\d)\s*(?P<after>m|ft|)\s*(?:{label})\b"
                )
                for value in _values([pattern], [text], depth_unit):
                    facts.setdefault(name, value)
    return facts


def offsets_unit(lines: list[str]) -> Unit | None:
    """Petrel gives DX and DY in the map's unit, whatever that of depth."""
    found = (re.search(r"\bDX DY\b.*\bIN (\w+)-UNITS", line, re.IGNORECASE) for line in lines)
    return next((find_unit(each[1], "length") for each in found if each), None)


def _values(patterns: list[str], lines: list[str], unstated: Unit | None) -> list[float]:
    values = []
    for pattern in patterns:
        for found in filter(None, (re.search(pattern, line[:500], re.IGNORECASE) for line in lines)):
            of_ground = re.match(
                r"\s*(above|from|over) (gl|ground)", found.string[found.end() :], re.IGNORECASE
            )
            if (number := _number(found["value"])) is not None and not of_ground:
                units = [find_unit(found[place] or "", "length") for place in ("after", "before")]
                unit = next(filter(None, units), unstated)
                values.append(number * (unit.scale if unit else 1.0))
    return values


def _number(text: str) -> float | None:
    """None where a comma could be a decimal mark or stand between thousands."""
    if re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+\.\d+", text):
        return float(text.replace(",", ""))
    plain = re.fullmatch(r"[-+]?\d+(\.\d+|,\d\d?|,\d{4,})?|\d{4,},\d+", text)
    return float(text.replace(",", ".")) if plain else None
