"""Running a record's own SQL: read-only, with no file access and within limits."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager

import duckdb

from carena.errors import BadInput
from carena.publish.views import AUDITABLE_VIEWS
from carena.store.atomic import beside
from carena.store.database import Connection, literal, one_select, query_fault, quoted
from carena.store.frames import layout_of
from carena.store.guarded import Guarded
from carena.store.tables import Stored, create_table, insert
from carena_schemas.catalogue import tables

TIME_LIMIT_SECONDS = 10.0

# These are filled by the audit or after it.
_TABLES = tables().keys() - {"audit", "lineage", "methods"}


@contextmanager
def sandbox(stored: Stored, queries: Iterable[str]) -> Iterator[str]:
    """The setup of a guarded connection to the records, and to the derived tables that are named.

    The records' own tables, which may be huge, are read where they lie.
    """
    words, records = _words(queries), stored.project.records_database
    views = [view for view in AUDITABLE_VIEWS if view.name in words]
    attach = f"ATTACH {literal(records)} AS carena (READ_ONLY)"
    with beside(records) as path:
        with closing(duckdb.connect(path, config={"default_block_size": 16384})) as connection:
            connection.execute(f"{attach}; BEGIN")
            for name in sorted((words | _words(view.query for view in views)) & _TABLES):
                _copy_derived(stored, connection, name)
            connection.execute("COMMIT; CHECKPOINT")
        yield ";".join(
            [
                f"{attach}; ATTACH {literal(path)} AS derived (READ_ONLY)",
                "SET search_path = 'memory.main,derived.main,carena.main'",
                *(f"CREATE TEMP VIEW {view.name} AS {view.query}" for view in views),
            ]
        )


def _copy_derived(stored: Stored, connection: Connection, name: str) -> None:
    parts = stored.derived_parts(name)
    if parts or name not in stored.ingested:
        create_table(connection, layout_of(tables()[name]), described=False)
        if name in stored.ingested:
            connection.execute(f"INSERT INTO {quoted(name)} FROM carena.{quoted(name)}")
        while parts:
            insert(connection, name, parts.pop(0))


def _words(queries: Iterable[str]) -> set[str]:
    return {word for query in queries for word in re.findall(r"\w+", query.lower())}


def one_value(guarded: Guarded, parser: Connection, query: str) -> tuple[float, str]:
    """The query's only number, and the name of its column."""
    try:
        answer = guarded.run(one_select(parser, query), seconds=TIME_LIMIT_SECONDS, most_rows=2)
    except duckdb.Error as error:
        known = [*_TABLES, *(view.name for view in AUDITABLE_VIEWS)]
        raise BadInput(f"The query failed. {query_fault(error, known)}") from error
    rows = answer.rows
    if len(rows) != 1 or len(rows[0]) != 1:
        found = "no row" if not rows else "several values"
        raise BadInput(f"The query gave {found}. Make it select exactly one number.")
    value = rows[0][0]
    if not isinstance(value, int | float) or not math.isfinite(value):
        shown = "NULL" if value is None else repr(value)
        raise BadInput(
            f"The query gave {shown}. Make it select a number, and check that its rows exist."
        )
    return float(value), answer.columns[0]
