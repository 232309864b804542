"""Sections in blocks, as ShipX, PIAS, PDStrip and their like write them."""

from typing import Any

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.section_blocks import SHIPX, Section, find_blocks
from carena.ingest.files.sheet import Role
from carena.ingest.tables.offsets.programs.polygons import corners, starboard
from carena.ingest.tables.offsets.programs.source import Points, Source


def read_blocks(source: Source) -> dict[str, Any]:
    blocks = find_blocks(source.rows)
    if blocks is None:
        raise BadInput("Once corrected, the counts do not match the points. Check corrections.csv.")
    sections = [_section(source, section) for section in blocks.sections if section.y]
    lines = source.block.lines
    source.mark_rest(Role.TITLE, lines[lines < blocks.first_row])
    source.mark_rest(Role.NOTE, lines)
    shipx = blocks.opening == SHIPX
    size = source.unit_size("m" if shipx else None)
    return source.offsets(Points.joined(sections), size, runs_aft=shipx)


def _section(source: Source, section: Section) -> Points:
    rows, columns = np.array(section.y).T
    (y, step), (z, _) = source.figures(rows, columns), source.figures(*np.array(section.z).T)
    points = Points.of(source.figures(*section.x).values, y, z, step=step, row=rows, column=columns)
    if y.min() < -0.01 * np.abs(y).max():
        points = points.take(starboard(y, z)) if y.max() > -y.min() / 2 else points._replace(y=-y)
    points = points._replace(y=np.maximum(points.y, 0))
    # A point that is given twice would hide its corner.
    moved = np.hypot(np.diff(points.y, prepend=np.inf), np.diff(points.z, prepend=np.inf)) > 0
    points = points.take(moved)
    return points._replace(knuckle=corners(points.y, points.z))
