"""The process that is our Prefect server. It stops by itself once no command holds a lease on it.

Tying it to the death of its parent would not do: the command that started it may end while another needs it.
"""

import gc
import os
import secrets
import socket
import sys
import threading
import time
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING

from filelock import FileLock

from wellsat.flows.server.database import Database
from wellsat.flows.server.home import LOOPBACK, Address, Home, ServerError
from wellsat.flows.server.login import with_login_page

if TYPE_CHECKING:
    import uvicorn

GLANCE_SECONDS = 0.05
CHECK_SECONDS = 1
FLUSH_SECONDS = 5


def listen(port: int) -> socket.socket:
    """A socket on the port, or on any free one if that is taken. Never let go, so nobody can slip in."""
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError:
        return socket.create_server((LOOPBACK, 0))


def prefect_settings(home: Home, address: Address) -> dict[str, str]:
    return {
        "PREFECT_HOME": str(home.prefect),
        "PREFECT_API_URL": f"{address.ui_url}/api",
        # Other accounts on the machine can reach loopback, and whoever reaches the API can start flows.
        "PREFECT_SERVER_API_AUTH_STRING": address.secret,
        "PREFECT_API_AUTH_STRING": address.secret,
        "PREFECT_SERVER_API_HOST": LOOPBACK,
        "PREFECT_SERVER_API_PORT": str(address.port),
        # Relative, so that the UI also works through an SSH tunnel on another port.
        "PREFECT_SERVER_UI_API_URL": "/api",
        "PREFECT_SERVER_UI_STATIC_DIRECTORY": str(home.prefect / "ui"),
        # Prefect's default lets any web page open in the user's browser read the API.
        "PREFECT_SERVER_CORS_ALLOWED_ORIGINS": address.ui_url,
        # Written one by one, task runs cost the server five times as much.
        "PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER_BATCH_SIZE": "200",
        "PREFECT_SERVER_SERVICES_TASK_RUN_RECORDER_FLUSH_INTERVAL": "1",
        "PREFECT_SERVER_SERVICES_EVENT_PERSISTER_BATCH_SIZE": "200",
        # One of Prefect's libraries would otherwise generate type checks for itself at every start.
        "PY_KEY_VALUE_DISABLE_BEARTYPE": "true",
    }


class Watchdog(threading.Thread):
    """Ends this process when the last lease has gone."""

    def __init__(self, home: Home) -> None:
        super().__init__(daemon=True)
        self.home = home
        self.server: uvicorn.Server | None = None

    def run(self) -> None:
        while True:
            try:
                self._wait_for_a_change()
                with self.home.gate():
                    if not self.home.has_users():
                        self.stop()
            except ServerError:
                continue
            except OSError:  # the home folder has been deleted
                self.stop()

    def _wait_for_a_change(self) -> None:
        """A command that ends removes its lease, which is cheap to see. One that is killed leaves it."""
        for _ in range(round(CHECK_SECONDS / GLANCE_SECONDS)):
            time.sleep(GLANCE_SECONDS)
            if not any(self.home.leases.iterdir()):
                return

    def stop(self) -> None:
        """Never returns, so the gate stays shut until the process has gone."""
        if self.server is not None and self.server.started:
            self.server.should_exit = True
            time.sleep(FLUSH_SECONDS)
        os._exit(0)


def serve(listener: socket.socket, database: Database, watchdog: Watchdog) -> None:
    # Start-up makes objects that are all kept; looking for garbage among them takes a fifth of its time.
    gc.disable()
    import uvicorn
    from prefect.server.api.server import create_app

    class Server(uvicorn.Server):
        async def startup(self, sockets: list[socket.socket] | None = None) -> None:
            await super().startup(sockets)
            if self.started:
                database.migrated()
            gc.freeze()
            gc.enable()

    config = uvicorn.Config(with_login_page(create_app()), log_level="warning", timeout_graceful_shutdown=1)
    watchdog.server = Server(config)
    watchdog.server.run(sockets=[listener])


def main(folder: str, port: str) -> None:
    home = Home(Path(folder))
    with FileLock(home.server_lock):
        listener = listen(int(port))
        started, secret = datetime.now(UTC).isoformat(), secrets.token_urlsafe(24)
        address = Address(socket.gethostname(), listener.getsockname()[1], os.getpid(), started, secret)
        os.environ.update(prefect_settings(home, address))
        home.write_address(address)
        watchdog = Watchdog(home)
        watchdog.start()
        database = Database(home.prefect)
        os.environ.update(database.prepare())
        serve(listener, database, watchdog)
        os._exit(0)  # everything is written; unloading Prefect would take another second


if __name__ == "__main__":
    main(*sys.argv[1:])
