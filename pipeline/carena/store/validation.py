"""Checking rows against their pandera schema, and saying in words what fails."""

import re
import threading
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
from pandera.config import ValidationDepth, config_context
from pandera.errors import SchemaError, SchemaErrorReason, SchemaErrors

from carena.store.frames import layout_of, to_frame
from carena_schemas.catalogue import Model, columns, table_name

_ONE_AT_A_TIME = threading.RLock()
# Long tables without a key or a check across rows are validated a slice at a time.
_SLICE_ROWS = 1_000_000
_BOUNDS = {
    "greater_than": "must be more than",
    "greater_than_or_equal_to": "must be at least",
    "less_than": "must be less than",
    "less_than_or_equal_to": "must be at most",
}


class Failure(NamedTuple):
    """Rows, by position, that break one rule; of one column, or of the row as a whole."""

    rows: list[int]
    column: str | None
    rule: str


def failures(model: Model, rows: pa.Table) -> list[Failure]:
    """Every rule of the schema that some of the rows break."""
    schema = model.to_schema()
    size = max(len(rows), 1) if schema.unique or schema.checks else _SLICE_ROWS
    found = []
    for start in range(0, len(rows), size):
        frame = to_frame(model, rows.slice(start, size))
        frame.index += start
        found += _infinities(model, frame)
        try:
            # Whatever the environment says, which may be meant for another program.
            with _ONE_AT_A_TIME, config_context(True, ValidationDepth.SCHEMA_AND_DATA):
                schema.validate(frame, lazy=True, inplace=True)
        except SchemaErrors as errors:
            found += filter(None, (_failure(model, frame, e) for e in errors.schema_errors))
    return found


def validated(model: Model, rows: pa.Table | list[dict[str, Any]]) -> pa.Table:
    """Rows that we made ourselves, so that breaking their schema is a fault of ours."""
    table = pa.Table.from_pylist(rows, layout_of(model).arrow) if isinstance(rows, list) else rows
    for failure in failures(model, table):
        subject = f"{table_name(model)}.{failure.column}" if failure.column else "in its rows"
        raise ValueError(f"{subject} {failure.rule}")
    return table


def _infinities(model: Model, frame: pd.DataFrame) -> list[Failure]:
    # Infinity passes pandera's bounds.
    numbers = (name for name, column in columns(model).items() if column.type is float)
    infinite = {name: frame.index[np.isinf(frame[name].to_numpy())] for name in numbers}
    return [Failure(list(at), name, "must be finite") for name, at in infinite.items() if len(at)]


def _failure(model: Model, frame: pd.DataFrame, error: SchemaError) -> Failure | None:
    schema = model.to_schema()
    name = error.schema.name if error.schema.name in columns(model) else None
    if error.reason_code == SchemaErrorReason.WRONG_DATATYPE:
        # Arrow has fixed the types: only a null, reported by itself, makes pandas choose another.
        return None
    if error.reason_code == SchemaErrorReason.DUPLICATES:
        key = list(schema.unique or ())
        fields = " and ".join(columns(model)[part].field for part in key if part != "record_id")
        # Two records that share a name are a clash, which has a message of its own.
        repeated = frame.index[frame.duplicated(list({*key, "record_id"}))]
        rule = f"an earlier row has the same {fields or 'record'}"
        return Failure(list(repeated), None, rule) if len(repeated) else None
    if name and error.reason_code == SchemaErrorReason.SERIES_CONTAINS_NULLS:
        return Failure(list(frame.index[frame[name].isna()]), name, "must be given")
    passed = error.check_output
    at = passed.index[~passed.astype(bool)] if isinstance(passed, pd.Series) else frame.index
    return Failure(list(at), name, _rule(model, name, str(getattr(error.check, "error", error))))


def _rule(model: Model, name: str | None, check: str) -> str:
    if name is None:
        return check
    column = columns(model)[name]
    if check.startswith("isin"):
        return f"must be one of {', '.join(column.choices)}"
    bound = re.fullmatch(r"(\w+)\((.*)\)", check)
    if bound and bound[1] in _BOUNDS:
        return f"{_BOUNDS[bound[1]]} {bound[2]} {column.unit}".rstrip()
    return check
