"""Reads the input tables, and ties their rows to the field's wells."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure, TablePart
from wellsat.engine.plan import Plan
from wellsat.engine.store import Entry, digest
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.names import AmbiguousName, NameMatcher
from wellsat.petrolib.io.tables.kinds import INPUT_KINDS, KINDS
from wellsat.settings.field import InputFile
from wellsat.wells.logs import LoggedWell
from wellsat.wells.reader import ROWS, Reader, TableRequest
from wellsat.wells.roster import UnusableTable, Wells

TIED_KINDS = tuple(kind for kind in INPUT_KINDS if kind != "wells")
_NAMES_SHOWN = 8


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
    tier = _Tier(wells, plan, surveyed)
    for request, result in zip(requests, reader.tables(requests), strict=True):
        if isinstance(result, Failure):
            tier.unread(request, result)
        else:
            tier.take(request, result)
    return tier.tied


class _Tier:
    def __init__(self, wells: Wells, plan: Plan, surveyed: dict[str, str]) -> None:
        self.tied = TiedTables()
        self._wells, self._plan, self._surveyed = wells, plan, surveyed
        self._matcher = NameMatcher(list(wells.rows))

    def unread(self, request: TableRequest, failure: Failure) -> None:
        well = self._owner(request, "")
        if well is None:
            raise UnusableTable(failure)
        self._wells.reject(well, failure)

    def take(self, request: TableRequest, entry: Entry) -> None:
        kind, file = request.kind, request.given.file
        row_digests = entry.facts["wells"]
        owners = {spelling: self._owner(request, spelling) for spelling in row_digests}
        path = entry.table_path(ROWS)
        names = {spelling: well or spelling for spelling, well in owners.items()}
        self.tied.whole[kind].append(TablePart(file, path, names, digest(file, row_digests, names)))
        for spelling, well in owners.items():
            if well is None or (kind == "surveys" and self._surveyed.get(well, file) != file):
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
        self._note_strangers(request, [spelling for spelling, well in owners.items() if well is None])
        for finding in entry.findings:
            self._note(request, finding, [well for well in owners.values() if well])

    def _note(self, request: TableRequest, finding: Finding, owners: list[str]) -> None:
        file = request.given.file
        well = self._owner(request, finding.well) if finding.well else owners[0] if len(owners) == 1 else ""
        if well is None and KINDS[request.kind].well == "needed":
            return  # a well of another field, in a regional table
        if well and finding.severity == "error" and KINDS[request.kind].strict:
            self._wells.reject(well, Failure.of(finding, file))
        else:
            self._plan.note(replace(finding, file=file), well or finding.well)

    def _owner(self, request: TableRequest, spelling: str) -> str | None:
        kind, given = request.kind, request.given
        unnamed_survey = kind == "surveys" and not spelling
        try:
            name = spelling or given.well or (Path(given.file).stem if unnamed_survey else "")
            well = self._matcher.match(name) if name else None
        except AmbiguousName as error:
            finding = Finding("warning", str(error), "its rows are tied to no well", file=given.file)
            self._plan.note(finding)
            return None
        if well is None and not spelling and not given.well and len(self._wells.rows) == 1:
            return next(iter(self._wells.rows))
        return well

    def _note_strangers(self, request: TableRequest, spellings: list[str]) -> None:
        if not spellings or KINDS[request.kind].well == "optional":
            return
        named = [spelling for spelling in spellings if spelling]
        more = f" and {len(named) - _NAMES_SHOWN} more" if len(named) > _NAMES_SHOWN else ""
        whose = (
            f"wells that the field does not have ({', '.join(named[:_NAMES_SHOWN])}{more})"
            if named
            else "no well"
        )
        action = 'tied to no log; correct the names, or give { file = "...", well = "..." } under [inputs]'
        self._plan.note(Finding("warning", f"it has rows of {whose}", action, file=request.given.file))
