"""DELFTship's table of offsets: a grid with its deck line, its profile and its end contours."""

from typing import Any, NamedTuple

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Role, Rows, Sheet
from carena.ingest.tables.offsets.outline import add_outline
from carena.ingest.tables.offsets.programs.source import Points, Source
from carena.methods.arrays import Flags, Floats, Integers

# The file's filled lines, from 0.
_DRAFT_LINE = 9
_HEIGHTS_LINE = 10


class _Header(NamedTuple):
    waterlines: int
    stations: int
    deck: int
    profile: int
    aft_contour: int
    forward_contour: int


def _lines(rows: Rows) -> Integers:
    return np.flatnonzero([bool(cells) and not cells[0].startswith("//") for cells in rows]) + 1


def stated_draft(sheet: Sheet) -> str | None:
    """The draft that the file's header gives, in its own unit."""
    lines = _lines(sheet.rows())[_DRAFT_LINE:]
    text = sheet.printed(int(lines[0]), 1).replace(",", ".") if len(lines) else ""
    return text if text.strip("0.") else None


def read_delftship(source: Source) -> dict[str, Any]:
    lines = _lines(source.rows)
    header = _Header(*(int(each) for each in source.figures(lines[:6], 1).values))
    first = _HEIGHTS_LINE + 1 + header.aft_contour
    if len(lines) < first + header.stations + header.forward_contour:
        raise BadInput(f"The file has fewer than its {header.stations} stations. Export it again.")
    for row, texts in enumerate(source.rows, 1):
        if texts and texts[-1].startswith("//"):
            source.block.mark(Role.NOTE, row, len(texts))
    source.mark_rest(Role.TITLE, lines[:_HEIGHTS_LINE])
    size, columns = (
        source.unit_size(),
        np.arange(min(header.waterlines, source.block.sheet.width)) + 1,
    )
    heights = source.figures(lines[_HEIGHTS_LINE], columns).values
    rows = lines[first : first + header.stations]
    x = source.figures(rows, 1).values
    y, step = (each.reshape(len(rows), -1) for each in source.figures(rows[:, None], columns + 1))
    grid = Points.of(x[:, None], y, heights, step=step, row=rows[:, None], column=columns + 1)

    contours = {
        "post": header.aft_contour * (first - 1),
        "stem": header.forward_contour * (first + len(rows)),
    }
    for line, at in contours.items():
        # A waterline that misses the hull has no ends.
        reached = columns[y.any(axis=0)]
        if at:
            ends = source.figures(lines[at], columns).values[reached - 1]
            cells, z = source.block.strip(lines[at], reached), heights[reached - 1] * size
            add_outline(source, line, source.forward(ends * size), cells, z=source.upward(z))
    return source.offsets(_closed(source, header, grid, rows, size), size)


def _closed(source: Source, header: _Header, grid: Points, rows: Integers, size: float) -> Points:
    """The grid from each station's profile to its deck edge. Zero means that there is no hull."""
    x, wet, column = grid.x[:, 0], np.asarray(grid.y.any(axis=1)), header.waterlines + 2
    kept: Flags = np.ones(grid.y.shape, bool)
    more = []
    if header.deck:
        (z, _), (y, step) = source.figures(rows, column), source.figures(rows, column + 1)
        edge = Points.of(x, y, z, True, step=step, row=rows, column=column + 1)
        more.append(edge.take((y > 0) & (z > 0)))
        kept &= ~((z > 0)[:, None] & (grid.z >= z[:, None]) & ((y > 0)[:, None] | (grid.y == 0)))
        _add_line(
            source, "sheer", edge._replace(column=edge.column - 1).take((y == 0) & (z > 0)), size
        )
        wet |= y > 0
    if header.profile:
        keel = source.figures(rows, column + 2 * header.deck).values
        lowest: Floats = np.where(grid.y > 0, grid.z, np.inf).min(axis=1)
        foot = Points.of(x, 0.0, keel, row=rows, column=column + 2 * header.deck)
        footed = wet & (keel <= lowest)
        more.insert(0, foot.take(footed))
        kept &= ~(footed[:, None] & (grid.z <= keel[:, None]) & (grid.y == 0))
    points = Points.joined([*more[: header.profile], grid.take(kept), *more[header.profile :]])
    return points.take(np.lexsort((points.z, points.x)))


def _add_line(source: Source, line: str, points: Points, size: float) -> None:
    cells = source.block.strip(points.row, points.column)
    add_outline(
        source, line, source.forward(points.x * size), cells, z=source.upward(points.z * size)
    )
