"""Putting tables into a database, and getting back those that earlier stages stored."""

from collections.abc import Collection, Iterable
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from pathlib import Path
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from carena.project import Project
from carena.stages import DERIVED_STAGES, stages_for
from carena.store.atomic import replacing
from carena.store.database import THREADS, Connection, literal, quoted, reading, table_names
from carena.store.frames import Layout, among, concatenated, layout_of
from carena_schemas.base import Packed
from carena_schemas.catalogue import Model, stored_tables, table_name, tables
from carena_schemas.hydrostatics import FairedHulls

# DuckDB's own row group, which one thread compresses.
_BATCH_ROWS = 122_880
# A packed table is read in groups of this many ships, so that one ship is quick to find.
_PACKED_ROWS = 128
_MOST_RUNS = 200
_SQL_TYPES = {str: "VARCHAR", float: "DOUBLE", int: "INTEGER", bool: "BOOLEAN"}


def create_table(connection: Connection, layout: Layout, *, described: bool = True) -> None:
    """Make the table, empty, and if `described` with a comment on it and on each column."""
    table = quoted(layout.name)
    declared = ", ".join(f"{quoted(c.name)} {_SQL_TYPES[c.type]}" for c in layout.columns)
    connection.execute(f"CREATE TABLE {table} ({declared})")
    if described:
        describe(connection, "TABLE", layout)


def describe(connection: Connection, kind: str, layout: Layout) -> None:
    """Comment on a TABLE or VIEW and on its columns."""
    table = quoted(layout.name)
    statements = [f"COMMENT ON {kind} {table} IS {literal(layout.description)}"]
    for column in layout.columns:
        comment = f"{column.description} [{column.unit}]" if column.unit else column.description
        statements.append(f"COMMENT ON COLUMN {table}.{quoted(column.name)} IS {literal(comment)}")
    connection.execute(";".join(statements))


def insert(connection: Connection, name: str, rows: pa.Table) -> None:
    if not len(rows):
        return
    # Each chunk costs DuckDB a pass of its own, and each record brings one.
    chunks = rows.combine_chunks() if len(rows) < _BATCH_ROWS else rows
    # Registered rows stay in memory until the transaction ends; a spent iterator holds none.
    batches = pa.RecordBatchReader.from_batches(rows.schema, iter(chunks.to_batches(_BATCH_ROWS)))
    connection.register("_incoming", batches)
    connection.execute(f"INSERT INTO {quoted(name)} SELECT * FROM _incoming")
    connection.unregister("_incoming")


def keep_only(connection: Connection, names: Iterable[str], kept: Collection[str]) -> None:
    """Delete all other records' rows from these tables, and drop those that were theirs alone."""
    connection.execute(
        "CREATE TEMP TABLE _kept AS SELECT unnest(?::VARCHAR[]) AS record_id", [list(kept)]
    )
    for name in names:
        others = " WHERE record_id NOT IN (FROM _kept)" * bool(kept)
        connection.execute(f"DELETE FROM {quoted(name)}{others}")
        if name not in tables() and not connection.sql(f"FROM {quoted(name)} LIMIT 1").fetchall():
            connection.execute(f"DROP TABLE {quoted(name)}")
    connection.execute("DROP TABLE _kept")


def read_parquet(path: Path) -> pa.Table:
    # Not `read_table`, which takes a folder named `a=b` for a column.
    with pq.ParquetFile(path) as file:
        return file.read()


def read_rows_of(path: Path, column: str, owners: Collection[str]) -> pa.Table:
    """The rows of some ships or records. Only the row groups that hold any are read."""
    with pq.ParquetFile(path) as file:
        parts = [file.schema_arrow.empty_table()]
        for group in range(file.num_row_groups):
            wanted = among(file.read_row_group(group, [column])[column], owners)
            if pc.any(wanted).as_py():
                parts.append(file.read_row_group(group).filter(wanted))
    return pa.concat_tables(parts)


def packed_hulls(project: Project, ship_ids: Collection[str]) -> dict[str, bytes]:
    """The value in `faired_hulls` of each of these ships that has one."""
    path = project.derived("hydrostatics") / f"{table_name(FairedHulls)}.parquet"
    rows = read_rows_of(path, "ship_id", ship_ids).to_pylist() if path.exists() else []
    return {row["ship_id"]: row["hull"] for row in rows}


def _write_parquet(model: Model, rows: pa.Table, path: Path) -> None:
    if issubclass(model, Packed):
        # Its values are compressed already, and no two are alike.
        plain = {"compression": "none", "use_dictionary": False, "write_statistics": False}
        pq.write_table(rows, path, row_group_size=_PACKED_ROWS, **plain)
    else:
        texts = [column.name for column in layout_of(model).columns if column.type is str]
        pq.write_table(rows, path, use_dictionary=texts, write_statistics=False)


def store_stage(
    folder: Path, made: dict[Model, list[pa.Table]], kept: Collection[str] = ()
) -> dict[Model, pa.Table]:
    """Write each table that has rows, with those of the `kept` records, and remove the rest."""
    folder.mkdir(parents=True, exist_ok=True)
    there = {path.stem for path in folder.glob("*.parquet")} if kept else set()

    def store(model: Model) -> pa.Table:
        path, parts = folder / f"{table_name(model)}.parquet", made.get(model, [])
        earlier = read_parquet(path) if path.stem in there else None
        if earlier is not None:
            parts = [earlier.filter(among(earlier["record_id"], kept)), *parts]
        rows = _in_order(concatenated(layout_of(model), parts))
        if len(rows) and not (earlier is not None and earlier.equals(rows)):
            with replacing(path) as aside:
                _write_parquet(model, rows, aside)
        return rows

    models = [model for name, model in stored_tables().items() if model in made or name in there]
    with ThreadPoolExecutor(THREADS) as threads:
        stored = dict(zip(models, threads.map(store, models), strict=True))
    written = {model: rows for model, rows in stored.items() if len(rows)}
    for path in folder.glob("*.parquet"):
        if stored_tables().get(path.stem) not in written:
            path.unlink()
    return written


def _in_order(rows: pa.Table) -> pa.Table:
    # The sort is stable, so the order is the same however the work was divided.
    owners = [name for name in ("record_id", "ship_id") if name in rows.column_names]
    order = pc.sort_indices(rows, [(name, "ascending") for name in owners]).to_numpy()
    # An owner's rows come in runs, which can be put in order without copying any.
    starts = np.flatnonzero(np.diff(order.astype(np.int64), prepend=-2) != 1)
    if not 0 < len(starts) < _MOST_RUNS:
        return rows.take(order)
    counts = np.diff(starts, append=len(order))
    return pa.concat_tables(map(rows.slice, order[starts].tolist(), counts.tolist()))


class Stored:
    """The tables that some stages have written. One with no rows may have no table or file."""

    def __init__(self, project: Project, stages: Collection[str]) -> None:
        self.project = project
        self.connection = reading(project.records_database)
        self.ingested = set(table_names(self.connection))
        self._look_in(stages)

    def _look_in(self, stages: Collection[str]) -> None:
        self.files: dict[str, list[Path]] = {}
        for stage in (stage for stage in DERIVED_STAGES if stage in stages):
            for path in self.project.derived(stage).glob("*.parquet"):
                self.files.setdefault(path.stem, []).append(path)

    def before(self, stage: str) -> Self:
        """What that stage may read, on the same connection."""
        seen = copy(self)
        seen._look_in(stages_for(stage)[:-1])
        return seen

    def close(self) -> None:
        self.connection.close()

    def derived_parts(self, name: str, record_ids: Collection[str] | None = None) -> list[pa.Table]:
        paths = self.files.get(name, [])
        if record_ids is None:
            return [read_parquet(path) for path in paths]
        return [read_rows_of(path, "record_id", record_ids) for path in paths]

    def parts(self, name: str, record_ids: Collection[str] | None = None) -> list[pa.Table]:
        """The table's rows from each stage that wrote some, for all records or only these."""
        parts = self.derived_parts(name, record_ids)
        query, parameters = f"FROM {quoted(name)}", []
        if record_ids is not None:
            query += " WHERE record_id IN (SELECT unnest(?::VARCHAR[])) ORDER BY rowid"
            parameters = [list(record_ids)]
        if name in self.ingested:
            parts.insert(0, self.connection.sql(query, params=parameters).to_arrow_table())
        return parts

    def rows(self, layout: Layout, record_ids: Collection[str] | None = None) -> pa.Table:
        return concatenated(layout, self.parts(layout.name, record_ids))
