"""How a boatbuilder's table is divided: which rows are heights, half-breadths and diagonals."""

import re
from typing import Literal, NamedTuple

from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.methods.arrays import Integers

Measure = Literal["height", "half_breadth", "diagonal"]

_MEASURES: dict[Measure, re.Pattern[str]] = {
    "height": re.compile(r"(?i)\b(heights?|hts?|hgts?|elevations?|depths?|alturas?)\b\.?"),
    "half_breadth": re.compile(
        r"(?i)(\b(half|semi)[-_ ]?|1/2 ?|½ ?|\b)(breadths?|widths?|beams?|mangas?|h\.?b)\b\.?"
    ),
    "diagonal": re.compile(r"(?i)\b(diag(onal(e?s)?)?|vagras?)\b\.?"),
}
_DATUM = re.compile(r"(?i)\(.*\)|\b(above|below|from)\b.*|^[\s:,-]*((of|at|to)\b)?|[\s:,-]*$")
_POSITIONS = re.compile(r"(?i)(station )?(positions?|distances?|x|lengths?|stations?|aft of)\b")
_WHOLE_BREADTHS = re.compile(r"(?i)\b(full|whole|total)[- ](breadth|width|beam)")
_REFERENCE = re.compile(r"(?i)\b(above|below|under)\b(?: the\b)?([^,;:()]*)")
_DOWNWARD = re.compile(r"(?i)\b(below|under|depths?)\b")
# The planes that are measured in only one way.
_PLANES: dict[Measure, re.Pattern[str]] = {
    "height": re.compile(r"(?i)butt(ock)?s?\b"),
    "half_breadth": re.compile(r"(?i)([dl]?w\.?l|water ?lines?)(\b|\d)"),
}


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
    """The stations' columns, the row of their positions if there is one, and the other rows."""

    stations: Integers
    positions: int | None
    lines: list[PrintedLine]


def measure_in(label: str) -> tuple[Measure | None, str]:
    """What the label says is measured, and the rest of it.

    >>> measure_in("Half-breadths from centreline"), measure_in("Height of sheer")
    (('half_breadth', ''), ('height', 'sheer'))
    """
    for measure, pattern in _MEASURES.items():
        if pattern.search(label):
            return measure, _DATUM.sub("", pattern.sub("", label)).strip()
    return None, label


def _datum_in(label: str) -> Datum | None:
    label, either_way = re.subn(r"(?i)above ?(and|or|&|/) ?below", "above", label)
    reference, downward = _REFERENCE.search(label), bool(_DOWNWARD.search(label))
    name = re.split(r"(?i)\b(?:in|to|of)\b", reference[2])[0].strip() if reference else ""
    return Datum(name, downward, bool(either_way)) if reference or downward else None


def _plane_in(label: str) -> Measure | None:
    return next((measure for measure, plane in _PLANES.items() if plane.match(label)), None)


def divide(block: Block) -> Division:
    """A block is named in a row of its own, in a column of its own, or in each line's label."""
    rows = {int(line): block.texts(line) for line in block.lines[1:]}
    firsts = [cells[0] for cells in rows.values() if cells[0] and any(cells[1:])]
    own_column = all(measure_in(text)[1] == "" or _POSITIONS.match(text) for text in firsts)
    labels = 2 if own_column and len(block.fields) > 3 else 1
    positions, lines = None, []
    current: Measure | None = None
    datum = Datum()
    for at, cells in rows.items():
        label = cells[labels - 1]
        if any(map(_WHOLE_BREADTHS.search, cells[:labels])):
            raise BadInput(
                "These are whole breadths, and a table of lines takes half-breadths. Halve them.",
                *block.strip(at, block.fields[0]).place(0)[1:],
            )
        measure, name = measure_in(label)
        if not any(cells[labels:]) or cells == block.texts(block.lines[0]):
            heading = " ".join(cells[:labels]).strip()
            planes = _plane_in(heading) if heading.lower().endswith("s") else None
            named = measure_in(" ".join(cells))[0]
            current = named or planes or current
            datum = _datum_in(heading) or (Datum() if named else datum)
            continue
        if labels == 2 and (named := measure_in(cells[0])[0]):
            current, datum = named, _datum_in(cells[0]) or Datum()
        if positions is None and not measure and any(map(_POSITIONS.match, cells[:labels])):
            positions = at
        elif (found := measure or current or _plane_in(name)) and name:
            own = (_datum_in(label) if measure else None) or datum
            lines.append(PrintedLine(name, found, at, int(block.fields[labels - 1]), own))
        else:
            raise BadInput(
                f"The row {label!r} is not under Heights, Half-breadths or Diagonals, or has no "
                "name. Put one of those words in the first column above it, and name each line.",
                *block.strip(at, block.fields[0]).place(0)[1:],
            )
    if not lines or len(block.fields) < labels + 2:
        raise BadInput(
            "A table of lines needs two stations, and rows of heights and half-breadths."
        )
    return Division(block.fields[labels:], positions, lines)
