"""The time-lapse page: remaining oil, each zone's and region's trend, pressures, and the repeat logs."""

from collections.abc import Mapping
from typing import Any

from wellsat.petrolib.report.charts.timelapse import (
    Group,
    contacts_by_year,
    group_label,
    leading_groups,
    saturation_change,
)
from wellsat.petrolib.report.outline import Outline
from wellsat.petrolib.report.pages import remaining_oil
from wellsat.petrolib.report.pages.blocks import (
    Block,
    Bullets,
    Cell,
    PageSection,
    TableColumn,
    Text,
    charts,
    folded,
    table,
)
from wellsat.petrolib.report.pages.columns import ZONE, well_column
from wellsat.petrolib.report.pages.pressures import pressure_blocks
from wellsat.petrolib.report.pages.quality import stage_failure
from wellsat.petrolib.report.picks import PICKS, pick_name
from wellsat.petrolib.report.results import ResultFiles, Row, grouped
from wellsat.petrolib.report.style import counted, in_words

_MOST_PROFILES = 12
_MOST_OPEN_ZONES = 4


def timelapse_sections(files: ResultFiles, outlines: Mapping[str, Outline]) -> list[PageSection]:
    nothing = stage_failure(files, "timelapse") or [Text("This run has no contacts to follow over time.")]
    return [
        PageSection(
            f"Remaining {files.field.hydrocarbon}",
            stage_failure(files, "remaining_oil") or remaining_oil.unswept_pay(files),
        ),
        PageSection("Swept perforations", remaining_oil.swept_perforations(files)),
        PageSection("Then and now", remaining_oil.then_and_now(files)),
        PageSection("The field, year by year", remaining_oil.years_section(files, outlines)),
        *(_contact_sections(files) or [PageSection("", nothing)]),
        PageSection("Formation pressures", stage_failure(files, "pressures") or pressure_blocks(files)),
        PageSection("Wells logged again", _logged_again(files)),
    ]


def _contact_sections(files: ResultFiles) -> list[PageSection]:
    """The zones with most contacts first. One that is wet in every well has no contact to follow."""
    zones = [group["zone"] for group in leading_groups(files)]
    charged = {row["zone"] for row in files.rows("contacts") if row["odt_kind"]}
    zones = [zone for zone in zones if zone in charged] or zones[:1]
    groups = grouped(files.document("timelapse").get("groups", []), "zone")
    leading, others = (
        [group for zone in some for group in groups[zone,]]
        for some in (zones[:_MOST_OPEN_ZONES], zones[_MOST_OPEN_ZONES:])
    )
    sections = [PageSection(f"Contacts: {group_label(group)}", _group(files, group)) for group in leading]
    folds = [block for group in others for block in folded(group_label(group), _group(files, group))]
    return sections + [PageSection("Contacts in other zones", folds)] * bool(folds)


def _group(files: ResultFiles, group: Group) -> list[Block]:
    chart = contacts_by_year(files, group)
    odt, wut = ([group[pick]["reason"], *group[pick]["notes"]] for pick in PICKS)
    said = [
        *(f"{pick_name('odt', files.field)}: {line}" for line in odt[1 if chart else 0 :]),
        *(f"WUT: {line}" for line in wut if line not in odt),
    ]
    return [
        *charts([chart], wide=True),
        Bullets(said),
        *(_estimates(files, group) if chart else []),
        *_contradictions(files, group["contradictions"]),
    ]


def _estimate(found: dict[str, float] | None, digits: int) -> Cell | None:
    if not found:
        return None
    ends = found["low"], found["high"]
    interval = "" if None in ends else "{:.{digits}f} to {:.{digits}f}".format(*ends, digits=digits)
    return Cell(f"{found['mid']:.{digits}f}", aside=interval)


def _estimates(files: ResultFiles, group: Group) -> list[Block]:
    unit = files.field.depth_unit

    def column(header: str, key: str, digits: int) -> TableColumn:
        return TableColumn(header, lambda trend: _estimate(trend.get(key), digits), "s", optional=True)

    columns = [
        TableColumn("Pick", "name"),
        TableColumn("Status", lambda trend: in_words(trend["verdict"].replace("still", "static"))),
        TableColumn("Contacts", "picks", "d"),
        TableColumn("Bounds", "bounds", "d"),
        column(f"Original TVDSS ({unit})", "original_tvdss", 1),
        column("Rise began", "onset", 1),
        column(f"Rise ({unit})", "rise", 1),
        column(f"Mean rate ({unit} a year)", "rate", 2),
        column(f"Latest rate ({unit} a year)", "latest_rate", 2),
        column(f"Tilt ({unit} per 1000)", "gradient", 1),
        TableColumn("Deepens towards (°)", "azimuth", ".0f", optional=True),
    ]
    rows = [
        group[pick] | (group[pick]["tilt"] or {}) | {"name": pick_name(pick, files.field)} for pick in PICKS
    ]
    level = files.document("timelapse")["interval"]
    estimated = any(row["original_tvdss"] for row in rows)
    error = next((row.get("shared_error") for row in rows if row["original_tvdss"]), None)
    shared = "comes on top" if error is None else f"is included ({error:.1f} {unit}, one standard deviation)"
    caption = (
        f"Small figures give the {level:.0%} interval from the scatter of the picks. An error that all picks "
        f"share, as from an Swn cut-off, {shared}."
    )
    return table(columns, rows, caption if estimated else "")


def _contradictions(files: ResultFiles, pairs: list[dict[str, Any]]) -> list[Block]:
    depth = f"TVDSS ({files.field.depth_unit})"
    columns = [
        TableColumn(f"{files.field.hydrocarbon.capitalize()} in", "oil_well"),
        TableColumn("Logged", "oil_logged", optional=True),
        TableColumn(f"Down to {depth}", "oil_tvdss", ".1f"),
        TableColumn("Water in", "water_well"),
        TableColumn("Logged", "water_logged", optional=True),
        TableColumn(f"Up to {depth}", "water_tvdss", ".1f"),
    ]
    return folded(f"Wells that contradict each other ({counted(len(pairs), 'pair')})", table(columns, pairs))


def _logged_again(files: ResultFiles) -> list[Block]:
    unit = files.field.depth_unit

    def rise(pick: str) -> TableColumn:
        def cell(row: Row) -> Cell | None:
            moved = row[f"{pick}_rise_tvd"]
            return None if moved is None else Cell(f"{moved:.1f}", aside=row[f"{pick}_rise_kind"] or "")

        return TableColumn(f"{pick_name(pick, files.field)} rise ({unit})", cell, "s")

    columns = [
        well_column(files),
        ZONE,
        TableColumn("Before", "before"),
        TableColumn("After", "after"),
        *map(rise, PICKS),
        TableColumn("Change in Sw, over net", "sw_change", "+.3f"),
    ]
    profiles = list(grouped(files.rows("timelapse_sw"), "well", "before", "after").values())
    rest = [Text(f"The first {_MOST_PROFILES} are drawn; timelapse_sw.csv has them all.")]
    return [
        *table(
            columns,
            [row for row in files.rows("timelapse_moves") if any(row[f"{pick}_rise_kind"] for pick in PICKS)],
        ),
        *charts(saturation_change(rows, unit) for rows in profiles[:_MOST_PROFILES]),
        *(rest if len(profiles) > _MOST_PROFILES else []),
    ]
