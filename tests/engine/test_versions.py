import shutil
from pathlib import Path

import pytest

import wellsat
from wellsat.engine.versions import code_digest, source_digest

PACKAGE = Path(wellsat.__file__).parent


@pytest.fixture
def package(tmp_path):
    return shutil.copytree(PACKAGE, tmp_path / "wellsat", ignore=shutil.ignore_patterns("__pycache__"))


def test_the_cache_key_is_of_the_installed_source(package):
    assert source_digest(package) == code_digest()


def test_editing_any_file_that_computes_a_result_changes_the_cache_key(tmp_path):
    """Each file alone, since hashing the whole package once for each would take a minute."""
    names = [path.relative_to(PACKAGE) for path in PACKAGE.rglob("*") if path.is_file()]
    computing = [name for name in names if name.parts[0] not in ("cli", "flows") and name.suffix != ".pyc"]
    assert {"petrolib", "settings", "engine", "wells", "tasks", "project"} <= {
        name.parts[0] for name in computing
    }
    for number, name in enumerate(computing):
        path = tmp_path / str(number) / name
        path.parent.mkdir(parents=True)
        path.write_text("m = 2.0")
        before = source_digest(tmp_path / str(number))
        path.write_text("m = 2.1")
        assert source_digest(tmp_path / str(number)) != before, name


def test_a_new_folder_counts_and_the_command_line_does_not(package):
    (package / "cli" / "run.py").write_text("")
    assert source_digest(package) == code_digest()
    (package / "geomechanics").mkdir()
    (package / "geomechanics" / "stress.py").write_text("")
    assert source_digest(package) != code_digest()
