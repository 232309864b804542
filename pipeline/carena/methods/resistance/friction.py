"""Skin friction of a flat plate, by the lines that towing tanks have used. SI throughout."""

import numpy as np
from numpy.typing import ArrayLike

from carena.methods.arrays import Floats, floats
from carena.methods.constants import (
    ADMIRALTY_KNOT,
    FOOT,
    GRAVITY,
    POUND_FORCE,
    SEA_WATER_DENSITY,
)

# Below this the flow is laminar, and every line here is for turbulent flow.
LOWEST_REYNOLDS_NUMBER = 1e5

# R. E. Froude's f in R = f S V^1.825 (lbf, ft2, knots) by length in feet, for salt water at 15 C.
# Source: Introduction to Naval Architecture, Table 8.4.
_FROUDE_COEFFICIENTS = {
    5: 0.012585, 10: 0.011579, 15: 0.010925, 20: 0.010524, 25: 0.010269, 30: 0.010068,
    35: 0.009908, 40: 0.009791, 45: 0.009691, 50: 0.009607, 60: 0.009475, 70: 0.009382,
    80: 0.009309, 90: 0.009252, 100: 0.009207, 200: 0.008992, 300: 0.008902, 400: 0.008832,
    500: 0.008776, 600: 0.008726, 700: 0.008680, 800: 0.008639, 1000: 0.008574, 1200: 0.008524,
}  # fmt: skip
FROUDE_LENGTHS = (min(_FROUDE_COEFFICIENTS) * FOOT, max(_FROUDE_COEFFICIENTS) * FOOT)

# The usual allowance for the roughness of a new ship.
ALLOWANCE = 0.0004


def froude_number(*, speed: ArrayLike, length: ArrayLike) -> Floats:
    """Speed over the root of gravity times length."""
    return floats(speed) / np.sqrt(GRAVITY * floats(length))


def force_scale(*, density: ArrayLike, speed: ArrayLike, surface: ArrayLike) -> Floats:
    """Dynamic pressure times wetted surface: the force of a resistance coefficient of 1."""
    return floats(density) * floats(speed) ** 2 * floats(surface) / 2


def ittc_1957(reynolds_number: ArrayLike) -> Floats:
    """Friction coefficient by the ITTC's correlation line of 1957; NaN in laminar flow.

    >>> print(f"{ittc_1957(1e7):.4f}")
    0.0030
    """
    return 0.075 / (_turbulent_logarithm(reynolds_number) - 2) ** 2


def schoenherr(reynolds_number: ArrayLike) -> Floats:
    """Friction coefficient from 0.242 / sqrt(C) = log10(Rn C); NaN in laminar flow.

    Schoenherr's line of 1932, which American tanks adopted in 1947.
    """
    logarithm = _turbulent_logarithm(reynolds_number)
    coefficient = ittc_1957(reynolds_number)
    # Each pass leaves under a third of the error.
    for _ in range(30):
        coefficient = (0.242 / (logarithm + np.log10(coefficient))) ** 2
    return coefficient


def froude_friction(
    *,
    speed: ArrayLike,
    length: ArrayLike,
    surface: ArrayLike,
    density: ArrayLike,
    temperature: ArrayLike,
) -> Floats:
    """Friction in newtons by R. E. Froude's coefficients; NaN for a length beyond his table.

    It goes as the density, and falls by 0.43% for each degree above 15 C.
    """
    lengths, coefficients = zip(*_FROUDE_COEFFICIENTS.items(), strict=True)
    coefficient = np.interp(floats(length) / FOOT, lengths, coefficients, np.nan, np.nan)
    pounds = coefficient * floats(surface) / FOOT**2 * (floats(speed) / ADMIRALTY_KNOT) ** 1.825
    water = floats(density) / SEA_WATER_DENSITY * (1 - 0.0043 * (floats(temperature) - 15))
    return pounds * water * POUND_FORCE


def gebers_friction(*, speed: ArrayLike, length: ArrayLike, surface: ArrayLike) -> Floats:
    """Friction in newtons of a smooth plate in fresh water at 50 F, by Gebers.

    Source: Saunders (1941), equation 3.
    """
    feet, knots = floats(length) / FOOT, floats(speed) / ADMIRALTY_KNOT
    return 0.01321 * floats(surface) / FOOT**2 / feet**0.125 * knots**1.875 * POUND_FORCE


def _turbulent_logarithm(reynolds_number: ArrayLike) -> Floats:
    number = floats(reynolds_number)
    return np.log10(np.where(number >= LOWEST_REYNOLDS_NUMBER, number, np.nan))
