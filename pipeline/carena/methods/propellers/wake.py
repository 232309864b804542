"""How a hull slows the water that reaches its screws, and how they add to its resistance.

Source: Holtrop and Mennen (1982), An approximate power prediction method, International
Shipbuilding Progress 29(335); and for one screw Holtrop (1984), the same journal, 31(363). The
regression's own terms keep the papers' names.
"""

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.resistance.holtrop import Edition, Hull

# The limits are ours: a larger screw breaks the surface, and no ship is driven by a smaller.
DIAMETER_DRAFT_RATIOS = (0.3, 1.0)
# About the wake of the fullest tankers. On a full stern the regression runs on past it, up to 1.
_GREATEST_FRACTION = 0.6


@np.errstate(all="ignore")
def wake_fraction(
    hull: Hull,
    *,
    viscous_coefficient: Floats,
    diameter: Floats,
    shafts: Floats,
    edition: Edition = 1982,
) -> Floats:
    """1 less the speed of advance over the ship's, for one screw or two; NaN for more."""
    block, prismatic = hull.block_coefficient, hull.prismatic_coefficient
    breadth, depth = hull.beam / hull.aft_draft, hull.aft_draft / diameter
    surface = (hull.wetted_surface + hull.appendage_area) / (hull.length * diameter)
    c8 = surface * np.where(breadth < 5, breadth, (7 * breadth - 25) / (breadth - 3))
    c9 = np.where(c8 < 28, c8, 32 - 16 / (c8 - 24))
    c11 = np.where(depth < 2, depth, 0.0833333 * depth**3 + 1.33333)
    fineness = _fineness_aft(hull)
    layer = c9 * viscous_coefficient * hull.length / hull.aft_draft
    single = (
        layer * (0.0661875 + 1.21756 * c11 * viscous_coefficient / fineness)
        + 0.24558 * np.sqrt(hull.beam / (hull.length * fineness))
        - 0.09726 / (0.95 - prismatic)
        + 0.11434 / (0.95 - block)
        + (0.75 * viscous_coefficient + 0.002) * hull.stern_shape
    )
    if edition == 1984:
        c19 = np.where(
            prismatic <= 0.7,
            0.12997 / (0.95 - block) - 0.11056 / (0.95 - prismatic),
            0.18567 / (1.3571 - hull.midship_coefficient) - 0.71276 + 0.38648 * prismatic,
        )
        single = (1 + 0.015 * hull.stern_shape) * (
            layer * (0.050776 + 0.93405 * c11 * viscous_coefficient / fineness)
            + 0.27915 * np.sqrt(hull.beam / (hull.length * fineness))
            + c19
        )
    size = diameter / np.sqrt(hull.beam * hull.draft)
    twin = (0.3095 + 10 * viscous_coefficient) * block - 0.23 * size
    return _by_shafts(shafts, single, twin)


@np.errstate(all="ignore")
def thrust_deduction(
    hull: Hull, *, diameter: Floats, shafts: Floats, edition: Edition = 1982
) -> Floats:
    """1 less the resistance over the thrust, for one screw or two; NaN for more."""
    breadth = hull.beam / hull.length
    c10 = np.where(breadth < 1 / 5.2, breadth, 0.25 - 0.003328402 / (breadth - 0.134615385))
    size = diameter / np.sqrt(hull.beam * hull.draft)
    single = (
        0.001979 / (breadth * _fineness_aft(hull))
        + 1.0585 * c10
        - 0.00524
        - 0.1418 * size**2
        + 0.0015 * hull.stern_shape
    )
    if edition == 1984:
        run = 1 - hull.prismatic_coefficient + 0.0225 * hull.lcb
        single = (
            0.25014 * breadth**0.28956 * size**-0.2624 / run**0.01762 + 0.0015 * hull.stern_shape
        )
    return _by_shafts(shafts, single, 0.325 * hull.block_coefficient - 0.1885 * size)


def rotative_efficiency(
    hull: Hull, *, area_ratio: Floats, pitch_ratio: Floats, shafts: Floats
) -> Floats:
    """A screw's efficiency behind the hull over that in open water, for one screw or two."""
    fullness = hull.prismatic_coefficient - 0.0225 * hull.lcb
    single = 0.9922 - 0.05908 * area_ratio + 0.07424 * fullness
    twin = 0.9737 + 0.111 * fullness - 0.06325 * pitch_ratio
    return np.select([shafts == 1, shafts == 2], [single, twin], np.nan)


def _fineness_aft(hull: Hull) -> Floats:
    """1 - CP1; NaN for a stern so full that nothing is left."""
    fineness = 1.315 - 1.45 * hull.prismatic_coefficient + 0.0225 * hull.lcb
    return np.where(fineness > 0, fineness, np.nan)


def _by_shafts(shafts: Floats, single: Floats, twin: Floats) -> Floats:
    """A regression carried far from its hulls can give a fraction that no ship has."""
    fraction = np.select([shafts == 1, shafts == 2], [single, twin], np.nan)
    return np.where((fraction > -0.5) & (fraction <= _GREATEST_FRACTION), fraction, np.nan)
