"""Which of a folder's logs and tables go into the draft, and whose they are."""

from collections import defaultdict
from copy import deepcopy
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from wellsat.engine.sources import find_files, split_paths
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs import LOG_SUFFIXES
from wellsat.petrolib.io.names import AmbiguousName, near_spellings
from wellsat.petrolib.io.tables import KINDS, Table, read_table
from wellsat.petrolib.io.tables.row_wells import split_aliases
from wellsat.petrolib.io.tables.wells import only_describes
from wellsat.petrolib.io.well_register import LogClaim, WellRegister, is_named_after_a_well
from wellsat.project.init import cased_runs
from wellsat.project.init.folder import Contents, FoundLog, FoundTable
from wellsat.project.init.zone_names import zone_names

# A well may have several tables of these, each with other samples or dates.
_ADDING_UP = ("pressures", "perforations")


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
    left_out: dict[Path, str] = field(default_factory=dict)
    guesses: list[str] = field(default_factory=list)  # about whose a table's rows are
    undated: list[Given] = field(default_factory=list)  # cased-hole runs that wait for a date

    def leave_out(self, table: FoundTable, why: str) -> None:
        why = f"in sheet {table.sheet!r}, {why}" if table.sheet else why
        self.left_out[table.path] = "; ".join(filter(None, [self.left_out.get(table.path), why]))


class Chooser:
    """`home` is the folder of the field file, from which the wells table's paths must work."""

    def __init__(self, contents: Contents, folder: Path, home: Path, depth_unit: str) -> None:
        self._contents, self._folder, self._home, self._depth_unit = contents, folder, home, depth_unit
        self._made = Choices(left_out=dict(contents.left_out))
        self._wells = WellRegister()
        self._tied: dict[Path, str] = {}  # files that the wells table names, and their wells
        self._redated: set[str] = set()
        self._dates: dict[str, str] = {}  # of each well's first row in the wells table
        self._run_dates: dict[Path, str] = {}
        self._paths_work = True

    def choose(self) -> Choices:
        tables = {found: table for found in self._contents.tables if (table := self._read(found))}
        of_wells = {found: table for found, table in tables.items() if found.kind == "wells"}
        self._take_wells(
            {found: table for found, table in of_wells.items() if not self._lists_runs(found, table)}
        )
        self._take_logs()
        for found in sorted(tables, key=self._precedence):
            if found.kind != "wells":
                self._take_table(found, tables[found])
        return self._made

    def _lists_runs(self, found: FoundTable, table: Table) -> bool:
        """A list of cased-hole runs looks like a wells table, but its dates are not the open holes'."""
        cased = [log.path for log in self._contents.logs if log.cased]
        if "curves.sw" in table.frame or not (dates := cased_runs.listed_dates(found.path, cased)):
            return False
        if len(set(dates.values())) < table.frame["logged"].nunique():
            return False
        self._run_dates |= dates
        self._made.leave_out(found, "it lists cased-hole runs, whose dates are written into the draft")
        return True

    def _precedence(self, found: FoundTable) -> tuple[bool, bool, int]:
        """Of two tables for the same wells, the one with the plainer name is more likely the one in use."""
        is_in_a_log = any(log.path == found.path for log in self._contents.logs)
        return found.path not in self._tied, is_in_a_log, len(found.path.stem)

    def _read(self, found: FoundTable, **options: Any) -> Table | None:
        if found.kind == "overrides" and "overrid" not in found.path.stem.lower():
            self._made.leave_out(
                found, "it holds picks; name it as overrides if they are to replace wellsat's"
            )
            return None
        try:
            table = read_table(
                found.kind, found.path, depth_unit=self._depth_unit, **found.options, **options
            )
        except InputError as error:
            why = f"as a {found.kind} table, {error.cause.rstrip('.')}. {error.remedy.rstrip('.')}"
            self._made.leave_out(found, why)
            return None
        if table.frame.empty:
            errors = [each.message.rstrip(".") for each in table.findings if each.severity == "error"]
            self._made.leave_out(
                found, ": ".join([f"it is a {found.kind} table with no usable row", *errors[:1]])
            )
        return None if table.frame.empty else table

    def _take_wells(self, tables: dict[FoundTable, Table]) -> None:
        fitness = {found: self._fitness(table.frame) for found, table in tables.items()}
        best = max(tables, key=lambda found: (fitness[found], -len(found.path.stem)), default=None)
        if best is None or not fitness[best][0]:
            for found in tables:
                self._made.leave_out(found, "it is a table of wells, and none of them has a log here")
            return
        frame, options = tables[best].frame, best.options
        by_base = {base: _named_files(frame, base) for base in (self._home, best.path.parent, self._folder)}
        self._tied = max(by_base.values(), key=len)
        self._paths_work = self._tied == by_base[self._home] and (bool(self._tied) or not _patterns(frame))
        if not self._paths_work:
            options["columns"] = {"logs": "", "survey": ""}
        if misspelt := self._misspelt_rows(frame):
            options["rename"] = {"well": self._guess(best, misspelt)}
            frame = frame.assign(well=frame["well"].replace(misspelt))
        self._wells = _register(frame)
        self._dates = frame.groupby("well")["logged"].min().to_dict()
        self._redated = set(frame["well"][frame["well"].duplicated()])
        self._made.covered["kb"] |= set(frame["well"][frame["kb"].notna()])
        self._made.inputs["wells"].append(Given(best.path, options))
        for found in tables:
            if found != best and not self._take_further_wells(found, tables[found].frame):
                self._made.leave_out(found, f"{best.path.name} is taken as the wells table")

    def _take_further_wells(self, found: FoundTable, frame: pd.DataFrame) -> bool:
        """Another wells table is used where it gives a logged well an elevation or a name that it lacks."""
        rows: list[Any] = frame.to_dict("records")
        if not all(map(only_describes, rows)):
            return False
        trial = deepcopy(self._wells)
        wells = [trial.list_again(row["well"], row["uwi"], split_aliases(row["aliases"])) for row in rows]
        logged = {
            owner.well for owner in deepcopy(trial).assign([_claim(log) for log in self._contents.logs])
        }
        with_kb = {well for well, row in zip(wells, rows, strict=True) if pd.notna(row["kb"])}
        names = [
            name for well, row in zip(wells, rows, strict=True) if well in logged for name in _names(row)
        ]
        if not (with_kb & logged) - self._made.covered["kb"] and all(self._find(name, "") for name in names):
            return False
        self._wells = trial
        self._made.covered["kb"] |= with_kb
        self._made.inputs["wells"].append(Given(found.path, found.options))
        return True

    def _fitness(self, frame: pd.DataFrame) -> tuple[int, int]:
        register = _register(frame)
        owners = register.assign([_claim(log) for log in self._contents.logs])
        known = {owner.well for owner in owners if register.is_listed(owner.well)}
        filled = (frame.notna() & (frame != "")).any().sum()
        return len(known) + len(_patterns(frame)) + len(self._misspelt_rows(frame)), int(filled)

    def _misspelt_rows(self, frame: pd.DataFrame) -> dict[str, str]:
        register = _register(frame)
        claims = [_claim(log, self._tied.get(log.path, "")) for log in self._contents.logs]
        logged = {owner.well for owner in register.assign(claims)} - {""}
        unlisted = [well for well in logged if not register.is_listed(well)]
        spare = [name for name in frame["well"].unique() if name not in logged and not register.uwi(name)]
        return near_spellings(spare, unlisted)

    def _guess(self, found: FoundTable, renamed: dict[str, str]) -> dict[str, str]:
        self._made.guesses += [
            f"{written} in {found.path.name} is the well {well}. If not, delete it from that file's rename"
            for written, well in renamed.items()
        ]
        return renamed

    def _take_logs(self) -> None:
        in_file = defaultdict(list)
        for log in self._contents.logs:
            in_file[log.path].append(log)
        complete = {self._tied[path] for path in in_file if path in self._tied}
        tied = {
            path: self._tied.get(path, "") if len({log.well for log in logs}) == 1 else ""
            for path, logs in in_file.items()
        }
        claims = [_claim(log, tied[log.path], len(in_file[log.path]) == 1) for log in self._contents.logs]
        owners = iter(self._wells.assign(claims))
        of_file = {path: [next(owners) for _ in logs] for path, logs in in_file.items()}
        real = self._real_wells([owner.well for each in of_file.values() for owner in each])
        cased: dict[str, dict[Path, cased_runs.CasedLog]] = defaultdict(dict)
        for path, logs in in_file.items():
            wells = [owner.well for owner in of_file[path]]
            if refusal := next((owner.refusal for owner in of_file[path] if owner.refusal), None):
                self._made.left_out[path] = f"{refusal[0]}. {refusal[1].rstrip('.')}"
            elif len(logs) == 1 and logs[0].cased and path not in self._tied:
                cased[wells[0]][path] = replace(
                    logs[0].cased, logged=self._run_dates.get(path, logs[0].logged)
                )
            elif path not in self._tied and complete.issuperset(wells):
                self._made.left_out[path] = f"the wells table names other logs for {wells[0]}"
            elif real.isdisjoint(wells):
                why = f"it has no resistivity, and nothing else here knows of a well {wells[0]}"
                self._made.left_out[path] = (
                    f'{why}. If it is a log, add it as {{ file = "...", well = "..." }}'
                )
            else:
                self._take_log_file(path, dict(zip(logs, wells, strict=True)), tied[path])
        for well, files in cased.items():
            self._take_cased_runs(well, files)

    def _take_cased_runs(self, well: str, files: dict[Path, cased_runs.CasedLog]) -> None:
        made = self._made
        dates = [self._dates.get(well) or log.logged for log in made.logs.get(well, [])]
        placed = cased_runs.place(well, files, dates)
        made.left_out |= placed.left_out
        made.undated += [Given(*item) for item in placed.undated.items()]
        made.inputs["logs"] += [Given(*item) for item in placed.entries.items()]
        made.guesses += [
            f"{path.name} is a cased-hole run of {well}, logged {options['logged']} by its header"
            for path, options in placed.entries.items()
            if path not in self._run_dates
        ]

    def _real_wells(self, wells: list[str]) -> set[str]:
        """Any spreadsheet of depths and densities reads as a log, but that alone does not make a well."""
        logs = zip(self._contents.logs, wells, strict=True)
        real = {
            well
            for log, well in logs
            if not log.is_table or "rt" in log.curves or self._wells.is_listed(well)
        }
        return real or set(wells)

    def _take_log_file(self, path: Path, wells: dict[FoundLog, str], tied: str) -> None:
        for log, well in wells.items():
            if log.cased and path in self._tied:
                continue  # its gamma ray must not set the open hole's parameters
            self._made.logs[well].append(log)
            self._made.covered["kb"] |= {well} if log.has_kb else set()
        if path not in self._tied or not self._paths_work:
            options = {"well": tied} if tied and tied not in self._redated else {}
            self._made.inputs["logs"].append(Given(path, options))

    def _take_table(self, found: FoundTable, table: Table) -> None:
        made, kind = self._made, found.kind
        owners, options = self._owners(found, table)
        is_by_well = KINDS[kind].well != "optional"
        if is_by_well and not owners:
            whose = (
                "its wells have no logs here" if any(table.frame["well"]) else "it does not say whose it is"
            )
            made.leave_out(
                found, f'it is a {kind} table, but {whose}. Add it as {{ file = "...", well = "..." }}'
            )
            return
        if is_by_well and kind not in _ADDING_UP and (twice := owners & made.covered[kind]):
            made.leave_out(found, f"another {kind} table already covers {min(twice)}")
            return
        self._guess(found, options.get("rename", {}).get("well", {}))
        if kind == "tops" and (named := zone_names(table, list(self._contents.left_out))):
            key, names = named
            options.setdefault("rename", {})["zone"] = names
            made.left_out[key] = f"its names are written into the draft, for the zones of {found.path.name}"
        made.covered[kind] |= owners
        made.covered["kb"] |= owners if kind == "surveys" and table.frame["kb"].notna().all() else set()
        if found.path not in self._tied or not self._paths_work or kind != "surveys":
            made.inputs[kind].append(Given(found.path, found.options | options))

    def _owners(self, found: FoundTable, table: Table) -> tuple[set[str], dict[str, Any]]:
        """The logged wells that the table has rows of, and what the field file must say for it to be so."""
        wells = {name: self._find(name, table.uwis.get(name, "")) for name in table.frame["well"].unique()}
        owners = {well for well in wells.values() if well in self._made.logs}
        if len(wells) == 1 and (own := self._owner_by_file(found, *wells)) and owners != {own}:
            return {own} & self._made.logs.keys(), {"well": own}
        strangers = [name for name, well in wells.items() if name and not well and name not in table.uwis]
        renamed = near_spellings(strangers, [well for well in self._made.logs if well not in owners])
        return owners | set(renamed.values()), {"rename": {"well": renamed}} if renamed else {}

    def _owner_by_file(self, found: FoundTable, stated: str) -> str | None:
        if found.path in self._tied or stated:
            return self._tied.get(found.path)
        logged = self._made.logs
        inside = [well for well, logs in logged.items() if any(log.path == found.path for log in logs)]
        only = next(iter(logged)) if len(logged) == 1 and not is_named_after_a_well(found.path.name) else None
        return inside[0] if inside else self._wells.find_by_file(str(found.path)) or only

    def _find(self, name: str, uwi: str) -> str | None:
        """The run reports a name that fits two wells; the draft only has to avoid choosing."""
        try:
            return self._wells.find(name, uwi)
        except AmbiguousName:
            return None


def _claim(log: FoundLog, well: str = "", alone: bool = True) -> LogClaim:
    return LogClaim(str(log.path), log.well, log.uwi, well, alone)


def _names(row: dict[str, Any]) -> list[str]:
    return [name for name in (row["well"], row["uwi"], *split_aliases(row["aliases"])) if name]


def _register(frame: pd.DataFrame) -> WellRegister:
    register = WellRegister()
    for name, uwi, aliases in frame[["well", "uwi", "aliases"]].to_numpy().tolist():
        register.list_well(name, uwi, split_aliases(aliases))
    return register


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
