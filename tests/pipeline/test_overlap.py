"""Work that is done early, or beside other work, gives the results and the counts of work done in turn."""

import itertools
import threading

import pandas as pd
import pytest
from fields import SETTINGS, make_field
from operations.harness import MANY_WELLS, results_in

import wellsat
from wellsat.pipeline.head_start import head_start, head_start_beside
from wellsat.pipeline.jobs import run_jobs
from wellsat.pipeline.layout import Layout
from wellsat.pipeline.progress import Progress
from wellsat.pipeline.publish import locked
from wellsat.pipeline.run import run_pipeline
from wellsat.pipeline.stages import las
from wellsat.settings.field_file import load_field_file

WITH_EXPORTS = SETTINGS.replace("las = false", "las = true").replace("excel = false", "tops = true")


class InThisProcess:
    run = staticmethod(run_jobs)


class Overlapping:
    """Does the other work in the middle of each stage, and notes which stages that held."""

    def __init__(self):
        self.running, self.beside = None, {}

    def run(self, stage, jobs, waiting):
        if self.running:
            self.beside.setdefault(self.running, []).append(stage)
            return run_jobs(jobs)
        self.running, first = stage, run_jobs(jobs[:1])
        waiting.meanwhile()
        self.running = None
        return first + run_jobs(jobs[1:])


def started(field, out, has_time):
    return head_start(load_field_file(field), out, InThisProcess(), has_time)


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    return make_field(tmp_path_factory.mktemp("large"), MANY_WELLS)


def test_field_stages_run_beside_well_stages_and_change_nothing(tmp_path):
    field, runner = make_field(tmp_path, settings=WITH_EXPORTS), Overlapping()
    summary = run_pipeline(field, tmp_path / "beside", runner, Progress(), {})
    in_turn = wellsat.run(field, tmp_path / "in-turn")
    assert runner.beside["las"] == ["collect", "workbook"] and "timelapse" in runner.beside["export"]
    assert summary.run["stages"] == in_turn.run["stages"]
    ours, theirs = (results_in(tmp_path / name) for name in ("beside", "in-turn"))
    assert ours | {"results.xlsx": None} == theirs | {"results.xlsx": None}  # it holds the time


def test_a_failure_reaches_the_tables_that_were_written_beside_it(tmp_path, monkeypatch):
    monkeypatch.setattr(las, "las_bytes", lambda *arguments, **options: 1 / 0)
    out = tmp_path / "out"
    run_pipeline(make_field(tmp_path, settings=WITH_EXPORTS), out, Overlapping(), Progress(), {})
    sheets = pd.read_excel(out / "results.xlsx", sheet_name=None, engine="openpyxl")
    for findings in (pd.read_csv(out / "qc.csv"), sheets["qc"]):
        assert (findings["action"] == "the las stage gave nothing").sum() == 3
    assert "contact_tops" not in sheets


def test_a_head_start_ends_when_time_is_up_and_counts_as_the_work_of_the_run(large, tmp_path):
    asked = itertools.count()
    done = started(large, tmp_path / "out", lambda: next(asked) < 3)
    stored = {path: path.stat().st_ino for path in Layout(tmp_path / "out").store.glob("ingest/*/entry.json")}
    assert 0 < len(done) == len(stored) < len(MANY_WELLS)
    summary = run_pipeline(large, tmp_path / "out", Overlapping(), Progress(), done)
    assert summary.run["stages"] == wellsat.run(large, tmp_path / "plain").run["stages"]
    assert results_in(tmp_path / "out") == results_in(tmp_path / "plain")
    assert {path: path.stat().st_ino for path in stored} == stored


def test_a_head_start_on_a_thread_frees_the_folder_when_it_is_told_to_finish(large, tmp_path):
    at_work, out = threading.Event(), tmp_path / "out"

    class Announcing:
        def run(self, jobs):
            at_work.set()
            return run_jobs(jobs)

    with head_start_beside(load_field_file(large), out, Announcing()) as finish:
        assert at_work.wait(60)
        done = finish()
        assert 0 < len(done) == len(list(Layout(out).store.glob("*/*/entry.json")))
        assert started(large, out, lambda: True)  # which would leave a busy folder alone


def test_a_head_start_leaves_alone_a_small_field_a_busy_folder_and_a_fault(large, tmp_path):
    assert started(make_field(tmp_path / "small"), tmp_path / "out", lambda: True) == {}
    assert started(make_field(tmp_path / "empty", wells=()), tmp_path / "out", lambda: True) == {}
    with locked(Layout(tmp_path / "out"), Progress()):
        assert started(large, tmp_path / "out", lambda: True) == {}
