"""Logs the user in to our server's UI, whose password is the server's secret."""

from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any

from wellsat.flows.server.home import Address, Home, write_privately

_PATH = "/wellsat-login"
# The secret follows the "#", so it is in no request. This keeps it where the UI's own login form would.
_PAGE = """<!doctype html><title>wellsat</title><script>
if (location.hash) localStorage.setItem("prefect-password", btoa(location.hash.slice(1)));
location.replace("/");
</script>"""

App = Callable[[Any, Any, Any], Awaitable[None]]


def login_link(address: Address) -> str:
    # A server that wellsat 0.1.0 started has no secret.
    return f"{address.ui_url}{_PATH}#{address.secret}" if address.secret else address.ui_url


def write_opener(home: Home, address: Address) -> Path:
    """A page that leads to the link. Every account could read the link itself on a browser's command line."""
    path = home.folder / "login.html"
    write_privately(path, f'<!doctype html><meta http-equiv="refresh" content="0;url={login_link(address)}">')
    return path


def with_login_page(app: App) -> App:
    from starlette.responses import HTMLResponse

    async def serve(scope: Any, receive: Any, send: Any) -> None:
        is_login = scope["type"] == "http" and scope["path"] == _PATH
        await (HTMLResponse(_PAGE) if is_login else app)(scope, receive, send)

    return serve
