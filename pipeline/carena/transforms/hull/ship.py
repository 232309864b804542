"""A ship as her record states her."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, Self

import pandas as pd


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


def typed_ships(ships: pd.DataFrame) -> list[Ship]:
    """The rows of a frame of `ships`."""
    names = [field.name for field in fields(Ship)]
    return [Ship(*row) for row in ships[names].astype(object).to_numpy(na_value=None).tolist()]
