"""Tops as intervals that do not overlap, from a table of intervals or of plain picks."""

import re
from dataclasses import replace
from math import inf, isnan

import pandas as pd

from wellsat.petrolib.findings import Severity
from wellsat.petrolib.io.names import name_key
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.picks import HorizonPick, Interval, fineness, from_picks, stratigraphy
from wellsat.petrolib.io.tables.values import label_key

_SIDE = re.compile(r"(top|base|bottom)(?: of)?[\s_-]+(.+)|(.+?)[\s_,(-]+(top|base|bottom)\)?", re.IGNORECASE)
_NOT_ROCK = re.compile(
    r"(.*[\s_])?(o?owc|woc|goc|gwc|fwl|odt|wut|gdt|out)|fault[\s_]*\w?\d*|.*casing.*", re.IGNORECASE
)
_TOUCHING = 0.02  # m: depths rounded in another unit


def finish_tops(draft: Draft) -> None:
    _open_bases(draft.frame)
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
    markers = frame["base_md"].isna() & frame["zone"].map(_NOT_ROCK.fullmatch).notna()
    names = ", ".join(frame["zone"][markers].unique()[:5])
    draft.drop(
        draft.rows(markers), "info", f"Some picks are not the tops of zones: {names}", "They end no zone."
    )

    wells = _picks_by_well(draft.frame)
    above = stratigraphy(wells)
    found: list[Interval] = []
    for well, picks in wells.items():
        stated = [Interval(p.row, p.zone, p.md, p.base_md, p.fineness) for p in picks if p.base_md > p.md]
        picked = from_picks(draft, well, picks, above) if any(isnan(p.base_md) for p in picks) else []
        found += _without_overlaps(draft, well, stated + picked)
    intervals = pd.DataFrame(
        [vars(each) for each in found], columns=["row", "zone", "top", "base", "fineness"]
    )
    intervals = intervals[intervals["row"].isin(draft.frame.index)]
    draft.frame = draft.frame.loc[intervals["row"]].assign(
        zone=intervals["zone"].to_numpy(),
        top_md=intervals["top"].to_numpy(float),
        base_md=intervals["base"].replace(inf, float("nan")).to_numpy(float),
    )


def _open_bases(frame: pd.DataFrame) -> None:
    """Databases write 0 for no base; and among tops without bases, one that repeats its top has none."""
    top, base = frame["top_md"], frame["base_md"]
    base = base.mask((base == 0) & (top > 0))
    is_open = base.isna() & (top < top.groupby(frame["well"]).transform("max"))
    frame["base_md"] = base.mask((base == top) & is_open.groupby(frame["well"]).transform("any"))


def _picks_by_well(frame: pd.DataFrame) -> dict[str, list[HorizonPick]]:
    """Two spellings are one well, unless each has a pick of the same zone."""
    spelt: dict[str, list[HorizonPick]] = {}
    zones: dict[str, str] = {}
    is_picks = frame["base_md"].isna().all()
    cells = (frame[name].tolist() for name in ("well", "zone", "top_md", "base_md", "qualifier", "rank"))
    for row, well, name, top, base, qualifier, rank in zip(frame.index.tolist(), *cells, strict=True):
        side = _SIDE.fullmatch(name) if is_picks else None
        zone = (side[2] or side[3]) if side else name
        is_base = bool(side) and (side[1] or side[4]).lower() != "top"  # type: ignore[index]
        zone = zones.setdefault(label_key(zone), zone)
        pick = HorizonPick(row, zone, top, base, is_base, qualifier.lower(), fineness(rank, zone))
        spelt.setdefault(well, []).append(pick)
    wells: dict[str, list[HorizonPick]] = {}
    first_spelling: dict[str, str] = {}
    for well, picks in spelt.items():
        first = first_spelling.setdefault(name_key(well), well)
        clash = {(p.zone, p.is_base) for p in picks} & {(p.zone, p.is_base) for p in wells.get(first, [])}
        wells.setdefault(well if clash else first, []).extend(picks)
    return {well: sorted(picks, key=lambda pick: pick.md) for well, picks in wells.items()}


def _without_overlaps(draft: Draft, well: str, intervals: list[Interval]) -> list[Interval]:
    """A zone that lies inside another takes its depths from it. Zones that cross are an error."""
    done: list[Interval] = []
    for each in sorted(intervals, key=lambda each: (each.top, -each.base, each.fineness)):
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
        same_depths = (outer.top, outer.base) == (each.top, each.base) and outer.fineness == each.fineness
        if not nested or outer.zone == each.zone or same_depths:
            draft.reject({each.row: f"{each.zone} overlaps {outer.zone}"}, "Correct their tops and bases.")
            draft.frame = draft.frame.drop(index=[old.row for old in intervals], errors="ignore")
            return []
        message = f"{each.zone} lies inside {outer.zone} ({draft.sheet.place(each.row)})."
        severity: Severity = "info" if outer.fineness < each.fineness else "warning"
        draft.say(severity, message, f"Those depths count as {each.zone} only.", well)
        parts = (replace(outer, base=each.top), each, replace(outer, top=each.base))
        done = [old for old in done if old is not outer] + [part for part in parts if part.base > part.top]
    return sorted(done, key=lambda each: each.top)
