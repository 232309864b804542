"""The faired offsets, as a boatbuilder's table of lines that `add` can read again."""

import math
import re
from collections.abc import Sequence

import numpy as np

from carena.errors import CarenaError
from carena.methods.arrays import Floats
from carena.methods.hull.surface import Hull
from carena.notation.writing import IN_PARTS
from carena.report.own_units import OwnUnits
from carena.units import find_unit

# In metres: a decimal is written to this, or finer.
_LEAST_STEP = 0.001
_NO_HULL = "x"


def from_bow(hull: Hull) -> bool:
    """Whether her table measures from the bow, so that every x is negative."""
    return bool(hull.x[-1] < 1e-6 * np.ptp(hull.x))


def offset_rows(
    hull: Hull, units: OwnUnits, stations: Floats, waterlines: Floats, buttocks: Floats
) -> list[list[str]]:
    """A column for each station, in the order of her own table."""
    slack, sign = 1e-6 * np.ptp(hull.x), -1 if from_bow(hull) else 1
    if off := [x for x in stations.tolist() if not hull.x[0] - slack <= x <= hull.x[-1] + slack]:
        ends = sorted(float(sign * x) + 0 for x in hull.x[[0, -1]])
        raise CarenaError(
            f"A station at {units.quantity(sign * off[0], 'm')} is off the hull. Give positions "
            f"from {units.quantity(ends[0], 'm')} to {units.quantity(ends[1], 'm')}."
        )
    stations = np.unique(stations)[::sign]
    cut, each = hull.cut_at(stations), np.arange(len(stations))
    named = {"Sheer": cut.deck_edge}
    named |= {f"Knuckle {n}": at + 0 * each for n, at in reversed([*enumerate(hull.knuckles, 1)])}
    named["Keel"] = 0 * each
    heights = {name: cut.z[each, at] for name, at in named.items()}
    breadths = {name: cut.y[each, at] for name, at in named.items()}
    on_buttocks = {f"Buttock {written(y, units)}": _buttock(cut, y) for y in buttocks[::-1]}
    levels = np.where(cut.spans(waterlines), cut.waterlines(waterlines), np.nan).T
    on_waterlines = {f"WL {written(z, units)}": y for z, y in zip(waterlines, levels, strict=True)}

    def block(lines: dict[str, Floats], planes: dict[str, Floats]) -> list[list[str]]:
        *upper, keel = lines.items()
        filled = [(name, row) for name, row in planes.items() if not np.isnan(row).all()]
        return [[name, *(written(v, units) for v in row)] for name, row in (*upper, *filled, keel)]

    positions = {x: written(sign * x, units) for x in stations.tolist()}
    return [
        ["Station", *(units.station(x) or position for x, position in positions.items())],
        ["Position", *positions.values()],
        ["HEIGHTS"],
        *block(heights, on_buttocks),
        ["HALF-BREADTHS"],
        *block(breadths, dict(reversed(on_waterlines.items()))),
    ]


def written(metres: float, units: OwnUnits) -> str:
    """In her notation. A minus is the printer's, since a spreadsheet would run `-1-0-0`."""
    if np.isnan(metres):
        return _NO_HULL
    value, unit = units.value(float(metres), "m"), find_unit(units.length, units.system.own)
    if units.notation in IN_PARTS:
        return re.sub("^-", "−", IN_PARTS[units.notation](value, unit.parts))
    return f"{value:z.{max(math.ceil(math.log10(unit.size / _LEAST_STEP) - 1e-9), 0)}f}"


def stated_places(stated: str, ends: Sequence[float], units: OwnUnits) -> Floats:
    """In metres and in order: a list such as `1 ft; 2 ft 6 in`, or `every 6 in` between two ends.

    A bare number is in her unit and notation.
    """
    if not (every := re.fullmatch(r"(?i)\s*every\s+(.+)", stated)):
        return np.unique([units.read_length(text) for text in re.split(r";|,\s", stated)])
    step = units.read_length(every[1])
    if not (ends[1] - ends[0]) / 1000 <= step <= ends[1] - ends[0]:
        raise CarenaError("That spacing gives under 2 lines, or over 1,000. Give another.")
    first, last = math.ceil(ends[0] / step - 1e-6), math.floor(ends[1] / step + 1e-6)
    return step * np.arange(first, last + 1.0)


def _buttock(cut: Hull, breadth: float) -> Floats:
    """The lowest height at which each section is so broad; NaN if it never is."""
    reached = np.maximum.accumulate(cut.y, axis=1)
    heights = [np.interp(breadth, y, z, right=np.nan) for y, z in zip(reached, cut.z, strict=True)]
    return np.array(heights)
