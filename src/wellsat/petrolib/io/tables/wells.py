"""The wells table: its columns of settings, and the facts that a well's rows must agree on."""

import re
from collections.abc import Mapping

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.cell_values import is_null_word
from wellsat.petrolib.io.tables.draft import Draft

SETTING_HEADER = re.compile(r"[A-Za-z_]{2,}(\.[^.]+)*\.[A-Za-z_]\w*")
WELL_FACTS = ("bht", "td", "td_tvd", "water_depth")  # which one row may give for all of its well
_AGREEMENT = 0.05  # m


def finish_wells(draft: Draft) -> None:
    _add_settings(draft)
    draft.drop(draft.rows(draft.frame.duplicated()), "info", "A well is listed twice")
    for name in WELL_FACTS:
        draft.frame[name] = draft.frame[name].fillna(draft.frame.groupby("well")[name].transform("first"))
    for name in ("kb", "x", "y"):
        frame = draft.frame
        first = frame.groupby("well")[name].transform("first")
        differs = (frame[name] - first).abs() > _AGREEMENT
        # A well may be logged again from another rig, and so from another height.
        if name == "kb":
            differs &= frame.duplicated(["well", "logged"], keep=False)
        frame[name] = frame[name].fillna(first)
        draft.reject(
            dict.fromkeys(draft.rows(differs), f"The well's rows give two values of {name}"), "Keep one."
        )


def only_describes(row: Mapping[str, object]) -> bool:
    """Whether a row gives facts of a well, and no logging run: no files, date or settings."""
    return not any(value for key, value in row.items() if key in ("logs", "survey", "logged") or "." in key)


def finish_casing(draft: Draft) -> None:
    draft.drop(draft.rows(draft.frame["shoe_md"].isna()), "warning", "A casing string has no shoe depth")


def _add_settings(draft: Draft) -> None:
    sheet = draft.sheet
    for index, header in enumerate(sheet.headers):
        if header in draft.headers.values() or not SETTING_HEADER.fullmatch(header):
            continue
        key = _setting_key(header)
        if key in draft.frame:
            raise InputError(sheet.path, f"there are two columns {header!r}", "Delete one of them.")
        cells = [_setting_text(cell) for cell in sheet.text(index)]
        draft.frame[key] = [cells[row] for row in draft.frame.index]
        draft.frame[key] = draft.frame[key].astype(str)
        draft.headers[key] = header


def _setting_key(header: str) -> str:
    """In lower case, but for the name of a zone."""
    first, *middle, last = header.split(".")
    if first.lower() == "zones" and len(middle) > 1:
        return ".".join(["zones", *middle[:-1], middle[-1].lower(), last.lower()])
    return header.lower()


def _setting_text(cell: str) -> str:
    """No setting is in the thousands and written with marks, so a comma in a number is decimal."""
    if cell.lower() != "none" and is_null_word(cell):
        return ""
    return cell.replace(",", ".") if re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?", cell) else cell
