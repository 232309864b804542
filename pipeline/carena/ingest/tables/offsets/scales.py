"""From the cells of a table of offsets to metres, with x forward and z up."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Block, Strip
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, Length, OffsetsSettings
from carena.ingest.tables.numbers import (
    LONGEST_SHIP_M,
    Numbers,
    marks_shown,
    only_mark,
    read_numbers,
)
from carena.methods.arrays import Flags, Floats
from carena.notation.numbers import DecimalMark, Style
from carena.notation.quantities import read_quantity
from carena.units import LENGTH, conversion, find_unit


@dataclass
class Scales:
    """The units, the notation and the origins of one table."""

    entry: Entry
    block: Block
    settings: OffsetsSettings

    def length(self, stated: Length, scale: float | None = None) -> float:
        """A length in record.toml. A bare number is so many of `scale`, or of the table's unit."""
        if isinstance(stated, str) or not np.isfinite(stated):
            return read_quantity(stated, "m", self.entry.reading.units)
        return stated * (scale or self.size("y"))

    def unit(self, field: str) -> str:
        unit = self.options(field).unit or self.settings.unit
        if not unit:
            raise BadInput('The offsets have no unit. Add one, like unit = "m".')
        return unit

    def size(self, field: str) -> float:
        """What 1 in that field is, in metres."""
        if field == "y" and self.settings.half_beam is not None:
            half_beam = read_quantity(self.settings.half_beam, "m", self.entry.reading.units)
            if half_beam <= 0:
                raise BadInput("half_beam must be more than 0. Correct it.")
            return half_beam
        return conversion(self.unit(field), "m", self.entry.reading.units)[0]

    def cells(self, strip: Strip, field: str = "y", *, label: bool = False) -> Numbers:
        """Lengths, in metres."""
        style, size = replace(self.style(field), label=label), self.size(field)
        values, steps = self.numbers(strip, style, LONGEST_SHIP_M / size)
        if not label:
            self.block.sheet.mark_numbers(strip, values)
        return Numbers(values * size, steps * size)

    def glance(self, strip: Strip) -> Floats:
        """Cells as if they were offsets, to tell what they are. Nothing is marked or reported."""
        mark = self.settings.decimal_mark or self._mark or "."
        style = replace(self.style("y"), decimal_mark=mark)
        return read_numbers(strip, style, lambda *_, **__: None).values

    def numbers(self, strip: Strip, style: Style, most: float = 1000) -> Numbers:
        style = replace(style, decimal_mark=style.decimal_mark or self.settings.decimal_mark)
        return read_numbers(strip, style, self.entry.reading.complain, lambda: self._mark, most)

    def forward(self, positions: Floats) -> Floats:
        origin = self.settings.measured_aft_from
        return positions if origin is None else self.length(origin) - positions

    def upward(self, heights: Floats) -> Floats:
        origin = self.settings.measured_down_from
        return heights if origin is None else self.length(origin) - heights

    def at_knuckle(self, z: Floats) -> Flags:
        """Which heights are those of the record's `knuckles`."""
        found = np.zeros(len(z), bool)
        for stated in self.settings.knuckles:
            there = np.abs(z - self.length(stated)) < 1e-3 * np.fmax.reduce(np.abs(z), initial=0)
            if not there.any():
                raise BadInput(f"No offset is at the height of the knuckle {stated!r}. Correct it.")
            found |= there
        return found

    def options(self, field: str) -> FieldSettings:
        return self.settings.fields.get(field, FieldSettings())

    def style(self, field: str) -> Style:
        options = self.options(field)
        if field == "y" and self.settings.half_beam is not None:
            return Style(options.notation or "decimal", options.decimal_mark)
        unit = find_unit(self.unit(field), self.entry.reading.units, LENGTH)
        shared = self.settings.notation if unit.parts or not options.unit else None
        notation = options.notation or shared or "decimal"
        return Style(notation, options.decimal_mark, unit.parts, in_feet=unit.is_foot)

    @cached_property
    def _mark(self) -> DecimalMark | None:
        whole = self.block.strip(self.block.lines[:, None], self.block.fields)
        return only_mark(marks_shown(whole, LONGEST_SHIP_M / self.size("y")))


def usual_rounding(steps: Floats) -> Floats:
    """Half of each step, but no more than the table's usual: `1` among `0.979` is `1.000`."""
    sample = steps[:: len(steps) // 10_000 + 1]
    sample = sample[np.isfinite(sample)]
    return np.minimum(steps, np.quantile(sample, 0.25, method="lower") if len(sample) else 0) / 2
