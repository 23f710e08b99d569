"""Starts the runs that fall due, one at a time, each in a process of its own.

Prefect's own runner serves only the deployments that it has made, and cancels a run that has its results.
"""

import multiprocessing
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from typing import NoReturn
from uuid import UUID

import httpx
from prefect.client.orchestration import SyncPrefectClient, get_client
from prefect.client.schemas.responses import SetStateStatus
from prefect.exceptions import ObjectNotFound
from prefect.settings import get_current_settings
from prefect.states import Cancelled, Crashed, Pending

from wellsat.engine.workers import ctrl_c_blocked
from wellsat.flows.deployments import runs_due
from wellsat.flows.run import run_served
from wellsat.flows.run_states import mark_crashed
from wellsat.flows.server import local_server
from wellsat.flows.server.connection import Connection
from wellsat.flows.server.home import ServerError
from wellsat.flows.server.user_server import without_password

TIME = "%Y-%m-%d %H:%M:%S %Z"
_POLL_SECONDS = 2
_OUTAGE_SECONDS = 300
_STOP_SECONDS = 60


def serve(connection: Connection, schedule: UUID | None, say: Callable[[str], None]) -> NoReturn:
    """Until interrupted. Says how each run has ended."""
    poll = _POLL_SECONDS if connection.ours else get_current_settings().runner.poll_frequency
    answered = time.monotonic()
    with get_client(sync_client=True) as client:
        while True:
            try:
                mark_crashed(connection.home, None)
                for run in runs_due(client, connection.home, schedule)[:1]:
                    with suppress(ObjectNotFound):  # deleted in the UI
                        # Of several commands that ask, the server lets one have the run.
                        if client.set_flow_run_state(run.id, Pending()).status == SetStateStatus.ACCEPT:
                            _see_through(client, run.id, run.parameters, poll, say)
                answered = time.monotonic()
            except httpx.HTTPError as error:
                _require_hope(connection, time.monotonic() - answered, error)
            time.sleep(poll)


def _see_through(
    client: SyncPrefectClient,
    run: UUID,
    parameters: dict[str, object],
    poll: float,
    say: Callable[[str], None],
) -> None:
    spawn = multiprocessing.get_context("spawn")
    finishing, child_end = spawn.Pipe(duplex=False)
    process = spawn.Process(target=run_served, args=(run, parameters, child_end))
    with ctrl_c_blocked():
        process.start()
    try:
        while process.is_alive() and not _is_cancelled(client, run):
            process.join(poll)
    finally:
        stopped = process.is_alive()
        if stopped and not finishing.poll():
            process.terminate()
        process.join(_STOP_SECONDS)
        process.kill()
        with suppress(httpx.HTTPError):
            state = client.read_flow_run(run).state
            if not (state and (state.is_completed() or state.is_failed())):
                cause = "It was stopped." if stopped else f"Its process ended with status {process.exitcode}."
                state = (Cancelled if stopped else Crashed)(message=f"{cause} Earlier results are whole.")
                client.set_flow_run_state(run, state, force=True)
            say(f"{datetime.now().astimezone():{TIME}}  {state.name}: {state.message}")


def _is_cancelled(client: SyncPrefectClient, run: UUID) -> bool:
    try:
        state = client.read_flow_run(run).state
    except httpx.HTTPError:
        return False  # a run carries on without its server
    return state is not None and (state.is_cancelling() or state.is_cancelled())


def _require_hope(connection: Connection, silent_seconds: float, error: httpx.HTTPError) -> None:
    if connection.ours and not local_server.is_alive(connection.ours):
        raise ServerError(f"The local Prefect server has stopped. Its log is {connection.home.server_log}.")
    if silent_seconds > _OUTAGE_SECONDS:
        raise ServerError(
            f"The Prefect server at {without_password(connection.api_url)} has not answered for "
            f"{_OUTAGE_SECONDS} s ({type(error).__name__}). Check it, and start this command again."
        )
