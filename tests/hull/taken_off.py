"""The tables that a draughtsman would take off a form: a record.toml and its one file."""

from functools import partial

import numpy as np

from tables import table_entry

FILE = "offsets.csv"


def _record(rows, layout):
    def printed(cell):
        return cell if isinstance(cell, str) else "" if np.isnan(cell) else f"{cell:.3f}"

    text = "".join(",".join(map(printed, row)) + "\n" for row in rows)
    return table_entry(kind="offsets", file=FILE, layout=layout, unit="m"), {FILE: text}


def grid(form, stations, waterlines, under=np.nan, over=np.nan):
    """`under` stands in the cells below the keel, and `over` in those above the sheer."""
    x, z, y = form.cells(stations, waterlines)
    y = np.where(np.isnan(y), over, np.where(y < 0, under, y))
    return _record([["x", *z], *np.c_[x, y]], "grid")


def points(form, stations, count):
    table = form.points(stations, count)
    rows = np.c_[table.x, table.y, table.z].round(3)
    return _record(
        [["x", "y", "z"], *np.unique(rows[:, [0, 2, 1]], axis=0)[:, [0, 2, 1]]], "points"
    )


def lines(form, stations, waterlines):
    """A boatbuilder's table: the sheer and the keel, with waterlines and two buttocks."""
    x, levels, cells = form.cells(stations, waterlines)
    y, z = form.sections(x, np.linspace(0, 1, 400))
    heights, breadths = {"Sheer": z[:, -1], "Keel": z[:, 0]}, {"Sheer": y[:, -1], "Keel": y[:, 0]}
    for out in np.array([0.3, 0.6]) * y.max():
        sides = zip(np.maximum.accumulate(y, axis=1), z, strict=True)
        heights[f"Buttock {out:.3f} m"] = [np.interp(out, *side, np.nan, np.nan) for side in sides]
    for level, column in zip(levels[1:-1], cells.T[1:-1], strict=True):
        breadths[f"WL {level:.3f} m"] = np.where(column < 0, np.nan, column)
    rows = [["Station", *x]]
    for title, block in (("Heights", heights), ("Half-breadths", breadths)):
        rows += [[title], *([name, *values] for name, values in block.items())]
    return _record(rows, "lines")


LAYOUTS = {
    "blanks": grid,
    "zeros": partial(grid, under=0.0),
    "zeros above too": partial(grid, under=0.0, over=0.0),
    "points": points,
    "lines": lines,
}
SIZES = ((9, 6), (11, 8), (21, 13))


def clean_records(forms):
    """By form, layout and size."""
    return {
        (name, layout, size): take_off(form, *size)
        for name, form in forms.items()
        for layout, take_off in LAYOUTS.items()
        for size in SIZES
    }
