"""Runs the pipeline's jobs as Prefect task runs."""

import math
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any, Protocol

from prefect.client.schemas.objects import State
from prefect.task_runners import ThreadPoolTaskRunner

from wellsat.flows.records import TaskRuns
from wellsat.pipeline.inputs import FieldInputs
from wellsat.pipeline.jobs import Job, Outcome, find_cached
from wellsat.pipeline.workers import FEWEST_JOBS_FOR_WORKERS, Workers
from wellsat.tasks.batch import Batch, Stopped, outcomes_of, stage_task

# A task run costs as much as a stage does for one well, so only a small field has one for every well.
MOST_TASKS_OF_ONE_WELL = 30
_FEWEST_BATCHES = 12
_BATCHES_PER_WORKER = 4
_JOBS_PER_HANDOVER = 8


class Backend(Protocol):
    """Where the batches of a stage are computed."""

    @property
    def size(self) -> int:
        """How many it can work on at once."""

    def run(self, batches: Sequence[Sequence[Job]], task_runs: TaskRuns) -> Iterator[list[Outcome]]:
        """The outcomes of each batch, in order."""


class TaskRunner:
    def __init__(self, backend: Backend, task_runs: TaskRuns) -> None:
        self._backend = backend
        self._task_runs = task_runs

    def run(self, stage: str, jobs: Sequence[Job], advance: Callable[[int], None]) -> list[Outcome]:
        small = len(jobs) <= MOST_TASKS_OF_ONE_WELL
        cached: list[Job] = []
        missing: list[Job] = []
        for job in jobs:
            (cached if find_cached(job) else missing).append(job)
        most = len(jobs) if small else max(_FEWEST_BATCHES, _BATCHES_PER_WORKER * self._backend.size)
        by_key: dict[str, Outcome] = {}
        for batches, run in (
            (split(cached, most if small else 1), run_here),
            (
                split(missing, most),
                run_here if isinstance(jobs[0].inputs, FieldInputs) else self._backend.run,
            ),
        ):
            for batch, outcomes in zip(batches, run(batches, self._task_runs), strict=True):
                by_key.update(zip((job.key for job in batch), outcomes, strict=True))
                advance(len(batch))
        return [by_key[job.key] for job in jobs]


def split(jobs: Sequence[Job], most: int) -> list[Sequence[Job]]:
    """At most this many batches, as even as can be."""
    count = min(most, len(jobs))
    edges = [math.ceil(len(jobs) * index / count) for index in range(count)]
    return [jobs[start:end] for start, end in zip(edges, [*edges[1:], len(jobs)], strict=False)]


def run_here(batches: Sequence[Sequence[Job]], task_runs: TaskRuns) -> Iterator[list[Outcome]]:
    for jobs in batches:
        state: State[Any] = stage_task(jobs[0].stage)(Batch(jobs), return_state=True)
        task_runs.add(state)
        yield outcomes_of(state)


class LocalBackend:
    """Tasks run on threads, which cost little, and hand their wells to worker processes."""

    def __init__(self, threads: ThreadPoolTaskRunner[Any], workers: Workers) -> None:
        self._threads = threads
        self._workers = workers
        self.size = workers.count
        self.stopping = False

    def run(self, batches: Sequence[Sequence[Job]], task_runs: TaskRuns) -> Iterator[list[Outcome]]:
        worth_it = 2 if self._workers.started else FEWEST_JOBS_FOR_WORKERS
        if self.size == 1 or sum(map(len, batches)) < worth_it:
            yield from run_here(batches, task_runs)
            return
        task = stage_task(batches[0][0].stage)
        for future in [self._threads.submit(task, {"batch": Batch(jobs, self._compute)}) for jobs in batches]:
            future.wait()
            task_runs.add(future.state)
            yield outcomes_of(future.state)

    def _compute(self, jobs: Sequence[Job]) -> list[Outcome]:
        outcomes = []
        try:
            for at in range(0, len(jobs), _JOBS_PER_HANDOVER):
                outcomes += self._workers.run(jobs[at : at + _JOBS_PER_HANDOVER])
        except (RuntimeError, CancelledError):
            if self.stopping:
                raise Stopped from None
            raise
        return outcomes


@contextmanager
def local_backend(count: int) -> Iterator[Backend]:
    # Two threads a worker: a batch at work and one waiting. The workers stop first, freeing the threads.
    threads: ThreadPoolTaskRunner[Any] = ThreadPoolTaskRunner(max_workers=2 * count)
    with threads, Workers(count) as workers:
        backend = LocalBackend(threads, workers)
        try:
            yield backend
        finally:
            backend.stopping = True
