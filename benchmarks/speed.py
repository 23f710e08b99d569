"""Times wellsat beside its peers and its last release. See docs/reference/performance.md.

python benchmarks/speed.py --real-logs NORTH_SEA/field        # everything: needs 45 GB of disk
python benchmarks/speed.py --parts peers reruns --wells 20    # a quick look
"""

import argparse
import compileall
import io
import json
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tarfile
import tempfile
import venv
from functools import partial
from pathlib import Path

import psutil
from speed_measure import graph_of_last_run, measure, running_server

import wellsat
from wellsat.engine.workers import default_workers
from wellsat.petrolib.synthetic import write_field

PARTS = ("peers", "reruns", "release", "scaling")
RELEASE = "2bb27b7"  # 0.1.0
CORES = default_workers()
PEERS = ("logsuite==0.2.4", "lasio==0.32")
PEER_PROGRAM = Path(__file__).with_name("speed_peers.py")
WELLSAT = (sys.executable, "-m", "wellsat")


class Bench:
    def __init__(self, work, rows):
        self.work, self.rows = work, rows
        self.out = work / "benchmark-out"
        self.home = work / "benchmark-home"
        # pip has compiled the peers, but does not compile an editable install.
        compileall.compile_dir(Path(wellsat.__file__).parent, quiet=1)
        # Our own server, whatever the user's Prefect settings say.
        for name in [name for name in os.environ if name.startswith("PREFECT_")]:
            del os.environ[name]
        os.environ |= {"WELLSAT_HOME": str(self.home), "PREFECT_HOME": str(work / "no-profiles")}

    def field(self, wells):
        folder = self.work / f"field-{wells}x{self.rows}"
        field_file = folder / "benchmark.toml"
        if not field_file.exists():
            print(f"Writing {wells} synthetic wells of {self.rows} rows ...", flush=True)
            settings = write_field(folder, wells=wells, rows=self.rows).read_text(encoding="utf-8")
            field_file.write_text(settings + "\n[output]\nlas = true\nreport = false\n", encoding="utf-8")
        return field_file

    def run(self, field_file, *flags):
        return measure([*WELLSAT, "run", field_file, "--out", self.out, *flags])

    def make_database(self):
        """That happens once on a machine, and is no part of a cold run."""
        if not self.home.exists():
            with running_server(self.home):
                pass

    def cold(self, wells, *flags):
        field_file = self.field(wells)
        self.empty_out()
        measured = self.run(field_file, *flags)
        self._require_las(self.out / "las", wells)
        return measured

    def peer(self, python, name, wells, processes):
        files = sorted((self.field(wells).parent / "logs").glob("*.las"))
        self.empty_out()
        measured = measure(
            *([python, PEER_PROGRAM, name, self.out, *files[i::processes]] for i in range(processes))
        )
        self._require_las(self.out, wells)
        return measured

    def empty_out(self):
        shutil.rmtree(self.out, ignore_errors=True)
        if hasattr(os, "sync"):
            os.sync()  # so that nobody pays for writing out the files of the one before

    def _require_las(self, folder, wells):
        files = list(folder.glob("*.las"))
        rows = files[0].read_text(encoding="utf-8").rpartition("\n~A")[2].strip().count("\n") if files else 0
        if len(files) != wells or rows != self.rows:
            raise SystemExit(
                f"{folder} holds {len(files)} LAS files of {rows} rows: the work was not the same."
            )


def peer_python(work):
    """The peers are installed for the benchmark alone."""
    folder = work / "peers"
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        venv.create(folder, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", *PEERS], check=True, capture_output=True)
    measure([python, "-c", "import logsuite, lasio"])  # the first import builds matplotlib's font cache
    return python


def show(label, measured, note=""):
    print(f"| {label:<38} | {measured.seconds:7.2f} s | {measured.peak_mb:5.0f} MB | {note}", flush=True)
    return measured


def take_turns(rounds, ours, theirs):
    """A shared machine's speed drifts. Gives each side's median, and the median of our time over theirs."""
    turns = [(ours(), theirs()) for _ in range(rounds)]
    ratio = statistics.median(own.seconds / other.seconds for own, other in turns)
    each = ", ".join(f"{own.seconds:.1f} / {other.seconds:.1f}" for own, other in turns)
    return *map(median, zip(*turns, strict=True)), ratio, f"by round {each}"


def compare_with_peers(bench, wells, peers, rounds):
    python = peer_python(bench.work)
    bench.make_database()
    for name in peers:
        ours, theirs, ratio, each = take_turns(
            rounds, partial(bench.cold, wells), partial(bench.peer, python, name, wells, CORES)
        )
        show(f"wellsat, {wells} wells, cold", ours)
        show(f"{name}, {CORES} processes", theirs, f"wellsat is {1 / ratio:.2f} x as fast; {each}")


def time_reruns(bench, wells):
    cold = show(f"--no-server, {wells} wells, cold", bench.cold(wells, "--no-server"))
    again = median([bench.run(bench.field(wells), "--no-server") for _ in range(3)])
    show("--no-server, unchanged (median of 3)", again, f"{100 * again.seconds / cold.seconds:.1f} % of cold")


def compare_with_release(bench, logs, rounds):
    """Each version drafts its own field file, as its user would, and runs that with default outputs."""
    release = bench.work / RELEASE
    if not release.exists():
        archive = subprocess.check_output(["git", "archive", RELEASE, "src"], cwd=Path(__file__).parents[1])
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(release, filter="data")
        compileall.compile_dir(release, quiet=1)

    def cold_run_of(name, source):
        field, environment = bench.work / f"real-logs-{name}", {"PYTHONPATH": str(source)}
        shutil.rmtree(field, ignore_errors=True)
        for path in filter(Path.is_file, logs.rglob("*")):
            (field / path.relative_to(logs)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, field / path.relative_to(logs))
        measure([*WELLSAT, "init", field], environment=environment)

        def cold():
            bench.empty_out()
            line = [*WELLSAT, "run", field / "field.toml", "--out", bench.out, "--no-server"]
            return measure(line, environment=environment)

        return cold

    this_version = cold_run_of("now", Path(wellsat.__file__).parents[1])
    ours, theirs, ratio, each = take_turns(rounds, this_version, cold_run_of(RELEASE, release / "src"))
    show(f"{RELEASE}, real logs, cold", theirs)
    show("wellsat, real logs, cold", ours, f"{ratio:.2f} of the time of {RELEASE}; {each}")


def time_scaling(bench, wells):
    bench.make_database()
    cold = bench.cold(wells)
    stages = json.loads((bench.out / "run.json").read_bytes())["stages"]
    graph = graph_of_last_run(bench.home)
    note = (
        f"{graph.completed} of the graph's {graph.tasks} tasks completed, with {graph.jobs} of the run's "
        f"{sum(sum(counts.values()) for counts in stages.values())} jobs; it loads in {graph.seconds:.2f} s"
    )
    show(f"wellsat, {wells} wells, cold", cold, note)


def median(runs):
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--wells", type=int, default=200)
    parser.add_argument("--large", type=int, help="wells in the scaling run (default: ten times --wells)")
    parser.add_argument("--peers", nargs="+", choices=("logsuite", "script"), default=["logsuite"])
    parser.add_argument("--rounds", type=int, default=3, help="turns that wellsat and its rival each take")
    parser.add_argument("--rows", type=int, default=20_000)
    parser.add_argument(
        "--real-logs", type=Path, help="a folder for `wellsat init`; the release part needs it"
    )
    parser.add_argument("--work", type=Path, help="keeps the fields and the peers' environment for next time")
    options = parser.parse_args()
    memory = psutil.virtual_memory().total / 2**30
    print(
        f"{platform.platform()}, {os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}"
    )
    with tempfile.TemporaryDirectory() as temporary:
        work = (options.work or Path(temporary)).absolute()
        work.mkdir(parents=True, exist_ok=True)
        bench = Bench(work, options.rows)
        if "peers" in options.parts:
            compare_with_peers(bench, options.wells, options.peers, options.rounds)
        if "reruns" in options.parts:
            time_reruns(bench, options.wells)
        if "release" in options.parts and options.real_logs:
            compare_with_release(bench, options.real_logs, options.rounds)
        if "scaling" in options.parts:
            time_scaling(bench, options.large or 10 * options.wells)
        shutil.rmtree(bench.out, ignore_errors=True)


if __name__ == "__main__":
    main()
