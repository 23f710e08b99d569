"""What the readers of each format give, and what the rest of wellsat gets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import pandas as pd

from wellsat.petrolib.arrays import Floats
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.las_sections import HeaderItem

MAX_ROWS = 5_000_000
MAX_CURVES = 5_000


Header = Mapping[str, HeaderItem]


@dataclass(frozen=True)
class RawCurve:
    """A column as the file has it. `values` is None for text and for arrays."""

    mnemonic: str
    unit: str
    values: Floats | None
    description: str = ""


@dataclass(frozen=True)
class RawLog:
    """One block of columns: a LAS data section, a DLIS frame, or a well's rows of a table.

    `indexed` says that the format makes the first column the index. `header` has upper-case LAS mnemonics.
    """

    curves: list[RawCurve]
    header: Header = field(default_factory=dict)
    part: str = ""
    indexed: bool = True
    findings: list[Finding] = field(default_factory=list)


@dataclass(frozen=True)
class ReadOptions:
    choices: Mapping[str, str | Sequence[str]]
    units: Mapping[str, str]
    nulls: Sequence[float]
    depth_unit: str | None
    default_depth_unit: str | None
    sheet: str | None
    decimal: Literal[".", ","] | None

    def unit_of(self, mnemonic: str) -> str | None:
        """The unit that the user gave this curve, in place of the file's label."""
        given = {name.casefold(): unit for name, unit in self.units.items()}
        return given.get(mnemonic.casefold()) or given.get(mnemonic.rpartition(":")[0].casefold())

    def named(self, role: str) -> list[str]:
        names = self.choices.get(role, ())
        return [names] if isinstance(names, str) else list(names)


@dataclass(frozen=True)
class CurveSummary:
    """`valid`, `min` and `max` are in `unit`: the inside unit for a curve with a role, else the file's."""

    mnemonic: str
    role: str | None
    unit: str
    file_unit: str
    valid: int
    min: float | None
    max: float | None
    description: str = ""
    part: str = ""


@dataclass(frozen=True)
class WellLog:
    """`curves` has `md` (metres, ascending, unique) and a column per role; `sources` lists every curve.

    `header_values` has what the header states of bit_size (in), bht and rmf_temperature (degC), bht_md and
    casing_shoe_md (m), rmf (ohm.m), matrix_density, dphi_matrix_density and dphi_fluid_density (g/cm3),
    neutron_matrix and mud. `stand_ins` are the roles whose usual curve serves, as the named one is absent.
    """

    well: str
    logged: str
    kb: float | None
    x: float | None
    y: float | None
    curves: pd.DataFrame
    findings: list[Finding]
    sources: list[CurveSummary]
    uwi: str = ""
    header_values: Mapping[str, float | str] = field(default_factory=dict)
    stand_ins: tuple[str, ...] = ()


class NotALog(InputError):
    """A sound block of data that is not sampled in depth. A file's other blocks may still be logs."""


def check_limits(path: Path, *, rows: int = 0, curves: int = 0) -> None:
    for count, limit, what in ((rows, MAX_ROWS, "rows"), (curves, MAX_CURVES, "curves")):
        if count > limit:
            cause = f"it has {count:,} {what}, past the limit of {limit:,}"
            raise InputError(path, cause, f"Export fewer {what} to each file.")
