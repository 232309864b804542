"""Which rows of a grid are its stations, and which columns its waterlines.

A row or a column with no such label is an error if its figures could be offsets, since the hull
would be wrong without it. Any other is left out, with a warning.
"""

from collections.abc import Collection

import numpy as np

from carena.ingest.files.sheet import Block, Role
from carena.ingest.settings import as_spans, setting
from carena.ingest.tables.items import without_repeated_headings
from carena.ingest.tables.offsets.labels import are_labels
from carena.ingest.tables.offsets.named_columns import line_in
from carena.ingest.tables.offsets.scales import Scales
from carena.ingest.vocabulary import (
    BACKBONE,
    BASE,
    BUTTOCK,
    CORNER_LINE,
    DIAGONAL,
    MEAN,
    POSITION,
    SHEER,
    TOTAL,
    WATERLINE,
    WORKING,
)
from carena.methods.arrays import Flags, Floats, Integers

_OTHER_PLANE = BUTTOCK | DIAGONAL
_NO_WATERLINE = _OTHER_PLANE | CORNER_LINE
_LEVEL = BASE | WATERLINE
_NO_OFFSETS = WORKING | TOTAL | MEAN
# Fewer figures than this may add up to another by chance.
_FEWEST_TERMS = 4


def are_waterlines(headings: list[str]) -> Flags:
    """`Chine 1` and `Buttock 2` have a figure, but are none."""
    named = np.array([_LEVEL.is_all_of(text) for text in headings], bool)
    other = [_NO_WATERLINE.is_in(text) and not WATERLINE.is_in(text) for text in headings]
    return (are_labels(headings, letters=False) | named) & ~np.array(other, bool)


def like_offsets(figures: Floats, offsets: Floats) -> bool:
    """Whether a column could be one more of these: it has figures, and none far past the widest.

    >>> grid = np.array([[0, 1], [2, 3], [1, 2]])
    >>> like_offsets(np.array([1.5, 3, 2]), grid), like_offsets(np.array([9, 9, 9]), grid)
    (True, False)
    """
    figures = figures[np.isfinite(figures)]
    widest = np.fmax.reduce(offsets, axis=None, initial=0)
    return len(figures) > 0 and bool(np.median(figures) <= 1.5 * widest or not widest)


def waterline_fields(scales: Scales, taken: Collection[int]) -> Integers:
    block, stated = scales.block, scales.settings.waterline_heights or {}
    fields = np.setdiff1d(block.fields[int(scales.settings.header) :], list(taken)).astype(int)
    if isinstance(stated, list):
        return fields
    headings = block.strip(block.lines[0], fields).text.to_pylist()
    labelled = are_waterlines(headings) | np.array([text in stated for text in headings], bool)
    kept = labelled.copy()
    for index in np.flatnonzero(~labelled) if labelled.any() else ():
        heading, field = headings[index], int(fields[index])
        if refusal := _refusal(scales, heading, field):
            place = block.strip(block.lines[0], field).place(0)
            scales.entry.reading.complain(f"{heading!r} is no waterline. {refusal}", *place)
        elif _could_be_offsets(
            scales, block.turned(), field, heading, fields[labelled], block.lines[1:]
        ):
            kept[index] = True
        else:
            name = f"{heading!r} is no waterline" if heading else "This has no label"
            scales.entry.leave_out_field(block, field, f"{name}, so it is not read.")
    return fields[kept] if labelled.any() else fields


def _refusal(scales: Scales, heading: str, field: int) -> str | None:
    """What to do about a column that shapes the hull in some way that its heading does not tell."""
    block, (name, measure, _) = scales.block, line_in(heading)
    key = "rows" if block.transposed else "columns"
    empty = block.sheet.empty_lines(columns=not block.transposed)
    numbers = np.arange(1, len(empty) + 1)

    def skipping(unwanted: int) -> str:
        others = np.isin(numbers, block.fields) & (numbers != unwanted)
        return setting(key, value=as_spans(others, empty))

    if POSITION.begins(heading) and field == block.fields[1]:
        remedy = skipping(block.fields[0])
        return f"If it gives the stations' positions, leave out their numbers: {remedy}"
    if _OTHER_PLANE.is_in(heading):
        return f'Set `layout` to "lines", or leave it out: {skipping(field)}'
    if measure is None and (SHEER.is_part_of(name) or BACKBONE.is_part_of(name)):
        line = "sheer" if SHEER.is_part_of(name) else "keel"
        heights, breadths = (
            scales.entry.addition("fields", f"{line}_{each}", {"at": field})
            for each in ("height", "half_breadth")
        )
        return f"If it gives heights, {heights} If it gives half-breadths, {breadths}"
    return None


def station_lines(scales: Scales, waterlines: Integers) -> Integers:
    """The lines of stations, and that of `widest`."""
    block, settings = scales.block, scales.settings
    if not settings.header:
        return block.lines
    lines = without_repeated_headings(block, block.lines[1:])
    labels = block.strip(lines, block.fields[0]).text.to_pylist()
    stated = settings.station_positions or {}
    if len(lines) and TOTAL.is_all_of(labels[-1]):
        block.mark(Role.TOTAL, lines[-1], block.fields)
        lines, labels = lines[:-1], labels[:-1]
    if isinstance(stated, list) or not labels:
        return lines
    widest = (settings.widest or "\0").lower()
    labelled = are_labels(labels) | [text in stated or text.lower() == widest for text in labels]
    kept = labelled.copy()
    for index in np.flatnonzero(~labelled) if labelled.any() else ():
        label, line = labels[index], int(lines[index])
        kept[index] = _could_be_offsets(scales, block, line, label, lines[labelled], waterlines)
        if not kept[index]:
            name = f"{label!r} is no station" if label else "This has no label"
            scales.entry.leave_out_line(block, line, f"{name}, so it is not read.")
    return lines[kept] if labelled.any() else lines


def _could_be_offsets(
    scales: Scales, block: Block, line: int, label: str, others: Integers, across: Integers
) -> bool:
    figures = scales.glance(block.strip(line, across))
    offsets = scales.glance(block.strip(others[:, None], across))
    return like_offsets(figures, offsets) and not _NO_OFFSETS.is_in(label)


def doubt_sums(scales: Scales, offsets: Floats, stations: Integers, waterlines: Integers) -> None:
    """Warn of a station or waterline that sums up the others. `offsets` lie as in the file."""
    block = scales.block
    for name, way, lines, values in (
        ("station", block, stations, offsets),
        ("waterline", block.turned(), waterlines, offsets.T),
    ):
        values = np.nan_to_num(values)
        others = values.sum(axis=0) - values
        telling = np.count_nonzero(values, axis=0) > _FEWEST_TERMS
        if telling.sum() < 2:
            continue
        found = {"sum": np.isclose(values, others, rtol=0.002)[:, telling].all(axis=1)}
        # Any station of a hull may be near the mean, but not the last, and not so near.
        mean = np.isclose(values[-1], others[-1] / (len(values) - 1), rtol=0.004)[telling].all()
        found["mean"] = (
            (lines == lines[-1])
            & mean
            & (np.ptp(values[:-1], axis=0) > 0.1 * values[-1])[telling].any()
        )
        for what, flags in found.items():
            for line in lines[flags]:
                message = (
                    f"This is read as a {name}, but it is the {what} of the others. If it is none, "
                    "leave it out with `rows` or `columns`."
                )
                place = way.strip(line, way.fields[0]).place(0)
                scales.entry.reading.complain(message, *place, "warning")
