"""What a released wellsat stored opens, draws, diffs and reruns."""

import shutil

import pandas as pd
import pytest
from fields import computed
from typer.testing import CliRunner

import wellsat
from wellsat.cli.main import app


def cli(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.stdout


@pytest.fixture(scope="module")
def demo(released_python, tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    released_python("-m", "wellsat", "demo", "--wells", 4, "--out", folder, "--no-server", "--workers", 1)
    return folder


@pytest.fixture
def out(demo, tmp_path):
    return shutil.copytree(demo / "results", tmp_path / "results")


def test_results_open_whole(out):
    results = wellsat.load_results(out)
    for path in out.glob("*.csv"):
        assert results.table(path.stem).shape == pd.read_csv(path).shape
    assert set(results.curves().well) == set(results.contacts.well) == set(results.run["wells"])


def test_results_draw(out, tmp_path, monkeypatch):
    pages = {path.relative_to(out) for path in (out / "report").rglob("*.html")}
    shutil.rmtree(out / "report")
    cli("report", out)
    assert pages <= {path.relative_to(out) for path in (out / "report").rglob("*.html")}
    monkeypatch.chdir(tmp_path)
    cli("plot", "SYN-02", "--results", out)
    assert any(path.stat().st_size > 10_000 for path in tmp_path.glob("SYN-02*"))


def test_a_rerun_keeps_every_file_and_column_and_diffs_against_the_release(demo, out):
    before = wellsat.load_results(demo / "results")
    after = wellsat.run(demo / "field" / "field.toml", out)
    assert not after.failed and not after.run["failed_stages"]
    assert set(before.run["files"]) <= set(after.run["files"])
    assert before.run.keys() <= after.run.keys()
    for path in before.folder.glob("*.csv"):
        assert set(before.table(path.stem)) <= set(after.table(path.stem)), path.name
    assert set(before.curves()) <= set(after.curves())
    assert after.contacts.odt_md.tolist() == pytest.approx(
        before.contacts.odt_md.tolist(), abs=1, nan_ok=True
    )

    assert before.run["run_id"] in cli("diff", "--out", out, "--list")
    assert before.run["run_id"] in cli("diff", "--out", out)
    cli("clean", "--out", out, "--keep", 1)
    assert computed(wellsat.run(demo / "field" / "field.toml", out)) == {}
