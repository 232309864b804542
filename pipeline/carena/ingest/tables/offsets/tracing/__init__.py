"""Offsets from a scanned lines plan and the clicks that were made on it."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from carena.errors import BadInput
from carena.ingest.files import path_inside
from carena.ingest.files.sheet import Block
from carena.ingest.reading import Entry
from carena.ingest.settings import OffsetsSettings
from carena.ingest.tables.offsets.tracing.clicks import Traced, read_clicks
from carena.ingest.tables.offsets.tracing.drawing import Drawing
from carena.methods.arrays import Floats, Integers
from carena.methods.tracing.calibration import Calibration
from carena.methods.tracing.snapping import CLICK, Curve
from carena.notation.quantities import read_length
from carena.units import LENGTH, find_unit
from carena_schemas.offsets import OutlinePoints

# The points that are taken from a section, and from a line of the outline.
SECTION_POINTS, OUTLINE_POINTS = 24, 16
FEWEST_SECTIONS = 3
_OUTLINE = ("stem", "post", "keel", "sheer")


def read_tracing(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any] | None:
    """None while too little is traced to make a hull, which is no error: the work may go on."""
    reading, file = entry.reading, block.sheet.file
    if not settings.image or not settings.unit:
        raise BadInput('A tracing needs its `image` and its `unit`, like image = "plan.png".')
    traced, columns = read_clicks(block.sheet, reading)
    unit, notation = find_unit(settings.unit, reading.units, LENGTH), settings.notation or "decimal"

    def doubt(message: str, about: Traced) -> None:
        reading.complain(message, file, about.rows[0], None, "warning")

    scan = path_inside(reading.folder, settings.image)
    drawing = Drawing(scan, traced, lambda t: read_length(t, unit, notation, reading.units), doubt)
    reading.drawings[entry.number] = drawing.views
    sections = sorted(_placed_sections(drawing), key=lambda placed: placed[0])
    if len(sections) < FEWEST_SECTIONS:
        message = (
            f"The tracing gives no hull until {FEWEST_SECTIONS} sections have their stations. "
            "Go on with it in `carena open`."
        )
        reading.complain(message, file, severity="warning")
        return None

    for name in ("across", "down"):
        for table, column in (("offsets", "y_m"), ("outline_points", "z_m")):
            where = {"unit": settings.unit, "file_column": columns[name], "heading": name}
            entry.add_heading(table, column, file, **where)
    for line in (each for name in _OUTLINE for each in drawing.of(name)):
        if line.view in drawing.views and len(line.clicks) > 1:
            _add_outline(entry, settings, drawing, line)
    reading.station_labels[entry.number] = {x: section.name for x, section in sections}
    parts = [_section_points(entry, settings, drawing, *placed) for placed in sections]
    points = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    return points | {"measure": "traced", "rounding_m": drawing.views["body"].pixel_size / 2}


def _placed_sections(drawing: Drawing) -> Iterator[tuple[float, Traced]]:
    stations, taken, unplaced = drawing.stations(), set(), []
    for section in drawing.of("section") if "body" in drawing.views else ():
        if len(section.clicks) < 2:
            drawing.doubt(f"The {section.title} has one click, and is left out. Add more.", section)
        elif section.name not in stations:
            unplaced.append(section)
        elif (x := stations[section.name]) in taken:
            message = f"The {section.title} is at the same place as another. Remove or move one."
            raise BadInput(message, section.rows[0])
        else:
            taken.add(x)
            yield x, section
    if unplaced:
        names = ", ".join(section.name for section in unplaced)
        drawing.doubt(
            f"These sections are left out until their stations are placed: {names}.", unplaced[0]
        )


def _section_points(
    entry: Entry, settings: OffsetsSettings, drawing: Drawing, x: float, section: Traced
) -> dict[str, np.ndarray]:
    """From the keel up, whichever way it was clicked and on whichever side it is drawn."""
    view, curve = drawing.views["body"], drawing.curve(section)
    _add_line(entry, settings, section, curve, view)
    chosen = _spread(curve, SECTION_POINTS)
    y, z = view.places(curve.points[chosen]).T
    y, order = y * np.sign(y.sum()), slice(None, None, 1 if z[-1] >= z[0] else -1)
    slack = 2 * CLICK * view.pixel_size
    if y.min() < -3 * slack:
        drawing.doubt(f"The {section.title} crosses the centreline. Trace one side only.", section)
    # A click's own scatter must not give her a flat of keel, or a dip in a flat bottom.
    y[[0, -1]] *= y[[0, -1]] > slack
    y = np.maximum(y, 0) * (y.max() > slack)
    reached = np.maximum.accumulate(z[order])
    z = np.where(reached - z[order] < slack, reached, z[order])
    return {
        "x_m": np.full(len(y), x),
        "y_m": y[order],
        "z_m": z,
        "knuckle": np.isin(chosen, curve.corners)[order],
        "file_row": _nearest_rows(section, curve.points[chosen])[order],
    }


def _add_outline(entry: Entry, settings: OffsetsSettings, drawing: Drawing, line: Traced) -> None:
    view, curve = drawing.views[line.view], drawing.curve(line)
    _add_line(entry, settings, line, curve, view)
    pixels = curve.points[_spread(curve, OUTLINE_POINTS)]
    x, z = view.places(pixels).T
    rows: dict[str, object] = {
        "ship_id": settings.ship,
        "entry": entry.number,
        "file": settings.file,
    }
    rows |= {"line": line.line, "x_m": x, "z_m": z, "file_row": _nearest_rows(line, pixels)}
    entry.reading.add(OutlinePoints, rows, len(x))


def _add_line(
    entry: Entry, settings: OffsetsSettings, line: Traced, curve: Curve, view: Calibration
) -> None:
    (first_across, first_down), (last_across, last_down) = (
        curve.points[[0, -1]].round().astype(int).tolist()
    )
    row = {
        "image": settings.image,
        "line": line.title,
        "first_across": first_across,
        "first_down": first_down,
        "last_across": last_across,
        "last_down": last_down,
        "share_on_ink": curve.share_on_ink,
        "pixel_size_m": view.pixel_size,
    }
    entry.reading.traced_lines.setdefault(entry.number, []).append(row)


def _spread(curve: Curve, count: int) -> Integers:
    """About so many of its points, evenly between its corners."""
    ends = np.union1d([0, len(curve.points) - 1], curve.corners)
    parts = (
        np.linspace(first, last, max(round(count * (last - first) / ends[-1]), 1) + 1)
        for first, last in pairwise(ends)
    )
    return np.unique(np.concatenate([ends, *parts]).round().astype(int))


def _nearest_rows(line: Traced, pixels: Floats) -> Integers:
    distances = np.linalg.norm(pixels[:, None] - line.pixels, axis=2)
    return np.array(line.rows)[distances.argmin(axis=1)]
