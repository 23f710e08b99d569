"""A table while it is being read: its rows so far, and what has been found wrong with them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding, Severity
from wellsat.petrolib.io.tables.sheet import Sheet


@dataclass
class Draft:
    """`frame` is indexed by the sheet's rows. In a `strict` table, a bad row spoils its whole well."""

    sheet: Sheet
    strict: bool
    frame: pd.DataFrame
    # Our name of each column that the sheet has -> its header there.
    headers: dict[str, str] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    uwis: dict[str, str] = field(default_factory=dict)  # by well

    @property
    def path(self) -> Path:
        return self.sheet.path

    def say(self, severity: Severity, message: str, action: str, well: str = "") -> None:
        self.findings.append(Finding(severity, message, action, well=well))

    def rows(self, where: ArrayLike) -> list[int]:
        """The sheet's rows for a mask over the rows that are left."""
        return self.frame.index.to_numpy()[np.asarray(where, bool)].tolist()

    def where(self, rows: list[int]) -> str:
        more = f" and {len(rows) - 1} more" if len(rows) > 1 else ""
        return self.sheet.place(rows[0]) + more

    def drop(self, rows: list[int], severity: Severity, why: str, action: str = "Left out.") -> None:
        if rows:
            self.say(severity, f"{why} ({self.where(rows)}).", action)
            self.frame = self.frame.drop(index=rows)

    def reject(self, causes: dict[int, str], remedy: str) -> None:
        """Leave out rows that are wrong, and in a strict table the rest of their wells."""
        if not causes:
            return
        wells = self.frame["well"]
        causes = {row: cause for row, cause in causes.items() if row in wells.index}
        if not self.strict:
            self.drop(list(causes), "warning", next(iter(causes.values()), ""), f"Left out. {remedy}")
            return
        spoilt = set()
        for row, cause in causes.items():
            if not wells[row]:
                hint = "" if "well" in self.headers else " A table of several wells needs a column of wells."
                raise InputError(self.path, f"{cause} ({self.sheet.place(row)})", remedy + hint)
            if wells[row] not in spoilt:
                spoilt.add(wells[row])
                self.say("error", f"{cause} ({self.sheet.place(row)}).", remedy, wells[row])
        if spoilt:
            self.frame = self.frame[~wells.isin(spoilt)]

    def rename(self, name: str, renamed: Mapping[str, str]) -> None:
        """Replaces the table's own words in a column of text."""
        if renamed:
            listed = ", ".join(f"{old} as {new}" for old, new in renamed.items())
            self.say("info", f"Names in the {name} column are read as `rename` gives them: {listed}.", "")
            self.frame[name] = self.frame[name].map(lambda cell: renamed.get(cell, cell)).astype(str)

    def fill_down(self, name: str) -> bool:
        """Where a name stands only on the first of its rows, as merged cells leave it, repeat it."""
        names = self.frame[name]
        written = names[names != ""]
        if len(written) in (0, len(names)) or not names.iloc[0] or (written == written.shift()).any():
            return False
        message = (
            f"Column {self.headers[name]!r} is empty in some rows ({self.where(self.rows(names == ''))})."
        )
        self.say("info", message, f"They are taken to belong to the {name} above them.")
        self.frame[name] = names.mask(names == "").ffill()
        return True
