"""Times whole processes, and reads back what they left in Prefect."""

import itertools
import json
import subprocess
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from http.client import HTTPConnection

import psutil

from wellsat.flows.server.home import LOOPBACK, Home
from wellsat.flows.server.local_server import leased_server, wait_until_ready

SAMPLE_SECONDS = 0.25
SAMPLES_PER_SEARCH = 4


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak_mb: float


def measure(*commands):
    """Starts the commands together, and waits for the last. Memory is the sum over all their descendants."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        processes = [subprocess.Popen(list(map(str, line)), stdout=log, stderr=log) for line in commands]
        with ThreadPoolExecutor(1) as beside:
            ended = threading.Event()
            peak = beside.submit(_peak_resident_bytes, ended)
            try:
                for process in processes:
                    process.wait()
                seconds = time.perf_counter() - start
            finally:
                ended.set()
        if any(process.returncode for process in processes):
            log.seek(0)
            raise SystemExit(f"{commands[0][:4]} failed:\n{log.read().decode(errors='replace')[-3000:]}")
    return Measured(seconds, peak.result() / 1e6)


def _peak_resident_bytes(ended):
    """Finding descendants costs far more than measuring them, and takes time from whoever uses every core."""
    peak, samples = 0, itertools.count()
    while not ended.wait(SAMPLE_SECONDS):
        if next(samples) % SAMPLES_PER_SEARCH == 0:
            descendants = psutil.Process().children(recursive=True)
        total = 0
        for process in descendants:
            with suppress(psutil.Error):
                total += process.memory_info().rss
        peak = max(peak, total)
    return peak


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
