"""Reads one log file. It may hold several wells."""

from dataclasses import asdict

import numpy as np

from wellsat.engine.parquet import curve_table
from wellsat.engine.sources import FileInputs
from wellsat.engine.store import Output
from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs import read_logs


def _is_refusal(finding: Finding) -> bool:
    return finding.severity == "error" and bool(finding.well)


def _roles(curves: dict[str, Floats]) -> list[str]:
    return [role for role, values in curves.items() if role != "md" and not np.isnan(values).all()]


def compute(file: FileInputs) -> Output:
    try:
        logs = read_logs(file.source.path, **file.options)
    finally:
        file.source.check_unchanged()
    curves = [dict(zip(log.curves, log.curves.to_numpy(float).T, strict=True)) for log in logs]
    described = [
        {
            "table": str(number),
            **{key: getattr(log, key) for key in ("well", "uwi", "logged", "kb", "x", "y", "stand_ins")},
            "header_values": dict(log.header_values),
            "top": curves[number]["md"][0],
            "base": curves[number]["md"][-1],
            "roles": _roles(curves[number]),
            # Kept by log, as each belongs to its own well.
            "findings": [asdict(finding) for finding in log.findings if not _is_refusal(finding)],
        }
        for number, log in enumerate(logs)
    ]
    # The wells of the file that could not be read, so that each fails and none is given another's log.
    described += [
        {"well": finding.well, "uwi": "", "logged": "", "refusal": [finding.message, finding.action]}
        for log in logs
        for finding in filter(_is_refusal, log.findings)
    ]
    tables = {str(number): curve_table(each) for number, each in enumerate(curves)}
    return Output(tables=tables, facts={"logs": described})
