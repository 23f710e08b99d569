"""Times wellsat and its peers side by side, on synthetic fields. See docs/reference/performance.md.

python benchmarks/speed.py                                    # everything: needs 35 GB of disk
python benchmarks/speed.py --parts peers reruns --wells 20    # a quick look
"""

import argparse
import compileall
import json
import os
import platform
import shutil
import statistics
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

import psutil
from speed_measure import measure, task_runs_of_last_run

import wellsat
from wellsat.petrolib.synthetic import write_field

PARTS = ("peers", "reruns", "scaling")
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

    def cold(self, wells, *flags):
        field_file = self.field(wells)
        self._empty_out()
        measured = self.run(field_file, *flags)
        self._require_las(self.out / "las", wells)
        return measured

    def peer(self, python, name, wells, processes):
        files = sorted((self.field(wells).parent / "logs").glob("*.las"))
        self._empty_out()
        measured = measure(
            *([python, PEER_PROGRAM, name, self.out, *files[i::processes]] for i in range(processes))
        )
        self._require_las(self.out, wells)
        return measured

    def _empty_out(self):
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
    print(f"| {label:<44} | {measured.seconds:8.2f} s | {measured.peak_mb:6.0f} MB | {note}", flush=True)
    return measured


def compare_with_peers(bench, wells, python, rounds):
    """A shared machine's speed drifts, so wellsat and its nearest rival take turns."""
    shutil.rmtree(bench.home, ignore_errors=True)
    show(f"wellsat, {wells} wells, first use on the machine", bench.cold(wells))
    turns = [(bench.cold(wells), bench.peer(python, "logsuite", wells, 1)) for _ in range(rounds)]
    ours, logsuite = map(median, zip(*turns, strict=True))
    each = ", ".join(f"{theirs.seconds:.1f} / {own.seconds:.1f}" for own, theirs in turns)
    ratio = statistics.median(theirs.seconds / own.seconds for own, theirs in turns)
    show(f"wellsat, {wells} wells, cold (median of {rounds})", ours)
    show(f"logsuite, 1 process (median of {rounds})", logsuite, f"{ratio:.2f} x wellsat; by round {each}")
    for name, processes in [("logsuite", 2), ("script", 1), ("script", 2)]:
        theirs = bench.peer(python, name, wells, processes)
        label = f"{name}, {processes} process{'es' * (processes > 1)}"
        show(label, theirs, f"{theirs.seconds / ours.seconds:.2f} x wellsat")


def time_reruns(bench, wells, real_field):
    cold = show(f"--no-server, {wells} wells, cold", bench.cold(wells, "--no-server"))
    again = median_of(3, lambda: bench.run(bench.field(wells), "--no-server"))
    show("--no-server, unchanged (median of 3)", again, f"{100 * again.seconds / cold.seconds:.1f} % of cold")
    if real_field:
        shutil.rmtree(bench.out)
        show(f"--no-server, {real_field.parent.name}, cold", bench.run(real_field, "--no-server"))
        imports = median_of(7, lambda: measure([sys.executable, "-c", "import pandas, pyarrow"]))
        show("import pandas, pyarrow (median of 7)", imports)
        again = median_of(7, lambda: bench.run(real_field, "--no-server"))
        show(
            "--no-server, unchanged (median of 7)",
            again,
            f"{again.seconds / imports.seconds:.2f} x the imports",
        )


def time_scaling(bench, wells, large):
    if not bench.home.exists():
        bench.cold(wells)  # Prefect's database is made once, and would flatter the ratio
    small = show(f"wellsat, {wells} wells, cold", bench.cold(wells), recorded(bench))
    big = bench.cold(large)
    ratios = f"time {big.seconds / small.seconds:.2f} x, memory {big.peak_mb / small.peak_mb:.2f} x"
    show(f"wellsat, {large} wells, cold", big, f"{ratios}; {recorded(bench)}")


def recorded(bench):
    stages = json.loads((bench.out / "run.json").read_bytes())["stages"]
    expected = sum(sum(counts.values()) for counts in stages.values())
    tasks, done, jobs = task_runs_of_last_run(bench.home)
    return f"API: {done} of {tasks} task runs completed, holding {jobs} of the run's {expected} steps"


def median(runs):
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def median_of(count, measuring):
    return median([measuring() for _ in range(count)])


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--wells", type=int, default=200)
    parser.add_argument("--large", type=int, help="wells in the scaling run (default: ten times --wells)")
    parser.add_argument("--rounds", type=int, default=3, help="turns that wellsat and logsuite each take")
    parser.add_argument("--rows", type=int, default=20_000)
    parser.add_argument("--real-field", type=Path, help="a field file whose unchanged rerun is timed too")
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
            compare_with_peers(bench, options.wells, peer_python(work), options.rounds)
        if "reruns" in options.parts:
            time_reruns(bench, options.wells, options.real_field)
        if "scaling" in options.parts:
            time_scaling(bench, options.wells, options.large or 10 * options.wells)
        shutil.rmtree(bench.out, ignore_errors=True)


if __name__ == "__main__":
    main()
