"""Values stated in record.toml itself: inline rows, and a table's `values`."""

from collections.abc import Mapping
from typing import Any

from carena.errors import BadInput, suggestion
from carena.ingest.files.manifest import KeyPath
from carena.ingest.reading import Entry
from carena.notation.quantities import read_quantity
from carena.project import RECORD_FILE
from carena.units import Unit
from carena_schemas.catalogue import Column

_FLAGS = dict.fromkeys(("true", "yes", "y", "1", "1.0", "sí", "si", "verdadero"), True)
_FLAGS |= dict.fromkeys(("false", "no", "n", "0", "0.0", "falso"), False)


def read_stated(
    entry: Entry,
    stated: Mapping[str, Any],
    fields: Mapping[str, Column],
    table: str,
    under: KeyPath = (),
) -> dict[str, Any]:
    """The values by column, each in its column's type and unit. Its line is its cell."""
    reading, values = entry.reading, {}
    for name, value in stated.items():
        line = reading.manifest.line((*entry.path, *under, name)) or 1
        try:
            if name not in fields:
                raise BadInput(f"The key {name!r} is unknown. {suggestion(name, fields)}")
            column = fields[name]
            place = reading.add_stated_cell(line, str(value))
            entry.add_heading(table, column.name, RECORD_FILE, heading=name, **place)
            values[column.name] = _value(column, value, reading.units)
        except BadInput as error:
            reading.complain(str(error), RECORD_FILE, line, reading.stated_columns[line] or None)
    return values


def _value(column: Column, value: Any, units: Mapping[str, Unit]) -> Any:
    if isinstance(value, list | dict):
        raise BadInput(f"{column.field} takes one value, not several. Give one.")
    if column.type is str:
        return str(value)
    if column.type is bool:
        return as_flag(value)
    number = read_quantity(value, column.unit, units)
    return as_integer(number) if column.type is int else number


def as_flag(value: object) -> bool:
    if str(value).lower() not in _FLAGS:
        raise BadInput(f"{value!r} is neither yes nor no. Write true or false.")
    return _FLAGS[str(value).lower()]


def as_integer(value: float) -> int:
    if abs(value) >= 2**31 or value != round(value):
        raise BadInput(f"{value:g} is not a count. Give a whole number.")
    return round(value)
