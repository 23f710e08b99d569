"""LAS 1.2, 2.0 and 3.0: the sections of a file, and its header lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import units
from wellsat.petrolib.io.logs.las_data import DataBlock, read_block
from wellsat.petrolib.io.logs.model import HeaderItem, RawCurve, RawLog, check_limits
from wellsat.petrolib.io.logs.numbers import header_number

MAX_SECTIONS = 10_000

_INDEX_ITEMS = {"STRT", "STOP", "STEP", "NULL"}
# These have no unit, so whatever touches the point is the start of the value.
_WITHOUT_UNIT = {"VERS", "WRAP", "DLM", "NULL", "WELL", "WN", "UWI", "API", "DATE"}
_LABEL = re.compile(r"(well|well ?name|name|(log )?date|unique well id\w*|uwi|api( number)?)", re.IGNORECASE)
_LAS3_KIND = re.compile(r"_(definition|parameter|data)(?![a-z])")
_NOT_LOG_DATA = ("core", "tops", "test", "perforation", "inclinometry")
_DELIMITERS = {"COMMA": ",", "TAB": "\t"}

Definitions = list[tuple[str, HeaderItem]]


@dataclass(frozen=True)
class Section:
    title: str
    body: str
    first_line: int

    @property
    def name(self) -> str:
        return re.split(r"[\s|]", self.title.lower(), maxsplit=1)[0]

    @property
    def kind(self) -> str:
        if found := _LAS3_KIND.search(self.name):
            return found.group(1)
        if self.name in ("dept", "depth"):  # The column names, without the A before them.
            return "data"
        kinds = {"v": "version", "w": "well", "c": "definition", "p": "parameter", "a": "data"}
        return kinds.get(self.name[:1], "other")

    def lines(self) -> list[str]:
        stripped = (line.strip() for line in self.body.split("\n"))
        return [line for line in stripped if line and not line.startswith("#")]


def looks_like_las(start: bytes) -> bool:
    """Whether a line opens a section, in any encoding: UTF-16 only adds zero bytes to these letters."""
    return re.search(rb"(?i)(^|[\r\n])[ \t\xbb-\xff]*~[VWC]", start.replace(b"\0", b"")) is not None


def read_las(text: str, path: Path) -> list[RawLog]:
    """One log for each section of log data, in each of the LAS files that `text` may hold end to end."""
    files: list[list[Section]] = [[]]
    kinds: set[str] = set()
    for count, section in enumerate(_sections(text), 1):
        if count > MAX_SECTIONS:
            cause = f"it has more sections than the limit of {MAX_SECTIONS:,}"
            raise InputError(path, cause, "Export fewer wells to each file.")
        if section.kind in ("version", "well") and {section.kind, "data"} <= kinds:
            files.append([])
            kinds.clear()
        kinds.add(section.kind)
        files[-1].append(section)
    if not files[0]:
        cause = "it is not a LAS file: it has no ~Version, ~Well or ~Curve section"
        raise InputError(path, cause, "Copy or export it again. If it is a table, name it .csv.")
    return [log for sections in files for log in _logs(sections, path)]


def _sections(text: str) -> Iterator[Section]:
    starts = []
    at = text.find("~")
    while at >= 0:
        if not text[text.rfind("\n", 0, at) + 1 : at].strip(" \t\ufeff"):
            starts.append(at)
        line_end = text.find("\n", at)
        at = text.find("~", line_end) if line_end >= 0 else -1
    line, counted = 1, 0
    for start, stop in zip(starts, [*starts[1:], len(text)], strict=False):
        line, counted = line + text.count("\n", counted, start), start
        title, _, body = text[start + 1 : stop].partition("\n")
        yield Section(title.strip(), body, line + 1)


def _logs(sections: list[Section], path: Path) -> list[RawLog]:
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
        logs[0].findings.append(Finding("info", message, "Not read. Give core, tops and surveys as tables."))
    return logs


def _log(sections: list[Section], at: int, header: dict[str, HeaderItem], path: Path) -> RawLog:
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


def _title_names(section: Section) -> list[str]:
    """Many files repeat the mnemonics on the ~A line."""
    return section.title.split()[1:] if section.name.startswith("a") else []


def _definitions(sections: list[Section], at: int, path: Path) -> Definitions:
    """From the section that the data's title points to, else the nearest above, else the title itself."""
    data = sections[at]
    pointed = data.title.partition("|")[2].strip().lower() or data.name.replace("_data", "_definition")
    nearest_first = [s for s in [*sections[:at][::-1], *sections[at:]] if s.kind == "definition"]
    of_logs = [s for s in nearest_first if s.name.startswith(("curve", "log"))]
    for section in [s for s in nearest_first if s.name == pointed] or of_logs or nearest_first:
        if lines := [line for line in section.lines() if not _is_decoration(line)]:
            check_limits(path, curves=len(lines))
            return [_item(line, "Curves") for line in lines]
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


def _header(sections: list[Section]) -> dict[str, HeaderItem]:
    """~Version, ~Well and ~Parameter as one mapping. The first value given for a mnemonic counts."""
    header: dict[str, HeaderItem] = {}
    for kind in ("version", "well", "parameter"):
        old_layout = kind == "well" and (header_number(_word(header, "VERS")) or 2) < 2
        for line in (line for section in sections if section.kind == kind for line in section.lines()):
            name, item = _item(line, kind.title())
            name = name.upper()
            if name in _WITHOUT_UNIT and item.unit and not (item.value and units.is_blank(item.unit)):
                item = HeaderItem(f"{item.unit} {item.value}".strip(), "", item.description)
            if kind == "well" and name not in _INDEX_ITEMS:
                item = _value_first(item, old_layout)
            if name not in header or not header[name].value:
                header[name] = item
    return header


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


def _item(line: str, section_name: str) -> tuple[str, HeaderItem]:
    """Values stay text, which keeps the leading zeros of a name."""
    from lasio.reader import read_header_line

    line = line[:1000]
    if section_name == "Curves" and re.match(r"\.[^.]*(:|$)", line):
        line = "UNKNOWN" + line
    # The standard divides at the last colon, but descriptions hold more colons than values do.
    described = re.fullmatch(r"(?!WELL\b)([^:]*\.(?:[^:]|(?<=\d):(?=\d))*\s:)(.*)", line)
    try:
        parts = read_header_line(described.group(1) if described else line, section_name=section_name)
    except AttributeError:  # How lasio says that no pattern fits: the line has neither point nor colon.
        return line.split()[0], HeaderItem("")
    name, unit = parts["name"], parts["unit"]
    if name.endswith(".") and unit[:1].isdigit():
        name, unit = name[:-1].strip(), "." + unit
    return name, HeaderItem(
        parts["value"], unit.strip("[]()'"), described.group(2).strip() if described else parts["descr"]
    )
