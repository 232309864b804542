"""What a boatbuilder's table of lines shows of its own arrangement."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from carena.editing.adding.draft import Draft
from carena.editing.adding.finding import MOST_LINES, choose_part, warn_of_outside
from carena.editing.adding.positions import Axis, place_stations
from carena.editing.adding.writing import roughly, work_out_writing
from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.ingest.settings import dotted
from carena.ingest.tables.margins import without_margins
from carena.ingest.tables.offsets.blocks import Division, divide
from carena.ingest.tables.offsets.datums import design_waterline_name
from carena.ingest.tables.offsets.labels import are_labels, read_label
from carena.ingest.vocabulary import DESIGN_WATERLINE, WATERLINE

_MOST_TITLE_LINES = 20


def find_lines(whole: Block) -> Block | None:
    """The table with its named lines as lines, if there is one with heights and half-breadths."""
    for block in _candidates(whole) if len(whole.lines) < MOST_LINES else ():
        with suppress(BadInput):
            table = divide(block)
            heights = [line for line in table.lines if line.measure == "height"]
            breadths = [line for line in table.lines if line.measure == "half_breadth"]
            waterlines = sum(WATERLINE.is_in(line.name) for line in breadths)
            # Beside its waterlines, a grid too may give the heights of its keel and its sheer.
            planes = any(read_label(line.name).has_figure for line in heights)
            headed = any(not read_label(block.texts(at)[0]).has_figure for at in table.headings)
            in_blocks = headed or table.stations[0] > block.fields[1]
            own_form = in_blocks or planes or 2 * waterlines <= len(table.lines)
            if heights and breadths and own_form and len(table.unknown) < len(table.lines):
                return block
    return None


def _candidates(whole: Block) -> Iterator[Block]:
    """From each line that could name the stations, as far across as it goes."""
    usual = without_margins(whole)
    for way in (usual, usual.turned(), whole, whole.turned()):
        for start, line in enumerate(way.lines[:_MOST_TITLE_LINES]):
            texts = way.texts(line)
            labels = np.flatnonzero(are_labels(texts))
            if len(labels) > 1 and 2 * len(labels) >= sum(map(bool, texts)):
                gaps = np.flatnonzero(np.diff(way.fields[labels[1] :]) > 1) + labels[1] + 1
                ends = [at for at in gaps if at > labels[-1]]
                yield replace(
                    way, lines=way.lines[start:], fields=way.fields[: min(ends, default=None)]
                )
                break
    yield from (usual, usual.turned())


def work_out_lines(whole: Block, block: Block, draft: Draft) -> None:
    draft.find("kind", "offsets", "it has heights and half-breadths")
    draft.find("layout", "lines", "a boatbuilder's table of named lines")
    if block.transposed:
        draft.find("stations", "rows", "the lines are the columns")
    draft.has_ship = True
    usual = whole if draft.has("rows") else without_margins(whole)
    choose_part(draft, whole, usual, block, "where the table lies in the file")
    warn_of_outside(draft, whole, block)
    table = divide(block)
    rows = [line.at for line in table.lines if line.measure == "half_breadth"]
    breadths = block.strip(np.array(rows, int)[:, None], table.stations).text.to_pylist()
    notation = work_out_writing(block, draft, breadths)
    texts = block.texts(table.positions or block.lines[0])
    heading = "x" if table.positions else " ".join(texts[: -len(table.stations)]) + " station"
    beam = 2 * np.nanmax([*roughly(breadths, notation), 0])
    place_stations(draft, Axis("station", texts[-len(table.stations) :], heading), notation, beam)
    _place_design_waterline(table, draft)


def _place_design_waterline(table: Division, draft: Draft) -> None:
    """It is at the draft, unless the heights are measured from it."""
    names = [line.name for line in table.lines]
    wanted = any(DESIGN_WATERLINE.is_all_of(name) or read_label(name).relative for name in names)
    from_it = any(WATERLINE.is_in(line.datum.name) for line in table.lines)
    if wanted and "draft" in draft.ship and not from_it and not draft.has("measured_down_from"):
        key = dotted("lines", design_waterline_name(table.lines), "height")
        draft.find(key, draft.ship["draft"], "the draft")
