"""Each station's points made into one fair curve from the keel to the deck edge."""

from dataclasses import dataclass

import numpy as np

from carena.methods.arrays import Flags, Floats, Integers
from carena.methods.hull.curves import Curves, fair_curves, opening_power
from carena.methods.hull.offsets import HullError, Offsets

# Of the hull's depth: the rise given to a level step, so that breadth is a function of height.
LEVEL_STEP = 1e-8
# A level step wider than this share of the half-beam has a knuckle at each side.
LEDGE = 0.1
# Of the depth: two points of a section that are closer may be one, printed twice.
TWIN = 0.01
# An offset is on the keel if it has less than these shares of the next one's height and breadth.
ON_THE_KEEL = (0.02, 0.1)
# What hangs under a hull is a fin or a skeg if it has less than this share of its breadth.
THIN = 0.15


@dataclass(frozen=True)
class Sections:
    """The faired stations. Heights along one are shares of the way from its keel to its top."""

    x: Floats
    keel: Floats
    top: Floats
    knuckle_station: Integers
    knuckle_share: Floats
    knuckle_on_fin: Flags
    """The knuckle is where a fin joins the hull, or is level with that."""
    master: int
    """The fullest station."""
    master_shares: Floats
    power: Floats
    first_corner: Floats
    curves: Curves

    def half_breadths(self, shares: Floats) -> Floats:
        """Half-breadths at the given shares, which have a row for each station."""
        station = np.arange(len(self.x))[:, None]
        places = _places(station, shares, self.power[:, None], self.first_corner[:, None])
        return np.maximum(self.curves.at(places)[..., 0], 0)


def fair_sections(table: Offsets, *, on_keel: bool) -> Sections:
    """Fair every station. With `on_keel`, each leaves the side of a keel at an angle."""
    depth = table.z.max() - table.z.min()
    table = _without_twins(_side_only(table), depth)
    first, last, station = table.first, table.last, table.station
    level = np.concatenate(([False], table.z[1:] <= table.z[:-1]))
    level[first] = False
    corner, knuckle = table.knuckle.copy(), table.knuckle.copy()
    z = table.z
    if level.any():
        count = np.cumsum(level)
        z = z + LEVEL_STEP * depth * (count - count[first][station])
        corner |= level | np.roll(level, -1)
        knuckle |= _ledges(table.y, level)
    corner[first] = corner[last] = corner[_on_the_keel(table)] = True
    knuckle[first] = knuckle[last] = False

    keel, top = z[first], z[last]
    share = (z - keel[station]) / (top - keel)[station]
    corners = np.flatnonzero(corner)
    next_corner = corners[np.searchsorted(corners, first, side="right")]
    power = np.ones(len(first))
    # The power is fitted to heights above the keel, so it needs a keel that is known.
    if not on_keel:
        curved = (next_corner - first >= 3) & ~table.blank[first]
        above = first[curved] + np.arange(1, 4)[:, None]
        power[curved] = opening_power(share[above], table.y[above] - table.y[first[curved]])
    places = _places(station, share, power[station], share[next_corner][station])
    master = int((np.add.reduceat(table.y, first) / (last - first + 1) * (top - keel)).argmax())
    return Sections(
        x=table.x[first],
        keel=keel,
        top=top,
        knuckle_station=station[knuckle],
        knuckle_share=share[knuckle],
        knuckle_on_fin=_on_fins(table, knuckle)[knuckle],
        master=master,
        master_shares=share[first[master] : last[master]],
        power=power,
        first_corner=share[next_corner],
        curves=fair_curves(places, table.y[:, None], corner),
    )


def _places(station: Integers, share: Floats, power: Floats, first_corner: Floats) -> Floats:
    """The abscissa of the fairing. It lays the stations end to end, so one call fairs all."""
    below = np.minimum(share, first_corner)
    return 3 * station + below**power + (share - below)


def _side_only(table: Offsets) -> Offsets:
    """Each station from the centreline or the flat of bottom to the deck edge."""
    first, last, station = table.first, table.last, table.station
    y, z, index = table.y, table.z, np.arange(len(table.x))
    first_wide = np.minimum.reduceat(np.where(y > 0, index, len(index)), first)
    empty = first_wide > last
    hull = np.flatnonzero(~empty)
    if len(hull) <= hull[-1] - hull[0]:
        gap = table.x[first[hull[0] + empty[hull[0] :].argmax()]]
        raise HullError(
            f"The station at x = {gap:g} m has no breadth, yet there is hull on both sides of it. "
            "Fill in its offsets or remove the station."
        )
    start = np.where(empty, first, np.maximum(first_wide - 1, first))
    flat = (z == z[start][station]) & (y >= np.concatenate(([0], y[:-1])))
    start = np.maximum(start, np.maximum.reduceat(index * flat, first))
    stop = np.maximum(start, last + 1 - np.add.reduceat(z == z[last][station], first, dtype=int))

    # One empty station closes each end; a lone point is doubled to make a section of no height.
    kept = (station >= hull[0] - 1) & (station <= hull[-1] + 1)
    ends = (index == start[station]) | (index == stop[station])
    between = (index > start[station]) & (index < stop[station]) & ~empty[station]
    copies = kept * (ends | between) * (1 + (start == stop)[station])
    return table.take(np.repeat(index, copies))


def _without_twins(table: Offsets, depth: float) -> Offsets:
    """One of two points that all but coincide, as where a buttock crosses by a waterline.

    Their rounding sets the slope between them, and would bend the section on both sides.
    """
    rises = table.z[1:] - table.z[:-1]
    gaps = np.hypot(table.y[1:] - table.y[:-1], rises)
    close = (gaps < TWIN * depth) & (rises > 0) & ~table.knuckle[1:] & ~table.knuckle[:-1]
    if not close.any():
        return table
    gaps[table.last[:-1]] = 0
    close[[0, -1]] = False
    close[1:-1] &= 10 * gaps[1:-1] < np.minimum(gaps[:-2], gaps[2:])
    close[table.last[:-1]] = False
    return table.take(np.append(True, ~close))


def _on_the_keel(table: Offsets) -> Integers:
    """The second points that are all but at the first: the slope to them is only rounding."""
    foot = table.first[table.last - table.first > 1]
    low, narrow = (
        np.abs(values[foot + 1] - values[foot]) < share * (values[foot + 2] - values[foot])
        for values, share in zip((table.z, table.y), ON_THE_KEEL, strict=True)
    )
    return foot[low & narrow] + 1


def _on_fins(table: Offsets, knuckle: Flags) -> Flags:
    """The points that are no higher than a station's lowest knuckle, if all under that is thin."""
    if not knuckle.any():
        return knuckle
    first, station = table.first, table.station
    root = np.minimum.reduceat(np.where(knuckle, table.z, np.inf), first)[station]
    under = np.maximum.reduceat(np.where(table.z < root, table.y, 0), first)
    foot = table.y[first]
    is_fin = (
        (foot > 0) & (under < 1.5 * foot) & (under < THIN * np.maximum.reduceat(table.y, first))
    )
    is_fin &= np.maximum.reduceat(table.y, first) > 2 * THIN * table.y.max()
    return is_fin[station] & (table.z <= root + 1e-6 * np.ptp(table.z))


def _ledges(y: Floats, level: Flags) -> Flags:
    """The points at either side of each wide run of level steps."""
    change = np.diff(level.astype(int), append=0)
    inner, outer = np.flatnonzero(change == 1), np.flatnonzero(change == -1)
    wide = np.abs(y[outer] - y[inner]) > LEDGE * y.max()
    ledge = np.zeros(len(y), dtype=bool)
    ledge[inner[wide]] = ledge[outer[wide]] = True
    return ledge
