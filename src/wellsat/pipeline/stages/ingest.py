"""Reads one log file. It may hold several wells."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.logs import read_logs
from wellsat.pipeline.sources import Source
from wellsat.pipeline.store import Output

NAME = "ingest"


@dataclass(frozen=True)
class LogFile:
    source: Source
    options: dict[str, Any]


def _is_refusal(finding: Finding) -> bool:
    return finding.severity == "error" and bool(finding.well)


def _roles(curves: pd.DataFrame) -> list[str]:
    empty = np.isnan(curves.to_numpy(float)).all(axis=0)
    return [role for role in curves.columns[~empty].tolist() if role != "md"]


def compute(file: LogFile) -> Output:
    try:
        logs = read_logs(file.source.path, **file.options)
    finally:
        file.source.check_unchanged()
    described = [
        {
            "table": str(number),
            **{key: getattr(log, key) for key in ("well", "logged", "kb", "x", "y")},
            "top": log.curves["md"].iloc[0],
            "base": log.curves["md"].iloc[-1],
            "roles": _roles(log.curves),
            # Kept by log, as each belongs to its own well.
            "findings": [asdict(finding) for finding in log.findings if not _is_refusal(finding)],
        }
        for number, log in enumerate(logs)
    ]
    # The wells of the file that could not be read, so that each fails and none is given another's log.
    described += [
        {"well": finding.well, "logged": "", "refusal": [finding.message, finding.action]}
        for log in logs
        for finding in filter(_is_refusal, log.findings)
    ]
    return Output(
        tables={str(number): log.curves for number, log in enumerate(logs)}, facts={"logs": described}
    )
