"""The field page: findings, the wells, the map and section, and the contacts over the years."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from wellsat.petrolib.report.assumptions import leading_assumptions
from wellsat.petrolib.report.charts.timelapse import contacts_by_year, leading_groups
from wellsat.petrolib.report.outline import FLUID_LETTERS, Outline
from wellsat.petrolib.report.pages.blocks import (
    Block,
    Bullets,
    Cell,
    PageSection,
    TableColumn,
    Text,
    Widget,
    charts,
    notices,
    table,
)
from wellsat.petrolib.report.pages.columns import (
    KINDS_OF_PICK,
    LOGGED,
    ZONE,
    pick_columns,
    undetermined_column,
    well_column,
    well_link,
)
from wellsat.petrolib.report.pages.headlines import headlines, is_high_angle
from wellsat.petrolib.report.pages.quality import failures, leading_warnings
from wellsat.petrolib.report.picks import PICKS, pick_ink, pick_name
from wellsat.petrolib.report.repeats import cased_runs
from wellsat.petrolib.report.results import DatedWell, ResultFiles, Row, grouped
from wellsat.petrolib.report.style import FLUID_COLOURS, FLUID_INKS, counted, fluid_label, leading_fluid

_MOST_ROWS = 3000  # beyond this, a well has one row and not one for each zone with pay
_MOST_ZONES = 6  # of each well, whose picks and tops a section joins


def field_sections(files: ResultFiles, outlines: Mapping[str, Outline]) -> list[PageSection]:
    """`outlines` are by the stem of each record."""
    zones = _zones_by_record(files)
    return [
        PageSection("", failures(files)),
        PageSection(
            "What was found", [Bullets(headlines(files)), *_assumptions(files), *leading_warnings(files)]
        ),
        PageSection("Wells", _wells_table(files, zones)),
        PageSection("Map and section", [Widget("section", _section_data(files, zones, outlines))]),
        PageSection("Contacts over the years", _timelapse(files)),
    ]


def _assumptions(files: ResultFiles) -> list[Block]:
    title, lines = leading_assumptions(files)
    return notices("info", lines, title)


def _zones_by_record(files: ResultFiles) -> dict[DatedWell, list[Row]]:
    zones = grouped((row | {"fluid": leading_fluid(row["fluids"])} for row in files.zones), "well", "logged")
    return {record: zones.get(record[:2], []) for record in files.records}


def _by_pay(zones: list[Row]) -> list[Row]:
    """Then by transition, and by net rock."""
    return sorted(
        zones,
        key=lambda row: (
            row.get("pay_thickness") or 0,
            row["fluid"] == "transition",
            row.get("net_thickness") or 0,
        ),
        reverse=True,
    )


def _wells_table(files: ResultFiles, zones: dict[DatedWell, list[Row]]) -> list[Block]:
    crowded = sum(bool(row.get("pay_thickness")) for row in files.zones) > _MOST_ROWS
    rows: list[Row] = [{"well": well, "failed": True} for well in files.failed_wells]
    for record, found in zones.items():
        shown = [row for row in found if row.get("pay_thickness") and not crowded] or _by_pay(found)[:1]
        rows += shown or [{"well": record.well, "logged": record.logged}]
    cased = cased_runs(files)
    findings = Counter((row["well"], row["logged"], row["severity"]) for row in files.rows("qc"))
    unit = files.field.depth_unit
    columns = [
        well_column(files),
        LOGGED._replace(source=lambda row: _logged(row, cased)),
        *([] if all(row.get("zone", "all") == "all" for row in rows) else [ZONE]),
        TableColumn("Fluid type", _fluid_type),
        *pick_columns(files.field, ("tvdss",)),
        TableColumn(f"Vertical pay ({unit})", _vertical_pay, ".1f"),
        undetermined_column(files.field),
        TableColumn("Pay porosity", "pay_phi", ".3f"),
        TableColumn("Pay Sw", "pay_sw", ".2f"),
        TableColumn("Quality", lambda row: _quality(row, findings)),
    ]
    caption = f"Click a well to open its log, or a heading to sort. {KINDS_OF_PICK}"
    shortened = " Only each well's zone of thickest pay is listed." if crowded else ""
    if not crowded and len(rows) < sum(map(len, zones.values())):
        shortened = " Zones without pay are on each well's page."
    return table(columns, rows, caption + shortened)


def _logged(row: Row, cased: set[tuple[str, str]]) -> Cell:
    logged = row.get("logged", "")
    return Cell(logged, aside="cased hole" if (row["well"], logged) in cased else "")


def _fluid_type(row: Row) -> Cell:
    fluid = row.get("fluid", "")
    return Cell(
        fluid_label(fluid), chip=fluid, aside="and oil" if {"gas", "oil"} <= row.get("fluids", set()) else ""
    )


def _vertical_pay(row: Row) -> Cell | float | None:
    pay = None if row.get("fluid") == "unknown" else row.get("pay_vertical_thickness")
    return Cell(f"{pay:.1f}", aside="high angle", order=pay) if pay and is_high_angle(row) else pay


def _quality(row: Row, findings: Counter[tuple[str, str, str]]) -> Cell:
    if row.get("failed"):
        return Cell("Failed", chip="error", order=1e9)
    for severity, weight in (("error", 1e4), ("warning", 1)):
        if count := sum(findings[row["well"], logged, severity] for logged in {row["logged"], ""}):
            return Cell(counted(count, severity), chip=severity, order=count * weight)
    return Cell("No warnings", order=0)


def _section_data(
    files: ResultFiles, zones: dict[DatedWell, list[Row]], outlines: Mapping[str, Outline]
) -> dict[str, Any]:
    wells, cased = [], cased_runs(files)
    for record, found in zones.items():
        if record[:2] in cased:
            continue  # the time-lapse page has the section that shows what they found
        shown = _by_pay(found)[:_MOST_ZONES]
        names = {row["zone"] for row in shown}
        outline = outlines[record.stem]
        picks = [
            [pick, row["zone"], round(row[f"{pick}_tvdss"], 2), row[f"{pick}_kind"]]
            for row in shown
            for pick in PICKS
            if row[f"{pick}_tvdss"] is not None
        ]
        wells.append(
            outline
            | {"well": record.well, "logged": record.logged, "link": well_link(record), "picks": picks}
            | {"zones": [zone for zone in outline.get("zones", []) if zone[0] in names and zone[0] != "all"]}
            | {"fluid": leading_fluid({row["fluid"] for row in found})}
        )
    return {
        "unit": files.field.depth_unit,
        "wells": wells,
        "fluids": [
            {
                "name": name,
                "label": fluid_label(name),
                "letter": letter,
                "colour": FLUID_COLOURS[name],
                "ink": FLUID_INKS[name],
            }
            for name, letter in reversed(FLUID_LETTERS.items())
        ],
        "picks": {
            pick: {"name": pick_name(pick, files.field), "ink": pick_ink(pick, files.field)} for pick in PICKS
        },
    }


def _timelapse(files: ResultFiles) -> list[Block]:
    groups = leading_groups(files)[:1]
    drawn = charts((contacts_by_year(files, group) for group in groups), wide=True)
    return drawn or [Text(group["odt"]["reason"]) for group in groups]
