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
from wellsat.petrolib.io.names import AmbiguousName
from wellsat.petrolib.io.well_register import TIE_BY_LISTING, LogClaim, Owner, WellRegister
from wellsat.settings.field import InputFile
from wellsat.wells.reader import Reader
from wellsat.wells.roster import WellRow, Wells

_MOST_REPORTED_ALONE = 8


@dataclass(frozen=True)
class IngestedLog:
    given: InputFile
    entry: Entry
    header: dict[str, Any]

    @property
    def part(self) -> LogPart:
        return LogPart(self.given.file, self.entry, self.header["table"])

    @property
    def claim(self) -> LogClaim:
        alone = len(self.entry.facts["logs"]) == 1
        return LogClaim(self.given.file, self.header["well"], self.header["uwi"], alone=alone)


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
    logged = {well.logging_run.well for well in found}
    _note_unlogged([name for name in wells.rows if name not in logged and name not in plan.failures], plan)
    plan.findings.sort(key=lambda dated: dated[1].well)
    return _merged(_placed_in_time(found, plan))


def _note_unlogged(names: list[str], plan: Plan) -> None:
    """So many are a regional table's. A log that has missed its row has a warning of its own."""
    if len(names) > _MOST_REPORTED_ALONE:
        shown = ", ".join(names[:_MOST_REPORTED_ALONE])
        message = f"{len(names)} wells of the wells table have no log, such as {shown}"
        plan.note(Finding("info", message, "left out of the results"))
        return
    for name in names:
        plan.note(
            Finding("warning", "the well is in the wells table, but has no log", "left out of the results"),
            name,
        )


class _LogSorter:
    """Has the log files read, asks the register whose each log is, and finds its row of the wells table."""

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
        again = self._take_loose(list(zip(loose, results[len(tied) :], strict=True)))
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
                name = self._wells.named(given.well, given.file)
                row = (
                    self._wells.add_later_run(name, given) if given.logged else self._wells.open_rows(name)[0]
                )
                tied.append((given, row))
        taken = {given.file for given, _ in tied}
        return tied, [given for name, given in named.items() if name not in taken]

    def _take_tied(self, given: InputFile, row: WellRow, result: Entry | Failure) -> None:
        name, register = row.logging_run.well, self._wells.register
        try:
            if isinstance(result, Entry):
                headers = _headers_of(name, given.file, result.facts["logs"], register)
                (owner,) = register.assign(
                    [LogClaim(given.file, headers[0]["well"], headers[0]["uwi"], name)]
                )
                for refusal in filter(None, (owner.refusal, *(header.get("refusal") for header in headers))):
                    raise InputError(given.file, *refusal)
                self._logs[row] += [IngestedLog(given, result, header) for header in headers]
                self._note(owner)
                return
        except InputError as error:
            result = Failure(str(error), given.file)
        self._spoilt.add(row)
        self._plan.fail(name, result, row.logging_run.logged)

    def _take_loose(self, read: list[tuple[InputFile, Entry | Failure]]) -> list[tuple[InputFile, WellRow]]:
        """Gives the files that have to be read again, each with the row whose settings call for it."""
        logs = [
            IngestedLog(given, result, header)
            for given, result in read
            if isinstance(result, Entry)
            for header in result.facts["logs"]
        ]
        owners = self._wells.register.assign([log.claim for log in logs])
        rows = [(log.given, self._take_log(log, owner)) for log, owner in zip(logs, owners, strict=True)]
        rows += [
            (given, self._take_unread(name, failure))
            for given, failure in read
            if isinstance(failure, Failure)
            for name in self._wells_of_unread(given.file)
        ]
        return list({(given.file, row): (given, row) for given, row in rows if row}.values())

    def _take_log(self, log: IngestedLog, owner: Owner) -> WellRow | None:
        file = log.given.file
        try:
            if owner.refusal:
                raise InputError(file, *owner.refusal)
            row = self._row_of(self._wells.enter(owner.well), file, log.header["logged"])
        except InputError as error:
            self._wells.reject(self._well_of_file(file), Failure(str(error), file))
            return None
        self._note(owner)
        if self._wells.has_table and not self._wells.register.is_listed(owner.well):
            action = "run with the field's settings and its own header. If it is there under another name, "
            action += "add this one to its aliases column"
            self._plan.note(
                Finding("warning", "the well is not in the wells table", action, file=file), owner.well
            )
        if self._has_own_options(row):
            return row
        if "refusal" in log.header:
            self._wells.reject(owner.well, Failure(str(InputError(file, *log.header["refusal"])), file))
        else:
            self._logs[row].append(log)
        return None

    def _take_unread(self, name: str, failure: Failure) -> WellRow | None:
        if name in self._wells.rows and self._has_own_options(row := self._wells.rows[name][0]):
            return row
        self._wells.reject(name, failure)
        return None

    def _wells_of_unread(self, file: str) -> list[str]:
        """With no header to go by: the wells that it held last time, or the one that it is named after."""
        return [self._well_of_file(file, name) for name in self._reader.wells_last_read_from(file) or [""]]

    def _well_of_file(self, file: str, name: str = "") -> str:
        try:
            return self._wells.named(name or Path(file).stem, file)
        except InputError:
            return name or Path(file).stem

    def _note(self, owner: Owner) -> None:
        for finding in owner.findings:
            self._plan.note(finding)

    def _has_own_options(self, row: WellRow) -> bool:
        return row.settings.base.curves != self._reader.field_file.settings.base.curves

    def _row_of(self, name: str, file: str, logged: str) -> WellRow:
        rows = self._wells.open_rows(name)
        if len(rows) > 1:
            rows = [row for row in rows if logged and _same_time(row.logging_run.logged, logged)]
        if len(rows) != 1:
            cause = f"{name} has several rows in the wells table, and the date fits no single one"
            raise InputError(file, cause, TIE_BY_LISTING)
        return rows[0]


def _headers_of(
    name: str, file: str, headers: list[dict[str, Any]], register: WellRegister
) -> list[dict[str, Any]]:
    """Of a file that holds several wells, the logs of one."""
    stated = list(dict.fromkeys((header["well"], header["uwi"]) for header in headers if header["well"]))
    if len(stated) <= 1:
        return headers
    in_file = WellRegister()
    owners = in_file.assign([LogClaim(file, *each) for each in stated])
    if len({owner.well for owner in owners}) == 1:
        return headers
    try:
        wanted = in_file.find(name, register.uwi(name))
        own = [each for each, owner in zip(stated, owners, strict=True) if owner.well == wanted]
        own = own or [each for each in stated if register.find(*each) == name]
    except AmbiguousName:
        own = []
    if not own:
        spellings = ", ".join(owner.well for owner in owners[:10])
        cause = f"it holds several wells ({spellings}), and no single one is {name}"
        raise InputError(file, cause, "Spell the well in the wells table as the file does.")
    return [header for header in headers if (header["well"], header["uwi"]) in own]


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


def _placed_in_time(found: list[LoggedWell], plan: Plan) -> list[LoggedWell]:
    """A cased-hole run without a date of its own would be spliced into the open-hole log."""
    open_hole = {
        (well.logging_run.well, well.logging_run.logged)
        for well in found
        if not well.row.names_sw and any("rt" in log.header["roles"] for log in well.logs)
    }
    kept = []
    for well in found:
        name, logged, file = well.logging_run.well, well.logging_run.logged, well.logs[0].given.file
        if well.row.names_sw and (not logged or (name, logged) in open_hole):
            lack = "the date of the open-hole log" if logged else "no date"
            remedy = "Give the day or month of the run in the logged column of the wells table."
            plan.fail(name, Failure(str(InputError(file, f"this cased-hole run has {lack}", remedy)), file))
        else:
            kept.append(well)
    return kept


def _merged(found: list[LoggedWell]) -> list[LoggedWell]:
    """Rows of one well and date are one logging run."""
    merged: dict[tuple[str, str], LoggedWell] = {}
    for well in found:
        first = merged.setdefault((well.logging_run.well, well.logging_run.logged), replace(well, logs=[]))
        first.logs.extend(well.logs)
    return list(merged.values())
