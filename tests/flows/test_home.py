"""Finding and reaching our server, as on other systems and networks. No server is started."""

import json
import os
import socket
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
from fields import write
from filelock import FileLock

from wellsat.engine import retry
from wellsat.flows.server.connection import connect
from wellsat.flows.server.home import Address, Home, ServerError
from wellsat.flows.server.local_server import leased_server
from wellsat.flows.server.login import login_link, write_opener

ADDRESS = Address("laptop.office", 4321, 1, "2025-01-01T00:00:00+00:00", "s3cret")


@pytest.fixture
def home(tmp_path):
    home = Home(tmp_path / "home")
    home.create()
    return home


def test_the_server_json_of_0_1_0_opens(home):
    written = {"format_version": 1, "machine": "m", "port": 4321, "pid": 7, "started": ADDRESS.started}
    write(home.folder / "server.json", json.dumps(written))
    assert home.read_address() == Address("m", 4321, 7, ADDRESS.started)
    assert login_link(home.read_address()) == "http://127.0.0.1:4321"


def test_only_the_user_can_read_the_secret(home):
    write(home.folder / "server.json", "{}").chmod(0o644)
    home.write_address(ADDRESS)
    assert home.read_address() == ADDRESS and "s3cret" not in repr(ADDRESS)
    assert json.loads((home.folder / "server.json").read_bytes())["format_version"] == 2
    for path in (home.folder / "server.json", write_opener(home, ADDRESS)):
        assert "s3cret" in path.read_text() and (os.name == "nt" or path.stat().st_mode & 0o077 == 0)


def test_on_windows_the_address_is_written_though_another_command_is_reading_it(home, monkeypatch):
    replace, readers = Path.replace, [1, 2]

    def replace_as_on_windows(source, target):
        if readers and readers.pop():
            raise PermissionError(13, "Access is denied", str(target))
        return replace(source, target)

    monkeypatch.setattr(retry, "DELAYS", (0, 0, 0))
    monkeypatch.setattr(Path, "replace", replace_as_on_windows)
    home.write_address(ADDRESS)
    assert home.read_address() == ADDRESS and not readers


def test_on_macos_our_server_is_still_ours_when_the_host_name_has_changed(home, monkeypatch):
    monkeypatch.setattr(socket, "gethostname", lambda: "laptop.local")
    line = [sys.executable, "-c", "input()", str(home.folder)]
    with subprocess.Popen(line, stdin=subprocess.PIPE) as server, FileLock(home.server_lock):
        home.write_address(Address("laptop.office", 4321, server.pid, ADDRESS.started))
        with leased_server(home) as address:
            assert address.pid == server.pid
            server.communicate(b"\n")
        home.write_address(Address("another", 4321, os.getpid(), ADDRESS.started))
        with pytest.raises(ServerError, match="on another machine"), leased_server(home):
            pass


@pytest.mark.parametrize(
    ("server", "proxy"), [("http://localhost:4321/api", "socks5"), ("https://prefect.example/api", "http")]
)
def test_a_companys_proxy_settings_do_not_break_the_client(monkeypatch, server, proxy):
    """Only a client is made: nothing is sent."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        monkeypatch.setenv("ALL_PROXY", f"{proxy}://127.0.0.1:{held.getsockname()[1]}")
        for name in ("NO_PROXY", "no_proxy"):
            monkeypatch.setenv(name, "localhost,[::1]")
        monkeypatch.setenv("PREFECT_API_URL", server)
        with connect():
            httpx.Client().close()
            assert os.environ["no_proxy"] == ("*" if "localhost" in server else "localhost,::1")
    assert os.environ["no_proxy"] == "localhost,[::1]"
