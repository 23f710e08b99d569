"""The flows: a whole field, and its time-lapse."""

import importlib.util
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import httpx
from prefect import flow, get_run_logger
from prefect.client.schemas.objects import State
from prefect.runtime import flow_run
from prefect.states import Completed, Failed

from wellsat.engine.jobs import Advance, Job, Outcome
from wellsat.engine.layout import DEFAULT_OUT, Layout
from wellsat.engine.progress import Progress
from wellsat.engine.workers import Workers, default_workers
from wellsat.flows.run_states import TaskRuns, marked_as_running
from wellsat.flows.runner import Backend, TaskRunner, local_backend, run_here
from wellsat.flows.server.home import Home, ServerError
from wellsat.flows.signals import end_with_parent
from wellsat.flows.run_status import FlowProgress, final_state, tell_results
from wellsat.petrolib.errors import WellsatError
from wellsat.project.run import RunSummary, run_pipeline
from wellsat.settings.field_file import load_field_file

TIMELAPSE = "timelapse"


@dataclass
class Caller:
    """What passes between a flow and a command in the same process, and has no place in Prefect's records."""

    progress: Progress = field(default_factory=Progress)
    workers: Workers | None = None
    summary: RunSummary | None = None
    error: WellsatError | None = None


@dataclass
class _Parent:
    """The run that has called the time-lapse flow, having done everything that comes before it."""

    jobs: Sequence[Job]
    task_runs: TaskRuns
    outcomes: list[Outcome] | None = None


_caller: ContextVar[Caller] = ContextVar("caller")
_parent: ContextVar[_Parent] = ContextVar("parent")


@contextmanager
def called_by(caller: Caller) -> Iterator[None]:
    token = _caller.set(caller)
    try:
        yield
    finally:
        _caller.reset(token)


def field_name() -> str:
    path = Path(flow_run.parameters["field_file"])
    try:
        return load_field_file(path).field.name
    except WellsatError:
        return path.name  # the run itself will say what is wrong


def timelapse_name() -> str:
    return f"{field_name()} time-lapse"


@flow(name="wellsat", flow_run_name=field_name, persist_result=False)
def field_flow(
    field_file: str, out: str = str(DEFAULT_OUT), workers: int | None = None, dask: str | None = None
) -> State[Any]:
    """Interpret a field, computing only what has changed.

    Args:
        field_file: The path of field.toml.
        out: The folder for results and their cache.
        workers: Worker processes; by default one per core, up to 8.
        dask: The address of a Dask scheduler to use in their place.
    """
    return interpret(Path(field_file), Path(out), workers, dask, subflow=True)


@flow(name="wellsat-timelapse", flow_run_name=timelapse_name, persist_result=False)
def timelapse_flow(field_file: str, out: str = str(DEFAULT_OUT)) -> State[Any]:
    """Follow the contacts through time. Run on its own, it first brings the wells up to date.

    Args:
        field_file: The path of field.toml.
        out: The folder for results and their cache.
    """
    return follow_contacts(Path(field_file), Path(out))


def interpret(
    field_file: Path, out: Path, workers: int | None, dask: str | None, subflow: bool
) -> State[Any]:
    caller = _caller.get(None) or Caller()
    end_with_parent()
    field_file, out = field_file.absolute(), out.absolute()
    try:
        with marked_as_running(Home.of_user()), TaskRuns() as task_runs:
            progress = FlowProgress(caller.progress)
            pool = caller.workers or Workers(workers or default_workers())
            with _backend(pool, dask, [field_file, Layout(out).store]) as backend:
                runner = TaskRunner(backend, task_runs)
                if subflow:
                    runner = _WithSubflow(backend, task_runs, field_file, out)
                caller.summary = run_pipeline(field_file, out, runner, progress)
            progress.finish()
            tell_results(caller.summary, caller.progress)
    except WellsatError as error:
        caller.error = error
        get_run_logger().error("%s", error)
        return Failed(message=f"Nothing produced. {error}")
    return final_state(caller.summary)


def follow_contacts(field_file: Path, out: Path) -> State[Any]:
    if (parent := _parent.get(None)) is None:
        return interpret(field_file, out, None, None, subflow=False)
    with marked_as_running(Home.of_user()):
        parent.outcomes = run_here([parent.jobs], parent.task_runs, lambda count: None)
    (outcome,) = parent.outcomes
    if outcome.failure:
        return Failed(message=outcome.failure.message)
    return Completed(name="Cached" if outcome.cached else "Completed")


class _WithSubflow(TaskRunner):
    def __init__(self, backend: Backend, task_runs: TaskRuns, field_file: Path, out: Path) -> None:
        super().__init__(backend, task_runs)
        self._parameters = str(field_file), str(out)

    def run(self, stage: str, jobs: Sequence[Job], advance: Advance) -> list[Outcome]:
        if stage != TIMELAPSE:
            return super().run(stage, jobs, advance)
        parent = _Parent(jobs, self._task_runs)
        token = _parent.set(parent)
        try:
            # Unlike a task, a flow cannot start without the server; the results should not go down with that.
            with suppress(httpx.HTTPError):
                timelapse_flow(*self._parameters, return_state=True)
        finally:
            _parent.reset(token)
        if parent.outcomes is None:
            return super().run(stage, jobs, advance)
        advance(len(jobs))
        return parent.outcomes


def _backend(workers: Workers, dask: str | None, shared: Sequence[Path]) -> AbstractContextManager[Backend]:
    if not dask:
        return local_backend(workers)
    if not importlib.util.find_spec("prefect_dask"):
        raise ServerError('--dask needs prefect-dask. Install wellsat with its extra: pip install ".[dask]".')
    from wellsat.flows.cluster import dask_backend

    return dask_backend(dask, shared)
