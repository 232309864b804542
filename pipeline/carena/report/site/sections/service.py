"""A ship in service: her heel under sail, her limiting KG, and how she floats when flooded."""

from dataclasses import replace

from carena.report.site import text
from carena.report.site.drawing.chart import Chart
from carena.report.site.drawing.svg import GREY, Pen, pen
from carena.report.site.layout import Figure, Section, Table
from carena.report.site.rows import Facts, grouped, ordered, values

_MOST_RIGS = 3


def under_sail(facts: Facts) -> Section:
    return Section("Heel under sail").add(
        _heels(facts), Table.whole("wind_limits", facts, "The winds that she can stand")
    )


def _heels(facts: Facts) -> Figure | None:
    """Of her first condition, under her largest rig, her smallest, and one between."""
    if not facts["wind_heels"]:
        return None
    condition, rows = next(iter(grouped(facts["wind_heels"], "condition").items()))
    curves = grouped(ordered(rows, "wind_speed_kn"), "rig")
    rigs = [row["rig"] for row in ordered(facts["sail_plans"], "area_m2") if row["rig"] in curves]
    rigs = rigs if len(rigs) <= _MOST_RIGS else [rigs[0], rigs[len(rigs) // 2], rigs[-1]]
    chart = Chart("Wind [kn]", "Steady heel [deg]", x_include=[0], y_include=[0])
    for number, rig in enumerate(reversed(rigs)):
        for method, own in grouped(curves[rig], "method").items():
            modern = method == "modern"
            if modern or number == 0:
                wind, heel = values(own, "wind_speed_kn"), values(own, "heel_deg")
                label = rig if modern else f"{rig}, by Juan"
                style = pen(number) if modern else replace(pen(_MOST_RIGS), width=1)
                chart.curve(label, wind, heel, style, values(own, "beyond_flooding") == 0)
    caption = f"In the condition {condition}."
    for row in facts["stability_summaries"]:
        if row["condition"] == condition and (angle := row["flooding_angle_deg"]) is not None:
            chart.curve("she floods", [0, 60], [angle, angle], Pen(GREY, 1), sets_scale=False)
            caption += (
                f" Beyond {text.brief(angle, 3)}° water comes in, and the curves do not hold."
            )
    return Figure.charted("wind", "Heel by the wind's speed", chart, caption)


def limits(facts: Facts) -> Section:
    return Section("Limits and damage").add(
        Table.whole("limiting_kg", facts, "Limiting KG"),
        Table.whole("flooded_conditions", facts, "With a space flooded"),
    )
