"""The heel at which water reaches a ship's ports, her hatches or her gunwale."""

from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Afloat, Load, settle

_PROBES = 11


class Openings(NamedTuple):
    """Each has a name and a point, on both sides; a gunwale's point is NaN.

    `stated_angle` is a flooding angle that the record gives outright, in radians, or NaN.
    """

    names: tuple[str, ...] = ()
    x: Floats = np.zeros(0)
    y: Floats = np.zeros(0)
    z: Floats = np.zeros(0)
    stated_angle: float = np.nan

    def heights(self, shell: Shell, afloat: Afloat) -> Floats:
        """Above the water on the low side, as (heels, openings)."""
        up = np.outer(np.cos(afloat.heel), self.z) - np.outer(np.sin(afloat.heel), np.abs(self.y))
        heights = up - afloat.level[:, None] - np.outer(afloat.slope, self.x - shell.centre)
        sheer = shell.freeboard(afloat.heel, afloat.level, afloat.slope)
        return np.where(np.isnan(self.z), sheer[:, None], heights)


class Flooding(NamedTuple):
    angle: float
    opening: str | None


def flooding(shell: Shell, load: Load, survey: Afloat, openings: Openings) -> Flooding:
    """The least heel at which any opening is under water; NaN if none ever is."""
    stated = Flooding(openings.stated_angle, None)
    if not openings.names:
        return stated
    heights = openings.heights(shell, survey)
    under = (heights <= 0).any(axis=1)
    if not under.any():
        return stated
    angle, first = 0.0, int(under.argmax())
    if first:
        near = settle(shell, load, np.linspace(survey.heel[first - 1], survey.heel[first], _PROBES))
        heights = openings.heights(shell, near)
        lowest = heights.min(axis=1)
        first = max(int((lowest <= 0).argmax()), 1)
        angle = float(np.interp(0, lowest[[first, first - 1]], near.heel[[first, first - 1]]))
    found = Flooding(angle, openings.names[int(heights[first].argmin())])
    return stated if stated.angle < angle else found
