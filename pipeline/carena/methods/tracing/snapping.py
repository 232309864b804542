"""The line of ink that a few clicks mean.

A spline through the clicks is near that line. The drawing is straightened along the spline, and
the best path through that strip is found by dynamic programming: dark, near the clicks, and bending
no more than it must. So it goes straight over a crossing line, and across a gap in its own.

Points are rows of two pixels, across and down, with (0, 0) at the centre of the first.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from carena.methods.arrays import Flags, Floats, Integers

Grey = NDArray[np.uint8]

# A longer line is followed on a copy of the scan that is reduced until it has no more pixels.
LONGEST = 1100
# In pixels: how far a click is likely to be off its line.
CLICK = 2.0
# The line may stray from the spline by this share of the way between two clicks, and these pixels.
REACH, LEAST_REACH = 0.12, 5.0
# The path is made of this many straight steps or fewer, each at least so many pixels long.
STEPS, SHORTEST_STEP = 40, 5
# In pixels: the spacing of its possible places, and the most that it moves aside in one step.
GRAIN, SIDESTEP = 1 / 3, 4.0
# In lengths of dark line: the cost of a bend of one radian, squared, between two steps.
BENDING = 60.0
# The same, of a step at the edge of the strip.
STRAYING = 1.0
# A pixel is ink if it has this share of the darkness of ink. A gap of so many pixels is overlooked.
INK, GAP = 0.25, 7


@dataclass(frozen=True)
class Curve:
    """Points about a pixel apart."""

    points: Floats
    on_ink: Flags
    corners: Integers
    """The points at which a click marks a corner."""

    @property
    def share_on_ink(self) -> float:
        return float(self.on_ink.mean())


def snapped(scan: Grey, clicks: Floats, corner: Flags) -> Curve:
    """The curve from the first click to the last. It is fair between the corners."""
    distinct = np.append(True, np.hypot(*np.diff(clicks, axis=0).T) > 0.5)
    clicks, corner = clicks[distinct], corner[distinct]
    if len(clicks) < 2:
        return Curve(clicks, np.ones(1, bool), np.zeros(0, int))
    ink = _Ink.around(scan, clicks)
    ends = np.union1d([0, len(clicks) - 1], np.flatnonzero(corner))
    pieces = [_piece(ink, ink.own(clicks[first : last + 1])) for first, last in pairwise(ends)]
    for before, after in pairwise(pieces):
        before[-1] = after[0] = _meeting(before, after)
    points = np.concatenate([pieces[0], *(piece[1:] for piece in pieces[1:])])
    corners = np.cumsum([len(piece) - 1 for piece in pieces[:-1]], dtype=int)
    return Curve(ink.in_scan(points), _without_short_gaps(ink.at(points) > INK), corners)


@dataclass(frozen=True)
class _Ink:
    """Part of a scan, from 0 for paper to 1 for ink, and perhaps reduced."""

    darkness: Floats
    origin: Floats
    reduction: int

    @classmethod
    def around(cls, scan: Grey, clicks: Floats) -> "_Ink":
        length = _along(clicks)[-1]
        reduction, margin = int(np.ceil(length / LONGEST)), 2 * REACH * length + 4 * LEAST_REACH
        size = np.array(scan.shape[::-1])
        low = np.clip(clicks.min(axis=0) - margin, 0, size - reduction).astype(int)
        counts = np.maximum((np.minimum(clicks.max(axis=0) + margin, size) - low) // reduction, 1)
        (left, top), (across, down) = low, counts.astype(int)
        part = scan[top : top + down * reduction, left : left + across * reduction]
        # A mean alone would wash out a thin line.
        blocks = part.reshape(down, reduction, across, reduction)
        grey = (blocks.mean(axis=(1, 3), dtype=np.float32) + blocks.min(axis=(1, 3))) / 2
        ink, paper = np.percentile(grey, [0.5, 70])
        darkness = np.clip((paper - grey) / max(paper - ink, 40), 0, 1)
        return cls(darkness.astype(float), low + (reduction - 1) / 2, reduction)

    def own(self, pixels: Floats) -> Floats:
        return (pixels - self.origin) / self.reduction

    def in_scan(self, points: Floats) -> Floats:
        return points * self.reduction + self.origin

    def at(self, points: Floats) -> Floats:
        from scipy.ndimage import map_coordinates

        return map_coordinates(self.darkness, [points[..., 1], points[..., 0]], order=1)


def _along(points: Floats) -> Floats:
    return np.append(0, np.hypot(*np.diff(points, axis=0).T).cumsum())


def _piece(ink: _Ink, clicks: Floats) -> Floats:
    """Between two corners. The first path is the guide for a second, in a narrower strip."""
    from scipy.interpolate import make_interp_spline

    places = _along(clicks)
    spline = make_interp_spline(places, clicks, k=min(3, len(clicks) - 1))
    points = spline(np.linspace(0, places[-1], int(places[-1]) + 2))
    for reach in (LEAST_REACH + REACH * np.diff(places).max(), LEAST_REACH):
        if len(points) > 4 * SHORTEST_STEP:
            points = _best_path(ink, points, clicks, reach)
    return points


def _best_path(ink: _Ink, guide: Floats, clicks: Floats, reach: float) -> Floats:
    from scipy.interpolate import make_smoothing_spline

    length = _along(guide)
    stride = max(SHORTEST_STEP, int(np.ceil(length[-1] / STEPS)))
    steps = max(round(length[-1] / stride), 4)
    places = np.linspace(0, length[-1], steps * stride + 1)
    guide = np.column_stack([np.interp(places, length, axis) for axis in guide.T])
    tangents = np.gradient(guide, axis=0)
    normals = tangents[:, ::-1] * [1, -1] / np.maximum(np.hypot(*tangents.T), 1e-9)[:, None]
    asides = GRAIN * np.arange(-round(reach / GRAIN), round(reach / GRAIN) + 1)
    strip = ink.at(guide[:, None] + asides[:, None] * normals[:, None])  # (places, asides)

    # Each click draws the path toward itself, at the end of the step that is nearest to it.
    pull = np.tile(STRAYING * (asides / reach) ** 2, (steps + 1, 1))
    for click in clicks:
        nearest = int(np.hypot(*(guide - click).T).argmin())
        aside = (click - guide[nearest]) @ normals[nearest]
        pull[round(nearest / stride)] += ((asides - aside) / CLICK) ** 2 / 2
    # Under the root a faint line is nearly as good as a heavy one beside it.
    path = asides[_cheapest(_step_costs(np.sqrt(strip), stride), pull, stride)]

    smooth = make_smoothing_spline(np.arange(steps + 1.0), path, lam=1.0)
    return guide + smooth(np.arange(len(guide)) / stride)[:, None] * normals


_MOVES = np.arange(-round(SIDESTEP / GRAIN), round(SIDESTEP / GRAIN) + 1)


def _step_costs(strip: Floats, stride: int) -> Floats:
    """How pale each step is, as (steps, place at which it ends, move aside that it makes)."""
    steps, width = len(strip) // stride, strip.shape[1]
    shares = np.arange(stride) / stride
    rows = stride * np.arange(steps)[:, None] + np.arange(stride)
    passed = np.arange(width)[:, None, None] - np.rint(_MOVES[:, None] * (1 - shares)).astype(int)
    return 1 - strip[rows[:, None, None], np.clip(passed, 0, width - 1)].mean(axis=-1)


def _cheapest(costs: Floats, pull: Floats, stride: int) -> Integers:
    """The place of the best path at the end of each step. A state is a place and the last move."""
    width = costs.shape[1]
    starts = np.arange(width)[:, None] - _MOVES  # (places, moves)
    barred = np.where((starts < 0) | (starts >= width), np.inf, 0)
    starts = np.clip(starts, 0, width - 1)
    bends = BENDING * ((_MOVES[:, None] - _MOVES) * GRAIN / stride) ** 2  # (moves, earlier moves)
    totals, choices = np.repeat(pull[0][:, None], len(_MOVES), axis=1), []
    for cost, drawn in zip(costs, pull[1:], strict=True):
        ways = totals[starts] + bends
        choices.append(ways.argmin(axis=2))
        totals = ways.min(axis=2) + cost + drawn[:, None] + barred
    place, move = np.unravel_index(totals.argmin(), totals.shape)
    path = [place]
    for choice in reversed(choices):
        place, move = starts[place, move], choice[place, move]
        path.append(place)
    return np.array(path[::-1])


def _meeting(before: Floats, after: Floats) -> Floats:
    """Where two pieces would cross if they went straight on; if that is far, between their ends."""
    middle = (before[-1] + after[0]) / 2
    ways = np.column_stack([before[-1] - before[-6:][0], after[0] - after[:6][-1]])
    if abs(np.linalg.det(ways)) < 1e-6:
        return middle
    crossing = before[-1] + ways[:, 0] * np.linalg.solve(ways, after[0] - before[-1])[0]
    return crossing if np.hypot(*(crossing - middle)) < LEAST_REACH else middle


def _without_short_gaps(on_ink: Flags) -> Flags:
    edges = np.flatnonzero(np.diff(np.concatenate(([True], on_ink, [True])))).reshape(-1, 2)
    closed = on_ink.copy()
    for start, stop in edges[np.diff(edges)[:, 0] <= GAP]:
        closed[start:stop] = True
    return closed
