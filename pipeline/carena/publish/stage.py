"""The publish stage: gathering everything into one database."""

from contextlib import closing

import pyarrow as pa

from carena.project import Project
from carena.publish.lineage import lineage_rows
from carena.publish.own_queries import create_own_views
from carena.publish.views import create_view, ready_views
from carena.stages import DERIVED_STAGES
from carena.store.database import writing
from carena.store.frames import layout_of
from carena.store.tables import Stored, create_table, insert
from carena.store.validation import validated
from carena_schemas.catalogue import table_name, tables
from carena_schemas.notes import Problems


def publish(project: Project) -> pa.Table:
    """Write carena.duckdb, and return the rows that this stage added to `problems`.

    It has every table, so that a query never fails for want of rows.
    """
    with (
        closing(Stored(project, DERIVED_STAGES)) as stored,
        writing(project.database, start_from=project.records_database) as connection,
    ):
        for name, model in tables().items():
            if name not in stored.ingested:
                create_table(connection, layout_of(model))
            for part in stored.derived_parts(name):
                insert(connection, name, part)
        for model, rows in lineage_rows().items():
            insert(connection, table_name(model), validated(model, rows))
        for view in ready_views():
            create_view(connection, view)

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
