"""What to export: which tables or query, for which ships, in which units."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

import duckdb

from carena.errors import CarenaError, suggestion
from carena.publish.views import LINEAGE_VIEWS
from carena.report.export.package import Package
from carena.report.export.unit_systems import IMPERIAL, SI, source_system
from carena.store.database import (
    Connection,
    literal,
    one_select,
    query_fault,
    quoted,
    relations,
    table_names,
)
from carena_schemas import catalogue
from carena_schemas.base import Table

Units = Literal["si", "imperial", "source"]


def table_queries(connection: Connection, names: Sequence[str] = ()) -> dict[str, str]:
    """A query for each named table or view; by default, for all that are fit to be reports."""
    known, stored = relations(connection), set(table_names(connection))
    for name in names:
        if name not in known:
            raise CarenaError(f"There is no table {name!r}. {suggestion(name, known)}")
    # A record that was read again has its rows last in the file.
    owned = {n for n in stored if issubclass(catalogue.tables().get(n, Table), Table)}
    return {
        name: f"FROM {quoted(name)}" + " ORDER BY record_id, rowid" * (name in owned)
        for name in names or (name for name in known if name not in LINEAGE_VIEWS)
    }


def export(
    package: Package,
    tables: Sequence[str] = (),
    *,
    query: str | None = None,
    ships: Sequence[str] = (),
    units: Units = "si",
) -> list[Path]:
    """Write the tables and the query. In the sources' units, each record gets its own folder."""
    connection = package.connection
    try:
        queries = table_queries(connection, tables) if tables or not query else {}
        if query:
            if "query" in queries:
                raise CarenaError("The view `query` and --query need an export each.")
            queries["query"] = one_select(connection, query)
        record_ids = _records_of(connection, ships)
        if query and (ships or (units == "source" and len(record_ids) > 1)):
            _check_divisible(connection.sql(queries["query"]).columns)
        asked = bool(tables or query)
        if units != "source":
            system = IMPERIAL if units == "imperial" else SI
            chosen = _narrowed(connection, queries, ships, record_ids, asked) if ships else queries
            return replace(package, units=system, record_ids=record_ids).write(chosen)
        written = []
        for record_id in record_ids:
            several = len(record_ids) > 1
            if chosen := _narrowed(connection, queries, ships, [record_id], asked and not several):
                written += replace(
                    package,
                    folder=package.folder / record_id if several else package.folder,
                    units=source_system(connection, record_id),
                    record_ids=[record_id],
                ).write(chosen)
    except duckdb.Error as error:
        raise CarenaError(query_fault(error, relations(connection))) from error
    if not written:
        raise CarenaError("No source has such rows, so there is nothing to write in its units.")
    return written


def _check_divisible(columns: Sequence[str]) -> None:
    if not {"ship_id", "record_id"}.intersection(columns):
        raise CarenaError("To divide the query between ships or sources, select ship_id too.")


def _records_of(connection: Connection, ships: Sequence[str]) -> list[str]:
    if not ships:
        return [name for (name,) in connection.sql("SELECT record_id FROM records").fetchall()]
    owners = dict(connection.sql("SELECT ship_id, record_id FROM ships").fetchall())
    for ship in ships:
        if ship not in owners:
            raise CarenaError(f"There is no ship {ship!r}. {suggestion(ship, owners)}")
    return sorted({owners[ship] for ship in ships})


def _narrowed(
    connection: Connection,
    queries: dict[str, str],
    ships: Sequence[str],
    record_ids: Sequence[str],
    keep_empty: bool,
) -> dict[str, str]:
    """Only the rows of these ships; of a table that has no ships, those of their records."""
    of_records = f"IN ({', '.join(map(literal, record_ids))})"
    narrowed = {}
    for name, query in queries.items():
        present = connection.sql(query).columns
        if "ship_id" in present and ships:
            wanted = f"ship_id IN ({', '.join(map(literal, ships))})"
            wanted += f" AND ship_id IN (SELECT ship_id FROM ships WHERE record_id {of_records})"
        elif "record_id" in present:
            wanted = f"record_id {of_records}"
        elif "ship_id" in present:
            wanted = f"ship_id IN (SELECT ship_id FROM ships WHERE record_id {of_records})"
        else:
            wanted = "true" if keep_empty else "false"
        # A semi-join may shuffle the rows.
        numbered = f"SELECT *, row_number() OVER () AS _place FROM ({query})"
        narrowed[name] = (
            f"SELECT * EXCLUDE (_place) FROM ({numbered}) WHERE {wanted} ORDER BY _place"
        )
        if not keep_empty and not connection.sql(narrowed[name]).limit(1).fetchall():
            del narrowed[name]
    return narrowed
