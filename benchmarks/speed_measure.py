"""Times whole processes, and reads back what they left in Prefect."""

import itertools
import os
import subprocess
import tempfile
import threading
import time
from base64 import b64encode
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import httpx
import psutil

from wellsat.flows.server.home import Home
from wellsat.flows.server.local_server import leased_server, wait_until_ready

SAMPLE_SECONDS = 0.25
SAMPLES_PER_SEARCH = 4


@dataclass(frozen=True)
class Measured:
    seconds: float
    peak_mb: float


def measure(*commands, environment=None):
    """Starts the commands together, and waits for the last. Memory is the sum over all their descendants."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        processes = [
            subprocess.Popen(
                list(map(str, line)), stdout=log, stderr=log, env=os.environ | (environment or {})
            )
            for line in commands
        ]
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


@contextmanager
def running_server(home_folder):
    """Gives a client of its API."""
    home = Home(home_folder)
    with leased_server(home) as address:
        wait_until_ready(home, address)
        login = {"Authorization": f"Basic {b64encode(address.secret.encode()).decode()}"}
        with httpx.Client(
            base_url=f"{address.ui_url}/api", headers=login, timeout=60, trust_env=False
        ) as api:
            yield api


@dataclass(frozen=True)
class Graph:
    tasks: int
    completed: int
    jobs: int  # as the completed tasks report them
    seconds: float  # for the request that the UI draws it from


def graph_of_last_run(home_folder):
    with running_server(home_folder) as api:
        (run,) = api.post("/flow_runs/filter", json={"sort": "START_TIME_DESC", "limit": 1}).json()
        query, tasks = {"task_runs": {"flow_run_id": {"any_": [run["id"]]}}, "sort": "ID_DESC"}, []
        while page := api.post("/task_runs/filter", json=query | {"offset": len(tasks)}).json():
            tasks += page
        seconds = api.get(f"/flow_runs/{run['id']}/graph-v2").raise_for_status().elapsed.total_seconds()
    done = [task for task in tasks if task["state_type"] == "COMPLETED"]
    jobs = sum(int(part.split()[0]) for task in done for part in task["state"]["message"].split(", "))
    return Graph(len(tasks), len(done), jobs, seconds)
