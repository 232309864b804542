"""A table with a row for each station, and how a section goes on past its last offset."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from carena.methods.arrays import Flags, Floats, Integers, ratio
from carena.methods.hull.offsets import Offsets

# A curve closes in a cell if, as a round end, it would do so within this share of it.
CLOSES = 1.3


@dataclass(frozen=True)
class Stations:
    """All but `x` are (stations, points), from the keel up. `z` is NaN past a station's last."""

    x: Floats
    y: Floats
    z: Floats
    knuckle: Flags
    blank: Flags

    @classmethod
    def of(cls, table: Offsets) -> Self:
        counts = table.last - table.first + 1
        given = np.arange(counts.max()) < counts[:, None]
        y, z = np.zeros(given.shape), np.full(given.shape, np.nan)
        knuckle, blank = np.zeros_like(given), np.zeros_like(given)
        y[given], z[given] = table.y, table.z
        knuckle[given], blank[given] = table.knuckle, table.blank
        return cls(table.x[table.first], y, z, knuckle, blank)

    def offsets(self) -> Offsets:
        given = ~np.isnan(self.z)
        x = np.repeat(self.x, given.sum(axis=1))
        return Offsets(x, self.y[given], self.z[given], self.knuckle[given], self.blank[given])

    @cached_property
    def wide(self) -> Flags:
        """The stations that have any breadth."""
        return np.asarray(self.y.any(axis=1))

    @cached_property
    def counts(self) -> Integers:
        return np.count_nonzero(~np.isnan(self.z), axis=1)

    @cached_property
    def lowest(self) -> Integers:
        """Each station's first point that has breadth."""
        return (self.y > 0).argmax(axis=1)

    @cached_property
    def highest(self) -> Integers:
        """Each station's last point that has breadth."""
        return self.y.shape[1] - 1 - (self.y[:, ::-1] > 0).argmax(axis=1)

    @cached_property
    def waterlines(self) -> Floats:
        """The heights of a grid; none if the stations each have their own."""
        heights, counts = np.unique(self.z[~np.isnan(self.z)], return_counts=True)
        shared = heights[counts > min(2, len(self.x) - 1)]
        # A station may have its own keel and sheer as well.
        others = (~np.isin(self.z, shared) & ~np.isnan(self.z)).sum(axis=1)
        gridded = (
            3 <= len(shared) <= self.z.shape[1] and np.median(others) <= 2 and others.max() <= 4
        )
        if len(heights) <= self.z.shape[1]:
            return heights
        return shared if gridded else heights[:0]

    def pick(self, values: np.ndarray, points: Integers) -> np.ndarray:
        """One of each station's values; its first or its last where the index is beyond them."""
        return values[np.arange(len(self.x)), np.clip(points, 0, self.counts - 1)]

    def without(self, dropped: Flags) -> Self:
        return self._sorted(self.y, np.where(dropped, np.nan, self.z), self.knuckle, self.blank)

    def with_points(self, y: Floats, z: Floats, *, knuckle: bool = False) -> Self:
        """With one more point on each station whose `z` is not NaN."""
        flags = np.c_[self.knuckle, np.full(len(y), knuckle)], np.pad(self.blank, ((0, 0), (0, 1)))
        return self._sorted(np.c_[self.y, y], np.c_[self.z, z], *flags)

    def _sorted(self, y: Floats, z: Floats, knuckle: Flags, blank: Flags) -> Self:
        order = np.argsort(z, axis=1, kind="stable")[:, : np.count_nonzero(~np.isnan(z), 1).max()]
        rows = np.arange(len(y))[:, None]
        y = np.where(np.isnan(z), 0, y)
        return replace(
            self,
            y=y[rows, order],
            z=z[rows, order],
            knuckle=knuckle[rows, order],
            blank=blank[rows, order],
        )


class RunOut(NamedTuple):
    """How far past its last offset a curve would reach the centreline; infinite if it would not.

    A V arrives late, and a round end early.
    """

    as_v: Floats
    as_round: Floats


def run_out(distances: Floats, breadths: Floats) -> RunOut:
    """From the last three offsets (rows), the outermost first, and their distances from it.

    >>> distances = np.array([[0.0], [1], [2]])
    >>> run_out(distances, distances + 0.5).as_v.item()
    0.5
    >>> run_out(distances, np.sqrt(distances + 1)).as_round.round(9).item()
    1.0
    """
    both = np.array([breadths, breadths * breadths])
    steps = distances[1:] - distances[:-1]
    chord = ratio(both[:, 1:] - both[:, :-1], steps)
    bend = np.nan_to_num(ratio(chord[:, 1] - chord[:, 0], steps[0] + steps[1]))
    slope = chord[:, 0] - bend * steps[0]
    root = np.sqrt(np.maximum(slope * slope - 4 * bend * both[:, 0], 0))
    run = ratio(2 * both[:, 0], slope + root)
    return RunOut(*np.where(run > 0, run, np.inf))
