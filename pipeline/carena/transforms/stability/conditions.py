"""The loading conditions that a record states, in any of its four ways."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from carena.methods.constants import TONNE
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.inclining import metacentric_height
from carena.methods.stability.level import level_at
from carena.methods.stability.strength import Items
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.rows import Placed, Rows
from carena_schemas.stability import IncliningResults

DESIGN = "design"


@dataclass(frozen=True)
class Condition:
    """A mass in kilograms and its centre; NaN for what is not known."""

    source: Placed
    """The first row of the table that states it."""
    name: str
    basis: str
    mass: float
    kg: float
    lcg: float = np.nan
    tcg: float = 0.0
    draft: float = np.nan
    """The level draft, if the condition is given by that."""
    items: Items | None = None

    @property
    def title(self) -> str:
        return f"condition {self.name!r} of {self.source.ship_id}"


def by_condition(table: pd.DataFrame) -> dict[str, dict[str, list[Any]]]:
    """The rows of a table by ship, and then by condition."""
    found: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for row in table.itertuples():
        found[row.ship_id][row.condition].append(row)
    return found


def designed(rows: Rows, ship: FairedShip, shell: Shell) -> Condition | None:
    """The condition that `kg` brings: at the design draft, or else the stated displacement."""
    stated = ship.stated
    if stated.kg_m is None:
        return None
    if ship.draft is not None:
        mass = level_at(shell, np.array([ship.draft])).volume[0] * ship.density
        return Condition(stated, DESIGN, "ships", mass, stated.kg_m, draft=ship.draft)
    if stated.draft_m is not None:
        return None
    if stated.displacement_t is not None:
        return Condition(stated, DESIGN, "ships", stated.displacement_t * TONNE, stated.kg_m)
    message = f"{ship.ship_id} has a kg but no load. State its draft or its displacement."
    rows.problem(stated, "note", message)
    return None


def loaded(row: Any) -> Condition:
    """The condition of a row of `loadings`."""
    mass, tcg = row.displacement_t * TONNE, np.nan_to_num(row.tcg_m)
    return Condition(row, row.condition, "loadings", mass, row.kg_m, row.lcg_m, tcg)


def weighed(rows: Rows, items: list[Any]) -> Condition | None:
    """The sum of a table of weights. A centre is unknown if any item's is."""
    mass, z, x, y, aft, forward = np.array(
        [(i.mass_t * TONNE, i.z_m, i.x_m, i.y_m, i.aft_end_m, i.forward_end_m) for i in items]
    ).T
    x = np.where(np.isnan(x), (aft + forward) / 2, x)
    first, total = items[0], mass.sum()
    if total <= 0:
        message = f"The weights of {first.condition!r} add up to nothing. Check their signs."
        rows.problem(first, "error", message)
        return None
    for field, centres, loss in (("z", z, "KG"), ("x", x, "trim or bending moment")):
        missing = np.isnan(centres)
        if missing.any() and not missing.all():
            item = items[missing.argmax()]
            rows.problem(
                item,
                "warning",
                f"The weight {item.item!r} has no {field}, so {item.condition!r} has no {loss}. "
                f"Give {field} for every item.",
            )
    kg, lcg, tcg = np.array([z, x, np.nan_to_num(y)]) @ mass / total
    # Weights that balance leave G on the centreline, not 1e-18 m to port.
    tcg = tcg.round(12) + 0.0
    spread = None if np.isnan(lcg) else Items(mass, x, aft, forward)
    return Condition(first, first.condition, "weights", total, kg, lcg, tcg, items=spread)


def inclined(rows: Rows, ship: FairedShip, shell: Shell, readings: list[Any]) -> Condition | None:
    """The condition that an inclining experiment measures."""
    draft, mass, shift, heel, pendulum, deflection = np.array(
        [
            (r.draft_m, r.mass_t, r.shift_m, r.heel_deg, r.pendulum_m, r.deflection_m)
            for r in readings
        ]
    ).T
    first, draft = readings[0], draft.mean()
    if not ship.floats_at(draft):
        message = (
            f"The inclining draft, {draft:g} m, is outside the offsets of {ship.ship_id}. "
            "Give the height of the water above z = 0."
        )
        rows.problem(first, "error", message)
        return None
    level = level_at(shell, np.array([draft]))
    displacement = level.volume[0] * ship.density
    tangents = np.where(np.isnan(heel), deflection / pendulum, np.tan(np.radians(heel)))
    gm = metacentric_height(mass * TONNE * shift, tangents, displacement)
    if np.isnan(gm):
        message = (
            f"In the inclining of {ship.ship_id} the heel does not follow the shift. "
            "Give both the same sign, positive to starboard."
        )
        rows.problem(first, "error", message)
        return None
    kg = level.km[0] - gm
    rows.add(
        IncliningResults,
        ship_id=ship.ship_id,
        condition=first.condition,
        readings=len(readings),
        draft_m=draft,
        displacement_t=displacement / TONNE,
        kmt_m=level.km[0],
        gm_m=gm,
        kg_m=kg,
    )
    return Condition(first, first.condition, "inclinings", displacement, kg, draft=draft)
