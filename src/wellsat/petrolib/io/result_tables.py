"""wellsat's own result tables: written in the field's depth unit, and read back with text kept as text."""

from pathlib import Path

import numpy as np
import pandas as pd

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


def read_result_table(path: Path) -> pd.DataFrame:
    return with_plain_text(read_csv_as_written(path))


def read_csv_as_written(path: Path) -> pd.DataFrame:
    """Only an empty cell is missing."""
    try:
        return pd.read_csv(path, dtype=dict.fromkeys(_TEXT, "str"), keep_default_na=False, na_values=[""])
    except pd.errors.EmptyDataError:
        return pd.DataFrame()
    except (pd.errors.ParserError, UnicodeDecodeError) as error:
        raise InputError(path, "is damaged", "Write the results again with `wellsat run`.") from error


def with_plain_text(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with "" wherever text is missing."""
    text = [name for name in frame if is_text(frame[name])]
    return frame.assign(**{name: frame[name].astype("str").fillna("") for name in text})


def is_text(column: pd.Series) -> bool:
    return column.name in _TEXT or isinstance(column.dtype, pd.StringDtype)
