"""The keel of a grid, which shows only that it lies between two waterlines at each station.

Where a fin or a skeg hangs under the hull, it is the hull's own bottom that is sought.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from carena.methods.arrays import Flags, Floats, ratio
from carena.methods.hull.outline.bottoms import FLAT_POWERS, Bottoms
from carena.methods.hull.outline.ends import foot_on
from carena.methods.hull.outline.lines import Line, Stated, along
from carena.methods.hull.outline.spline import Gates, Stiffness, fairest, jumps
from carena.methods.hull.outline.stations import CLOSES, Stations, run_out

# Of a cell: how far an inferred keel is likely to be out, and how near it may come to an offset.
DOUBT = 0.2
CLEARANCE = 0.01
# A keel is rockered if it lies between waterlines at more than this share of the stations.
ROCKERED = 0.3
STIFFNESS = Stiffness(bend=0.5, change_of_bend=80)


def inferred_bottoms(stations: Stations, bottoms: Bottoms, lean: float) -> tuple[Floats, Flags]:
    """The height of each station's bottom, and where that is inferred."""
    high, low, unknown = bottoms.z[0], bottoms.low, bottoms.unknown
    floor = np.where((bottoms.fin > 0) & ~unknown, high, low)
    if not unknown.any():
        return floor, unknown
    cell = np.where(unknown, high - low, 0)
    runs = run_out(bottoms.z - high, np.maximum(bottoms.y - bottoms.siding, 1e-9 * bottoms.y))
    late, early = (np.minimum(ratio(run, cell), 1) for run in runs)
    pointed, guess = runs.as_round < CLOSES * cell, high - cell * (late + early) / 2
    on_zero = (bottoms.fin == 0) & ~stations.pick(stations.blank, bottoms.point - 1)
    ceiling = floor + (1 - CLEARANCE) * cell
    if np.ptp(high[stations.wide]) == 0:
        # A line that crosses no waterline is level, and lies where the table shows it.
        heights, ceiling = np.where(on_zero, low, np.where(pointed, guess, high)), high
        # Under a flat bottom, some of the cell might yet be hull.
        doubted, lean = unknown & ~on_zero, abs(lean)
    else:
        # A section that opens from a zero on the base line stands on that, unless it is flat.
        rests = (
            unknown
            & on_zero
            & (bottoms.point == 1)
            & (2 * bottoms.foot(low) < bottoms.y[0])
            & (bottoms.siding == 0)
        )
        doubt = np.where(pointed & ~rests, 0.06 + (late - early) / 3, np.inf)
        highest = np.where(rests, np.minimum(_highest_rest(bottoms, rests), ceiling), ceiling)
        heights, ceiling = _fair_keel(stations, floor, highest, guess, doubt, rests), highest
        doubted = unknown
    return np.clip(heights - lean * DOUBT * cell * doubted, floor, ceiling), unknown & (
        heights > low
    )


def _highest_rest(bottoms: Bottoms, rests: Flags) -> Floats:
    """How high each of these sections could begin, were it as full as the fullest of them."""
    first, second = bottoms.z[:2] - bottoms.low
    fullness = np.clip(np.nan_to_num(ratio(*bottoms.y[:2]), nan=1), 1e-9, 1)
    powers = np.log(fullness) / np.log(np.clip(np.nan_to_num(ratio(first, second)), 1e-9, 0.999))
    share = fullness ** (1 / max(powers[rests].min(initial=np.inf), FLAT_POWERS[0]))
    rise = np.nan_to_num(ratio(first - share * second, 1 - share))
    return bottoms.low + np.where(rise > 2 * CLEARANCE * first, rise, 0)


def _fair_keel(
    stations: Stations, low: Floats, high: Floats, guess: Floats, doubt: Floats, rests: Flags
) -> Floats:
    """The fairest line through these gates, at the stations that have breadth."""
    wide = stations.wide
    if not (high > low).any():
        return low
    rises = np.diff(high[wide]) / (high - low).max()
    breaks = jumps(rises, 2.5) | ((np.abs(rises) > 1.5) & (rests[wide][1:] | rests[wide][:-1]))
    gates = Gates(
        stations.x[wide], low[wide], high[wide], guess[wide], doubt[wide], rests[wide], breaks
    )
    line = fairest(gates, STIFFNESS)
    deepest = np.isclose(line, line.min(), rtol=0, atol=1e-9 * np.ptp(high))
    if (
        line.min() > gates.low[deepest].min() == np.nanmin(stations.z)
        and not stations.y[:, 0].any()
    ):
        # A base line that no section stands on was drawn to touch the keel.
        line = fairest(gates._replace(high=np.where(deepest, gates.low, gates.high)), STIFFNESS)
    heights = low.copy()
    heights[wide] = line
    return heights


def _under_fins(stations: Stations, finned: Flags, bottoms: Floats) -> Floats:
    """The keel, which is the bottom but where a fin hangs under that."""
    first, under = (stations.pick(stations.z, stations.lowest - down) for down in (0, 1))
    low, high = np.where(finned, under, bottoms), np.where(finned, first, bottoms)
    return _fair_keel(stations, low, high, low, np.full(len(low), np.inf), np.zeros_like(finned))


def stated_bottoms(stations: Stations, bottoms: Bottoms, stated: Stated) -> Floats:
    """The keel's height where the record gives it and the station stands on it; else NaN."""
    heights = along(stated.keel.x, stated.keel.z, stations.x)
    first = stations.pick(stations.z, stations.lowest)
    open_below = (stations.lowest == 0) & (first == np.nanmin(stations.z))
    if stated.keel_half_breadth is not None:
        heights[np.isnan(heights) & open_below & (first > 0)] = 0
    # Under a raked stem a station begins well above a level keel.
    on_it = (stations.lowest == 0) | (heights >= stations.pick(stations.z, stations.lowest - 2))
    level = len(stated.keel) == 2 and np.ptp(stated.keel.z) == 0
    on_it = open_below | (heights >= bottoms.low) if level else on_it
    return np.where(stations.wide & on_it & (heights <= first), heights, np.nan)


@dataclass(frozen=True)
class Feet:
    """The height at which each station's own bottom begins."""

    fairest: Floats
    """By the table, or where a stem or a post crosses the station."""
    inferred: Flags
    given: Floats
    """By the record; NaN where that is silent."""
    assumed: Flags
    """The table stops short of the keel, so it does not show that the station stands on that."""
    on_stem: Flags
    """The station stands on a stem or a post that the record gives, and so comes to a point."""

    @classmethod
    def of(cls, stations: Stations, bottoms: Bottoms, stated: Stated, lean: float) -> Self:
        given = stated_bottoms(stations, bottoms, stated)
        assumed = ~np.isnan(given) & (stations.lowest == 0) & (len(stated.keel) == 0)
        return cls(
            *inferred_bottoms(stations, bottoms, lean), given, assumed, np.zeros_like(assumed)
        )

    @property
    def heights(self) -> Floats:
        return np.where(np.isnan(self.given), self.fairest, self.given)

    def standing_on(self, stem: Line, x: Floats, bottoms: Bottoms) -> Self:
        """With each station that is over the stem beginning where that crosses it."""
        if not len(stem):
            return self
        on_it = (bottoms.unknown | self.assumed) & (x > stem.x[0]) & (x < stem.x.max())
        floor = np.where(self.assumed, self.given, bottoms.low)
        ceiling = bottoms.z[0] - CLEARANCE * (bottoms.z[0] - floor)
        return replace(
            self,
            fairest=np.where(on_it, np.clip(foot_on(stem, x), floor, ceiling), self.fairest),
            inferred=self.inferred | on_it,
            given=np.where(on_it & self.assumed, np.nan, self.given),
            on_stem=self.on_stem | (on_it & stem.is_stated),
        )


def with_keel(
    stations: Stations, bottoms: Bottoms, feet: Feet, stated: Stated
) -> tuple[Stations, Line]:
    """The stations carried down to their bottoms, and to their keels."""
    heights, inferred, given = feet.fairest, feet.inferred, feet.given
    wide, finned = stations.wide, bottoms.fin > 0
    first_y, first_z = (stations.pick(each, stations.lowest) for each in (stations.y, stations.z))
    keel = np.where(np.isnan(given), _under_fins(stations, finned, heights), given)
    heights = np.where(finned, heights, keel)
    inferred = np.where(finned, keel < first_z, inferred) & np.isnan(given)
    line = Line(stations.x[wide], keel[wide], inferred[wide])

    foot = np.where(feet.on_stem, bottoms.siding, bottoms.foot(heights))
    if stated.keel_half_breadth is not None:
        foot = np.where(np.isnan(given), foot, np.minimum(stated.keel_half_breadth, first_y))
    on_zero = (bottoms.point > 0) & ~stations.pick(stations.blank, bottoms.point - 1)
    moved = wide & (finned | ~on_zero | (heights != bottoms.low))
    under = np.arange(stations.y.shape[1]) < stations.lowest[:, None]
    lifted = inferred & (keel - np.nanmin(stations.z) > (bottoms.z[0] - bottoms.low) / 3)
    if lifted[wide].mean() > ROCKERED:
        # Such a keel is given at no station, though the base line may touch it.
        doubted = under & (bottoms.unknown & ~moved)[:, None]
        stations = replace(stations, blank=stations.blank | doubted)
    if (moved & ((stations.lowest > 0) | (keel < first_z))).any():
        lowered = np.where(moved & (keel < first_z), keel, np.nan)
        stations = stations.without(under & moved[:, None])
        stations = stations.with_points(np.where(finned, first_y, foot), lowered)
    return _with_fin_roots(stations, bottoms, heights, foot), line


def _with_fin_roots(
    stations: Stations, bottoms: Bottoms, heights: Floats, foot: Floats
) -> Stations:
    """A knuckle where each fin meets the hull, and there the edge of any flat of bottom."""
    joined = (bottoms.fin > 0) & bottoms.unknown
    if not joined.any():
        return stations
    # A hair lower than the bottom, so that the fin comes first.
    root = heights - 1e-7 * (bottoms.z[0] - bottoms.low)
    stations = stations.with_points(bottoms.fin, np.where(joined, root, np.nan), knuckle=True)
    flat = joined & (foot > 2 * bottoms.fin) & (heights < bottoms.z[0])
    return stations.with_points(foot, np.where(flat, heights, np.nan))
