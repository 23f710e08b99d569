"""The one place that decides which well a file or a row belongs to.

A UWI or API number decides first, then the name and its usual variants, then the aliases. Wells whose
identifiers differ are never taken for one, whatever they are called.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath

from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io.identifiers import Identifier, identifier, standard_identifier, with_uwi
from wellsat.petrolib.io.names import LIKENESSES, AmbiguousName, name_key

TIE_BY_LISTING = "Name the file in the logs column of the wells table."
_MISTYPED = "If they are one well, give the other UWI in the aliases column of the wells table."
_SIDETRACK = re.compile(r"(?<=\d)-[a-z]?(?:st|sidetrack|bp|bypass|lat|lateral)(?:-\d+)?$")
_LIKE_A_WELL = re.compile(
    r"(?<![a-z])(?!export|book|sheet|rev|ver|table|file|run|copy|part|pick|top)[a-z]{3,}[ _-]?\d{1,3}(?!\d)"
    r"|\d+[_-]\d{1,2}-[a-z]?-?\d{1,2}(?!\d)(?<!\d{4}-\d\d-\d\d)",
    re.IGNORECASE,
)
_SUBJECT_OF_A_FILE = re.compile(
    r"(?<![a-z])(well|formations?|fm|tops?|picks|markers|zones|zonation|(litho)?strat(igraphy)?|surveys?"
    r"|deviation|dev|directional|trajectory|path|trace|core|rca|rcal|cca|plugs|analysis|tests?|dst|casing"
    r"|pressures?|perforations|perfs|data|lab|report|final)(?![a-z])",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class LogClaim:
    """Whose a log says it is. `well` is the well that the user gave it to.

    `alone` says that it is the only log of its file, so that the file's name may be its well's.
    """

    file: str
    name: str
    uwi: str = ""
    well: str = ""
    alone: bool = True


@dataclass
class Owner:
    """The well of a log; or "", and the cause and remedy in `refusal`."""

    well: str = ""
    findings: list[Finding] = field(default_factory=list)
    refusal: tuple[str, str] | None = None


@dataclass
class _Well:
    listed: bool
    uwi: str = ""
    identifiers: set[Identifier] = field(default_factory=set)
    name_keys: set[str] = field(default_factory=set)


class WellRegister:
    """The wells of a field, under every name and identifier that they go by.

    >>> wells = WellRegister()
    >>> wells.list_well("Smith 1", "42-235-87231", aliases=["S-1"])
    >>> wells.find("SMITH #1"), wells.find("4223587231"), wells.find("s1")
    ('Smith 1', 'Smith 1', 'Smith 1')
    >>> wells.find("Smith 1", uwi="42-394-81438") is None
    True
    """

    def __init__(self) -> None:
        self._wells: dict[str, _Well] = {}
        self._by_identifier: dict[Identifier, list[str]] = defaultdict(list)
        # By whether the spelling is an alias, the kind of likeness, and its key.
        self._by_name: dict[tuple[bool, int, str], list[str]] = defaultdict(list)

    def list_well(self, name: str, uwi: str = "", aliases: Iterable[str] = ()) -> None:
        """Enters a row of the wells table."""
        self._wells.setdefault(name, _Well(listed=True))
        self._add_spelling(name, name, is_alias=False)
        self._add_uwi(name, uwi or (name if standard_identifier(name) else ""))
        plain = name.removesuffix(with_uwi("", uwi))
        for alias in (plain, *aliases):
            self._add_spelling(name, alias, is_alias=True)
            self._add_uwi(name, alias if standard_identifier(alias) else "")

    def list_again(self, name: str, uwi: str, aliases: Sequence[str]) -> str:
        """Enters a row of a further wells table, and gives its well, which may be listed already."""
        known = (self._find_or_none(each, uwi) for each in (uwi, name, *aliases))
        well = next(filter(None, known), None) or (
            with_uwi(name, uwi) if name in self._wells and uwi else name
        )
        self.list_well(well, uwi, [name, *aliases])
        return well

    def uwi(self, well: str) -> str:
        return self._wells[well].uwi if well in self._wells else ""

    def is_listed(self, well: str) -> bool:
        return well in self._wells and self._wells[well].listed

    def find(self, name: str, uwi: str = "") -> str | None:
        """The well that a row or a heading means, or None. Raises AmbiguousName."""
        return self._find(name, uwi, loosely=True)

    def find_by_file(self, file: str) -> str | None:
        """The well that a table is named after, as in `A-1_tops.csv` or `A-1/tops.csv`."""
        path = PurePath(file)
        for name in (path.stem, _SUBJECT_OF_A_FILE.sub(" ", path.stem).strip(" _-.()"), path.parent.name):
            if well := self._find_or_none(name):
                return well
        return None

    def assign(self, claims: Sequence[LogClaim]) -> list[Owner]:
        """The well of each log. Wells that are not yet known are entered, whatever the order of the files."""
        shared = _shared_names(claims)
        owners: dict[int, Owner] = {}
        for at, claim in sorted(enumerate(claims), key=lambda each: _precedence(each[1])):
            try:
                owners[at] = self._as_given(claim) if claim.well else self._as_stated(claim, shared)
            except AmbiguousName as doubt:
                wells = " or ".join(doubt.candidates)
                cause = f"its well, {doubt.name}, could be {wells}"
                owners[at] = Owner(refusal=(cause, f"Give it a UWI. Or: {TIE_BY_LISTING.lower()}"))
        return [owners[at] for at in range(len(claims))]

    def _as_given(self, claim: LogClaim) -> Owner:
        well = claim.well if claim.well in self._wells else self.find(claim.well) or self._enter(claim.well)
        owner = Owner(well)
        if self._contradicts(well, _identifier_of(claim)):
            cause = f"its UWI is {claim.uwi}, but that of {well} is {self.uwi(well)}"
            return Owner(well, refusal=(cause, _MISTYPED))
        other = self._find_or_none(claim.name, claim.uwi)
        if other and other != well and self.is_listed(other):
            message = f"the log's header names another well of the field, {other}"
            _say(owner, claim, "warning", message, f"used for {well}, as listed")
        else:
            self._learn(well, claim, with_name=False)
        return owner

    def _as_stated(self, claim: LogClaim, shared: set[str]) -> Owner:
        stem, stated = PurePath(claim.file).stem, _identifier_of(claim)
        is_shared = name_key(claim.name) in shared
        # A name that several wells share leads nowhere, unless the file has nothing else.
        well = self._find("" if is_shared and stated else claim.name, claim.uwi if stated else "", False)
        by_file = self._find_or_none(stem, claim.uwi) if claim.alone or not claim.name else None
        by_file = by_file if by_file and self.is_listed(by_file) else None
        owner = Owner(well or by_file or "")
        if well:
            self._remark_on_known(owner, claim, by_file)
        elif by_file and not (is_shared and name_key(stem) in shared):
            message = f'the header\'s well, "{claim.name}", is not in the wells table'
            _say(
                owner,
                claim,
                "warning",
                message if claim.name else "the log names no well",
                "matched by the file name",
            )
        else:
            self._enter_claim(owner, claim, is_shared)
        self._learn(owner.well, claim, with_name=True)
        return owner

    def _remark_on_known(self, owner: Owner, claim: LogClaim, by_file: str | None) -> None:
        well, known = owner.well, self._wells[owner.well]
        if by_file and by_file != well:
            message = f"the header names {well}, but the file is named after {by_file}"
            _say(owner, claim, "warning", message, f"used for {well}. {TIE_BY_LISTING}")
        is_named_otherwise = claim.name != claim.uwi and name_key(claim.name) not in known.name_keys
        if is_named_otherwise and _identifier_of(claim) in known.identifiers:
            message = f"the header names {claim.name}, but its UWI, {claim.uwi}, is that of {well}"
            _say(owner, claim, "info" if known.listed else "warning", message, f"used for {well}")

    def _enter_claim(self, owner: Owner, claim: LogClaim, is_shared: bool) -> None:
        name = claim.name or claim.uwi or PurePath(claim.file).stem
        if not claim.name:
            owner.well = self._find(name, claim.uwi, loosely=False) or self._enter(name)
            _say(owner, claim, "warning", "the log names no well", "named after the file")
        elif _identifier_of(claim) and (is_shared or self._named(name, None, loosely=False)):
            owner.well = self._enter(with_uwi(name, claim.uwi))
            message = f"another well is also called {name}, and has another UWI than {claim.uwi}"
            _say(owner, claim, "warning", message, f"kept apart as {owner.well}. {_MISTYPED}")
        else:
            owner.well = self._enter(name)
            if holders := self._by_identifier.get(_identifier_of(claim) or Identifier("", False)):
                message = f"UWI {claim.uwi} is also that of {holders[0]}, but the name is another hole's"
                _say(
                    owner,
                    claim,
                    "warning",
                    message,
                    f"kept apart. If they are one well: {TIE_BY_LISTING.lower()}",
                )

    def _find(self, name: str, uwi: str, loosely: bool) -> str | None:
        stated = identifier(uwi) or standard_identifier(name)
        holders = self._by_identifier.get(stated, []) if stated else []
        if len(holders) == 1 and not self._is_sidetrack(name, holders[0], stated):
            return holders[0]
        named = self._named(name, stated, loosely)
        if len(holders) > 1 and not (named and set(named) <= set(holders)):
            named = [well for well in holders if not self._is_sidetrack(name, well, stated)] or named
        # A company's own code may stand in a column of names, or among the aliases.
        if not named and not holders:
            own_code = identifier(name) if not uwi else None
            named = self._by_identifier.get(own_code, []) if own_code else self._named(uwi, None, False)
        if len(named) > 1:
            raise AmbiguousName(name or uwi, named)
        return named[0] if named else None

    def _find_or_none(self, name: str, uwi: str = "") -> str | None:
        """By the name alone, if the identifier does not speak against it."""
        try:
            well = self.find(name)
        except AmbiguousName:
            return None
        return None if well is None or self._contradicts(well, identifier(uwi)) else well

    def _named(self, name: str, stated: Identifier | None, loosely: bool) -> list[str]:
        """The wells that come closest to the name. Only `loosely` may a log's well go without its block."""
        for is_alias in (False, True) if name.strip() else ():
            for step, (asked, kept) in enumerate(LIKENESSES):
                wells = [
                    well
                    for well in self._by_name.get((is_alias, step, asked(name)), [])
                    if not self._contradicts(well, stated)
                    and (loosely or asked is kept or self.is_listed(well))
                ]
                if wells:
                    return wells
        return []

    def _contradicts(self, well: str, stated: Identifier | None) -> bool:
        known = self._wells[well].identifiers
        return stated is not None and stated not in known and any(map(stated.contradicts, known))

    def _is_sidetrack(self, name: str, well: str, stated: Identifier | None) -> bool:
        """A sidetrack's log often carries the identifier of the hole that it leaves.

        An API number is believed unless the name says "ST". A company's code may be a whole slot's or pad's.
        """
        key, known = name_key(name), self._wells[well].name_keys
        if key in known or stated is None or key == stated.key:
            return False
        if stated.standard:
            return _SIDETRACK.sub("", key) in {_SIDETRACK.sub("", other) for other in known}
        return key.partition("-")[0] in {other.partition("-")[0] for other in known}

    def _enter(self, name: str) -> str:
        self._wells.setdefault(name, _Well(listed=False))
        self._add_spelling(name, name, is_alias=False)
        return name

    def _learn(self, well: str, claim: LogClaim, with_name: bool) -> None:
        if _identifier_of(claim):
            self._add_uwi(well, claim.uwi or claim.name)
            if with_name:
                self._add_spelling(well, claim.name, is_alias=True)
        elif identifier(claim.uwi):
            self._wells[well].uwi = self._wells[well].uwi or claim.uwi

    def _add_spelling(self, well: str, spelling: str, is_alias: bool) -> None:
        if not spelling.strip():
            return
        self._wells[well].name_keys.add(name_key(spelling))
        for step, (_, kept) in enumerate(LIKENESSES):
            if well not in (wells := self._by_name[is_alias, step, kept(spelling)]):
                wells.append(well)

    def _add_uwi(self, well: str, uwi: str) -> None:
        entry, found = self._wells[well], identifier(uwi)
        if found and found not in entry.identifiers:
            entry.uwi = entry.uwi or uwi
            entry.identifiers.add(found)
            self._by_identifier[found].append(well)


def is_named_after_a_well(file: str) -> bool:
    """Whether a file's name seems to be some well's, so that it is not just any well's table.

    >>> [is_named_after_a_well(name) for name in ("tern_1_tops.csv", "15_9-F-4.csv", "tops_rev2.csv")]
    [True, True, False]
    """
    return bool(_LIKE_A_WELL.search(_SUBJECT_OF_A_FILE.sub(" ", PurePath(file).stem)))


def _identifier_of(claim: LogClaim) -> Identifier | None:
    """Many exporters merely repeat the name as the UWI."""
    found = identifier(claim.uwi) or standard_identifier(claim.name)
    return None if found == Identifier(name_key(claim.name), False) else found


def _precedence(claim: LogClaim) -> tuple[bool, bool, bool]:
    """The logs that say most about their wells go first."""
    return not claim.well, not _identifier_of(claim), claim.name in ("", claim.uwi)


def _shared_names(claims: Sequence[LogClaim]) -> set[str]:
    """The keys of the names that logs of different identifiers go by."""
    stated: dict[str, set[Identifier]] = defaultdict(set)
    for claim in claims:
        if claim.name and not claim.well and (found := _identifier_of(claim)):
            stated[name_key(claim.name)].add(found)
    return {key for key, found in stated.items() if len(found) > len({each.standard for each in found})}


def _say(owner: Owner, claim: LogClaim, severity: Severity, message: str, action: str) -> None:
    owner.findings.append(Finding(severity, message, action, file=claim.file, well=owner.well))
