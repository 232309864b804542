"""How a boatbuilder's table is divided: which rows are heights, half-breadths and diagonals."""

import re
from typing import Literal, NamedTuple

from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.ingest.tables.offsets.labels import read_label
from carena.ingest.vocabulary import (
    ABOVE,
    BELOW,
    BREADTH,
    BUTTOCK,
    CORNER_LINE,
    DEPTH,
    DESIGN_WATERLINE,
    DIAGONAL,
    FROM,
    HALF_BREADTH,
    HEIGHT,
    IN,
    OF,
    POSITION,
    STATION,
    WATERLINE,
    WHOLE,
    Term,
    slug,
)
from carena.methods.arrays import Integers

Measure = Literal["height", "half_breadth", "diagonal"]

_MEASURES: dict[Measure, Term] = {
    "height": HEIGHT,
    "half_breadth": HALF_BREADTH,
    "diagonal": DIAGONAL,
}
# The planes that are measured in only one way.
_PLANES: dict[Measure, Term] = {"height": BUTTOCK, "half_breadth": WATERLINE}
_SENSE = ABOVE | BELOW
_DATUM = _SENSE | FROM
_POSITIONS = POSITION | STATION
_AFTER_DATUM = IN | OF
_DOWNWARD = BELOW | DEPTH


class Datum(NamedTuple):
    """The line that heights are measured from, if the table names it, and which way."""

    name: str = ""
    downward: bool = False
    either_way: bool = False


class PrintedLine(NamedTuple):
    """One row of figures, and where its label stands."""

    name: str
    measure: Measure
    at: int
    label_at: int
    datum: Datum


class Division(NamedTuple):
    """A table's stations, the row of their positions if it has one, and its other rows.

    `unknown` has the rows that are neither lines nor headings, each with why.
    """

    stations: Integers
    positions: int | None
    lines: list[PrintedLine]
    headings: list[int]
    unknown: dict[int, str]


def measure_in(label: str) -> tuple[Measure | None, str]:
    """What the label says is measured, and the rest of it.

    >>> measure_in("Half-breadths from centreline"), measure_in("Altura de la borda")
    (('half_breadth', ''), ('height', 'borda'))
    """
    for measure, term in _MEASURES.items():
        if found := term.find(label):
            rest = re.sub(r"[\[(].*[\])]|½", "", label[: found[0]] + label[found[1] :])
            # In `WL 6 above base` a waterline keeps its words.
            datum = None if read_label(rest.strip()).relative else _DATUM.find(rest)
            rest = (rest[: datum[0]] if datum else rest).strip(" :,_-")
            while (joint := OF.find(rest)) and joint[0] == 0:
                rest = rest[joint[1] :].strip()
            return measure, rest
    return None, label


def _datum_in(label: str) -> Datum | None:
    """What a heading such as `Heights above the LWL, in feet` says of their origin."""
    either_way = ABOVE.is_in(label) and BELOW.is_in(label)
    name = None
    while found := _SENSE.find(label if name is None else name):
        name = (label if name is None else name)[found[1] :]
    if name is None:
        return Datum("", True) if DEPTH.is_in(label) else None
    name = re.split("[,;:()]", name)[0].strip()
    while joint := _AFTER_DATUM.find(name):
        name = (name[: joint[0]] or name[joint[1] :]).strip()
    return Datum(name, _DOWNWARD.is_in(label) and not either_way, either_way)


def _plane_in(label: str) -> Measure | None:
    return next((measure for measure, plane in _PLANES.items() if plane.is_in(label)), None)


def _label_columns(block: Block, rows: dict[int, list[str]]) -> int:
    """Two, if the first column names the blocks and the second the lines."""
    firsts = [cells[0] for cells in rows.values() if cells[0] and any(cells[1:])]
    named = [measure_in(text)[1] == "" or _POSITIONS.begins(text) for text in firsts]
    return 2 if len(block.fields) > 3 and (all(named) or 2 * sum(named) > len(named)) else 1


def divide(block: Block) -> Division:
    """A block is named in a row of its own, in a column of its own, or in each line's label."""
    header = block.texts(block.lines[0])
    rows = {int(line): block.texts(line) for line in block.lines[1:]}
    labels = _label_columns(block, rows)
    table = Division(block.fields[labels:], None, [], [], {})
    corner = " ".join(header[:labels])
    current = (
        measure_in(corner)[0] if not (HEIGHT.is_in(corner) and HALF_BREADTH.is_in(corner)) else None
    )
    datum = Datum()
    for at, cells in rows.items():
        heading, label = " ".join(cells[:labels]).strip(), cells[labels - 1]
        if WHOLE.is_in(heading) and BREADTH.is_in(heading):
            raise BadInput(
                "These are whole breadths, and a table of lines takes half-breadths. Halve them.",
                *block.strip(at, block.fields[0]).place(0)[1:],
            )
        measure, name = measure_in(label)
        again = cells[labels:] == header[labels:] and (cells == header or not name)
        if again or not any(read_label(text).has_figure for text in cells[labels:]):
            named = measure_in(" ".join(cells))[0]
            planes = None if _names_a_line(heading) else _plane_in(heading)
            current = named or planes or current
            datum = _datum_in(" ".join(cells)) or (Datum() if named else datum)
            if again or named or planes or _names_a_line(heading) or _datum_in(heading):
                table.headings.append(at)
            else:
                under = f"{current}s".replace("_", "-") if current else "their labels say"
                words = " ".join(filter(None, cells))[:40]
                table.unknown[at] = (
                    f"{words!r} is no heading, and the rows under it are read as {under}."
                )
            continue
        if labels == 2 and cells[0]:
            current, datum = measure_in(cells[0])[0], _datum_in(cells[0]) or Datum()
        if table.positions is None and not measure and any(map(_POSITIONS.begins, cells[:labels])):
            table = table._replace(positions=at)
        elif (found := measure or current or _plane_in(name)) and name:
            own = (_datum_in(label) if measure == "height" else None) or datum
            table.lines.append(PrintedLine(name, found, at, int(block.fields[labels - 1]), own))
        else:
            table.unknown[at] = (
                f"The row {heading!r} is not read, as it has no name or is not under Heights, "
                "Half-breadths or Diagonals. Put one of those words in the first column above it."
            )
    if not table.lines or len(table.stations) < 2:
        raise BadInput(
            "A table of lines needs two stations, and rows under Heights and Half-breadths."
        )
    return table


def _names_a_line(label: str) -> bool:
    """As against heading a block of them. Such a row may be empty."""
    single = DESIGN_WATERLINE.is_all_of(label) or read_label(label).has_figure
    return single or CORNER_LINE.is_in(label)


def line_key(name: str) -> str:
    """A line's name, so that two spellings of it are alike but `WL + 6` and `WL - 6` are not.

    >>> line_key('WL - 6"'), line_key("Sheer."), line_key("0-6-0")
    ('wl_minus_6', 'sheer', '0_6_0')
    """
    return slug(re.sub(r"(?<!\S)[-−–](?= ?[.\d])", " minus ", name))
