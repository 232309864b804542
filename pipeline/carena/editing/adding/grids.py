"""What a grid of offsets shows of its own arrangement."""

import re
from dataclasses import replace

import numpy as np

from carena.editing.adding.draft import Draft
from carena.editing.adding.finding import Cells, Grid, choose_part, warn_of_outside
from carena.editing.adding.positions import Axis, is_numbered, place_stations, place_waterlines
from carena.editing.adding.writing import work_out_writing
from carena.ingest.files.sheet import Block
from carena.ingest.settings import dotted
from carena.ingest.tables.margins import without_margins
from carena.ingest.tables.offsets.grid import from_labels
from carena.ingest.tables.offsets.grid_parts import are_waterlines
from carena.ingest.tables.offsets.labels import are_labels, lettered, named_end, read_label
from carena.ingest.tables.offsets.named_columns import columns_by_heading, line_in
from carena.ingest.vocabulary import (
    BACKBONE,
    DESIGN_WATERLINE,
    HEIGHT,
    MEAN,
    POSITION,
    SHEER,
    STATION,
    TOTAL,
    WATERLINE,
    WIDEST,
    WORKING,
)
from carena.methods.arrays import Floats

_LENGTHWISE, _UPWARD = STATION | POSITION, WATERLINE | HEIGHT
_NO_OFFSETS = WORKING | TOTAL | MEAN


def work_out_grid(grid: Grid, draft: Draft) -> None:
    draft.find("kind", "offsets", "a grid of half-breadths by station and waterline")
    draft.has_ship = True
    if "stations" not in draft.table and _stations_are_columns(grid):
        draft.find("stations", "columns", "the waterlines are the rows")
    if draft.table.get("stations") == "columns":
        grid = grid.turned()
    cells, whole = grid.cells, grid.cells.block
    head = _best_labels(grid, draft.has("waterline_spacing"))
    side = _best_labels(grid.turned(), draft.has("station_spacing"))
    lines = _stations(grid, head, side)
    waterlines, named = _columns(grid, head, lines, draft)
    extra = _widest_line(cells, lines, side, draft)
    fields = sorted([side, *waterlines, *named])
    table = Block(
        whole.sheet, whole.lines[[head, *lines, *extra]], whole.fields[fields], whole.transposed
    )
    usual = whole if draft.has("rows") else from_labels(without_margins(whole))
    working = [
        at
        for at, text in enumerate(cells.texts[head])
        if at not in fields and _NO_OFFSETS.is_in(text)
    ]
    reason = f"leaves out {', '.join(cells.texts[head, working])}" if working else "where it lies"
    choose_part(draft, whole, usual, table, reason)
    known_lines = whole.lines[[*grid.heads, *lines, *extra]]
    known_fields = whole.fields[[*grid.sides, *fields, *working]]
    warn_of_outside(draft, whole, replace(whole, lines=known_lines, fields=known_fields))

    body = np.ix_(lines, waterlines)
    stations = Axis("station", list(cells.texts[lines, side]), grid.turned().name_of(side))
    heights = Axis("waterline", list(cells.texts[head, waterlines]), grid.name_of(head))
    widest = np.nanquantile([*cells.values[body].ravel(), 0], 0.98, method="higher")
    if draft.has("widest", "half_beam") or (widest == 1 and len(set(cells.texts[body].flat)) > 10):
        ask_for_fractions(draft)
        return
    notation = work_out_writing(table, draft, list(cells.texts[body].flat))
    place_stations(draft, stations, notation, 2 * widest)
    place_waterlines(draft, heights, notation, 2 * widest, cells.values[body])


def ask_for_fractions(draft: Draft) -> None:
    draft.ask("half_beam", "The cells are fractions of the half-beam. What is it, like 4 m?")
    if not draft.has("unit"):
        draft.ask("station_spacing", "At what position is the station labelled 1, like 5 m?")
        draft.ask("waterline_spacing", "What height is the waterline labelled 1, like 3 m?")


def swelling(values: Floats) -> float:
    """How much more the figures rise and fall down a column than along a row, from -1 to 1.

    A hull swells and narrows along her length, and mostly widens upward.
    """
    # One wrong cell must not decide it.
    values = np.where(
        values > 0, np.minimum(values, np.nanquantile([*values.flat, 0], 0.95)), np.nan
    )
    steps = [np.nan_to_num(np.diff(values, axis=axis)) for axis in (0, 1)]
    down, across = (
        np.abs(each.sum(axis=axis)).sum() / total if (total := np.abs(each).sum()) else 1
        for axis, each in enumerate(steps)
    )
    return float(across - down)


def _stations_are_columns(grid: Grid) -> bool:
    """By the labels' words, the hull's shape, the corner's words, or else the longer side."""
    turned = grid.turned()
    if worded := _station_words(grid) - _station_words(turned):
        return worded > 0
    if abs(shape := swelling(grid.body)) > 0.3:
        return shape < 0
    side_name, head_name = turned.name_of(turned.heads[0]), grid.name_of(grid.heads[0])
    if side_name == head_name:
        side_name, _, head_name = (
            re.sub(r"(.*)\n(.*)", r"\2/\1", side_name).replace("\\", "/").partition("/")
        )
    if named := _lengthwise(head_name) - _lengthwise(side_name):
        return named > 0
    spans = [
        max(np.ptp(_finite(way.cells.labels(at, way.fields))) for at in way.heads)
        for way in (grid, turned)
    ]
    return bool(spans[0] > spans[1])


def _finite(values: Floats) -> Floats:
    return values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)


def _lengthwise(name: str) -> int:
    return _LENGTHWISE.is_in(name) - _UPWARD.is_in(name)


def _station_words(grid: Grid) -> int:
    """1 if the labels over the grid are worded as stations are, and -1 if as waterlines."""
    labels = list(grid.cells.texts[np.ix_(grid.heads, grid.fields)].flat)
    count = len(grid.fields)
    if 2 * sum(map(_UPWARD.is_in, labels)) > count:
        return -1
    return int(
        any(map(named_end, labels))
        or 2 * sum(map(_LENGTHWISE.is_in, labels)) > count
        or 0 in lettered(labels).values()
    )


def _best_labels(grid: Grid, spaced: bool) -> int:
    """Of several lines of labels, the positions; but the numbers, if their spacing is given."""

    def are_numbers(head: int) -> tuple[bool, bool]:
        numbered = is_numbered(list(grid.cells.texts[head, grid.fields]))
        return numbered, not (POSITION | HEIGHT).is_in(grid.name_of(head))

    return (max if spaced else min)(reversed(grid.heads), key=are_numbers)


def _stations(grid: Grid, head: int, side: int) -> list[int]:
    """The grid's lines, and those next to them whose figures could be a station's."""
    cells, lines = grid.cells, list(grid.lines)
    labels = list(cells.texts[:, side])
    for step, stop in ((-1, max(grid.heads)), (1, len(labels))):
        for line in range(lines[-1 if step > 0 else 0] + step, stop, step):
            again = (cells.texts[line, grid.fields] == cells.texts[head, grid.fields]).all()
            apart = abs(cells.block.lines[line] - cells.block.lines[line - step]) > 1
            repeated = labels[line] in [labels[each] for each in lines]
            label = are_labels([labels[line]])[0] and not (apart and repeated)
            offsets = not apart and _is_like(cells.values[line, grid.fields], grid.body, 1)
            if cells.words[line, grid.fields].mean() > 0.5 and not again:
                break
            if not (again or label or offsets) or (_NO_OFFSETS | WIDEST).is_in(labels[line]):
                break
            lines.insert(len(lines) * (step > 0), line)
    while (cells.texts[lines[-1], grid.fields] == cells.texts[head, grid.fields]).all() and lines[
        -1
    ] > grid.lines[-1]:
        lines.pop()
    return lines


def _is_like(figures: Floats, body: Floats, slack: float) -> bool:
    """Whether they are near to some line of the body: within `slack` of a third of its widest."""
    if not np.isfinite(figures).any():
        return False
    given = np.isfinite(figures)
    distances = np.abs(np.nan_to_num(body[:, given]) - figures[given]).mean(axis=1)
    return bool(distances.min() <= slack * np.nanmax([*body.flat, 0]) / 3)


def _widest_line(cells: Cells, lines: list[int], side: int, draft: Draft) -> list[int]:
    labels, stated = cells.texts[:, side], str(draft.table.get("widest", "\0")).lower()
    found = [at for at, label in enumerate(labels) if label.lower() == stated]
    following = lines[-1] + 1
    called_so = following < len(labels) and WIDEST.begins(labels[following])
    if not found and called_so and _tops_at_one(cells.values[lines]):
        draft.find("widest", labels[following], "each waterline's cells are fractions of this")
        found = [following]
    return [at for at in found[:1] if at not in lines]


def _tops_at_one(values: Floats) -> bool:
    return bool(2 * (np.fmax.reduce(values) == 1).sum() > values.shape[1])


def _columns(grid: Grid, head: int, lines: list[int], draft: Draft) -> tuple[list[int], list[int]]:
    """The fields of waterlines, and those of named lines. The others are no part of the hull."""
    cells = grid.cells
    headings, values = list(cells.texts[head]), cells.values[lines].T
    body, labelled = values[grid.fields], are_waterlines(headings)
    beside = [*range(max(grid.sides) + 1, grid.fields.start), *grid.fields]
    for field in range(grid.fields.stop, len(headings)):
        apart = cells.block.fields[field] > cells.block.fields[field - 1] + 1
        if apart or (headings[field] and headings[field] in [headings[at] for at in beside]):
            break
        beside.append(field)
    named = [column.at for column in columns_by_heading({at: headings[at] for at in beside})]
    mapped = [str(value) for key, value in draft.table.items() if key.startswith("fields.")]
    waterlines, unbroken = [], True
    for field in (field for field in beside if field not in named):
        heading = headings[field]
        line = line_in(heading)[0]
        if heading in mapped or str(cells.block.fields[field]) in mapped:
            named.append(field)
        elif draft.has(dotted("waterline_heights", heading)) or (labelled[field] and unbroken):
            waterlines.append(field)
            _place_design_waterline(draft, heading)
        elif (SHEER.is_part_of(line) or BACKBONE.is_part_of(line)) and np.isfinite(
            values[field]
        ).any():
            named.append(field)
            _map_line(draft, heading, int(cells.block.fields[field]), values[field], body)
        elif field in grid.fields or (
            unbroken and _is_like(values[field], body, 0.7) and not _NO_OFFSETS.is_in(heading)
        ):
            waterlines.append(field)
        else:
            unbroken = field < grid.fields.start
    return waterlines, named


def _place_design_waterline(draft: Draft, heading: str) -> None:
    if DESIGN_WATERLINE.is_all_of(heading) and not read_label(heading).has_figure:
        key = dotted("waterline_heights", heading)
        if "draft" in draft.ship:
            draft.find(key, draft.ship["draft"], "the draft")
        elif "waterline_heights" not in draft.table:
            draft.ask(key, f"At what height is the {heading}, like 2.6 m?")


def _map_line(draft: Draft, heading: str, at: int, figures: Floats, body: Floats) -> None:
    """A line's half-breadths swell amidships with the waterlines', and its heights do not."""
    line = "sheer" if SHEER.is_part_of(heading) else "keel"
    fullness, figures = np.nan_to_num(body).max(axis=0), np.nan_to_num(figures)
    follows = (fullness - fullness.mean()) @ (figures - figures.mean()) > 0
    level = np.ptp(figures) == 0 and (line == "keel" or figures[0] == fullness.min())
    breadths = (follows and (line == "keel" or _is_like(figures, body, 1))) or (
        level and figures[0]
    )
    measure, reason = (
        ("half_breadth", "swells with the waterlines")
        if breadths
        else ("height", "does not swell with the waterlines")
    )
    draft.find(f"fields.{line}_{measure}.at", at, f"{heading!r} {reason}")
