"""Point Prefect at a server for the length of a command: the user's if they have one, or else ours."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

from wellsat.flows.server import local_server, user_server
from wellsat.flows.server.home import Address, Home

_NO_PROXY = ("NO_PROXY", "no_proxy")


@dataclass(frozen=True)
class Connection:
    home: Home
    api_url: str
    ours: Address | None

    def is_booting(self) -> bool:
        return self.ours is not None and not local_server.answers(self.ours, patience=0.05)

    @contextmanager
    def ready(self) -> Iterator[None]:
        """Wait for the server. Do slow imports before this, while it boots."""
        from prefect.context import SettingsContext, get_settings_context
        from prefect.settings import Settings

        from wellsat.flows.run_states import mark_crashed
        from wellsat.flows.server.delivery import delivering

        # Read afresh, in case Prefect was imported before the environment named the server.
        with SettingsContext(profile=get_settings_context().profile, settings=Settings()):
            if self.ours:
                local_server.wait_until_ready(self.home, self.ours)
            else:
                user_server.require_answer(self.api_url)
            mark_crashed(self.home, self.ours)
            with delivering():
                yield

    def ui_url(self) -> str:
        if self.ours:
            return self.ours.ui_url
        from prefect.settings import get_current_settings

        return user_server.without_password(get_current_settings().ui_url or self.api_url)


@contextmanager
def connect(port: int | None = None) -> Iterator[Connection]:
    """Enter this before Prefect is imported, which is when it reads its settings.

    Prefect's log goes to the UI, and not to the terminal.
    """
    home = Home.of_user()
    levels = {
        "PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL": "CRITICAL",
        "PREFECT_INTERNAL_LOGGING_LEVEL": "CRITICAL",
    }
    with _environment({name: os.environ.get(name, level) for name, level in levels.items()}):
        if url := user_server.configured_api_url():
            with _environment(_proxy_settings(url)):
                yield Connection(home, url, None)
            return
        with local_server.leased_server(home, port) as address, _environment(_client_settings(home, address)):
            yield Connection(home, f"{address.ui_url}/api", address)


def _client_settings(home: Home, address: Address) -> dict[str, str | None]:
    return {
        "PREFECT_HOME": str(home.prefect),
        "PREFECT_PROFILE": None,
        "PREFECT_API_KEY": None,
        "PREFECT_API_AUTH_STRING": address.secret or None,
        "PREFECT_API_URL": f"{address.ui_url}/api",
        # Enough for a busy SQLite; with the default, each call to a server that has died takes a minute.
        "PREFECT_CLIENT_MAX_RETRIES": os.environ.get("PREFECT_CLIENT_MAX_RETRIES", "2"),
        **_proxy_settings(address.ui_url),
    }


def _proxy_settings(url: str) -> dict[str, str | None]:
    """httpx parses every proxy setting, even for loopback, and fails on SOCKS and on "[::1]"."""
    if user_server.is_loopback(url):
        return dict.fromkeys(_NO_PROXY, "*")
    return {
        name: re.sub(r"\[([^]]*)\](:\d+)?", r"\1", os.environ[name])
        for name in _NO_PROXY
        if name in os.environ
    }


@contextmanager
def _environment(changes: Mapping[str, str | None]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in changes}
    _set(changes)
    try:
        yield
    finally:
        _set(before)


def _set(values: Mapping[str, str | None]) -> None:
    for name, value in values.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value
