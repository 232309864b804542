"""`layout = "lines"`: a boatbuilder's table of heights, half-breadths and diagonals."""

from typing import Any

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Role
from carena.ingest.reading import Entry
from carena.ingest.settings import LineSettings, OffsetsSettings
from carena.ingest.tables.offsets.axes import BUTTOCKS, WATERLINES, labelled, place_stations
from carena.ingest.tables.offsets.blocks import Division, Measure, PrintedLine, divide, line_key
from carena.ingest.tables.offsets.datums import datum_levels, design_level, design_waterline_name
from carena.ingest.tables.offsets.gaps import bridged
from carena.ingest.tables.offsets.labels import read_label
from carena.ingest.tables.offsets.lofting import Line, Series, rake_ends, sections_through
from carena.ingest.tables.offsets.outline import add_outline
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.ingest.vocabulary import BACKBONE, CORNER_LINE, DESIGN_WATERLINE, RABBET, SHEER
from carena.methods.arrays import Floats
from carena.notation.quantities import read_quantity

_UNSTATED = LineSettings()


def read_lines(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any]:
    # Here a line of the block is a line of the hull, and a field a station.
    block = block.turned()
    scales, table = Scales(entry, block, settings), divide(block)
    scales.size("y")
    positions = block.strip(table.positions, table.stations) if table.positions else None
    order, x = place_stations(scales, block.strip(block.lines[0], table.stations), positions)
    if len(x) < 2:
        raise BadInput("Fewer than two stations have a position. Set `station_positions`.")
    stations, options = table.stations[order], _options(settings, table)
    rows = [row for row in table.lines if not options.get(line_key(row.name), _UNSTATED).skip]
    _mark_labels(entry, block, table, rows)
    # Down each column of the file, so that a ditto repeats the cell above it.
    cells = block.strip([row.at for row in rows], stations[:, None])
    values, steps = scales.cells(cells)
    rounding = usual_rounding(steps)

    grouped: dict[str, dict[Measure, Series]] = {}
    planes, datums = _planes(scales, rows, options), datum_levels(scales, rows, options)
    for index, row in enumerate(rows):
        at = np.arange(index, len(cells), len(rows))
        level, sense = datums.get(row, (0.0, 1))
        series = Series(row.name, level + sense * values[at], rounding[at], cells.take(at))
        key = f"{row.measure} {row.name}" if row in planes else line_key(row.name)
        if grouped.setdefault(key, {}).setdefault(row.measure, series) is not series:
            message = f"An earlier row gives the same of {row.name!r}. Rename or remove one."
            entry.reading.complain(message, *block.strip(row.at, row.label_at).place(0))
    distances = {f"{row.measure} {row.name}": distance for row, distance in planes.items()}
    lines = [
        line
        for key, measures in grouped.items()
        if (line := _line(scales, x, measures, options.get(key, _UNSTATED), distances.get(key)))
    ]
    if not lines:
        raise BadInput("No line of the table has both a height and a half-breadth. Set `lines`.")
    entry.add_heading("offsets", "y_m", block.sheet.file, unit=settings.unit)
    rake_ends(scales, block.strip(block.lines[0], stations), lines)
    return sections_through(scales, x, lines)


def _options(settings: OffsetsSettings, table: Division) -> dict[str, LineSettings]:
    """The record's `lines` by key. Each must be a line of the table, or one that it counts from."""
    names = [name for row in table.lines for name in (row.name, row.datum.name) if name]
    if any(read_label(name).relative for name in names):
        names.append(design_waterline_name(table.lines))
    for name in settings.lines:
        if line_key(name) not in map(line_key, names):
            raise BadInput(f"The table has no line {name!r}. {suggestion(name, names)}")
    return {line_key(name): line for name, line in settings.lines.items()}


def _mark_labels(entry: Entry, block: Block, table: Division, rows: list[PrintedLine]) -> None:
    sides = np.setdiff1d(block.fields, table.stations)
    block.mark(Role.HEADING, block.lines[0], sides)
    for at in table.headings:
        block.mark(Role.HEADING, at, block.fields)
    for at in filter(None, (table.positions, *(row.at for row in table.lines))):
        block.mark(Role.LABEL, at, sides)
    for row in set(table.lines) - set(rows):
        block.mark(Role.SKIPPED, row.at, table.stations)
    for at, why in table.unknown.items():
        entry.leave_out_line(block, at, why)


def _planes(
    scales: Scales, rows: list[PrintedLine], options: dict[str, LineSettings]
) -> dict[PrintedLine, float]:
    """The waterlines and buttocks whose labels give their heights or their distances out."""
    planes: dict[PrintedLine, float] = {}
    spacing, level = scales.settings.waterline_spacing, design_level(scales, rows, options)
    for measure, axis in (("half_breadth", WATERLINES), ("height", BUTTOCKS)):
        others = {line_key(row.name) for row in rows if row.measure != measure}
        found = [
            row
            for row in rows
            if row.measure == measure
            and line_key(row.name) not in options
            and (
                _is_plane(row.name, twinned=line_key(row.name) in others)
                or (
                    axis is WATERLINES
                    and level is not None
                    and DESIGN_WATERLINE.is_all_of(row.name)
                )
            )
        ]
        if spacing and axis is WATERLINES and not found:
            message = "The table has no waterline that `waterline_spacing` could place. Remove it."
            scales.entry.reading.complain_of_key(message, scales.entry.path, "warning")
        if found:
            step = scales.length(spacing) if spacing and axis is WATERLINES else None
            labels = scales.block.strip([row.at for row in found], [row.label_at for row in found])
            labels = labels.with_text([row.name for row in found])
            distances = labelled(scales, labels, axis, step, level)
            planes |= {r: d for r, d in zip(found, distances, strict=True) if np.isfinite(d)}
    for row, distance in planes.items():
        if word := read_label(row.name).other_word:
            plane, key = (
                ("buttock", "half_breadth") if row.measure == "height" else ("waterline", "height")
            )
            remedy = scales.entry.addition("lines", row.name, {key: f"{distance:.6g} m"})
            message = f"{row.name!r} is read as a {plane}, though {word!r} is no word for one."
            place = scales.block.strip(row.at, row.label_at).place(0)
            scales.entry.reading.complain(f"{message} If it is one, {remedy}", *place, "warning")
    return planes


def _is_plane(name: str, *, twinned: bool) -> bool:
    """`6 in` may be both a waterline and a buttock; `strake 2` in both blocks is one line."""
    label = read_label(name)
    return (
        label.has_figure and not CORNER_LINE.is_part_of(name) and not (twinned and label.other_word)
    )


def _line(
    scales: Scales,
    x: Floats,
    measures: dict[Measure, Series],
    options: LineSettings,
    distance: float | None,
) -> Line | None:
    """The line that these rows give; None, with a warning, if they do not place it."""
    heights, breadths = measures.get("height"), measures.get("half_breadth")
    first = next(iter(measures.values()))
    name, level = first.label, np.ones(len(x))
    corner = CORNER_LINE.is_part_of(name) if options.knuckle is None else options.knuckle
    height = None if options.height is None else scales.length(options.height)
    out = None if options.half_breadth is None else scales.length(options.half_breadth)
    if "diagonal" in measures:
        for other in filter(None, (heights, breadths)):
            message = f"A diagonal is called {name!r} too. Rename one of them in corrections.csv."
            scales.entry.reading.complain(message, *other.cells.place(0)[:2])
        return _diagonal(scales, measures["diagonal"], height, out, options.angle)
    if heights and breadths:
        y, z = bridged(x, breadths.values), scales.upward(bridged(x, heights.values))
        return Line(name, y, z, breadths, "half_breadth", heights, True, corner)
    if breadths and (height := height if distance is None else distance) is not None:
        z = scales.upward(height * level)
        return Line(name, breadths.values, z, breadths, "half_breadth", knuckle=corner)
    backbone = heights is not None and BACKBONE.is_part_of(name)
    if heights and ((out := out if distance is None else distance) is not None or backbone):
        if out is None and RABBET.is_part_of(name):
            scales.entry.reading.complain(
                f"The table gives {name!r} no half-breadth, so it is taken on the centreline. To "
                f"place it, {scales.entry.addition('lines', name, {'half_breadth': '1 in'})}",
                *heights.cells.place(0)[:2],
                severity="warning",
            )
        z = scales.upward(bridged(x, heights.values) if backbone else heights.values)
        return Line(name, (out or 0) * level, z, heights, "height", heights, backbone, corner)
    if heights and SHEER.is_part_of(name):
        add_outline(scales, "sheer", x, heights.cells, z=scales.upward(heights.values))
        return None
    _leave_out(scales, first, {"half_breadth": "1 ft"} if heights else {"height": "2 ft"})
    return None


def _diagonal(
    scales: Scales, series: Series, height: float | None, out: float | None, angle: str | None
) -> Line | None:
    """Measured down and out from the centreline, at an angle below level or towards the base."""
    if height is None or (out is None and angle is None):
        _leave_out(scales, series, {"height": "3 ft", "angle": "45 deg"})
        return None
    start = scales.upward(np.array([height]))[0]
    slope = read_quantity(angle, "rad", {}) if angle else np.arctan2(start, out or 0)
    y, z = series.values * np.cos(slope), start - series.values * np.sin(slope)
    return Line(series.label, y, z, series, "diagonal")


def _leave_out(scales: Scales, series: Series, wanted: dict[str, str]) -> None:
    block, (_, row, column) = scales.block, series.cells.place(0)
    block.sheet.roles[series.cells.rows - 1, series.cells.columns - 1] = Role.UNUSED
    placing = scales.entry.addition("lines", series.label, wanted)
    skipping = scales.entry.addition("lines", series.label, {"skip": True})
    message = (
        f"The table does not say where the line {series.label!r} lies, so it is not used. "
        f"To leave it out, {skipping} To place it, {placing}"
    )
    scales.entry.leave_out_line(block, column if block.transposed else row, message)
