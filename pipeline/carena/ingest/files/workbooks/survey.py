"""What calamine, which reads a workbook's values, does not tell of a sheet."""

import re
from dataclasses import dataclass, field

from carena.ingest.files.merged import Area
from carena.notation.numbers import UNCALCULATED

# The errors of the binary formats, by their codes.
ERRORS = {
    0x00: "#NULL!",
    0x07: "#DIV/0!",
    0x0F: "#VALUE!",
    0x17: "#REF!",
    0x1D: "#NAME?",
    0x24: "#NUM!",
    0x2A: "#N/A",
}
OTHER_ERROR = "#ERROR!"
# Excel's own number formats that are percentages.
PERCENT_FORMATS = {9: "0%", 10: "0.00%"}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\[\]]*\]')


@dataclass
class Survey:
    """`lowest` and `rightmost` are the cells with a value that bound the sheet."""

    values: int = 0
    lowest: tuple[int, int] = (0, 0)
    rightmost: tuple[int, int] = (0, 0)
    errors: list[tuple[Area, str]] = field(default_factory=list)
    percentages: list[Area] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)
    _placeholders: list[Area] = field(default_factory=list)
    _calculated: bool = False

    @property
    def height(self) -> int:
        return self.lowest[0]

    @property
    def width(self) -> int:
        return self.rightmost[1]

    def add_value(self, row: int, column: int, count: int = 1) -> None:
        self.values += count
        if row > self.lowest[0]:
            self.lowest = row, column
        if column > self.rightmost[1]:
            self.rightmost = row, column

    def add_result(self, row: int, column: int, *, may_be_placeholder: bool) -> None:
        """A formula's stored result. A program that cannot calculate stores one for them all."""
        if not may_be_placeholder:
            self._calculated = True
        elif not self._calculated:
            self._placeholders.append(Area.cell(row, column))

    def failures(self) -> list[tuple[Area, str]]:
        """The cells whose formula failed or was never calculated, and what to show in them."""
        placeholders = [] if self._calculated else self._placeholders
        return self.errors + [(area, UNCALCULATED) for area in placeholders]


def percent_styles(styles: list[int], formats: dict[int, str]) -> set[int]:
    """Which styles show a hundred times the value; each is given by the number of its format.

    >>> percent_styles([0, 9, 164, 165], {164: "0.0%", 165: '0.0" %"'})
    {1, 2}
    """
    codes = PERCENT_FORMATS | formats
    scaled = {number for number, code in codes.items() if "%" in _LITERAL.sub("", code)}
    return {index for index, number in enumerate(styles) if number in scaled}
