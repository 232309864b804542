"""From lines along a hull to her sections."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from carena.errors import BadInput
from carena.ingest.files.sheet import Strip
from carena.ingest.reading import Guess
from carena.ingest.tables.offsets.blocks import Measure
from carena.ingest.tables.offsets.gaps import gaps_in
from carena.ingest.tables.offsets.labels import named_end
from carena.ingest.tables.offsets.scales import Scales
from carena.ingest.vocabulary import BACKBONE, CHINE, SHEER
from carena.methods.arrays import Flags, Floats, Integers

_UNDER_THE_SHEER = BACKBONE | CHINE


class Series(NamedTuple):
    """One printed row, in metres, station by station from aft."""

    label: str
    values: Floats
    rounding: Floats
    cells: Strip


@dataclass
class Line:
    """A line along the hull. `series` is the printed row that its points lead back to."""

    name: str
    y: Floats
    z: Floats
    series: Series
    measure: Measure
    heights: Series | None = None
    named: bool = False
    knuckle: bool = False


def rake_ends(scales: Scales, labels: Strip, lines: list[Line]) -> None:
    """Under a raked stem or post, a waterline gives the timber's siding wherever it ends.

    It is known for one by a waterline that passes beneath the next station.
    """
    waterlines = [line for line in lines if line.measure == "half_breadth" and not line.named]
    for end, inner in ((0, 1), (-1, -2)):
        own = [line for line in waterlines if np.isfinite(line.y[end])]
        others = [line.z[end] for line in lines if line.named and np.isfinite(line.y[end])]
        foot = np.fmin.reduce([np.inf, *(ln.z[inner] for ln in lines if np.isfinite(ln.y[inner]))])
        label = labels.text[end].as_py()
        if not (own and named_end(label) and np.isfinite(others).any()):
            continue
        sided = len({line.y[end] for line in own}) == 1
        beneath = min(line.z[end] for line in own) < min(foot, np.nanmin(others))
        if not (sided and beneath) or scales.settings.raked_ends is False:
            continue
        for line in own:
            line.y[end] = np.nan if line.z[end] < np.nanmin(others) else line.y[end]
        if scales.settings.raked_ends is None:
            reason = f"a waterline reaches {label!r} that passes under the next station"
            scales.entry.reading.guesses.append(Guess("raked_ends", True, reason))
            scales.entry.reading.complain(
                f"{label!r} is taken as raked, since {reason}. Its position is its head's, and its "
                f"waterlines are not used. If that is right, say so: raked_ends = true",
                *labels.place(end),
                severity="warning",
            )


def _warn_of_gaps(scales: Scales, lines: list[Line], z: Floats, placed: Flags) -> None:
    heights = np.where(placed, z, np.nan)
    keels, tops = np.fmin.reduce(heights, axis=1), np.fmax.reduce(heights, axis=1)
    for index, line in enumerate(lines):
        # A waterline has no gap where it is above the sheer or below the keel.
        within = ~((z[:, index] >= tops) | (z[:, index] <= keels)) | line.named
        for series in filter(None, (line.series, line.heights)):
            for station in np.flatnonzero(gaps_in(series.values) & within):
                scales.entry.reading.complain(
                    f"This offset is missing from the middle of the line {line.name!r}, and is "
                    "bridged. Supply it in corrections.csv.",
                    *series.cells.place(station),
                    "warning",
                )


def sections_through(scales: Scales, x: Floats, lines: list[Line]) -> dict[str, Any]:
    """Each station's points from the keel up, as columns of `offsets`."""
    y, z = (np.column_stack([getattr(line, name) for line in lines]) for name in ("y", "z"))
    placed = np.isfinite(y) & np.isfinite(z)
    _warn_of_gaps(scales, lines, z, placed)
    _refuse_upside_down(lines)
    backbone = np.array([line.named and BACKBONE.is_part_of(line.name) for line in lines])
    fair = np.array([not line.knuckle for line in lines])
    points = [
        (station, index)
        for station in range(len(x))
        for index in _from_the_keel(y[station].round(9), z[station].round(9), backbone, fair)
    ]
    if not points:
        raise BadInput("No station has both a height and a half-breadth. Fill in the table.")
    at_station, at_line = np.array(points).T
    found = [(lines[index], station) for station, index in points]
    return {
        "x_m": x[at_station],
        "y_m": y[at_station, at_line],
        "z_m": z[at_station, at_line],
        "line": [line.name for line, _ in found],
        "knuckle": scales.at_knuckle(z[at_station, at_line]) | [line.knuckle for line, _ in found],
        "measure": [line.measure for line, _ in found],
        "rounding_m": [line.series.rounding[at] for line, at in found],
        "file_row": [int(line.series.cells.rows[at]) for line, at in found],
        "file_column": [int(line.series.cells.columns[at]) for line, at in found],
        "height_row": [line.heights and int(line.heights.cells.rows[at]) for line, at in found],
        "height_column": [
            line.heights and int(line.heights.cells.columns[at]) for line, at in found
        ],
    }


def _from_the_keel(y: Floats, z: Floats, backbone: Flags, fair: Flags) -> Integers:
    """One station's points by height, but with the keel and rabbet before any that is further out.

    Of two lines that meet at the station, the one with a corner is kept.
    """
    placed = np.isfinite(y) & np.isfinite(z)
    further_out = placed & ~backbone & (y > y[:, None])
    rank = np.where(backbone, np.fmin(z, np.where(further_out, z, np.inf).min(axis=1)), z)
    if (placed & backbone).any():
        rank[np.argmin(np.where(placed & backbone, z, np.inf))] = -np.inf
    order = np.lexsort((fair, y, z, ~backbone, rank))
    # A buttock that crosses the flat of bottom adds nothing, and would lead back inboard.
    on_flat = fair & (backbone & (z == z[:, None]) & (y > y[:, None])).any(axis=1)
    order = order[(placed & ~on_flat)[order]]
    _, firsts = np.unique(np.column_stack([y, z])[order], axis=0, return_index=True)
    return order[np.sort(firsts)]


def _refuse_upside_down(lines: list[Line]) -> None:
    sheers = [line for line in lines if line.named and SHEER.is_part_of(line.name)]
    lower = [line for line in lines if line.named and _UNDER_THE_SHEER.is_part_of(line.name)]
    rises = np.array([sheer.z - line.z for sheer in sheers for line in lower if line is not sheer])
    if (rises < 0).any() and not (rises > 0).any():
        raise BadInput(
            "The sheer lies under the bottom at every station, so the heights seem to be measured "
            "downward. Give the z that they start from as `measured_down_from`, or correct that."
        )
