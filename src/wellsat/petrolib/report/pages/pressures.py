"""Formation pressures: each survey's gradients beside the logs' fluid, free-water levels, and the plots."""

from wellsat.petrolib.report.charts.model import Axis, Chart, Series
from wellsat.petrolib.report.pages.blocks import Block, Cell, TableColumn, Text, charts, folded, table
from wellsat.petrolib.report.pages.columns import ZONE, chip, interval_columns, well_column
from wellsat.petrolib.report.picks import pick_name
from wellsat.petrolib.report.results import ResultFiles, Row, grouped
from wellsat.petrolib.report.style import FLUID_INKS, MUTED, counted, series_colour

_MOST_SURVEYS = 18
_DATE = TableColumn("Date", "date", optional=True)


def pressure_blocks(files: ResultFiles) -> list[Block]:
    plotted = [
        row for row in files.rows("pressure_points") if row["tvdss"] is not None and row["use"] != "failed"
    ]
    if not plotted:
        return []
    surveys = dict(list(grouped(plotted, "well", "date").items())[:_MOST_SURVEYS])
    lines, levels = (
        grouped(files.rows(name), "well", "date") for name in ("pressure_gradients", "free_water_levels")
    )
    each = charts(
        _survey(files, tests, lines.get(key, []), levels.get(key, [])) for key, tests in surveys.items()
    )
    return [
        *_gradients(files),
        *_levels(files),
        *(each if len(surveys) == 1 else charts([_overview(files, surveys, lines)], wide=True)),
        *folded(
            f"Each survey on its own ({counted(len(surveys), 'plot')})", each if len(surveys) > 1 else []
        ),
    ]


def _gradients(files: ResultFiles) -> list[Block]:
    def gradient(row: Row) -> Cell:
        value = row["gradient_bar_per_m"]
        return Cell(f"{value:.4f}", aside=f"± {row['gradient_error_bar_per_m']:.4f}", order=value)

    columns = [
        well_column(files),
        _DATE,
        ZONE,
        *interval_columns(files.field, "tvdss"),
        TableColumn("Tests", "points", ".0f"),
        TableColumn("Gradient (bar/m)", gradient, "s"),
        TableColumn("Density (g/cm³)", "density", ".2f"),
        TableColumn("By pressure", chip("fluid")),
        TableColumn("By logs", chip("log_fluid")),
        TableColumn(
            "Check",
            lambda row: Cell("Disagree", chip="warning") if row["agrees"] is False else None,
            optional=True,
        ),
        TableColumn("Note", "note", optional=True),
    ]
    caption = (
        "One row for each pressure unit, with its standard error. Failed and supercharged tests are left out."
    )
    none: list[Block] = [Text("No survey has enough sound tests on one line to give a gradient.")]
    return table(columns, files.rows("pressure_gradients"), caption) or none


def _levels(files: ResultFiles) -> list[Block]:
    unit = files.field.depth_unit
    columns = [
        well_column(files),
        _DATE,
        ZONE,
        TableColumn(f"Free-water level TVDSS ({unit})", "fwl_tvdss", ".1f"),
        TableColumn("P5", "fwl_tvdss_p5", ".1f"),
        TableColumn("P95", "fwl_tvdss_p95", ".1f"),
        TableColumn(f"{pick_name('odt', files.field)} by logs", "odt_tvdss", ".1f", optional=True),
        TableColumn("WUT by logs", "wut_tvdss", ".1f", optional=True),
    ]
    caption = "Capillary rise holds the logs' contact above the free-water level."
    none = (
        "No free-water level is given: no survey has a hydrocarbon line that meets its own water line. Lines "
        "of different wells or dates are never crossed, since production and injection move the pressure."
    )
    return table(columns, files.rows("free_water_levels"), caption) or [Text(none)]


def _label(row: Row) -> str:
    return f"{row['well']}, {row['date']}" if row["date"] else row["well"]


def _points(name: str, tests: list[Row], colour: str, *, used: bool, in_legend: bool = True) -> Series:
    chosen = [test for test in tests if (test["use"] == "used") == used]
    return Series(
        name,
        "points",
        [test["pressure_bar"] for test in chosen],
        [test["tvdss"] for test in chosen],
        colour,
        size=7,
        hollow=not used,
        hover=[f"{_label(t)}: {t['pressure_bar']:.2f} bar at {t['tvdss']:.1f}, {t['use']}" for t in chosen],
        in_legend=in_legend,
    )


def _line(unit: Row, colour: str, *, in_legend: bool) -> Series:
    ends = ("top", "base")
    return Series(
        f"{unit['fluid'].capitalize()}, {unit['gradient_bar_per_m']:.3f} bar/m",
        "line",
        [unit[f"{end}_pressure_bar"] for end in ends],
        [unit[f"{end}_tvdss"] for end in ends],
        colour,
        in_legend=in_legend,
    )


def _survey(files: ResultFiles, tests: list[Row], units: list[Row], levels: list[Row]) -> Chart:
    pressures = [test["pressure_bar"] for test in tests]
    series = [
        _points("Used", tests, MUTED, used=True),
        _points("Left out", tests, MUTED, used=False),
        *(_line(unit, FLUID_INKS[unit["fluid"]], in_legend=True) for unit in units),
        *(
            Series(
                "Free-water level",
                "line",
                [min(pressures), max(pressures)],
                [level["fwl_tvdss"]] * 2,
                MUTED,
                dashed=True,
            )
            for level in levels
        ),
    ]
    depth = Axis(f"TVDSS ({files.field.depth_unit})", downward=True)
    return Chart(_label(tests[0]), Axis("Formation pressure (bar)"), depth, series)


def _overview(
    files: ResultFiles, surveys: dict[tuple[str, ...], list[Row]], lines: dict[tuple[str, ...], list[Row]]
) -> Chart:
    series = []
    for number, (key, tests) in enumerate(surveys.items()):
        colour, any_used = series_colour(number), any(test["use"] == "used" for test in tests)
        series += [
            _points(_label(tests[0]), tests, colour, used=True),
            _points(_label(tests[0]), tests, colour, used=False, in_legend=not any_used),
            *(_line(unit, FLUID_INKS[unit["fluid"]], in_legend=False) for unit in lines.get(key, [])),
        ]
    every = [test for tests in surveys.values() for test in tests]
    depths = [test["tvdss"] for test in every if test["zone"]] or [test["tvdss"] for test in every]
    margin = 0.1 * (max(depths) - min(depths)) + 1
    near = [test for test in every if min(depths) - margin <= test["tvdss"] <= max(depths) + margin]
    low, high = (end(test["pressure_bar"] for test in near) for end in (min, max))
    beyond = f" {counted(len(every) - len(near), 'test')} far from the zones lie off the plot." * (
        len(near) < len(every)
    )
    return Chart(
        "Formation pressure against depth",
        Axis("Formation pressure (bar)", (low - 2, high + 2)),
        Axis(
            f"TVDSS ({files.field.depth_unit})", (min(depths) - margin, max(depths) + margin), downward=True
        ),
        series,
        f"Lines have the colour of their fluid. Hollow points are doubtful, or lie off every line.{beyond}",
    )
