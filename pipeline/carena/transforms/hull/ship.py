"""A ship as her record states her, and her rows of other tables."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, Self, TypeVar

import pandas as pd

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

Typed = TypeVar("Typed", bound="DataclassInstance")


@dataclass(frozen=True)
class Ship:
    """A row of `ships`, which describes each field. None is what the record leaves out."""

    ship_id: str
    draft_m: float | None = None
    kg_m: float | None = None
    water_density_kg_m3: float | None = None
    displacement_t: float | None = None
    keel_half_breadth_m: float | None = None
    topsides_height_m: float | None = None
    tumblehome_m: float | None = None
    planking_thickness_m: float | None = None
    appendage_volume_m3: float | None = None
    flooding_angle_deg: float | None = None
    wave_height_m: float | None = None
    heel_step_deg: float | None = None
    largest_heel_deg: float | None = None
    length_between_perpendiculars_m: float | None = None
    file: str | None = None
    file_row: int | None = None
    file_column: int | None = None

    @classmethod
    def of(cls, row: Mapping[str, Any]) -> Self:
        """From a row by column name, with None for null."""
        return cls(**{field.name: row.get(field.name) for field in fields(cls)})  # type: ignore[arg-type]


@dataclass(frozen=True)
class Row:
    """A ship's row of an ingested table, which knows where it was read."""

    ship_id: str
    file: str | None
    file_row: int | None
    file_column: int | None


def typed_rows(frame: pd.DataFrame, kind: type[Typed]) -> list[Typed]:
    """Each row as a dataclass whose fields are some of its columns, with None for null."""
    names = [field.name for field in fields(kind)]
    return [kind(*row) for row in frame[names].astype(object).to_numpy(na_value=None).tolist()]


def by_ship(frame: pd.DataFrame, kind: type[Typed]) -> dict[str, list[Typed]]:
    """Each ship's typed rows; an empty list for any other ship."""
    found = defaultdict(list)
    for ship, row in zip(
        frame["ship_id"], typed_rows(frame, kind) if len(frame) else (), strict=True
    ):
        found[ship].append(row)
    return found


def typed_ships(ships: pd.DataFrame) -> list[Ship]:
    return typed_rows(ships, Ship)
