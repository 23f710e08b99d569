"""Keeps the Prefect UI up."""

import time
from collections.abc import Callable

from wellsat.flows.server import local_server
from wellsat.flows.server.connection import connect
from wellsat.flows.server.home import ServerError
from wellsat.flows.signals import exit_on_sigterm

_CHECK_SECONDS = 5


def show_ui(port: int | None, announce: Callable[[str, list[str]], None]) -> None:
    """Announces the address, with notes for the user. If the server is ours, holds it until interrupted."""
    with exit_on_sigterm(), connect(port) as connection, connection.ready():
        from wellsat.flows.run_states import mark_crashed

        if (ours := connection.ours) is None:
            announce(connection.ui_url(), ["That is your own Prefect server, so there is nothing to start."])
            return
        notes = (
            [f"Port {port} is taken, or the server was already up."] if port not in (None, ours.port) else []
        )
        announce(connection.ui_url(), [*notes, "Press Ctrl-C to stop."])
        while True:
            time.sleep(_CHECK_SECONDS)
            if not local_server.is_alive(ours):
                raise ServerError(
                    f"The local Prefect server has stopped. Its log is {connection.home.server_log}."
                )
            mark_crashed(connection.home, None)
