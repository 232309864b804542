"""Sections of three points, which are a chine boat's far more often than a round one's."""

import numpy as np
import pyarrow as pa

from carena.ingest.reading import Doubt, Reading
from carena_schemas.offsets import Offsets

# The least turn at the middle point, in most sections, that looks like a chine.
_TURN_RAD = np.radians(20)


def find_chines(reading: Reading) -> None:
    """Make a knuckle of the middle point of each such section, and ask whether that is right."""
    points = reading.table(Offsets)
    if not len(points) or reading.failed:
        return
    first = np.flatnonzero(points["point"].to_numpy() == 0)
    counts = np.diff(first, append=len(points))
    if counts.min() > 4:
        return
    y, z = (points[name].to_numpy() for name in ("y_m", "z_m"))
    knuckle, entries = points["knuckle"].to_numpy().copy(), points["entry"].to_numpy()[first]
    # A point on the centreline of a flat bottom is not one of the three.
    flat = (counts == 4) & (z[first] == z[np.minimum(first + 1, len(z) - 1)])
    wide = np.maximum.reduceat(y, first) > 0
    for number, settings in reading.hull_entries.items():
        own = (entries == number) & wide
        middle = (first + flat + 1)[own & (counts - flat == 3)]
        if not len(middle) or (counts - flat)[own].max() > 3 or settings.chines is False:
            continue
        if settings.chines is None:
            below, above = z[middle] - z[middle - 1], z[middle + 1] - z[middle]
            turns = np.arctan2(y[middle] - y[middle - 1], below)
            turns -= np.arctan2(y[middle + 1] - y[middle], above)
            # Three waterlines at even heights are not drawn to a chine.
            even = np.ptp(z[middle]) == 0 and ((below < 2 * above) & (above < 2 * below)).all()
            if even or knuckle[middle].any() or np.median(turns) < _TURN_RAD:
                continue
            reading.doubts.add(Doubt.CHINES)
            message = (
                "Each section has three points, and is taken as straight from keel to chine to "
                "sheer. If so, say so: chines = true If she is round, say so: chines = false"
            )
            reading.complain_of_key(message, reading.entry_paths[number], "warning")
        knuckle[middle] = True
    at = points.schema.get_field_index("knuckle")
    reading.rows[Offsets] = [points.set_column(at, "knuckle", pa.array(knuckle))]
