"""Hogging (quebranto) of an idealized hull (Book II, chapter 9)."""

from typing import NamedTuple

from carena.methods.arrays import Floats

# The arm of a half body's weight, net of its buoyancy, over its length (§§ 244-245).
PARABOLOID_ARM = 3 / 16
ELLIPSOID_ARM = 1 / 8


class Hogging(NamedTuple):
    after_arm: Floats
    fore_arm: Floats
    after_moment: Floats
    fore_moment: Floats


def hogging(*, length: Floats, weight: Floats, after_share: Floats) -> Hogging:
    """Arms and moments about the greatest section, with the weight spread evenly along each half.

    The after body is half a solid of revolution of a parabola, the fore body of an ellipse.
    `after_share` is its share of the length, and the weight is divided inversely (§ 246).

    >>> print(f"{hogging(length=152, weight=43_750, after_share=13 / 25).after_arm:.2f}")
    14.82
    """
    after_arm = PARABOLOID_ARM * after_share * length
    fore_arm = ELLIPSOID_ARM * (1 - after_share) * length
    return Hogging(
        after_arm,
        fore_arm,
        after_moment=(1 - after_share) * weight * after_arm,
        fore_moment=after_share * weight * fore_arm,
    )
