"""Hulls in the formats of other programs."""

from collections.abc import Callable
from typing import Any

from carena.ingest.files.sheet import Block, Program
from carena.ingest.reading import Entry
from carena.ingest.settings import OffsetsSettings
from carena.ingest.tables.offsets.programs.blocks import read_blocks
from carena.ingest.tables.offsets.programs.delftship import read_delftship
from carena.ingest.tables.offsets.programs.drawing import read_drawing
from carena.ingest.tables.offsets.programs.freeship import read_freeship, read_freeship_offsets
from carena.ingest.tables.offsets.programs.ghs import read_ghs
from carena.ingest.tables.offsets.programs.mesh import read_mesh
from carena.ingest.tables.offsets.programs.source import Source

_READERS: dict[Program | None, Callable[[Source], dict[str, Any]]] = {
    Program.GHS: read_ghs,
    Program.FREESHIP: read_freeship,
    Program.FREESHIP_OFFSETS: read_freeship_offsets,
    Program.DELFTSHIP: read_delftship,
    Program.SECTIONS: read_blocks,
    Program.STL: read_mesh,
    Program.OBJ: read_mesh,
    Program.DXF: read_drawing,
}


def read_program(entry: Entry, block: Block, settings: OffsetsSettings) -> dict[str, Any]:
    """The columns of `offsets`, from a sheet that is in a program's own format."""
    return _READERS[block.sheet.program](Source(entry, block, settings))
