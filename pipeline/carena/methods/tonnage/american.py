"""The tonnage of the United States, from 1789 until 1864. Give lengths in metres."""

from numpy.typing import ArrayLike

from carena.methods.arrays import Floats, floats
from carena.methods.constants import FOOT

CUBIC_FEET_A_TON = 95


def tons_burthen(*, keel: ArrayLike, breadth: ArrayLike, depth: ArrayLike) -> Floats:
    """Their product in English feet, over 95. A ship of two decks is half her breadth deep.

    The government's keel is the length less three fifths of the breadth; the carpenters' is the
    keel itself. The Ohio, whose plan has 351 86/95 tons:

    >>> keel, breadth = (105.5 - 3 / 5 * 27.4) * FOOT, 27.4 * FOOT
    >>> int(tons_burthen(keel=keel, breadth=breadth, depth=breadth / 2) % 1 * 95)
    86
    """
    return floats(keel) * floats(breadth) * floats(depth) / FOOT**3 / CUBIC_FEET_A_TON
