"""The rows of the overrides table that bear on one logging run, checked and sorted into its zones."""

from collections.abc import Mapping, Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np

from wellsat.engine.stage import WellInputs
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.fluids.column import CLASSES, OIL, TIGHT, UNKNOWN, Column
from wellsat.petrolib.fluids.contacts import Pick
from wellsat.petrolib.fluids.overrides import LayerOverride, Overrides

_CODES = {name: code for code, name in enumerate(CLASSES)} | {"gas": OIL, "tight": TIGHT, "unknown": UNKNOWN}
_IS_GAS = {"gas": True, "oil": False}


def zone_overrides(
    inputs: WellInputs, columns: Mapping[str, Column]
) -> tuple[dict[str, Overrides], list[Finding]]:
    rows, findings = [], []
    logged = inputs.logging_run.logged
    for row in (SimpleNamespace(**cells) for cells in inputs.rows("overrides")):
        if logged.startswith(row.logged) or (logged and row.logged.startswith(logged)):
            rows.append(row)
        else:
            message = f"An override is dated {row.logged}, and this log is {logged or 'undated'}"
            action = "Not applied to this log. If it was meant for it, correct the date or leave it empty."
            findings.append(Finding("warning", message, action, "fluid", row.file))
    by_zone: dict[str, list[Any]] = {name: [] for name in columns}
    for row in rows:
        for name in _zones_of(row, columns):
            by_zone[name].append(row)
        action = "Applied, and marked as an override in layers.csv and contacts.csv."
        message = "An interpreter's override" + (f": {row.note}" if row.note else "")
        depths = [md for md in (row.top_md, row.base_md, row.odt_md, row.wut_md) if np.isfinite(md)]
        top, base = min(depths, default=None), max(depths, default=None)
        findings.append(Finding("info", message, action, "fluid", row.file, top_md=top, base_md=base))
    return {name: _overrides(found, name, columns[name]) for name, found in by_zone.items()}, findings


def _zones_of(row: Any, columns: Mapping[str, Column]) -> list[str]:
    """Those that the row names or reaches. At a boundary, an ODT is the upper zone's, a WUT the lower's."""
    names = [name for name in columns if row.zone.casefold() in ("", name.casefold())]
    if not names:
        raise InputError(
            row.file,
            f'{row.well} has an override for zone "{row.zone}", which its log does not reach',
            f"Name one of its zones ({', '.join(columns) or 'it has none'}), or remove the row.",
        )
    picks = [md for md in (row.odt_md, row.wut_md) if np.isfinite(md)]
    reached = [name for name in names if all(_holds(columns[name], md) for md in picks)]
    if row.fluid:
        layer = LayerOverride(row.top_md, row.base_md, OIL)
        reached = [name for name in reached if (layer.cells(columns[name]) & ~columns[name].outside).any()]
    if not reached:
        raise InputError(
            row.file,
            f"{row.well} has an override that is not within the logged part of {row.zone or 'one zone'}",
            "Give measured depths in the field's depth unit, with a row for each zone.",
        )
    if picks:
        return reached[:1] if np.isfinite(row.odt_md) else reached[-1:]
    if not row.fluid and len(reached) > 1:
        raise InputError(
            row.file, f"{row.well} has an override of a pick's kind, but no zone", "Name the zone."
        )
    return reached


def _holds(column: Column, md: float) -> bool:
    """Within a sample of the zone, since its ends fall between samples."""
    inside = ~column.outside
    slack = column.length[column.rows >= 0].max()
    return bool(((column.md[:-1] - slack <= md) & (md <= column.md[1:] + slack) & inside).any())


def _overrides(rows: Sequence[Any], zone: str, column: Column) -> Overrides:
    odt, wut = _pick(rows, "odt", zone), _pick(rows, "wut", zone)
    if np.interp(wut.md, column.md, column.tvdss) < np.interp(odt.md, column.md, column.tvdss):
        raise InputError(
            rows[0].file,
            f"{rows[0].well} has an override that puts the WUT above the ODT in {zone}",
            "Swap them. For water above oil, override that interval's fluid instead.",
        )
    layers = [
        LayerOverride(row.top_md, row.base_md, _CODES[row.fluid], row.note, _IS_GAS.get(row.fluid))
        for row in rows
        if row.fluid
    ]
    notes = dict.fromkeys(row.note for row in rows if row.note)
    return Overrides(layers, odt, wut, "; ".join(notes))


def _pick(rows: Sequence[Any], pick: str, zone: str) -> Pick:
    depths = {md for row in rows if np.isfinite(md := getattr(row, f"{pick}_md"))}
    kinds = {kind for row in rows if (kind := getattr(row, f"{pick}_kind"))}
    if len(depths) > 1 or len(kinds) > 1:
        raise InputError(
            rows[0].file,
            f"{rows[0].well} has overrides that disagree on the {pick.upper()} in {zone}",
            "Keep one. If they are for different logs of the well, give each its date in the logged column.",
        )
    return Pick(md=next(iter(depths), np.nan), kind=next(iter(kinds), ""))
