"""What a record may add to a ship's offsets for the rules of Jorge Juan (1771)."""

from typing import Any

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import ShipInput, integer, number, text

# The dimensions that each shape of appendage needs.
SHAPES = {
    "keel": ("length_m", "height_m", "depth_m", "arm_m"),
    "plate": ("length_m", "foot_length_m", "depth_m", "arm_m"),
    "edge": ("thickness_m", "depth_m"),
    "forefoot": ("thickness_m", "length_m", "depth_m", "arm_m"),
}
PRODUCTS = ("lateral_m2", "ahead_m2", "heel_lift_m3", "trim_lift_m3")


def _size(description: str, unit: str = "m") -> Any:
    return number(description, unit, nullable=True, gt=0)


class JuanParticulars(ShipInput):
    """Planking, service draft and conventions of measurement for Juan's rules; all optional."""

    frame_spacing_m: float = _size("Length given to every bay in the hydrostatic rules.")
    master_overlap_m: float = _size("Length of the master frame's breadth that they count twice.")
    keel_area_m2: float = _size("Top face of the keel, taken for the lowest waterplane.", "m2")
    planking_volume_m3: float = _size("Immersed volume of the planking.", "m3")
    waterline_planking_m: float = _size("Its thickness at the waterline, if not the ship's mean.")
    bottom_planking_m: float = _size("Its thickness next to the keel, likewise.")
    length_m: float = _size("Length (eslora) for hogging, if not that of the waterline.")
    trim_m: float = number(
        "Trim by the stern that the offsets leave out; for yaw.", "m", nullable=True
    )
    sinkage_m: float = number("Service draft less design draft.", "m", nullable=True)
    service_volume_m3: float = _size("Volume in service, where it was observed.", "m3")
    adopted_kb_m: float = number("KB that the author adopts for service.", "m", nullable=True)
    adopted_lcb_m: float = number("LCB that he adopts, and LCG with it.", "m", nullable=True)
    adopted_bmt_m: float = _size("Transverse BM that he adopts, with his allowances.")
    after_share: float = number(
        "Share of the length abaft the master frame that he adopts, for hogging.",
        nullable=True,
        gt=0,
        lt=1,
    )

    class Config:
        unique = ("ship_id",)


class JuanAppendages(ShipInput):
    """A keel, stem, sternpost or rudder: a volume, a shape that resists the water, or both."""

    name: str = text("What it is.")
    volume_m3: float = _size("Immersed volume.", "m3")
    shape: str = text(
        "keel: a strip on the centre plane; plate: a trapezoid there, from the waterline down; "
        "edge: the blunt edges of cutwater and rudder; forefoot: the sloping face of the stem.",
        nullable=True,
        choices=tuple(SHAPES),
    )
    length_m: float = _size("Fore-and-aft length; a plate's at the waterline.")
    foot_length_m: float = number("A plate's length at its foot.", "m", nullable=True, ge=0)
    height_m: float = _size("A keel's height.")
    thickness_m: float = _size("Thickness of an edge or a forefoot.")
    depth_m: float = _size("Below the design waterline: a plate's or edge's foot, else its middle.")
    moment_depth_m: float = _size("The depth for the moments of a keel or plate, if another.")
    arm_m: float = number("Its centre, forward of G.", "m", nullable=True)

    class Config:
        unique = ("ship_id", "name")

    @pa.dataframe_check(
        error="a keel needs length, height, depth and arm; a plate length, foot_length, depth and "
        "arm; an edge thickness and depth; a forefoot thickness, length, depth and arm"
    )
    @classmethod
    def shape_has_its_dimensions(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        lacking = [
            (rows["shape"] == shape) & rows[list(needed)].isna().any(axis=1)
            for shape, needed in SHAPES.items()
        ]
        return ~pd.concat(lacking, axis=1).any(axis=1)


class JuanPanels(ShipInput):
    """One panel (quadrícula) as measured on a drawing, in Juan's products; empty if it has no hull.

    A ship that has them takes her resistances and moments from them, not from her offsets.
    """

    bay: str = text("The two frames that it lies between.")
    layer: int = integer("Its layer, from 1 at the surface; they divide the draft equally.", ge=1)
    lateral_m2: float = number("Its product F g.", "m2", nullable=True, ge=0)
    ahead_m2: float = number("Its product f g.", "m2", nullable=True, ge=0)
    heel_lift_m3: float = number("Its product c b y for heel.", "m3", nullable=True)
    trim_lift_m3: float = number("Its product c b y for trim.", "m3", nullable=True)
    arm_m: float = number("Its centre, forward of G.", "m")

    class Config:
        unique = ("ship_id", "bay", "layer")

    @pa.dataframe_check(error="give all of lateral, ahead, heel_lift and trim_lift, or none")
    @classmethod
    def whole_or_absent(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        given = rows[list(PRODUCTS)].notna()
        return given.all(axis=1) | ~given.any(axis=1)


class JuanSimilarShips(ShipInput):
    """A ship with the underwater lines of another of the same record, at her own size."""

    parent: str = text("The id of the ship whose offsets she shares.")
    beam_m: float = number("Moulded beam.", "m", gt=0)
    volume_m3: float = number("Volume in service, with planking and appendages.", "m3", gt=0)
    adopted_bmt_m: float = _size("Transverse BM that the author adopts, with his allowances.")
    rig: str = text("A rig of her parent's that she carries, to scale (§ 283).", nullable=True)

    class Config:
        unique = ("ship_id",)


class JuanIncliningWeights(ShipInput):
    """A weight that is moved across a ship to heel her."""

    trial: str = text("The inclining that it belongs to.", default="inclining")
    item: str = text("What is moved.")
    mass_kg: float = _size("Its mass.", "kg")
    shift_m: float = number("How far it goes toward the low side.", "m", nullable=True)
    moment_kg_m: float = number("Or the product of the two.", "kg*m", nullable=True)
    uncovered_m: float = _size("Height of side that the whole trial lifts out of the water.")

    @pa.dataframe_check(error="give either mass and shift, or moment")
    @classmethod
    def has_one_moment(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return (rows["mass_kg"] * rows["shift_m"]).isna() != rows["moment_kg_m"].isna()
