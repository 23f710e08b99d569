"""One run's line to its store and its runner, with a count of what was computed and what was cached."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from wellsat.pipeline.inputs import Failure
from wellsat.pipeline.jobs import Job, Outcome, Runner, Waiting
from wellsat.pipeline.progress import Progress
from wellsat.pipeline.store import Entry, Store, digest
from wellsat.pipeline.versions import code_digest


@dataclass
class Session:
    store: Store
    runner: Runner
    progress: Progress
    head_start: Mapping[str, Outcome] = field(default_factory=dict)
    counts: dict[str, Counter[str]] = field(default_factory=dict)
    entries: list[Entry] = field(default_factory=list)

    def job(self, stage: str, label: str, inputs: Any, depends_on: Any, file: str = "") -> Job:
        key = digest(stage, code_digest(), depends_on)
        return Job(stage, key, label, self.store, inputs, file, self.head_start.get(key))

    def run(
        self, stage: str, jobs: Sequence[Job], meanwhile: Callable[[], None] = lambda: None
    ) -> list[Entry | Failure]:
        """`meanwhile` is called once: while workers have the jobs if they do, and otherwise afterwards."""
        unique, once = {job.key: job for job in jobs}, cache(meanwhile)
        outcomes = self._outcomes(stage, list(unique.values()), once) if unique else []
        once()
        results = {key: outcome.result for key, outcome in zip(unique, outcomes, strict=True)}
        return [results[job.key] for job in jobs]

    def _outcomes(self, stage: str, jobs: Sequence[Job], meanwhile: Callable[[], None]) -> list[Outcome]:
        # Progress is told of one stage at a time, and not of those that run beside it.
        progress, self.progress = self.progress, Progress()
        try:
            progress.start(stage, len(jobs))
            outcomes = self.runner.run(stage, jobs, Waiting(progress.advance, meanwhile))
        finally:
            self.progress = progress
        counts = self.counts.setdefault(stage, Counter(computed=0, cached=0, failed=0))
        counts.update("failed" if o.failure else "cached" if o.cached else "computed" for o in outcomes)
        self.entries += [outcome.result for outcome in outcomes if isinstance(outcome.result, Entry)]
        return outcomes
