"""`layout = "lines"`: a boatbuilder's table of heights, half-breadths and diagonals."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Strip
from carena.ingest.reading import Entry
from carena.ingest.settings import LineSettings, OffsetsSettings
from carena.ingest.tables.headings import slug
from carena.ingest.tables.offsets.blocks import Measure, PrintedLine, divide
from carena.ingest.tables.offsets.datums import datum_levels
from carena.ingest.tables.offsets.grid import bridged, gaps_in
from carena.ingest.tables.offsets.labels import figure_in, named_end
from carena.ingest.tables.offsets.points import CORNER_LINES
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.methods.arrays import Flags, Floats
from carena.notation.quantities import read_quantity

# Lines that a section starts from, and that lie on the centreline if they have no half-breadth.
_BACKBONE = re.compile(r"(?i)keel|rabbet|rebate|bottom|skeg|profile|fair ?body|quilla|alefriz")
_PLANE = re.compile(r"(?i)\b(butt|[dl]?w\.?l|water)")


class _Series(NamedTuple):
    """One printed row, in metres, station by station from aft."""

    label: str
    values: Floats
    rounding: Floats
    cells: Strip


@dataclass
class _Line:
    """A line along the hull. `series` is the printed row that its points lead back to."""

    name: str
    y: Floats
    z: Floats
    series: _Series
    measure: Measure
    heights: _Series | None = None
    named: bool = False
    knuckle: bool = False


def read_lines(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any]:
    # Here a line of the block is a line of the hull, and a field a station.
    block = block.turned()
    scales, table = Scales(entry, block, settings), divide(block)
    scales.size("y")
    positions = block.strip(table.positions, table.stations) if table.positions else None
    x = scales.stations(block.strip(block.lines[0], table.stations), positions=positions)
    order = np.argsort(x)[: np.isfinite(x).sum()]
    x, stations = x[order], table.stations[order]
    if len(x) < 2:
        raise BadInput("Fewer than two stations have a position. Set `station_positions`.")

    options = {slug(name): line for name, line in settings.lines.items()}
    printed = {slug(line.name): line.name for line in table.lines}
    printed |= {slug(line.datum.name): line.datum.name for line in table.lines if line.datum.name}
    for name in (name for name in settings.lines if slug(name) not in printed):
        raise BadInput(f"The table has no line {name!r}. {suggestion(name, printed.values())}")
    rows = [line for line in table.lines if not options.get(slug(line.name), LineSettings()).skip]
    # Down each column of the file, so that a ditto repeats the cell above it.
    cells = block.strip([line.at for line in rows], stations[:, None])
    values, steps = scales.cells(cells)
    rounding = usual_rounding(steps)

    grouped: dict[str, dict[Measure, _Series]] = {}
    planes, datums = _planes(scales, rows, options), datum_levels(scales, rows, options)
    for index, row in enumerate(rows):
        at = np.arange(index, len(cells), len(rows))
        level, sense = datums.get(row, (0.0, 1))
        series = _Series(row.name, level + sense * values[at], rounding[at], cells.take(at))
        key = f"{row.measure} {row.name}" if row in planes else slug(row.name)
        if grouped.setdefault(key, {}).setdefault(row.measure, series) is not series:
            message = f"An earlier row gives the same of {row.name!r}. Rename or remove one."
            entry.reading.complain(message, *block.strip(row.at, row.label_at).place(0))
    distances = {f"{row.measure} {row.name}": distance for row, distance in planes.items()}
    lines = [
        line
        for key, measures in grouped.items()
        if (
            line := _line(scales, x, measures, options.get(key, LineSettings()), distances.get(key))
        )
    ]
    if not lines:
        raise BadInput("No line of the table has both a height and a half-breadth. Set `lines`.")
    entry.add_heading("offsets", "y_m", block.sheet.file, unit=settings.unit)
    _rake_ends(scales, block.strip(block.lines[0], stations), lines)
    return _sections(scales, x, lines)


def _planes(
    scales: Scales, rows: list[PrintedLine], options: dict[str, LineSettings]
) -> dict[PrintedLine, float]:
    """The waterlines and buttocks whose labels give their heights or their distances out."""
    planes: dict[PrintedLine, float] = {}
    spacing = scales.settings.waterline_spacing
    for measure, name, field in (("half_breadth", "waterline", "z"), ("height", "buttock", "y")):
        found = [
            row
            for row in rows
            if row.measure == measure
            and re.match(r"[-−.]?\d", figure_in(row.name)[0])
            and not re.search(CORNER_LINES, row.name)
            and slug(row.name) not in options
        ]
        if found:
            step = scales.length(spacing) if spacing and name == "waterline" else None
            labels = scales.block.strip([row.at for row in found], [row.label_at for row in found])
            labels = labels.with_text([row.name for row in found])
            planes |= zip(found, scales.labelled(labels, name, field, step), strict=True)
    return planes


def _line(
    scales: Scales,
    x: Floats,
    measures: dict[Measure, _Series],
    options: LineSettings,
    distance: float | None,
) -> _Line | None:
    """The line that these rows give; None, with a problem, if they do not place it."""
    heights, breadths = measures.get("height"), measures.get("half_breadth")
    first = next(iter(measures.values()))
    name, level = first.label, np.ones(len(x))
    corner = bool(re.search(CORNER_LINES, name)) if options.knuckle is None else options.knuckle
    height = None if options.height is None else scales.length(options.height)
    out = None if options.half_breadth is None else scales.length(options.half_breadth)
    if "diagonal" in measures:
        return _diagonal(scales, measures["diagonal"], height, out, options.angle)
    if heights and breadths:
        y, z = bridged(x, breadths.values), scales.upward(bridged(x, heights.values))
        return _Line(name, y, z, breadths, "half_breadth", heights, True, corner)
    if breadths and (height := height if distance is None else distance) is not None:
        z = scales.upward(height * level)
        return _Line(name, breadths.values, z, breadths, "half_breadth", knuckle=corner)
    backbone = heights is not None and bool(_BACKBONE.search(name))
    if heights and ((out := out if distance is None else distance) is not None or backbone):
        if out is None and re.search("(?i)rabbet|rebate|alefriz", name):
            _unplaced(
                scales, heights, "is taken on the centreline", 'half_breadth = "1 in"', "note"
            )
        z = scales.upward(bridged(x, heights.values) if backbone else heights.values)
        return _Line(name, (out or 0) * level, z, heights, "height", heights, backbone, corner)
    wanted = 'half_breadth = "1 ft"' if heights else 'height = "2 ft"'
    shapes = corner or _PLANE.search(name)
    _unplaced(scales, first, "is not used", wanted, "warning" if shapes else "note")
    return None


def _diagonal(
    scales: Scales, series: _Series, height: float | None, out: float | None, angle: str | None
) -> _Line | None:
    """Measured down and out from the centreline, at an angle below level or towards the base."""
    if height is None or (out is None and angle is None):
        _unplaced(scales, series, "is not used", 'height = "3 ft", angle = "45 deg"', "note")
        return None
    start = scales.upward(np.array([height]))[0]
    slope = read_quantity(angle, "rad", {}) if angle else np.arctan2(start, out or 0)
    y, z = series.values * np.cos(slope), start - series.values * np.sin(slope)
    return _Line(series.label, y, z, series, "diagonal")


def _unplaced(scales: Scales, series: _Series, outcome: str, wanted: str, severity: str) -> None:
    scales.entry.reading.complain(
        f"The table does not say where the line {series.label!r} lies, so it {outcome}. "
        f'To place it, add under [tables.lines]: "{series.label}" = {{ {wanted} }}',
        *series.cells.place(0)[:2],
        severity=severity,
    )


def _rake_ends(scales: Scales, labels: Strip, lines: list[_Line]) -> None:
    """Under a raked stem or post, a waterline gives the timber's siding wherever it ends.

    It is known for one by a waterline that passes beneath the next station.
    """
    waterlines = [line for line in lines if line.measure == "half_breadth" and not line.named]
    for end, inner in ((0, 1), (-1, -2)):
        own = [line for line in waterlines if np.isfinite(line.y[end])]
        others = [line.z[end] for line in lines if line.named and np.isfinite(line.y[end])]
        foot = np.fmin.reduce([np.inf, *(ln.z[inner] for ln in lines if np.isfinite(ln.y[inner]))])
        label = labels.text[end].as_py()
        if not (own and named_end(label) and np.isfinite(others).any()):
            continue
        sided = len({line.y[end] for line in own}) == 1
        if sided and min(line.z[end] for line in own) < min(foot, np.nanmin(others)):
            for line in own:
                line.y[end] = np.nan if line.z[end] < np.nanmin(others) else line.y[end]
            scales.entry.reading.complain(
                f"{label!r} is taken as raked, since a waterline reaches it that passes under the "
                "next station. Its position is its head's, and its waterlines are not used.",
                *labels.place(end),
                severity="note",
            )


def _warn_of_gaps(scales: Scales, lines: list[_Line], z: Floats, placed: Flags) -> None:
    heights = np.where(placed, z, np.nan)
    keels, tops = np.fmin.reduce(heights, axis=1), np.fmax.reduce(heights, axis=1)
    for index, line in enumerate(lines):
        # A waterline has no gap where it is above the sheer or below the keel.
        within = ~((z[:, index] >= tops) | (z[:, index] <= keels)) | line.named
        for series in filter(None, (line.series, line.heights)):
            for station in np.flatnonzero(gaps_in(series.values) & within):
                scales.entry.reading.complain(
                    f"This offset is missing from the middle of the line {line.name!r}, and is "
                    "bridged. Supply it in corrections.csv.",
                    *series.cells.place(station),
                    "warning",
                )


def _sections(scales: Scales, x: Floats, lines: list[_Line]) -> dict[str, Any]:
    """Each station's points: those of the backbone first, and then by height."""
    y, z = (np.column_stack([getattr(line, name) for line in lines]) for name in ("y", "z"))
    placed = np.isfinite(y) & np.isfinite(z)
    _warn_of_gaps(scales, lines, z, placed)
    backbone = np.array([line.named and bool(_BACKBONE.search(line.name)) for line in lines])
    points = []
    # Of two lines that meet at a station, the one with a corner is kept.
    fair = np.array([not line.knuckle for line in lines])
    for station in range(len(x)):
        seen = set()
        for index in np.lexsort((fair, y[station].round(9), z[station].round(9), ~backbone)):
            point = (round(y[station, index], 9), round(z[station, index], 9))
            if placed[station, index] and point not in seen:
                points.append((station, index))
                seen.add(point)
    if not points:
        raise BadInput("No station has both a height and a half-breadth. Fill in the table.")
    at_station, at_line = np.array(points).T
    found = [(lines[index], station) for station, index in points]
    return {
        "x_m": x[at_station],
        "y_m": y[at_station, at_line],
        "z_m": z[at_station, at_line],
        "line": [line.name for line, _ in found],
        "knuckle": scales.at_knuckle(z[at_station, at_line]) | [line.knuckle for line, _ in found],
        "measure": [line.measure for line, _ in found],
        "rounding_m": [line.series.rounding[at] for line, at in found],
        "file_row": [int(line.series.cells.rows[at]) for line, at in found],
        "file_column": [int(line.series.cells.columns[at]) for line, at in found],
        "height_row": [line.heights and int(line.heights.cells.rows[at]) for line, at in found],
        "height_column": [
            line.heights and int(line.heights.cells.columns[at]) for line, at in found
        ],
    }
