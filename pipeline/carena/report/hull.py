"""One ship of the database with her faired hull, outside any run."""

from collections.abc import Iterable
from contextlib import closing

import pyarrow as pa

from carena.errors import CarenaError, suggestion
from carena.execution.in_memory import derived
from carena.freshness import Stamp
from carena.project import Project
from carena.store.database import Connection, quoted, reading, table_names
from carena.store.frames import build_rows, layout_of
from carena.store.tables import packed_hulls
from carena.transforms.declaration import declared
from carena.transforms.hull.fairing import fair_hulls
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.ship import Ship
from carena_schemas.catalogue import Model, columns, table_name
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.notes import Problems
from carena_schemas.records import Ships


def published_ship(project: Project, ship_id: str) -> FairedShip:
    """The ship as the database has her."""
    tables = published_tables(project, ship_id)
    return FairedShip.of(
        Ship.of(tables[Ships].to_pylist()[0]), tables[FairedHulls]["hull"][0].as_py()
    )


def published_tables(
    project: Project, ship_id: str, others: Iterable[Model] = ()
) -> dict[Model, pa.Table]:
    """Her rows of `ships`, of `faired_hulls` and of the `others`."""
    with closing(reading(project.database)) as connection:
        query = "SELECT DISTINCT ship_id FROM offsets"
        known = [name for (name,) in connection.execute(query).fetchall()]
        if ship_id not in known:
            raise CarenaError(f"No ship {ship_id!r} has offsets. {suggestion(ship_id, known)}")
        models: list[Model] = [Ships, *others]
        tables = {model: _own_rows(connection, model, ship_id) for model in models}
        if packed := _stored_hull(project, ship_id):
            hull = {"record_id": tables[Ships]["record_id"], "ship_id": ship_id, "hull": packed}
            return tables | {FairedHulls: build_rows(layout_of(FairedHulls), hull, 1)}
        inputs = declared(fair_hulls).inputs
        made = derived(
            {model: _own_rows(connection, model, ship_id) for model in inputs}, fair_hulls
        )
    if FairedHulls not in made:
        raise CarenaError(" ".join(made[Problems]["message"].to_pylist()))
    return tables | {FairedHulls: made[FairedHulls]}


def _stored_hull(project: Project, ship_id: str) -> bytes | None:
    """None unless this release made both the hulls and the database, from the same records."""
    faired, published = Stamp.load(project, "hydrostatics"), Stamp.load(project, "publish")
    if not faired.key or faired.records != published.records:
        return None
    return packed_hulls(project, [ship_id]).get(ship_id)


def _own_rows(connection: Connection, model: Model, ship_id: str) -> pa.Table:
    """Her rows of a table. An earlier release's database may lack it, or some of its columns."""
    name, layout = table_name(model), layout_of(model)
    if name not in table_names(connection):
        return layout.empty
    query = f"FROM {quoted(name)} WHERE ship_id = ? ORDER BY rowid"
    rows = connection.sql(query, params=[ship_id]).to_arrow_table()
    values = {column: rows[column] for column in columns(model) if column in rows.column_names}
    return build_rows(layout, values, len(rows))
