"""DLIS: each frame of each logical file is a block of curves."""

import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs.model import HeaderItem, RawCurve, RawLog, check_limits

_ABSENT = "-999.25"


def looks_like_dlis(start: bytes) -> bool:
    return b"V1.00RECORD" in start


def read_dlis(path: Path) -> list[RawLog]:
    from dlisio import common, dlis

    faults: list[str] = []
    handler = common.ErrorHandler(major=faults.append)
    try:
        with warnings.catch_warnings():
            # Text that is not UTF-8 comes as bytes, which `_text` decodes.
            warnings.simplefilter("ignore", UnicodeWarning)
            with dlis.load(str(path), error_handler=handler) as files:
                logs = [log for number, file in enumerate(files, 1) for log in _frames(file, number, path)]
    except (RuntimeError, ValueError, EOFError, IndexError, KeyError, TypeError, AttributeError) as error:
        # dlisio has no error type of its own: a damaged record surfaces as any of these.
        cause = f"it is cut short, damaged or not DLIS ({_problem(str(error))})"
        raise InputError(path, cause, "Copy or export it again.") from error
    if not logs:
        raise InputError(path, "it has no frames of log data", "Copy or export it again, with its data.")
    for problem in dict.fromkeys(map(_problem, faults)):
        action = "Read on past it. Compare the curves with a print of the log."
        logs[0].findings.append(Finding("warning", f"It breaks the DLIS standard: {problem}.", action))
    return logs


def _frames(file: Any, number: int, path: Path) -> Iterator[RawLog]:
    header = _header(file)
    for frame in file.frames:
        check_limits(path, curves=len(frame.channels))
        if not frame.channels or not len(rows := frame.curves(strict=False)):
            continue
        check_limits(path, rows=len(rows))
        # The first field is dlisio's own count of frames.
        fields = zip(frame.channels, rows.dtype.names[1:], strict=True)
        curves = [_curve(channel, rows[name]) for channel, name in fields]
        part = f"logical file {number}, frame {_text(frame.name)}"
        yield RawLog(
            curves, header | _extent(frame), part, frame.index_type is not None, _lost(rows["FRAMENO"])
        )


def _curve(channel: Any, values: np.ndarray) -> RawCurve:
    numbers = None
    if values.size == len(values) and values.dtype.kind in "fiu":
        with np.errstate(invalid="ignore"):
            numbers = values.reshape(-1).astype(float)
    description = _text(channel.long_name) if isinstance(channel.long_name, str | bytes) else ""
    return RawCurve(_text(channel.name), _text(channel.units), numbers, description)


def _lost(frame_numbers: np.ndarray) -> list[Finding]:
    steps = np.diff(frame_numbers.astype(np.int64))
    if not (lost := int((steps[steps > 1] - 1).sum())):
        return []
    return [
        Finding("warning", f"{lost} numbered rows are not in the file.", "Read the rest. It may be damaged.")
    ]


def _extent(frame: Any) -> dict[str, HeaderItem]:
    """The frame's own claim of its range, which shows a file that ends early."""
    if frame.index_min is None or frame.index_max is None:
        return {}
    ends = [
        HeaderItem(_text(frame.index_min), _text(frame.attic["INDEX-MIN"].units)),
        HeaderItem(_text(frame.index_max), _text(frame.attic["INDEX-MAX"].units)),
    ]
    return dict(zip(("INDEX-MIN", "INDEX-MAX"), ends, strict=True))


def _header(file: Any) -> dict[str, HeaderItem]:
    header = {"NULL": HeaderItem(_ABSENT)}
    for parameter in file.parameters:
        if "VALUES" in parameter.attic.keys() and len(values := parameter.attic["VALUES"].value or []) == 1:  # noqa: SIM118
            unit = _text(parameter.attic["VALUES"].units)
            label = _text(parameter.long_name) if isinstance(parameter.long_name, str | bytes) else ""
            header.setdefault(_text(parameter.name).upper(), HeaderItem(_text(values[0]), unit, label))
    if file.origins:
        origin = file.origins[0]
        # The origin's time is left aside: it is when the file was written, not when the well was logged.
        given = {"WELL": origin.well_name, "UWI": origin.well_id}
        header |= {name: HeaderItem(_text(value)) for name, value in given.items() if _text(value)}
    return header


def _text(value: object) -> str:
    if isinstance(value, bytes):
        value = value.decode("latin-1")
    return "" if value is None else str(value).strip()


def _problem(report: str) -> str:
    """The first line of dlisio's report, which goes on for several."""
    lines = [line.strip() for line in report.splitlines() if line.strip()] or ["no detail"]
    return lines[0].removeprefix("Problem:").strip()[:200]
