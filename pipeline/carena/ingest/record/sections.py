"""A record's points put in order and numbered, and the faults that their order shows."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.ingest.reading import MOST_PROBLEMS_A_FILE, Reading
from carena.ingest.tables.numbers import LONGEST_SHIP_M
from carena.methods.arrays import Flags, Floats, Integers
from carena.methods.hull.offsets import LARGEST_DIP
from carena.project import RECORD_FILE
from carena_schemas.offsets import Offsets
from carena_schemas.suspects import ConflictingOffsets


def number_sections(reading: Reading) -> None:
    """Put a record's points in order, from the stern and from the keel, and number them."""
    points = reading.table(Offsets)
    if not len(points):
        return
    reading.rows[Offsets] = []
    ships = pc.dictionary_encode(points["ship_id"], null_encoding="encode")
    ship = np.concatenate([chunk.indices.to_numpy() for chunk in ships.chunks])
    x = points["x_m"].to_numpy()
    in_order = ((ship[1:] > ship[:-1]) | ((ship[1:] == ship[:-1]) & (x[1:] >= x[:-1]))).all()
    order: Integers = np.arange(len(x)) if in_order else np.lexsort((x, ship))
    new_ship = _changes(ship[order])
    new_section = new_ship | _changes(x[order])
    del ships, ship, x

    another_table = _changes(points["entry"].to_numpy()[order]) & ~new_section
    if another_table.any():
        repeated = _since(another_table, new_section) > 0
        _check_shared_stations(reading, points.take(order), new_section, repeated)
        kept = ~repeated
        order, new_ship, new_section = order[kept], new_ship[kept], new_section[kept]
    _turn_upward(order, points["z_m"].to_numpy()[order], new_section)
    if len(order) < len(points) or (order[1:] < order[:-1]).any():
        points = _taken(points, order)
    _check_size(reading, points)
    _check_interleaved(reading, points, new_ship, new_section)
    _check_rising(reading, points, new_ship, new_section)
    numbers = {"station": (new_section, new_ship), "point": (np.ones_like(new_ship), new_section)}
    for name, (events, starts) in numbers.items():
        at = points.schema.get_field_index(name)
        points = points.set_column(at, name, pa.array(_since(events, starts) - 1))
    reading.rows[Offsets] = [points]


def _changes(values: np.ndarray) -> Flags:
    return np.concatenate(([True], values[1:] != values[:-1]))


def _since(events: Flags, starts: Flags) -> np.ndarray:
    """How many events there have been since the last start, this place included."""
    total = np.cumsum(events, dtype=np.int32)
    return total - np.maximum.accumulate(np.where(starts, total - events, 0))


def _turn_upward(order: Integers, z: Floats, new_section: Flags) -> None:
    """Reverse, in `order`, each section that is listed from the deck down."""
    first = np.flatnonzero(new_section)
    last = np.append(first[1:], len(z)) - 1
    if (downward := z[first] > z[last]).any():
        counts = last - first + 1
        places = np.flatnonzero(np.repeat(downward, counts))
        order[places] = order[np.repeat((first + last)[downward], counts[downward]) - places]


def _taken(points: pa.Table, order: Integers) -> pa.Table:
    """The rows in that order. A column of one value is left as it is, which spares memory."""
    if len(order) < 100_000:
        return points.take(order)
    columns = [
        column[: len(order)]
        if column.null_count == len(column)
        or pc.all(pc.equal(column, column[0]), skip_nulls=False).as_py()
        else column.take(order)
        for column in points.columns
    ]
    return pa.Table.from_arrays(columns, schema=points.schema)


def _complain(
    reading: Reading, points: pa.Table, index: int, message: str, severity: str = "error"
) -> None:
    row = points.slice(index, 1).to_pylist()[0]
    place = row["file"] or RECORD_FILE, row["file_row"], row["file_column"]
    reading.complain(message, *place, severity)


def _check_size(reading: Reading, points: pa.Table) -> None:
    for name, what in (("y_m", "half-breadth"), ("z_m", "height"), ("x_m", "position")):
        values = points[name].to_numpy()
        # An origin may lie outside the ship.
        beyond = np.abs(values) > LONGEST_SHIP_M * (0.2 if name == "y_m" else 4)
        if beyond.any():
            index = int(beyond.argmax())
            message = (
                f"This offset has a {what} of {values[index]:,.0f} m, which no ship has. "
                "Check the cell, and the table's `unit` and `decimal_mark`."
            )
            # One such cell is a slip, for which proofreading may have the reading.
            most_are = 2 * beyond.sum() > np.count_nonzero(values)
            return _complain(reading, points, index, message, "error" if most_are else "warning")
    return None


def _check_interleaved(
    reading: Reading, points: pa.Table, new_ship: Flags, new_section: Flags
) -> None:
    """Each station is a whole section, so one table cannot give a keel under another's hull."""
    first = np.flatnonzero(new_section)
    entry, z = points["entry"].to_numpy()[first], points["z_m"].to_numpy()
    low, high = np.fmin.reduceat(z, first), np.fmax.reduceat(z, first)
    for at in np.flatnonzero(_changes(entry) & ~new_ship[first]):
        ahead = at + np.flatnonzero(entry[at:] == entry[at - 1])[:1]
        if not len(ahead) or new_ship[first[at : ahead[0] + 1]].any():
            continue
        beside = [at - 1, ahead[0]]
        if high[at] - low[beside].max() < (high[beside].min() - low[beside].max()) / 2:
            message = (
                "This station lies between those of another table, and is not half as high. Each "
                "station must be a whole section. Give a keel's offsets with the hull's, or its "
                "volume as the ship's `appendage_volume`."
            )
            _complain(reading, points, int(first[at]), message)


def _check_rising(reading: Reading, points: pa.Table, new_ship: Flags, new_section: Flags) -> None:
    """A section may come down again as a deck, or outward as a tunnel, but not otherwise."""
    y, z = points["y_m"].to_numpy(), points["z_m"].to_numpy()
    falls = np.flatnonzero((z[1:] < z[:-1]) & ~new_section[1:]) + 1
    if not len(falls):
        return
    ships, sections = np.flatnonzero(new_ship), np.append(np.flatnonzero(new_section), len(z))
    slack = LARGEST_DIP * (np.fmax.reduceat(z, ships) - np.fmin.reduceat(z, ships))
    slack = slack[np.searchsorted(ships, falls, "right") - 1]
    drop, inboard = z[falls - 1] - z[falls], y[falls - 1] - y[falls]
    ends = sections[np.searchsorted(sections, falls, "right")]
    # Past the last point stands a stop, so that a fall at the very end has a run to look along.
    runs = np.column_stack([falls, ends]).ravel()
    widest, highest = (np.fmax.reduceat(np.append(each, -np.inf), runs)[::2] for each in (y, z))
    rises_again = highest > z[falls] + slack
    faulty = (drop > slack) & (inboard >= 0) & (rises_again | (drop > inboard) & (y[falls] > 0))
    # The upright inner side of a multihull, which the hydrostatics refuse by that name.
    faulty &= ~((inboard == 0) & (y[falls] > 0) & (widest > y[falls]) & rises_again)
    for index, again in list(zip(falls[faulty], rises_again[faulty], strict=True))[
        : MOST_PROBLEMS_A_FILE + 1
    ]:
        first = sections[np.searchsorted(sections, index, "right") - 1]
        station = f"The station at x = {points['x_m'][index].as_py():g} m"
        if again and z[index] <= z[first] and index - first > 1:
            message = f"{station} begins again here. Correct its x, or remove one of the two."
        else:
            outcome = "" if again else ", and is taken for the deck"
            message = (
                f"{station} comes down at this point{outcome}. "
                "List its points in order from keel to deck."
            )
        _complain(reading, points, index, message, "error" if again else "warning")


def _check_shared_stations(
    reading: Reading, points: pa.Table, new_section: Flags, repeated: Flags
) -> None:
    """Two tables may both have a station, as fore and after bodies do, if they agree on it.

    A single offset on which they differ is a slip in one of them, and is left to proofreading.
    """
    section = np.cumsum(new_section)
    y, z = points["y_m"].to_numpy(), points["z_m"].to_numpy()
    for number in np.unique(section[repeated]):
        earlier, later = (
            np.flatnonzero((section == number) & own) for own in (~repeated, repeated)
        )
        level = np.isclose(z[later, None], z[earlier])
        differing = np.flatnonzero(~(level & np.isclose(y[later, None], y[earlier])).any(axis=1))
        conflict = "An earlier table of this ship has this station with"
        if len(differing) == 1 and len(later) > 2 and level[differing[0]].sum() == 1:
            index, other = later[differing[0]], earlier[level[differing[0]].argmax()]
            message = f"{conflict} another offset here, which is used. Correct one of them."
            _complain(reading, points, index, message, "warning")
            row = points.slice(index, 1).select(
                ["ship_id", "y_m", "file", "file_row", "file_column"]
            )
            reading.add(ConflictingOffsets, row.to_pydict() | {"earlier_y_m": y[other]}, 1)
            continue
        for index in later[differing]:
            remedy = "Correct one of them, or leave the station out of one."
            _complain(reading, points, index, f"{conflict} other offsets. {remedy}")
