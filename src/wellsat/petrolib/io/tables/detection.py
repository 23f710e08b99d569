"""Recognises what kind of table a file holds, by its headers."""

import re
from collections.abc import Iterator
from pathlib import Path

from wellsat.petrolib.io.tables import vocabulary as v
from wellsat.petrolib.io.tables.columns import Sources, candidates, is_header_of
from wellsat.petrolib.io.tables.kinds import KINDS
from wellsat.petrolib.io.tables.sheet import Sheet, read_sheets
from wellsat.petrolib.io.tables.wells import SETTING_HEADER
from wellsat.petrolib.io.tables.wide_tops import as_picks

_LOG_CURVE = re.compile(
    r"(gr|sgr|gamma( ray)?|rhob|rhoz|den|nphi|tnph|neu|dt|cali|ild|lld|rdep|rt)\b.*", re.IGNORECASE
)
_PRODUCED = re.compile(
    r"(?<![a-z])(oil|gas|water|wat|choke|on.?stream|prod\w*|inj\w*)(?![a-z])", re.IGNORECASE
)
_NAMED_TOPS = re.compile(r"tops|picks|markers", re.IGNORECASE)
_FACTS_OF_A_WELL = ("kb", "x", "y", "td", "bht", "water_depth")
_LONGEST_SAMPLE = 3.5  # in m or ft
_MOST_ROWS_TO_A_WELL = 12
_MOST_WORDS_IN_A_NAME = 7


def detect_kind(path: Path, sheet: str | None = None) -> str | None:
    """The kind of table that a file's headers suggest.

    Parameters
    ----------
    path : Path
        A text file or workbook.
    sheet : str, optional
        The sheet to look at. By default, the first that holds a known table.

    Returns
    -------
    str or None
        A key of `KINDS`; None for a log, or for anything else.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "a.csv").write_text("UWI,Formation,Depth\\n42-352-84878,Tarn,2109")
    ...     detect_kind(Path(folder, "a.csv"))
    'tops'
    """
    return next((kind for _, kind in sheet_kinds(Path(path), sheet) if kind), None)


def sheet_kinds(path: Path, sheet: str | None = None) -> Iterator[tuple[Sheet, str | None]]:
    """Each table of the file, with its kind if it has one."""
    wanted = list({column for spec in KINDS.values() for column in spec.wanted})
    for each in read_sheets(path, lambda header: is_header_of(header, wanted), sheet=sheet):
        yield each, _kind_of(each)


def _kind_of(sheet: Sheet) -> str | None:
    # Only its name tells a column for each pick from any other numbers by well.
    if _NAMED_TOPS.search(sheet.name or sheet.path.stem) and as_picks(sheet) is not sheet:
        return "tops"
    for kind, spec in KINDS.items():
        found = candidates(sheet, spec.wanted, {})
        if not spec.missing(found) and _is_convincing(kind, sheet, found):
            return kind
    return None


def _is_convincing(kind: str, sheet: Sheet, found: Sources) -> bool:
    """Whether a table that has the kind's needed columns is more likely of that kind than not."""
    of_plugs = "plug" in found or "resistivity_index" in found
    if kind != "wells" and not of_plugs and any(_LOG_CURVE.fullmatch(header) for header in sheet.headers):
        return False
    if kind == "surveys":
        one_row_each = "well" in found and len(set(sheet.text(found["well"][0].index))) == len(sheet)
        return "inclination" in found or (len(found) >= len(sheet.headers) and not one_row_each)
    if kind == "resistivity_index":
        return of_plugs
    if kind == "water":
        return not any(is_header_of(header, [v.PHI]) for header in sheet.headers)
    if kind == "tests":
        has_picks = any(header.lower().startswith(("odt", "wut")) for header in sheet.headers)
        has_result = bool(found.keys() & {"fluid", "water_cut", "base_md"})
        return has_result and not has_picks and "overrid" not in sheet.path.stem.lower()
    if kind == "pressures":
        named = re.search("pres|rft|mdt|fmt", sheet.path.stem, re.IGNORECASE)
        return bool(named or found.keys() & {"tvdss", "mobility"})
    if kind == "perforations":
        # A table of tops may give the day on which each well was completed.
        words = "perf" if any(is_header_of(header, [v.ZONE]) for header in sheet.headers) else "perf|complet"
        return bool(re.search(words, " ".join([sheet.path.stem, *sheet.headers]), re.IGNORECASE))
    if kind == "core":
        return len(found) > 1 and (bool(found.keys() & {"plug", "md", "perm"}) or _are_samples(sheet, found))
    return kind != "wells" or _is_about_wells(sheet, found)


def _are_samples(sheet: Sheet, found: Sources) -> bool:
    """Whether the intervals are too short to be zones with their average porosity."""
    if not found.keys() >= {"top_md", "base_md"}:
        return False
    top, base = (sheet.numbers(found[name][0].index).values for name in ("top_md", "base_md"))
    return 2 * int((base - top < _LONGEST_SAMPLE).sum()) > len(sheet)


def _is_about_wells(sheet: Sheet, found: Sources) -> bool:
    """A few rows to each well, and some fact about it: not prose, and not its production by month."""
    if any(is_header_of(header, [v.STATION]) for header in sheet.headers):
        return False
    keys = [sheet.text(found[name][0].index) for name in ("well", "uwi", "aliases") if name in found]
    wells = set(zip(*keys, strict=True))
    is_prose = 2 * sum(len(name.split()) > _MOST_WORDS_IN_A_NAME for name in keys[0]) > len(sheet)
    if is_prose or len(sheet) > _MOST_ROWS_TO_A_WELL * len(wells) or 2 * sheet.too_long.sum() > len(sheet):
        return False
    if any(_has_numbers(sheet, found[name][0].index) for name in _FACTS_OF_A_WELL if name in found):
        return True
    if any(SETTING_HEADER.fullmatch(header) for header in sheet.headers):
        return True
    if any(
        re.search(r"\.\w|\*", " ".join(sheet.text(found[n][0].index)))
        for n in ("logs", "survey")
        if n in found
    ):
        return True
    is_production = any(_PRODUCED.search(header) for header in sheet.headers)
    is_dated = "logged" in found and any(
        re.search(r"\d\d", cell) for cell in sheet.text(found["logged"][0].index)
    )
    return not is_production and (len(keys) > 1 or "region" in found or is_dated)


def _has_numbers(sheet: Sheet, column: int) -> bool:
    return any(re.match(r"[-+]?\d", cell) for cell in sheet.text(column))
