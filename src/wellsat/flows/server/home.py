"""wellsat's own folder, and the locks in it by which processes know of each other.

A process that needs something to last holds a lock on a file. The operating system frees the lock however
the process ends, so an unlocked file is proof of death, even after SIGKILL or a power cut.
"""

import json
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from pathlib import Path

from filelock import FileLock, Timeout

from wellsat.engine.retry import with_retries
from wellsat.petrolib.errors import WellsatError

LOOPBACK = "127.0.0.1"
FORMAT_VERSION = 2  # 1 had no secret
GATE_SECONDS = 120


class ServerError(WellsatError):
    """A Prefect server or a Dask cluster that cannot be used."""


@dataclass(frozen=True)
class Address:
    """Where our server listens, or last listened."""

    machine: str
    port: int
    pid: int
    started: str
    secret: str = field(default="", repr=False)  # its password, new at every start

    @property
    def ui_url(self) -> str:
        return f"http://{LOOPBACK}:{self.port}"


@dataclass(frozen=True)
class Home:
    """Apart from Prefect's own home, so that a user's Prefect database is never migrated."""

    folder: Path

    @classmethod
    def of_user(cls) -> "Home":
        return cls(Path(os.environ.get("WELLSAT_HOME") or "~/.wellsat").expanduser().resolve())

    @property
    def prefect(self) -> Path:
        return self.folder / "prefect"

    @property
    def leases(self) -> Path:
        """One lock for each command that is using the server."""
        return self.folder / "leases"

    @property
    def running(self) -> Path:
        """One lock for each flow run in progress, named by its id."""
        return self.folder / "running"

    @property
    def server_lock(self) -> Path:
        return self.folder / "server.lock"

    @property
    def server_log(self) -> Path:
        return self.folder / "server.log"

    def create(self) -> None:
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for folder in (self.prefect, self.leases, self.running):
            folder.mkdir(mode=0o700, exist_ok=True)

    def identity(self) -> str:
        """Tells this user's deployments from others' on a team's server."""
        path = self.folder / "identity.txt"
        if not path.exists():
            self.create()
            with self.gate():
                if not path.exists():
                    write_privately(path, secrets.token_hex(4))
        return path.read_text(encoding="utf-8").strip()

    @contextmanager
    def gate(self) -> Iterator[None]:
        """Held to take or to test any other lock, so that nobody joins a server that has decided to stop."""
        lock = FileLock(self.folder / "gate.lock")
        try:
            lock.acquire(timeout=GATE_SECONDS, poll_interval=0.01)
        except Timeout:
            raise ServerError(
                f"Another wellsat command has kept {self.folder} locked for {GATE_SECONDS} s. "
                "Resume or end it, or set WELLSAT_HOME to another folder."
            ) from None
        try:
            yield
        finally:
            lock.release()

    def has_users(self) -> bool:
        """Whether any living command holds a lease. Call inside the gate."""
        for lease in abandoned(self.leases):
            lease.unlink(missing_ok=True)
        return any(self.leases.glob("*.lock"))

    def read_address(self) -> Address | None:
        try:
            written = json.loads((self.folder / "server.json").read_bytes())
            port, pid = int(written["port"]), int(written["pid"])
            return Address(written["machine"], port, pid, written["started"], written.get("secret", ""))
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def write_address(self, address: Address) -> None:
        content = json.dumps({"format_version": FORMAT_VERSION, **asdict(address)})
        write_privately(self.folder / "server.json", content)


def write_privately(path: Path, text: str) -> None:
    """All at once, and for the user's eyes alone."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.")
    try:
        with os.fdopen(descriptor, "w", encoding="utf-8") as file:
            file.write(text)
        with_retries(lambda: Path(draft).replace(path))  # Windows refuses while another process reads it
    finally:
        Path(draft).unlink(missing_ok=True)


def is_held(path: Path) -> bool:
    probe = FileLock(path)
    try:
        probe.acquire(timeout=0)
    except Timeout:
        return True
    probe.release()
    return False


def abandoned(folder: Path) -> list[Path]:
    """The locks whose holders have died. Call inside the gate."""
    return [path for path in folder.glob("*.lock") if not is_held(path)]
