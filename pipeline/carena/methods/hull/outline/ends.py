"""The stem and the post of a grid, which shows only the bay in which each waterline ends.

Everything here is for the bow. The stern is the bow of the table turned end for end.
"""

from dataclasses import replace

import numpy as np

from carena.methods.arrays import Flags, Floats, ratio
from carena.methods.hull.outline.lines import Line
from carena.methods.hull.outline.spline import Gates, Stiffness, fairest, jumps
from carena.methods.hull.outline.stations import CLOSES, Stations, run_out

# Of a bay: how far the end of a waterline is likely to be out.
DOUBT = 0.2
STIFFNESS = Stiffness(bend=10, change_of_bend=150)
# A waterline that ends in a printed zero goes all the way to it, unless it would close in less
# than these shares of the bay: then in part, and then wholly.
SHORT = (0.85, 0.65)
# A profile is a stem, and no keel, where so many waterlines end in one bay.
STEEP = 3
# A waterline of less than this share of the beam runs along a deadwood, which ends in a post.
DEADWOOD = 0.06
# Of a bay: how far past its last offset that post is taken to be. It is less than half, since
# draughtsmen put a station on the post.
POST_ABAFT = 0.25
# Waterlines that end within this share of a bay end together.
PLUMB = 0.08


def turned(stations: Stations) -> Stations:
    y, z = stations.y[::-1], stations.z[::-1]
    return Stations(-stations.x[::-1], y, z, stations.knuckle[::-1], stations.blank[::-1])


def inferred_stem(stations: Stations, lean: float) -> Line:
    """Where the waterlines end, if they close in a stem that no station lies along."""
    heights, x = stations.waterlines, stations.x
    # A station of one point is no row of a grid, but the stem's own head.
    if len(heights) < 3 or len(x) < 5 or stations.counts[-1] == 1:
        return Line()
    breadths, blank = _on_waterlines(stations)
    wide = breadths > 0
    last = len(x) - 1 - wide[::-1].argmax(axis=0)
    levels = np.flatnonzero(wide.any(axis=0) & (last < len(x) - 1) & (2 * last >= len(x)))
    if len(levels) < 2:
        return Line()
    last = last[levels]
    inboard, bay = last - np.arange(3)[:, None], x[last + 1] - x[last]
    as_v, as_round = (
        each / bay for each in run_out(x[last] - x[inboard], breadths[inboard, levels])
    )
    late, early = np.minimum(as_v, 1), np.minimum(as_round, 1)
    deadwood = (as_round >= CLOSES) & (breadths[last, levels] < DEADWOOD * breadths.max())
    share = np.where(deadwood, POST_ABAFT, (late + early) / 2)
    ends_in_zero = ~blank[last + 1, levels] & ~deadwood
    # Where blanks stand under the hull, a zero is a point of her stem and not the water beyond.
    exact_zeros = (blank & ~np.logical_or.accumulate(wide, axis=1))[stations.wide].any()
    at_the_end = ends_in_zero & (exact_zeros | (last + 1 >= np.flatnonzero(stations.wide)[-1]))
    share = np.where(at_the_end, 1 + (share - 1) * np.interp(as_v, SHORT[::-1], [1, 0]), share)

    # Hollow waterlines seem to close early, but a stem does not lean back from its foot.
    for own in (at_the_end & (last == station) for station in np.unique(last[at_the_end])):
        share[own] = np.maximum.accumulate(share[own])

    kept = _steep_run(levels, last, closes=(as_round < CLOSES) | deadwood)
    if kept.sum() < 2 or ((share[kept] < 1).sum() < 2 and not stations.wide[last[kept] + 1].any()):
        return Line()
    z, low, share, bay = heights[levels[kept]], x[last[kept]], share[kept], bay[kept]
    exact = (share == 1) & at_the_end[kept]
    doubt = np.select([as_round < CLOSES, deadwood], [0.06 + (late - early) / 3, DOUBT], np.inf)
    doubt = doubt[kept]
    floor, breaks = (
        low + bay * np.where(exact, 1, 0.01),
        jumps(np.diff(low + share * bay) / bay[1:], 0.3),
    )
    ends = fairest(
        Gates(z, floor, low + bay, low + share * bay, doubt, np.zeros_like(exact), breaks),
        STIFFNESS,
    )
    ends = np.clip(ends + lean * DOUBT * bay * ~exact, floor, low + bay)
    for own in (low == station for station in np.unique(low)):
        ends[own] = np.maximum.accumulate(ends[own])
    return Line(_plumbed(ends, PLUMB * float(np.median(bay))), z, ~exact)


def _plumbed(x: Floats, slack: float) -> Floats:
    """Where three waterlines or more end all but together, the stem is upright."""
    x = x.copy()
    for run in np.split(np.arange(len(x)), np.flatnonzero(np.abs(np.diff(x)) > slack / 2) + 1):
        if len(run) > 2 and np.ptp(x[run]) < 2 * slack:
            x[run] = np.median(x[run])
    return x


def _on_waterlines(stations: Stations) -> tuple[Floats, Flags]:
    """Half-breadths as (stations, waterlines), and the blanks. Over the sheer a side goes on."""
    heights = stations.waterlines
    points = (stations.z[:, :, None] <= heights).sum(axis=1) - 1
    rows, nearest = np.arange(len(points))[:, None], np.maximum(points, 0)
    printed = stations.z[rows, nearest] == heights
    return stations.y[rows, nearest] * (points >= 0), ~printed | stations.blank[rows, nearest]


def _steep_run(levels: np.ndarray, last: np.ndarray, *, closes: Flags) -> Flags:
    """The waterlines from the top down, for as long as each ends within a bay of the one above.

    Under them the profile is so near to level that it is found better as a keel.
    """
    near = np.append((np.abs(np.diff(last)) <= 1) & (np.diff(levels) == 1), True)
    run = np.logical_and.accumulate(near[::-1])[::-1]
    ending = np.bincount(last, minlength=last.max() + 2)
    steep = (ending[last] >= STEEP) | ((ending[last] == STEEP - 1) & (ending[last + 1] >= STEEP))
    run &= np.logical_or.accumulate(run & steep)
    return run if 2 * (closes & run).sum() > run.sum() else np.zeros_like(run)


def produced(stem: Line, keel: Line, sheer: Line, farthest: float) -> Line:
    """The stem carried down to meet the keel, and up or down to the sheer."""
    if len(stem) < 2:
        return Line()
    x, z, inferred = stem.x, stem.z, stem.inferred
    farthest = farthest if inferred.any() else np.inf
    rake = np.nan_to_num(ratio(np.diff(x), np.diff(z)))
    inboard = np.flatnonzero(keel.x < x[0])
    if len(inboard) and (heel := keel.z[inboard[-1]]) < z[0]:
        # It may pass under the last station, if that is only assumed to stand on the keel.
        limit = keel.x[max(inboard[-1] - keel.inferred[inboard[-1]], 0)]
        foot = np.clip(x[0] - rake[0] * (z[0] - heel), limit, x[0] if inferred.any() else np.inf)
        x, z, inferred = np.append(foot, x), np.append(heel, z), np.append(True, inferred)
    if x.max() > keel.x[-1] and len(sheer) and (head := _head(sheer, x[-1])) > z[-1]:
        tip = np.clip(x[-1] + rake[-1] * (head - z[-1]), keel.x[-1], max(farthest, x[-1]))
        x, z, inferred = np.append(x, tip), np.append(z, head), np.append(inferred, True)
    elif inferred.any() and len(sheer) > 1 and z[1] < (head := _head(sheer, x[-1])) < z[-1]:
        # The table's upper waterlines pass over this end, for the sake of the other.
        under = z < head
        x, z = np.append(x[under], np.interp(head, z, x)), np.append(z[under], head)
        inferred = np.append(inferred[under], True)
    return replace(stem, x=x, z=z, inferred=inferred)


def _head(sheer: Line, x: float) -> float:
    if len(sheer) < 2:
        return float(sheer.z[-1])
    slope = (sheer.z[-1] - sheer.z[-2]) / (sheer.x[-1] - sheer.x[-2])
    return float(sheer.z[-1] + max(slope, 0) * max(x - sheer.x[-1], 0))


def foot_on(stem: Line, x: Floats) -> Floats:
    """The lowest height at which the stem has come as far as each x."""
    reached = np.maximum.accumulate(stem.x)
    above = np.clip(np.searchsorted(reached, x), 1, len(stem) - 1)
    share = np.nan_to_num(ratio(x - reached[above - 1], reached[above] - reached[above - 1]))
    return stem.z[above - 1] + np.clip(share, 0, 1) * (stem.z[above] - stem.z[above - 1])
