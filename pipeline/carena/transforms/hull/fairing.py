"""Fairing each hull, once, for every transform and report that needs its shape."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
import pandas as pd

from carena.methods.arrays import Floats
from carena.methods.hull.offsets import (
    HullError,
    Offsets,
    WaterlineEnd,
    with_ends,
    with_keel,
    with_topsides,
)
from carena.methods.hull.surface import Hull, built_up, fair
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import Ship, typed_ships
from carena.transforms.packing import pack
from carena_schemas import offsets as tables
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.records import Ships

FAIRING = {
    "modern": "Piecewise cubics kept monotone as in Fritsch and Carlson (1980), Monotone piecewise "
    "cubic interpolation, SIAM J. Numer. Anal. 17(2); Simpson's rule."
}


@dataclass(frozen=True)
class FairedHull:
    """All that is kept of fairing one hull. Each field is stored, however deeply nested."""

    surface: Hull
    """The moulded hull."""
    table: Offsets
    """The offsets, completed by the ends and the keel that the record states."""
    frames: Offsets
    """`table` at the record's own stations and with any topsides, for rules that fair nothing."""
    waterline_ends: tuple[WaterlineEnd, ...]
    on_keel: bool
    """Whether `table` was carried down to a stated keel."""
    rounding: float
    """Half the step to which the half-breadths were printed."""


@transform(
    stage="hydrostatics",
    reads=[tables.Offsets, Ships],
    optional=[tables.WaterlineEnds],
    writes=[FairedHulls],
    methods=FAIRING,
)
def fair_hulls(offsets: pd.DataFrame, ships: pd.DataFrame, ends: pd.DataFrame) -> Outputs:
    """Completes the offsets with what the record states, and fairs them into one surface."""
    rows = Rows()
    points = offsets.groupby("ship_id", sort=False).indices
    x, y, z, rounding = (
        offsets[name].to_numpy(float, na_value=np.nan)
        for name in ("x_m", "y_m", "z_m", "rounding_m")
    )
    knuckle, blank = (offsets[name].to_numpy(bool) for name in ("knuckle", "blank"))
    stated_ends = _ends_by_ship(ends)
    for ship in typed_ships(ships):
        if (own := points.get(ship.ship_id)) is None:
            continue
        printed = Offsets(x[own], y[own], z[own], knuckle[own], blank[own])
        try:
            hull = faired_hull(printed, ship, stated_ends[ship.ship_id], rounding[own])
        except HullError as error:
            rows.problem(ship, "error", f"No hull for {ship.ship_id}. {error}")
        else:
            rows.add(FairedHulls, ship_id=ship.ship_id, hull=pack(hull))
    return rows.frames()


def faired_hull(
    printed: Offsets, ship: Ship, ends: list[WaterlineEnd], roundings: Floats
) -> FairedHull:
    """One ship's hull, from her offsets as printed and the rounding of each."""
    table = with_ends(printed, ends) if ends else printed
    on_keel = False
    if ship.keel_half_breadth_m is not None and table.z.min() > 0:
        table, on_keel = with_keel(table, ship.keel_half_breadth_m), True
    return FairedHull(
        surface=faired_surface(table, ship, on_keel=on_keel),
        table=table,
        frames=_frames(table, printed, ship),
        waterline_ends=tuple(ends),
        on_keel=on_keel,
        rounding=_usual_rounding(roundings[printed.y > 0]),
    )


def faired_surface(table: Offsets, ship: Ship, *, on_keel: bool, fineness: int = 1) -> Hull:
    """The surface through completed offsets, with the ship's topsides."""
    hull = fair(table, on_keel=on_keel, fineness=fineness)
    if ship.topsides_height_m is None:
        return hull
    return built_up(hull, ship.topsides_height_m, ship.tumblehome_m or 0.0)


def _frames(table: Offsets, printed: Offsets, ship: Ship) -> Offsets:
    if len(table.first) > len(printed.first):
        table = table.take(np.isin(table.x, printed.x))
    if ship.topsides_height_m is None or ship.topsides_height_m <= table.z[table.last].min():
        return table
    return with_topsides(table, ship.topsides_height_m, ship.tumblehome_m or 0.0)


def _usual_rounding(roundings: Floats) -> float:
    # The middle one, since a round figure such as 2 among 2.35 and 1.85 is not coarser.
    steps = np.sort(roundings[roundings > 0])
    return float(steps[len(steps) // 2]) if steps.size else 0.0


def _ends_by_ship(waterline_ends: pd.DataFrame) -> dict[str, list[WaterlineEnd]]:
    """Each ship's stated ends; an empty list for any other ship."""
    ends = defaultdict(list)
    for end in waterline_ends.itertuples():
        ends[end.ship_id].append(
            WaterlineEnd(end.end == "bow", end.z_m, end.x_m, end.triangle_area_m2)
        )
    return ends
