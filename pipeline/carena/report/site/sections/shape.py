"""A ship's faired hull, cut into the lines that a draughtsman draws."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from carena.methods.arrays import Floats, floats
from carena.methods.hull.surface import Hull
from carena.report.site.drawing.axes import round_step
from carena.report.site.drawing.contours import contours
from carena.report.site.rows import Facts, Row, values
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.ship import Ship

_MOST_WATERLINES, _MOST_STATIONS = 16, 64
# A table has waterlines if this share of its points lie on common heights.
_ON_WATERLINES = 0.4
# A cut is kept this share of the hull's size inside it, where it would only graze.
_GRAZE = 1e-5


@dataclass(frozen=True)
class Shape:
    """`points` are her rows of offsets, but for the blank ones.

    Where she has no waterlines or buttocks of her own, they are at round numbers of `unit`.
    """

    ship: FairedShip
    points: list[Row]
    unit: float = 1

    @classmethod
    def of(cls, facts: Facts) -> "Shape | None":
        """None if she has no offsets that can be faired; her problems then say why."""
        if not facts["faired_hulls"]:
            return None
        (stated,), (faired,) = facts["ships"], facts["faired_hulls"]
        points = [row for row in facts["offsets"] if not row["blank"]]
        return cls(
            FairedShip.of(Ship.of(stated), faired["hull"]), points, 1 / facts.units.value(1, "m")
        )

    @property
    def hull(self) -> Hull:
        return self.ship.hull

    @cached_property
    def xyz(self) -> Floats:
        return np.array([values(self.points, name) for name in ("x_m", "y_m", "z_m")])

    @cached_property
    def stations(self) -> dict[float, int]:
        """The tabulated stations that are drawn: the hull's section at each one's position."""
        x, places = self.hull.x, np.unique(self.xyz[0])
        places = _thinned(places[(places >= x[0]) & (places <= x[-1])], _MOST_STATIONS)
        return {place: int(np.abs(x - place).argmin()) for place in places.tolist()}

    @cached_property
    def midship(self) -> int:
        """The section of most area under the lowest sheer; the middle one of a parallel body."""
        areas = floats(np.trapezoid(self.hull.y, np.minimum(self.hull.z, self.hull.deepest_draft)))
        full = np.flatnonzero(areas >= 0.998 * areas.max())
        return int(full[len(full) // 2])

    @cached_property
    def fullest(self) -> int:
        """The section of the drawn station that is nearest to it."""
        x = self.hull.x
        return min(self.stations.values(), key=lambda section: abs(x[section] - x[self.midship]))

    @cached_property
    def waterline_heights(self) -> Floats:
        """The table's own, or round ones if it has none."""
        x, _, z = self.xyz
        low, high = self.hull.z.min(), self.hull.z.max()
        shared = Counter(height for _, height in set(zip(x, z.round(9), strict=True)))
        stations = len(np.unique(x))
        heights = np.sort(
            [height for height, count in shared.items() if count >= max(stations / 4, 2)]
        )
        if len(heights) < 3 or np.isin(z.round(9), heights).mean() < _ON_WATERLINES:
            step = round_step((high - low) / self.unit, 10) * self.unit
            heights = np.union1d([low], step * np.arange(np.ceil(low / step), high / step))
        slack = _GRAZE * (high - low)
        return _thinned(
            heights[(heights > low - slack) & (heights < high + slack)], _MOST_WATERLINES
        )

    @cached_property
    def buttock_breadths(self) -> Floats:
        """The table's own, or round ones if it has none."""
        widest = self.hull.y.max()
        named = {(row["line"], row["y_m"], row["z_m"]) for row in self.points if row["line"]}
        shared = Counter((line, y) for line, y, _ in named)
        # Neither the side of a keel nor that of a parallel body is a buttock.
        own = [y for (_, y), count in shared.items() if count > 3 and 0.1 < y / widest < 0.98]
        step = round_step(widest / self.unit, 5, (1, 1.5, 2, 2.5, 4, 5, 10)) * self.unit
        return np.unique(own) if own else np.arange(step, 0.98 * widest, step)

    @property
    def knuckles(self) -> list[int]:
        return list(self.hull.knuckles)

    @cached_property
    def inferred(self) -> dict[str, Floats]:
        """The x and z of each line that is partly inferred, with NaN where it is not."""
        outline, hull, found = self.ship.faired.outline, self.hull, {}
        for name, heights in (("keel", hull.keel), ("sheer", hull.z[:, hull.table_top])):
            if (line := getattr(outline, name)).inferred.any():
                doubted = np.interp(hull.x, line.x, line.inferred) > 0
                found[name] = np.array([hull.x, np.where(doubted, heights, np.nan)])
        for name, end in (("stem", outline.stem), ("post", outline.post)):
            if end.inferred.any():
                doubted = np.convolve(end.inferred, [1, 1, 1])[1:-1] > 0
                found[name] = np.array([end.x, np.where(doubted, end.z, np.nan)])
        return found

    def waterline(self, height: float) -> list[Floats]:
        """Its pieces, as x and y, closed at a transom."""
        x, y, z = (part[:, :-1] for part in self._closed)
        graze = _GRAZE * np.ptp(z)
        return contours(z, np.clip(height, z.min() + graze, z.max() - graze), x, y)

    def buttock(self, breadth: float) -> list[Floats]:
        """Its pieces, as x and z."""
        x, y, z = (part[1:-1, :-1] for part in self._closed)
        return contours(y, breadth, x, z)

    @cached_property
    def profile(self) -> list[Floats]:
        """The outline from abeam, as x and z."""
        x, y, z = self._closed
        return contours(y, _GRAZE * y.max(), x, z)

    @cached_property
    def _closed(self) -> tuple[Floats, Floats, Floats]:
        """The hull's mesh, carried in to the centreline at the bottom, the deck and both ends."""
        x = np.broadcast_to(self.hull.x[:, None], self.hull.y.shape)
        return np.pad(x, 1, "edge"), np.pad(self.hull.y, 1), np.pad(self.hull.z, 1, "edge")


def _thinned(places: Floats, most: int) -> Floats:
    return places[:: max(-(-len(places) // most), 1)]
