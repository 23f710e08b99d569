import signal

import pytest
import yaml
from fields import CHECKOUT, make_field, write, write_log
from harness import api_of

from wellsat.flows.schedule import WrongSchedule, first_run

OFTEN = "* * * * * */5"  # a sixth part gives the seconds
QUICK = {"PREFECT_RUNNER_POLL_FREQUENCY": "1"}


def test_a_scheduled_run_starts_by_itself_and_picks_up_a_new_well(own_server_site):
    site = own_server_site
    for name in ("tasks.py", "flows/__init__.py"):
        write(site.folder / name, "raise SystemExit('the user\\'s own module was imported')\n")
    make_field(site.folder / "field")
    serving = site.start("schedule", "field/field.toml", "--cron", OFTEN, **QUICK)
    serving.says("Completed: All 3 wells done.")
    write_log(site.folder / "new.las", "D-4", kb=25).rename(site.folder / "field" / "logs" / "new.las")
    serving.says("Completed: All 4 wells done.")
    with api_of(site.home) as api:
        # Before the signal: Prefect marks as cancelled any run whose process is still exiting.
        run = next(run for run in api.runs_of(site) if "4 wells" in (run["state"]["message"] or ""))
        serving.send(signal.SIGTERM)
        assert serving.status in (0, 143), serving.output
        (deployment,) = api.find("deployments")
        assert deployment["paused"] or not deployment["schedules"][0]["active"]
        read = {
            task["name"]: task["state_name"]
            for task in api.task_runs(run)
            if task["name"].startswith("ingest")
        }
    site.wait_until_no_process_is_left()
    assert (run["name"], run["auto_scheduled"]) == ("field", True)
    assert [name for name, state in read.items() if state != "Cached"] == ["ingest: logs/new.las"]
    assert site.description()["wells"]["D-4"]["status"] == "ok"

    write_log(site.folder / "field" / "logs" / "newer.las", "E-5", kb=25)
    held = site.fault("hold", "store/tmp")
    serving = site.start("schedule", "field/field.toml", "--cron", OFTEN, **QUICK, **held.environment)
    serving.reaches(held.victim, "a run of the resumed schedule")
    serving.send(signal.SIGKILL)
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
