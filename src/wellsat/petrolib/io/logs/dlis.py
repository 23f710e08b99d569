"""DLIS and its forerunner LIS: each frame of each logical file is a block of curves."""

import pickle
import re
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.las_sections import MAX_SECTIONS, HeaderItem
from wellsat.petrolib.io.logs.model import RawCurve, RawLog, check_limits
from wellsat.petrolib.io.logs.roles import DEPTH_ALIASES, ROLES, alias_rank

_SCRIPT = Path(__file__).with_name("dlis_dump.py")
_ABSENT = HeaderItem("-999.25")
_NOT_DEPTHS = ("RADIAL-DRIFT", "ANGULAR-DRIFT")
_PATIENCE = 600  # seconds
_SIGKILL = 9  # Windows has no name for it.


def looks_like_dlis(start: bytes) -> bool:
    return b"V1.00RECORD" in start


def looks_like_lis(start: bytes) -> bool:
    """Whether it opens with the header of a reel, tape or file, bare or behind a tape image's mark."""
    return re.match(rb"(\0{8}..\0\0)?\0[\x3e-\xa0].\0[\x80\x82\x84]\0[ -~]{6}", start, re.DOTALL) is not None


def read_dlis(path: Path) -> list[RawLog]:
    return _read(path, "DLIS")


def read_lis(path: Path) -> list[RawLog]:
    return _read(path, "LIS")


def _read(path: Path, standard: str) -> list[RawLog]:
    dumped = _dumped(path, standard)
    if sum(len(file["frames"]) for file in dumped["files"]) > MAX_SECTIONS:
        cause = f"it has more frames than the limit of {MAX_SECTIONS:,}"
        raise InputError(path, cause, "Export fewer logs to each file.")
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
        logs[0].findings.append(Finding("warning", f"It breaks the {standard} standard: {problem}.", action))
    return logs


def _dumped(path: Path, standard: str) -> dict[str, Any]:
    # -P keeps the script's folder off the path, where its `numbers` would hide Python's own.
    command = [sys.executable, "-P", str(_SCRIPT), standard, str(path)]
    try:
        done = subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE, check=False
        )
    except subprocess.TimeoutExpired:
        raise _damaged(path, standard, f"the reader had not finished after {_PATIENCE} s") from None
    if -done.returncode in (signal.SIGINT, signal.SIGTERM, _SIGKILL):
        raise OSError(f"the {standard} reader was stopped by signal {-done.returncode}")
    if done.returncode == 1:
        raise _damaged(path, standard, done.stderr.decode(errors="replace").strip().rpartition("\n")[2])
    if done.returncode:
        raise _damaged(path, standard, f"it crashes the {standard} reader")
    dumped = pickle.loads(done.stdout)
    if "error" in dumped:
        raise _damaged(path, standard, dumped["error"])
    return dumped


def _damaged(path: Path, standard: str, report: str) -> InputError:
    cause = f"it is cut short, damaged or not {standard} ({_problem(report)})"
    return InputError(path, cause, "Copy or export it again.")


def _log(frame: dict[str, Any], items: dict[str, Any], number: int, path: Path) -> RawLog:
    check_limits(path, rows=len(frame["numbers"]), curves=len(frame["curves"]))
    curves = [RawCurve(*curve) for curve in frame["curves"]]
    index = frame["index"].upper()
    if index == "VERTICAL-DEPTH":
        curves = _behind_measured_depth(curves)
    header = {"NULL": _ABSENT} | {name: HeaderItem(*item) for name, item in (items | frame["extent"]).items()}
    part = f"logical file {number}, frame {frame['name']}"
    by_other = index in _NOT_DEPTHS or curves[0].mnemonic == "TVD"
    if by_other:
        header = {name: item for name, item in header.items() if name not in frame["extent"]}
    if index in _NOT_DEPTHS and len(curves) > 1:
        curves = curves[1:]
    return RawLog(
        curves, header, part, indexed=bool(index) and not by_other, findings=_lost(frame["numbers"])
    )


def _behind_measured_depth(curves: list[RawCurve]) -> list[RawCurve]:
    """An index of vertical depth, whatever its name, is just a curve where the frame also has MD."""
    first, *rest = curves
    if any(alias_rank(curve.mnemonic, DEPTH_ALIASES) is not None for curve in rest):
        is_subsea = alias_rank(first.mnemonic, ROLES["tvdss"].aliases) is not None
        return [first if is_subsea else replace(first, mnemonic="TVD"), *rest]
    return [replace(first, description="Vertical depth"), *rest]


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
