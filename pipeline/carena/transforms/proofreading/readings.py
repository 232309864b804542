"""The likely true reading of one printed number."""

from collections.abc import Iterator
from dataclasses import dataclass

from carena.errors import BadInput
from carena.methods.fairness.slips import Slip, slips
from carena.notation.numbers import Notation, Style, decimal_mark_shown, read_number

# A reading must take away at least this much of the misfit to be offered.
_MENDED_SHARE = 0.6
_IN_FEET: tuple[Notation, ...] = ("feet-inches-eighths", "feet-inches-lines", "feet-inches")


@dataclass(frozen=True)
class PrintedNumber:
    """A cell's text, in the notation that its look and its neighbours' show."""

    text: str
    style: Style
    value: float

    @classmethod
    def of(cls, text: str, *neighbours: str) -> "PrintedNumber | None":
        texts = (text, *neighbours)
        mark = next(filter(None, map(decimal_mark_shown, texts)), "," if "," in text else ".")
        styles = (Style(decimal_mark=mark), *map(Style, _IN_FEET))
        for style in styles:
            values = [value_of(each, style) for each in texts]
            if values[0] is not None and None not in values:
                return cls(text, style, values[0])
        return cls.of(text) if neighbours else None

    def readings(self) -> Iterator[tuple[float, Slip]]:
        for slip in slips(self.text, self.style.decimal_mark):
            value = value_of(slip.reading, self.style)
            if value is not None and value != self.value and value * self.value >= 0:
                yield value, slip

    def likeliest(self, expected: float, spread: float) -> Slip | None:
        """The reading nearest to what is expected; of several about as near, the commonest slip."""
        reach = (1 - _MENDED_SHARE) * abs(expected - self.value)
        near = (
            (abs(value - expected) / spread + slip.rarity, slip)
            for value, slip in self.readings()
            if abs(value - expected) <= reach
        )
        return min(near, default=(0, None))[1]


def value_of(text: str, style: Style) -> float | None:
    try:
        return read_number(text, style).value
    except BadInput:
        return None
