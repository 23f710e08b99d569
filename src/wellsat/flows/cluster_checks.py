"""What runs on a Dask cluster before any task does. Imports no Prefect: that is the point of it."""

from pathlib import Path
from urllib.parse import urlsplit

from distributed import WorkerPlugin

from wellsat.flows import switch_off_telemetry
from wellsat.flows.server.user_server import is_loopback


class NoTelemetry(WorkerPlugin):
    """A plugin, so that it also reaches workers that join or restart later."""

    name = "wellsat-no-telemetry"
    idempotent = True

    def setup(self, worker: object) -> None:
        switch_off_telemetry()


def fault_of_worker(code: str, shared: list[str], api_url: str) -> str:
    """Why this worker cannot take part, or nothing."""
    import socket

    from wellsat.engine.versions import code_digest

    if code_digest() != code:
        return "has another version of wellsat, Python or a library. Install the same ones, and restart it"
    for path in shared:
        if not Path(path).exists():
            return f"cannot see {path}. The field and --out must be on a shared folder, at the same path"
    api = urlsplit(api_url)
    if is_loopback(api_url):
        try:
            socket.create_connection((api.hostname, api.port or 80), timeout=10).close()
        except OSError:
            return "cannot reach this machine's Prefect server. Set PREFECT_API_URL to a server that it can"
    return ""
