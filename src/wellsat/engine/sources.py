"""Finds the files that a field names, and hashes each only when it has changed."""

import glob
import hashlib
import json
import os
import re
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure
from wellsat.engine.layout import WORK_FOLDER
from wellsat.engine.retry import with_retries
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.text import check_size

_SETTLE_SECONDS = 1.0  # a file written more recently than this may still be growing
_PATIENCE_SECONDS = 10.0
_HASH_THREADS = 8


@dataclass(frozen=True)
class HashedFile:
    """An input file as it was when it was hashed."""

    name: str
    path: Path
    sha256: str
    state: tuple[int, ...]

    def check_unchanged(self) -> None:
        if _state(self.path.stat()) != self.state:
            raise _still_written(self.name)


@dataclass(frozen=True)
class FileInputs:
    """What a stage that reads one file is handed."""

    source: HashedFile
    options: dict[str, Any]


def split_paths(cell: str) -> list[str]:
    """The paths in a cell of the wells table."""
    return [path for part in re.split(r"[;|\n]", cell) if (path := part.strip())]


def find_files(folder: Path, pattern: str, suffixes: Iterable[str] = ()) -> list[str]:
    """Names, relative to the field's folder, of what a path, a folder or a pattern stands for.

    Letter case is ignored where the exact spelling finds nothing, as it would be on Windows.
    """
    pattern = os.path.expanduser(pattern.strip().replace("\\", "/"))  # noqa: PTH111 (a pattern is no Path)
    path = folder / pattern
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a name that is too long)
        found = [file for file in path.iterdir() if file.suffix.lower() in suffixes]
    elif os.path.lexists(path):
        return [_name(folder, path)]
    else:
        found = [folder / name for name in glob.glob(_any_case(pattern), root_dir=folder, recursive=True)]  # noqa: PTH207
    ours = {parent: _holds_results(parent) for parent in {file.parent for file in found}}
    return sorted(
        _name(folder, file)
        for file in found
        if not ours[file.parent] and not file.name.startswith((".", "~$")) and not file.is_dir()
    )


def _any_case(pattern: str) -> str:
    if "[" in pattern:
        return pattern
    drive, rest = os.path.splitdrive(pattern)
    return drive + "".join(f"[{c.lower()}{c.upper()}]" if c.isascii() and c.isalpha() else c for c in rest)


def _holds_results(folder: Path) -> bool:
    """A wide pattern must not take our own exports for inputs."""
    return folder.name in ("las", "curves") and (folder.parent / WORK_FOLDER).is_dir()


def _name(folder: Path, path: Path) -> str:
    shown = path.relative_to(folder) if path.is_relative_to(folder) else path
    return Path(os.path.normpath(shown)).as_posix()


class SourceIndex:
    """The hashes of the last run, and those taken in this one."""

    def __init__(self, folder: Path, memory: Path) -> None:
        self._folder = folder
        self._memory = memory
        self.sources: dict[str, HashedFile] = {}
        try:
            self._known = dict(json.loads(memory.read_bytes()))
        except (OSError, ValueError, TypeError):
            self._known = {}

    def open(self, names: Iterable[str]) -> dict[str, HashedFile | Failure]:
        unique = list(dict.fromkeys(names))
        with ThreadPoolExecutor(_HASH_THREADS) as threads:
            opened = dict(zip(unique, threads.map(self._open, unique), strict=True))
        self.sources |= {name: source for name, source in opened.items() if isinstance(source, HashedFile)}
        return opened

    def remember(self) -> None:
        known = {_memory_key(source.path, source.state): source.sha256 for source in self.sources.values()}
        if known != self._known:
            self._memory.write_text(json.dumps(known), encoding="utf-8")

    def _open(self, name: str) -> HashedFile | Failure:
        path = self._folder / name
        try:
            if not os.path.lexists(path):
                remedy = "Paths are relative to the field file; correct this one, or put the file there."
                raise InputError(name, "there is no such file", remedy)
            return with_retries(lambda: self._hash(name, path))
        except OSError as error:
            return Failure(str(unreadable(name, error)), name)
        except InputError as error:
            return Failure(str(error), name)

    def _hash(self, name: str, path: Path) -> HashedFile:
        state = _state(path.stat())
        if sha256 := self._known.get(_memory_key(path, state)):
            return HashedFile(name, path, sha256, state)
        if not path.is_file():
            raise InputError(name, "it is not an ordinary file", "Name a file.")
        check_size(path)
        state = _settled_state(name, path)
        with path.open("rb") as file:
            return HashedFile(name, path, hashlib.file_digest(file, "sha256").hexdigest(), state)


def unreadable(name: str, error: OSError) -> InputError:
    cause = f"it could not be read, after several tries: {error.strerror or error}"
    return InputError(name, cause, "Check the disk or share and the file's permissions, then run again.")


def _settled_state(name: str, path: Path) -> tuple[int, ...]:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    status = path.stat()
    while (age := abs(time.time() - status.st_mtime)) < _SETTLE_SECONDS:
        time.sleep(_SETTLE_SECONDS - age)
        before, status = status, path.stat()
        if _state(before) == _state(status):
            break
        if time.monotonic() > deadline:
            raise _still_written(name)
    return _state(status)


def _still_written(name: str) -> InputError:
    return InputError(name, "it is still being written", "Run again when the copy has finished.")


def _state(status: os.stat_result) -> tuple[int, ...]:
    # The change time shows an edit whose tool put the modification time back.
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


def _memory_key(path: Path, state: tuple[int, ...]) -> str:
    return f"{path} {state}"
