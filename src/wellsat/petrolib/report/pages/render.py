"""Sections to HTML, through the templates."""

import json
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

import wellsat
from wellsat.petrolib.report.charts.screen import plotly_figure
from wellsat.petrolib.report.pages.blocks import Section
from wellsat.petrolib.report.results import Field
from wellsat.petrolib.report.style import FLUID_COLOURS, ink_on

if TYPE_CHECKING:
    from jinja2 import Environment

PAGES = {
    "report.html": "Field",
    "report/timelapse.html": "Time-lapse",
    "report/calibration.html": "Calibration",
    "report/quality.html": "Quality",
    "report/inputs.html": "Settings and inputs",
}


def render(name: str, field: Field, heading: str, sections: Sequence[Section], subheading: str = "") -> bytes:
    """The page that will lie at `name` in the results folder."""
    page = _environment().get_template("page.html")
    shown = [section for section in sections if section.blocks]
    root = "../" * name.count("/")
    return page.render(
        name=name, root=root, field=field, heading=heading, subheading=subheading, sections=shown
    ).encode()


def compact_json(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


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
        "kind": lambda b: type(b).__name__,
    }
    environment.globals |= {"pages": PAGES, "fluid_colours": FLUID_COLOURS, "version": wellsat.__version__}
    return environment
