"""What the Prefect UI tells of a run: its progress, events and final state."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from typing import Any

import httpx
from prefect import get_run_logger
from prefect.artifacts import create_progress_artifact, update_progress_artifact
from prefect.client.schemas.objects import State
from prefect.events import emit_event
from prefect.states import Completed, Failed

from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.flows.artifacts import publish_artifacts
from wellsat.flows.escaping import slug
from wellsat.petrolib.errors import WellsatError
from wellsat.project.diff import moved_contacts
from wellsat.project.history import KeptRun, kept_runs
from wellsat.project.run import RunSummary
from wellsat.tasks.graph import STAGES

WELL_FAILED = "wellsat.well.failed"
CONTACT_MOVED = "wellsat.contact.moved"
_UPDATE_SECONDS = 2
_MOST_NAMES = 10
_STAGE_ORDER = ["tables", "ingest", *(stage.name for stage in STAGES)]


class FlowProgress(Progress):
    """Tells the UI, and passes everything on to the terminal."""

    def __init__(self, terminal: Progress) -> None:
        self._terminal = terminal
        self._artifact: Any = create_progress_artifact(0, description="Progress")
        self._next_update = time.monotonic() + _UPDATE_SECONDS
        self._stage, self._done, self._total = 0, 0, 1

    def start(self, stage: str, total: int) -> None:
        self._terminal.start(stage, total)
        if (place := _STAGE_ORDER.index(stage)) > self._stage:  # some stages run after a later one
            self._stage, self._done, self._total = place, 0, total

    def advance(self, count: int) -> None:
        self._terminal.advance(count)
        self._done += count
        if time.monotonic() > self._next_update:
            self._update(100 * (self._stage + min(self._done / self._total, 1)) / len(_STAGE_ORDER))

    def note(self, message: str) -> None:
        self._terminal.note(message)
        get_run_logger().info("%s", message)

    def finish(self) -> None:
        self._update(100)

    def _update(self, percent: float) -> None:
        if self._next_update == float("inf"):
            return
        self._next_update = float("inf")  # a server that has gone is not asked again
        with suppress(httpx.HTTPError):
            update_progress_artifact(self._artifact, percent)
            self._next_update = time.monotonic() + _UPDATE_SECONDS


def final_state(summary: RunSummary) -> State[Any]:
    wells = len(summary.run["wells"])
    faults = []
    if failed := list(summary.failed_wells):
        names = ", ".join(failed[:_MOST_NAMES]) + (", ..." if len(failed) > _MOST_NAMES else "")
        faults.append(f"{len(failed)} of {wells} wells failed ({names})")
    faults += [f"the {stage} stage failed" for stage in summary.failed_stages]
    if faults:
        return Failed(message=f"Results written, but {' and '.join(faults)}.")
    return Completed(message=f"All {wells} wells done.")


def tell_results(summary: RunSummary, terminal: Progress) -> None:
    logger = get_run_logger()
    for stage, counts in summary.run["stages"].items():
        logger.info("%s: %s", stage, ", ".join(f"{count} {kind}" for kind, count in counts.items() if count))
    for well, error in summary.failed_wells.items():
        logger.error("Well %s failed: %s", well, error)
    for stage, error in summary.failed_stages.items():
        logger.error("The %s stage failed: %s", stage, error)
    logger.info("Results: %s", summary.out)
    runs = [run for run in kept_runs(Layout(summary.out)) if run.id <= summary.run["run_id"]]
    previous, this = [None, None, *runs][-2:]
    failed_before: set[str] = set()
    if previous and this:
        with _optional("events for moved contacts", terminal):
            failed_before = {name for name, well in previous.description["wells"].items() if well["error"]}
            _announce_moves(previous, this)
    for well, error in summary.failed_wells.items():
        _emit(WELL_FAILED, summary.run, well, {"error": error}, new=str(well not in failed_before).lower())
    if this:
        with _optional("artifacts", terminal):
            publish_artifacts(summary, this)


def _announce_moves(previous: KeptRun, this: KeptRun) -> None:
    run = this.description
    for move in moved_contacts(previous, this):
        cause = "reinterpreted" if move.logged == move.logged_before else "relogged"
        payload = asdict(move) | {"depth_unit": run["field"]["depth_unit"]}
        _emit(CONTACT_MOVED, run, move.well, payload, zone=move.zone, contact=move.contact, cause=cause)


def _emit(event: str, run: dict[str, Any], well: str, payload: dict[str, Any], **labels: str) -> None:
    field = run["field"]["name"]
    resource = {
        "prefect.resource.id": f"wellsat.well.{slug(field)}.{slug(well)}",
        "prefect.resource.name": well,
    }
    resource |= {f"wellsat.{name}": text for name, text in {"field": field, **labels}.items()}
    emit_event(event, resource, payload={"field": field, "well": well, "run_id": run["run_id"], **payload})


@contextmanager
def _optional(what: str, terminal: Progress) -> Iterator[None]:
    """The results are written by now, and must not be called failed for want of a picture."""
    try:
        yield
    except (WellsatError, OSError, httpx.HTTPError) as error:
        message = f"Prefect has not got this run's {what}: {error}"
        terminal.note(message)
        get_run_logger().warning("%s", message)
