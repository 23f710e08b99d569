"""A whole run: plan, stages, results. The flow and the direct run differ only in their runner."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from wellsat.engine.execution import Execution, gather
from wellsat.engine.inputs import Failure
from wellsat.engine.jobs import CannotWrite, Runner
from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.engine.publish import locked, publish
from wellsat.engine.run_description import Describer
from wellsat.engine.session import Session
from wellsat.engine.sources import SourceIndex
from wellsat.engine.stage import FieldStage
from wellsat.engine.store import Store
from wellsat.engine.workers import DirectRunner, Workers
from wellsat.petrolib.errors import WellsatError
from wellsat.petrolib.findings import Finding
from wellsat.settings.field_file import FieldFile, load_field_file
from wellsat.tasks.graph import STAGES, compute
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
    findings: list[Finding]

    @property
    def failed_wells(self) -> dict[str, str]:
        return {name: well["error"] for name, well in self.run["wells"].items() if well["status"] == "failed"}

    @property
    def failed_stages(self) -> dict[str, str]:
        return {name: stage["error"] for name, stage in self.run["failed_stages"].items()}

    @property
    def exit_status(self) -> int:
        return 3 if self.failed_wells or self.failed_stages else 0


def run_directly(field_file: Path, out: Path, workers: int, progress: Progress) -> RunSummary:
    with Workers(workers) as pool:
        return run_pipeline(field_file, out, DirectRunner(pool), progress)


def run_pipeline(field_file: Path, out: Path, runner: Runner, progress: Progress) -> RunSummary:
    loaded = load_field_file(field_file)
    layout = Layout(out.absolute())
    try:
        with locked(layout, progress):
            return _run(loaded, layout, Session(Store(layout.store), compute, runner, progress))
    except OSError as error:
        raise CannotWrite.of(layout.out, error) from error


def _run(field_file: FieldFile, layout: Layout, session: Session) -> RunSummary:
    started, clock = datetime.now(UTC), time.monotonic()
    index = SourceIndex(field_file.folder, layout.hashes)
    execution = Execution(field_file, make_plan(Reader(field_file, index, session)), session)
    index.remember()
    describer = Describer(execution, index.sources)
    _run_stages(execution, describer)
    if isinstance(failure := execution.field_results["collect"], Failure):
        raise NothingProduced(f"{failure.message}\n{failure.traceback}")
    gathered, _ = gather(execution, describer.describe())
    run = gathered.description | {
        "run_id": started.strftime("%Y%m%dT%H%M%S.%fZ"),
        "started": started.isoformat(timespec="seconds"),
        "seconds": round(time.monotonic() - clock, 2),
        "field_file": str(field_file.path),
        "stages": {stage: dict(counts) for stage, counts in session.counts.items()},
    }
    publish(layout, gathered.files, run, [entry.folder for entry in session.entries])
    return RunSummary(layout.out, run, [finding for _, finding in gathered.findings])


def _run_stages(execution: Execution, describer: Describer) -> None:
    _require_wells(execution)
    for stage in filter(execution.is_on, STAGES):
        if isinstance(stage, FieldStage):
            so_far = gather(execution, describer.describe()) if stage.reads_run else None
            execution.run_field_stage(stage, so_far)
        else:
            execution.run_well_stage(stage)
            _require_wells(execution)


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
