"""A shell that has lost the buoyancy of the space between two bulkheads."""

from dataclasses import dataclass, fields, replace

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.surface import Hull
from carena.methods.stability.buoyancy import Buoyancy, Shell

_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


@dataclass(frozen=True)
class Damaged(Shell):
    """The whole shell, less `space`, whose levers count only the part that water fills."""

    space: Shell

    @property
    def capacity(self) -> float:
        return super().capacity - self.space.capacity

    def buoyancy(
        self, heel: Floats, level: Floats, slope: Floats, heights: Floats | None = None
    ) -> Buoyancy:
        whole = super().buoyancy(heel, level, slope, heights)
        lost = self.space.buoyancy(heel, level, slope)
        names = (field.name for field in fields(Buoyancy) if field.name != "areas")
        return replace(
            whole, **{name: getattr(whole, name) - getattr(lost, name) for name in names}
        )


def damaged(
    shell: Shell, *, aft: float, forward: float, top: float, permeability: float
) -> Damaged:
    """`top` is the height of a watertight flat over the space, or NaN."""
    hull = shell.hull
    if not np.isnan(top):
        at_top = hull.waterlines(np.array([top]))
        hull = replace(hull, y=np.where(hull.z > top, at_top, hull.y), z=np.minimum(hull.z, top))
    levers = permeability * _levers_between(hull, aft, forward, shell.centre)
    return Damaged(**vars(shell), space=replace(Shell.of(hull), levers=levers))


def _levers_between(hull: Hull, aft: float, forward: float, centre: float) -> Floats:
    """As a shell's levers, but for the parabolas of Simpson's rule between two places alone."""
    levers = np.zeros((3, len(hull.x)))
    for first in range(0, len(hull.x) - 2, 2):
        start, middle, end = hull.x[first : first + 3]
        low, high = np.clip([aft, forward], start, end)
        if high > low:
            x = (low + high) / 2 + (high - low) / 2 * _PLACES
            t = (x - middle) / (end - middle)
            parabolas = np.array([t * (t - 1) / 2, 1 - t * t, t * (t + 1) / 2])
            powers = (x - centre) ** np.arange(3)[:, None] * _WEIGHTS * (high - low) / 2
            levers[:, first : first + 3] += powers @ parabolas.T
    return levers
