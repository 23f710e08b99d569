"""The cache: one folder per stage and key, holding Parquet, JSON and finished result files."""

import hashlib
import json
import math
import shutil
import uuid
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from posixpath import splitext
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from zlib_ng.zlib_ng import crc32  # the sums of zlib, several times as fast

from wellsat.engine.parquet import (
    Columns,
    Content,
    arrow_table,
    curve_table,
    open_parquet,
    parquet_bytes,
    read_arrow,
    rows_of,
)
from wellsat.petrolib.findings import Finding

FORMAT_VERSION = 2  # 1 had long keys and subfolders. Its entries are computed anew, as after any upgrade
KEY_LENGTH = 20  # hexadecimal digits
PUBLISHED = "results/"
_MANIFEST = "entry.json"
_TABLES = "tables/"
_CURVES = "curves.parquet"


@dataclass(frozen=True)
class Output:
    """What a stage gives.

    `curves` are per-sample columns. A file named `results/NAME` is published as NAME. A table named
    `results/NAME` joins those of the other wells in NAME.csv, and replaces an earlier stage's of that name.
    """

    curves: Mapping[str, Any] = field(default_factory=dict)
    tables: Mapping[str, pd.DataFrame | Columns | pa.Table] = field(default_factory=dict)
    facts: Mapping[str, Any] = field(default_factory=dict)
    files: Mapping[str, Content] = field(default_factory=dict)
    findings: Sequence[Finding] = ()


class Stamp(NamedTuple):
    size: int
    mtime_ns: int
    checksum: int


@dataclass(frozen=True)
class Entry:
    """A stage's output in the store."""

    folder: Path
    facts: dict[str, Any]
    findings: list[Finding]
    stamps: dict[str, Stamp]

    @property
    def key(self) -> str:
        return self.folder.name

    @cached_property
    def content_digest(self) -> str:
        return digest(self.facts, {name: (s.size, s.checksum) for name, s in self.stamps.items()})

    def path(self, name: str) -> Path:
        return self.folder / self._names_on_disk[name]

    @cached_property
    def _names_on_disk(self) -> dict[str, str]:
        return _names_on_disk(self.stamps)

    def table_path(self, name: str) -> Path:
        return self.path(_table_file(name))

    def table_names(self) -> list[str]:
        return [n[len(_TABLES) :].removesuffix(".parquet") for n in self.stamps if n.startswith(_TABLES)]

    def table(self, name: str) -> pd.DataFrame:
        return read_arrow(self.table_path(name)).to_pandas(use_threads=False)

    def arrays(self, name: str) -> dict[str, np.ndarray]:
        """The columns of a table of numbers, read-only."""
        table = read_arrow(self.table_path(name))
        return {name: table[name].to_numpy() for name in table.column_names}

    def rows(self, name: str) -> list[dict[str, Any]]:
        return rows_of(read_arrow(self.table_path(name)))


class StoredCurves(Mapping[str, pa.ChunkedArray]):
    """The curves of several entries, each read when first asked for. A later entry's wins.

    Text comes dictionary-encoded.
    """

    def __init__(self, entries: Iterable[Entry]) -> None:
        files = [open_parquet(entry.path(_CURVES)) for entry in entries if _CURVES in entry.stamps]
        self._files = {name: (file, at) for file in files for at, name in enumerate(file.schema_arrow.names)}
        self._read: dict[str, pa.ChunkedArray] = {}

    def __getitem__(self, name: str) -> pa.ChunkedArray:
        if name not in self._read:
            file, column = self._files[name]
            self._read[name] = file.read_column(column)
        return self._read[name]

    def __contains__(self, name: object) -> bool:
        return name in self._files

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)


@dataclass(frozen=True)
class Store:
    folder: Path

    @property
    def scratch(self) -> Path:
        return self.folder / "tmp"

    def find(self, stage: str, key: str) -> Entry | None:
        """The entry, unless it is missing or damaged."""
        folder = self.folder / stage / key
        try:
            checksum, _, body = (folder / _MANIFEST).read_bytes().partition(b",")
            if checksum != _checksum_prefix(body):
                return None
            manifest = json.loads(b"{" + body)
            stamps = {name: Stamp(*stamp) for name, stamp in manifest["files"].items()}
            if manifest["format_version"] != FORMAT_VERSION or not all(
                _intact(folder / short, stamps[name]) for name, short in _names_on_disk(stamps).items()
            ):
                return None
        except OSError:
            return None
        return _entry(folder, manifest, stamps)

    def put(self, stage: str, key: str, output: Output) -> Entry:
        files: dict[str, Any] = dict(output.files)
        for name, table in output.tables.items():
            files[_table_file(name)] = parquet_bytes(arrow_table(table))
        if output.curves:
            files[_CURVES] = parquet_bytes(curve_table(output.curves))
        draft = self.scratch / uuid.uuid4().hex[-KEY_LENGTH:]
        try:
            draft.mkdir(parents=True)
            stamps = {
                name: _write(draft / short, files[name]) for name, short in _names_on_disk(files).items()
            }
            manifest: dict[str, Any] = {
                "format_version": FORMAT_VERSION,
                "facts": plain(output.facts),
                "findings": [plain(vars(finding)) for finding in output.findings],
                "files": stamps,
            }
            body = json.dumps(manifest).encode()[1:]
            (draft / _MANIFEST).write_bytes(_checksum_prefix(body) + b"," + body)
            folder = self.folder / stage / key
            folder.parent.mkdir(exist_ok=True)
            shutil.rmtree(folder, ignore_errors=True)
            draft.rename(folder)
        except BaseException:
            shutil.rmtree(draft, ignore_errors=True)
            raise
        return _entry(folder, manifest, stamps)


def digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()[:32]


def plain(value: Any) -> Any:
    """The value in JSON's own types. NaN and infinity, which JSON lacks, become None."""
    if value is None or type(value) in (str, int, bool):
        return value
    if isinstance(value, (np.ndarray, np.generic, pd.Series)):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    return value


def json_bytes(value: Any) -> bytes:
    return json.dumps(plain(value), indent=1, ensure_ascii=False).encode()


def _table_file(name: str) -> str:
    return f"{_TABLES}{name}.parquet"


def _names_on_disk(names: Iterable[str]) -> dict[str, str]:
    """Flat and short whatever a well is called, since a path on Windows may have only 260 characters."""
    return {name: f"_{place}{splitext(name)[1]}" if "/" in name else name for place, name in enumerate(names)}


def _entry(folder: Path, manifest: dict[str, Any], stamps: dict[str, Stamp]) -> Entry:
    return Entry(folder, manifest["facts"], [Finding(**row) for row in manifest["findings"]], stamps)


def _checksum_prefix(body: bytes) -> bytes:
    return b'{"checksum": %d' % crc32(body)


def _write(path: Path, content: Content) -> Stamp:
    path.write_bytes(content)
    return Stamp(len(content), path.stat().st_mtime_ns, crc32(content))


def _intact(path: Path, stamp: Stamp) -> bool:
    status = path.stat()
    if status.st_size != stamp.size:
        return False
    return status.st_mtime_ns == stamp.mtime_ns or crc32(path.read_bytes()) == stamp.checksum
