"""Real wellsat processes, each test's in a folder of its own, and the Prefect API that they write to."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from base64 import b64encode
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import httpx
import psutil

from wellsat.flows.server.home import Home
from wellsat.flows.server.local_server import leased_server, wait_until_ready

PATIENCE = 300  # seconds; only a hang on a loaded machine ever gets near it
FINAL = {"COMPLETED", "FAILED", "CRASHED", "CANCELLED"}
MANY_WELLS = [f"W-{number:02}" for number in range(32)]  # enough for worker processes and for batches


def wait_for(condition, what, patience=PATIENCE):
    deadline = time.monotonic() + patience
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


class Started:
    def __init__(self, line, cwd, environment):
        self._log = tempfile.NamedTemporaryFile("ab")  # noqa: SIM115 (closed with this object)
        self.process = subprocess.Popen(
            list(map(str, line)),
            cwd=cwd,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=self._log,
            start_new_session=True,
            # A test run that was itself started in the background would pass on its deafness to Ctrl-C.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )

    @property
    def output(self):
        return Path(self._log.name).read_text(encoding="utf-8", errors="replace")

    @property
    def status(self):
        return self.process.wait(PATIENCE)

    def ends_with(self, status):
        assert self.status == status, self.output
        assert "Traceback" not in self.output, self.output
        return self.output

    def reaches(self, condition, what):
        def reached():
            ended = self.process.poll() is not None
            found = condition()
            assert found or not ended, f"it ended before {what}:\n{self.output}"
            return found

        return wait_for(reached, what)

    def says(self, text):
        self.reaches(lambda: text in self.output, repr(text))

    def send(self, number):
        """Ctrl-C goes to the whole process group, as from a terminal; other signals to the command alone."""
        (os.killpg if number == signal.SIGINT else os.kill)(self.process.pid, number)


@dataclass
class Fault:
    tally: Path
    after: int
    environment: dict

    @property
    def count(self):
        return sum(path.name.isdigit() for path in self.tally.iterdir())

    def victim(self):
        """The id of the process that has met it, if any has."""
        path = self.tally / str(self.after)
        return int(path.read_text() or 0) if path.exists() else 0

    def release(self):
        (self.tally / "release").touch()


class Site:
    """A working folder. Every process that a command starts stays inside it, which is how they are found."""

    def __init__(self, folder, home=None):
        self.folder = folder
        self.home = Home(home or folder / "home")
        self.out = folder / "results"
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("PREFECT_")}
        self.environment = inherited | {
            "WELLSAT_HOME": str(self.home.folder),
            "PREFECT_HOME": str(folder / "users-prefect"),
        }

    def launch(self, *line, **environment):
        return Started(line, self.folder, self.environment | environment)

    def start(self, *arguments, **environment):
        return self.launch(Path(sys.executable).with_name("wellsat"), *arguments, **environment)

    def run(self, *arguments, status=0, **environment):
        return self.start(*arguments, **environment).ends_with(status)

    def fault(self, kind, path, *, after=0, times=10**6, event="open"):
        tally = Path(tempfile.mkdtemp(dir=self.folder, prefix="tally-"))
        fault = dict(kind=kind, path=path, after=after, times=times, event=event, tally=str(tally))  # noqa: C408
        paths = [
            str(Path(__file__).parent / "flows" / "injected"),
            *filter(None, [os.environ.get("PYTHONPATH")]),
        ]
        return Fault(
            tally, after, {"WELLSAT_TEST_FAULT": json.dumps(fault), "PYTHONPATH": os.pathsep.join(paths)}
        )

    def processes(self):
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error):
                if Path(process.cwd()).is_relative_to(self.folder) and process.pid != os.getpid():
                    found.append(process)
        return found

    def wait_until_no_process_is_left(self):
        wait_for(lambda: not self.processes(), "the last process to end", patience=60)

    def description(self):
        return json.loads((self.out / "run.json").read_bytes())


def results_in(out):
    """Every result, less what run.json says of the run itself."""
    files = {
        path.relative_to(out).as_posix(): path.read_bytes()
        for path in out.rglob("*")
        if path.is_file() and ".wellsat" not in path.parts
    }
    run = json.loads(files.pop("run.json"))
    assert set(run["files"]) == set(files) >= {"contacts.csv", "layers.csv", "summary.csv"}
    return files | {name: run[name] for name in ("wells", "inputs", "settings")}


class Api:
    def __init__(self, address):
        self.url = f"{address.ui_url}/api"
        self.environment = {"PREFECT_API_URL": self.url, "PREFECT_API_AUTH_STRING": address.secret}
        login = {"Authorization": f"Basic {b64encode(address.secret.encode()).decode()}"}
        self._client = httpx.Client(base_url=self.url, headers=login, timeout=PATIENCE, trust_env=False)

    def graph(self, run):
        """The names of each task's parents."""
        nodes = dict(self._client.get(f"/flow_runs/{run['id']}/graph-v2").raise_for_status().json()["nodes"])
        return {
            node["label"]: {nodes[each["id"]]["label"] for each in node["parents"]} for node in nodes.values()
        }

    def retry(self, run):
        """What the UI's Retry sends."""
        state = {"type": "SCHEDULED", "name": "AwaitingRetry", "message": "Retry from the UI"}
        self.post(f"/flow_runs/{run['id']}/set_state", state=state, force=True)

    def post(self, path, **body):
        return self._client.post(path, json=body).raise_for_status().json()

    def find(self, kind, **filters):
        found = []
        while page := self.post(f"/{kind}/filter", offset=len(found), **filters):
            found += page
        return found

    def runs_of(self, site, flow="wellsat"):
        runs = self.find("flow_runs", flows={"name": {"any_": [flow]}}, sort="START_TIME_ASC")
        return [run for run in runs if Path(run["parameters"].get("out", "")).is_relative_to(site.folder)]

    def task_runs(self, run):
        return self.find("task_runs", task_runs={"flow_run_id": {"any_": [run["id"]]}}, sort="ID_DESC")

    def events(self, name, run):
        wanted = {"event": {"name": [name]}, "related": {"id": [f"prefect.flow-run.{run['id']}"]}}
        return self.post("/events/filter", filter=wanted)["events"]


@contextmanager
def api_of(home):
    """Starts the server without marking anything as crashed, so the records are as the command left them."""
    with leased_server(home) as address:
        wait_until_ready(home, address)
        yield Api(address)
