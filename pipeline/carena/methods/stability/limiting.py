"""The highest centre of gravity at which a ship meets the general criteria."""

import numpy as np

from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.curve import general_criteria
from carena.methods.stability.equilibrium import Load
from carena.methods.stability.fine_curve import FineCurve

_HALVINGS = 24


def limiting_kg(shell: Shell, load: Load, *, km: float, flooding_angle: float) -> tuple[float, str]:
    """It and the criterion that sets it. NaN if she fails even with G at her keel.

    She is floated once, with G as in `load`. Raising G then takes its sine from every arm.
    """
    curve = FineCurve.of(shell, load)

    def unmet(kg: float) -> list[str]:
        criteria = general_criteria(curve.raised(kg - load.kg).intact(flooding_angle), km - kg)
        return [criterion.criterion for criterion in criteria if not criterion.met]

    low, high = float(shell.hull.keel.min()), km
    if failed := unmet(low):
        return np.nan, failed[0]
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        low, high = (low, middle) if unmet(middle) else (middle, high)
    return low, unmet(high)[0]
