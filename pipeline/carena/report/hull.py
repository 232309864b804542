"""One ship of the database with her faired hull, outside any run."""

from contextlib import closing

import pandas as pd

from carena.errors import CarenaError, suggestion
from carena.freshness import Stamp
from carena.project import Project
from carena.store.database import Connection, quoted, reading, table_names
from carena.store.frames import build_rows, layout_of, to_frame
from carena.store.tables import packed_hulls
from carena.transforms.declaration import transforms
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.ship import typed_ships
from carena_schemas.catalogue import Model, columns, table_name
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.notes import Problems
from carena_schemas.records import Ships


def published_ship(project: Project, ship_id: str) -> FairedShip:
    """The ship as the database has her."""
    with closing(reading(project.database)) as connection:
        query = "SELECT DISTINCT ship_id FROM offsets"
        known = [name for (name,) in connection.execute(query).fetchall()]
        if ship_id not in known:
            raise CarenaError(f"No ship {ship_id!r} has offsets. {suggestion(ship_id, known)}")
        (stated,) = typed_ships(_own_rows(connection, Ships, ship_id))
        packed = _stored_hull(project, ship_id) or _hull_faired_anew(connection, ship_id)
    return FairedShip.of(stated, packed)


def _stored_hull(project: Project, ship_id: str) -> bytes | None:
    """None unless this release made both the hulls and the database, from the same records."""
    faired, published = Stamp.load(project, "hydrostatics"), Stamp.load(project, "publish")
    if not faired.key or faired.records != published.records:
        return None
    return packed_hulls(project, [ship_id]).get(ship_id)


def _hull_faired_anew(connection: Connection, ship_id: str) -> bytes:
    (fairing,) = (transform for transform in transforms() if FairedHulls in transform.writes)
    made = fairing.function(*(_own_rows(connection, model, ship_id) for model in fairing.inputs))
    if FairedHulls not in made:
        raise CarenaError(" ".join(made[Problems]["message"]))
    return bytes(made[FairedHulls]["hull"].item())


def _own_rows(connection: Connection, model: Model, ship_id: str) -> pd.DataFrame:
    """Her rows of a table. An earlier release's database may lack it, or some of its columns."""
    name, layout = table_name(model), layout_of(model)
    if name not in table_names(connection):
        return to_frame(model, layout.arrow.empty_table())
    query = f"FROM {quoted(name)} WHERE ship_id = ? ORDER BY rowid"
    rows = connection.sql(query, params=[ship_id]).to_arrow_table()
    values = {column: rows[column] for column in columns(model) if column in rows.column_names}
    return to_frame(model, build_rows(layout, values, len(rows)))
