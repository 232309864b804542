"""Telling a file in another program's own format from a table."""

import json
import re
import struct
from contextlib import suppress

from carena.errors import BadInput
from carena.ingest.files import section_blocks
from carena.ingest.files.sheet import Program, Sheet

_NUMBER = r"[-+]?[.,]?[0-9][-+0-9.,Ee]*"
_POINT = rf"[ \t]*(?:{_NUMBER}[ \t]+){{2}}{_NUMBER}"
_GHS = re.compile(r"(?m)^\* *\n.*\n *[0-9]+ *\n *[-+0-9.Ee]+ *[, ] *[0-9]+ *$")
_FREESHIP = re.compile(rf"\s*[01] *\n\s*{_POINT}[ \t]*\n")
_FREESHIP_STATION = re.compile(
    rf"(?im)^ *station\b.*\n(?: *(?:segment )?[0-9]+ *\n)*{_POINT}(?: +knuckle)? *$"
)
# Two counts, five flags, and the length.
_DELFTSHIP = re.compile(
    rf"\s*(?:[1-9][0-9]* *(?://.*)?\n\s*){{2}}(?:[01] *(?://.*)?\n\s*){{5}}{_NUMBER} *(?://.*)?\n"
)
_SHAPES = {
    Program.STL: re.compile(rb"(?i)\s*solid\b[^\n]*\s+facet\s+normal"),
    Program.OBJ: re.compile(
        rb"(?:\s*(?:#|mtllib|usemtl|[ogs]\b)[^\n]*\n)*\s*v(?:[ \t]+[-+.0-9]\S*){3}"
    ),
    Program.DXF: re.compile(rb"AutoCAD Binary DXF|(?:\s*999\s*\n[^\n]*\n)*\s*0\s*\n\s*SECTION\s"),
}
_STL_HEADER, _STL_TRIANGLE = 84, 50


def shape_format(head: bytes, size: int) -> Program | None:
    """The format of a mesh or a drawing, by its first bytes. Such a file has no cells."""
    triangles = struct.unpack_from("<I", head, _STL_HEADER - 4)[0] if size > _STL_HEADER else 0
    if size == _STL_HEADER + _STL_TRIANGLE * triangles > _STL_HEADER:
        return Program.STL
    return next((program for program, start in _SHAPES.items() if start.match(head[:5000])), None)


def begins_like_a_program(text: str) -> bool:
    return bool(_GHS.search(text) or _FREESHIP.match(text) or _DELFTSHIP.match(text))


def program_sheet(text: str, file: str, *, as_table: bool) -> Sheet | None:
    """The file's words as cells, if it is a program's.

    `as_table` leaves alone the formats that a record may also read as it reads any table.
    """
    lines = text.split("\n")
    if _GHS.search(text):
        rows = [re.split(r" *, *|\s+", line.strip()) for line in lines]
        return Sheet.from_rows(file, rows, Program.GHS)
    if _FREESHIP.match(text):
        return Sheet.from_rows(file, [line.split() for line in lines], Program.FREESHIP)
    _refuse_json(text)
    if as_table:
        return None
    if _DELFTSHIP.match(text):
        rows = [re.findall(r"//.*|[^\s/]+", line) for line in lines]
        return Sheet.from_rows(file, rows, Program.DELFTSHIP)
    if len(_FREESHIP_STATION.findall(text)) > 2:
        return Sheet.from_rows(file, [line.split() for line in lines], Program.FREESHIP_OFFSETS)
    if blocks := section_blocks.block_rows(lines):
        return Sheet.from_rows(file, blocks, Program.SECTIONS)
    return None


def _refuse_json(text: str) -> None:
    with suppress(ValueError, RecursionError):
        if re.match(r"\s*[\[{]", text) and json.loads(text) is not None:
            raise BadInput(
                "The file is JSON, which is not read. Save its table as CSV: a row for each "
                "station, or for each point."
            )
