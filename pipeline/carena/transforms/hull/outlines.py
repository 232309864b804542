"""A hull's outline: from the rows that a record states, and into those of `hull_outlines`."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np
import pandas as pd

from carena.methods.hull.offsets import Offsets, WaterlineEnd, end_positions
from carena.methods.hull.outline.lines import Line, Outline, Stated, along
from carena.methods.hull.surface import Hull
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import Ship
from carena_schemas.hydrostatics import HullOutlines

# Of the hull's depth: a sheer that is stated further than this over the offsets is warned of, and
# so is a keel that is stated further than this over the lowest of them.
FAR_OVER, OVER = 0.2, 0.01
_NOTES = {
    "keel": "The fairest line through the cells in which the sections begin.",
    "sheer": "The fairest line through the cells in which the sections end.",
    "stem": "The fairest line through the bays in which the waterlines end.",
    "post": "The fairest line through the bays in which the waterlines begin; or, under a counter "
    "whose deck does not close, a transom that rakes by 15°.",
}


class OutlinePoint(NamedTuple):
    """A row of `outline_points`, with NaN for what it leaves out."""

    line: str
    x: float
    z: float
    y: float


def ends_by_ship(waterline_ends: pd.DataFrame) -> dict[str, list[WaterlineEnd]]:
    """Each ship's stated ends; an empty list for any other ship."""
    ends = defaultdict(list)
    for end in waterline_ends.itertuples():
        ends[end.ship_id].append(
            WaterlineEnd(end.end == "bow", end.z_m, end.x_m, end.triangle_area_m2)
        )
    return ends


def points_by_ship(outline_points: pd.DataFrame) -> dict[str, list[OutlinePoint]]:
    points = defaultdict(list)
    for point in outline_points.itertuples():
        points[point.ship_id].append(OutlinePoint(point.line, point.x_m, point.z_m, point.y_m))
    return points


def stated_outline(
    printed: Offsets, ship: Ship, ends: list[WaterlineEnd], points: list[OutlinePoint]
) -> Stated:
    """The ends of waterlines are points of the stem and the post."""
    placed = zip(ends, end_positions(printed, ends), strict=True)
    points = points + [OutlinePoint("stem" if e.bow else "post", x, e.z, np.nan) for e, x in placed]
    if not points:
        return Stated(keel_half_breadth=ship.keel_half_breadth_m)

    def line(name: str, measure: str = "z") -> Line:
        pairs = [(point.x, getattr(point, measure)) for point in points if point.line == name]
        x, z = np.array([pair for pair in pairs if not np.isnan(pair[1])], float).reshape(-1, 2).T
        _, order = np.unique(z if name in ("stem", "post") else x, return_index=True)
        return Line(x[order], z[order], np.zeros(len(order), bool))

    keel, sheer, stem, post = map(line, ("keel", "sheer", "stem", "post"))
    return Stated(keel, sheer, stem, post, line("sheer", "y"), ship.keel_half_breadth_m)


def add_outline(
    rows: Rows, ship: Ship, hull: Hull, outline: Outline, stated: Stated, printed: Offsets
) -> None:
    """Store the lines as the faired hull has them, and say which are inferred."""
    stations = np.arange(len(hull.x))[hull.stations]
    stations = stations[np.isin(hull.x[stations], printed.x[printed.first])]
    x = hull.x[stations]
    lines = [
        ("keel", x, hull.y[stations, 0], hull.keel[stations], _inferred_at(outline.keel, x)),
        ("sheer", x, hull.deck[stations], hull.sheer[stations], _inferred_at(outline.sheer, x)),
    ]
    for name, end, last in (("post", outline.post, 0), ("stem", outline.stem, -1)):
        if len(end):
            lines.append((name, end.x, np.zeros(len(end)), end.z, end.inferred))
        else:
            ends = [0, hull.deck_edge[last]]
            upright = np.full(2, hull.x[last])
            lines.append((name, upright, hull.y[last, ends], hull.z[last, ends], np.zeros(2, bool)))
    for number, column in enumerate(hull.knuckles, 1):
        knuckle = hull.y[stations, column], hull.z[stations, column]
        lines.append((f"knuckle {number}", x, *knuckle, np.zeros(len(x), bool)))
    counts = [len(line[1]) for line in lines]
    names, *columns = zip(*lines, strict=True)
    values = dict(zip(("x_m", "y_m", "z_m", "inferred"), map(np.concatenate, columns), strict=True))
    points = np.concatenate([np.arange(count) for count in counts])
    rows.add(
        HullOutlines, ship_id=ship.ship_id, line=np.repeat(names, counts), point=points, **values
    )
    for name, note in _NOTES.items():
        if getattr(outline, name).inferred.any():
            rows.assume(ship.ship_id, name, f"{note} State it in outline_points.")
    _check_stated(rows, ship, hull, stated, printed)


def _inferred_at(line: Line, x: np.ndarray) -> np.ndarray:
    return np.isin(x, line.x[line.inferred]) if line.inferred.any() else np.zeros(len(x), bool)


def _check_stated(rows: Rows, ship: Ship, hull: Hull, stated: Stated, printed: Offsets) -> None:
    if not (len(stated.keel) or len(stated.sheer)):
        return
    x, depth, heights = (
        printed.x[printed.first],
        np.ptp(hull.z),
        np.where(printed.y > 0, printed.z, np.nan),
    )
    lowest, highest = (extreme.reduceat(heights, printed.first) for extreme in (np.fmin, np.fmax))
    if (over := along(stated.keel.x, stated.keel.z, x) - lowest > OVER * depth).any():
        message = (
            f"The stated keel of {ship.ship_id} is above her lowest offset at x = {x[over][0]:g} "
            "m, where the offset is used. Correct one of them."
        )
        rows.problem(ship, "warning", message)
    if (
        gap := np.fmin.reduce(along(stated.sheer.x, stated.sheer.z, x) - highest)
    ) > FAR_OVER * depth:
        message = (
            f"The stated sheer of {ship.ship_id} is {gap:.3g} m or more above her offsets, and her "
            "sides up to it are a guess. Her beam and righting arms rest on that. "
            "Add higher offsets."
        )
        rows.problem(ship, "warning", message)
