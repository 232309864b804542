"""FREE!ship's text files: the curves that it imports, and the offsets that it exports."""

from typing import Any

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Role
from carena.ingest.tables.offsets.programs.source import Points, Source
from carena.methods.arrays import Floats, Integers
from carena.methods.hull.curves import fair_curves
from carena.notation.numbers import looks_numeric
from carena.units import conversion

# More lengthwise curves than this are lines on a round hull, not its chines.
_MOST_CHINES = 6
_MOST_STATIONS = 101


def read_freeship(source: Source) -> dict[str, Any]:
    """First 0 for metres or 1 for feet, then curves of `x y z` lines, and last `EOF`."""
    lines = source.block.lines
    firsts = [text.upper() for text in source.block.strip(lines, 1).text.to_pylist()]
    if "EOF" not in firsts:
        raise BadInput("The list does not end with EOF, so it may be cut short. Add that line.")
    unit, stated = "ft" if firsts[0] == "1" else "m", source.settings.unit
    if stated and conversion(stated, unit, source.entry.reading.units)[0] != 1:
        raise BadInput(f"This FREE!ship file is in {unit}. Remove `unit`.")
    end = firsts.index("EOF")
    source.mark_rest(Role.UNIT, lines[:1])
    source.mark_rest(Role.NOTE, lines[end : end + 1])
    points = _points(source, lines[1:end])
    breaks = np.flatnonzero(np.diff(points.row) > 1) + 1
    curves = [points.take(each) for each in np.split(np.arange(len(points.x)), breaks)]
    if all(len(set(curve.x)) == len(curve.x) > 1 for curve in curves):
        points = _across(source, curves)
    return source.offsets(points, source.unit_size(unit))


def _points(source: Source, rows: Integers) -> Points:
    (x, _), (y, step), (z, _) = (source.figures(rows, column) for column in (1, 2, 3))
    return Points.of(x, y, z, step=step, row=rows, column=2)


def _across(source: Source, curves: list[Points]) -> Points:
    """Sections through curves that run lengthwise, the lowest first."""
    chines = source.settings.chines
    if chines is None:
        waterlines = len(curves) > 4 and all(np.ptp(curve.z) == 0 for curve in curves)
        chines = len(curves) <= _MOST_CHINES and not waterlines
        taken = f"The curves are taken as {'chines' if chines else 'lines on a round hull'}"
        source.guess("chines", chines, taken, f"there are {len(curves)} and they run lengthwise")
    x = np.unique(np.concatenate([curve.x for curve in curves]))
    if len(x) > _MOST_STATIONS:
        x = x[np.linspace(0, len(x) - 1, _MOST_STATIONS).round().astype(int)]
    points = Points.joined([_at(curve.take(np.argsort(curve.x)), x) for curve in curves])
    points = points._replace(knuckle=np.full(len(points.x), chines))
    return points.take(np.argsort(points.x, kind="stable"))


def _at(curve: Points, stations: Floats) -> Points:
    """A curve's own points at these stations, and fair ones where it has none."""
    x = stations[(stations >= curve.x[0]) & (stations <= curve.x[-1])]
    y, z = fair_curves(curve.x, np.column_stack([curve.y, curve.z])).at(x).T
    near = curve.take(np.searchsorted(curve.x, x))
    faired = Points.of(x, np.maximum(y, 0), z)
    return Points(*(np.where(near.x == x, *pair) for pair in zip(near, faired, strict=True)))


def read_freeship_offsets(source: Source) -> dict[str, Any]:
    """Titles, each over a curve's points. Only the stations are read: the rest repeat them."""
    rows, knuckles, in_station = [], [], False
    for row, cells in enumerate(source.rows, 1):
        if cells and not looks_numeric(cells[0]) and cells[0].upper() != "SEGMENT":
            in_station = cells[0].upper().startswith("STATION")
        elif in_station and len(cells) > 2:
            rows.append(row)
            knuckles.append(len(cells) > 3)
    points = _points(source, np.array(rows))._replace(knuckle=np.array(knuckles))
    source.mark_rest(Role.SKIPPED, source.block.lines)
    return source.offsets(points, source.unit_size())
