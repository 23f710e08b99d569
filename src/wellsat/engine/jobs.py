"""One stage for one file, logging run or field: the piece of work that runners hand around."""

import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from wellsat.engine.inputs import Failure
from wellsat.engine.retry import with_retries
from wellsat.engine.sources import unreadable
from wellsat.engine.store import Entry, Output, Store
from wellsat.petrolib.errors import InputError, SettingsError, WellsatError

# A stage's name and its inputs. It is sent to the workers, so it is a function that they can import.
Compute = Callable[[str, Any], Output]


class CannotWrite(WellsatError):
    """The results folder takes no more. This is no well's fault, so it ends the run."""

    @classmethod
    def of(cls, folder: object, error: OSError) -> "CannotWrite":
        return cls(
            f"{error.filename or folder}: cannot write: {error.strerror or error}. "
            "Earlier results are whole. Free some space, close the file, or choose another --out."
        )


@dataclass(frozen=True)
class Job:
    stage: str
    key: str
    label: str  # the logging run, file or field that it is for
    store: Store
    compute: Compute
    inputs: Any
    file: str = ""  # the input that it reads, if it reads one


@dataclass(frozen=True)
class Outcome:
    result: Entry | Failure
    cached: bool = False
    retries: int = 0

    @property
    def failure(self) -> Failure | None:
        return self.result if isinstance(self.result, Failure) else None


Advance = Callable[[int], None]  # told the number of jobs just finished


class Runner(Protocol):
    def run(self, stage: str, jobs: Sequence[Job], advance: Advance) -> list[Outcome]:
        """The outcome of each job, in order."""


def find_cached(job: Job) -> Outcome | None:
    entry = job.store.find(job.stage, job.key)
    return Outcome(entry, cached=True) if entry else None


def run_job(job: Job) -> Outcome:
    return find_cached(job) or compute_job(job)


def run_jobs(jobs: Sequence[Job]) -> list[Outcome]:
    return [run_job(job) for job in jobs]


def compute_job(job: Job) -> Outcome:
    """Raises only CannotWrite: any other fault is this job's alone, and comes back as its outcome."""
    retried: list[OSError] = []
    try:
        output = with_retries(lambda: _compute(job), retried.append)
    except Exception as error:  # noqa: BLE001 (even a bug in a stage must not stop the other wells)
        return Outcome(_failure(job, error), retries=len(retried))
    try:
        entry = with_retries(lambda: job.store.put(job.stage, job.key, output), retried.append)
    except OSError as error:
        raise CannotWrite.of(job.store.folder, error) from None
    except Exception as error:  # noqa: BLE001 (an output that cannot be stored, likewise)
        return Outcome(_failure(job, error), retries=len(retried))
    return Outcome(entry, retries=len(retried))


def _compute(job: Job) -> Output:
    # A copy, so that the curves it loads are freed when the job ends and not when the stage does.
    return job.compute(job.stage, replace(job.inputs))


def _failure(job: Job, error: Exception) -> Failure:
    if isinstance(error, OSError):
        error = unreadable(job.file or str(error.filename), error)
    if isinstance(error, InputError):
        named = InputError(job.file, error.cause, error.remedy) if job.file else error
        return Failure(str(named), named.file, wrong_settings=isinstance(error, SettingsError))
    if isinstance(error, WellsatError):
        return Failure(f"{job.file}: {error}" if job.file else str(error), job.file)
    message = (
        f"{job.label}: the {job.stage} stage met something it does not handle ({type(error).__name__}: "
        f"{error}). This is a fault in wellsat; please report it with its traceback (run.json has it)."
    )
    return Failure(message, job.file, traceback="".join(traceback.format_exception(error)))
