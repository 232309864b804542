"""A tracing's file: a row for each click on the drawing."""

import re
from dataclasses import dataclass, field
from itertools import groupby
from typing import Literal, NamedTuple, cast

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Sheet
from carena.ingest.reading import Reading
from carena.ingest.record.corrections import named_rows
from carena.methods.arrays import Flags, Floats
from carena.notation.numbers import Style, read_number

View = Literal["body", "sheer", "half-breadth"]
Kind = Literal["mark", "station", "section", "stem", "post", "keel", "sheer"]

REQUIRED = ("view", "line", "across", "down")
FIELDS = ("view", "line", "name", "across", "down", "corner", "x", "y", "z")
# The two measures that each view shows, across and up.
AXES: dict[View, str] = {"body": "yz", "sheer": "xz", "half-breadth": "xy"}
_KINDS: dict[View, tuple[Kind, ...]] = {
    "body": ("mark", "section"),
    "sheer": ("mark", "station", "stem", "post", "keel", "sheer"),
    "half-breadth": ("mark", "station"),
}
MOST_CLICKS, MOST_LINES = 5000, 400


class Click(NamedTuple):
    across: float
    down: float
    corner: bool = False


@dataclass(frozen=True)
class Traced:
    """One mark, one station, or the clicks along one line.

    `at` has the x, y or z that is stated for a mark or a station, as it was typed.
    """

    view: View
    line: Kind
    name: str = ""
    clicks: list[Click] = field(default_factory=list)
    at: dict[str, str] = field(default_factory=dict)
    rows: list[int] = field(default_factory=list)

    @property
    def pixels(self) -> Floats:
        return np.array([click[:2] for click in self.clicks], float).reshape(-1, 2)

    @property
    def corners(self) -> Flags:
        return np.array([click.corner for click in self.clicks], bool)

    @property
    def is_curve(self) -> bool:
        return self.line not in ("mark", "station")

    @property
    def title(self) -> str:
        return f"{self.line} {self.name}".strip()

    def is_within(self, size: tuple[int, ...]) -> bool:
        """Whether every click is on a scan of that width and height."""
        return bool(((self.pixels >= -1) & (self.pixels <= size)).all())

    def check(self, row: int | None = None) -> None:
        if self.line not in _KINDS.get(self.view, ()):
            if self.view not in AXES:
                raise BadInput(
                    f"There is no view {self.view!r}. {suggestion(self.view, AXES)}", row
                )
            hint = suggestion(self.line, _KINDS[self.view])
            raise BadInput(f"The {self.view} plan has no line {self.line!r}. {hint}", row)
        if self.line in ("section", "station") and not self.name.strip():
            raise BadInput(
                f"A {self.line} needs a name, which a section and its station share.", row
            )
        if not self.clicks and "x" in self.at and self.line != "station":
            raise BadInput(f"This {self.line} has no click. Give `across` and `down`.", row)


def read_clicks(
    sheet: Sheet, reading: Reading | None = None
) -> tuple[list[Traced], dict[str, int]]:
    """All that is traced, and the column of each field."""
    if sheet.height > MOST_CLICKS:
        raise BadInput(f"A tracing may have {MOST_CLICKS:,} clicks. A few a line are enough.", 1)
    rows = list(named_rows(sheet, REQUIRED, [f for f in FIELDS if f not in REQUIRED], reading))
    singles = [_single(*row) for row in rows]
    traced = []
    for _, group in groupby(singles, lambda one: one.title if one.is_curve else one.rows[0]):
        first, *rest = group
        for other in rest:
            first.clicks.extend(other.clicks)
            first.rows.extend(other.rows)
        traced.append(first)
    if len(traced) > MOST_LINES:
        raise BadInput(f"A tracing may have {MOST_LINES} lines and marks. Remove some.", 1)
    return traced, rows[0][2] if rows else {}


def _single(row: int, cells: dict[str, str], columns: dict[str, int]) -> Traced:
    # An apostrophe keeps a spreadsheet from running the cell, and is no part of it.
    cells = {name: re.sub("^'(?=[-+=@])", "", text) for name, text in cells.items()}
    at, pixel = {axis: cells[axis] for axis in "xyz" if cells[axis]}, []
    for name in () if "x" in at and not cells["across"] else ("across", "down"):
        try:
            pixel.append(read_number(cells[name].replace(",", "."), Style(decimal_mark=".")).value)
        except BadInput as error:
            message = f"`{name}` reads {cells[name]!r}. Give the pixel's number."
            raise BadInput(message, row, columns[name]) from error
    corner = cells["corner"].lower() not in ("", "no", "false", "0")
    clicks = [Click(pixel[0], pixel[1], corner)] if pixel else []
    view, line = cast(View, cells["view"].lower()), cast(Kind, cells["line"].lower())
    (single := Traced(view, line, cells["name"], clicks, at, [row])).check(row)
    return single
