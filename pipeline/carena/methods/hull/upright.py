"""Hydrostatics of a faired hull floating level, at many drafts at once."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from carena.methods.arrays import Floats, Integers, ratio
from carena.methods.hull.bays import steps
from carena.methods.hull.profile import keel_line, outermost, wet_ends, without_cutwaters
from carena.methods.hull.surface import Hull


@dataclass(frozen=True)
class Immersion:
    """What lies under water at each section (rows) and draft (columns), both sides together."""

    breadth: Floats
    area: Floats
    moment: Floats
    """Of the area about z = 0."""
    skin: Floats
    """Wetted surface for each metre of length."""


@dataclass(frozen=True)
class Upright:
    """One value for each draft. Positions are from the origin of the offsets."""

    volume: Floats
    kb: Floats
    lcb: Floats
    waterplane_area: Floats
    lcf: Floats
    bmt: Floats
    bml: Floats
    wetted_surface: Floats
    aft_end: Floats
    forward_end: Floats
    beam: Floats
    largest_section: Floats
    depth_at_largest_section: Floats
    mean_draft: Floats
    """Depth of the keel at the middle of the waterline."""
    draft_aft: Floats
    draft_forward: Floats
    """Of the line of the keel at the waterline's ends, but no deeper than the hull."""


def immerse(hull: Hull, drafts: Floats) -> Immersion:
    """Cut every section at every draft."""
    layer, fraction = hull.locate(drafts)
    start, slope, bend = hull.parabolas(layer)
    breadth = 2 * np.maximum(start + fraction * (slope + fraction * bend), 0) * hull.spans(drafts)

    y, z = hull.y, hull.z
    foot, thickness = z[:, :-2:2], z[:, 2::2] - z[:, :-2:2]
    middle, upper = y[:, 1::2], y[:, 2::2]
    areas = thickness * (y[:, :-2:2] + 4 * middle + upper) / 3
    moments = foot * areas + thickness**2 * (2 * middle + upper) / 3
    skins = skin(hull)

    index = layer + np.arange(len(y))[:, None] * foot.shape[1]
    height = fraction * thickness.take(index)
    slope, bend = slope * fraction, bend * fraction**2
    area = height * (2 * start + slope + bend * (2 / 3))
    moment = foot.take(index) * area + height**2 * (start + slope * (2 / 3) + bend / 2)
    lower_half, upper_half = skins[:, ::2], skins[:, 1::2]
    wet = lower_half.take(index) * np.minimum(2 * fraction, 1)
    wet += upper_half.take(index) * np.maximum(2 * fraction - 1, 0)
    if y[:, 0].any():
        wet += _flat_of_bottom(hull)[:, None]
    return Immersion(
        breadth,
        area + _below(areas, index),
        moment + _below(moments, index),
        (wet + _below(lower_half + upper_half, index)) * (drafts >= z[:, :1]),
    )


def upright(hull: Hull, drafts: Floats, cut: Immersion | None = None) -> Upright:
    """Hydrostatics with the water at each of the given heights above z = 0.

    Pass `immerse(hull, drafts)` as `cut` to save working it out again.
    """
    cut = cut or immerse(hull, drafts)
    weights, centre = hull.weights, (hull.x[0] + hull.x[-1]) / 2
    levers = weights * (hull.x - centre) ** np.arange(3)[:, None]  # (powers of x, sections)
    volume, volume_moment = levers[:2] @ cut.area
    last_wide = outermost(cut.breadth > 0)
    wet = wet_ends(hull, drafts, last_wide)
    sums = np.vstack([levers @ cut.breadth, weights @ cut.breadth**3, weights @ cut.skin])
    if hull.y[:, 0].any():
        sums += _flat_ends(hull, drafts, np.take_along_axis(cut.breadth, last_wide, axis=0), wet)
    plane, plane_moment, plane_inertia, cubes, sides = sums

    per_volume, flotation = ratio(1, volume), ratio(plane_moment, plane)
    ends = without_cutwaters(hull.x, cut.breadth, wet)
    keel, drag = keel_line(hull, ends)
    deepest = drafts - hull.keel.min()
    return Upright(
        volume=volume,
        kb=weights @ cut.moment * per_volume,
        lcb=centre + volume_moment * per_volume,
        waterplane_area=plane,
        lcf=centre + flotation,
        bmt=cubes / 12 * per_volume,
        bml=np.maximum(plane_inertia - plane_moment * flotation, 0) * per_volume,
        wetted_surface=sides + cut.area[0] + cut.area[-1],
        aft_end=ends[0],
        forward_end=ends[1],
        beam=cut.breadth.max(axis=0),
        largest_section=cut.area.max(axis=0),
        depth_at_largest_section=drafts - hull.keel[cut.area.argmax(axis=0)],
        mean_draft=drafts - keel,
        draft_aft=np.minimum(drafts - keel + drag / 2, deepest),
        draft_forward=np.minimum(drafts - keel - drag / 2, deepest),
    )


def _flat_ends(hull: Hull, drafts: Floats, inboard: Floats, ends: Floats) -> Floats:
    """A flat bottom leaves the water at full breadth, a step that Simpson's rule misplaces.

    This is what that loses of the waterplane, its two moments, its cubes and the wetted surface.
    """
    length, lever = _misplaced_length(hull, drafts, ends), ends - (hull.x[0] + hull.x[-1]) / 2
    flat = np.minimum(2 * np.interp(ends, hull.x, hull.y[:, 0]), inboard)
    bottom = np.interp(ends, hull.x, _flat_of_bottom(hull))
    return (length * np.array([flat, flat * lever, flat * lever**2, flat**3, bottom])).sum(axis=1)


def _below(layers: Floats, index: Integers) -> Floats:
    """The sum of the layers under each indexed one."""
    return (layers @ _sums_below(layers.shape[1])).take(index)


@cache
def _sums_below(count: int) -> Floats:
    """Multiplying by this is several times quicker than a cumulative sum of short rows."""
    return np.triu(np.ones((count, count)), 1)


def _lengthwise_slope(x: Floats, values: Floats) -> Floats:
    """The slope along the hull at each section, for a column or more of values."""
    slope = np.empty_like(values)
    slope[1:-1] = (values[2:] - values[:-2]) / (x[2:] - x[:-2])[:, None]
    slope[0] = (values[1] - values[0]) / (x[1] - x[0])
    slope[-1] = (values[-1] - values[-2]) / (x[-1] - x[-2])
    return slope


def skin(hull: Hull) -> Floats:
    """True surface for each metre of length between each point and the next, both sides."""
    y, z = hull.y, hull.z
    out, up, breadth = y[:, 1:] - y[:, :-1], z[:, 1:] - z[:, :-1], y[:, 1:] + y[:, :-1]
    widening = _lengthwise_slope(hull.x, breadth)
    facing_ends = widening * up - _lengthwise_slope(hull.x, z[:, 1:] + z[:, :-1]) * out
    stepped = steps(hull.x, hull.keel, z[:, hull.table_top])
    if stepped.any():
        # Beside a step the columns slide far round the section, and overstate its slope.
        beside = np.flatnonzero(stepped[1:] | stepped[:-1]) + 1
        heights = (z[:, 1:] + z[:, :-1]) / 2
        aft = hull.waterlines(np.roll(heights, -1, axis=0))[beside - 1]
        forward = hull.waterlines(np.roll(heights, 1, axis=0))[beside + 1]
        level = 2 * np.abs(forward - aft) / (hull.x[beside + 1] - hull.x[beside - 1])[:, None]
        facing_ends[beside] = np.minimum(np.abs(facing_ends[beside]), level * up[beside])
    # A strip of centre plane with no breadth at it or beside it is not hull.
    is_hull = (breadth > 0) | (widening != 0)
    return np.sqrt(4 * (out * out + up * up) + facing_ends * facing_ends) * is_hull


def _flat_of_bottom(hull: Hull) -> Floats:
    """Surface of the flat of bottom for each metre of length."""
    return 2 * hull.y[:, 0] * np.hypot(1, _lengthwise_slope(hull.x, hull.z[:, :1])[:, 0])


def _misplaced_length(hull: Hull, drafts: Floats, ends: Floats) -> Floats:
    """At each end of each waterline, the wet length that Simpson's rule counts as dry."""
    dry = drafts < hull.z[:, :1]
    beyond = np.array([hull.x[:, None] <= ends[0], hull.x[:, None] >= ends[1]])
    counted = hull.weights @ (beyond & dry)
    actual = np.abs(ends - hull.x[[0, -1], None])
    return np.where((beyond & ~dry).any(axis=1) & (counted == 0), 0, counted - actual)
