"""Spreadsheets (xls, xlsx, xlsb, ods) as rows of text."""

import zipfile
import zlib
from datetime import date, datetime
from pathlib import Path

import numpy as np
import pyarrow as pa
from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables.rows import EXACT, ROW_TYPE, Rows, check_shape, clean
from wellsat.petrolib.io.tables.workbook_repair import repaired, xls_errors
from wellsat.petrolib.io.text import MAX_FILE_BYTES

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Open it in a spreadsheet program and save it again as .xlsx or CSV, without a password."


def is_workbook(path: Path) -> bool:
    """By content: programs write CSV under the name .xls, and people rename files."""
    with path.open("rb") as file:
        return file.read(4) in (_ZIP, _OLE)


def workbook_rows(path: Path, sheet: str | None) -> list[Rows]:
    """The sheet asked for, or else every visible one."""
    try:
        _check_unpacked_size(path)
        with path.open("rb") as file:
            source = repaired(file, path)
            source.file.seek(0)
            book = CalamineWorkbook.from_filelike(source.file)
            errors = xls_errors(path)
            return [
                _rows(book, name, path, source.lines, errors.get(name, {}))
                for name in _chosen(book, sheet, path)
            ]
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError) as error:
        raise InputError(path, f"this is not a workbook, or it is damaged ({error})", _SAVE_AGAIN) from error


def _check_unpacked_size(path: Path) -> None:
    if not zipfile.is_zipfile(path):
        return
    with zipfile.ZipFile(path) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > MAX_FILE_BYTES:
        cause = (
            f"the workbook unpacks to {size / 1e6:,.0f} MB, past the limit of {MAX_FILE_BYTES / 1e6:,.0f} MB"
        )
        raise InputError(path, cause, "Save the sheet that is needed as CSV.")


def _chosen(book: CalamineWorkbook, sheet: str | None, path: Path) -> list[str]:
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if sheet is None:
        return [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
    names = [each.name for each in sheets]
    found = [name for name in names if name == sheet]
    found = found or [name for name in names if clean(name).casefold() == clean(sheet).casefold()]
    if len(found) != 1:
        raise InputError(path, f"there is no sheet {sheet!r}", f"Set `sheet` to one of {names}.")
    return found


def _rows(
    book: CalamineWorkbook,
    name: str,
    path: Path,
    lines: np.ndarray | None,
    errors: dict[tuple[int, int], str],
) -> Rows:
    sheet = book.get_sheet_by_name(name)
    check_shape(path, sheet.height, sheet.width)
    cells = [[_text(value) for value in row] for row in sheet.to_python()]
    top, left = sheet.start or (0, 0)
    for (row, column), error in errors.items():
        if 0 <= row - top < len(cells) and 0 <= column - left < sheet.width:
            cells[row - top][column - left] = error
    numbers = np.arange(len(cells)) + top + 1
    return Rows(
        pa.array(cells, ROW_TYPE), numbers if lines is None else lines[numbers], name, from_workbook=True
    )


def _text(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        text = repr(value).removesuffix(".0")
        return text + EXACT if text[-4:-3] == "." else text
    if isinstance(value, datetime):
        return value.date().isoformat()
    return value.isoformat() if isinstance(value, date) else str(value)
