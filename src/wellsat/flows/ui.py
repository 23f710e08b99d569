"""Keeps the Prefect UI up, and serves the retries that are asked for in it."""

from collections.abc import Callable

from wellsat.flows.server.connection import connect
from wellsat.flows.server.login import login_link, write_opener
from wellsat.flows.signals import exit_on_sigterm


def show_ui(port: int | None, say: Callable[[str], None], browse: Callable[[str], None]) -> None:
    """Until interrupted."""
    with exit_on_sigterm(), connect(port) as connection:
        from wellsat.flows.serving import serve

        with connection.ready():
            say(f"Prefect UI: {connection.ui_url()}")
            if ours := connection.ours:
                say(f"Log in with this link, which is for you alone: {login_link(ours)}")
                if port not in (None, ours.port):
                    say(f"Port {port} is taken, or the server was already up.")
            else:
                say("That is your own Prefect server. This command serves the retries of your runs.")
            say("Press Ctrl-C to stop.")
            browse(write_opener(connection.home, ours).as_uri() if ours else connection.ui_url())
            serve(connection, None, say)
