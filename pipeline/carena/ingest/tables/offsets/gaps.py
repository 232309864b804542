"""Offsets that are missing from the middle of a line."""

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.hull.curves import fair_curves


def gaps_in(values: Floats) -> Flags:
    """The missing values that have others before and after them, along the first axis."""
    filled = np.isfinite(values)
    return ~filled & np.logical_or.accumulate(filled) & np.logical_or.accumulate(filled[::-1])[::-1]


def bridged(x: Floats, values: Floats) -> Floats:
    """A line along the hull with its gaps filled from a fair curve. `x` must rise."""
    filled, gaps = np.isfinite(values), gaps_in(values)
    whole = values.copy()
    if gaps.any():
        whole[gaps] = fair_curves(x[filled], values[filled, None]).at(x[gaps])[:, 0]
    return whole
