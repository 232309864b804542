"""A user's own queries/*.sql, as views."""

import re
import shutil
from contextlib import closing
from pathlib import Path

import duckdb

from carena.errors import BadInput, CarenaError
from carena.ingest.files import read_text
from carena.ingest.vocabulary import slug
from carena.publish.views import View, create_view
from carena.store.atomic import beside
from carena.store.database import (
    DUCKDBS_OWN,
    FORMAT_TABLE,
    Connection,
    literal,
    lock_down,
    one_select,
    query_fault,
    quoted,
    relations,
)
from carena.store.guarded import Guarded

TIME_LIMIT_SECONDS = 20.0


def create_own_views(connection: Connection, database: Path, folder: Path) -> dict[Path, str]:
    """Make a view of each file, and return what is wrong with those that fail.

    Each is first run through on a copy of the database, so that what cannot be a report is not
    published. A query may use another's view, so those that fail are tried again.
    """
    # Editors and macOS leave hidden files beside those that they touch.
    faults = dict.fromkeys(sorted(folder.glob("[!.]*.[sS][qQ][lL]")), "")
    if not faults:
        return {}
    ((file,),) = connection.sql("SELECT path FROM duckdb_databases() WHERE NOT internal").fetchall()
    with beside(database.with_suffix(".trial")) as copy:
        connection.execute("CHECKPOINT")
        shutil.copyfile(file, copy)
        lock_down(connection)
        with closing(Guarded(f"ATTACH {literal(copy)} AS carena (READ_ONLY); USE carena")) as trial:
            while waiting := [path for path, fault in faults.items() if _may_mend(fault)]:
                tried = {path: _try_view(connection, trial, path) for path in waiting}
                faults = {path: fault for path, fault in (faults | tried).items() if fault}
                if all(tried.values()):
                    break
    return faults


def _may_mend(fault: str) -> bool:
    return not fault or fault.startswith("There is no table")


def _try_view(connection: Connection, trial: Guarded, path: Path) -> str:
    name = slug(path.stem)
    try:
        if not name:
            raise BadInput("The file's name has no letter or digit to name a view. Rename it.")
        if name in (FORMAT_TABLE, *relations(connection)) or name.startswith(DUCKDBS_OWN):
            raise BadInput(f"The name {name!r} is taken. Rename the file.")
        text, _ = read_text(path)
        # As a subquery, its columns have distinct names.
        query = f"FROM ({one_select(connection, text)})"
        trial.run(query, seconds=TIME_LIMIT_SECONDS)
        trial.keep(f"CREATE TEMP VIEW {quoted(name)} AS {query}", seconds=TIME_LIMIT_SECONDS)
        remark = re.match(r"\s*--\s*(.+)", text)
        description = remark[1].strip() if remark else f"From queries/{path.name}."
        create_view(connection, View(name, description, query))
    except (CarenaError, OSError) as error:
        return str(error)
    except duckdb.Error as error:
        connection.execute(f"DROP VIEW IF EXISTS {quoted(name)}")
        return query_fault(error, relations(connection))
    return ""
