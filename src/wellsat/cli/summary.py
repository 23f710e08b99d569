"""What the terminal shows when a run ends."""

import csv
import re
from collections import Counter
from itertools import islice

from rich import box
from rich.console import Console
from rich.table import Table

from wellsat.petrolib.findings import Finding
from wellsat.project.run import RunSummary

_MOST_ROWS = 30
_MOST_MESSAGES = 6


def print_summary(summary: RunSummary) -> None:
    # Names and messages are the user's text, never markup.
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    serious = [finding for finding in summary.findings if finding.severity != "info"]
    console.print(_contacts_table(summary, Counter(finding.well for finding in serious)), soft_wrap=False)
    warnings = _commonest([finding for finding in serious if finding.severity == "warning"])
    for line in warnings[:_MOST_MESSAGES]:
        console.print(f"Warning: {line}", style="yellow")
    if len(warnings) > _MOST_MESSAGES:
        console.print(
            f"... and {len(warnings) - _MOST_MESSAGES} more kinds of warning in qc.csv", style="yellow"
        )
    errors = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True, style="red")
    for line in dict.fromkeys(_line(finding) for finding in serious if finding.severity == "error"):
        errors.print(f"Error: {line}")
    wells, failed = len(summary.run["wells"]), len(summary.failed_wells)
    computed, cached = (
        sum(c[kind] for c in summary.run["stages"].values()) for kind in ("computed", "cached")
    )
    console.print(f"\n{wells - failed} of {wells} wells done; {computed} steps computed, {cached} cached.")
    console.print(f"Results: {summary.out}")
    if (report := summary.out / "report.html").exists():
        console.print(f"Report:  {report}")


def _contacts_table(summary: RunSummary, warnings: Counter[str]) -> Table:
    field = summary.run["field"]
    name = field["name"] + (
        " (synthetic)" if field["synthetic"] and "synthetic" not in field["name"].lower() else ""
    )
    table = Table(
        title=f"{name}: contacts in {field['depth_unit']} TVDSS", title_justify="left", box=box.SIMPLE_HEAD
    )
    for heading in ("Well", "Logged", "Zone", "GDT" if field["hydrocarbon"] == "gas" else "ODT", "WUT"):
        table.add_column(heading, overflow="fold")
    table.add_column("Warnings", justify="right")
    with (summary.out / "contacts.csv").open(encoding="utf-8", newline="") as file:
        picks = list(csv.DictReader(file))
    rows = [[well, "", "", "failed", ""] for well in summary.failed_wells]
    rows += [[row["well"], row["logged"], row["zone"], _pick(row, "odt"), _pick(row, "wut")] for row in picks]
    shown = {row[0] for row in rows}
    rows += [[well, "", "no zone", "", ""] for well in summary.run["wells"] if well not in shown]
    for row in islice(rows, _MOST_ROWS):
        table.add_row(*row, str(warnings.pop(row[0], "")))  # a well's count, on its first row alone
    if len(rows) > _MOST_ROWS:
        table.caption = f"... and {len(rows) - _MOST_ROWS} more rows in contacts.csv"
    return table


def _pick(row: dict[str, str], name: str) -> str:
    depth = row[f"{name}_tvdss"]
    return f"{float(depth):.1f} {row[f'{name}_kind']}" if depth else "-"


def _commonest(findings: list[Finding]) -> list[str]:
    """A line for each kind of warning: the field's first, then those that most wells share."""
    kinds: dict[tuple[str, str], list[Finding]] = {}
    for finding in findings:
        wording = re.sub(r"[\d.]+|\(.*\)|, in \d+ places", "", finding.message).strip()
        kinds.setdefault((finding.curve, wording), []).append(finding)
    lines = []
    for alike in kinds.values():
        wells = {finding.well for finding in alike}
        others = f" The same in {len(wells) - 1} more." if len(wells) > 1 else ""
        lines.append(("" not in wells, -len(wells), _line(alike[0]) + others))
    return [line for *_, line in sorted(lines)]


def _line(finding: Finding) -> str:
    file = "" if finding.well or finding.file in finding.message else finding.file
    where = "".join(f"{part}: " for part in (finding.well, file, finding.curve) if part)
    return (
        f"{where}{finding.message.rstrip('.')}. {finding.action[:1].upper()}{finding.action[1:].rstrip('.')}."
    )
