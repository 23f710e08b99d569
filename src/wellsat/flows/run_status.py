"""What the Prefect UI tells of a run: its progress, events and final state."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import httpx
from prefect import get_run_logger
from prefect.artifacts import create_progress_artifact, update_progress_artifact
from prefect.client.schemas.objects import State
from prefect.events import emit_event
from prefect.states import Completed, Failed

from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.engine.session import INGEST_STEP
from wellsat.flows.artifacts import publish_artifacts
from wellsat.flows.events import WellEvent, contact_events, well_events
from wellsat.petrolib.errors import WellsatError
from wellsat.project.history import kept_runs, wells_of_last_run
from wellsat.project.run import RunSummary
from wellsat.tasks.graph import STEPS

_UPDATE_SECONDS = 2
_MOST_NAMES = 10
_STEP_ORDER = [INGEST_STEP, *STEPS]


class FlowProgress(Progress):
    """Tells the UI, and passes everything on to the terminal."""

    def __init__(self, terminal: Progress) -> None:
        self._terminal = terminal
        self._artifact: Any = create_progress_artifact(0, description="Progress")
        self._next_update = time.monotonic() + _UPDATE_SECONDS
        self._step, self._done, self._total, self._percent = 0, 0, 1, 0.0

    def start(self, step: str, total: int) -> None:
        self._terminal.start(step, total)
        self._step, self._done, self._total = _STEP_ORDER.index(step), 0, total

    def advance(self, count: int) -> None:
        self._terminal.advance(count)
        self._done += count
        if time.monotonic() > self._next_update:
            steps = self._step + min(self._done / self._total, 1)
            self._percent = max(self._percent, 100 * steps / len(_STEP_ORDER))  # a step has several parts
            self._update(self._percent)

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
    runs = kept_runs(Layout(summary.out))
    earlier = [run for run in runs if run.id < summary.run["run_id"]]
    _emit(well_events(summary.run, wells_of_last_run(earlier)))
    for this in (run for run in runs if run.id == summary.run["run_id"]):
        with _optional("events for moved contacts", terminal):
            _emit(contact_events(earlier, this))
        with _optional("artifacts", terminal):
            publish_artifacts(summary, this)


def _emit(events: Iterable[WellEvent]) -> None:
    for event in events:
        emit_event(event.name, event.resource, payload=event.payload)


@contextmanager
def _optional(what: str, terminal: Progress) -> Iterator[None]:
    """The results are written by now, and must not be called failed for want of a picture."""
    try:
        yield
    except (WellsatError, OSError, httpx.HTTPError) as error:
        message = f"Prefect has not got this run's {what}: {error}"
        terminal.note(message)
        get_run_logger().warning("%s", message)
