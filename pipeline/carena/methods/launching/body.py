"""The body that is launched, as Bonjean curves on short strips of its length."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.curves import fair_curves
from carena.methods.hull.surface import Hull
from carena.methods.hull.upright import immerse

STRIPS = 400
HEIGHTS = 200


@dataclass(frozen=True)
class Body:
    """Sectional area against height, strip by strip. x runs forward and z up."""

    edges: Floats
    """Where the strips begin and end, rising."""
    heights: Floats
    """Rising, from the lowest point of the body to the highest."""
    areas: Floats
    """A row a strip and a column a height."""

    @cached_property
    def centres(self) -> Floats:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @cached_property
    def lengths(self) -> Floats:
        return np.diff(self.edges)

    def immersed_areas(self, waterline: Floats) -> Floats:
        """Each strip's section under its own height of water. The top is taken as watertight."""
        position = np.interp(waterline, self.heights, np.arange(len(self.heights)))
        below = np.minimum(position.astype(int), len(self.heights) - 2)
        strips = np.arange(len(self.areas))
        lower, upper = self.areas[strips, below], self.areas[strips, below + 1]
        return lower + (position - below) * (upper - lower)

    def is_awash(self, waterline: Floats) -> bool:
        """Whether the water stands above the top of any section."""
        whole = self.areas[:, -1]
        return bool(np.any((whole > 0) & (self.immersed_areas(waterline) >= whole)))


def body_of_boxes(
    *, aft: Floats, fore: Floats, bottom: Floats, top: Floats, breadth: Floats
) -> Body:
    """Watertight boxes, such as a dock's pontoons and walls. Boxes at one place add up.

    >>> barge = body_of_boxes(aft=np.array([0.0]), fore=np.array([10.0]), bottom=np.array([0.0]),
    ...                       top=np.array([2.0]), breadth=np.array([4.0]))
    >>> print(f"{barge.immersed_areas(np.full(STRIPS, 0.5)) @ barge.lengths:.1f}")
    20.0
    """
    edges = np.unique(np.concatenate([np.linspace(aft.min(), fore.max(), STRIPS + 1), aft, fore]))
    centres = (edges[:-1, None] + edges[1:, None]) / 2
    heights = np.union1d(bottom, top)
    immersion = np.clip(heights - bottom[:, None], 0, (top - bottom)[:, None])
    present = (aft < centres) & (centres < fore)
    return Body(edges, heights, (present * breadth) @ immersion)


def body_of_hull(hull: Hull) -> Body:
    """A faired hull, closed by a flat deck at the top of its offsets."""
    edges = np.linspace(hull.x[0], hull.x[-1], STRIPS + 1)
    heights = np.linspace(hull.keel.min(), hull.top.max(), HEIGHTS + 1)
    areas = fair_curves(hull.x, immerse(hull, heights).area).at((edges[:-1] + edges[1:]) / 2)
    return Body(edges, heights, np.maximum.accumulate(np.maximum(areas, 0), axis=1))
