"""The ship, propeller or record that is to be explained, and its rows."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from carena.errors import CarenaError, suggestion
from carena.report.own_units import OwnUnits, units_by_ship
from carena.report.text import show
from carena.store.database import Connection, column_comments, quoted
from carena.summary import describe_problem
from carena_schemas.base import Input
from carena_schemas.catalogue import columns, tables

Row = dict[str, Any]
# A title, and the lines under it.
Section = tuple[str, list[str]]


@dataclass(frozen=True)
class Subject:
    """`column` is the one that names it: `ship_id`, `propeller_id` or `record_id`."""

    connection: Connection
    column: str
    name: str
    record_id: str

    @classmethod
    def find(cls, connection: Connection, name: str) -> "Subject":
        places = [("ships", "ship_id"), ("records", "record_id")] + [
            (table, column.name)
            for table, model in tables().items()
            for column in columns(model).values()
            if issubclass(model, Input) and column.is_name and column.name != "ship_id"
        ]
        known: list[str] = []
        for table, column in places:
            query = (
                f"SELECT DISTINCT {column}, record_id FROM {quoted(table)} WHERE {column} NOTNULL"
            )
            owners = dict(connection.sql(query).fetchall())
            if name in owners:
                return cls(connection, column, name, owners[name])
            known += owners
        raise CarenaError(f"There is no ship {name!r}. {suggestion(name, known)}")

    @cached_property
    def comments(self) -> dict[str, dict[str, str]]:
        return column_comments(self.connection)

    @cached_property
    def units(self) -> OwnUnits:
        """A ship's own; SI for anything else."""
        if self.column != "ship_id":
            return OwnUnits()
        tonnes = {self.name: self.query("displacement_t", "ship_summary")[0]["displacement_t"]}
        return units_by_ship(self.connection, [self.name], tonnes)[self.name]

    def owns(self, table: str) -> bool:
        """Whether the table says of each row if it is this subject's."""
        return self.column in self.comments[table]

    def query(self, select: str, table: str, rest: str = "", *parameters: Any) -> list[Row]:
        """Its own rows of the table, with those of its record that are no one else's."""
        column = "item_id" if table == "value_cells" and not self.owns(table) else self.column
        own = (
            f"coalesce({column} = $name, true)"
            if column in self.comments[table]
            else "$name = $name"
        )
        named = {f"p{number}": value for number, value in enumerate(parameters, 1)}
        result = self.connection.execute(
            f"SELECT {select} FROM {quoted(table)} WHERE record_id = $record AND {own} {rest}",
            {"record": self.record_id, "name": self.name, **named},
        )
        names = [description[0] for description in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def problems(self) -> Section:
        return "Problems", [
            self.units.reworded(show(describe_problem(row))) for row in self.query("*", "problems")
        ]


def describe_assumption(row: Row, units: OwnUnits) -> str:
    value = (
        "" if row["value"] is None else f" = {units.quantity(row['value'], row['unit'] or '', 6)}"
    )
    method = f" ({row['method']})" if row["method"] else ""
    return show(f"{row['quantity']}{value}{method}: {units.reworded(row['note'])}")


def describe_source(subject: Subject) -> str:
    (record,) = subject.query("*", "records")
    parts = (record[name] for name in ("author", "year", "title", "citation"))
    cited = ", ".join(str(part) for part in parts if part)
    return show(f"data/raw/{subject.record_id}: {cited}. {record['transcription'] or ''}")
