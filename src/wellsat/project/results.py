"""A results folder, read back as DataFrames."""

import json
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from wellsat.engine.layout import RESULTS_FORMAT_VERSION, RUN_FILE
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.result_tables import read_csv_as_written
from wellsat.settings.base import suggestion


@dataclass(frozen=True)
class Results:
    """Depths are in the field's `depth_unit`."""

    folder: Path
    run: dict[str, Any]
    """The content of run.json."""

    def __repr__(self) -> str:
        return f"Results({str(self.folder)!r}: {len(self.run['wells'])} wells, {len(self.failed)} failed)"

    @property
    def failed(self) -> dict[str, str]:
        """The error of each well that failed."""
        return {name: well["error"] for name, well in self.run["wells"].items() if well["status"] == "failed"}

    @cached_property
    def contacts(self) -> pd.DataFrame:
        return self.table("contacts")

    @cached_property
    def layers(self) -> pd.DataFrame:
        return self.table("layers")

    @cached_property
    def qc(self) -> pd.DataFrame:
        return self.table("qc")

    def table(self, name: str) -> pd.DataFrame:
        """Any of the CSV files, such as "summary" or "timelapse"."""
        path = self.folder / f"{name}.csv"
        if not path.is_file():
            names = [file.stem for file in sorted(self.folder.glob("*.csv"))]
            raise InputError(path, "this run has no such table", suggestion(name, names))
        return read_csv_as_written(path)

    def curves(self, well: str | None = None) -> pd.DataFrame:
        """One row per sample, of one well or of all."""
        if well is None:
            return pd.read_parquet(self.folder / "curves")
        if not (records := self.run["wells"].get(well, {}).get("records")):
            remedy = self.failed.get(well) or suggestion(well, self.run["wells"])
            raise InputError(self.folder, f'there are no curves of "{well}"', remedy)
        files = [self.folder / "curves" / f"{record['stem']}.parquet" for record in records]
        return pd.concat(map(pd.read_parquet, files), ignore_index=True)


def load_results(folder: str | PathLike[str]) -> Results:
    """The results that an earlier run wrote to a folder."""
    path = Path(folder) / RUN_FILE
    try:
        run = json.loads(path.read_bytes())
        version = run["format_version"]
    except (OSError, ValueError, KeyError, TypeError):
        raise InputError(folder, "it holds no wellsat results", "Name the --out folder of a run.") from None
    if version > RESULTS_FORMAT_VERSION:
        raise InputError(path, f"a later wellsat wrote it (format {version})", "Upgrade wellsat.")
    return Results(path.parent, run)
