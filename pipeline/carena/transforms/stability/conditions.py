"""The loading conditions that a record states, in any of its four ways."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from carena.methods.constants import TONNE
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.level import Displaced, attitude_at, level_at
from carena.methods.stability.strength import Items
from carena.transforms.hull.fleet import SAME_HEIGHT, FairedShip
from carena.transforms.hull.rows import Placed, Rows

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
    trimming_kg: float = np.nan
    """The height of G for which two drafts gave `lcg`."""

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


def loaded(
    rows: Rows, row: Any, afloat: tuple[FairedShip, Shell] | None = None
) -> Condition | None:
    """The condition of a row of `loadings`. Two drafts need her hull."""
    stated = Condition(
        row,
        row.condition,
        "loadings",
        row.displacement_t * TONNE,
        row.kg_m,
        row.lcg_m,
        np.nan_to_num(row.tcg_m),
    )
    if not np.isnan(stated.mass):
        return stated
    if afloat is None:
        rows.problem(row, "warning", "Two drafts give no displacement without a hull. Add offsets.")
        return None
    if (found := at_drafts(rows, *afloat, row, row.draft_aft_m, row.draft_forward_m)) is None:
        return None
    displaced = found[1]
    kg = displaced.kb if np.isnan(row.kg_m) else row.kg_m
    mass = displaced.volume * afloat[0].density
    return replace(stated, mass=mass, lcg=displaced.lcg(kg), trimming_kg=kg)


def at_drafts(
    rows: Rows, ship: FairedShip, shell: Shell, source: Placed, aft: float, forward: float
) -> tuple[float, Displaced] | None:
    """The water's height at mid-length, and what she displaces, at two drafts."""
    level, slope = attitude_at(shell, aft, forward)
    awash = -SAME_HEIGHT * np.ptp(shell.hull.z)
    if shell.freeboard(np.zeros(1), np.array([level]), np.array([slope]))[0] >= awash:
        return level, Displaced.at(shell, level, slope)
    message = (
        f"{ship.ship_id} cannot float at {aft:g} m aft and {forward:g} m forward. Give the depths "
        "of her keel under water; or, if her offsets stop too low, state topsides_height."
    )
    rows.problem(source, "error", message)
    return None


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
