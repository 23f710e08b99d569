"""What a page is made of. All text here is plain; the templates escape it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from wellsat.petrolib.report.charts.model import Chart
from wellsat.petrolib.report.results import Row


class Cell(NamedTuple):
    text: str
    link: str = ""  # from the results folder
    chip: str = ""  # a fluid or a severity, whose colour it takes
    aside: str = ""  # smaller text that follows
    order: float | None = None  # what it sorts by, if not its text


_EMPTY = Cell("")


class TableColumn(NamedTuple):
    header: str
    source: str | Callable[[Row], Any]  # a key of the row, or a function of it
    format: str = ""  # of a number; text has none
    optional: bool = False  # left out when no row has a value


@dataclass(frozen=True)
class PageTable:
    columns: Sequence[TableColumn]
    rows: Sequence[Sequence[Cell]]
    caption: str = ""


@dataclass(frozen=True)
class Text:
    text: str


@dataclass(frozen=True)
class Notice:
    severity: str
    lines: Sequence[str]
    title: str = ""
    link: str = ""  # to the page that has the rest


@dataclass(frozen=True)
class Bullets:
    lines: Sequence[str]


@dataclass(frozen=True)
class Charts:
    charts: Sequence[Chart]
    wide: bool = False


@dataclass(frozen=True)
class Widget:
    """templates/NAME.html, brought to life by a script that reads `data`."""

    name: str
    data: dict[str, Any]


@dataclass(frozen=True)
class Folded:
    title: str
    blocks: Sequence["Block"]


Block = PageTable | Text | Notice | Bullets | Charts | Widget | Folded


@dataclass(frozen=True)
class PageSection:
    title: str
    blocks: Sequence[Block]


def table(columns: Sequence[TableColumn], rows: Sequence[Row], caption: str = "") -> list[Block]:
    """The table, or nothing if it has no rows."""
    filled = [(column, _cells(column, rows)) for column in columns]
    kept = [(column, cells) for column, cells in filled if not column.optional or any(c.text for c in cells)]
    body = list(zip(*(cells for _, cells in kept), strict=True))
    return [PageTable([column for column, _ in kept], body, caption)] if rows else []


def notices(severity: str, lines: Sequence[str], title: str = "") -> list[Block]:
    return [Notice(severity, lines, title)] if lines else []


def charts(found: Iterable[Chart | None], wide: bool = False) -> list[Block]:
    drawn = [chart for chart in found if chart]
    return [Charts(drawn, wide)] if drawn else []


def folded(title: str, blocks: Sequence[Block]) -> list[Block]:
    return [Folded(title, blocks)] if blocks else []


def _cells(column: TableColumn, rows: Sequence[Row]) -> list[Cell]:
    source = column.source
    values = [row.get(source) for row in rows] if isinstance(source, str) else map(source, rows)
    return [value if isinstance(value, Cell) else _cell(value, column.format) for value in values]


def _cell(value: Any, digits: str) -> Cell:
    if value is None or value == "":
        return _EMPTY
    return Cell(format(value, digits) if digits else value if isinstance(value, str) else as_text(value))


def as_text(value: Any) -> str:
    """A setting or parameter of any type.

    >>> as_text([0.1234567, True, None]), as_text({"m": 2.0})
    ('0.1234567, true, not set', 'm = 2')
    """
    if isinstance(value, dict):
        given = {key: item for key, item in value.items() if item not in (None, {}, [], "")}
        return "; ".join(f"{key} = {_nested(item)}" for key, item in given.items())
    if isinstance(value, list | tuple):
        return ", ".join(map(as_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    return "not set" if value is None else f"{value:.7g}" if isinstance(value, float) else str(value)


def _nested(value: Any) -> str:
    return f"{{{as_text(value)}}}" if isinstance(value, dict) else as_text(value)
