import random
import shutil
import signal
import sys
import threading
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
import pytest
from fields import edit, make_field, write
from harness import FINAL, MANY_WELLS, Site, api_of, results_in

SIGNALS = {signal.SIGINT: {130}, signal.SIGTERM: {143, -signal.SIGTERM}, signal.SIGKILL: {-signal.SIGKILL}}
RUNNERS = pytest.mark.parametrize("flags", [[], ["--no-server"]], ids=["flow", "direct"])


@dataclass
class Revision:
    """A field whose results are those of its last version: the next run has most stages to compute again."""

    field: Path
    stale_out: Path
    before: dict
    after: dict
    files_written: int


@pytest.fixture(scope="module")
def revision(tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("revision"))
    field = make_field(site.folder / "field", MANY_WELLS)
    site.run("run", field, "--no-server", "--out", "stale")
    edit(field, "gr_shale = 120", "gr_shale = 100")
    shutil.copytree(site.folder / "stale", site.out)
    counter = site.fault("hold", "store/tmp", times=0, event="os.rename")
    site.run("run", field, "--no-server", "--workers", 1, **counter.environment)
    before, after = results_in(site.folder / "stale"), results_in(site.out)
    assert before != after
    return Revision(field, site.folder / "stale", before, after, counter.count)


@RUNNERS
@pytest.mark.parametrize("number", SIGNALS, ids=lambda number: number.name)
def test_a_signal_at_a_random_moment_leaves_nothing_behind_and_loses_nothing(
    own_server_site, revision, number, flags
):
    site = own_server_site
    shutil.copytree(revision.stale_out, site.out)
    moment = random.Random(f"{number.name}{flags}").randrange(5, revision.files_written)
    held = site.fault("hold", "store/tmp", after=moment, times=1, event="os.rename")
    run = site.start("run", revision.field, "--workers", 2, *flags, **held.environment)
    run.reaches(held.victim, f"entry {moment}")
    assert len(site.processes()) >= (3 if flags else 4)  # the command, two workers and perhaps the server
    run.send(number)
    assert run.status in SIGNALS[number], run.output
    site.wait_until_no_process_is_left()
    assert "Traceback" not in run.output
    assert results_in(site.out) == revision.before

    if flags:
        site.run("run", revision.field, *flags)
    else:
        with api_of(site.home) as api:
            # Only a killed run needs the next flow to close its record.
            site.run("run", revision.field, *([] if number == signal.SIGKILL else ["--no-server"]))
            stopped = api.runs_of(site)[0]
            assert stopped["state_type"] == "CRASHED"
            assert {task["state_type"] for task in api.task_runs(stopped)} <= FINAL
    assert results_in(site.out) == revision.after
    computed = sum(counts["computed"] for counts in site.description()["stages"].values())
    assert computed <= revision.files_written - moment + 1


@pytest.mark.parametrize("number", SIGNALS, ids=lambda number: number.name)
def test_a_signal_while_the_server_boots_leaves_no_server(own_server_site, number):
    site = own_server_site
    run = site.start("run", make_field(site.folder / "field"))
    run.reaches(site.home.read_address, "the server's start")
    run.send(number)
    assert run.status in SIGNALS[number], run.output
    site.wait_until_no_process_is_left()


@pytest.mark.parametrize("step", [0, 4, 12])
def test_a_kill_while_results_are_swapped_never_shows_a_mixture_as_whole(site, revision, step):
    shutil.copytree(revision.stale_out, site.out)
    dying = site.fault("die", str(site.out), after=revision.files_written + 1 + step, event="os.rename")
    assert site.start("run", revision.field, "--no-server", **dying.environment).status == -signal.SIGKILL
    assert (site.out / ".wellsat" / "swap").exists()
    assert not (site.out / "run.json").exists() or results_in(site.out) in (revision.before, revision.after)
    site.run("run", revision.field, "--no-server")
    assert results_in(site.out) == revision.after


def test_a_killed_worker_costs_no_well(served_site, revision):
    site = served_site
    dying = site.fault("die", "store/tmp", after=40, times=1, event="os.rename")
    site.run("run", revision.field, "--workers", 2, **dying.environment)
    assert dying.victim()
    assert results_in(site.out) == revision.after


def test_two_runs_on_one_folder_take_turns(served_site):
    site = served_site
    field = make_field(site.folder / "field")
    held = site.fault("hold", "store/tmp", after=10)
    first = site.start("run", field, **held.environment)
    first.reaches(held.victim, "its tenth file")
    second, cleaning = site.start("run", field), site.start("clean")
    for waiting in (second, cleaning):
        waiting.says("Another run is writing")
    held.release()
    assert ", 0 cached" in first.ends_with(0)
    assert " 0 steps computed" in second.ends_with(0)
    assert ": 0 cache entries" in cleaning.ends_with(0)


@pytest.mark.parametrize(
    ("flags", "path", "after"), [([], "store/tmp", 50), (["--no-server"], "swap/new", 0)]
)
def test_a_full_disk_ends_the_run_and_keeps_the_results(served_site, api, revision, flags, path, after):
    site = served_site
    shutil.copytree(revision.stale_out, site.out)
    full = site.fault("ENOSPC", path, after=after)
    output = site.run("run", revision.field, *flags, status=1, **full.environment)
    assert "No space left" in output and "Free some space" in output
    assert results_in(site.out) == revision.before
    assert [run["state_type"] for run in api.runs_of(site)] == ([] if flags else ["FAILED"])
    site.run("run", revision.field, "--no-server")
    assert results_in(site.out) == revision.after


def test_a_write_that_the_system_cuts_short_is_never_taken_for_an_entry(site, revision):
    shutil.copytree(revision.stale_out, site.out)
    limited = (
        "import resource as r, wellsat.cli.main as m; r.setrlimit(r.RLIMIT_FSIZE, (4000,) * 2); m.main()"
    )
    run = site.launch(
        sys.executable, "-B", "-c", limited, "run", revision.field, "--no-server", "--workers", 1
    )
    assert "cannot write" in run.ends_with(1)
    assert results_in(site.out) == revision.before
    site.run("run", revision.field, "--no-server")
    assert results_in(site.out) == revision.after


def test_a_file_that_is_still_being_copied_in_is_not_read_in_part(site):
    field = make_field(site.folder / "field")
    log = site.folder / "field" / "logs" / "1.las"
    whole = log.read_bytes()
    half = whole[: whole.index(b"\n", len(whole) // 2) + 1]
    held = site.fault("hold", "logs/1.las", after=1, times=1)  # after it was hashed, before it is read
    write(log, half)
    run = site.start("run", field, "--no-server", **held.environment)
    run.reaches(held.victim, "the reading of the file")
    write(log, whole)
    held.release()
    assert "logs/1.las: it is still being written" in run.ends_with(3)
    assert set(pd.read_csv(site.out / "contacts.csv")["well"]) == {"A-1", "C-3"}
    site.run("run", field, "--no-server")
    assert pd.read_parquet(site.out / "curves").groupby("well")["md"].max().tolist() == [1060] * 3


def test_a_file_that_keeps_growing_fails_its_well_alone(site):
    field = make_field(site.folder / "field")
    done = threading.Event()

    def copy_slowly():
        with (site.folder / "field" / "logs" / "1.las").open("ab", buffering=0) as file:
            while not done.wait(0.02):
                file.write(b"\n")

    copying = threading.Thread(target=copy_slowly)
    copying.start()
    try:
        assert "logs/1.las: it is still being written" in site.run("run", field, "--no-server", status=3)
    finally:
        done.set()
        copying.join()
    assert set(pd.read_csv(site.out / "contacts.csv")["well"]) == {"A-1", "C-3"}


@pytest.mark.parametrize("after", [0, 1], ids=["when hashed", "when read"])
def test_an_input_that_fails_twice_is_retried_on_its_task(served_site, api, after):
    site = served_site
    flaky = site.fault("EIO", "logs/1.las", after=after, times=2)
    site.run("run", make_field(site.folder / "field", ["A-1", "B-2"]), **flaky.environment)
    assert site.description()["wells"]["B-2"]["status"] == "ok"
    (run,) = api.runs_of(site)
    (retried,) = [task for task in api.task_runs(run) if task["run_count"] > 1]
    assert (retried["name"], retried["run_count"]) == ("ingest: logs/1.las", 3)
    assert retried["state"]["message"] == "1 computed (after 2 retries)"
    logs = api.find("logs", logs={"task_run_id": {"any_": [retried["id"]]}})
    assert "I/O error on logs/1.las; trying again in 0.3 s" in [log["message"] for log in logs]


def test_a_removed_well_leaves_the_results(site):
    field = make_field(site.folder / "field")
    edit(field, "las = false", "las = true")
    site.run("run", field, "--no-server")
    assert any("B-2" in name for name in results_in(site.out) if name.startswith("las/"))
    (site.folder / "field" / "logs" / "1.las").unlink()
    assert "left since the last run: B-2" in site.run("run", field, "--no-server")
    site.run("run", field, "--no-server")
    site.run("run", field, "--no-server", "--out", "fresh")
    assert results_in(site.out) == results_in(site.folder / "fresh")
    assert set(pd.read_parquet(site.out / "curves")["well"]) == {"A-1", "C-3"}


@RUNNERS
def test_ctrl_c_while_workers_start_prints_no_traceback(served_site, revision, flags):
    """As on macOS and Windows, where they are no forks, and import for themselves."""
    site = served_site
    held = site.fault("hold", "engine/__pycache__/workers.", after=1)  # the command imports it first
    no_fork = "import threading, time; threading.Thread(target=time.sleep, args=[999], daemon=True).start()"
    line = (sys.executable, "-c", f"{no_fork}; from wellsat.cli.main import main; main()")
    run = site.launch(*line, "run", revision.field, "--workers", 2, *flags, **held.environment)
    run.reaches(held.victim, "a worker's imports")
    run.send(signal.SIGINT)
    run.ends_with(130)
    site.wait_until_no_process_is_left()
