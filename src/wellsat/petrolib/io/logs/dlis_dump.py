"""A script: writes the frames of a DLIS or LIS file to standard output, as pickled plain data.

dlisio can crash the interpreter on a damaged file, so it runs in a process of its own. This imports nothing
from wellsat, to start quickly.
"""

import pickle
import sys
from typing import Any

import numpy as np


def _dump_dlis(path: str) -> dict[str, Any]:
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


def _dump_lis(path: str) -> dict[str, Any]:
    from dlisio import common, lis

    common.set_encodings(["latin-1"])
    faults: list[str] = []
    contents = []
    with lis.load(path, error_handler=common.ErrorHandler(major=faults.append)) as files:
        for file in files:
            header, labels = _lis_header(file)
            # Channels that are sampled several times in a frame come with depths of their own.
            passes = [
                (spec, rate) for spec in file.data_format_specs() for rate in sorted(spec.sample_rates())
            ]
            frames = [_lis_frame(file, *each, labels, number) for number, each in enumerate(passes, 1)]
            contents.append({"header": header, "frames": frames})
    return {"files": contents, "faults": faults}


def _lis_frame(file: Any, spec: Any, rate: int, labels: dict[str, str], number: int) -> dict[str, Any]:
    from dlisio import lis

    rows = lis.curves(file, spec, sample_rate=rate, strict=False)
    channels = lis.curves_metadata(spec, sample_rate=rate, strict=False)
    curves: list[tuple] = []
    for field, channel in zip(rows.dtype.names or (), channels.values(), strict=False):
        name, unit = (channel.mnemonic, channel.units) if channel else (spec.index_mnem, spec.index_units)
        values = _scalars(rows[field])
        if values is not None and curves:
            values[values == spec.absent_value] = np.nan
        curves.append((_text(name), _text(unit), values, labels.get(_text(name), "")))
    numbers = np.arange(len(rows) if curves else 0)
    return {"name": str(number), "index": "INDEX", "numbers": numbers, "curves": curves, "extent": {}}


def _lis_header(file: Any) -> tuple[dict[str, tuple[str, str, str]], dict[str, str]]:
    """The constants, from tables of them or from bare components, and the descriptions of the curves."""
    header: dict[str, tuple[str, str, str]] = {}
    labels = {}
    for record in [*file.wellsite_data(), *file.job_identification()]:
        rows: list[dict[str, Any]] = []
        for block in record.components():
            if block.type_nb == 0:
                rows.append({})
            if rows:
                rows[-1][_text(block.mnemonic)] = block
        for row in rows:
            texts = {name: _text(block.component) for name, block in row.items()}
            if "MNEM" not in row:
                header |= {name: (texts[name], _text(block.units), "") for name, block in row.items()}
            elif "VALU" in row:
                unit = _text(row["VALU"].units) or texts.get("PUNI", "")
                header.setdefault(texts["MNEM"], (texts["VALU"], unit, ""))
            else:
                labels[texts["MNEM"]] = texts.get("DESC", "")
    return header, labels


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
    return "" if value is None else str(value).strip(" \t\r\n\0")


if __name__ == "__main__":
    try:
        result = {"DLIS": _dump_dlis, "LIS": _dump_lis}[sys.argv[1]](sys.argv[2])
    except (RuntimeError, ValueError, EOFError) as error:
        result = {"error": str(error)}
    pickle.dump(result, sys.stdout.buffer)
