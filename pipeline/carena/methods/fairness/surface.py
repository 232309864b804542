"""How much fairer a table of offsets would be if one of its numbers were another.

Roughness is a sum over divided differences: of orders 2 to 4 along the hull, 2 and 3 up the
section, and the mixed second. Each counts by the logarithm of its size, so that a chine or a
transom costs little, and no one number can remove it. A miscopied number spoils a dozen
differences at once, and one change mends them all.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Flags, Floats, Integers

# A fair hull's differences may be this share of its half-beam, besides the printed rounding.
FAIR = 0.001
# A change that moves the surface by less than this share of the half-beam needs more evidence.
NOTABLE = 0.03
# The share of its evidence that a number keeps for each innocent reason to be rough.
_IN_DOUBT = 0.6
_FAR = 0.1
# A half-breadth under this share of the half-beam is that of a keel, a stem or a post.
_THIN = 0.05
_MIXED_WEIGHT = 0.5
_REWEIGHTINGS = 4


class Differences(NamedTuple):
    """For each number (columns), those that a difference about it takes, and their factors."""

    members: Integers
    factors: Floats
    exists: Flags

    def of(self, inner: "Differences") -> "Differences":
        """These differences, taken of those."""
        count = len(self.exists)
        members = inner.members[:, self.members].reshape(-1, count)
        factors = (inner.factors[:, self.members] * self.factors).reshape(-1, count)
        return Differences(members, factors, self.exists & inner.exists[self.members].all(axis=0))


@dataclass(frozen=True)
class Direction:
    """For each number, its place along one direction and its neighbours there; -1 for none."""

    place: Floats
    before: Integers
    after: Integers

    @classmethod
    def of(cls, place: Floats, order: Integers, joined: np.ndarray) -> "Direction":
        """`joined` says which numbers, taken in `order`, are neighbours of the next."""
        before, after = np.full((2, len(place)), -1)
        after[order[:-1][joined]], before[order[1:][joined]] = order[1:][joined], order[:-1][joined]
        return cls(place, before, after)

    def differences(self, order: int) -> Differences:
        """A divided difference about each number."""
        count = len(self.place)
        members = [np.arange(count)]
        for _ in range(order // 2):
            members.insert(0, np.where(members[0] < 0, -1, self.before[members[0]]))
        while len(members) <= order:
            members.append(np.where(members[-1] < 0, -1, self.after[members[-1]]))
        at = np.array(members)
        exists = np.asarray((at >= 0).all(axis=0))
        exists &= (np.diff(self.place[at], axis=0) > 0).all(axis=0)
        places = np.where(exists, self.place[at], np.arange(order + 1)[:, None])
        weights = 1 / (places[:, None] - places + np.eye(order + 1)[..., None]).prod(axis=1)
        return Differences(at, weights / np.abs(weights).max(axis=0), exists)

    def overshoot(self, values: Floats) -> Floats:
        """How far each value lies outside the range of its two neighbours; NaN at an end."""
        padded = np.append(values, np.nan)
        low, high = np.sort([padded[self.before], padded[self.after]], axis=0)
        return np.maximum(np.maximum(low - values, values - high), 0)


class Mending(NamedTuple):
    """For each number: the change that fairs it best, and the evidence that it needs one."""

    change: Floats
    score: Floats


class Roughness:
    """The differences of any number of tables at once."""

    def __init__(self, along: Direction, up: Direction, size: Floats, rounding: Floats) -> None:
        """`size` is each number's table's half-beam, and `rounding` its half step."""
        self.directions, self.size = (along, up), size
        lengthwise = [along.differences(order) for order in (2, 3, 4)]
        upward = [up.differences(order) for order in (2, 3)]
        parts = [*lengthwise, *upward, upward[0].of(lengthwise[0])]
        allowed = FAIR * size + rounding
        # Each of these has an entry for each member of each difference.
        self.members = np.concatenate([part.members.T[part.exists].ravel() for part in parts])
        self.slopes = np.concatenate([(p.factors / allowed).T[p.exists].ravel() for p in parts])
        counts = [part.exists.sum() for part in parts]
        self.widths = np.repeat([len(part.members) for part in parts], counts)
        self.weights = np.repeat([1.0] * (len(parts) - 1) + [_MIXED_WEIGHT], counts)

    def mending(self, values: Floats, squareness: Floats, *, breadths: bool) -> Mending:
        """Of breadths, or else of heights. A change moves the surface by `squareness` times it."""
        floor = 0 if breadths else -np.inf
        number, slope = self.members, self.slopes
        difference = np.repeat(np.arange(len(self.widths)), self.widths)
        rough = np.bincount(difference, slope * values[number], len(self.widths))
        weight, before = self.weights[difference], rough[difference]

        def total(terms: Floats) -> Floats:
            return np.bincount(number, terms, len(values)) + np.finfo(float).tiny

        trust = weight
        for _ in range(_REWEIGHTINGS):
            change = -total(trust * slope * before) / total(trust * slope**2)
            change = np.maximum(change, floor - values)
            misfit = 1 + (before + slope * change[number]) ** 2
            trust = weight / misfit
        gain = total(weight * np.log((1 + before**2) / misfit)) / np.sqrt(total(weight))
        # A point that slides along the surface moves nothing, until it passes its neighbour.
        passed = np.nan_to_num(self.directions[1].overshoot(values))
        moved = np.maximum(np.abs(change) * squareness, np.minimum(passed, np.abs(change)))
        notable = np.minimum(moved / (NOTABLE * self.size), 1)
        return Mending(change, gain * notable * _IN_DOUBT ** self._excuses(values, breadths))

    def _excuses(self, values: Floats, breadths: bool) -> Integers:
        """How many innocent reasons each number has to be rough."""
        along, up = self.directions
        padded = np.append(values, np.nan)
        # A section opens quickly from its keel, and a flat bottom all at once.
        foot = (up.before < 0) & (values <= padded[up.after])
        peak_along, peak_up = along.overshoot(values), np.where(foot, 0, up.overshoot(values))
        # A line bends sharply where it runs out.
        beside = padded[[along.before, along.after, up.before, up.after]]
        ending = (beside <= _THIN * self.size).any(axis=0) & ~(np.fmin(peak_along, peak_up) > 0)
        # Far from any neighbour, a slip that makes no peak looks much like a corner.
        places = np.append(up.place, np.nan)
        gap = np.fmax(up.place - places[up.before], places[up.after] - up.place)
        alone = (along.before < 0) & (along.after < 0) & (gap > _FAR * self.size) & ~(peak_up > 0)
        # A waterline sweeps in to its end, and a keel or a buttock up, the more steeply.
        last = (along.before < 0) ^ (along.after < 0)
        inboard = padded[np.maximum(along.before, along.after)]
        sweeps = last & (values < inboard if breadths else values > inboard) & ~(peak_up > 0)
        rises = sweeps & (not breadths)
        stem_head = rises & (up.before < 0) & ~(values < padded[up.after])
        reasons = [foot, ending, ending & (values == 0), alone, sweeps, rises, stem_head]
        return np.sum(reasons, axis=0)
