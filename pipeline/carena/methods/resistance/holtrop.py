"""Holtrop and Mennen's regression of resistance on a hull's main figures. SI throughout.

Sources: Holtrop and Mennen (1982), An approximate power prediction method, and Holtrop (1984),
A statistical re-analysis of resistance and propulsion data; International Shipbuilding Progress
29(335) and 31(363). The regression's own terms keep the papers' names: c1, m1 and so on.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.constants import GRAVITY
from carena.methods.resistance import friction

Edition = Literal[1982, 1984]

# The span of the ship types for which the method is commonly recommended.
PRISMATIC_COEFFICIENTS = (0.55, 0.85)
LENGTH_BEAM_RATIOS = (3.9, 9.5)
BEAM_DRAFT_RATIOS = (2.1, 4.0)
# These limits are ours. His allowance is that of ships, and grows without end as they get smaller;
# and the flow leaves a hull that is fuller or stubbier than this.
LEAST_LENGTH = 20.0
_BLUFF_PRISMATIC, _BLUFF_LENGTH_BEAM = 0.9, 2.0


@dataclass(frozen=True)
class Hull:
    """The figures that the method needs, as arrays that broadcast against the speeds."""

    length: Floats  # on the waterline
    beam: Floats
    draft: Floats  # mean
    forward_draft: Floats
    volume: Floats
    lcb: Floats  # per cent of the length, forward of its middle
    midship_coefficient: Floats
    waterplane_coefficient: Floats
    wetted_surface: Floats
    entrance_angle: Floats  # half angle, in degrees
    transom_area: Floats
    bulb_area: Floats
    bulb_height: Floats  # of the area's centre above the keel
    stern_shape: Floats  # -10 for V sections, 0 for normal, 10 for U
    appendage_area: Floats
    appendage_factor: Floats  # 1 + k2
    correlation_allowance: Floats | float = np.nan  # in place of the regression's

    @property
    def aft_draft(self) -> Floats:
        return 2 * self.draft - self.forward_draft

    @property
    def block_coefficient(self) -> Floats:
        return self.volume / (self.length * self.beam * self.draft)

    @property
    def prismatic_coefficient(self) -> Floats:
        return self.block_coefficient / self.midship_coefficient

    @property
    def run_length(self) -> Floats:
        prismatic = self.prismatic_coefficient
        shift = 0.06 * prismatic * self.lcb / (4 * prismatic - 1)
        return self.length * (1 - prismatic + shift)


@dataclass(frozen=True)
class Components:
    """The parts of the resistance, in newtons. NaN where a formula has no value for the hull."""

    form_factor: Floats  # 1 + k1, which multiplies the friction
    correlation_allowance: Floats
    friction: Floats
    appendage: Floats
    wave: Floats
    bulb: Floats
    transom: Floats
    correlation: Floats

    @property
    def total(self) -> Floats:
        pressure = self.wave + self.bulb + self.transom
        return self.friction * self.form_factor + self.appendage + pressure + self.correlation


# Fractional powers of negative numbers are how the regression refuses a hull; so is 0 / 0.
@np.errstate(all="ignore")
def resistance(
    hull: Hull, *, speed: Floats, density: Floats, viscosity: Floats, edition: Edition
) -> Components:
    """Resistance in calm, deep water, part by part."""
    pressure = density * speed**2 / 2
    coefficient = friction.ittc_1957(speed * hull.length / viscosity)
    froude = friction.froude_number(speed=speed, length=hull.length)
    bulb_height = hull.bulb_height
    if edition == 1984:
        bulb_height = np.minimum(bulb_height, 0.6 * hull.forward_draft)

    c2 = _bulb_relief(hull, bulb_height)
    c5 = 1 - 0.8 * hull.transom_area / (hull.beam * hull.draft * hull.midship_coefficient)
    wave = _wave_1982(hull, froude) if edition == 1982 else _wave_1984(hull, froude)
    allowance = _correlation_allowance(hull, c2)
    return Components(
        form_factor=_positive(_form_1982(hull) if edition == 1982 else _form_1984(hull)),
        correlation_allowance=allowance,
        friction=pressure * hull.wetted_surface * coefficient,
        appendage=pressure * hull.appendage_area * hull.appendage_factor * coefficient,
        wave=_positive(c2 * c5 * hull.volume * density * GRAVITY * wave),
        bulb=_positive(density * GRAVITY * _bulb_volume(hull, bulb_height, speed)),
        transom=pressure * _transom_drag_area(hull, speed),
        correlation=pressure * (hull.wetted_surface + hull.appendage_area) * allowance,
    )


@np.errstate(all="ignore")
def viscous_coefficient(
    hull: Hull, *, speed: Floats, viscosity: Floats, edition: Edition = 1982
) -> Floats:
    """CV: friction with its form factors and allowance, over hull and appendages."""
    bare = _form_1982(hull) if edition == 1982 else _form_1984(hull)
    weighted = bare * hull.wetted_surface + hull.appendage_factor * hull.appendage_area
    form = weighted / (hull.wetted_surface + hull.appendage_area)
    allowance = _correlation_allowance(hull, _bulb_relief(hull, hull.bulb_height))
    return form * friction.ittc_1957(speed * hull.length / viscosity) + allowance


@np.errstate(all="ignore")
def estimated_wetted_surface(hull: Hull) -> Floats:
    """The regression's wetted surface, for a hull whose own is unknown."""
    block, midship = hull.block_coefficient, hull.midship_coefficient
    fullness = (
        0.453
        + 0.4425 * block
        - 0.2862 * midship
        - 0.003467 * hull.beam / hull.draft
        + 0.3696 * hull.waterplane_coefficient
    )
    girth = (2 * hull.draft + hull.beam) * np.sqrt(midship)
    return _positive(hull.length * girth * fullness + 2.38 * hull.bulb_area / block)


@np.errstate(all="ignore")
def estimated_entrance_angle(hull: Hull) -> Floats:
    """The regression's half angle of entrance in degrees, for a hull whose own is unknown."""
    fineness = (
        (hull.length / hull.beam) ** 0.80856
        * (1 - hull.waterplane_coefficient) ** 0.30484
        * (1 - hull.prismatic_coefficient - 0.0225 * hull.lcb) ** 0.6367
        * (hull.run_length / hull.beam) ** 0.34574
        * (100 * hull.volume / hull.length**3) ** 0.16302
    )
    return 1 + 89 * np.exp(-fineness)


@np.errstate(all="ignore")
def form_factor(hull: Hull) -> Floats:
    """1 + k1 of 1984, which multiplies a plate's friction."""
    return _positive(_form_1984(hull))


def is_bluff(hull: Hull) -> Flags:
    stubby = hull.length < _BLUFF_LENGTH_BEAM * hull.beam
    return stubby | (hull.prismatic_coefficient > _BLUFF_PRISMATIC)


def highest_froude_number(prismatic_coefficient: Floats, edition: Edition) -> Floats:
    """The fastest for which the method is recommended on any type of ship as full as this.

    The edition of 1984 takes fine hulls further, as far as its own worked example.
    """
    fine = 0.45 if edition == 1982 else 0.82
    limits = [prismatic_coefficient <= 0.67, prismatic_coefficient <= 0.75]
    return np.select(limits, [fine, 0.30], 0.24)


def _positive(values: Floats) -> Floats:
    return np.where(np.isfinite(values) & (values >= 0), values, np.nan)


def _form_1982(hull: Hull) -> Floats:
    prismatic, depth = hull.prismatic_coefficient, hull.draft / hull.length
    c12 = np.where(
        depth > 0.05, depth**0.2228446, 48.20 * np.maximum(depth - 0.02, 0) ** 2.078 + 0.479948
    )
    afterbody = (
        (hull.beam / hull.run_length) ** 0.92497
        * (0.95 - prismatic) ** -0.521448
        * (1 - prismatic + 0.0225 * hull.lcb) ** 0.6906
    )
    return (1 + 0.003 * hull.stern_shape) * (0.93 + c12 * afterbody)


def _form_1984(hull: Hull) -> Floats:
    return 0.93 + 0.487118 * (
        (1 + 0.011 * hull.stern_shape)
        * (hull.beam / hull.length) ** 1.06806
        * (hull.draft / hull.length) ** 0.46106
        * (hull.length / hull.run_length) ** 0.121563
        * (hull.length**3 / hull.volume) ** 0.36486
        * (1 - hull.prismatic_coefficient) ** -0.604247
    )


def _wave_1982(hull: Hull, froude: Floats) -> Floats:
    """Wave resistance over weight, before the bulb and the transom reduce it."""
    m2 = _c15(hull) * hull.prismatic_coefficient**2 * np.exp(-0.1 / froude**2)
    return _c1(hull) * np.exp(_m1(hull) * froude**-0.9 + m2 * _interference(hull, froude))


def _wave_1984(hull: Hull, froude: Floats) -> Floats:
    """As for 1982: one law up to Froude number 0.40, another from 0.55, and a line between."""

    def law(scale: Floats, decay: Floats, at: Floats) -> Floats:
        m4 = 0.4 * _c15(hull) * np.exp(-0.034 * at**-3.29)
        return scale * np.exp(decay * at**-0.9 + m4 * _interference(hull, at))

    c17 = (
        6919.3
        * hull.midship_coefficient**-1.3346
        * (hull.volume / hull.length**3) ** 2.00977
        * (hull.length / hull.beam - 2) ** 1.40692
    )
    m3 = -7.2035 * (hull.beam / hull.length) ** 0.326869 * (hull.draft / hull.beam) ** 0.605375
    slow = law(_c1(hull), _m1(hull), np.minimum(froude, 0.40))
    fast = law(c17, m3, np.maximum(froude, 0.55))
    between = slow + (fast - slow) * (froude - 0.40) / 0.15
    return np.select([froude <= 0.40, froude >= 0.55], [slow, fast], between)


def _c1(hull: Hull) -> Floats:
    breadth = hull.beam / hull.length
    c7 = np.select(
        [breadth < 0.11, breadth > 0.25],
        [0.229577 * breadth**0.33333, 0.5 - 0.0625 / breadth],
        breadth,
    )
    bluntness = (90 - hull.entrance_angle) ** -1.37565
    return 2223105 * c7**3.78613 * (hull.draft / hull.beam) ** 1.07961 * bluntness


def _m1(hull: Hull) -> Floats:
    prismatic = hull.prismatic_coefficient
    c16 = np.where(
        prismatic < 0.8,
        8.07981 * prismatic - 13.8673 * prismatic**2 + 6.984388 * prismatic**3,
        1.73014 - 0.7067 * prismatic,
    )
    m1 = (
        0.0140407 * hull.length / hull.draft
        - 1.75254 * np.cbrt(hull.volume) / hull.length
        - 4.79323 * hull.beam / hull.length
        - c16
    )
    # On a very shallow hull it turns positive, and the waves would grow as the ship stopped.
    return np.where(m1 < 0, m1, np.nan)


def _c15(hull: Hull) -> Floats:
    slenderness = hull.length / np.cbrt(hull.volume)
    return np.clip(-1.69385 + (slenderness - 8) / 2.36, -1.69385, 0)


def _interference(hull: Hull, froude: Floats) -> Floats:
    spacing = 1.446 * hull.prismatic_coefficient - 0.03 * np.minimum(hull.length / hull.beam, 12)
    return np.cos(spacing / froude**2)


def _bulb_relief(hull: Hull, height: Floats) -> Floats:
    """c2, the share of the wave resistance that a bulb leaves."""
    depth = 0.31 * np.sqrt(hull.bulb_area) + hull.forward_draft - height
    c3 = 0.56 * hull.bulb_area**1.5 / (hull.beam * hull.draft * depth)
    return np.where(hull.bulb_area > 0, np.exp(-1.89 * np.sqrt(c3)), 1)


def _bulb_volume(hull: Hull, height: Floats, speed: Floats) -> Floats:
    """The volume of water that weighs as much as the drag of a bulb near the surface."""
    size = np.sqrt(hull.bulb_area)
    emergence = 0.56 * size / (hull.forward_draft - 1.5 * height)
    immersion = hull.forward_draft - height - 0.25 * size
    froude = speed / np.sqrt(GRAVITY * immersion + 0.15 * speed**2)
    volume = 0.11 * np.exp(-3 / emergence**2) * froude**3 * size**3 / (1 + froude**2)
    return np.where(hull.bulb_area > 0, volume, 0)


def _transom_drag_area(hull: Hull, speed: Floats) -> Floats:
    depth = 2 * hull.transom_area / (hull.beam * (1 + hull.waterplane_coefficient))
    froude = speed / np.sqrt(GRAVITY * depth)
    return hull.transom_area * 0.2 * np.maximum(1 - 0.2 * froude, 0)


def _correlation_allowance(hull: Hull, c2: Floats) -> Floats:
    c4 = np.minimum(hull.forward_draft / hull.length, 0.04)
    shallow_bow = 0.003 * np.sqrt(hull.length / 7.5) * hull.block_coefficient**4 * c2 * (0.04 - c4)
    own = 0.006 * (hull.length + 100) ** -0.16 - 0.00205 + shallow_bow
    return np.where(np.isnan(hull.correlation_allowance), own, hull.correlation_allowance)
