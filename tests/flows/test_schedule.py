import signal
import time

import pytest
import yaml
from fields import CHECKOUT, make_field, write, write_log

from wellsat.flows.schedule import WrongSchedule, first_run

OFTEN = "* * * * * */5"  # a sixth part gives the seconds
NIGHTLY = "0 2 1 1 *"


def test_a_schedule_picks_up_a_new_well_and_its_stop_spares_a_run_that_has_its_results(served_site, api):
    site = served_site
    for name in ("tasks.py", "flows/__init__.py"):
        write(site.folder / name, "raise SystemExit('the user\\'s own module was imported')\n")
    make_field(site.folder / "field", ["A-1"])
    held = site.fault("hold", "swap/new/run.json", after=1, times=1, event="os.rename")
    serving = site.start("schedule", "field/field.toml", "--cron", OFTEN, **held.environment)
    serving.reaches(lambda: held.count, "the first run's results")
    write_log(site.folder / "new.las", "D-4", kb=25).rename(site.folder / "field" / "logs" / "new.las")
    serving.reaches(held.victim, "the second run's publishing")
    serving.send(signal.SIGINT)
    time.sleep(1)
    held.release()
    assert "Completed: All 2 wells done." in serving.ends_with(130)
    site.wait_until_no_process_is_left()
    first, run = [run for run in api.runs_of(site) if run["run_count"]]
    assert first["state_type"] == run["state_type"] == "COMPLETED"
    assert (run["name"], run["auto_scheduled"]) == ("field", True)
    read = {
        task["name"]: task["state_name"] for task in api.task_runs(run) if task["name"].startswith("ingest")
    }
    assert read == {"ingest: logs/0.las": "Cached", "ingest: logs/new.las": "Completed"}
    (deployment,) = api.find("deployments", deployments={"id": {"any_": [run["deployment_id"]]}})
    assert deployment["paused"]

    # A retry that waits is no missed run. Stopped in mid-work, it is cancelled.
    missed = {each["id"] for each in api.runs_of(site)} - {first["id"], run["id"]}
    api.retry(run)
    write_log(site.folder / "field" / "logs" / "newer.las", "E-5", kb=25)
    held = site.fault("hold", "store/tmp", event="os.rename")
    serving = site.start("schedule", "field/field.toml", "--cron", NIGHTLY, **held.environment)
    serving.reaches(held.victim, "the retry")
    serving.send(signal.SIGTERM)
    assert "Cancelled" in serving.ends_with(143)
    site.wait_until_no_process_is_left()
    runs = {each["id"]: each for each in api.runs_of(site)}
    assert (runs[run["id"]]["state_type"], runs[run["id"]]["run_count"]) == ("CANCELLED", 2)
    assert not missed & runs.keys()


def test_the_ui_serves_the_retry_of_a_run_by_hand_which_computes_only_what_failed(served_site, api):
    site = served_site
    field = make_field(site.folder / "field", ["A-1", "B-2"])
    write(field.parent / "logs" / "1.las", b"\0 garbled")
    held = site.fault("hold", "logs/2.las")
    ui = site.start("ui", **held.environment)
    site.run("run", "field/field.toml", status=3)
    write_log(field.parent / "logs" / "1.las", "B-2", kb=25)
    (run,) = api.runs_of(site)
    api.retry(run)
    ui.says("Completed: All 2 wells done.")
    assert [(each["id"], each["run_count"]) for each in api.runs_of(site)] == [(run["id"], 2)]
    retried = {
        task["name"]: task["state_name"] for task in api.task_runs(run) if task["flow_run_run_count"] == 2
    }
    assert {state for name, state in retried.items() if name.endswith("A-1")} == {"Cached"}
    assert {state for name, state in retried.items() if name.endswith("B-2")} == {"Completed"}

    write_log(field.parent / "logs" / "2.las", "C-3", kb=25)
    api.retry(run)
    ui.reaches(held.victim, "the next retry")
    ui.send(signal.SIGKILL)
    site.wait_until_no_process_is_left()


@pytest.mark.parametrize("cron", ["every night", "0 2 * *", "61 * * * *", "0 0 30 2 *", ""])
def test_a_wrong_cron_is_refused(cron):
    with pytest.raises(WrongSchedule, match="--cron"):
        first_run(cron, "UTC")


def test_the_time_zone():
    first = first_run("30 2 * * *", "Asia/Kolkata")
    assert (first.hour, first.minute, first.utcoffset().total_seconds()) == (2, 30, 5.5 * 3600)
    with pytest.raises(WrongSchedule, match="--timezone"):
        first_run("0 2 * * *", "Mars/Olympus")


def test_the_example_for_work_pools_names_flows_and_parameters_that_exist():
    from wellsat.flows import field as flows  # imports Prefect, so only once the tests' own home is set

    deployments = yaml.safe_load((CHECKOUT / "config" / "prefect.yaml").read_bytes())["deployments"]
    assert len(deployments) == 2
    for deployment in deployments:
        module, _, name = deployment["entrypoint"].rpartition(".")
        assert module == flows.__name__
        assert deployment["parameters"].keys() <= getattr(flows, name).parameters.properties.keys()
