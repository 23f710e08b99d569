"""The one task: a stage for a batch of wells. Caching, retries and failure are per well, inside it."""

import logging
import re
import threading
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from prefect import Task, get_run_logger, task
from prefect.cache_policies import NO_CACHE
from prefect.client.schemas.objects import State
from prefect.states import Cancelled, Completed, Failed

from wellsat.engine.jobs import CannotWrite, Job, Outcome, run_jobs
from wellsat.engine.store import Entry

_MOST_WARNINGS = 20
_LONGEST_MESSAGE = 1000
_one_at_a_time = threading.Lock()

# Prefect logs the ending of every task, which for ours only repeats its state and buries what matters.
_OUR_ENDING = re.compile(r"(Finished in|Task run failed with) state.{,25}['\"]\d+ (computed|cached|failed)")
logging.getLogger("prefect.task_runs").addFilter(lambda record: not _OUR_ENDING.match(record.getMessage()))

Compute = Callable[[Sequence[Job]], list[Outcome]]


class Stopped(Exception):
    """The run is ending, and its workers have gone."""


def compute_here(jobs: Sequence[Job]) -> list[Outcome]:
    # A Dask worker may have several threads, and the log readers keep global state.
    with _one_at_a_time:
        return run_jobs(jobs)


class Batch:
    """No dataclass, nor is `Done`: Prefect would search every field of one for futures."""

    def __init__(self, jobs: Sequence[Job], compute: Compute = compute_here) -> None:
        self.jobs = jobs
        self.compute = compute
        self.stage = jobs[0].stage
        others = f" to {jobs[-1].label} ({len(jobs)})" if len(jobs) > 1 else ""
        self.name = f"{self.stage}: {jobs[0].label}{others}"


class Done:
    def __init__(self, outcomes: list[Outcome] | CannotWrite) -> None:
        self.outcomes = outcomes


def run_batch(batch: Batch) -> State[Any]:
    try:
        outcomes = batch.compute(batch.jobs)
    except Stopped:
        return Cancelled(message="The run was stopped.")
    except CannotWrite as error:
        return Failed(message=str(error), data=Done(error))
    _log(batch.jobs, outcomes)
    counts = Counter("failed" if o.failure else "cached" if o.cached else "computed" for o in outcomes)
    message = ", ".join(f"{count} {kind}" for kind, count in counts.items())
    if failures := [outcome.failure.message for outcome in outcomes if outcome.failure]:
        return Failed(message=f"{message}. {' '.join(failures)}"[:_LONGEST_MESSAGE], data=Done(outcomes))
    return Completed(
        name="Completed" if counts["computed"] else "Cached", message=message, data=Done(outcomes)
    )


@cache
def stage_task(stage: str) -> Task[[Batch], Any]:
    # Prefect's own cache cannot see that a helper or an input file has changed: our store decides.
    # The run's name is a template, so that braces in a well's name are not taken for one.
    declare = task(name=stage, task_run_name="{batch.name}", cache_policy=NO_CACHE, persist_result=False)
    return declare(run_batch)


def outcomes_of(state: State[Any]) -> list[Outcome]:
    done: Any = state.result(raise_on_failure=False)
    result = done.outcomes if isinstance(done, Done) else done
    if isinstance(result, BaseException):
        raise result
    return result


def _log(jobs: Sequence[Job], outcomes: Sequence[Outcome]) -> None:
    logger = get_run_logger()
    warnings = []
    for job, outcome in zip(jobs, outcomes, strict=True):
        if outcome.retries:
            logger.warning("%s: tried %d more times after I/O errors", job.label, outcome.retries)
        if not isinstance(outcome.result, Entry):
            logger.error("%s", f"{outcome.result.message}\n{outcome.result.traceback}".strip())
        elif not outcome.cached:
            warnings += [
                f"{job.label}: {f'{found.curve}: ' if found.curve else ''}{found.message} ({found.action})"
                for found in outcome.result.findings
                if found.severity != "info"
            ]
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"... and {len(warnings) - _MOST_WARNINGS} more in qc.csv"]
    if warnings:
        logger.warning("%s", "\n".join(warnings))
