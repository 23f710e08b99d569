"""From a file of any format to the logs of the wells in it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Literal

import numpy as np
import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError, SettingsError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io import text, units
from wellsat.petrolib.io.identifiers import identifier
from wellsat.petrolib.io.las_sections import looks_like_las
from wellsat.petrolib.io.logs import dlis, header, json_logs, las, tabular
from wellsat.petrolib.io.logs.acquisition import header_values
from wellsat.petrolib.io.logs.depth import read_depth
from wellsat.petrolib.io.logs.model import CurveSummary, NotALog, RawCurve, RawLog, ReadOptions, WellLog
from wellsat.petrolib.io.logs.numbers import header_number, without_nulls
from wellsat.petrolib.io.logs.ordering import Depth
from wellsat.petrolib.io.logs.roles import ROLES, alias_rank, setting_name
from wellsat.petrolib.io.logs.selection import Selection, select, with_unique_names
from wellsat.petrolib.io.logs.splicing import splice

LOG_SUFFIXES = (
    ".las", ".dlis", ".csv", ".tsv", ".txt", ".asc", ".xlsx", ".xlsm", ".xls", ".parquet",
    ".json", ".lis", ".lti",
)  # fmt: skip
_DEPTHS = f"MD DEPT DEPTH {ROLES['tvd'].aliases} {ROLES['tvdss'].aliases}"
_SNIFFED_BYTES = 20_000
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_logs(
    path: str | PathLike[str],
    *,
    choices: Mapping[str, str | Sequence[str]] | None = None,
    units: Mapping[str, str] | None = None,
    nulls: Sequence[float] = (),
    depth_unit: str | None = None,
    default_depth_unit: str | None = None,
    sheet: str | None = None,
    decimal: Literal[".", ","] | None = None,
) -> list[WellLog]:
    """One log for each well and logging date in a file, in the units used inside.

    Parameters
    ----------
    path : path-like
        A LAS, DLIS, LIS, JSON, CSV, Excel or Parquet file. The content decides, not the name.
    choices : mapping, optional
        The mnemonic, or several to try in turn, for a curve type, the "depth", or a table's "well" column.
    units : mapping, optional
        A curve's true unit, by mnemonic, in place of the file's label.
    nulls : sequence of float, optional
        Further values that mean "missing".
    depth_unit : {"m", "ft"}, optional
        The unit of depth of a file that states none.
    default_depth_unit : {"m", "ft"}, optional
        The same, but taken with a warning. By default, metres.
    sheet : str, optional
        The sheet of a workbook. By default, all that hold logs.
    decimal : {".", ","}, optional
        The decimal mark of a table, where the file does not show it.

    Returns
    -------
    list of WellLog

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = Path(folder, "a.csv").write_text("Depth (ft),NPHI (%)\\n1000,20\\n1001,25\\n")
    ...     read_logs(Path(folder, "a.csv"))[0].curves.to_dict("list")
    {'md': [304.8, 305.1048], 'nphi': [0.2, 0.25]}
    """
    path = Path(path)
    options = ReadOptions(
        _by_role(choices or {}, path), units or {}, nulls, depth_unit, default_depth_unit, sheet, decimal
    )
    blocks, findings = _blocks(path, options)
    logs, refusals = [], []
    for own in _by_well(blocks):
        try:
            logs += [_from_file(log, findings, path) for log in _logs_of_a_well(own, options, path)]
        except InputError as refusal:
            refusals.append((own[0], refusal))
    if not logs:
        raise refusals[0][1]
    # One bad well does not cost the others. Its finding travels with the first of them.
    for raw, error in refusals:
        well = header.well_name(raw.header)
        severity: Severity = "error" if well else "warning"
        message = f"{well or raw.part} is left out: {error.cause}."
        logs[0].findings.append(Finding(severity, message, error.remedy, file=path.name, well=well))
    return logs


def _by_well(blocks: list[RawLog]) -> list[list[RawLog]]:
    """Blocks of one name are one well's, unless their identifiers differ."""
    named: dict[str, list[list[RawLog]]] = {}
    for raw in blocks:
        wells = named.setdefault(header.well_name(raw.header), [])
        own = identifier(header.uwi(raw.header))
        for well in wells:
            others = filter(None, (identifier(header.uwi(each.header)) for each in well))
            if not own or not any(map(own.contradicts, others)):
                well.append(raw)
                break
        else:
            wells.append([raw])
    return [well for wells in named.values() for well in wells]


def _by_role(choices: Mapping[str, str | Sequence[str]], path: Path) -> dict[str, str | Sequence[str]]:
    """Choices may be keyed by role or by its name under [curves]."""
    roles = {name: role for role in ("md", *ROLES, "well") for name in (role, setting_name(role))}
    for name in sorted(choices.keys() - roles.keys()):
        known = ", ".join(dict.fromkeys(map(setting_name, roles.values())))
        raise SettingsError(path, f"a log has no column called {name!r} to be named", f"Use one of: {known}.")
    return {roles[name]: mnemonics for name, mnemonics in choices.items()}


def _logs_of_a_well(blocks: list[RawLog], options: ReadOptions, path: Path) -> list[WellLog]:
    by_date: dict[str, list[tuple[str, WellLog]]] = {}
    skipped = []
    for raw in blocks:
        try:
            log = _well_log(raw, options, path)
            by_date.setdefault(log.logged, []).append((raw.part, log))
        except NotALog as refusal:
            skipped.append((raw.part, refusal))
    if not by_date:
        raise skipped[0][1]
    notes = [Finding("warning", f"In {part}, {why.cause}.", "Left that part out.") for part, why in skipped]
    return [replace(log, findings=notes + log.findings) for log in map(_joined, by_date.values())]


def log_format(path: Path) -> Literal["las", "dlis", "lis", "json", "parquet", "table"]:
    """The content decides before the name does, because files are often misnamed."""
    text.check_size(path)
    with path.open("rb") as file:
        start = file.read(_SNIFFED_BYTES)
    suffix = path.suffix.lower()
    if dlis.looks_like_dlis(start[:512]):
        return "dlis"
    if dlis.looks_like_lis(start):
        return "lis"
    if suffix in (".tif", ".tiff", ".pdf", ".zip", ".gz") or start.startswith(b"LASF"):
        kind = "a lidar point cloud" if start.startswith(b"LASF") else f"a {suffix} file"
        remedy = "Give logs as LAS, DLIS, LIS, JSON, CSV, Excel or Parquet."
        raise InputError(path, f"it is {kind}, which is not read", remedy)
    if start.startswith(b"PAR1") or suffix == ".parquet":
        return "parquet"
    if start.startswith(_WORKBOOK_MARKS):
        return "table"
    if json_logs.looks_like_json(start):
        return "json"
    if looks_like_las(start) or suffix == ".las":
        return "las"
    if suffix == ".json":
        return "json"
    # A listing in plain text is also called .lis.
    if suffix in (".lis", ".lti") and b"\0" in start:
        return "lis"
    return "dlis" if suffix == ".dlis" else "table"


def _blocks(path: Path, options: ReadOptions) -> tuple[list[RawLog], list[Finding]]:
    match log_format(path):
        case "las":
            content, findings = text.read_text(path)
            return las.read_las(content, path), findings
        case "dlis":
            return dlis.read_dlis(path), []
        case "lis":
            return dlis.read_lis(path), []
        case "json":
            content, findings = text.read_text(path)
            return json_logs.read_json(content, path), findings
        case "parquet":
            return tabular.read_parquet(path, options), []
    return tabular.read_spreadsheet(path, options), []


def _well_log(raw: RawLog, options: ReadOptions, path: Path) -> WellLog:
    raw = replace(raw, curves=with_unique_names(raw.curves))
    declared = header_number(raw.header["NULL"].value) if "NULL" in raw.header else None
    nulls = [*options.nulls, *([] if declared is None else [declared])]
    depth, depth_findings = read_depth(raw, nulls, options, path)
    curves, null_findings = _cleaned([c for c in raw.curves if c is not depth.curve], depth, nulls)
    selection = select(curves, options, depth)
    logged, date_findings = header.logging_date(raw.header)
    x, y = header.location(raw.header)
    kb, kb_findings = header.elevation(raw.header, depth.unit)
    in_use = {
        role: curve
        for role, name in selection.mnemonics.items()
        for curve in curves
        if curve.mnemonic == name
    }
    return WellLog(
        well=header.well_name(raw.header),
        logged=logged,
        kb=kb,
        x=x,
        y=y,
        curves=pd.DataFrame({"md": depth.md, **selection.values}),
        findings=[
            *raw.findings,
            *depth_findings,
            *null_findings,
            *selection.findings,
            *date_findings,
            *kb_findings,
        ],
        sources=[
            _summary(depth.curve, "md", "m", depth.md),
            *(_source(curve, selection) for curve in curves),
        ],
        uwi=header.uwi(raw.header),
        header_values=header_values(raw.header, in_use, depth.unit),
        stand_ins=tuple(selection.stand_ins),
    )


def _cleaned(
    curves: list[RawCurve], depth: Depth, nulls: list[float]
) -> tuple[list[RawCurve], list[Finding]]:
    """The curves in order of depth, with NaN for nulls."""
    cleaned = []
    undeclared: dict[float, list[str]] = {}
    for curve in curves:
        if curve.values is not None:
            is_depth = alias_rank(curve.mnemonic, _DEPTHS) is not None
            values, found = without_nulls(curve.values, nulls, is_depth=is_depth)
            for null in found:
                undeclared.setdefault(null, []).append(curve.mnemonic)
            curve = replace(curve, values=depth.arrange(values))
        cleaned.append(curve)
    return cleaned, [
        Finding(
            "warning" if nulls or null > 0 else "info",
            f"{null:g} is not declared as the null value, but stands in {', '.join(names[:12])}.",
            "Read as missing.",
        )
        for null, names in undeclared.items()
    ]


def _source(curve: RawCurve, selection: Selection) -> CurveSummary:
    for role, mnemonic in selection.mnemonics.items():
        if mnemonic == curve.mnemonic:
            return _summary(curve, role, units.inside_unit(ROLES[role].quantity), selection.values[role])
    return _summary(curve, None, curve.unit, np.empty(0) if curve.values is None else curve.values)


def _summary(curve: RawCurve, role: str | None, unit: str, values: Floats) -> CurveSummary:
    valid = int(np.count_nonzero(np.isfinite(values)))
    low, high = (float(np.nanmin(values)), float(np.nanmax(values))) if valid else (None, None)
    return CurveSummary(curve.mnemonic, role, unit, curve.unit, valid, low, high, curve.description)


def _joined(parts: list[tuple[str, WellLog]]) -> WellLog:
    """The frames or sections of one well and date, spliced as its files would be."""
    if len(parts) == 1:
        return parts[0][1]
    measured = [part for part in parts if set(part[1].curves) - {"md", "tvd", "tvdss"}] or parts[:1]
    named = {role for _, log in measured for role in log.curves if role not in log.stand_ins}
    curves, findings = splice(
        [(name, log.curves.drop(columns=list(named & set(log.stand_ins)))) for name, log in measured]
    )
    md = curves["md"].to_numpy()
    # A well path in a frame of its own gives the others their vertical depth, but none of its rows.
    for name, log in parts:
        depths = {
            role: np.interp(md, log.curves["md"], log.curves[role], left=np.nan, right=np.nan)
            for role in log.curves
            if role not in curves
        }
        if depths := {role: values for role, values in depths.items() if np.isfinite(values).any()}:
            curves = curves.assign(**depths)
            measured.append((name, log))
    kept = [name for name, _ in measured]
    if left_out := [name for name, _ in parts if name not in kept]:
        findings.append(Finding("info", f"No known log curve is in {'; '.join(left_out)}.", "Left out."))
    for name, log in measured:
        findings += [replace(finding, message=f"{finding.message} ({name})") for finding in log.findings]
    sources = [
        replace(source, part=name, role=source.role if name in kept else None)
        for name, log in [*measured, *(part for part in parts if part[0] not in kept)]
        for source in log.sources
    ]
    logs = [log for _, log in [*measured, *parts]]
    return replace(
        logs[0],
        uwi=next((log.uwi for log in logs if log.uwi), ""),
        kb=next((log.kb for log in logs if log.kb is not None), None),
        curves=curves,
        findings=findings,
        sources=sources,
        header_values={key: value for log in reversed(logs) for key, value in log.header_values.items()},
        stand_ins=tuple(
            role for role in curves if role not in named and any(role in log.stand_ins for log in logs)
        ),
    )


def _from_file(log: WellLog, of_the_file: list[Finding], path: Path) -> WellLog:
    findings = [*of_the_file, *log.findings]
    if len(log.curves.columns) == 1:
        action = 'Nothing is used from it. Name its curves under [curves], such as `rt = "NAME"`.'
        findings.append(
            Finding("warning", "It has no curve that is known by its name and has values.", action)
        )
    return replace(log, findings=[replace(finding, file=path.name) for finding in dict.fromkeys(findings)])
