"""`kind = "table"`: any table, typed and left in its own units."""

import re
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, PlainSettings
from carena.ingest.tables.fields import mapped_heading
from carena.ingest.tables.headings import Heading, read_headings, units_beneath
from carena.ingest.tables.lists import ListReader
from carena.ingest.tables.numbers import read_numbers
from carena.ingest.vocabulary import slug
from carena.store.database import DUCKDBS_OWN, FORMAT_TABLE, VIEWS
from carena.store.frames import Layout, build_rows
from carena_schemas.base import Input
from carena_schemas.catalogue import TRACE_COLUMNS, Column, columns, tables


def read_plain(entry: Entry, block: Block, settings: PlainSettings) -> None:
    """A column is numbers if it is given a unit or a notation, or if most of its cells are."""
    reading = entry.reading
    name = settings.name or slug(f"{reading.record_id} {PurePath(settings.file).stem}")
    # Not an error, since each release has more tables and must read the last one's records.
    if name.lower() in (*tables(), *VIEWS):
        ours, name = name, slug(f"{reading.record_id} {name}")
        message = f"carena has a table {ours!r}, so this one is {name!r}. Give it that `name`."
        reading.complain_of_key(message, (*entry.path, "name"), "warning")
    taken = [*tables(), *VIEWS, FORMAT_TABLE, *(layout.name for layout, _ in reading.plain_tables)]
    if name.lower() in map(str.lower, taken) or name.lower().startswith(DUCKDBS_OWN):
        raise BadInput(f"There is a table {name!r} already. Give this one another `name`.")
    reader = ListReader(entry, block, settings, name)
    values = {"record_id": reading.record_id, **reader.trace}
    own = []
    for column_name, heading in _named_headings(entry, block, settings).items():
        options = settings.fields.get(column_name, FieldSettings())
        numeric = _holds_numbers(reader, heading, options)
        unit = options.unit or heading.unit or (settings.unit if numeric else None)
        description = heading.printed or f"Field {heading.at} of {settings.file}."
        own.append(Column(column_name, float if numeric else str, description, unit=unit or ""))
        values[column_name] = reader.as_printed(own[-1], heading, options, unit)
    shared = columns(Input)
    layout = Layout(
        name,
        settings.description or f"{settings.file} of the record {reading.record_id}, as printed.",
        (shared["record_id"], *own, *(shared[trace] for trace in TRACE_COLUMNS)),
    )
    reading.plain_tables.append((layout, build_rows(layout, values, len(reader.lines))))


def _named_headings(entry: Entry, block: Block, settings: PlainSettings) -> dict[str, Heading]:
    beneath = units_beneath(block, entry.reading.units) if settings.header else {}
    headings = read_headings(block, header=settings.header)
    headings = [replace(h, unit=h.unit or beneath.get(h.at)) for h in headings]
    names = {}
    for name, field in settings.fields.items():
        with entry.reading.at_key((*entry.path, "fields", name)):
            names[mapped_heading(name, field, headings)] = name
    named: dict[str, Heading] = {}
    for heading in headings:
        name = names.get(heading) or heading.name or f"field_{heading.at}"
        while name.lower() in {*map(str.lower, named), *columns(Input), "rowid"}:
            name = f"{name}_{heading.at}"
        named[name] = heading
    return named


def _holds_numbers(reader: ListReader, heading: Heading, options: FieldSettings) -> bool:
    if options.text or options.unit or options.notation or heading.unit:
        return not options.text
    strip = reader.block.strip(reader.lines[:: len(reader.lines) // 200 + 1], heading.at)
    # `007` is a name.
    if any(re.fullmatch("0[0-9]{2,}", text) for text in strip.text.to_pylist()):
        return False
    unreadable: list[tuple[object, ...]] = []

    def note(message: str, file: str, row: int, column: int, /, severity: str = "error") -> None:
        unreadable.extend([(row, column)] * (severity == "error"))

    style = replace(reader.style(options, None), decimal_mark=".")
    numbers = read_numbers(strip, style, note)
    return bool(np.isfinite(numbers.values).sum() > len(unreadable))
