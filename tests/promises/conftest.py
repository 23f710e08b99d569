import io
import os
import subprocess
import sys
import zipfile

import pytest
from fields import CHECKOUT

RELEASES = {"0.1.0": "2bb27b7"}

collect_ignore = ["surface.py"]


@pytest.fixture(scope="session", params=RELEASES)
def released_python(request, tmp_path_factory):
    """Runs Python on the source of a released wellsat, taken from git, and gives what it printed."""
    line = ["git", "-C", CHECKOUT, "archive", "--format=zip", RELEASES[request.param], "src"]
    archive = subprocess.run(line, capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"this copy has no git history back to {request.param}")
    folder = tmp_path_factory.mktemp("released")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(folder / "src")}
        return subprocess.check_output([sys.executable, *map(str, arguments)], env=environment, text=True)

    assert str(folder) in run("-c", "import wellsat; print(wellsat.__file__)")
    return run
