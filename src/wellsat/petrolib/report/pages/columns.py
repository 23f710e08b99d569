"""Table columns that several pages share."""

from collections.abc import Callable
from urllib.parse import quote

from wellsat.petrolib.report.pages.blocks import Cell, TableColumn
from wellsat.petrolib.report.picks import PICKS, holding, pick_kind, pick_name
from wellsat.petrolib.report.results import DatedWell, Field, ResultFiles, Row
from wellsat.petrolib.report.style import fluid_label, zone_label

KINDS_OF_PICK = (
    "Where the oil- or gas-water contact (OWC, GWC) is seen, the fluid changes within reservoir rock; "
    "at a limit, the rock or the log ends first."
)
LOGGED = TableColumn("Logged", "logged", optional=True)
ZONE = TableColumn("Zone", lambda row: zone_label(row.get("zone") or ""), optional=True)


def well_file(record: DatedWell) -> str:
    return f"report/wells/{record.stem}.html"


def well_link(record: DatedWell) -> str:
    return quote(well_file(record), safe="/+")


def well_column(files: ResultFiles) -> TableColumn:
    """The well's name, linked to the page of that logging date, or else of its latest."""
    links = {key: well_link(record) for record in files.records for key in (record[:2], record.well)}

    def cell(row: Row) -> Cell:
        return Cell(
            row["well"], links.get((row["well"], row.get("logged", ""))) or links.get(row["well"], "")
        )

    return TableColumn("Well", cell)


def chip(key: str) -> Callable[[Row], Cell]:
    """A fluid or a severity in its colour."""
    return lambda row: Cell(fluid_label(row.get(key) or ""), chip=row.get(key) or "")


def interval_columns(field: Field, depth: str = "md") -> list[TableColumn]:
    label = f"{depth.upper()} ({field.depth_unit})"
    return [
        TableColumn(f"{end.capitalize()} {label}", f"{end}_{depth}", ".1f", True) for end in ("top", "base")
    ]


def undetermined_column(field: Field) -> TableColumn:
    """Rock whose fluid type is undetermined. It is not counted as pay, and yet may be."""
    header = f"Undetermined MD ({field.depth_unit})"
    return TableColumn(header, lambda row: row.get("unknown_thickness") or None, ".1f", optional=True)


def pick_columns(field: Field, depths: tuple[str, ...]) -> list[TableColumn]:
    """For rows of contacts.csv or systems.csv, with the `fluids` that are seen there."""

    def at_depths(pick: str) -> list[TableColumn]:
        name, unit = pick_name(pick, field), field.depth_unit
        return [
            TableColumn(f"{name} {at.upper()} ({unit})", f"{pick}_{at}", ".1f", pick == "goc")
            for at in depths
        ]

    picks = [
        column for pick in PICKS for column in (*at_depths(pick), TableColumn("Kind", _kind(pick, field)))
    ]
    return [*at_depths("goc"), *picks]


def _kind(pick: str, field: Field) -> Callable[[Row], Cell]:
    def cell(row: Row) -> Cell:
        here, kind = holding(field, row.get("fluids", ())), row.get(f"{pick}_kind") or ""
        asides = [pick_name(pick, here)] if kind and pick_name(pick, here) != pick_name(pick, field) else []
        asides += ["override"] if row.get(f"{pick}_source") == "override" else []
        return Cell(pick_kind(pick, kind, here), aside=", ".join(asides))

    return cell
