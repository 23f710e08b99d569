"""Finds the files that a field names, and hashes each only when it has changed."""

import errno
import hashlib
import json
import os
import re
import stat
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import Any

from wellsat.engine.inputs import Failure
from wellsat.engine.layout import WORK_FOLDER
from wellsat.engine.retry import with_retries
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.logs.json_logs import is_other_json
from wellsat.petrolib.io.text import check_size

_SETTLE_SECONDS = 1.0  # a file written more recently than this may still be growing
_PATIENCE_SECONDS = 10.0
_HASH_THREADS = 8
_CHECK_THE_DISK = "Check the disk or share and the permissions, then run again."
_WILDCARD = re.compile(r"[*?[]")
# Every other error leaves open whether something is there. Windows gives EINVAL for a name with a wildcard.
_NOT_THERE = {errno.ENOENT, errno.ENOTDIR, errno.ENAMETOOLONG, errno.ELOOP, errno.EINVAL}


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

    Letter case is ignored where the exact spelling finds nothing, as it would be on Windows. A place that
    cannot be read is not an empty place: its own name is given, and fails when it is opened.
    """
    pattern = os.path.expanduser(pattern.strip().replace("\\", "/"))  # noqa: PTH111 (a pattern is no Path)
    path, search = folder / pattern, _Search()
    if search.is_folder(path):
        found = [file for file in search.files(path, ["*"]) if file.suffix.lower() in suffixes]
        found = [file for file in found if not is_other_json(file)]
    elif search.exists(path):
        return [_name(folder, path)]
    else:
        anchor, parts = Path(pattern).anchor, Path(pattern).parts
        if _WILDCARD.search(pattern):
            search.unreadable.clear()  # the pattern itself is no place
        found = list(search.files(folder / anchor, parts[1:] if anchor else parts))
    ours = {parent: _holds_results(parent) for parent in {file.parent for file in found}}
    wanted = {file for file in found if not ours[file.parent] and not file.name.startswith((".", "~$"))}
    return sorted(_name(folder, file) for file in wanted | search.unreadable)


class _Search:
    """Matches as `glob` does, which takes any I/O error to mean that nothing is there."""

    def __init__(self) -> None:
        self.unreadable: set[Path] = set()

    def files(self, folder: Path, parts: Sequence[str]) -> Iterator[Path]:
        part, rest = parts[0], parts[1:]
        if rest and not _WILDCARD.search(part) and self.is_folder(folder / part):
            yield from self.files(folder / part, rest)
            return
        entries = self._look(folder, _listing) or {}
        if part == "**":
            yield from self.files(folder, rest or ["*"])
        for name, is_folder in entries.items():
            if not _matches(name, part):
                continue
            if is_folder is None:
                is_folder = self.is_folder(folder / name)
            if is_folder and (rest or part == "**"):
                yield from self.files(folder / name, parts if part == "**" else rest)
            elif not is_folder and not rest:
                yield folder / name

    def is_folder(self, path: Path) -> bool:
        status = self._look(path, os.stat)
        return status is not None and stat.S_ISDIR(status.st_mode)

    def exists(self, path: Path) -> bool:
        return self._look(path, os.lstat) is not None

    def _look(self, path: Path, call: Callable[[Path], Any]) -> Any:
        try:
            return None if path in self.unreadable else with_retries(partial(_if_there, call, path))
        except OSError:
            self.unreadable.add(path)
            return None


def _if_there(call: Callable[[Path], Any], path: Path) -> Any:
    try:
        return call(path)
    except ValueError:  # no file can have this name
        return None
    except OSError as error:
        if error.errno in _NOT_THERE:
            return None
        raise


def _listing(folder: Path) -> dict[str, bool | None]:
    """Whether each name is a folder; None for a link, whose target may be on another disk."""
    with os.scandir(folder) as entries:
        return {entry.name: None if entry.is_symlink() else entry.is_dir() for entry in entries}


def _matches(name: str, part: str) -> bool:
    if name.startswith(".") and not part.startswith("."):
        return False
    return fnmatchcase(name, part) if "[" in part else fnmatchcase(name.lower(), part.lower())


def _holds_results(folder: Path) -> bool:
    """A wide pattern must not take our own exports for inputs."""
    return folder.name in ("las", "curves") and _Search().is_folder(folder.parent / WORK_FOLDER)


def _name(folder: Path, path: Path) -> str:
    shown = path.relative_to(folder) if path.is_relative_to(folder) else path
    return Path(os.path.normpath(shown)).as_posix()


class SourceIndex:
    """The hashes of the last run, and those taken in this one."""

    def __init__(self, folder: Path, memory: Path) -> None:
        self.folder = folder
        self._memory = memory
        self.sources: dict[str, HashedFile] = {}
        self._known: dict[str, str] = {}
        # On Windows st_ctime is the time of creation, and only the content shows an edit that kept the date.
        if sys.platform != "win32":
            with suppress(OSError, ValueError, TypeError):
                self._known = dict(json.loads(memory.read_bytes()))

    def open(self, names: Iterable[str]) -> dict[str, HashedFile | Failure]:
        """One try each. The ingest step tries again those that meet an I/O error."""
        unique = list(dict.fromkeys(names))
        with ThreadPoolExecutor(_HASH_THREADS) as threads:
            opened = threads.map(partial(open_source, self.folder, known=self._known), unique)
            return dict(zip(unique, opened, strict=True))

    def remember(self) -> None:
        known = {_memory_key(source.path, source.state): source.sha256 for source in self.sources.values()}
        if known != self._known:
            self._memory.write_text(json.dumps(known), encoding="utf-8")


def open_source(folder: Path, name: str, known: Mapping[str, str]) -> HashedFile | Failure:
    try:
        return _hashed(name, folder / name, known)
    except OSError as error:
        return Failure(str(unreadable(name, error)), name, io_error=True)
    except InputError as error:
        return Failure(str(error), name)


def _hashed(name: str, path: Path, known: Mapping[str, str]) -> HashedFile:
    if (status := _if_there(os.stat, path)) is None:
        remedy = "Paths are relative to the field file; correct this one, or put the file there."
        raise InputError(name, "there is no such file", remedy)
    if sha256 := known.get(_memory_key(path, _state(status))):
        return HashedFile(name, path, sha256, _state(status))
    if stat.S_ISDIR(status.st_mode):
        _listing(path)  # raises the cause, if it still holds
        raise InputError(name, "this folder could not be listed, after several tries", _CHECK_THE_DISK)
    if not stat.S_ISREG(status.st_mode):
        raise InputError(name, "it is not an ordinary file", "Name a file.")
    check_size(path)
    state = _settled_state(name, path)
    with path.open("rb") as file:
        return HashedFile(name, path, hashlib.file_digest(file, "sha256").hexdigest(), state)


def unreadable(name: str, error: OSError) -> InputError:
    cause = f"it could not be read, after several tries: {error.strerror or error}"
    return InputError(name, cause, _CHECK_THE_DISK)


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
