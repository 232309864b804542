"""Hulls as their tables give them."""

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import Ingested, ShipInput, ShipTable, flag, integer, number, text


class Offsets(ShipInput):
    """One point of one section of a hull. Its cell is the one that gives its `measure`."""

    station: int = integer("Number of the section, from 0 at the stern.", ge=0)
    x_m: float = number("Position of the section, forward of the table's origin.", "m")
    point: int = integer("Number of the point on its section, from 0 at the keel.", ge=0)
    y_m: float = number("Half-breadth.", "m", ge=0)
    z_m: float = number("Height above the table's origin.", "m")
    line: str = text("The named line that the point lies on, such as sheer.", nullable=True)
    knuckle: bool = flag("The record declares a chine or knuckle here.", default=False)
    blank: bool = flag("The cell is empty: there is no hull at this height.", default=False)
    rounding_m: float = number(
        "Half its printed step, or half a pixel; else null.", "m", nullable=True, ge=0
    )
    measure: str = text(
        "What its cell gives: a buttock's gives a height, and a tracing's the nearest click.",
        choices=("half_breadth", "height", "diagonal", "traced"),
        default="half_breadth",
    )
    height_row: int = integer("In a table of lines, the row of its height's cell.", nullable=True)
    height_column: int = integer("That cell's column.", nullable=True)


class StationNames(Ingested, ShipTable):
    """What the source calls a station."""

    x_m: float = number("Position of the station, forward of the table's origin.", "m")
    name: str = text("Its label, as printed or corrected.")


class TracedLines(Ingested, ShipTable):
    """Where on a scanned drawing a section, or a line of the outline, was traced."""

    image: str = text("The scan, in the record's folder.")
    line: str = text("The section and its name, or the stem, post, keel or sheer.")
    first_across: int = integer("The pixel at which it begins, from the left.")
    first_down: int = integer("The same, from the top.")
    last_across: int = integer("The pixel at which it ends, from the left.")
    last_down: int = integer("The same, from the top.")
    share_on_ink: float = number("How much of its length lies on ink.", ge=0, le=1)
    pixel_size_m: float = number("What a pixel of its view measures on the ship.", "m", gt=0)


class WaterlineEnds(ShipInput):
    """Where a waterline meets the stem or the sternpost, beyond its last section."""

    end: str = text("Which end.", choices=("bow", "stern"))
    z_m: float = number("Height of the waterline.", "m")
    x_m: float = number("Where it ends.", "m", nullable=True)
    triangle_area_m2: float = number(
        "Area, on one side, from its last section on; it places an end that has no x.",
        "m2",
        nullable=True,
        ge=0,
    )

    class Config:
        unique = ("ship_id", "end", "z_m")

    @pa.dataframe_check(error="give x or triangle_area")
    @classmethod
    def placed(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["x_m"].notna() | rows["triangle_area_m2"].notna()


class OutlinePoints(ShipInput):
    """A point that the record gives on the outline of a hull."""

    line: str = text(
        "The keel, the stem, the sternpost or transom, or the sheer at the side.",
        choices=("keel", "stem", "post", "sheer"),
    )
    x_m: float = number("Position, forward of the table's origin.", "m")
    z_m: float = number("Height above the table's origin.", "m", nullable=True)
    y_m: float = number("Half-breadth there, as of the deck.", "m", nullable=True, ge=0)

    @pa.dataframe_check(error="give z or y")
    @classmethod
    def measured(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["z_m"].notna() | rows["y_m"].notna()
