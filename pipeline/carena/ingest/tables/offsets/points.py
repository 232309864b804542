"""`layout = "points"`: a row a point."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.ingest.files.sheet import Block
from carena.ingest.reading import Entry, Guess
from carena.ingest.settings import FieldSettings, OffsetsSettings
from carena.ingest.tables.lists import ListReader
from carena.ingest.tables.offsets.outline import LEVELS
from carena.ingest.tables.offsets.programs.polygons import starboard
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.ingest.vocabulary import CORNER_LINE
from carena.methods.arrays import Floats, Integers
from carena_schemas.catalogue import columns
from carena_schemas.offsets import Offsets

POINT_COLUMNS = [
    columns(Offsets)[name] for name in ("ship_id", "x_m", "y_m", "z_m", "line", "knuckle")
]


def read_points(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any] | None:
    if not settings.header and not settings.fields and len(block.fields) in (3, 4):
        names = ("ship", "x", "y", "z")[-len(block.fields) :]
        fields = {n: FieldSettings(at=int(at)) for n, at in zip(names, block.fields, strict=True)}
        settings = settings.model_copy(update={"fields": fields})
    stated = {name: value for name, value in settings.values.items() if name not in LEVELS}
    settings = settings.model_copy(update={"values": stated})
    reader = ListReader.of(entry, block, settings, "offsets", POINT_COLUMNS)
    values = reader.read(POINT_COLUMNS)
    if values is None:
        return None
    scales, count = Scales(entry, block, settings), len(reader.lines)
    x, z = (np.broadcast_to(values[name], count) for name in ("x_m", "z_m"))
    values |= {"x_m": scales.forward(x), "z_m": scales.upward(z)}
    if "knuckle" not in values and isinstance(values.get("line"), pa.Array):
        names = values["line"].unique().drop_null().to_pylist()
        corners = pa.array(list(filter(CORNER_LINE.is_part_of, names)), pa.string())
        values["knuckle"] = pc.is_in(values["line"], corners)
    if settings.knuckles:
        values["knuckle"] = pc.or_(values.get("knuckle", False), scales.at_knuckle(values["z_m"]))
    if "y_m" in reader.steps:
        values |= reader.places["y_m"] | {"rounding_m": usual_rounding(reader.steps["y_m"])}
    return _one_side(entry, settings, values, count)


def _one_side(
    entry: Entry, settings: OffsetsSettings, values: dict[str, Any], count: int
) -> dict[str, Any]:
    """Where many half-breadths are negative, the points run round both sides, or up the other."""
    x, y, z = (np.broadcast_to(values[name], count) for name in ("x_m", "y_m", "z_m"))
    if settings.both_sides is None and 4 * (y < 0).sum() > np.count_nonzero(y):
        reason = "many half-breadths are negative"
        entry.reading.guesses.append(Guess("both_sides", True, reason))
        message = f"One side is taken for both, since {reason}. If so, say so: both_sides = true"
        entry.reading.complain_of_key(message, entry.path, "warning")
    elif not settings.both_sides:
        return values
    y = y if y.max() > -y.min() / 2 else 0.0 - y
    ship = values.get("ship_id")
    ships = (
        ship.dictionary_encode().indices.fill_null(0).to_numpy()
        if isinstance(ship, pa.Array)
        else np.zeros(count)
    )
    order = np.lexsort((x, ships))
    starts = np.flatnonzero((np.diff(x[order]) != 0) | (np.diff(ships[order]) != 0)) + 1
    kept = np.concatenate([own[_starboard(y[own], z[own])] for own in np.split(order, starts)])
    values |= {"y_m": y}
    return {
        name: column.take(kept) if isinstance(column, np.ndarray | pa.Array) else column
        for name, column in values.items()
    }


def _starboard(y: Floats, z: Floats) -> Integers:
    """In the section's own order if it goes round; else, if it goes to and fro, by height."""
    if not np.isfinite([y, z]).all():
        return np.arange(len(y))
    if np.count_nonzero(np.diff(np.sign(y[y != 0]))) > 2:
        order = np.lexsort((y, z))
        return order[y[order] >= 0]
    return starboard(y, z)
