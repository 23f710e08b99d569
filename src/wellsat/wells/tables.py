"""Reads the input tables, and ties their rows to the field's wells."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any

from wellsat.engine.inputs import Failure, TablePart
from wellsat.engine.plan import Plan
from wellsat.engine.store import Entry, digest
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io.names import AmbiguousName
from wellsat.petrolib.io.tables.kinds import INPUT_KINDS, KINDS
from wellsat.petrolib.io.well_register import is_named_after_a_well
from wellsat.settings.field import InputFile
from wellsat.wells.logs import LoggedWell
from wellsat.wells.reader import ROWS, TABLE_STAGE, Reader, TableRequest
from wellsat.wells.roster import UnusableTable, Wells

TIED_KINDS = tuple(kind for kind in INPUT_KINDS if kind != "wells")
_NAMES_SHOWN = 8
_TIE = (
    "Give the names in the aliases column of the wells table, or for a file of one well, write "
    '{ file = "...", well = "..." } under [inputs].'
)


@dataclass
class TiedTables:
    whole: dict[str, list[TablePart]] = field(default_factory=lambda: {kind: [] for kind in TIED_KINDS})
    of_well: dict[str, dict[str, list[TablePart]]] = field(
        default_factory=lambda: defaultdict(lambda: defaultdict(list))
    )
    survey_heads: dict[str, dict[str, Any]] = field(default_factory=dict)
    zones: list[str] = field(default_factory=list)


def tie_tables(reader: Reader, wells: Wells, logged: list[LoggedWell], plan: Plan) -> TiedTables:
    surveyed = {well.logging_run.well: well.row.survey for well in reversed(logged) if well.row.survey}
    requests = [
        TableRequest("surveys", InputFile(file=file, well=well)) for well, file in sorted(surveyed.items())
    ]
    taken = set(surveyed.values())
    requests += [
        TableRequest(kind, given)
        for kind in TIED_KINDS
        for given in reader.expand(kind)
        if not (kind == "surveys" and given.file in taken)
    ]
    tier = _Tier(wells, plan, surveyed, {well.logging_run.well for well in logged} | plan.failures.keys())
    for request, result in zip(requests, reader.tables(requests), strict=True):
        if isinstance(result, Failure):
            tier.unread(request, result)
        else:
            tier.take(request, result)
    for kind in TIED_KINDS:
        tier.check_yield(kind, {given.file for given in getattr(reader.field_file.inputs, kind)})
    return tier.tied


@dataclass(frozen=True)
class _TableFile:
    """`wells` are spelt as in the file, and `strangers` are those of them that the field does not know."""

    file: str
    wells: list[str]
    strangers: list[str]
    is_used: bool


class _Tier:
    def __init__(self, wells: Wells, plan: Plan, surveyed: dict[str, str], logged: set[str]) -> None:
        self.tied = TiedTables()
        self._wells, self._plan, self._surveyed, self._logged = wells, plan, surveyed, logged
        self._files: dict[str, list[_TableFile]] = defaultdict(list)

    def unread(self, request: TableRequest, failure: Failure) -> None:
        well = self._owner(request, "")
        if well is None:
            raise UnusableTable(failure)
        self._wells.reject(well, failure)

    def take(self, request: TableRequest, entry: Entry) -> None:
        kind, file = request.kind, request.given.file
        row_digests = entry.facts["wells"]
        uwis = entry.facts["uwis"]
        owners = {name: self._owner(request, name, uwis.get(name, "")) for name in row_digests}
        path = entry.table_path(ROWS)
        names = {spelling: well or spelling for spelling, well in owners.items()}
        self.tied.whole[kind].append(TablePart(file, path, names, digest(file, row_digests, names)))
        for spelling, well in owners.items():
            if well not in self._logged or (kind == "surveys" and self._surveyed.get(well, file) != file):
                continue
            part = TablePart(file, path, {spelling: well}, digest(file, row_digests[spelling]))
            if KINDS[kind].dated:
                part = part._replace(
                    date_column=KINDS[kind].date_column, dates=entry.facts["dates"][spelling]
                )
            self.tied.of_well[well][kind].append(part)
            if kind == "surveys":
                self.tied.survey_heads[well] = entry.facts["heads"][spelling]
        self.tied.zones += entry.facts.get("zones", [])
        failed = [finding for finding in entry.findings if self._note(request, finding, owners, uwis)]
        is_used = (
            bool(owners) if KINDS[kind].well == "optional" else not self._logged.isdisjoint(owners.values())
        )
        strangers = [name for name, well in owners.items() if well is None]
        self._files[kind].append(_TableFile(file, list(owners), strangers, is_used or bool(failed)))

    def check_yield(self, kind: str, named: set[str]) -> None:
        """A file that is named must give something, and so must one of those that a pattern finds."""
        files = self._files[kind]
        is_complete = all(self.tied.of_well[well][kind] for well in self._logged)
        for each in files:
            # Overrides start as a bare header, until the interpreter disagrees with something.
            is_template = kind == "overrides" and not each.wells
            is_expected = each.file in named or not any(other.is_used for other in files)
            if is_expected and not each.is_used and not is_template:
                self._fail_unused(kind, each)
            elif each.strangers and KINDS[kind].well != "optional":
                severity: Severity = "info" if is_complete else "warning"
                message = (
                    f"the table has rows of {_whose(each.strangers, 'wells that the field does not have')}"
                )
                self._plan.note(Finding(severity, message, f"tied to no log. {_TIE}", file=each.file))

    def _fail_unused(self, kind: str, table: _TableFile) -> None:
        cause = (
            f"its rows are of {_whose(table.wells, 'wells that have no log')}"
            if table.wells
            else "it has no rows"
        )
        message = f"the {kind} table gives nothing: {cause}"
        remedy = _TIE if table.wells else "Fill it in, or take it out of [inputs]."
        self._plan.note(Finding("error", message, remedy, file=table.file))
        failure = Failure(str(InputError(table.file, message, remedy)), table.file)
        self._plan.stage_failures.setdefault(TABLE_STAGE, []).append(failure)

    def _note(
        self, request: TableRequest, finding: Finding, owners: dict[str, str | None], uwis: dict[str, str]
    ) -> bool:
        """Whether the finding failed a well."""
        file, kind = request.given.file, KINDS[request.kind]
        well: str | None = ""
        if finding.well:
            well = self._owner(request, finding.well, uwis.get(finding.well, ""))
            if well not in self._logged and kind.well == "needed":
                return False  # a well of another field, in a regional table
        elif len(logged := self._logged.intersection(owners.values())) == 1:
            (well,) = logged
        if well and finding.severity == "error" and kind.strict:
            self._wells.reject(well, Failure.of(finding, file))
            return True
        self._plan.note(replace(finding, file=file), well or finding.well)
        return False

    def _owner(self, request: TableRequest, name: str, uwi: str = "") -> str | None:
        given, register = request.given, self._wells.register
        if name or given.well:
            try:
                return register.find(name or given.well or "", uwi)
            except AmbiguousName as error:
                self._plan.note(
                    Finding("warning", str(error), "those rows are tied to no well", file=given.file)
                )
                return None
        by_file = None if KINDS[request.kind].well == "optional" else register.find_by_file(given.file)
        if by_file or len(self._wells.rows) > 1:
            return by_file
        only = next(iter(self._wells.rows), None)
        if only and is_named_after_a_well(given.file):
            message = "the table names no well, and the file seems to be named after another"
            action = f'used for the only well. To confirm it, give {{ file = "...", well = "{only}" }}'
            self._plan.note(Finding("warning", message, action, file=given.file), only)
        return only


def _whose(spellings: list[str], wells: str) -> str:
    named = [spelling for spelling in spellings if spelling]
    more = f" and {len(named) - _NAMES_SHOWN} more" if len(named) > _NAMES_SHOWN else ""
    return f"{wells} ({', '.join(named[:_NAMES_SHOWN])}{more})" if named else "no well"
