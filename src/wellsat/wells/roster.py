"""The field's wells: those of the wells table, and those that only a log's header names."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure, LoggingRun
from wellsat.engine.plan import Plan
from wellsat.engine.sources import find_files, split_paths
from wellsat.petrolib.errors import InputError, SettingsError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs import LOG_SUFFIXES
from wellsat.petrolib.io.tables.row_wells import split_aliases
from wellsat.petrolib.io.tables.wells import WELL_FACTS, only_describes
from wellsat.petrolib.io.well_register import LogClaim, WellRegister
from wellsat.settings.field import InputFile
from wellsat.settings.field_file import setting_of_column
from wellsat.settings.model import ZonedSettings
from wellsat.wells.reader import Reader, TableRequest

_STATED = ("kb", "x", "y", *WELL_FACTS)
_SAME_DATUM = 0.5  # metres


class UnusableTable(InputError):
    """A table that every well depends on cannot be read."""

    def __init__(self, failure: Failure) -> None:
        super().__init__(failure.file, failure.message, "")

    def __str__(self) -> str:
        return self.cause


@dataclass(frozen=True, eq=False)
class WellRow:
    logging_run: LoggingRun
    settings: ZonedSettings
    logs: list[str] = field(default_factory=list)
    survey: str = ""
    only_its_logs: bool = False  # a later run, which takes no file but those that it names
    names_sw: bool = False  # which makes it a cased-hole run


class Wells:
    def __init__(self, reader: Reader, plan: Plan) -> None:
        self.rows: dict[str, list[WellRow]] = {}
        self.unusable: set[str] = set()  # no logging run of these may go on
        self._default = reader.field_file.settings
        self._plan = plan
        self.register = WellRegister()
        files = reader.expand("wells")
        for given, entry in zip(files, reader.tables([TableRequest("wells", f) for f in files]), strict=True):
            if isinstance(entry, Failure):
                raise UnusableTable(entry)
            is_further = bool(self.rows) and all(map(only_describes, entry.facts["rows"]))
            for row in entry.facts["rows"]:
                if is_further:
                    self._complete(row, given.file)
                else:
                    self._add(row, given.file, reader)
            for finding in entry.findings:
                if finding.severity == "error" and finding.well:
                    self.register.list_well(finding.well, entry.facts["uwis"].get(finding.well, ""))
                    self.enter(finding.well)
                    self.reject(finding.well, Failure.of(finding, given.file))
                else:
                    plan.note(replace(finding, file=given.file))
        self.has_table = bool(files)

    def reject(self, well: str, failure: Failure) -> None:
        self.unusable.add(well)
        self._plan.fail(well, failure)

    def enter(self, well: str) -> str:
        """Gives a well of the register a row, if the wells table has none."""
        self.rows.setdefault(well, [WellRow(LoggingRun(well), self._default)])
        return well

    def open_rows(self, well: str) -> list[WellRow]:
        """Those that may take a log which no row names. A well that has none gets one."""
        if all(row.only_its_logs for row in self.rows[well]):
            self.rows[well].insert(0, WellRow(LoggingRun(well), self._default))
        return [row for row in self.rows[well] if not row.only_its_logs]

    def add_later_run(self, well: str, given: InputFile) -> WellRow:
        first = self.open_rows(well)[0]
        later = LoggingRun(well, given.logged or "")
        self.rows[well].append(
            row := WellRow(later, first.settings, [given.file], "", True, "sw" in given.columns)
        )
        return row

    def named(self, name: str, file: str) -> str:
        """The well that the user, or the name of a file that cannot be read, gives a log to."""
        (owner,) = self.register.assign([LogClaim(file, "", well=name)])
        if owner.refusal:
            raise InputError(file, *owner.refusal)
        return self.enter(owner.well)

    def _complete(self, row: dict[str, Any], table: str) -> None:
        """A further table fills in what the first leaves open."""
        well = self.enter(self.register.list_again(row["well"], row["uwi"], split_aliases(row["aliases"])))
        for at, listed in enumerate(self.rows[well]):
            known = vars(listed.logging_run)
            gaps = {key: row[key] for key in (*_STATED, "region") if known[key] in (None, "")}
            self.rows[well][at] = replace(listed, logging_run=replace(listed.logging_run, **gaps))
            if "kb" not in gaps and row["kb"] is not None and abs(row["kb"] - known["kb"]) > _SAME_DATUM:
                message = f"kb is {row['kb']:.2f} m here, but {known['kb']:.2f} m in an earlier wells table"
                self._plan.note(Finding("warning", message, "took the earlier one", file=table), well)

    def _add(self, row: dict[str, Any], table: str, reader: Reader) -> None:
        self.register.list_well(row["well"], row["uwi"], split_aliases(row["aliases"]))
        stated = {key: row[key] for key in _STATED}
        logging_run = LoggingRun(row["well"], row["logged"] or "", region=row["region"] or "", **stated)
        dotted = {column: text for column, text in row.items() if "." in column}
        for column in dotted if not self.rows else ():
            setting_of_column(column, table)  # a wrong column is the table's fault, not one well's
        try:
            cells = {column: str(text) for column, text in dotted.items() if text not in (None, "")}
            settings = reader.field_file.settings_for(cells, table)
        except SettingsError as error:
            settings = self._default
            message = str(InputError(table, f"well {logging_run.well}: {error.cause}", error.remedy))
            self.reject(logging_run.well, Failure(message, table, wrong_settings=True))
        folder = reader.field_file.folder
        surveys = _files(folder, row["survey"] or "")
        logs = _files(folder, row["logs"] or "")
        own, usual = dict(settings.base.curves), dict(self._default.base.curves)
        names_sw = own["sw"] != usual["sw"]
        only_its_logs = bool(logs) and (names_sw or own["sigma"] != usual["sigma"])
        well_row = WellRow(
            logging_run, settings, logs, surveys[0] if surveys else "", only_its_logs, names_sw
        )
        self.rows.setdefault(logging_run.well, []).append(well_row)


def _files(folder: Path, cell: str) -> list[str]:
    patterns = split_paths(cell)
    return [name for pattern in patterns for name in find_files(folder, pattern, LOG_SUFFIXES) or [pattern]]
