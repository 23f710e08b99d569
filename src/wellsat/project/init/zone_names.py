"""Finds the names of zones that a table of picks gives only by number."""

from collections.abc import Iterable
from pathlib import Path

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.tables import TABLE_SUFFIXES, Table, read_sheets
from wellsat.petrolib.io.tables.columns import same_header

_LARGEST_KEY = 200_000  # bytes


def zone_names(tops: Table, files: Iterable[Path]) -> tuple[Path, dict[str, str]] | None:
    """The file that has the tops' column of codes and, beside it, a name for each; and those names."""
    codes, header = set(tops.frame["zone"]), tops.headers["zone"]
    if not all(code.isdecimal() for code in codes):
        return None
    for path in files:
        if path.suffix.lower() in TABLE_SUFFIXES and (names := _names_in(path, header, codes)):
            return path, names
    return None


def _names_in(path: Path, header: str, codes: set[str]) -> dict[str, str]:
    try:
        is_small = path.stat().st_size <= _LARGEST_KEY
        sheets = read_sheets(path, lambda text: same_header(text, header)) if is_small else []
    except (InputError, OSError):
        return {}
    for sheet in sheets:
        if len(sheet.headers) < 2 or not same_header(sheet.headers[0], header):
            continue
        names = dict(zip(sheet.text(0), sheet.text(1), strict=True))
        is_key = len(set(names.values())) == len(sheet) and not codes.isdisjoint(names)
        if is_key and all(any(map(str.isalpha, name)) for name in names.values()):
            return names
    return {}
