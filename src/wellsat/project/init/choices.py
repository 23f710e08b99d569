"""Which of a folder's logs and tables go into the draft, and whose they are."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from wellsat.engine.sources import find_files, split_paths
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs import LOG_SUFFIXES
from wellsat.petrolib.io.names import AmbiguousName, NameMatcher, name_key
from wellsat.petrolib.io.tables import KINDS, read_table
from wellsat.project.init.folder import Contents, FoundLog

_KIND_IN_A_NAME = re.compile(
    r"(?<![a-z])(tops|picks|surveys?|deviation|dev|trajectory"
    r"|core|rca|cca|plugs|tests?|data|lab|report)(?![a-z])",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Given:
    """An entry under [inputs]."""

    path: Path
    options: dict[str, Any] = field(default_factory=dict)


@dataclass
class Choices:
    logs: dict[str, list[FoundLog]] = field(default_factory=lambda: defaultdict(list))  # by well
    inputs: dict[str, list[Given]] = field(default_factory=lambda: defaultdict(list))
    covered: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))  # wells, by kind or "kb"
    frames: dict[str, list[pd.DataFrame]] = field(default_factory=lambda: defaultdict(list))
    left_out: dict[Path, str] = field(default_factory=dict)


class Chooser:
    """`home` is the folder of the field file, from which the wells table's paths must work."""

    def __init__(self, contents: Contents, folder: Path, home: Path, depth_unit: str) -> None:
        self._contents, self._folder, self._home, self._depth_unit = contents, folder, home, depth_unit
        self._made = Choices(left_out=dict(contents.left_out))
        self._listed = NameMatcher([])
        self._tied: dict[Path, str] = {}  # files that the wells table names, and their wells
        self._redated: set[str] = set()
        self._paths_work = True

    def choose(self) -> Choices:
        tables = [(kind, path, self._read(kind, path)) for path, kind in self._contents.tables.items()]
        usable = [(kind, path, frame) for kind, path, frame in tables if frame is not None]
        self._take_wells([(path, frame) for kind, path, frame in usable if kind == "wells"])
        self._take_logs()
        wells = NameMatcher(list(self._made.logs))
        # Of two tables for the same wells, the one with the plainer name is more likely the one in use.
        for kind, path, frame in sorted(
            usable, key=lambda table: (table[1] not in self._tied, len(table[1].stem))
        ):
            if kind != "wells":
                self._take_table(kind, path, frame, wells)
        return self._made

    def _read(self, kind: str, path: Path) -> pd.DataFrame | None:
        if kind == "overrides" and "overrid" not in path.stem.lower():
            self._made.left_out[path] = (
                "it holds picks; name it as overrides if they are to replace wellsat's"
            )
            return None
        try:
            frame = read_table(kind, path, depth_unit=self._depth_unit).frame
        except InputError as error:
            self._made.left_out[path] = (
                f"as a {kind} table, {error.cause.rstrip('.')}. {error.remedy.rstrip('.')}"
            )
            return None
        if frame.empty:
            self._made.left_out[path] = f"it is a {kind} table with no usable row"
        return None if frame.empty else frame

    def _take_wells(self, tables: list[tuple[Path, pd.DataFrame]]) -> None:
        if not tables:
            return
        path, frame = max(tables, key=lambda table: (self._fitness(table[1]), -len(table[0].stem)))
        self._made.left_out |= {
            other: f"{path.name} is taken as the wells table" for other, _ in tables if other != path
        }
        self._listed = NameMatcher(frame["well"])
        self._redated = set(frame["well"][frame["well"].duplicated()])
        self._made.covered["kb"] |= set(frame["well"][frame["kb"].notna()])
        by_base = {base: _named_files(frame, base) for base in (self._home, path.parent, self._folder)}
        self._tied = max(by_base.values(), key=len)
        self._paths_work = self._tied == by_base[self._home] and (bool(self._tied) or not _patterns(frame))
        unused = {"columns": {"logs": "", "survey": ""}}
        self._made.inputs["wells"].append(Given(path, {} if self._paths_work else unused))

    def _fitness(self, frame: pd.DataFrame) -> tuple[int, int]:
        names = NameMatcher(frame["well"])
        known = {_match(names, log.well) or _match(names, log.path.stem) for log in self._contents.logs}
        filled = (frame.notna() & (frame != "")).any().sum()
        return len(known - {None}) + len(_patterns(frame)), int(filled)

    def _take_logs(self) -> None:
        spellings: dict[str, str] = {}
        in_file = defaultdict(list)
        for log in self._contents.logs:
            in_file[log.path].append(log)
        complete = {self._tied[path] for path in in_file if path in self._tied}
        for path, logs in in_file.items():
            tied = self._tied.get(path) if len({log.well for log in logs}) == 1 else None
            wells = [
                tied
                or _match(self._listed, log.well)
                or _match(self._listed, path.stem)
                or spellings.setdefault(name_key(log.well or path.stem), log.well or path.stem)
                for log in logs
            ]
            if path not in self._tied and complete.issuperset(wells):
                self._made.left_out[path] = f"the wells table names other logs for {wells[0]}"
                continue
            for well, log in zip(wells, logs, strict=True):
                self._made.logs[well].append(log)
                self._made.covered["kb"] |= {well} if log.has_kb else set()
            if path not in self._tied or not self._paths_work:
                self._made.inputs["logs"].append(
                    Given(path, {"well": tied} if tied and tied not in self._redated else {})
                )

    def _take_table(self, kind: str, path: Path, frame: pd.DataFrame, wells: NameMatcher) -> None:
        made = self._made
        spellings = list(frame["well"].unique())
        owners = {well for name in spellings if (well := _match(wells, name))}
        options = {}
        if (
            len(spellings) == 1
            and (own := self._owner_by_file(path, wells, spellings[0]))
            and owners != {own}
        ):
            owners, options = {own}, {"well": own}
        if KINDS[kind].well != "optional" and not owners:
            whose = "its wells have no logs here" if any(spellings) else "it does not say whose it is"
            made.left_out[path] = (
                f'it is a {kind} table, but {whose}. Add it as {{ file = "...", well = "..." }}'
            )
        elif KINDS[kind].well != "optional" and owners & made.covered[kind]:
            made.left_out[path] = f"another {kind} table already covers {min(owners & made.covered[kind])}"
        else:
            made.covered[kind] |= owners
            made.frames[kind].append(frame)
            if path not in self._tied or not self._paths_work:
                made.inputs[kind].append(Given(path, options))

    def _owner_by_file(self, path: Path, wells: NameMatcher, stated: str) -> str | None:
        if path in self._tied or stated:
            return self._tied.get(path)
        names = (path.stem, _KIND_IN_A_NAME.sub(" ", path.stem), path.parent.name)
        only = next(iter(self._made.logs)) if len(self._made.logs) == 1 else None
        return next((well for name in names if (well := _match(wells, name))), only)


def _patterns(frame: pd.DataFrame) -> list[tuple[str, str]]:
    return [
        (well, path)
        for column in ("logs", "survey")
        for well, cell in zip(frame["well"], frame[column], strict=True)
        for path in split_paths(cell)
    ]


def _named_files(frame: pd.DataFrame, base: Path) -> dict[Path, str]:
    return {
        (base / name).resolve(): well
        for well, pattern in _patterns(frame)
        for name in find_files(base, pattern, LOG_SUFFIXES)
    }


def _match(wells: NameMatcher, name: str) -> str | None:
    """The run reports a name that fits two wells; the draft only has to avoid choosing."""
    try:
        return wells.match(name) if name.strip() else None
    except AmbiguousName:
        return None
