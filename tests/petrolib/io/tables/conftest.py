import openpyxl
import pytest

from wellsat.petrolib.io.tables import read_table


@pytest.fixture
def read(tmp_path):
    """Writes text or bytes to a file, or {sheet: rows} to a workbook, and reads it as a table."""

    def _read(kind, content, depth_unit="m", **options):
        path = tmp_path / ("table.xlsx" if isinstance(content, dict) else "table.csv")
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            book.remove(book.active)
            for name, rows in content.items():
                sheet = book.create_sheet(name)
                sheet.sheet_state = "hidden" if name.startswith("hidden") else "visible"
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(kind, path, depth_unit=depth_unit, **options)

    return _read


@pytest.fixture
def said():
    """The text of a table's findings of one severity."""
    return lambda table, severity: " ".join(
        f"{each.well}: {each.message} {each.action}" for each in table.findings if each.severity == severity
    )
