"""A table of offsets, and the additions that a record can state for what the table leaves out."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Self

import numpy as np

from carena.methods.arrays import Flags, Floats, Integers

# Of the hull's depth: the deepest dip in a section that is taken for a slip, and levelled.
LARGEST_DIP = 0.01


class HullError(ValueError):
    """The offsets describe no hull that can be calculated. The message gives cause and remedy."""


@dataclass(frozen=True)
class Offsets:
    """The points of one side of a hull: station by station from aft, each from keel to deck.

    `blank` marks an empty cell, held as a half-breadth of zero. Once the table is carried out to
    its outline, it marks a zero at the keel whose height is in doubt.
    """

    x: Floats
    y: Floats
    z: Floats
    knuckle: Flags
    blank: Flags

    @classmethod
    def from_grid(cls, stations: Floats, waterlines: Floats, half_breadths: Floats) -> Self:
        """A table with a row for each station and a column for each waterline; NaN is blank."""
        y = half_breadths.ravel()
        x, z = np.repeat(stations, len(waterlines)), np.tile(waterlines, len(stations))
        return cls(x, np.nan_to_num(y), z, np.zeros(len(y), dtype=bool), np.isnan(y))

    @cached_property
    def first(self) -> Integers:
        """Index of each station's first point."""
        return np.flatnonzero(np.concatenate(([True], self.x[1:] != self.x[:-1])))

    @cached_property
    def last(self) -> Integers:
        """Index of each station's last point."""
        return np.concatenate((self.first[1:], [len(self.x)])) - 1

    @cached_property
    def station(self) -> Integers:
        """The number of the station that each point is on."""
        return np.repeat(np.arange(len(self.first)), self.last - self.first + 1)

    def take(self, points: Integers | Flags) -> Self:
        """The chosen points alone."""
        x, y, z = self.x[points], self.y[points], self.z[points]
        return type(self)(x, y, z, self.knuckle[points], self.blank[points])

    def merged(self, other: Self) -> Self:
        """The stations of both tables, in order."""
        parts = ((getattr(self, part.name), getattr(other, part.name)) for part in fields(self))
        both = type(self)(*map(np.concatenate, parts))
        return both.take(np.argsort(both.x, kind="stable"))

    def with_points(self, places: Integers, x: Floats, y: Floats, z: Floats) -> Self:
        """The table with plain points put in before the given indices."""
        return type(self)(
            np.insert(self.x, places, x),
            np.insert(self.y, places, y),
            np.insert(self.z, places, z),
            np.insert(self.knuckle, places, False),
            np.insert(self.blank, places, False),
        )


def rising(table: Offsets) -> Offsets:
    """The table with every station running upward, or an error if one turns down."""
    depth = table.z.max() - table.z.min()
    if len(table.first) < 2 or depth == 0 or table.y.max() <= 0:
        raise HullError(
            "The offsets enclose no volume. Give at least two stations and two heights, "
            "with some half-breadth above zero."
        )
    # One height that is written in two notations may differ in its last bits.
    gaps = np.abs(table.z[1:] - table.z[:-1])
    if (twice := np.flatnonzero((gaps > 0) & (gaps < 1e-9 * depth))).size:
        z = table.z.copy()
        z[twice + 1] = z[twice]
        table = replace(table, z=z)
    falls = table.z[1:] < table.z[:-1]
    falls[table.last[:-1]] = False
    if not falls.any():
        return table
    order, heights = [], []
    for first, last in zip(table.first, table.last, strict=True):
        points = np.arange(first, last + 1)
        if table.z[first] > table.z[last]:
            points = points[::-1]
        y, z = table.y[points], table.z[points]
        reached = np.maximum.accumulate(z)
        summit = np.flatnonzero(z == reached[-1])[-1]
        # What comes down again inboard of the highest point is a deck, and is left out.
        side = (np.arange(len(z)) <= summit) | (y > y[summit])
        if (reached - z)[side].max() > LARGEST_DIP * depth:
            raise HullError(
                f"The section at x = {table.x[first]:g} m turns downward, as in a multihull or a "
                "tunnel; only single hulls whose sections rise from keel to deck are supported. "
                "If this is one, put the station's points in that order."
            )
        order.append(points[side])
        heights.append(reached[side])
    return replace(table.take(np.concatenate(order)), z=np.concatenate(heights))


def with_topsides(table: Offsets, height: float, tumblehome: float) -> Offsets:
    """The table with a point at the deck edge on each station, for rules that fair nothing."""
    deck = deck_edge(table.y[table.last], table.z[table.last], height, tumblehome)
    low = table.z[table.last] < height
    tops = table.last[low]
    return table.with_points(tops + 1, table.x[tops], deck[low], np.full(len(tops), height))


def deck_edge(breadths: Floats, tops: Floats, height: float, tumblehome: float) -> Floats:
    """Half-breadths of a level deck over sections that end with `breadths` at `tops`.

    The widest falls in by `tumblehome` on each side, and the others in proportion to their
    breadth and to how far they have to rise.
    """
    rise = np.maximum(height - tops, 0)
    if not rise.any():
        raise HullError(
            f"topsides_height, {height:g} m, is not above the top of the offsets. "
            "Give the height of the deck edge above z = 0, or leave it out."
        )
    widest = breadths.argmax()
    if tumblehome == 0:
        return breadths
    if tumblehome >= breadths[widest]:
        raise HullError(
            f"tumblehome, {tumblehome:g} m, leaves no deck on a half-breadth of "
            f"{breadths[widest]:g} m. "
            "Give how far one side falls in between the top of the offsets and the deck."
        )
    share = np.minimum(rise / (rise[widest] or rise.max()), 1)
    return breadths * (1 - share * tumblehome / breadths[widest])


@dataclass(frozen=True)
class WaterlineEnd:
    """Where a waterline meets stem or post: at `x`, or else after a triangle of the given area."""

    bow: bool
    z: float
    x: float
    triangle_area: float


def end_positions(table: Offsets, ends: list[WaterlineEnd]) -> list[float]:
    """The x of each end, checked against the offsets of its waterline."""
    positions = []
    for end in ends:
        outward, name = (1, "bow") if end.bow else (-1, "stern")
        wide = np.flatnonzero((np.abs(table.z - end.z) <= 1e-3 * np.ptp(table.z)) & (table.y > 0))
        if not wide.size:
            raise HullError(
                f"waterline_ends gives a {name} end at z = {end.z:g} m, where the offsets have "
                "no waterline. Use the heights of the table of offsets."
            )
        last = wide[-1] if end.bow else wide[0]
        run = 2 * end.triangle_area / table.y[last]
        positions.append(table.x[last] + outward * run if np.isnan(end.x) else end.x)
        if not outward * (positions[-1] - table.x[last]) > 0:
            raise HullError(
                f"The {name} end of the waterline at z = {end.z:g} m is not beyond its last "
                f"offset, at x = {table.x[last]:g} m. Check waterline_ends against the offsets."
            )
    return positions
