"""Worker processes, and the runner that uses them with no Prefect."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Sequence
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from typing import Any, Self

from wellsat.engine.inputs import Failure
from wellsat.engine.jobs import Advance, Job, Outcome, find_cached, run_jobs

# Starting a worker takes about a second, which fewer jobs than this do not win back.
FEWEST_JOBS_FOR_WORKERS = 30
_LARGEST_BATCH = 8
_WAKE_SECONDS = 0.2


def default_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, 8)


def wait_interruptibly(future: Future[Any]) -> None:
    """A signal that comes just as a thread falls asleep is not handled until that thread wakes."""
    while not future.done():
        wait([future], _WAKE_SECONDS)


class Workers:
    """A pool that starts when first used, dies with its parent, and outlives a job that kills a worker."""

    def __init__(self, count: int) -> None:
        self.count = count
        self._pool: ProcessPoolExecutor | None = None
        self._lock = threading.Lock()
        self._closed = False

    @property
    def started(self) -> bool:
        return self._pool is not None

    def start(self) -> None:
        """Start now, without waiting. Forked workers need import nothing, but only a lone thread may fork."""
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        self._pool = _new_pool(self.count, "fork" if can_fork else "spawn")
        for _ in range(self.count):
            _submit(self._pool, [])

    def run(self, jobs: Sequence[Job]) -> list[Outcome]:
        """Runs a batch in one worker, and waits for it. Any number of threads may call this."""
        pool = self._running_pool()
        try:
            return _submit(pool, jobs).result()
        except BrokenProcessPool:
            with self._lock:
                if self._closed:
                    raise
                if self._pool is pool:
                    self._pool = None
            return [find_cached(job) or _run_alone(job) for job in jobs]

    def _running_pool(self) -> ProcessPoolExecutor:
        with self._lock:
            if self._closed:
                raise RuntimeError("the workers have been stopped")
            self._pool = self._pool or _new_pool(self.count)
            return self._pool

    def close(self) -> None:
        with self._lock:
            self._closed = True
            pool, self._pool = self._pool, None
        if pool:
            # Entries appear by renaming, so a worker can be stopped at any moment.
            for process in list(pool._processes.values()):
                process.kill()
            pool.shutdown(cancel_futures=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _submit(pool: ProcessPoolExecutor, jobs: Sequence[Job]) -> Future[list[Outcome]]:
    """Submitting may start a worker, which inherits the block: Ctrl-C then cannot break into its imports."""
    if not hasattr(signal, "pthread_sigmask"):
        return pool.submit(run_jobs, jobs)
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        return pool.submit(run_jobs, jobs)
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _run_alone(job: Job) -> Outcome:
    """In a process of its own, which shows whether it was this job that killed the worker."""
    with _new_pool(1) as pool:
        try:
            return _submit(pool, [job]).result()[0]
        except BrokenProcessPool:
            message = (
                f"{job.label}: the process died in the {job.stage} stage. Check the file and free memory."
            )
            return Outcome(Failure(message, job.file))


def _new_pool(count: int, method: str = "spawn") -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context(method), _prepare_worker)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a fork inherits the parent's handler
    gc.freeze()  # what the imports made is no garbage
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class DirectRunner:
    def __init__(self, workers: Workers) -> None:
        self._workers = workers

    def run(self, stage: str, jobs: Sequence[Job], advance: Advance) -> list[Outcome]:
        cached = [find_cached(job) for job in jobs]
        missing = [job for job, outcome in zip(jobs, cached, strict=True) if outcome is None]
        advance(len(jobs) - len(missing))
        computed = iter(self._compute(missing, advance))
        return [outcome or next(computed) for outcome in cached]

    def _compute(self, jobs: Sequence[Job], advance: Advance) -> list[Outcome]:
        workers, outcomes = self._workers, []
        if workers.count == 1 or len(jobs) < (2 if workers.started else FEWEST_JOBS_FOR_WORKERS):
            for job in jobs:
                outcomes += run_jobs([job])
                advance(1)
            return outcomes
        size = max(1, min(_LARGEST_BATCH, len(jobs) // (4 * workers.count)))
        threads = ThreadPoolExecutor(2 * workers.count)  # one batch at work and one waiting, for each
        try:
            batches = (jobs[at : at + size] for at in range(0, len(jobs), size))
            futures = [threads.submit(workers.run, batch) for batch in batches]
            for future in futures:
                wait_interruptibly(future)
                outcomes += future.result()
                advance(len(future.result()))
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
        return outcomes
