"""The colours and words that every page and plot shares."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from functools import cache
from typing import Any

FLUID_COLOURS = {
    "oil": "#2f9e44",
    "gas": "#e03131",
    "transition": "#8fd6cb",
    "water": "#3b82d6",
    "tight": "#d3cfc7",
    "unknown": "#f1f1f1",
}
# Darker, for lines, points and text on white.
FLUID_INKS = FLUID_COLOURS | {
    "oil": "#1f7a33",
    "gas": "#c92a2a",
    "transition": "#2aa899",
    "water": "#1c5fb0",
    "tight": "#a8a297",
    "unknown": "#868e96",
}
LITHOLOGY_COLOURS = {
    "sandstone": "#f7dc6f",
    "shale": "#9aa08c",
    "limestone": "#9ed8f0",
    "dolomite": "#b8a2e0",
    "coal": "#212529",
    "halite": "#c8f2dd",
    "anhydrite": "#f0a6d2",
    "igneous": "#a0492b",
}
INK = "#1f2933"
MUTED = "#6b7580"
GRID = "#e1e5e9"
ACCENT = "#d9730d"
# For things that are not fluids, so it has no pure green, red or blue near its start.
SERIES = ("#5f3dc4", "#d9730d", "#0b7285", "#a61e4d", "#7f5539", "#495057", "#b197fc", "#c9a100", "#f783ac")

_FLUID_LABELS = {"tight": "Non-net", "unknown": "Undetermined"}
_PROPER_NAMES = {
    "archie": "Archie",
    "textbook": "Default Archie (1, 2, 2)",
    "common": "Humble-type (0.65, 2.15, 2)",
    "cape": "CAPE",
    "cape_fixed_a": "CAPE, a fixed",
    "regression_3d": "3D regression",
    "modified_simandoux": "Modified Simandoux",
    "waxman_smits": "Waxman-Smits",
    "thomas_stieber": "Thomas-Stieber",
    "rw": "Rw",
    "sw": "Sw",
    "odt": "ODT",
    "wut": "WUT",
    "swir_extrapolated": "Swir extrapolated",
}


def fluid_label(fluid: str) -> str:
    """
    >>> fluid_label("oil"), fluid_label("tight")
    ('Oil', 'Non-net')
    """
    return _FLUID_LABELS.get(fluid) or fluid.capitalize()


def leading_fluid(seen: Collection[str]) -> str:
    """The one that a zone or well is known by. It is non-net only if none of it is undetermined."""
    order = ("gas", "oil", "transition", "water", "unknown", "tight")
    return next((name for name in order if name in seen), "unknown")


def series_colour(index: int) -> str:
    return SERIES[index % len(SERIES)]


def in_words(name: str) -> str:
    """A method's or flag's name as a label.

    >>> in_words("total_differential"), in_words("waxman_smits")
    ('Total differential', 'Waxman-Smits')
    """
    return _PROPER_NAMES.get(name) or name.replace("_", " ").capitalize()


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "well"), counted(1200, "well")
    ('1 well', '1,200 wells')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: list[str], most: int = 5) -> str:
    """
    >>> listed(["A", "B"]), listed(["A", "B", "C", "D"], most=2)
    ('A, B', 'A, B and 2 more')
    """
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


@cache
def ink_on(colour: str) -> str:
    """A colour of text that can be read on this background."""
    red, green, blue = bytes.fromhex(colour[1:])
    return INK if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#ffffff"


def zone_label(zone: str) -> str:
    """Without tops, the one zone is called "all" in the result files."""
    return "whole log" if zone == "all" else zone


def tally(findings: Iterable[Mapping[str, Any]]) -> str:
    """
    >>> tally([{"severity": "warning"}, {"severity": "info"}, {"severity": "error"}, {"severity": "warning"}])
    '1 error and 2 warnings'
    """
    counts = Counter(row["severity"] for row in findings)
    return " and ".join(
        counted(counts[severity], severity) for severity in ("error", "warning") if counts[severity]
    )
