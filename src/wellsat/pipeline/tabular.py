"""Tables as users get them: lengths in the field's depth unit."""

import pandas as pd

from wellsat.petrolib.arrays import METRES_PER, Floats
from wellsat.petrolib.io.cell_text import csv_bytes

_LENGTH_WORDS = frozenset({"md", "tvd", "tvdss", "thickness"})
_DECIMALS = 6  # hides the float dust of a round trip through metres


def is_length(column: str) -> bool:
    return not _LENGTH_WORDS.isdisjoint(column.split("_"))


def length_in(metres: Floats, depth_unit: str) -> Floats:
    return (metres / METRES_PER[depth_unit]).round(_DECIMALS)


def in_depth_unit(frame: pd.DataFrame, depth_unit: str) -> pd.DataFrame:
    lengths = [name for name in frame.select_dtypes("number") if is_length(name)]
    return frame.assign(**{name: length_in(frame[name].to_numpy(float), depth_unit) for name in lengths})


def result_csv(frame: pd.DataFrame, depth_unit: str) -> bytes:
    return csv_bytes(in_depth_unit(frame, depth_unit))
