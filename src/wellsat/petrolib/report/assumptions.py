"""The assumptions that move the pay most, in words, from the rows of assumptions.csv."""

from collections import Counter

from wellsat.petrolib.report.repeats import cased_runs
from wellsat.petrolib.report.results import ResultFiles, Row, grouped

_MOST_NAMED = 3
_SOURCES = {
    "given": "given",
    "fitted": "fitted",
    "picked": "estimated from the logs",
    "default": "assumed",
}


def leading_assumptions(files: ResultFiles) -> tuple[str, list[str]]:
    """A title and a line for each, over every well's latest open-hole logs."""
    if "assumptions.csv" in files.paths and not files.rows("assumptions"):
        return "What the lack of pay rests on", _without_pay(files)
    cased = cased_runs(files)
    open_hole = {record.well: record[:2] for record in sorted(files.records) if record[:2] not in cased}
    latest = set(open_hole.values())
    rows, summary = (
        [row for row in files.rows(name) if (row["well"], row["logged"]) in latest]
        for name in ("assumptions", "summary")
    )
    pay = sum(row["pay_vertical_thickness"] or 0 for row in summary)
    return title_for(pay, files.field.depth_unit), ranked_assumptions(rows, files.field.depth_unit)


def _without_pay(files: ResultFiles) -> list[str]:
    if not any(row["pay_thickness"] == 0 for row in files.rows("summary")):
        return []  # nothing was determined
    lines = ["No small change of Rw, n, Swir or the Vsh cut-off, each alone, gives any pay."]
    if any(
        row["parameter"] == "rw" and row["source"] in ("picked", "default")
        for row in files.rows("parameters")
    ):
        lines.append(
            "Rw is estimated or assumed, and one that is many times too high hides all pay. Set water.rw."
        )
    return lines


def title_for(pay: float, unit: str) -> str:
    return f"The assumptions that move the {pay:,.1f} {unit} of vertical pay most"


def ranked_assumptions(rows: list[Row], unit: str) -> list[str]:
    """Each is moved down and up alone, in all zones at once.

    >>> row = {"assumption": "Rw", "setting": "water.rw", "source": "default", "variation": "2 times"}
    >>> ranked_assumptions([row | {"pay_change_down": 4.0, "pay_change_up": -12.5}], "m")
    ['Rw (assumed): +4.0 m if it is 2 times lower, -12.5 m if higher. Set water.rw.']
    """
    totals = [
        (sum(row["pay_change_down"] for row in own), sum(row["pay_change_up"] for row in own), own)
        for own in grouped(rows, "assumption").values()
    ]
    totals.sort(key=lambda total: -max(abs(total[0]), abs(total[1])))
    return [_line(down, up, own, unit) for down, up, own in totals[:_MOST_NAMED]]


def _line(down: float, up: float, rows: list[Row], unit: str) -> str:
    """Where zones differ in how they came by the value, those that move most speak for all."""
    weights: Counter[tuple[str, str, str]] = Counter()
    for row in rows:
        moved = abs(row["pay_change_down"]) + abs(row["pay_change_up"])
        weights[row["source"], row["variation"], row["setting"]] += moved
    (source, variation, setting), _ = weights.most_common(1)[0]
    mostly = "mostly " if len({key[0] for key, weight in weights.items() if weight}) > 1 else ""
    subject = f"{rows[0]['assumption']} ({mostly}{_SOURCES[source]})"
    effect = f"{down:+z,.1f} {unit} if it is {variation} lower, {up:+z,.1f} {unit} if higher"
    note = next((f" {row['note']}" for row in rows if row.get("note")), "")
    return f"{subject}: {effect}. {'Check' if source in ('given', 'fitted') else 'Set'} {setting}.{note}"
