"""Turns a well's plain picks into intervals, through faults and where the well climbs."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, groupby
from math import inf, isnan

from wellsat.petrolib.io.tables.draft import Draft

_END_OF_WELL = re.compile(r"t\.?d\.?|total depth|eoh", re.IGNORECASE)
# Stratigraphic ranks, from the one that holds the others. What states none counts as a formation.
_RANKS = {
    r"seabed|sea ?floor|sea bed|(sub)?system|series|super-?group": 0,
    r"gp|grp|group": 1,
    r"sub-?group": 2,
    r"mbr?|member": 4,
    r"bed": 5,
}
_FORMATION = 3
_NOT_REACHED = ("nr", "not reached")
_ABSENT = ("er", "eroded", "fo", "faulted out")

Above = Counter[tuple[str, str]]


@dataclass(frozen=True)
class HorizonPick:
    row: int
    zone: str
    md: float
    base_md: float
    is_base: bool
    qualifier: str
    fineness: int


@dataclass(frozen=True)
class Interval:
    row: int
    zone: str
    top: float
    base: float
    fineness: int = _FORMATION


@cache
def fineness(rank: str, zone: str) -> int:
    """How small a part of the column a zone is, by its stated rank or else its name."""
    found = (value for words, value in _RANKS.items() if re.search(rf"\b({words})\b", (rank or zone).lower()))
    return next(found, _FORMATION)


def stratigraphy(wells: dict[str, list[HorizonPick]]) -> Above:
    """In how many wells one zone is first met above another, for zones that share a depth somewhere."""
    tied = {
        pick.zone
        for picks in wells.values()
        for _, level in groupby(picks, lambda pick: pick.md)
        if len(tops := [pick for pick in level if not pick.is_base]) > 1
        for pick in tops
    }
    above: Above = Counter()
    for picks in wells.values():
        first = {pick.zone: pick.md for pick in reversed(picks) if pick.zone in tied and not pick.is_base}
        above.update(
            (a, b) for a, b in combinations(sorted(first, key=first.__getitem__), 2) if first[a] < first[b]
        )
    return above


def from_picks(draft: Draft, well: str, picks: list[HorizonPick], above: Above) -> list[Interval]:
    """Walk down the hole. A zone lasts until its own base or the top of another."""
    intervals: list[Interval] = []
    current: Interval | None = None
    met: set[str] = set()
    unclosed: set[str] = set()
    repeated: HorizonPick | None = None
    for md, at_depth in groupby(picks, lambda pick: pick.md):
        level = [pick for pick in at_depth if not (pick.is_base and pick.qualifier in _NOT_REACHED)]
        zone = current.zone if current else None
        tops = [pick for pick in level if not pick.is_base]
        bases = {pick.zone: pick for pick in level if pick.is_base}
        entered = _lowest([pick for pick in tops if pick.zone != zone], above)
        stays = next((pick for pick in tops if pick.zone == zone), None)
        if stray := next((pick for name, pick in bases.items() if name != zone), None):
            if current is None and stray.zone in unclosed and intervals:
                # The zone goes on below a marker bed that had a top and base of its own.
                intervals.append(Interval(stray.row, stray.zone, intervals[-1].base, md))
            else:
                entered = _at_stray_base(draft, well, stray, entered, stays, current, met)
        unclosed = (unclosed - bases.keys()) | {pick.zone for pick in tops}
        if entered is None and (stays or zone not in bases):
            if stays and zone not in bases and stays.qualifier not in _NOT_REACHED:
                _report_repeat(draft, well, repeated)
                repeated = stays
            continue
        # "Not reached" marks where a well turned back inside a zone: it came in at the pick before.
        if entered and repeated and entered.qualifier in _NOT_REACHED:
            md, repeated = repeated.md, None
        _report_repeat(draft, well, repeated)
        if current:
            intervals.append(replace(current, base=md))
        opens = entered and isnan(entered.base_md) and not _END_OF_WELL.fullmatch(entered.zone)
        current, repeated = Interval(entered.row, entered.zone, md, inf) if entered and opens else None, None
        met.update(pick.zone for pick in tops)
    _report_repeat(draft, well, repeated)
    return [*intervals, current] if current else intervals


def _lowest(tops: list[HorizonPick], above: Above) -> HorizonPick | None:
    """Of tops at one depth, all but the lowest in the column have no thickness here."""

    def precedence(pick: HorizonPick) -> tuple[bool, int, int, int]:
        over = sum(above[other.zone, pick.zone] > above[pick.zone, other.zone] for other in tops)
        return pick.qualifier not in _ABSENT, min(pick.fineness, _FORMATION), over, pick.row

    return max(tops, key=precedence, default=None)


def _at_stray_base(
    draft: Draft,
    well: str,
    base: HorizonPick,
    entered: HorizonPick | None,
    stays: HorizonPick | None,
    current: Interval | None,
    met: set[str],
) -> HorizonPick | None:
    """The base of a zone that the well is not in. Returns the pick whose zone goes on from here."""
    if entered is None and stays and base.zone in met:
        return base  # A climbing well leaves one zone by its top, and enters the next by its base.
    if current is None and (base.zone in met or entered is None):
        message = f"The base of {base.zone} is picked with no top before it ({draft.sheet.place(base.row)})."
        action = f"The hole above it is left outside {base.zone}. If it is in the zone, add the top."
        draft.say("warning", message, action, well)
    elif current and entered is None:
        return replace(base, base_md=base.md)  # The base of a group ends the last formation in it.
    return entered


def _report_repeat(draft: Draft, well: str, pick: HorizonPick | None) -> None:
    if pick:
        message = f"The top of {pick.zone} is picked again inside that zone ({draft.sheet.place(pick.row)})."
        action = "Taken as repeated by a fault. If the well leaves the zone there, give the zone a base."
        draft.say("warning", message, action, well)
