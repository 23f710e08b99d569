"""The sections of a LAS file and its header lines, for the readers of logs and of tables alike."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from wellsat.petrolib.errors import InputError

MAX_SECTIONS = 10_000

_BY_LETTER = {"v": "version", "w": "well", "c": "definition", "p": "parameter", "a": "data"}
_LAS3_KIND = re.compile(r"_(definition|parameter|data)(?![a-z])")
# The standard divides a line at its last colon, but descriptions hold more colons than values do.
_DESCRIBED = re.compile(r"([^:]*\.(?:(?:[^:]|(?<=\d):(?=\d))*\s|\S*\s+[-+]?[\d.,]+(?!:\d)):)(.*)")
# A well's name may hold a colon, so there the description has to look like one.
_DESCRIBED_WELL = re.compile(
    r"([^:]*\.\s*[^:\s][^:]*:)((?:[^:]*(?:well|name|bore)[^:]*|[^:]*[a-z)]):.*)", re.IGNORECASE
)


@dataclass(frozen=True)
class HeaderItem:
    value: str
    unit: str = ""
    description: str = ""


@dataclass(frozen=True)
class LasSection:
    title: str
    body: str
    first_line: int

    @property
    def name(self) -> str:
        return re.split(r"[\s|]", self.title.lower(), maxsplit=1)[0]

    @property
    def kind(self) -> str:
        # Before LAS 3.0 only the first letter counts, and the rest is free: ~Well_Data is the ~Well section.
        if self.name.startswith(("well_", "version_", "curve_", "param", "other")) and "|" not in self.title:
            return _BY_LETTER.get(self.name[0], "other")
        if found := _LAS3_KIND.search(self.name):
            return found.group(1)
        if self.name in ("dept", "depth"):  # The column names, without the A before them.
            return "data"
        return _BY_LETTER.get(self.name[:1], "other")

    @property
    def subject(self) -> str:
        """What a LAS 3.0 section is about, such as "core" or "tops"; "" for the logs and the file itself."""
        found = _LAS3_KIND.search(self.name)
        subject = self.name[: found.start()] if found else ""
        return "" if subject in ("log", "well", "version", "curve", "parameter", "ascii") else subject

    def lines(self) -> list[str]:
        stripped = (line.strip() for line in self.body.split("\n"))
        return [line for line in stripped if line and not line.startswith("#")]


def looks_like_las(start: bytes) -> bool:
    """Whether a line opens a section, in any encoding: UTF-16 only adds zero bytes to these letters."""
    return re.search(rb"(?i)(^|[\r\n])[ \t\xbb-\xff]*~[VWC]", start.replace(b"\0", b"")) is not None


def split_sections(text: str, path: Path) -> Iterator[LasSection]:
    starts = []
    at = text.find("~")
    while at >= 0:
        if not text[text.rfind("\n", 0, at) + 1 : at].strip(" \t\ufeff"):
            starts.append(at)
        line_end = text.find("\n", at)
        at = text.find("~", line_end) if line_end >= 0 else -1
    if len(starts) > MAX_SECTIONS:
        cause = f"it has more sections than the limit of {MAX_SECTIONS:,}"
        raise InputError(path, cause, "Export fewer wells to each file.")
    line, counted = 1, 0
    for start, stop in zip(starts, [*starts[1:], len(text)], strict=False):
        line, counted = line + text.count("\n", counted, start), start
        title, _, body = text[start + 1 : stop].partition("\n")
        yield LasSection(title.strip(), body, line + 1)


def header_item(line: str, section_name: str) -> tuple[str, HeaderItem]:
    """Values stay text, which keeps the leading zeros of a name."""
    from lasio.reader import read_header_line

    line = line[:1000]
    if section_name == "Curves" and re.match(r"\.[^.]*(:|$)", line):
        line = "UNKNOWN" + line
    is_name = re.match(r"WELL\b", line, re.IGNORECASE) and section_name != "Curves"
    described = (_DESCRIBED_WELL if is_name else _DESCRIBED).fullmatch(line)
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
