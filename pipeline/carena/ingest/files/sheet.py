"""A file's cells as a grid of text, and the parts of it that one table takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import SupportsIndex

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike, NDArray

from carena.ingest.files.limits import (
    MOST_FILE_BYTES,
    MOST_IRREGULAR_CELLS,
    check_bytes,
    check_cells,
)
from carena.methods.arrays import Flags, Floats, Integers

Rows = list[list[str]]

_BATCH_CELLS = 1_000_000
_SPACES = " \t\n\r\f\v\xa0\u2009\u200b\u202f\u3000\ufeff"
_PLAIN = bytes(byte for byte in range(ord("#"), ord("z") + 1) if chr(byte) not in ",;")


class Role(IntEnum):
    """What a cell was read as. Where two tables read one cell, the greater role stands."""

    UNUSED = 0
    SKIPPED = 1
    NOTE = 2
    TITLE = 3
    TOTAL = 4
    NO_VALUE = 5
    UNIT = 6
    HEADING = 7
    LABEL = 8
    VALUE = 9


class Program(StrEnum):
    """A format of hulls that is not a table."""

    GHS = "GHS"
    FREESHIP = "FREE!ship"
    FREESHIP_OFFSETS = "FREE!ship offsets"
    DELFTSHIP = "DELFTship"
    SECTIONS = "sections in blocks"
    STL = "STL"
    OBJ = "OBJ"
    DXF = "DXF"


_ROLE_NAMES = pa.array([role.name.lower() for role in Role])


def holds_only(text: pa.Array, allowed: bytes = _PLAIN) -> bool:
    """Whether the cells have no other characters, found without looking at them one by one."""
    _, offsets, data = text.buffers()
    if not len(text) or data is None:
        return True
    start, stop = np.frombuffer(offsets, np.int32)[[text.offset, text.offset + len(text)]]
    return not data[start:stop].to_pybytes().translate(None, allowed)


def lengths_of(text: pa.Array) -> Integers:
    """The length of each cell, in bytes."""
    offsets = np.frombuffer(text.buffers()[1] or bytes(4), np.int32)
    return np.diff(offsets[text.offset : text.offset + len(text) + 1])


@dataclass(frozen=True)
class Strip:
    """Some cells in a line: their text, corrected and trimmed, and their places from 1.

    `typed` marks those that the file holds as numbers, whose point is always a decimal one.
    """

    file: str
    text: pa.Array
    rows: Integers
    columns: Integers
    typed: Flags | None = None

    def __len__(self) -> int:
        return len(self.text)

    def place(self, index: SupportsIndex) -> tuple[str, int, int]:
        return self.file, int(self.rows[index]), int(self.columns[index])

    def with_text(self, text: Sequence[str]) -> "Strip":
        return replace(self, text=pa.array(text, pa.string()))

    def take(self, indices: ArrayLike) -> "Strip":
        at = np.asarray(indices, np.int64)
        typed = None if self.typed is None else self.typed[at]
        return Strip(self.file, self.text.take(at), self.rows[at], self.columns[at], typed)


@dataclass
class Sheet:
    """Every cell of a file, column after column. Arrow holds millions of them cheaply.

    `program` is the one in whose own format the file is, if it is not a table; a mesh or a drawing
    has its `content` and no cells. `copies` are the other cells
    that hold the value of each merged one.
    """

    file: str
    text: pa.Array
    height: int
    width: int
    program: Program | None = None
    content: bytes = b""
    separator: str | None = None
    typed: Flags | None = None
    corrections: dict[tuple[int, int], str] = field(default_factory=dict)
    copies: dict[tuple[int, int], list[tuple[int, int]]] = field(default_factory=dict)

    @classmethod
    def from_rows(cls, file: str, rows: Rows, program: Program | None = None) -> "Sheet":
        width = max(map(len, rows), default=0)
        check_cells(len(rows), width, MOST_IRREGULAR_CELLS)
        cells = [r[j].strip(_SPACES) if j < len(r) else "" for j in range(width) for r in rows]
        return cls(file, pa.array(cells, pa.string()), len(rows), width, program)

    @classmethod
    def from_grid(cls, file: str, grid: NDArray[np.object_]) -> "Sheet":
        check_cells(*grid.shape)
        text = pc.utf8_trim(pa.array(grid.ravel(order="F"), pa.string()), _SPACES)
        return cls(file, text, len(grid), grid.shape[1])

    @classmethod
    def from_columns(cls, file: str, columns: list[pa.ChunkedArray]) -> "Sheet":
        height = len(columns[0]) if columns else 0
        check_cells(height, len(columns))
        check_bytes(sum(c.nbytes - 4 * height for c in columns), MOST_FILE_BYTES, "Its text")
        chunks = [
            chunk if holds_only(chunk) else pc.utf8_trim(chunk, _SPACES)
            for column in columns
            for chunk in column.chunks
        ]
        return cls(
            file, pa.chunked_array(chunks, pa.string()).combine_chunks(), height, len(columns)
        )

    def printed(self, row: int, column: int) -> str:
        """One cell before correction; empty outside the sheet."""
        if 1 <= row <= self.height and 1 <= column <= self.width:
            return self.text[(column - 1) * self.height + row - 1].as_py()
        return ""

    def strip(self, rows: ArrayLike, columns: ArrayLike) -> Strip:
        """The cells at these places, which broadcast against each other."""
        at_rows, at_columns = (places.reshape(-1) for places in np.broadcast_arrays(rows, columns))
        positions = (at_columns - 1) * self.height + (at_rows - 1)
        if len(positions) and (np.diff(positions) == 1).all():
            text = self.text.slice(positions[0], len(positions))
        else:
            text = self.text.take(positions.astype(np.int64))
        typed = None if self.typed is None else self.typed[positions]
        if self.corrections:
            corrected = self._corrected(positions)
            text = pc.coalesce(corrected, text)
            if typed is not None:
                typed &= corrected.is_null().to_numpy(zero_copy_only=False)
        return Strip(self.file, text, at_rows, at_columns, typed)

    @cached_property
    def filled(self) -> Flags:
        """Which cells hold something once corrected, as rows by columns from 0."""
        filled = (lengths_of(self.text) > 0).reshape(self.width, self.height).T
        for (row, column), text in self.corrections.items():
            filled[row - 1, column - 1] = bool(text)
        return filled

    def rows(self) -> Rows:
        """Every row's cells once corrected, less the empty ones that end it."""
        columns = np.arange(1, self.width + 1)
        texts = self.strip(np.arange(1, self.height + 1)[:, None], columns).text.to_pylist()
        widths = (self.filled * columns).max(axis=1, initial=0)
        return [
            texts[row * self.width : row * self.width + width] for row, width in enumerate(widths)
        ]

    def empty_lines(self, *, columns: bool = False) -> Flags:
        """Which rows, or which columns, hold nothing."""
        return np.asarray(~self.filled.any(axis=int(not columns)))

    @cached_property
    def roles(self) -> NDArray[np.int8]:
        """Each cell's role, as rows by columns from 0. It is unused until a reader marks it."""
        return np.zeros((self.width, self.height), np.int8).T

    def mark(self, role: Role, rows: ArrayLike, columns: ArrayLike) -> None:
        """Give this role to the cells at these places, which broadcast against each other."""
        places = np.asarray(rows, np.int64) - 1, np.asarray(columns, np.int64) - 1
        self.roles[places] = np.maximum(self.roles[places], role)

    def mark_numbers(self, cells: Strip, values: Floats) -> None:
        """Mark cells as values, or as saying that there is none where they were read as NaN."""
        roles = np.where(np.isnan(values), np.int8(Role.NO_VALUE), np.int8(Role.VALUE))
        places = cells.rows - 1, cells.columns - 1
        self.roles[places] = np.maximum(self.roles[places], roles)

    def cells(self) -> Iterator[dict[str, object]]:
        """The filled and the corrected cells, row by row and in batches, as columns of `cells`."""
        step = max(_BATCH_CELLS // max(self.width, 1), 1)
        for start in range(0, self.height, step):
            keep = self.filled[start : start + step].copy()
            for row, column in self.corrections:
                if start < row <= start + step:
                    keep[row - 1 - start, column - 1] = True
            rows, columns = np.nonzero(keep)
            positions = columns * self.height + rows + start
            yield {
                "file_row": (rows + start + 1).astype(np.int32),
                "file_column": (columns + 1).astype(np.int32),
                "printed": self.text.take(positions),
                "corrected": self._corrected(positions) if self.corrections else None,
                "role": _ROLE_NAMES.take(self.roles[rows + start, columns]),
            }

    def _corrected(self, positions: Integers) -> pa.Array:
        places = [(column - 1) * self.height + row - 1 for row, column in self.corrections]
        which = pc.index_in(positions.astype(np.int64), value_set=pa.array(places, pa.int64()))
        return pa.array(list(self.corrections.values()), self.text.type).take(which)


@dataclass(frozen=True)
class Block:
    """The rows and columns of a sheet that one table takes, turned so that an item is a line.

    `lines` and `fields` are file rows and file columns from 1, or the reverse if transposed.
    """

    sheet: Sheet
    lines: Integers
    fields: Integers
    transposed: bool

    @classmethod
    def of(
        cls,
        sheet: Sheet,
        rows: Sequence[range] | None = None,
        columns: Sequence[range] | None = None,
        *,
        transposed: bool = False,
    ) -> "Block":
        """These rows and columns, or all, but for the empty ones."""
        down, across = chosen(rows, sheet.height), chosen(columns, sheet.width)
        return cls.within(sheet, down, across, transposed)

    @classmethod
    def within(cls, sheet: Sheet, rows: Flags, columns: Flags, transposed: bool) -> "Block":
        filled = sheet.filled.T & rows
        filled[~columns] = False
        down, across = (np.flatnonzero(filled.any(axis=axis)) + 1 for axis in (0, 1))
        return cls(sheet, across, down, True) if transposed else cls(sheet, down, across, False)

    def without(self, rows: ArrayLike) -> "Block":
        """The block less these rows of the file, and less any column that they alone filled."""
        down, across = (self.fields, self.lines) if self.transposed else (self.lines, self.fields)
        kept = np.zeros(self.sheet.height, bool), np.zeros(self.sheet.width, bool)
        kept[0][down - 1] = kept[1][across - 1] = True
        kept[0][np.asarray(rows, np.int64) - 1] = False
        return self.within(self.sheet, *kept, self.transposed)

    def turned(self) -> "Block":
        return Block(self.sheet, self.fields, self.lines, not self.transposed)

    def texts(self, line: int) -> list[str]:
        """What the cells of one line read."""
        return self.strip(line, self.fields).text.to_pylist()

    def strip(self, lines: ArrayLike, fields: ArrayLike) -> Strip:
        return self.sheet.strip(*((fields, lines) if self.transposed else (lines, fields)))

    def mark(self, role: Role, lines: ArrayLike, fields: ArrayLike) -> None:
        self.sheet.mark(role, *((fields, lines) if self.transposed else (lines, fields)))


def chosen(ranges: Sequence[range] | None, count: int) -> Flags:
    """Which of so many rows or columns are in the ranges; all, if there are none."""
    flags = np.full(count, ranges is None)
    for span in ranges or ():
        flags[span.start - 1 : span.stop - 1] = True
    return flags
