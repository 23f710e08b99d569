"""One column's cells as values in the units used inside."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass

import numpy as np

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.cell_values import SPREADSHEET_ERROR, is_null_value, is_null_word
from wellsat.petrolib.io.dates import AmbiguousDate, order_of_format, parse_date, shared_order
from wellsat.petrolib.io.tables.columns import Source
from wellsat.petrolib.io.tables.draft import Draft
from wellsat.petrolib.io.tables.fractions import UnclearScale, judge_scale
from wellsat.petrolib.io.tables.stated_units import column_unit
from wellsat.petrolib.io.tables.vocabulary import InputColumn
from wellsat.petrolib.io.units import UNITS, Unit, is_blank

_ABSENT_PICK = re.compile(
    r"n\.?/?[prde]\.?|nde|abs(ent|\.)?|eroded|missing|f\.?o\.?|faulted( out)?"
    r"|not (present|reached|penetrated|picked)",
    re.IGNORECASE,
)
_WHOLE_NUMBER = re.compile(r"\d+\.0")
_BEARING = re.compile(r"([NS])\s*(\d+(?:[.,]\d+)?)\s*°?\s*([EW])", re.IGNORECASE)
# A wrong value in these spoils no depth, so it is left out and the well goes on.
_INCIDENTAL = ("x", "y", "east", "north")
_INCHES = re.compile(r"(\d+)[\s-]+(\d+)[/\u2044]([1-9]\d?)\s*(\"|in\.?)?")


@dataclass(frozen=True)
class Labels:
    """What is known of a column's unit: set by the user, or else stated by the file, or else assumed."""

    given: str
    assumed: Unit | None


def read_text_column(draft: Draft, column: InputColumn, source: Source) -> list[str]:
    if column.holds == "path":
        cells = [
            re.sub(r"\s*\n\s*", ";", cell).replace("\\", "/")
            for cell in draft.sheet.cells[source.index].to_pylist()
        ]
    else:
        cells = draft.sheet.text(source.index)
    # Codes that have been through a column of floats.
    if column.holds == "text" and all(_WHOLE_NUMBER.fullmatch(cell) for cell in set(cells) - {""}):
        cells = [cell.removesuffix(".0") for cell in cells]
    if column.name in ("zone", "region", "rock_class"):
        cells = _spelt_one_way(cells)
    # A well may be called NA, and an override says "none" or "unknown" in earnest.
    if column.name in ("well", "zone", "region", "fluid", "odt_kind", "wut_kind"):
        return ["" if cell in ("-", "#N/A", "N/A", "n/a") else cell for cell in cells]
    return ["" if is_null_word(cell) else cell for cell in cells]


def _spelt_one_way(labels: list[str]) -> list[str]:
    """South and SOUTH are one group, which the commonest spelling names."""
    keys = {label: label_key(label) for label in set(labels)}
    spellings: dict[str, str] = {}
    for label, _ in Counter(labels).most_common():
        spellings.setdefault(keys[label], label)
    return [spellings[keys[label]] for label in labels]


def label_key(label: str) -> str:
    return unicodedata.normalize("NFKC", label).casefold().rstrip(".")


def read_dates(
    draft: Draft, column: InputColumn, source: Source, given: str
) -> tuple[list[str], dict[int, str]]:
    """ISO dates, and what is wrong with the rows that have none."""
    cells = read_text_column(draft, column, source)
    header = draft.sheet.headers[source.index]
    if given and not order_of_format(given):
        cause = f"units gives {given!r} for {column.name}"
        raise InputError(draft.path, cause, 'Use "dd/mm/yyyy", "mm/dd/yyyy" or "yy/mm/dd".')
    order = order_of_format(given or source.unit) or shared_order(cells)
    dates, faults = [""] * len(cells), {}
    for row, cell in enumerate(cells):
        try:
            dates[row] = parse_date(cell, order)
        except AmbiguousDate as doubt:
            cause = f"in column {header!r}, {draft.sheet.place(row)}, {doubt}"
            remedy = f'Set units = {{ {column.name} = "dd/mm/yyyy" }} or "mm/dd/yyyy" for this file.'
            raise InputError(draft.path, cause, remedy) from None
        except ValueError as error:
            faults[row] = f"In column {header!r}, {error}"
    return dates, faults


def read_numbers(
    draft: Draft, column: InputColumn, source: Source, labels: Labels
) -> tuple[Floats, dict[int, str]]:
    """Values for every row of the sheet, and what is wrong with the rows that spoil their well."""
    header = draft.sheet.headers[source.index]
    numbers = draft.sheet.numbers(source.index)
    if column.name.endswith("md") and "km" not in (source.unit, labels.given):
        draft.sheet.refuse_points_between_thousands(source.index)
    values = np.full(len(draft.sheet), np.nan)
    kept = draft.frame.index.to_numpy()
    values[kept] = numbers.values[kept]
    values[is_null_value(values)] = np.nan
    if column.quantity and np.isfinite(values).any():
        values = _converted(draft, column, source, labels, values)

    words = {}
    for row, word in numbers.words.items():
        if row not in draft.frame.index or is_null_word(word):
            continue
        values[row] = _with_own_unit(word, numbers.suffixed.get(row), column)
        if np.isnan(values[row]) and not _says_no_depth(word, column):
            words[row] = word
    low, high = column.limits
    outside = np.flatnonzero((values < low) | (values > high)).tolist()
    cells = draft.sheet.text(source.index) if outside else []
    values[outside] = np.nan
    if draft.strict and column.name not in _INCIDENTAL and not column.incidental:
        faults = {row: f"{word!r} in column {header!r} is not a number" for row, word in words.items()}
        return values, faults | {
            row: f"{cells[row]} in column {header!r} is not a possible value" for row in outside
        }
    _report_words(draft, header, words)
    if outside:
        message = (
            f"Column {header!r} has impossible values, such as {cells[outside[0]]} ({draft.where(outside)})."
        )
        draft.say("warning", message, "They are taken as missing. Check the column's unit.")
    return values, {}


def stated_unit(column: InputColumn, source: Source, given: str) -> str:
    """The unit's text, or "" where neither the user nor the file gives one."""
    return given or ("" if is_blank(source.unit) else source.unit)


def _converted(draft: Draft, column: InputColumn, source: Source, labels: Labels, values: Floats) -> Floats:
    header = draft.sheet.headers[source.index]
    text = stated_unit(column, source, labels.given)
    unit = column_unit(text, column) if text else None
    if text and unit is None:
        raise unknown_unit(draft, column, header, text)
    if unit and labels.given:
        return unit.convert(values)
    if column.quantity == "fraction":
        return _as_fraction(draft, column, header, unit, values)
    if column.quantity == "density" and (in_kg := np.nanmedian(values) > 100) != bool(
        unit and unit.name != "g/cm3"
    ):
        return values / 1000 if in_kg else values
    if unit is None and column.quantity == "diameter" and np.nanmedian(values) > column.limits[1]:
        unit = column_unit("mm", column)
    if unit is None and column.quantity in ("temperature", "pressure", "salinity"):
        _report_assumed(draft, column, header, values, labels)
    unit = unit or labels.assumed
    return unit.convert(values) if unit else values


def unknown_unit(draft: Draft, column: InputColumn, header: str, text: str) -> InputError:
    if column.quantity == "length" and re.search("tvd|ss|sl", text.lower()):
        cause = f"column {header!r} is in {text!r}, but {column.name} is measured from the drill floor"
        return InputError(
            draft.path, cause, f'Add such a column, and name it: columns = {{ {column.name} = "..." }}.'
        )
    known = ", ".join(unit.name for unit in UNITS[column.quantity])
    cause = f"{text!r} is not a known unit for column {header!r}"
    return InputError(draft.path, cause, f'Set units = {{ {column.name} = "..." }} to one of: {known}.')


def _as_fraction(draft: Draft, column: InputColumn, header: str, unit: Unit | None, values: Floats) -> Floats:
    labelled = None if unit is None else unit.name == "%"
    setting = f'units = {{ {column.name} = "%" }} or "v/v"'
    wells = draft.frame["well"].reindex(range(len(values)), fill_value="").to_numpy(str)
    try:
        scale = judge_scale(values, column.name, labelled, wells)
    except UnclearScale as doubt:
        cause = f"column {header!r} could be in percent or fractions: {doubt}"
        raise InputError(draft.path, cause, f"Keep the column to one of them, or set {setting}.") from None
    read_as = "percent" if scale.percent else "fractions"
    if unit and labelled != scale.percent:
        message = f"Column {header!r} is labelled {unit.name}, but its values look like {read_as}."
        draft.say("warning", message, f"Read as {read_as}. To settle it, set {setting}.")
    elif unit is None and scale.percent:
        draft.say(
            "info", f"Column {header!r} states no unit, and its values look like percent.", "Read as percent."
        )
    if strays := np.flatnonzero(scale.strays).tolist():
        stray, where = values[strays[0]], draft.where(strays)
        message = f"Column {header!r} is in percent, but {stray:g} looks like a fraction ({where})."
        draft.say(
            "warning", message, f'Taken as missing. Correct it, or set units = {{ {column.name} = "%" }}.'
        )
    return np.where(scale.strays, np.nan, values / 100 if scale.percent else values)


def _report_assumed(draft: Draft, column: InputColumn, header: str, values: Floats, labels: Labels) -> None:
    """Laboratories that work in Fahrenheit measure at 60 to 80 degrees, and give salinity in thousands."""
    middle = np.nanmedian(values)
    hot = 200 if column.name == "bht" else 60
    doubtful = {"temperature": middle >= hot, "salinity": middle < 400}.get(column.quantity, False)
    usual, other = (
        UNITS[column.quantity][0].name,
        UNITS[column.quantity][2 if column.name == "pressure" else 1].name,
    )
    action = f'Read as {usual}. If it is not, set units = {{ {column.name} = "{other}" }} or the like.'
    draft.say("warning" if doubtful else "info", f"Column {header!r} states no unit.", action)


def _with_own_unit(word: str, suffixed: tuple[float, str] | None, column: InputColumn) -> float:
    """A cell such as "18.5 %", "25 m", "9 5/8" or, for an azimuth, "S 12 W"."""
    if column.quantity == "diameter" and (inches := _INCHES.fullmatch(_fractions_spelt(word))):
        return int(inches[1]) + int(inches[2]) / int(inches[3])
    if column.name == "azimuth" and (bearing := _BEARING.fullmatch(word)):
        pole, angle, side = (
            bearing.group(1).upper(),
            float(bearing.group(2).replace(",", ".")),
            bearing.group(3).upper(),
        )
        return (
            {"N": 0, "S": 180}[pole] + (angle if (pole, side) in (("N", "E"), ("S", "W")) else -angle)
        ) % 360
    unit = column_unit(suffixed[1], column) if suffixed and column.quantity else None
    return float(unit.convert(np.array([suffixed[0]]))[0]) if suffixed and unit else np.nan


def _fractions_spelt(word: str) -> str:
    return re.sub("[\xbc-\xbe\u215b-\u215e]", lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), word)


def _says_no_depth(word: str, column: InputColumn) -> bool:
    at_the_end = column.name == "base_md" and word.upper().replace(".", "") in ("TD", "EOH")
    return at_the_end or (column.name in ("top_md", "base_md") and bool(_ABSENT_PICK.fullmatch(word)))


def _report_words(draft: Draft, header: str, words: dict[int, str]) -> None:
    if not words:
        return
    commonest = ", ".join(f"{word!r} ({count})" for word, count in Counter(words.values()).most_common(4))
    # NMP and <0.01 are a laboratory's usual words; anything else with a digit in it may be a mistyped number.
    mistyped = any(re.search(r"\d", word) and word[0] not in "<>≤≥" for word in words.values())
    mistyped = mistyped or any(map(SPREADSHEET_ERROR.fullmatch, words.values()))
    first = draft.sheet.place(min(words))
    message = f"Column {header!r} has text among its numbers: {commonest}; first at {first}."
    draft.say("warning" if mistyped else "info", message, "These cells are taken as missing.")
