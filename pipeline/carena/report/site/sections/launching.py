"""The launching curves."""

from carena.report.site.drawing.chart import SMALL, Chart
from carena.report.site.drawing.svg import pen
from carena.report.site.layout import Figure, Section
from carena.report.site.rows import Facts, grouped, ordered, values

# Name, title, the axis, its unit in the columns', and the label of each column drawn.
_CURVES = (
    ("loads", "Loads", "Load [t]", 1, {"buoyancy_t": "buoyancy", "load_on_ways_t": "on the ways"}),
    ("tipping", "Moment against tipping", "Moment [kN·m]", 1e3, {"anti_tipping_moment_n_m": ""}),
    ("speed", "Speed", "Speed [m/s]", 1, {"speed_m_s": ""}),
)


def launching(facts: Facts) -> Section:
    section = Section("Launching")
    launches = grouped(ordered(facts["launch_curves"], "travel_m"), "condition")
    for place, (condition, rows) in enumerate(launches.items(), start=1):
        for name, title, axis, unit, labels in _CURVES:
            chart = Chart("Travel [m]", axis, SMALL, y_include=[0], units=facts.units)
            for number, (column, label) in enumerate(labels.items()):
                chart.curve(
                    label, values(rows, "travel_m"), values(rows, column) / unit, pen(number)
                )
            caption = f"Condition “{condition}”." * (len(launches) > 1)
            section.add(Figure.charted(f"launch-{name}-{place}", title, chart, caption))
    return section
