"""The events that a run emits about its wells, for automations to act on."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple, TypeVar

from wellsat.flows.escaping import slug
from wellsat.project.diff import MovedContact, moved_contacts
from wellsat.project.history import KeptRun, LastWell
from wellsat.project.sweep_diff import NewlySwept, newly_swept

WELL_FAILED = "wellsat.well.failed"
WELL_LEFT = "wellsat.well.left"
CONTACT_MOVED = "wellsat.contact.moved"
PAY_SWEPT = "wellsat.pay.swept"

_Change = TypeVar("_Change", MovedContact, NewlySwept)


class WellEvent(NamedTuple):
    name: str
    resource: dict[str, str]
    payload: dict[str, Any]


def well_events(run: dict[str, Any], last_wells: dict[str, LastWell]) -> Iterator[WellEvent]:
    for name, well in run["wells"].items():
        if well["error"]:
            failed_before = name in last_wells and last_wells[name].failed
            yield _event(WELL_FAILED, run, name, {"error": well["error"]}, new=str(not failed_before).lower())
    for name in run["departed_wells"]:
        yield _event(WELL_LEFT, run, name, {"files": last_wells[name].files if name in last_wells else []})


def contact_events(earlier: Sequence[KeptRun], this: KeptRun) -> Iterator[WellEvent]:
    run = this.description
    for move in _since_last_good(moved_contacts, earlier, this):
        cause = "reinterpreted" if move.logged == move.logged_before else "relogged"
        payload = asdict(move) | {"depth_unit": run["field"]["depth_unit"]}
        yield _event(
            CONTACT_MOVED, run, move.well, payload, zone=move.zone, contact=move.contact, cause=cause
        )
    for bed in _since_last_good(newly_swept, earlier, this):
        perforated = "unknown" if bed.perforated is None else str(bed.perforated).lower()
        payload = asdict(bed) | {"depth_unit": run["field"]["depth_unit"]}
        yield _event(PAY_SWEPT, run, bed.well, payload, zone=bed.zone, perforated=perforated)


def _since_last_good(
    changes: Callable[[KeptRun, KeptRun], list[_Change]], earlier: Sequence[KeptRun], this: KeptRun
) -> Iterator[_Change]:
    """Each logging run is compared with the latest run in which it did not fail."""
    wells = this.description["wells"]
    waiting = {(name, record["logged"]) for name, well in wells.items() for record in well["records"]}
    for before in reversed(earlier):
        if not waiting:
            return
        failed = {each for each in waiting if _failed_in(before, *each)}
        if due := waiting - failed:
            yield from (each for each in changes(before, this) if (each.well, each.logged) in due)
        waiting = failed


def _failed_in(run: KeptRun, name: str, logged: str) -> bool:
    well = run.description["wells"].get(name)
    return bool(well and well["error"]) and all(record["logged"] != logged for record in well["records"])


def _event(name: str, run: dict[str, Any], well: str, payload: dict[str, Any], **labels: str) -> WellEvent:
    field = run["field"]["name"]
    resource = {
        "prefect.resource.id": f"wellsat.well.{slug(field)}.{slug(well)}",
        "prefect.resource.name": well,
    }
    resource |= {f"wellsat.{label}": text for label, text in {"field": field, **labels}.items()}
    return WellEvent(name, resource, {"field": field, "well": well, "run_id": run["run_id"], **payload})
