"""Times whole processes, and reads back what they left in Prefect."""

import json
import subprocess
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from http.client import HTTPConnection

import psutil

from wellsat.flows.home import LOOPBACK, Home
from wellsat.flows.local_server import leased_server, wait_until_ready

SAMPLE_SECONDS = 0.25


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak_mb: float


def measure(*commands):
    """Starts the commands together, and waits for the last. Memory is the sum over all their descendants."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        processes = [subprocess.Popen(list(map(str, line)), stdout=log, stderr=log) for line in commands]
        peak, next_sample = 0, 0.0
        while any(process.poll() is None for process in processes):
            if time.perf_counter() > next_sample:
                peak, next_sample = max(peak, _resident_bytes()), time.perf_counter() + SAMPLE_SECONDS
            time.sleep(0.01)
        seconds = time.perf_counter() - start
        if any(process.returncode for process in processes):
            log.seek(0)
            raise SystemExit(f"{commands[0][:4]} failed:\n{log.read().decode(errors='replace')[-3000:]}")
    return Measured(seconds, peak / 1e6)


def _resident_bytes():
    total = 0
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            total += process.memory_info().rss
    return total


def task_runs_of_last_run(home_folder):
    """How many task runs the API has for the last run, how many are final, and how many jobs they report."""
    home = Home(home_folder)
    with leased_server(home) as address:
        wait_until_ready(home, address)

        def ask(path, **query):
            connection = HTTPConnection(LOOPBACK, address.port)
            connection.request(
                "POST", f"/api/{path}/filter", json.dumps(query), {"Content-Type": "application/json"}
            )
            return json.load(connection.getresponse())

        (run,) = ask("flow_runs", flows={"name": {"any_": ["wellsat"]}}, sort="START_TIME_DESC", limit=1)
        subflows = ask("flow_runs", flow_runs={"parent_flow_run_id": {"any_": [run["id"]]}})
        of_run = {"flow_run_id": {"any_": [each["id"] for each in (run, *subflows)]}}
        tasks = []
        while page := ask("task_runs", task_runs=of_run, offset=len(tasks), sort="ID_DESC"):
            tasks += page
    tasks = [task for task in tasks if task["id"] not in {each["parent_task_run_id"] for each in subflows}]
    done = [task for task in tasks if task["state_type"] == "COMPLETED"]
    jobs = sum(int(part.split()[0]) for task in done for part in task["state"]["message"].split(", "))
    return len(tasks), len(done), jobs
