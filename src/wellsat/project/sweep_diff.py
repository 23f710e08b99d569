"""The pay that one run shows swept and an earlier run did not."""

from collections import defaultdict
from dataclasses import dataclass, replace

from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.timelapse.sweep import BARRIER
from wellsat.project.history import KeptRun

Span = tuple[float, float]


@dataclass(frozen=True)
class NewlySwept:
    """`logged` is the first logging run that shows it. Depths are in the later run's unit."""

    well: str
    zone: str
    logged: str
    top_md: float
    base_md: float
    sw_before: float
    sw_after: float
    perforated: bool | None


def newly_swept(before: KeptRun, after: KeptRun) -> list[NewlySwept]:
    """Each stretch once, however many pairs of logging runs show it. A shifted edge is left out."""
    unit = after.description["field"]["depth_unit"]
    known: dict[str, list[Span]] = defaultdict(list)
    for bed in _swept(before, unit):
        known[bed.well].append((bed.top_md, bed.base_md))
    found = []
    for bed in sorted(_swept(after, unit), key=lambda bed: (bed.well, bed.logged)):
        for top, base in _less((bed.top_md, bed.base_md), known[bed.well]):
            if base - top >= BARRIER / METRES_PER[unit]:
                found.append(replace(bed, top_md=round(top, 2), base_md=round(base, 2)))
        known[bed.well].append((bed.top_md, bed.base_md))
    return found


def _swept(run: KeptRun, unit: str) -> list[NewlySwept]:
    scale = METRES_PER[run.description["field"]["depth_unit"]] / METRES_PER[unit]
    try:
        return [
            NewlySwept(
                row["well"],
                row["zone"],
                row["logged"],
                float(row["top_md"]) * scale,
                float(row["base_md"]) * scale,
                float(row["sw_before"]),
                float(row["sw_after"]),
                row["perforated"].lower() == "true" if row["perforated"] else None,
            )
            for row in run.optional_table("flooding")
            if row["state"] == "swept"
        ]
    except (KeyError, ValueError) as error:
        raise run.damaged(run.folder / "flooding.csv", error) from error


def _less(span: Span, others: list[Span]) -> list[Span]:
    top, base = span
    parts = []
    for start, stop in sorted(others):
        if start < base and stop > top:
            parts.append((top, start))
            top = stop
    return [*parts, (top, base)]
