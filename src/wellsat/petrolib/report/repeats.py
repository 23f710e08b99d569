"""What the pages share about wells that were logged again."""

from wellsat.petrolib.report.results import ResultFiles, Row, grouped

STATE_COLOURS = {"unswept": "#2f9e44", "uncertain": "#e9d8a6", "swept": "#5f3dc4"}
PERFORATION_COLOUR = "#111111"


def cased_runs(files: ResultFiles) -> set[tuple[str, str]]:
    """By well and date."""
    return {(row["well"], row["logged"]) for row in files.rows("cased_hole_runs")}


def sweep_by_run(files: ResultFiles) -> dict[str, dict[str, list[Row]]]:
    """By well and date, oldest first: the rows of flooding.csv that compare a run with the open-hole log."""
    found: dict[str, dict[str, list[Row]]] = {}
    for (well, logged), rows in sorted(grouped(files.rows("flooding"), "well", "logged").items()):
        first = min(row["baseline"] for row in rows)
        found.setdefault(well, {})[logged] = [row for row in rows if row["baseline"] == first]
    return found
