"""Start our own Prefect server on loopback, or join it if it is up. Imports no Prefect, so that the server
can boot while the command does."""

import os
import socket
import subprocess
import sys
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.client import HTTPConnection, HTTPException

import psutil
from filelock import FileLock

from wellsat.flows import NO_TELEMETRY
from wellsat.flows.server.home import LOOPBACK, Address, Home, ServerError, is_held

START_SECONDS = 300
STOP_SECONDS = 15


@contextmanager
def leased_server(home: Home, port: int | None = None) -> Iterator[Address]:
    """Keep the server alive for the block. It may still be booting: see `wait_until_ready`."""
    lease = FileLock(home.leases / f"{uuid.uuid4().hex}.lock")
    address = None
    try:
        try:
            home.create()
            with home.gate():
                lease.acquire()
                address = _running_server(home) or _start(home, port)
        except OSError as error:
            raise ServerError(
                f"The local Prefect server cannot use {home.folder}: {error.strerror or error}. "
                "Set WELLSAT_HOME to a folder that you can write to, or run with --no-server."
            ) from error
        yield address
    finally:
        lease.release()
        if address is not None:
            _see_off(home, address)


def wait_until_ready(home: Home, address: Address) -> None:
    deadline = time.monotonic() + START_SECONDS
    while not answers(address):
        if not is_alive(address):
            raise _failed(home, "stopped while starting")
        if time.monotonic() > deadline:
            raise _failed(home, f"has not answered for {START_SECONDS} s")
        time.sleep(0.05)


def is_alive(address: Address) -> bool:
    try:
        return psutil.Process(address.pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def _running_server(home: Home) -> Address | None:
    if not is_held(home.server_lock):
        return None
    address = home.read_address()
    if address is None:
        raise _failed(home, "is running, but its address has been deleted")
    if address.machine != socket.gethostname() and not _runs_here(home, address):
        raise ServerError(
            f"The Prefect server of {home.folder} is running on another machine, {address.machine}. "
            "Set WELLSAT_HOME to a folder on this one, or PREFECT_API_URL to a server that both can reach."
        )
    return address


def _runs_here(home: Home, address: Address) -> bool:
    """A Mac's name changes with its network, so another name need not be another machine."""
    try:
        return str(home.folder) in psutil.Process(address.pid).cmdline()
    except psutil.Error:
        return False


def _start(home: Home, port: int | None) -> Address:
    previous = home.read_address()
    if port is None:
        port = previous.port if previous else 0  # the same again, so that bookmarks keep working
    # The user's Prefect settings describe their own server and database, never ours.
    environment = {
        name: value
        for name, value in os.environ.items()
        if name in NO_TELEMETRY or not name.upper().startswith("PREFECT_")
    }
    with home.server_log.open("wb") as log:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "wellsat.flows.server.server_process", str(home.folder), str(port)],
            cwd=home.prefect,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            # Out of the terminal's reach, so that it outlives a Ctrl-C long enough to record it.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
    while (address := home.read_address()) is None or address == previous:
        if process.poll() is not None:
            raise _failed(home, "could not start")
        time.sleep(0.01)
    _children.append(process)
    return address


_children: list[subprocess.Popen[bytes]] = []


def answers(address: Address, patience: float = 2) -> bool:
    connection = HTTPConnection(LOOPBACK, address.port, timeout=patience)
    try:
        connection.request("GET", "/api/health")
        return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False
    finally:
        connection.close()


def _see_off(home: Home, address: Address) -> None:
    """Return once the server has gone, unless another command still needs it."""
    deadline = time.monotonic() + STOP_SECONDS
    with suppress(OSError):
        while is_alive(address) and time.monotonic() < deadline:
            with home.gate():
                if home.has_users():
                    return
            time.sleep(0.02)
    _children[:] = [child for child in _children if child.poll() is None]


def _failed(home: Home, what: str) -> ServerError:
    lines = home.server_log.read_text(encoding="utf-8", errors="replace").strip().splitlines()
    causes = [line for line in lines if "Error" in line] or lines
    cause = f" ({causes[-1].strip()[:200]})" if causes else ""
    return ServerError(
        f"The local Prefect server {what}{cause}. Its log is {home.server_log}. Run with --no-server, or "
        f"delete {home.prefect}, which holds only the UI's history and automations."
    )
