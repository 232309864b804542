"""Sections in blocks: for each station a position, a count, and that many points.

Programs order these differently. The counts must use the file up exactly, which tells how.
"""

import re
from itertools import pairwise, product
from typing import NamedTuple

from carena.ingest.files.sheet import Rows

# A row and a column, from 1.
Place = tuple[int, int]

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[Ee][-+]?[0-9]{1,3})?")
_MOST_TITLE_LINES = 12
_SAMPLE_LINES = 60
# What opens a section, line by line: its index, its position and its count of points.
SHIPX = ("icx",)
_OPENINGS = (SHIPX, ("ixc",), ("i", "x", "c"), ("xc",), ("x", "c"), ("cx",))


class Section(NamedTuple):
    """Where its position stands, and the half-breadth and the height of each point."""

    x: Place
    y: list[Place]
    z: list[Place]


class Blocks(NamedTuple):
    opening: tuple[str, ...]
    first_row: int
    sections: list[Section]


class _Line(NamedTuple):
    """A filled line, with the figures that it begins with."""

    row: int
    figures: list[str]
    words: int


def block_rows(lines: list[str]) -> Rows | None:
    """The lines as cells, if they are sections in blocks."""
    # Where spaces divide the figures, a comma is a decimal one.
    spaced = any(re.search(r"\d,\d+[ \t]+-?\d", line) for line in lines[-_SAMPLE_LINES:])
    cell = re.compile(r"[^\s;]+" if spaced else r"[^\s;,]+")
    sample = [cell.findall(line) for line in lines[:_SAMPLE_LINES]]
    if not any(1 <= len(line.figures) <= 3 for line in _filled(sample)):
        return None
    rows = [cell.findall(line) for line in lines]
    return rows if find_blocks(rows) else None


def find_blocks(rows: Rows) -> Blocks | None:
    lines = _filled(rows)
    while lines and not lines[-1].figures:
        lines.pop()
    starts = range(min(_MOST_TITLE_LINES, len(lines)))
    for start, opening, paired in product(starts, _OPENINGS, (True, False)):
        sections = _sections(lines, start, opening, paired=paired)
        if sections and _is_whole(rows, lines, start, sections):
            return Blocks(opening, lines[start].row, sections)
    return None


def _filled(rows: Rows) -> list[_Line]:
    lines = []
    for row, cells in enumerate(rows, 1):
        count = next((i for i, text in enumerate(cells) if not _NUMBER.fullmatch(text)), len(cells))
        if any(cells):
            lines.append(_Line(row, cells[:count], sum(map(bool, cells[count:]))))
    return lines


def _sections(
    lines: list[_Line], at: int, opening: tuple[str, ...], *, paired: bool
) -> list[Section] | None:
    """With `paired`, a line is a point. Otherwise come all the y, and then all the z."""
    sections: list[Section] = []
    indices: list[int] = []
    while at < len(lines):
        places: dict[str, Place] = {}
        texts: dict[str, str] = {}
        for names in opening:
            spare = names == "xc"
            if at == len(lines) or not len(names) <= len(lines[at].figures) <= len(names) + spare:
                return None
            places |= {name: (lines[at].row, column) for column, name in enumerate(names, 1)}
            texts |= dict(zip(names, lines[at].figures, strict=False))
            at += 1
        if not all(texts.get(name, "0").isdecimal() for name in "ic") or len(texts["c"]) > 6:
            return None
        count = int(texts["c"])
        indices += [int(texts["i"][:9])] if "i" in texts else []
        if len(indices) > 1 and abs(indices[-1] - indices[-2]) != 1:
            return None
        cells: list[Place] = []
        while len(cells) < 2 * count and at < len(lines):
            width = len(lines[at].figures)
            if not width or (paired and width not in (2, 3)):
                return None
            cells += [(lines[at].row, column + 1) for column in range(2 if paired else width)]
            at += 1
        if len(cells) != 2 * count:
            return None
        y, z = (cells[::2], cells[1::2]) if paired else (cells[:count], cells[count:])
        sections.append(Section(places["x"], y, z))
    return sections


def _is_whole(rows: Rows, lines: list[_Line], start: int, sections: list[Section]) -> bool:
    """Whether these are a hull's sections, and no section was taken for a title."""
    x = [float(rows[row - 1][column - 1].replace(",", ".")) for (row, column), _, _ in sections]
    one_way = len({after > before for before, after in pairwise(x) if after != before}) == 1
    figured = [line for line in lines[:start] if line.figures]
    counted = any(line.figures[0] == str(len(sections)) for line in figured)
    # A table of x, y and z may add up by chance.
    regular = len({(len(line.figures), line.words) for line in lines[start:]}) == 1
    tabular = regular and len(lines[start].figures) > 2
    enough = sum(len(section.y) > 1 for section in sections) > (1 if counted else 2)
    return one_way and enough and (counted or not (tabular or any(not f.words for f in figured)))
