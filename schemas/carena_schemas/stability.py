"""What a ship carries, how she then floats, and how she resists heeling and bending."""

from typing import Any

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import ShipInput, ShipTable, flag, integer, number, text


def _draft(end: str) -> Any:
    return number(
        f"Or the depth of the keel's line {end}, at the waterline's end.", "m", nullable=True, gt=0
    )


def _one_or_both_drafts(rows: pd.DataFrame, instead: str) -> "pd.Series[bool]":
    return rows[["draft_aft_m", "draft_forward_m"]].notna().sum(axis=1) == 2 * rows[instead].isna()


class Weights(ShipInput):
    """One item of a loading condition. Positions are from the origin of the offsets."""

    condition: str = text("The loading condition that it is part of.", default="loaded")
    item: str = text("What it is.")
    group: str = text("The heading that it comes under, such as hull or stores.", nullable=True)
    mass_t: float = number("Its mass; negative for something taken out.", "t")
    z_m: float = number("Height of its centre.", "m", nullable=True)
    x_m: float = number(
        "Position of its centre along the hull; else mid-extent.", "m", nullable=True
    )
    y_m: float = number(
        "Distance of its centre to starboard; else on the centreline.", "m", nullable=True
    )
    aft_end_m: float = number(
        "Where it begins, if it is spread along the hull.", "m", nullable=True
    )
    forward_end_m: float = number("Where it ends.", "m", nullable=True)
    gyradius_m: float = number(
        "Its own radius of gyration in roll; else a point.", "m", nullable=True, ge=0
    )

    @pa.dataframe_check(error="give both aft_end and forward_end, in that order, with x between")
    @classmethod
    def extent_holds_centre(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        aft, x, forward = rows["aft_end_m"], rows["x_m"], rows["forward_end_m"]
        return (aft.isna() & forward.isna()) | ((aft <= forward) & ~(x < aft) & ~(x > forward))


class Loadings(ShipInput):
    """A loading condition given whole: as a displacement and its centre, or by two drafts."""

    condition: str = text("Its name.", default="loaded")
    displacement_t: float = number(
        "Mass of the ship and all that she carries.", "t", nullable=True, gt=0
    )
    kg_m: float = number("Height of the centre of gravity above z = 0.", "m", nullable=True)
    lcg_m: float = number("Its position along the hull; else she floats level.", "m", nullable=True)
    tcg_m: float = number("Its distance to starboard; else on the centreline.", "m", nullable=True)
    draft_aft_m: float = _draft("aft")
    draft_forward_m: float = _draft("forward")

    class Config:
        unique = ("ship_id", "condition")

    @pa.dataframe_check(error="give displacement; or else draft_aft and draft_forward, with no lcg")
    @classmethod
    def has_one_basis(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return _one_or_both_drafts(rows, "displacement_t") & (
            rows["lcg_m"].isna() | rows["draft_aft_m"].isna()
        )


class Inclinings(ShipInput):
    """One reading of an inclining experiment. Shift and heel count from upright, to starboard."""

    condition: str = text("The state that she was inclined in.", default="inclined")
    draft_m: float = number(
        "Level waterline above z = 0 during the experiment.", "m", nullable=True
    )
    mass_t: float = number("The mass moved.", "t", gt=0)
    shift_m: float = number("How far across it was moved.", "m")
    heel_deg: float = number("The heel that followed.", "deg", nullable=True, gt=-30, lt=30)
    pendulum_m: float = number("Or the length of a pendulum.", "m", nullable=True, gt=0)
    deflection_m: float = number("And how far its foot moved.", "m", nullable=True)
    draft_aft_m: float = _draft("aft")
    draft_forward_m: float = _draft("forward")

    @pa.dataframe_check(error="give draft, or else both draft_aft and draft_forward")
    @classmethod
    def has_its_drafts(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return _one_or_both_drafts(rows, "draft_m")

    @pa.dataframe_check(error="give either heel, or both pendulum and deflection")
    @classmethod
    def heel_read_once(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        by_pendulum = rows["pendulum_m"].notna() & rows["deflection_m"].notna()
        return rows["heel_deg"].notna() != by_pendulum


class _OfCondition(ShipTable):
    condition: str = text("The loading condition; a key into loading_conditions.")


class LoadingConditions(ShipTable):
    """How a ship floats with one load, on her planking and appendages if the record states them."""

    condition: str = text("Its name.")
    basis: str = text(
        "The table that states it.", choices=("ships", "weights", "loadings", "inclinings")
    )
    displacement_t: float = number("Mass of the ship and all that she carries.", "t", gt=0)
    kg_m: float = number("Height of the centre of gravity above z = 0.", "m", nullable=True)
    lcg_m: float = number(
        "Its position along the hull, stated or over level buoyancy.", "m", nullable=True
    )
    tcg_m: float = number("Its distance to starboard.", "m")
    draft_m: float = number(
        "Upright, the water's height above z = 0 at mid-length.", "m", nullable=True
    )
    draft_aft_m: float = number(
        "Upright, the depth of the keel's line at the after end.", "m", nullable=True
    )
    draft_forward_m: float = number("The same at the waterline's fore end.", "m", nullable=True)
    trim_deg: float = number(
        "Upright, the angle of the x axis, by the stern.", "deg", nullable=True
    )
    heel_deg: float = number("The heel at which she rests, to starboard.", "deg", nullable=True)
    freeboard_m: float = number(
        "At rest, the least height of the sheer above water.", "m", nullable=True
    )
    gm_m: float = number("Transverse metacentric height, upright.", "m", nullable=True)
    fluid_gm_m: float = number("That less the free surface of slack tanks.", "m", nullable=True)

    class Config:
        unique = ("ship_id", "condition")


class RightingArms(_OfCondition):
    """The arm that rights a ship, free to trim and watertight to her sheer.

    She is heeled toward the side that her centre of gravity is on. Slack tanks raise G.
    """

    heel_deg: float = number("Angle of heel.", "deg", ge=0, le=180)
    gz_m: float = number("The righting arm; null if she would stand on end.", "m", nullable=True)
    kn_m: float = number(
        "Level distance from y = 0, z = 0 to the line of buoyancy.", "m", nullable=True
    )
    trim_deg: float = number("Angle of the x axis, by the stern.", "deg", nullable=True)
    beyond_flooding: bool = flag("Water would be coming in, so the arm cannot be counted on.")


class StabilitySummaries(_OfCondition):
    """What a curve of righting arms says, followed to 180 degrees. Areas begin at rest."""

    largest_gz_m: float = number("The largest righting arm.", "m", nullable=True)
    angle_of_largest_gz_deg: float = number("The heel at which it occurs.", "deg", nullable=True)
    vanishing_angle_deg: float = number("The heel beyond which she capsizes.", "deg", nullable=True)
    deck_edge_angle_deg: float = number(
        "The heel at which the sheer goes under.", "deg", nullable=True
    )
    area_to_30_m_rad: float = number(
        "To 30 degrees, or an earlier flooding angle.", "m*rad", nullable=True
    )
    area_to_40_m_rad: float = number(
        "To 40 degrees, or an earlier flooding angle.", "m*rad", nullable=True
    )
    area_to_vanishing_m_rad: float = number("To the vanishing angle.", "m*rad", nullable=True)
    meets_imo_2008: bool = flag("She meets every row of stability_criteria.")
    flooding_angle_deg: float = number(
        "The heel at which she floods. The largest arm and the vanishing angle ignore it.",
        "deg",
        nullable=True,
    )
    flooding_opening: str = text("The opening by which she does.", nullable=True)
    largest_dry_gz_m: float = number("The largest arm before she floods.", "m", nullable=True)

    class Config:
        unique = ("ship_id", "condition")


class StabilityCriteria(_OfCondition):
    """A general criterion of the IMO's 2008 Intact Stability Code: a yardstick, not an approval."""

    criterion: str = text("What is measured.")
    paragraph: str = text("Where Part A of the code requires it.")
    unit: str = text("The unit of the two figures.")
    required: float = number("The least that the code allows.")
    attained: float = number("What she has before she floods.", nullable=True)
    met: bool = flag("She has at least what is required.")


class CrossCurves(ShipTable):
    """KN by displacement and heel, so that GZ = KN - KG sin(heel) for any load.

    She is free to trim, with G at z = 0 and over the centre of buoyancy of the level draft.
    """

    draft_m: float = number("The level draft of this displacement, above z = 0.", "m")
    displacement_t: float = number("Displacement, with any planking and appendages.", "t", gt=0)
    heel_deg: float = number("Angle of heel.", "deg")
    kn_m: float = number(
        "Level distance from y = 0, z = 0 to the line of buoyancy.", "m", nullable=True
    )


class IncliningResults(_OfCondition):
    """The centre of gravity that an inclining experiment gives, with the moved masses aboard."""

    readings: int = integer("Number of readings that were used.", ge=1)
    draft_m: float = number("Their mean draft.", "m")
    displacement_t: float = number("Displacement at that draft.", "t", gt=0)
    kmt_m: float = number("Height of the transverse metacentre above z = 0.", "m")
    gm_m: float = number("Metacentric height that fits the readings best.", "m", gt=0)
    kg_m: float = number("Height of the centre of gravity above z = 0.", "m")

    class Config:
        unique = ("ship_id", "condition")


class GirderLoads(_OfCondition):
    """Shear force and bending moment of the hull upright in still water.

    The shear force jumps at a point load, which has a row just abaft it as well as its own.
    """

    x_m: float = number("Position along the hull.", "m")
    shear_force_n: float = number("Weight less buoyancy of all that is abaft it.", "N")
    bending_moment_n_m: float = number("Their moment about it; hogging is positive.", "N*m")
