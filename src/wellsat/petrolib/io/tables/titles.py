"""What the lines above a table say of it: its well, its depth unit, the wellhead."""

import re

from wellsat.petrolib.io.units import Unit, find_unit

_VALUE = r"(?P<name>[^\s:=,;].*?)(?:\s{2,}|[,;]|\s\w+:|$)"
_WELL_LINES = (
    re.compile(rf"\bwell\s?bore(?: name| id)?\s*(?:[:=]|\s\s)\s*{_VALUE}", re.IGNORECASE),
    re.compile(rf"(?:^|\W\s|#)well(?: name| no\.?| id)?\s*(?:[:=]|\s\s)\s*{_VALUE}", re.IGNORECASE),
    re.compile(
        r"^[#\s]*well(?:bore)? (?P<name>(?:[^\s:]{1,3} )?[^\s:]*\d[^\s:]*(?: \w{1,3})?)\s*$", re.IGNORECASE
    ),
)
_LENGTH = r"(m|ft|feet|met(?:re|er)s)\b"
_DEPTH_UNIT = re.compile(
    rf"\b(?:depths?|md|tops|picks)(?: are| is| given)* in {_LENGTH}"
    rf"|(?:^|#|depth)\s*units?\s*[:=\s]\s*{_LENGTH}"
    rf"|\b(?:depths?|tops|picks)\s*\({_LENGTH}",
    re.IGNORECASE,
)
_WELLHEAD = {
    "kb": r"kb-msl|r?kb(?: elev(?:ation|\.)?)?|(?:kelly bushing|rotary table|rt|datum) elevation|well datum",
    "x": r"surface (?:ew|x|easting)|well x-coordinate|wellhead (?:x|easting)",
    "y": r"surface (?:ns|y|northing)|well y-coordinate|wellhead (?:y|northing)",
}


def stated_well(lines: list[str]) -> str:
    """The well that the lines name, the wellbore before the well; "" if none.

    >>> stated_well(["WELL NAME: 7/1-2", "WELLBORE NAME: 7/1-2 A"]), stated_well(["Well tops of 2020"])
    ('7/1-2 A', '')
    """
    for pattern in _WELL_LINES:
        for line in lines:
            if found := pattern.search(line):
                return found["name"].strip()
    return ""


def stated_depth_unit(lines: list[str]) -> Unit | None:
    """The unit of "All depths in feet" and the like."""
    for line in lines:
        if found := _DEPTH_UNIT.search(line):
            return find_unit(next(filter(None, found.groups())), "length")
    return None


def says_vertical_depths(lines: list[str]) -> str:
    """The line that speaks of vertical depths, if none speaks of measured ones."""
    if any(re.search(r"\b(m|ft)?md\b|measured", line, re.IGNORECASE) for line in lines):
        return ""
    return next((line for line in lines if re.search(r"tvd|sub-?sea|true vertical", line, re.IGNORECASE)), "")


def stated_wellhead(lines: list[str], depth_unit: Unit) -> dict[str, float]:
    """Those of kb, x and y that a survey report gives above its stations, in metres."""
    facts: dict[str, float] = {}
    for name, label in _WELLHEAD.items():
        pattern = rf"^[#\s]*(?:{label})\s*(?:\((?P<before>[^)]*)\))?\s*[:=\s]\s*(?P<value>[-+]?\d[\d.,]*)"
        pattern += r"\s*\(?(?P<after>[a-z]*)\)?(?! ?\d)"
        found = next(filter(None, (re.search(pattern, line, re.IGNORECASE) for line in lines)), None)
        # Marks between thousands are too rare here to be worth a guess.
        if not found or not re.fullmatch(r"[-+]?\d+(\.\d+|,\d\d?|,\d{4,})?|\d{4,},\d+", found["value"]):
            continue
        units = [find_unit(found[place] or "", "length") for place in ("after", "before")]
        unit = next(filter(None, units), depth_unit if name == "kb" else None)
        facts[name] = float(found["value"].replace(",", ".")) * (unit.scale if unit else 1.0)
    return facts
