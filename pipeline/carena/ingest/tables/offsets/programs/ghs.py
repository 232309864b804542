"""GHS geometry files. They are in feet, and their x runs aft."""

from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Role
from carena.ingest.tables.offsets.programs.ghs_bodies import Body, floating_bodies
from carena.ingest.tables.offsets.programs.polygons import (
    NotOneHull,
    corners,
    crossings,
    edges_of,
    starboard,
    with_steps,
)
from carena.ingest.tables.offsets.programs.source import Points, Source
from carena.methods.arrays import Floats

# Bodies off the centreline that have less of the volume than this are appendages.
_LARGEST_APPENDAGES = 0.05
# Of a body's breadth: how far its middle may be from the centreline.
_CENTRED = 0.01
# Of the hull's length: the distance between the two sections of a step.
_STEP = 1e-5


def read_ghs(source: Source) -> dict[str, Any]:
    if source.settings.measured_down_from is not None:
        raise BadInput("A GHS file measures heights upward. Remove `measured_down_from`.")
    bodies = _centred(_with_halves_joined(floating_bodies(source)))
    # Tanks, sails and named points are no part of the hull.
    source.mark_rest(Role.NOTE, source.block.lines)
    _refuse_multihull(bodies)
    if len(bodies) == 1 and bodies[0].effectiveness == 1 and not _is_lopsided(bodies[0]):
        sections = _one_side(source, bodies[0])
    else:
        sections = _summed(bodies)
        _warn_of_sum(source, bodies)
    return source.offsets(Points.joined(sections), source.unit_size(_unit(source)), runs_aft=True)


def _unit(source: Source) -> str:
    """FREE!ship writes its project's own unit, against the rule."""
    head = [" ".join(cells).upper() for cells in source.rows[:30]]
    if source.settings.unit or "P:M" not in head or not any("FREE!SHIP" in line for line in head):
        return "ft"
    source.guess("unit", "m", "The file is read in metres", "FREE!ship wrote it with P:M")
    return "m"


def _with_halves_joined(bodies: list[Body]) -> list[Body]:
    """A starboard half and its mirror image are one body on the centreline."""

    def place(body: Body) -> tuple[object, ...]:
        return body.shape[0].row[0], body.effectiveness, body.shift

    halves = [body for body in bodies if body.side and not body.shift[1] and 0 in body.reach]
    paired = {place(body) for body in halves if body.side > 0}
    paired &= {place(body) for body in halves if body.side < 0}
    return [
        replace(body, side=0) if body.side and place(body) in paired else body
        for body in bodies
        if body.side >= 0 or place(body) not in paired
    ]


def _centred(bodies: list[Body]) -> list[Body]:
    """A shape's origin may be anywhere, so the centreline is the middle of what floats."""
    reaches = [body.reach for body in bodies]
    port, starboard_side = np.min(reaches), np.max(reaches)
    if abs(middle := (port + starboard_side) / 2) < 0.1 * (starboard_side - port):
        return bodies
    return [replace(b, shift=(b.shift[0], b.shift[1] - middle, b.shift[2])) for b in bodies]


def _is_lopsided(body: Body) -> bool:
    """Whether one side cannot stand for both, as it cannot for half a hull."""
    middles = [(s.y.min() + s.y.max()) / 2 * body.side + body.shift[1] for s in body.shape]
    return bool(np.abs(middles).mean() > 0.05 * body.reach[1])


def _is_centred(body: Body) -> bool:
    port, starboard_side = body.reach
    if body.side:
        return abs(port + starboard_side) <= 0.1 * (starboard_side - port)
    # Mirrored, a shape that is closed on its inner side makes two hulls.
    apart = [s.y.min() > _CENTRED * s.y.max() and _is_closed(s) for s in body.shape]
    return abs(body.shift[1]) <= _CENTRED * (starboard_side - port) and 2 * sum(apart) <= len(apart)


def _is_closed(section: Points) -> bool:
    """As against a side alone, which ends at its widest or at its top."""
    return bool(len(section.y) > 3 and section.y[-1] <= section.y[0] < section.y.max())


def _refuse_multihull(bodies: list[Body]) -> None:
    volumes = [abs(body.effectiveness) * _volume(body) for body in bodies]
    aside = [(v, body) for v, body in zip(volumes, bodies, strict=True) if not _is_centred(body)]
    if sum(volume for volume, _ in aside) > _LARGEST_APPENDAGES * sum(volumes):
        body = max(aside, key=lambda each: each[0])[1]
        raise NotOneHull(f"The component {body.name} lies off the centreline", body.row)


def _one_side(source: Source, body: Body) -> list[Points]:
    port, starboard_side = body.reach
    drawn = np.concatenate([section.y for section in body.shape])
    if not body.side and drawn.min() < -_CENTRED * drawn.max():
        port, starboard_side = drawn.min(), drawn.max()
    if abs(port + starboard_side) > 2 * _CENTRED * starboard_side:
        message = "The two sides of the hull differ. The starboard one is taken for both."
        source.entry.reading.complain(message, source.block.sheet.file, body.row, None, "warning")
    sides = []
    for section in body.sections:
        y = section.y * (body.side or 1) + body.shift[1]
        side = section._replace(y=np.maximum(y, 0)).take(starboard(y, section.z))
        sides.append(side._replace(knuckle=corners(side.y, side.z)))
    return sides


def _breadths(body: Body, section: Points, heights: Floats, *, above: bool) -> Floats:
    """How much of each level line lies inside the body, on both sides."""
    y, z = section.y, section.z
    mirrored = not body.side and y.min() >= -_CENTRED * y.max()
    if mirrored and not _is_closed(section):
        y, z = np.r_[0, y, 0], np.r_[z[0], z, z[-1]]
    edges = edges_of(y, z, closed=True)
    rising = np.sign(edges[:, 1, 1] - edges[:, 0, 1])
    return np.abs(np.nansum(crossings(edges, heights, above=above) * rising, axis=1)) * (
        1 + mirrored
    )


def _volume(body: Body) -> float:
    areas = []
    for section in body.shape:
        heights = np.unique(section.z)
        middles = (heights[1:] + heights[:-1]) / 2
        areas.append(_breadths(body, section, middles, above=True) @ np.diff(heights))
    return float(np.trapezoid(areas, [section.x[0] for section in body.shape]))


def _summed(bodies: list[Body]) -> list[Points]:
    """One solid that is as broad as all the bodies together, at each place and height."""
    placed = [(body, body.sections) for body in bodies]
    positions = np.unique([section.x[0] for _, sections in placed for section in sections])
    step = _STEP * np.ptp(positions)
    found: list[Points] = []
    for x in positions:
        before, after = (_section_at(placed, x, x + nudge) for nudge in (-step, step))
        if (
            before
            and after
            and not (len(before.y) == len(after.y) and np.allclose(before.y, after.y))
        ):
            found += [before._replace(x=before.x - step), after._replace(x=after.x + step)]
        elif section := before or after:
            found.append(section)
    return found


def _section_at(placed: list[tuple[Body, list[Points]]], x: float, beside: float) -> Points | None:
    """Of the bodies that are there `beside` the place. Each is straight between its sections."""
    terms = []
    for body, sections in placed:
        for fore, aft in pairwise(sections):
            if fore.x[0] <= beside < aft.x[0]:
                share = np.clip((x - fore.x[0]) / (aft.x[0] - fore.x[0]), 0, 1)
                terms += [(body, fore, 1 - share), (body, aft, share)]
    if not (terms := [term for term in terms if term[2]]):
        return None
    heights = np.unique(np.concatenate([section.z for _, section, _ in terms]))
    under, over = (
        np.sum(
            [b.effectiveness * w * _breadths(b, s, heights, above=above) for b, s, w in terms], 0
        )
        for above in (False, True)
    )
    y, z = with_steps(heights, under / 2, over / 2, 1e-9)
    return Points.of(x, np.maximum(y, 0), z, corners(y, z))


def _warn_of_sum(source: Source, bodies: list[Body]) -> None:
    """Bodies that only follow one another, each of them whole, lose nothing by the sum."""
    spans = sorted((body.sections[0].x[0], body.sections[-1].x[0]) for body in bodies)
    in_line = all(fore[1] <= aft[0] + 1e-9 for fore, aft in pairwise(spans))
    if in_line and all(body.effectiveness == 1 and not _is_lopsided(body) for body in bodies):
        return
    names = ", ".join(f"{body.name} (effectiveness {body.effectiveness:g})" for body in bodies)
    message = (
        f"The hull is one solid as broad as the sum of {names}. Its volume and its waterplane area "
        "are theirs, but its stability and its wetted surface are not. For those, export the main "
        "hull alone, and give the rest as the ship's `appendage_volume`."
    )
    source.entry.reading.complain(message, source.block.sheet.file, bodies[0].row, None, "warning")
