"""What the lowest offsets of each station show: where its bottom lies, and any fin under that."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from carena.methods.arrays import Flags, Floats, Integers, ratio
from carena.methods.hull.outline.stations import Stations
from carena.methods.hull.sections import THIN

# A section that opens as a lesser power of height than the first has a flat of bottom, and one
# that opens as more than the second has none.
FLAT_POWERS = (0.08, 0.25)


@dataclass(frozen=True)
class Bottoms:
    """For each station, the cell in which the hull's bottom lies, and the offsets over it."""

    point: Integers
    """The lowest offset of the hull itself."""
    low: Floats
    y: Floats
    z: Floats
    """Those of that offset and the next two (rows)."""
    fin: Floats
    """The half-breadth of what hangs beneath, or 0."""
    siding: Floats
    """The half-breadth from which the section opens: the fin's, or that of a keel elsewhere."""
    unknown: Flags
    """The bottom is anywhere in the cell, and not just at its `low` side."""

    @classmethod
    def of(cls, stations: Stations) -> Self:
        point = stations.lowest + _fin_points(stations)
        above = point + np.arange(3)[:, None]
        y, z = (np.array([stations.pick(v, at) for at in above]) for v in (stations.y, stations.z))
        low, blank = (stations.pick(each, point - 1) for each in (stations.z, stations.blank))
        fin = np.where(point > stations.lowest, stations.pick(stations.y, point - 1), 0)
        under = np.arange(stations.y.shape[1]) < stations.lowest[:, None]
        # Where blanks are for no hull, a zero is a point on the centreline.
        exact_zeros = (stations.blank & under)[stations.wide].any()
        level = np.searchsorted(stations.waterlines, low)
        on_grid = np.isin(low, stations.waterlines) & (
            np.searchsorted(stations.waterlines, z[0]) == level + 1
        )
        on_grid &= ~stations.pick(stations.knuckle, point - 1) & ~stations.pick(
            stations.knuckle, point
        )
        second_zero = (point > 1) & ~stations.pick(stations.blank, point - 2)
        unknown = blank | (on_grid & ((fin > 0) | second_zero | ~exact_zeros))
        feet = stations.y[stations.y[:, 0] > 0, 0]
        keel = feet.min() if len(feet) and feet.max() < THIN * stations.y.max() else 0
        siding = np.where(fin > 0, fin, np.where(y[0] >= keel, keel, 0))
        return cls(
            point, low, y, z, fin, siding, stations.wide & (point > 0) & (low < z[0]) & unknown
        )

    def foot(self, heights: Floats) -> Floats:
        """The half-breadth of each flat of bottom, if it is at these heights; 0 for a point."""
        rise = np.maximum(self.z - heights, 1e-9 * self.y.max())
        power = _power(rise, self.y)
        chord = np.nan_to_num(ratio(self.y[1] - self.y[0], self.z[1] - self.z[0]))
        produced = np.clip(self.y[0] - chord * rise[0], 0, self.y[0]) * self.y.all(axis=0)
        return np.maximum(produced * np.interp(power, FLAT_POWERS, [1, 0]), self.siding)


def _power(rise: Floats, breadths: Floats) -> Floats:
    """The p of a·dᵖ·exp(b·d) through three offsets (rows); 0 where there are not three."""
    gain = np.log(np.maximum(np.nan_to_num(ratio(breadths[1:], breadths[:-1]), nan=1), 1e-9))
    stretch, step = np.log(rise[1:] / rise[:-1]), rise[1:] - rise[:-1]
    slant = stretch[0] * step[1] - stretch[1] * step[0]
    return np.nan_to_num(ratio(gain[0] * step[1] - gain[1] * step[0], slant))


def _fin_points(stations: Stations) -> Integers:
    """How many of each station's lowest offsets are a fin's: thin, alike, and under a wide hull."""
    y, lowest = stations.y, stations.lowest
    first = stations.pick(y, lowest)
    thin = (y <= 1.3 * first[:, None]) & (y <= THIN * y.max(axis=1, keepdims=True))
    count = np.logical_and.accumulate(thin, axis=1).sum(axis=1) - lowest
    # One thin offset is the side of a keel, if the other stations have it too.
    shared = (y > 0)[stations.wide].mean(axis=0)[lowest] > 0.5
    alone = (count == 1) & ~shared & (lowest == 0) & (stations.pick(y, lowest + 1) > 8 * first)
    hull = (stations.pick(y, lowest + count) > 3 * first) | (
        stations.pick(y, lowest + count + 1) > 5 * first
    )
    hull &= y.max(axis=1) > 2 * THIN * y.max()
    fin = stations.wide & hull & ((count > 1) | alone)
    beside = np.convolve(fin, [1, 1, 1])[1:-1] > 0
    return np.where(fin | (stations.wide & hull & beside), count, 0)
