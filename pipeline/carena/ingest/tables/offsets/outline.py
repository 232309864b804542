"""Heights or half-breadths of the keel and the sheer that a table of offsets gives apart."""

from typing import Any

import numpy as np
import pyarrow as pa

from carena.errors import BadInput
from carena.ingest.files.sheet import Strip
from carena.ingest.tables.offsets.scales import Scales
from carena.methods.arrays import Floats
from carena.project import RECORD_FILE
from carena_schemas.offsets import OutlinePoints

# The `values` of a table of offsets, for a line that is level.
LEVELS = {"keel_height": "keel", "sheer_height": "sheer"}


def add_outline(
    scales: Scales,
    line: str,
    x: Floats,
    cells: Strip,
    *,
    z: Floats | None = None,
    y: Floats | None = None,
) -> None:
    """Keep one measure of a line, from these cells."""
    name, values = ("y_m", y) if z is None else ("z_m", z)
    assert values is not None
    given = np.isfinite(values)
    rows: dict[str, Any] = {"ship_id": scales.settings.ship, "entry": scales.entry.number}
    rows |= {"file": cells.file, "file_row": cells.rows[given], "file_column": cells.columns[given]}
    rows |= {"line": line, "x_m": x[given], name: values[given]}
    scales.entry.reading.add(OutlinePoints, rows, int(given.sum()))


def stated_level(scales: Scales, line: str) -> float | None:
    """The z at which the record says that the keel or the sheer lies."""
    stated = scales.settings.values.get(f"{line}_height")
    if isinstance(stated, bool):
        raise BadInput(f'{line}_height is a length. Write it like "2 m".')
    return None if stated is None else scales.length(stated)


def add_levels(scales: Scales, points: dict[str, Any]) -> None:
    """Keep each stated level, from the table's first station to its last."""
    entry = scales.entry
    for key, line in LEVELS.items():
        if (z := stated_level(scales, line)) is None:
            continue
        if isinstance(points.get("ship_id"), pa.Array):
            raise BadInput(f"`{key}` is for a table of one ship. Give each her `outline_points`.")
        ends = [np.nanmin(points["x_m"]), np.nanmax(points["x_m"])]
        row = entry.reading.manifest.line((*entry.path, "values", key))
        trace = {"entry": entry.number, "file": RECORD_FILE, "file_row": row}
        rows = {"ship_id": scales.settings.ship, "line": line, "x_m": ends, "z_m": z}
        entry.reading.add(OutlinePoints, rows | trace, len(ends))
