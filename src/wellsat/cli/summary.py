"""What the terminal shows when a run ends."""

from collections import Counter
from typing import Literal

from rich import box
from rich.console import Console
from rich.table import Table

from wellsat.petrolib.report.assumptions import leading_assumptions
from wellsat.petrolib.report.pages.field_contacts import sweep_lines
from wellsat.petrolib.report.pages.headlines import is_high_angle
from wellsat.petrolib.report.picks import holding, pick_kind, pick_name
from wellsat.petrolib.report.results import ResultFiles, Row, grouped
from wellsat.petrolib.report.style import counted, fluid_label, leading_fluid
from wellsat.petrolib.report.warning_order import commonest
from wellsat.project.run import RunSummary

_MOST_ROWS = 30
_MOST_MESSAGES = 5
_LIMITS = "* a limit: no contact was seen"
_HIGH_ANGLE = "~ a high-angle hole: dipping beds may be far thinner"


def print_summary(summary: RunSummary) -> None:
    # Names and messages are the user's text, never markup.
    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    files = ResultFiles({name: summary.out / name for name in summary.run["files"]}, summary.run)
    serious = [row for row in files.rows("qc") if row["severity"] != "info"]
    unit = files.field.depth_unit
    console.print(f"{files.field.title}: vertical pay in {unit}, and contacts in {unit} TVDSS", style="bold")
    console.print(_pay_table(files, Counter(row["well"] for row in serious)), soft_wrap=False)
    console.print()
    for line in sweep_lines(files):
        console.print(line)
    kinds = commonest(row for row in serious if row["severity"] == "warning")
    for alike in kinds[:_MOST_MESSAGES]:
        others = len({row["well"] for row in alike}) - 1
        console.print(
            f"Warning: {_line(alike[0])}" + f" Likewise in {counted(others, 'more well')}." * bool(others),
            style="yellow",
        )
    if len(kinds) > _MOST_MESSAGES:
        console.print(
            f"... and {counted(len(kinds) - _MOST_MESSAGES, 'more kind')} of warning in qc.csv",
            style="yellow",
        )
    errors = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True, style="red")
    for line in dict.fromkeys(_line(row) for row in serious if row["severity"] == "error"):
        errors.print(f"Error: {line}")
    title, assumptions = leading_assumptions(files)
    if assumptions:
        console.print(f"\n{title}:", *(f"  {line}" for line in assumptions), sep="\n")
    wells, failed = len(summary.run["wells"]), len(summary.failed_wells)
    computed, cached = (
        sum(c[kind] for c in summary.run["stages"].values()) for kind in ("computed", "cached")
    )
    console.print(f"\n{wells - failed} of {wells} wells done; {computed} steps computed, {cached} cached.")
    console.print(f"Results: {summary.out}")
    if (report := summary.out / "report.html").exists():
        console.print(f"Report:  {report}")


def _pay_table(files: ResultFiles, warnings: Counter[str]) -> Table:
    """Each zone with pay, the thickest first; then the wells that failed; then a row for each other well."""
    zones = sorted(files.zones, key=lambda row: -(row.get("pay_vertical_thickness") or 0))
    paying = [row for row in zones if row.get("pay_thickness")]
    with_pay = {(row["well"], row["logged"]) for row in paying}
    barren = [rows for key, rows in grouped(files.zones, "well", "logged").items() if key not in with_pay]
    rows = [_cells(files, row) for row in paying]
    rows += [{"Well": well, "Fluid": "failed"} for well in files.failed_wells]
    rows += [_cells(files, _without_pay(found)) for found in barren]
    shown = {row["Well"] for row in rows}
    rows += [{"Well": well, "Fluid": "no zone"} for well in files.run["wells"] if well not in shown]
    for row in rows:
        row["Warn."] = str(warnings.pop(row["Well"], ""))  # a well's count, on its first row alone

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, padding=0)
    rows, hidden = rows[:_MOST_ROWS], len(rows) - _MOST_ROWS
    odt, relogged = pick_name("odt", files.field), len(files.records) > len(files.run["wells"])
    headings = ["Well", *["Logged"] * relogged, "Zone", "Fluid", "Pay", "GOC", odt, "WUT", "Warn."]
    headings = [name for name in headings if any(row.get(name) for row in rows)]
    for name in headings:
        justify: Literal["left", "right"] = "right" if name in ("Pay", "Warn.") else "left"
        table.add_column(name, overflow="fold", justify=justify, no_wrap=name not in ("Well", "Zone"))
    for row in rows:
        table.add_row(*(row.get(name, "") for name in headings))
    notes = [_LIMITS] * any(row.get(name, "").endswith("*") for row in rows for name in ("GOC", odt, "WUT"))
    notes += [_HIGH_ANGLE] * any(row.get("Pay", "").startswith("~") for row in rows)
    notes += [f"... and {counted(hidden, 'more row')} in summary.csv and contacts.csv"] * (hidden > 0)
    table.caption, table.caption_justify = "\n".join(notes), "left"
    return table


def _without_pay(zones: list[Row]) -> Row:
    """A well's one zone, or else what its zones hold together."""
    if len(zones) == 1:
        return zones[0]
    fluids = set().union(*(row["fluids"] for row in zones))
    return {
        "well": zones[0]["well"],
        "logged": zones[0]["logged"],
        "zone": f"{len(zones)} zones",
        "fluids": fluids,
    }


def _cells(files: ResultFiles, row: Row) -> dict[str, str]:
    field, pay = holding(files.field, row["fluids"]), row.get("pay_vertical_thickness")
    both = {"gas", "oil"} <= row["fluids"]

    def pick(name: str) -> str:
        tvdss, md = row.get(f"{name}_tvdss"), row.get(f"{name}_md")
        if md is None:
            return ""
        kind = pick_kind(name, row[f"{name}_kind"], field)
        mark = {"limit": "*", "contact": ""}.get(kind, f" {kind.removesuffix(' seen')}")
        return (f"{md:.1f} MD" if tvdss is None else f"{tvdss:.1f}") + mark

    return {
        "Well": row["well"],
        "Logged": row["logged"],
        "Zone": "" if row["zone"] == "all" else row["zone"],
        "Fluid": "gas, oil" if both else fluid_label(leading_fluid(row["fluids"])).lower(),
        "Pay": f"{'~' * is_high_angle(row)}{pay:.1f}" if pay else "",
        "GOC": pick("goc"),
        pick_name("odt", files.field): pick("odt"),
        "WUT": pick("wut"),
    }


def _line(finding: Row) -> str:
    message, action = finding["message"], finding["action"]
    file = "" if finding["well"] or finding["file"] in message else finding["file"]
    where = "".join(f"{part}: " for part in (finding["well"], file, finding["curve"]) if part)
    return f"{where}{message.rstrip('.')}. {action[:1].upper()}{action[1:].rstrip('.')}."
