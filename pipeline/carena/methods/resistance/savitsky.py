"""Trim and resistance of a prismatic planing hull. SI throughout, but for angles in degrees.

Sources: Savitsky (1964), Hydrodynamic design of planing hulls, Marine Technology 1(1); and for the
flap, Savitsky and Brown (1976), Marine Technology 13(4). Thrust is along the keel, through G.
"""

from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.constants import GRAVITY
from carena.methods.resistance import friction

SPEED_COEFFICIENTS = (0.6, 13.0)
TRIMS = (2.0, 15.0)
WETTED_RATIOS = (0.0, 4.0)
DEADRISES = (0.0, 30.0)
_SOUGHT_TRIMS, _LONGEST, _HALVINGS = (0.3, 30.0), 30.0, 40


class Boat(NamedTuple):
    mass: Floats
    beam: Floats  # over the chines
    deadrise: Floats
    lcg: Floats  # from the transom
    vcg: Floats  # above the keel
    flap_area: Floats
    flap_chord: Floats
    flap_angle: Floats
    roughness: Floats


class Planing(NamedTuple):
    """NaN where no trim balances her."""

    trim: Floats
    wetted_ratio: Floats
    """Mean wetted length over beam."""
    friction: Floats
    flap_drag: Floats
    total: Floats
    moment: Floats
    """About G, bow down; 0 once she is balanced."""


@np.errstate(all="ignore")
def planing(boat: Boat, *, speed: Floats, density: Floats, viscosity: Floats) -> Planing:
    """At the trim at which the moments about G balance."""
    low, high = (np.full(np.shape(speed), limit) for limit in _SOUGHT_TRIMS)
    for _ in range(_HALVINGS):
        found = _at_trim(boat, (low + high) / 2, speed, density, viscosity)
        low, high = np.where(found.moment > 0, (low, found.trim), (found.trim, high))
    balanced = np.abs(found.moment) < 1e-4 * boat.mass * GRAVITY * boat.beam
    return Planing._make(np.where(balanced, values, np.nan) for values in found)


def _at_trim(
    boat: Boat, trim: Floats, speed: Floats, density: Floats, viscosity: Floats
) -> Planing:
    pressure, beam, weight = density * speed**2 / 2, boat.beam, boat.mass * GRAVITY
    tilt, deadrise = np.radians(trim), np.radians(boat.deadrise)
    speed_coefficient = speed / np.sqrt(GRAVITY * beam)
    flap_lift = 0.046 * boat.flap_area * boat.flap_angle * pressure
    flap_drag = 0.0052 * flap_lift * (trim + boat.flap_angle)
    # The thrust bears a little of her weight.
    normal = (weight - flap_lift) * np.cos(tilt) - flap_drag * np.sin(tilt)
    ratio = _wetted_ratio(
        normal * np.cos(tilt) / (pressure * beam**2), trim, speed_coefficient, boat.deadrise
    )

    dynamic_lift = _with_deadrise(0.012 * np.sqrt(ratio) * trim**1.1, boat.deadrise)
    bottom_speed = speed * np.sqrt(1 - dynamic_lift / (ratio * np.cos(tilt)))
    reynolds = bottom_speed * ratio * beam / viscosity
    # Townsin's allowance, which is none for a bottom that is smooth to the flow.
    rough = 0.044 * (np.cbrt(boat.roughness / (ratio * beam)) - 10 / np.cbrt(reynolds)) + 0.000125
    coefficient = friction.ittc_1957(reynolds) + np.where(
        boat.roughness > 0, np.maximum(rough, 0), 0
    )
    drag = coefficient * pressure * ratio * beam**2 / np.cos(deadrise)

    centre = ratio * beam * (0.75 - 1 / (5.21 * (speed_coefficient / ratio) ** 2 + 2.39))
    flap_centre = 0.6 * beam + boat.flap_chord - boat.flap_area / beam
    moment = normal * (boat.lcg - centre) + flap_lift * (boat.lcg - flap_centre)
    moment += drag * (boat.vcg - beam / 4 * np.tan(deadrise)) + flap_drag * boat.vcg
    total = normal * np.sin(tilt) + drag * np.cos(tilt) + flap_drag
    return Planing(trim, ratio, drag * np.cos(tilt), flap_drag, total, moment)


def _with_deadrise(flat_lift: Floats, deadrise: Floats) -> Floats:
    return flat_lift - 0.0065 * deadrise * flat_lift**0.6


def _wetted_ratio(
    lift: Floats, trim: Floats, speed_coefficient: Floats, deadrise: Floats
) -> Floats:
    """The wetted length over beam that gives this coefficient of lift."""
    low, high = np.zeros_like(trim), np.full_like(trim, _LONGEST)
    for _ in range(_HALVINGS):
        ratio = (low + high) / 2
        flat = trim**1.1 * (0.012 * np.sqrt(ratio) + 0.0055 * ratio**2.5 / speed_coefficient**2)
        low, high = np.where(_with_deadrise(flat, deadrise) > lift, (low, ratio), (ratio, high))
    return ratio
