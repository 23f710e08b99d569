"""Well tests and an interpreter's overrides: intervals, and the words used for their fluids."""

import re

from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.values import label_key

_PHASES = {
    "oil": "oil o huile petroleo нефть",
    "water": "water w wet brine wtr eau agua вода",
    "gas": "gas g gaz condensate газ",
}
_WHOLE_NAMES = {
    "transition": "transition|transition zone|transitional|tz|mixed|油水同层|含水油层|含油水层",
    "oil": "油层",
    "water": "水层",
    "gas": "气层",
    "tight": "tight|dry|no flow|干层",
    "unknown": "unknown|inconclusive",
}
_IDLE_WORDS = {"and", "with", "only", "layer", "zone", "bearing", "pure", "clean", "formation", "leg"}
_KINDS = ("contact", "limit", "none", "")


def fluid_name(text: str) -> str | None:
    """Our word for a fluid, or None if `text` is not understood.

    >>> [fluid_name(text) for text in ("OIL", "Oil + water", "oil and gas", "dry", "mud")]
    ['oil', 'transition', 'oil', 'tight', None]
    """
    words = re.findall(r"[^\W_]+", label_key(text))
    for fluid, names in _WHOLE_NAMES.items():
        if " ".join(words) in names.split("|"):
            return fluid
    phases = {
        next((phase for phase, names in _PHASES.items() if word in names.split()), None)
        for word in words
        if word not in _IDLE_WORDS
    }
    if None in phases or not phases:
        return None if words else ""
    if "water" in phases:
        return "water" if len(phases) == 1 else "transition"
    return "oil" if "oil" in phases else "gas"


def finish_tests(draft: Draft) -> None:
    _name_fluids(draft, "Write oil, transition, water or gas.")
    draft.drop(draft.rows(draft.frame["fluid"].isin(["tight", "unknown"])), "info", "A test gave no fluid")
    frame = draft.frame
    # A sample taken at one depth has no base.
    frame["base_md"] = frame["base_md"].fillna(frame["top_md"])
    faults = dict.fromkeys(draft.rows(frame["top_md"].isna()), "A test has no top")
    faults |= dict.fromkeys(
        draft.rows(frame["base_md"] < frame["top_md"]), "A test's base lies above its top"
    )
    no_result = (frame["fluid"] == "") & frame["water_cut"].isna() & frame["oil_saturation"].isna()
    draft.reject(faults, "Correct its depths.")
    draft.reject(
        dict.fromkeys(frame.index[no_result], "A test has no result"), "Give its fluid or water cut."
    )


def finish_overrides(draft: Draft) -> None:
    _name_fluids(draft, "Write oil, gas, transition, water, tight or unknown.")
    for name in ("odt_kind", "wut_kind"):
        draft.frame[name] = kinds = draft.frame[name].str.lower()
        faults = {row: f"{kind!r} is not a kind of pick" for row, kind in kinds.items() if kind not in _KINDS}
        draft.reject(faults, "Write contact, limit, or none to remove the pick.")
    frame = draft.frame
    parts = frame["top_md"].notna().astype(int) + frame["base_md"].notna() + (frame["fluid"] != "")
    faults = dict.fromkeys(draft.rows(parts.isin([1, 2])), "A layer's override needs its top, base and fluid")
    faults |= dict.fromkeys(
        draft.rows(frame["base_md"] <= frame["top_md"]), "A layer's base is not below its top"
    )
    draft.reject(faults, "Correct that row of the overrides.")


def _name_fluids(draft: Draft, remedy: str) -> None:
    written = draft.frame["fluid"]
    names = {text: fluid_name(text) for text in written.unique()}
    draft.frame["fluid"] = written.map(lambda text: names[text] or "").astype(str)
    draft.reject(
        {row: f"{text!r} is not a known fluid" for row, text in written.items() if names[text] is None},
        remedy,
    )
