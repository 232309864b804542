"""The ingest stage: read the records that changed into records.duckdb."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from contextlib import closing
from pathlib import Path

import pyarrow as pa

from carena.errors import debugging
from carena.ingest.reading import Reading
from carena.ingest.record.checks import Name, clashes, names_in, validate
from carena.ingest.record.entries import read_record
from carena.project import RECORD_FILE, Project
from carena.store.database import FORMAT_TABLE, Connection, quoted, reading, table_names, writing
from carena.store.frames import build_rows, concatenated, layout_of
from carena.store.tables import create_table, insert, keep_only
from carena.store.validation import validated
from carena_schemas.base import Input
from carena_schemas.catalogue import Model, columns, table_name, tables
from carena_schemas.notes import Problems
from carena_schemas.offsets import Offsets, StationNames
from carena_schemas.records import Cells, Headings, RecordUnits, Ships

_BATCH_CELLS = 500_000
# `check` and `accept` query these, whatever the records hold.
_ALWAYS: set[Model] = {Problems, Cells, Headings, RecordUnits, Ships, Offsets, StationNames}


def ingest(
    project: Project,
    *,
    changed: Collection[str],
    kept: Collection[str],
    progress: Callable[[str], None],
) -> set[str]:
    """Write records.duckdb. Returns the records left out only for a name that another has."""
    readings = {}
    for count, record_id in enumerate(sorted(changed), 1):
        progress(f"record {count} of {len(changed)}")
        readings[record_id] = _read(project.raw / record_id)
    validate(list(readings.values()))

    names = _stored_names(project, kept)
    names |= {key: names_in(read) for key, read in readings.items() if not read.failed}
    clashing = set()
    for record_id, message in clashes(names):
        if record_id not in readings:
            readings[record_id] = _read(project.raw / record_id)
        readings[record_id].complain(message, RECORD_FILE)
        clashing.add(record_id)

    progress("storing")
    kept = set(kept) - clashing
    path = project.records_database
    with writing(path, start_from=path if kept else None) as connection:
        if kept:
            keep_only(connection, set(table_names(connection)) - {FORMAT_TABLE}, kept)
        # A table is made when it is first needed, and `publish` describes it.
        present = set(table_names(connection))
        for model in _ALWAYS.union(*(read.rows for read in readings.values())):
            if table_name(model) not in present:
                create_table(connection, layout_of(model), described=False)
        _insert(connection, [readings[record_id] for record_id in sorted(readings)])
    return clashing


def _read(folder: Path) -> Reading:
    try:
        return read_record(folder)
    except Exception as error:
        if debugging() or isinstance(error, MemoryError):
            raise
        failed = Reading(folder)
        message = f"Something in the record is beyond carena ({error!r}). Please report it."
        failed.complain(message, RECORD_FILE)
        return failed


def _stored_names(project: Project, kept: Collection[str]) -> dict[str, list[Name]]:
    """What `names_in` gave for the records that are not read again."""
    names: dict[str, list[Name]] = defaultdict(list)
    if kept:
        with closing(reading(project.records_database)) as connection:
            for table in set(table_names(connection)) - {FORMAT_TABLE}:
                model = tables().get(table)
                named = {} if model else {"table": "?"}
                if model and issubclass(model, Input):
                    named = {c.field: c.name for c in columns(model).values() if c.is_name}
                for kind, column in named.items():
                    query = f"SELECT DISTINCT record_id, {column} FROM {quoted(table)}"
                    found = connection.execute(query, [] if model else [table]).fetchall()
                    for record_id, name in found:
                        names[record_id] += [(kind, name)] * (name is not None)
    return {record_id: sorted(set(names[record_id])) for record_id in kept}


def _insert(connection: Connection, readings: list[Reading]) -> None:
    problems = []
    for read in readings:
        ships = read.table(Ships)["ship_id"]
        only_ship = ships[0].as_py() if len(ships) == 1 and not read.failed else None
        about = {"stage": "ingest", "ship_id": only_ship}
        read.add_each(Problems, [about | problem for problem in read.problems])
        problems += read.rows.pop(Problems, [])
    insert(connection, "problems", concatenated(layout_of(Problems), problems))

    good = [read for read in readings if not read.failed]
    for model in {model: None for read in good for model in read.rows}:
        parts = (part for read in good for part in read.rows.pop(model, []))
        insert(connection, table_name(model), concatenated(layout_of(model), parts))
    for layout, rows in (plain for read in good for plain in read.plain_tables):
        create_table(connection, layout)
        insert(connection, layout.name, rows)
    for cells in _cells(good):
        insert(connection, "cells", validated(Cells, cells))


def _cells(readings: list[Reading]) -> Iterator[pa.Table]:
    """The cells in batches: they are most of an archive, and never all in memory."""
    layout, batch, size = layout_of(Cells), [], 0
    for read in readings:
        for values in read.cells():
            count = len(values["printed"])
            batch.append(build_rows(layout, {"record_id": read.record_id, **values}, count))
            if (size := size + count) >= _BATCH_CELLS:
                yield concatenated(layout, batch)
                batch, size = [], 0
    yield concatenated(layout, batch)
