"""Fairing each hull, once, for every transform and report that needs its shape."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from carena.methods.arrays import Floats
from carena.methods.hull.fairing import built_up, surface_through
from carena.methods.hull.offsets import HullError, Offsets, WaterlineEnd, with_topsides
from carena.methods.hull.outline import outlined
from carena.methods.hull.outline.lines import Outline, Stated
from carena.methods.hull.surface import Hull
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.outlines import (
    OutlinePoint,
    add_outline,
    ends_by_ship,
    points_by_ship,
    stated_outline,
)
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import Ship, typed_ships
from carena.transforms.packing import pack
from carena_schemas import offsets as tables
from carena_schemas.hydrostatics import FairedHulls, HullOutlines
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
    printed: Offsets
    stated: Stated
    """What the record gives of the outline."""
    outline: Outline
    frames: Offsets
    """Her own stations out to the outline and up any topsides, for rules that fair nothing."""
    waterline_ends: tuple[WaterlineEnd, ...]
    rounding: float
    """Half the step to which the half-breadths were printed, or half a pixel."""
    traced: bool = False

    @property
    def on_keel(self) -> bool:
        """Whether the table was carried down to the side of a stated keel."""
        return _is_on_keel(self.printed, self.stated)


def _is_on_keel(printed: Offsets, stated: Stated) -> bool:
    return stated.keel_half_breadth is not None and bool(printed.z.min() > 0)


@transform(
    stage="hydrostatics",
    reads=[tables.Offsets, Ships],
    optional=[tables.WaterlineEnds, tables.OutlinePoints],
    writes=[FairedHulls, HullOutlines],
    methods=FAIRING,
)
def fair_hulls(
    offsets: pd.DataFrame, ships: pd.DataFrame, ends: pd.DataFrame, outlines: pd.DataFrame
) -> Outputs:
    """Finds each hull's outline, from the record or from her table, and fairs her inside it."""
    rows = Rows()
    points = offsets.groupby("ship_id", sort=False).indices
    x, y, z, rounding = (
        offsets[name].to_numpy(float, na_value=np.nan)
        for name in ("x_m", "y_m", "z_m", "rounding_m")
    )
    knuckle, blank = (offsets[name].to_numpy(bool) for name in ("knuckle", "blank"))
    traced = (offsets["measure"] == "traced").to_numpy()
    own_ends, own_points = ends_by_ship(ends), points_by_ship(outlines)
    for ship in typed_ships(ships):
        if (own := points.get(name := ship.ship_id)) is None:
            continue
        printed = Offsets(x[own], y[own], z[own], knuckle[own], blank[own])
        try:
            hull = faired_hull(printed, ship, own_ends[name], own_points[name], rounding[own])
            hull = replace(hull, traced=True) if traced[own].any() else hull
        except HullError as error:
            rows.problem(ship, "error", f"No hull for {name}. {error}")
        else:
            rows.add(FairedHulls, ship_id=name, hull=pack(hull))
            add_outline(rows, ship, hull.surface, hull.outline, hull.stated, printed)
    return rows.frames()


def faired_hull(
    printed: Offsets,
    ship: Ship,
    ends: list[WaterlineEnd],
    points: list[OutlinePoint],
    roundings: Floats,
) -> FairedHull:
    """One ship's hull, from her offsets as printed and the rounding of each."""
    stated = stated_outline(printed, ship, ends, points)
    table, outline = outlined(printed, stated)
    return FairedHull(
        surface=faired_surface(table, ship, on_keel=_is_on_keel(printed, stated)),
        printed=printed,
        stated=stated,
        outline=outline,
        frames=_frames(table, printed, stated, ship),
        waterline_ends=tuple(ends),
        rounding=_usual_rounding(roundings[printed.y > 0]),
    )


def faired_surface(table: Offsets, ship: Ship, *, on_keel: bool, fineness: int = 1) -> Hull:
    """The surface through offsets that reach the outline, with the ship's topsides."""
    hull = surface_through(table, on_keel=on_keel, fineness=fineness)
    if ship.topsides_height_m is None:
        return hull
    return built_up(hull, ship.topsides_height_m, ship.tumblehome_m or 0.0)


def _frames(table: Offsets, printed: Offsets, stated: Stated, ship: Ship) -> Offsets:
    if not np.array_equal(table.x[table.first], printed.x[printed.first]):
        passed = printed.take(~np.isin(printed.x, table.x))
        table = table.take(np.isin(table.x, printed.x)).merged(passed)
    if stated.keel_half_breadth is not None and not len(stated.keel):
        table = _set_on_keel(table, printed.z.min(), stated.keel_half_breadth)
    if ship.topsides_height_m is None or ship.topsides_height_m <= table.z[table.last].min():
        return table
    return with_topsides(table, ship.topsides_height_m, ship.tumblehome_m or 0.0)


def _set_on_keel(table: Offsets, lowest_waterline: float, half_breadth: float) -> Offsets:
    """Juan (§ 138) takes every frame that reaches the lowest waterline down to the keel."""
    feet = table.first[(table.z[table.first] > 0) & (table.z[table.first] < lowest_waterline)]
    y, z = table.y.copy(), table.z.copy()
    y[feet], z[feet] = np.minimum(half_breadth, y[feet + 1]), 0
    return replace(table, y=y, z=z)


def _usual_rounding(roundings: Floats) -> float:
    # The middle one, since a round figure such as 2 among 2.35 and 1.85 is not coarser.
    steps = np.sort(roundings[roundings > 0])
    return float(steps[len(steps) // 2]) if steps.size else 0.0
