"""Computes batches on a Dask cluster that shares the field's folder and the results folder."""

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import distributed
from prefect.settings import get_current_settings
from prefect_dask import DaskTaskRunner

from wellsat.engine.jobs import Advance, Outcomes
from wellsat.engine.versions import code_digest
from wellsat.flows import switch_off_telemetry
from wellsat.flows.batch import Batch, outcomes_of, step_task
from wellsat.flows.cluster_checks import NoTelemetry, fault_of_worker
from wellsat.flows.runner import Ended
from wellsat.flows.server.home import ServerError

CONNECT_SECONDS = 10
NO_WORKER_SECONDS = 120
_CHECK_SECONDS = 2
_BATCHES_PER_WORKER = 3


class DaskBackend:
    def __init__(self, address: str, runner: DaskTaskRunner, shared: Sequence[Path]) -> None:
        self._address = address
        self._runner = runner
        self._shared = [str(path) for path in shared]
        self._checked: set[str] = set()
        try:
            self._client = runner.client
            self._workers_at_start = len(self._client.nthreads())
        except (OSError, ValueError) as error:
            raise self._unusable(
                f"does not answer ({error})", "Give its scheduler, as tcp://HOST:PORT"
            ) from error
        try:
            # The scheduler unpickles each task too, and so imports Prefect.
            self._client.run_on_scheduler(switch_off_telemetry)
            self._client.register_plugin(NoTelemetry())
        except (ImportError, RuntimeError) as error:
            remedy = "Install wellsat[dask] for its scheduler and its workers"
            raise self._unusable(f"cannot run wellsat ({error})", remedy) from error

    @property
    def fewest_batches(self) -> int:
        return _BATCHES_PER_WORKER * max(1, len(self._checked), self._workers_at_start)

    def run(self, batches: Sequence[Batch], advance: Advance) -> Iterator[Ended]:
        try:
            self._check_workers()
            task = step_task(batches[0].step)
            futures = [self._runner.submit(task, {"batch": batch}, batch.upstream()) for batch in batches]
            for batch, future in zip(batches, futures, strict=True):
                yield self._ending(batch, future.wrapped_future)
                advance(len(batch.passes))
        except (CancelledError, OSError, distributed.client.ClosedClientError) as error:
            raise self._unusable(
                "was lost in mid-run", "Run again when it is back; finished work is kept"
            ) from error

    def _ending(self, batch: Batch, future: Any) -> Ended:
        while True:
            try:
                state = future.result(timeout=_CHECK_SECONDS)
            except TimeoutError:
                self._check_workers()
            except distributed.KilledWorker:
                return Ended(None, self._find_the_killer(batch))
            else:
                return Ended(state, outcomes_of(state))

    def _find_the_killer(self, batch: Batch) -> Outcomes:
        """Dask gives up on a task after several workers die of it. Only the well at fault should fail."""
        if len(batch.passes) == 1:
            return [batch.passes[0].given_up("Dask workers died", "Check the file and their memory.")]
        alone = [
            Batch(batch.step, f"{batch.step}: {each.label}", [each], batch.parents) for each in batch.passes
        ]
        return [ended.outcomes[0] for ended in self.run(alone, lambda count: None)]

    def _check_workers(self) -> None:
        """Waits for at least one. A worker with other code would store its answers under this code's keys."""
        deadline = time.monotonic() + NO_WORKER_SECONDS
        while not (workers := set(self._client.nthreads())):
            if time.monotonic() > deadline:
                raise self._unusable(
                    f"has had no worker for {NO_WORKER_SECONDS} s", "Start one with `dask worker`"
                )
            time.sleep(0.2)
        if new := list(workers - self._checked):
            arguments = code_digest(), self._shared, get_current_settings().api.url or ""
            faults = self._client.run(fault_of_worker, *arguments, workers=new, on_error="return")
            for worker, fault in faults.items():
                if isinstance(fault, OSError):
                    continue  # it has just died
                if fault:
                    cause = (
                        fault if isinstance(fault, str) else f"cannot run wellsat ({fault}). Install it there"
                    )
                    raise ServerError(f"The Dask worker {worker} {cause}.")
                self._checked.add(worker)

    def _unusable(self, cause: str, remedy: str) -> ServerError:
        return ServerError(f"The Dask cluster at {self._address} {cause}. {remedy}, or leave out --dask.")


@contextmanager
def dask_backend(address: str, shared: Sequence[Path]) -> Iterator[DaskBackend]:
    with DaskTaskRunner(address=address, client_kwargs={"timeout": CONNECT_SECONDS}) as runner:
        yield DaskBackend(address, runner, shared)
