"""Logs kept as tables: CSV, Excel and Parquet, with one well or many."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.cell_values import is_null_word
from wellsat.petrolib.io.dates import order_of_format, parse_date, shared_order
from wellsat.petrolib.io.logs.model import HeaderItem, RawCurve, RawLog, ReadOptions, check_limits
from wellsat.petrolib.io.logs.numbers import judge_column, parse_column
from wellsat.petrolib.io.logs.roles import DEPTH_ALIASES, ROLES, alias_rank, mnemonic_key
from wellsat.petrolib.io.tables import Sheet, read_sheets, split_unit
from wellsat.petrolib.io.tables.titles import stated_uwi

_WELL_NAMES = ("WELLBORE", "WELLBORENAME", "WELL", "WELLNAME", "WELLID", "WELLNO", "BOREHOLE", "UWI", "API")
_UWI_NAMES = ("UWI", "API", "APINUMBER", "APINO", "UNIQUEWELLID")
_DATE_NAMES = ("LOGGED", "LOGDATE", "LOGGINGDATE", "DATELOGGED", "DATE")
# With more dates than this to a well, the column is the clock of each sample and not the date of a logging.
_MOST_LOGGINGS = 50
_PLAIN_SHEET = re.compile(
    r"(sheet|tabelle|feuil|hoja|ark|blad|run|pass|log|data|main|repeat)s?\W*\d*", re.IGNORECASE
)
_DATUM = re.compile(r"(?:md|b?r?kb|b?rt|df)$|^md", re.IGNORECASE)


@dataclass(frozen=True)
class _Table:
    """`wells`, `uwis` and `dates` have an entry for each row, "" where there is none."""

    name: str
    curves: list[RawCurve]
    wells: list[str]
    uwis: list[str]
    dates: list[str]
    date_column: str
    findings: list[Finding]


def read_spreadsheet(path: Path, options: ReadOptions) -> list[RawLog]:
    named = {name.casefold() for role in options.choices for name in options.named(role)}

    def knows(header: str) -> bool:
        name = _name_and_unit(*split_unit(header))[0]
        is_label = mnemonic_key(name) in (*_WELL_NAMES, *_UWI_NAMES, *_DATE_NAMES)
        return is_label or name.casefold() in named or _quantity(name) is not None

    sheets = read_sheets(path, knows, sheet=options.sheet, decimal=options.decimal)
    with_logs = [sheet for sheet in sheets if len(sheet) and any(map(knows, sheet.headers))] or sheets[:1]
    if not with_logs or not len(with_logs[0]):
        raise InputError(path, "it has no rows of log data", "Copy or export it again, with its data.")
    tables = [_from_sheet(sheet, options) for sheet in with_logs]
    unnamed = [table for table in tables if not any(table.wells) and _has_depth(table)]
    by_sheet = len(unnamed) > 1 and not all(_PLAIN_SHEET.fullmatch(table.name) for table in unnamed)
    return [
        log for table in tables for log in _logs(_named_by_sheet(table) if by_sheet else table, options, path)
    ]


def read_parquet(path: Path, options: ReadOptions) -> list[RawLog]:
    try:
        with pq.ParquetFile(pa.BufferReader(path.read_bytes())) as file:
            check_limits(path, rows=file.metadata.num_rows, curves=file.metadata.num_columns)
            table = _with_range_index(file.read(use_threads=False))
    except (pa.ArrowException, pa.ArrowIOError) as error:
        if getattr(error, "errno", None):  # The disk's fault, not the file's: worth another try.
            raise
        raise InputError(
            path, f"it is cut short, damaged or not Parquet ({error})", "Copy it again."
        ) from error
    if not table.num_rows or not table.num_columns:
        raise InputError(path, "it has no rows of log data", "Copy or export it again, with its data.")
    names = [split_unit(name)[0] for name in table.column_names]
    well, date = _well_column(names, options, path), _first(names, _DATE_NAMES)
    uwi = _first(names, _UWI_NAMES)
    curves, findings = [], []
    for at, (field, column) in enumerate(zip(table.schema, table.columns, strict=True)):
        if at not in (well, uwi, date):
            name, unit = split_unit(field.name)
            stated = (field.metadata or {}).get(b"unit") or (field.metadata or {}).get(b"units") or b""
            name, unit = _name_and_unit(name, unit or stated.decode(errors="replace"))
            values, found = (None, []) if _is_opaque(field.type) else _parsed(name, column)
            curves.append(RawCurve(name, unit, values))
            findings += found
    wells, uwis, dates = (
        [""] * table.num_rows if at is None else _texts(table.column(at)) for at in (well, uwi, date)
    )
    return _logs(
        _Table("", curves, wells, uwis, dates, "" if date is None else names[date], findings), options, path
    )


def _is_opaque(kind: pa.DataType) -> bool:
    return pa.types.is_nested(kind) or pa.types.is_temporal(kind) or pa.types.is_binary(kind)


def _with_range_index(table: pa.Table) -> pa.Table:
    """pandas stores an evenly spaced index of integers as three numbers, and not as a column."""
    try:
        for index in (table.schema.pandas_metadata or {}).get("index_columns", []):
            if isinstance(index, dict) and index["name"] and index["name"] not in table.column_names:
                steps = range(index["start"], index["stop"], index["step"])
                if len(steps) == table.num_rows:
                    table = table.add_column(0, str(index["name"]), pa.array(steps, pa.int64()))
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError):
        pass  # Not as pandas writes it. The columns can still be read.
    return table


def _parsed(name: str, column: pa.ChunkedArray) -> tuple[Floats | None, list[Finding]]:
    if pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
        return column.to_numpy().astype(float), []
    words, codes = _distinct(column)
    if np.isnan(pd.to_numeric(words, errors="coerce").astype(float)).all() and not all(
        map(is_null_word, words)
    ):
        return None, []
    return parse_column(name, pd.Series(words[codes]))


def _texts(column: pa.ChunkedArray) -> list[str]:
    words, codes = _distinct(column)
    return words[codes].tolist()


def _distinct(column: pa.ChunkedArray) -> tuple[np.ndarray, np.ndarray]:
    """Each different cell as text, and which of them each row has. A column of names has few."""
    if pa.types.is_dictionary(column.type):
        column = column.cast(column.type.value_type)
    if pa.types.is_nested(column.type) or pa.types.is_null(column.type):
        return np.array([""], dtype=object), np.zeros(len(column), int)
    coded = column.combine_chunks().dictionary_encode(null_encoding="encode")
    words = [
        "" if cell is None or cell != cell else str(cell).strip() for cell in coded.dictionary.to_pylist()
    ]
    return np.array(words, dtype=object), coded.indices.to_numpy()


def _well_column(names: list[str], options: ReadOptions, path: Path) -> int | None:
    named = tuple(map(mnemonic_key, options.named("well")))
    if (at := _first(names, named or _WELL_NAMES)) is None and named:
        raise InputError(path, f"it has no column {options.named('well')[0]!r} of wells", "Check the name.")
    return at


def _first(names: list[str], wanted: tuple[str, ...]) -> int | None:
    keys = [mnemonic_key(name) for name in names]
    return next((keys.index(name) for name in wanted if name in keys), None)


def _from_sheet(sheet: Sheet, options: ReadOptions) -> _Table:
    check_limits(sheet.path, rows=len(sheet), curves=len(sheet.names))
    findings = [*sheet.findings, *_ragged(sheet), *_skipped(sheet)]
    well, date = _well_column(sheet.names, options, sheet.path), _first(sheet.names, _DATE_NAMES)
    uwi = _first(sheet.names, _UWI_NAMES)
    curves = []
    for at, written in enumerate(zip(sheet.names, sheet.units, strict=True)):
        if at not in (well, uwi, date):
            name, unit = _name_and_unit(*written)
            numbers = sheet.numbers(at)
            values, found = judge_column(name, numbers.values, list(numbers.words.values()))
            curves.append(RawCurve(name or f"column {at + 1}", unit, values))
            findings += found
    wells = list(sheet.stated_wells()) if well is None else sheet.text(well)
    dates, date_column = ([""] * len(sheet), "") if date is None else (sheet.text(date), sheet.names[date])
    uwis = [stated_uwi(sheet.titles)] * len(sheet) if uwi is None else sheet.text(uwi)
    return _Table(sheet.name, curves, wells, uwis, dates, date_column, findings)


def _ragged(sheet: Sheet) -> list[Finding]:
    long, short = np.flatnonzero(sheet.too_long), np.flatnonzero(sheet.too_short)
    if len(long):
        cause = f"line {sheet.lines[long[0]]} has more values than the header has names"
        raise InputError(
            sheet.path, cause, "Mend that line. Decimal commas need another separator, such as ';'."
        )
    if short.tolist() == [len(sheet) - 1]:
        cause = f"it is cut short: its last line, {sheet.lines[-1]}, has fewer values than the others"
        raise InputError(sheet.path, cause, "Copy or export the file again, or mend that line.")
    if not len(short):
        return []
    message = (
        f"{len(short)} lines have fewer values than the header has names, first line {sheet.lines[short[0]]}."
    )
    return [Finding("warning", message, "Took the last values as missing. Check that no other was left out.")]


def _skipped(sheet: Sheet) -> list[Finding]:
    """Text among the rows is a comment, the title of the next well, or damage."""
    among = [
        line
        for line, note in sheet.notes.items()
        if sheet.lines[0] < line < sheet.lines[-1] and not note.lower().startswith(("#", "well"))
    ]
    if not among:
        return []
    message = (
        f"Lines of text among the rows: {len(among)}. Line {among[0]} is {sheet.notes[among[0]][:40]!r}."
    )
    return [Finding("warning", message, "Left them out.")]


def _quantity(name: str) -> str | None:
    if alias_rank(name, DEPTH_ALIASES) is not None:
        return "length"
    return next(
        (role.quantity for role in ROLES.values() if alias_rank(name, role.aliases) is not None), None
    )


def _name_and_unit(name: str, unit: str) -> tuple[str, str]:
    """Also finds the unit in `DEPTH_FT` or `RHOB.G/CC`, and sees through `Depth (m MD)` and `Depth (TVD)`."""
    for mark in re.finditer(r"[_ .,/:]+", name) if not unit else ():
        head, tail = name[: mark.start()], name[mark.end() :]
        if (quantity := _quantity(head)) and units.find_unit(tail, quantity):
            return head, tail
    if alias_rank(name, DEPTH_ALIASES) is not None and not units.find_unit(unit, "length"):
        if vertical := re.search(r"tvd\s*(ss)?", unit, re.IGNORECASE):
            name, unit = "TVDSS" if vertical.group(1) else "TVD", unit.replace(vertical.group(), "")
        unit = _DATUM.sub("", _DATUM.sub("", unit.strip(" ,")).strip(" ,")).strip(" ,")
    return name, unit


def _has_depth(table: _Table) -> bool:
    return any(alias_rank(curve.mnemonic, DEPTH_ALIASES) is not None for curve in table.curves)


def _named_by_sheet(table: _Table) -> _Table:
    if any(table.wells) or not _has_depth(table):
        return table
    action = f"Took the sheet's name, {table.name}, as the well's. If that is wrong, add a WELL column."
    named = Finding("warning", "Several sheets hold logs and name no well.", action)
    return replace(table, wells=[table.name] * len(table.wells), findings=[*table.findings, named])


def _logs(table: _Table, options: ReadOptions, path: Path) -> list[RawLog]:
    if not table.curves:
        raise InputError(path, "it has no columns of log data", "Check that this is the right file.")
    stretches, blank = _stretches(table, options)
    findings = list(table.findings)
    if blank:
        findings.append(
            Finding("warning", f"{blank} rows name no well.", "Gave each the well of the row above.")
        )
    label = "" if table.date_column.upper() == "DATE" else "Log date"
    return [
        RawLog(
            [
                replace(curve, values=None if curve.values is None else curve.values[rows])
                for curve in table.curves
            ],
            {"WELL": HeaderItem(well), "UWI": HeaderItem(uwi), "DATE": HeaderItem(date, "", label)},
            ", ".join(filter(None, [table.name and f"sheet {table.name}", well, date])) or "the table",
            indexed=False,
            findings=findings,
        )
        for (well, uwi, date), rows in _rows_by_log(stretches).items()
    ]


class _Stretch(NamedTuple):
    """Consecutive rows that are labelled alike."""

    well: str
    uwi: str
    date: str
    rows: int


def _stretches(table: _Table, options: ReadOptions) -> tuple[list[_Stretch], int]:
    """Spreadsheets often name a well only on its first row. Also gives the count of rows that were filled."""
    iso, stretches, well, blank = _iso_dates(table, options), [], "", 0
    for (named, uwi, date), alike in groupby(zip(table.wells, table.uwis, table.dates, strict=True)):
        rows = len(list(alike))
        blank += rows if well and not named else 0
        well = named or well
        stretches.append(_Stretch(well, uwi, iso[date], rows))
    return stretches, blank


def _rows_by_log(stretches: list[_Stretch]) -> dict[tuple[str, str, str], np.ndarray]:
    """By well, UWI and date. A missing UWI or date is the last that its well had."""
    dates_of_wells = Counter(well for well, _ in {(each.well, each.date) for each in stretches})
    is_clock = max(dates_of_wells.values()) > _MOST_LOGGINGS
    last: dict[str, tuple[str, str]] = {}
    logs: dict[tuple[str, str, str], list[np.ndarray]] = {}
    start = 0
    for well, uwi, date, rows in stretches:
        last_uwi, last_date = last.get(well, ("", ""))
        last[well] = uwi or last_uwi, "" if is_clock else date or last_date
        logs.setdefault((well, *last[well]), []).append(np.arange(start, start + rows))
        start += rows
    return {key: np.concatenate(parts) for key, parts in logs.items()}


def _iso_dates(table: _Table, options: ReadOptions) -> dict[str, str]:
    """By the date as written. One that cannot be read stays as it is, to be reported with its log."""
    written = set(table.dates)
    order = order_of_format(options.unit_of(table.date_column) or "") or shared_order(written)
    iso = {}
    for text in written:
        try:
            iso[text] = parse_date(text, order)
        except ValueError:
            iso[text] = text
    return iso
