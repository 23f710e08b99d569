"""Tables and curves to Parquet and back, by the quickest ways that Arrow has."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from wellsat.petrolib.arrays import Mask

Content = bytes | memoryview
Columns = Mapping[str, Any]  # a list or array each; for a few rows, far quicker to make than a DataFrame


def parquet_bytes(table: pa.Table, compression: str = "none", *, arrow_types: bool = True) -> Content:
    """Uncompressed by default: logs shrink little, and take several times as long to write and read.

    Without `arrow_types`, dictionary-encoded text reads back as plain text.
    """
    sink = pa.BufferOutputStream()
    pq.write_table(
        table,
        sink,
        compression=compression,
        use_dictionary=[column.name for column in table.schema if not pa.types.is_primitive(column.type)],
        write_statistics=False,
        write_batch_size=1 << 16,
        store_schema=arrow_types,
    )
    return memoryview(sink.getvalue())


def read_arrow(path: Path) -> pa.Table:
    return open_parquet(path).read_all(use_threads=False)


def open_parquet(path: Path) -> pq.ParquetReader:
    """What ParquetFile wraps, which opens in half the time. The file closes when this is let go."""
    reader = pq.ParquetReader()
    reader.open(str(path), pre_buffer=False)
    return reader


def rows_of(table: pa.Table) -> list[dict[str, Any]]:
    """A small table, in a tenth of the time that a DataFrame takes. A missing number is NaN."""
    empty = {column.name: math.nan for column in table.schema if pa.types.is_floating(column.type)}
    return [
        {key: empty.get(key) if cell is None else cell for key, cell in row.items()}
        for row in table.to_pylist()
    ]


def arrow_table(table: pd.DataFrame | Columns | pa.Table) -> pa.Table:
    if isinstance(table, pa.Table):
        return table
    return pa.table({name: _table_column(cells) for name, cells in table.items()})


def _table_column(cells: Any) -> pa.Array:
    """Table.from_pandas spends several times as long, on metadata that nothing here needs."""
    if isinstance(cells, pd.Series):
        cells = cells.to_numpy() if isinstance(cells.dtype, np.dtype) else cells.array
    elif isinstance(cells, list) and all(isinstance(cell, float) for cell in cells):
        cells = np.array(cells, float)  # or a list of NaN would have no type
    return pa.array(cells, from_pandas=True)


def curve_table(curves: Mapping[str, Any]) -> pa.Table:
    columns = {name: _arrow_column(values) for name, values in curves.items()}
    # A column that cannot be null is copied in and out whole, not value by value.
    schema = pa.schema(pa.field(name, column.type, column.null_count > 0) for name, column in columns.items())
    return pa.table(columns, schema=schema)


def coded_text(codes: np.ndarray, names: Sequence[str]) -> pa.DictionaryArray:
    """A curve of text, from each sample's place in `names`; missing where that is negative."""
    places = nullable(codes.astype(np.int32), codes >= 0)
    return pa.DictionaryArray.from_arrays(places, pa.array(names, pa.large_string()))


def nullable(values: np.ndarray, present: Mask) -> pa.Array:
    """As `pa.array` with a mask, which goes value by value."""
    validity = None if present.all() else pa.py_buffer(np.packbits(present, bitorder="little"))
    buffers = [validity, pa.py_buffer(np.ascontiguousarray(values))]
    return pa.Array.from_buffers(pa.from_numpy_dtype(values.dtype), len(values), buffers)


def _arrow_column(values: Any) -> Any:
    if isinstance(values, np.ndarray) and values.dtype.kind in "fbiu":
        # Nulls take no room. The first value spares most curves the search.
        is_empty = values.dtype.kind == "f" and np.isnan(values[:1]).all() and np.isnan(values).all()
        return pa.nulls(len(values), pa.from_numpy_dtype(values.dtype)) if is_empty else pa.array(values)
    column = values if isinstance(values, pa.Array) else pa.array(values, from_pandas=True)
    if pa.types.is_dictionary(column.type) or (
        pa.types.is_primitive(column.type) and column.type != pa.null()
    ):
        return column
    return column.cast(pa.large_string()).dictionary_encode()
