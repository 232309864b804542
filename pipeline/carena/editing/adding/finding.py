"""Finding a grid in a sheet, among titles, side columns and other tables."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from carena.editing.adding.draft import Draft
from carena.editing.adding.writing import label_figures, notation_of, roughly
from carena.ingest.files.sheet import Block
from carena.ingest.settings import as_spans
from carena.ingest.tables.offsets.labels import are_labels
from carena.methods.arrays import Flags, Floats, Integers
from carena.notation.cells import cell_name
from carena.notation.numbers import DITTO, NO_VALUE, Notation, looks_numeric

MOST_LINES = 1000
# How many other lines may stand between a row of labels and the first row of figures.
_MOST_BETWEEN = 6


@dataclass(frozen=True)
class Cells:
    """A block's texts and what they would be as numbers, as (lines, fields) from 0."""

    block: Block
    texts: np.ndarray
    values: Floats
    notation: Notation

    @classmethod
    def of(cls, block: Block) -> "Cells":
        block = replace(block, lines=block.lines[:MOST_LINES], fields=block.fields[:MOST_LINES])
        texts = block.strip(block.lines[:, None], block.fields).text.to_pylist()
        notation = notation_of(texts[:: len(texts) // 500 + 1])
        shape = len(block.lines), len(block.fields)
        grid = np.array(texts, object).reshape(shape)
        return cls(block, grid, roughly(texts, notation).reshape(shape), notation)

    def turned(self) -> "Cells":
        return Cells(self.block.turned(), self.texts.T, self.values.T, self.notation)

    @cached_property
    def figures(self) -> Flags:
        return np.vectorize(looks_numeric, [bool])(self.texts)

    @cached_property
    def words(self) -> Flags:
        """The cells that could be no offset."""
        signs = np.vectorize(lambda text: text in NO_VALUE or text in DITTO, [bool])(self.texts)
        return ~self.figures & ~signs

    def labels(self, line: int, fields: Integers | range) -> Floats:
        return label_figures(list(self.texts[line, fields]), self.notation)

    def runs(self, line: int) -> Iterator[range]:
        """The stretches of a line whose labels go one way. One may have a word among them."""
        figures = self.labels(line, range(self.texts.shape[1]))
        at = np.flatnonzero(np.isfinite(figures))
        ways = np.where(np.diff(at) <= 2, np.sign(np.diff(figures[at])), 0)
        starts = np.flatnonzero(np.diff(ways, prepend=0) != 0)
        for start, stop in zip(starts, [*starts[1:], len(ways)], strict=False):
            if ways[start]:
                yield range(at[start], at[stop] + 1)


class Grid(NamedTuple):
    """The body of a grid, the lines that could head it and the fields that could label it."""

    cells: Cells
    lines: range
    fields: range
    heads: list[int]
    sides: list[int]

    def turned(self) -> "Grid":
        return Grid(self.cells.turned(), self.fields, self.lines, self.sides, self.heads)

    @property
    def body(self) -> Floats:
        return self.cells.values[np.ix_(self.lines, self.fields)]

    def name_of(self, head: int) -> str:
        """The words that stand before a line of labels."""
        return " ".join(filter(None, self.cells.texts[head, min(self.sides) : self.fields.start]))


def find_grid(cells: Cells) -> Grid | None:
    """The greatest body of figures with labels that go one way both above it and beside it."""
    across = [(at, run) for at in range(cells.texts.shape[0]) for run in cells.runs(at)]
    turned = cells.turned()
    down = [(at, run) for at in range(cells.texts.shape[1]) for run in turned.runs(at)]
    across, down = (
        sorted((each for each in runs if len(each[1]) > 1), key=lambda each: -len(each[1]))
        for runs in (across, down)
    )
    best, most = None, 0.0
    for side, rows in down:
        for head, columns in across:
            if len(rows) * len(columns) <= most:
                break
            lines, fields = _after(rows, head), _after(columns, side)
            # A row of figures also rises, but its first cell is one of the labels beside it.
            inner = (head > 0 and head in rows) or (side > 0 and side in columns)
            score = len(lines) * len(fields) / (3 if inner else 1)
            if min(len(lines), len(fields)) < 2 or score <= most:
                continue
            body = np.ix_(lines, fields)
            figures = cells.figures[body].sum()
            if 3 * figures > len(lines) * len(fields) and 4 * cells.words[body].sum() < figures:
                best, most = Grid(cells, lines, fields, [head], [side]), score
    return best and _with_other_heads(_with_other_heads(best).turned()).turned()


def _after(run: range, label: int) -> range:
    """The part of a run that lies beyond a line of labels, if it begins near enough."""
    near = run.start - label <= _MOST_BETWEEN
    return range(max(run.start, label + 1), run.stop if near else 0)


def _with_other_heads(grid: Grid) -> Grid:
    """Stations and waterlines often have both a number and a position."""
    first = max(grid.heads[0] - 2, 0)
    heads = []
    for line in range(first, grid.lines.start):
        figures = grid.cells.labels(line, grid.fields)
        steps = np.sign(np.diff(figures[np.isfinite(figures)]))
        if line in grid.heads or abs(steps.sum()) == len(steps) >= 0.8 * (len(grid.fields) - 1):
            heads.append(line)
    return grid._replace(heads=heads)


def is_under_headings(grid: Grid) -> bool:
    """Whether its first row of labels is only the first row of a list, whose columns have names."""
    cells, head = grid.cells, min(grid.heads)
    if not head or not cells.figures[head, grid.sides[-1]]:
        return False
    above = list(cells.texts[head - 1, grid.fields])
    return 2 * len(set(filter(None, above))) > len(above) and not are_labels(above).all()


def choose_part(draft: Draft, whole: Block, usual: Block, part: Block, reason: str) -> None:
    """Set `rows` and `columns`, unless `part` is the `usual` block that a reader finds unaided."""
    whole, usual, part = (b.turned() if b.transposed else b for b in (whole, usual, part))
    sheet = whole.sheet
    for key, own, found in (
        ("rows", part.lines, usual.lines),
        ("columns", part.fields, usual.fields),
    ):
        if not np.array_equal(own, found):
            empty = sheet.empty_lines(columns=key == "columns")
            chosen = np.isin(np.arange(1, len(empty) + 1), own)
            draft.table[key], draft.reasons[key] = as_spans(chosen, empty), reason


def warn_of_outside(draft: Draft, whole: Block, table: Block) -> None:
    """Say what figures lie outside the table that was found, once its part is chosen."""
    whole, table = (block.turned() if block.transposed else block for block in (whole, table))
    outside = ~(np.isin(whole.lines, table.lines)[:, None] & np.isin(whole.fields, table.fields))
    if "rows" not in draft.reasons:
        outside &= np.isin(whole.lines, table.lines)[:, None]
    rows, columns = np.nonzero(outside)
    cells = whole.strip(whole.lines[rows], whole.fields[columns])
    figures = [at for at, text in enumerate(cells.text.to_pylist()) if looks_numeric(text)]
    if figures:
        first, last = (cell_name(*cells.place(at)[1:]) for at in (figures[0], figures[-1]))
        count = (
            f"The figure in {first} is"
            if first == last
            else f"{len(figures)} figures, from {first} to {last}, are"
        )
        draft.warnings.append(
            f"{count} outside the table and not read. To read more, change `rows` and `columns`."
        )
