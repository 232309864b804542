"""Tables in memory: Arrow to hold and move them, pandas to calculate and validate."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from carena_schemas.catalogue import Column, Model, columns, description, table_name

_ARROW_TYPES = {
    str: pa.string(),
    float: pa.float64(),
    int: pa.int32(),
    bool: pa.bool_(),
    bytes: pa.large_binary(),
}
_SHARED_ROWS = 122_880
_TEXT = pd.StringDtype("pyarrow", na_value=np.nan)


@dataclass(frozen=True)
class Layout:
    """What the database needs to know of a table, declared in a schema or by a record."""

    name: str
    description: str
    columns: tuple[Column, ...]

    @cached_property
    def arrow(self) -> pa.Schema:
        return pa.schema([(column.name, _ARROW_TYPES[column.type]) for column in self.columns])

    @cached_property
    def empty(self) -> pa.Table:
        return pa.Table.from_batches([], self.arrow)


@cache
def layout_of(model: Model) -> Layout:
    return Layout(table_name(model), description(model), tuple(columns(model).values()))


def build_rows(layout: Layout, values: Mapping[str, Any], count: int) -> pa.Table:
    """A table from columns and single values. What is left out gets its default, or null.

    NaN becomes null. A value that its column's type cannot hold exactly is an error.
    """
    schema = layout.arrow
    if unknown := set(values.keys()) - set(schema.names):
        raise ValueError(f"{layout.name} has no column {', '.join(sorted(map(str, unknown)))}")
    arrays = [
        _array(values.get(column.name, column.default), kind, count)
        for column, kind in zip(layout.columns, schema.types, strict=True)
    ]
    return pa.Table.from_arrays(arrays, schema=schema)


def _array(values: Any, kind: pa.DataType, count: int) -> pa.Array:
    if count > _SHARED_ROWS and (values is None or np.isscalar(values)):
        # One stretch of memory serves a long column of one value.
        stretch, (whole, rest) = _array(values, kind, _SHARED_ROWS), divmod(count, _SHARED_ROWS)
        return pa.chunked_array([stretch] * whole + [stretch[:rest]])
    if values is None:
        return pa.nulls(count, kind)
    if np.isscalar(values):
        return pa.repeat(pa.scalar(values, from_pandas=True).cast(kind), count)
    if not isinstance(values, pa.Array | pa.ChunkedArray):
        values = pa.array(values, from_pandas=True)
    return pa.nulls(count, kind) if values.null_count == len(values) else values.cast(kind)


def to_frame(model: Model, rows: pa.Table) -> pd.DataFrame:
    """The rows for pandas. Only nullable integers and flags get pandas' masked types."""
    values = {name: _pandas_array(column, rows[name]) for name, column in columns(model).items()}
    return pd.DataFrame(values, copy=False)


def _pandas_array(column: Column, values: pa.ChunkedArray) -> Any:
    if column.type is str:
        return _TEXT.__from_arrow__(values)
    if column.type is bytes:
        return values.to_numpy()
    if column.type is float or (values.null_count and not column.nullable):
        return np.array(values.cast(pa.float64()))
    plain: np.ndarray = np.array(values.fill_null(column.type()), column.type)
    if not column.nullable:
        return plain
    masked = pd.arrays.IntegerArray if column.type is int else pd.arrays.BooleanArray
    return masked(plain, np.array(values.is_null()))


def concatenated(layout: Layout, parts: Iterable[pa.Table]) -> pa.Table:
    filled = [part for part in parts if len(part)]
    return pa.concat_tables(filled) if filled else layout.empty


def among(column: pa.ChunkedArray, wanted: Iterable[str]) -> pa.ChunkedArray:
    """Which values of a text column are wanted."""
    return pc.is_in(column, value_set=pa.array(list(wanted), pa.string()))
