"""Serves a field as a Prefect deployment."""

import asyncio
import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from wellsat.flows.escaping import slug
from wellsat.flows.run import flow_parameters
from wellsat.flows.server.connection import connect
from wellsat.flows.server.home import ServerError
from wellsat.flows.server.user_server import without_password
from wellsat.flows.signals import exit_on_sigterm
from wellsat.petrolib.errors import WellsatError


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
    parameters = flow_parameters(field_file, out, workers, dask)
    with exit_on_sigterm(), connect() as connection:
        from wellsat.settings.field_file import load_field_file

        field = load_field_file(field_file).field
        first = first_run(cron, timezone)
        import httpx
        from prefect import get_client
        from prefect.client.schemas.schedules import CronSchedule
        from prefect.exceptions import ObjectNotFound

        from wellsat.flows.deployments import deploy_schedule
        from wellsat.flows.serving import TIME, serve

        # One field with two results folders is two deployments.
        name = f"{slug(field.name)}-{hashlib.sha256(os.fsencode(parameters['out'])).hexdigest()[:6]}"
        with connection.ready(), get_client(sync_client=True) as client:
            try:
                clock = CronSchedule(cron=cron, timezone=timezone)
                deployment = deploy_schedule(client, connection.home, name, clock, parameters)
            except (httpx.HTTPError, OSError) as error:
                cause = str(error).partition("\n")[0]
                server = without_password(connection.api_url)
                raise ServerError(f"The schedule could not be made on {server}: {cause}") from error
            try:
                say(f"Serving {field.name} as wellsat/{name}; the first run is at {first:{TIME}}.")
                # This often goes to a log that others can read, so it leaves out the login link.
                login = " (`wellsat ui` logs you in)" if connection.ours else ""
                say(f"Results: {parameters['out']}\nPrefect UI: {connection.ui_url()}{login}")
                say("Press Ctrl-C to stop.")
                serve(connection, deployment, say)
            finally:
                with suppress(httpx.HTTPError, ObjectNotFound):
                    client.pause_deployment(deployment)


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
