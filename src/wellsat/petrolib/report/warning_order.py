"""The order in which kinds of warning are shown, in the terminal and on the report's first page."""

from collections.abc import Iterable

from wellsat.petrolib.findings import kind_of
from wellsat.petrolib.report.results import Row

_RESULTS = ("vsh", "phi", "rw", "sw", "swir", "fluid")


def commonest(findings: Iterable[Row]) -> list[list[Row]]:
    """Rows of qc.csv by kind: errors; then what concerns the field, an interpreted curve, and most wells."""
    kinds: dict[tuple[str, ...], list[Row]] = {}
    for row in findings:
        kind = kind_of(row["message"].partition("; ")[0], row["curve"].partition(",")[0])
        kinds.setdefault((row["severity"], *kind), []).append(row)
    return sorted(kinds.values(), key=_rank)


def _rank(alike: list[Row]) -> tuple[bool, bool, bool, int]:
    first, wells = alike[0], {row["well"] for row in alike}
    return first["severity"] != "error", bool(first["well"]), first["curve"] not in _RESULTS, -len(wells)
