"""Merged cells, which show one value over several rows or columns."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Sheet
from carena.notation.numbers import looks_numeric

_SAMPLE_CELLS = 200


class Area(NamedTuple):
    """A rectangle of cells, from 1 and with both ends included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def cell(cls, row: int, column: int) -> "Area":
        return cls(row, column, row, column)

    @property
    def slices(self) -> tuple[slice, slice]:
        return slice(self.top - 1, self.bottom), slice(self.left - 1, self.right)

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * (self.right - self.left + 1)


def with_merged_cells(sheet: Sheet, merged: Sequence[Area]) -> Sheet:
    """The sheet with each merged value in all the cells of the table that it stands for."""
    inside = [
        Area(top, left, min(bottom, sheet.height), min(right, sheet.width))
        for top, left, bottom, right in merged
        if sheet.printed(top, left) and top <= bottom and left <= right
    ]
    if not inside:
        return sheet
    if sum(area.size for area in inside) > 2 * sheet.height * sheet.width:
        raise BadInput("The merged cells lie over one another. Unmerge them.")
    sources = np.arange(sheet.height * sheet.width, dtype=np.int32)
    grid = sources.reshape(sheet.width, sheet.height).T
    copies = {}
    for area, rows, columns in _reaches(sheet, inside):
        empty = [(r, c) for r in rows for c in columns if not sheet.filled[r - 1, c - 1]]
        for row, column in empty:
            grid[row - 1, column - 1] = grid[area.top - 1, area.left - 1]
        copies[area.top, area.left] = empty
    typed = None if sheet.typed is None else sheet.typed[sources]
    text = sheet.text.take(sources)
    return Sheet(sheet.file, text, sheet.height, sheet.width, typed=typed, copies=copies)


def _reaches(sheet: Sheet, merged: list[Area]) -> Iterator[tuple[Area, list[int], list[int]]]:
    """The rows and columns that each value stands for.

    Cells are also merged for looks: a title, a heading over headings, a column of double width.
    So a value spreads only among lines that hold figures of their own.
    """
    filled = sheet.filled

    def holds_figure(rows: object, columns: object) -> bool:
        cells = sheet.strip(np.asarray(rows), np.asarray(columns))
        return any(map(looks_numeric, cells.text.to_pylist()))

    @cache
    def row_has_figure(row: int) -> bool:
        return holds_figure(row, np.flatnonzero(filled[row - 1])[:_SAMPLE_CELLS] + 1)

    @cache
    def column_has_figure(column: int) -> bool:
        return holds_figure(np.flatnonzero(filled[:, column - 1])[:_SAMPLE_CELLS] + 1, column)

    for area in merged:
        rows = _among(area.top, area.bottom, row_has_figure)
        spreads = area.right > area.left and not _is_heading(sheet, area)
        yield area, rows, _among(area.left, area.right if spreads else area.left, column_has_figure)


def _among(first: int, last: int, has_figure: Callable[[int], bool]) -> list[int]:
    spreads = last > first and has_figure(first)
    return [first, *filter(has_figure, range(first + 1, last + 1) if spreads else ())]


def _is_heading(sheet: Sheet, area: Area) -> bool:
    """Whether it is a title or a heading, as against a value in a table with an item a column."""
    filled = sheet.filled
    in_row = np.flatnonzero(filled[area.top - 1])
    if looks_numeric(sheet.printed(area.top, area.left)):
        return len(in_row) == 1
    # There a row has its field's name, then several values, and the next row has a name too.
    named_below = filled[area.bottom : area.bottom + 1, in_row[0]].all()
    return len(in_row) < 3 or in_row[0] == area.left - 1 or not named_below
