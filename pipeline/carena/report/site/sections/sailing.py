"""Speed under sail on every course."""

import numpy as np

from carena.methods.arrays import Floats
from carena.report.site import text
from carena.report.site.drawing.axes import Scale, draw_legend
from carena.report.site.drawing.chart import MEDIUM, Chart, draw_series, keys_of
from carena.report.site.drawing.svg import GREY, RULE, Pen, Sheet, pen
from carena.report.site.layout import Figure, Section, Table
from carena.report.site.rows import Facts, grouped, ordered, values

_RADIUS, _TOP, _CENTRE = 215, 58, 150
_MOST_RIGS = 5
_POINTS = (
    "rig",
    "point",
    "wind_speed_kn",
    "wind_angle_deg",
    "yard_angle_deg",
    "speed_kn",
    "leeway_deg",
    "heel_deg",
    "in_range",
)
_WARNING = (
    "By Juan's theory, which is no longer accepted: its speeds are much too high, and its courses "
    "too close to the wind."
)


def sailing(facts: Facts) -> Section:
    every = grouped(ordered(facts["sailing_polars"], "wind_angle_deg"), "rig")
    rigs = every
    if len(every) > _MOST_RIGS:
        by_speed = sorted(every, key=lambda rig: -np.nanmax([0, *values(every[rig], "speed_kn")]))
        places = np.linspace(0, len(every) - 1, _MOST_RIGS).round().astype(int)
        rigs = {by_speed[place]: every[by_speed[place]] for place in places}
    charts = {
        column: Chart("Angle of the true wind [deg]", title, (MEDIUM[0], 220), [0, 180], [0], True)
        for column, title in (
            ("speed_kn", "Speed [kn]"),
            ("heel_deg", "Heel [deg]"),
            ("leeway_deg", "Leeway [deg]"),
        )
    }
    for number, (rig, rows) in enumerate(rigs.items()):
        label = f"{rig}, wind {text.brief(rows[0]['wind_speed_kn'], 3)} kn"
        angle, within = values(rows, "wind_angle_deg"), values(rows, "in_range") > 0
        for column, chart in charts.items():
            chart.curve(label, angle, values(rows, column), pen(number), within)
    section = Section("Sailing")
    if rigs:
        remark = f" Of {len(every)} rigs, {len(rigs)} are shown, from the fastest to the slowest."
        remark *= len(rigs) < len(every)
        section.add(
            Figure.drawn("polar", "Sailing polar", _polar(charts["speed_kn"]), _WARNING + remark),
            Figure.charted("heel", "Heel under sail", charts["heel_deg"]),
            Figure.charted("leeway", "Leeway", charts["leeway_deg"]),
        )
    best = [row for row in facts["sailing_points"] if row["point"] in ("fastest", "windward")]
    best = [row for row in best if row["rig"] in rigs]
    title = "Fastest course, and best to windward"
    return section.add(Table.of("sailing_points", facts, _POINTS, rows=best, title=title))


def _polar(speeds: Chart) -> Sheet:
    """The chart's curves round half a circle, with the wind from the top."""
    sheet = Sheet(MEDIUM[0], _TOP + 2 * _RADIUS + 34)
    fastest = np.concatenate([[0], *(series.y for series in speeds.series)])
    scale = Scale.covering(fastest, 6).between(0, _RADIUS)

    def place(degrees: Floats | float, radius: Floats | float) -> tuple[Floats, Floats]:
        angle = np.radians(degrees)
        return _CENTRE + radius * np.sin(angle), _TOP + _RADIUS - radius * np.cos(angle)

    radii = scale(scale.ticks)
    sheet.line(*place(np.arange(0.0, 181, 3), radii[:, None]), Pen(RULE, 0.9))
    sheet.line(*place(np.arange(0.0, 181, 15)[:, None], radii[[0, -1]]), Pen(RULE, 0.7))
    sheet.line(_CENTRE, [_TOP, _TOP + 2 * _RADIUS], Pen(GREY, 0.8))
    for degrees in range(0, 181, 30):
        x, y = place(degrees, _RADIUS + 12 + 8 * np.sin(np.radians(degrees)))
        sheet.text(float(x), float(y), f"{degrees}°", colour=GREY)
    for radius, label in zip(radii, scale.labels, strict=True):
        for level in {_TOP + _RADIUS - radius, _TOP + _RADIUS + radius}:
            sheet.text(_CENTRE - 7, level, label, "end", colour=GREY)
    sheet.text(_CENTRE - 46, _TOP + _RADIUS, speeds.y_title, upward=True)
    sheet.line(_CENTRE, [4, 26], Pen(GREY, 1.4))
    sheet.marks(_CENTRE, 28, Pen(GREY, 1, mark="nabla", fill=GREY))
    sheet.text(_CENTRE + 10, 16, "true wind", "start")
    for series in speeds.series:
        draw_series(sheet, series, *place(series.x, scale(series.y)))
    draw_legend(sheet, keys_of(speeds.series), 24)
    return sheet
