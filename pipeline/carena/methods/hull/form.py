"""The shape of the ends at one waterline, as formulas for resistance describe it."""

from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.surface import Hull
from carena.methods.hull.upright import Immersion, Upright

# The entrance is read this share of the length abaft the stem, clear of the stem's own rounding.
ENTRANCE = 0.05
# A transom may rake by any of these shares of the length.
RAKES = np.array([0.005, 0.01, 0.02, 0.03, 0.04])
# A section is a bulb's from the first so many times as wide, on average, as it is at the surface;
# and from the second, wholly so.
SWELLING = (1.5, 2.5)


class Ends(NamedTuple):
    """The half angle of entrance in radians, and areas of both sides."""

    entrance_angle: float
    transom_area: float
    bulb_area: float
    bulb_centre: float
    """Height above z = 0; NaN without a bulb."""


def end_forms(hull: Hull, cut: Immersion, level: Upright, draft: int) -> Ends:
    """Entrance, transom and bulb, at one of the drafts of `cut` and `level`.

    The entrance is the chord from the stem to the waterline at ENTRANCE. The bulb is the immersed
    section where the waterline ends, if that swells under water.
    """
    breadth, area, moment = cut.breadth[:, draft], cut.area[:, draft], cut.moment[:, draft]
    aft, stem = level.aft_end[draft], level.forward_end[draft]
    run = ENTRANCE * (stem - aft)
    angle = np.arctan2(np.interp(stem - run, hull.x, breadth) / 2, run)
    transom = _transom(hull.x, np.array([area, breadth]), aft, stem - aft)
    at_surface, bulb, bulb_moment = (np.interp(stem, hull.x, v) for v in (breadth, area, moment))
    plain = max(at_surface, 0.005 * breadth.max()) * level.mean_draft[draft]
    share = np.interp(bulb / plain, SWELLING, [0, 1]) if plain > 0 else 0
    return Ends(angle, transom, share * bulb, bulb_moment / bulb if share else np.nan)


def _transom(x: Floats, curves: Floats, aft_end: float, length: float) -> float:
    """The area with which she ends abruptly, at the last section or just before it.

    `curves` are her sectional areas and her waterline. One that closes, however roundly, gains
    four tenths or more in twice the distance.
    """
    near, far = (
        np.array([np.interp(aft_end + times * RAKES * length, x, curve) for curve in curves])
        for times in (1, 2)
    )
    rise, areas = np.maximum(far - near, 0), curves[0]
    abrupt = np.interp((rise / np.maximum(near, 1e-300)).min(axis=0), [0.15, 0.3], [1, 0])
    raked = max((abrupt * (near - rise)[0]).max(), areas[0], 1e-300)
    # A last section that has nearly all of that is itself the transom.
    return float(areas[0] + (raked - areas[0]) * np.interp(areas[0] / raked, [0.5, 0.9], [1, 0]))
