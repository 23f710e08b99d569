"""A script: writes the frames of a DLIS file to standard output, as pickled plain data.

dlisio can crash the interpreter on a damaged file, so it runs in a process of its own. This imports nothing
from wellsat, to start quickly.
"""

import pickle
import sys
from typing import Any

import numpy as np


def _dump(path: str) -> dict[str, Any]:
    from dlisio import common, dlis

    faults: list[str] = []
    with dlis.load(path, error_handler=common.ErrorHandler(major=faults.append)) as files:
        contents = [{"header": _header(file), "frames": list(map(_frame, file.frames))} for file in files]
    return {"files": contents, "faults": faults}


def _frame(frame: Any) -> dict[str, Any]:
    rows = frame.curves(strict=False) if frame.channels else np.empty(0, [("FRAMENO", int)])
    # The first field is the number of the row.
    fields = zip(frame.channels, (rows.dtype.names or ())[1:], strict=True)
    ends = {"INDEX-MIN": frame.index_min, "INDEX-MAX": frame.index_max}
    return {
        "name": _text(frame.name),
        "index": _text(frame.index_type),
        "numbers": rows["FRAMENO"].astype(np.int64),
        "curves": [(_text(c.name), _text(c.units), _scalars(rows[name]), _label(c)) for c, name in fields],
        "extent": {
            name: (_text(end), _text(frame.attic[name].units), "")
            for name, end in ends.items()
            if end is not None
        },
    }


def _scalars(values: np.ndarray) -> np.ndarray | None:
    """None for text, images and waveforms."""
    return (
        values.reshape(-1).astype(float)
        if values.size == len(values) and values.dtype.kind in "fiu"
        else None
    )


def _header(file: Any) -> dict[str, tuple[str, str, str]]:
    header: dict[str, tuple[str, str, str]] = {}
    for parameter in file.parameters:
        stored = parameter.attic["VALUES"] if "VALUES" in parameter.attic.keys() else None  # noqa: SIM118
        if stored is not None and len(stored.value or []) == 1:
            item = (_text(stored.value[0]), _text(stored.units), _label(parameter))
            header.setdefault(_text(parameter.name).upper(), item)
    # The origin's time is left aside: it is when the file was written, not when the well was logged.
    for origin in file.origins[:1]:
        given = {"WELL": _text(origin.well_name), "UWI": _text(origin.well_id)}
        header |= {name: (value, "", "") for name, value in given.items() if value}
    return header


def _label(described: Any) -> str:
    return _text(described.long_name) if isinstance(described.long_name, str | bytes) else ""


def _text(value: object) -> str:
    """dlisio gives bytes for text that is not UTF-8."""
    if isinstance(value, bytes):
        value = value.decode("latin-1")
    return "" if value is None else str(value).strip()


if __name__ == "__main__":
    try:
        result = _dump(sys.argv[1])
    except (RuntimeError, ValueError, EOFError) as error:
        result = {"error": str(error)}
    pickle.dump(result, sys.stdout.buffer)
