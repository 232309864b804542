"""Tables of offsets, as sections: a curve of points from keel to deck at each station."""

from typing import Any

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Program
from carena.ingest.reading import Entry
from carena.ingest.settings import OffsetsSettings
from carena.ingest.tables.offsets.grid import read_grid
from carena.ingest.tables.offsets.lines import read_lines
from carena.ingest.tables.offsets.outline import LEVELS, add_levels
from carena.ingest.tables.offsets.points import read_points
from carena.ingest.tables.offsets.programs import read_program
from carena.ingest.tables.offsets.scales import Scales
from carena.ingest.tables.offsets.tracing import read_tracing
from carena_schemas.offsets import Offsets

_READERS = {
    "grid": read_grid,
    "lines": read_lines,
    "points": read_points,
    "tracing": read_tracing,
}
_AXES = {"station_positions", "station_spacing", "waterline_spacing", "base_waterline"}
# The keys that only some layouts take. One that is set and not obeyed would be a silent fault.
_OWN_KEYS: dict[str, set[str]] = {
    "grid": {*_AXES, "waterline_heights", "header", "half_beam", "widest", "halved_ends", "fields"},
    "lines": {*_AXES, "lines", "fields", "raked_ends"},
    "points": {"header", "fields", "both_sides"},
    "tracing": {"image"},
    **{program: {"up"} for program in (Program.STL, Program.OBJ, Program.DXF)},
}


def read_offsets(entry: Entry, block: Block, settings: OffsetsSettings) -> None:
    form = block.sheet.program or settings.layout
    foreign = set().union(*_OWN_KEYS.values()) - _OWN_KEYS.get(form, set())
    if keys := sorted(foreign & settings.model_fields_set):
        raise BadInput(f"`{keys[0]}` is not for offsets as {form}. Remove it, or set `layout`.")
    unheeded = {"measured_aft_from", "measured_down_from", "knuckles", "stations", "transposed"}
    if form == "tracing" and (keys := sorted(unheeded & settings.model_fields_set)):
        raise BadInput(f"`{keys[0]}` is not for a tracing, whose marks say as much. Remove it.")
    if form != "points" and (keys := sorted(settings.values.keys() - LEVELS)):
        raise BadInput(
            f"`values` of offsets as {form} has no {keys[0]!r}. {suggestion(keys[0], LEVELS)}"
        )
    if settings.base_waterline is not None and settings.waterline_spacing is None:
        raise BadInput("`base_waterline` is for numbered waterlines. Set `waterline_spacing` too.")
    entry.reading.hull_entries[entry.number] = settings
    read = read_program if block.sheet.program else _READERS[form]
    values: dict[str, Any] | None = read(entry, block, settings)
    if values is not None:
        shared = {"ship_id": settings.ship, "entry": entry.number, "file": block.sheet.file}
        entry.reading.add(Offsets, shared | values, len(values["x_m"]))
        add_levels(Scales(entry, block, settings), values)
