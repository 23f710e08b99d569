"""The files of a synthetic field."""

import json
import re
from collections.abc import Sequence
from importlib import resources
from pathlib import Path
from typing import Self

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.las_writer import LasCurve, LasItem, las_bytes
from wellsat.petrolib.synthetic.plan import Well

FORMAT_VERSION = 1
NOTICE = "Synthetic data made by wellsat: no real well or rock."
MARKER = "SYNTHETIC.txt"
WELL_FILES = ("logs/SYN-*.las", "surveys/SYN-*.csv")
# Headings as a laboratory would write them.
HEADINGS = {
    "md": "depth (m)",
    "phi": "porosity (v/v)",
    "perm": "permeability (mD)",
    "sw": "sw (v/v)",
    "grain_density": "grain_density (g/cm3)",
    "pressure": "pressure (psia)",
    "mercury_saturation": "mercury_saturation (v/v)",
    "rw": "rw (ohm.m)",
    "temperature": "temperature (degC)",
    "water_cut": "water_cut (v/v)",
    "oil_saturation": "oil_saturation (v/v)",
}


def field_template(rock: str) -> str:
    """The commented field file of the paper that this rock suits."""
    return (resources.files(__package__) / "fields" / f"{rock}.toml").read_text(encoding="utf-8")


class FieldFolder:
    """Writes into a folder that is new, empty, or holds an earlier synthetic field; never over a user's."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._curves: pq.ParquetWriter | None = None

    def __enter__(self) -> Self:
        occupied = self.folder.is_file() or (self.folder.is_dir() and any(self.folder.iterdir()))
        if occupied and not (self.folder / MARKER).is_file():
            raise InputError(
                self.folder,
                "it holds something other than a synthetic field, which could be overwritten",
                "Choose a new or empty folder.",
            )
        for name in ("logs", "surveys", "truth"):
            (self.folder / name).mkdir(parents=True, exist_ok=True)
        self._text(MARKER, f"{NOTICE}\nWriting another synthetic field here replaces these files.\n")
        for pattern in WELL_FILES:
            for stale in self.folder.glob(pattern):
                stale.unlink()
        return self

    def __exit__(self, *_: object) -> None:
        if self._curves is not None:
            self._curves.close()

    def table(self, name: str, rows: pd.DataFrame) -> str:
        if "perm" in rows:
            rows = rows.assign(perm=rows["perm"].map("{:.3g}".format))
        headings = {"md": "md (m)"} if "inclination" in rows else HEADINGS
        self._text(name, rows.rename(columns=headings).round(4).to_csv(index=False, lineterminator="\n"))
        return name

    def log(self, well: Well, logged: str, curves: Sequence[LasCurve]) -> str:
        name = f"logs/{well.name}_{logged[:4]}.las"
        header = [
            LasItem("FLD", "Synthetic"),
            LasItem("EKB", well.kb, "m", "Kelly bushing above sea level"),
            LasItem("XCOORD", well.x, "m", "Easting of the wellhead"),
            LasItem("YCOORD", well.y, "m", "Northing of the wellhead"),
        ]
        (self.folder / name).write_bytes(
            las_bytes(well.name, curves, logged=logged, header=header, notes=[NOTICE])
        )
        return name

    def true_curves(self, identity: dict[str, str], curves: pd.DataFrame) -> None:
        """Appended record by record: a thousand long wells do not fit in memory."""
        named = curves.assign(**identity)[[*identity, *curves]]
        table = pa.Table.from_pandas(named, preserve_index=False)
        if self._curves is None:
            path = self.folder / "truth" / "curves.parquet"
            self._curves = pq.ParquetWriter(
                path, table.schema, use_dictionary=[*identity, "zone", "rock_type", "fluid"]
            )
        self._curves.write_table(table)

    def truth(self, contacts: pd.DataFrame, story: dict[str, object]) -> None:
        self.table("truth/contacts.csv", contacts.drop(columns="tilt_depth"))
        described = {"format_version": FORMAT_VERSION, "synthetic": True} | story
        self._text("truth/field.json", json.dumps(described, indent=2) + "\n")

    def field_file(self, rock: str, seed: int) -> Path:
        named = f'name = "Synthetic {rock} field, seed {seed}"\nsynthetic = true'
        text = re.sub(r"(?m)^name = .*$", named, field_template(rock), count=1)
        self._text("field.toml", f"# {NOTICE}\n\n{text}")
        return self.folder / "field.toml"

    def _text(self, name: str, text: str) -> None:
        (self.folder / name).write_bytes(text.encode())
