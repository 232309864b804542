"""Writing a number for a reader: in decimals, or in feet and inches."""

import math
from collections.abc import Callable

_POWERS = str.maketrans("234*_", "²³⁴· ")


def shown(value: object, digits: int = 4) -> str:
    """A value for a table: a measure to so many significant digits, or to the unit if it has more.

    >>> [shown(value) for value in (62571.3, -0.25, 1.188e-6, 3e-17, 1771, True, None)]
    ['62,571', '−0.2500', '1.188e−06', '0', '1771', 'yes', '']
    """
    if isinstance(value, float):
        size = abs(value)
        if size < 1e-12:
            return "0"
        if not 1e-4 <= size < 1e12:
            return f"{value:.{digits}g}".replace("-", "−")
        decimals = max(digits - 1 - math.floor(math.log10(size) + 1e-9), 0)
        return f"{value:,.{decimals}f}".replace("-", "−")
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value)


def brief(value: object, digits: int = 4) -> str:
    """The same for a sentence, with no zeros at its end.

    >>> brief(2.5), brief(1200.0)
    ('2.5', '1,200')
    """
    text = shown(value, digits)
    return text.rstrip("0").rstrip(".") if "." in text and "e" not in text else text


def unit_text(unit: str | None) -> str:
    """
    >>> unit_text("kg/m3"), unit_text("long_ton*ft")
    ('kg/m³', 'long ton·ft')
    """
    return (unit or "").translate(_POWERS)


def in_eighths(feet: float, parts: int = 12) -> str:
    """As a boatbuilder's table has it. `parts` is the number of inches in the foot.

    >>> in_eighths(4.98), in_eighths(-0.9999)
    ('4-11-6', '-1-0-0')
    """
    return _in_three_parts(feet, parts, 8)


def in_lines(feet: float, parts: int = 12) -> str:
    """
    >>> in_lines(4.32)
    '4-3-10'
    """
    return _in_three_parts(feet, parts, 12)


def _in_three_parts(feet: float, parts: int, to_an_inch: int) -> str:
    inches, rest = divmod(count := round(abs(feet) * parts * to_an_inch), to_an_inch)
    return f"{'-' * (feet < 0 < count)}{inches // parts}-{inches % parts}-{rest}"


def in_inches(feet: float, parts: int = 12, decimals: int = 1) -> str:
    """
    >>> in_inches(20.925), in_inches(4.999), in_inches(-0.5)
    ('20′ 11.1″', '5′ 0″', '-0′ 6″')
    """
    whole, steps = divmod(count := round(abs(feet) * parts * 10**decimals), parts * 10**decimals)
    return f"{'-' * (feet < 0 < count)}{whole}′ {steps / 10**decimals:g}″"


# By notation. Each takes feet and, if that is not 12, the inches in a foot.
IN_PARTS: dict[str, Callable[..., str]] = {
    "feet-inches": in_inches,
    "feet-inches-eighths": in_eighths,
    "feet-inches-lines": in_lines,
}
