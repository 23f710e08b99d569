"""What surrounds the chain in a flow run: somewhere to compute, and an account of it for Prefect."""

import importlib.util
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from prefect import get_run_logger
from prefect.client.schemas.objects import State
from prefect.states import Failed

from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.engine.workers import Workers, default_workers, end_with_parent
from wellsat.flows.run_states import TaskRuns, marked_as_running
from wellsat.flows.run_status import FlowProgress, final_state, tell_results
from wellsat.flows.runner import Backend, TaskRunner, local_backend
from wellsat.flows.server.home import Home, ServerError
from wellsat.petrolib.errors import WellsatError
from wellsat.project.run import FieldRun, RunSummary, field_run


@dataclass
class Caller:
    """What passes between a flow and a command in the same process, and has no place in Prefect's records."""

    progress: Progress = field(default_factory=Progress)
    workers: Workers | None = None
    finishing: Callable[[], None] = lambda: None  # called when all is computed, and only publishing is left
    summary: RunSummary | None = None
    error: WellsatError | None = None


_caller: ContextVar[Caller] = ContextVar("caller")


@contextmanager
def called_by(caller: Caller) -> Iterator[None]:
    token = _caller.set(caller)
    try:
        yield
    finally:
        _caller.reset(token)


def record(
    chain: Callable[[FieldRun], None], field_file: Path, out: Path, workers: int | None, dask: str | None
) -> State[Any]:
    """Runs the chain as tasks of the current flow run, publishes its results, and gives the run's state."""
    caller = _caller.get(None) or Caller()
    end_with_parent()
    field_file, out = field_file.absolute(), out.absolute()
    try:
        with marked_as_running(Home.of_user()), TaskRuns() as task_runs:
            progress = FlowProgress(caller.progress)
            pool = caller.workers or Workers(workers or default_workers())
            with (
                _backend(pool, dask, [field_file, Layout(out).store]) as backend,
                field_run(field_file, out, TaskRunner(backend, task_runs), progress) as run,
            ):
                chain(run)
                caller.finishing()
                caller.summary = run.publish()
            progress.finish()
            tell_results(caller.summary, caller.progress)
    except WellsatError as error:
        caller.error = error
        get_run_logger().error("%s", error)
        return Failed(message=f"Nothing produced. {error}")
    return final_state(caller.summary)


def _backend(workers: Workers, dask: str | None, shared: Sequence[Path]) -> AbstractContextManager[Backend]:
    if not dask:
        return local_backend(workers)
    if not importlib.util.find_spec("prefect_dask"):
        raise ServerError('--dask needs prefect-dask. Install wellsat with its extra: pip install ".[dask]".')
    from wellsat.flows.cluster import dask_backend

    return dask_backend(dask, shared)
