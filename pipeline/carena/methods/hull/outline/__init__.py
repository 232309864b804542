"""A hull's outline, found before she is faired: keel, sheer, stem and post.

Each comes from the record if it states it. Otherwise it is the fairest line through the cells in
which the table's offsets begin and end.
"""

from dataclasses import replace

import numpy as np

from carena.methods.hull.offsets import Offsets, rising
from carena.methods.hull.outline.bottoms import Bottoms
from carena.methods.hull.outline.ends import inferred_stem, produced, turned
from carena.methods.hull.outline.keel import Feet, with_keel
from carena.methods.hull.outline.lines import Line, Outline, Stated, along
from carena.methods.hull.outline.overhangs import with_overhangs
from carena.methods.hull.outline.sheer import with_sheer
from carena.methods.hull.outline.stations import Stations
from carena.methods.hull.outline.transom import with_raked_transom
from carena.methods.hull.sections import THIN

_NOTHING = Stated()


def outlined(table: Offsets, stated: Stated = _NOTHING, lean: float = 0) -> tuple[Offsets, Outline]:
    """The offsets carried out to the hull's outline, and that outline.

    A `lean` of 1 moves each inferred line outward by its doubt, and -1 inward.
    """
    printed = Stations.of(rising(table))
    stations, sheer = with_sheer(printed, stated, lean)
    bottoms = Bottoms.of(stations)
    feet = Feet.of(stations, bottoms, stated, lean)
    wide = stations.wide
    keel = Line(stations.x[wide], feet.heights[wide], feet.assumed[wide])

    # A flat bottom that rises out of the water is a keel to its end, and no stem.
    flat = (bottoms.unknown & (2 * bottoms.foot(feet.fairest) > bottoms.y[0]))[wide]
    broad = (bottoms.y[0] > THIN * stations.y.max())[wide]
    stem, post = stated.stem, _mirrored(stated.post)
    if len(stem) < 2 and not (broad[-1] and flat[-3:].sum() > 1):
        stem = inferred_stem(printed, lean)
    if len(post) < 2 and not (broad[0] and flat[:3].sum() > 1):
        post = inferred_stem(turned(printed), lean)
    stem = produced(stem, keel, sheer, printed.x[-1])
    post = produced(post, _reversed(keel), _reversed(sheer), -printed.x[0])
    feet = feet.standing_on(post, -stations.x, bottoms).standing_on(stem, stations.x, bottoms)
    stations, keel = with_keel(stations, bottoms, feet, stated)

    outline = Outline(keel, sheer, stem, _mirrored(post))
    table = _with_empty_ends_placed(stations, outline, stated).offsets()
    if len(stem) or len(post):
        table = with_overhangs(table, outline)
    return (table, outline) if len(post) else with_raked_transom(table, outline, lean)


def _mirrored(line: Line) -> Line:
    return replace(line, x=-line.x)


def _reversed(line: Line) -> Line:
    return Line(-line.x[::-1], line.z[::-1], line.inferred[::-1])


def _with_empty_ends_placed(stations: Stations, outline: Outline, stated: Stated) -> Stations:
    """An empty end station of a grid stands where the keel and the sheer, produced, cross it."""
    keel, sheer = outline.keel, outline.sheer
    if len(keel) < 2 or not (len(stations.waterlines) or stations.blank.any()):
        return stations
    foot, top = np.full((2, len(stations.x)), np.nan)
    hull = np.flatnonzero(stations.wide)
    for end, outward in ((hull[0] - 1, -1), (hull[-1] + 1, 1)):
        if not 0 <= end < len(stations.x) or stations.counts[end] == 1:
            continue
        x, own = stations.x[end], stations.z[end, : stations.counts[end]]
        top[end] = own[-1]
        if not np.isnan(given := along(stated.sheer.x, stated.sheer.z, np.array([x])).item()):
            top[end] = given
        elif len(sheer) > 1 and (sheer.inferred.any() or sheer.z[-(outward > 0)] > own[-1]):
            highest = max(stations.waterlines.max(initial=own[-1]), sheer.z[-(outward > 0)])
            top[end] = min(_produced(sheer, outward, x), highest)
        lowest = min(own[0], keel.z[-(outward > 0)])
        foot[end] = np.clip(_produced(keel, outward, x), lowest, top[end])
    placed, none = ~np.isnan(foot), np.zeros(len(foot))
    if not placed.any():
        return stations
    dropped = np.broadcast_to(placed[:, None], stations.z.shape)
    return stations.without(dropped).with_points(none, foot).with_points(none, top)


def _produced(line: Line, outward: int, x: float) -> float:
    """The line's height beyond one end, if it rises toward that; else its height at the end."""
    places, heights = (outward * line.x)[::-outward][:3], line.z[::-outward][:3]
    slopes = np.diff(heights) / np.diff(places)
    bend = np.clip(slopes[0] - slopes[-1], 0, max(slopes[0], 0) / 2)
    return float(heights[0] + max(slopes[0] + bend, 0) * (outward * x - places[0]))
