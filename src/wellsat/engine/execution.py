"""Takes a plan through the stages, working out each job's inputs and key from the stage's declaration."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure, FieldInputs, LoggingRun, RunSoFar, WellInputs
from wellsat.engine.plan import Plan, PlannedRun
from wellsat.engine.session import Session
from wellsat.engine.stage import Candidate, FieldStage, WellStage
from wellsat.engine.store import PUBLISHED, Entry, digest
from wellsat.petrolib.findings import Finding
from wellsat.settings.field_file import FieldFile
from wellsat.settings.model import Settings, ZonedSettings


@dataclass
class WellState:
    planned: PlannedRun
    entries: dict[str, Entry] = field(default_factory=dict)
    earlier: list["WellState"] = field(default_factory=list)  # the same well's, oldest first
    failed: bool = False


class Execution:
    def __init__(self, field_file: FieldFile, plan: Plan, session: Session) -> None:
        self.field_file, self.plan, self.session = field_file, plan, session
        self.logging_runs = [
            WellState(planned) for planned in plan.logging_runs
        ]  # those that have not failed
        by_well: dict[str, list[WellState]] = {}
        for state in sorted(self.logging_runs, key=lambda state: state.planned.logging_run.logged):
            earlier = by_well.setdefault(state.planned.logging_run.well, [])
            state.earlier = list(earlier)
            earlier.append(state)
        self.field_results: dict[str, Entry | Failure] = {}
        self.stage_failures: dict[str, list[Failure]] = {}  # those that failed no well
        self._kinds = frozenset(kind for kind, parts in plan.tables.items() if parts)
        zoned = [field_file.settings, *(planned.settings for planned in plan.logging_runs)]
        self._zoned: list[ZonedSettings] = list({id(settings): settings for settings in zoned}.values())
        self._all_settings = [settings for each in self._zoned for settings in each.variants().values()]

    def run_well_stage(self, stage: WellStage) -> None:
        for active in self._waves(stage):
            self._run_wave(stage, active)

    def _waves(self, stage: WellStage) -> list[list[WellState]]:
        """A stage that reads its own output of earlier logging runs goes through them oldest first."""
        waves: dict[int, list[WellState]] = {}
        for state in self._active(stage):
            waves.setdefault(len(state.earlier) if stage.name in stage.needs_earlier else 0, []).append(state)
        return [waves[number] for number in sorted(waves)]

    def _run_wave(self, stage: WellStage, active: list[WellState]) -> None:
        jobs = [
            self.session.job(stage.name, state.planned.logging_run.label, *self._well_inputs(stage, state))
            for state in active
        ]
        for state, result in zip(active, self.session.run(stage.name, jobs), strict=True):
            logging_run = state.planned.logging_run
            if isinstance(result, Entry):
                state.entries[stage.name] = result
            elif stage.essential:
                self.plan.fail(logging_run.well, result, logging_run.logged)
                state.failed = True
            else:
                self._note_failure(stage.name, result, logging_run.well, logging_run.logged)
        self.logging_runs = [state for state in self.logging_runs if not state.failed]

    def is_on(self, stage: WellStage | FieldStage) -> bool:
        if isinstance(stage, WellStage):
            return bool(self._active(stage))
        return any(stage.when(settings, self._kinds) for settings in self._all_settings)

    def run_field_stage(self, stage: FieldStage, run: tuple[RunSoFar, str] | None = None) -> None:
        """`run` is what has been gathered so far and its digest, for a stage that reads it."""
        wells = [
            self._well_inputs(stage, state)
            for state in self.logging_runs
            if stage.takes(state.planned.logging_run) and stage.learns_from(self._candidate(state))
        ]
        variants = self._variants(stage)
        upstream = {name: self.field_results.get(name) for name in stage.needs}
        tables = {kind: self.plan.tables[kind] for kind in stage.tables}
        inputs = FieldInputs(
            field_file=self.field_file.path.name,
            zoned_settings=self.field_file.settings,
            sections=stage.settings,
            tables=tables,
            table_kinds=self._kinds.intersection(stage.tables),
            upstream=upstream,
            well_inputs=[well for well, _ in wells],
            variants_in_use=list(variants.values()),
        )
        depends_on = [
            self.field_file.settings.values(stage.settings),
            list(variants),
            {kind: [part.digest for part in parts] for kind, parts in tables.items()},
            {name: self._identity(name, result) for name, result in upstream.items()},
            [identity for _, identity in wells],
            run and run[1],
        ]
        inputs = replace(inputs, so_far=run[0]) if run else inputs
        job = self.session.job(stage.name, self.field_file.field.name, inputs, depends_on)
        (result,) = self.session.run(stage.name, [job])
        self.field_results[stage.name] = result
        if isinstance(result, Failure):
            self._note_failure(stage.name, result)

    def _active(self, stage: WellStage) -> list[WellState]:
        return [
            state
            for state in self.logging_runs
            if stage.takes(state.planned.logging_run)
            and any(stage.when(s, self._kinds) for s in state.planned.settings.variants().values())
        ]

    def _note_failure(self, stage: str, failure: Failure, well: str = "", logged: str = "") -> None:
        self.stage_failures.setdefault(stage, []).append(failure)
        action = f"the {stage} stage gave nothing"
        self.plan.note(Finding("error", failure.message, action, file=failure.file), well, logged)

    def _well_inputs(self, stage: WellStage | FieldStage, state: WellState) -> tuple[WellInputs, Any]:
        planned = state.planned
        upstream = {name: state.entries.get(name) or self.field_results.get(name) for name in stage.needs}
        tables = {kind: planned.tables[kind] for kind in stage.tables}
        kinds = self._kinds.intersection(stage.tables)
        logs = planned.logs if isinstance(stage, WellStage) and stage.reads_logs else []
        earlier = [self._well_inputs(reader, each) for reader, each in _earlier_runs(stage, state)]
        inputs = WellInputs(
            field_file=self.field_file.path.name,
            zoned_settings=planned.settings,
            sections=stage.settings,
            tables=tables,
            table_kinds=kinds,
            upstream=upstream,
            logging_run=planned.logging_run,
            logs=logs,
            earlier_runs=[run for run, _ in earlier],
        )
        return inputs, [
            vars(planned.logging_run),
            planned.settings.values(stage.settings),
            {kind: [part.digest for part in tables[kind]] for kind in kinds},
            {name: self._identity(name, result) for name, result in upstream.items()},
            [(log.entry.key, log.table) for log in logs],
            [identity for _, identity in earlier],
        ]

    def _identity(self, stage: str, result: Entry | Failure | None) -> Any:
        if isinstance(result, Entry):
            # By content, so that a field stage which comes to the same answer recomputes no well.
            return result.content_digest if stage in self.field_results else result.key
        return result and asdict(result)

    def _variants(self, stage: FieldStage) -> dict[str, Settings]:
        variants: dict[str, Settings] = {}
        for zoned in self._zoned:
            for zone, values in zoned.values(stage.settings).items():
                variants.setdefault(digest(values), zoned.of_zone(zone))
        return variants

    def _candidate(self, state: WellState) -> Candidate:
        planned = state.planned
        kinds = frozenset(kind for kind, parts in planned.tables.items() if parts)
        own = list(planned.settings.variants().values())
        return Candidate(planned.logging_run, own, self._all_settings, kinds, state.entries)


def _earlier_runs(stage: WellStage | FieldStage, state: WellState) -> list[tuple[WellStage, WellState]]:
    """The earlier logging runs that a stage reads, each with the declaration of what it may see there."""
    if isinstance(stage, FieldStage) or not stage.needs_earlier:
        return []
    needs = tuple(dict.fromkeys(("qc", *stage.needs_earlier)))
    reader = replace(stage, needs=needs, needs_earlier=(), tables=(), reads_logs=False)
    return [(reader, each) for each in state.earlier if not each.failed]


def gather(execution: Execution, description: dict[str, Any]) -> tuple[RunSoFar, str]:
    """The run so far, and a digest that changes whenever it does."""
    files: dict[str, Path] = {}
    tables: dict[str, dict[LoggingRun | None, Path]] = {}
    findings: list[tuple[str, Finding]] = list(execution.plan.findings)
    keys = []
    for logging_run, entry in _entries(execution):
        keys.append(entry.key)
        files |= {
            name.removeprefix(PUBLISHED): entry.path(name)
            for name in entry.stamps
            if name.startswith(PUBLISHED)
        }
        for name in entry.table_names():
            if name.startswith(PUBLISHED):
                tables.setdefault(name.removeprefix(PUBLISHED), {})[logging_run] = entry.table_path(name)
        findings += [
            (logging_run.logged, replace(finding, well=logging_run.well)) if logging_run else ("", finding)
            for finding in entry.findings
        ]
    findings = sorted(dict.fromkeys(findings), key=lambda dated: (dated[1].well, dated[0]))
    run = RunSoFar(
        files, {name: list(parts.items()) for name, parts in tables.items()}, findings, description
    )
    planning = [(logged, vars(finding)) for logged, finding in execution.plan.findings]
    return run, digest(keys, planning, description)


def _entries(execution: Execution) -> Iterator[tuple[LoggingRun | None, Entry]]:
    for state in execution.logging_runs:
        for entry in state.entries.values():
            yield state.planned.logging_run, entry
    for result in execution.field_results.values():
        if isinstance(result, Entry):
            yield None, result
