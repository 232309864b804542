"""Righting arms and what they say; the loads on the hull as a girder."""

from dataclasses import replace

import numpy as np

from carena.report.site import text
from carena.report.site.drawing.chart import Chart
from carena.report.site.drawing.svg import MOST_PENS, pen
from carena.report.site.layout import Figure, Heading, Section, Table
from carena.report.site.rows import Facts, Row, grouped, ordered, values
from carena.report.site.sections.hydrostatics import on_topsides

_SUMMARY = (
    "condition",
    "largest_gz_m",
    "angle_of_largest_gz_deg",
    "vanishing_angle_deg",
    "deck_edge_angle_deg",
    "flooding_angle_deg",
    "flooding_opening",
    "area_to_vanishing_m_rad",
    "meets_imo_2008",
)
_TANGENT_TO = 25
_TIGHT = (
    "Of a hull watertight to a flat deck, in which nothing shifts. A real ship may flood through "
    "ports and hatches long before her vanishing angle."
)


def stability(facts: Facts) -> Section:
    return Section("Stability").add(
        _righting_arms(facts),
        _cross_curves(facts),
        Table.of("stability_summaries", facts, _SUMMARY, caption=_TIGHT),
        _criteria(facts["stability_criteria"]),
    )


def _criteria(rows: list[Row]) -> Table:
    """A row for each criterion and a column for each condition."""
    conditions, remark = _first_conditions(rows)
    headings = [*map(Heading, ("Criterion", "Paragraph", "Unit"))]
    headings += [Heading(title, numeric=True) for title in ("Required", *conditions)]
    cells = []
    for criterion, own in grouped(rows, "criterion").items():
        attained = {
            row["condition"]: "not met: " * (not row["met"])
            + (text.shown(row["attained"]) or "none")
            for row in own
        }
        first = own[0]
        cells.append(
            [
                text.words(criterion),
                first["paragraph"],
                text.unit_text(first["unit"]),
                text.brief(first["required"]),
            ]
            + [attained.get(condition, "") for condition in conditions]
        )
    title = "General criteria of the IMO's 2008 Intact Stability Code"
    return Table(
        headings, cells, title, "A modern yardstick in its own units, not an approval." + remark
    )


def strength(facts: Facts) -> Section:
    section = Section("Strength")
    conditions, remark = _first_conditions(facts["girder_loads"])
    for name, title, axis, column, caption in (
        ("shear", "Shear force", "kN", "shear_force_n", "Weight less buoyancy, from aft."),
        ("bending", "Bending moment", "kN·m", "bending_moment_n_m", "Hogging is positive."),
    ):
        chart = Chart("x [m]", f"{title} [{axis}]", y_include=[0], units=facts.units)
        for number, (condition, rows) in enumerate(conditions.items()):
            chart.curve(condition, values(rows, "x_m"), values(rows, column) / 1000, pen(number))
        if len(conditions) == 1:
            for number, (wave, rows) in enumerate(grouped(facts["wave_loads"], "wave").items(), 1):
                x, loads = values(rows, "x_m"), values(rows, column) / 1000
                chart.curve(f"on a {wave} wave", x, loads, pen(number))
        section.add(Figure.charted(name, title, chart, caption + remark))
    return section.add(Table.whole("girder_stresses", facts, "Stresses"))


def _first_conditions(rows: list[Row]) -> tuple[dict[str, list[Row]], str]:
    """As many as there are pens to tell apart, and a remark if that is not all."""
    conditions = list(grouped(rows, "condition").items())
    remark = f" The first {MOST_PENS} of {len(conditions)} conditions are shown."
    return dict(conditions[:MOST_PENS]), remark * (len(conditions) > MOST_PENS)


def _righting_arms(facts: Facts) -> Figure | None:
    chart = Chart("Heel [deg]", "GZ [m]", y_include=[0], degrees=True, units=facts.units)
    conditions, remark = _first_conditions(facts["righting_arms"])
    heights = {row["condition"]: row["fluid_gm_m"] for row in facts["loading_conditions"]}
    for number, (condition, rows) in enumerate(conditions.items()):
        heel, arm = (values(ordered(rows, "heel_deg"), name) for name in ("heel_deg", "gz_m"))
        dry = values(ordered(rows, "heel_deg"), "beyond_flooding") == 0
        if dry.all():
            chart.faired(condition, heel, arm, pen(number))
        else:
            chart.curve(condition, heel, arm, pen(number), dry)
        if len(conditions) == 1 and (gm := heights.get(condition)) is not None:
            tangent = arm[0] + gm * np.radians([0, _TANGENT_TO])
            thin = replace(pen(1), width=1)
            chart.curve("slope of GM", [0, _TANGENT_TO], tangent, thin, sets_scale=False)
    caption = "Free to trim, and watertight to the sheer. Dots are the calculated angles."
    floods = values(facts["stability_summaries"], "flooding_angle_deg")
    if not np.isnan(least := np.fmin.reduce(floods, initial=np.nan)):
        caption += f" She floods from {text.brief(least, 3)}°, and the curve does not hold beyond."
    return Figure.charted("gz", "Righting arms", chart, caption + on_topsides(facts) + remark)


def _cross_curves(facts: Facts) -> Figure | None:
    chart = Chart("Displacement [t]", "KN [m]", y_include=[0], units=facts.units)
    heels = grouped(ordered(facts["cross_curves"], "displacement_t"), "heel_deg")
    drawn = [heel for heel in sorted(heels) if heel > 0]
    for number, heel in enumerate(drawn[:-1][: MOST_PENS - 1] + drawn[-1:]):
        rows = heels[heel]
        chart.faired(
            f"{heel:g}°", values(rows, "displacement_t"), values(rows, "kn_m"), pen(number)
        )
    return Figure.charted("cross-curves", "Cross curves", chart, "GZ = KN − KG sin(heel).")
