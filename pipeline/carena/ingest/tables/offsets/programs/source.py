"""What the readers of programs' files share: their numbers, their unit and their points."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from carena.errors import BadInput
from carena.ingest.files.sheet import Role, Rows
from carena.ingest.reading import Guess
from carena.ingest.settings import setting
from carena.ingest.tables.numbers import Numbers, read_numbers
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.methods.arrays import Flags, Floats, Integers
from carena.notation.numbers import Style
from carena.units import conversion


class Points(NamedTuple):
    """Points of sections in the file's unit. A row of 0 is for a point that has no one cell."""

    x: Floats
    y: Floats
    z: Floats
    knuckle: Flags
    step: Floats
    row: Integers
    column: Integers

    @classmethod
    def of(
        cls,
        x: ArrayLike,
        y: ArrayLike,
        z: ArrayLike,
        knuckle: ArrayLike = False,
        *,
        step: ArrayLike = np.nan,
        row: ArrayLike = 0,
        column: ArrayLike = 0,
    ) -> "Points":
        return cls(*map(np.atleast_1d, np.broadcast_arrays(x, y, z, knuckle, step, row, column)))

    @classmethod
    def joined(cls, sections: list["Points"]) -> "Points":
        if not sections:
            raise BadInput("The file has no section of a hull. Export it again.")
        return cls(*map(np.concatenate, zip(*sections, strict=True)))

    def take(self, chosen: Integers | Flags) -> "Points":
        return Points._make(each[chosen] for each in self)


@dataclass
class Source(Scales):
    """A program's file, as one entry of the record reads it."""

    @cached_property
    def rows(self) -> Rows:
        return self.block.sheet.rows()

    def figures(self, rows: ArrayLike, columns: ArrayLike) -> Numbers:
        """These cells, each of which must be a number. A program writes no marks of thousands."""
        sheet = self.block.sheet
        if np.max(rows, initial=0) > sheet.height or np.max(columns, initial=0) > sheet.width:
            raise BadInput(f"The {sheet.program} file is cut short. Export it again.")
        strip = sheet.strip(rows, columns)
        strip = strip.with_text([text.replace(",", ".") for text in strip.text.to_pylist()])
        numbers = read_numbers(strip, Style(decimal_mark="."), self.entry.reading.complain)
        for index in np.flatnonzero(np.isnan(numbers.values))[:1]:
            raise BadInput(
                "A number is missing here. Export the file again.", *strip.place(index)[1:]
            )
        sheet.mark_numbers(strip, numbers.values)
        return numbers

    def mark_rest(self, role: Role, rows: ArrayLike) -> None:
        """Give the role to whatever in these rows has no greater one."""
        self.block.mark(role, np.asarray(rows, int)[:, None], self.block.fields)

    def guess(self, key: str, value: object, taken: str, reason: str) -> None:
        """Warn that a key which the record does not give is `taken` so."""
        self.entry.reading.guesses.append(Guess(key, value, reason))
        message = f"{taken}, since {reason}. Confirm or change that: {setting(key, value=value)}"
        self.entry.reading.complain(message, self.block.sheet.file, severity="warning")

    def unit_size(self, own: str | None = None) -> float:
        """What 1 is, in metres: by the record's `unit`, or else by the format's `own`."""
        unit = self.settings.unit or own or self.unit("y")
        for name in ("x_m", "y_m", "z_m"):
            self.entry.add_heading("offsets", name, self.block.sheet.file, unit=unit)
        return conversion(unit, "m", self.entry.reading.units)[0]

    def offsets(self, points: Points, size: float, *, runs_aft: bool = False) -> dict[str, Any]:
        """The points as columns of `offsets`."""
        x, z = points.x * size, self.upward(points.z * size)
        if runs_aft and self.settings.measured_aft_from is None:
            x = 0.0 - x
        row, column = (np.where(points.row > 0, at, np.nan) for at in (points.row, points.column))
        return {
            "x_m": self.forward(x),
            "y_m": points.y * size,
            "z_m": z,
            "knuckle": points.knuckle | self.at_knuckle(z),
            "rounding_m": usual_rounding(points.step) * size,
            "file_row": row,
            "file_column": column,
        }
