"""Table columns that several pages share."""

from collections.abc import Callable
from urllib.parse import quote

from wellsat.petrolib.report.pages.blocks import Cell, Column
from wellsat.petrolib.report.picks import PICKS, pick_name
from wellsat.petrolib.report.results import Field, Record, ResultFiles, Row
from wellsat.petrolib.report.style import zone_label

KINDS_OF_PICK = "A contact is a change of fluid in reservoir rock; at a limit, the rock or log ends first."
LOGGED = Column("Logged", "logged", optional=True)
ZONE = Column("Zone", lambda row: zone_label(row.get("zone") or ""), optional=True)


def well_file(record: Record) -> str:
    return f"report/wells/{record.stem}.html"


def well_link(record: Record) -> str:
    return quote(well_file(record), safe="/+")


def well_column(files: ResultFiles) -> Column:
    """The well's name, linked to the page of that logging date, or else of its latest."""
    links = {key: well_link(record) for record in files.records for key in (record[:2], record.well)}

    def cell(row: Row) -> Cell:
        return Cell(
            row["well"], links.get((row["well"], row.get("logged", ""))) or links.get(row["well"], "")
        )

    return Column("Well", cell)


def chip(key: str) -> Callable[[Row], Cell]:
    """A fluid or a severity in its colour."""
    return lambda row: Cell((row.get(key) or "").capitalize(), chip=row.get(key) or "")


def interval_columns(field: Field, depth: str = "md") -> list[Column]:
    label = f"{depth.upper()} ({field.depth_unit})"
    return [Column(f"{end.capitalize()} {label}", f"{end}_{depth}", ".1f", True) for end in ("top", "base")]


def unread_column(field: Field) -> Column:
    """Rock whose fluid could not be read. It is not counted as pay, and yet may be."""
    return Column(
        f"Unread MD ({field.depth_unit})", lambda row: row.get("unknown_thickness") or None, ".1f", True
    )


def pick_columns(field: Field, depths: tuple[str, ...]) -> list[Column]:
    columns = []
    for pick in PICKS:
        name = pick_name(pick, field)
        columns += [
            Column(f"{name} {at.upper()} ({field.depth_unit})", f"{pick}_{at}", ".1f") for at in depths
        ]
        columns.append(Column("Kind", _kind(pick)))
    return columns


def _kind(pick: str) -> Callable[[Row], Cell]:
    return lambda row: Cell(
        row.get(f"{pick}_kind") or "", aside="override" if row.get(f"{pick}_source") == "override" else ""
    )
