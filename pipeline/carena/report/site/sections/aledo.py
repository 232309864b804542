"""Hull coefficients against Aledo's line, for one ship or for all."""

from dataclasses import replace

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.resistance.aledo import (
    GOOD_FACTOR,
    GREATEST_ACCEPTABLE_FACTOR,
    RELATIVE_SPEEDS,
    least_hull_coefficient,
)
from carena.report.site.drawing.chart import MEDIUM, WIDE, Chart
from carena.report.site.drawing.svg import GREY, INK, Pen, pen, shortened
from carena.report.site.layout import Figure
from carena.report.site.rows import Row, grouped, ordered, select, values
from carena.store.database import Connection

_CAPTION = (
    "His line is the least coefficient that he thought attainable in 1930, and the hull factor is "
    "K divided by it. It is no longer used as a standard."
)
_MOST_NAMED, _MOST_POINTS = 60, 10_000
# The scale stops at this many times his line, or the hulls near it would be squeezed flat.
_HIGHEST_FACTOR = 1.74


def hull_factors(rows: list[Row], methods: list[str], trial: str) -> Figure | None:
    """One ship's. A method has the pen of its place in `methods`, as in her other charts."""
    rows = [row for row in rows if row["standard_hull_coefficient"] is not None]
    if not rows:
        return None
    chart = _against_line(rows, MEDIUM)
    for method, own in sorted(grouped(ordered(rows, "relative_speed"), "method").items()):
        if method in methods:
            chart.curve(method, *_places(own), pen(methods.index(method)), _within(own))
        else:
            chart.points(
                trial if method == "trial" else method, *_places(own), Pen(INK), _within(own)
            )
    return Figure.charted("hull-factors", "Against Aledo's line", chart, _CAPTION)


def fleet_factors(connection: Connection) -> list[Row]:
    """Those of trials and of the methods to quote.

    Of a large fleet, one for each spot of the chart, with no ship named.
    """
    known = """
        FROM hull_factors JOIN ships USING (ship_id) WHERE standard_hull_coefficient > 0
        AND (method = 'trial' OR (ship_id, method, speed_kn) IN (
            SELECT (ship_id, method, speed_kn) FROM best_resistance WHERE method IS NOT NULL
        ))
    """
    few = f"SELECT count(DISTINCT ship_id) <= {_MOST_NAMED} AND count(*) <= {_MOST_POINTS} {known}"
    query = f"""
        SELECT name || if(ship_id IN (SELECT ship_id FROM guessed_cells), ' †', '') AS name,
            ship_id, method, relative_speed, standard_hull_coefficient, in_range
        {known} ORDER BY ALL
    """
    if not connection.sql(few).fetchall()[0][0]:
        query = f"""
            SELECT NULL AS ship_id, method, in_range, min(relative_speed) AS relative_speed,
                min(standard_hull_coefficient) AS standard_hull_coefficient
            {known} GROUP BY method, in_range, round(relative_speed * 30),
                round(ln(least(standard_hull_coefficient, 10)) * 80)
            ORDER BY ALL
        """
    return select(connection, query)


def all_hull_factors(rows: list[Row]) -> Figure | None:
    if not rows:
        return None
    named = rows[0]["ship_id"] is not None
    methods = dict(sorted(grouped(rows, "method").items()))
    trials = methods.pop("trial", [])
    chart = _against_line(rows, (WIDE[0], 480))
    ends: dict[str, Row] = {}
    for number, (method, own) in enumerate(methods.items()):
        if not named:
            chart.points(method, *_places(own), replace(pen(number), size=0.45), _within(own))
            continue
        for ship, curve in grouped(own, "ship_id").items():
            chart.curve(method, *_places(curve), replace(pen(number), width=1.2), _within(curve))
            seen = [row for row in curve if row["standard_hull_coefficient"] < chart.y_limit]
            if seen:
                ends[ship] = seen[-1]
    for label, own, mark in (
        ("", list(ends.values()), Pen(GREY, mark="dot")),
        ("trial", trials, Pen(INK, size=1 if named else 0.4)),
    ):
        names = [shortened(row["name"], 330) for row in own] if named else []
        chart.points(label, *_places(own), mark, _within(own) | (not label), names=names)
    if not named:
        chart.series.sort(key=lambda series: series.joined)
    return Figure.charted("hull-factors", "All hulls against Aledo's line", chart, _CAPTION)


def _against_line(rows: list[Row], size: tuple[int, int]) -> Chart:
    chart = Chart("Relative speed u [kn / t^(1/6)]", "Hull coefficient K, at 4,096 t", size)
    speeds = np.array(RELATIVE_SPEEDS)
    least = least_hull_coefficient(speeds)
    chart.curve("Aledo's line", speeds, least, Pen(INK, 1.4))
    for label, factor, dashes in (
        ("good", GOOD_FACTOR, "5 3"),
        ("acceptable", GREATEST_ACCEPTABLE_FACTOR, "1.5 2.5"),
    ):
        chart.curve(f"{label}, to {factor:.2f}", speeds, factor * least, Pen(GREY, 1, dashes))
    trials = [row["standard_hull_coefficient"] for row in rows if row["method"] == "trial"]
    lowest = min(row["standard_hull_coefficient"] for row in rows)
    chart.y_limit = max([_HIGHEST_FACTOR * least.max(), 1.5 * lowest, *trials[:_MOST_NAMED]])
    return chart


def _places(rows: list[Row]) -> tuple[Floats, Floats]:
    return values(rows, "relative_speed"), values(rows, "standard_hull_coefficient")


def _within(rows: list[Row]) -> Flags:
    return values(rows, "in_range") > 0
