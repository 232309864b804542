"""Propellers: the loads on a blade, the open-water curves, and the power at the shafts."""

from collections import defaultdict

import numpy as np

from carena.methods.arrays import Floats
from carena.report.site import text
from carena.report.site.drawing.axes import Scale, draw_x_axis, titled
from carena.report.site.drawing.chart import MEDIUM, Chart
from carena.report.site.drawing.svg import BLUE, ORANGE, RULE, Pen, Sheet, pen
from carena.report.site.layout import Figure, Section, Table
from carena.report.site.rows import Facts, Row, grouped, ordered, total, values
from carena.report.site.sections.resistance import MEASURED, caution, quoted, trial_label

_MOST_DRAWN = 12
_LOADS = (
    "propeller_id",
    "method",
    "mass_kg",
    "radial_force_n",
    "transverse_force_n",
    "centrifugal_moment_n_m",
    "root_moment_n_m",
    "stress_mpa",
)
# The axis, its column, and its unit in the column's.
_BARS = (
    ("Radial force [kN]", "radial_force_n", 1000),
    ("Centrifugal moment at the root [kN·m]", "centrifugal_moment_n_m", 1000),
    ("Stress at the root [MPa]", "stress_mpa", 1),
)
_BAR, _AXIS = 22, 52
_COEFFICIENTS = (
    ("KT", "thrust_coefficient", 1),
    ("10 KQ", "torque_coefficient", 10),
    ("efficiency", "efficiency", 1),
)
_POINTS = (
    "propeller_id",
    "regime",
    "method",
    "pitch_ratio",
    "efficiency",
    "revolutions_rpm",
    "power_kw",
    "in_range",
    "diagnosis",
)


def propellers(facts: Facts) -> Section:
    section = Section("Propellers")
    loads = list(grouped(facts["blade_loads"], "propeller_id").items())
    for number, (propeller, rows) in enumerate(loads[:_MOST_DRAWN], start=1):
        sheet = Sheet(MEDIUM[0], 0)
        for axis, column, unit in _BARS:
            if known := [row for row in rows if row[column] is not None]:
                title, factor = titled(axis, facts.units)
                sizes = values(known, column) / unit * factor
                _add_bars(sheet, [row["method"] for row in known], sizes, title)
        title = f"Loads on one blade of {propeller}"
        section.add(Figure.drawn(f"blade-{number}", title, sheet))
    caption = "The period methods, martin_1953 and ordinary, are no longer used."
    section.add(Table.of("blade_loads", facts, _LOADS, caption=caption))

    curves = list(grouped(facts["open_water_curves"], "propeller_id").items())
    if total(facts["open_water_curves"]) > len(facts["open_water_curves"]):
        curves.pop()  # Its rows may be cut short.
    tests = grouped(facts["open_water_tests"], "propeller_id")
    for number, (propeller, rows) in enumerate(curves[:_MOST_DRAWN], start=1):
        section.add(_open_water(f"open-water-{number}", rows, tests.get(propeller, [])))
    if max(len(loads), len(curves)) > _MOST_DRAWN:
        section.add(f"The first {_MOST_DRAWN} propellers are drawn.")
    return section.add(
        _shaft_power(facts),
        Table.of("operating_points", facts, _POINTS, title="Operating points"),
    )


def _open_water(name: str, rows: list[Row], tests: list[Row]) -> Figure | None:
    """By the screw's own tests if it has any, and at three of its pitches if it has more."""
    methods = grouped(ordered(rows, "advance_coefficient"), "method")
    method = "measured" if "measured" in methods else next(iter(methods))
    pitches = grouped(methods[method], "pitch_ratio")
    ratios = sorted(pitches)
    drawn = sorted({ratios[0], ratios[len(ratios) // 2], ratios[-1]})
    tests = [row for row in tests if row["pitch_ratio"] in (None, *drawn)]
    chart = Chart("Advance coefficient J [–]", "Coefficient [–]", y_include=[0])
    for number, (label, column, factor) in enumerate(_COEFFICIENTS):
        for own in (pitches[ratio] for ratio in drawn):
            advance, within = values(own, "advance_coefficient"), values(own, "in_range") > 0
            chart.curve(label, advance, factor * values(own, column), pen(number), within)
        if column != "efficiency":
            measured = factor * values(tests, column)
            chart.points("measured", values(tests, "advance_coefficient"), measured, MEASURED)
    caption = f"Method {method}, at P/D {text.listed(text.brief(ratio, 3) for ratio in drawn)}"
    caption += ", from left to right." if len(drawn) > 1 else "."
    return Figure.charted(name, f"{rows[0]['propeller_id']} in open water", chart, caption)


def _shaft_power(facts: Facts) -> Figure | None:
    chart = Chart("Speed [kn]", "Shaft power [kW]", y_include=[0], units=facts.units)
    curves = defaultdict(list)
    for row in ordered(quoted(facts, "powering") or facts["powering"], "speed_kn"):
        curves[row["method"], row["propeller_id"], row["curves"]].append(row)
    if not curves:
        return None
    one_screw = len({key[1:] for key in curves}) == 1
    for number, (key, rows) in enumerate(sorted(curves.items())):
        speed, power = values(rows, "speed_kn"), values(rows, "shaft_power_kw")
        label = key[0] if one_screw else ", ".join(key)
        chart.curve(label, speed, power, pen(number), values(rows, "in_range") > 0)
    trials = facts["trials"]
    chart.points(
        trial_label(facts), values(trials, "speed_kn"), values(trials, "shaft_power_kw"), MEASURED
    )
    caption = "In calm water, with no margin." + caution(key[0] for key in curves)
    return Figure.charted("shaft-power", "Shaft power", chart, caption)


def _add_bars(sheet: Sheet, methods: list[str], sizes: Floats, axis: str) -> None:
    """Lengthen the sheet by a bar for each method, and their axis."""
    top, base = sheet.height, sheet.height + _BAR * len(methods) + 6
    x = Scale.covering(np.append(sizes, 0), 6).between(90, sheet.width - 60)
    sheet.line(x(x.ticks)[:, None], [top, base], Pen(RULE, 0.7))
    for place, (method, size) in enumerate(zip(methods, sizes.tolist(), strict=True)):
        middle = top + _BAR * (place + 0.5) + 3
        fill = Pen("none", fill=BLUE if method == "exact" else ORANGE)
        sheet.box(x.at(0), middle - 7, x.at(size), middle + 7, fill)
        sheet.text(x.start - 8, middle, method, "end")
        sheet.text(x.at(max(size, 0)) + 5, middle, text.shown(size), "start")
    draw_x_axis(sheet, x, base, axis)
    sheet.height = base + _AXIS
