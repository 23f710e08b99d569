"""What a stage is handed: the settings, tables and upstream outputs that it declared, and no others."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from wellsat.engine.parquet import read_arrow, rows_of
from wellsat.engine.store import Entry, StoredCurves
from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.core.matching import logs_at
from wellsat.petrolib.errors import InputError, WellsatError
from wellsat.petrolib.findings import Finding
from wellsat.petrolib.io.names import file_stem
from wellsat.settings.model import Settings, ZonedSettings, restricted

# A well's first open-hole log, a later one, or a saturation log through casing.
RunKind = Literal["first", "repeat", "cased"]


class UpstreamFailed(WellsatError):
    """A stage asked for the output of a field stage that failed."""


@dataclass(frozen=True)
class Failure:
    message: str
    file: str = ""
    wrong_settings: bool = False
    traceback: str = ""
    io_error: bool = False  # often passing, as on a network share, so worth another try

    @classmethod
    def of(cls, finding: Finding, file: str) -> "Failure":
        return cls(str(InputError(file, finding.message, finding.action)), file)


@dataclass(frozen=True)
class LoggingRun:
    """The unit of work: a well on a logging date. Lengths are in metres."""

    well: str
    logged: str = ""
    kb: float | None = None
    x: float | None = None
    y: float | None = None
    region: str = ""
    kind: RunKind = "first"
    uwi: str = ""
    bht: float | None = None  # degC
    td: float | None = None
    td_tvd: float | None = None
    water_depth: float | None = None

    @property
    def label(self) -> str:
        return f"{self.well} ({self.logged})" if self.logged else self.well

    @property
    def stem(self) -> str:
        """The name of this logging run's files, without a suffix."""
        # "+" is in no stem, so a well named like another's stem and date cannot take its file.
        return f"{file_stem(self.well)}+{self.logged}" if self.logged else file_stem(self.well)

    def datum_above(self, other: "LoggingRun") -> float:
        """How much higher this run's depth zero stood than the other's; 0 if either is not known."""
        return 0.0 if self.kb is None or other.kb is None else self.kb - other.kb


class LogPart(NamedTuple):
    """One of the logs of an ingested file."""

    file: str
    entry: Entry
    table: str


class TablePart(NamedTuple):
    """The rows of one table file that `wells` names; it maps the file's spellings to the field's."""

    file: str
    path: Path
    wells: Mapping[str, str]
    digest: str
    date_column: str = ""  # where there is one, only the rows with these dates in it
    dates: tuple[str, ...] = ()

    def rows(self) -> pa.Table:
        table = _read_once(self.path)
        spellings, names = (
            pa.array(list(side), pa.large_string()) for side in (self.wells, self.wells.values())
        )
        found = pc.index_in(table["well"].cast(spellings.type), spellings)
        table = table.set_column(table.column_names.index("well"), "well", names.take(found))
        table = table.filter(found.is_valid())
        if self.date_column:
            dates = table[self.date_column].cast(pa.string()).fill_null("")
            table = table.filter(pc.is_in(dates, pa.array(self.dates, pa.string())))
        return table.append_column("file", pa.repeat(self.file, table.num_rows))


# Each well asks for its rows of the same few tables, and a path in the store never changes its content.
_read_once = lru_cache(maxsize=16)(read_arrow)


class Zone(NamedTuple):
    name: str
    mask: Mask
    settings: Settings


@dataclass(frozen=True)
class _Inputs:
    field_file: str
    zoned_settings: ZonedSettings
    sections: Sequence[str]
    tables: Mapping[str, Sequence[TablePart]]
    table_kinds: frozenset[str]
    upstream: Mapping[str, Entry | Failure | None]

    @cached_property
    def settings(self) -> Settings:
        return self.zone_settings(None)

    def zone_settings(self, zone: str | None) -> Settings:
        return self._declared.get(zone.casefold() if zone else "", self._declared[""])

    @cached_property
    def _declared(self) -> dict[str, Settings]:
        return {zone: restricted(own, self.sections) for zone, own in self.zoned_settings.variants().items()}

    def has_table(self, kind: str) -> bool:
        """Whether the field has a table of this kind, even if none of its rows is this well's."""
        return kind in self.table_kinds

    def table(self, kind: str) -> pd.DataFrame:
        """The rows of an input table. Where there are none, it has no columns either."""
        if not self.tables[kind]:
            return pd.DataFrame()
        return self._joined(kind).to_pandas(use_threads=False, ignore_metadata=True)

    def rows(self, kind: str) -> list[dict[str, Any]]:
        """As `table`, and quicker for a few rows."""
        return rows_of(self._joined(kind)) if self.tables[kind] else []

    def _joined(self, kind: str) -> pa.Table:
        return pa.concat_tables([part.rows() for part in self.tables[kind]], promote_options="permissive")

    def entry(self, stage: str) -> Entry | None:
        """An upstream stage's output, or None where that stage is off."""
        found = self.upstream[stage]
        if isinstance(found, Failure):
            raise UpstreamFailed(f"{stage} failed: {found.message}")
        return found

    def required(self, stage: str) -> Entry:
        """The output of an upstream stage that cannot be off here."""
        if (found := self.entry(stage)) is None:
            raise LookupError(f"stage {stage} is off")
        return found


@dataclass(frozen=True)
class WellInputs(_Inputs):
    logging_run: LoggingRun
    logs: Sequence[LogPart] = ()
    earlier_runs: Sequence["WellInputs"] = ()  # oldest first, with qc and the stages in `needs_earlier`

    @cached_property
    def arrow_curves(self) -> StoredCurves:
        return StoredCurves(entry for entry in self.upstream.values() if isinstance(entry, Entry))

    @cached_property
    def curves(self) -> pd.DataFrame:
        """The curves of every stage in `needs`, one row per sample."""
        plain = {name: _decoded(curve) for name, curve in self.arrow_curves.items()}
        return pa.table(plain).to_pandas(use_threads=False, split_blocks=True)

    def curve(self, name: str) -> np.ndarray:
        """One curve, read-only; all NaN if the well lacks it. Quicker than `curves`."""
        if name not in self._arrays:
            found = self.arrow_curves.get(name)
            array = (
                np.full(len(self.arrow_curves["md"]), np.nan) if found is None else _decoded(found).to_numpy()
            )
            array.flags.writeable = False
            self._arrays[name] = array
        return self._arrays[name]

    @cached_property
    def _arrays(self) -> dict[str, np.ndarray]:
        return {}

    def codes(self, name: str, names: Sequence[str]) -> Floats:
        """A curve of text as places in `names`; NaN where it is none of them, or the well lacks it."""
        if name not in self.arrow_curves:
            return self.curve(name)
        text = self.arrow_curves[name].combine_chunks()
        places = [names.index(word) if word in names else np.nan for word in text.dictionary.to_pylist()]
        return np.array([*places, np.nan]).take(text.indices.fill_null(-1).to_numpy())

    def curves_of(self, earlier: "WellInputs", names: Sequence[str], shift: float = 0.0) -> pd.DataFrame:
        """Curves of one of `earlier_runs` on this run's depths, empty where that run has no sample near.

        A change of depth datum between the two is allowed for. `shift` is added to this run's depths.
        """
        md = self.curve("md") + shift - self.logging_run.datum_above(earlier.logging_run)
        return logs_at(pd.DataFrame({name: earlier.curve(name) for name in ("md", *names)}), md)

    @property
    def has_datum(self) -> bool:
        """Whether its `tvdss` is below sea level, and not only below its depth zero. Needs the qc stage."""
        return self.required("qc").facts["has_datum"]

    def zones(self) -> list[Zone]:
        """The zones that the log reaches, from the top down; there may be none. Needs the qc stage."""
        facts, zones = self.required("qc").facts, []
        for name, stretches in facts["zone_rows"].items():
            mask = np.zeros(facts["samples"], bool)
            for start, stop in stretches:
                mask[start:stop] = True
            zones.append(Zone(name, mask, self.zone_settings(name)))
        return zones


def _decoded(curve: pa.ChunkedArray) -> pa.ChunkedArray:
    return curve.cast(pa.large_string()) if pa.types.is_dictionary(curve.type) else curve


@dataclass(frozen=True)
class RunSoFar:
    """What the run will publish, as far as it has come."""

    files: Mapping[str, Path]
    tables: Mapping[str, Sequence[tuple[LoggingRun | None, Path]]]
    findings: Sequence[tuple[str, Finding]]  # with the logging date
    description: dict[str, Any]  # run.json, less what differs between two runs of the same inputs


@dataclass(frozen=True)
class FieldInputs(_Inputs):
    well_inputs: Sequence[WellInputs] = ()
    variants_in_use: Sequence[Settings] = ()
    so_far: RunSoFar = field(default_factory=lambda: RunSoFar({}, {}, (), {}))

    @property
    def logging_runs(self) -> list[LoggingRun]:
        return [well.logging_run for well in self.well_inputs]

    def wells(self) -> Iterator[WellInputs]:
        """The logging runs that the stage learns from. Keep none of them: each holds its curves once read."""
        return (replace(well) for well in self.well_inputs)

    def first_runs(self) -> Iterator[WellInputs]:
        """Core is cut when a well is drilled, and later logs may see other fluids."""
        return (well for well in self.wells() if self.is_first(well.logging_run))

    def is_first(self, logging_run: LoggingRun) -> bool:
        return logging_run.logged == self._first_dates[logging_run.well]

    @cached_property
    def _first_dates(self) -> dict[str, str]:
        return {
            each.well: each.logged
            for each in sorted(self.logging_runs, key=lambda each: each.logged, reverse=True)
        }

    def variants(self) -> list[Settings]:
        """Each distinct form that the declared settings take, over the field, its zones and all its wells."""
        return [restricted(settings, self.sections) for settings in self.variants_in_use]
