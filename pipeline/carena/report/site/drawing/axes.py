"""Scales with round ticks, the frame that two of them make, and the legend beneath it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from carena.methods.arrays import Floats, floats
from carena.notation.writing import unit_text
from carena.report.own_units import OwnUnits
from carena.report.site.drawing.svg import GREY, RULE, Pen, Sheet, shortened, text_width

_SAMPLE = 26
_LEGEND_LINE = 18
_TYPED = str.maketrans("²³·", "23*")


def round_step(span: float, most: float, steps: Sequence[float] = (1, 2, 5, 10)) -> float:
    """The least round step that divides a span into no more than `most` parts.

    >>> round_step(87, 5), round_step(0.3, 6), round_step(90, 7, (1, 1.5, 3, 10))
    (20.0, 0.05, 15.0)
    """
    least = span / max(most, 1)
    decade = 10.0 ** math.floor(math.log10(least))
    return next(step * decade for step in steps if step * decade >= least * (1 - 1e-9))


@dataclass(frozen=True)
class Scale:
    """Takes `low` to the pixel `start`, and `high` to `end`.

    Its labels, which are round, read `factor` times the values.
    """

    low: float
    high: float
    step: float
    start: float = 0
    end: float = 1
    factor: float = 1

    @classmethod
    def covering(
        cls, values: Floats, most: float, *, degrees: bool = False, factor: float = 1
    ) -> "Scale":
        """From one round number to another, with about `most` steps at the most."""
        known = values[np.isfinite(values)] * factor
        low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 1.0)
        size = max(abs(low), abs(high))
        # A constant, give or take rounding, must not be magnified into a curve.
        if high - low <= max(1e-4 * size, 1e-9):
            margin = 0.1 * size if size > 1e-9 else 1
            low, high = low - margin, high + margin
        in_fifteens = degrees and high - low > 60
        step = round_step(high - low, most, (1, 1.5, 3, 10) if in_fifteens else (1, 2, 5, 10))
        low, high = step * math.floor(low / step + 1e-6), step * math.ceil(high / step - 1e-6)
        return cls(low / factor, high / factor, step / factor, factor=factor)

    @classmethod
    def true(
        cls, low: float, high: float, pixels: float, start: float, factor: float = 1
    ) -> "Scale":
        """At so many pixels to the unit, for a drawing; negative to run up the sheet."""
        step = round_step((45 if pixels > 0 else 24) / abs(pixels) * factor, 1) / factor
        return cls(low, high, step, start, start + pixels * (high - low), factor)

    def between(self, start: float, end: float) -> "Scale":
        return replace(self, start=start, end=end)

    def __call__(self, values: ArrayLike) -> Floats:
        share = (floats(values) - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def at(self, value: float) -> float:
        return float(self(value))

    @property
    def ticks(self) -> Floats:
        first, last = math.ceil(self.low / self.step - 1e-6), self.high / self.step + 1e-6
        return self.step * np.arange(first, math.floor(last) + 1, dtype=float)

    @property
    def labels(self) -> list[str]:
        """
        >>> Scale(-0.5, 0.7, 0.5).labels
        ['−0.5', '0.0', '0.5']
        """
        decimals = max(-math.floor(math.log10(self.step * self.factor) + 1e-9), 0)
        return [f"{tick:z,.{decimals}f}".replace("-", "−") for tick in self.ticks * self.factor]


def titled(title: str, units: OwnUnits) -> tuple[str, float]:
    """An axis's title, which ends in our unit in brackets, in those units; and their factor."""
    name, _, ours = title.removesuffix("]").rpartition(" [")
    ours = ours.translate(_TYPED)
    if not name or units.unit(ours) == ours:
        return title, 1
    return f"{name} [{unit_text(units.unit(ours))}]", units.value(1, ours)


def draw_grid(sheet: Sheet, x: Scale, y: Scale) -> None:
    sheet.line(x(x.ticks)[:, None], [y.start, y.end], Pen(RULE, 0.7))
    sheet.line([x.start, x.end], y(y.ticks)[:, None], Pen(RULE, 0.7))
    if y.low < 0 < y.high:
        sheet.line([x.start, x.end], y(0), Pen(GREY, 0.8))


def draw_x_axis(sheet: Sheet, x: Scale, level: float, title: str, *, signed: bool = True) -> None:
    sheet.line([x.start, x.end], level, Pen(GREY, 0.8))
    sheet.line(x(x.ticks)[:, None], [level, level + 4], Pen(GREY, 0.8))
    for place, label in zip(x(x.ticks), x.labels, strict=True):
        sheet.text(place, level + 14, label if signed else label.lstrip("−"), colour=GREY)
    sheet.text((x.start + x.end) / 2, level + 33, title)


def draw_y_axis(sheet: Sheet, y: Scale, edge: float, title: str) -> None:
    sheet.line(edge, [y.start, y.end], Pen(GREY, 0.8))
    sheet.line([edge - 4, edge], y(y.ticks)[:, None], Pen(GREY, 0.8))
    for place, label in zip(y(y.ticks), y.labels, strict=True):
        sheet.text(edge - 7, place, label, "end", colour=GREY)
    across = edge - 20 - max(map(text_width, y.labels), default=0)
    sheet.text(max(across, 8), (y.start + y.end) / 2, title, upward=True)


@dataclass(frozen=True)
class Key:
    """One entry of a legend."""

    label: str
    line: Pen | None = None
    mark: Pen | None = None


def draw_legend(sheet: Sheet, keys: Sequence[Key], left: float) -> None:
    """Add a legend below all else, where it can hide nothing, and make the sheet taller by it."""
    x, room = math.inf, sheet.width - 4
    for key in keys:
        sample = _SAMPLE if key.line else 14
        label = shortened(key.label, room - left - sample - 6)
        width = sample + 6 + text_width(label)
        if x + width > room:
            x = left
            sheet.height += _LEGEND_LINE
        y = sheet.height - _LEGEND_LINE / 2
        if key.line:
            sheet.line([x, x + sample], y, key.line)
        if key.mark:
            sheet.marks(x + sample / 2, y, key.mark)
        sheet.text(x + sample + 6, y, label, "start")
        x += width + 14
