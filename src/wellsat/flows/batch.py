"""The one task: a step for a batch of wells. Each well is cached, tried again and failed on its own."""

import logging
import re
import threading
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import Any
from uuid import UUID

from prefect import Task, get_run_logger, task
from prefect.cache_policies import NO_CACHE
from prefect.client.schemas.objects import State, StateDetails
from prefect.runtime import task_run
from prefect.states import Cancelled, Completed, Failed

from wellsat.engine.jobs import CannotWrite, Compute, Outcome, Outcomes, Pass, Tries, run_passes
from wellsat.engine.retry import DELAYS
from wellsat.engine.store import Entry

_MOST_WARNINGS = 20
_LONGEST_MESSAGE = 1000
_one_at_a_time = threading.Lock()

# Prefect logs the ending of every task, which for ours only repeats its state and buries what matters.
_OUR_ENDING = re.compile(r"(Finished in|Task run failed with) state.{,25}['\"]\d+ (computed|cached|failed)")
logging.getLogger("prefect.task_runs").addFilter(lambda record: not _OUR_ENDING.match(record.getMessage()))


class Stopped(Exception):
    """The run is ending, and its workers have gone."""


def compute_here(passes: Sequence[Pass]) -> Outcomes:
    # A Dask worker may have several threads, and the log readers keep global state.
    with _one_at_a_time:
        return run_passes(passes)


class Batch:
    """No dataclass, nor is `Done`: Prefect would search every field of one for futures."""

    def __init__(
        self,
        step: str,
        name: str,
        passes: Sequence[Pass],
        parents: Sequence[UUID],
        compute: Compute = compute_here,
    ) -> None:
        self.step, self.name, self.passes, self.parents, self.compute = step, name, passes, parents, compute
        self.tries = Tries(passes)

    def upstream(self) -> list[Any]:
        """Stand-ins for the parents, which have ended. One failed well in them must not hold up the rest."""
        return [Completed(data=True, state_details=StateDetails(task_run_id=each)) for each in self.parents]


class Done:
    def __init__(self, outcomes: Outcomes | CannotWrite, worth_retrying: bool = False) -> None:
        self.outcomes = outcomes
        self.worth_retrying = worth_retrying


def run_batch(batch: Batch) -> State[Any]:
    try:
        batch.tries.attempt(batch.compute)
    except Stopped:
        return Cancelled(message="The run was stopped.")
    except CannotWrite as error:
        return Failed(message=str(error), data=Done(error))
    retries = task_run.get_run_count() - 1
    done = Done(batch.tries.outcomes, worth_retrying=bool(batch.tries.due) and retries < len(DELAYS))
    outcomes = [outcome for of_pass in batch.tries.outcomes for outcome in of_pass]
    failures = [outcome.failure for outcome in outcomes if outcome.failure]
    if done.worth_retrying:
        files = ", ".join(dict.fromkeys(failure.file for failure in failures if failure.io_error))
        get_run_logger().warning("I/O error on %s; trying again in %s s", files, DELAYS[retries])
    else:
        _log(outcomes)
    counts = Counter(outcome.kind for outcome in outcomes)
    message = ", ".join(f"{count} {kind}" for kind, count in counts.items())
    if retries:
        message += f" (after {retries} {'retry' if retries == 1 else 'retries'})"
    if failures:
        causes = " ".join(failure.message for failure in failures)
        return Failed(message=f"{message}. {causes}"[:_LONGEST_MESSAGE], data=done)
    return Completed(name="Completed" if counts["computed"] else "Cached", message=message, data=done)


def _met_an_io_error(task: Any, task_run: Any, state: State[Any]) -> bool:
    """Bad data would fail again."""
    return isinstance(state.data, Done) and state.data.worth_retrying


@cache
def step_task(step: str) -> Task[[Batch], Any]:
    declare = task(
        name=step,
        task_run_name="{batch.name}",  # a template, so that braces in a well's name are not taken for one
        retries=len(DELAYS),
        retry_delay_seconds=list(DELAYS),
        retry_condition_fn=_met_an_io_error,
        cache_policy=NO_CACHE,  # Prefect's cannot see that a helper or a file has changed: our store decides
        persist_result=False,
    )
    return declare(run_batch)


def outcomes_of(state: State[Any]) -> Outcomes:
    done: Any = state.result(raise_on_failure=False)
    result = done.outcomes if isinstance(done, Done) else done
    if isinstance(result, BaseException):
        raise result
    return result


def _log(outcomes: Sequence[Outcome]) -> None:
    logger = get_run_logger()
    warnings = []
    for outcome in outcomes:
        if outcome.rewrites:
            logger.warning("%s: stored after %d I/O errors", outcome.label, outcome.rewrites)
        if not isinstance(outcome.result, Entry):
            logger.error("%s", f"{outcome.result.message}\n{outcome.result.traceback}".strip())
        elif not outcome.cached:
            for found in (found for found in outcome.result.findings if found.severity != "info"):
                where = ": ".join(filter(None, (outcome.label, found.curve)))
                warnings.append(f"{where}: {found.message} ({found.action})")
    if len(warnings) > _MOST_WARNINGS:
        warnings[_MOST_WARNINGS:] = [f"... and {len(warnings) - _MOST_WARNINGS} more in qc.csv"]
    if warnings:
        logger.warning("%s", "\n".join(warnings))
