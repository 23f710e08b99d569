"""Decides which of a table's columns is which of ours, and what unit its header gives."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.identifiers import standard_identifier
from wellsat.petrolib.io.tables.header import BRACKETED, split_unit
from wellsat.petrolib.io.tables.rows import NUMBER_LIKE
from wellsat.petrolib.io.tables.sheet import Sheet
from wellsat.petrolib.io.tables.stated_units import spells_unit, split_temperature
from wellsat.petrolib.io.tables.vocabulary import InputColumn
from wellsat.petrolib.io.units import find_unit, is_blank

_BREAK = re.compile(r"(?<=[\s_,./(\[-])(?=\S)|(?<=[a-z])(?=[A-Z])|(?=[%°(\[])")
_PHI = str.maketrans(dict.fromkeys("φϕ∅", " phi ") | {"ø": "o", "ρ": "rho"})  # noqa: RUF001
_AT_STRESS = ("phi", "perm", "formation_factor", "resistivity_index")
_CONFINED = r"(?:ncs|nob|ncp|(?:net )?(?:confining|overburden|reservoir)(?: stress| pressure| conditions?)?)"
_STRESS = re.compile(
    r"(?:(?:@|(?<![a-z])at)[\s_]*)?(?:"
    rf"(?P<load>\d[\d.,]*)[\s_]*(?:psi[ag]?|bar|[mk]pa)(?:[\s_]*{_CONFINED})?"
    rf"|(?<![a-z])(?:{_CONFINED}|(?:ambient|surface|room)(?: conditions?)?)"
    r")(?![a-z])",
    re.IGNORECASE,
)
_QUALIFIED = 0.5
_VAGUE = 500
_FILL = 1_000
_UNKNOWN_UNIT = 2_000
_MAX_HEADER = 100


@dataclass(frozen=True, order=True)
class Source:
    """One of the table's columns as a candidate for one of ours. The lowest rank is taken."""

    rank: float
    index: int
    unit: str

    @property
    def fills(self) -> bool:
        return _FILL <= self.rank < _UNKNOWN_UNIT


Sources = dict[str, list[Source]]  # by our name of each column, the best first


def is_header_of(header: str, columns: Sequence[InputColumn]) -> bool:
    return any(_reading(header, column) for column in columns)


def same_header(first: str, second: str) -> bool:
    return "".join(_words(second)) in ("".join(_words(text)) for text in (first, split_unit(first)[0]))


def candidates(sheet: Sheet, wanted: Sequence[InputColumn], given: Mapping[str, str]) -> Sources:
    """For each of our columns that the sheet has, its sources, best first. Earlier columns choose first."""
    found = {
        name: [source] for name, header in given.items() if (source := _named(sheet, header, name, wanted))
    }
    taken = {sources[0].index for sources in found.values()}
    for column in wanted:
        if column.name in given:
            continue
        sources = [
            _source(sheet, index, column, *reading)
            for index, header in enumerate(sheet.headers)
            if index not in taken and (reading := _reading(header, column)) and _suits(sheet, index, column)
        ]
        # An empty column of a template gives way to one that is filled in.
        sources.sort(key=lambda source: (len(sources) > 1 and not any(sheet.text(source.index)), source))
        if sources:
            found[column.name] = sources
            taken.add(sources[0].index)
    return found


def chosen(sheet: Sheet, column: InputColumn, sources: list[Source]) -> tuple[list[Source], list[Finding]]:
    """The source to read and those that fill its gaps. Says so where there was a choice."""
    best, *others = sources
    rivals = [each for each in others if not each.fills and sheet.text(each.index) != sheet.text(best.index)]
    fills = [each for each in others if each.fills]
    header = sheet.headers[best.index]
    setting = _setting(column, sheet.headers[rivals[0].index] if rivals else header)
    tied = [each for each in rivals if each.rank == best.rank and any(sheet.text(each.index))]
    if tied and column.name not in ("note", "uwi") and not column.incidental:
        names = [sheet.headers[each.index] for each in (best, *tied)]
        cause = f"the columns {' and '.join(map(repr, names))} could each be {column.name}"
        remedy = f"Choose one, as in {setting}." if len(set(names)) > 1 else "Rename or delete one of them."
        raise InputError(sheet.path, cause, remedy)
    findings = []
    if _VAGUE <= best.rank < _FILL:
        action = f"To confirm it, set {_setting(column, header)}; to leave it out, {_setting(column, '')}."
        message = f"Column {header!r} is taken as {column.name}, though it could mean something else."
        findings.append(Finding("warning", message, action))
    if rivals:
        names = [sheet.headers[each.index] for each in rivals]
        message = f"Column {header!r} is taken as {column.name}, rather than {' or '.join(map(repr, names))}."
        findings.append(Finding("info", message, f"To take another, set {setting}."))
    for each in fills:
        message = f"Where {header!r} is empty, {column.name} is taken from {sheet.headers[each.index]!r}."
        findings.append(
            Finding("info", message, f'To use one alone, set columns = {{ {column.name} = "{header}" }}.')
        )
    return [best, *fills], findings


def _setting(column: InputColumn, header: str) -> str:
    return f'columns = {{ {column.name} = "{header}" }}'


def _source(sheet: Sheet, index: int, column: InputColumn, rank: float, unit_in_header: str) -> Source:
    """Of "Top" in m MD and "Top" in m TVDSS, only the first will do."""
    unit = _unit(sheet, index, column, unit_in_header)
    is_foreign = bool(column.quantity) and not is_blank(unit) and not spells_unit(unit, column)
    return Source(rank + _UNKNOWN_UNIT * is_foreign, index, unit)


def _suits(sheet: Sheet, index: int, column: InputColumn) -> bool:
    """ "Top" or "Pick" may hold names or depths, "Unit" may hold "ft", and "API" a gravity."""
    if column.name == "uwi" and _words(sheet.names[index]) == ("api",):
        return any(map(standard_identifier, set(sheet.text(index))))
    if column.name == "zone" and _words(sheet.names[index]) == ("unit",):
        return not all(find_unit(cell, "length") for cell in set(sheet.text(index)) - {""})
    if column.name != "zone" or _words(sheet.names[index]) not in (("top",), ("tops",), ("pick",)):
        return True
    return not any(NUMBER_LIKE.fullmatch(re.sub("[ ']", "", cell)) for cell in sheet.text(index))


def _named(sheet: Sheet, header: str, name: str, wanted: Sequence[InputColumn]) -> Source | None:
    """The column that the user named, spelt as in the file or nearly so."""
    matches = [i for i, text in enumerate(sheet.headers) if text == header]
    matches = matches or [i for i, text in enumerate(sheet.headers) if text and same_header(text, header)]
    if not header or len(matches) != 1:
        return None
    column = next(column for column in wanted if column.name == name)
    text = sheet.headers[matches[0]]
    unit = next((unit for _, unit in _ways_to_read(text, column) if unit), "")
    if not unit and (reading := _reading(text, column)):
        unit = reading[1]
    elif not unit and column.quantity:
        unit = split_unit(text)[1]
    return Source(0, matches[0], _unit(sheet, matches[0], column, unit))


def _unit(sheet: Sheet, index: int, column: InputColumn, in_header: str) -> str:
    """The row of units may hold a mere qualifier, such as "MD" below "Depth (ft)"."""
    below = sheet.unit_row[index]
    return (
        in_header
        if set(_words(below)) <= set(column.qualifiers.split()) and "%" not in below and "°" not in below
        else below
    )


@cache
def _reading(header: str, column: InputColumn) -> tuple[float, str] | None:
    """The rank of `header` as a spelling of `column`, and the unit in it."""
    if not header or len(header) > _MAX_HEADER:
        return None
    if column.name == "rw":
        header = split_temperature(header)[0]
    if column.name in _AT_STRESS and (stress := _STRESS.search(header)):
        rest = re.sub(r"[(\[][\s,]*[)\]]", "", f"{header[: stress.start()]} {header[stress.end() :]}")
        plain = _reading(re.sub(r"[\s,]+(?=[)\]])|(?<=[(\[])[\s,]+", "", rest).strip(" ,"), column)
        # Of several, the one under the highest stress is the nearest to what a log sees.
        load = float(re.sub(r"\D", "", stress["load"] or "0"))
        return plain and (plain[0] + _QUALIFIED / (2 + load), plain[1])
    for name, unit in _ways_to_read(header, column):
        if (rank := _rank(name, column)) is not None:
            return rank, unit
    name, unit = split_unit(header)
    if unit and (rank := _rank(name, column)) is not None:
        return rank + _QUALIFIED, unit
    return None


def _ways_to_read(header: str, column: InputColumn) -> Iterator[tuple[str, str]]:
    """A name and a unit, for each place where the header could part into them; last, as a name alone."""
    if column.quantity:
        for found in BRACKETED.finditer(header):
            if spells_unit(found.group(1), column):
                yield header[: found.start()] + " " + header[found.end() :], found.group(1)
        for found in _BREAK.finditer(header):
            unit = header[found.start() :].strip("()[] ")
            if found.start() and spells_unit(unit, column):
                yield header[: found.start()], unit
    yield header, ""


def _rank(name: str, column: InputColumn) -> float | None:
    ranks, qualifiers = _vocabulary(column)
    words = _words(name)
    words = words[:-1] if words[-1:] == ("in",) else words
    for key in ("".join(words), " ".join(sorted(words))):
        if key in ranks:
            return ranks[key]
    if not qualifiers.intersection(words):
        return None
    needed = {word for word in words if word not in qualifiers}
    fitting = [rank for key, rank in ranks.items() if needed <= set(key.split()) <= set(words)]
    if "".join(rest := [word for word in words if word in needed]) in ranks:
        fitting.append(ranks["".join(rest)])
    return min(fitting) + _QUALIFIED if fitting else None


@cache
def _vocabulary(column: InputColumn) -> tuple[dict[str, float], frozenset[str]]:
    ranks: dict[str, float] = {}
    for first, spellings in ((0, column.spellings), (_VAGUE, column.vague), (_FILL, column.fills)):
        for rank, spelling in enumerate(filter(None, spellings.split(", ")), first):
            words = _words(spelling)
            ranks.setdefault("".join(words), rank)
            ranks.setdefault(" ".join(sorted(words)), rank)
    return ranks, frozenset(column.qualifiers.split())


@cache
def _words(text: str) -> tuple[str, ...]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][A-Za-z])", " ", text)  # as in lsuTopDepth
    plain = "phi" if text.strip(" (") in ("Ø", "ø") else unicodedata.normalize("NFKD", text).casefold()
    plain = re.sub(r"[\u0300-\u036f']", "", plain.translate(_PHI))
    # E/W and N/S are one word each.
    return tuple(re.findall(r"[^\W_]+", re.sub(r"\b([en])\s?[/-]\s?[+-]?([ws])\b", r"\1\2", plain)))
