"""Sorts the files of a folder into logs, tables, and those that cannot be used."""

import os
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from wellsat.engine.layout import RUN_FILE, WORK_FOLDER
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs import LOG_SUFFIXES, WellLog, read_logs
from wellsat.petrolib.io.logs.reading import log_format
from wellsat.petrolib.io.logs.roles import MAIN_ROLES
from wellsat.petrolib.io.tables import TABLE_SUFFIXES, detect_kind
from wellsat.petrolib.io.units import find_unit

MAX_FILES = 50_000
_SAMPLED_ROLES = ["gr", "rhob", "nphi", "dt", "rt"]
_SAMPLES = 2_000


@dataclass(frozen=True)
class FoundLog:
    """`curves` gives the mnemonic taken for each role. `sample` is a few thousand of the log's rows."""

    path: Path
    well: str
    depth_unit: str | None
    curves: dict[str, str]
    has_kb: bool
    sample: pd.DataFrame


@dataclass
class Contents:
    logs: list[FoundLog] = field(default_factory=list)
    tables: dict[Path, str] = field(default_factory=dict)  # the kind of each
    left_out: dict[Path, str] = field(default_factory=dict)  # and why

    @property
    def depth_unit(self) -> str | None:
        """That of most logs; None if none states one."""
        counts = Counter(log.depth_unit for log in self.logs if log.depth_unit)
        return counts.most_common(1)[0][0] if counts else None


def look_through(folder: Path) -> Contents:
    contents = Contents()
    for path in _files(folder):
        try:
            _take(path, contents)
        except InputError as error:
            contents.left_out[path] = error.cause
        except OSError as error:
            contents.left_out[path] = f"it cannot be opened: {error.strerror or error}"
    return contents


def _files(folder: Path) -> list[Path]:
    """Without hidden files, Excel's lock files and the results of earlier runs."""
    found: list[Path] = []
    for parent, folders, names in os.walk(folder):
        if WORK_FOLDER in folders or RUN_FILE in names:
            folders.clear()
            continue
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        paths = (Path(parent, name) for name in names if not name.startswith((".", "~$")))
        found += [
            path for path in paths if path.suffix.lower() in LOG_SUFFIXES + TABLE_SUFFIXES and path.is_file()
        ]
        if len(found) > MAX_FILES:
            cause = f"it holds more than {MAX_FILES:,} logs and tables"
            raise InputError(folder, cause, "Name the folder of one field.")
    return sorted(found)


def _take(path: Path, contents: Contents) -> None:
    if log_format(path) == "table" and (kind := detect_kind(path)):
        contents.tables[path] = kind
        return
    logs = [log for log in read_logs(path) if MAIN_ROLES & set(log.curves) or log_format(path) != "table"]
    if not any(set(log.curves) - {"md", "tvd", "tvdss"} for log in logs):
        contents.left_out[path] = "it has no log curve or table that is known by its names"
        return
    contents.logs += [_found(path, log) for log in logs]


def _found(path: Path, log: WellLog) -> FoundLog:
    unit = find_unit(log.sources[0].file_unit, "length")
    step = len(log.curves) // _SAMPLES + 1
    return FoundLog(
        path=path,
        well=log.well,
        # DLIS keeps depth in tenths of an inch whatever unit its owner works in.
        depth_unit=unit.name if unit and unit.name in ("m", "ft") else None,
        curves={source.role: source.mnemonic for source in reversed(log.sources) if source.role},
        has_kb=log.kb is not None,
        sample=log.curves.iloc[::step].reindex(columns=_SAMPLED_ROLES).copy(),
    )
