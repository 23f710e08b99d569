"""The lines of an irregular LAS data block, split and joined into one full row per depth."""

import csv
import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from wellsat.petrolib.errors import InputError

_WORD = re.compile(r""""([^"]*)"|'([^']*)'(?!\S)|(\S+)""")
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?|nan")
_DATE = r"\d{1,4}[-/.]\w{1,9}[-/.]\d{1,4},?|\d\d?\s[a-z]{3,9}\s\d{4}|[a-z]{3,9}\s\d\d?,?\s\d{4}"
_TIME = r"\d\d?:\d\d\S*(?:\s(?:[ap]m|utc|gmt|[-+]\d\d:\d\d)(?!\S))?"
_TIMESTAMPS = [
    re.compile(rf"(?<!\S)(?:{pattern})(?!\S)", re.IGNORECASE)
    for pattern in (rf"(?:{_DATE})\s{_TIME}|{_TIME}\s(?:{_DATE})", rf"{_DATE}|{_TIME}")
]
_END_MARK = re.compile(r"(end|eof)\b[a-z ]*", re.IGNORECASE)
_REEXPORT = "Copy or export the file again, or mend that line."


@dataclass(frozen=True, slots=True)
class Line:
    number: int
    text: str
    cells: list[str]


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def split_lines(text: str, first_line: int, delimiter: str | None, names: list[str]) -> list[Line]:
    numbered = [
        (number, line)
        for number, line in enumerate(text.replace("\x1a", "").split("\n"), first_line)
        if line.strip(" \t,;") and not line.lstrip().startswith("#")
    ]
    if len(numbered) > 1 and _END_MARK.fullmatch(numbered[-1][1].strip()):
        numbered.pop()
    delimiter = _delimiter([line for _, line in numbered[:50]], delimiter, len(names))
    lines = [Line(number, line, _cells(line, delimiter, len(names))) for number, line in numbered]
    if (
        len(lines) > 1
        and [cell.upper() for cell in lines[0].cells[1:]] == [name.upper() for name in names[1:]] != []
    ):
        return lines[1:]
    return lines


def _delimiter(sample: list[str], declared: str | None, width: int) -> str | None:
    """Whichever gives the header's count of columns: files misdeclare it, and LAS 2.0 has no way to say."""
    candidates = [declared, None, "\t", ";", ","]
    return max(candidates, key=lambda mark: sum(len(_cells(line, mark, width)) == width for line in sample))


def _cells(line: str, delimiter: str | None, width: int) -> list[str]:
    quoted = '"' in line or "'" in line
    if delimiter is None:
        words = ["".join(groups) for groups in _WORD.findall(line)] if quoted else line.split()
        return _with_whole_timestamps(words, width) if len(words) > width and ":" in line else words
    # Spaces between numbers mean that the commas there are decimal marks, not delimiters.
    if delimiter == "," and re.search(r"\d,\d+\s+-?\d+,\d", line):
        return line.split()
    cells = line.split(delimiter)
    if quoted and len(line) < csv.field_size_limit():
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    cells = [cell.strip() for cell in cells]
    while len(cells) > width and not cells[-1]:
        cells.pop()
    return cells


def _with_whole_timestamps(words: list[str], width: int) -> list[str]:
    """A date, its time and AM or PM as one cell, where the line has that many cells too many.

    >>> _with_whole_timestamps(["1.5", "14", "Mar", "2021", "8:00", "PM", "7"], 3)
    ['1.5', '14_Mar_2021_8:00_PM', '7']
    """
    line = "\n".join(words)
    for pattern in _TIMESTAMPS:
        cells = pattern.sub(lambda found: found.group().replace("\n", "_"), line).split("\n")
        if len(cells) == width:
            return cells
    return words


def unglued(cells: list[str]) -> list[str]:
    """Split where a minus sign has filled the space between two numbers.

    >>> unglued(["7.33-999.25-1e-3", "2020-01-01"])
    ['7.33', '-999.25', '-1e-3', '2020-01-01']
    """
    parted: list[str] = []
    for cell in cells:
        parts = re.split(r"(?<=[\d.])(?=-[\d.])", cell) if "." in cell or "," in cell else [cell]
        parted += parts if all(map(is_number, parts)) else [cell]
    return parted


def depth_steps(lines: list[Line], width: int, wrapped: bool, path: Path) -> list[Line]:
    """Rows of exactly `width` cells. A line that cannot be made so refuses the file."""
    if not lines:
        raise InputError(path, "it has no rows of log data", "Copy or export it again, with its data.")
    depth_alone = len(lines[0].cells) == 1 < width and max(len(line.cells) for line in lines) < width
    if wrapped or depth_alone:
        return _unwrapped(lines, width, path)
    ends = _column_ends(lines, width)
    rows = [
        line if len(line.cells) == width else _mended(line, width, ends, line is lines[-1]) for line in lines
    ]
    if bad := [row for row in rows if len(row.cells) != width]:
        cause = f"line {bad[0].number} has {len(bad[0].cells)} values where the header names {width} curves"
        if bad[0] is rows[-1] and len(bad[0].cells) < width:
            cause = f"it is cut short: {cause}"
        elif len(bad) > 1:
            cause += f" ({len(bad)} such lines)"
        raise InputError(path, cause, _REEXPORT)
    return rows


def _mended(line: Line, width: int, ends: list[int] | None, is_last: bool) -> Line:
    cells = unglued(line.cells)
    if len(cells) < width and ends and not (is_last and len(line.text) < ends[-1]):
        cells = _by_position(line.text, ends) or cells
    if len(cells) < width:
        # Two numbers with no sign between them: where the first ends is unknown, so both are given up.
        parted = [
            part for cell in cells for part in [cell] * (2 if re.fullmatch(r"-?\d+\.\d+\.\d+", cell) else 1)
        ]
        cells = parted if len(parted) == width else cells
    return replace(line, cells=cells)


def _column_ends(lines: list[Line], width: int) -> list[int] | None:
    """Where each column ends, if the file has columns of fixed width."""
    full = [line for line in lines if len(line.cells) == width][:200]
    layouts = Counter(tuple(word.end() for word in re.finditer(r"\S+", line.text)) for line in full)
    if len(full) < 2 or len(layouts) > 1:
        return None
    (ends,) = layouts
    return list(ends) if len(ends) == width else None


def _by_position(text: str, ends: list[int]) -> list[str] | None:
    """Cells of a full-length line whose values fill their columns, or leave them blank."""
    if len(text) < ends[-1] or text[ends[-1] :].strip():
        return None
    fields = [text[start:stop] for start, stop in zip([0, *ends], ends, strict=False)]
    cells = [field.strip() for field in fields]
    aligned = all(not cell or field.endswith(cell) for field, cell in zip(fields, cells, strict=True))
    return cells if aligned and all(is_number(cell) or not cell.strip("*") for cell in cells) else None


def _unwrapped(lines: list[Line], width: int, path: Path) -> list[Line]:
    """Each depth step starts a line, most often alone on it, so a lost value cannot go unseen."""
    rows: list[Line] = []
    opening = len(unglued(lines[0].cells))
    for line in lines:
        cells = unglued(line.cells)
        starts_step = not rows or len(rows[-1].cells) == width
        if starts_step:
            rows.append(Line(line.number, "", []))
        rows[-1].cells.extend(cells)
        if len(rows[-1].cells) > width or (starts_step and opening == 1 != len(cells)):
            cause = f"the wrapped values near line {line.number} do not add up to the header's {width} curves"
            raise InputError(path, cause, _REEXPORT)
    if len(rows[-1].cells) < width:
        last = rows[-1]
        cause = f"it is cut short: the depth on line {last.number} has {len(last.cells)} of {width} values"
        raise InputError(path, cause, _REEXPORT)
    return rows
