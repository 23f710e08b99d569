"""Tries a request again inside our server when SQLite is busy.

Prefect answers 503 if a write meets another, and its client then sleeps for 2 s, far longer than the
other write takes.
"""

import asyncio
from http import HTTPStatus

from starlette.types import ASGIApp, Message, Receive, Scope, Send

TRIES = 40
PAUSE_SECONDS = 0.05


class RetryWhenBusy:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        request = [await receive()]
        while request[-1].get("more_body"):
            request.append(await receive())
        for remaining in reversed(range(TRIES)):
            attempt = _Attempt(request, receive, send, last=not remaining)
            try:
                await self._app(dict(scope), attempt.receive, attempt.send)
            except Exception:
                # Starlette raises an error again once it has answered it.
                if not attempt.withheld:
                    raise
            if not attempt.withheld:
                return
            await asyncio.sleep(PAUSE_SECONDS)


class _Attempt:
    """Replays the request, and keeps a 503 from the client unless this is the last try."""

    def __init__(self, request: list[Message], receive: Receive, send: Send, last: bool) -> None:
        self._unread, self._receive, self._send, self._last = list(request), receive, send, last
        self.withheld = False

    async def receive(self) -> Message:
        return self._unread.pop(0) if self._unread else await self._receive()

    async def send(self, message: Message) -> None:
        self.withheld |= message.get("status") == HTTPStatus.SERVICE_UNAVAILABLE and not self._last
        if not self.withheld:
            await self._send(message)
