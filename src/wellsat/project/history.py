"""The runs that a results folder keeps: each one's run.json and main tables."""

import csv
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from wellsat.engine.layout import RESULTS_FORMAT_VERSION, RUN_FILE, Layout
from wellsat.petrolib.errors import InputError

Row = dict[str, str]


@dataclass(frozen=True)
class KeptRun:
    folder: Path
    number: int  # from 1, oldest first

    @property
    def id(self) -> str:
        return self.folder.name

    @cached_property
    def description(self) -> dict[str, Any]:
        """Its run.json."""
        path = self.folder / RUN_FILE
        try:
            run = json.loads(path.read_bytes())
            version = run["format_version"]
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise self.damaged(path, error) from error
        if version != RESULTS_FORMAT_VERSION:
            cause = f"it is in format {version}, which this wellsat does not know"
            raise InputError(path, cause, "Upgrade wellsat.")
        return run

    def table(self, name: str) -> list[Row]:
        path = self.folder / f"{name}.csv"
        try:
            with path.open(encoding="utf-8", newline="") as file:
                return list(csv.DictReader(file, restval=""))
        except (OSError, ValueError, csv.Error) as error:
            raise self.damaged(path, error) from error

    def optional_table(self, name: str) -> list[Row]:
        """No rows if the run did not write it."""
        return self.table(name) if (self.folder / f"{name}.csv").exists() else []

    def damaged(self, path: Path, error: Exception) -> InputError:
        remedy = f"Delete {self.folder} to forget that run."
        return InputError(path, f"this record of an earlier run is damaged ({error})", remedy)


def require_results_folder(out: Path) -> Layout:
    layout = Layout(out.absolute())
    if not layout.work.is_dir():
        raise InputError(out, "wellsat has written no results here", "Name the folder of a run with --out.")
    return layout


def kept_runs(layout: Layout) -> list[KeptRun]:
    """Oldest first."""
    folders = sorted(path for path in layout.runs.glob("????????T*Z") if path.is_dir())
    return [KeptRun(folder, number) for number, folder in enumerate(folders, start=1)]


@dataclass(frozen=True)
class LastWell:
    failed: bool
    files: list[str]


def wells_of_last_run(runs: Sequence[KeptRun]) -> dict[str, LastWell]:
    """Empty if its record is damaged: a run must not depend on its history."""
    try:
        return {
            name: LastWell(
                well["status"] == "failed",
                [file for part in (*well["records"], well) for file in part.get("files", ())],
            )
            for run in runs[-1:]
            for name, well in run.description["wells"].items()
        }
    except (InputError, KeyError, TypeError, AttributeError):
        return {}


def wells_by_file(wells: Mapping[str, LastWell]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name, well in wells.items():
        for file in well.files:
            found.setdefault(file, []).append(name)
    return found


def find_run(layout: Layout, name: str) -> KeptRun:
    """By its number in the list, or by the start of its id."""
    runs = kept_runs(layout)
    found = [run for run in runs if str(run.number) == name]
    if not found and len(name) >= len("YYYYMMDD"):
        found = [run for run in runs if run.id.startswith(name)]
    if len(found) != 1:
        cause = f'{len(found) or "none"} of its {len(runs)} runs go by "{name}"'
        raise InputError(layout.out, cause, "Give a number or an id from `wellsat diff --list`.")
    return found[0]
