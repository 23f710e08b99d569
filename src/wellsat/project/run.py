"""A whole run: plan, stages, results. The flow and the direct run differ only in their runner."""

import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import groupby
from pathlib import Path
from typing import Any

from wellsat.engine.execution import Execution, gather
from wellsat.engine.inputs import Failure
from wellsat.engine.jobs import CannotWrite, Runner
from wellsat.engine.layout import Layout
from wellsat.engine.passes import Workshop
from wellsat.engine.plan import Plan
from wellsat.engine.progress import Progress
from wellsat.engine.publish import NOT_REPLACED, locked, publish
from wellsat.engine.run_description import Describer
from wellsat.engine.session import INGEST_STEP, Session
from wellsat.engine.sources import SourceIndex
from wellsat.engine.stage import WellStage
from wellsat.engine.store import Store
from wellsat.engine.versions import code_digest
from wellsat.engine.workers import DirectRunner, Workers
from wellsat.petrolib.errors import WellsatError
from wellsat.petrolib.findings import Finding
from wellsat.project.history import LastWell, kept_runs, wells_by_file, wells_of_last_run
from wellsat.project.results_owner import refuse_other_fields_results
from wellsat.settings.field_file import FieldFile, load_field_file
from wellsat.tasks.graph import STEPS, compute, stage_named
from wellsat.wells.planner import make_plan
from wellsat.wells.reader import Reader

_FAILURES_SHOWN = 10


class NothingProduced(WellsatError):
    """No well came through. Earlier results are left as they were."""

    def __init__(self, message: str, wrong_settings: bool = False) -> None:
        super().__init__(message)
        self.exit_status = 2 if wrong_settings else 1


@dataclass(frozen=True)
class RunSummary:
    out: Path
    run: dict[str, Any]  # as in run.json

    @property
    def failed_wells(self) -> dict[str, str]:
        return {name: well["error"] for name, well in self.run["wells"].items() if well["status"] == "failed"}

    @property
    def failed_stages(self) -> dict[str, str]:
        return {name: stage["error"] for name, stage in self.run["failed_stages"].items()}

    @property
    def notices(self) -> list[str]:
        """What happened to the results folder that its user would not expect."""
        notices = [
            f"{self.out / old} could not be replaced, and is still an earlier run's. Is it open in Excel? "
            f"This run's workbook is {self.out / new}."
            for old, new in self.run.get(NOT_REPLACED, {}).items()
        ]
        if departed := self.run["departed_wells"]:
            notices.append(f"Wells that have left since the last run: {', '.join(departed)}.")
        return notices

    @property
    def exit_status(self) -> int:
        return 3 if self.failed_wells or self.failed_stages else 0


class FieldRun:
    """A run in progress. Ingest comes first, then each of the steps in `tasks.graph`, then `publish`."""

    def __init__(self, field_file: FieldFile, layout: Layout, runner: Runner, progress: Progress) -> None:
        self._field_file, self._layout = field_file, layout
        self._started, self._clock = datetime.now(UTC), time.monotonic()
        workshop = Workshop(Store(layout.store), code_digest(), compute, stage_named)
        self._session = Session(workshop, SourceIndex(field_file.folder, layout.hashes), runner, progress)
        self._steps_left = list(STEPS)
        self._step_seconds: dict[str, float] = {}

    def ingest(self) -> None:
        """Reads the files, and works out from them which wells there are."""
        session, last_wells = self._session, wells_of_last_run(kept_runs(self._layout))
        with self._timed(INGEST_STEP):
            plan = make_plan(Reader(self._field_file, session, wells_by_file(last_wells)))
            session.index.remember()
        refuse_other_fields_results(self._layout.out, self._field_file.path, plan, session.index.sources)
        self._departed = _note_departures(plan, last_wells)
        self._execution = Execution(self._field_file, plan, session)
        self._describer = Describer(self._execution, session.index.sources)
        _require_wells(self._execution)

    def step(self, name: str) -> None:
        """Runs a step, after any that is declared before it and has not run."""
        while name in self._steps_left:
            step = self._steps_left.pop(0)
            with self._timed(step):
                self._run_stages(step)

    def publish(self) -> RunSummary:
        self.step(list(STEPS)[-1])
        execution, session = self._execution, self._session
        if isinstance(failure := execution.field.results["collect"], Failure):
            raise NothingProduced(f"{failure.message}\n{failure.traceback}")
        gathered, _ = gather(execution, self._describer.describe())
        run = gathered.description | {
            "run_id": self._started.strftime("%Y%m%dT%H%M%S.%fZ"),
            "started": self._started.isoformat(timespec="seconds"),
            "seconds": round(time.monotonic() - self._clock, 2),
            "step_seconds": self._step_seconds,
            "stage_seconds": {stage: round(seconds, 2) for stage, seconds in session.seconds.items()},
            "field_file": str(self._field_file.path),
            "stages": {stage: dict(counts) for stage, counts in session.counts.items()},
            "departed_wells": self._departed,
        }
        run = publish(self._layout, gathered.files, run, [entry.folder for entry in session.entries])
        summary = RunSummary(self._layout.out, run)
        for notice in summary.notices:
            session.progress.note(notice)
        return summary

    def _run_stages(self, step: str) -> None:
        execution = self._execution
        for of_wells, group in groupby(
            filter(execution.is_on, STEPS[step]), lambda s: isinstance(s, WellStage)
        ):
            stages: list[Any] = list(group)
            if of_wells:
                execution.run_well_stages(step, stages)
                _require_wells(execution)
                continue
            for stage in stages:
                so_far = gather(execution, self._describer.describe()) if stage.reads_run else None
                execution.run_field_stage(step, stage, so_far)

    @contextmanager
    def _timed(self, step: str) -> Iterator[None]:
        clock = time.monotonic()
        yield
        self._step_seconds[step] = round(time.monotonic() - clock, 2)


@contextmanager
def field_run(field_file: Path, out: Path, runner: Runner, progress: Progress) -> Iterator[FieldRun]:
    """Holds the results folder for the length of the run."""
    loaded = load_field_file(field_file)
    layout = Layout(out.absolute())
    try:
        with locked(layout, progress):
            yield FieldRun(loaded, layout, runner, progress)
    except OSError as error:
        raise CannotWrite.of(layout.out, error) from error


def run_directly(
    field_file: Path, out: Path, workers: int, progress: Progress, may_fork: bool = False
) -> RunSummary:
    with Workers(workers, may_fork) as pool, field_run(field_file, out, DirectRunner(pool), progress) as run:
        run.ingest()
        return run.publish()


def _note_departures(plan: Plan, last_wells: Mapping[str, LastWell]) -> list[str]:
    """The wells of the last run that this one has no trace of."""
    present = {planned.logging_run.well for planned in plan.logging_runs} | plan.failures.keys()
    in_use = {log.file for planned in plan.logging_runs for log in planned.logs}
    departed = []
    for name, well in last_wells.items():
        if name in present:
            continue
        if well.failed and any(f"{log}/".startswith(f"{file}/") for file in well.files for log in in_use):
            continue  # it went by the name of its file or folder, which has been read since
        message = "this well was in the last run, and no log of it is found now"
        plan.note(Finding("warning", message, "removed from the results", file="".join(well.files[:1])), name)
        departed.append(name)
    return departed


def _require_wells(execution: Execution) -> None:
    if execution.logging_runs:
        return
    wells_of: dict[Failure, list[str]] = {}
    for well, failures in execution.plan.failures.items():
        for failure in failures:
            wells_of.setdefault(failure, []).append(well)
    if not wells_of:
        remedy = "Give logs under [inputs], or in the logs column of the wells table."
        raise NothingProduced(
            f"{execution.field_file.path}: no well has a log. {remedy}", wrong_settings=True
        )
    lines = [
        f"{wells[0] if len(wells) == 1 else f'{len(wells)} wells'}: {failure.message}"
        for failure, wells in list(wells_of.items())[:_FAILURES_SHOWN]
    ]
    traceback = next((failure.traceback for failure in wells_of if failure.traceback), "")
    message = "\n".join(["No well could be interpreted.", *lines, traceback]).strip()
    raise NothingProduced(message, all(failure.wrong_settings for failure in wells_of))
