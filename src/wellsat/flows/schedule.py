"""Serves a field as a Prefect deployment."""

import asyncio
import hashlib
import os
from collections.abc import Callable
from datetime import datetime
from pathlib import Path
from typing import Any

from wellsat.flows.server.connection import connect
from wellsat.flows.server.home import ServerError
from wellsat.flows.server.user_server import without_password
from wellsat.flows.signals import exit_on_sigterm
from wellsat.flows.escaping import slug
from wellsat.petrolib.errors import WellsatError

_TIME = "%Y-%m-%d %H:%M:%S %Z"


class WrongSchedule(WellsatError):
    exit_status = 2


def serve_field(
    field_file: Path,
    out: Path,
    *,
    cron: str,
    timezone: str,
    workers: int | None,
    dask: str | None,
    say: Callable[[str], None],
) -> None:
    """Blocks until interrupted, and then pauses the schedule."""
    field_file, out = field_file.absolute(), out.absolute()
    with exit_on_sigterm(), connect(console_level="ERROR") as connection:
        from wellsat.settings.field_file import load_field_file

        field = load_field_file(field_file).field
        first = first_run(cron, timezone)
        import httpx
        from prefect.schedules import Cron

        from wellsat.flows.field import field_flow
        from wellsat.flows.run_states import drop_missed_runs

        # One field with two results folders is two deployments.
        name = f"{slug(field.name)}-{hashlib.sha256(os.fsencode(out)).hexdigest()[:6]}"
        with connection.ready():
            drop_missed_runs(field_flow.name, name)
            say(f"Serving {field.name} as {field_flow.name}/{name}; the first run is at {first:{_TIME}}.")
            say(f"Results: {out}\nPrefect UI: {connection.ui_url()}\nPress Ctrl-C to stop.")
            try:
                field_flow.with_options(on_completion=[print_ending], on_failure=[print_ending]).serve(
                    name,
                    schedule=Cron(cron, timezone=timezone, active=True),  # our last stop paused it
                    parameters={
                        "field_file": str(field_file),
                        "out": str(out),
                        "workers": workers,
                        "dask": dask,
                    },
                    limit=1,
                    print_starting_message=False,
                )
            except* (httpx.HTTPError, RuntimeError) as errors:
                server = without_password(connection.api_url)
                cause = f"The schedule on the Prefect server at {server} has stopped ({errors.exceptions[0]})"
                raise ServerError(f"{cause}. Check the server, and start it again.") from errors


def first_run(cron: str, timezone: str) -> datetime:
    """As the server will work it out."""
    from prefect.server.schemas.schedules import CronSchedule

    try:
        CronSchedule(cron="0 2 * * *", timezone=timezone)
    except ValueError:
        raise WrongSchedule(f'--timezone "{timezone}" is unknown. Give a name such as Europe/Oslo.') from None
    try:
        return asyncio.run(CronSchedule(cron=cron, timezone=timezone).get_dates(n=1))[0]
    except (ValueError, IndexError):
        raise WrongSchedule(
            f'--cron "{cron}" names no time to come. Give minute, hour, day, month and weekday, in quotes: '
            '"0 2 * * *" is 02:00 every day.'
        ) from None


def print_ending(flow: Any, flow_run: Any, state: Any) -> None:
    """Runs in the scheduled run's own process, which shares the terminal."""
    print(f"{datetime.now().astimezone():{_TIME}}  {state.name}: {state.message}", flush=True)
