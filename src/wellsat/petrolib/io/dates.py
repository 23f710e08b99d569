"""Dates as people write them, turned into ISO text at the precision that was given."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, timedelta
from typing import Literal

Order = Literal["dmy", "mdy", "ymd"]

# English, then the other spellings of Norwegian, German, Dutch, French, Spanish and Portuguese.
_MONTH_NAMES = (
    "january januar januari janvier enero janeiro",
    "february februar februari fevrier febrero fevereiro",
    "march mars marz mrz maart mrt marzo marco",
    "april avril abril",
    "may mai mei mayo maio",
    "june juni juin junio junho",
    "july juli juillet julio julho",
    "august augustus aout agosto",
    "september septembre septiembre setembro",
    "october oktober octobre octubre outubro",
    "november novembre noviembre novembro",
    "december desember dezember decembre diciembre dezembro",
)
_TIME = re.compile(r"(?:t|\b)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]m)?\s*(?:z|utc|gmt|[+-]\d\d:?\d\d)?")
_FILLER = re.compile(
    r"(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|de|(?:mon|tues?|wednes|wed|thurs|thu|fri|satur|sat|sun)(?:day)?)\b"
)
_POINTED = re.compile(r"\s*\d+\.\s?\d+\.")
_EXCEL_EPOCH = date(1899, 12, 30)
_YEARS = range(1900, 2100)
_FIRST_SHORT_YEAR = 1945


class AmbiguousDate(ValueError):
    """Day and month could be either way round."""


def parse_date(text: str, order: Order | None = None) -> str:
    """ISO text, or "" for an empty cell. Raises ValueError if unreadable, or ambiguous without `order`.

    >>> [parse_date(text) for text in ("2011", "Mar 1993", "02.03.2014", "3/25/2014 14:00")]
    ['2011', '1993-03', '2014-03-02', '2014-03-25']
    """
    if not text.strip():
        return ""
    readings = _readings(text)
    if not readings:
        raise ValueError(f"{text!r} is not a date")
    if len(set(readings.values())) == 1 and (order is None or None in readings):
        return next(iter(readings.values()))
    # Those who write dates with points put the day first.
    if order is None and _POINTED.match(text):
        order = "dmy"
    if order is None:
        raise AmbiguousDate(f"{text!r} could be {' or '.join(sorted(set(readings.values())))}")
    if order not in readings:
        raise ValueError(f"{text!r} is not a date in the order {'/'.join(order)}")
    return readings[order]


def shared_order(texts: Iterable[str]) -> Order | None:
    """The one order of day, month and year that fits all the dates of a column, if only one does."""
    possible: set[Order | None] = {"dmy", "mdy", "ymd"}
    for text in set(texts):
        readings = _readings(text)
        if readings and None not in readings:
            possible &= set(readings)
    return possible.pop() if len(possible) == 1 else None


def order_of_format(pattern: str) -> Order | None:
    """The order that a pattern states.

    >>> order_of_format("DD/MM/YYYY"), order_of_format("m/d/yy"), order_of_format("date")
    ('dmy', 'mdy', None)
    """
    letters = re.sub(r"(.)\1+", r"\1", re.sub(r"[\W_]", "", pattern.casefold()))
    orders: dict[str, Order] = {"dmy": "dmy", "mdy": "mdy", "ymd": "ymd"}
    return orders.get(letters)


def _readings(text: str) -> dict[Order | None, str]:
    """Each date that the text could be, by the order it needs. None: the text settles it by itself."""
    plain = unicodedata.normalize("NFKD", text.casefold())
    plain = re.sub(r"[\u0300-\u036f]", "", re.sub(r"[年月日]", "-", plain))
    plain = _FILLER.sub(" ", _TIME.sub(" ", plain)).strip()
    parts = re.findall(r"[0-9]+|[^\W0-9_]+", plain)
    if re.fullmatch(r"[0-9]{5}\.[0-9]+|[0-9]+(\.0+)?", plain):
        found = _compact(parts[0])
    elif not all(part.isascii() and len(part) <= 10 for part in parts):
        found = {}
    elif all(part.isdigit() for part in parts):
        found = _numeric(parts, dotted="." in plain)
    else:
        found = _with_month_name(parts)
    return {order: iso for order, iso in found.items() if iso}


def _compact(digits: str) -> dict[Order | None, str]:
    if len(digits) == 5 and 10_000 < int(digits) < 70_000:
        return {None: (_EXCEL_EPOCH + timedelta(days=int(digits))).isoformat()}
    if len(digits) in (4, 6, 8):
        return {None: _iso(*filter(None, (digits[:4], digits[4:6], digits[6:])))}
    return {}


def _numeric(parts: list[str], dotted: bool) -> dict[Order | None, str]:
    if len(parts) == 2 and len(parts[1]) == 4:
        return {None: _iso(parts[1], parts[0])}
    if len(parts) == 2 and len(parts[0]) == 4:
        # 2014.5 is as likely a decimal year as May, and 2014.1 may be October.
        return {} if dotted and len(parts[1]) != 2 else {None: _iso(*parts)}
    if len(parts) != 3:
        return {}
    first, second, last = parts
    if len(first) == 4:
        return {None: _iso(first, second, last)}
    return {"dmy": _iso(last, second, first), "mdy": _iso(last, first, second), "ymd": _year_first(parts)}


def _year_first(parts: list[str]) -> str:
    """A two-digit year comes first only where it cannot be a day."""
    return _iso(*parts) if int(parts[0]) > 31 else ""


def _with_month_name(parts: list[str]) -> dict[Order | None, str]:
    words = [part for part in parts if not part.isdigit()]
    numbers = [part for part in parts if part.isdigit()]
    months = [
        str(month)
        for month, names in enumerate(_MONTH_NAMES, 1)
        if len(words[0]) >= 3 and any(name.startswith(words[0]) for name in names.split())
    ]
    if len(words) != 1 or len(months) != 1 or len(numbers) not in (1, 2):
        return {}
    if len(numbers) == 1:
        # "12-Mar" is a day without a year.
        return {} if parts[0].isdigit() and int(parts[0]) <= 31 else {None: _iso(numbers[0], months[0])}
    year, day = numbers if int(numbers[0]) > 31 else reversed(numbers)
    return {None: _iso(year, months[0], day)}


def _iso(year: str, month: str = "", day: str = "") -> str:
    """ISO text, or "" where there is no such date."""
    number = int(year)
    if len(year) == 2:
        number = _FIRST_SHORT_YEAR + (number - _FIRST_SHORT_YEAR) % 100
    if number not in _YEARS:
        return ""
    try:
        whole = date(number, int(month or 1), int(day or 1))
    except (ValueError, OverflowError):
        return ""
    return whole.isoformat()[: 10 if day else 7 if month else 4]
