"""`layout = "grid"`: a half-breadth for each station and waterline."""

from contextlib import suppress
from itertools import takewhile
from typing import Any

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Role, Strip
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, OffsetsSettings
from carena.ingest.tables.headings import as_field, read_headings
from carena.ingest.tables.margins import report_passed_over
from carena.ingest.tables.offsets.axes import place_stations, place_waterlines
from carena.ingest.tables.offsets.gaps import bridged, gaps_in
from carena.ingest.tables.offsets.grid_parts import doubt_sums, station_lines, waterline_fields
from carena.ingest.tables.offsets.labels import are_labels
from carena.ingest.tables.offsets.named_columns import named_columns, with_named_lines
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.methods.arrays import Flags, Floats, Integers
from carena.notation.numbers import DITTO, NO_VALUE, Style, looks_numeric
from carena.units import conversion, find_unit, names_a_unit

# What the corner cell may call the labels beside it, and the field that they are.
_CORNER_NAMES = {"x": "x", "station": "x", "position": "x", "z": "z", "waterline": "z"}


def read_grid(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any]:
    stated = settings.station_positions or settings.waterline_heights or settings.widest
    if settings.header and not (settings.rows or stated):
        whole, block = block, from_labels(block)
        report_passed_over(entry.reading, whole, block, header=True)
    if settings.header:
        settings = _with_corner_unit(entry, block, settings)
        block.mark(Role.HEADING, block.lines[0], block.fields[0])
    elif not (settings.station_positions and settings.waterline_heights):
        raise BadInput("With no labels, list the `station_positions` and `waterline_heights`.")
    scales = Scales(entry, block, settings)
    scales.size("y")
    named = named_columns(scales)
    waterlines = waterline_fields(scales, [column.at for column in named])
    stations, widest = station_lines(scales, waterlines), np.ones(len(waterlines))
    if settings.widest is not None:
        stations, widest = _widest(scales, stations, waterlines, settings.widest)
    if len(stations) < 2 or len(waterlines) < 2:
        raise BadInput(
            f"{settings.file} is too small for a grid of offsets. It needs a row of waterline "
            "heights, a column of stations, and at least two of each."
        )
    along, x = place_stations(scales, block.strip(stations, block.fields[0]))
    up, z = place_waterlines(scales, block.strip(block.lines[0], waterlines))

    cells, index = _body(block, stations, waterlines)
    values, steps = scales.cells(cells)
    doubt_sums(scales, values[index], stations, waterlines)
    index = index[along][:, up]
    y, rounding = (each[index] * widest[up] for each in (values, usual_rounding(steps)))
    if settings.halved_ends:
        _double_ends(y)
    _bridge_gaps(entry, x, y, cells, index)
    filled = np.isfinite(y)
    keep = filled | _beyond_the_ends(y)
    at_station, at_waterline = np.nonzero(keep)
    _add_headings(entry, block, settings)
    points = {
        "x_m": x[at_station],
        "y_m": np.nan_to_num(y[keep]),
        "z_m": z[at_waterline],
        "knuckle": scales.at_knuckle(z)[at_waterline],
        "blank": ~filled[keep],
        "rounding_m": rounding[keep],
        "file_row": cells.rows[index[keep]],
        "file_column": cells.columns[index[keep]],
    }
    return with_named_lines(scales, points, named, stations[along], x)


def _body(block: Block, stations: Integers, waterlines: Integers) -> tuple[Strip, Integers]:
    """The offsets, and the index of each among them as (stations, waterlines).

    They run down each column of the file, so that a ditto repeats the cell above it.
    """
    index = np.arange(len(stations) * len(waterlines))
    if block.transposed:
        return block.strip(stations[:, None], waterlines), index.reshape(len(stations), -1)
    return block.strip(stations, waterlines[:, None]), index.reshape(-1, len(stations)).T


def from_labels(block: Block) -> Block:
    """The block from its row of labels to its last row of figures, less any words around them."""
    upright = block.turned() if block.transposed else block

    def heads_the_grid(row: int) -> bool:
        cells = [text for text in upright.texts(row)[1:] if text]
        return len(cells) > 1 and are_labels(cells).mean() > 0.6

    def is_words(row: int) -> bool:
        label, *cells = upright.texts(row)
        figures = [looks_numeric(t) or t in NO_VALUE or t in DITTO for t in cells if t]
        return bool(label) and not are_labels([label])[0] and 2 * sum(figures) <= len(figures)

    rows = upright.lines
    top = next((index for index, row in enumerate(rows[:-2][:12]) if heads_the_grid(row)), 0)
    # A row of figures under unusual headings is not itself the headings.
    if are_labels(upright.texts(rows[top])[:1])[0]:
        top = 0
    words = [*rows[:top], *takewhile(is_words, rows[: top + 2 : -1])]
    return block.without(words) if words else block


def _with_corner_unit(entry: Entry, block: Block, settings: OffsetsSettings) -> OffsetsSettings:
    """A corner cell such as `x [ft]` gives those labels' unit, and the table's if it has none."""
    own = entry.reading.units
    corner = as_field(read_headings(block, header=True)[0], _CORNER_NAMES, own)
    if not corner.unit or not names_a_unit(corner.unit, own):
        return settings
    fields = dict(settings.fields)
    if (field := _CORNER_NAMES.get(corner.name)) and settings.unit:
        options = fields.get(field, FieldSettings())
        with suppress(BadInput):
            # `ft` over a table in Burgos feet means those.
            feet = all(find_unit(unit, own).is_foot for unit in (corner.unit, settings.unit))
            if not (options.unit or feet) and conversion(corner.unit, settings.unit, own)[0] != 1:
                fields[field] = options.model_copy(update={"unit": corner.unit})
    return settings.model_copy(update={"unit": settings.unit or corner.unit, "fields": fields})


def _widest(
    scales: Scales, stations: Integers, waterlines: Integers, label: str
) -> tuple[Integers, Floats]:
    """The stations less the line of that label, and the factor that it gives each waterline."""
    labels = scales.block.strip(stations, scales.block.fields[0]).text.to_pylist()
    at = next((i for i, text in enumerate(labels) if text.lower() == label.lower()), None)
    if at is None:
        raise BadInput(f"No line of the table is labelled {label!r}. {suggestion(label, labels)}")
    cells = scales.block.strip(stations[at], waterlines)
    factors = scales.numbers(cells, Style()).values
    scales.block.sheet.mark_numbers(cells, factors)
    scales.block.mark(Role.LABEL, stations[at], scales.block.fields[0])
    for index in np.flatnonzero(np.isnan(factors)):
        scales.entry.reading.complain(
            "This waterline has no greatest half-breadth. Give it, or leave it out with `columns`.",
            *cells.place(index),
        )
    return np.delete(stations, at), factors


def _double_ends(half_breadths: Floats) -> None:
    """Undo the halving of each waterline's first and last offset, printed ready for summing."""
    for waterline in half_breadths.T:
        filled = np.flatnonzero(np.isfinite(waterline))
        waterline[filled[[0, -1]] if len(filled) else []] *= 2


def _bridge_gaps(entry: Entry, x: Floats, y: Floats, cells: Strip, index: Integers) -> None:
    gaps = gaps_in(y) & ~_over_the_sheer(y)
    for waterline in np.flatnonzero(gaps.any(axis=0)):
        np.copyto(y[:, waterline], bridged(x, y[:, waterline]), where=gaps[:, waterline])
    for value, at in zip(y[gaps], index[gaps], strict=True):
        message = (
            f"This offset is missing from the middle of its waterline, and is bridged as "
            f"{value:.4g} m. Supply it in corrections.csv, or 0 if there is no hull here."
        )
        entry.reading.complain(message, *cells.place(at), "warning")


def _over_the_sheer(y: Floats) -> Flags:
    """The empty cells over all of a station's offsets, where a next station has one too."""
    filled = np.isfinite(y)
    over = ~np.logical_or.accumulate(filled[:, ::-1], axis=1)[:, ::-1] & filled.any(
        axis=1, keepdims=True
    )
    beside = np.pad(over, ((1, 1), (0, 0)))
    return over & (beside[:-2] | beside[2:])


def _beyond_the_ends(y: Floats) -> Flags:
    """The empty cells where there is no hull, as against those above the sheer.

    A waterline that the fullest station does not reach is above the sheer wherever it is empty.
    """
    filled = np.isfinite(y)
    below_an_offset = np.logical_or.accumulate(filled[:, ::-1], axis=1)[:, ::-1]
    amidships = below_an_offset[np.nansum(y, axis=1).argmax()] if y.size else False
    return ~filled & (below_an_offset | amidships)


def _add_headings(entry: Entry, block: Block, settings: OffsetsSettings) -> None:
    """A position stands in the first column, and a height in the first row."""
    file, across = block.sheet.file, ("file_column", "file_row")[:: -1 if block.transposed else 1]
    entry.add_heading("offsets", "y_m", file, unit=settings.half_beam or settings.unit)
    firsts = int(block.fields[0]), int(block.lines[0])
    for name, key, at in zip(("x_m", "z_m"), across, firsts, strict=True):
        if settings.header:
            unit = settings.fields.get(name[0], FieldSettings()).unit or settings.unit
            entry.add_heading("offsets", name, file, unit=unit, **{key: at})
