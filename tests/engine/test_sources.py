"""Input files on a disk that misbehaves, and wells that come and go."""

import errno
import glob
import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from fields import SETTINGS, edit, log_curves, make_field, write, write_log
from typer.testing import CliRunner

import wellsat
from wellsat.cli.main import app
from wellsat.engine import retry, sources


@pytest.fixture(autouse=True)
def no_waiting(monkeypatch):
    monkeypatch.setattr(retry, "DELAYS", (0, 0, 0))


@pytest.fixture
def field(tmp_path):
    """Two wells, and a third in a subfolder. No file or folder is named after its well."""
    field = make_field(tmp_path, ["A-1", "B-2"])
    write_log(tmp_path / "logs" / "north" / "2.las", "C-3", kb=25)
    edit(field, "logs/*.las", "logs/**/*.las")
    return field


def make_fail(monkeypatch, calls, name, times):
    left = [times]
    for call in calls:

        def failing(path, *arguments, real=getattr(os, call), **options):  # noqa: B008
            if str(path).endswith(name) and left[0]:
                left[0] -= 1
                raise OSError(errno.EIO, os.strerror(errno.EIO), str(path))
            return real(path, *arguments, **options)

        monkeypatch.setattr(os, call, failing)


FAULTS = pytest.mark.parametrize(("calls", "name"), [(["scandir"], "north"), (["stat", "lstat"], "2.las")])


@FAULTS
def test_an_io_error_that_passes_costs_no_well(field, tmp_path, monkeypatch, calls, name):
    make_fail(monkeypatch, calls, name, times=2)
    results = wellsat.run(field, tmp_path / "out")
    assert results.contacts.well.tolist() == ["A-1", "B-2", "C-3"]
    assert "logs/north/2.las" in results.run["inputs"]


@FAULTS
def test_an_io_error_that_lasts_fails_the_well_by_its_name(field, tmp_path, monkeypatch, calls, name):
    wellsat.run(field, tmp_path / "out")
    with monkeypatch.context() as patch:
        make_fail(patch, calls, name, times=10**6)
        for _ in ("tonight", "tomorrow"):
            with pytest.warns(UserWarning, match="C-3 failed: logs/north.*Input/output error"):
                results = wellsat.run(field, tmp_path / "out")
            assert list(results.failed) == ["C-3"] and results.contacts.well.tolist() == ["A-1", "B-2"]
    assert wellsat.run(field, tmp_path / "out").run["departed_wells"] == []


def test_a_folder_that_was_never_readable_is_a_failure_too(field, tmp_path, monkeypatch):
    with monkeypatch.context() as patch, pytest.warns(UserWarning, match="logs/north: it could not be read"):
        make_fail(patch, ["scandir"], "north", times=10**6)
        wellsat.run(field, tmp_path / "out")
    assert wellsat.run(field, tmp_path / "out").run["departed_wells"] == []


def test_a_named_folder_whose_stat_fails_is_not_called_missing(field, tmp_path, monkeypatch):
    edit(field, "logs/**/*.las", "logs")
    make_fail(monkeypatch, ["stat", "lstat"], "/logs", times=10**6)
    with pytest.raises(wellsat.WellsatError, match=r"logs: it could not be read.*Input/output error"):
        wellsat.run(field, tmp_path / "out")


def test_a_well_that_has_left_is_named_once(field, tmp_path):
    wellsat.run(field, tmp_path / "out")
    (tmp_path / "logs" / "north" / "2.las").unlink()
    edit(field, "report = false", "report = true")
    line = ["run", str(field), "--out", str(tmp_path / "out"), "--no-server", "--workers", "1"]
    ended = CliRunner().invoke(app, line)
    assert ended.exit_code == 0 and "left since the last run: C-3" in ended.output
    assert wellsat.load_results(tmp_path / "out").run["departed_wells"] == ["C-3"]
    assert "C-3" in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert "C-3" not in CliRunner().invoke(app, line).output


@pytest.mark.parametrize(
    "pattern", ["**/*.las", "**", "*/*.las", "a/**/x.las", "a/*/?.las", "[ab]/x*", "b/../a/*.las", "a/.h/*"]
)
def test_patterns_find_what_glob_finds(tmp_path, pattern):
    for name in ("x.las", "a/x.las", "a/y.txt", "a/b/x.las", "a/b/c/x.las", "b/xx.las", "a/.h/x.las"):
        write(tmp_path / name, "")
    (tmp_path / "link").symlink_to(tmp_path / "b")
    found = glob.glob(pattern, root_dir=tmp_path, recursive=True)  # noqa: PTH207
    expected = sorted(
        Path(os.path.normpath(name)).as_posix() for name in found if (tmp_path / name).is_file()
    )
    assert expected and sources.find_files(tmp_path, pattern) == expected
    assert (
        sources.find_files(tmp_path, f"{tmp_path}/{pattern.upper().replace('[AB]/X', '[ab]/x')}") == expected
    )


def test_on_windows_an_edit_that_keeps_size_and_date_is_seen(tmp_path, monkeypatch):
    """There st_ctime is the time of creation, and does not change with an edit."""
    monkeypatch.setattr(sources, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(sources, "_state", lambda status: (status.st_size, status.st_mtime_ns))
    field, log = make_field(tmp_path, ["A-1"]), tmp_path / "logs" / "0.las"
    write_log(log, "A-1", log_curves(contact=1030), kb=25)
    wellsat.run(field, tmp_path / "out")
    before = log.stat()
    write_log(log, "A-1", log_curves(contact=1020), kb=25)
    os.utime(log, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert log.stat().st_size == before.st_size
    assert wellsat.run(field, tmp_path / "out").contacts.odt_md.tolist() == pytest.approx([1020], abs=0.5)


def test_the_store_leaves_most_of_a_windows_path_to_the_user(tmp_path):
    name = "A well whose name says a good deal about where it is, 15/9-F-11 T2"
    wellsat.run(make_field(tmp_path, [name], SETTINGS.partition("[output]")[0]), tmp_path / "out")
    paths = [path.relative_to(tmp_path / "out") for path in (tmp_path / "out" / ".wellsat").rglob("*")]
    assert max(len(str(path)) for path in paths) <= 70
