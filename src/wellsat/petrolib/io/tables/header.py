"""Finds a table's header among its title rows, with its second line and its row of units."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from wellsat.petrolib.io.dates import order_of_format
from wellsat.petrolib.io.tables.rows import MAX_TITLE_LINES, NUMBER_LIKE, is_filler
from wellsat.petrolib.io.units import is_blank, is_unit

Knows = Callable[[str], bool]

BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
# "m RKB", "ftMD", "m TVDSS": a length, and what it is measured from.
REFERENCED_LENGTH = re.compile(
    r"(m|ft|feet|met(?:re|er)s?)[\s,._]*"
    r"((?:(?:md|ah|b?rkb|b?kb|b?rt|b?df|tvd|ss|a?msl|asl|below|above)[\s,._/-]*)+)",
    re.IGNORECASE,
)
_OTHER_MEANING = re.compile(
    r"\b(vert\w*|tvd\w*|ss|sub-?sea|time|twt|residual|irreducible|relative|error|std)\b", re.IGNORECASE
)
_SAMPLE_ROWS = 12
_MAX_EXTRA_LINES = 3


@dataclass(frozen=True)
class Header:
    """Rows `start` to `stop` (exclusive) of the table. `row` is the one that names most columns."""

    start: int
    row: int
    stop: int
    texts: list[str]
    units: list[str]
    known: int = 0


def split_unit(header: str) -> tuple[str, str]:
    """A header without the brackets at its end, and what they held.

    Parameters
    ----------
    header : str

    Returns
    -------
    name, unit : str

    Examples
    --------
    >>> split_unit("RHOB [g/cm3]"), split_unit("Depth")
    (('RHOB', 'g/cm3'), ('Depth', ''))
    """
    found = list(BRACKETED.finditer(header))
    if not found or found[-1].end() < len(header) or found[-1].start() == 0:
        return header, ""
    return header[: found[-1].start()].strip(" ,_"), found[-1].group(1).strip()


def find_header(rows: list[list[str]], knows: Knows) -> Header | None:
    """The first of the headers that name most known columns; failing that, the widest row of words."""
    best: Header | None = None
    numeric_run = 0
    for index, row in enumerate(rows[: MAX_TITLE_LINES + 1]):
        numbers = _count_numbers(row)
        numeric_run = numeric_run + 1 if numbers else 0
        if best and best.known > 1 and numeric_run > _SAMPLE_ROWS:
            break
        if is_filler(row) or 2 * numbers >= _filled(row) or (best and best.known > 1 and index < best.stop):
            continue
        if best and _filled(row) <= max(1, _filled(best.texts)) and not any(map(knows, filter(None, row))):
            continue
        candidate = _header_at(rows, index, knows)
        if best is None or _merit(candidate) > _merit(best):
            best = candidate
    return best


def rows_below(rows: list[list[str]], index: int) -> list[list[str]]:
    return [row for row in rows[index : index + 2 * _SAMPLE_ROWS] if not is_filler(row)][:_SAMPLE_ROWS]


def _merit(header: Header) -> tuple[int, int]:
    return header.known, _filled(header.texts) if header.known < 2 else 0


def _header_at(rows: list[list[str]], index: int, knows: Knows) -> Header:
    first, *rest = rows[index]
    texts = [first.lstrip("#").strip() or first, *rest]
    header = Header(index, index, index + 1, texts, [""] * len(texts), _count_known(texts, knows))
    for _ in range(_MAX_EXTRA_LINES):
        longer = _with_next_line(header, rows, knows)
        if longer is None:
            break
        header = longer
    return _with_line_above(header, rows, knows)


def _with_next_line(header: Header, rows: list[list[str]], knows: Knows) -> Header | None:
    """The header with the line below it, if that is a row of units or more of the names, and not data."""
    index = next((i for i in range(header.stop, len(rows)) if not is_filler(rows[i])), None)
    if index is None or _count_numbers(rows[index]) or _filled(rows[index]) > len(header.texts):
        return None
    line = _padded(rows[index], len(header.texts))
    line[0] = line[0].lstrip("#").strip()
    numeric = _numeric_columns(rows_below(rows, index + 1), len(line))
    over_numbers = [cell for cell, number in zip(line, numeric, strict=True) if number]
    over_text = [cell for cell, number in zip(line, numeric, strict=True) if cell and not number]
    texts = _joined(header.texts, line, knows)
    known = _count_known(texts, knows)
    longer = replace(header, stop=index + 1, texts=texts, known=known)
    if known > header.known:
        # Or else the line below is the header, and this one a title or the names of groups.
        alone = _count_known(line, knows)
        return longer if known > alone or (known == alone and header.known) else None
    if all(_says_nothing(cell) for cell in line) and index == header.stop:
        return replace(header, stop=index + 1)
    if any(map(_is_unit, over_numbers)) or (over_text and all(map(order_of_format, over_text))):
        only_units = all(_is_unit(cell) or _says_nothing(cell) for cell in over_text)
        return _with_units(header, longer, line, knows) if only_units else longer
    if index != header.stop or all(map(_says_nothing, over_numbers)):
        return None
    if not over_text and all(over_numbers):
        return _with_units(header, longer, line, knows)  # Units, though none that we know.
    return longer if not over_text or (all(over_numbers) and known == header.known > 0) else None


def _with_units(header: Header, joined: Header, line: list[str], knows: Knows) -> Header:
    texts, units = list(header.texts), list(header.units)
    for column, cell in enumerate(line):
        if _is_name_part(cell, texts[column], knows):
            texts[column] = joined.texts[column]
        elif cell:
            units[column] = _unbracketed(cell)
    return replace(joined, texts=texts, units=units, known=_count_known(texts, knows))


def _says_nothing(cell: str) -> bool:
    return is_blank(cell) or cell.lower() in ("unit", "units", "text", "name", "date", "nmp", "npp", "np")


def _with_line_above(header: Header, rows: list[list[str]], knows: Knows) -> Header:
    """The line above may name groups of columns, give their unit, or change what they mean."""
    above = _padded(rows[header.start - 1] if header.start else [], len(header.texts))
    is_title = any(cell.endswith((":", "=")) or ": " in cell for cell in above)
    is_one_fact = _filled(above) == 2 and all(above[:2]) and len(above) > 2
    if is_filler(above) or is_title or is_one_fact or _count_numbers(above) or not any(above[1:]):
        return header
    texts, group = [], ""
    for top, bottom in zip(above, header.texts, strict=True):
        group = top or (group if bottom else "")
        if not bottom or header.texts.count(bottom) > 1:
            texts.append(f"{group} {bottom}".strip())
        else:
            texts.append(_in_group(top or ("" if knows(bottom) else group), bottom, knows))
    return replace(header, start=header.start - 1, texts=texts, known=_count_known(texts, knows))


def _in_group(group: str, name: str, knows: Knows) -> str:
    joined = f"{group} {name}".strip()
    unit = _unbracketed(group) if _is_unit(group) and group != "MD" else split_unit(group)[1]
    if _is_unit(unit) and not split_unit(name)[1] and not knows(joined) and not _OTHER_MEANING.search(group):
        return f"{name} ({unit})"
    return joined if knows(joined) or not knows(name) or _OTHER_MEANING.search(group) else name


def _joined(upper: list[str], lower: list[str], knows: Knows) -> list[str]:
    """A merged cell of the upper line holds its text in its first column only."""
    texts, spanning = [], ""
    for top, bottom in zip(upper, lower, strict=True):
        spanning = top or (spanning if bottom else "")
        if bottom and not top and (lower.count(bottom) > 1 or not knows(bottom)):
            top = spanning
        if _is_unit(bottom) and not BRACKETED.fullmatch(bottom) and not knows(f"{top} {bottom}"):
            bottom = f"({bottom})" if top else bottom
        texts.append(top if top and is_blank(_unbracketed(bottom)) else f"{top} {bottom}".strip())
    return texts


def _is_name_part(cell: str, above: str, knows: Knows) -> bool:
    """Whether a cell among units goes on with the column's name, as "no." does below "Sample"."""
    if not cell or _is_unit(cell) or is_blank(_unbracketed(cell)):
        return False
    return not above or bool(split_unit(cell)[1]) or (cell.rstrip(".").isalpha() and knows(f"{above} {cell}"))


def _is_unit(cell: str) -> bool:
    text = _unbracketed(cell)
    return bool(text) and bool(is_unit(text) or REFERENCED_LENGTH.fullmatch(text) or order_of_format(text))


def _unbracketed(cell: str) -> str:
    return found.group(1).strip() if (found := BRACKETED.fullmatch(cell)) else cell


def _numeric_columns(rows: list[list[str]], width: int) -> list[bool]:
    columns = zip(*(_padded(row, width) for row in rows), strict=True) if rows else [()] * width
    return [any(NUMBER_LIKE.fullmatch(cell) for cell in column) for column in columns]


def _padded(row: list[str], width: int) -> list[str]:
    return (row + [""] * width)[:width]


def _filled(row: list[str]) -> int:
    return len(row) - row.count("")


def _count_numbers(row: list[str]) -> int:
    return sum(1 for cell in row if NUMBER_LIKE.fullmatch(cell))


def _count_known(texts: list[str], knows: Knows) -> int:
    return sum(1 for text in set(texts) if text and knows(text))
