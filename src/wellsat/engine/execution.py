"""Takes a plan through the stages, working out each job's inputs and key from the stage's declaration."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure, FieldInputs, Record, RunSoFar, WellInputs
from wellsat.engine.plan import Plan, PlannedRecord
from wellsat.engine.session import Session
from wellsat.engine.stage import Candidate, FieldStage, WellStage
from wellsat.engine.store import PUBLISHED, Entry, digest
from wellsat.petrolib.findings import Finding
from wellsat.settings.field_file import FieldFile
from wellsat.settings.model import Settings, ZonedSettings


@dataclass
class RecordState:
    planned: PlannedRecord
    entries: dict[str, Entry] = field(default_factory=dict)


class Execution:
    def __init__(self, field_file: FieldFile, plan: Plan, session: Session) -> None:
        self.field_file, self.plan, self.session = field_file, plan, session
        self.records = [RecordState(planned) for planned in plan.records]  # those that have not failed
        self.field_results: dict[str, Entry | Failure] = {}
        self.stage_failures: dict[str, list[Failure]] = {}  # those that failed no well
        self._kinds = frozenset(kind for kind, parts in plan.tables.items() if parts)
        zoned = [field_file.settings, *(planned.settings for planned in plan.records)]
        self._zoned: list[ZonedSettings] = list({id(settings): settings for settings in zoned}.values())
        self._all_settings = [settings for each in self._zoned for settings in each.variants().values()]

    def run_well_stage(self, stage: WellStage) -> None:
        active = self._active(stage)
        jobs = [
            self.session.job(stage.name, state.planned.record.label, *self._well_inputs(stage, state))
            for state in active
        ]
        failed = set()
        for state, result in zip(active, self.session.run(stage.name, jobs), strict=True):
            record = state.planned.record
            if isinstance(result, Entry):
                state.entries[stage.name] = result
            elif stage.essential:
                self.plan.fail(record.well, result, record.logged)
                failed.add(id(state))
            else:
                self._note_failure(stage.name, result, record.well, record.logged)
        self.records = [state for state in self.records if id(state) not in failed]

    def is_on(self, stage: WellStage | FieldStage) -> bool:
        if isinstance(stage, WellStage):
            return bool(self._active(stage))
        return any(stage.when(settings, self._kinds) for settings in self._all_settings)

    def run_field_stage(self, stage: FieldStage, run: tuple[RunSoFar, str] | None = None) -> None:
        """`run` is what has been gathered so far and its digest, for a stage that reads it."""
        wells = [
            self._well_inputs(stage, state)
            for state in self.records
            if stage.learns_from(self._candidate(state))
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
        inputs = replace(inputs, run=run[0]) if run else inputs
        job = self.session.job(stage.name, self.field_file.field.name, inputs, depends_on)
        (result,) = self.session.run(stage.name, [job])
        self.field_results[stage.name] = result
        if isinstance(result, Failure):
            self._note_failure(stage.name, result)

    def _active(self, stage: WellStage) -> list[RecordState]:
        return [
            state
            for state in self.records
            if any(stage.when(s, self._kinds) for s in state.planned.settings.variants().values())
        ]

    def _note_failure(self, stage: str, failure: Failure, well: str = "", logged: str = "") -> None:
        self.stage_failures.setdefault(stage, []).append(failure)
        action = f"the {stage} stage gave nothing"
        self.plan.note(Finding("error", failure.message, action, file=failure.file), well, logged)

    def _well_inputs(self, stage: WellStage | FieldStage, state: RecordState) -> tuple[WellInputs, Any]:
        planned = state.planned
        upstream = {name: state.entries.get(name) or self.field_results.get(name) for name in stage.needs}
        tables = {kind: planned.tables[kind] for kind in stage.tables}
        kinds = self._kinds.intersection(stage.tables)
        logs = planned.logs if isinstance(stage, WellStage) and stage.reads_logs else []
        inputs = WellInputs(
            field_file=self.field_file.path.name,
            zoned_settings=planned.settings,
            sections=stage.settings,
            tables=tables,
            table_kinds=kinds,
            upstream=upstream,
            record=planned.record,
            logs=logs,
        )
        return inputs, [
            vars(planned.record),
            planned.settings.values(stage.settings),
            {kind: [part.digest for part in tables[kind]] for kind in kinds},
            {name: self._identity(name, result) for name, result in upstream.items()},
            [(log.entry.key, log.table) for log in logs],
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

    def _candidate(self, state: RecordState) -> Candidate:
        planned = state.planned
        kinds = frozenset(kind for kind, parts in planned.tables.items() if parts)
        own = list(planned.settings.variants().values())
        return Candidate(planned.record, own, self._all_settings, kinds, state.entries)


def gather(execution: Execution, description: dict[str, Any]) -> tuple[RunSoFar, str]:
    """The run so far, and a digest that changes whenever it does."""
    files: dict[str, Path] = {}
    tables: dict[str, dict[Record | None, Path]] = {}
    findings: list[tuple[str, Finding]] = list(execution.plan.findings)
    keys = []
    for record, entry in _entries(execution):
        keys.append(entry.key)
        files |= {
            name.removeprefix(PUBLISHED): entry.path(name)
            for name in entry.stamps
            if name.startswith(PUBLISHED)
        }
        for name in entry.table_names():
            if name.startswith(PUBLISHED):
                tables.setdefault(name.removeprefix(PUBLISHED), {})[record] = entry.table_path(name)
        findings += [
            (record.logged, replace(finding, well=record.well)) if record else ("", finding)
            for finding in entry.findings
        ]
    findings = sorted(dict.fromkeys(findings), key=lambda dated: (dated[1].well, dated[0]))
    run = RunSoFar(
        files, {name: list(parts.items()) for name, parts in tables.items()}, findings, description
    )
    planning = [(logged, vars(finding)) for logged, finding in execution.plan.findings]
    return run, digest(keys, planning, description)


def _entries(execution: Execution) -> Iterator[tuple[Record | None, Entry]]:
    for state in execution.records:
        for entry in state.entries.values():
            yield state.planned.record, entry
    for result in execution.field_results.values():
        if isinstance(result, Entry):
            yield None, result
