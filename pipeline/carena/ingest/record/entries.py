"""Reading one record: its record.toml, and each table that it lists."""

from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import Any

from carena.errors import BadInput, suggestion
from carena.ingest.files.manifest import KeyPath, Manifest
from carena.ingest.files.sheet import Block, Sheet, chosen
from carena.ingest.reading import Entry, Part, Reading
from carena.ingest.record.accounting import account_for_cells
from carena.ingest.record.arcs import draw_frames
from carena.ingest.record.chines import find_chines
from carena.ingest.record.corrections import check_corrections, read_corrections
from carena.ingest.record.labels import name_stations, trace_guesses
from carena.ingest.record.merged import doubt_merged_masses
from carena.ingest.record.plausibility import doubt_hulls
from carena.ingest.record.printed import read_printed
from carena.ingest.record.sections import number_sections
from carena.ingest.record.ships import read_ships, settle_ships
from carena.ingest.settings import (
    ListSettings,
    OffsetsSettings,
    PlainSettings,
    RecordSettings,
)
from carena.ingest.tables.lists import ListReader
from carena.ingest.tables.margins import report_passed_over, without_margins
from carena.ingest.tables.offsets import read_offsets
from carena.ingest.tables.plain import read_plain
from carena.ingest.tables.stated import read_stated
from carena.ingest.tables.totals import without_totals
from carena.notation.quantities import read_own_unit
from carena.project import RECORD_FILE
from carena.units import UNITS, find_unit
from carena.units.definitions import DIVIDED_TWO_WAYS
from carena_schemas.base import Input
from carena_schemas.catalogue import TRACE_COLUMNS, Column, Model, columns, tables
from carena_schemas.records import Headings, Records, RecordUnits, Ships

# Kinds that need more than their schema to be read.
_READERS: dict[str, tuple[type[ListSettings], Callable[[Entry, Block, Any], None]]] = {
    "offsets": (OffsetsSettings, read_offsets),
    "table": (PlainSettings, read_plain),
}
# Run in this order once all of a record's rows are read and have their ships.
_COMPLETIONS: tuple[Callable[[Reading], None], ...] = (
    draw_frames,
    number_sections,
    doubt_hulls,
    find_chines,
    doubt_merged_masses,
    name_stations,
    trace_guesses,
)


@cache
def kinds() -> dict[str, Model]:
    """The tables that a record may hold, by name."""
    return {name: model for name, model in tables().items() if issubclass(model, Input)}


@cache
def fields_of(model: Model) -> dict[str, Column]:
    """The columns that a record gives, by what it calls them."""
    ours = ("record_id", *TRACE_COLUMNS)
    return {column.field: column for name, column in columns(model).items() if name not in ours}


def read_record(
    folder: Path, manifest: str | None = None, corrections: Iterable[dict[str, Any]] = ()
) -> Reading:
    """All that can be read of the record, and all that is wrong with it short of its schemas.

    To try a change without making it, give the text of another record.toml, or more corrections.
    """
    reading = Reading(folder, corrections=[row | {"at": ()} for row in corrections])
    with reading.in_file(RECORD_FILE):
        if not (folder / RECORD_FILE).is_file():
            raise BadInput(_no_manifest(folder))
        if not (folder / RECORD_FILE).resolve().is_relative_to(folder.resolve()):
            raise BadInput("A record reads no file outside its own folder. Copy the file into it.")
        reading.manifest = (
            Manifest.of(manifest) if manifest else Manifest.read(folder / RECORD_FILE)
        )
        if page := reading.manifest.code_page:
            message = f"The file is not in UTF-8, and was read as {page}. Save it as UTF-8."
            reading.complain(message, RECORD_FILE, severity="note")
        _read_manifest(reading)
    return reading


def _no_manifest(folder: Path) -> str:
    for path in folder.iterdir():
        if path.name.lower().startswith(RECORD_FILE) and path.is_file():
            return f"There is no such file, but there is {path.name}. Rename it."
    return "There is no such file. Write one, or move the folder out of data/raw."


def _read_manifest(reading: Reading) -> None:
    content = dict(reading.manifest.content)
    inline = {key: content.pop(key) for key in list(content) if key in kinds()}
    known = [*RecordSettings.model_fields, *kinds()]
    for key in [key for key in content if key not in known]:
        reading.complain_of_key(f"The key {key!r} is unknown. {suggestion(key, known)}", (key,))
        del content[key]
    settings = reading.settings(RecordSettings, content, ())
    if settings is None:
        return
    reading.add(Records, settings.source.model_dump(), 1)
    for name, unit in settings.units.items():
        with reading.at_key(("units", name)):
            reading.units[name] = read_own_unit(name, unit.size, unit.parts, reading.units)
    for name, own in reading.units.items():
        sized = {"size": own.size, "dimension": own.powers, "parts": own.parts}
        reading.add(RecordUnits, {"unit": name, **sized}, 1)
    read_corrections(reading)

    named: dict[int, str] = {}
    for index, table in enumerate(settings.tables):
        with reading.at_key(("tables", index)):
            _read_table(reading, index, table, named)
    for kind, rows in inline.items():
        with reading.at_key((kind,)):
            _read_inline(reading, kind, rows, named)
    settle_ships(reading, named)
    for complete in _COMPLETIONS:
        complete(reading)
    read_printed(reading, settings.audit)
    check_corrections(reading)
    account_for_cells(reading)
    reading.add_each(Headings, reading.headings)


def _read_table(
    reading: Reading, index: int, content: dict[str, Any], named: dict[int, str]
) -> None:
    path, kind = ("tables", index), str(content.get("kind", "table"))
    if kind not in (known := [*_READERS, *kinds()]):
        message = f"There is no kind {kind!r}. {suggestion(kind, known)}"
        return reading.complain_of_key(message, (*path, "kind"))
    model, read = _READERS.get(kind, (ListSettings, _read_list))
    settings = reading.settings(model, content, path)
    if settings is None:
        return None
    entry = reading.new_entry(path, settings.locator)
    if settings.ship:
        named[entry.number] = settings.ship
    sheet = reading.sheet(settings.file, (*path, "file"), settings)
    try:
        if kind != "table":
            find_unit(settings.unit or "", reading.units)
    except BadInput as error:
        return reading.complain_of_key(str(error), (*path, "unit"))
    if sheet is None:
        return None
    _doubt_parts(reading, path, settings)
    block = _block_of(reading, sheet, settings)
    if sheet.content and kind != "offsets":
        raise BadInput(f'{settings.file} is a hull in {sheet.program}. Write kind = "offsets".')
    if len(block.lines) <= settings.header and not (sheet.content or content.get("image")):
        raise BadInput(f"{settings.file} has no values. Fill it, or check `rows` and `columns`.")
    try:
        return read(entry, block, settings)
    except BadInput as error:
        if error.row is None:
            raise
        return reading.complain(str(error), sheet.file, error.row, error.column)


def _doubt_parts(reading: Reading, path: KeyPath, settings: ListSettings) -> None:
    """Warn of feet and inches in a foot that was divided in more than one way."""
    for writing in (settings, *settings.fields.values()):
        choices = DIVIDED_TWO_WAYS.get(writing.unit or settings.unit or "")
        if choices and (writing.notation or settings.notation or "").startswith("feet"):
            first, second = (f"{name} ({UNITS[name].meaning})" for name in choices)
            message = (
                f"This foot had two divisions, and is read as {first}. Write that, or {second}."
            )
            reading.complain_of_key(message, (*path, "unit"), "warning")


def _block_of(reading: Reading, sheet: Sheet, settings: ListSettings) -> Block:
    """The cells of the table itself. All the part that the record chose must be accounted for."""
    if sheet.program:
        reading.parts.append(Part.whole(sheet))
        return Block.of(sheet)
    rows, columns = chosen(settings.rows, sheet.height), chosen(settings.columns, sheet.width)
    reading.parts.append(Part(sheet, rows, columns))
    block = whole = Block.within(sheet, rows, columns, settings.turned)
    if not settings.rows:
        name_words = {"table": 5, "ships": 2}.get(settings.kind, 1)
        block = without_margins(whole, name_words=name_words, comments=settings.kind != "table")
        report_passed_over(reading, whole, block, header=settings.header)
    return without_totals(reading, block, settings) if settings.totals else block


def _read_list(entry: Entry, block: Block, settings: ListSettings) -> None:
    model = kinds()[settings.kind]
    if settings.ship and "ship" not in fields_of(model):
        raise BadInput(f"A table of {settings.kind} belongs to no ship. Remove `ship`.")
    wanted = list(fields_of(model).values())
    reader = ListReader.of(entry, block, settings, settings.kind, wanted)
    values = read_ships(reader, wanted) if model is Ships else reader.read(wanted)
    if values is not None:
        ship = {"ship_id": settings.ship} if settings.ship else {}
        entry.reading.add(model, ship | values, len(reader.lines))


def _read_inline(reading: Reading, kind: str, rows: Any, named: dict[int, str]) -> None:
    """Rows written in record.toml, as [[ships]] are."""
    if kind in _READERS:
        raise BadInput(f"Give {kind} in a file, under [[tables]].")
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise BadInput(f"Write each of the {kind} under a heading [[{kind}]], with two brackets.")
    for index, row in enumerate(rows):
        entry = reading.new_entry((kind, index))
        stated, fields = dict(row), fields_of(kinds()[kind])
        speeds = stated.pop("speeds", []) if kind == "ships" else []
        if kind == "ships":
            fields = {"id": fields["ship"], **fields}
        values = _add_stated(entry, kind, stated, fields)
        if kind != "ships" and "ship_id" in values:
            named[entry.number] = values["ship_id"]
        for speed in speeds if isinstance(speeds, list) else [speeds]:
            entry = reading.new_entry((kind, index, "speeds"))
            _add_stated(entry, "speeds", {"speed": speed}, None, ship_id=values.get("ship_id"))


def _add_stated(
    entry: Entry, kind: str, stated: dict[str, Any], fields: dict[str, Column] | None, **more: Any
) -> dict[str, Any]:
    model, reading = kinds()[kind], entry.reading
    values = read_stated(entry, stated, fields or fields_of(model), kind)
    trace = {"entry": entry.number, "file": RECORD_FILE}
    reading.add(model, values | trace | {"file_row": reading.manifest.line(entry.path)} | more, 1)
    return values
