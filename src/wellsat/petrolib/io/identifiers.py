"""Unique well identifiers: API numbers, Canadian UWIs, and whatever else a company uses."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from wellsat.petrolib.io.cell_values import is_null_word
from wellsat.petrolib.io.names import name_key

_LABEL = re.compile(r"^(?:UWI|API|US)(?: ?(?:NO\.?|NUMBER))?[\s:#-]*(?=\d)")
_PLACEHOLDER = re.compile(
    r"[0\W_]+|[9\W_]+|[X\W_]+|UWI|API( NUMBER)?|UNIQUE WELL.*|TBD|TBA|NOT .*|\d[.,]\d+E\+\d+"
)
# State, county, well; then the sidetrack and the event. A spreadsheet drops the state's leading zero.
_API = re.compile(r"(\d\d?)[-\s._]?(\d{3})[-\s._]?(\d\d,?\d{3})(?:[-\s._]?(\d\d)(?:[-\s._]?\d\d)?)?(?:\.0)?")
# Location exception, legal subdivision, section, township, range, meridian, event.
_DOMINION_LAND = (
    re.compile(r"1?(\w\w)[-/_ ](\d\d?)[-_ ](\d\d?)[-_ ](\d{1,3})[-_ ](\d\d?)[- ]?W(\d)M?[-/_ ]?(\d\d?)?"),
    re.compile(r"1?(\w\w)/?(\d\d)(\d\d)(\d{3})(\d\d)W(\d)/?(\d\d?)?"),
)
# Location exception, quarter unit, unit, block, map sheet in three parts, event.
_TOPOGRAPHIC = re.compile(
    r"2?(\w\w)[-/_ ]?([A-D])-?(\d{1,3})-?([A-L])[-/_ ]?(\d{2,3})-?([A-P])-?(\d\d)[-/_ ]?(\d\d?)?"
)


class Identifier(NamedTuple):
    """What the spellings of one identifier share. A `standard` one is known by its form alone."""

    key: str
    standard: bool

    def contradicts(self, other: "Identifier") -> bool:
        """A company's own code says nothing about an API number."""
        return self.standard == other.standard and self.key != other.key


@lru_cache(maxsize=65_536)
def identifier(text: str) -> Identifier | None:
    """The identifier that `text` spells; None for a blank or a placeholder.

    An API number stands for a wellbore: its sidetrack code counts, and its event code does not.

    >>> identifier("05-123-91745") == identifier("5123917450000") != identifier("05-123-91745-01")
    True
    >>> identifier("AA/10-20-094-06W4/0") == identifier("1AA102009406W400"), identifier("0000000000")
    (True, None)
    """
    text = _LABEL.sub("", " ".join(unicodedata.normalize("NFKC", text).upper().split()))
    if is_null_word(text) or _PLACEHOLDER.fullmatch(text):
        return None
    if found := _API.fullmatch(text):
        state, county, well, sidetrack = found.groups("00")
        key = f"{state:0>2}-{county}-{well.replace(',', '')}-{sidetrack}"
        return None if well == "00000" else Identifier(key, True)
    for pattern in (*_DOMINION_LAND, _TOPOGRAPHIC):
        if found := pattern.fullmatch(text):
            return Identifier("/".join(part.lstrip("0") for part in found.groups("")), True)
    return Identifier(name_key(text), False)


def standard_identifier(text: str) -> Identifier | None:
    """As `identifier`, for text that may as well be a name."""
    found = identifier(text)
    return found if found and found.standard else None


def with_uwi(name: str, uwi: str) -> str:
    """How a well is told from another of the same name."""
    return f"{name} ({uwi})"
