"""A user's own queries/*.sql, as views."""

import re
from pathlib import Path

import duckdb

from carena.errors import BadInput, CarenaError
from carena.ingest.files import read_text
from carena.ingest.vocabulary import slug
from carena.publish.views import View, create_view
from carena.store.database import (
    FORMAT_TABLE,
    Connection,
    one_select,
    query_fault,
    quoted,
    relations,
)

# A view of such a name would hide one of DuckDB's own.
_CATALOGUE = re.compile("duckdb_|sqlite_|pragma_")


def create_own_views(connection: Connection, folder: Path) -> dict[Path, str]:
    """Make a view of each file, and return what is wrong with those that fail.

    A query may use another's view, so those that fail are tried again while any succeeds.
    """
    # Editors and macOS leave hidden files beside those that they touch.
    faults = dict.fromkeys(sorted(folder.glob("[!.]*.[sS][qQ][lL]")), "")
    while faults:
        tried = {path: _try_view(connection, path) for path in faults}
        failed = {path: fault for path, fault in tried.items() if fault}
        if len(failed) == len(faults):
            return failed
        faults = failed
    return {}


def _try_view(connection: Connection, path: Path) -> str | None:
    name = slug(path.stem)
    try:
        if not name:
            raise BadInput("The file's name has no letter or digit to name a view. Rename it.")
        if name in (FORMAT_TABLE, *relations(connection)) or _CATALOGUE.match(name):
            raise BadInput(f"The name {name!r} is taken. Rename the file.")
        text, _ = read_text(path)
        # As a subquery, its columns have distinct names.
        query = f"FROM ({one_select(connection, text)})"
        # Run it through once, so that what cannot be a report is not published.
        for _ in connection.sql(query).to_arrow_reader():
            pass
        remark = re.match(r"\s*--\s*(.+)", text)
        description = remark[1].strip() if remark else f"From queries/{path.name}."
        create_view(connection, View(name, description, query))
    except (CarenaError, OSError) as error:
        return str(error)
    except duckdb.Error as error:
        connection.execute(f"DROP VIEW IF EXISTS {quoted(name)}")
        return query_fault(error, relations(connection))
    return None
