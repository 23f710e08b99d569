"""One sheet as a frame of our columns: whose rows they are, then each column, then the kind's own checks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.cell_values import SPREADSHEET_ERROR
from wellsat.petrolib.io.tables.columns import Source, Sources, chosen
from wellsat.petrolib.io.tables.depths import unit_column, unstated_units
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.kinds import KINDS
from wellsat.petrolib.io.tables.row_wells import settle_wells
from wellsat.petrolib.io.tables.sheet import Sheet
from wellsat.petrolib.io.tables.stated_units import column_unit
from wellsat.petrolib.io.tables.surveys import settle_conventions
from wellsat.petrolib.io.tables.titles import (
    says_vertical_depths,
    stated_well,
)
from wellsat.petrolib.io.tables.values import (
    Labels,
    read_dates,
    read_numbers,
    read_text_column,
    stated_unit,
    unknown_unit,
)
from wellsat.petrolib.io.tables.vocabulary import InputColumn
from wellsat.petrolib.io.units import Unit

_MAY_BE_A_BASE = re.compile("bas|bot|btm|thick", re.IGNORECASE)
_MANY_PICKS = 3
# Leaving out one of these would change what the other columns mean.
_NEVER_LEFT_OUT = (
    "md",
    "top_md",
    "base_md",
    "odt_md",
    "wut_md",
    "inclination",
    "azimuth",
    "kb",
    "temperature",
)


@dataclass(frozen=True)
class Request:
    kind: str
    depth_unit: Unit
    well: str | None
    units: Mapping[str, str]
    rename: Mapping[str, Mapping[str, str]]


def assemble(sheet: Sheet, sources: Sources, request: Request, label: str = "") -> Draft:
    """`label` is the sheet's name where that is all that tells it from its neighbours."""
    kind = KINDS[request.kind]
    draft = Draft(sheet, kind.strict, pd.DataFrame(index=range(len(sheet))), findings=list(sheet.findings))
    names_plug = bool(label) and request.kind in ("micp", "resistivity_index") and "plug" not in sources
    picked: dict[str, list[Source]] = {}
    texts = {}
    for column in kind.wanted:
        if column.name in sources:
            picked[column.name], findings = chosen(sheet, column, sources[column.name])
            draft.headers[column.name] = sheet.headers[picked[column.name][0].index]
            draft.findings += findings
        if column.holds in ("text", "path"):
            cells = read_text_column(draft, column, picked[column.name][0]) if column.name in picked else ""
            texts[column.name] = pd.Series(cells, index=draft.frame.index, dtype=str)
    draft.frame = pd.DataFrame(texts, index=draft.frame.index)
    if names_plug:
        draft.frame["plug"] = label
    settle_wells(
        draft, request.kind, request.well, "" if names_plug else label, request.rename.get("well", {})
    )
    for name in request.rename.keys() - {"well"}:
        draft.rename(name, request.rename[name])
    _check_labels(draft)
    _check_row_lengths(draft)
    _read_values(draft, picked, request)
    if request.kind == "surveys":
        settle_conventions(draft, _depth_unit(draft, picked, request))
    kind.finish(draft)
    _report_unused(draft, sources, request.kind)
    _report_other_lines(draft)
    return draft


def _report_other_lines(draft: Draft) -> None:
    notes = {line: text for line, text in draft.sheet.notes.items() if not stated_well([text])}
    if notes:
        line, text = next(iter(notes.items()))
        message = f"Some lines are notes or totals ({len(notes)}), such as line {line}: {text[:60]!r}."
        draft.say("info", message, "Left out.")
    depths = [header for name, header in draft.headers.items() if name.endswith("md")]
    title = says_vertical_depths([*draft.sheet.titles, *depths, *draft.sheet.unit_row])
    if depths and title and title in draft.sheet.titles:
        message = f"A title says {title[:60]!r}, and column {depths[0]!r} is taken as measured depth."
        draft.say(
            "warning", message, "Depths must be measured along the hole. If they are, put MD in its header."
        )


def _report_unused(draft: Draft, sources: Sources, kind: str) -> None:
    seen = {source.index for candidates in sources.values() for source in candidates} | {
        unit_column(draft.sheet)
    }
    unused = [
        header
        for index, header in enumerate(draft.sheet.headers)
        if header and index not in seen and header not in draft.headers.values()
    ]
    action = 'To use one, name it for this file: columns = { our_name = "its header" }.'
    if kind == "wells":
        action += " A column that sets a parameter is headed section.key, as in water.rw."
    bases = [header for header in unused if _MAY_BE_A_BASE.search(header)]
    if bases and kind in ("tops", "tests") and "base_md" not in sources:
        message = f"There is no column of bases in measured depth, and {bases[0]!r} is not taken for one."
        # In a full column of picks, the next top ends each zone.
        is_full = kind == "tops" and len(draft.frame) > _MANY_PICKS * draft.frame["well"].nunique()
        draft.say(
            "info" if is_full else "warning",
            message,
            'Only the tops are used. Name one with columns = { base_md = "..." }.',
        )
    # A survey's other columns are all computed from the three that are read.
    elif unused and not (kind == "surveys" and "azimuth" in sources):
        draft.say("info", f"Some columns are not used: {', '.join(map(repr, unused[:20]))}.", action)


def _check_labels(draft: Draft) -> None:
    """A broken formula must not become the name of a well or a zone."""
    for name in {"well", "zone"} & draft.headers.keys():
        labels = draft.frame[name]
        broken = labels[labels.isin([each for each in labels.unique() if SPREADSHEET_ERROR.fullmatch(each)])]
        if name == "well":
            draft.drop(list(broken.index), "warning", "A row's well is a spreadsheet's error")
        else:
            faults = {
                row: f"{text!r} in column {draft.headers[name]!r} is no name" for row, text in broken.items()
            }
            draft.reject(faults, "Correct that cell.")


def _check_row_lengths(draft: Draft) -> None:
    sheet, left = draft.sheet, draft.frame.index
    misfits = dict.fromkeys(draft.rows(sheet.too_long[left]), "A row's cells do not line up with the header")
    remedy = "Give it one cell for each column, and put quotes around any value that holds the separator."
    if len(misfits) == len(left) > 0:
        raise InputError(
            draft.path, f"no row's cells line up with the header ({sheet.place(left[0])})", remedy
        )
    draft.reject(misfits, remedy)
    if short := draft.rows(sheet.too_short[draft.frame.index]):
        message = f"A row has fewer cells than the header ({draft.where(short)})."
        draft.say(
            "warning",
            message,
            "Its last columns are taken as empty. Check that none was left out before them.",
        )


def _read_values(draft: Draft, picked: Sources, request: Request) -> None:
    depth_unit = _depth_unit(draft, picked, request)
    row_scales = unstated_units(draft.sheet, request.depth_unit)[1]
    left = draft.frame.index.to_numpy()
    values: dict[str, object] = {}
    bad_dates: dict[int, str] = {}
    bad_numbers: dict[int, str] = {}
    for column in KINDS[request.kind].wanted:
        sources, given = picked.get(column.name, []), request.units.get(column.name, "")
        if column.holds == "date":
            dates, faults = (
                read_dates(draft, column, sources[0], given) if sources else ([""] * len(draft.sheet), {})
            )
            values[column.name], bad_dates = pd.Series(dates, dtype=str)[left], faults | bad_dates
        elif column.holds == "number":
            merged = np.full(len(left), np.nan)
            labels = Labels(given, _assumed_unit(column, depth_unit))
            for source in sources:
                numbers, faults = _numbers(draft, column, source, labels, request)
                if column.name.endswith("md") and not stated_unit(column, source, given):
                    numbers = numbers * row_scales
                merged, bad_numbers = np.where(np.isnan(merged), numbers[left], merged), faults | bad_numbers
            values[column.name] = merged
    draft.frame = pd.DataFrame({**draft.frame, **values}, index=draft.frame.index)
    draft.reject(dict(sorted(bad_numbers.items())), "Correct that cell, or empty it.")
    draft.reject(bad_dates, "Write it as 2014-03-02, 2014-03 or 2014.")


def _numbers(
    draft: Draft, column: InputColumn, source: Source, labels: Labels, request: Request
) -> tuple[Floats, dict[int, str]]:
    """An unknown unit loses an optional column, and any doubt an incidental one. The rest is an error."""
    text = stated_unit(column, source, labels.given)
    is_unknown = bool(column.quantity and text and not column_unit(text, column))
    try:
        if is_unknown:
            raise unknown_unit(draft, column, draft.sheet.headers[source.index], text)
        return read_numbers(draft, column, source, labels)
    except InputError as error:
        rivals = [group for group in KINDS[request.kind].needs if column.name in group]
        is_needed = any(sum(name in draft.headers for name in group) == 1 for group in rivals)
        is_optional = is_unknown and not is_needed and column.name not in _NEVER_LEFT_OUT
        if labels.given or not (is_optional or column.incidental):
            raise
        message = f"{error.cause[0].upper()}{error.cause[1:]}."
        draft.say("warning", message, f"The column is left out. {error.remedy}")
        return np.full(len(draft.sheet), np.nan), {}


def _depth_unit(draft: Draft, picked: Sources, request: Request) -> Unit:
    """For lengths that state no unit: that of the table's depths, or of its title, or of the field."""
    for column in KINDS[request.kind].wanted:
        if column.name in picked and column.name.endswith("md"):
            text = stated_unit(column, picked[column.name][0], request.units.get(column.name, ""))
            if text and (unit := column_unit(text, column)):
                return unit
    return unstated_units(draft.sheet, request.depth_unit)[0]


def _assumed_unit(column: InputColumn, depth_unit: Unit) -> Unit | None:
    """Map coordinates are mostly in metres even where depths are in feet."""
    return depth_unit if column.quantity == "length" and column.name not in ("x", "y") else None
