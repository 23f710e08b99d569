"""One run's line to its store and its runner, with a tally of what was computed, and in how long."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from wellsat.engine.inputs import Failure
from wellsat.engine.jobs import Outcomes, Pass, Runner
from wellsat.engine.passes import FilePass, Workshop
from wellsat.engine.progress import Progress
from wellsat.engine.sources import SourceIndex
from wellsat.engine.store import Entry, digest

INGEST_STEP = "ingest"


@dataclass
class Session:
    workshop: Workshop
    index: SourceIndex
    runner: Runner
    progress: Progress
    counts: dict[str, Counter[str]] = field(default_factory=dict)  # by stage
    seconds: dict[str, float] = field(default_factory=lambda: defaultdict(float))  # by stage
    entries: list[Entry] = field(default_factory=list)

    def read(
        self, stage: str, wanted: Sequence[tuple[str, dict[str, Any]]], named_in: Sequence[str] = ()
    ) -> list[Entry | Failure]:
        """Has each file read with its options. `named_in` are the files that said to read these."""
        opened = self.index.open(name for name, _ in wanted)
        requests = [digest(request) for request in wanted]
        passes = {
            request: FilePass(self.workshop, stage, self.index.folder, name, options, opened[name], named_in)
            for request, (name, options) in zip(requests, wanted, strict=True)
        }
        outcomes = [outcome for (outcome,) in self.run(INGEST_STEP, list(passes.values()))]
        self.index.sources |= {outcome.label: outcome.source for outcome in outcomes if outcome.source}
        by_request = dict(zip(passes, outcomes, strict=True))
        return [by_request[request].result for request in requests]

    def run(self, step: str, passes: Sequence[Pass]) -> Outcomes:
        if not passes:
            return []
        self.progress.start(step, len(passes))
        outcomes = self.runner.run(step, passes, self.progress.advance)
        for outcome in (outcome for of_pass in outcomes for outcome in of_pass):
            self.counts.setdefault(outcome.stage, Counter(computed=0, cached=0, failed=0))[outcome.kind] += 1
            self.seconds[outcome.stage] += outcome.seconds
            if isinstance(outcome.result, Entry):
                self.entries.append(outcome.result)
        return outcomes
