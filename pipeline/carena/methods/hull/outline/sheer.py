"""The sheer of a grid, which shows only that it lies between two waterlines at each station."""

import numpy as np

from carena.methods.arrays import Flags, Floats, ratio
from carena.methods.hull.outline.lines import Line, Stated, along
from carena.methods.hull.outline.spline import Gates, Stiffness, fairest, jumps
from carena.methods.hull.outline.stations import CLOSES, Stations, run_out
from carena.methods.hull.surface import NARROW

# With fewer waterlines, or if it crosses none, the sheer stays at the last offsets: half a spacing
# more would be a guess at much of the freeboard, on the unsafe side.
FEWEST_WATERLINES = 6
# Of a cell: how far an inferred sheer is likely to be out.
DOUBT = 0.25
# A sheer is drawn as near to a parabola as may be.
STIFFNESS = Stiffness(bend=10, change_of_bend=600)


def with_sheer(stations: Stations, stated: Stated, lean: float) -> tuple[Stations, Line]:
    """The stations carried up, or cut down, to the sheer. `lean` moves it by its doubt."""
    open_topped = stations.wide & ~_closes_on_top(stations)
    top = stations.pick(stations.z, stations.highest)
    heights = _inferred(stations, open_topped, top, stated, lean)
    given = along(stated.sheer.x, stated.sheer.z, stations.x)
    lowest = stations.pick(stations.z, stations.lowest)
    given[given <= lowest] = np.nan
    inferred = np.isnan(given) & _is_between_waterlines(stations, open_topped, top, stated)
    heights = np.where(open_topped, np.where(np.isnan(given), heights, given), np.nan)

    breadths = along(stated.deck.x, stated.deck.z, stations.x)
    breadths = np.where(np.isnan(breadths), _breadths_at(stations, heights), breadths)
    slack = 1e-6 * (np.nanmax(stations.z) - np.nanmin(stations.z))
    moved = np.abs(heights - top) > slack
    over = stations.z > np.where(moved, heights - slack, heights + slack)[:, None]
    # On a flat deck, a point on the centreline is level with the sheer.
    over &= moved[:, None] | (stations.z > top[:, None])
    if over.any() or moved.any():
        stations = stations.without(over).with_points(breadths, np.where(moved, heights, np.nan))
    return stations, Line(stations.x[open_topped], heights[open_topped], inferred[open_topped])


def _closes_on_top(stations: Stations) -> Flags:
    """The stations whose zeros over their offsets are the centreline, and not air over a deck."""
    high, rows = stations.highest, np.arange(len(stations.x))
    zero_above = stations.wide & (high + 1 < stations.counts)
    if not zero_above.any():
        return zero_above
    if not len(stations.waterlines):
        return zero_above
    below = high - np.arange(3)[:, None]
    z = np.array([stations.pick(stations.z, points) for points in (high + 1, *below)])
    y = np.array([stations.pick(stations.y, points) for points in below])
    rounded_in = run_out(z[1] - z[1:], y).as_round < CLOSES * (z[0] - z[1])
    cambered = ~np.isin(z[0], stations.waterlines)
    broad = stations.y.max(axis=1) >= NARROW * stations.y.max()
    inboard = np.clip(rows, *np.flatnonzero(broad)[[0, -1]])
    nose = ~broad & (high < high[inboard] - 1)
    printed = ~stations.pick(stations.blank, high + 1)
    return zero_above & (nose | (printed & (rounded_in | cambered)))


def _is_between_waterlines(stations: Stations, decked: Flags, top: Floats, stated: Stated) -> Flags:
    """Where the top offset is only the last waterline under the sheer."""
    declared = stations.pick(stations.knuckle, stations.highest)
    on_grid = len(stations.waterlines) > 2 and np.isin(top[decked], stations.waterlines).all()
    # A table whose last waterline has an offset at every station ends in a level deck.
    short = on_grid and (top[decked] < stations.waterlines[-1]).any()
    return decked & bool(on_grid and (short or len(stated.deck)) and not declared[decked].all())


def _inferred(
    stations: Stations, decked: Flags, top: Floats, stated: Stated, lean: float
) -> Floats:
    heights, waterlines = top.copy(), stations.waterlines
    if not _is_between_waterlines(stations, decked, top, stated).any():
        return heights
    top, decked = _with_stem_heads(stations, decked, top)
    level = np.searchsorted(waterlines, top[decked])
    low, high = top[decked], np.append(waterlines, 2 * waterlines[-1] - waterlines[-2])[level + 1]
    if len(stated.deck):
        guess = _where_as_broad(stations, along(stated.deck.x, stated.deck.z, stations.x))[decked]
        guess, doubt = np.clip(guess, low, high), np.where(np.isnan(guess), np.inf, 0.3)
        ceiling = high
    elif len(waterlines) < FEWEST_WATERLINES or np.ptp(low) == 0:
        heights[decked] += abs(lean) * (np.minimum(high, waterlines[-1]) - low) / 2
        return heights
    else:
        # The table's top waterline was drawn at about the highest point of the sheer.
        guess, doubt = low, np.full(len(low), np.inf)
        ceiling = np.minimum(high, waterlines[-1])
    rests = (low == waterlines[-1]) & np.isinf(doubt)
    steps = jumps(np.diff(level).astype(float), 1.5)
    gates = Gates(stations.x[decked], low, high, guess, doubt, rests, steps)
    heights[decked] = np.clip(fairest(gates, STIFFNESS) + lean * DOUBT * (high - low), low, ceiling)
    return heights


def _with_stem_heads(stations: Stations, decked: Flags, top: Floats) -> tuple[Floats, Flags]:
    """Where the cells over the sheer are empty, an end station's last zero is under it too."""
    printed = ~np.isnan(stations.z) & ~stations.blank
    last = printed.shape[1] - 1 - printed[:, ::-1].argmax(axis=1)
    if (last > stations.highest)[decked].any():
        return top, decked
    top, more, hull = top.copy(), decked.copy(), np.flatnonzero(stations.wide)
    heads = stations.pick(stations.z, last)
    for near, end in ((hull[0], hull[0] - 1), (hull[-1], hull[-1] + 1)):
        if 0 <= end < len(top) and decked[near] and printed[end].any():
            rise = np.diff(np.searchsorted(stations.waterlines, [top[near], heads[end]])).item()
            top[end], more[end] = heads[end], 0 <= rise <= 2 and heads[end] in stations.waterlines
    return top, more


def _flare(stations: Stations) -> tuple[Floats, Floats, Floats, Floats]:
    """Each station's last offset, as y and z, and the slope and the height of the side under it."""
    y, z = (stations.pick(each, stations.highest) for each in (stations.y, stations.z))
    under_y, under_z = (
        stations.pick(each, stations.highest - 1) for each in (stations.y, stations.z)
    )
    return y, z, np.nan_to_num(ratio(y - under_y, z - under_z)), z - under_z


def _where_as_broad(stations: Stations, breadths: Floats) -> Floats:
    y, z, slope, _ = _flare(stations)
    return z + ratio(breadths - y, slope)


def _breadths_at(stations: Stations, heights: Floats) -> Floats:
    """Over its last offset a side keeps its flare for one more spacing, and then is upright."""
    y, z, slope, spacing = _flare(stations)
    breadths = np.maximum(y + slope * np.minimum(heights - z, spacing), y / 2)
    for station in np.flatnonzero(heights < z):
        given = slice(stations.counts[station])
        own_z, own_y = stations.z[station, given], stations.y[station, given]
        breadths[station] = np.interp(heights[station], own_z, own_y)
    return breadths
