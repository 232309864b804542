"""Frames given by their arcs and guide curves, drawn as rows of `offsets`."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np

from carena.errors import BadInput
from carena.ingest.reading import Reading
from carena.methods.arrays import Flags, Floats
from carena.methods.hull.curves import fair_curves
from carena.methods.juan import arcs
from carena_schemas.catalogue import TRACE_COLUMNS, columns
from carena_schemas.juan_arcs import ArcFrames
from carena_schemas.offsets import Offsets

_MAIN_BODY = (
    "half_breadth",
    "breadth_height",
    "floor_half_breadth",
    "floor_height",
    "lower_radius",
    "middle_radius",
    "upper_radius",
)
_HOLLOW = ("hollow_radius", "heel_radius", "heel_height")
_SHEER = ("sheer_height", "sheer_half_breadth", "camber")
_MOULDING = ("narrowing", "rising")
# The shares of its half-breadth at which a deck beam is drawn.
_BEAM = np.linspace(1, 0, 6)[1:]


def draw_frames(reading: Reading) -> None:
    """Add the points of each frame of `arc_frames` to the record's offsets."""
    ships = defaultdict(list)
    for row in reading.table(ArcFrames).to_pylist():
        ships[row["ship_id"]].append(row)
    for rows in ships.values():
        # The schema reports these, and a curve through a wrong cell would only add to the list.
        if reading.failed or not _fit_to_draw(rows):
            continue
        rows.sort(key=lambda row: row["x_m"])
        names = (*_MAIN_BODY, *_HOLLOW, *_SHEER, *_MOULDING)
        curves = {name: _guide_curve(rows, name) for name in names}
        for index, row in enumerate(rows):
            try:
                given = _moulded({name: curve[index] for name, curve in curves.items()})
                y, z, knuckle = _with_deck(*_frame(given), given["camber"])
            except BadInput as error:
                reading.complain(str(error), row["file"], row["file_row"], row["file_column"])
                continue
            own = {name: row[name] for name in ("ship_id", "x_m", *TRACE_COLUMNS)}
            reading.add(Offsets, own | {"y_m": y, "z_m": z, "knuckle": knuckle}, len(y))


def _fit_to_draw(rows: list[dict[str, Any]]) -> bool:
    positions = {row["x_m"] for row in rows} - {None}
    lengths = [name for name in columns(ArcFrames) if name.endswith(("breadth_m", "radius_m"))]
    negative = any((row[name] or 0) < 0 for row in rows for name in lengths)
    return len(positions) == len(rows) and not negative


def _guide_curve(rows: list[dict[str, Any]], name: str) -> Floats:
    """A column with its gaps faired. One value of the main body or the sheer serves every frame."""
    column = name if name == "camber" else f"{name}_m"
    x, values = np.array([(row["x_m"], row[column]) for row in rows], dtype=float).T
    given = ~np.isnan(values)
    if given.sum() < 2:
        return np.full(len(x), values[given][0]) if given.any() and name not in _HOLLOW else values
    faired = fair_curves(x[given], values[given, None]).at(x)[:, 0]
    between = (x > x[given][0]) & (x < x[given][-1])
    return np.where(between & ~given, faired, values)


def _moulded(given: dict[str, float]) -> dict[str, float]:
    """Whole-moulding: the master's mould, moved in by the narrowing and up by the rising (§ 23)."""
    inward, upward = (np.nan_to_num(given[name]) for name in _MOULDING)
    if given["half_breadth"] == 0:
        return given
    if inward > given["floor_half_breadth"]:
        raise BadInput(
            "This frame's narrowing takes the mould's floor past the centre plane. Beyond the "
            "quarter frames, give a frame its own dimensions and a narrowing of 0."
        )
    moves = {"half_breadth": -inward, "floor_half_breadth": -inward}
    moves |= {"breadth_height": upward, "floor_height": upward}
    return given | {name: given[name] + move for name, move in moves.items()}


def _with_deck(y: Floats, z: Floats, knuckle: Flags, camber: float) -> tuple[Floats, Floats, Flags]:
    """The beam rises in proportion to its length, so that every one has one slope (§ 101)."""
    if not (camber > 0 and y[-1] > 0):
        return y, z, knuckle
    heights = z[-1] + camber * 2 * y[-1] * (1 - _BEAM**2)
    corners = np.concatenate([knuckle[:-1], [True], np.zeros(len(_BEAM), bool)])
    return np.append(y, y[-1] * _BEAM), np.append(z, heights), corners


def _frame(given: Mapping[str, float]) -> tuple[Floats, Floats, Flags]:
    needed = ["breadth_height"] if given["half_breadth"] == 0 else [*_MAIN_BODY]
    needed += ["heel_height", "hollow_radius"] if given["heel_radius"] > 0 else []
    if missing := [name for name in needed if np.isnan(given[name])]:
        raise BadInput(
            f"This frame has no {', '.join(missing)}. Give it here, or on frames to either side."
        )
    y, z = np.zeros(1), np.array([given["breadth_height"]])
    if given["half_breadth"] > 0:
        y, z = arcs.points(_arcs(given))
    knuckle = np.zeros(len(y), dtype=bool)
    if np.isnan(given["sheer_height"]) or np.isclose(given["sheer_height"], z[-1]):
        return y, z, knuckle
    if given["sheer_height"] < z[-1]:
        raise BadInput("This frame's sheer_height is below its breadth_height. Correct one.")
    knuckle[-1] = True
    sheer = np.nan_to_num(given["sheer_half_breadth"], nan=y[-1])
    return np.append(y, sheer), np.append(z, given["sheer_height"]), np.append(knuckle, False)


def _arcs(given: Mapping[str, float]) -> list[arcs.Arc]:
    try:
        body = arcs.main_body(**{name: given[name] for name in _MAIN_BODY})
        if not given["hollow_radius"] > 0:
            return body
        heel = (given["heel_radius"], given["heel_height"]) if given["heel_radius"] > 0 else None
        return arcs.with_hollow(body, radius=given["hollow_radius"], heel=heel)
    except arcs.ArcsDoNotMeetError as error:
        raise BadInput(f"In this frame {error}. Change its radii, or move its ends.") from error
