"""Gathers from the stages' entries what a run publishes."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from wellsat.petrolib.findings import Finding
from wellsat.pipeline.execution import Execution
from wellsat.pipeline.inputs import Record, RunSoFar
from wellsat.pipeline.store import PUBLISHED, Entry, digest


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


def has_news(execution: Execution, stage: str) -> bool:
    """Whether a well stage gave more than finished files: a failure, a finding or a table."""
    entries = [state.entries[stage] for state in execution.records if stage in state.entries]
    return stage in execution.stage_failures or any(each.findings or each.table_names() for each in entries)


def _entries(execution: Execution) -> Iterator[tuple[Record | None, Entry]]:
    for state in execution.records:
        for entry in state.entries.values():
            yield state.planned.record, entry
    for result in execution.field_results.values():
        if isinstance(result, Entry):
            yield None, result
