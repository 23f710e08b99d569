"""Keeps the states of runs true: no run is left Running, and no task run is lost."""

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from typing import Any, Self, TypeVar
from uuid import UUID

import httpx
from filelock import FileLock
from prefect.client.orchestration import SyncPrefectClient, get_client
from prefect.client.schemas.filters import FlowRunFilter, TaskRunFilter
from prefect.client.schemas.objects import FlowRun, State, TaskRun
from prefect.client.schemas.sorting import FlowRunSort, TaskRunSort
from prefect.runtime import flow_run
from prefect.states import Crashed

from wellsat.flows.server.home import Address, Home, abandoned

PATIENCE_SECONDS = 20
_FLUSH_SECONDS = 1.5
_UNFINISHED = {"type": {"any_": ["PENDING", "RUNNING", "CANCELLING"]}}
_FINISHED = {"type": {"any_": ["COMPLETED", "FAILED", "CRASHED", "CANCELLED"]}}
_DIED = "Its process was stopped or killed before it ended. Earlier results are whole."

T = TypeVar("T")


class TaskRuns:
    """The task runs of this attempt at the current flow run. On leaving, the server has them all."""

    def __init__(self) -> None:
        self._states: dict[UUID | None, State[Any]] = {}

    def add(self, state: State[Any]) -> None:
        self._states[state.state_details.task_run_id] = State(
            type=state.type, name=state.name, message=state.message
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, interruption: type[BaseException] | None, *details: object) -> None:
        if interruption:
            time.sleep(_FLUSH_SECONDS)  # for the tasks that were cut short, which we have not counted
        with suppress(httpx.HTTPError), get_client(sync_client=True) as client:
            self._wait(client)
            close_task_runs(client, [flow_run.id], self._states)

    def _wait(self, client: SyncPrefectClient) -> None:
        """The server records task runs seconds after they end. Wait for as long as it is gaining on them."""
        query = {"task_runs": {"id": {"any_": list(map(str, self._states))}, "state": _FINISHED}}
        recorded, deadline = 0, time.monotonic() + PATIENCE_SECONDS
        while self._states and time.monotonic() < deadline:
            count = client.request("POST", "/task_runs/count", json=query).json()
            if count >= len(self._states):
                return
            if count > recorded:
                recorded, deadline = count, time.monotonic() + PATIENCE_SECONDS
            time.sleep(0.1)


@contextmanager
def marked_as_running(home: Home) -> Iterator[None]:
    """Holds a lock named after the current flow run. If the process is killed, its file tells on it."""
    marker = home.running / f"{flow_run.id}.lock"
    lock = FileLock(marker)
    with suppress(OSError):  # the workers of a work pool may have no home folder to write in
        home.create()
        with home.gate():
            lock.acquire()
    try:
        yield
    finally:
        if lock.is_locked:
            with suppress(OSError), home.gate():
                lock.release()
                marker.unlink(missing_ok=True)


def mark_crashed(home: Home, ours: Address | None) -> None:
    """Closes the runs whose process died before it could say so."""
    markers = []
    with suppress(OSError), home.gate():
        markers = [marker.stem for marker in abandoned(home.running)]
    if not (markers or ours):
        return
    with get_client(sync_client=True) as client:
        # A marker that this server does not know of stays: it belongs to another server.
        stale = flow_runs(client, id={"any_": markers}) if markers else []
        orphans: list[FlowRun | TaskRun] = []
        if ours:
            # Nothing can have been running while our server was down.
            booted = datetime.fromisoformat(ours.started)
            unfinished: list[FlowRun | TaskRun] = [
                *flow_runs(client, state=_UNFINISHED),
                *_task_runs(client, state=_UNFINISHED),
            ]
            orphans = [run for run in unfinished if run.updated and run.updated < booted]
        for run in {run.id: run for run in (*stale, *orphans) if isinstance(run, FlowRun)}.values():
            if run.state is None or not run.state.is_final():
                client.set_flow_run_state(run.id, Crashed(message=_DIED), force=True)
            (home.running / f"{run.id}.lock").unlink(missing_ok=True)
        parents = [run.flow_run_id if isinstance(run, TaskRun) else run.id for run in (*stale, *orphans)]
        if parents := list(set(filter(None, parents))):
            close_task_runs(client, parents, {})


def close_task_runs(client: SyncPrefectClient, parents: list[Any], known: Mapping[Any, State[Any]]) -> None:
    """Gives a final state to task runs whose last word was lost with their process."""
    for task_run in _task_runs(client, flow_run_id={"any_": parents}, state=_UNFINISHED):
        client.set_task_run_state(task_run.id, known.get(task_run.id) or Crashed(message=_DIED), force=True)


def flow_runs(client: SyncPrefectClient, **criteria: Any) -> list[FlowRun]:
    wanted = FlowRunFilter.model_validate(criteria)
    return _every_page(partial(client.read_flow_runs, flow_run_filter=wanted, sort=FlowRunSort.ID_DESC))


def _task_runs(client: SyncPrefectClient, **criteria: Any) -> list[TaskRun]:
    wanted = TaskRunFilter.model_validate(criteria)
    return _every_page(partial(client.read_task_runs, task_run_filter=wanted, sort=TaskRunSort.ID_DESC))


def _every_page(read: Callable[..., list[T]]) -> list[T]:
    """A reply stops at the server's limit, which is 200 rows unless its owner has set another."""
    found: list[T] = []
    while page := read(offset=len(found)):
        found += page
    return found
