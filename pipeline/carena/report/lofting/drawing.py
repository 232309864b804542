"""The three views of a lines plan at full size, and those as DXF or SVG to a scale."""

import io
from collections import defaultdict
from dataclasses import dataclass, field
from html import escape

import numpy as np

from carena.methods.arrays import Floats
from carena.report.own_units import OwnUnits
from carena.report.site.drawing.axes import round_step
from carena.report.site.sections.shape import Shape
from carena.report.text import show

# Each layer's colour in SVG and in AutoCAD's index, and its pen in millimetres.
_LAYERS = {
    "GRID": ("#999", 8, 0.13),
    "BUTTOCKS": ("#007a5a", 3, 0.25),
    "WATERLINES": ("#00619a", 5, 0.25),
    "SECTIONS": ("#000", 7, 0.25),
    "KNUCKLES": ("#a0457e", 6, 0.25),
    "OUTLINE": ("#000", 7, 0.35),
}
_METRIC_SCALES = (1, 2, 5, 10, 20, 25, 50, 100, 200, 500, 1000)
_ENGLISH_SCALES = (1, 2, 4, 8, 12, 16, 24, 32, 48, 64, 96, 192, 384, 768)
# The long side of an A1 sheet less its margins, in metres.
_PAPER = 0.8


@dataclass
class Drawing:
    """In metres at full size, with the sheer plan at the hull's own x and z."""

    lettering: float
    lines: dict[str, list[Floats]] = field(default_factory=lambda: defaultdict(list))
    texts: list[tuple[float, float, str]] = field(default_factory=list)

    def add(self, layer: str, across: Floats | list[float], up: Floats | list[float]) -> None:
        self.lines[layer].append(np.column_stack(np.broadcast_arrays(across, up)))

    @property
    def bounds(self) -> Floats:
        """The lower left and the upper right corner."""
        points = np.concatenate([line for layer in self.lines.values() for line in layer])
        margin = 4 * self.lettering
        return np.array([points.min(axis=0) - margin, points.max(axis=0) + margin])

    def fitting_scale(self, units: OwnUnits) -> float:
        """The largest usual scale at which it goes on an A1 sheet."""
        least = np.ptp(self.bounds[:, 0]) / _PAPER
        usual = _ENGLISH_SCALES if units.unit("m2") == "ft2" else _METRIC_SCALES
        return next((scale for scale in usual if scale >= least), usual[-1])

    def svg(self, scale: float, title: str) -> bytes:
        """Its width and height are in millimetres, so that it prints to the scale."""
        (left, bottom), (right, top) = self.bounds
        factor = 1000 / scale
        width, height = (right - left) * factor, (top - bottom) * factor
        parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.2f}mm" '
            f'height="{height:.2f}mm" viewBox="0 0 {width:.2f} {height:.2f}">',
            f"<title>{escape(show(title))}</title>",
        ]
        for layer, (colour, _, pen) in _LAYERS.items():
            parts.append(f'<g id="{layer}" fill="none" stroke="{colour}" stroke-width="{pen}">')
            for line in self.lines[layer]:
                points = ((line - [left, top]) * [factor, -factor]).tolist()
                parts.append(f'<path d="M{" ".join(f"{x:.2f},{y:.2f}" for x, y in points)}"/>')
            parts.append("</g>")
        parts.append(
            f'<g font-family="sans-serif" font-size="{self.lettering * factor * 1.4:.2f}">'
        )
        parts += [
            f'<text x="{(x - left) * factor:.2f}" y="{(top - y) * factor:.2f}">'
            f"{escape(show(text))}</text>"
            for x, y, text in self.texts
        ]
        return "\n".join([*parts, "</g></svg>\n"]).encode()

    def dxf(self, scale: float, title: str, units: OwnUnits) -> bytes:
        """In inches if she was measured in English feet, and else in millimetres."""
        from ezdxf.filemanagement import new

        code, unit = (1, 0.0254) if units.unit("m2") == "ft2" else (4, 0.001)
        document, factor = new("R2010", units=code), 1 / (unit * scale)
        space = document.modelspace()
        for layer, (_, colour, pen) in _LAYERS.items():
            document.layers.add(layer, color=colour, lineweight=round(100 * pen))
            for line in self.lines[layer]:
                space.add_lwpolyline((line * factor).tolist(), dxfattribs={"layer": layer})
        document.layers.add("TEXT")
        for x, y, text in self.texts:
            place = {"layer": "TEXT", "insert": (x * factor, y * factor)}
            space.add_text(show(text), height=self.lettering * factor, dxfattribs=place)
        document.write(stream := io.StringIO())
        return f"999\n{show(title)}\n{stream.getvalue()}".encode()


def lines_drawing(shape: Shape, units: OwnUnits) -> Drawing:
    """The sheer plan, the half-breadth plan beneath it, and the body plan to its right."""
    hull = shape.hull
    ends, heights, widest = hull.x[[0, -1]], np.array([hull.z.min(), hull.z.max()]), hull.y.max()
    drawing = Drawing(lettering=np.ptp(ends) / 150)
    gap = 7 * drawing.lettering
    centreline, middle = heights[0] - gap - widest, ends[1] + gap + widest
    sides = [middle - widest, middle + widest]

    for height in np.union1d(shape.waterline_heights, [shape.ship.draft or heights[0]]):
        drawing.add("GRID", ends, [height])
        drawing.add("GRID", sides, [height])
        for x, y in shape.waterline(height):
            drawing.add("WATERLINES", x, centreline + y)
    for breadth in (0, *shape.buttock_breadths):
        drawing.add("GRID", ends, [centreline + breadth])
        for side in {middle - breadth, middle + breadth}:
            drawing.add("GRID", [side], heights)
        for x, z in shape.buttock(breadth) if breadth else ():
            drawing.add("BUTTOCKS", x, z)
    for x, z in shape.profile:
        drawing.add("OUTLINE", x, z)
    drawing.add("OUTLINE", np.pad(hull.x, 1, "edge"), centreline + np.pad(hull.deck, 1))
    for column in hull.knuckles:
        drawing.add("KNUCKLES", hull.x, hull.z[:, column])
        drawing.add("KNUCKLES", hull.x, centreline + hull.y[:, column])
    for x, section in shape.stations.items():
        drawing.add("GRID", [x], heights)
        drawing.add("GRID", [x], [centreline, centreline + widest])
        y, z = np.append(0, hull.y[section]), np.append(hull.keel[section], hull.z[section])
        for side in [-1] * (section <= shape.fullest) + [1] * (section >= shape.fullest):
            drawing.add("SECTIONS", middle + side * y, z)
        name = units.station(x) or f"{units.value(x, 'm'):z.4g}"
        drawing.texts.append((x, heights[0] - 2 * drawing.lettering, name))
    _add_scale_bar(drawing, units, ends, centreline - gap)
    return drawing


def _add_scale_bar(drawing: Drawing, units: OwnUnits, ends: Floats, level: float) -> None:
    factor = units.value(1, "m")
    step = round_step(np.ptp(ends) * factor, 12)
    for count in range(6):
        x = ends[0] + count * step / factor
        drawing.add("OUTLINE", [ends[0], x, x], [level, level, level + drawing.lettering])
        label = f"{count * step:g}" + f" {units.length.replace('_', ' ')}" * (count == 5)
        drawing.texts.append((x, level + 1.5 * drawing.lettering, label))
