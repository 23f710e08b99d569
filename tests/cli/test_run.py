import json
import subprocess
import sys

import pandas as pd
import pytest
from fields import SETTINGS, command, edit, make_field, write

import wellsat

HEAVY = ("prefect", "scipy", "sklearn", "matplotlib", "plotly", "lasio", "dlisio")


def imported_by(*arguments):
    line = [sys.executable, "-X", "importtime", "-m", "wellsat", *map(str, arguments)]
    done = subprocess.run(line, capture_output=True, text=True, check=True)
    return {row.rpartition("|")[2].strip() for row in done.stderr.splitlines()}


def test_help_imports_neither_pandas_nor_prefect():
    imported = imported_by("--help")
    assert "typer" in imported and not imported & {"pandas", "numpy", "prefect"}


def test_a_direct_run_imports_no_prefect_and_a_cached_one_nothing_heavy(tmp_path):
    line = (
        "run",
        make_field(tmp_path, settings=SETTINGS.replace("false", "true")),
        "--no-server",
        "--out",
        tmp_path / "out",
    )
    assert "prefect" not in imported_by(*line)
    imported = imported_by(*line)
    assert "pandas" in imported and not imported.intersection(HEAVY)


def test_a_garbled_log_among_good_ones_gives_status_3(tmp_path):
    field = make_field(
        tmp_path, ["[red]A", "B", "C"], wells_table="well,logs\n[red]A,logs/0.las\nB,logs/1.las\nC,\n"
    )
    write(tmp_path / "logs" / "1.las", bytes(range(256)) * 9)
    done = command("run", field, "--no-server", cwd=tmp_path)
    assert done.returncode == 3
    assert "logs/1.las" in done.stderr and "Traceback" not in done.stderr
    assert "[red]A" in done.stdout and "2 of 3 wells done" in done.stdout
    wells = json.loads((tmp_path / "results" / "run.json").read_text())["wells"]
    assert {name: well["status"] for name, well in wells.items()} == {
        "[red]A": "ok",
        "B": "failed",
        "C": "ok",
    }


@pytest.mark.parametrize(
    ("file", "old", "new", "status", "said"),
    [
        ("field.toml", "gr_clean", "gr_claen", 2, 'Did you mean "gr_clean"'),
        ("field.toml", "rw = 0.05", 'method = "given"', 2, "water.rw"),
        ("logs/0.las", "~", "", 1, "logs/0.las"),
    ],
)
def test_status_and_message_when_nothing_is_produced(tmp_path, file, old, new, status, said):
    field = make_field(tmp_path, ["A"])
    edit(tmp_path / file, old, new)
    done = command("run", field, "--no-server", cwd=tmp_path)
    assert (done.returncode, said in done.stderr, "Traceback" in done.stderr) == (status, True, False)


def test_workers_and_the_python_api_give_the_same_results(tmp_path):
    field = make_field(tmp_path, [f"W-{number}" for number in range(30)])
    assert command("run", field, "--no-server", "--workers", 2, cwd=tmp_path).returncode == 0
    parallel, serial = wellsat.load_results(tmp_path / "results"), wellsat.run(field, tmp_path / "serial")
    pd.testing.assert_frame_equal(parallel.curves(), serial.curves(), check_exact=True)
    pd.testing.assert_frame_equal(parallel.layers, serial.layers, check_exact=True)


def test_the_demo_runs_again_from_its_cache_and_keeps_a_users_edit(tmp_path):
    line = ("demo", "--wells", 3, "--no-server", "--out", tmp_path)
    first = command(*line)
    assert first.returncode == 0 and "ynthetic" in first.stdout
    assert " 0 steps computed" in command(*line).stdout
    edit(tmp_path / "field" / "field.toml", "[water]", "[water]  # mine")
    assert command(*line).returncode == 2
    assert "# mine" in (tmp_path / "field" / "field.toml").read_text()
