"""Tables of offsets, as sections: a curve of points from keel to deck at each station."""

from typing import Any

from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.ingest.reading import Entry
from carena.ingest.tables.offsets.grid import read_grid
from carena.ingest.tables.offsets.lines import read_lines
from carena.ingest.tables.offsets.points import read_points
from carena.ingest.tables.offsets.programs import ProgramSettings, read_program
from carena_schemas.offsets import Offsets

_READERS = {
    "grid": read_grid,
    "lines": read_lines,
    "points": read_points,
}
_AXES = {"station_positions", "station_spacing", "waterline_heights", "waterline_spacing"}
# The keys that only some layouts take. One that is set and not obeyed would be a silent fault.
_OWN_KEYS = {
    "grid": {*_AXES, "header", "half_beam", "widest", "halved_ends", "fields"},
    "lines": {*_AXES, "lines", "fields"} - {"waterline_heights"},
    "points": {"header", "fields", "values"},
}


def read_offsets(entry: Entry, block: Block, settings: ProgramSettings) -> None:
    form = block.sheet.program or settings.layout
    foreign = set().union(*_OWN_KEYS.values()) - _OWN_KEYS.get(form, set())
    if keys := sorted(foreign & settings.model_fields_set):
        raise BadInput(f"`{keys[0]}` is not for offsets as {form}. Remove it, or set `layout`.")
    read = read_program if block.sheet.program else _READERS[form]
    values: dict[str, Any] | None = read(entry, block, settings)
    if values is not None:
        shared = {"ship_id": settings.ship, "entry": entry.number, "file": block.sheet.file}
        entry.reading.add(Offsets, shared | values, len(values["x_m"]))
