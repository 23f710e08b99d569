import asyncio

import httpx
import pytest
from starlette.applications import Starlette
from starlette.responses import Response
from starlette.routing import Route

from wellsat.flows.server import busy_retry


def post_to_server_that_fails(times, status):
    """The answer, and the bodies that the server saw. It fails as Prefect's does, through a handler."""
    bodies = []

    async def echo(request):
        bodies.append(await request.body())
        if len(bodies) <= times:
            raise OSError("database is locked")
        return Response(bodies[-1])

    async def chunks():
        yield b"flow "
        yield b"run"

    async def post():
        app = Starlette(
            routes=[Route("/", echo, methods=["POST"])],
            exception_handlers={Exception: lambda request, error: Response(status_code=status)},
        )
        transport = httpx.ASGITransport(busy_retry.RetryWhenBusy(app), raise_app_exceptions=False)
        async with httpx.AsyncClient(transport=transport) as client:
            return await client.post("http://127.0.0.1/", content=chunks())

    return asyncio.run(post()), bodies


def test_a_request_that_meets_a_busy_database_is_replayed_whole():
    answer, bodies = post_to_server_that_fails(2, 503)
    assert (answer.status_code, answer.content, bodies) == (200, b"flow run", [b"flow run"] * 3)


@pytest.mark.parametrize(("status", "tries"), [(503, busy_retry.TRIES), (500, 1)])
def test_a_lasting_or_other_fault_reaches_the_client(monkeypatch, status, tries):
    monkeypatch.setattr(busy_retry, "PAUSE_SECONDS", 0)
    answer, bodies = post_to_server_that_fails(1000, status)
    assert (answer.status_code, len(bodies)) == (status, tries)
