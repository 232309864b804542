"""How far a righting arm can be trusted, given the other hulls that its table allows."""

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.hull.surface import Hull
from carena.methods.hull.uncertainty import FIGURES, Margins, Variant, spread
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Load, settle
from carena.methods.stability.level import level_outline

METACENTRE = FIGURES.index("km")
# The share of the metacentre's margin that an arm has besides its own, for each unit of sine.
OF_METACENTRE = 0.5


def arm_margin(
    hull: Hull, others: list[Variant], upright: Margins, *, draft: float, kg: float, heel: float
) -> tuple[float, float]:
    """The parts of the margin of GZ at one heel that are due to coarseness and to rounding."""

    def arm(hull: Hull) -> Floats:
        shell = Shell.of(hull)
        load = Load(*level_outline(shell, np.array([draft])), kg)
        return settle(shell, load, np.array([heel])).gz

    value, sine = arm(hull), np.sin(heel)
    moved = spread(others, arm, value, np.abs(value)).item()
    coarseness = moved + OF_METACENTRE * sine * upright.coarseness[METACENTRE]
    return coarseness, sine * upright.rounding[METACENTRE]
