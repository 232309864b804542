"""The bays that are better faired along their waterlines than at equal shares of height.

`y` and `z` are the whole surface, with the same number of sections in every bay; `y` is changed.
"""

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.hull.sections import Sections

# A step in keel or sheer is higher than this share of the depth, and steeper than this slope.
# Neither is a round number, which a table of round numbers could fall exactly on.
STEP = 0.11
STEEP = 1.03


def steps(x: Floats, keel: Floats, sheer: Floats) -> Flags:
    """The bays in which keel or sheer jumps, as at a propeller's aperture or a forecastle."""
    jump = np.maximum(np.abs(keel[1:] - keel[:-1]), np.abs(sheer[1:] - sheer[:-1]))
    return (jump > STEP * (sheer.max() - keel.min())) & (jump > STEEP * (x[1:] - x[:-1]))


def redraw_steps(sections: Sections, y: Floats, z: Floats) -> None:
    """Join the stations on either side of a step along waterlines, if they are much closer so.

    A bulb is always joined so, or it would slide up the stem; and so is a section that stands on a
    stem or a post, or its flare would slide down that.
    """
    split = (len(y) - 1) // (len(sections.x) - 1)
    for bay in np.flatnonzero(steps(sections.x, sections.keel, sections.top)):
        rows = slice(bay * split, (bay + 1) * split + 1)
        aft, forward = _at_heights(sections, z[rows])[bay : bay + 2].reshape(2, split + 1, -1)
        pair = y[rows][::split]
        higher = int(sections.keel[bay + 1] > sections.keel[bay])
        foot = forward[-1, 0] if higher else aft[0, 0]
        on_post = foot == 0 and pair[higher].any()
        more_alike = np.abs(forward - aft).mean() < np.abs(pair[1] - pair[0]).mean() / 2
        if more_alike or on_post or _has_neck(pair):
            y[rows] = aft + np.linspace(0, 1, split + 1)[:, None] * (forward - aft)


def _has_neck(y: Floats) -> bool:
    """Whether a section narrows to under half of its breadth both below and above."""
    below, above = np.maximum.accumulate(y, 1), np.maximum.accumulate(y[:, ::-1], 1)[:, ::-1]
    return bool((2 * y < np.minimum(below, above)).any())


def _at_heights(sections: Sections, heights: Floats) -> Floats:
    """Every station's (rows) half-breadth at each height, or at its own nearer end."""
    shares = (heights.ravel() - sections.keel[:, None]) / (sections.top - sections.keel)[:, None]
    return sections.half_breadths(np.clip(shares, 0, 1))
