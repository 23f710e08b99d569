"""Logs, events and task runs go to the server in the background. This sees the last of them off."""

from collections.abc import Iterator
from contextlib import contextmanager

from prefect.events import Event
from prefect.events.clients import PrefectEventsClient
from prefect.events.worker import EventsWorker, emit_events_to_cloud
from prefect.logging.handlers import APILogWorker

_PATIENCE_SECONDS = 20


class _EventsClient(PrefectEventsClient):
    """Prefect would hold up the process's exit to try each event for 7 s on a server that has gone."""

    ending = False
    _last_failed = False

    async def emit(self, event: Event) -> None:
        if not (self._last_failed and self.ending):
            self._last_failed = True
            await super().emit(event)
            self._last_failed = False


@contextmanager
def delivering() -> Iterator[None]:
    _EventsClient.ending = False
    if not emit_events_to_cloud():
        EventsWorker.set_client_override(_EventsClient)
    try:
        yield
    finally:
        _EventsClient.ending = True
        APILogWorker.drain_all(timeout=_PATIENCE_SECONDS)
        EventsWorker.drain_all(timeout=_PATIENCE_SECONDS)
        EventsWorker.set_client_override(None)
