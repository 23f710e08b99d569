"""Tables as one Excel workbook. Text is always written as text, so that no name becomes a formula."""

import io
import math
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

import pandas as pd

SHEET_ROWS = 1_048_575  # Excel's limit, less the header
_CREATED = datetime(2000, 1, 1)  # fixed, so that the same tables give the same bytes
_WIDEST = 70


def workbook_bytes(about: Sequence[tuple[str, str]], tables: Iterable[tuple[str, pd.DataFrame]]) -> bytes:
    """A sheet of facts, then one for each table. A table too long for Excel goes on in NAME 2, NAME 3..."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        heading = book.add_format({"bold": True, "bg_color": "#EEF2F5", "bottom": 1})
        _write_sheet(book.add_worksheet("about"), pd.DataFrame(about, columns=["item", "value"]), heading)
        for name, table in tables:
            for part, start in enumerate(range(0, max(len(table), 1), SHEET_ROWS), 1):
                sheet = book.add_worksheet(name if part == 1 else f"{name} {part}")
                _write_sheet(sheet, table.iloc[start : start + SHEET_ROWS], heading)
                sheet.autofilter(0, 0, min(len(table) - start, SHEET_ROWS), max(table.shape[1] - 1, 0))
    return content.getvalue()


def _write_sheet(sheet: Any, table: pd.DataFrame, heading: Any) -> None:
    for index, name in enumerate(table):
        longest = max((len(str(value)) for value in table[name].iloc[:200]), default=0)
        sheet.set_column(index, index, min(max(longest + 2, len(name) + 4), _WIDEST))
        sheet.write_string(0, index, name, heading)
    sheet.freeze_panes(1, 1)
    for row, values in enumerate(table.itertuples(index=False, name=None), 1):
        for index, value in enumerate(values):
            if isinstance(value, str):
                if value:
                    sheet.write_string(row, index, value)
            elif isinstance(value, bool):
                sheet.write_boolean(row, index, value)
            elif value is not None and math.isfinite(value):
                sheet.write_number(row, index, value)
