"""Tables as one Excel workbook. Text is always written as text, so that no name becomes a formula."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wellsat.petrolib.io.cell_text import as_bytes, column_text, joined, rewritten

SHEET_ROWS = 1_048_575  # Excel's limit, less the header
_CREATED = datetime(2000, 1, 1)  # fixed, so that the same tables give the same bytes
_WIDEST = 70
_LONGEST_TEXT = 32_767
_ROWS_AT_ONCE = 20_000
_NOT_IN_XML = r"[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]"


def workbook_bytes(about: Sequence[tuple[str, str]], tables: Iterable[tuple[str, pd.DataFrame]]) -> bytes:
    """A sheet of facts, then one for each table. A table too long for Excel goes on in NAME 2, NAME 3..."""
    import xlsxwriter

    sheets = {"about": pd.DataFrame(about, columns=["item", "value"])}
    for name, table in tables:
        for part, start in enumerate(range(0, max(len(table), 1), SHEET_ROWS), 1):
            sheets[name if part == 1 else f"{name} {part}"] = table.iloc[start : start + SHEET_ROWS]
    # XlsxWriter makes all but the rows, which it would write cell by cell, ten times more slowly.
    empty = io.BytesIO()
    with xlsxwriter.Workbook(empty, {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        heading = book.add_format({"bold": True, "bg_color": "#EEF2F5", "bottom": 1})
        for name, table in sheets.items():
            _write_heading(book.add_worksheet(name), table, heading, filters=name != "about")
    return _with_rows(empty, list(sheets.values()))


def _write_heading(sheet: Any, table: pd.DataFrame, heading: Any, filters: bool) -> None:
    for index, name in enumerate(table):
        longest = max((len(str(value)) for value in table[name].iloc[:200].tolist()), default=0)
        sheet.set_column(index, index, min(max(longest + 2, len(name) + 4), _WIDEST))
        sheet.write_string(0, index, name, heading)
    sheet.freeze_panes(1, 1)
    if filters:
        sheet.autofilter(0, 0, len(table), max(table.shape[1] - 1, 0))


def _with_rows(empty: io.BytesIO, tables: list[pd.DataFrame]) -> bytes:
    table_of = {f"xl/worksheets/sheet{number}.xml": table for number, table in enumerate(tables, 1)}
    content = io.BytesIO()
    with (
        zipfile.ZipFile(empty) as source,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
    ):
        for name in source.namelist():
            with book.open(name, "w") as part:
                part.writelines(_sheet_xml(source.read(name), table_of.get(name)))
    return content.getvalue()


def _sheet_xml(empty: bytes, table: pd.DataFrame | None) -> Iterator[bytes]:
    from xlsxwriter.utility import xl_col_to_name

    if table is None or table.empty:
        yield empty
        return
    letters = [xl_col_to_name(index) for index in range(table.shape[1])]
    head, end, tail = empty.partition(b"</sheetData>")
    yield re.sub(
        rb'<dimension ref="[^"]*"', f'<dimension ref="A1:{letters[-1]}{len(table) + 1}"'.encode(), head
    )
    for start in range(0, len(table), _ROWS_AT_ONCE):
        rows = table.iloc[start : start + _ROWS_AT_ONCE]
        numbers = pa.array(range(start + 2, start + 2 + len(rows))).cast(pa.string())
        cells = [_cells(rows[name], letter, numbers) for name, letter in zip(table, letters, strict=True)]
        yield as_bytes(joined(['<row r="', numbers, '">', *cells, "</row>"]))
    yield end + tail


def _cells(column: pd.Series, letter: str, row_numbers: pa.Array) -> pa.Array:
    kind, text = column_text(column)
    if kind is str:
        body = ['" t="inlineStr"><is><t xml:space="preserve">', rewritten(text, _escaped), "</t></is></c>"]
    elif kind is bool:
        body = ['" t="b"><v>', pc.if_else(pc.equal(text, "True"), "1", "0"), "</v></c>"]
    else:
        body = ['"><v>', text, "</v></c>"]
    return joined([f'<c r="{letter}', row_numbers, *body]).fill_null("")


def _escaped(text: pa.Array) -> pa.Array:
    text = pc.replace_substring_regex(pc.utf8_slice_codeunits(text, 0, _LONGEST_TEXT), _NOT_IN_XML, "\ufffd")
    text = pc.replace_substring_regex(text, "(_x[0-9a-fA-F]{4}_)", r"_x005F\1")  # Excel's own escape
    for character, entity in (("&", "&amp;"), ("<", "&lt;"), (">", "&gt;")):
        text = pc.replace_substring(text, character, entity)
    return text
