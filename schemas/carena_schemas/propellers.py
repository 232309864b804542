"""Screw propellers as a record describes them."""

import math

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import Input, ShipInput, Table, integer, number, text


class _PropellerTable(Table):
    propeller_id: str = text("The propeller; a key into propellers.")


class Propellers(Input):
    """One screw. Its size serves the open-water curves, and the rest the loads on a blade."""

    propeller_id: str = text("The propeller's id, unique in the project.")
    name: str = text("What the source calls it.", nullable=True)
    diameter_m: float = number("Diameter over the tips.", "m", gt=0, lt=15)
    blades: int = integer("Number of blades.", nullable=True, ge=1)
    area_ratio: float = number("Expanded blade area over disc area.", nullable=True, gt=0, lt=2)
    pitch_m: float = number("Pitch. With none, the best is sought.", "m", nullable=True, gt=0)
    pitch_ratio: float = number("Pitch over diameter, instead.", nullable=True, gt=0, lt=5)
    revolutions_rpm: float = number("Speed for the loads on a blade.", "rpm", nullable=True, gt=0)
    density_kg_m3: float = number("Density of the blade.", "kg/m3", nullable=True, gt=100, lt=25000)
    hub_ratio: float = number("Radius of the root over the tip's.", nullable=True, gt=0, lt=1)
    rake_deg: float = number("Rake aft of the generator line.", "deg", nullable=True, gt=-60, lt=60)
    section_shape: str = text(
        "How thickness varies along the chord; parabolic if not given.",
        nullable=True,
        choices=("parabolic", "elliptic", "flat"),
    )
    blade_thrust_n: float = number("Thrust of one blade.", "N", nullable=True, ge=0)
    blade_torque_n_m: float = number("Torque on one blade.", "N*m", nullable=True, ge=0)
    thrust_radius_m: float = number("Radius of the centre of thrust.", "m", nullable=True, gt=0)
    section_modulus_m3: float = number("Least modulus of the root.", "m3", nullable=True, gt=0)
    note: str = text("Which of these the source does not print, and why so.", nullable=True)

    class Config:
        unique = ("propeller_id",)

    @pa.dataframe_check(error="only one of pitch and pitch_ratio may be given")
    @classmethod
    def one_pitch(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["pitch_m"].isna() | rows["pitch_ratio"].isna()

    @pa.dataframe_check(error="thrust_radius must be less than half the diameter")
    @classmethod
    def thrust_on_the_blade(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return ~(rows["thrust_radius_m"] >= rows["diameter_m"] / 2)


class BladeSections(Input, _PropellerTable):
    """A blade cut by a cylinder about the shaft. Letters are those of Martín Domínguez (1953)."""

    radius_m: float = number("Radius of the cylinder, r.", "m", nullable=True, gt=0)
    radius_ratio: float = number("That over the tip's, instead.", nullable=True, gt=0, le=1)
    pitch_m: float = number("Pitch, H; the propeller's if not given.", "m", nullable=True, ge=0)
    chord_m: float = number("Length along the helix, l.", "m", nullable=True, ge=0)
    thickness_m: float = number("Greatest thickness.", "m", nullable=True, ge=0)
    camber_m: float = number("Rise of the mean line towards the back.", "m", nullable=True)
    skew_m: float = number("Mid-chord behind the generator, along the helix.", "m", nullable=True)
    rake_m: float = number("Generator aft of the propeller's plane.", "m", nullable=True)
    area_m2: float = number("Area, A, instead of the thickness.", "m2", nullable=True, ge=0)
    leading_area_m2: float = number("Area ahead of the generator, Ae.", "m2", nullable=True, ge=0)
    trailing_area_m2: float = number("Area behind it, As.", "m2", nullable=True, ge=0)
    centroid_height_m: float = number(
        "Centroid off the chord towards the back, g1, instead of the camber.", "m", nullable=True
    )
    centroid_lead_m: float = number(
        "Centroid ahead of the generator along the chord, g2, instead of skew.", "m", nullable=True
    )
    lever_m: float = number(
        "Centroid aft of the generator's foot, y, instead of the rake.", "m", nullable=True
    )
    span_m: float = number("Straight line from edge to edge, c.", "m", nullable=True, ge=0)
    sagitta_m: float = number("Rise of the arc seen from astern, f.", "m", nullable=True, ge=0)
    chord_ratio: float = number("c/D, instead of the chord.", nullable=True, ge=0, lt=2)
    pitch_ratio: float = number("P/D, instead of the pitch.", nullable=True, ge=0, lt=5)
    thickness_ratio: float = number("t/c, instead of the thickness.", nullable=True, ge=0, le=1)
    thickness_diameter_ratio: float = number("t/D, likewise.", nullable=True, ge=0, lt=0.3)
    camber_ratio: float = number("f/c, instead of the camber.", nullable=True, gt=-0.5, lt=0.5)
    rake_ratio: float = number(
        "Rake over diameter, instead of the rake.", nullable=True, gt=-1, lt=1
    )
    skew_angle_deg: float = number(
        "Mid-chord behind the generator, seen from astern, instead of the skew.",
        "deg",
        nullable=True,
        gt=-180,
        lt=180,
    )

    @pa.dataframe_check(error="chord or chord_ratio must be given")
    @classmethod
    def has_a_chord(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["chord_m"].notna() | rows["chord_ratio"].notna()

    @pa.dataframe_check(error="radius or radius_ratio must be given")
    @classmethod
    def has_a_radius(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["radius_m"].notna() | rows["radius_ratio"].notna()

    @pa.dataframe_check(error="thickness, area, or leading_area and trailing_area must be given")
    @classmethod
    def has_a_size(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        in_parts = rows["leading_area_m2"].notna() & rows["trailing_area_m2"].notna()
        sizes = ["thickness_m", "thickness_ratio", "thickness_diameter_ratio", "area_m2"]
        return rows[sizes].notna().any(axis=1) | in_parts


class OpenWaterTests(Input, _PropellerTable):
    """One measured point of a screw's open-water curves."""

    pitch_ratio: float = number("Pitch setting; else the propeller's.", nullable=True, gt=0, lt=5)
    advance_coefficient: float = number("J = V / (n D).", ge=0, lt=5)
    thrust_coefficient: float = number("KT = T / (ρ n² D⁴).", gt=-2, lt=2)
    torque_coefficient: float = number("KQ = Q / (ρ n² D⁵), not 10 KQ.", gt=-1, lt=1)

    @pa.dataframe_check(
        error="the efficiency J KT / (2π KQ) must be under 1; see that KT and KQ are not swapped"
    )
    @classmethod
    def takes_more_than_it_gives(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        given = rows["advance_coefficient"] * rows["thrust_coefficient"]
        return (rows["thrust_coefficient"] <= 0) | (given < math.tau * rows["torque_coefficient"])


class Regimes(Input, _PropellerTable):
    """A thrust wanted of one screw at one speed, and the limits of its engine."""

    regime: str = text("A name for this way of running.")
    speed_kn: float = number("The ship's speed.", "kn", gt=0, lt=200)
    thrust_n: float = number("Thrust wanted of the screw with nothing in tow.", "N", gt=0)
    wake_fraction: float = number("Taylor's: 1 less speed of advance over speed.", gt=-0.5, lt=0.9)
    water_density_kg_m3: float = number("Of the water.", "kg/m3", nullable=True, gt=900, lt=1300)
    tow_thrust_n: float = number("More thrust for each vessel towed.", "N", nullable=True, gt=0)
    tows: int = integer("How many are in tow.", nullable=True, ge=0)
    min_revolutions_rpm: float = number("The shaft's least speed.", "rpm", nullable=True, gt=0)
    max_revolutions_rpm: float = number("Its greatest.", "rpm", nullable=True, gt=0)
    min_torque_n_m: float = number("Least torque at the screw.", "N*m", nullable=True, gt=0)
    max_torque_n_m: float = number("Greatest torque at the screw.", "N*m", nullable=True, gt=0)
    max_power_kw: float = number(
        "Power at the screw at the greatest speed, instead of that.", "kW", nullable=True, gt=0
    )
    chart_advance: float = number(
        "λ = V / (π n D) at the working point, if read from a chart.", nullable=True, gt=0, lt=2
    )
    chart_efficiency: float = number("The efficiency read there.", nullable=True, gt=0, lt=1)

    class Config:
        unique = ("propeller_id", "regime")

    @pa.dataframe_check(error="each lower limit must be less than its upper limit")
    @classmethod
    def limits_in_order(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        too_fast = rows["min_revolutions_rpm"] > rows["max_revolutions_rpm"]
        return ~(too_fast | (rows["min_torque_n_m"] > rows["max_torque_n_m"]))

    @pa.dataframe_check(error="max_power must come with max_revolutions")
    @classmethod
    def power_at_a_speed(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["max_power_kw"].isna() | rows["max_revolutions_rpm"].notna()

    @pa.dataframe_check(error="tows must come with tow_thrust")
    @classmethod
    def tows_have_a_thrust(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return (rows["tows"].fillna(0) == 0) | rows["tow_thrust_n"].notna()

    @pa.dataframe_check(error="chart_advance and chart_efficiency must come together")
    @classmethod
    def whole_reading(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["chart_advance"].isna() == rows["chart_efficiency"].isna()


class Propulsion(ShipInput, _PropellerTable):
    """The screws that drive a ship, and how they work behind her hull.

    Several rows for one ship are alternatives: the screws of each give the whole thrust.
    """

    shafts: int = integer("How many screws share the thrust; 1 if not given.", nullable=True, ge=1)
    wake_fraction: float = number(
        "Taylor's: 1 less speed of advance over speed.", nullable=True, gt=-0.5, lt=0.9
    )
    thrust_deduction: float = number(
        "1 less resistance over thrust.", nullable=True, gt=-0.5, lt=0.9
    )
    rotative_efficiency: float = number(
        "Torque in open water over torque behind the hull.", nullable=True, gt=0.5, lt=1.5
    )
    shaft_efficiency: float = number(
        "Power at the screws over power at the engines' shafts.", nullable=True, gt=0, le=1
    )

    class Config:
        unique = ("ship_id", "propeller_id")
