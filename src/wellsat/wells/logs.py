"""Ties each log to its well, and groups a well's logs into logging runs."""

from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure, LoggingRun, LogPart
from wellsat.engine.plan import Plan
from wellsat.engine.store import Entry
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs import LOG_SUFFIXES, LogSpan, group_campaigns
from wellsat.petrolib.io.names import AmbiguousName, NameMatcher
from wellsat.settings.field import InputFile
from wellsat.wells.reader import Reader
from wellsat.wells.roster import WellRow, Wells

_TIE = "Name the file in the logs column of the wells table."


@dataclass(frozen=True)
class IngestedLog:
    given: InputFile
    entry: Entry
    header: dict[str, Any]

    @property
    def part(self) -> LogPart:
        return LogPart(self.given.file, self.entry, self.header["table"])


@dataclass(frozen=True)
class LoggedWell:
    logging_run: LoggingRun
    row: WellRow
    logs: list[IngestedLog]


def find_logging_runs(reader: Reader, wells: Wells, plan: Plan) -> list[LoggedWell]:
    logs = _LogSorter(reader, wells, plan).sort()
    found = [
        logging_run
        for name, rows in wells.rows.items()
        if name not in wells.unusable
        for row in rows
        for logging_run in _campaigns(row, logs[row], plan)
    ]
    for name in (
        wells.rows.keys() - {logging_run.logging_run.well for logging_run in found} - plan.failures.keys()
    ):
        plan.note(
            Finding("warning", "it is in the wells table, but no log is", "left out of the results"), name
        )
    plan.findings.sort(key=lambda dated: dated[1].well)
    return _merged(found)


class _LogSorter:
    def __init__(self, reader: Reader, wells: Wells, plan: Plan) -> None:
        self._reader, self._wells, self._plan = reader, wells, plan
        self._logs: dict[WellRow, list[IngestedLog]] = defaultdict(list)
        self._spoilt: set[WellRow] = set()

    def sort(self) -> dict[WellRow, list[IngestedLog]]:
        tied, loose = self._wanted()
        default = self._reader.field_file.settings
        results = self._reader.logs(
            [(given, row.settings) for given, row in tied] + [(g, default) for g in loose]
        )
        for (given, row), result in zip(tied, results, strict=False):
            self._take_tied(given, row, result)
        # A well's own [curves] settings are known only once its header has been read.
        again = [
            pair
            for given, result in zip(loose, results[len(tied) :], strict=True)
            for pair in self._take_loose(given, result)
        ]
        results = self._reader.logs([(given, row.settings) for given, row in again])
        for (given, row), result in zip(again, results, strict=True):
            self._take_tied(given, row, result)
        for row in self._spoilt:
            self._logs.pop(row, None)
        return self._logs

    def _wanted(self) -> tuple[list[tuple[InputFile, WellRow]], list[InputFile]]:
        listed = self._reader.expand("logs", LOG_SUFFIXES)
        named = {given.file: given for given in listed if not given.well}
        tied = [
            (named.get(name) or InputFile(file=name), row)
            for rows in self._wells.rows.values()
            for row in rows
            for name in row.logs
        ]
        for given in listed:
            if given.well:
                tied.append((given, self._wells.rows[self._well_named(given.well, given.file)][0]))
        taken = {given.file for given, _ in tied}
        return tied, [given for name, given in named.items() if name not in taken]

    def _take_tied(self, given: InputFile, row: WellRow, result: Entry | Failure) -> None:
        name = row.logging_run.well
        try:
            if isinstance(result, Entry):
                headers = _headers_of(name, given.file, result.facts["logs"])
                for header in headers:
                    if "refusal" in header:
                        raise InputError(given.file, *header["refusal"])
                self._logs[row] += [IngestedLog(given, result, header) for header in headers]
                self._check_header(name, given.file, headers[0]["well"])
                return
        except InputError as error:
            result = Failure(str(error), given.file)
        self._spoilt.add(row)
        self._plan.fail(name, result, row.logging_run.logged)

    def _check_header(self, name: str, file: str, spelling: str) -> None:
        other = self._listed_or_none(spelling)
        if other and other != name:
            message = f"its header names another well of the field, {other}"
            self._plan.note(Finding("warning", message, f"used for {name}, as listed", file=file), name)

    def _take_loose(self, given: InputFile, result: Entry | Failure) -> list[tuple[InputFile, WellRow]]:
        """Gives the wells for which the file has to be read again."""
        stem = Path(given.file).stem
        if isinstance(result, Failure):
            name = self._listed_or_none(stem) or self._wells.add_unlisted(stem)
            if self._has_own_options(row := self._wells.rows[name][0]):
                return [(given, row)]
            self._wells.reject(name, result)
            return []
        again = []
        for header in result.facts["logs"]:
            try:
                name = self._well_named(header["well"], given.file, alone=len(result.facts["logs"]) == 1)
                row = self._row_of(name, given.file, header["logged"])
            except InputError as error:
                self._wells.reject(self._listed_or_none(stem) or stem, Failure(str(error), given.file))
                continue
            if self._has_own_options(row):
                again += [] if (given, row) in again else [(given, row)]
            elif "refusal" in header:
                self._wells.reject(name, Failure(str(InputError(given.file, *header["refusal"])), given.file))
            else:
                self._logs[row].append(IngestedLog(given, result, header))
        return again

    def _has_own_options(self, row: WellRow) -> bool:
        return row.settings.base.curves != self._reader.field_file.settings.base.curves

    def _listed_or_none(self, spelling: str) -> str | None:
        try:
            return self._wells.listed(spelling)
        except AmbiguousName:
            return None

    def _well_named(self, spelling: str, file: str, alone: bool = False) -> str:
        stem = Path(file).stem
        by_file = self._listed_or_none(stem) if alone or not spelling else None
        try:
            name = self._wells.listed(spelling)
        except AmbiguousName as error:
            raise InputError(file, str(error), _TIE) from None
        if name and by_file and name != by_file:
            message = f"its header names {name}, but the file is named after {by_file}"
            self._plan.note(Finding("warning", message, f"used for {name}. {_TIE}", file=file), name)
        if name:
            return name
        if by_file:
            message = (
                f'its header\'s well, "{spelling}", is not in the wells table'
                if spelling
                else "it names no well"
            )
            self._plan.note(Finding("warning", message, "matched by its file name", file=file), by_file)
            return by_file
        name = self._wells.add_unlisted(spelling or stem)
        if not spelling:
            self._plan.note(Finding("warning", "it names no well", "named after its file", file=file), name)
        if self._wells.has_table:
            action = "run with the field's settings and its own header"
            self._plan.note(Finding("warning", "it is not in the wells table", action, file=file), name)
        return name

    def _row_of(self, name: str, file: str, logged: str) -> WellRow:
        rows = self._wells.rows[name]
        if len(rows) > 1:
            rows = [row for row in rows if logged and _same_time(row.logging_run.logged, logged)]
        if len(rows) != 1:
            raise InputError(
                file, f"{name} has several rows in the wells table, and the date fits no single one", _TIE
            )
        return rows[0]


def _headers_of(name: str, file: str, headers: list[dict[str, Any]]) -> list[dict[str, Any]]:
    spellings = list(dict.fromkeys(header["well"] for header in headers if header["well"]))
    if len(spellings) <= 1:
        return headers
    try:
        spelling = NameMatcher(spellings).match(name)
    except AmbiguousName:
        spelling = None
    if spelling is None:
        cause = f"it holds several wells ({', '.join(spellings[:10])}), and no single one is {name}"
        raise InputError(file, cause, "Spell the well in the wells table as the file does.")
    return [header for header in headers if header["well"] == spelling]


def _same_time(first: str, second: str) -> bool:
    """Two ISO dates agree as far as the rougher one goes."""
    return bool(first and second) and (first.startswith(second) or second.startswith(first))


def _campaigns(row: WellRow, logs: list[IngestedLog], plan: Plan) -> list[LoggedWell]:
    if not logs:
        return []
    stated = row.logging_run.logged
    if stated and row.logs and all(log.given.file in row.logs for log in logs):
        return [LoggedWell(row.logging_run, row, logs)]
    spans = [
        LogSpan(
            log.given.file,
            log.header["logged"],
            log.header["top"],
            log.header["base"],
            frozenset(log.header["roles"]),
        )
        for log in logs
    ]
    campaigns, findings = group_campaigns(spans)
    dates = [campaign.logged for campaign in campaigns]
    if stated:
        # The table's date is that of the logging it agrees with, or else of the first.
        dates[next((at for at, date in enumerate(dates) if _same_time(date, stated)), 0)] = stated
    for finding in findings:
        plan.note(finding, row.logging_run.well)
    return [
        LoggedWell(replace(row.logging_run, logged=date), row, [logs[at] for at in campaign.members])
        for campaign, date in zip(campaigns, dates, strict=True)
    ]


def _merged(found: list[LoggedWell]) -> list[LoggedWell]:
    """Rows of one well and date are one logging run."""
    merged: dict[tuple[str, str], LoggedWell] = {}
    for well in found:
        first = merged.setdefault((well.logging_run.well, well.logging_run.logged), replace(well, logs=[]))
        first.logs.extend(well.logs)
    return list(merged.values())
