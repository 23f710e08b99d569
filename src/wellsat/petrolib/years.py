"""Logging dates as numbers, for trends and spans of time."""

from datetime import date, timedelta


def decimal_year(iso: str) -> float:
    """The middle of the day, month or year that `iso` names; NaN for "".

    >>> decimal_year("2011"), round(decimal_year("2011-01"), 3)
    (2011.5, 2011.042)
    """
    if not iso:
        return float("nan")
    year, *rest = (int(part) for part in iso.split("-"))
    if not rest:
        return year + 0.5
    month = rest[0]
    start = date(year, month, rest[1] if len(rest) > 1 else 1)
    end = start + timedelta(days=1) if len(rest) > 1 else date(year + month // 12, month % 12 + 1, 1)
    new_year = date(year, 1, 1)
    return year + ((start - new_year) + (end - new_year)) / 2 / (date(year + 1, 1, 1) - new_year)
