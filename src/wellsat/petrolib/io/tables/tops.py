"""Tops as intervals that do not overlap, from a table of intervals or of plain picks."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import combinations, groupby
from math import inf, isnan

import pandas as pd

from wellsat.petrolib.io.names import name_key
from wellsat.petrolib.io.tables.draft import Draft

_SIDE = re.compile(r"(top|base|bottom)(?: of)?[\s_-]+(.+)|(.+?)[\s_,(-]+(top|base|bottom)\)?", re.IGNORECASE)
_NOT_ROCK = re.compile(
    r"(.*[\s_])?(o?owc|woc|goc|gwc|fwl|odt|wut|gdt|out)|fault[\s_]*\w?\d*|.*casing.*", re.IGNORECASE
)
_END_OF_WELL = re.compile(r"t\.?d\.?|total depth|eoh", re.IGNORECASE)
_HOLDS_OTHERS = re.compile(r".*\b(gp|group|seabed|sea ?floor)\b.*", re.IGNORECASE)
_NOT_REACHED = ("nr", "not reached")
_ABSENT = ("er", "eroded", "fo", "faulted out")
_TOUCHING = 0.02  # m: depths rounded in another unit

Above = Counter[tuple[str, str]]


@dataclass(frozen=True)
class Pick:
    row: int
    zone: str
    md: float
    base_md: float
    is_base: bool
    qualifier: str


@dataclass(frozen=True)
class Interval:
    row: int
    zone: str
    top: float
    base: float


def finish_tops(draft: Draft) -> None:
    frame = draft.frame
    draft.drop(draft.rows(frame["top_md"].isna() & frame["base_md"].isna()), "info", "A zone has no depth")
    frame = draft.frame
    faults = dict.fromkeys(draft.rows(frame["zone"] == ""), "A depth has no zone name")
    faults |= dict.fromkeys(draft.rows(frame["top_md"].isna()), "A zone has a base but no top")
    faults |= dict.fromkeys(
        draft.rows(frame["base_md"] < frame["top_md"]), "A zone's base lies above its top"
    )
    draft.reject(faults, "Correct that row of the tops.")
    frame = draft.frame
    markers = frame["base_md"].isna() & frame["zone"].map(lambda zone: bool(_NOT_ROCK.fullmatch(zone)))
    names = ", ".join(frame["zone"][markers].unique()[:5])
    draft.drop(
        draft.rows(markers), "info", f"Some picks are not the tops of zones: {names}", "They end no zone."
    )

    wells = _picks_by_well(draft.frame)
    above = _stratigraphy(wells)
    found: list[Interval] = []
    for well, picks in wells.items():
        stated = [Interval(p.row, p.zone, p.md, p.base_md) for p in picks if p.base_md > p.md]
        picked = _from_picks(draft, well, picks, above) if any(isnan(p.base_md) for p in picks) else []
        found += _without_overlaps(draft, well, stated + picked)
    intervals = pd.DataFrame(found, columns=["row", "zone", "top", "base"])
    intervals = intervals[intervals["row"].isin(draft.frame.index)]
    draft.frame = draft.frame.loc[intervals["row"]].assign(
        zone=intervals["zone"].to_numpy(),
        top_md=intervals["top"].to_numpy(float),
        base_md=intervals["base"].replace(inf, float("nan")).to_numpy(float),
    )


def _picks_by_well(frame: pd.DataFrame) -> dict[str, list[Pick]]:
    """Two spellings are one well, unless each has a pick of the same zone."""
    spelt: dict[str, list[Pick]] = {}
    zones: dict[str, str] = {}
    is_picks = frame["base_md"].isna().all()
    cells = (frame[name].tolist() for name in ("well", "zone", "top_md", "base_md", "qualifier"))
    for row, well, name, top, base, qualifier in zip(frame.index.tolist(), *cells, strict=True):
        side = _SIDE.fullmatch(name) if is_picks else None
        zone = (side[2] or side[3]) if side else name
        is_base = bool(side) and (side[1] or side[4]).lower() != "top"  # type: ignore[index]
        pick = Pick(row, zones.setdefault(zone.casefold(), zone), top, base, is_base, qualifier.lower())
        spelt.setdefault(well, []).append(pick)
    wells: dict[str, list[Pick]] = {}
    first_spelling: dict[str, str] = {}
    for well, picks in spelt.items():
        first = first_spelling.setdefault(name_key(well), well)
        clash = {(p.zone, p.is_base) for p in picks} & {(p.zone, p.is_base) for p in wells.get(first, [])}
        wells.setdefault(well if clash else first, []).extend(picks)
    return {well: sorted(picks, key=lambda pick: pick.md) for well, picks in wells.items()}


def _stratigraphy(wells: dict[str, list[Pick]]) -> Above:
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


def _from_picks(draft: Draft, well: str, picks: list[Pick], above: Above) -> list[Interval]:
    """Walk down the hole. A zone lasts until its own base or the top of another."""
    intervals: list[Interval] = []
    current: Interval | None = None
    met: set[str] = set()
    repeated: Pick | None = None
    for md, at_depth in groupby(picks, lambda pick: pick.md):
        level = [pick for pick in at_depth if not (pick.is_base and pick.qualifier in _NOT_REACHED)]
        zone = current.zone if current else None
        tops = [pick for pick in level if not pick.is_base]
        bases = {pick.zone: pick for pick in level if pick.is_base}
        entered = _lowest([pick for pick in tops if pick.zone != zone], above)
        stays = next((pick for pick in tops if pick.zone == zone), None)
        if stray := next((pick for name, pick in bases.items() if name != zone), None):
            entered = _at_stray_base(draft, well, stray, entered, stays, current, met)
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


def _lowest(tops: list[Pick], above: Above) -> Pick | None:
    """Of tops at one depth, all but the lowest in the column have no thickness here."""

    def precedence(pick: Pick) -> tuple[bool, bool, int, int]:
        over = sum(above[other.zone, pick.zone] > above[pick.zone, other.zone] for other in tops)
        return pick.qualifier not in _ABSENT, not _HOLDS_OTHERS.fullmatch(pick.zone), over, pick.row

    return max(tops, key=precedence, default=None)


def _at_stray_base(
    draft: Draft,
    well: str,
    base: Pick,
    entered: Pick | None,
    stays: Pick | None,
    current: Interval | None,
    met: set[str],
) -> Pick | None:
    """The base of a zone that the well is not in. Returns the pick whose zone goes on from here."""
    if entered is None and stays and base.zone in met:
        return base  # A climbing well leaves one zone by its top, and enters the next by its base.
    if current is None and base.zone in met:
        message = (
            f"The base of {base.zone} is picked again with no top before it ({draft.sheet.place(base.row)})."
        )
        action = f"The hole above it is left outside {base.zone}. If it is in the zone, add the top."
        draft.say("warning", message, action, well)
    elif current and entered is None:
        return replace(base, base_md=base.md)  # The base of a group ends the last formation in it.
    return entered


def _report_repeat(draft: Draft, well: str, pick: Pick | None) -> None:
    if pick:
        message = f"The top of {pick.zone} is picked again inside that zone ({draft.sheet.place(pick.row)})."
        action = "Taken as repeated by a fault. If the well leaves the zone there, give the zone a base."
        draft.say("warning", message, action, well)


def _without_overlaps(draft: Draft, well: str, intervals: list[Interval]) -> list[Interval]:
    """A zone that lies inside another takes its depths from it. Zones that cross are an error."""
    done: list[Interval] = []
    for each in sorted(
        intervals, key=lambda each: (each.top, -each.base, not _HOLDS_OTHERS.fullmatch(each.zone))
    ):
        hit = [old for old in done if min(old.base, each.base) - max(old.top, each.top) > _TOUCHING]
        if not hit:
            done = [replace(old, base=each.top) if old.top < each.top < old.base else old for old in done] + [
                each
            ]
            continue
        outer = hit[0]
        nested = len(hit) == 1 and each.base <= outer.base + _TOUCHING
        if nested and outer.zone == each.zone and (outer.top, outer.base) == (each.top, each.base):
            continue
        same_depths = (outer.top, outer.base) == (each.top, each.base) and not _HOLDS_OTHERS.fullmatch(
            outer.zone
        )
        if not nested or outer.zone == each.zone or same_depths:
            draft.reject({each.row: f"{each.zone} overlaps {outer.zone}"}, "Correct their tops and bases.")
            draft.frame = draft.frame.drop(index=[old.row for old in intervals], errors="ignore")
            return []
        message = f"{each.zone} lies inside {outer.zone} ({draft.sheet.place(each.row)})."
        draft.say("warning", message, f"Those depths count as {each.zone} only.", well)
        parts = (replace(outer, base=each.top), each, replace(outer, top=each.base))
        done = [old for old in done if old is not outer] + [part for part in parts if part.base > part.top]
    return sorted(done, key=lambda each: each.top)
