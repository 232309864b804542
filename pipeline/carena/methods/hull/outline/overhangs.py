"""Stations added under a stem and over a post, so that the surface ends on those lines."""

from dataclasses import replace

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.curves import fair_curves
from carena.methods.hull.offsets import Offsets
from carena.methods.hull.outline.ends import foot_on
from carena.methods.hull.outline.lines import Line, Outline
from carena.methods.hull.sections import Sections, fair_sections

# Heights at which the waterlines are carried out to the ends.
LEVELS = 21
# Stations are added this many to a bay, but none nearer to another than the share of a bay.
TO_A_BAY = 3
NEAREST = 0.08
# On a stem or a post that is stated, they also stand at these shares of its height.
STEEP_SHARES, NEAREST_ON_POST = np.linspace(0.1, 0.9, 9), 0.03
# Of the length, the distance between the two stations of an upright stem; and of the half-beam,
# the breadth that the inner one has along it.
HAIR = 1e-5


def with_overhangs(table: Offsets, outline: Outline) -> Offsets:
    """The table with each waterline run out to the stem and the post, at stations of their own."""
    wide = np.maximum.reduceat(table.y, table.first) > 0
    own = table.x[table.first]
    inside = own[wide]
    bay = float(np.median(np.diff(own)))
    added = [sign * _places(end, np.sort(sign * inside), bay) for sign, end in _ends(outline)]
    # An empty station beyond a stem is no longer needed to close the hull.
    passed = ((own < inside[0]) & (len(outline.post) > 0)) | (
        (own > inside[-1]) & (len(outline.stem) > 0)
    )
    table = table.take(~passed[table.station])
    x = np.unique(np.concatenate(added))
    return table.merged(_sections(table, outline, x)) if len(x) else table


def _places(stem: Line, stations: Floats, bay: float) -> Floats:
    """From the station abaft the stem's foot to its head: the stem's corners, and more between."""
    hair = HAIR * (stations[-1] - stations[0] + bay)
    upright = stem.x[1:][np.abs(np.diff(stem.x)) < hair]
    start = stations[max(np.searchsorted(stations, stem.x.min()) - 1, 0)]
    head, taken = stem.x.max(), list(stations)
    # Beside an upright stem stands a station that goes down it, and then one that does not.
    for place in np.unique(upright[upright < max(head, stations[-1]) + hair]):
        nearest = stations[np.abs(stations - place).argmin()]
        if place < head - hair or place <= stations[-1] + hair:
            taken += [place - 2 * hair] + [place + hair] * bool(abs(nearest - place) > hair)
    if head > stations[-1] + hair:
        taken.append(head)
    count = max(int(np.ceil(TO_A_BAY * (head - start) / bay - 1e-6)), 2)
    for place in (stem.x[0], *stem.x[:0:-1][::2], *np.linspace(start, head, count + 1)):
        apart = NEAREST if place == stem.x[0] else 0.6 / TO_A_BAY * min((head - start) / bay, 1)
        if np.abs(np.array(taken) - place).min() > apart * bay:
            taken.append(place)
    # A steep post climbs far between two of those, and its flare would be drawn down it.
    shares = STEEP_SHARES if stem.is_stated else STEEP_SHARES[:0]
    for place in np.interp(shares * np.ptp(stem.z) + stem.z[0], stem.z, stem.x):
        if np.abs(np.array(taken) - place).min() > NEAREST_ON_POST * bay:
            taken.append(place)
    return np.array(taken[len(stations) :])


def _sections(table: Offsets, outline: Outline, x: Floats) -> Offsets:
    """The stations at these places, each from the outline's foot there to its top."""
    sections = fair_sections(table, on_keel=False)
    keel, top = _extents(sections, outline, x)
    z = keel[:, None] + np.outer(top - keel, np.linspace(0, 1, LEVELS) ** 1.3)
    y = _on_waterlines(sections, outline, np.repeat(x, LEVELS), z.ravel()).reshape(z.shape)
    # A stretch of the centreline would be taken for the water under the hull, and left out.
    on_stem = ~np.logical_or.accumulate(y > 0, axis=1) & y.any(axis=1, keepdims=True)
    y[:, 1:][on_stem[:, 1:]] = HAIR * table.y.max()
    plain = np.zeros(y.size, bool)
    return Offsets(np.repeat(x, LEVELS), y.ravel(), z.ravel(), plain, plain)


def _ends(outline: Outline) -> list[tuple[int, Line]]:
    """The post and the stem, if there are such, each as if it were a stem, and its sign for x."""
    ends = ((-1, outline.post), (1, outline.stem))
    return [(sign, replace(end, x=sign * end.x)) for sign, end in ends if len(end)]


def _between_feet(outline: Outline) -> tuple[Floats, Floats]:
    """The keel's x and z, from the foot of the post to that of the stem."""
    x, z = outline.keel.x, outline.keel.z
    for sign, end in _ends(outline):
        inboard = sign * x < end.x[0]
        x, z = np.append(x[inboard], sign * end.x[0]), np.append(z[inboard], end.z[0])
    return np.sort(x), z[x.argsort()]


def _extents(sections: Sections, outline: Outline, x: Floats) -> tuple[Floats, Floats]:
    keel = np.interp(x, *_between_feet(outline))
    top = fair_curves(sections.x, sections.top[:, None]).at(x)[:, 0]
    for sign, end in _ends(outline):
        last = -1 if sign > 0 else 0
        on_it, beyond = sign * x >= end.x[0], sign * x > sign * sections.x[last]
        keel[on_it] = foot_on(end, sign * x[on_it])
        keel[on_it & (sign * x > end.x.max())] = max(end.z[-1], sections.keel[last])
        heights = sections.top[last], max(end.z[-1], sections.top[last])
        top[beyond] = np.interp(sign * x[beyond], [sign * sections.x[last], end.x.max()], heights)
    return np.minimum(keel, top), top


def _on_waterlines(sections: Sections, outline: Outline, x: Floats, z: Floats) -> Floats:
    """The half-breadth at each x and z, from the curve of the waterline at that height."""
    shares = (z - sections.keel[:, None]) / (sections.top - sections.keel)[:, None]
    breadths = sections.half_breadths(np.clip(shares, 0, 1)).T  # (points, stations)
    outermost = breadths[:, [0, -1]]
    breadths[shares.T < -1e-9] = np.nan
    tips = np.full((2, len(z)), np.nan)
    for sign, end in _ends(outline):
        # Over a stem that stops short of the last station, the waterlines go on to that.
        closes = end.x.max() > (sign * sections.x).max()
        tip = np.interp(z, end.z, end.x, right=None if closes else np.nan)
        breadths[sign * sections.x >= tip[:, None] - HAIR * np.ptp(sections.x) / 10] = np.nan
        last = -int(sign > 0)
        breadths[:, last] = np.where(np.isnan(tip), outermost[:, last], breadths[:, last])
        tips[last] = sign * tip
    knots = np.column_stack([tips[0], np.broadcast_to(sections.x, breadths.shape), tips[1]])
    values = np.column_stack([0 * tips[0], breadths, 0 * tips[1]])
    found = _each_curve(knots, values, x)
    return np.where(found > 1e-9 * found.max(), found, 0)


def _each_curve(knots: Floats, values: Floats, places: Floats) -> Floats:
    """Each row's own curve through its values that are not NaN, at its own place.

    The rows are laid end to end, so that one call fairs them all.
    """
    given = ~np.isnan(values)
    first, last = (
        np.fmin.reduce(np.where(given, knots, np.nan), 1),
        np.fmax.reduce(np.where(given, knots, np.nan), 1),
    )
    low, span = np.nanmin(knots), np.nanmax(knots) - np.nanmin(knots)
    start = 2.0 * np.arange(len(knots))
    laid = start[:, None] + (knots - low) / span
    corner = (knots == first[:, None]) | (knots == last[:, None])
    at = start + (np.clip(places, first, last) - low) / span
    curves = fair_curves(laid[given], values[given, None], corner[given])
    return np.where(given.any(axis=1), curves.at(np.nan_to_num(at))[:, 0], 0)
