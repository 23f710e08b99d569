"""What the lines above a table say of it: its well and its depth unit."""

import re

from wellsat.petrolib.io.units import Unit, find_unit

_VALUE = r"(?P<name>[^\s:=,;].*?)(?:\s{2,}|[,;]|\s\w+:|$)"
_WELL_LINES = (
    re.compile(rf"\bwell\s?bore(?: ?name| id)?\s*(?:[:=]|\s\s)\s*{_VALUE}", re.IGNORECASE),
    re.compile(rf"(?:^|\W\s|#)well(?: ?name| no\.?| id)?\s*(?:[:=]|\s\s)\s*{_VALUE}", re.IGNORECASE),
    re.compile(
        r"^[#\s]*well(?:bore)? (?P<name>(?:[^\s:]{1,3} )?[^\s:]*\d[^\s:]*(?: \w{1,3})?)\s*$", re.IGNORECASE
    ),
)
_UWI_LINE = re.compile(
    r"(?:^|\W)(?:uwi|api)(?: no\.?| number| ?#)?\s*(?:[:=]|\s\s)\s*(?P<uwi>\w[\w/-]{7,})", re.IGNORECASE
)
_LENGTH = r"(?:us[ _-]?(?:survey )?)?(m|ft|f|feet|foot|met(?:re|er)s?)(?:[ _-]?us)?(?:md|r?kb|b?rt)?\b(?!/)"
_DEPTH = r"\b(?:depths?|md|tops|picks|lengths|distances|measurements)"
_SYSTEMS = {"metric": "m", "si": "m", "imperial": "ft", "field": "ft", "oilfield": "ft", "english": "ft"}
_SYSTEM = rf"(?:{_LENGTH}|({'|'.join(_SYSTEMS)})\b)"
# Those that speak of depth come first: a heading may give other units for the map.
_DEPTH_UNITS = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        rf"\b(?:depth|md|length)[\s_]*(?:units?|uom)\s*[:=,;\s]\s*[\"'(\[]?{_SYSTEM}",
        rf"\bunits? (?:in|of|for) (?:measured )?(?:depths?|md)\s*[:=,;\s]\s*{_SYSTEM}",
        rf"{_DEPTH}(?: \([^)]*\))?(?: and \w+)?(?: are| is| given| measured| reported| shown)* in {_LENGTH}",
        rf"{_DEPTH}\s*[(\[]{_LENGTH}",
        rf"\b(?:md|depths?)\s*[:=]\s*{_LENGTH}",
        rf"(?<![\d\s])\s*\b{_LENGTH} (?:md|(?:below|from) (?:the )?(?:r?kb|rt|df|kelly|rotary|drill))",
        rf"(?:^|#|\s\s)\s*units?(?: system| of measure| used)?\s*[:=,;\s]\s*{_SYSTEM}",
        rf"\b(?:vertical|z)[\s_]*units?\s*[:=\s]\s*{_SYSTEM}",
    )
)


def stated_well(lines: list[str]) -> str:
    """The well that the lines name, the wellbore before the well; "" if none.

    >>> stated_well(["WELL NAME: 7/1-2", "WELLBORE NAME: 7/1-2 A"]), stated_well(["Well tops of 2020"])
    ('7/1-2 A', '')
    """
    for pattern in _WELL_LINES:
        for line in lines:
            if found := pattern.search(line):
                return found["name"].strip().strip("'\"")
    return ""


def stated_uwi(lines: list[str]) -> str:
    return next((found["uwi"] for line in lines if (found := _UWI_LINE.search(line))), "")


def stated_depth_unit(lines: list[str]) -> Unit | None:
    """The unit of "All depths in feet" and the like.

    >>> stated_depth_unit(["# Unit in X and Y direction: m", "# Unit in depth: ft"]).name
    'ft'
    """
    for pattern in _DEPTH_UNITS:
        for line in lines:
            if found := pattern.search(line):
                text = next(filter(None, found.groups())).lower()
                return find_unit(_SYSTEMS.get(text, text), "length")
    return None


def says_vertical_depths(lines: list[str]) -> str:
    """The line that speaks of vertical depths, if none speaks of measured ones."""
    if any(re.search(r"\b(m|ft)?md\b|measured", line, re.IGNORECASE) for line in lines):
        return ""
    return next((line for line in lines if re.search(r"tvd|sub-?sea|true vertical", line, re.IGNORECASE)), "")
