"""Columns beside a grid's waterlines that give a named line, such as the sheer."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Role, Strip
from carena.ingest.settings import FieldSettings
from carena.ingest.tables.fields import mapped_heading
from carena.ingest.tables.headings import read_headings
from carena.ingest.tables.offsets.blocks import Measure, line_key, measure_in
from carena.ingest.tables.offsets.gaps import bridged
from carena.ingest.tables.offsets.labels import read_label
from carena.ingest.tables.offsets.outline import add_outline, stated_level
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.ingest.vocabulary import BACKBONE, CORNER_LINE, KEEL, SHEER
from carena.methods.arrays import Floats, Integers
from carena.units import names_a_unit

# The `fields` that say what a column is, where its heading does not.
FIELDS: dict[str, tuple[str, Measure]] = {
    "keel_height": ("keel", "height"),
    "keel_half_breadth": ("keel", "half_breadth"),
    "sheer_height": ("sheer", "height"),
    "sheer_half_breadth": ("sheer", "half_breadth"),
}


class NamedColumn(NamedTuple):
    at: int
    line: str
    measure: Measure
    options: FieldSettings = FieldSettings()


class _Measured(NamedTuple):
    """A column in metres, station by station from aft."""

    values: Floats
    rounding: Floats
    cells: Strip


def line_in(heading: str) -> tuple[str, Measure | None, str | None]:
    """The line that a heading names, what of it is measured if it says, and in what unit.

    >>> line_in("z_keel_m"), line_in("Deck height (ft)"), line_in("Sheer")
    (('keel', 'height', 'm'), ('Deck', 'height', 'ft'), ('Sheer', None, None))
    """
    *words, last = heading.replace("_", " ").replace("[", " [").replace("(", " (").split() or [""]
    unit = last.strip("[]()") if words and names_a_unit(last.strip("[]()"), {}) else None
    measure, name = measure_in(" ".join(words if unit else [*words, last]))
    return name, measure, unit


def columns_by_heading(headings: dict[int, str]) -> list[NamedColumn]:
    """Those that name their measure, or whose twin does, as `Deck` has in `Deck height`.

    A line other than the keel and the sheer needs both of its measures.
    """
    lines: dict[str, list[tuple[int, str, Measure | None, str | None]]] = {}
    for at, heading in headings.items():
        name, measure, unit = line_in(heading)
        if name and measure != "diagonal" and not read_label(name).has_figure:
            lines.setdefault(line_key(name), []).append((at, name, measure, unit))
    found = []
    for columns in lines.values():
        said = [measure for _, _, measure, _ in columns if measure]
        pair = len(columns) == 2 and len(set(said)) == len(said) > 0
        if pair or (len(columns) == len(said) == 1 and _outline_name(columns[0][1])):
            other: Measure = "half_breadth" if said[0] == "height" else "height"
            found += [
                NamedColumn(at, columns[0][1], measure or other, FieldSettings(unit=unit))
                for at, _, measure, unit in columns
            ]
    return found


def _outline_name(line: str) -> str | None:
    return "sheer" if SHEER.is_part_of(line) else "keel" if BACKBONE.is_part_of(line) else None


def named_columns(scales: Scales) -> list[NamedColumn]:
    """As the record maps them, else by their headings, unless it gives those as waterlines."""
    settings = scales.settings
    headings = read_headings(scales.block, header=settings.header)[int(settings.header) :]
    found = {}
    for name, options in settings.fields.items():
        if name in FIELDS:
            heading = mapped_heading(name, options, headings)
            options = options.model_copy(
                update={"unit": options.unit or line_in(heading.printed)[2]}
            )
            found[heading.at] = NamedColumn(heading.at, *FIELDS[name], options)
        elif name not in ("x", "y", "z"):
            raise BadInput(f"A grid has no field {name!r}. {suggestion(name, [*'xyz', *FIELDS])}")
    stated = settings.waterline_heights or {}
    if isinstance(stated, list) and len(stated) == len(headings) - len(found):
        return list(found.values())
    free = {h.at: h.printed for h in headings if h.at not in found and h.printed not in stated}
    mapped = {column.line for column in found.values()}
    for column in columns_by_heading(free):
        outline = _outline_name(column.line)
        found[column.at] = column._replace(line=outline) if outline in mapped else column
    return list(found.values())


def with_named_lines(
    scales: Scales,
    points: dict[str, Any],
    columns: list[NamedColumn],
    stations: Integers,
    x: Floats,
) -> dict[str, Any]:
    """The grid's points, and those of each line that has a height and a half-breadth.

    A keel or a sheer with only one of the two is kept as part of the outline.
    """
    lines: dict[str, dict[Measure, _Measured]] = {}
    for column in columns:
        lines.setdefault(column.line, {})[column.measure] = _read(scales, column, stations)
    for name, measures in lines.items():
        heights, breadths = measures.get("height"), measures.get("half_breadth")
        outline = _outline_name(name)
        level = stated_level(scales, outline) if outline else None
        if breadths and (heights or level is not None):
            z = bridged(x, heights.values) if heights else np.full(len(x), level)
            points = _merged(points, name, x, z, breadths, heights)
        elif heights:
            add_outline(scales, str(outline), x, heights.cells, z=heights.values)
        elif breadths:
            add_outline(scales, str(outline), x, breadths.cells, y=breadths.values)
            remedy = scales.entry.addition("values", f"{outline}_height", "2 m")
            message = (
                f"The table gives the half-breadths of {name!r} but not its heights, so those are "
                f"inferred from the waterlines. If the line is level, {remedy}"
            )
            scales.entry.reading.complain(message, *breadths.cells.place(0), "warning")
    return points


def _read(scales: Scales, column: NamedColumn, stations: Integers) -> _Measured:
    """A height is in the cells' unit; if those are fractions, it is measured as the waterlines."""
    block, settings = scales.block, scales.settings
    if settings.header:
        block.mark(Role.HEADING, block.lines[0], column.at)
    # In the file's order, so that a ditto repeats the cell above it.
    lines, back = np.unique(stations, return_inverse=True)
    cells, options = block.strip(lines, column.at), column.options
    update: dict[str, Any] = {}
    if options.unit or options.notation:
        update = {"fields": {"y": options}, "half_beam": None}
    elif column.measure == "height" and settings.half_beam is not None:
        spacing = settings.waterline_spacing
        update = {"half_beam": None if spacing is None else f"{scales.length(spacing)!r} m"}
    values, steps = replace(scales, settings=settings.model_copy(update=update)).cells(cells)
    values = scales.upward(values) if column.measure == "height" else values
    return _Measured(values[back], usual_rounding(steps)[back], cells.take(back))


def _merged(
    points: dict[str, Any],
    name: str,
    x: Floats,
    z: Floats,
    breadths: _Measured,
    heights: _Measured | None,
) -> dict[str, Any]:
    """The points with one more line among them, each section still in order of height."""
    y = bridged(x, breadths.values)
    given = np.isfinite(y) & np.isfinite(z)
    own = {
        "x_m": x,
        "y_m": y,
        "z_m": z,
        "line": np.full(len(x), name, object),
        "knuckle": np.full(len(x), CORNER_LINE.is_part_of(name)),
        "blank": np.zeros(len(x), bool),
        "rounding_m": breadths.rounding,
        "file_row": breadths.cells.rows,
        "file_column": breadths.cells.columns,
        "height_row": heights.cells.rows if heights else np.full(len(x), None),
        "height_column": heights.cells.columns if heights else np.full(len(x), None),
    }
    # An empty cell or a zero beyond the keel or the sheer, or level with the line, says no more.
    station = np.searchsorted(x, points["x_m"])
    above = np.where(given[station], points["z_m"] - z[station], np.nan).round(9)
    beyond = (above > 0) & SHEER.is_part_of(name) | (above < 0) & KEEL.is_part_of(name)
    repeated = (above == 0) & np.isclose(points["y_m"], y[station])
    kept = ~(repeated | (points["y_m"] == 0) & (beyond | (above == 0)))
    nothing = np.full(len(kept), None)
    both = {key: np.concatenate([points.get(key, nothing)[kept], own[key][given]]) for key in own}
    order = np.lexsort((both["y_m"], both["z_m"].round(9), both["x_m"]))
    return {key: values[order] for key, values in both.items()}
