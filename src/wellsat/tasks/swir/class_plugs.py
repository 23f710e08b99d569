"""The plugs that define rock classes, put together from several laboratory tables."""

import numpy as np
import pandas as pd

from wellsat.engine.stage import FieldInputs
from wellsat.petrolib.core.matching import same_plugs
from wellsat.petrolib.errors import FitError
from wellsat.petrolib.io.tables.kinds import LABORATORY_TABLES
from wellsat.petrolib.rock_classes import effective_porosity_index, fractal_dimension
from wellsat.petrolib.swir import swir_from_micp
from wellsat.petrolib.swir.labels import MercuryReading, measured_swir, mercury_curves

IDENTITY = ["well", "plug", "md"]


def pore_structure(inputs: FieldInputs, reading: MercuryReading) -> pd.DataFrame:
    """Plugs with their E and D: as the core table gives them, or else from mercury curves."""
    plugs = _from_mercury(inputs.table("micp"), reading)
    if not (core := inputs.table("core")).empty:
        stated = core[[*IDENTITY, "fractal_dimension"]].assign(swi=measured_swir(core))
        stated = stated.dropna(subset=["swi", "fractal_dimension"], how="all").reset_index(drop=True)
        twins = same_plugs(plugs, stated)
        # A mercury plug takes the row of its twin in the core table, and fills only that row's gaps.
        rows = np.where(twins >= 0, twins, len(stated) + np.arange(len(plugs)))
        plugs = pd.concat([stated, plugs.set_axis(rows)]).groupby(level=0).first()
    plugs = plugs.dropna(subset=["swi", "fractal_dimension"]).reset_index(drop=True)
    if plugs.empty:
        raise FitError(
            "no plug has both Swi and a fractal dimension; they come from a micp table, or from the "
            "swir (or bvi and ffi) and fractal_dimension columns of the core table"
        )
    return plugs.assign(effective_porosity_index=effective_porosity_index(plugs["swi"].to_numpy(float)))


def _from_mercury(micp: pd.DataFrame, reading: MercuryReading) -> pd.DataFrame:
    rows = [
        plug
        | {
            "swi": swir_from_micp(pressure, saturation, reading.pressure, closure=reading.closure),
            "fractal_dimension": fractal_dimension(pressure, saturation, closure=reading.closure),
        }
        for plug, pressure, saturation in (() if micp.empty else mercury_curves(micp))
    ]
    numbers = dict.fromkeys(("md", "swi", "fractal_dimension"), float)
    return pd.DataFrame(rows, columns=["well", "plug", *numbers]).astype(numbers)


def electric_plugs(inputs: FieldInputs) -> pd.DataFrame:
    """One row per plug of the rock-electric tables, with the class that they give it, or ""."""
    columns = [*IDENTITY, "rock_class"]
    tables = [table[columns] for kind in LABORATORY_TABLES if not (table := inputs.table(kind)).empty]
    if not tables:
        return pd.DataFrame(columns=columns, dtype="str").astype({"md": float})
    rows = (
        pd.concat(tables).fillna({"rock_class": ""}).sort_values("rock_class", ascending=False, kind="stable")
    )
    return rows.drop_duplicates(IDENTITY).sort_values(IDENTITY, ignore_index=True)
