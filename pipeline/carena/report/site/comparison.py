"""Several hulls drawn over one another, with a table of their differences."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from carena.errors import CarenaError
from carena.methods.arrays import Floats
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
from carena.report.site.drawing.chart import MEDIUM, WIDE, Chart
from carena.report.site.drawing.svg import BLUE, Pen, Sheet, pen
from carena.report.site.layout import GUESSED, Figure, Heading, Section, Table, marked, render
from carena.report.site.rows import Facts, Row, columns_of, ordered, values
from carena.report.site.sections.shape import Shape

# Each figure's title, its table and column, and the power of length as which it scales.
_FIGURES = (
    ("Length of hull", "hulls", "length_m", 1),
    ("Waterline length", "hydrostatics", "waterline_length_m", 1),
    ("Greatest beam", "hulls", "beam_m", 1),
    ("Waterline beam", "hydrostatics", "waterline_beam_m", 1),
    ("Mean draft", "hydrostatics", "mean_draft_m", 1),
    ("Moulded displacement", "hydrostatics", "displacement_t", 3),
    ("Waterplane", "hydrostatics", "waterplane_area_m2", 2),
    ("Wetted surface", "hydrostatics", "wetted_surface_m2", 2),
    ("BMt", "hydrostatics", "bmt_m", 1),
    ("Block coefficient", "hydrostatics", "block_coefficient", 0),
    ("Prismatic coefficient", "hydrostatics", "prismatic_coefficient", 0),
    ("Midship coefficient", "hydrostatics", "midship_coefficient", 0),
    ("GM", "loading_conditions", "gm_m", 1),
    ("Flooding angle", "stability_summaries", "flooding_angle_deg", 0),
    ("Largest GZ", "stability_summaries", "largest_gz_m", 1),
    ("Vanishing angle", "stability_summaries", "vanishing_angle_deg", 0),
)
# The heel at which each of these figures is reached.
_HEELS = {"largest_gz_m": "angle_of_largest_gz_deg", "vanishing_angle_deg": "vanishing_angle_deg"}
# Shares of the length, from aft, at which every hull is cut for the body plan.
_SECTIONS = np.array([0.1, 0.2, 0.3, 0.5]), np.array([0.5, 0.7, 0.8, 0.9])
_LEFT, _MARGIN, _BOTTOM, _TALLEST = 62, 14, 46, 380


@dataclass(frozen=True)
class Compared:
    """One of the ships, which is drawn at `scale` times her size."""

    facts: Facts
    shape: Shape
    scale: float = 1

    @property
    def name(self) -> str:
        return str(self.facts["ships"][0]["name"])

    def rows(self, table: str) -> list[Row]:
        """By today's method, and of her first loading condition."""
        first = next((row["condition"] for row in self.facts["stability_summaries"]), None)
        rows = [row for row in self.facts[table] if row.get("method", "modern") == "modern"]
        return [row for row in rows if row.get("condition", first) == first]

    def figure(self, table: str, column: str, power: int) -> float | None:
        rows = (row[column] for row in self.rows(table) if row.get("at_design_draft", True))
        value = next(rows, None)
        return None if value is None else value * self.scale**power

    def floods_before(self, column: str) -> bool:
        heels = (_HEELS.get(column), "flooding_angle_deg")
        heel, floods = (name and self.figure("stability_summaries", name, 0) for name in heels)
        return isinstance(heel, float) and isinstance(floods, float) and floods < heel

    def placed(self, x: Floats, z: Floats) -> tuple[Floats, Floats]:
        """From the middle of her length, and from her lowest point."""
        hull = self.shape.hull
        return (x - hull.x[[0, -1]].mean()) * self.scale, (z - hull.keel.min()) * self.scale


def compared(ships: Sequence[Facts], *, one_length: bool) -> list[Compared]:
    """With `one_length`, each is scaled to the length of the first one's hull."""
    found = []
    for facts in ships:
        if (shape := Shape.of(facts)) is None:
            raise CarenaError(
                f"{facts['ships'][0]['ship_id']} has no hull. Compare ships with offsets."
            )
        found.append(Compared(facts, shape))
    if one_length:
        length = np.ptp(found[0].shape.hull.x)
        found = [replace(ship, scale=float(length / np.ptp(ship.shape.hull.x))) for ship in found]
    return found


def differences(ships: Sequence[Compared], units: OwnUnits) -> Table:
    """A column for each ship, and for each but the first her difference from that one."""
    headings = [Heading("Figure"), Heading("Unit"), Heading(ships[0].name, numeric=True)]
    for ship in ships[1:]:
        headings += [Heading(ship.name, numeric=True), Heading("Difference", "%", numeric=True)]
    rows = []
    for title, table, column, power in _FIGURES:
        unit, figures = (
            columns_of(table)[column].unit,
            [s.figure(table, column, power) for s in ships],
        )
        row = [title, units.label(unit)]
        for number, (ship, figure) in enumerate(zip(ships, figures, strict=True)):
            guessed, dry = ship.facts.rests_on_guess(table), not ship.floods_before(column)
            row.append(marked(units.figure(figure, unit), guessed=guessed, in_range=dry))
            if number:
                share = (
                    None if figure is None or not figures[0] else 100 * (figure / figures[0] - 1)
                )
                row.append(text.percent(share))
        if any(row[2:]):
            rows.append(row)
    caption = "At each one's design draft, and in her first loading condition."
    if any(ship.floods_before(column) for ship in ships for column in _HEELS):
        caption += " She floods before she reaches a figure in brackets."
    return Table(headings, rows, caption=caption + f" {GUESSED}" * ("†" in str(rows)))


def draw_comparison(ships: Sequence[Compared], units: OwnUnits) -> str:
    scaled = [
        f"{ship.name} at {ship.scale:.4g} times her size" for ship in ships if ship.scale != 1
    ]
    aligned = "They are aligned at the middle of their length and at their lowest points."
    cut = (
        "At 10, 20, 30 and 50% of the length from each end: aft on the left, forward on the right."
    )
    sections = [
        Section("Differences").add(differences(ships, units)),
        Section("Lines").add(
            Figure.drawn("profiles", "Profiles", _overlaid(ships, units, "profile"), aligned),
            Figure.drawn("plans", "Decks", _overlaid(ships, units, "deck")),
            Figure.drawn("bodies", "Body plans", _overlaid(ships, units, "body"), cut),
            *_curves(ships, units),
        ),
    ]
    byline = f"To one length: {text.listed(scaled)}." if scaled else "Each at her own size."
    title = text.listed(ship.name for ship in ships)
    return render("comparison.html", "page.html", sections, title=title, byline=byline)["page.html"]


def _lines(ship: Compared, view: str) -> list[tuple[Floats, Floats]]:
    hull = ship.shape.hull
    if view == "profile":
        return [ship.placed(x, z) for x, z in ship.shape.profile]
    if view == "deck":
        return [
            (
                ship.placed(np.pad(hull.x, 1, "edge"), hull.keel)[0],
                np.pad(hull.deck, 1) * ship.scale,
            )
        ]
    lines: list[tuple[Floats, Floats]] = []
    for side, shares in zip((-1, 1), _SECTIONS, strict=True):
        cut = hull.cut_at(hull.x[0] + shares * np.ptp(hull.x))
        y, z = np.pad(cut.y, ((0, 0), (1, 0))), np.pad(cut.z, ((0, 0), (1, 0)), "edge")
        lines += zip(side * y * ship.scale, ship.placed(cut.x, z)[1], strict=True)
    return lines


def _overlaid(ships: Sequence[Compared], units: OwnUnits, view: str) -> Sheet:
    """One view of them all, to one scale both ways."""
    lines = [_lines(ship, view) for ship in ships]
    across, up = (np.concatenate([line[axis] for own in lines for line in own]) for axis in (0, 1))
    width = MEDIUM[0] if view == "body" else WIDE[0]
    pixels = min((width - _LEFT - 2 * _MARGIN) / np.ptp(across), _TALLEST / np.ptp(up))
    factor, base = units.value(1, "m"), _MARGIN + pixels * np.ptp(up)
    x = Scale.true(across.min(), across.max(), pixels, _LEFT + _MARGIN, factor)
    y = Scale.true(up.min(), up.max(), -pixels, base, factor)
    sheet = Sheet(width, base + _MARGIN + _BOTTOM)
    along = "Half-breadth [m]" if view == "body" else "Forward of the middle [m]"
    draw_x_axis(sheet, x, base + _MARGIN, titled(along, units)[0], signed=view != "body")
    draw_y_axis(sheet, y, _LEFT, titled("y [m]" if view == "deck" else "Height [m]", units)[0])
    keys = [Key(ship.name, replace(pen(n), width=1.3)) for n, ship in enumerate(ships)]
    for ship, own, key in zip(ships, lines, keys, strict=True):
        assert key.line
        for line in own:
            sheet.line(x(line[0]), y(line[1]), key.line)
        if view != "deck" and (draft := ship.shape.ship.draft) is not None:
            level = ship.placed(across, np.array(draft))[1]
            sheet.line([x.start, x.end], y(level), replace(key.line, width=0.6))
    draw_legend(sheet, keys + [Key("design waterline", Pen(BLUE, 0.6))] * (view != "deck"), _LEFT)
    return sheet


def _curves(ships: Sequence[Compared], units: OwnUnits) -> list[Figure | None]:
    areas = Chart("Forward of the middle [m]", "Immersed area [m²]", y_include=[0], units=units)
    masses = Chart(
        "Displacement [t]", "Draft, from her lowest point [m]", y_include=[0], units=units
    )
    arms = Chart("Heel [deg]", "GZ [m]", y_include=[0], degrees=True, units=units)
    drag = Chart("Speed [kn]", "Resistance [kN]", y_include=[0], units=units)
    for number, ship in enumerate(ships):
        rows = ordered(
            [row for row in ship.rows("sectional_areas") if row["at_design_draft"]], "x_m"
        )
        x = ship.placed(values(rows, "x_m"), np.zeros(1))[0]
        areas.faired(ship.name, x, values(rows, "area_m2") * ship.scale**2, pen(number))
        rows = ordered(ship.rows("hydrostatics"), "draft_m")
        drafts = ship.placed(x, values(rows, "draft_m"))[1]
        masses.curve(ship.name, values(rows, "displacement_t") * ship.scale**3, drafts, pen(number))
        rows = ordered(ship.rows("righting_arms"), "heel_deg")
        gz, dry = values(rows, "gz_m") * ship.scale, values(rows, "beyond_flooding") == 0
        arms.curve(ship.name, values(rows, "heel_deg"), gz, pen(number), dry)
        # Resistance does not scale with any one power of length.
        if all(each.scale == 1 for each in ships):
            rows = ordered(ship.facts["best_resistance"], "speed_kn")
            force = values(rows, "total_resistance_n") / 1000
            drag.curve(ship.name, values(rows, "speed_kn"), force, pen(number))
    return [
        Figure.charted("areas", "Curves of sectional areas", areas),
        Figure.charted("displacement", "Displacement", masses),
        Figure.charted("gz", "Righting arms", arms, "A curve is pale where she floods."),
        Figure.charted("resistance", "Resistance", drag, "By the method to quote at each speed."),
    ]
