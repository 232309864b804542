"""Ships and their conditions, for the transforms that float them again."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from carena.methods.constants import TONNE
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Load
from carena.methods.stability.openings import Openings
from carena.transforms.hull.fleet import FairedShip, ships_with_hulls
from carena.transforms.hull.ship import by_ship
from carena.transforms.stability.fittings import Opening, placed_openings


@dataclass(frozen=True)
class Loaded:
    """A row of `loading_conditions` that has a GM."""

    condition: str
    displacement_t: float
    kg_m: float
    lcg_m: float
    tcg_m: float
    draft_m: float
    gm_m: float
    fluid_gm_m: float


@dataclass(frozen=True)
class InService:
    ship: FairedShip
    openings: Openings
    conditions: list[Loaded]

    @cached_property
    def shell(self) -> Shell:
        return Shell.of(self.ship.outside, self.ship.appendage_volume)

    def load(self, loaded: Loaded) -> Load:
        """With G raised by the free surface, and on the starboard side."""
        volume = loaded.displacement_t * TONNE / self.ship.density
        kg = loaded.kg_m + loaded.gm_m - loaded.fluid_gm_m
        return Load(volume, loaded.lcg_m, kg, abs(loaded.tcg_m))


def in_service(
    wanted: pd.Series,
    hulls: pd.DataFrame,
    ships: pd.DataFrame,
    openings: pd.DataFrame,
    conditions: pd.DataFrame | None = None,
) -> Iterator[InService]:
    """Each of the wanted ships that has a hull with topsides."""
    stated = by_ship(openings, Opening)
    loaded = {} if conditions is None else by_ship(conditions.dropna(subset="gm_m"), Loaded)
    for ship in ships_with_hulls(hulls, ships[ships["ship_id"].isin(wanted)]):
        if ship.has_freeboard:
            own = placed_openings(ship, stated[ship.ship_id])
            yield InService(ship, own, loaded.get(ship.ship_id, []))
