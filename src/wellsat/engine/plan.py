"""What a run is to work on."""

from dataclasses import dataclass, field, replace

from wellsat.engine.inputs import Failure, LoggingRun, LogPart, TablePart
from wellsat.petrolib.findings import Finding
from wellsat.settings.model import ZonedSettings

# Excel runs a CSV cell that starts with one of these.
FORMULA_STARTS = ("=", "+", "-", "@")


@dataclass(frozen=True)
class PlannedRun:
    logging_run: LoggingRun
    settings: ZonedSettings
    logs: list[LogPart]
    tables: dict[str, list[TablePart]]  # the parts that hold this well's rows


@dataclass
class Plan:
    logging_runs: list[PlannedRun] = field(default_factory=list)
    tables: dict[str, list[TablePart]] = field(default_factory=dict)  # whole, for field stages
    failures: dict[str, list[Failure]] = field(default_factory=dict)  # by well
    findings: list[tuple[str, Finding]] = field(default_factory=list)  # with the logging date
    stage_failures: dict[str, list[Failure]] = field(default_factory=dict)  # faults that fail no well

    def fail(self, well: str, failure: Failure, logged: str = "") -> None:
        self.failures.setdefault(well, []).append(failure)
        self.note(
            Finding("error", failure.message, "left out of the results", file=failure.file), well, logged
        )

    def note(self, finding: Finding, well: str = "", logged: str = "") -> None:
        self.findings.append((logged, replace(finding, well=well) if well else finding))
