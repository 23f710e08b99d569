"""Takes a plan through the stages, and gathers what they give."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure, FieldInputs, LoggingRun, RunSoFar
from wellsat.engine.passes import FieldPass, FieldState, WellPass, WellState
from wellsat.engine.plan import Plan
from wellsat.engine.session import Session
from wellsat.engine.stage import Candidate, FieldStage, WellStage
from wellsat.engine.store import PUBLISHED, Entry, digest
from wellsat.petrolib.findings import Finding
from wellsat.settings.field_file import FieldFile
from wellsat.settings.model import Settings, ZonedSettings


class Execution:
    def __init__(self, field_file: FieldFile, plan: Plan, session: Session) -> None:
        self.field_file, self.plan, self.session = field_file, plan, session
        self.logging_runs = [WellState(planned) for planned in plan.logging_runs]  # less those that fail
        kinds = frozenset(kind for kind, parts in plan.tables.items() if parts)
        self.field = FieldState(field_file.path.name, kinds)
        self.stage_failures: dict[str, list[Failure]] = {}  # those that failed no well
        zoned = [field_file.settings, *(planned.settings for planned in plan.logging_runs)]
        self._zoned: list[ZonedSettings] = list({id(settings): settings for settings in zoned}.values())
        self._all_settings = [settings for each in self._zoned for settings in each.variants().values()]

    def is_on(self, stage: WellStage | FieldStage) -> bool:
        return any(stage.when(settings, self.field.table_kinds) for settings in self._all_settings)

    def run_well_stages(self, step: str, stages: Sequence[WellStage]) -> None:
        """Each well goes through them in one pass."""
        by_name = {stage.name: stage for stage in stages}
        passes = [
            WellPass(self.session.workshop, self.field, tuple(by_name), well, states)
            for well, states in self._by_well().items()
            if any(self.field.is_on(stage, state) for stage in stages for state in states)
        ]
        for well, outcomes in zip(passes, self.session.run(step, passes), strict=True):
            states = {state.planned.logging_run.label: state for state in well.states}
            for outcome in outcomes:
                self._take(by_name[outcome.stage], states[outcome.label], outcome.result)
        self.logging_runs = [state for state in self.logging_runs if not state.failed]

    def run_field_stage(self, step: str, stage: FieldStage, run: tuple[RunSoFar, str] | None = None) -> None:
        """`run` is what has been gathered so far and its digest, for a stage that reads it."""
        wells = [
            self.field.well_inputs(stage, state)
            for state in self.logging_runs
            if stage.takes(state.planned.logging_run) and stage.learns_from(self._candidate(state))
        ]
        variants = self._variants(stage)
        upstream = {name: self.field.results.get(name) for name in stage.needs}
        tables = {kind: self.plan.tables[kind] for kind in stage.tables}
        inputs = FieldInputs(
            field_file=self.field.file_name,
            zoned_settings=self.field_file.settings,
            sections=stage.settings,
            tables=tables,
            table_kinds=self.field.table_kinds.intersection(stage.tables),
            upstream=upstream,
            well_inputs=[well for well, _ in wells],
            variants_in_use=list(variants.values()),
        )
        depends_on = [
            self.field_file.settings.values(stage.settings),
            list(variants),
            {kind: [part.digest for part in parts] for kind, parts in tables.items()},
            self.field.identities(upstream),
            [identity for _, identity in wells],
            run and run[1],
        ]
        inputs = replace(inputs, so_far=run[0]) if run else inputs
        job = self.session.workshop.job(stage.name, self.field_file.field.name, inputs, depends_on)
        ((outcome,),) = self.session.run(step, [FieldPass(job, stage.name, stage.reads_run)])
        self.field.results[stage.name] = outcome.result
        if outcome.failure:
            self._note_failure(stage.name, outcome.failure)

    def _by_well(self) -> dict[str, list[WellState]]:
        wells: dict[str, list[WellState]] = {}
        for state in self.logging_runs:
            wells.setdefault(state.planned.logging_run.well, []).append(state)
        for states in wells.values():
            states.sort(key=lambda state: state.planned.logging_run.logged)
        return wells

    def _take(self, stage: WellStage, state: WellState, result: Entry | Failure) -> None:
        state.take(stage, result)
        logging_run = state.planned.logging_run
        if isinstance(result, Failure) and stage.essential:
            self.plan.fail(logging_run.well, result, logging_run.logged)
        elif isinstance(result, Failure):
            self._note_failure(stage.name, result, logging_run.well, logging_run.logged)

    def _note_failure(self, stage: str, failure: Failure, well: str = "", logged: str = "") -> None:
        self.stage_failures.setdefault(stage, []).append(failure)
        action = f"the {stage} stage gave nothing"
        self.plan.note(Finding("error", failure.message, action, file=failure.file), well, logged)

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
    for result in execution.field.results.values():
        if isinstance(result, Entry):
            yield None, result
