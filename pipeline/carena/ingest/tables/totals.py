"""Lines of printed totals: taken out of their table, and held against the cells above them."""

from dataclasses import replace

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Block, Role
from carena.ingest.reading import Reading
from carena.ingest.settings import ListSettings, in_spans
from carena.ingest.tables.numbers import marks_shown, only_mark, read_numbers
from carena.notation.numbers import Style
from carena.units import UNITS
from carena_schemas.suspects import PrintedTotals


def without_totals(reading: Reading, block: Block, settings: ListSettings) -> Block:
    """Each line of `totals` adds the items since the one before, in each field that it fills."""
    is_total = in_spans(block.lines, settings.totals or ())
    if not is_total.any():
        raise BadInput("No line of `totals` is in the table. Correct it, or `rows` and `columns`.")
    unit = (UNITS | reading.units).get(settings.unit or "", UNITS["ft"])
    every = block.strip(block.lines[:, None], block.fields)
    mark = settings.decimal_mark or only_mark(marks_shown(every))
    style = Style(settings.notation or "decimal", mark, unit.parts)
    start, found = int(settings.header), []
    for end in np.flatnonzero(is_total):
        for field in block.fields if end > start else ():
            strip = block.strip(block.lines[start : end + 1], field)
            # What cannot be read is either no number, or reported when the table is read.
            values, steps = read_numbers(strip, style, lambda *_, **__: None)
            if np.isfinite(values[-1]) and np.isfinite(values[:-1]).any():
                found.append(
                    dict(zip(("file", "file_row", "file_column"), strip.place(-1), strict=True))
                    | {"total": values[-1], "sum": np.nansum(values[:-1])}
                    | {"allowed": steps[-1] / 2, "of_column": not block.transposed}
                    | {"first": block.lines[start], "last": block.lines[end - 1]}
                    | {"ship_id": settings.ship}
                )
        start = int(end) + 1
    block.mark(Role.TOTAL, block.lines[is_total, None], block.fields)
    reading.add_each(PrintedTotals, found)
    return replace(block, lines=block.lines[~is_total])
