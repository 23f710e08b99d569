"""Runs the pipeline's jobs as Prefect task runs."""

import math
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import partial
from typing import Any, Protocol

from prefect.client.schemas.objects import State
from prefect.task_runners import ThreadPoolTaskRunner

from wellsat.engine.inputs import FieldInputs
from wellsat.engine.jobs import Advance, Job, Outcome, find_cached
from wellsat.engine.workers import FEWEST_JOBS_FOR_WORKERS, Workers, wait_interruptibly
from wellsat.flows.batch import Batch, Stopped, outcomes_of, stage_task
from wellsat.flows.run_states import TaskRuns

# A task run costs as much as a stage does for one well, so only a small field has one for every well.
_MOST_TASKS_OF_ONE_WELL = 30
_WELLS_PER_TASK = 50
_MOST_TASKS = 50
_LARGEST_HANDOVER = 16

Batches = Sequence[Sequence[Job]]


class Backend(Protocol):
    """Where the batches of a stage are computed."""

    @property
    def fewest_batches(self) -> int:
        """How many it takes to keep it busy."""

    def run(self, batches: Batches, task_runs: TaskRuns, advance: Advance) -> list[Outcome]:
        """The outcome of each job, in order."""


class TaskRunner:
    def __init__(self, backend: Backend, task_runs: TaskRuns) -> None:
        self._backend = backend
        self._task_runs = task_runs

    def run(self, stage: str, jobs: Sequence[Job], advance: Advance) -> list[Outcome]:
        cached: list[Job] = []
        missing: list[Job] = []
        for job in jobs:
            (cached if find_cached(job) else missing).append(job)
        if len(jobs) <= _MOST_TASKS_OF_ONE_WELL:
            cached_tasks = missing_tasks = len(jobs)
        else:
            by_size = min(len(missing) // _WELLS_PER_TASK, _MOST_TASKS)
            cached_tasks, missing_tasks = 1, max(by_size, self._backend.fewest_batches)
        compute = run_here if isinstance(jobs[0].inputs, FieldInputs) else self._backend.run
        outcomes = run_here(split(cached, cached_tasks), self._task_runs, advance)
        if missing:
            outcomes += compute(split(missing, missing_tasks), self._task_runs, advance)
        by_key = {job.key: outcome for job, outcome in zip((*cached, *missing), outcomes, strict=True)}
        return [by_key[job.key] for job in jobs]


def split(jobs: Sequence[Job], most: int) -> Batches:
    """At most this many batches, as even as can be."""
    count = min(most, len(jobs))
    edges = [math.ceil(len(jobs) * index / count) for index in range(count)]
    return [jobs[start:end] for start, end in zip(edges, [*edges[1:], len(jobs)], strict=False)]


def handovers(jobs: Sequence[Job]) -> Iterator[Sequence[Job]]:
    """Large at first, since each has a cost; then smaller, so that the workers finish a stage together."""
    while jobs:
        size = min(len(jobs) // 3 + 1, _LARGEST_HANDOVER)
        yield jobs[:size]
        jobs = jobs[size:]


def run_here(batches: Batches, task_runs: TaskRuns, advance: Advance) -> list[Outcome]:
    outcomes = []
    for jobs in batches:
        state: State[Any] = stage_task(jobs[0].stage)(Batch(jobs), return_state=True)
        task_runs.add(state)
        outcomes += outcomes_of(state)
        advance(len(jobs))
    return outcomes


class LocalBackend:
    """Tasks run on threads, which cost little, and hand their wells to worker processes."""

    def __init__(self, workers: Workers) -> None:
        self._workers = workers
        self.fewest_batches = 2 * workers.count  # for each, one at work and one waiting
        self.threads: ThreadPoolTaskRunner[Any] = ThreadPoolTaskRunner(max_workers=self.fewest_batches)
        self.stopping = False

    def run(self, batches: Batches, task_runs: TaskRuns, advance: Advance) -> list[Outcome]:
        worth_it = 2 if self._workers.started else FEWEST_JOBS_FOR_WORKERS
        if self._workers.count == 1 or sum(map(len, batches)) < worth_it:
            return run_here(batches, task_runs, advance)
        task, compute = stage_task(batches[0][0].stage), partial(self._compute, advance=advance)
        futures = [self.threads.submit(task, {"batch": Batch(jobs, compute)}) for jobs in batches]
        outcomes = []
        for future in futures:
            wait_interruptibly(future.wrapped_future)
            future.wait()
            task_runs.add(future.state)
            outcomes += outcomes_of(future.state)
        return outcomes

    def _compute(self, jobs: Sequence[Job], advance: Advance) -> list[Outcome]:
        outcomes = []
        for handover in handovers(jobs):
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
