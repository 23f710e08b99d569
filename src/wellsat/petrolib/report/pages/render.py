"""Sections to HTML, through the templates."""

from collections.abc import Sequence
from functools import cache
from html import escape
from typing import TYPE_CHECKING, Any

from pydantic import TypeAdapter

import wellsat
from wellsat.petrolib.report.charts.screen import plotly_figure
from wellsat.petrolib.report.pages.blocks import Cell, PageSection, PageTable
from wellsat.petrolib.report.results import Field
from wellsat.petrolib.report.style import FLUID_COLOURS, ink_on

if TYPE_CHECKING:
    from jinja2 import Environment

_ANY = TypeAdapter[Any](Any)
_LONG_TEXT = 40  # characters, beyond which a cell may wrap
PAGES = {
    "report.html": "Field",
    "report/timelapse.html": "Time-lapse",
    "report/calibration.html": "Calibration",
    "report/quality.html": "Quality",
    "report/inputs.html": "Settings and inputs",
}


def render(
    name: str, field: Field, heading: str, sections: Sequence[PageSection], subheading: str = ""
) -> bytes:
    """The page that will lie at `name` in the results folder."""
    page = _environment().get_template("page.html")
    shown = [section for section in sections if section.blocks]
    root = "../" * name.count("/")
    return page.render(
        name=name, root=root, field=field, heading=heading, subheading=subheading, sections=shown
    ).encode()


def compact_json(value: Any) -> str:
    """Pydantic's writer is several times as fast as `json`, and takes dataclasses. NaN becomes null."""
    return _ANY.dump_json(value).decode()


def _table_rows(table: PageTable, root: str) -> str:
    """Not in the template, which is slow on thousands of cells. Most of a column's cells are repeats."""
    columns = []
    for column, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True):
        drawn = {cell: _cell_html(cell, bool(column.format), root) for cell in set(cells)}
        columns.append([drawn[cell] for cell in cells])
    return "\n".join(f"<tr>{''.join(row)}</tr>" for row in zip(*columns, strict=True))


def _cell_html(cell: Cell, is_number: bool, root: str) -> str:
    text = escape(cell.text)
    if cell.link:
        text = f'<a href="{root}{escape(cell.link)}">{text}</a>'
    elif cell.chip:
        text = f'<span class="chip {escape(cell.chip)}">{text}</span>'
    aside = f" <small>{escape(cell.aside)}</small>" if cell.aside else ""
    look = ' class="n"' if is_number else ' class="long"' if len(cell.text) > _LONG_TEXT else ""
    order = "" if cell.order is None else f' data-order="{cell.order}"'
    return f"<td{look}{order}>{text}{aside}</td>"


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=PackageLoader("wellsat.petrolib.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_function"] = compact_json
    environment.policies["json.dumps_kwargs"] = {}
    environment.filters |= {
        "plotly_figure": plotly_figure,
        "ink_on": ink_on,
        "table_rows": _table_rows,
        "kind": lambda b: type(b).__name__,
    }
    environment.globals |= {"pages": PAGES, "fluid_colours": FLUID_COLOURS, "version": wellsat.__version__}
    return environment
