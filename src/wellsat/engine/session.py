"""One run's line to its store and its runner, with a count of what was computed and what was cached."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from wellsat.engine.inputs import Failure
from wellsat.engine.jobs import Compute, Job, Outcome, Runner
from wellsat.engine.progress import Progress
from wellsat.engine.store import Entry, Store, digest
from wellsat.engine.versions import code_digest


@dataclass
class Session:
    store: Store
    compute: Compute
    runner: Runner
    progress: Progress
    counts: dict[str, Counter[str]] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)

    def job(self, stage: str, label: str, inputs: Any, depends_on: Any, file: str = "") -> Job:
        key = digest(stage, code_digest(), depends_on)
        return Job(stage, key, label, self.store, self.compute, inputs, file)

    def run(self, stage: str, jobs: Sequence[Job]) -> list[Entry | Failure]:
        unique = {job.key: job for job in jobs}
        outcomes = self._outcomes(stage, list(unique.values())) if unique else []
        results = {key: outcome.result for key, outcome in zip(unique, outcomes, strict=True)}
        return [results[job.key] for job in jobs]

    def _outcomes(self, stage: str, jobs: Sequence[Job]) -> list[Outcome]:
        self.progress.start(stage, len(jobs))
        outcomes = self.runner.run(stage, jobs, self.progress.advance)
        counts = self.counts.setdefault(stage, Counter(computed=0, cached=0, failed=0))
        counts.update("failed" if o.failure else "cached" if o.cached else "computed" for o in outcomes)
        self.entries += [outcome.result for outcome in outcomes if isinstance(outcome.result, Entry)]
        return outcomes
