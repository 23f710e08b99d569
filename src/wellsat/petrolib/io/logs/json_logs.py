"""The JSON Well Log Format (jsonwelllogformat.org): a list of logs, each a header, curves and rows."""

import json
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.las_sections import MAX_SECTIONS, HeaderItem
from wellsat.petrolib.io.logs.model import RawCurve, RawLog, check_limits
from wellsat.petrolib.io.logs.numbers import parse_column

# The format itself goes five deep.
MAX_NESTING = 32

_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_MNEMONICS = {
    "well": "WELL",
    "wellbore": "WBN",
    "startindex": "STRT",
    "endindex": "STOP",
    "step": "STEP",
    "elevation": "EREF",
}
_REEXPORT = "Export it again in the JSON Well Log Format, or as LAS."


def looks_like_json(start: bytes) -> bool:
    """In any encoding: UTF-16 only adds zero bytes to these marks."""
    return re.match(rb'[\s\xbb-\xff]*(\[\s*)?\{\s*"', start.replace(b"\0", b"")) is not None


def is_other_json(path: Path) -> bool:
    """Whether a file that lies among logs is JSON of another kind, such as a delivery's manifest."""
    if path.suffix.lower() != ".json":
        return False
    try:
        with path.open("rb") as file:
            start = file.read(4096).replace(b"\0", b"")
    except OSError:
        return False  # Reading it as a log will say why it cannot be opened.
    return re.match(rb'[\s\xbb-\xff]*(\[\s*)?\{\s*"(header|curves|data)"', start) is None


def read_json(text: str, path: Path) -> list[RawLog]:
    document = _parsed(text, path)
    entries = document if isinstance(document, list) else [document]
    if not entries or not all(isinstance(entry, dict) and "curves" in entry for entry in entries):
        raise InputError(path, 'it is JSON, but not a list of logs with "curves" and "data"', _REEXPORT)
    if len(entries) > MAX_SECTIONS:
        cause = f"it has more logs than the limit of {MAX_SECTIONS:,}"
        raise InputError(path, cause, "Export fewer logs to each file.")
    logs = [log for number, entry in enumerate(entries, 1) if (log := _log(entry, f"log {number}", path))]
    if not logs:
        raise InputError(path, "it has no rows of log data", "Copy or export it again, with its data.")
    return logs


def _parsed(text: str, path: Path) -> Any:
    marks = np.frombuffer(re.sub(r"[^\[\]{}]+", "", _STRING.sub("", text)).encode(), np.uint8)
    opens = np.isin(marks, list(b"[{"))
    nesting = np.cumsum(np.where(opens, 1, -1), dtype=np.int32)
    # Before parsing, which takes many times the file's size: a row is a list four deep.
    check_limits(path, rows=int(np.count_nonzero(nesting[marks == ord("[")] == 4)))
    if nesting.max(initial=0) > MAX_NESTING:
        raise InputError(path, f"its lists are nested deeper than the limit of {MAX_NESTING}", _REEXPORT)
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cause = (
            f"it is cut short, damaged or not JSON (line {error.lineno}, column {error.colno}: {error.msg})"
        )
        raise InputError(path, cause, "Copy or export it again.") from None
    except ValueError:
        raise InputError(path, "it holds a number of thousands of digits", _REEXPORT) from None


def _log(entry: dict[str, Any], part: str, path: Path) -> RawLog | None:
    stated = entry["header"] if isinstance(entry.get("header"), dict) else {}
    definitions, rows = entry["curves"], entry.get("data") or []
    if stated.get("dataUri") and not rows:
        cause = f"{part} keeps its values in another file ({str(stated['dataUri'])[:80]}), which is not read"
        raise InputError(path, cause, 'Export it with the values under "data".')
    if not isinstance(definitions, list) or not all(isinstance(each, dict) for each in definitions):
        raise InputError(path, f'the "curves" of {part} are not a list of definitions', _REEXPORT)
    if not isinstance(rows, list):
        raise InputError(path, f'the "data" of {part} are not a list of rows', _REEXPORT)
    if not rows or not definitions:
        return None
    check_limits(path, rows=len(rows), curves=len(definitions))
    for number, row in enumerate(rows, 1):
        if not isinstance(row, list) or len(row) != len(definitions):
            cause = (
                f"row {number} of {part} does not have one value for each of its {len(definitions)} curves"
            )
            raise InputError(path, cause, "Mend that row, with null for a missing value.")
    curves, findings = [], []
    for at, (definition, cells) in enumerate(zip(definitions, zip(*rows, strict=True), strict=True), 1):
        name = _text(definition.get("name")) or f"curve {at}"
        values, found = _values(name, cells)
        description = _text(definition.get("description")) or _text(definition.get("quantity"))
        curves.append(RawCurve(name, _text(definition.get("unit")), values, description))
        findings += found
    return RawLog(curves, _header(stated), part, findings=findings)


def _values(name: str, cells: tuple[Any, ...]) -> tuple[Floats | None, list[Finding]]:
    """None for text, flags, images and waveforms."""
    kinds = set(map(type, cells))
    if list in kinds and all(len(cell) == 1 for cell in cells if isinstance(cell, list)):
        return _values(name, tuple(cell[0] if isinstance(cell, list) else cell for cell in cells))
    if kinds & {list, dict} or (kinds <= {bool, type(None)} and bool in kinds):
        return None, []
    if kinds <= {float, type(None)}:
        return np.array(cells, dtype=float), []
    return parse_column(name, pd.Series([_text(cell) for cell in cells], dtype=object))


def _header(stated: dict[str, Any]) -> dict[str, HeaderItem]:
    """The format's own keys under their LAS mnemonics, then the tables carried over from LAS or DLIS."""
    header: dict[str, HeaderItem] = {}
    for key, value in stated.items():
        if text := _text(value):
            # The format defines `elevation` in metres, and `date` as that of the logging.
            unit, label = "m" if key == "elevation" else "", "Log date" if key == "date" else ""
            header[_MNEMONICS.get(key.lower(), key.upper())] = HeaderItem(text, unit, label)
    for table in stated.values():
        if isinstance(table, dict) and isinstance(table.get("attributes"), list):
            header = _table_items(table) | header
    return header


def _table_items(table: dict[str, Any]) -> dict[str, HeaderItem]:
    attributes = [_text(name).lower() for name in table["attributes"]]
    objects = table.get("objects")
    items = {}
    for group in objects if isinstance(objects, list) else [objects]:
        for name, cells in group.items() if isinstance(group, dict) else ():
            if isinstance(cells, list):
                row = dict(zip(attributes, map(_text, cells), strict=False))
                value = row.get("value") or row.get("values") or row.get("valu", "")
                unit = row.get("unit") or row.get("units") or row.get("puni", "")
                items[name.upper()] = HeaderItem(value, unit, row.get("description", ""))
    return items


def _text(value: object) -> str:
    if isinstance(value, list) and len(value) == 1:
        value = value[0]
    # An escape may spell half of a character, which could not be written out again.
    text = "" if value is None or isinstance(value, list | dict) else str(value)
    return text.encode(errors="replace").decode().strip()
