"""Resistance and power by each method, with what was measured."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby
from operator import itemgetter

import numpy as np

from carena.methods.constants import KNOT
from carena.report.site import text
from carena.report.site.drawing.chart import Chart
from carena.report.site.drawing.svg import INK, Pen, pen
from carena.report.site.layout import OUT_OF_RANGE, Figure, Heading, Section, Table, marked
from carena.report.site.rows import Facts, Row, grouped, ordered, values
from carena.report.site.sections.aledo import hull_factors

MEASURED = Pen(INK)
# A curve out of its range may stretch the scale only this far beyond those that are in theirs.
_FURTHEST = 1.5
_MOST_SPEEDS = 9
_YARDSTICK = "ittc_1957"
_TRIALS = ("speed_kn", "displacement_t", "hull_factor", "verdict", "in_range", "range_note")


def resistance(facts: Facts) -> Section:
    methods = dict(sorted(grouped(ordered(facts["resistance"], "speed_kn"), "method").items()))
    speed, power = (values(facts["trials"], name) for name in ("speed_kn", "tow_power_kw"))
    section = Section("Resistance")
    caption = "In calm, deep water." + caution(methods)
    section.add(_to_quote(facts["best_resistance"]))
    if methods:
        for name, title, axis, column, unit, measured in (
            (
                "resistance",
                "Total resistance",
                "kN",
                "total_resistance_n",
                1000,
                power / (speed * KNOT),
            ),
            ("power", "Effective power", "kW", "effective_power_kw", 1, power),
        ):
            chart = Chart("Speed [kn]", f"{title} [{axis}]", y_include=[0], units=facts.units)
            trusted = [measured]
            for number, (method, rows) in enumerate(methods.items()):
                curve, within = values(rows, column) / unit, values(rows, "in_range") > 0
                chart.curve(method, values(rows, "speed_kn"), curve, pen(number), within)
                trusted.append(curve[within])
            chart.points(trial_label(facts), speed, measured, MEASURED)
            # With none in range, the lowest curve sets the scale, rather than the wildest.
            lowest = min(np.nanmax([0, *values(rows, column)]) for rows in methods.values()) / unit
            if highest := np.nanmax(np.concatenate([[0], *trusted])) or lowest:
                chart.y_limit = _FURTHEST * highest
            section.add(Figure.charted(name, title, chart, caption))
    return section.add(
        _model_runs(facts),
        _scalings(methods),
        *by_aledo(facts),
        *_powers(methods, facts),
        _ranges(methods, facts),
    )


def by_aledo(facts: Facts) -> tuple[Figure | None, Table]:
    methods = sorted(grouped(facts["resistance"], "method"))
    trials = [row for row in facts["hull_factors"] if row["method"] == "trial"]
    title = "Trials, as Aledo would judge them"
    return (
        hull_factors(trials + quoted(facts, "hull_factors"), methods, trial_label(facts)),
        Table.of("hull_factors", facts, _TRIALS, rows=trials, title=title),
    )


def trial_label(facts: Facts) -> str:
    return "trial" + ", which rests on a guess" * facts.rests_on_guess("trials")


def quoted(facts: Facts, table: str) -> list[Row]:
    """The rows of a table that rest on the method to quote at their speed."""
    best = {(row["method"], row["speed_kn"]) for row in facts["best_resistance"]}
    return [row for row in facts[table] if (row["method"], row["speed_kn"]) in best]


def _to_quote(best: list[Row]) -> Table | str:
    if best and not any(row["method"] for row in best):
        return "This hull is outside the range of every method: take the curves as a guess."
    cells = []
    for method, stretch in groupby(ordered(best, "speed_kn"), itemgetter("method")):
        first, *rest = stretch
        speeds = " to ".join(text.brief(row["speed_kn"], 3) for row in (first, *rest[-1:]))
        errors = (text.brief(first[f"{kind}_error_percent"], 2) for kind in ("mean", "worst"))
        cells.append([speeds, method or "none", *errors, first["note"]])
    headings = [Heading("Speed", "kn"), Heading("Method")]
    headings += [Heading(f"{kind} error", "%", numeric=True) for kind in ("Mean", "Worst")]
    return Table([*headings, Heading("Measured on")], cells, "The method to quote")


def caution(methods: Iterable[str]) -> str:
    """A sentence to follow a caption, if one of the curves must not be taken at its word."""
    return " Juan's theory is no longer accepted." if "juan_1771" in methods else ""


def _model_runs(facts: Facts) -> Figure | None:
    chart = Chart(
        "Speed of the model [kn]", "Resistance of the model [N]", y_include=[0], units=facts.units
    )
    runs = ordered(facts["faired_runs"], "speed_kn")
    chart.curve("faired", values(runs, "speed_kn"), values(runs, "faired_resistance_n"), pen(0))
    for label, outlier, mark in (
        ("measured", False, replace(MEASURED, mark="plus")),
        ("measured, far from the curve", True, pen(1)),
    ):
        rows = [row for row in runs if row["outlier"] == outlier]
        chart.points(label, values(rows, "speed_kn"), values(rows, "resistance_n"), mark)
    return Figure.charted("model", "Towing runs", chart, "The ship's curves are scaled from this.")


def _scalings(methods: dict[str, list[Row]]) -> Figure | None:
    """The ways of scaling one model test, which on the chart of power lie on one another."""
    chart = Chart("Speed [kn]", f"Power, against {_YARDSTICK} [%]", y_include=[0])
    speed, power = (
        values(methods.get(_YARDSTICK, []), name) for name in ("speed_kn", "effective_power_kw")
    )
    for number, (method, rows) in enumerate(methods.items()):
        if np.array_equal(values(rows, "speed_kn"), speed):
            excess = 100 * (values(rows, "effective_power_kw") / power - 1)
            chart.curve(method, speed, excess, pen(number), values(rows, "in_range") > 0)
    caption = "How much more effective power each method gives, from the same runs."
    return Figure.charted("scalings", "The methods compared", chart, caption)


def _powers(methods: dict[str, list[Row]], facts: Facts) -> list[Table]:
    """A column for each of a few speeds, in a table for each set of methods that shares them."""
    by_speeds: dict[tuple[str, ...], list[list[str]]] = defaultdict(list)
    for method, rows in methods.items():
        few = rows[:: -math.ceil(len(rows) / _MOST_SPEEDS)][::-1]
        cells = [
            marked(
                facts.units.figure(row["effective_power_kw"], "kW"),
                guessed=facts.rests_on_guess("resistance"),
                in_range=row["in_range"],
            )
            for row in few
        ]
        by_speeds[tuple(text.brief(row["speed_kn"]) for row in few)].append([method, *cells])
    tables = []
    for speeds, cells_by_method in by_speeds.items():
        headings = [Heading("Effective power")]
        headings += [
            Heading(f"{speed} kn", facts.units.label("kW"), numeric=True) for speed in speeds
        ]
        bracketed = any(cell.startswith("(") for row in cells_by_method for cell in row)
        caption = OUT_OF_RANGE * bracketed
        tables.append(Table(headings, cells_by_method, caption=caption))
    return tables


def _ranges(methods: dict[str, list[Row]], facts: Facts) -> Table:
    """Each stretch of speed over which a method has one thing to say of its range."""
    cells: list[list[str]] = []
    for method, rows in methods.items():
        stretches: list[tuple[str, list[Row]]] = []
        for row in rows:
            kind = re.sub(r"[\d.]+", "", row["range_note"] or "")
            if not stretches or stretches[-1][0] != kind:
                stretches.append((kind, []))
            stretches[-1][1].append(row)
        for kind, (first, *rest) in stretches:
            if kind:
                speeds = [text.brief(row["speed_kn"], 3) for row in (first, *rest[-1:])]
                cells.append(
                    [method, " to ".join(speeds), facts.units.reworded(first["range_note"])]
                )
    headings = [Heading("Method"), Heading("Speed", "kn"), Heading("Why")]
    return Table(headings, cells, "Outside a method's range")
