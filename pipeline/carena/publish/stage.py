"""The publish stage: gathering everything into one database."""

from collections.abc import Collection

import pyarrow as pa

from carena.publish.lineage import lineage_rows
from carena.publish.own_queries import create_own_views
from carena.publish.views import create_view, ready_views
from carena.store.database import (
    FORMAT_TABLE,
    VIEWS,
    Connection,
    filled_tables,
    quoted,
    writing,
)
from carena.store.frames import layout_of
from carena.store.tables import Stored, create_table, describe, insert, keep_only
from carena.store.validation import validated
from carena_schemas.audit import Audit
from carena_schemas.base import Table
from carena_schemas.catalogue import table_name, tables
from carena_schemas.notes import Problems

# Rows of these may change though their record has not.
REWRITTEN_WHOLE = (table_name(Audit), table_name(Problems))
_MOST_CHANGED_CELLS = 200_000


def publish(
    stored: Stored, *, changed: Collection[str], kept: Collection[str], anew: bool
) -> pa.Table:
    """Write carena.duckdb, and return the rows that this stage added to `problems`.

    It has every table, so that a query never fails for want of rows. If little has changed, it is
    a copy of the last one with only those records' rows replaced.
    """
    project = stored.project
    # A plain table is described in the records' database alone, which is quick to copy whole.
    anew = anew or _has_plain_rows(stored, changed) or _size(stored, changed) > _MOST_CHANGED_CELLS
    start = project.records_database if anew else project.database
    with writing(project.database, start_from=start) as connection:
        if anew:
            _add_derived(connection, stored)
        else:
            _replace_changed(connection, stored, changed, kept)

        # A user's query that fails must not take a transaction with it.
        connection.execute("COMMIT")
        faults = create_own_views(connection, project.database, project.queries)
        connection.execute("BEGIN")
        found = [
            {
                "stage": "publish",
                "severity": "error",
                "file": f"queries/{path.name}",
                "message": why,
            }
            for path, why in faults.items()
        ]
        problems = validated(Problems, found)
        insert(connection, "problems", problems)
    return problems


def _has_plain_rows(stored: Stored, record_ids: Collection[str]) -> bool:
    plain = stored.ingested - tables().keys() - {FORMAT_TABLE}
    return any(len(part) for name in plain for part in stored.parts(name, record_ids))


def _size(stored: Stored, record_ids: Collection[str]) -> int:
    query = "SELECT count(*) FROM cells WHERE record_id IN (SELECT unnest(?::VARCHAR[]))"
    return int(stored.connection.execute(query, [list(record_ids)]).fetchall()[0][0])


def _add_derived(connection: Connection, stored: Stored) -> None:
    for name, model in tables().items():
        if name in stored.ingested:
            describe(connection, "TABLE", layout_of(model))
        else:
            create_table(connection, layout_of(model))
        for part in stored.derived_parts(name):
            insert(connection, name, part)
    for model, rows in lineage_rows().items():
        insert(connection, table_name(model), validated(model, rows))
    for view in ready_views():
        create_view(connection, view)


def _replace_changed(
    connection: Connection, stored: Stored, changed: Collection[str], kept: Collection[str]
) -> None:
    views = connection.execute("SELECT view_name FROM duckdb_views() WHERE NOT internal")
    for (name,) in views.fetchall():
        if name not in VIEWS:
            connection.execute(f"DROP VIEW {quoted(name)}")
    unowned = {name for name, model in tables().items() if not issubclass(model, Table)}
    keep_only(connection, set(filled_tables(connection)) - unowned - set(REWRITTEN_WHOLE), kept)
    keep_only(connection, REWRITTEN_WHOLE, ())
    for name in sorted(tables().keys() & (stored.ingested | stored.files.keys())):
        for part in stored.parts(name, None if name in REWRITTEN_WHOLE else changed):
            insert(connection, name, part)
