"""Starts on the logs of a large field while the run is waiting for something else, such as its server."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event

from wellsat.petrolib.errors import WellsatError
from wellsat.pipeline.jobs import Job, Outcome, Waiting
from wellsat.pipeline.layout import Layout
from wellsat.pipeline.planning.planner import make_plan
from wellsat.pipeline.planning.reading import Reader
from wellsat.pipeline.progress import Progress
from wellsat.pipeline.publish import locked
from wellsat.pipeline.session import Session
from wellsat.pipeline.sources import SourceIndex
from wellsat.pipeline.stages import ingest
from wellsat.pipeline.store import Store
from wellsat.pipeline.workers import FEWEST_JOBS_FOR_WORKERS, Workers, wait_interruptibly
from wellsat.settings.field_file import FieldFile

_JOBS_AT_A_TIME = 4

Finish = Callable[[], dict[str, Outcome]]


@contextmanager
def head_start_beside(field_file: FieldFile, out: Path, workers: Workers) -> Iterator[Finish]:
    """Works on a thread until it is told to finish, which the run does as it begins."""
    enough, thread = Event(), ThreadPoolExecutor(1)
    working = thread.submit(head_start, field_file, out, workers, lambda: not enough.is_set())

    def finish() -> dict[str, Outcome]:
        enough.set()
        wait_interruptibly(working)
        return working.result()

    try:
        yield finish
    finally:
        enough.set()
        thread.shutdown(wait=False)  # it may be waiting for a worker, until that is stopped


def head_start(
    field_file: FieldFile, out: Path, workers: Workers, has_time: Callable[[], bool]
) -> dict[str, Outcome]:
    """What was computed, by key, for the run to report as its own. Faults are left for the run to meet."""
    layout, runner = Layout(out.absolute()), _WhileThereIsTime(workers, has_time)
    with suppress(_Enough, WellsatError, OSError), locked(layout, _Impatient()):
        index = SourceIndex(field_file.folder, layout.hashes)
        with suppress(_Enough):
            make_plan(Reader(field_file, index, Session(Store(layout.store), runner, Progress())))
        index.remember()
    return runner.done


class _Enough(Exception):
    pass


class _Impatient(Progress):
    def note(self, message: str) -> None:
        """Another run has the folder."""
        raise _Enough


@dataclass
class _WhileThereIsTime:
    """Keeps one worker busy, and leaves the other cores to whatever is being waited for."""

    workers: Workers
    has_time: Callable[[], bool]
    done: dict[str, Outcome] = field(default_factory=dict)

    def run(self, stage: str, jobs: Sequence[Job], waiting: Waiting) -> list[Outcome]:
        if stage == ingest.NAME and len(jobs) < FEWEST_JOBS_FOR_WORKERS:
            raise _Enough  # little to gain, and each of these has a task that shows its own time
        for start in range(0, len(jobs), _JOBS_AT_A_TIME):
            if not self.has_time():
                raise _Enough
            batch = jobs[start : start + _JOBS_AT_A_TIME]
            self.done |= zip((job.key for job in batch), self.workers.run(batch), strict=True)
        return [self.done[job.key] for job in jobs]
