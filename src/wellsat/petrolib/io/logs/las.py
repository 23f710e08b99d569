"""LAS 1.2, 2.0 and 3.0: the sections of a file, and its header lines."""

import re
from dataclasses import replace
from pathlib import Path

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.las_sections import HeaderItem, LasSection, header_item, split_sections
from wellsat.petrolib.io.logs.las_data import DataBlock, read_block
from wellsat.petrolib.io.logs.model import RawCurve, RawLog, check_limits
from wellsat.petrolib.io.logs.numbers import header_number

_INDEX_ITEMS = {"STRT", "STOP", "STEP", "NULL"}
# These have no unit, so whatever touches the point is the start of the value.
_WITHOUT_UNIT = {"VERS", "WRAP", "DLM", "NULL", "WELL", "WN", "UWI", "API", "DATE"}
_LABEL = re.compile(r"(well|well ?name|name|(log )?date|unique well id\w*|uwi|api( number)?)", re.IGNORECASE)
_REMARKED_ELEVATION = re.compile(
    r"\b(?:(?:datum|elev\w*\.?) (?:r?kb|rt|df)|(?:r?kb|rt|df|kelly bushing) elev\w*\.?)\s*[:=]\s*"
    r"(\d+(?:\.\d+)?) ?(m|ft)\b(?! *above (?:gl|ground))",
    re.IGNORECASE,
)
_NOT_LOG_DATA = ("core", "tops", "test", "perforation", "inclinometry")
_DELIMITERS = {"COMMA": ",", "TAB": "\t"}

Definitions = list[tuple[str, HeaderItem]]


def read_las(text: str, path: Path) -> list[RawLog]:
    """One log for each section of log data, in each of the LAS files that `text` may hold end to end."""
    files: list[list[LasSection]] = [[]]
    kinds: set[str] = set()
    for section in split_sections(text, path):
        if section.kind in ("version", "well") and {section.kind, "data"} <= kinds:
            files.append([])
            kinds.clear()
        kinds.add(section.kind)
        files[-1].append(section)
    if not files[0]:
        cause = "it is not a LAS file: it has no ~Version, ~Well or ~Curve section"
        raise InputError(path, cause, "Copy or export it again. If it is a table, name it .csv.")
    return [log for sections in files for log in _logs(sections, path)]


def _logs(sections: list[LasSection], path: Path) -> list[RawLog]:
    header = _header(sections)
    blocks = [at for at, section in enumerate(sections) if section.kind == "data"]
    if not blocks:
        cause = "it has no data section (~A): it is only a header, or it was cut short"
        raise InputError(path, cause, "Copy or export it again, with its data.")
    wanted = [at for at in blocks if sections[at].name.startswith(("a", "log", "dept"))]
    wanted = wanted or [at for at in blocks if not sections[at].name.startswith(_NOT_LOG_DATA)]
    filled = [at for at in wanted if re.search(r"^[ \t]*[^#\s]", sections[at].body, re.MULTILINE)]
    if not filled:
        raise InputError(path, "it has no rows of log data", "Copy or export it again, with its data.")
    if len(filled) > 1:
        # STRT and STOP then span all the sections, and say nothing of each.
        header |= {
            name: replace(header[name], value="") for name in ("STRT", "STOP", "STEP") if name in header
        }
    logs = [_log(sections, at, header, path) for at in filled]
    if len(logs) > 1:
        logs = [replace(log, part=f"data section {number}") for number, log in enumerate(logs, 1)]
    if others := [f"~{sections[at].name}" for at in blocks if at not in wanted]:
        message = f"It also holds data that are not logs: {', '.join(others)}."
        logs[0].findings.append(
            Finding(
                "info",
                message,
                "To use its tops, tests, water analyses, core or survey, name it for those under [inputs].",
            )
        )
    return logs


def _log(sections: list[LasSection], at: int, header: dict[str, HeaderItem], path: Path) -> RawLog:
    section = sections[at]
    definitions = _definitions(sections, at, path)
    block = DataBlock(
        path=path,
        text=section.body,
        first_line=section.first_line,
        names=[name for name, _ in definitions],
        title_names=_title_names(section),
        wrapped=_word(header, "WRAP").startswith("Y"),
        delimiter=_DELIMITERS.get(_word(header, "DLM")),
    )
    columns, findings = read_block(block)
    curves = [
        RawCurve(
            definitions[index][0],
            _curve_unit(definitions[index][1]),
            values,
            definitions[index][1].description,
        )
        for index, values in columns.items()
    ]
    return RawLog(curves, header, findings=findings)


def _word(header: dict[str, HeaderItem], name: str) -> str:
    return header[name].value.upper() if name in header else ""


def _title_names(section: LasSection) -> list[str]:
    """Many files repeat the mnemonics on the ~A line."""
    return section.title.split()[1:] if section.name.startswith("a") else []


def _definitions(sections: list[LasSection], at: int, path: Path) -> Definitions:
    """From the section that the data's title points to, else the nearest above, else the title itself."""
    data = sections[at]
    pointed = data.title.partition("|")[2].strip().lower() or data.name.replace("_data", "_definition")
    nearest_first = [s for s in [*sections[:at][::-1], *sections[at:]] if s.kind == "definition"]
    of_logs = [s for s in nearest_first if s.name.startswith(("curve", "log"))]
    for section in [s for s in nearest_first if s.name == pointed] or of_logs or nearest_first:
        if lines := [line for line in section.lines() if not _is_decoration(line)]:
            check_limits(path, curves=len(lines))
            return [header_item(line, "Curves") for line in lines]
    if len(names := _title_names(data)) > 1:
        check_limits(path, curves=len(names))
        return [(name, HeaderItem("")) for name in names]
    raise InputError(
        path, "it names no curves: there is no ~Curve section", "Export it again, with its header."
    )


def _is_decoration(line: str) -> bool:
    """A ruler or a row of column names, which some files leave without its "#"."""
    return not line.strip("-=_* \t") or (len(line.split()) > 2 and not re.search(r"[.:]", line))


def _curve_unit(item: HeaderItem) -> str:
    """Some files put a space in the unit (`0.1 in`, `deg F`) or before it."""
    joined = f"{item.unit} {item.value}".strip()
    return joined if units.is_unit(joined) else item.unit


def _header(sections: list[LasSection]) -> dict[str, HeaderItem]:
    """~Version, ~Well and ~Parameter as one mapping. The first value given for a mnemonic counts."""
    header: dict[str, HeaderItem] = {}
    # The parameters of a core or a test have their own depths, dates and elevations.
    with_data = {section.subject for section in sections if section.kind == "data"}
    of_logs = [
        s
        for s in sections
        if not s.subject or ("" not in with_data and not s.subject.startswith(_NOT_LOG_DATA))
    ]
    for kind in ("version", "well", "parameter"):
        old_layout = kind == "well" and (header_number(_word(header, "VERS")) or 2) < 2
        for line in (line for section in of_logs if section.kind == kind for line in section.lines()):
            name, item = header_item(line, kind.title())
            name = name.upper()
            if name in _WITHOUT_UNIT and item.unit and not (item.value and units.is_blank(item.unit)):
                item = HeaderItem(f"{item.unit} {item.value}".strip(), "", item.description)
            if kind == "well" and name not in _INDEX_ITEMS:
                item = _value_first(item, old_layout)
            if name not in header or not header[name].value:
                header[name] = item
    return header | _elevation_in_remarks(sections)


def _elevation_in_remarks(sections: list[LasSection]) -> dict[str, HeaderItem]:
    """Last among the header's items, so that it counts only where no other gives an elevation."""
    for section in (section for section in sections if section.kind != "data" and not section.subject):
        for line in section.body.split("\n"):
            is_remark = section.kind == "other" or line.lstrip().startswith("#")
            if is_remark and (found := _REMARKED_ELEVATION.search(line[:1000])):
                return {"REMARK": HeaderItem(found[1], found[2], "Elevation of the depth reference")}
    return {}


def _value_first(item: HeaderItem, old_layout: bool) -> HeaderItem:
    """LAS 1.2 has the value after the colon. Files of either version are found in the other's layout."""
    label, _, value = f"{item.value}:{item.description}".partition(":")
    if _LABEL.fullmatch(label.strip()) and not _LABEL.fullmatch(value.strip()):
        return HeaderItem(value.strip(), item.unit, label.strip())
    if old_layout and item.description and header_number(item.value) is None:
        return (
            item
            if _LABEL.fullmatch(item.description)
            else HeaderItem(value.strip(), item.unit, label.strip())
        )
    return item
