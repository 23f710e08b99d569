"""wellsat's own result tables: written in the field's depth unit, and read back with text kept as text."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from wellsat.petrolib.arrays import METRES_PER, Floats, Mask
from wellsat.petrolib.errors import InputError
from wellsat.petrolib.io.cell_text import csv_bytes
from wellsat.petrolib.quantities import QUANTITIES, is_length

# Users' words and dates may look like numbers.
_TEXT = frozenset(name for name, declared in QUANTITIES.items() if declared.type is str)
_DECIMALS = 6  # hides the float dust of a round trip through metres


def length_in(metres: Floats, depth_unit: str) -> Floats:
    return (metres / METRES_PER[depth_unit]).round(_DECIMALS)


def in_depth_unit(frame: pd.DataFrame, depth_unit: str) -> pd.DataFrame:
    lengths = [name for name in frame.select_dtypes("number") if is_length(name)]
    return frame.assign(**{name: length_in(frame[name].to_numpy(float), depth_unit) for name in lengths})


def without_tvdss(frame: pd.DataFrame, rows: Mask | bool = True) -> pd.DataFrame:
    """With every depth below sea level emptied in these rows, which are of wells that have no datum."""
    lengths = [name for name in frame.select_dtypes("number") if "tvdss" in name]
    return frame.assign(**{name: np.where(rows, np.nan, frame[name].to_numpy(float)) for name in lengths})


def result_csv(frame: pd.DataFrame, depth_unit: str) -> bytes:
    return csv_bytes(in_depth_unit(frame, depth_unit))


def read_result_table(path: Path, columns: Sequence[str] = ()) -> pd.DataFrame:
    return with_plain_text(read_csv_as_written(path, columns))


def read_csv_as_written(path: Path, columns: Sequence[str] = ()) -> pd.DataFrame:
    """Only an empty cell is missing. By default, all the columns."""
    content = path.read_bytes()
    if not content or content.isspace():
        return pd.DataFrame()
    conversion = csv.ConvertOptions(
        column_types=dict.fromkeys(_TEXT, pa.large_string()),
        null_values=[""],
        strings_can_be_null=True,
        true_values=["True", "TRUE", "true"],
        false_values=["False", "FALSE", "false"],
        include_columns=columns,
    )
    try:
        table = csv.read_csv(
            pa.BufferReader(content),
            csv.ReadOptions(use_threads=False),
            csv.ParseOptions(newlines_in_values=True),
            conversion,
        )
    except (pa.ArrowInvalid, pa.ArrowKeyError) as error:
        raise InputError(path, "is damaged", "Write the results again with `wellsat run`.") from error
    empty_as_numbers = [
        each.with_type(pa.float64()) if pa.types.is_null(each.type) else each for each in table.schema
    ]
    return table.cast(pa.schema(empty_as_numbers)).to_pandas(use_threads=False)


def with_plain_text(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with "" wherever text is missing."""
    text = [name for name in frame if is_text(frame[name])]
    return frame.assign(**{name: frame[name].astype("str").fillna("") for name in text})


def is_text(column: pd.Series) -> bool:
    return column.name in _TEXT or isinstance(column.dtype, pd.StringDtype)
