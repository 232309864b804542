"""Hulls in the formats of other programs: GHS geometry files and FREE!ship's lists of points."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Block, Role, Rows
from carena.ingest.reading import Entry
from carena.ingest.settings import OffsetsSettings
from carena.ingest.tables.numbers import read_numbers
from carena.ingest.tables.offsets.scales import Scales, usual_rounding
from carena.methods.arrays import Flags, Floats, Integers
from carena.notation.numbers import Style
from carena.units import conversion

# GHS joins its points with straight lines. A section of more points than this is taken for a
# curve, with a corner only where it turns by more than the angle.
_FEW_POINTS = 6
_CORNER_RAD = np.radians(30)
_STRAIGHT_RAD = np.radians(1)


class ProgramSettings(OffsetsSettings):
    """An entry of offsets, with the keys that only files of other programs take."""


def read_program(entry: Entry, block: Block, settings: ProgramSettings) -> dict[str, Any]:
    """The columns of `offsets`, from a sheet that is in a program's own format."""
    block.mark(Role.VALUE, block.lines[:, None], block.fields)
    read = read_ghs if block.sheet.program == "GHS" else read_freeship
    return read(entry, block, settings)


class _Section(NamedTuple):
    """The row that gives a section's position, and the rows of its points."""

    row: int
    points: Integers


def read_freeship(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any]:
    """First 0 for metres or 1 for feet, then `x y z` lines, and last `EOF`."""
    firsts = block.strip(block.lines, 1).text.to_pylist()
    if "EOF" not in map(str.upper, firsts):
        raise BadInput("The list does not end with EOF, so it may be cut short. Add that line.")
    rows = block.lines[1 : [text.upper() for text in firsts].index("EOF")]
    size = _size(entry, block, settings, "ft" if firsts[0] == "1" else "m", ("x_m", "y_m", "z_m"))
    x, y, z = (_numbers(entry, block, rows, column) * size for column in (1, 2, 3))
    scales = Scales(entry, block, settings)
    z = scales.upward(z[0])
    return {
        "x_m": scales.forward(x[0]),
        "y_m": y[0],
        "z_m": z,
        "knuckle": scales.at_knuckle(z),
        "rounding_m": usual_rounding(y[1]),
        "file_row": rows,
        "file_column": 2,
    }


def read_ghs(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any]:
    """The hull's shape, on one side. The file is in feet, and its x runs aft."""
    every = np.arange(1, block.sheet.height + 1)
    columns = [block.strip(every, at).text.to_pylist() for at in range(1, block.sheet.width + 1)]
    lines = [[text for text in cells if text] for cells in zip(*columns, strict=True)]
    size = _size(entry, block, settings, "ft", ("y_m", "z_m"))
    start, shift = _hull_shape(entry, block, lines)
    sections = _sections(lines, start)
    positions = _numbers(entry, block, np.array([section.row for section in sections]), 1)[0]
    rows = np.concatenate([section.points for section in sections])
    (y, steps), (z, _) = (_numbers(entry, block, rows, column) for column in (1, 2))
    if not np.isfinite([*positions, *y, *z]).all():
        raise BadInput("A section of the GHS file lacks a number. Export it again.")
    if y.min() < -0.01 * y.max() and abs(y.min() + y.max()) > 0.02 * y.max():
        message = "The two sides of the hull differ. The starboard one is taken for both."
        entry.reading.complain(message, block.sheet.file, start, severity="warning")

    ends = np.cumsum([0, *(len(section.points) for section in sections)])
    sides = [a + _starboard(y[a:b], z[a:b]) for a, b in pairwise(ends)]
    kept = np.concatenate(sides)
    x = np.repeat(positions, list(map(len, sides))) + shift[0]
    scales, heights = Scales(entry, block, settings), (z[kept] + shift[2]) * size
    corners = np.concatenate([_corners(y[side], z[side]) for side in sides])
    if settings.measured_down_from is not None:
        raise BadInput("A GHS file measures heights upward. Remove `measured_down_from`.")
    return {
        "x_m": scales.length(settings.measured_aft_from or "0 m") - x * size,
        "y_m": np.maximum(y[kept], 0) * size,
        "z_m": heights,
        "knuckle": corners | scales.at_knuckle(heights),
        "rounding_m": usual_rounding(steps[kept]) * size,
        "file_row": rows[kept],
        "file_column": 1,
    }


def _size(
    entry: Entry, block: Block, settings: OffsetsSettings, unit: str, columns: tuple[str, ...]
) -> float:
    """The size of the file's own unit, in which these columns stand in this order."""
    size = conversion(unit, "m")[0]
    if settings.unit and conversion(settings.unit, "m", entry.reading.units)[0] != size:
        raise BadInput(f"This {block.sheet.program} file is in {unit}. Remove `unit`.")
    for at, name in enumerate(columns, 1):
        entry.add_heading("offsets", name, block.sheet.file, unit=unit, file_column=at)
    return size


def _numbers(entry: Entry, block: Block, rows: Integers, column: int) -> Floats:
    """The values and their steps. A program writes no marks of thousands."""
    strip = block.strip(rows, column)
    strip = strip.with_text([text.replace(",", ".") for text in strip.text.to_pylist()])
    return np.array(read_numbers(strip, Style(decimal_mark="."), entry.reading.complain))


def _hull_shape(entry: Entry, block: Block, lines: Rows) -> tuple[int, list[float]]:
    """The index of the line that counts the hull's sections, and the shift that it is given."""

    def records(mark: str) -> list[Rows]:
        return [lines[index + 1 : index + 7] for index, line in enumerate(lines) if line == [mark]]

    stars = (index for index, line in enumerate(lines[:-2]) if line == ["*"])
    shapes = {" ".join(lines[index + 1]): index + 2 for index in stars}
    components = [record for record in records("**") if len(record) > 4]
    components.sort(key=lambda record: "HULL" not in " ".join(record[0]).upper())
    components = [record for record in components if " ".join(record[4]) in shapes]
    if not shapes:
        raise BadInput("The GHS file has no shape. Export it again.")
    name = " ".join(components[0][4]) if components else next(iter(shapes))
    if len(shapes) > 1:
        message = (
            f"The file has {len(shapes)} shapes, and only {name!r} is read, as the hull. Give the "
            "volume of any skeg or rudder among the others as the ship's `appendage_volume`."
        )
        entry.reading.complain(message, block.sheet.file, shapes[name], severity="warning")
    try:
        along, across, up = map(float, components[0][3]) if components else (0.0, 0.0, 0.0)
    except ValueError as error:
        raise BadInput("The shift of the hull is not three numbers. Export it again.") from error
    if across:
        raise BadInput("The hull is off the centreline, as in a multihull, which is not supported.")
    return shapes[name], [along, across, up]


def _sections(lines: Rows, start: int) -> list[_Section]:
    def count(index: int, cell: int) -> int:
        text = "".join(lines[index][cell : cell + 1]) if index < len(lines) else ""
        if not (text.isdecimal() and len(text) < 9 and 0 < int(text) < len(lines) - index):
            message = "The GHS file is cut short, or this is not a count. Export it again."
            raise BadInput(message, min(index + 1, len(lines)))
        return int(text)

    sections, index = [], start + 1
    for _ in range(count(start, 0)):
        points = count(index, 1)
        sections.append(_Section(index + 1, np.arange(points) + index + 2))
        index += points + 1
    return sections


def _starboard(y: Floats, z: Floats) -> Integers:
    """The points from the keel up one side, out of a section that may run round both."""
    order, whole = np.arange(len(y)), y.min() < 0
    following = np.roll(order, -1)
    areas = (y + y[following]) * (z[following] - z)
    if (areas if whole else areas[:-1]).sum() < 0:
        order = order[::-1]
    side = (y >= 0) | (y == y.max())
    keel = np.lexsort((y[order], z[order], ~side[order]))[0]
    # The bottom may rise again towards the centreline.
    while (whole or keel > 0) and 0 <= y[order[keel - 1]] < y[order[keel]]:
        keel -= 1
    order = np.roll(order, -keel) if whole else order[keel:]
    return order[: np.argmax(side[order] & (z[order] == z[order][side[order]].max())) + 1]


def _corners(y: Floats, z: Floats) -> Flags:
    turns = np.zeros(len(y))
    turns[1:-1] = np.abs(np.diff(np.unwrap(np.arctan2(np.diff(z), np.diff(y)))))
    return turns > (_STRAIGHT_RAD if len(y) <= _FEW_POINTS else _CORNER_RAD)
