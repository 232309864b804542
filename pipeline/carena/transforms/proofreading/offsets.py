"""Offsets that break the fairness of their hull."""

import numpy as np
import pandas as pd

from carena.methods.arrays import Flags, Floats, Integers, ratio
from carena.methods.fairness.surface import Direction, Roughness
from carena.transforms.declaration import Outputs, transform
from carena_schemas.offsets import Offsets
from carena_schemas.suspects import ConflictingOffsets, Misfits

PROOFREADING = {"proofreading": "carena's own; see docs/proofreading.md."}
# Set so that the clean tables of benchmarks/proofreading.py seldom reach it.
THRESHOLD = 5.0
MOST_IN_A_HULL = 20
# Two printings of one offset that differ leave no doubt that one is wrong.
_CONFLICT_SCORE = 20.0
_MOST = 0.8
_PLACE = ["record_id", "ship_id", "file"]


@transform(stage="proofreading", reads=[Offsets], writes=[Misfits], methods=PROOFREADING)
def unfair_offsets(offsets: pd.DataFrame) -> Outputs:
    """Finds the offsets whose change would make the hull much fairer, the worst first."""
    points = offsets[offsets["file_row"].notna() & offsets["file_column"].notna()]
    points = points[_on_the_hull(points)]
    breadths = points[points["measure"] != "height"]
    heights = points[points["height_row"].notna()]
    heights = heights.assign(file_row=heights["height_row"], file_column=heights["height_column"])
    beams = offsets.groupby("ship_id")["y_m"].quantile(0.95)
    found = _misfits(breadths, "y_m", beams) + _misfits(heights, "z_m", beams)
    return {Misfits: pd.concat(found)} if found else {}


def _on_the_hull(points: pd.DataFrame) -> "pd.Series[bool]":
    """All but the empty cells, and the zeros that stand over a station's sheer."""
    stations = [points["ship_id"], points["station"]]
    highest = points["point"].where(points["y_m"] > 0).groupby(stations).transform("max")
    over = ~points["blank"] & (points["point"] > highest)
    # A sheer leaves zeros over a run of stations. Over one alone they may show a slip.
    cut_short = pd.MultiIndex.from_arrays(stations)[over]
    beside = [
        pd.MultiIndex.from_arrays([points["ship_id"], points["station"] + step]).isin(cut_short)
        for step in (-1, 1)
    ]
    return ~points["blank"] & ~(over & np.any(beside, axis=0))


def _misfits(points: pd.DataFrame, column: str, beams: pd.Series) -> list[pd.DataFrame]:
    """A ship's worst number is mended before the next is sought, or its neighbours would be too."""
    points = points.assign(size=points["ship_id"].map(beams), faired=points[column], open=True)
    points = points[points["size"] > 0]
    breadths, found = column == "y_m", []
    for _ in range(MOST_IN_A_HULL):
        if points.empty:
            break
        ship = pd.factorize(points["ship_id"])[0]
        along, up, squareness = _directions(points, ship, breadths)
        rounding = points["rounding_m"].groupby(ship).transform("median").fillna(0).to_numpy()
        size, faired = points["size"].to_numpy(), points["faired"].to_numpy(copy=True)
        change, score = Roughness(along, up, size, rounding).mending(
            faired, squareness, breadths=breadths
        )
        score *= (points["open"] & points["rounding_m"].notna()).to_numpy()
        worst = pd.Series(score).groupby(ship).idxmax().to_numpy()
        worst = worst[score[worst] > THRESHOLD]
        peers = [_peer(along, faired, points["open"].to_numpy(), at) for at in worst]
        faired[worst] += change[worst]
        found.append(
            points.iloc[worst][[*_PLACE, "file_row", "file_column"]].assign(
                value=points[column].to_numpy()[worst],
                expected=faired[worst],
                spread=0.01 * size[worst] + rounding[worst],
                score=score[worst],
                breaks="the fairness of the hull",
                proportional=breadths,
                peer_value=faired[peers],
                peer_row=points["file_row"].array[peers],
                peer_column=points["file_column"].array[peers],
            )
        )
        still_open = points["open"] & ~np.isin(np.arange(len(points)), worst)
        points = points.assign(faired=faired, open=still_open)[np.isin(ship, ship[worst])]
    return found


def _directions(
    points: pd.DataFrame, ship: Integers, breadths: bool
) -> tuple[Direction, Direction, Floats]:
    """The ways along the hull and round each section, and how squarely a change moves it."""
    x, z, station = (points[name].to_numpy() for name in ("x_m", "z_m", "station"))
    # Along the hull run named lines and waterlines. Other points have only their own section.
    named = pd.factorize(points["line"])[0]
    heights = points["z_m"].groupby(ship)
    loose = (named < 0) & (heights.transform("nunique") > heights.transform("size") / 2).to_numpy()
    # Where most of its stations have as many, points of one number make a line.
    counts = points["point"].groupby([ship, station]).transform("size")
    usual = counts == counts.groupby(ship).transform("median")
    numbered = loose & (usual & (usual.groupby(ship).transform("mean") > _MOST)).to_numpy()
    line = np.where(named >= 0, named, np.where(numbered, points["point"], z))
    order = np.lexsort((station, line, named >= 0, ship))
    on_a_line = (numbered | ~loose)[order]
    adjacent = (np.diff(station[order]) == 1) & on_a_line[1:] & on_a_line[:-1]
    joined = _same(ship[order]) & _same(line[order]) & (adjacent | (named[order][1:] >= 0))

    stacked = _same(ship) & _same(station)
    across = z if breadths else points["y_m"].to_numpy()
    round_section = Direction.of(across, np.arange(len(z)), stacked)
    # A loose point on a flat of bottom may lie anywhere along it.
    own, faired = np.arange(len(z)), points["faired"].to_numpy()
    below, above = (np.where(at < 0, own, at) for at in (round_section.before, round_section.after))
    rise = np.abs(z[above] - z[below])
    slant = np.nan_to_num(ratio(rise, np.hypot(rise, faired[above] - faired[below])))
    return Direction.of(x, order, joined), round_section, np.where(loose, slant, 1)


def _same(values: np.ndarray) -> Flags:
    return values[1:] == values[:-1]


def _peer(along: Direction, values: Floats, trusted: Flags, at: int) -> int:
    """The number on the same line that differs most from this one, to find the line's scale by."""
    line = [at]
    for links in (along.before, along.after):
        other = links[at]
        while other >= 0:
            line += [other] * bool(trusted[other])
            other = links[other]
    return max(line, key=lambda other: abs(values[other] - values[at]))


@transform(stage="proofreading", reads=[ConflictingOffsets], writes=[Misfits], methods=PROOFREADING)
def conflicting_offsets(conflicts: pd.DataFrame) -> Outputs:
    """Expects an offset that two tables repeat to be what the first of them gives."""
    misfits = conflicts[[*_PLACE, "file_row", "file_column"]].assign(
        value=conflicts["y_m"],
        expected=conflicts["earlier_y_m"],
        spread=(conflicts["y_m"] - conflicts["earlier_y_m"]).abs() / 1000,
        score=_CONFLICT_SCORE,
        breaks="the same station in an earlier table",
    )
    return {Misfits: misfits}
