"""Each ship with her faired hull, as transforms, reports and the STL read them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from carena.methods.arrays import Floats, Integers
from carena.methods.constants import SEA_WATER_DENSITY
from carena.methods.hull.offsets import Offsets
from carena.methods.hull.outline import outlined
from carena.methods.hull.planking import planked
from carena.methods.hull.surface import Hull
from carena.methods.hull.uncertainty import Variant, variants
from carena.transforms.hull.fairing import FairedHull, faired_surface
from carena.transforms.hull.ship import Ship, typed_ships
from carena.transforms.packing import unpack

DRAFTS = 20
# Two heights closer than this share of the hull's depth are the same.
SAME_HEIGHT = 1e-6


@dataclass(frozen=True)
class FairedShip:
    """A ship and her hull."""

    stated: Ship
    faired: FairedHull

    @classmethod
    def of(cls, stated: Ship, packed: bytes) -> "FairedShip":
        """From her value in `faired_hulls`."""
        return cls(stated, unpack(FairedHull, packed))

    @property
    def ship_id(self) -> str:
        return self.stated.ship_id

    @property
    def hull(self) -> Hull:
        """The moulded hull."""
        return self.faired.surface

    @cached_property
    def outside(self) -> Hull:
        """The hull that meets the water: with its planking, if the record states any."""
        thickness = self.stated.planking_thickness_m
        return planked(self.hull, thickness) if thickness else self.hull

    @property
    def stations(self) -> Integers:
        """The hull's sections that are her table's stations, and the two at her ends."""
        own = np.flatnonzero(np.isin(self.hull.x, self.faired.printed.x))
        return np.union1d(own, [0, len(self.hull.x) - 1])

    @property
    def appendage_volume(self) -> float:
        return self.stated.appendage_volume_m3 or 0.0

    @property
    def density(self) -> float:
        return self.stated.water_density_kg_m3 or SEA_WATER_DENSITY

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The lowest point of the keel and that of the sheer."""
        return float(self.hull.keel.min()), self.hull.deepest_draft

    def floats_at(self, draft: float) -> bool:
        """Whether the offsets describe the hull at this level waterline."""
        keel, sheer = self.heights
        return bool(SAME_HEIGHT < (draft - keel) / (sheer - keel) <= 1 + SAME_HEIGHT)

    @cached_property
    def draft(self) -> float | None:
        """The design draft; None if there is none or it is off the hull."""
        draft = self.stated.draft_m
        return draft if draft is not None and self.floats_at(draft) else None

    @property
    def has_freeboard(self) -> bool:
        """False if the offsets stop at or below the design waterline."""
        draft, (keel, sheer) = self.stated.draft_m, self.heights
        return draft is None or draft < sheer - SAME_HEIGHT * (sheer - keel)

    def drafts(self, every: int = 1) -> Floats:
        """The even drafts from keel to sheer, or every few of them, with the design draft."""
        keel, sheer = self.heights
        even = keel + (sheer - keel) * np.arange(every, DRAFTS + 1, every) / DRAFTS
        # Rounded so that a query can name one: 0.3, not 0.30000000000000004.
        even = even.round(7 - int(np.log10(sheer - keel)))
        if self.draft is None:
            return even
        apart = SAME_HEIGHT * (sheer - keel)
        below, above = even[even < self.draft - apart], even[even > self.draft + apart]
        return np.concatenate((below, [self.draft], above))

    def refaired(self, table: Offsets, fineness: int = 1) -> Hull:
        """The hull that she would have if these were her offsets, out to her outline."""
        return faired_surface(table, self.stated, on_keel=self.faired.on_keel, fineness=fineness)

    def finer(self, fineness: int) -> Hull:
        """Her hull with that many times the points each way."""
        return self.refaired(outlined(self.faired.printed, self.faired.stated)[0], fineness)

    @cached_property
    def variants(self) -> list[Variant]:
        """Other hulls that her table allows, from which her margins are found."""
        return variants(self.faired.printed, self.hull, self.faired.stated, self.refaired)


def ships_with_hulls(hulls: pd.DataFrame, ships: pd.DataFrame) -> Iterator[FairedShip]:
    """Each of `ships` that has a row in `hulls`, a frame of `faired_hulls`."""
    packed = dict(zip(hulls["ship_id"], hulls["hull"], strict=True))
    for ship in typed_ships(ships):
        if ship.ship_id in packed:
            yield FairedShip.of(ship, packed[ship.ship_id])
