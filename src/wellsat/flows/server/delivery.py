"""Logs, events and task runs go to the server in the background. This sees the last of them off."""

from collections.abc import Iterator
from contextlib import contextmanager

from prefect import get_client
from prefect.events.worker import EventsWorker
from prefect.logging.handlers import APILogWorker
from prefect.settings import PREFECT_CLIENT_MAX_RETRIES, temporary_settings

from wellsat.flows.signals import undelivered

_PATIENCE_SECONDS = 20


@contextmanager
def delivering() -> Iterator[None]:
    try:
        yield
    finally:
        patience = _PATIENCE_SECONDS if _server_answers() else 0
        for sender in (APILogWorker, EventsWorker):
            _, still_sending = sender.drain_all(timeout=patience)  # type: ignore[misc]
            if still_sending:
                undelivered.set()


def _server_answers() -> bool:
    with temporary_settings({PREFECT_CLIENT_MAX_RETRIES: 0}), get_client(sync_client=True) as client:
        return client.api_healthcheck() is None
