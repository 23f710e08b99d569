"""The passes of a file, a well and the field. Inputs and keys follow from the stages' declarations."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure, FieldInputs, WellInputs
from wellsat.engine.jobs import Job, Outcome, Pass, Perform, Product
from wellsat.engine.plan import PlannedRun
from wellsat.engine.sources import FileInputs, HashedFile, open_source
from wellsat.engine.stage import FieldStage, WellStage
from wellsat.engine.store import KEY_LENGTH, Entry, Output, Store, digest

FILE = "file"  # stands for the stage in the product of any input file


@dataclass(frozen=True)
class Workshop:
    """Makes jobs, in any process. The functions are ones that a worker can import."""

    store: Store
    code_digest: str
    compute: Callable[[str, Any], Output]
    stage_named: Callable[[str], Any]

    def job(self, stage: str, label: str, inputs: Any, depends_on: Any, file: str = "") -> Job:
        key = digest(stage, self.code_digest, depends_on)[:KEY_LENGTH]
        return Job(stage, key, label, self.store, self.compute, inputs, file)


@dataclass(frozen=True)
class FilePass(Pass):
    workshop: Workshop
    stage: str
    folder: Path
    label: str  # the file's name
    options: dict[str, Any]
    source: HashedFile | Failure | None  # None if it has yet to be opened
    named_in: Sequence[str]  # the files that said to read it

    def run(self, perform: Perform) -> list[Outcome]:
        source = self.source or open_source(self.folder, self.label, known={})
        if isinstance(source, Failure):
            return [Outcome(self.stage, self.label, source)]
        inputs, depends_on = FileInputs(source, self.options), [self.label, source.sha256, self.options]
        outcome = perform(self.workshop.job(self.stage, self.label, inputs, depends_on, self.label))
        return [replace(outcome, source=source)]

    def again(self) -> "FilePass":
        return replace(self, source=None) if isinstance(self.source, Failure) else self

    def reads(self) -> Iterable[Product]:
        return [(FILE, name) for name in self.named_in]

    def gives(self) -> Iterable[Product]:
        return [(FILE, self.label)]


@dataclass
class WellState:
    """A logging run, as far as it has come."""

    planned: PlannedRun
    entries: dict[str, Entry] = field(default_factory=dict)
    failed: bool = False

    def take(self, stage: WellStage, result: Entry | Failure) -> None:
        if isinstance(result, Entry):
            self.entries[stage.name] = result
        else:
            self.failed = stage.essential


@dataclass(frozen=True)
class FieldState:
    """What every well's stages share."""

    file_name: str
    table_kinds: frozenset[str]  # those that the field has
    results: dict[str, Entry | Failure] = field(default_factory=dict)  # of the field stages so far

    def is_on(self, stage: WellStage, state: WellState) -> bool:
        if state.failed or not stage.takes(state.planned.logging_run):
            return False
        variants = state.planned.settings.variants().values()
        return any(stage.when(settings, self.table_kinds) for settings in variants)

    def well_inputs(
        self, stage: WellStage | FieldStage, state: WellState, earlier: Sequence[WellState] = ()
    ) -> tuple[WellInputs, Any]:
        """What a stage may see of a logging run, and all that its key depends on there."""
        planned = state.planned
        upstream = {name: state.entries.get(name) or self.results.get(name) for name in stage.needs}
        tables = {kind: planned.tables[kind] for kind in stage.tables}
        kinds = self.table_kinds.intersection(stage.tables)
        logs = planned.logs if isinstance(stage, WellStage) and stage.reads_logs else []
        earlier_runs = []
        if isinstance(stage, WellStage) and stage.needs_earlier:
            needs = tuple(dict.fromkeys(("qc", *stage.needs_earlier)))
            reader = replace(stage, needs=needs, needs_earlier=(), tables=(), reads_logs=False)
            earlier_runs = [self.well_inputs(reader, each) for each in earlier if not each.failed]
        inputs = WellInputs(
            field_file=self.file_name,
            zoned_settings=planned.settings,
            sections=stage.settings,
            tables=tables,
            table_kinds=kinds,
            upstream=upstream,
            logging_run=planned.logging_run,
            logs=logs,
            earlier_runs=[run for run, _ in earlier_runs],
        )
        return inputs, [
            vars(planned.logging_run),
            planned.settings.values(stage.settings),
            {kind: [part.digest for part in tables[kind]] for kind in kinds},
            self.identities(upstream),
            [(log.entry.key, log.table) for log in logs],
            [identity for _, identity in earlier_runs],
        ]

    def identities(self, upstream: Mapping[str, Entry | Failure | None]) -> dict[str, Any]:
        return {stage: self._identity(stage, result) for stage, result in upstream.items()}

    def _identity(self, stage: str, result: Entry | Failure | None) -> Any:
        if isinstance(result, Entry):
            # By content, so that a field stage which comes to the same answer recomputes no well.
            return result.content_digest if stage in self.results else result.key
        return result and asdict(result)


@dataclass(frozen=True)
class WellPass(Pass):
    """Consecutive stages, for all the logging runs of a well."""

    workshop: Workshop
    field: FieldState
    stage_names: Sequence[str]
    label: str  # the well's name
    states: Sequence[WellState]  # oldest first

    def run(self, perform: Perform) -> list[Outcome]:
        states = [replace(state, entries=dict(state.entries)) for state in self.states]
        outcomes = []
        for stage in self._stages():
            for place, state in enumerate(states):
                if self.field.is_on(stage, state):
                    label = state.planned.logging_run.label
                    inputs, depends_on = self.field.well_inputs(stage, state, states[:place])
                    outcomes.append(perform(self.workshop.job(stage.name, label, inputs, depends_on)))
                    state.take(stage, outcomes[-1].result)
        return outcomes

    def reads(self) -> Iterator[Product]:
        for stage in self._stages():
            for need in (*stage.needs, *stage.needs_earlier):
                yield need, "" if need in self.field.results else self.label
            for planned in (state.planned for state in self.states):
                yield from ((FILE, log.file) for log in planned.logs if stage.reads_logs)
                yield from ((FILE, part.file) for kind in stage.tables for part in planned.tables[kind])

    def gives(self) -> Iterable[Product]:
        return [(stage.name, self.label) for stage in self._stages()]

    def _stages(self) -> list[WellStage]:
        stages = map(self.workshop.stage_named, self.stage_names)
        return [stage for stage in stages if any(self.field.is_on(stage, state) for state in self.states)]


@dataclass(frozen=True)
class FieldPass(Pass):
    """One field stage. It stays in the process that runs the field."""

    job: Job
    label: str  # the stage's name
    reads_run: bool  # and so everything before it

    def run(self, perform: Perform) -> list[Outcome]:
        return [perform(self.job)]

    def reads(self) -> Iterator[Product]:
        inputs: FieldInputs = self.job.inputs
        yield from ((name, "") for name, result in inputs.upstream.items() if result)
        yield from ((FILE, part.file) for parts in inputs.tables.values() for part in parts)
        for well in inputs.well_inputs:
            yield from ((name, well.logging_run.well) for name, result in well.upstream.items() if result)

    def gives(self) -> Iterable[Product]:
        return [(self.label, "")]
