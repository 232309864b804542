"""Records, their ships, and the cells that every ingested value leads back to."""

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import Ingested, ShipInput, ShipTable, flag, integer, number, text

MOST_SPEEDS = 1000


class Records(Ingested):
    """One source: a folder of data/raw that was read without error."""

    title: str = text("Title of the publication, plan or manuscript.")
    author: str = text("Its author.", nullable=True)
    year: int = integer("The year in which it appeared.", nullable=True)
    citation: str = text("Where it appeared: publisher or journal, volume, pages.", nullable=True)
    transcription: str = text("How and by whom the tables were transcribed.", nullable=True)
    note: str = text("Anything else that a reader should know.", nullable=True)

    class Config:
        unique = ("record_id",)


class Ships(ShipInput):
    """One ship, with what its record states of it."""

    name: str = text("The ship's name; its id if the record gives none.", nullable=True)
    draft_m: float = number("Design waterline, above z = 0.", "m", nullable=True)
    kg_m: float = number("Height of the centre of gravity above z = 0.", "m", nullable=True)
    water_density_kg_m3: float = number(
        "Density of the water that she floats in.", "kg/m3", nullable=True, gt=900, lt=1300
    )
    displacement_t: float = number("Displacement that the source states.", "t", nullable=True, gt=0)
    keel_half_breadth_m: float = number(
        "Half-breadth of the keel, which closes at z = 0 the sections of a table that stops above.",
        "m",
        nullable=True,
        ge=0,
    )
    topsides_height_m: float = number(
        "Height above z = 0 of a level deck to which the sides are carried up from the offsets.",
        "m",
        nullable=True,
    )
    tumblehome_m: float = number(
        "How far those topsides fall in on each side, where she is widest.", "m", nullable=True
    )
    planking_thickness_m: float = number(
        "Thickness of planking or plating outside the offsets.", "m", nullable=True, ge=0, lt=1
    )
    appendage_volume_m3: float = number(
        "Volume of keel, rudder and the like outside the planking.", "m3", nullable=True, ge=0
    )
    flooding_angle_deg: float = number(
        "Heel at which water enters by ports or hatches.", "deg", nullable=True, gt=0, le=180
    )
    limiting_kg: bool = flag("Find her limiting KG, though she has no openings.", default=False)
    wave_height_m: float = number("Height of the wave that bends her.", "m", nullable=True, gt=0)
    heel_step_deg: float = number(
        "Step between the angles of her righting arms; 5 if null.", "deg", nullable=True, ge=0.5
    )
    largest_heel_deg: float = number(
        "Last angle of her righting arms; 90 if null.", "deg", nullable=True, gt=0, le=180
    )
    length_between_perpendiculars_m: float = number(
        "For the form coefficients whose names end in _pp.", "m", nullable=True, gt=0
    )

    class Config:
        unique = ("ship_id",)


class Speeds(ShipInput):
    """A speed at which the record asks for a ship's resistance."""

    speed_kn: float = number("Speed through the water.", "kn", gt=0, lt=200)

    @pa.dataframe_check(error=f"give a ship no more than {MOST_SPEEDS:,} speeds")
    @classmethod
    def few_enough(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        # Only the first that is too many is named.
        return rows.groupby(["record_id", "ship_id"]).cumcount() != MOST_SPEEDS

    class Config:
        unique = ("ship_id", "speed_kn")


class _Cell(Ingested):
    file: str = text("The file, from the record's folder.")
    file_row: int = integer("Row, from 1, as a spreadsheet counts; in record.toml, the line.")
    file_column: int = integer("Column, from 1.")
    printed: str = text("What the cell reads.")


class Cells(_Cell):
    """Every filled cell of every file that a record reads, as printed."""

    corrected: str = text("What it should read; null if it has no correction.", nullable=True)
    role: str = text(
        "What it was read as. It is skipped if the record says so, and unused if nothing took it.",
        choices=(
            *("value", "label", "heading", "unit", "no_value"),
            *("title", "note", "total", "skipped", "unused"),
        ),
    )


class Corrections(_Cell):
    """A row of corrections.csv. One that leaves the cell as it is marks the cell as right."""

    corrected: str = text("What it should read.")
    reason: str = text("The evidence.")


class GuessedCells(Ingested, ShipTable):
    """A cell of a ship's whose correction is only a guess. Her pages mark what rests on it."""

    table_name: str = text("The ingested table that holds it.")
    reason: str = text("The reason of its correction.")
    file: str = text("The file, from the record's folder.")
    file_row: int = integer("Its row, from 1.")
    file_column: int = integer("Its column, from 1.")


class Headings(Ingested):
    """Where one column of an ingested table was read. With a row's own place it gives the cell."""

    entry: int = integer("The entry of record.toml: its [[tables]] from 1, then its inline rows.")
    table_name: str = text("The ingested table.")
    column_name: str = text("Its column.")
    heading: str = text("The heading, as printed.", nullable=True)
    unit: str = text("The unit that the source used.", nullable=True)
    locator: str = text("Where the table stands in the source.", nullable=True)
    notation: str = text("Of a table of offsets: how its numbers are written.", nullable=True)
    file: str = text("The file that holds the values.")
    file_row: int = integer("Their row; null where each has its own.", nullable=True)
    file_column: int = integer("Their column; null where each has its own.", nullable=True)


class RecordUnits(Ingested):
    """A unit that a record defines for itself."""

    unit: str = text("Its name.")
    size: float = number("One of it, in SI.", gt=0)
    dimension: str = text("Its powers of length, mass, time, angle and temperature.")
    parts: int = integer("Its inches, in feet-inches notation.")
