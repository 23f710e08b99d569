"""Failed wells and the findings of qc.csv."""

from wellsat.petrolib.report.pages.blocks import (
    Block,
    Notice,
    PageSection,
    TableColumn,
    Text,
    folded,
    notices,
    table,
)
from wellsat.petrolib.report.pages.columns import LOGGED, chip, interval_columns, well_column
from wellsat.petrolib.report.results import ResultFiles, Row, by_severity, grouped
from wellsat.petrolib.report.style import counted, listed, tally
from wellsat.petrolib.report.warning_order import commonest

_MOST_FAILURES = 10
_MOST_WARNINGS = 5
_MOST_ROWS = 10_000


def quality_sections(files: ResultFiles) -> list[PageSection]:
    findings = by_severity(files.rows("qc"))
    serious = [row for row in findings if row["severity"] != "info"]
    notes = findings[len(serious) :]
    failed = [{"well": well, "error": error} for well, error in files.failed_wells.items()]
    return [
        PageSection("", _failed_stages(files)),
        PageSection(
            "Failed wells", table([TableColumn("Well", "well"), TableColumn("Why", "error")], failed)
        ),
        PageSection("Errors and warnings", _findings(files, serious) or [Text("There are none.")]),
        PageSection("For information", folded(counted(len(notes), "QC message"), _findings(files, notes))),
    ]


def failures(files: ResultFiles) -> list[Block]:
    causes = grouped(({"well": well, "error": error} for well, error in files.failed_wells.items()), "error")
    lines = [f"{listed([row['well'] for row in rows])}: {error}" for (error,), rows in causes.items()]
    if len(lines) > _MOST_FAILURES:
        lines[_MOST_FAILURES:] = ["The Quality page has the rest."]
    title = f"{counted(len(files.failed_wells), 'well')} failed, so these results are incomplete"
    return [*notices("error", lines, title), *_failed_stages(files)]


def stage_failure(files: ResultFiles, stage: str) -> list[Block]:
    """To stand in place of what the stage would have given, whose absence must not read as "no data"."""
    failure = files.run["failed_stages"].get(stage)
    return notices("error", [failure["error"]] if failure else [])


def _failed_stages(files: ResultFiles) -> list[Block]:
    lines = [f"{stage}: {failure['error']}" for stage, failure in files.run["failed_stages"].items()]
    return notices("error", lines, "Part of the run failed")


def leading_warnings(files: ResultFiles) -> list[Block]:
    """One line for each of the most pressing kinds of finding."""
    rows = [row for row in files.rows("qc") if row["severity"] != "info"]
    rows = [row for row in rows if row["severity"] != "error" or row["well"] not in files.failed_wells]
    if not rows:
        return []
    lines = [_summarised(kind) for kind in commonest(rows)[:_MOST_WARNINGS]]
    worst = by_severity(rows)[0]["severity"]
    return [Notice(worst, lines, tally(rows), "report/quality.html")]


def _summarised(kind: list[Row]) -> str:
    first, wells = kind[0], len({row["well"] for row in kind})
    who = (
        f"{counted(wells, 'well')}, such as {first['well']}" if wells > 1 else first["well"] or first["file"]
    )
    curve = f" ({first['curve']})" if first["curve"] else ""
    return f"{who}{curve}: {first['message']}" if who else first["message"]


def _findings(files: ResultFiles, rows: list[Row]) -> list[Block]:
    columns = [
        TableColumn("Severity", chip("severity")),
        well_column(files),
        LOGGED,
        TableColumn("File", "file", optional=True),
        TableColumn("Curve", "curve", optional=True),
        *interval_columns(files.field),
        TableColumn("QC message", "message"),
        TableColumn("What was done", "action"),
    ]
    cut = f"The first {_MOST_ROWS:,} of {len(rows):,}; qc.csv has them all." if len(rows) > _MOST_ROWS else ""
    return table(columns, rows[:_MOST_ROWS], cut)
