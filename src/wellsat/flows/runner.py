"""Runs the engine's passes as Prefect task runs, each tied to those whose work it reads."""

import math
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple, Protocol, TypeVar
from uuid import UUID

from prefect.client.schemas.objects import State
from prefect.task_runners import ThreadPoolTaskRunner

from wellsat.engine.jobs import Advance, Outcomes, Pass, Tries
from wellsat.engine.passes import FieldPass, FilePass
from wellsat.engine.workers import Workers, handovers, wait_interruptibly
from wellsat.flows.batch import Batch, Stopped, compute_here, outcomes_of, step_task
from wellsat.flows.edges import Edges
from wellsat.flows.run_states import TaskRuns
from wellsat.wells.reader import TABLE_STAGE

# A task run costs as much as a stage does for one well, so only a small field has one for every well.
_MOST_TASKS_OF_ONE_WELL = 30
_WELLS_PER_TASK = 50
_MOST_TASKS = 20

T = TypeVar("T")


class Ended(NamedTuple):
    state: State[Any] | None  # None if the task was lost with its process
    outcomes: Outcomes


class Backend(Protocol):
    """Where batches of files or wells are computed."""

    @property
    def fewest_batches(self) -> int:
        """How many it takes to keep it busy."""

    def run(self, batches: Sequence[Batch], advance: Advance) -> Iterator[Ended]:
        """In order."""


class TaskRunner:
    def __init__(self, backend: Backend, task_runs: TaskRuns) -> None:
        self._backend = backend
        self._task_runs = task_runs
        self._edges = Edges[UUID]()

    def run(self, step: str, passes: Sequence[Pass], advance: Advance) -> Outcomes:
        if isinstance(passes[0], FieldPass):
            return self._run_field_stage(step, passes[0], advance)
        cached: list[Pass] = []
        missing: list[Pass] = []
        for each in passes:
            (missing if each.cached() is None else cached).append(each)
        few = len(passes) <= _MOST_TASKS_OF_ONE_WELL
        if few and isinstance(passes[0], FilePass) and passes[0].stage == TABLE_STAGE:
            cached_tasks = missing_tasks = 1
        elif few:
            cached_tasks = missing_tasks = len(passes)
        else:
            by_size = min(len(missing) // _WELLS_PER_TASK, _MOST_TASKS)
            cached_tasks, missing_tasks = 1, max(by_size, self._backend.fewest_batches)
        batches = [self._batch(step, some) for some in split(cached, cached_tasks)]
        outcomes = self._note(batches, run_here(batches, advance))
        if batches := [self._batch(step, some) for some in split(missing, missing_tasks)]:
            outcomes += self._note(batches, self._backend.run(batches, advance))
        by_pass = dict(zip(map(id, (*cached, *missing)), outcomes, strict=True))
        return [by_pass[id(each)] for each in passes]

    def _run_field_stage(self, step: str, stage: FieldPass, advance: Advance) -> Outcomes:
        parents = self._edges.ends() if stage.reads_run else self._edges.parents(stage.reads())
        if not parents:  # no well and no table to learn from: it has nothing to show
            return Tries([stage]).settle(compute_here)
        batches = [Batch(step, stage.label, [stage], parents)]
        return self._note(batches, run_here(batches, advance))

    def _batch(self, step: str, passes: Sequence[Pass]) -> Batch:
        others = f" to {passes[-1].label} ({len(passes)})" if len(passes) > 1 else ""
        parents = self._edges.parents(product for each in passes for product in each.reads())
        return Batch(step, f"{step}: {passes[0].label}{others}", passes, parents)

    def _note(self, batches: Sequence[Batch], endings: Iterator[Ended]) -> Outcomes:
        outcomes = []
        for batch, ended in zip(batches, endings, strict=True):
            outcomes += ended.outcomes
            if ended.state and (task_run := ended.state.state_details.task_run_id):
                self._task_runs.add(ended.state)
                self._edges.add(task_run, batch.parents, (p for each in batch.passes for p in each.gives()))
        return outcomes


def split(items: Sequence[T], most: int) -> list[Sequence[T]]:
    """At most this many batches, as even as can be."""
    count = min(most, len(items))
    edges = [math.ceil(len(items) * index / count) for index in range(count)]
    return [items[start:end] for start, end in zip(edges, [*edges[1:], len(items)], strict=False)]


def run_here(batches: Sequence[Batch], advance: Advance) -> Iterator[Ended]:
    for batch in batches:
        state = step_task(batch.step)(batch, wait_for=batch.upstream(), return_state=True)
        advance(len(batch.passes))
        yield Ended(state, outcomes_of(state))


class LocalBackend:
    """Tasks run on threads, which cost little, and hand their wells to worker processes."""

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self.fewest_batches = 2 * workers.count  # for each, one at work and one waiting
        self.threads: ThreadPoolTaskRunner[Any] = ThreadPoolTaskRunner(max_workers=self.fewest_batches)
        self.stopping = False

    def run(self, batches: Sequence[Batch], advance: Advance) -> Iterator[Ended]:
        if not self._workers.worth_using(sum(len(batch.passes) for batch in batches)):
            yield from run_here(batches, advance)
            return
        futures = []
        for batch in batches:
            batch.compute = partial(self._compute, advance=advance)
            futures.append(self.threads.submit(step_task(batch.step), {"batch": batch}, batch.upstream()))
        for future in futures:
            wait_interruptibly(future.wrapped_future)
            future.wait()
            yield Ended(future.state, outcomes_of(future.state))

    def _compute(self, passes: Sequence[Pass], advance: Advance) -> Outcomes:
        outcomes = []
        for handover in handovers(passes, shares=1):
            try:
                outcomes += self._workers.run(handover)
            except (RuntimeError, CancelledError):
                if self.stopping:
                    raise Stopped from None
                raise
            advance(len(handover))
        return outcomes


@contextmanager
def local_backend(workers: Workers) -> Iterator[Backend]:
    backend = LocalBackend(workers)
    with backend.threads, workers:  # the workers stop first, which frees the threads
        try:
            yield backend
        finally:
            backend.stopping = True
