"""What a log's header says of the well: its name, logging date, elevation and place."""

import re

from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.dates import parse_date
from wellsat.petrolib.io.logs.model import Header, HeaderItem
from wellsat.petrolib.io.logs.numbers import header_number

# The `curve` of findings about the date, which are moot where the wells table gives one.
DATE = "DATE"

_NO_VALUE = re.compile(r"|-+|\?+|unknown|none|null|n/?a|well|-999(\.250*)?|-9999(\.0*)?", re.IGNORECASE)
_DATE_ITEMS = ("LOGGED", "LOG_DATE", "LOGDATE", "LDAT", "DATE", "DLAB")
_OF_THE_FILE = re.compile(r"export|creat|generat|writ|print|process|conver|modif|\bfile\b", re.IGNORECASE)
_OF_THE_LOGGING = re.compile(r"log|service|run|acqui|survey|bottom", re.IGNORECASE)
_CLOCK = re.compile(r"[T\s]*\b\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([AP]M|Z)?|(?<=\d)T\d\d:.*", re.IGNORECASE)
_SET_LOGGED = "Give the date in the wells table's `logged` column."


def text_of(header: Header, *names: str) -> str:
    """The first of these items that has a value."""
    values = (header[name].value.strip() for name in names if name in header)
    return next((value for value in values if not _NO_VALUE.fullmatch(value)), "")


def well_name(header: Header) -> str:
    """A wellbore's name where it spells out the well's, as for a sidetrack."""
    well, wellbore = text_of(header, "WELL", "WN"), text_of(header, "WBN", "WELLBORE")
    return wellbore if wellbore and wellbore.startswith(well) else well or text_of(header, "UWI", "API")


def logging_date(header: Header) -> tuple[str, list[Finding]]:
    """ISO text, or "". Exporters put the day of export in DATE, so a date is never taken without a word."""
    findings: list[Finding] = []
    for name in (name for name in _DATE_ITEMS if text_of(header, name)):
        item = header[name]
        date, doubt = _iso(item)
        if not date:
            message = f"The header's {name}, {item.value!r}, is not a date that can be read."
        elif _is_export(item):
            message = f"The header's {name}, {item.value}, is when the file was exported, not a logging date."
        else:
            return date, [_taken(name, item, date, doubt)]
        findings.append(Finding("warning", message, f"Left the log undated. {_SET_LOGGED}", DATE))
    return "", findings


def _iso(item: HeaderItem) -> tuple[str, bool]:
    """The date, and whether day and month could be either way round, which leaves only the year."""
    text = _CLOCK.sub("", item.value).strip()
    numeric = re.fullmatch(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})", text)
    if numeric and (order := re.search(r"(dd?)\W(mm?)\Wyy|mm?\Wdd?\Wyy", item.description, re.IGNORECASE)):
        first, second, year = map(int, numeric.groups())
        day, month = (first, second) if order.group(1) else (second, first)
        text = f"{year}-{month:02}-{day:02}" if month <= 12 else text
    try:
        return parse_date(text), False
    except ValueError:
        either_way = numeric and all(1 <= int(part) <= 12 for part in numeric.groups()[:2])
        return (numeric.group(3), True) if numeric and either_way else ("", False)


def _is_export(item: HeaderItem) -> bool:
    if _OF_THE_FILE.search(item.description) or re.search(r":\d\d:\d\d\.\d*[1-9]", item.value):
        return True
    # A time to the second is the computer's clock, unless the line says that it is the logging's.
    return bool(re.search(r":\d\d:\d\d", item.value)) and (
        "00:00:00" not in item.value and not _OF_THE_LOGGING.search(item.description)
    )


def _taken(name: str, item: HeaderItem, date: str, doubt: bool) -> Finding:
    if doubt:
        message = f"The header's {name}, {item.value}, may have the day or the month first."
        return Finding("warning", message, f"Kept only the year. {_SET_LOGGED}", DATE)
    action = f"Took it as the logging date. If it is only the day of export: {_SET_LOGGED.lower()}"
    if name == "DATE" and not _OF_THE_LOGGING.search(item.description):
        return Finding("warning", f"The header's DATE is {date}, but it does not say of what.", action, DATE)
    return Finding("info", f"The header's logging date is {date}.", action, DATE)


def elevation(header: Header, depth_unit: units.Unit) -> float | None:
    """Metres above sea level of the point that depths are measured from."""
    reference = text_of(header, "LMF", "DREF", "ELEV_TYPE", "ELEVREF").upper().replace(".", "")
    names = ["EREF", "EKB", "KB", "RKB", "ELKB", "EDF", "ELZ"]
    if reference.startswith(("DF", "DRILL", "RT", "ROTARY")):
        names.insert(0, "EDF")
    elif reference.startswith(("GL", "GROUND")):
        names = ["EREF", "EGL", "GL"]
    if text_of(header, "ELEV_TYPE", "ELEVREF").upper() in ("KB", "RKB", "DF", "RT"):
        names.append("ELEV")
    return _metres(header, names, depth_unit.scale if depth_unit.name in ("m", "ft") else None)


def location(header: Header) -> tuple[float | None, float | None]:
    """Map coordinates, in metres unless the header gives no unit."""
    x = _metres(header, ["XCOORD", "X", "XWELL", "X_LOC", "EAST", "EASTING"], 1.0)
    y = _metres(header, ["YCOORD", "Y", "YWELL", "Y_LOC", "NORTH", "NORTHING"], 1.0)
    return (None, None) if x is None or y is None else (x, y)


def _metres(header: Header, names: list[str], unstated_scale: float | None) -> float | None:
    """Zero is what exporters write for unknown."""
    for name in names:
        if number := header_number(text_of(header, name)):
            if unit := units.find_unit(header[name].unit, "length"):
                return round(number * unit.scale, 4)
            if unstated_scale and units.is_blank(header[name].unit):
                return round(number * unstated_scale, 4)
    return None
