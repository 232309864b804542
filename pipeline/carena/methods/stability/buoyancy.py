"""The buoyancy of a hull under any inclined waterplane, for many attitudes at once.

Heel is to starboard, in radians. In a heeled section, `across` runs level toward the low side and
`up` square to it, both from the point y = 0, z = 0. The water stands at
`up = level + slope * (x - centre)`, so a positive slope is a trim by the head.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.surface import Hull


@dataclass(frozen=True)
class Buoyancy:
    """For each attitude, the immersed volume and the waterplane, with their moments.

    Moments along the hull are about the shell's `centre`.
    """

    areas: Floats
    """Immersed area of each section (columns)."""
    volume: Floats
    along_moment: Floats
    across_moment: Floats
    up_moment: Floats
    plane: Floats
    plane_moment: Floats
    plane_inertia: Floats


@dataclass(frozen=True)
class Shell:
    """The hull as closed sections, both sides and a watertight deck, ready to be cut by water."""

    hull: Hull
    centre: float
    outline: Floats
    """y and z round each section, anticlockwise from the keel and back to it."""
    swept: Floats
    """Area, and its moments in y and z, swept from the origin up to each point of the outline."""
    levers: Floats
    """Simpson's multipliers times the 0th, 1st and 2nd power of the distance from `centre`."""
    appendages: float
    """A volume that is always under water, at mid-length and the height of the keel."""

    @classmethod
    def of(cls, hull: Hull, appendages: float = 0.0) -> Self:
        """Close a faired hull."""
        y = np.concatenate((hull.y, -hull.y[:, ::-1], hull.y[:, :1]), axis=1)
        z = np.concatenate((hull.z, hull.z[:, ::-1], hull.z[:, :1]), axis=1)
        swept = np.zeros((3, *y.shape))
        np.cumsum(_fan(y[:, :-1], z[:, :-1], y[:, 1:], z[:, 1:]), axis=2, out=swept[:, :, 1:])
        centre = float(hull.x[0] + hull.x[-1]) / 2
        levers = hull.weights * (hull.x - centre) ** np.arange(3)[:, None]
        return cls(hull, centre, np.array([y, z]), swept, levers, appendages)

    @property
    def capacity(self) -> float:
        """The volume of the whole hull, up to its deck."""
        return float(self.levers[0] @ self.swept[0, :, -1]) + self.appendages

    def heights(self, heel: Floats) -> Floats:
        """`up` for each heel, section and point of the outline."""
        turn = np.stack((-np.sin(heel), np.cos(heel)), axis=1)
        return (turn @ self.outline.reshape(2, -1)).reshape(len(heel), *self.outline.shape[1:])

    def buoyancy(
        self, heel: Floats, level: Floats, slope: Floats, heights: Floats | None = None
    ) -> Buoyancy:
        """Cut the hull at each attitude. Pass `heights(heel)` to save working them out again.

        By Green's theorem the wet part of a section needs only the points where its outline
        meets the water and the sums swept up to them, which heel does not change.
        """
        heights = self.heights(heel) if heights is None else heights
        attitudes, sections, points = heights.shape
        water = level[:, None] + slope[:, None] * (self.hull.x - self.centre)
        wet = (heights < water[:, :, None]).ravel()
        crosses = wet[1:] != wet[:-1]
        crosses[points - 1 :: points] = False
        edge = np.flatnonzero(crosses)
        cut, point = edge // points, edge % (sections * points)
        sign = np.where(wet[edge], 1.0, -1.0)

        surface, before = water.take(cut), heights.take(edge)
        share = (surface - before) / (heights.take(edge + 1) - before)
        outline = self.outline.reshape(2, -1)
        start = outline.take(point, axis=1)
        y, z = start + share * (outline.take(point + 1, axis=1) - start)
        sine, cosine = np.sin(heel), np.cos(heel)
        across = y * cosine[cut // sections] + z * sine[cut // sections]
        # The wet arcs of the outline, and then the stretches of waterline that close them.
        terms = self.swept.reshape(3, -1).take(point, axis=1) + _fan(start[0], start[1], y, z)
        terms *= sign
        sums = np.array(
            [
                np.bincount(cut, term, attitudes * sections)
                for term in (*terms, sign * across, sign * across * across)
            ],
            dtype=float,
        ).reshape(5, attitudes, sections)
        arcs = sums[:3] + self.swept[:, None, :, -1] * wet[::points].reshape(attitudes, sections)
        width, spread = sums[3:]
        areas = arcs[0] + water * width / 2
        weights = self.levers[0]
        y_moment, z_moment = arcs[1:] @ weights
        z_moment = z_moment + self.appendages * self.hull.keel.min()
        plane, plane_moment, plane_inertia = self.levers @ width.T
        return Buoyancy(
            areas=areas,
            volume=areas @ weights + self.appendages,
            along_moment=areas @ self.levers[1],
            across_moment=y_moment * cosine + z_moment * sine + (water * spread) @ weights / 6,
            up_moment=z_moment * cosine - y_moment * sine + (water * water * width) @ weights / 3,
            plane=plane,
            plane_moment=plane_moment,
            plane_inertia=plane_inertia,
        )

    def freeboard(self, heel: Floats, level: Floats, slope: Floats) -> Floats:
        """The least height of the low side's deck edge above water; negative once it is under."""
        hull, decked = self.hull, self.hull.decked
        edge = np.outer(np.cos(heel), hull.sheer[decked])
        edge -= np.outer(np.abs(np.sin(heel)), hull.deck[decked])
        return (edge - np.outer(slope, hull.x[decked] - self.centre)).min(axis=1) - level


def _fan(y: Floats, z: Floats, next_y: Floats, next_z: Floats) -> Floats:
    """Area and moments of the triangle from the origin to a point and the next."""
    area = (y * next_z - next_y * z) / 2
    return np.array([area, area * (y + next_y) / 3, area * (z + next_z) / 3])
