"""Calibration from laboratory files, with no field."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from wellsat.petrolib.calibration import FitOptions, calibrate, gather_plugs
from wellsat.petrolib.calibration.choice import ALL_PLUGS
from wellsat.petrolib.calibration.summary import FORMAT_VERSION, describe
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.names import name_key
from wellsat.petrolib.io.tables import Table, detect_kind, read_sheets, read_table
from wellsat.petrolib.io.tables.kinds import LABORATORY_TABLES

_COLUMNS = (
    "It needs columns for porosity and the formation factor, or for plug, Sw and the resistivity index or Rt."
)


def calibrate_tables(
    paths: Sequence[Path], *, rw: float | None = None, temperature: float | None = None, fixed_a: float = 1.0
) -> tuple[dict[str, Any], list[Finding]]:
    """The contents of calibration.json, for all plugs and for each well, and what reading the files found."""
    frames: dict[str, list[pd.DataFrame]] = {kind: [] for kind in LABORATORY_TABLES}
    findings = []
    for path in {path.resolve(): path for path in paths}.values():
        for kind, read in _read(path):
            frames[kind].append(read.frame)
            findings += [replace(finding, file=str(path)) for finding in read.findings]
    spelt: dict[str, str] = {}
    tables = [pd.concat(parts, ignore_index=True) if parts else None for parts in frames.values()]
    for table in (table for table in tables if table is not None):
        table["well"] = [spelt.setdefault(name_key(well), well) for well in table["well"]]
    plugs = gather_plugs(*tables, rw=rw, temperature=temperature)
    wells = plugs.names("well")
    groups = {ALL_PLUGS: plugs} | {f"well {well}": plugs.of("well", well) for well in wells if len(wells) > 1}
    calibrations = {name: calibrate(group, FitOptions(fixed_a=fixed_a)) for name, group in groups.items()}
    described = [
        describe(name, calibration, calibration.best()) for name, calibration in calibrations.items()
    ]
    if not any(group["chosen"] for group in described):
        cause = " ".join([described[0]["why"], *(f"{note}." for note in plugs.notes)])
        raise InputError(", ".join(map(str, paths)), cause, "Add plugs, or mend the tables.")
    return {"format_version": FORMAT_VERSION, "groups": described}, findings


def _read(path: Path) -> list[tuple[str, Table]]:
    if not path.is_file():
        raise InputError(path, "there is no such file", "Name the laboratory tables themselves.")
    try:
        sheets = [sheet.name or None for sheet in read_sheets(path, lambda header: header.isalpha())]
        kinds = {sheet: kind for sheet in sheets if (kind := detect_kind(path, sheet)) in LABORATORY_TABLES}
        # Sheets of one kind are read together, for each may be named after its well.
        if len(set(kinds.values())) == 1:
            kinds = {None: next(iter(kinds.values()))}
        tables = [
            (kind, read_table(kind, path, depth_unit="m", sheet=sheet))
            for sheet, kind in kinds.items()
            if kind
        ]
    except OSError as error:
        raise InputError(path, f"it cannot be read ({error.strerror})", "Check its permissions.") from error
    if not tables:
        raise InputError(path, "it is no formation-factor or resistivity-index table", _COLUMNS)
    return tables
