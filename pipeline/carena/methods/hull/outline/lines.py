"""The lines that bound a hull, as a record states them or a table implies them."""

from dataclasses import dataclass, field

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.hull.curves import fair_curves


def _none() -> Floats:
    return np.zeros(0)


@dataclass(frozen=True)
class Line:
    """Points of a line. A keel or a sheer runs from aft, and a stem or a post from its foot."""

    x: Floats = field(default_factory=_none)
    z: Floats = field(default_factory=_none)
    inferred: Flags = field(default_factory=lambda: np.zeros(0, bool))
    """The points that neither the table nor the record gives."""

    def __len__(self) -> int:
        return len(self.x)

    @property
    def is_stated(self) -> bool:
        """Whether most of it is given, though it may have been produced at its ends."""
        return bool(2 * self.inferred.sum() < len(self))


@dataclass(frozen=True)
class Outline:
    """A hull from abeam. A stem or a post is empty where she ends at a station."""

    keel: Line = field(default_factory=Line)
    sheer: Line = field(default_factory=Line)
    stem: Line = field(default_factory=Line)
    post: Line = field(default_factory=Line)

    @property
    def is_inferred(self) -> bool:
        return any(line.inferred.any() for line in (self.keel, self.sheer, self.stem, self.post))


@dataclass(frozen=True)
class Stated(Outline):
    """What the record gives of the outline. `deck` has half-breadths in the place of heights."""

    deck: Line = field(default_factory=Line)
    keel_half_breadth: float | None = None


def along(knots: Floats, values: Floats, places: Floats) -> Floats:
    """A fair line's values at these places; NaN beyond its ends, or if it has no points."""
    if len(knots) < 2:
        return np.where(np.isin(places, knots), values.sum(), np.nan)
    slack = 1e-9 * np.ptp(knots)
    within = (places >= knots[0] - slack) & (places <= knots[-1] + slack)
    return np.where(within, fair_curves(knots, values[:, None]).at(places)[:, 0], np.nan)
