"""The rows that pages are drawn from."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.methods.arrays import Floats
from carena.report.own_units import OwnUnits
from carena.store.database import Connection, filled_tables, quoted
from carena_schemas.catalogue import Column, columns, tables

Row = dict[str, Any]

_SHIPS_AT_ONCE = 200


@dataclass(frozen=True)
class Facts:
    """The rows of one ship or one record, by table, and the units in which to show them."""

    rows: dict[str, list[Row]]
    units: OwnUnits = field(default_factory=OwnUnits)

    def __getitem__(self, table: str) -> list[Row]:
        return self.rows.get(table, [])

    def rests_on_guess(self, table: str) -> bool:
        return any(row["table_name"] == table for row in self["guessed_tables"])


def select(connection: Connection, query: str, *parameters: object) -> list[Row]:
    found = connection.execute(query, parameters)
    names = [name for name, *_ in found.description]
    return [dict(zip(names, row, strict=True)) for row in found.fetchall()]


def values(rows: Sequence[Row], name: str) -> Floats:
    """One column, with NaN for NULL."""
    return np.array([row[name] for row in rows], dtype=float)


def grouped(rows: Sequence[Row], name: str) -> dict[Any, list[Row]]:
    """The rows by their value in one column, in the order met."""
    groups = defaultdict(list)
    for row in rows:
        groups[row[name]].append(row)
    return dict(groups)


def ordered(rows: Sequence[Row], name: str) -> list[Row]:
    return sorted(rows, key=lambda row: row[name])


def own_tables(connection: Connection) -> list[str]:
    """Those of ours that have rows."""
    return [name for name in filled_tables(connection) if name in tables()]


def gather(
    connection: Connection, key: str, owners: Collection[str], queries: dict[str, str]
) -> Iterator[tuple[str, Facts]]:
    """The facts of each ship or record. `key` is its id's column in each of the named queries.

    A query reads the ids from the table `owners`. Its rows wait in Arrow, which is compact.
    """
    ids = sorted(owners)
    for start in range(0, len(ids), _SHIPS_AT_ONCE):
        batch = ids[start : start + _SHIPS_AT_ONCE]
        connection.execute("CREATE OR REPLACE TEMP TABLE owners AS SELECT unnest(?) AS id", [batch])
        parts: dict[str, dict[str, pa.Table]] = {owner: {} for owner in batch}
        for name, query in queries.items():
            found = connection.sql(query).to_arrow_table()
            found = found.take(pc.sort_indices(found[key]))
            first = 0
            for owner, count in zip(*pc.value_counts(found[key]).flatten(), strict=True):
                parts[owner.as_py()][name] = found.slice(first, count.as_py())
                first += count.as_py()
        connection.execute("DROP TABLE owners")
        for owner, part in parts.items():
            yield owner, Facts({name: rows.to_pylist() for name, rows in part.items()})


def owned(table: str, key: str, condition: str = "true", *, most: int | None = None) -> str:
    """A query for `gather`. If it keeps only each owner's first rows, they have a `total`."""
    source = f"FROM {quoted(table)} WHERE {key} IN (FROM owners) AND {condition}"
    if most is None:
        return f"{source} ORDER BY rowid"
    return f"""
        SELECT *, count(*) OVER (PARTITION BY {key}) AS total {source}
        QUALIFY row_number() OVER (PARTITION BY {key} ORDER BY rowid) <= {most} ORDER BY rowid
    """


def total(rows: Sequence[Row]) -> int:
    """How many rows there are in the database, of which these may be the first."""
    return rows[0].get("total", len(rows)) if rows else 0


def columns_of(table: str) -> dict[str, Column]:
    return columns(tables()[table])
