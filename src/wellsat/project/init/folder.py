"""Sorts the files of a folder into logs, tables, and those that cannot be used."""

import os
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from wellsat.engine.layout import RUN_FILE, WORK_FOLDER
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs import LOG_SUFFIXES, WellLog, read_logs
from wellsat.petrolib.io.logs.roles import MAIN_ROLES
from wellsat.petrolib.io.logs.well_logs import log_format
from wellsat.petrolib.io.tables import TABLE_SUFFIXES, Sheet
from wellsat.petrolib.io.tables.columns import is_header_of
from wellsat.petrolib.io.tables.detection import sheet_kinds
from wellsat.petrolib.io.tables.las_tables import kinds_in
from wellsat.petrolib.io.tables.vocabulary import PLUG
from wellsat.petrolib.io.units import find_unit
from wellsat.project.init.cased_runs import CasedLog, as_cased_log

MAX_FILES = 50_000
_OF_A_LABORATORY = re.compile(
    r"(?<![a-z])(cores?|plugs?|lab|laboratory|rcal?|cca|scal|xr[df]|cuttings|swc|sidewall)(?![a-z])",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class FoundLog:
    """`curves` gives the mnemonic taken for each role."""

    path: Path
    well: str
    depth_unit: str | None
    curves: dict[str, str]
    has_kb: bool
    uwi: str = ""
    is_table: bool = False  # a spreadsheet, and not a format made for logs
    logged: str = ""
    cased: CasedLog | None = None


@dataclass(frozen=True)
class FoundTable:
    """`sheet` is given where the workbook's other sheets could be taken for this one."""

    path: Path
    kind: str
    sheet: str = ""

    @property
    def options(self) -> dict[str, Any]:
        return {"sheet": self.sheet} if self.sheet else {}


@dataclass
class Contents:
    logs: list[FoundLog] = field(default_factory=list)
    tables: list[FoundTable] = field(default_factory=list)
    left_out: dict[Path, str] = field(default_factory=dict)  # and why

    @property
    def depth_unit(self) -> str | None:
        """That of most logs; None if none states one."""
        counts = Counter(log.depth_unit for log in self.logs if log.depth_unit)
        return counts.most_common(1)[0][0] if counts else None


def look_through(folder: Path) -> Contents:
    contents = Contents()
    for path in _files(folder, contents.left_out):
        try:
            _take(path, contents)
        except InputError as error:
            contents.left_out[path] = error.cause
        except OSError as error:
            contents.left_out[path] = f"it cannot be opened: {error.strerror or error}"
    return contents


def _files(folder: Path, left_out: dict[Path, str]) -> list[Path]:
    """Those that could be logs or tables. Hidden files and Excel's lock files are passed over."""
    found: list[Path] = []
    for parent, folders, names in os.walk(folder):
        if WORK_FOLDER in folders or RUN_FILE in names:
            left_out[Path(parent)] = "it holds the results of an earlier run"
            folders.clear()
            continue
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        for path in (Path(parent, name) for name in names if not name.startswith((".", "~$"))):
            if path.suffix.lower() not in LOG_SUFFIXES + TABLE_SUFFIXES:
                left_out[path] = (
                    f"{path.suffix or 'a file without an extension'} is not read as a log or a table"
                )
            elif path.is_file():
                found.append(path)
            else:
                left_out[path] = "it is a broken link, or not a plain file"
        left_out |= {
            path: "it is a link to a folder" for name in folders if (path := Path(parent, name)).is_symlink()
        }
        if len(found) + len(left_out) > MAX_FILES:
            raise InputError(
                folder, f"it holds more than {MAX_FILES:,} files", "Name the folder of one field."
            )
    return sorted(found)


def _take(path: Path, contents: Contents) -> None:
    is_table = log_format(path) == "table"
    sheets = list(sheet_kinds(path)) if is_table else []
    if any(kind for _, kind in sheets):
        _take_tables(path, sheets, contents)
        return
    try:
        logs = [
            log
            for log in read_logs(path)
            if not is_table or MAIN_ROLES & set(log.curves) or as_cased_log(path, log)
        ]
    except InputError as error:
        if not is_table:
            raise
        raise InputError(path, f"it is no table that is known, and as a log, {error.cause}", "") from error
    if not any(set(log.curves) - {"md", "tvd", "tvdss"} or as_cased_log(path, log) for log in logs):
        contents.left_out[path] = "it has no log curve or table that is known by its names"
    elif all("rt" not in log.curves for log in logs) and any(_is_of_samples(sheet) for sheet, _ in sheets):
        contents.left_out[path] = "it holds measurements on core, but no porosity, permeability or saturation"
    else:
        contents.logs += [_found(path, log, is_table) for log in logs]
        contents.tables += (
            [FoundTable(path, kind) for kind in kinds_in(path)] if log_format(path) == "las" else []
        )


def _take_tables(path: Path, sheets: list[tuple[Sheet, str | None]], contents: Contents) -> None:
    """Sheets of one kind are read together, so that each may be one well's."""
    names: dict[str | None, list[str]] = {}
    for sheet, kind in sheets:
        names.setdefault(kind, []).append(sheet.name)
    for kind, own in names.items():
        if kind is None:
            contents.left_out[path] = f"its sheets {', '.join(map(repr, own))} hold no table that is known"
        else:
            contents.tables.append(FoundTable(path, kind, own[0] if len(own) == 1 < len(sheets) else ""))


def _is_of_samples(sheet: Sheet) -> bool:
    is_named_so = bool(_OF_A_LABORATORY.search(f"{sheet.path.stem} {sheet.name}"))
    return is_named_so or any(is_header_of(header, [PLUG]) for header in sheet.headers)


def _found(path: Path, log: WellLog, is_table: bool) -> FoundLog:
    unit = find_unit(log.sources[0].file_unit, "length")
    return FoundLog(
        path=path,
        well=log.well,
        # DLIS keeps depth in tenths of an inch whatever unit its owner works in.
        depth_unit=unit.name if unit and unit.name in ("m", "ft") else None,
        curves={source.role: source.mnemonic for source in reversed(log.sources) if source.role},
        has_kb=log.kb is not None,
        uwi=log.uwi,
        is_table=is_table,
        logged=log.logged,
        cased=as_cased_log(path, log),
    )
