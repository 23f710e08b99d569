"""Gives each row of a table its well: from a column of names or identifiers, a title, or the sheet's name."""

import re
from collections import defaultdict
from collections.abc import Mapping

import pandas as pd

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.identifiers import Identifier, identifier, with_uwi
from wellsat.petrolib.io.names import AmbiguousName, NameMatcher, name_key
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.titles import stated_uwi
from wellsat.petrolib.io.well_register import WellRegister


def settle_wells(draft: Draft, kind: str, well: str | None, label: str, renamed: Mapping[str, str]) -> None:
    """`well` is the one that the user asks for, and `label` the sheet's name where it may be a well's."""
    _name_by_identifier(draft)
    if well and "well" not in draft.headers and not draft.sheet.notes:
        draft.frame["well"] = well
        return
    if (draft.frame["well"] == "").all():
        _name_by_title(draft, label)
    elif kind != "wells":
        draft.fill_down("well")
    draft.rename("well", renamed)
    _one_name_to_an_identifier(draft)
    named = [name for name in draft.frame["well"].unique() if name]
    if well and len({name_key(name) for name in named}) <= 1:
        draft.frame["well"], draft.uwis = well, {}
        return
    # A water sample or a plug of no particular well is still of use.
    if kind == "wells" or (named and (draft.strict or kind == "tests")):
        draft.drop(draft.rows(draft.frame["well"] == ""), "warning", "A row names no well")
    if well:
        keep_well(draft, well, spellings_of(well, named, draft))


def keep_well(draft: Draft, well: str, spellings: list[str]) -> None:
    draft.frame = draft.frame[draft.frame["well"].isin(spellings)].assign(well=well)
    draft.uwis = {}


def spellings_of(well: str, named: list[str], draft: Draft) -> list[str]:
    """Those of a table's names that mean `well`."""
    register = WellRegister()
    for name in named:
        register.list_well(name, draft.uwis.get(name, ""))
    try:
        found = register.find(well)
    except AmbiguousName as doubt:
        cause = f"well {well!r} could be {' or '.join(map(repr, doubt.candidates))}"
        raise InputError(draft.path, cause, "Spell each well one way in the table.") from None
    matcher = NameMatcher([well])
    wanted = [found] if found else [name for name in named if matcher.match(name)]
    if len(wanted) != 1:
        cause = f"the table holds several wells ({', '.join(named[:6])}), and none is {well!r}"
        raise InputError(draft.path, cause, "Spell the well as the table does, or leave out `well`.")
    return wanted


def split_aliases(cell: str) -> list[str]:
    return [alias.strip() for alias in re.split(r"[;|,]", cell) if alias.strip()]


def _name_by_identifier(draft: Draft) -> None:
    frame = draft.frame
    # American records give a well only its number within the lease.
    if draft.headers.keys() >= {"well", "lease", "uwi"}:
        is_number = frame["well"].str.fullmatch(r"\d{1,3}(-\d{1,3})?[A-Z]{0,2}") & (frame["lease"] != "")
        frame["well"] = frame["well"].mask(is_number, frame["lease"] + " " + frame["well"])
    for name in ("uwi", "aliases"):
        if name in draft.headers:
            stand_in = frame[name].str.replace(r"\s*[;|].*", "", regex=True)
            frame["well"] = frame["well"].mask(frame["well"] == "", stand_in)
            draft.headers.setdefault("well", draft.headers[name])


def _name_by_title(draft: Draft, label: str) -> None:
    names = draft.sheet.stated_wells()
    uwi = stated_uwi(draft.sheet.titles) if len(set(names)) == 1 else ""
    draft.frame["well"] = pd.Series([name or uwi or label for name in names], dtype=str)
    draft.frame["uwi"] = uwi


def _one_name_to_an_identifier(draft: Draft) -> None:
    """Rows of one identifier get one spelling, and wells that share a name are told apart."""
    frame = draft.frame
    if (frame["uwi"] == "").all():
        return
    rows = list(zip(frame["well"].tolist(), frame["uwi"].tolist(), strict=True))
    stated = {(name, uwi): found for name, uwi in dict.fromkeys(rows) if (found := identifier(uwi))}
    names: dict[Identifier, str] = {}
    spelt: dict[Identifier, str] = {}
    sharing: dict[str, set[Identifier]] = defaultdict(set)
    for (name, uwi), found in sorted(stated.items(), key=lambda each: each[0][0] == each[0][1]):
        names.setdefault(found, name)
        spelt.setdefault(found, uwi)
        sharing[name_key(name)].add(found)
    settled = {}
    for (written, uwi), found in stated.items():
        name = names[found] if written == uwi else written
        is_shared = any(map(found.contradicts, sharing[name_key(name)]))
        settled[written, uwi] = with_uwi(name, spelt[found]) if is_shared else name
        draft.uwis.setdefault(settled[written, uwi], spelt[found])
    frame["well"] = pd.Series([settled.get(row, row[0]) for row in rows], index=frame.index, dtype=str)
