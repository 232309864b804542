"""Opening and writing DuckDB files."""

import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb

from carena.errors import BadInput, CarenaError, suggestion
from carena.store.atomic import replacing

Connection = duckdb.DuckDBPyConnection

# Raised only when a database can no longer be read by the releases before.
FORMAT = 1
FORMAT_TABLE = "database_format"
# The views that publishing makes, and how DuckDB's own begin. No user's table may have such a name.
VIEWS = (
    "ship_summary",
    "period_against_modern",
    "discrepancies",
    "best_resistance",
    "best_powering",
    "value_cells",
    "result_cells",
)
DUCKDBS_OWN = ("duckdb_", "sqlite_", "pragma_")

# DuckDB and Arrow work on a small table with one core, so several are best done at once.
THREADS = 3
SEARCH_BOTH = "USE memory; SET search_path = 'memory.main,carena.main'"

_Settings = dict[str, str | bool | int | float | list[str]]
_OFFLINE: _Settings = {
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
}
# DuckDB's default storage opens in no 1.x client, and its default blocks are mostly empty here.
_WRITING: _Settings = {
    **_OFFLINE,
    "storage_compatibility_version": "v1.0.0",
    "default_block_size": 16384,
}


def quoted(name: str) -> str:
    """A table's or column's name, safe in SQL."""
    return '"' + name.replace('"', '""') + '"'


def literal(text: str | Path) -> str:
    """Text or a path, safe in SQL."""
    return "'" + str(text).replace("'", "''") + "'"


def scratch() -> Connection:
    """An empty database in memory."""
    connection = duckdb.connect(config=_OFFLINE)
    connection.execute("SET enable_progress_bar = false")
    return connection


def another(connection: Connection) -> Connection:
    """A connection for another thread, to what `reading` opened and any tables made beside it."""
    return connection.cursor().execute(SEARCH_BOTH)


def lock_down(connection: Connection) -> Connection:
    """From now on, no query on this connection can touch a file or change a setting."""
    connection.execute("SET enable_external_access = false; SET lock_configuration = true")
    return connection


def reading(path: Path) -> Connection:
    """The file as it is now, read-only.

    It is attached, not opened: DuckDB shares an opened file within a process, and would go on
    showing the one that a run has since replaced.
    """
    if not path.is_file():
        raise CarenaError(f"There is no {path} yet. Build it with `carena run`.")
    connection = scratch()
    try:
        connection.execute(f"ATTACH {literal(path)} AS carena (READ_ONLY); USE carena")
        found = connection.execute(f"SELECT max(format) FROM {FORMAT_TABLE}").fetchall()[0][0]
    except duckdb.Error as error:
        connection.close()
        raise CarenaError(
            f"{path} cannot be opened: {error}\n"
            "Close any program that is writing to it, or rebuild it with `carena run`."
        ) from error
    if found > FORMAT:
        connection.close()
        raise NewerFormat(
            f"{path} has format {found}, and this carena reads up to {FORMAT}. "
            "Upgrade carena, or delete data/processed and run again."
        )
    return connection


class NewerFormat(CarenaError):
    """The database was written by a later release."""


@contextmanager
def writing(path: Path, *, start_from: Path | None = None) -> Iterator[Connection]:
    """A new database, or a copy of another, that replaces `path` if the block ends well."""
    with replacing(path) as aside:
        if start_from:
            shutil.copyfile(start_from, aside)
        with duckdb.connect(aside, config=_WRITING) as connection:
            connection.execute("SET enable_progress_bar = false; BEGIN")
            connection.execute(f"""
                CREATE OR REPLACE TABLE {FORMAT_TABLE} AS SELECT {FORMAT} AS format;
                COMMENT ON TABLE {FORMAT_TABLE} IS 'Which releases of carena can read this file.';
                COMMENT ON COLUMN {FORMAT_TABLE}.format IS 'Version of the format.'
            """)
            yield connection
            # Closing would checkpoint too, but would hide a full disk.
            connection.execute("COMMIT; CHECKPOINT")
        # A log left by a client that wrote to the old file would be replayed into the new one.
        path.with_name(path.name + ".wal").unlink(missing_ok=True)


def table_names(connection: Connection) -> list[str]:
    """The tables, without the views."""
    found = connection.execute("SELECT table_name FROM duckdb_tables() ORDER BY 1").fetchall()
    return [name for (name,) in found]


def row_counts(connection: Connection, names: Iterable[str]) -> dict[str, int]:
    query = " UNION ALL ".join(f"SELECT {literal(n)}, count(*) FROM {quoted(n)}" for n in names)
    return dict(sorted(connection.execute(query).fetchall())) if query else {}


def filled_tables(connection: Connection) -> list[str]:
    """The tables that have rows. DuckDB's estimate counts deleted ones too."""
    found = connection.execute("SELECT table_name FROM duckdb_tables() WHERE estimated_size > 0")
    counts = row_counts(connection, (name for (name,) in found.fetchall() if name != FORMAT_TABLE))
    return [name for name, count in counts.items() if count]


def empty_tables(connection: Connection) -> list[str]:
    return sorted(set(table_names(connection)) - {FORMAT_TABLE, *filled_tables(connection)})


def relations(connection: Connection) -> dict[str, str]:
    """The description of each table and view that is for users, by name."""
    found = connection.execute(f"""
        SELECT table_name, comment FROM duckdb_tables() WHERE table_name <> '{FORMAT_TABLE}'
        UNION ALL SELECT view_name, comment FROM duckdb_views() WHERE NOT internal ORDER BY 1
    """)
    return dict(found.fetchall())


def column_comments(connection: Connection) -> dict[str, dict[str, str]]:
    """The comment on each column, by table or view."""
    comments: dict[str, dict[str, str]] = {}
    query = "SELECT table_name, column_name, comment FROM duckdb_columns() WHERE NOT internal"
    for table, column, comment in connection.execute(f"{query} ORDER BY column_index").fetchall():
        comments.setdefault(table, {})[column] = comment or ""
    return comments


def one_select(connection: Connection, query: str) -> str:
    """The query, if it is a single SELECT, ready to stand inside another."""
    statements = connection.extract_statements(query)
    if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
        if re.search(r"\bpivot\b", query, re.IGNORECASE):
            raise BadInput("A PIVOT must list its columns here: ON method IN ('modern', ...).")
        raise BadInput("The query is not a single SELECT. Write one.")
    text = statements[0].query.encode()
    ends = (at for at, _ in duckdb.tokenize(text.decode()) if text[at : at + 1] == b";")
    return text[: next(ends, None)].decode() + "\n"


def query_fault(error: duckdb.Error, tables: Iterable[str]) -> str:
    """DuckDB's message on one line; for a wrong name, with the nearest right one."""
    message = " ".join(str(error).split("\n\n")[0].split())
    if table := re.search(r"Table with name \"?(.+?)\"? does not exist", message):
        return f"There is no table {table[1]!r}. {suggestion(table[1], tables)}"
    if column := re.search(r'(?:Referenced column|have a column named) "(.+?)"', message):
        candidates = re.findall(r'"(?:[^".]+\.)?([^"]+)"', message.partition("Candidate")[2])
        if candidates:
            return f"There is no column {column[1]!r}. {suggestion(column[1], set(candidates))}"
    return message
