"""Tonnage by the old rules."""

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import ShipInput, ShipTable, integer, number, text


class TonnageMeasures(ShipInput):
    """The measures from which a ship's tonnage was reckoned."""

    breadth_m: float = number("Greatest breadth, outside the planking.", "m", gt=0)
    keel_m: float = number("Keel for tonnage, as ship lists print it.", "m", nullable=True, gt=0)
    length_m: float = number(
        "Or the length from stem to sternpost, which is not that of the gun deck.",
        "m",
        nullable=True,
        gt=0,
    )
    depth_m: float = number("Depth of her hold, if she has one deck.", "m", nullable=True, gt=0)
    decks: int = integer("Number of her decks.", nullable=True, ge=1)

    class Config:
        unique = ("ship_id",)

    @pa.dataframe_check(error="give the keel, or a length that is more than the breadth")
    @classmethod
    def has_a_length(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["keel_m"].notna() | (rows["length_m"] > rows["breadth_m"])

    @pa.dataframe_check(error="give the depth of hold of a ship with one deck")
    @classmethod
    def has_a_depth(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["depth_m"].notna() | (rows["decks"].astype(float) != 1)


class Tonnage(ShipTable):
    """A ship's size by a rule that is no longer used. It is neither her weight nor her volume."""

    method: str = text("The rule.")
    keel_m: float = number("The keel for tonnage that it took.", "m", gt=0)
    tons_burthen: float = number("The tonnage.", gt=0)

    class Config:
        unique = ("ship_id", "method")
