"""A run's result files, read for drawing. Depths stay in the field's unit, as they were written."""

import dataclasses
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wellsat.petrolib.arrays import Floats, Mask
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.result_tables import is_text, length_in, read_csv_as_written, read_result_table
from wellsat.petrolib.quantities import is_length, quantity

Row = dict[str, Any]

RUN_FORMAT = 1
SEVERITIES = ("error", "warning", "info")
_FEW_ZONES = 3
_RUN_AGAIN = "Write the results again with `wellsat run`."


class Field(NamedTuple):
    name: str
    depth_unit: str
    hydrocarbon: str
    synthetic: bool

    @property
    def title(self) -> str:
        name = self.name or "Unnamed field"
        return f"{name} (synthetic)" if self.synthetic and "synthetic" not in name.lower() else name


class DatedWell(NamedTuple):
    """A well on a logging date."""

    well: str
    logged: str
    stem: str
    has_datum: bool = True
    uwi: str = ""

    @property
    def label(self) -> str:
        return f"{self.well} ({self.logged})" if self.logged else self.well

    @property
    def description(self) -> str:
        logged = f"logged {self.logged}" if self.logged else "logging date not given"
        logged = f"UWI {self.uwi}, {logged}" if self.uwi and self.uwi != self.well else logged
        return logged if self.has_datum else f"{logged}; no KB elevation, so TVDSS is not known"


@dataclass(frozen=True)
class WellResults:
    field: Field
    record: DatedWell
    curves: pa.Table
    rows: Callable[[str], list[Row]]  # the well's rows of any result table
    _values: dict[str, Floats] = dataclasses.field(default_factory=dict, init=False, repr=False)
    _masks: dict[str, dict[str, Mask]] = dataclasses.field(default_factory=dict, init=False, repr=False)

    def has(self, *curves: str) -> bool:
        return not any(np.isnan(self.values(name)).all() for name in curves)

    def values(self, curve: str) -> Floats:
        """A curve of numbers or flags; NaN throughout if these results lack it."""
        if curve not in self._values:
            self._values[curve] = (
                self.curves[curve].cast(pa.float64()).to_numpy()
                if self._is_logged(curve)
                else np.full(len(self.curves), np.nan)
            )
        return self._values[curve]

    def masks(self, curve: str) -> dict[str, Mask]:
        """The samples of each word in a curve of text, from the top down."""
        if curve not in self._masks:
            self._masks[curve] = _masks(self.curves[curve]) if self._is_logged(curve) else {}
        return self._masks[curve]

    def _is_logged(self, curve: str) -> bool:
        return curve in self.curves.schema.names and self.curves[curve].null_count < len(self.curves)

    def picks(self, table: str) -> list[Row]:
        """The rows of contacts.csv or systems.csv that are worth showing."""
        return notable_picks(self.rows(table), len(self.rows("contacts")))

    def fluids_in(self, row: Row) -> set[str]:
        """Of the zone that a row of contacts.csv names, or of the fluid system of a row of systems.csv."""
        return self._fluids.get((row["zone"], row.get("system")), set())

    @cached_property
    def _fluids(self) -> dict[tuple[str, float | None], set[str]]:
        fluids = defaultdict(set)
        for layer in self.rows("layers"):
            for system in (None, layer["system"]):
                fluids[layer["zone"], system].add(layer["fluid"])
        return fluids

    @cached_property
    def porosity_and_sw(self) -> tuple[str, str]:
        """Their labels, which say total or effective where the results do, and all zones agree."""
        bases = [row["value"] for row in self.rows("parameters") if row["parameter"] == "porosity_basis"]
        labels = {"total": ("PHIT", "SWT"), "effective": ("PHIE", "SWE")}
        return labels[bases[0]] if len(set(bases)) == 1 and bases[0] in labels else ("porosity", "Sw")

    @cached_property
    def zoned(self) -> Mask:
        return self.curves["zone"].is_valid().to_numpy()


def _masks(words: pa.ChunkedArray) -> dict[str, Mask]:
    coded = words.combine_chunks().dictionary_encode()
    codes, names = coded.indices.fill_null(-1).to_numpy(), coded.dictionary.to_pylist()
    return {names[code]: codes == code for code in pd.unique(codes) if code >= 0 and names[code]}


@dataclass(frozen=True)
class ResultFiles:
    """`paths` maps each published name to its file, in a results folder or still in the store."""

    paths: Mapping[str, Path]
    run: Mapping[str, Any]
    _rows: dict[str, list[Row]] = dataclasses.field(default_factory=dict, repr=False)
    _documents: dict[str, dict[str, Any]] = dataclasses.field(default_factory=dict, repr=False)
    _grouped: dict[str, dict[tuple[Any, ...], list[Row]]] = dataclasses.field(
        default_factory=dict, repr=False
    )

    @classmethod
    def in_folder(cls, folder: Path) -> "ResultFiles":
        if not (folder / "run.json").is_file():
            raise InputError(
                folder, "holds no results (no run.json)", "Name the folder that `wellsat run --out` wrote."
            )
        run = _read_json(folder / "run.json")
        if not isinstance(run, dict) or run.get("format_version") != RUN_FORMAT:
            raise InputError(folder / "run.json", "was not written by this version of wellsat", _RUN_AGAIN)
        # Only what the run wrote: a user's own core.csv may lie in the same folder.
        return cls({name: folder / name for name in run["files"]}, run)

    @cached_property
    def field(self) -> Field:
        return Field(*(self.run["field"][key] for key in Field._fields))

    @cached_property
    def records(self) -> list[DatedWell]:
        """Those that came through. A well that failed may still have the record of another date."""
        return [
            DatedWell(well, record["logged"], record["stem"], _has_datum(record), record.get("uwi", ""))
            for well, state in self.run["wells"].items()
            for record in state["records"]
        ]

    @cached_property
    def failed_wells(self) -> dict[str, str]:
        return {well: state["error"] for well, state in self.run["wells"].items() if state["status"] != "ok"}

    def rows(self, table: str) -> list[Row]:
        """The rows of TABLE.csv; none if the run did not write it."""
        if table not in self._rows:
            name = f"{table}.csv"
            self._rows[table] = rows_of(read_csv_as_written(self._path(name))) if name in self.paths else []
        return self._rows[table]

    @cached_property
    def fluids_seen(self) -> dict[tuple[str, str, str], set[str]]:
        """By well, date and zone. A large field's layers are too many to keep as rows."""
        layers = read_result_table(self._path("layers.csv"), ["well", "logged", "zone", "fluid"])
        seen = defaultdict(set)
        for well, logged, zone, fluid in layers.drop_duplicates().itertuples(index=False):
            seen[well, logged, zone].add(fluid)
        return dict(seen)

    @cached_property
    def zones(self) -> list[Row]:
        """The rows of contacts.csv, each joined with its row of summary.csv and the `fluids` seen there."""
        summary, zones = grouped(self.rows("summary"), "well", "logged", "zone"), []
        for row in self.rows("contacts"):
            key = row["well"], row["logged"], row["zone"]
            zones.append(summary.get(key, [{}])[0] | row | {"fluids": self.fluids_seen.get(key, set())})
        return zones

    def document(self, name: str) -> dict[str, Any]:
        if name not in self._documents:
            file = f"{name}.json"
            self._documents[name] = _read_json(self._path(file)) if file in self.paths else {}
        return self._documents[name]

    def _path(self, name: str) -> Path:
        if not self.paths[name].is_file():
            raise InputError(self.paths[name], "is missing from the results", _RUN_AGAIN)
        return self.paths[name]

    def tests(self, record: DatedWell) -> list[Row]:
        return self._tests.get(record[:2], [])

    @cached_property
    def _tests(self) -> dict[tuple[Any, ...], list[Row]]:
        return grouped(self.rows("tests"), "well", "logged")

    def findings(self, record: DatedWell) -> list[Row]:
        """The rows of qc.csv for this record, and for its well as a whole; the most serious first."""
        dates = dict.fromkeys(("", record.logged))
        return by_severity(row for logged in dates for row in self._findings.get((record.well, logged), []))

    @cached_property
    def _findings(self) -> dict[tuple[Any, ...], list[Row]]:
        return grouped(self.rows("qc"), "well", "logged")

    def well(self, record: DatedWell) -> WellResults:
        curves = read_curves(self._path(f"curves/{record.stem}.parquet"))
        return WellResults(self.field, record, curves, lambda table: self._by_well(table).get(record[:2], []))

    def _by_well(self, table: str) -> dict[tuple[Any, ...], list[Row]]:
        if table not in self._grouped:
            self._grouped[table] = grouped(self.rows(table), "well", "logged")
        return self._grouped[table]


def rows_of(frame: pd.DataFrame) -> list[Row]:
    """Rows in which missing text is "" and a missing number is None."""
    return _rows({str(name): _cells(column) for name, column in frame.items()})


def _has_datum(record: Mapping[str, Any]) -> bool:
    return record.get("has_datum", record["kb"] is not None)  # 0.1.0 wrote only kb


def published_rows(table: pa.Table, depth_unit: str, has_datum: bool) -> list[Row]:
    """A well's table from the store, as `rows_of` would give it from the CSV file; and much more quickly."""
    columns: dict[str, list[Any]] = {}
    for name, column in zip(table.column_names, table.columns, strict=True):
        if pa.types.is_floating(column.type) and quantity(name).type is not str:
            values = length_in(column.to_numpy(), depth_unit) if is_length(name) else column.to_numpy()
            columns[name] = _numbers(values if has_datum or "tvdss" not in name else values * np.nan)
        elif quantity(name).type is str:
            columns[name] = [text if isinstance(text, str) else "" for text in column.to_numpy().tolist()]
        else:
            columns[name] = column.to_pylist()
    return _rows(columns)


def _rows(columns: Mapping[str, list[Any]]) -> list[Row]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _cells(column: pd.Series) -> list[Any]:
    if is_text(column):
        return column.astype("str").to_numpy(object, na_value="").tolist()
    return (
        _numbers(column.to_numpy())
        if column.dtype == float
        else column.to_numpy(object, na_value=None).tolist()
    )


def _numbers(values: Floats) -> list[float | None]:
    """Rounded, so that a table reads the same from the store and from its CSV."""
    return [None if value != value else value for value in values.round(8).tolist()]


def notable_picks(rows: list[Row], zones: int) -> list[Row]:
    """In a well of many zones, the top of every wet one is a WUT that says nothing."""
    return [
        row
        for row in rows
        if row["odt_kind"]
        or row["wut_kind"] == "contact"
        or row.get("note")
        or (row["wut_kind"] and zones <= _FEW_ZONES)
    ]


def grouped(rows: Iterable[Row], *keys: str) -> dict[tuple[Any, ...], list[Row]]:
    groups = defaultdict(list)
    for row in rows:
        groups[tuple([row.get(key, "") for key in keys])].append(row)
    return dict(groups)


def by_severity(findings: Iterable[Row]) -> list[Row]:
    return sorted(findings, key=lambda row: SEVERITIES.index(row["severity"]))


def read_curves(path: Path) -> pa.Table:
    """Text comes dictionary-encoded, as it is stored."""
    try:
        metadata = pq.read_metadata(path)
        text = [name for name in metadata.schema.names if quantity(name).type is str]
        with pq.ParquetFile(path, metadata=metadata, read_dictionary=text) as file:
            return file.read(use_threads=False)
    except pa.ArrowInvalid as error:
        raise InputError(path, "is damaged", _RUN_AGAIN) from error


def _read_json(path: Path) -> dict[str, Any]:
    try:
        return json.loads(path.read_bytes())
    except ValueError as error:
        raise InputError(path, f"is damaged ({error})", _RUN_AGAIN) from error
