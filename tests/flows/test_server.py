import os
import re
import signal
import socket
import sys

import httpx
import pytest
from fields import make_field, write
from harness import FINAL, api_of, results_in, wait_for

from wellsat.flows import NO_TELEMETRY
from wellsat.flows.server.home import Address
from wellsat.flows.server.local_server import is_alive


@pytest.fixture
def taken_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield listener.getsockname()[1]


@pytest.fixture
def closed_port():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        yield reserved.getsockname()[1]


def test_a_run_starts_a_server_past_a_taken_port_and_leaves_only_records(
    own_server_site, taken_port, closed_port
):
    site = own_server_site
    site.home.write_address(Address(socket.gethostname(), taken_port, 1, "2020-01-01T00:00:00+00:00"))
    users_database = site.folder / "theirs.db"
    site.run(
        "run",
        make_field(site.folder / "field"),
        PREFECT_SERVER_DATABASE_CONNECTION_URL=f"sqlite+aiosqlite:///{users_database}",
        HTTP_PROXY=f"http://127.0.0.1:{closed_port}",
        ALL_PROXY=f"socks5://127.0.0.1:{closed_port}",
        NO_PROXY="[::1]",
        no_proxy="[::1]",
    )
    assert not is_alive(site.home.read_address())
    site.wait_until_no_process_is_left()
    assert site.home.read_address().port != taken_port
    assert not users_database.exists()
    assert not (site.folder / "users-prefect").exists()
    with api_of(site.home) as api:
        (run,) = api.runs_of(site)
        tasks = api.task_runs(run)
    assert {each["state_type"] for each in (run, *tasks)} == {"COMPLETED"}
    for step in ("qc", "porosity", "swir", "saturation", "fluids", "outputs"):
        assert {task["name"] for task in tasks} >= {f"{step}: {well}" for well in ("A-1", "B-2", "C-3")}


def test_a_first_start_that_is_killed_while_making_the_database_does_no_harm(site):
    ui = site.start("ui")
    journal = site.home.prefect / "prefect.db-wal"
    ui.reaches(lambda: journal.exists() and journal.stat().st_size > 500_000, "the migrations")
    os.kill(site.home.read_address().pid, signal.SIGKILL)
    assert not (site.home.prefect / "migrated-for.txt").exists()
    assert "stopped while starting" in ui.ends_with(1)
    with api_of(site.home) as api:
        assert api.find("flow_runs") == [] != api.find("block_types")


def test_the_server_outlives_the_command_that_started_it_while_a_run_needs_it(own_server_site, taken_port):
    site = own_server_site
    ui = site.start("ui", "--port", taken_port)
    ui.says("Press Ctrl-C")
    assert f"Port {taken_port} is taken" in ui.output
    server = site.home.read_address()
    url = re.search(r"http://\S+", ui.output)[0]
    page = httpx.get(url, headers={"Accept": "text/html"}, follow_redirects=True, trust_env=False, timeout=60)
    assert "Prefect" in page.text
    other_site = {"Origin": "http://127.0.0.1:1"}
    answer = httpx.get(f"{url}/api/health", headers=other_site, trust_env=False, timeout=60)
    assert "access-control-allow-origin" not in answer.headers
    assert httpx.post(f"{url}/api/flow_runs/filter", trust_env=False, timeout=60).status_code == 401
    link = re.findall(r"http://\S+", ui.output)[1]
    assert link.endswith(f"#{server.secret}") and server.secret not in page.text
    assert "localStorage" in httpx.get(link, trust_env=False, timeout=60).text

    held = site.fault("hold", "store/tmp", after=10)
    run = site.start("run", make_field(site.folder / "field"), **held.environment)
    run.reaches(held.victim, "its tenth file")
    ui.send(signal.SIGINT)
    ui.ends_with(130)
    assert is_alive(server)
    held.release()
    assert "not complete" not in run.ends_with(0)
    assert site.home.read_address() == server
    assert not is_alive(site.home.read_address())
    site.wait_until_no_process_is_left()


def test_results_are_written_even_if_the_server_dies(own_server_site):
    site = own_server_site
    field = make_field(site.folder / "field")
    held = site.fault("hold", "store/tmp", after=10)
    run = site.start("run", field, PREFECT_CLIENT_MAX_RETRIES="0", **held.environment)
    run.reaches(held.victim, "its tenth file")
    os.kill(site.home.read_address().pid, signal.SIGKILL)
    held.release()
    assert "stopped answering" in run.ends_with(0)
    site.run("run", field, "--no-server", "--out", "direct")
    assert results_in(site.out) == results_in(site.folder / "direct")


@pytest.mark.parametrize("named_in", ["environment", "profile"])
def test_the_users_own_server_is_used(site, api, named_in):
    environment = api.environment if named_in == "environment" else {}
    if named_in == "profile":
        profiles = 'active = "team"\n[profiles.team]\n'
        profiles += "".join(f'{name} = "{value}"\n' for name, value in api.environment.items())
        write(site.folder / "users-prefect" / "profiles.toml", profiles)
        environment = {"WELLSAT_HOME": str(write(site.folder / "a-file", "") / "home")}  # none can be made
    output = site.run("run", make_field(site.folder / "field", wells=["A-1"]), **environment)
    assert site.home.read_address() is None
    (run,) = api.runs_of(site)
    assert run["state_type"] == "COMPLETED"
    assert ("the UI cannot retry it" in output) == (run["deployment_id"] is None) == (named_in == "profile")
    assert {task["state_type"] for task in api.task_runs(run)} == {"COMPLETED"}


def test_a_killed_run_is_marked_crashed_by_the_next_and_a_living_one_is_not(served_site, api):
    site = served_site
    field = make_field(site.folder / "field", wells=["A-1"])
    holds = {name: site.fault("hold", "store/tmp", after=3) for name in ("killed", "living")}
    runs = {name: site.start("run", field, "--out", name, **hold.environment) for name, hold in holds.items()}

    def recorded(name):
        return next(run for run in api.runs_of(site) if run["parameters"]["out"].endswith(name))

    for name, run in runs.items():
        run.reaches(holds[name].victim, "a task")
    wait_for(
        lambda: any(t["state_type"] == "RUNNING" for t in api.task_runs(recorded("killed"))), "the record"
    )
    runs["killed"].send(signal.SIGKILL)
    assert runs["killed"].status == -signal.SIGKILL
    site.run("run", field, "--out", "killed")
    assert recorded("killed")["state_type"] == "CRASHED"
    assert {task["state_type"] for task in api.task_runs(recorded("killed"))} <= FINAL
    assert recorded("living")["state_type"] == "RUNNING"
    holds["living"].release()
    runs["living"].ends_with(0)


def test_a_server_that_does_not_answer_is_named_without_its_password(site, closed_port):
    url = f"http://me:secret@127.0.0.1:{closed_port}/api"
    output = site.run("run", make_field(site.folder / "field"), status=1, PREFECT_API_URL=url)
    assert f"http://127.0.0.1:{closed_port}/api does not answer" in output
    assert "PREFECT_API_URL" in output and "--no-server" in output and "secret" not in output
    assert not site.out.exists() and site.home.read_address() is None


def test_a_server_that_listens_and_says_nothing_is_given_up_on(site, taken_port):
    url = f"http://127.0.0.1:{taken_port}/api"
    output = site.run("run", make_field(site.folder / "field"), status=1, PREFECT_API_URL=url)
    assert "nothing within" in output


def test_an_address_without_api_is_explained(site, api):
    url = api.url.removesuffix("/api")
    assert "end in /api" in site.run("run", make_field(site.folder / "field"), status=1, PREFECT_API_URL=url)


def test_a_wrong_field_file_does_not_wait_for_the_server(own_server_site):
    site = own_server_site
    assert "satration" in site.run("run", write(site.folder / "field.toml", "[satration]\n"), status=2)
    assert not is_alive(site.home.read_address())
    site.wait_until_no_process_is_left()


def test_a_home_that_cannot_be_made_is_explained(site):
    home = write(site.folder / "a-file", "") / "home"
    output = site.run("run", make_field(site.folder / "field"), status=1, WELLSAT_HOME=str(home))
    assert "WELLSAT_HOME" in output and "--no-server" in output


@pytest.mark.parametrize("module", ["wellsat.flows.field", "wellsat.flows.batch"])
def test_telemetry_is_off_by_the_time_prefect_is_imported(site, module):
    for name in NO_TELEMETRY:
        site.environment.pop(name, None)
    program = f"""
import os, sys
def watch(event, arguments):
    if event == "import" and arguments[0].partition(".")[0] == "prefect":
        print([os.environ.get(name) for name in {list(NO_TELEMETRY)}], flush=True)
        os._exit(0)
sys.addaudithook(watch)
import {module}
"""
    assert site.launch(sys.executable, "-c", program).ends_with(0).strip() == str(list(NO_TELEMETRY.values()))
