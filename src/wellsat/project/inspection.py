"""What one input file holds and how it will be read, as plain data."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import pandas as pd

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io import tables
from wellsat.petrolib.io.logs import WellLog, read_logs
from wellsat.petrolib.io.logs.roles import MAIN_ROLES
from wellsat.petrolib.io.logs.well_logs import log_format


def inspect_file(path: Path, field_file: Path | None = None) -> dict[str, Any]:
    """For a file with several logs, the top-level keys describe the first, and `logs` lists them all."""
    options = _options(field_file)
    try:
        return {"format_version": 1, "file": str(path), **_contents(path, options)}
    except OSError as error:
        raise InputError(
            path, f"it cannot be opened: {error.strerror or error}", "Check the path."
        ) from error


def _options(field_file: Path | None) -> dict[str, Any]:
    if field_file is None:
        return {}
    from wellsat.settings.field_file import load_field_file

    loaded = load_field_file(field_file)
    return loaded.settings.base.curves.reader_options() | {"default_depth_unit": loaded.field.depth_unit}


def _contents(path: Path, options: dict[str, Any]) -> dict[str, Any]:
    kind = tables.detect_kind(path) if log_format(path) == "table" else None
    if kind is None:
        return _logs(read_logs(path, **options))
    # A log may have core or survey columns among its curves; a table of those has no logging suite.
    with suppress(InputError):
        logs = read_logs(path, **options)
        if len(MAIN_ROLES & set(logs[0].curves)) > 1:
            return _logs(logs)
    table = tables.read_table(kind, path, depth_unit=options.get("default_depth_unit", "m"))
    frame = table.frame
    found = {
        "kind": kind,
        "rows": len(frame),
        "wells": [well for well in frame["well"].unique() if well],
        "columns": [
            {"name": name, "header": table.headers.get(name, ""), **summary}
            for name in frame
            if (summary := _column(frame[name]))["valid"]
        ],
        **_findings(table.findings),
    }
    if not options and any(name.endswith("md") for name in frame):
        found["notes"].append(
            "Lengths that state no unit were taken as metres. Give --field to use its unit."
        )
    return found


def _logs(logs: list[WellLog]) -> dict[str, Any]:
    described = [_log(log) for log in logs]
    if len(logs) == 1:
        return {"kind": "log", **described[0]}
    names = ", ".join(f"{log.well or 'unnamed'} {log.logged}".strip() for log in logs[:20])
    several = f"The file holds {len(logs)} logs: {names}. These figures are the first's; `logs` has them all."
    return {
        "kind": "log",
        **described[0],
        "warnings": [several, *described[0]["warnings"]],
        "logs": described,
    }


def _log(log: WellLog) -> dict[str, Any]:
    md = log.curves["md"]
    return {
        "well": log.well,
        "uwi": log.uwi,
        "logged": log.logged,
        "kb": log.kb,
        "rows": len(md),
        "top": float(md.iloc[0]),
        "base": float(md.iloc[-1]),
        "curves": [
            asdict(source) | {"min": _rounded(source.min), "max": _rounded(source.max)}
            for source in log.sources
        ],
        **_findings(log.findings),
    }


def _column(values: pd.Series) -> dict[str, Any]:
    if not pd.api.types.is_numeric_dtype(values):
        return {"valid": int((values.fillna("") != "").sum()), "min": None, "max": None}
    low, high = (_rounded(values.min()), _rounded(values.max())) if values.count() else (None, None)
    return {"valid": int(values.count()), "min": low, "max": high}


def _rounded(value: float | None) -> float | None:
    """Hides the float dust that converting leaves."""
    return None if value is None else float(f"{value:.10g}")


def _findings(findings: Sequence[Finding]) -> dict[str, Any]:
    return {
        "warnings": [_sentence(finding) for finding in findings if finding.severity != "info"],
        "notes": [_sentence(finding) for finding in findings if finding.severity == "info"],
    }


def _sentence(finding: Finding) -> str:
    about = [name for name in (finding.well, finding.curve) if name and name not in finding.message]
    action = finding.action[:1].upper() + finding.action[1:]
    return ": ".join([*about, f"{finding.message.rstrip('.')}. {action}"])
