"""A drawing in DXF: sections as curves at their places along the hull, or else a mesh."""

import io
from collections import defaultdict
from typing import Any

import numpy as np

from carena.errors import BadInput
from carena.ingest.tables.offsets.programs.mesh import sections_of
from carena.ingest.tables.offsets.programs.polygons import edges_of
from carena.ingest.tables.offsets.programs.slices import refuse_tunnels, side_of
from carena.ingest.tables.offsets.programs.source import Points, Source
from carena.methods.arrays import Floats

_SHAPES = {"MESH", "LWPOLYLINE", "POLYLINE", "SPLINE", "LINE", "ARC", "ELLIPSE", "CIRCLE"}
# By the header's $INSUNITS.
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# Of the drawing's size: how flat a section is, and how closely a spline is followed.
_FLAT, _CLOSE = 1e-5, 2e-4
_FEWEST_STATIONS = 3


def read_drawing(source: Source) -> dict[str, Any]:
    curves, faces, unit = _contents(source)
    if unit and not source.settings.unit:
        source.guess("unit", unit, f"The drawing is read in {unit}", "its header says so")
    size = source.unit_size(unit)
    if len(faces):
        return source.offsets(sections_of(source, faces), size)
    extents = np.ptp(np.concatenate(curves), axis=0)
    along = int(extents.argmax())
    up = source.settings.up or "xyz"[max({0, 1, 2} - {along})]
    if (vertical := "xyz".index(up[-1])) == along:
        raise BadInput(f"The hull is longest along {up[-1]}, so that is not up. Correct `up`.")
    across, sense = 3 - along - vertical, -1 if up[0] == "-" else 1
    flat = _FLAT * extents[along]
    sections = [curve for curve in curves if np.ptp(curve[:, along]) <= flat]
    pieces: dict[float, list[Floats]] = defaultdict(list)
    for curve in sorted(sections, key=lambda curve: curve[0, along]):
        x = next((at for at in pieces if curve[0, along] - at <= flat), float(curve[0, along]))
        pieces[x].append(edges_of(curve[:, across], sense * curve[:, vertical], closed=False))
    if len(pieces) < _FEWEST_STATIONS or not extents.all():
        raise BadInput(
            "The drawing has no sections at their places along the hull; a flat body plan does not "
            "say where they lie. Give each section its x as its elevation, or export them in 3D."
        )
    if others := len(curves) - len(sections):
        message = f"{others} curves of the drawing run lengthwise. Only its sections are read."
        source.entry.reading.complain(message, source.block.sheet.file, severity="note")
    slices = {x: np.concatenate(edges) for x, edges in pieces.items()}
    sides = [side_of(x, edges, extents[vertical]) for x, edges in slices.items()]
    refuse_tunnels(source, slices, sides)
    return source.offsets(Points.joined(sides), size)


def _contents(source: Source) -> tuple[list[Floats], Floats, str | None]:
    """Each curve as (points, x y z), the triangles of any mesh, and the unit if it names one."""
    from ezdxf import disassemble, path, recover
    from ezdxf.document import Drawing
    from ezdxf.lldxf.tagger import binary_tags_loader

    content = source.block.sheet.content
    try:
        if content.startswith(b"AutoCAD Binary"):
            drawing = Drawing.load(binary_tags_loader(content))
        else:
            drawing, _ = recover.read(io.BytesIO(content))
        entities = (
            e
            for e in disassemble.recursive_decompose(drawing.modelspace())
            if e.dxftype() in _SHAPES
        )
        shapes = list(disassemble.to_primitives(entities))
        paths = [shape.path for shape in shapes if shape.path is not None]
        meshes = [shape.mesh for shape in shapes if shape.mesh is not None]
        faces = np.array([face for mesh in meshes for face in mesh.tessellation(3)], float)
        size = path.bbox(paths, fast=True).size.magnitude if paths else 0
        curves = [np.array(list(each.flattening(_CLOSE * size))) for each in paths if len(each)]
    # A damaged file can fail anywhere in the library.
    except Exception as error:
        raise BadInput(f"The DXF drawing cannot be read ({error}). Export it again.") from error
    if not len(faces) and not (curves and np.isfinite(np.concatenate(curves)).all()):
        raise BadInput("The DXF drawing has no curves and no mesh. Export its sections.")
    return curves, faces, _UNITS.get(drawing.header.get("$INSUNITS", 0))
