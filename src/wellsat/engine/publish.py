"""Puts a run's results in place all at once, and never over a file that wellsat did not write."""

import json
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from wellsat.engine.layout import RUN_FILE, Layout
from wellsat.engine.progress import Progress
from wellsat.engine.store import Store, json_bytes
from wellsat.petrolib.errors import InputError

_KEPT_TABLES = ("contacts.csv", "summary.csv", "layers.csv")
KEPT_ENTRIES = "entries.json"


@contextmanager
def locked(layout: Layout, progress: Progress) -> Iterator[None]:
    """Holds a results folder for one run, having finished or cleared what a dead one left."""
    layout.store.mkdir(parents=True, exist_ok=True)
    lock = FileLock(layout.lock)
    try:
        lock.acquire(timeout=0)
    except Timeout:
        progress.note(f"Another run is writing to {layout.out}; waiting for it to end.")
        lock.acquire()
    try:
        _Swap(layout).finish()
        shutil.rmtree(Store(layout.store).scratch, ignore_errors=True)
        yield
    finally:
        lock.release()


def publish(layout: Layout, files: Mapping[str, Path], run: dict[str, Any], entries: Iterable[Path]) -> None:
    swap = _Swap(layout)
    earlier = _published_earlier(layout)
    _refuse_to_overwrite(layout.out, [name for name in (*files, RUN_FILE) if name not in earlier])
    old = sorted({name.partition("/")[0] for name in (*earlier, *files)} - {RUN_FILE})
    try:
        for name, source in {**_users_files(layout.out, old, earlier), **files}.items():
            (swap.new / name).parent.mkdir(parents=True, exist_ok=True)
            _link(source, swap.new / name)
        (swap.new / RUN_FILE).write_bytes(json_bytes(run | {"files": sorted(files)}))
        _stage_history(swap, run["run_id"], [entry.relative_to(layout.store).as_posix() for entry in entries])
        swap.commit(old)
    finally:
        swap.finish()


class _Swap:
    """Renames the old results out and the new in. Once the journal exists, any later run can finish the job.

    run.json leaves first and arrives last, so a folder that has one holds the whole of one run.
    """

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._folder = layout.work / "swap"
        self._old = self._folder / "old"
        self._journal = self._folder / "journal.json"
        self.new = self._folder / "new"
        self.history = self._folder / "history"

    def commit(self, old: list[str]) -> None:
        self._old.mkdir()
        draft = self._journal.with_suffix(".tmp")
        journal = {"old": [RUN_FILE, *old], "new": [path.name for path in self.new.iterdir()]}
        draft.write_text(json.dumps(journal), encoding="utf-8")
        draft.rename(self._journal)
        try:
            self._move_old_out(journal)
        except OSError:
            # On Windows a file that is open cannot move. Leave the earlier results as they were.
            for path in self._old.iterdir():
                path.rename(self._layout.out / path.name)
            self._journal.unlink()
            raise
        self._move_new_in()

    def finish(self) -> None:
        if self._journal.exists():
            self._move_old_out(json.loads(self._journal.read_bytes()))
            self._move_new_in()
        shutil.rmtree(self._folder, ignore_errors=True)

    def _move_old_out(self, journal: dict[str, list[str]]) -> None:
        for name in journal["old"]:
            arrived = name in journal["new"] and not (self.new / name).exists()
            if not arrived and os.path.lexists(self._layout.out / name):
                (self._layout.out / name).rename(self._old / name)

    def _move_new_in(self) -> None:
        for path in sorted(self.new.iterdir(), key=lambda path: path.name == RUN_FILE):
            path.rename(self._layout.out / path.name)
        self._layout.runs.mkdir(exist_ok=True)
        for path in self.history.iterdir():
            path.rename(self._layout.runs / path.name)
        self._journal.unlink()


def _stage_history(swap: _Swap, run_id: str, entries: list[str]) -> None:
    kept = swap.history / run_id
    kept.mkdir(parents=True)
    for name in (RUN_FILE, *_KEPT_TABLES):
        if (swap.new / name).exists():
            shutil.copyfile(swap.new / name, kept / name)  # a link would follow a user's later edit
    (kept / KEPT_ENTRIES).write_text(json.dumps(entries), encoding="utf-8")


def _published_earlier(layout: Layout) -> set[str]:
    kept = sorted(layout.runs.glob(f"*/{RUN_FILE}"))[-1:]
    for path in (layout.out / RUN_FILE, *kept):
        try:
            run = json.loads(path.read_bytes())
            if "wellsat" in run["versions"]:
                return {RUN_FILE, *run["files"]}
        except (OSError, ValueError, KeyError, TypeError):
            continue
    return set()


def _files_under(out: Path, top: str) -> list[str]:
    walked = os.walk(out / top)
    return [
        (Path(folder).relative_to(out) / name).as_posix() for folder, _, names in walked for name in names
    ]


def _users_files(out: Path, tops: list[str], ours: set[str]) -> dict[str, Path]:
    """What a user has put in our folders, which moves to the new ones."""
    return {name: out / name for top in tops for name in _files_under(out, top) if name not in ours}


def _refuse_to_overwrite(out: Path, names: list[str]) -> None:
    for name in names:
        top = out / name.partition("/")[0]
        if os.path.lexists(out / name) or ("/" in name and (top.is_file() or top.is_symlink())):
            cause = "a result would overwrite this, and wellsat did not write it"
            raise InputError(out / name, cause, "Move it, or choose another --out.")


def _link(source: Path, target: Path) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)  # a file system without hard links
