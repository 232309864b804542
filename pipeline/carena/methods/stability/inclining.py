"""The inclining experiment."""

import numpy as np

from carena.methods.arrays import Flags, Floats

# A reading may be this share off the others. A small heel is judged as a middling one.
AGREES = 0.15


def metacentric_height(moments: Floats, tangents: Floats, displacement: float) -> float:
    """GM from heeling moments (mass times shift) and the tangents of the heels that they gave.

    The tangents are fitted by least squares to a line through the upright reading.

    >>> metacentric_height(np.array([100.0, -200]), np.array([0.01, -0.02]), 20_000)
    0.5
    """
    response = moments @ tangents
    return float(moments @ moments / (displacement * response)) if response > 0 else np.nan


def agreeing(moments: Floats, tangents: Floats) -> Flags:
    """The readings that heel with their weight, and by about as much as the median one says.

    >>> agreeing(np.array([1.5, -1.5, 1.5]), np.array([0.073, -0.073, 0.373])).tolist()
    [True, True, False]
    """
    with_weight = moments * tangents > 0
    if not with_weight.any():
        return with_weight
    expected = moments * np.median(tangents[with_weight] / moments[with_weight])
    return np.abs(tangents - expected) <= AGREES * np.maximum(
        np.abs(expected), np.abs(expected).mean() / 2
    )
