"""How a ship floats with each load, and where her centres then are."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from carena.methods.arrays import Floats, floats
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Load, settle
from carena.report.own_units import OwnUnits
from carena.report.site.drawing.axes import (
    Key,
    Scale,
    draw_legend,
    draw_x_axis,
    draw_y_axis,
    titled,
)
from carena.report.site.drawing.chart import MEDIUM, solid
from carena.report.site.drawing.svg import BLUE, GREEN, INK, VERMILION, WATER, Labels, Pen, Sheet
from carena.report.site.layout import Figure, Section, Table
from carena.report.site.rows import Facts, Row, columns_of
from carena.report.site.sections.lines import BODY, OUTLINE
from carena.report.site.sections.shape import Shape

_MOST_DRAWN = 4
_LEFT, _GAP, _TOP, _BOTTOM = 58, 70, 14, 46
_PROFILE, _SECTION, _TALLEST = 700, 230, 200
_BY_JUAN = ("condition", "displacement_t", "draft_m", "kb_m", "kg_m", "gm_m", "gml_m", "in_range")
_AFLOAT = (
    "With planking and appendages, where the record states them. The draft is above z = 0; those "
    "aft and forward are to the underside of the keel."
)
_CENTRES = {
    "B": ("centre of buoyancy", solid(Pen(BLUE))),
    "G": ("centre of gravity", solid(Pen(VERMILION, mark="square"))),
    "M": ("metacentre", solid(Pen(GREEN, mark="triangle"))),
}


@dataclass(frozen=True)
class Position:
    """Upright, the water is at `draft + slope * (x - middle)`; at rest, at `heeled + tilt * y`.

    Each centre is x and z when upright, then y and z at rest.
    """

    draft: float
    slope: float
    heeled: float
    tilt: float
    centres: dict[str, tuple[float, float, float, float]]


def floating(facts: Facts, shape: Shape | None) -> Section:
    section = Section("Floating position")
    conditions = facts["loading_conditions"]
    afloat = [row for row in conditions if row["draft_m"] is not None]
    if shape:
        for number, row in enumerate(afloat[:_MOST_DRAWN], start=1):
            title = f"Condition “{row['condition']}”"
            sheet = _draw(shape, loaded_position(shape, row), facts.units)
            section.add(
                Figure.drawn(f"floating-{number}", title, sheet, _caption(row, facts.units))
            )
        for row in facts["hydrostatics"] if not afloat else ():
            if row["method"] == "modern" and row["at_design_draft"]:
                caption = "The moulded hull, level. The record gives no centre of gravity."
                sheet = _draw(shape, _level(row), facts.units)
                section.add(Figure.drawn("floating", "At the design draft", sheet, caption))
    chosen = [name for name in columns_of("loading_conditions") if not name.endswith("_id")]
    left_out = len(afloat) > _MOST_DRAWN
    return section.add(
        Table.of(
            "loading_conditions",
            facts,
            chosen,
            title="Loading conditions",
            caption=_AFLOAT * bool(afloat) + f" The first {_MOST_DRAWN} are drawn." * left_out,
        ),
        by_juan(facts),
    )


def by_juan(facts: Facts) -> Table:
    title, caption = "Loading conditions by Juan's rules", "With planking and appendages."
    return Table.of("juan_stability", facts, _BY_JUAN, title=title, caption=caption)


def _caption(row: Row, units: OwnUnits) -> str:
    caption = f"Displacement {units.quantity(row['displacement_t'], 't')}."
    if row["kg_m"] is None:
        return f"{caption} The record gives no height of G."
    if row["heel_deg"] is None:
        return f"{caption} She has no position of rest, and is drawn upright."
    if abs(row["heel_deg"]) >= 0.05:
        side = "starboard" if row["heel_deg"] > 0 else "port"
        caption += f" The profile is upright; she rests at {abs(row['heel_deg']):.1f}° to {side}."
    return caption


def _level(row: Row) -> Position:
    heights = {"B": row["kb_m"], "M": row["kmt_m"]}
    centres = {name: (row["lcb_m"], z, 0.0, z) for name, z in heights.items() if z is not None}
    return Position(row["draft_m"], 0, row["draft_m"], 0, centres)


def loaded_position(shape: Shape, row: Row) -> Position:
    """The table has G, GM and the waterline; B is the centre of what lies under that."""
    shell = Shell.of(shape.ship.outside, shape.ship.appendage_volume)
    draft, slope = row["draft_m"], -np.tan(np.radians(row["trim_deg"] or 0))
    upright = shell.buoyancy(floats([0]), floats([draft]), floats([slope]))
    volume = upright.volume.item()
    lcb, kb = shell.centre + upright.along_moment.item() / volume, upright.up_moment.item() / volume
    heel, level, buoyancy = np.radians(row["heel_deg"] or 0), draft, (0.0, kb)
    midship = shape.hull.x[shape.midship] - shell.centre
    centres = {}
    if (kg := row["kg_m"]) is not None:
        lcg = lcb if row["lcg_m"] is None else row["lcg_m"]
        centres["G"] = (lcg, kg, row["tcg_m"], kg)
        if row["gm_m"] is not None:
            centres["M"] = (lcg, kg + row["gm_m"], 0.0, kg + row["gm_m"])
    level += slope * midship
    if heel and kg is not None:
        rest = settle(shell, Load(volume, lcg, kg, row["tcg_m"]), floats([heel]))
        level, depth = (rest.level + rest.slope * midship).item(), rest.separation.item()
        buoyancy = row["tcg_m"] + depth * np.sin(heel), kg - depth * np.cos(heel)
    centres = {"B": (lcb, kb, *buoyancy)} | centres
    return Position(draft, slope, level / np.cos(heel), np.tan(heel), centres)


def _draw(shape: Shape, position: Position, units: OwnUnits) -> Sheet:
    """The profile, and beside it the fullest section to a scale of its own."""
    hull = shape.hull
    heights = np.array([hull.z.min(), hull.z.max(), *(z for _, z, *_ in position.centres.values())])
    low, high = heights.min() - 0.1 * np.ptp(hull.z), heights.max()
    ends, out = hull.x[[0, -1]] + np.ptp(hull.x) * floats([-0.02, 0.02]), 1.2 * hull.y.max()
    pixels = min(_PROFILE / np.ptp(ends), _TALLEST / (high - low))
    section_pixels = min(_SECTION / (2 * out), _TALLEST / (high - low))
    base = _TOP + max(pixels, section_pixels) * (high - low)
    true = partial(Scale.true, factor=units.value(1, "m"))
    x, z = true(ends[0], ends[1], pixels, _LEFT), true(low, high, -pixels, base)
    y, section_z = (
        true(-out, out, section_pixels, x.end + _GAP),
        true(low, high, -section_pixels, base),
    )
    sheet = Sheet(max(y.end + 20, MEDIUM[0] + 1), base + _BOTTOM)

    water = position.draft + position.slope * (ends - ends.mean())
    _draw_afloat(sheet, x, z, water, shape.profile, "x, forward of the origin [m]", units)
    side = np.array([hull.y[shape.midship], hull.z[shape.midship]])
    around = np.hstack((side, side[:, ::-1] * [[-1], [1]], side[:, :1]))
    water = position.heeled + position.tilt * floats([-out, out])
    _draw_afloat(sheet, y, section_z, water, [around], "y, to starboard [m]", units)

    labels, keys = Labels(sheet), [Key("waterline", Pen(BLUE, 1.4))]
    for name, (along, up, across, at_rest) in position.centres.items():
        meaning, mark = _CENTRES[name]
        keys.append(Key(f"{name}, {meaning}", mark=mark))
        for right, level in ((x.at(along), z.at(up)), (y.at(across), section_z.at(at_rest))):
            sheet.marks(right, level, mark)
            for shift, anchor in ((8, "start"), (-8, "end"), (21, "start")):
                if labels.write(right + shift, level, name, anchor, INK):
                    break
    draw_legend(sheet, keys, _LEFT)
    return sheet


def _draw_afloat(
    sheet: Sheet,
    x: Scale,
    z: Scale,
    water: Floats,
    outlines: list[Floats],
    title: str,
    units: OwnUnits,
) -> None:
    draw_y_axis(sheet, z, x.start, titled("z [m]", units)[0])
    draw_x_axis(sheet, x, z.start, titled(title, units)[0])
    with sheet.clipped(x.start, 0, x.end, z.start):
        corners = [x.start, x.end, x.end, x.start], [*z(water), z.start, z.start]
        sheet.line(*corners, Pen("none", fill=WATER))
        for pen in (BODY, OUTLINE):
            for along, up in outlines:
                sheet.line(x(along), z(up), pen)
        sheet.line([x.start, x.end], z(water), Pen(BLUE, 1.4))
