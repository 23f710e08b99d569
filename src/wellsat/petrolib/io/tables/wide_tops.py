"""Tops kept as one row for each well and one column for each pick."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.tables import vocabulary as v
from wellsat.petrolib.io.tables.columns import is_header_of
from wellsat.petrolib.io.tables.sheet import Sheet

_NOT_PICKS = (v.WELL, v.UWI, v.KB, v.WATER_DEPTH, v.X, v.Y, v.LOGGED, v.REGION, v.NOTE)


def as_picks(sheet: Sheet) -> Sheet:
    """The sheet with a row for each pick; or as it is, unless it is clearly of this shape."""
    headers = sheet.headers
    wells = [i for i, header in enumerate(headers) if is_header_of(header, [v.WELL, v.UWI])]
    picks = [i for i, header in enumerate(headers) if header and not is_header_of(header, _NOT_PICKS)]
    if not wells or len(picks) < 2 or any(is_header_of(h, [v.ZONE, v.PICK, v.BASE, v.TVD]) for h in headers):
        return sheet
    names, units = list(zip(*map(sheet.text, wells), strict=True)), {sheet.units[i] for i in picks} - {""}
    if len(set(names)) < len(names) or len(units) > 1 or not all(_has_numbers(sheet, i) for i in picks):
        return sheet
    zones = [sheet.names[i] for i in picks]
    message = f"Each of these columns is taken as a pick in measured depth: {', '.join(zones)}."
    action = "If one is something else, delete it."
    return replace(
        sheet,
        headers=[*(headers[i] for i in wells), "zone", "md"],
        unit_row=[*[""] * len(wells), "", "".join(units)],
        lines=np.tile(sheet.lines, len(picks)),
        too_long=np.tile(sheet.too_long, len(picks)),
        too_short=np.tile(sheet.too_short, len(picks)),
        cells=[
            *(pa.concat_arrays([sheet.cells[i]] * len(picks)) for i in wells),
            pa.array(np.repeat(zones, len(sheet)), pa.string()),
            pa.concat_arrays([sheet.cells[i] for i in picks]),
        ],
        findings=[*sheet.findings, Finding("warning", message, action)],
    )


def _has_numbers(sheet: Sheet, column: int) -> bool:
    return bool(np.isfinite(sheet.numbers(column).values).any())
