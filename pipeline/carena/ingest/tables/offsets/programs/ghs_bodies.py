"""What floats in a GHS file: a shape is geometry, a component places it, and a part lists those."""

import re
from dataclasses import dataclass

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Rows
from carena.ingest.tables.offsets.programs.source import Points, Source

_DISPLACER = "1"


@dataclass(frozen=True)
class Body:
    """A component of the hull, with its sections from forward, where its shift puts them.

    `side` is 0 if it is mirrored about its shape's own centreline, 1 if it is as drawn, and -1 if
    it is its mirror image.
    """

    name: str
    row: int
    shape: list[Points]
    side: int = 0
    effectiveness: float = 1
    shift: tuple[float, ...] = (0, 0, 0)

    @property
    def sections(self) -> list[Points]:
        along, _, up = self.shift
        return [each._replace(x=each.x + along, z=each.z + up) for each in self.shape]

    @property
    def reach(self) -> tuple[float, float]:
        """Its least and its greatest y."""
        y = np.concatenate([section.y for section in self.shape])
        y = np.concatenate([y, -y]) if self.side == 0 else y * self.side
        return y.min() + self.shift[1], y.max() + self.shift[1]


def floating_bodies(source: Source) -> list[Body]:
    """The components of the parts that displace water; of a file with no parts, all of them."""
    lines = source.rows
    shapes = {_name(lines, at + 1): at + 2 for at in _records(lines, "*")}
    components, parts = _records(lines, "**"), _records(lines, "***")
    if not shapes:
        raise BadInput("The GHS file has no shape. Export it again.")
    if not components:
        return [Body(name, at, _shape(source, at)) for name, at in shapes.items()]
    if parts:
        displacers = (at for at in parts if _name(lines, at + 3) == _DISPLACER)
        components = [each for at in displacers for each in _listed(lines, at, components)]
    if not components:
        raise BadInput("No part of the GHS file displaces water. Export it with its hull.")
    return [_body(source, at, shapes) for at in components]


def _records(lines: Rows, mark: str) -> list[int]:
    return [index for index, line in enumerate(lines) if line == [mark]]


def _name(lines: Rows, index: int) -> str:
    if index >= len(lines):
        raise BadInput("The GHS file is cut short. Export it again.", len(lines))
    return " ".join(lines[index]).upper()


def _count(lines: Rows, index: int, cell: int = 0) -> int:
    text = "".join(lines[index][cell : cell + 1]) if index < len(lines) else ""
    if not (text.isdecimal() and len(text) < 9 and 0 < int(text) < len(lines) - index):
        message = "The GHS file is cut short, or this is not a count. Export it again."
        raise BadInput(message, min(index + 1, len(lines)))
    return int(text)


def _listed(lines: Rows, part: int, components: list[int]) -> list[int]:
    """A name is unique only within a part, so it means the nearest such component above."""
    found = []
    for index in range(part + 7, part + 7 + _count(lines, part + 6)):
        name = _name(lines, index)
        named = [at for at in components if _name(lines, at + 1) == name] or [
            at for at in components if re.sub(r"\.[CSP]$", "", _name(lines, at + 1)) == name
        ]
        if not named:
            known = (_name(lines, at + 1) for at in components)
            raise BadInput(f"There is no component {name!r}. {suggestion(name, known)}", index + 1)
        found.append(max((at for at in named if at < part), default=named[0]))
    return found


def _body(source: Source, at: int, shapes: dict[str, int]) -> Body:
    shape = _name(source.rows, at + 5)
    if shape not in shapes:
        raise BadInput(f"There is no shape {shape!r}. {suggestion(shape, shapes)}", at + 6)
    side, effectiveness = source.figures([at + 3, at + 4], 1).values
    shift = tuple(source.figures(at + 5, [1, 2, 3]).values)
    sections = _shape(source, shapes[shape])
    return Body(
        _name(source.rows, at + 1), at + 2, sections, int(np.sign(side)), effectiveness, shift
    )


def _shape(source: Source, start: int) -> list[Points]:
    sections, index = [], start + 1
    for _ in range(_count(source.rows, start)):
        rows = np.arange(_count(source.rows, index, 1)) + index + 2
        x, (y, step), (z, _) = (
            source.figures(*at) for at in ((index + 1, 1), (rows, 1), (rows, 2))
        )
        sections.append(Points.of(x.values, y, z, step=step, row=rows, column=1))
        index = int(rows[-1])
    return sorted(sections, key=lambda section: section.x[0])
