"""A Swir model in the store: two tables of numbers and a few facts. Nothing is pickled."""

from dataclasses import asdict
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wellsat.petrolib.swir.forest import MAX_LEAVES, Forest
from wellsat.petrolib.swir.poroperm import PoroPerm
from wellsat.petrolib.swir.training import SwirModel
from wellsat.pipeline.parquet import read_arrow
from wellsat.pipeline.store import Entry

_SPLIT_COLUMNS = ["tree", "feature", "threshold", "first", "stop"]


def model_tables(key: str, model: SwirModel) -> dict[str, pd.DataFrame]:
    return {
        f"splits-{key}": pd.DataFrame(model.forest.splits, columns=_SPLIT_COLUMNS),
        f"leaves-{key}": pd.DataFrame({"value": model.forest.leaves.ravel()}),
    }


def model_facts(model: SwirModel) -> dict[str, Any]:
    # The ranges are a list because their order is that of the forest's columns.
    return {"ranges": list(model.ranges.items()), "poroperm": model.poroperm and asdict(model.poroperm)}


def load_model(entry: Entry, key: str) -> SwirModel:
    facts = entry.facts["models"][key]
    return SwirModel(
        _forest(entry.table_path(f"splits-{key}"), entry.table_path(f"leaves-{key}")),
        {name: (low, high) for name, (low, high) in facts["ranges"]},
        PoroPerm(**facts["poroperm"]) if facts["poroperm"] else None,
    )


@lru_cache(maxsize=8)  # an entry's path holds the hash of all that made it, so it cannot go stale
def _forest(splits: Path, leaves: Path) -> Forest:
    table = read_arrow(splits)
    return Forest(
        np.column_stack([table[name].to_numpy() for name in _SPLIT_COLUMNS]),
        read_arrow(leaves)["value"].to_numpy().reshape(-1, MAX_LEAVES),
    )
