"""What a log's header says of the well: its name, logging date, elevation and place."""

import re

from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.cell_values import is_null_value, is_null_word
from wellsat.petrolib.io.dates import parse_date
from wellsat.petrolib.io.identifiers import identifier, standard_identifier
from wellsat.petrolib.io.logs.model import Header, HeaderItem
from wellsat.petrolib.io.logs.numbers import header_number
from wellsat.petrolib.vertical_depth import is_elevation

# The `curve` of findings about the date, which are moot where the wells table gives one.
DATE = "DATE"

_DATE_ITEMS = ("LOGGED", "LOG_DATE", "LOGDATE", "LDAT", "DATE", "DLAB")
_OF_THE_FILE = re.compile(r"export|creat|generat|writ|print|process|conver|modif|\bfile\b", re.IGNORECASE)
_OF_THE_LOGGING = re.compile(r"log|service|run|acqui|survey|bottom", re.IGNORECASE)
_CLOCK = re.compile(r"[T\s]*\b\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([AP]M|Z)?|(?<=\d)T\d\d:.*", re.IGNORECASE)
_NUMBER_AND_UNIT = re.compile(r"^([-+]?[\d.,]+) ?(m|ft?|feet|met(?:re|er)s|')\.?$", re.IGNORECASE)
_RIG_WORDS = (
    r"kelly|(?:drill|derrick|rig)\w* floor|rotary|(?:(?<![a-z])|(?<=elev))(?:r?k\.?b|d\.?f|rt)(?![a-z])"
)
_RIG = re.compile(_RIG_WORDS, re.IGNORECASE)
_RIG_ELEVATION = re.compile(
    rf"^(?!.*(?:below|sea ?bed|mud ?line|casing|flange))(?=.*(?:elev|above (?:msl|(?:mean )?sea)))"
    rf"(?=.*(?:{_RIG_WORDS}|depth ref|log\w* (?:zero|datum)))|^\S+ (?:kelly bushing|drill floor)$",
    re.IGNORECASE,
)
_IS_HEIGHT = re.compile(r"(above|to|over|from|-) ?(the )?(ground|g\.?l\b|perm)", re.IGNORECASE)
_THOUSANDS = re.compile(r"\d,\d{3}|\d{1,3}(,\d{3})+\.\d*")
_GROUND = re.compile(r"ground (level|elev)|elev\w* (of )?ground", re.IGNORECASE)
_TALLEST_LAND_RIG = 15.0  # m
_SET_LOGGED = "Give the date in the wells table's `logged` column."


def text_of(header: Header, *names: str) -> str:
    """The first of these items that has a value."""
    values = (header[name].value.strip() for name in names if name in header)
    return next((value for value in values if not is_null_word(value) and value.lower() != "well"), "")


def well_name(header: Header) -> str:
    """A wellbore's name where it spells out the well's, as for a sidetrack."""
    well, wellbore = text_of(header, "WELL", "WN"), text_of(header, "WBN", "WELLBORE")
    return wellbore if wellbore and wellbore.startswith(well) else well or text_of(header, "UWI", "API")


def uwi(header: Header) -> str:
    """Of UWI and API, one in a standard form before a company's own code."""
    stated = [text for name in ("UWI", "API", "APIN") if identifier(text := text_of(header, name))]
    return next(filter(standard_identifier, stated), stated[0] if stated else "")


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


def number_of(header: Header, name: str) -> float | None:
    """An item's number, unless it is the file's null value or a usual one."""
    text = _NUMBER_AND_UNIT.sub(r"\1", text_of(header, name))
    is_length = name in header and units.find_unit(header[name].unit, "length") in units.UNITS["length"][:2]
    # No depth or elevation is 1.272, to three decimals.
    number = header_number(text.replace(",", "") if is_length and _THOUSANDS.fullmatch(text) else text)
    declared = header_number(header["NULL"].value) if "NULL" in header else None
    return None if number is None or (number and number == declared) or is_null_value(number) else number


def elevation(header: Header, depth_unit: units.Unit) -> tuple[float | None, list[Finding]]:
    """Metres above sea level of the point that depths are measured from."""
    scale = depth_unit.scale if depth_unit.name in ("m", "ft") else None

    def first(names: list[str]) -> float | None:
        found = (_metres(header, [name], scale) for name in names)
        return next((metres for metres in found if metres and is_elevation(metres)), None)

    def described(pattern: re.Pattern[str]) -> list[str]:
        return [name for name, item in header.items() if pattern.search(f"{name} {item.description}")]

    reference = text_of(header, "LMF", "DREF", "ELEV_TYPE", "ELEVREF").upper().replace(".", "")
    of_ground = described(_GROUND)
    heights = [name for name in described(_RIG) if _IS_HEIGHT.search(header[name].description)]
    ground = first(["EGL", "GL", "ELGL", "GLE", *(name for name in of_ground if name not in heights)])
    # Offshore the permanent datum is sea level, and no rig stands this high above the ground.
    heights = [name for name in heights if (first([name]) or 0) < _TALLEST_LAND_RIG]
    if reference.startswith(("GL", "GROUND")):
        return first(["EREF"]) or ground or _above_permanent_datum(header, ground, scale), []
    names = ["EREF", "EKB", "KB", "RKB", "ELKB", "KBE", "KBEL", "EDF", "DF", "DFE", "ERT", "RTE", "ELZ"]
    if reference.startswith(("DF", "DRILL", "RT", "ROTARY")):
        names.insert(0, "EDF")
    if text_of(header, "ELEV_TYPE", "ELEVREF").upper() in ("KB", "RKB", "DF", "RT"):
        names.append("ELEV")
    kb = first([name for name in names if name not in heights])
    kb = kb or _above_permanent_datum(header, ground, scale)
    kb = kb or first([name for name in described(_RIG_ELEVATION) if name not in (*heights, "APD")])
    if not kb and ground and (height := first([*heights, *(["APD"] if "PDAT" not in header else [])])):
        return round(ground + height, 4), []
    if kb and ground and 0 < kb < min(ground - 1, _TALLEST_LAND_RIG):
        message = f"The header's elevation (kb), {kb:g} m, is below its ground level, {ground:g} m."
        action = "Taken as a height above the ground. If that is wrong, give kb in the wells table."
        return round(ground + kb, 4), [Finding("warning", message, action)]
    if kb and reference.startswith(("MSL", "SEA", "MEAN SEA")):
        # More often than not the permanent datum has been typed on the wrong line.
        message = f"The header says that depths are measured from sea level, but gives a kb of {kb:g} m."
        action = "Taken as measured from the kb. If they are from sea level, give kb = 0 in the wells table."
        return kb, [Finding("warning", message, action)]
    return kb, []


def _above_permanent_datum(header: Header, ground: float | None, scale: float | None) -> float | None:
    """EPD + APD. Without EPD, the permanent datum's name may tell its elevation."""
    datum, height = text_of(header, "PDAT").upper().replace(".", ""), _metres(header, ["APD"], scale)
    base = _metres(header, ["EPD", "EPDAT"], scale)
    if datum.startswith(("GL", "GROUND")):
        base = base or ground
    elif base is None and (re.search("MSL|SEA ?LEVEL", datum) or number_of(header, "EPD") == 0):
        base = 0.0
    if height is None and datum and datum == text_of(header, "LMF", "DREF").upper().replace(".", ""):
        height = 0.0
    if base is None or height is None or not is_elevation(base + height):
        return None
    return round(base + height, 4) or None


def location(header: Header) -> tuple[float | None, float | None]:
    """Map coordinates, in metres unless the header gives no unit."""
    x = _metres(header, ["XCOORD", "X", "XWELL", "X_LOC", "EAST", "EASTING"], 1.0)
    y = _metres(header, ["YCOORD", "Y", "YWELL", "Y_LOC", "NORTH", "NORTHING"], 1.0)
    return (None, None) if x is None or y is None else (x, y)


def _metres(header: Header, names: list[str], unstated_scale: float | None) -> float | None:
    """Zero is what exporters write for unknown."""
    for name in names:
        if number := number_of(header, name):
            item = header[name]
            label = _NUMBER_AND_UNIT.sub(r"\2", item.value) if units.is_blank(item.unit) else item.unit
            if unit := units.find_unit(label, "length") or units.unit_in(item.description, "length"):
                return round(number * unit.scale, 4)
            if unstated_scale and units.is_blank(item.unit):
                return round(number * unstated_scale, 4)
    return None
