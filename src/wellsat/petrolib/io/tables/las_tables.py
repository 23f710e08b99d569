"""The tables inside a LAS 3.0 file: tops, tests, water analyses, core and the survey."""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.cell_values import is_null_word
from wellsat.petrolib.io.las_sections import (
    HeaderItem,
    LasSection,
    header_item,
    looks_like_las,
    split_sections,
)
from wellsat.petrolib.io.tables.rows import check_shape
from wellsat.petrolib.io.tables.sheet import Sheet
from wellsat.petrolib.io.text import read_text

# Kind of table: what its sections are called, and the standard's mnemonics under headers that we know.
_SUBJECTS = {
    "tops": (r"tops?|markers?|zones?", {"TOPN": "zone", "TOPT": "top", "TOPB": "base"}),
    "tests": (
        r"tests?|dst",
        {"DST": "test", "TSTN": "test", "DTOP": "top", "TSTT": "top", "DBOT": "base", "TSTB": "base"},
    ),
    "water": (
        r"(\w+_)?(brine|water)(_\w+)?",
        {"TOP": "top", "BASE": "base", "OHM": "rw", "DEG": "temperature"},
    ),
    "core": (
        r"(\w+_)?core",
        {"CORT": "top depth", "CORB": "base depth", "OIL": "so", "WTR": "sw", "SWTR": "sw"},
    ),
    "surveys": (r"inclinometry|survey|deviation", {}),
}
_CELLS = {
    "COMMA": re.compile(r'(?:^|,)\s*("[^"]*"|[^,]*)'),
    "TAB": re.compile(r'(?:^|\t) *("[^"]*"|[^\t]*)'),
    "SPACE": re.compile(r'("[^"]*"|\S+)'),
}
_PHASES = {"o": "oil", "oil": "oil", "w": "water", "water": "water", "wtr": "water", "g": "gas", "gas": "gas"}
_SHARE = re.compile(r"(\d+(?:\.\d+)?) ?% ?([a-z]+)")
# In a recovery, a liquid with less than this share of the oil and water together is only a show.
_TRACE = 0.05
_SNIFFED_BYTES = 20_000


@dataclass(frozen=True)
class _Block:
    """One data section. `columns` go by upper-case mnemonic, and have "" for nulls."""

    section: LasSection
    definitions: dict[str, HeaderItem]
    parameters: dict[str, HeaderItem]
    rows: list[dict[str, str]]
    lines: list[int]


def is_las(path: Path) -> bool:
    with path.open("rb") as file:
        return looks_like_las(file.read(_SNIFFED_BYTES))


def kinds_in(path: Path) -> list[str]:
    """The kinds of table that a LAS file has rows of; none for any other file."""
    if not is_las(path):
        return []
    sections = list(split_sections(read_text(path)[0], path))
    return [kind for kind in _SUBJECTS if _data_sections(sections, kind)]


def las_sheet(path: Path, kind: str) -> Sheet:
    """The file's sections of one kind as a single table, with the well in each row."""
    text, findings = read_text(path)
    sections = list(split_sections(text, path))
    if not (found := _data_sections(sections, kind)):
        cause = f"this LAS file has no section that holds a {kind} table"
        raise InputError(path, cause, f"Name it under `logs` only, and give the {kind} in another file.")
    header = _items([section for section in sections if section.kind in ("version", "well")])
    if sum(section.kind == "well" for section in sections) > 1:
        raise InputError(path, f"it holds several wells, so whose {kind} these are is unclear", "Split it.")
    blocks = [_block(section, sections, header, path) for section in found]
    well, uwi = (_text_of(header, names) for names in (("WELL", "UWI", "API"), ("UWI", "API")))
    depth_unit = header["STRT"].unit if "STRT" in header else ""
    rows: list[dict[str, str]] = []
    lines: list[int] = []
    for block in blocks:
        _check_reference(block, path)
        if kind == "tests" and {"STRT", "STOP"} <= block.parameters.keys():
            rows.append(_single_test(block, depth_unit, findings))
            lines.append(block.section.first_line)
        else:
            rows += [_row(row, block, kind, depth_unit) for row in block.rows]
            lines += block.lines
    headers = list(dict.fromkeys(name for row in rows for name in row))
    check_shape(path, len(rows), len(headers))
    labels = {"well": well, "uwi": uwi} if uwi else {"well": well}
    columns = [[text] * len(rows) for text in labels.values()]
    columns += [[row.get(name, "") for row in rows] for name in headers]
    return Sheet(
        path=path,
        name="",
        titles=[],
        headers=[*labels, *headers],
        unit_row=[""] * len(columns),
        lines=np.array(lines, dtype=np.int64),
        too_long=np.zeros(len(rows), bool),
        too_short=np.zeros(len(rows), bool),
        cells=[pa.array(column, pa.string()) for column in columns],
        notes={},
        findings=findings,
        decimal=None,
        from_workbook=False,
    )


def _text_of(header: dict[str, HeaderItem], names: tuple[str, ...]) -> str:
    values = (header[name].value for name in names if name in header)
    return next((value for value in values if not is_null_word(value)), "")


def _data_sections(sections: list[LasSection], kind: str) -> list[LasSection]:
    pattern = _SUBJECTS[kind][0] if kind in _SUBJECTS else "(?!)"
    return [s for s in sections if s.kind == "data" and re.fullmatch(pattern, s.subject) and s.lines()]


def _items(sections: list[LasSection], name: str = "Parameter") -> dict[str, HeaderItem]:
    items: dict[str, HeaderItem] = {}
    for line in (line for section in sections for line in section.lines()):
        mnemonic, item = header_item(line, name)
        items.setdefault(mnemonic.upper(), item)
    return items


def _block(
    section: LasSection, sections: list[LasSection], header: dict[str, HeaderItem], path: Path
) -> _Block:
    def named(name: str) -> list[LasSection]:
        """The nearest above, else the first below."""
        found = [each for each in sections if each.name == name]
        return [each for each in found if each.first_line < section.first_line][-1:] or found[:1]

    pointed = section.title.partition("|")[2].strip().lower() or section.name.replace("_data", "_definition")
    listed = [header_item(line, "Curves") for each in named(pointed) for line in each.lines()]
    if not listed:
        raise InputError(path, f"~{section.name} has no ~{pointed} to name its columns", "Export it again.")
    check_shape(path, section.body.count("\n"), len(listed))
    names = [mnemonic.upper() for mnemonic, _ in listed]
    null = header["NULL"].value if "NULL" in header else "-999.25"
    pattern = _CELLS.get(header["DLM"].value.upper() if "DLM" in header else "", _CELLS["SPACE"])
    rows, lines = [], []
    for number, line in enumerate(section.body.split("\n"), section.first_line):
        if not line.strip(" \t,") or line.lstrip().startswith("#"):
            continue
        cells = [cell.strip().strip('"').strip() for cell in pattern.findall(line)]
        if len(cells) < len(names) or any(cells[len(names) :]):
            cause = f"line {number} has {len(cells)} values where ~{pointed} names {len(names)}"
            raise InputError(path, cause, "Mend that line. Put quotes around text that holds the delimiter.")
        rows.append(
            {name: "" if _same_number(cell, null) else cell for name, cell in zip(names, cells, strict=False)}
        )
        lines.append(number)
    parameters = _items(named(section.name.replace("_data", "_parameter")))
    return _Block(
        section, dict(zip(names, (item for _, item in listed), strict=True)), parameters, rows, lines
    )


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return np.nan


def _same_number(cell: str, other: str) -> bool:
    return _number(cell) == _number(other)


def _check_reference(block: _Block, path: Path) -> None:
    reference = block.parameters.get("TOPDR", HeaderItem("")).value
    if re.search(r"tvd|sub.?sea|^ss$|msl|sea level", reference, re.IGNORECASE):
        cause = f"its tops are given as {reference}, and not as measured depths"
        raise InputError(path, cause, "Export them as measured depths, or give them in a table of their own.")


def _row(cells: dict[str, str], block: _Block, kind: str, depth_unit: str) -> dict[str, str]:
    known = _SUBJECTS[kind][1]
    if kind == "tops" and "TOPB" in cells and _number(cells["TOPB"]) in (0, _number(cells.get("TOPT", ""))):
        cells = cells | {"TOPB": ""}
    row = {}
    for name, cell in cells.items():
        item = block.definitions[name]
        header = known.get(name, name)
        is_depth = header.split()[0] in ("top", "base", "MD", "TVD")
        unit = (
            f"{item.unit} {item.value}" if item.unit.upper() == "DEG" else item.unit or depth_unit * is_depth
        )
        # Of the many words that classify a top, none is its name.
        if kind != "tops" or name in known or not known.keys() <= cells.keys() | {"TOPB"}:
            row[f"{header} ({unit.strip()})" if unit else header] = cell
    if kind == "tests" and not cells.keys() & {"FLUID", "RESULT"}:
        texts = [cell for name, cell in cells.items() if re.search("DES|REC", name)]
        row["fluid"] = _recovered([(text, 1.0) for text in texts], any_gas=False)
    return row


def _single_test(block: _Block, depth_unit: str, findings: list[Finding]) -> dict[str, str]:
    """The Kansas Geological Survey's layout: a test to a section, with what it recovered among its rows."""
    given = block.parameters
    name = given["ID"].value if "ID" in given else block.section.name
    top, base, gauge = (
        _number(given[key].value) if key in given else np.nan for key in ("STRT", "STOP", "DEPT")
    )
    unit = given["STRT"].unit or depth_unit
    if gauge < base < top:
        message = f"The top of {name}, {top:g} {unit}, lies below its base, {base:g} {unit}."
        findings.append(Finding("warning", message, f"Took the depth of its gauge, {gauge:g}, as the top."))
        top = gauge
    recoveries = [
        (row.get("_T_DESC", ""), _number(row.get("_T_VOL", "")), _number(row.get("_T_LEN", "")))
        for row in block.rows
        if row.get("_T_TYPE", "").lower().startswith("recov")
    ]
    by_volume = all(volume >= 0 for _, volume, _ in recoveries)
    amounts = [
        (text, volume if by_volume else np.nan_to_num(length, nan=1.0)) for text, volume, length in recoveries
    ]
    any_gas = any(_number(row.get("_T_RATE", "")) > 0 for row in block.rows)
    depths = {
        f"{end} ({unit})": "" if np.isnan(at) else f"{at}" for end, at in (("top", top), ("base", base))
    }
    return {"test": name, **depths, "fluid": _recovered(amounts, any_gas)}


def _recovered(amounts: list[tuple[str, float]], any_gas: bool) -> str:
    """The fluid of a drill-stem test, from descriptions such as "MCW 40%m 60%w" or "gas cut oil"."""
    totals: dict[str, float] = defaultdict(float)
    for text, amount in amounts:
        for phase, share in _shares(text.lower()).items():
            totals[phase] += share * amount
    liquid = totals["oil"] + totals["water"]
    if not liquid:
        return "gas" if any_gas or totals["gas"] else "unknown"
    found = [phase for phase in ("oil", "water") if totals[phase] >= _TRACE * liquid]
    return " and ".join(found + ["gas"] * any_gas)


def _shares(text: str) -> dict[str, float]:
    if stated := _SHARE.findall(text):
        return {_PHASES[word]: float(share) / 100 for share, word in stated if word in _PHASES}
    # What a fluid is cut with, or has a show of, is not what flowed.
    text = re.sub(
        r"\w+[- ](cut|specked|spotted)|\b(no|trace|shows?|specks?|scum)( of)? \w+|(oil|gas) shows?", "", text
    )
    words = re.findall(r"\b(oil|water|wtr|gas)\b", text) or re.findall(
        r"\b[a-z]{0,4}c([ow])\b|\bs(w)\b", text
    )
    phases = {_PHASES["".join(word)] for word in words}
    return {phase: 1 / len(phases) for phase in phases}
