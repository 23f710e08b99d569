"""Worker processes, and the runner that uses them with no Prefect."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from functools import partial
from typing import Any, Self

from wellsat.engine.jobs import Advance, Outcome, Outcomes, Pass, Tries, run_passes

# A spawned worker takes about a second to import its libraries, which fewer passes do not win back.
_FEWEST_TO_SPAWN = 30
_FEWEST_TO_FORK = 4
_LARGEST_HANDOVER = 8
_WAKE_SECONDS = 0.2


def default_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, 8)


def wait_interruptibly(future: Future[Any]) -> None:
    """A signal that comes just as a thread falls asleep is not handled until that thread wakes."""
    while not future.done():
        wait([future], _WAKE_SECONDS)


@contextmanager
def ctrl_c_blocked() -> Iterator[None]:
    """A process started here inherits the block, so Ctrl-C cannot break into its imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def handovers(passes: Sequence[Pass], shares: int) -> Iterator[Sequence[Pass]]:
    """Large at first, since each has a cost; then smaller, so that the workers finish together."""
    while passes:
        size = min(len(passes) // (3 * shares) + 1, _LARGEST_HANDOVER)
        yield passes[:size]
        passes = passes[size:]


class Workers:
    """A pool that starts when first used, dies with its parent, and outlives a job that kills a worker.

    Forked workers need import nothing. That is safe only in a process of our own, and with a single thread.
    """

    def __init__(self, count: int, may_fork: bool = False) -> None:
        self.count = count
        self._may_fork = may_fork and sys.platform == "linux"
        self._pool: ProcessPoolExecutor | None = None
        self._processes: set[multiprocessing.process.BaseProcess] = set()
        self._lock = threading.RLock()
        self._closed = False

    @property
    def can_fork(self) -> bool:
        return self._may_fork and threading.active_count() == 1

    def worth_using(self, passes: int) -> bool:
        fewest = 2 if self._pool else _FEWEST_TO_FORK if self.can_fork else _FEWEST_TO_SPAWN
        return self.count > 1 and passes >= fewest

    def start(self) -> ProcessPoolExecutor:
        """Starts them unless they are up, without waiting."""
        with self._lock:
            if self._pool is None:
                self._pool = _new_pool(self.count, "fork" if self.can_fork else "spawn")
                for _ in range(self.count):
                    self._submit(self._pool, [])
            return self._pool

    def run(self, passes: Sequence[Pass]) -> Outcomes:
        """Runs them in one worker, and waits. Any number of threads may call this."""
        pool = self.start()
        try:
            return self._submit(pool, passes).result()
        except BrokenProcessPool:
            with self._lock:
                if self._pool is pool:
                    self._pool = None
            return [each.cached() or self._run_alone(each) for each in passes]

    def _run_alone(self, suspect: Pass) -> list[Outcome]:
        """In a process of its own, which shows whether it was this pass that killed the worker."""
        with _new_pool(1, "spawn") as pool:
            try:
                return self._submit(pool, [suspect]).result()[0]
            except BrokenProcessPool:
                return suspect.given_up("the process died", "Check the file and free memory.")

    def _submit(self, pool: ProcessPoolExecutor, passes: Sequence[Pass]) -> Future[Outcomes]:
        """Submitting is what starts a worker."""
        with self._lock, ctrl_c_blocked():
            if self._closed:
                raise RuntimeError("the workers have been stopped")
            others = set(multiprocessing.active_children())
            future = pool.submit(run_passes, passes)
            self._processes |= set(multiprocessing.active_children()) - others
            return future

    def close(self) -> None:
        with self._lock:
            self._closed = True
            pool, self._pool = self._pool, None
        # Entries appear by renaming, so a worker can be stopped at any moment.
        for process in self._processes:
            process.kill()
        if pool:
            pool.shutdown(cancel_futures=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _new_pool(count: int, method: str) -> ProcessPoolExecutor:
    return ProcessPoolExecutor(count, multiprocessing.get_context(method), _prepare_worker)


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    signal.signal(signal.SIGTERM, signal.SIG_DFL)  # a fork inherits the parent's handler
    gc.freeze()  # what the imports made is no garbage
    end_with_parent()


def end_with_parent() -> None:
    """A child process must not go on once its parent is killed."""

    def watch(parent: multiprocessing.process.BaseProcess) -> None:
        parent.join()
        os._exit(1)

    if parent := multiprocessing.parent_process():
        threading.Thread(target=watch, args=(parent,), daemon=True).start()


class DirectRunner:
    def __init__(self, workers: Workers) -> None:
        self._workers = workers

    def run(self, step: str, passes: Sequence[Pass], advance: Advance) -> Outcomes:
        cached = [each.cached() for each in passes]
        missing = [each for each, outcomes in zip(passes, cached, strict=True) if outcomes is None]
        advance(len(passes) - len(missing))
        computed = iter(Tries(missing).settle(partial(self._compute, advance=advance)))
        return [next(computed) if outcomes is None else outcomes for outcomes in cached]

    def _compute(self, passes: Sequence[Pass], advance: Advance) -> Outcomes:
        workers, outcomes = self._workers, []
        if not workers.worth_using(len(passes)):
            for each in passes:
                outcomes += run_passes([each])
                advance(1)
            return outcomes
        workers.start()
        threads = ThreadPoolExecutor(2 * workers.count)  # one handover at work and one waiting, for each
        try:
            for future in [threads.submit(workers.run, some) for some in handovers(passes, workers.count)]:
                wait_interruptibly(future)
                outcomes += future.result()
                advance(len(future.result()))
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
        return outcomes
