"""What a record may say of a ship's sails, rudder and oars, and of the cases to work out."""

from typing import Any

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import ShipInput, ShipTable, flag, integer, number, text

ALL_SAIL = "all sail"


def _positive(description: str, unit: str) -> Any:
    return number(description, unit, nullable=True, gt=0)


def _angle(description: str, **bounds: float) -> Any:
    return number(description, "deg", nullable=True, **bounds)


class _Coefficients(ShipTable):
    ahead_resistance_m2_s: float = _positive("Resistance to headway, Juan's r.", "m2*s")
    lateral_resistance_m2_s: float = _positive("Resistance to leeway, his R.", "m2*s")
    volume_m3: float = _positive("Displaced volume.", "m3")
    length_m: float = _positive("Length.", "m")
    beam_m: float = _positive("Beam.", "m")
    lcg_m: float = number("G, forward of the origin.", "m", nullable=True)
    kg_m: float = number("G, above z = 0.", "m", nullable=True)
    gm_m: float = number("Transverse metacentric height.", "m", nullable=True)
    gml_m: float = number("Longitudinal metacentric height.", "m", nullable=True)
    heel_moment_m3_s: float = number(
        "Net moment of leeway about G, against the heel.", "m3*s", nullable=True
    )
    trim_moment_m3_s: float = number(
        "Net moment of headway about G, lifting the bow.", "m3*s", nullable=True
    )
    lateral_centre_m: float = number("Centre of lateral resistance, abaft G.", "m", nullable=True)
    roll_damping_m4_s: float = number("Moment against a roll.", "m4*s", nullable=True, ge=0)
    pitch_damping_m4_s: float = number("Moment against a pitch.", "m4*s", nullable=True, ge=0)
    bow_plate_m2: float = _positive("Flat plate that resists as the bow, by the square law.", "m2")
    side_plate_m2: float = _positive("Flat plate that resists as the side.", "m2")


class SailingCoefficients(_Coefficients, ShipInput):
    """Values that replace those of juan_coefficients under sail, or stand in for offsets."""

    class Config:
        unique = ("ship_id",)

    # What is measured from G would otherwise be left standing on the derived one.
    @pa.dataframe_check(error="a stated kg needs its gm, and a stated lcg its lateral_centre")
    @classmethod
    def moves_with_g(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        upright = rows["kg_m"].isna() | rows["gm_m"].notna()
        return upright & (rows["lcg_m"].isna() | rows["lateral_centre_m"].notna())


class _Placed(ShipInput):
    x_m: float = number("Its centre, forward of the offsets' origin.", "m", nullable=True)
    forward_of_g_m: float = number("Or forward of the centre of gravity.", "m", nullable=True)

    @pa.dataframe_check(error="give x or forward_of_g, not both")
    @classmethod
    def has_one_position(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["x_m"].isna() | rows["forward_of_g_m"].isna()


class Sails(_Placed):
    """One sail. A reefed sail is a row of its own."""

    sail: str = text("Its name, by which rigs lists it; without commas.")
    area_m2: float = number("Its area.", "m2", gt=0)
    z_m: float = number("Its centre, above z = 0.", "m", nullable=True)
    above_g_m: float = number("Or above the centre of gravity.", "m", nullable=True)
    share: float = number(
        "How much of it counts in the fore-and-aft centre, as of a sloping jib; all if empty.",
        nullable=True,
        ge=0,
        le=1,
    )
    windage: bool = flag(
        "It is upper works, which count in every rig's fore-and-aft centre and drive nothing.",
        default=False,
    )

    class Config:
        unique = ("ship_id", "sail")

    @pa.dataframe_check(error="give z or above_g, not both")
    @classmethod
    def has_one_height(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["z_m"].isna() | rows["above_g_m"].isna()


class _Setting(ShipInput):
    rig: str = text("The name of a set of sails.", default=ALL_SAIL)
    wind_speed_kn: float = number("True wind.", "kn", nullable=True, gt=0, lt=200)
    belly_deg: float = _angle("Turn of the cloth from edge to edge; 0 if flat.", ge=0, le=150)
    least_yard_angle_deg: float = _angle("Closest to the keel that the yards go.", ge=0, lt=90)


class Rigs(_Setting):
    """A set of sails carried together. A ship with none carries all her sails."""

    sails: str = text(
        "Their names, with commas between, and twice for a pair; all if empty.", nullable=True
    )
    blanketed_m2: float = number("Area that others keep from the wind.", "m2", nullable=True, ge=0)
    width_m: float = _positive("Width of the sails at the height of their centre.", "m")
    force_coefficient: float = _positive("Their heeling force over the wind's pressure.", "")

    class Config:
        unique = ("ship_id", "rig")


class SailingCases(_Setting):
    """A point of sail to work out. It takes from its rig what it does not state."""

    point: str = text("Its name.")
    wind_angle_deg: float = _angle("From the bow to the true wind; best if empty.", gt=0, le=180)
    yard_angle_deg: float = _angle("From the keel to the yards; best if empty.", gt=0, le=90)
    aim: str = text(
        "What the best angles seek: speed ahead, or gain to windward.",
        choices=("speed", "windward"),
        default="speed",
    )
    lee_edge_angle_deg: float = _angle(
        "From the wind to the cloth at its lee edge, Juan's Π; sets the belly.", gt=0, lt=180
    )
    curvature_factor: float = number(
        "Juan's G, in place of that of the sail's curve.", nullable=True, gt=0, le=1
    )
    deflection_deg: float = _angle("His δ, in place of that of the curve.", ge=0, lt=90)
    centre_height_m: float = _positive("Centre of effort above G, in place of the rig's.", "m")

    class Config:
        unique = ("ship_id", "rig", "point")

    @pa.dataframe_check(error="a yard_angle needs a wind_angle that is greater")
    @classmethod
    def wind_fills_the_sail(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["yard_angle_deg"].isna() | (rows["wind_angle_deg"] > rows["yard_angle_deg"])

    @pa.dataframe_check(
        error="a lee_edge_angle needs both other angles, and must be at least their difference"
    )
    @classmethod
    def lee_edge_fits(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        incidence = rows["wind_angle_deg"] - rows["yard_angle_deg"]
        return rows["lee_edge_angle_deg"].isna() | (rows["lee_edge_angle_deg"] >= incidence)


class Rudders(_Placed):
    """The immersed part of a rudder, taken as a trapezoid from the waterline down."""

    depth_m: float = number("From the waterline to its foot.", "m", gt=0)
    area_m2: float = number("Its area.", "m2", gt=0)
    foot_width_m: float = number("Its width at the foot.", "m", ge=0)
    rake_m: float = number("Run of the post over that depth.", "m", nullable=True, ge=0)

    class Config:
        unique = ("ship_id",)

    @pa.dataframe_check(error="the area must be at least half of depth times foot_width")
    @classmethod
    def is_a_trapezoid(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["area_m2"] >= 0.499 * rows["depth_m"] * rows["foot_width_m"]


class Oars(ShipInput):
    """One way of rowing a boat. Forces are those of all the men on one oar."""

    stroke: str = text("Its name.", default="rowing")
    oars: int = integer("How many oars pull.", gt=0)
    inboard_m: float = number("From the thole to the hands.", "m", gt=0)
    outboard_m: float = number("From the thole to the middle of the blade.", "m", gt=0)
    stroke_time_s: float = number("From one stroke to the next.", "s", gt=0)
    pull_time_s: float = number("The part of that spent pulling.", "s", gt=0)
    drag_n_s_m: float = _positive("Drag per unit of speed; from the hull if empty.", "N*s/m")
    pull_n: float = _positive("The pull; the best for the effort if empty.", "N")
    hand_speed_m_s: float = _positive("Speed of the hands; from the effort if empty.", "m/s")
    greatest_pull_n: float = _positive("The effort: the pull with the hands at rest.", "N")
    free_speed_m_s: float = _positive("And their speed with no load.", "m/s")
    oar_moment_n_m: float = number(
        "Moment of the oar's weight, outboard of the thole.", "N*m", nullable=True
    )
    blade_buoyancy_n: float = number("Buoyancy of the blade.", "N", nullable=True, ge=0)

    class Config:
        unique = ("ship_id", "stroke")

    @pa.dataframe_check(error="give pull and hand_speed, or greatest_pull and free_speed")
    @classmethod
    def has_an_effort(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        stated = (rows["pull_n"] * rows["hand_speed_m_s"]).notna()
        effort = (rows["greatest_pull_n"] * rows["free_speed_m_s"]).notna()
        return stated | (effort & rows["hand_speed_m_s"].isna())

    @pa.dataframe_check(error="pull_time must be within stroke_time, and pull below greatest_pull")
    @classmethod
    def within_its_limits(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        in_time = rows["pull_time_s"] <= rows["stroke_time_s"]
        return in_time & ~(rows["pull_n"] >= rows["greatest_pull_n"])


class Seaways(ShipInput):
    """A roll in a beam sea or a pitch to work out; in still water if it has no wave."""

    seaway: str = text("Its name.")
    motion: str = text("Which of the two.", choices=("roll", "pitch"), default="roll")
    gyradius_m: float = _positive("Radius of gyration about the motion's axis.", "m")
    free_swing_s: float = _positive("Or the observed time of one swing, half a period.", "s")
    metacentric_height_m: float = _positive("In place of the ship's, for that axis.", "m")
    wave_height_m: float = _positive("From trough to crest.", "m")
    reach_m: float = number(
        "From her side or bow in to where the crest has most leverage.", "m", nullable=True, ge=0
    )
    speed_kn: float = number("Her speed, for a pitch.", "kn", nullable=True, ge=0, lt=200)
    wave_angle_deg: float = _angle("From the bow to the sea, for a pitch.", ge=0, le=180)
    point: str = text("The row of sailing_points whose sails damp a roll.", nullable=True)
    rig: str = text("That row's rig.", default=ALL_SAIL)

    class Config:
        unique = ("ship_id", "seaway", "motion")

    @pa.dataframe_check(error="give either gyradius or free_swing")
    @classmethod
    def has_one_inertia(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["gyradius_m"].isna() != rows["free_swing_s"].isna()

    @pa.dataframe_check(error="speed and wave_angle are for a pitch only, and point for a roll")
    @classmethod
    def suits_its_motion(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        for_pitch = rows["speed_kn"].notna() | rows["wave_angle_deg"].notna()
        return ~for_pitch.where(rows["motion"] == "roll", rows["point"].notna())
