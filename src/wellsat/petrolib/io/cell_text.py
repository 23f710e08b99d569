"""Whole columns as text at once. Formatting cell by cell would take longer than interpreting the field."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

_DIGITS = 10
_ROWS_AT_ONCE = 20_000  # making text takes several times the memory of the text


def column_text(column: pd.Series) -> tuple[type, pa.Array]:
    """What the column holds (bool, float or str), and its cells as text, null where they are empty."""
    values = pa.array(column, from_pandas=True)
    values = values.combine_chunks() if isinstance(values, pa.ChunkedArray) else values
    if pa.types.is_boolean(values.type):
        return bool, pc.if_else(values, "True", "False")
    if pa.types.is_floating(values.type):
        return float, _rounded(values.to_numpy(zero_copy_only=False)).cast(pa.string())
    text = values.cast(pa.string())
    return float if pa.types.is_integer(values.type) else str, pc.if_else(pc.equal(text, ""), None, text)


def _rounded(numbers: np.ndarray) -> pa.Array:
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(_DIGITS - 1 - np.floor(np.log10(np.abs(numbers))), 0, 22)
        return pa.array(np.rint(numbers * scale) / scale + 0.0, mask=~np.isfinite(numbers))


def rewritten(text: pa.Array, rewrite: Callable[[pa.Array], pa.Array]) -> pa.Array:
    """Each different text is rewritten once. A column has few."""
    coded = text.dictionary_encode()
    return rewrite(coded.dictionary).take(coded.indices)


def joined(parts: Sequence[pa.Array | str], separator: str = "") -> pa.Array:
    """Row by row; null where any part is."""
    return pc.binary_join_element_wise(*parts, separator)


def as_bytes(lines: pa.Array) -> bytes:
    as_one_list = pa.ListArray.from_arrays([0, len(lines)], lines)
    return pc.binary_join(as_one_list, "")[0].as_buffer().to_pybytes()


def csv_bytes(table: pd.DataFrame) -> bytes:
    """UTF-8, with numbers to ten digits and quotes only where they are needed."""
    parts = (table.iloc[start : start + _ROWS_AT_ONCE] for start in range(0, len(table), _ROWS_AT_ONCE))
    return b"".join([f"{','.join(table)}\n".encode(), *map(_csv_rows, parts)])


def _csv_rows(table: pd.DataFrame) -> bytes:
    cells = []
    for name in table:
        kind, text = column_text(table[name])
        cells.append((rewritten(text, _quoted) if kind is str else text).fill_null(""))
    return as_bytes(joined([joined(cells, ","), "\n"]))


def _quoted(text: pa.Array) -> pa.Array:
    quoted = joined(['"', pc.replace_substring(text, '"', '""'), '"'])
    return pc.if_else(pc.match_substring_regex(text, '[",\r\n]'), quoted, text)
