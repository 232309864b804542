"""The faired hull: close-set sections, from which every other result is calculated."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from carena.methods.arrays import Flags, Floats, Integers

# A side has become a deck where it runs inboard more than this many times as fast as it rises.
DECK_SLOPE = 3.0
# A section of less than this share of the beam may be the nose of a bulb, under no deck.
NARROW = 0.55


@dataclass(frozen=True)
class Hull:
    """One side of a hull, in metres from the origin of its offsets.

    `x` runs from aft. `y` and `z` have a row for each x, from the keel up to the top, and
    each column is a fair line along the hull. The bottom inboard of the first column is flat, and
    so is the deck inboard of the last. Every odd point is midway in height between its
    neighbours, and every odd section midway in length, so that Simpson's rule holds both ways.
    """

    x: Floats
    y: Floats
    z: Floats
    stations: slice
    """Picks out the sections that are stations of the table."""
    shoulders: tuple[float, ...] = ()
    """The x of each corner along the hull."""
    knuckles: tuple[int, ...] = ()
    """The columns that are corners of the sections, between the keel and the top."""
    bottom: int = 0
    """The column of the hull's own bottom, where a fin hangs under less than half her length."""
    table_top: int = -1
    """The column at which the table ends, and any stated topsides begin."""

    @property
    def keel(self) -> Floats:
        """Height of the bottom of each section."""
        return self.z[:, 0]

    @property
    def top(self) -> Floats:
        """Height of the top of each section, with any camber or trunk."""
        return self.z[:, -1]

    @cached_property
    def deck_edge(self) -> Integers:
        """The point of each section at which its side ends. Nothing over that is wider."""
        inboard, rise = self.y[:, :-1] - self.y[:, 1:], self.z[:, 1:] - self.z[:, :-1]
        deck = (inboard > DECK_SLOPE * rise) & (inboard > 1e-3 * self.y.max())
        last = self.y.shape[1] - 1
        if not deck.any():
            return np.full(len(self.x), last)
        widest_above = np.maximum.accumulate(self.y[:, ::-1], axis=1)[:, ::-1]
        deck &= (self.y >= widest_above)[:, :-1] & (
            self.y[:, :-1] > self.y.max(axis=1)[:, None] / 2
        )
        deck &= 2 * (self.z[:, :-1] - self.z[:, :1]) > np.ptp(self.z, axis=1, keepdims=True)
        return np.where(deck.any(axis=1), deck.argmax(axis=1), last)

    @cached_property
    def sheer(self) -> Floats:
        """Height of each section's deck edge."""
        return self.z[np.arange(len(self.x)), self.deck_edge]

    @cached_property
    def deck(self) -> Floats:
        """Half-breadth of each section's deck edge."""
        return self.y[np.arange(len(self.x)), self.deck_edge]

    @cached_property
    def decked(self) -> Integers:
        """The sections that are stations and have a deck, as the nose of a bulb has not."""
        stations = np.arange(len(self.x))[self.stations]
        broad = self.y[stations].max(axis=1) >= NARROW * self.y.max()
        closed = (self.y[stations, -1] == 0) & (
            self.sheer[stations] < self.sheer[stations][broad].min()
        )
        decked = (self.deck[stations] > 0) & (broad | ~closed)
        return stations[decked] if decked.any() else stations[[self.sheer[stations].argmax()]]

    @cached_property
    def deepest_draft(self) -> float:
        """The highest level waterline that the offsets describe: the lowest point of the sheer."""
        return float(self.sheer[self.decked].min())

    @cached_property
    def weights(self) -> Floats:
        """Simpson's multipliers: `weights @ values` integrates a value of each section over x."""
        sixth = (self.x[2::2] - self.x[:-2:2]) / 6
        weights = np.zeros(len(self.x))
        weights[1::2] = 4 * sixth
        weights[:-2:2] += sixth
        weights[2::2] += sixth
        return weights

    def cut_at(self, x: Floats) -> "Hull":
        """Her sections at these places, to be read one by one: they cannot be integrated."""
        y, z = (np.array([np.interp(x, self.x, line) for line in v.T]).T for v in (self.y, self.z))
        return replace(self, x=x, y=y, z=z, stations=slice(None))

    def locate(self, heights: Floats) -> tuple[Integers, Floats]:
        """The layer of each section in which each height lies, and how far up that layer.

        Both have a row for each section. A height outside a section goes to its nearer end.
        """
        edges = self.z[:, ::2]
        sections, count = edges.shape
        low = edges.min()
        span = edges.max() - low
        # Stacking the sections one above another lets a single search serve them all.
        row = np.arange(sections)[:, None]
        lift = 2 * span * row - low
        within = np.minimum(np.maximum(heights, edges[:, :1]), edges[:, -1:])
        found = np.searchsorted((edges + lift).ravel(), within + lift) - count * row
        layer = np.minimum(np.maximum(found - 1, 0), count - 2)
        point = row * self.z.shape[1] + 2 * layer
        below, above = self.z.take(point), self.z.take(point + 2)
        return layer, (within - below) / np.maximum(above - below, 1e-14 * span)

    def parabolas(self, layer: Integers) -> tuple[Floats, Floats, Floats]:
        """Coefficients a, b, c of the half-breadth a + b·f + c·f² at a fraction f of each layer."""
        point = np.arange(len(self.x))[:, None] * self.y.shape[1] + 2 * layer
        below, middle, above = self.y.take(point), self.y.take(point + 1), self.y.take(point + 2)
        rise = above - below
        # Bending no more than this keeps the parabola between its ends, unless its middle is not.
        bend, change = 2 * (below + above) - 4 * middle, np.abs(rise)
        limit = np.maximum(change, np.abs(bend) - 2 * change)
        bend = np.minimum(np.maximum(bend, -limit), limit)
        return below, rise - bend, bend

    def waterlines(self, heights: Floats) -> Floats:
        """Half-breadths, a row for each section and a column for each height; 0 off the hull."""
        layer, fraction = self.locate(heights)
        start, slope, bend = self.parabolas(layer)
        return np.maximum(start + fraction * (slope + fraction * bend), 0) * self.spans(heights)

    def spans(self, heights: Floats) -> Flags:
        """Whether each section (rows) reaches from below each height up to it."""
        slack = 1e-7 * (self.top.max() - self.keel.min())
        return (heights >= self.z[:, :1] - slack) & (heights <= self.z[:, -1:] + slack)
