"""The rules that give a printed figure its verdict, and a discrepancy its certainty."""

from dataclasses import dataclass

# Keeps a figure that lies exactly half a step away from failing on a last binary digit.
_ROUNDING_SLACK = 1 + 1e-9
# A figure that its author calls approximate is allowed this share of its value.
APPROXIMATE = 0.05
# Up to so many times its allowance, a figure cut short or a longer chain of roundings could explain
# a difference.
MARGINAL = 2.5


@dataclass(frozen=True)
class Recomputed:
    """Our value, and the most that the rounding of its operands could move it by."""

    value: float
    rounding: float = 0.0


@dataclass(frozen=True)
class Printed:
    """A number as printed: its value, its last digit's worth, and its working's tolerance.

    `scale` is the size of the numbers that it is a small difference of.
    """

    value: float
    step: float
    tolerance: float = 0.0
    scale: float = 0.0

    def allowed(self, recomputed: Recomputed) -> float:
        """Its own rounding and that of its operands, or the tolerance if that is more.

        >>> Printed(2238, 1).allowed(Recomputed(1550 + 687, rounding=0.5 + 0.5))
        1.5
        """
        size = max(abs(recomputed.value), self.scale)
        return max(self.step / 2 + recomputed.rounding, self.tolerance * size)

    def agrees_with(self, recomputed: Recomputed, times: float = 1) -> bool:
        difference = abs(self.value - recomputed.value)
        return difference <= times * self.allowed(recomputed) * _ROUNDING_SLACK


def verdict(digitized: Printed | None, corrected: Printed, recomputed: Recomputed) -> str:
    """`digitized` is None if illegible; `corrected` is the same figure if it has no correction.

    >>> verdict(Printed(24, 1), Printed(34, 1), Recomputed(34.17))
    'garbled'
    """
    if not corrected.agrees_with(recomputed):
        return "inconsistent"
    return "agrees" if digitized and digitized.agrees_with(recomputed) else "garbled"


def certainty(printed: Printed, recomputed: Recomputed, *, assumed: bool) -> str:
    """How sure it is that an inconsistent figure is wrong.

    >>> [certainty(Printed(n, 1), Recomputed(34.9), assumed=False) for n in (34, 43)]
    ['marginal', 'clear']
    """
    if assumed:
        return "assumed"
    return "marginal" if printed.agrees_with(recomputed, MARGINAL) else "clear"
