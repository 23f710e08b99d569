import shutil
import sys
from contextlib import suppress

import psutil
import pytest
from harness import Site, api_of

from wellsat.flows.server.home import Home

SEND_SIGNALS = ("dask", "faults", "run_status", "schedule", "server")
collect_ignore = ["injected"]
collect_ignore_glob = [f"test_{name}.py" for name in SEND_SIGNALS] if sys.platform == "win32" else []


@pytest.fixture(scope="session")
def used_home(tmp_path_factory):
    """Making Prefect's database takes ten seconds, so it is made once and copied."""
    home = Home(tmp_path_factory.mktemp("used-home"))
    with api_of(home):
        (home.folder / "server.json").unlink()
    return home.folder


@pytest.fixture(scope="module")
def shared_home(used_home, tmp_path_factory):
    return shutil.copytree(used_home, tmp_path_factory.mktemp("shared") / "home")


@pytest.fixture(scope="module")
def api(shared_home):
    """A server that stays up, for the tests that are not about its starting and stopping."""
    with api_of(Home(shared_home)) as api:
        yield api


@pytest.fixture
def site(tmp_path):
    site = Site(tmp_path.resolve())
    yield site
    for process in site.processes():  # only after a failure
        with suppress(psutil.Error):
            process.kill()


@pytest.fixture
def own_server_site(site, used_home):
    """Its commands start a server, and stop it."""
    shutil.copytree(used_home, site.home.folder)
    return site


@pytest.fixture
def served_site(site, api, shared_home):
    """Its commands join the server of `api`."""
    return Site(site.folder, shared_home)
