"""The condition that an inclining experiment measures, from the readings that agree."""

from dataclasses import dataclass

import numpy as np

from carena.methods.arrays import Flags, Floats
from carena.methods.constants import TONNE
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.curve import initial_gm
from carena.methods.stability.equilibrium import Load
from carena.methods.stability.inclining import agreeing, metacentric_height
from carena.methods.stability.level import level_at
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import Row
from carena.transforms.stability.conditions import Condition, at_drafts
from carena_schemas.stability import IncliningResults


@dataclass(frozen=True)
class Reading(Row):
    condition: str
    draft_m: float | None
    draft_aft_m: float | None
    draft_forward_m: float | None
    mass_t: float
    shift_m: float
    heel_deg: float | None
    pendulum_m: float | None
    deflection_m: float | None

    @property
    def tangent(self) -> float:
        if self.heel_deg is not None:
            return float(np.tan(np.radians(self.heel_deg)))
        return (self.deflection_m or 0) / (self.pendulum_m or np.nan)


def inclined(
    rows: Rows, ship: FairedShip, shell: Shell, readings: list[Reading], free_surface: float
) -> Condition | None:
    """The readings show the fluid GM, so the solid KG is lower by the slack tanks' share."""
    first = readings[0]
    draft, aft, forward = (_mean(readings, f"draft{end}_m") for end in ("", "_aft", "_forward"))
    afloat = None
    if not np.isnan(aft):
        if (found := at_drafts(rows, ship, shell, first, aft, forward)) is None:
            return None
        draft, afloat = found
        volume = afloat.volume
        km = afloat.kb + initial_gm(shell, Load(volume, afloat.lcb, afloat.kb))
    elif ship.floats_at(draft):
        level = level_at(shell, np.array([draft]))
        volume, km = level.volume[0], level.km[0]
    else:
        message = (
            f"The inclining draft, {draft:g} m, is outside the offsets of {ship.ship_id}. "
            "Give the height of the water above z = 0."
        )
        rows.problem(first, "error", message)
        return None
    mass = volume * ship.density
    moments, tangents = np.array([(r.mass_t * TONNE * r.shift_m, r.tangent) for r in readings]).T
    used = _used(rows, readings, moments / mass, tangents)
    if np.isnan(gm := metacentric_height(moments[used], tangents[used], mass)):
        message = (
            f"In the inclining of {ship.ship_id} the heel does not follow the shift. "
            "Give both the same sign, positive to starboard."
        )
        rows.problem(first, "error", message)
        return None
    kg = km - gm - free_surface / mass
    rows.add(
        IncliningResults,
        ship_id=ship.ship_id,
        condition=first.condition,
        readings=int(used.sum()),
        draft_m=draft,
        displacement_t=mass / TONNE,
        kmt_m=km,
        gm_m=gm,
        kg_m=kg,
    )
    if afloat:
        return Condition(first, first.condition, "inclinings", mass, kg, afloat.lcg(kg))
    return Condition(first, first.condition, "inclinings", mass, kg, draft=draft)


def _mean(readings: list[Reading], name: str) -> float:
    given = [value for reading in readings if (value := getattr(reading, name)) is not None]
    return sum(given) / len(given) if given else np.nan


def _used(rows: Rows, readings: list[Reading], arms: Floats, tangents: Floats) -> Flags:
    """Name each reading that disagrees, and leave it out if most of the others agree."""
    agrees, wrong_way = agreeing(arms, tangents), arms * tangents < 0
    if not (arms * tangents > 0).any():
        return ~agrees
    outvoted = 2 * agrees.sum() > (~wrong_way).sum()
    used: Flags = agrees if outvoted else ~wrong_way
    for at in np.flatnonzero(~agrees):
        if wrong_way[at]:
            cause = (
                "heels against its weight. Give shift and heel the same sign, positive to starboard"
            )
        elif arms[at] * tangents[at] > 0:
            cause = (
                f"alone gives a GM of {arms[at] / tangents[at]:.3g} m, unlike the others. Check it"
            )
        else:
            cause = "has a shift or a heel, but not both. Check it"
        fate = "It is counted, as no majority tells against it." if used[at] else "It is left out."
        rows.problem(readings[at], "warning", f"Reading {at + 1} of the inclining {cause}. {fate}")
    return used
