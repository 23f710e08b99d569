"""A job is one stage for one file, logging run or field. A pass is the jobs that a process does in a row."""

import time
import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from wellsat.engine import retry
from wellsat.engine.inputs import Failure
from wellsat.engine.sources import HashedFile, unreadable
from wellsat.engine.store import Entry, Output, Store
from wellsat.petrolib.errors import InputError, SettingsError, WellsatError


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
    compute: Callable[[str, Any], Output]  # of the stage's name and the inputs
    inputs: Any
    file: str = ""  # the input that it reads, if it reads one


@dataclass(frozen=True)
class Outcome:
    stage: str
    label: str
    result: Entry | Failure
    cached: bool = False
    seconds: float = 0.0
    rewrites: int = 0  # further tries that storing it took
    source: HashedFile | None = None  # the file as it was read, if the job read one

    @property
    def failure(self) -> Failure | None:
        return self.result if isinstance(self.result, Failure) else None

    @property
    def kind(self) -> str:
        return "failed" if self.failure else "cached" if self.cached else "computed"


Perform = Callable[[Job], Outcome]
Product = tuple[str, str]  # a stage, and the well or file that it was for; "" for the field


class Pass(ABC):
    """What runners hand around. It is pickled for the workers, and changes nothing but the store."""

    label: str

    @abstractmethod
    def run(self, perform: Perform) -> list[Outcome]:
        """Has each of its jobs performed, in order."""

    @abstractmethod
    def reads(self) -> Iterable[Product]: ...

    @abstractmethod
    def gives(self) -> Iterable[Product]: ...

    def again(self) -> "Pass":
        """The pass to try after an I/O error."""
        return self

    def cached(self) -> list[Outcome] | None:
        """Its outcomes, if the store has them all."""
        try:
            outcomes = self.run(_stored)
        except _NotStored:
            return None
        return outcomes if all(outcome.cached for outcome in outcomes) else None

    def given_up(self, cause: str, remedy: str) -> list[Outcome]:
        """For a pass that kills its process: what it had not stored by then has failed."""

        def fail(job: Job) -> Outcome:
            message = f"{job.label}: {cause} in the {job.stage} stage. {remedy}"
            return _find(job) or Outcome(job.stage, job.label, Failure(message, job.file))

        return self.run(fail)


Outcomes = list[list[Outcome]]  # of each pass, in order
Compute = Callable[[Sequence[Pass]], Outcomes]
Advance = Callable[[int], None]  # told the number of passes just finished


class Runner(Protocol):
    def run(self, step: str, passes: Sequence[Pass], advance: Advance) -> Outcomes: ...


class Tries:
    """Passes that are tried together. Each try after the first takes only those that met an I/O error."""

    def __init__(self, passes: Sequence[Pass]) -> None:
        self.outcomes: Outcomes = [[] for _ in passes]
        self.due = dict(enumerate(passes))

    def attempt(self, compute: Compute) -> None:
        for place, outcomes in zip(list(self.due), compute(list(self.due.values())), strict=True):
            # What an earlier try computed is in the store by now, but was not cached for this run.
            computed = {(old.stage, old.label): old for old in self.outcomes[place] if not old.failure}
            self.outcomes[place] = [computed.get((new.stage, new.label), new) for new in outcomes]
            if any(outcome.failure and outcome.failure.io_error for outcome in outcomes):
                self.due[place] = self.due[place].again()
            else:
                del self.due[place]

    def settle(self, compute: Compute) -> Outcomes:
        self.attempt(compute)
        for delay in retry.DELAYS:
            if self.due:
                time.sleep(delay)
                self.attempt(compute)
        return self.outcomes


def run_passes(passes: Sequence[Pass]) -> Outcomes:
    return [each.run(lambda job: _find(job) or _compute(job)) for each in passes]


class _NotStored(Exception):
    pass


def _stored(job: Job) -> Outcome:
    if outcome := _find(job):
        return outcome
    raise _NotStored


def _find(job: Job) -> Outcome | None:
    entry = job.store.find(job.stage, job.key)
    return Outcome(job.stage, job.label, entry, cached=True) if entry else None


def _compute(job: Job) -> Outcome:
    """Raises only CannotWrite: any other fault is this job's alone, and comes back as its outcome."""
    clock, rewrites = time.perf_counter(), list[OSError]()
    result: Entry | Failure
    try:
        # A copy, so that the curves it loads are freed when the job ends.
        result = _put(job, job.compute(job.stage, replace(job.inputs)), rewrites)
    except CannotWrite:
        raise
    except Exception as error:  # noqa: BLE001 (even a bug in a stage must not stop the other wells)
        result = _failure(job, error)
    return Outcome(job.stage, job.label, result, seconds=time.perf_counter() - clock, rewrites=len(rewrites))


def _put(job: Job, output: Output, rewrites: list[OSError]) -> Entry:
    try:
        return retry.with_retries(lambda: job.store.put(job.stage, job.key, output), rewrites.append)
    except OSError as error:
        raise CannotWrite.of(job.store.folder, error) from None


def _failure(job: Job, error: Exception) -> Failure:
    if isinstance(error, OSError):
        named = unreadable(job.file or str(error.filename), error)
        return Failure(str(named), named.file, io_error=True)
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
