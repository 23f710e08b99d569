"""Failed wells and the findings of qc.csv."""

from collections import Counter

from wellsat.petrolib.report.pages.blocks import Block, Column, Section, Text, folded, notices, table
from wellsat.petrolib.report.pages.columns import LOGGED, chip, interval_columns, well_column
from wellsat.petrolib.report.results import ResultFiles, Row
from wellsat.petrolib.report.style import counted

SEVERITIES = ("error", "warning", "info")
_MOST_FAILURES = 10
_MOST_WARNINGS = 5
_MOST_ROWS = 10_000


def quality_sections(files: ResultFiles) -> list[Section]:
    findings = by_severity(files.rows("qc"))
    serious = [row for row in findings if row["severity"] != "info"]
    notes = findings[len(serious) :]
    failed = [{"well": well, "error": error} for well, error in files.failed_wells.items()]
    return [
        Section("", _failed_stages(files)),
        Section("Failed wells", table([Column("Well", "well"), Column("Why", "error")], failed)),
        Section("Errors and warnings", _findings(files, serious) or [Text("There are none.")]),
        Section("Notes", folded(counted(len(notes), "note"), _findings(files, notes))),
    ]


def by_severity(findings: list[Row]) -> list[Row]:
    return sorted(findings, key=lambda row: SEVERITIES.index(row["severity"]))


def failures(files: ResultFiles) -> list[Block]:
    lines = [f"{well}: {error}" for well, error in files.failed_wells.items()]
    if len(lines) > _MOST_FAILURES:
        lines[_MOST_FAILURES:] = [f"And {len(lines) - _MOST_FAILURES:,} more, on the Quality page."]
    title = f"{counted(len(files.failed_wells), 'well')} failed: no figure below includes {_them(files)}"
    return [*notices("error", lines, title), *_failed_stages(files)]


def _them(files: ResultFiles) -> str:
    return "it" if len(files.failed_wells) == 1 else "them"


def _failed_stages(files: ResultFiles) -> list[Block]:
    lines = [f"{stage}: {failure['error']}" for stage, failure in files.run["failed_stages"].items()]
    return notices("error", lines, "Part of the run failed")


def leading_warnings(files: ResultFiles) -> list[Block]:
    """Errors first, then what concerns the whole field, then what concerns the most wells."""
    rows = [
        row for row in files.rows("qc") if row["severity"] != "info" and row["well"] not in files.failed_wells
    ]
    counts = Counter(row["message"] for row in rows)
    distinct = {row["message"]: row for row in rows}.values()
    ranked = sorted(
        distinct, key=lambda row: (row["severity"] != "error", bool(row["well"]), -counts[row["message"]])
    )
    lines = []
    for row in ranked[:_MOST_WARNINGS]:
        wells = {other["well"] for other in rows if other["message"] == row["message"]}
        who = counted(len(wells), "well") if len(wells) > 1 else row["well"] or row["file"]
        lines.append(f"{who}: {row['message']}" if who else row["message"])
    tally = Counter(row["severity"] for row in rows)
    title = " and ".join(counted(tally[severity], severity) for severity in SEVERITIES if tally[severity])
    more = "; the Quality page has them all" if len(ranked) > _MOST_WARNINGS else ""
    return notices("warning", lines, title + more)


def _findings(files: ResultFiles, rows: list[Row]) -> list[Block]:
    columns = [
        Column("Severity", chip("severity")),
        well_column(files),
        LOGGED,
        Column("File", "file", optional=True),
        Column("Curve", "curve", optional=True),
        *interval_columns(files.field),
        Column("Finding", "message"),
        Column("What was done", "action"),
    ]
    cut = f"The first {_MOST_ROWS:,} of {len(rows):,}; qc.csv has them all." if len(rows) > _MOST_ROWS else ""
    return table(columns, rows[:_MOST_ROWS], cut)
