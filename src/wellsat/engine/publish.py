"""Puts a run's results in place all at once, and never over a file that wellsat did not write."""

import json
import os
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from wellsat.engine.layout import RUN_FILE, Layout
from wellsat.engine.progress import Progress
from wellsat.engine.retry import with_retries
from wellsat.engine.store import Store, json_bytes
from wellsat.petrolib.errors import InputError, WellsatError

_KEPT_TABLES = ("contacts.csv", "summary.csv", "layers.csv", "flooding.csv", "cased_hole_runs.csv")
KEPT_ENTRIES = "entries.json"
WORKBOOK = "results.xlsx"
NOT_REPLACED = "not_replaced"  # in run.json: an earlier run's file that had to stay, and where the new one is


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


def publish(
    layout: Layout, files: Mapping[str, Path], run: dict[str, Any], entries: Sequence[Path]
) -> dict[str, Any]:
    """Gives run.json as written. A workbook that is open in Excel stays, and the new one goes beside it."""
    try:
        return _publish(layout, files, run, entries, stuck="")
    except OSError as error:
        if WORKBOOK not in files or str(layout.out / WORKBOOK) not in map(
            str, (error.filename, error.filename2)
        ):
            raise
    beside = f"results-{run['run_id'].partition('.')[0]}.xlsx"
    files = {beside if name == WORKBOOK else name: source for name, source in files.items()}
    return _publish(layout, files, run | {NOT_REPLACED: {WORKBOOK: beside}}, entries, stuck=WORKBOOK)


def _publish(
    layout: Layout, files: Mapping[str, Path], run: dict[str, Any], entries: Sequence[Path], stuck: str
) -> dict[str, Any]:
    swap = _Swap(layout)
    earlier = _published_earlier(layout)
    _refuse_to_overwrite(layout.out, [name for name in (*files, RUN_FILE) if name not in earlier])
    old = sorted({name.partition("/")[0] for name in (*earlier, *files)} - {RUN_FILE, stuck})
    run = run | {"files": sorted(files)}
    try:
        placed = {**_users_files(layout.out, old, earlier), **files}
        for folder in {name.rpartition("/")[0] for name in placed}:
            (swap.new / folder).mkdir(parents=True, exist_ok=True)
        for name, source in placed.items():
            # Excel locks what it has open, under every name that the file has.
            (_link if "/" in name else shutil.copyfile)(source, swap.new / name)
        (swap.new / RUN_FILE).write_bytes(json_bytes(run))
        _stage_history(swap, run["run_id"], [f"{entry.parent.name}/{entry.name}" for entry in entries])
        swap.commit(old)
    finally:
        swap.clear()
    return run


class HalfPublished(WellsatError):
    """The results could be neither put in place nor put back."""

    @classmethod
    def of(cls, out: Path, error: OSError) -> "HalfPublished":
        return cls(
            f"{error.filename or out}: cannot be moved: {error.strerror or error}. The results in {out} are "
            "incomplete, and have no run.json. Nothing is lost: close whatever has them open, and run again."
        )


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
        """An OSError leaves the earlier results as they were."""
        self._old.mkdir()
        draft = self._journal.with_suffix(".tmp")
        journal = {"old": [RUN_FILE, *old], "new": [path.name for path in self.new.iterdir()]}
        draft.write_text(json.dumps(journal), encoding="utf-8")
        draft.rename(self._journal)
        done = []
        try:
            for source, target in self._moves_left():
                _rename(source, target)
                done.append((target, source))
        except OSError:
            self._end_with(reversed(done))
            raise
        self._journal.unlink()

    def finish(self) -> None:
        """Completes a swap that was cut short."""
        if self._journal.exists():
            self._end_with(self._moves_left())
        self.clear()

    def clear(self) -> None:
        if not self._journal.exists():
            shutil.rmtree(self._folder, ignore_errors=True)

    def _end_with(self, moves: Iterable[tuple[Path, Path]]) -> None:
        try:
            for source, target in moves:
                _rename(source, target)
        except OSError as error:
            raise HalfPublished.of(self._layout.out, error) from error
        self._journal.unlink()

    def _moves_left(self) -> Iterator[tuple[Path, Path]]:
        journal, out = json.loads(self._journal.read_bytes()), self._layout.out
        waiting, there = ({path.name for path in folder.iterdir()} for folder in (self.new, out))
        arrived = set(journal["new"]) - waiting
        for name in journal["old"]:
            if name in there and name not in arrived:
                yield out / name, self._old / name
        for name in sorted(waiting, key=lambda name: (name == RUN_FILE, name)):
            yield self.new / name, out / name
        self._layout.runs.mkdir(exist_ok=True)
        for path in list(self.history.iterdir()):
            yield path, self._layout.runs / path.name


def _rename(source: Path, target: Path) -> None:
    # On Windows nothing moves while it is open, and a virus scanner opens every new file for a moment.
    with_retries(lambda: source.rename(target))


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
                return {RUN_FILE, *run["files"], *run.get(NOT_REPLACED, ())}
        except (OSError, ValueError, KeyError, TypeError):
            continue
    return set()


def _files_under(out: Path, top: str) -> list[str]:
    def refuse(error: OSError) -> None:
        """A folder that cannot be listed may hold the user's files, which would go with the old results."""
        if not isinstance(error, FileNotFoundError | NotADirectoryError):
            raise error

    walked = os.walk(out / top, onerror=refuse)
    return [
        (Path(folder).relative_to(out) / name).as_posix() for folder, _, names in walked for name in names
    ]


def _users_files(out: Path, tops: list[str], ours: set[str]) -> dict[str, Path]:
    """What a user has put in our folders, which moves to the new ones."""
    return {
        name: out / name
        for top in tops
        for name in with_retries(partial(_files_under, out, top))
        if name not in ours
    }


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
