"""`layout = "points"`: a row a point."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.ingest.files.sheet import Block
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, OffsetsSettings
from carena.ingest.tables.lists import ListReader
from carena.ingest.tables.offsets.outline import LEVELS
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.ingest.vocabulary import CORNER_LINE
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
    return values
