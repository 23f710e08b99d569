"""DLIS: each frame of each logical file is a block of curves."""

import pickle
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs.model import HeaderItem, RawCurve, RawLog, check_limits

_SCRIPT = Path(__file__).with_name("dlis_dump.py")
_ABSENT = HeaderItem("-999.25")
_PATIENCE = 600  # seconds
_SIGKILL = 9  # Windows has no name for it.


def looks_like_dlis(start: bytes) -> bool:
    return b"V1.00RECORD" in start


def read_dlis(path: Path) -> list[RawLog]:
    dumped = _dumped(path)
    logs = [
        _log(frame, file["header"], number, path)
        for number, file in enumerate(dumped["files"], 1)
        for frame in file["frames"]
        if len(frame["numbers"])
    ]
    if not logs:
        raise InputError(path, "it has no frames of log data", "Copy or export it again, with its data.")
    for problem in dict.fromkeys(map(_problem, dumped["faults"])):
        action = "Read on past it. Compare the curves with a print of the log."
        logs[0].findings.append(Finding("warning", f"It breaks the DLIS standard: {problem}.", action))
    return logs


def _dumped(path: Path) -> dict[str, Any]:
    # -P keeps the script's folder off the path, where its `numbers` would hide Python's own.
    command = [sys.executable, "-P", str(_SCRIPT), str(path)]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE, check=False
        )
    except subprocess.TimeoutExpired:
        raise _damaged(path, f"the reader had not finished after {_PATIENCE} s") from None
    if -done.returncode in (signal.SIGINT, signal.SIGTERM, _SIGKILL):
        raise OSError(f"the DLIS reader was stopped by signal {-done.returncode}")
    if done.returncode == 1:
        raise _damaged(path, done.stderr.decode(errors="replace").strip().rpartition("\n")[2])
    if done.returncode:
        raise _damaged(path, "it crashes the DLIS reader")
    dumped = pickle.loads(done.stdout)
    if "error" in dumped:
        raise _damaged(path, dumped["error"])
    return dumped


def _damaged(path: Path, report: str) -> InputError:
    cause = f"it is cut short, damaged or not DLIS ({_problem(report)})"
    return InputError(path, cause, "Copy or export it again.")


def _log(frame: dict[str, Any], items: dict[str, Any], number: int, path: Path) -> RawLog:
    check_limits(path, rows=len(frame["numbers"]), curves=len(frame["curves"]))
    curves = [RawCurve(*curve) for curve in frame["curves"]]
    if frame["index"] == "VERTICAL-DEPTH":
        curves[0] = replace(curves[0], description="Vertical depth")
    header = {"NULL": _ABSENT} | {name: HeaderItem(*item) for name, item in (items | frame["extent"]).items()}
    part = f"logical file {number}, frame {frame['name']}"
    return RawLog(curves, header, part, indexed=bool(frame["index"]), findings=_lost(frame["numbers"]))


def _lost(row_numbers: np.ndarray) -> list[Finding]:
    steps = np.diff(row_numbers)
    if not (lost := int((steps[steps > 1] - 1).sum())):
        return []
    message = f"{lost} numbered rows are not in the file."
    return [Finding("warning", message, "Read the rest. Check that the file is whole.")]


def _problem(report: str) -> str:
    """The first line of dlisio's report, which goes on for several."""
    lines = [line.strip() for line in report.splitlines() if line.strip()] or ["no detail"]
    return lines[0].removeprefix("Problem:").strip()[:200]
