"""A ship's openings, slack tanks and sections of structure, as her record states them."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from carena.methods.stability.openings import Openings
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import Row

# An opening may stand this share of her length beyond her ends, or of her beam beyond her side.
_OUTBOARD = 0.1


@dataclass(frozen=True)
class Opening(Row):
    name: str
    x_m: float | None
    y_m: float | None
    z_m: float | None


@dataclass(frozen=True)
class Tank(Row):
    condition: str | None
    name: str
    length_m: float
    breadth_m: float
    density_kg_m3: float | None
    divisions: int | None


@dataclass(frozen=True)
class GirderSection(Row):
    x_m: float | None
    inertia_m4: float
    to_deck_m: float
    to_keel_m: float


@dataclass(frozen=True)
class Fittings:
    openings: Openings
    tanks: list[Tank]
    sections: list[GirderSection]
    sea_density: float

    def free_surface(self, condition: str) -> float:
        """The moment of the slack tanks' surfaces, in kg·m: density times l b³ / 12 n²."""
        return sum(
            (tank.density_kg_m3 or self.sea_density)
            * tank.length_m
            * tank.breadth_m**3
            / (12 * (tank.divisions or 1) ** 2)
            for tank in self.tanks
            if tank.condition in (None, condition)
        )


def placed_openings(ship: FairedShip, stated: list[Opening]) -> Openings:
    """One with no y is on her side, or at her deck's edge if it is higher than that."""
    angle = np.radians(ship.stated.flooding_angle_deg or np.nan)
    if not stated:
        return Openings(stated_angle=angle)
    hull = ship.outside
    x, y, z = np.array([(each.x_m, each.y_m, each.z_m) for each in stated], float).T
    for at in np.flatnonzero(np.isnan(y) & ~np.isnan(z)):
        sides = hull.waterlines(np.minimum(z[at], hull.sheer)[:, None])[:, 0]
        y[at] = np.interp(x[at], hull.x, sides)
    return Openings(tuple(each.name for each in stated), x, y, z, angle)


def check_openings(rows: Rows, ship: FairedShip, stated: list[Opening]) -> None:
    hull = ship.hull
    for opening in stated:
        x, y = opening.x_m, abs(opening.y_m or 0)
        beyond = 0 if x is None else max(hull.x[0] - x, x - hull.x[-1]) / np.ptp(hull.x)
        if max(beyond, (y / hull.y.max() - 1) / 2) > _OUTBOARD:
            message = (
                f"The opening {opening.name!r} is off the hull, which runs from "
                f"x = {hull.x[0]:.4g} to {hull.x[-1]:.4g} m with a half-beam of "
                f"{hull.y.max():.4g} m. Correct its place."
            )
            rows.problem(opening, "warning", message)


def check_tanks(rows: Rows, tanks: list[Tank], conditions: Collection[str]) -> None:
    for tank in tanks:
        if tank.condition is not None and tank.condition not in conditions:
            message = (
                f"The tank {tank.name!r} is of the condition {tank.condition!r}, which she has "
                f"not, so its free surface is not counted. Name one of: {', '.join(conditions)}."
            )
            rows.problem(tank, "warning", message)
