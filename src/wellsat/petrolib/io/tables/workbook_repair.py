"""Makes up for two habits of calamine, which reads the workbooks.

It gives an error such as #REF! as an empty cell, and sets aside memory for every cell between the
first and the last, so that one stray cell far below a table costs gigabytes.
"""

import io
import re
import struct
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from wellsat.petrolib.io.tables.rows import check_shape

_XLSX_SHEET = re.compile(r"xl/worksheets/[^/]+\.xml", re.IGNORECASE)
_ODS_SHEETS = "content.xml"
_ERROR_TYPE = re.compile(rb"""(<(?:\w+:)?c\s[^>]*?\bt=["'])e(["'])""")
_ODS_ERROR = re.compile(
    rb'office:string-value=""(?=[^>]*calcext:value-type="error")|calcext:value-type="error"'
)
_ROW = re.compile(rb"""(<(?:\w+:)?row\s[^>]*?\br=["'])(\d+)""")
_EMPTY_CELL_OR_ROW = re.compile(rb"<(?:\w+:)?(?:c|row)\s[^>]*/>")
_CELL = re.compile(rb"""(<(?:\w+:)?c\s[^>]*?\br=["'])([A-Z]{1,3})(\d+)""")
_FAR_RIGHT = re.compile(rb"""\sr=["'](?:[C-Z][A-Z]|[A-Z]{3})\d""")
_MOST_BLANK_ROWS = 2_000


@dataclass(frozen=True)
class Repaired:
    """`lines[n]` is the number in the user's file of what is now row n; None where no row has moved."""

    file: BinaryIO
    lines: NDArray[np.int64] | None = None


def repaired(file: BinaryIO, path: Path) -> Repaired:
    """The workbook with its errors as text and its wide gaps closed; or as it is, if it has neither."""
    if not zipfile.is_zipfile(file):
        return Repaired(file)
    with zipfile.ZipFile(file) as archive:
        names = archive.namelist()
        sheets = {
            name: archive.read(name) for name in names if _XLSX_SHEET.fullmatch(name) or name == _ODS_SHEETS
        }
        changed, lines = {name: _errors_as_text(xml) for name, xml in sheets.items()}, None
        if any(map(_has_wide_gaps, sheets.values())):
            changed, lines = _gaps_closed(changed, path)
        if changed == sheets:
            return Repaired(file)
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w") as book:
            for name in dict.fromkeys(names):
                book.writestr(name, changed.get(name) or archive.read(name))
    return Repaired(copy, lines)


def xls_errors(path: Path) -> dict[str, dict[tuple[int, int], str]]:
    """The error cells of an old binary workbook, by sheet, row and column; {} for any other file."""
    if zipfile.is_zipfile(path):
        return {}
    import xlrd

    try:
        book = xlrd.open_workbook(
            path, logfile=io.StringIO(), ragged_rows=True, ignore_workbook_corruption=True
        )
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, struct.error, LookupError, ValueError, AssertionError):
        return {}  # it is stricter than calamine, which has read the file
    return {
        sheet.name: {
            (row, column): xlrd.error_text_from_code.get(sheet.cell_value(row, column), "#VALUE!")
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        for sheet in book.sheets()
    }


def _errors_as_text(xml: bytes) -> bytes:
    if b't="e"' in xml or b"t='e'" in xml:
        xml = _ERROR_TYPE.sub(rb"\1str\2", xml)
    return _ODS_ERROR.sub(b"", xml) if b'value-type="error"' in xml else xml


def _has_wide_gaps(xml: bytes) -> bool:
    rows = [int(number) for _, number in _ROW.findall(xml)]
    # Formatting a whole column can write a row for each of its empty cells.
    is_tall = max(rows, default=0) > min(len(rows), xml.count(b"v>") + xml.count(b"is>")) + _MOST_BLANK_ROWS
    return is_tall or bool(_FAR_RIGHT.search(xml))


def _gaps_closed(sheets: dict[str, bytes], path: Path) -> tuple[dict[str, bytes], NDArray[np.int64]]:
    """Every run of empty rows or columns shrinks to one. All sheets are renumbered alike."""
    from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name

    sheets = {name: _EMPTY_CELL_OR_ROW.sub(b"", xml) for name, xml in sheets.items()}
    cells = {name: _CELL.findall(xml) for name, xml in sheets.items()}
    used = {int(row) for found in cells.values() for _, _, row in found}
    lines = sorted({0} | used | {row - 1 for row in used if row})
    new_row = {line: number for number, line in enumerate(lines)}
    for name, found in cells.items():
        old = {
            letters: xl_cell_to_rowcol(f"{letters.decode()}1")[1] for letters in {each[1] for each in found}
        }
        columns = sorted({*old.values(), *(column - 1 for column in old.values() if column)})
        check_shape(path, max((new_row[int(row)] for _, _, row in found), default=0), len(columns))
        new_column = {
            letters: xl_col_to_name(columns.index(column)).encode() for letters, column in old.items()
        }
        sheets[name] = _renumbered(sheets[name], new_row, new_column)
    return sheets, np.array(lines)


def _renumbered(xml: bytes, new_row: dict[int, int], new_column: dict[bytes, bytes]) -> bytes:
    xml = _ROW.sub(lambda row: b"%s%d" % (row[1], new_row.get(int(row[2]), 1)), xml)
    return _CELL.sub(lambda cell: b"%s%s%d" % (cell[1], new_column[cell[2]], new_row[int(cell[3])]), xml)
