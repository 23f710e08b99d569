"""Text as rows of cells, parted by commas, semicolons, tabs, bars or spaces."""

import csv
import re
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables.header import Header, Knows, find_header, rows_below
from wellsat.petrolib.io.tables.resinsight import resinsight_rows
from wellsat.petrolib.io.tables.rows import (
    MAX_TITLE_LINES,
    NUMBER_LIKE,
    ROW_TYPE,
    Rows,
    check_shape,
    clean,
    is_filler,
)

# The first of equally good ones is taken: a comma may be a decimal mark, and a space part of a name.
_DELIMITERS = ("\t", ";", ",", "|")
_PHRASE = re.compile(r'"[^"]*"|\S+(?: [^\s"]\S*)*')
_WORD = re.compile(r'"[^"]*"|\S+(?: [(\[][^)\]]*[)\]])?')
_PETREL_CELL = re.compile(r'"[^"]*"|\S+')
_PETREL_TYPE = re.compile(r"^(?:STRING|FLOAT|REAL|DOUBLE|INT|BOOL|DATE),")
_END = "\x00"
_MAX_LINE = 100_000


def text_rows(text: str, path: Path, knows: Knows) -> Rows:
    check_shape(path, text.count("\n"), 1)
    lines = text.rstrip("\n").split("\n")
    head = lines[: MAX_TITLE_LINES + 20]
    if max(map(len, head)) > _MAX_LINE:
        cause = f"a line is longer than the limit of {_MAX_LINE:,} characters"
        raise InputError(path, cause, "Check that this is a table, with one row to a line.")
    if exported := _petrel_rows(lines, path) or resinsight_rows(lines):
        return exported
    # Most files are settled by a delimiter that fits every row, and need no trial of spaces.
    trials = {mark: _trial(head, _splitter(mark), knows) for mark in _DELIMITERS if mark in "".join(head)}
    mark = max(trials, key=lambda mark: trials[mark][0], default=",")
    (merit, fit), header = trials.get(mark) or _trial(head, _splitter(mark), knows)
    if not (header and header.known and fit == 1 and (len(header.texts) > 1 or header.row == 0)):
        spaced = {pattern: _trial(head, _spaced_splitter(pattern), knows) for pattern in (_PHRASE, _WORD)}
        pattern = max(spaced, key=lambda pattern: spaced[pattern][0])
        spaced_merit, spaced_header = spaced[pattern]
        if spaced_header and spaced_merit > (merit, fit):
            check_shape(path, len(lines), len(spaced_header.texts))
            return _spaced_rows(lines, spaced_header.row, pattern)
    width = len(header.texts) if header else 1
    check_shape(path, len(lines), width)
    if '"' in text:
        return _quoted_rows(lines, mark, width, path)
    return Rows(pc.split_pattern(pa.array(lines, pa.string()), mark), np.arange(len(lines)) + 1)


def _trial(
    head: list[str], split: Callable[[str], list[str]], knows: Knows
) -> tuple[tuple[float, float], Header | None]:
    """How well a way of splitting works: the known columns it finds, and the share of rows that fit them."""
    rows = [[clean(cell) for cell in split(line)] for line in head]
    header = find_header(rows, knows)
    if header is None:
        return (0.0, 0.0), None
    width = len(header.texts)
    body = rows_below(rows, header.stop)
    fit = sum(len(row) == width or (len(row) > width and not any(row[width:])) for row in body)
    share = fit / len(body) if body else 1.0
    return ((header.known + 0.5 * (width > 1)) * (0.3 + 0.7 * share), share), header


def _splitter(mark: str) -> Callable[[str], list[str]]:
    def split(line: str) -> list[str]:
        return (
            next(csv.reader([line], delimiter=mark, skipinitialspace=True))
            if '"' in line
            else line.split(mark)
        )

    return split


def _spaced_splitter(pattern: re.Pattern[str]) -> Callable[[str], list[str]]:
    return lambda line: [cell.strip('"') for cell in pattern.findall(_uncommented(line))]


def _uncommented(line: str) -> str:
    return " " + line[1:] if line.startswith("#") else line


def _quoted_rows(lines: list[str], mark: str, width: int, path: Path) -> Rows:
    reader = csv.reader((line + "\n" for line in [*lines, _END]), delimiter=mark, skipinitialspace=True)
    rows, starts = [], [1]
    try:
        for row in reader:
            spans_lines = reader.line_num > starts[-1]
            if spans_lines and any(_END in cell or _holds_a_row(cell, mark, width) for cell in row):
                raise csv.Error
            rows.append(row or [""])
            starts.append(reader.line_num + 1)
    except csv.Error as error:
        cause = f'line {starts[-1]} opens a quotation mark (") that takes in the rows after it'
        raise InputError(path, cause, "Close it or delete it.") from error
    return Rows(pa.array(rows[:-1], ROW_TYPE), np.array(starts[:-2]))


def _holds_a_row(cell: str, mark: str, width: int) -> bool:
    return "\n" in cell and cell.count(mark) >= max(width - 1, 2)


def _spaced_rows(lines: list[str], header_row: int, pattern: re.Pattern[str]) -> Rows:
    spans = [found.span() for found in pattern.finditer(_uncommented(lines[header_row]).expandtabs())]
    rows = [[line] for line in lines[: max(header_row - 1, 0)]]
    for index in range(len(rows), len(lines)):
        line = lines[index]
        if index == header_row:
            rows.append(_spaced_splitter(pattern)(line))
        elif line.startswith("#") and index != header_row + 1:
            rows.append([line])
        else:
            rows.append(_fitted(_uncommented(line), spans))
    return Rows(pa.array(rows, ROW_TYPE), np.arange(len(lines)) + 1, spaced=True)


def _fitted(line: str, spans: list[tuple[int, int]]) -> list[str]:
    """The line's cells, by count where that fits the header, else by where they stand below it."""
    words = line.split()
    if len(words) == len(spans) and all(map(NUMBER_LIKE.fullmatch, words)):
        return words
    if is_filler([line.strip()]) or re.match(r"\s*[^\d:]+:", line):
        return [line]
    phrases = _spaced_splitter(_PHRASE)(line)
    if len(phrases) == len(spans):
        return phrases
    words = _spaced_splitter(_WORD)(line)
    placed = _by_position(line.expandtabs(), spans)
    if placed and (len(phrases) > 1 or len(words) == 1):
        return placed
    return words if len(words) == len(spans) or any(map(NUMBER_LIKE.fullmatch, words)) else [line]


def _by_position(line: str, spans: list[tuple[int, int]]) -> list[str] | None:
    cells = [""] * len(spans)
    for found in _PHRASE.finditer(line):
        under = [i for i, (start, end) in enumerate(spans) if found.start() < end and start < found.end()]
        if len(under) != 1 or cells[under[0]]:
            return None
        cells[under[0]] = found.group().strip('"')
    return cells


def _petrel_rows(lines: list[str], path: Path) -> Rows | None:
    """Petrel lists a table's headers one to a line, between two marks, some with their type before them."""
    head = [line.strip() for line in lines[:MAX_TITLE_LINES]]
    if "BEGIN HEADER" not in head or "END HEADER" not in head:
        return None
    start, stop = head.index("BEGIN HEADER"), head.index("END HEADER")
    header = [_PETREL_TYPE.sub("", name) for name in head[start + 1 : stop]]
    check_shape(path, len(lines), len(header))
    rows = [[line] for line in lines[:start]] + [[""]] * (stop - start) + [header]
    for line in lines[stop + 1 :]:
        rows.append(
            [line] if line.startswith("#") else [cell.strip('"') for cell in _PETREL_CELL.findall(line)]
        )
    return Rows(pa.array(rows, ROW_TYPE), np.arange(len(rows)) + 1, spaced=True)
