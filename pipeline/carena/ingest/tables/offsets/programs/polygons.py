"""From a section as a program draws it, all round or in pieces, to one side from the keel up."""

import numpy as np

from carena.errors import BadInput
from carena.methods.arrays import Flags, Floats, Integers

# Programs join points with straight lines. A section of more points than this is taken for a
# curve, with a corner only where it turns by more than the angle.
_FEW_POINTS = 6
_CORNER_RAD = np.radians(30)
_STRAIGHT_RAD = np.radians(1)
_STRIPS = 200


class NotOneHull(BadInput):
    def __init__(self, evidence: str, row: int | None = None) -> None:
        message = f"{evidence}, as in a multihull or a tunnel. Only a single hull is supported."
        super().__init__(f"{message} Give one, about its own centreline.", row)


def starboard(y: Floats, z: Floats) -> Integers:
    """The points from the keel up one side, out of a section that may run all round."""
    order = np.arange(len(y))
    over_the_widest = z >= z[y == y.max()].max()
    ring = y.min() < 0 or (
        ((y == 0) & over_the_widest).any() and ((y == 0) & ~over_the_widest).any()
    )
    following = np.roll(order, -1)
    areas = (y + y[following]) * (z[following] - z)
    if (areas if ring else areas[:-1]).sum() < 0:
        order = order[::-1]
    side = (y >= 0) | (y == y.max())
    keel = np.lexsort((y[order], z[order], ~side[order]))[0]
    # The bottom may rise again towards the centreline.
    while (ring or keel > 0) and 0 <= y[order[keel - 1]] < y[order[keel]]:
        keel -= 1
    order = np.roll(order, -keel) if ring else order[keel:]
    return order[: np.argmax(side[order] & (z[order] == z[order][side[order]].max())) + 1]


def corners(y: Floats, z: Floats) -> Flags:
    turns = np.zeros(len(y))
    turns[1:-1] = np.abs(np.diff(np.unwrap(np.arctan2(np.diff(z), np.diff(y)))))
    return turns > (_STRAIGHT_RAD if len(y) <= _FEW_POINTS else _CORNER_RAD)


def edges_of(y: Floats, z: Floats, *, closed: bool) -> Floats:
    """A line's straight pieces, as (pieces, two ends, y and z)."""
    points = np.column_stack([y, z])
    return np.stack([points, np.roll(points, -1, axis=0)], axis=1)[: None if closed else -1]


def crossings(edges: Floats, heights: Floats, *, above: bool) -> Floats:
    """The y at which each edge passes just above, or under, each height: (heights, edges)."""
    (y0, z0), (y1, z1) = edges[:, 0].T, edges[:, 1].T
    low, high, level = np.minimum(z0, z1), np.maximum(z0, z1), heights[:, None]
    spans = (low <= level) & (level < high) if above else (low < level) & (level <= high)
    return np.where(spans, y0 + (y1 - y0) * (level - z0) / np.where(z1 == z0, 1, z1 - z0), np.nan)


def with_steps(heights: Floats, under: Floats, over: Floats, slack: float) -> tuple[Floats, Floats]:
    """A side's y and z, from its half-breadths just under and just over each height."""
    y, z = np.column_stack([under, over]).ravel(), np.repeat(heights, 2)
    kept = np.ones(len(y), bool)
    kept[1::2] = np.abs(over - under) > slack
    # The deck is no part of the side.
    kept[-1] = False
    return y[kept], z[kept]


def outermost(edges: Floats, heights: Floats) -> tuple[Floats, Floats]:
    """The y and z of the side that encloses these edges, on both sides of the centreline."""
    under, over = (
        np.fmax.reduce(np.abs(crossings(edges, heights, above=above)), axis=1, initial=0)
        for above in (False, True)
    )
    return with_steps(heights, under, over, 1e-6 * np.abs(edges[..., 0]).max())


def tunnel_area(edges: Floats) -> float:
    """The area, on one side, that is inside the outermost edges and yet open from below."""
    half_beam, top = np.abs(edges[..., 0]).max(), edges[..., 1].max()
    out = (np.arange(_STRIPS) + 0.5) / _STRIPS * half_beam
    heights = [crossings(edges[..., ::-1], side * out, above=True) for side in (1, -1)]
    bottom = np.fmin.reduce(np.hstack(heights), axis=1, initial=top)
    lowest_outboard = np.minimum.accumulate(bottom[::-1])[::-1]
    return float((bottom - lowest_outboard).mean() * half_beam)
