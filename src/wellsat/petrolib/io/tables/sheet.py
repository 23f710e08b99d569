"""A table as a grid: its titles, header, units and cells, whatever file it came in."""

import re
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from wellsat.petrolib.arrays import Mask
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.cell_values import SPREADSHEET_ERROR
from wellsat.petrolib.io.tables.delimited import text_rows
from wellsat.petrolib.io.tables.header import Header, Knows, find_header, split_unit
from wellsat.petrolib.io.tables.numbers import AmbiguousNumber, Decimal, Marks, Numbers, parse_numbers
from wellsat.petrolib.io.tables.rows import EXACT, MAX_TITLE_LINES, NUMBER_LIKE, Rows, clean, is_filler
from wellsat.petrolib.io.tables.titles import stated_well
from wellsat.petrolib.io.tables.workbook import is_workbook, workbook_rows
from wellsat.petrolib.io.text import check_size, read_text

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".dev", ".prn", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")

_SUMMARY = re.compile(
    r"((grand |sub-?)?totals?|sum|(arith\w*\.? |geo\w*\.? |harm\w*\.? )?(average|avg|mean)|median|count"
    r"|min(imum)?|max(imum)?|st(an)?d(ard)?\.? ?dev(iation)?)\.?:?",
    re.IGNORECASE,
)
_NOTE = re.compile(r"[#*(].*|.*:.*|(\S+ ){3,}\S+|(end|page|notes?)\b.*|\d+ (rows|records)\b.*", re.IGNORECASE)


@dataclass(frozen=True)
class Sheet:
    """`too_long` marks rows whose cells cannot be put under the headers; `too_short`, rows cut short."""

    path: Path
    name: str
    titles: list[str]
    headers: list[str]
    unit_row: list[str]
    lines: NDArray[np.int64]
    too_long: Mask
    too_short: Mask
    cells: list[pa.Array] = field(repr=False)
    notes: dict[int, str]
    findings: list[Finding]
    decimal: Decimal | None
    from_workbook: bool

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def names(self) -> list[str]:
        return [split_unit(header)[0] for header in self.headers]

    @property
    def units(self) -> list[str]:
        return [unit or split_unit(text)[1] for text, unit in zip(self.headers, self.unit_row, strict=True)]

    def place(self, row: int) -> str:
        """Where a row is, for a message."""
        return f"row {self.lines[row]} of sheet {self.name!r}" if self.name else f"line {self.lines[row]}"

    def text(self, column: int) -> list[str]:
        return [clean(cell) for cell in self.cells[column].to_pylist()]

    def numbers(self, column: int) -> Numbers:
        cells = (
            pc.replace_substring(self.cells[column], EXACT, "0") if self.from_workbook else self.cells[column]
        )
        try:
            return parse_numbers(cells, self._marks, self.decimal, self.from_workbook)
        except AmbiguousNumber as doubt:
            cause = (
                f"{doubt.text!r} in column {self.headers[column]!r}, {self.place(doubt.row)}, could have a "
                "decimal mark or a mark between thousands"
            )
            remedy = 'Set decimal = "," or decimal = "." for this file, or save it without thousands marks.'
            raise InputError(self.path, cause, remedy) from None

    def refuse_points_between_thousands(self, column: int) -> None:
        """Depths such as 1.859 and 2.040, with no other use of the point, are hardly a few metres."""
        cells = self.cells[column]
        pointed = cells.filter(pc.match_substring(cells, "."))
        if self.decimal or not len(pointed) or (self._marks and "," in self._marks.decimal):
            return
        if pc.all(pc.match_substring_regex(pointed, r"^[1-9]\d?\.\d{3}$")).as_py():
            cause = f"{pointed[0].as_py()!r} in column {self.headers[column]!r}"
            cause += " could have a mark between thousands"
            raise InputError(
                self.path, cause, 'Set decimal = "," for this file if it has, or else decimal = ".".'
            )

    def stated_wells(self) -> list[str]:
        """For each row, the well that the nearest title above it names."""
        named = {0: stated_well(self.titles)}
        named |= {line: well for line, note in self.notes.items() if (well := stated_well([note]))}
        wells = list(named.values())
        return [wells[i - 1] for i in np.searchsorted(list(named), self.lines)]

    @cached_property
    def _marks(self) -> Marks | None:
        if not any(pc.any(pc.match_substring(column, ",")).as_py() for column in self.cells):
            return None
        return Marks.seen_in(pa.concat_arrays(self.cells), self.from_workbook)


def read_sheets(
    path: Path, knows: Knows, *, sheet: str | None = None, decimal: Decimal | None = None
) -> list[Sheet]:
    """The tables of a text file or workbook, as cells of text below their headers.

    Parameters
    ----------
    path : Path
    knows : callable
        Says whether a text is the header of a wanted column. The row with most of them is the header.
    sheet : str, optional
        The sheet of a workbook. By default, every visible one.
    decimal : {".", ","}, optional
        The decimal mark, where the file does not show it.

    Returns
    -------
    list of Sheet

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "a.csv").write_text("Core report\\nDepth;Phi\\n1000;0,2")
    ...     read_sheets(Path(folder, "a.csv"), lambda header: header == "Depth")[0].headers
    ['Depth', 'Phi']
    """
    check_size(path)
    knows = cache(knows)
    findings: list[Finding] = []
    if is_workbook(path):
        grids = workbook_rows(path, sheet)
    else:
        text, findings = read_text(path)
        if re.match(r"\s*<(!doctype|html|\?xml|table)", text[:200], re.IGNORECASE):
            remedy = "Open it in a spreadsheet program and save it as .xlsx or CSV."
            raise InputError(path, "this is a web page or XML, not a table", remedy)
        grids = [text_rows(text, path, knows)]
    headed = [(rows, header) for rows in grids if (header := find_header(rows.head, knows))]
    if not headed:
        cause = f"there is no row of column names in the first {MAX_TITLE_LINES} lines"
        raise InputError(path, cause, "Put the names of the columns above the data.")
    return [_sheet(path, rows, header, findings, decimal) for rows, header in headed]


def _sheet(path: Path, rows: Rows, header: Header, findings: list[Finding], decimal: Decimal | None) -> Sheet:
    head = rows.head
    body, lines, width = rows.cells[header.stop :], rows.lines[header.stop :], len(header.texts)
    counts = pc.list_value_length(body).to_numpy()
    starts = np.cumsum(counts) - counts
    flat = pc.utf8_trim_whitespace(body.flatten())
    filled = np.append(0, np.cumsum(pc.not_equal(flat, "").to_numpy(zero_copy_only=False)))

    notes, keep = {}, filled[starts + counts] > filled[starts]
    known_rows = {tuple(filter(None, row)) for row in head[header.start : header.stop]}
    for index in np.flatnonzero(keep & _may_not_be_data(flat, starts, counts, filled, known_rows)):
        row = [clean(cell) for cell in flat[starts[index] : starts[index] + counts[index]].to_pylist()]
        if is_filler(row) or tuple(filter(None, row)) in known_rows:
            keep[index] = False
        elif _is_note(row, width):
            keep[index] = False
            notes[int(lines[index])] = "  ".join(filter(None, row))
    counts, starts = counts[keep], starts[keep]
    too_long = filled[starts + counts] > filled[starts + np.minimum(counts, width)]
    too_short = counts < max((i + 1 for i, text in enumerate(header.texts) if text), default=0)
    padded = pa.concat_arrays([flat, pa.array([""], flat.type)])
    return Sheet(
        path=path,
        name=rows.sheet,
        titles=[_title(row) for row in rows.cells[: header.start].to_pylist() if not is_filler(row)],
        headers=header.texts,
        unit_row=header.units,
        lines=lines[keep],
        too_long=too_long | too_short if rows.spaced else too_long,
        too_short=np.zeros_like(too_short) if rows.spaced else too_short,
        cells=[padded.take(np.where(column < counts, starts + column, len(flat))) for column in range(width)],
        notes=notes,
        findings=list(findings),
        decimal=decimal,
        from_workbook=rows.from_workbook,
    )


def _may_not_be_data(
    flat: pa.Array, starts: np.ndarray, counts: np.ndarray, filled: np.ndarray, headers: set[tuple[str, ...]]
) -> Mask:
    """A quick sieve on each row's first cell, so that only a few rows of a long table are looked at whole."""
    if not len(flat):
        return np.zeros(len(starts), bool)
    first = flat.take(np.minimum(np.searchsorted(filled, filled[starts] + 1) - 1, len(flat) - 1))
    odd = pc.match_substring_regex(first, rf"(?i)^({_SUMMARY.pattern})$|^[#=_*~|`]|^-+$|^--|:|^well|\s\s|\n")
    repeated = pc.is_in(first, pa.array([row[0] for row in headers if row], flat.type))
    return pc.or_(odd, repeated).to_numpy(zero_copy_only=False) | (
        filled[starts + counts] - filled[starts] == 1
    )


def _is_note(row: list[str], width: int) -> bool:
    """A comment, a footnote, the title of the next block, or a row of totals."""
    first, *rest = filter(None, row)
    if _SUMMARY.fullmatch(first):
        return all(NUMBER_LIKE.fullmatch(cell) for cell in rest) and (bool(rest) or width > 1)
    if rest:
        is_comment = first.startswith("#") and not re.fullmatch(r"#\s?\d+\w?", first)
        return (is_comment and first != "#N/A" and not SPREADSHEET_ERROR.fullmatch(first)) or (
            first.endswith(":") and len(rest) < width - 1
        )
    is_title = width > 1 and bool(re.match(r"(?i)well(bore)? ", first) and stated_well([first]))
    return is_title or (bool(_NOTE.fullmatch(first)) and (width > 1 or first.startswith("#")))


def _title(row: list[str]) -> str:
    return "  ".join(cell.strip().removesuffix(EXACT).replace("\xa0", " ") for cell in row if cell.strip())
