import json
import os
import signal
import socket
import sys

from fields import make_field
from harness import FINAL, results_in

from wellsat.engine.versions import code_digest
from wellsat.flows.cluster_checks import fault_of_worker
from wellsat.petrolib.synthetic import write_field

ON_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def start_cluster(site, workers, **environment):
    dask, contact = (sys.executable, "-m", "dask"), site.folder / "scheduler.json"
    scheduler = site.launch(*dask, "scheduler", "--port", 0, "--scheduler-file", contact, *ON_LOOPBACK)
    scheduler.reaches(lambda: contact.exists() and contact.read_text().endswith("}"), "its start")
    address = json.loads(contact.read_bytes())["address"]
    line = (*dask, "worker", address, "--nthreads", 1, "--no-nanny", *ON_LOOPBACK)
    for worker in [site.launch(*line, **environment) for _ in range(workers)]:
        worker.says("Registered to")
    return address, scheduler


def test_direct_thread_and_dask_runs_are_equal_though_a_dask_worker_is_killed(served_site, api):
    site = served_site
    field = write_field(site.folder / "field", wells=4, seed=1)
    field.write_text(field.read_text(encoding="utf-8") + "\n[output]\nreport = false\n", encoding="utf-8")
    site.run("run", field, "--no-server", "--out", "direct")
    site.run("run", field, "--out", "threads")

    held = site.fault("hold", "store/tmp", after=20, times=1, event="os.rename")
    address, _ = start_cluster(site, 2, **held.environment)
    run = site.start("run", field, "--dask", address, "--out", "dask")
    os.kill(run.reaches(held.victim, "a worker's twentieth job"), signal.SIGKILL)
    run.ends_with(0)

    direct = results_in(site.folder / "direct")
    assert "swir.json" in direct and any(name.startswith("las/") for name in direct)
    for other in ("threads", "dask"):
        results = results_in(site.folder / other)
        assert [name for name in direct | results if direct.get(name) != results.get(name)] == []
    on_threads, on_dask = (
        {task["name"]: task["state_type"] for task in api.task_runs(run)} for run in api.runs_of(site)
    )
    assert len(on_dask) == len(on_threads)
    assert set(on_dask.values()) == {"COMPLETED"}


def test_a_cluster_that_is_lost_in_mid_run_is_named(served_site, api):
    site = served_site
    held = site.fault("hold", "store/tmp", after=4, event="os.rename")
    address, scheduler = start_cluster(site, 1, **held.environment)
    run = site.start("run", make_field(site.folder / "field"), "--dask", address)
    run.reaches(held.victim, "a worker's fourth job")
    scheduler.send(signal.SIGKILL)
    assert run.status == 1
    assert f"The Dask cluster at {address} was lost" in run.output
    (recorded,) = api.runs_of(site)
    assert recorded["state_type"] == "FAILED"
    assert {task["state_type"] for task in api.task_runs(recorded)} <= FINAL


def test_an_address_that_does_not_answer_is_named(served_site):
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        output = served_site.run("run", make_field(served_site.folder / "field"), "--dask", address, status=1)
    assert f"The Dask cluster at {address} does not answer" in output


def test_a_worker_that_cannot_take_part_says_why(tmp_path):
    with socket.socket() as server:
        server.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{server.getsockname()[1]}/api"
        assert "PREFECT_API_URL" in fault_of_worker(code_digest(), [], url)
        server.listen()
        assert fault_of_worker(code_digest(), [str(tmp_path)], url) == ""
        assert "another version" in fault_of_worker("other code", [], url)
        assert "shared folder" in fault_of_worker(code_digest(), [str(tmp_path / "absent")], url)
