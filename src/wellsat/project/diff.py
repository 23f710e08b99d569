"""What changed between two runs: the contacts and pay figures, and the inputs and settings behind them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from wellsat.petrolib.arrays import METRES_PER
from wellsat.petrolib.quantities import is_length
from wellsat.project.history import KeptRun, Row
from wellsat.project.sweep_diff import NewlySwept, newly_swept

CONTACT_COLUMNS = ("odt_md", "odt_tvdss", "odt_kind", "wut_md", "wut_tvdss", "wut_kind")
PAY_COLUMNS = (
    "gross_thickness",
    "net_thickness",
    "pay_thickness",
    "pay_vertical_thickness",
    "phi",
    "sw",
    "pay_phi",
    "pay_sw",
    "hydrocarbon_pore_thickness",
)
MOVED_METRES = 0.5  # a few samples; less than this is the scatter of a pick
_SAME_LENGTH = 0.005
_SAME_FRACTION = 0.0005

Value = float | str | None
Place = tuple[str, str, str]  # well, logged, zone


@dataclass(frozen=True)
class Change:
    """None stands for a side on which the thing does not exist."""

    name: str
    before: Any
    after: Any


@dataclass(frozen=True)
class FigureChange:
    well: str
    logged: str
    zone: str
    name: str
    before: Value
    after: Value


@dataclass(frozen=True)
class Difference:
    """Lengths on both sides are in the later run's depth unit."""

    depth_unit: str
    inputs: list[Change]
    settings: list[Change]
    versions: list[Change]
    wells: list[Change]
    contacts: list[FigureChange]
    pay: list[FigureChange]
    swept: list[NewlySwept]


def compare(before: KeptRun, after: KeptRun) -> Difference:
    old, new = before.description, after.description
    unit = new["field"]["depth_unit"]
    shared_records = _records(old).keys() & _records(new).keys()
    return Difference(
        depth_unit=unit,
        inputs=_changes(old["inputs"], new["inputs"]),
        settings=_changes(_settings(old, shared_records), _settings(new, shared_records)),
        versions=_changes(old["versions"], new["versions"]),
        wells=_changes(_statuses(old), _statuses(new)),
        contacts=_figure_changes(
            *(_figures(run, "contacts", CONTACT_COLUMNS, unit) for run in (before, after))
        ),
        pay=_figure_changes(*(_figures(run, "summary", PAY_COLUMNS, unit) for run in (before, after))),
        swept=newly_swept(before, after),
    )


@dataclass(frozen=True)
class MovedContact:
    well: str
    zone: str
    contact: str  # odt or wut
    logged_before: str
    logged: str
    tvdss_before: float | None
    tvdss: float | None
    kind: str
    md_before: float | None = None
    md: float | None = None


def moved_contacts(before: KeptRun, after: KeptRun) -> list[MovedContact]:
    """Picks that moved, came or went: in a log read anew, or in a new log against the well's one before.

    A well that is new, has failed or has left has nothing to compare, and so has not moved. Nor has a contact
    that a cased-hole run does not pick.
    """
    unit = after.description["field"]["depth_unit"]
    old, new = (_figures(run, "contacts", CONTACT_COLUMNS, unit) for run in (before, after))
    cased = {
        (row["well"], row["logged"])
        for run in (before, after)
        for row in run.optional_table("cased_hole_runs")
    }
    dates = defaultdict(list)
    for (well, logged, zone), picks in old.items():
        if (well, logged) not in cased or picks["odt_kind"]:
            dates[well, zone].append(logged)
    moves = []
    for (well, logged, zone), picks in new.items():
        earlier = max((date for date in dates[well, zone] if date <= logged), default=None)
        if earlier is None:
            continue
        for contact in ("odt", "wut"):
            pair = (old[well, earlier, zone], picks)
            tvdss, md = ([row[f"{contact}_{axis}"] for row in pair] for axis in ("tvdss", "md"))
            was, now = md if None in tvdss else tvdss  # a well with no depth datum has no TVDSS
            if (now is None and (well, logged) in cased) or (was is None and (well, earlier) in cased):
                continue
            if _differ(was, now, MOVED_METRES / METRES_PER[unit]):
                kind = picks[f"{contact}_kind"] or ""
                moves.append(
                    MovedContact(well, zone, contact, earlier, logged, tvdss[0], tvdss[1], kind, *md)
                )
    return moves


def _changes(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Change]:
    changes = (Change(name, before.get(name), after.get(name)) for name in {**before, **after})
    return [change for change in changes if change.before != change.after]


def _statuses(run: Mapping[str, Any]) -> dict[str, str]:
    return {name: well["status"] for name, well in run["wells"].items()}


def _records(run: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    return {
        f"{name} {record['logged']}".strip(): record
        for name, well in run["wells"].items()
        for record in well["records"]
    }


def _settings(run: Mapping[str, Any], records: set[str]) -> dict[str, Any]:
    """Every setting under one name. Those of a well that came or went are left out, as no change of mind."""
    flat = dict(_flattened(run["settings"])) | dict(_flattened({"zones": run["zone_settings"]}))
    for label, record in _records(run).items():
        if label in records:
            own = {key: record[key] for key in ("kb", "x", "y", "region")} | record["settings"]
            flat |= {f"{label}: {name}": value for name, value in _flattened(own)}
    return flat


def _flattened(tree: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in tree.items():
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _figures(run: KeptRun, table: str, columns: Sequence[str], unit: str) -> dict[Place, dict[str, Any]]:
    scale = METRES_PER[run.description["field"]["depth_unit"]] / METRES_PER[unit]
    try:
        return {
            (row["well"], row["logged"], row["zone"]): {name: _value(row, name, scale) for name in columns}
            for row in run.table(table)
        }
    except (KeyError, ValueError) as error:
        raise run.damaged(run.folder / f"{table}.csv", error) from error


def _value(row: Row, column: str, scale: float) -> Value:
    text = row[column]
    if not text or column.endswith("_kind"):
        return text or None
    return round(float(text) * scale, 6) if is_length(column) else float(text)


def _figure_changes(
    before: Mapping[Place, Mapping[str, Value]], after: Mapping[Place, Mapping[str, Value]]
) -> list[FigureChange]:
    changes = []
    for place in {**after, **before}:
        old, new = before.get(place, {}), after.get(place, {})
        for name in {**old, **new}:
            if _differ(old.get(name), new.get(name), _SAME_LENGTH if is_length(name) else _SAME_FRACTION):
                changes.append(FigureChange(*place, name, old.get(name), new.get(name)))
    return changes


def _differ(before: Value, after: Value, tolerance: float) -> bool:
    if isinstance(before, float) and isinstance(after, float):
        return abs(after - before) >= tolerance
    return before != after
