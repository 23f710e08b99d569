"""Tells a cased-hole run from an open-hole log, so that the draft never splices the two."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wellsat.petrolib.io.logs import WellLog

_OPEN_HOLE_ROLES = {"rt", "rhob"}
# Vendors put the name of the pass before a mnemonic, as in SAT201IC_SW.
_SW = re.compile(r"SW(?!I|B$)[A-Z]{0,3}")
_SIGMA = re.compile(r"SIG[MRF]A?|SGF[CM]")
_OF_PULSED_NEUTRON = re.compile(r"[FN]COR|BHOF|CRRA|BSAL|IRAT|SIBF")
_NAMED_SO = re.compile(
    r"(?<![a-z])(rst|pnl|pnx|pnc|rmt|rpm|tdt|cased|pulsed|carbon.oxygen|c/o|sw_?co)[a-z]?(?![a-z])",
    re.IGNORECASE,
)
_DATE = re.compile(r"\d{4}-\d\d(-\d\d)?")


@dataclass(frozen=True)
class CasedLog:
    """The mnemonics of its Sw and sigma, and its header's date; each may be empty."""

    sw: str
    sigma: str
    logged: str

    @property
    def columns(self) -> dict[str, str]:
        return {"sw": self.sw} if self.sw else {"sigma": self.sigma}


def as_cased_log(path: Path, log: WellLog) -> CasedLog | None:
    """An Sw alone is not enough: somebody's interpretation of the open hole has one too."""
    if _OPEN_HOLE_ROLES & set(log.curves):
        return None

    def first(pattern: re.Pattern[str]) -> str:
        logged = (source.mnemonic for source in log.sources if source.valid)
        return next(
            (name for name in logged if any(map(pattern.fullmatch, re.split(r"[\W_]", name.upper())))), ""
        )

    of_sw = [
        f"{source.mnemonic} {source.description}" for source in log.sources if source.mnemonic == first(_SW)
    ]
    words = " ".join([path.stem, *of_sw])
    if first(_SIGMA) or first(_OF_PULSED_NEUTRON) or _NAMED_SO.search(words):
        return CasedLog(first(_SW), first(_SIGMA), log.logged)
    return None


def listed_dates(table: Path, files: Sequence[Path]) -> dict[Path, str]:
    """The ISO dates that a text table of repeat runs gives beside the names of their files."""
    dates: dict[Path, str] = {}
    for line in table.read_bytes().decode(errors="replace").splitlines() if files else ():
        cells = {re.split(r"[/\\]", cell.strip(' "'))[-1] for cell in re.split(r"[,;\t]", line)}
        if days := [cell for cell in cells if _DATE.fullmatch(cell)]:
            dates |= {path: days[0] for path in files if path.name in cells and len(days) == 1}
    return dates


@dataclass(frozen=True)
class Placed:
    """What the draft does with a well's cased-hole files."""

    entries: dict[Path, dict[str, Any]]  # options under inputs.logs
    undated: dict[Path, dict[str, Any]]  # likewise, but for the date
    left_out: dict[Path, str]


def place(well: str, files: Mapping[Path, CasedLog], open_hole_dates: Sequence[str]) -> Placed:
    """A header's date counts only if it is after the open hole's: otherwise it was copied from there."""
    placed = Placed({}, {}, {})
    drilled = min(filter(None, open_hole_dates), default="")
    dated = {path for path, log in files.items() if log.logged[: len(drilled) or None] > drilled}
    awaits_sw = any(log.sw for log in files.values()) and not any(files[path].sw for path in dated)
    for path, log in files.items():
        options = {"well": well, "logged": log.logged, "columns": log.columns}
        if not open_hole_dates:
            placed.left_out[path] = (
                f"it is a cased-hole run, and {well} has no open-hole log to give its rock"
            )
        elif not log.sw and not log.sigma:
            placed.left_out[path] = f"it is part of a cased-hole run of {well}, with neither Sw nor sigma"
        elif not log.sw and awaits_sw:
            when = f", dated {log.logged}," if log.logged else ""
            placed.left_out[path] = (
                f"it is a cased-hole sigma log{when} of {well}, which also has a delivered Sw"
            )
        elif log.logged and log.logged < drilled[: len(log.logged)]:
            placed.left_out[path] = (
                f"it is a cased-hole run of {log.logged}, but {well}'s open-hole log is dated {drilled}. "
                "Give both their dates in a wells table"
            )
        elif path in dated:
            placed.entries[path] = options
        else:
            placed.undated[path] = options | {"logged": "YYYY-MM-DD"}
    return placed
