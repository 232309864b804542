"""The maxims of Book V: scantlings, timber, the beam for her guns, and the lead of her sails."""

from typing import NamedTuple

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.constants import FOOT, INCH

# The ship that he supposes to be just strong enough (§§ 495, 497, 504).
PROVEN_BEAM = 40 * FOOT
_LENGTH, _FLOOR_HEAD, _WALE, _BOTTOM_PLANK = (
    np.array([144 * FOOT, FOOT, 7 * INCH, 4 * INCH]) / PROVEN_BEAM
)
# The powers of the beam that planks and length go by, under each of his rules (§§ 504-505).
RULES = {"planks": (2, 1), "length": (1, 1 / 2), "mean": (3 / 2, 3 / 4)}

# Room to load, and the side's thickness, less what the rail falls in above the gun (§ 523).
_BESIDE_A_GUN = (12 + 9 - 6) * INCH
_TUMBLEHOME = 1 / 5
GANGWAYS = 4 * FOOT


class Scantlings(NamedTuple):
    length: Floats
    wale: Floats
    bottom_plank: Floats
    floor_thickness: Floats
    floor_width: Floats
    square_floor: Floats


def scantlings(*, beam: Floats, proven_beam: Floats, rule: str) -> Scantlings:
    """The proven ship has the customary proportions, and the other is made as strong (§§ 495-505).

    His ship of 48 ft, for which § 505 has a length of 165 ft:

    >>> round(float(scantlings(beam=48, proven_beam=40, rule="mean").length))
    165
    """
    scale, (plank_power, length_power) = beam / proven_beam, RULES[rule]
    planks = proven_beam * scale**plank_power
    thickness, width = _FLOOR_HEAD * beam * scale, _FLOOR_HEAD * beam
    length = _LENGTH * proven_beam * scale**length_power
    return Scantlings(
        length, _WALE * planks, _BOTTOM_PLANK * planks, thickness, width, np.sqrt(thickness * width)
    )


class Timber(NamedTuple):
    """Each is over that of her own timber."""

    plank_thickness: Floats
    frame_side: Floats
    plank_weight: Floats
    frame_weight: Floats


def other_timber(*, strength: Floats, density: Floats) -> Timber:
    """Planks and frames that are as strong as her own (§§ 513-514). His pine:

    >>> pine = other_timber(strength=4 / 5, density=3 / 5)
    >>> round(pine.plank_weight, 3), round(12 * pine.frame_side)
    (0.75, 13)
    """
    side = strength ** (-1 / 3)
    return Timber(1 / strength, side, density / strength, density * side**2)


def ballast_for_lost_weight(
    *, lost: Floats, height: Floats, ballast_height: Floats, draft: Floats
) -> Floats:
    """The ballast that has the same moment about the waterline as the weight that went (§ 549).

    >>> round(ballast_for_lost_weight(lost=7000, height=35 / 3, ballast_height=3, draft=18))
    2956
    """
    return lost * (draft - height) / (draft - ballast_height)


def least_beam(*, gun_length: Floats, boat_beam: Floats) -> Floats:
    """With the upper guns run in until they touch the launch, in metres (§ 523).

    >>> round(least_beam(gun_length=9.5 * FOOT, boat_beam=9.5 * FOOT) / FOOT, 2)
    38.75
    """
    return 2 * (gun_length + boat_beam / 2 + _BESIDE_A_GUN) / (1 - _TUMBLEHOME)


def upper_gun_ratio(*, lower_height: Floats, upper_height: Floats, knee_ratio: Floats) -> Floats:
    """A gun strains its deck by its inertia about G, and a knee holds by its cube (§ 255)."""
    return (lower_height / upper_height) ** 2 * knee_ratio**3


def lead(*, height: Floats, heel: Floats, width: Floats, rounded: bool = False) -> Floats:
    """How far the sails' centre should stand before that of lateral resistance (§ 607).

    Heel carries their force to leeward and their belly carries it aft, and both make her luff.
    The factors are those of square sails close-hauled in a light wind (§ 276).

    >>> round(float(lead(height=70.5, heel=np.arcsin(15.5 / 70.5), width=80)), 2)  # 23 1/2
    23.45
    """
    tangent, shift = (2 / 3, 1 / 6) if rounded else (0.62, 0.173)
    return tangent * height * np.sin(heel) + shift * width
