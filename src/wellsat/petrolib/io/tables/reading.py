"""Reads a table of a given kind from a file."""

import difflib
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.tables.assemble import Request, assemble
from wellsat.petrolib.io.tables.columns import Sources, candidates, is_header_of, same_header
from wellsat.petrolib.io.tables.depths import split_intervals
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.kinds import KINDS, Kind
from wellsat.petrolib.io.tables.las_tables import is_las, las_sheet
from wellsat.petrolib.io.tables.numbers import Decimal
from wellsat.petrolib.io.tables.row_wells import keep_well, spellings_of
from wellsat.petrolib.io.tables.sheet import Sheet, read_sheets
from wellsat.petrolib.io.tables.surveys import as_stations
from wellsat.petrolib.io.tables.wells import SETTING_HEADER
from wellsat.petrolib.io.tables.wide_tops import as_picks
from wellsat.petrolib.io.units import find_unit

_UNNAMED_SHEET = re.compile(r"(sheet|tabelle|feuil|hoja|ark|blad)\s?\d*", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    """`headers` gives, for each of our columns that the file has, its header there.

    `uwis` gives the UWI or API number of each well that the table has one for.
    """

    frame: pd.DataFrame
    findings: list[Finding]
    headers: dict[str, str] = field(default_factory=dict)
    uwis: dict[str, str] = field(default_factory=dict)


def read_table(
    kind: str,
    path: Path,
    *,
    depth_unit: str,
    well: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str] | None = None,
    units: Mapping[str, str] | None = None,
    decimal: Decimal | None = None,
    rename: Mapping[str, Mapping[str, str]] | None = None,
) -> Table:
    """Read a table into the units used inside: metres, fractions, mD, ohm.m, degC.

    Parameters
    ----------
    kind : str
        A key of `KINDS`, such as "tops" or "core".
    path : Path
        A text file or workbook, or a LAS 3.0 file that has such a section.
    depth_unit : str
        "m" or "ft": the unit of lengths for which the file states none.
    well : str, optional
        Names the well of a file that holds one, and selects from a file that holds several.
    sheet : str, optional
        The sheet of a workbook. By default, those that fit.
    columns, units : mapping, optional
        By our name of a column: its header in the file, and its unit whatever the file says.
    decimal : {".", ","}, optional
        The decimal mark, where the file does not show it.
    rename : mapping, optional
        For "well" or "zone": what to call each name that the file has.

    Returns
    -------
    Table
        Its frame has every column of the kind, with NaN or "" where the file has none.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "a.csv").write_text("Well;Surface;MD (ft)\\nA-1;Tarn;1000")
    ...     read_table("tops", Path(folder, "a.csv"), depth_unit="m").frame.values.tolist()
    [['A-1', 'Tarn', 304.8, nan]]
    """
    path, spec, columns, units = Path(path), KINDS[kind], dict(columns or {}), dict(units or {})
    length = find_unit(depth_unit, "length")
    if length is None:
        raise InputError(path, f"{depth_unit!r} is not a depth unit", 'Use "m" or "ft".')
    _check_keys(path, kind, {"columns": columns, "units": units})
    if unknown := (rename or {}).keys() - ({"well", "zone"} & {column.name for column in spec.columns}):
        cause = f"`rename` names {min(unknown)!r}, which is not a column of names in a {kind} table"
        raise InputError(path, cause, 'Write it as rename = { well = { "its name" = "our name" } }.')

    def knows(header: str) -> bool:
        is_setting = kind == "wells" and bool(SETTING_HEADER.fullmatch(header))
        is_named = any(same_header(header, name) for name in columns.values() if name)
        return is_setting or is_named or is_header_of(header, spec.wanted)

    found = (
        [las_sheet(path, kind)] if is_las(path) else read_sheets(path, knows, sheet=sheet, decimal=decimal)
    )
    sheets = _fitting_sheets(found, kind, columns)
    request = Request(kind, length, well, units, rename or {})
    drafts = [assemble(*sheets[0], request)] if len(sheets) == 1 else _assemble_several(sheets, request)
    return _table(drafts, spec, path)


def _check_keys(path: Path, kind: str, settings: dict[str, dict[str, str]]) -> None:
    names = [column.name for column in KINDS[kind].known]
    for setting, keys in settings.items():
        for key in keys.keys() - set(names):
            near = difflib.get_close_matches(key.lower(), names, n=1, cutoff=0.5)
            remedy = f"Did you mean {near[0]!r}? " if near else ""
            cause = f"`{setting}` names {key!r}, which is not a column of a {kind} table"
            raise InputError(path, cause, f"{remedy}The keys are: {', '.join(names)}.")


def _fitting_sheets(sheets: list[Sheet], kind: str, columns: dict[str, str]) -> list[tuple[Sheet, Sources]]:
    spec = KINDS[kind]
    needed = replace(spec, needs=spec.needs + tuple((name,) for name, header in columns.items() if header))
    if kind == "tops" and not columns.keys() - {"well"}:
        sheets = [as_picks(sheet) for sheet in sheets]
    if kind == "surveys":
        sheets = [as_stations(sheet) for sheet in sheets]
    tried = [split_intervals(sheet, candidates(sheet, spec.wanted, columns), spec) for sheet in sheets]
    fitting = [(sheet, found) for sheet, found in tried if not needed.missing(found)]
    if fitting:
        titled = [each for each in fitting if same_header(each[0].name, kind)]
        return titled or [each for each in fitting if len(each[0])] or fitting[:1]
    sheet, found = max(tried, key=lambda each: len(each[1]))
    group = needed.missing(found)[-1 if columns else 0]
    headers = ", ".join(repr(header) for header in sheet.headers[:30] if header)
    place = f"sheet {sheet.name!r}" if len(sheets) > 1 else "the table"
    if columns.get(group[0]):
        cause = f"`columns` names {columns[group[0]]!r}, but the columns of {place} are {headers}"
        raise InputError(sheet.path, cause, "Spell it as the table does; it must name one column only.")
    cause = f"a {kind} table needs a column for {' or '.join(group[:3])}, and {place} has only {headers}"
    remedy = (
        f'Name the column in the field file: {{ file = "...", columns = {{ {group[0]} = "its header" }} }}.'
    )
    raise InputError(sheet.path, cause, remedy)


def _assemble_several(sheets: list[tuple[Sheet, Sources]], request: Request) -> list[Draft]:
    """Sheets are read together only where each has wells or plugs of its own."""
    first, names = sheets[0][0], [sheet.name for sheet, _ in sheets]
    refusal = InputError(
        first.path,
        f"the sheets {', '.join(map(repr, names[:8]))} could each be the {request.kind} table",
        f'Choose one: {{ file = "...", sheet = "{names[0]}" }}.',
    )
    if len({frozenset(found) for _, found in sheets}) > 1:
        raise refusal
    drafts = [
        assemble(
            sheet,
            found,
            replace(request, well=None),
            "" if _UNNAMED_SHEET.fullmatch(sheet.name) else sheet.name,
        )
        for sheet, found in sheets
    ]
    keys = ["well", "plug"] if request.kind in ("micp", "resistivity_index") else ["well"]
    owners = pd.concat([draft.frame[keys].drop_duplicates() for draft in drafts])
    if owners.duplicated().any() or (owners == "").all(axis=1).any():
        raise refusal
    if request.well:
        named = [name for name in owners["well"].unique() if name]
        wanted = spellings_of(request.well, named, drafts[0]) if len(named) > 1 else [*named, ""]
        for draft in drafts:
            keep_well(draft, request.well, wanted)
    return drafts


def _table(drafts: list[Draft], spec: Kind, path: Path) -> Table:
    frame = pd.concat([draft.frame for draft in drafts], ignore_index=True)
    uwis = {well: uwi for draft in drafts for well, uwi in draft.uwis.items()}
    types = {column.name: float if column.holds == "number" else str for column in spec.columns}
    settings = [name for name in frame if "." in name]
    frame = frame[[*types, *settings]]
    frame = frame.fillna(dict.fromkeys(settings, "")) if settings else frame
    frame = frame.astype(types) if frame.empty else frame
    findings = [replace(each, file=path.name) for draft in drafts for each in draft.findings]
    if frame.empty and not any(finding.severity == "error" for finding in findings):
        if any(len(draft.sheet) for draft in drafts):
            reasons = [each for each in findings if each.severity == "warning"] or findings
            cause = " ".join(["no row can be used.", *(each.message for each in reasons[:2])])
            raise InputError(path, cause, "Check its columns and their values.")
        findings.append(
            Finding("warning", "The table has a header but no rows.", "It is not used.", file=path.name)
        )
    return Table(frame, list(dict.fromkeys(findings)), drafts[0].headers, uwis)
