"""One run's line to its store and its runner, with a count of what was computed and what was cached."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from wellsat.pipeline.inputs import Failure
from wellsat.pipeline.jobs import Job, Runner
from wellsat.pipeline.progress import Progress
from wellsat.pipeline.store import Entry, Store, digest
from wellsat.pipeline.versions import code_digest


@dataclass
class Session:
    store: Store
    runner: Runner
    progress: Progress
    counts: dict[str, Counter[str]] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)

    def job(self, stage: str, label: str, inputs: Any, depends_on: Any, file: str = "") -> Job:
        return Job(stage, digest(stage, code_digest(), depends_on), label, self.store, inputs, file)

    def run(self, stage: str, jobs: Sequence[Job]) -> list[Entry | Failure]:
        unique = {job.key: job for job in jobs}
        if not unique:
            return []
        self.progress.start(stage, len(unique))
        outcomes = self.runner.run(stage, list(unique.values()), self.progress.advance)
        counts = self.counts.setdefault(stage, Counter(computed=0, cached=0, failed=0))
        counts.update("failed" if o.failure else "cached" if o.cached else "computed" for o in outcomes)
        self.entries += [outcome.result for outcome in outcomes if isinstance(outcome.result, Entry)]
        results = {key: outcome.result for key, outcome in zip(unique, outcomes, strict=True)}
        return [results[job.key] for job in jobs]
