"""Frees the store entries that no recent run uses, and deletes only what wellsat itself named."""

import json
import os
import re
import shutil
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from wellsat.engine.layout import Layout
from wellsat.engine.progress import Progress
from wellsat.engine.publish import KEPT_ENTRIES, locked
from wellsat.engine.store import KEY_LENGTH
from wellsat.petrolib.errors import InputError
from wellsat.project.history import KeptRun, kept_runs, require_results_folder

_KEY = re.compile(rf"[0-9a-f]{{{KEY_LENGTH}}}|[0-9a-f]{{32}}")  # the longer is of the store's format 1


@dataclass(frozen=True)
class Cleaned:
    entries: int
    runs: int
    bytes: int


def clean_results(out: Path, *, keep: int, forget: bool, dry_run: bool, progress: Progress) -> Cleaned:
    """Keeps the entries of the last `keep` runs. With `forget`, earlier runs leave the history too."""
    layout = require_results_folder(out)
    try:
        with locked(layout, progress):
            runs = kept_runs(layout)
            needed = {entry for run in runs[-keep:] for entry in _entries_of(run)}
            unused = [path for path in _stored(layout) if f"{path.parent.name}/{path.name}" not in needed]
            forgotten = [run.folder for run in runs[:-keep]] if forget else []
            size = _size([*unused, *forgotten])
            if not dry_run:
                for folder in (*unused, *forgotten):
                    shutil.rmtree(folder)
    except OSError as error:
        cause = f"it cannot be cleaned: {error.strerror or error}"
        raise InputError(error.filename or out, cause, "Check its permissions, and try again.") from error
    return Cleaned(len(unused), len(forgotten), size)


def _entries_of(run: KeptRun) -> list[str]:
    path = run.folder / KEPT_ENTRIES
    try:
        return list(json.loads(path.read_bytes()))
    except (OSError, ValueError, TypeError) as error:
        raise run.damaged(path, error) from error


def _stored(layout: Layout) -> list[Path]:
    return [
        path
        for path in layout.store.glob("*/*")
        if _KEY.fullmatch(path.name) and path.is_dir() and not (path.is_symlink() or path.parent.is_symlink())
    ]


def _size(folders: list[Path]) -> int:
    """What deleting them frees: a file also linked from a result or a kept entry stays on the disk."""
    files = (Path(parent, name) for top in folders for parent, _, names in os.walk(top) for name in names)
    links = Counter((status.st_ino, status.st_nlink, status.st_size) for status in map(Path.lstat, files))
    # Some network file systems give 0 as the number of links.
    return sum(size * (found // in_all) for (_, in_all, size), found in links.items() if in_all)
