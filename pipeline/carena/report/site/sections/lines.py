"""The lines plan: sheer, half-breadth and body, each to one scale both ways."""

from dataclasses import dataclass, replace

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.report.own_units import OwnUnits
from carena.report.site import text
from carena.report.site.drawing.axes import (
    Key,
    Scale,
    draw_legend,
    draw_x_axis,
    draw_y_axis,
    titled,
)
from carena.report.site.drawing.chart import MEDIUM, WIDE
from carena.report.site.drawing.perspective import perspective
from carena.report.site.drawing.svg import (
    BLUE,
    GREEN,
    GREY,
    INK,
    PURPLE,
    TIMBER,
    VERMILION,
    Labels,
    Pen,
    Sheet,
    shortened,
)
from carena.report.site.layout import Figure, Section
from carena.report.site.rows import Facts, Row
from carena.report.site.sections.hydrostatics import curve_of_areas
from carena.report.site.sections.shape import Shape

OUTLINE = Pen(INK, 1.4)
BODY = Pen("none", fill=TIMBER)
_WHITE = Pen("none", fill="#ffffff")
_GRID = Pen("#b9c0c8", 0.6)
_SECTION = Pen(INK, 0.9)
_WATERLINE = Pen(BLUE, 0.9)
_DESIGN = Pen(BLUE, 1.9)
_BUTTOCK = Pen(GREEN, 1.1, dashes="6 2.5")
_KNUCKLE = Pen(PURPLE, 1.2, dashes="9 2 2 2")
_INFERRED = Pen(VERMILION, 1.6, dashes="2 3")
_CORRECTED = Pen(INK, 1.1, mark="diamond")
_SUSPECT = Pen(VERMILION, 2, size=2.1)

_LEFT, _MARGIN, _TOP, _GAP, _BOTTOM = 58, 12, 38, 44, 46
_TALLEST = 470
_DENSE = 1000

# The offsets that have a correction.
QUERIES = {
    "corrected_offsets": """
        SELECT ship_id, x_m, y_m, z_m, printed, corrected
        FROM offsets JOIN corrections USING (record_id, file, file_row, file_column)
        WHERE ship_id IN (FROM owners) AND printed <> corrected ORDER BY ALL
    """,
}


@dataclass(frozen=True)
class _Flag:
    """A tabulated point to draw the eye to."""

    point: Row
    pen: Pen
    tip: str


def lines_plan(facts: Facts, shape: Shape | None) -> Section:
    section = Section("Lines")
    if shape is None:
        return section
    additions = {
        "ends": bool(len(shape.ship.faired.stated.stem) or len(shape.ship.faired.stated.post)),
        "keel": shape.ship.faired.on_keel,
        "topsides": facts["ships"][0]["topsides_height_m"] is not None,
    }
    plan = LinesPlan.of(facts, shape)
    added = [name for name, stated in additions.items() if stated]
    caption = "The faired moulded hull, from which the modern figures are calculated."
    if added:
        caption += f" The record adds the {text.listed(added)} to the table of offsets."
    if plan.added_from is not None:
        caption += " What is left white lies above the table."
    if shape.inferred:
        caption += f" What is dotted of the {text.listed(list(shape.inferred))} is inferred."
    labelled = "as in the source" if facts.units.stations else "by x"
    return section.add(
        Figure.drawn("lines", "Sheer and half-breadth plans", plan.along(), caption),
        Figure.drawn("body", "Body plan", plan.across(), f"Stations are labelled {labelled}."),
        curve_of_areas(facts),
        Figure.drawn(
            "perspective",
            "In perspective",
            perspective(shape.hull, shape.ship.draft, list(shape.stations.values())),
            "From ahead.",
        ),
    )


def _flags(facts: Facts) -> list[_Flag]:
    flags = [
        _Flag(row, _CORRECTED, f"Printed {row['printed']}, read as {row['corrected']}")
        for row in facts["corrected_offsets"]
    ]
    doubts = {(row["file"], row["file_row"], row["file_column"]): row for row in facts["suspects"]}
    for point in facts["offsets"] if doubts else ():
        if doubt := doubts.get((point["file"], point["file_row"], point["file_column"])):
            guess = f", perhaps {doubt['suggested']}" if doubt["suggested"] else ""
            flags.append(_Flag(point, _SUSPECT, f"Printed {doubt['printed']}{guess}"))
    return flags


@dataclass(frozen=True)
class LinesPlan:
    shape: Shape
    units: OwnUnits
    flags: list[_Flag]
    has_topsides: bool

    @classmethod
    def of(cls, facts: Facts, shape: Shape) -> "LinesPlan":
        has_topsides = shape.ship.stated.topsides_height_m is not None
        return cls(shape, facts.units, _flags(facts), has_topsides)

    def _scale(self, low: float, high: float, pixels: float, start: float) -> Scale:
        return Scale.true(low, high, pixels, start, self.units.value(1, "m"))

    def _title(self, axis: str) -> str:
        return titled(f"{axis} [m]", self.units)[0]

    def along(self) -> Sheet:
        """The sheer plan above the half-breadth plan, bow to the right."""
        hull, (px, py, pz) = self.shape.hull, self.shape.xyz
        along, up, out = self._extents()
        room = WIDE[0] - _LEFT - 3 * _MARGIN
        pixels = min(room / np.ptp(along), _TALLEST / (np.ptp(up) + out))
        x = self._scale(*along, pixels, _LEFT + _MARGIN)
        z = self._scale(*up, -pixels, _TOP + pixels * np.ptp(up))
        y = self._scale(0, out, -pixels, z.start + _GAP + pixels * out)
        sheet = Sheet(max(x.end + 2 * _MARGIN, MEDIUM[0] + 1), y.start + _MARGIN + _BOTTOM)
        sheet.text(x.start, 9, "Sheer plan", "start")
        sheet.text(x.start, y.end - 14, "Half-breadth plan", "start")
        draw_y_axis(sheet, z, _LEFT, self._title("z"))
        draw_y_axis(sheet, y, _LEFT, self._title("y"))
        draw_x_axis(sheet, x, y.start + _MARGIN, self._title("x, forward of the origin"))
        self._sheer(sheet, x, z)
        self._half_breadth(sheet, x, y)

        on_waterline = _among(pz, self.shape.waterline_heights)
        on_buttock = _among(py, self.shape.buttock_breadths)
        ends = np.array([True, *(px[1:] != px[:-1])]) | np.array([*(px[1:] != px[:-1]), True])
        on_edge = ends | np.array([point["knuckle"] for point in self.shape.points])
        drawn = np.isin(px, list(self.shape.stations))
        in_sheer = drawn & ((on_edge & ~on_waterline) | on_buttock)
        # Many points across a flat bottom would run together into a bar.
        level_with_next = np.append((pz[1:] == pz[:-1]) & (px[1:] == px[:-1]), False)
        in_plan = drawn & (on_edge | (on_waterline & ~level_with_next))
        sheet.marks(x(px[in_sheer]), z(pz[in_sheer]), self._dot)
        sheet.marks(x(px[in_plan]), y(py[in_plan]), self._dot)
        for flag in self.flags:
            places = z.at(flag.point["z_m"]), y.at(flag.point["y_m"])
            with sheet.explained(flag.tip):
                sheet.marks(x(flag.point["x_m"]), places, flag.pen)
        labels = Labels(sheet)
        for place in sorted(self.shape.stations, key=lambda at: at != hull.x[self.shape.fullest]):
            labels.write(x.at(place), z.end - 11, self._label(place))
        keys = [Key("sheer", OUTLINE), Key("waterline", _WATERLINE), Key("buttock", _BUTTOCK)]
        keys += [Key("knuckle", _KNUCKLE)] if self.shape.knuckles else []
        keys += [Key("inferred", _INFERRED)] if self.shape.inferred else []
        draw_legend(sheet, keys + self._keys(), _LEFT)
        return sheet

    def _sheer(self, sheet: Sheet, x: Scale, z: Scale) -> None:
        shape, hull = self.shape, self.shape.hull
        for along, up in shape.profile:
            sheet.line(x(along), z(up), BODY)
        self._blank_topsides(sheet, x, z)
        sheet.line(x(list(shape.stations))[:, None], [z.start, z.end - 4], _GRID)
        sheet.line([x.start, x.end], z(shape.waterline_heights)[:, None], _GRID)
        for breadth in shape.buttock_breadths:
            for along, up in shape.buttock(breadth):
                sheet.line(x(along), z(up), _BUTTOCK)
        sheet.line(x(hull.x), z(hull.z[:, shape.knuckles].T), _KNUCKLE)
        for along, up in shape.profile:
            sheet.line(x(along), z(up), OUTLINE)
        if (hull.sheer < hull.top).any():
            sheet.line(x(hull.x), z(hull.sheer), OUTLINE)
        for along, up in shape.inferred.values():
            sheet.line(x(along), z(up), _INFERRED)
        if shape.ship.draft is not None:
            sheet.line([x.start - 8, x.end + 8], z(shape.ship.draft), _DESIGN)

    def _half_breadth(self, sheet: Sheet, x: Scale, y: Scale) -> None:
        shape, hull = self.shape, self.shape.hull
        around = x(np.pad(hull.x, 1, "edge"))
        sheet.line(around, y(np.pad(hull.y.max(axis=1), 1)), BODY)
        sheet.line(x(list(shape.stations))[:, None], [y.start, y.end], _GRID)
        sheet.line([x.start, x.end], y(shape.buttock_breadths)[:, None], _GRID)
        for height in shape.waterline_heights:
            for along, out in shape.waterline(height):
                sheet.line(x(along), y(out), _WATERLINE)
        sheet.line(x(hull.x), y(hull.y[:, shape.knuckles].T), _KNUCKLE)
        sheet.line(around, y(np.pad(hull.deck, 1)), OUTLINE, closed=True)
        if shape.ship.draft is not None:
            for along, out in shape.waterline(shape.ship.draft):
                sheet.line(x(along), y(np.where(_off_centre(out), out, np.nan)), _DESIGN)

    def across(self) -> Sheet:
        """The body plan: the after body on the left and the fore body on the right."""
        shape, hull, (px, py, pz) = self.shape, self.shape.hull, self.shape.xyz
        _, up, out = self._extents()
        room = MEDIUM[0] - _LEFT - 3 * _MARGIN
        pixels = min(room / (2 * out), 0.8 * _TALLEST / np.ptp(up))
        y = self._scale(-out, out, pixels, _LEFT + _MARGIN + room / 2 - pixels * out)
        z = self._scale(*up, -pixels, _TOP + pixels * np.ptp(up))
        sheet = Sheet(MEDIUM[0], z.start + _MARGIN + _BOTTOM)
        sheet.text(y.at(0) - 14, 9, "After body", "end")
        sheet.text(y.at(0) + 14, 9, "Fore body", "start")
        draw_y_axis(sheet, z, y.start - _MARGIN, self._title("z"))
        draw_x_axis(sheet, y, z.start + _MARGIN, self._title("y"), signed=False)

        sides = np.array([[-1], [1]])
        full = np.pad(hull.y[shape.fullest], 1), np.pad(hull.z[shape.fullest], 1, "edge")
        middle = hull.x[shape.fullest]
        side = np.where(hull.x < middle, -1, 1)
        for sign, deck in ((-1, slice(shape.fullest, None, -1)), (1, slice(shape.fullest, None))):
            breadths = np.concatenate((full[0][:-1], hull.deck[deck], [0]))
            heights = np.concatenate((full[1][:-1], hull.sheer[deck], hull.sheer[deck][-1:]))
            sheet.line(y(sign * breadths), z(heights), BODY)
        self._blank_topsides(sheet, y, z)
        sheet.line([y.start, y.end], z(shape.waterline_heights)[:, None], _GRID)
        sheet.line(y(sides * shape.buttock_breadths).reshape(-1, 1), [z.start, z.end], _GRID)
        sheet.line(y(0), [z.start + 6, z.end - 6], Pen(GREY, 0.8))
        if shape.ship.draft is not None:
            sheet.line([y.start - 8, y.end + 8], z(shape.ship.draft), _DESIGN)
        sections = list(shape.stations.values())
        breadths = side[sections, None] * np.pad(hull.y[sections], ((0, 0), (1, 0)))
        sheet.line(y(breadths), z(np.pad(hull.z[sections], ((0, 0), (1, 0)), "edge")), _SECTION)
        sheet.line(y(sides * full[0][:-1]), z(full[1][:-1]), OUTLINE)
        for half, sign in ((hull.x <= middle, -1), (hull.x >= middle, 1)):
            lines = hull.y[half][:, shape.knuckles].T, hull.z[half][:, shape.knuckles].T
            sheet.line(y(sign * lines[0]), z(lines[1]), _KNUCKLE)
            sheet.line(y(sign * hull.deck[half]), z(hull.sheer[half]), _SECTION)

        drawn = np.isin(px, list(shape.stations))
        sheet.marks(y(np.where(px < middle, -py, py)[drawn]), z(pz[drawn]), self._dot)
        for flag in self.flags:
            sign = -1 if flag.point["x_m"] < middle else 1
            with sheet.explained(flag.tip):
                sheet.marks(y(sign * flag.point["y_m"]), z(flag.point["z_m"]), flag.pen)
        labels = Labels(sheet)
        for place, section in sorted(shape.stations.items(), key=lambda at: -abs(at[0] - middle)):
            if (top := hull.deck[section]) > 0:
                level = z.at(hull.sheer[section]) - 11
                labels.write(y.at(side[section] * top), level, self._label(place))
        draw_legend(sheet, self._keys(), 24)
        return sheet

    @property
    def added_from(self) -> float | None:
        """The height of the highest offset, if the record carries the hull on above it."""
        top = float(self.shape.xyz[2].max())
        return top if self.has_topsides and top < self.shape.hull.z.max() else None

    def _blank_topsides(self, sheet: Sheet, across: Scale, z: Scale) -> None:
        if self.added_from is not None:
            left, right, level = across.start, across.end, z.at(self.added_from)
            sheet.line([left, right, right, left], [level, level, z.end, z.end], _WHITE)

    def _extents(self) -> tuple[tuple[float, float], tuple[float, float], float]:
        """The range of x and of z, and the greatest y, over the hull and its points."""
        hull, (x, y, z) = self.shape.hull, self.shape.xyz
        along, up = np.append(hull.x, x), np.append(hull.z, z)
        return (along.min(), along.max()), (up.min(), up.max()), max(hull.y.max(), y.max())

    def _label(self, place: float) -> str:
        return shortened(
            self.units.station(place) or text.brief(self.units.value(place, "m"), 3), 60
        )

    @property
    def _dot(self) -> Pen:
        return Pen(INK, 3.6 if len(self.shape.points) < _DENSE else 1.8, mark="dot")

    def _keys(self) -> list[Key]:
        keys = [Key("design waterline", _DESIGN)] if self.shape.ship.draft is not None else []
        keys.append(Key("tabulated point", mark=replace(self._dot, width=3.6)))
        used = {flag.pen for flag in self.flags}
        named = {"corrected": _CORRECTED, "suspect": _SUSPECT}
        return keys + [Key(label, mark=mark) for label, mark in named.items() if mark in used]


def _among(places: Floats, levels: Floats) -> Flags:
    return np.isclose(places[:, None], levels).sum(axis=1) > 0


def _off_centre(breadths: Floats) -> Flags:
    """The points of a waterline that are off the centreline, or next to one that is."""
    return np.convolve(breadths > 0, [1, 1, 1])[1:-1] > 0
