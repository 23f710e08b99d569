"""The data block of a LAS file: read as one array where it is plain, else mended line by line for lasio."""

import io
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.cell_values import is_null_word
from wellsat.petrolib.io.logs import las_rows, model
from wellsat.petrolib.io.logs.model import check_limits
from wellsat.petrolib.io.logs.numbers import parse_column

_CHUNK_BYTES = 250_000  # Small enough to stay in the processor's cache.
_CHUNK_VALUES = 200_000
_REEXPORT = "Copy or export the file again, or mend that line."


@dataclass(frozen=True)
class DataBlock:
    path: Path
    text: str
    first_line: int
    names: list[str]
    title_names: list[str]
    wrapped: bool
    delimiter: str | None


def read_block(block: DataBlock) -> tuple[dict[int, Floats | None], list[Finding]]:
    """Each column's values, by its place in `block.names`."""
    if not block.wrapped and len(block.text) > model.MAX_ROWS:
        check_limits(block.path, rows=block.text.count("\n"))
    _check_order(block)
    _check_last_value(block)
    if (table := read_plain(block)) is not None:
        check_limits(block.path, rows=len(table))
        return dict(enumerate(np.ascontiguousarray(table.T))), []
    return read_general(block)


def read_plain(block: DataBlock) -> Floats | None:
    """Rows by curves, or None unless the block is nothing but numbers, with a full set at each depth."""
    if block.delimiter == "," or not block.text.isascii():
        return None
    data, width = block.text.encode(), len(block.names)
    values, counts, start = [], [], 0
    while start < len(data):
        stop = data.find(b"\n", start + _CHUNK_BYTES) + 1 or len(data)
        try:
            numbers, per_line = _numbers(np.frombuffer(data, np.uint8, stop - start, start))
        except pa.ArrowInvalid:
            return None
        values.append(numbers)
        counts.append(per_line[per_line > 0])
        start = stop
    per_line = np.concatenate(counts)
    rows, left_over = divmod(per_line.sum(), width)
    # Wrapped or not, each depth step ends where a line ends.
    whole_steps = not left_over and np.count_nonzero(np.cumsum(per_line) % width == 0) == rows
    if whole_steps and (len(per_line) == rows or (block.wrapped and per_line[0] == 1 < per_line.max())):
        return np.concatenate(values).reshape(rows, width)
    return None


def _numbers(characters: np.ndarray) -> tuple[Floats, np.ndarray]:
    """Every word as a number, and the count of words on each line."""
    ink = characters > ord(" ")
    edges = np.flatnonzero(np.diff(ink, prepend=False, append=False))
    starts = edges[::2]
    offsets = np.zeros(len(starts) + 1, dtype=np.int32)
    np.cumsum(edges[1::2] - starts, out=offsets[1:])
    words = pa.StringArray.from_buffers(len(starts), pa.py_buffer(offsets), pa.py_buffer(characters[ink]))
    words_before = np.searchsorted(starts, np.flatnonzero(characters == ord("\n")))
    return words.cast(pa.float64()).to_numpy(), np.diff(words_before, prepend=0, append=len(starts))


def read_general(block: DataBlock) -> tuple[dict[int, Floats | None], list[Finding]]:
    """lasio pours all values into one array, so that one short line shifts every later curve: count first."""
    lines = las_rows.split_lines(block.text, block.first_line, block.delimiter, block.names)
    places, findings = _places(block, lines)
    rows = las_rows.depth_steps(lines, len(places), block.wrapped, block.path)
    check_limits(block.path, rows=len(rows))
    _check_depths(block, rows)
    findings += _mixed_marks(rows)
    chunk = max(_CHUNK_VALUES // len(places), 1)
    parts = [_through_lasio(rows[at : at + chunk], block.path) for at in range(0, len(rows), chunk)]
    cells = pd.concat(parts, ignore_index=True)
    columns = {}
    for column, place in enumerate(places):
        columns[place], found = parse_column(block.names[place], cells[column])
        findings += found
    return columns, findings


def _through_lasio(rows: list[las_rows.Line], path: Path) -> pd.DataFrame:
    import lasio

    width = len(rows[0].cells)
    curves = "".join(f"C{column}. :\n" for column in range(width))
    data = "\n".join(" ".join(map(_one_word, row.cells)) for row in rows)
    text = f"~V\nVERS. 2.0 :\nWRAP. NO :\n~W\n~C\n{curves}~A\n{data}\n"
    las = lasio.read(
        io.StringIO(text), engine="normal", read_policy=["comma-decimal-mark"], null_policy="none",
        accept_regexp_sub_recommendations=False, dtypes=[str] * width,
    )  # fmt: skip
    if [len(curve.data) for curve in las.curves] != [len(rows)] * width:
        cause = f"lines {rows[0].number} to {rows[-1].number} do not read as {width} curves"
        raise InputError(path, cause, "Export the file again.")
    return pd.DataFrame({column: curve.data for column, curve in enumerate(las.curves)})


def _one_word(cell: str) -> str:
    """lasio splits at spaces, and gives quotes and # meanings of their own."""
    if cell[-1:].isdigit() and cell.replace(".", "").lstrip("-").isdigit():
        return cell[:40]
    # A column too narrow for its number is filled with # or *.
    if is_null_word(cell) or not cell.strip("#"):
        return "nan"
    if re.fullmatch(r"[-+]?\d{1,3}(,\d{3})+\.\d*", cell):
        return cell.replace(",", "")
    cell = re.sub(r"(?<=[\d.])[dD](?=[-+]\d+$)", "e", cell.replace("\u2212", "-"))  # Fortran's 1.5D+02
    return re.sub(r"[^\w.,+\-:/<>]|_", "?", cell[:40])


def _places(block: DataBlock, lines: list[las_rows.Line]) -> tuple[list[int], list[Finding]]:
    """Which of the header's curves the columns are."""
    named = len(block.names)
    counts = {len(line.cells) for line in lines}
    if block.wrapped or len(counts) > 1 or named in counts or (len(lines) == 1 and named > max(counts)):
        return list(range(named)), []
    (found,) = counts
    if found < named and all(len(las_rows.unglued(line.cells)) == named for line in lines):
        return list(range(named)), []
    cause = f"the header names {named} curves, but the data have {found} columns"
    names, titled = _upper(block.names), _upper(block.title_names)
    if len(set(titled)) == len(titled) == found and set(titled[1:]) <= set(names[1:]):
        warning = Finding("warning", cause.capitalize() + ".", "Took the columns as the ~A line names them.")
        return [0, *(names.index(name) for name in titled[1:])], [warning]
    remedy = "Edit the ~Curve section so that it lists exactly the columns that are there, in their order."
    raise InputError(block.path, cause + ", so which is which cannot be told", remedy)


def _check_order(block: DataBlock) -> None:
    names, titled = _upper(block.names[1:]), _upper(block.title_names[-len(block.names) :][1:])
    if names != titled and sorted(names) == sorted(titled):
        cause = "the ~Curve section and the ~A line list the curves in different orders"
        raise InputError(block.path, cause, "Correct the one that is wrong.")


def _check_last_value(block: DataBlock) -> None:
    """A copy that stopped inside the last number would give 2 for 2.65."""
    if block.text[-1:].isspace() or not block.text:
        return
    *above, last = [line.split() for line in block.text[-20_000:].split("\n")[1:]] or [[]]
    like_it = [cells[-1] for cells in above if len(cells) == len(last) > 1 and "." in cells[-1]]
    decimals = {len(cell.partition(".")[2]) for cell in like_it if not cell.startswith("-999")}
    whole = last and (last[-1] in like_it or is_null_word(last[-1]))
    if (
        len(like_it) >= 10
        and len(decimals) == 1
        and not whole
        and len(last[-1].partition(".")[2]) < min(decimals)
    ):
        cause = f"it is cut short: it ends in the middle of a number ({last[-1]})"
        raise InputError(block.path, cause, "Copy or export the file again.")


def _check_depths(block: DataBlock, rows: list[las_rows.Line]) -> None:
    """Words among the depths are damage. An index that is all words, such as clock times, is judged later."""
    bad = [row for row in rows if not las_rows.is_number(_one_word(row.cells[0]))]
    if bad and len(bad) < len(rows):
        cause = f"line {bad[0].number} starts with {bad[0].cells[0][:20]!r}, which is not a depth"
        raise InputError(block.path, cause, _REEXPORT)


def _mixed_marks(rows: list[las_rows.Line]) -> list[Finding]:
    commas = (row for row in rows if any("," in cell and las_rows.is_number(cell) for cell in row.cells))
    if (first := next(commas, None)) is None:
        return []
    if not any("." in cell and las_rows.is_number(cell) for row in rows for cell in row.cells):
        return [Finding("info", "Numbers have decimal commas.", "Read as decimal points.")]
    message = f"Numbers have both decimal points and commas, first on line {first.number}."
    return [
        Finding(
            "warning", message, "Read the commas as decimal points. Check that they do not mark thousands."
        )
    ]


def _upper(names: list[str]) -> list[str]:
    return [name.upper() for name in names]
