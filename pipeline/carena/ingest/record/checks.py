"""Checks on many records at once: their schemas, and that no two claim one name."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product

import numpy as np
import pyarrow as pa

from carena.ingest.reading import MOST_PROBLEMS_A_FILE, Reading
from carena.project import RECORD_FILE
from carena.store.frames import concatenated, layout_of
from carena.store.validation import Failure, failures
from carena_schemas.base import Input
from carena_schemas.catalogue import Model, columns, table_name

# What is named (a ship, a propeller, a table) and its name.
Name = tuple[str, str]


def validate(readings: list[Reading]) -> None:
    """Validate each table once for all the records, and trace each failure to its cell."""
    for model in {model: None for reading in readings for model in reading.rows}:
        parts = [(reading, reading.table(model)) for reading in readings if model in reading.rows]
        starts = np.cumsum([0, *(len(rows) for _, rows in parts)])
        whole = concatenated(layout_of(model), (rows for _, rows in parts))
        for failure in failures(model, whole):
            owners = np.searchsorted(starts, failure.rows, side="right") - 1
            for owner in np.unique(owners):
                reading, rows = parts[owner]
                indices = np.asarray(failure.rows)[owners == owner] - starts[owner]
                for index in indices[: MOST_PROBLEMS_A_FILE + 1]:
                    _report(reading, model, rows.slice(index, 1), failure)


def _report(reading: Reading, model: Model, found: pa.Table, failure: Failure) -> None:
    row = found.to_pylist()[0]
    place = (row.get("file") or RECORD_FILE, row.get("file_row"), row.get("file_column"))
    if failure.column is None:
        message = f"In this row of {table_name(model)}, {failure.rule}. Correct it."
        return reading.complain(message, *place)
    field = columns(model)[failure.column].field
    key = (row.get("entry"), failure.column)
    heading = next((h for h in reading.headings if (h["entry"], h["column_name"]) == key), None)
    if heading is None:
        return reading.complain(f"{field} {failure.rule} for {table_name(model)}. Add it.", *place)
    file = heading["file"]
    at = heading.get("file_row") or place[1], heading.get("file_column") or place[2]
    remedy = "Correct it" + ("" if file == RECORD_FILE else ", or add a row to corrections.csv")
    text = reading.cell_text(file, *at)
    return reading.complain(f"{field} reads {text!r}, but {failure.rule}. {remedy}.", file, *at)


def names_in(reading: Reading) -> list[Name]:
    """The names that must be unique in the project: each `_id`, and each plain table's."""
    names = {("table", layout.name) for layout, _ in reading.plain_tables}
    for model in (model for model in reading.rows if issubclass(model, Input)):
        for column in columns(model).values():
            if column.is_name:
                found = reading.table(model)[column.name].unique().drop_null().to_pylist()
                names.update(product([column.field], found))
    return sorted(names)


def clashes(names: Mapping[str, Iterable[Name]]) -> Iterator[tuple[str, str]]:
    """Each record that uses a name of one before it in the alphabet, with the message."""
    owners: dict[Name, str] = {}
    for record_id in sorted(names):
        taken = [name for name in names[record_id] if name in owners]
        for kind, name in taken[:MOST_PROBLEMS_A_FILE]:
            other = owners[kind, name]
            yield record_id, f"The record {other!r} has a {kind} {name!r} too. Rename one of them."
        if not taken:
            owners.update(dict.fromkeys(names[record_id], record_id))
