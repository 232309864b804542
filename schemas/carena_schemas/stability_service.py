"""A ship in service: her openings and tanks, the wind on her, waves under her, and water in her."""

from typing import Any

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import ShipInput, ShipTable, flag, integer, number, text

WAVES = ("hogging", "sagging")


def _if_known(description: str, unit: str) -> Any:
    return number(description, unit, nullable=True)


class Openings(ShipInput):
    """A port or a hatch by which water would flood her. It stands on both sides."""

    name: str = text("What it is.")
    x_m: float = _if_known("Position of its lowest point along the hull.", "m")
    y_m: float = _if_known("Its distance from the centreline; on her side if empty.", "m")
    z_m: float = _if_known("Its height.", "m")
    gunwale: bool = flag("It is the whole sheer, as in an open boat.", default=False)

    class Config:
        unique = ("ship_id", "name")

    @pa.dataframe_check(error="give x and z, or else gunwale = true")
    @classmethod
    def has_a_place(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows[["x_m", "z_m"]].notna().all(axis=1) != rows["gunwale"]


class Tanks(ShipInput):
    """A slack rectangular tank, whose liquid is already in the load."""

    condition: str = text("The condition in which it is slack; all if empty.", nullable=True)
    name: str = text("What it is.", default="tank")
    length_m: float = number("Length of the liquid's surface.", "m", gt=0)
    breadth_m: float = number("Its whole breadth.", "m", gt=0)
    density_kg_m3: float = number("The liquid's; else the sea's.", "kg/m3", nullable=True, gt=0)
    divisions: int = integer("Equal compartments abreast; 1 if empty.", nullable=True, ge=1)


class GirderSections(ShipInput):
    """A section of the hull's structure, at which her stresses are wanted."""

    x_m: float = _if_known("Its position; where the bending is greatest if empty.", "m")
    inertia_m4: float = number("Second moment of its area about the neutral axis.", "m4", gt=0)
    to_deck_m: float = number("From that axis up to the deck.", "m", gt=0)
    to_keel_m: float = number("From it down to the keel.", "m", gt=0)


class Floodings(ShipInput):
    """A space between two bulkheads that is open to the sea, from side to side."""

    space: str = text("Its name.", default="flooded")
    condition: str = text("The condition that she was in; each in turn if empty.", nullable=True)
    aft_end_m: float = number("Position of the after bulkhead.", "m")
    forward_end_m: float = number("That of the forward one.", "m")
    top_m: float = _if_known(
        "Height of a watertight flat over it; else it is open to the deck.", "m"
    )
    permeability: float = number(
        "The share that water can fill; all if empty.", nullable=True, gt=0, le=1
    )

    class Config:
        unique = ("ship_id", "space")

    @pa.dataframe_check(error="aft_end must be less than forward_end")
    @classmethod
    def has_a_length(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        return rows["aft_end_m"] < rows["forward_end_m"]


class _OfCondition(ShipTable):
    condition: str = text("The loading condition; a key into loading_conditions.")


class LimitingKg(ShipTable):
    """The highest G at which she meets every general criterion of the IMO's code of 2008."""

    draft_m: float = number("The level draft, above z = 0.", "m")
    displacement_t: float = number("Her displacement at it.", "t", gt=0)
    flooding_angle_deg: float = _if_known("The heel at which she then floods.", "deg")
    kg_m: float = _if_known("The highest KG, with any free surface; null if none will do.", "m")
    criterion: str = text("The criterion that sets it, or that she cannot meet.")

    class Config:
        unique = ("ship_id", "draft_m")


class WaveLoads(_OfCondition):
    """Shear force and bending moment of the hull, poised upright on a wave of her own length."""

    wave: str = text("hogging: the crest is amidships. sagging: the trough is.", choices=WAVES)
    x_m: float = number("Position along the hull.", "m")
    shear_force_n: float = number("Weight less buoyancy of all that is abaft it.", "N")
    bending_moment_n_m: float = number("Their moment about it; hogging is positive.", "N*m")


class GirderStresses(_OfCondition):
    """The stress of bending at a section of the hull. Tension is positive."""

    wave: str = text("The water that she lies in.", choices=("still", *WAVES))
    x_m: float = number("Position of the section.", "m")
    bending_moment_n_m: float = number("The moment there; hogging is positive.", "N*m")
    deck_stress_mpa: float = number("Stress at the deck.", "MPa")
    keel_stress_mpa: float = number("Stress at the keel.", "MPa")


class FloodedConditions(_OfCondition):
    """How she floats with one space open to the sea, by lost buoyancy. Her mass is unchanged."""

    space: str = text("The space.")
    floats: bool = flag("She comes to rest with her sheer and her openings above water.")
    draft_m: float = _if_known("Upright, the water's height above z = 0 at mid-length.", "m")
    draft_aft_m: float = _if_known("Upright, the depth of the keel's line at the after end.", "m")
    draft_forward_m: float = _if_known("The same at the waterline's fore end.", "m")
    trim_deg: float = _if_known("Upright, the angle of the x axis, by the stern.", "deg")
    heel_deg: float = _if_known("The heel at which she rests, to starboard.", "deg")
    freeboard_m: float = _if_known("At rest, the least height of the sheer above water.", "m")
    gm_m: float = _if_known("Transverse metacentric height, with any free surface.", "m")
    largest_gz_m: float = _if_known("The largest righting arm before she floods further.", "m")

    class Config:
        unique = ("ship_id", "condition", "space")


class WindHeels(_OfCondition):
    """The steady heel under a rig, in a wind abeam or close-hauled, whichever heels her more."""

    rig: str = text("The set of sails; a key into sail_plans.")
    method: str = text("modern; or juan_1771, for the greatest heel of her polar.")
    wind_speed_kn: float = number("The wind that the sails feel; for Juan, the true wind.", "kn")
    heel_deg: float = _if_known("The heel; null if she would capsize.", "deg")
    beyond_flooding: bool = flag("Water would be coming in by then.")

    class Config:
        unique = ("ship_id", "condition", "rig", "method", "wind_speed_kn")


class WindLimits(_OfCondition):
    """The winds that a ship can stand under a rig. Null is a limit that no wind reaches.

    A gust is one that strikes her upright and at rest, and swings her past her steady heel.
    """

    rig: str = text("The set of sails; a key into sail_plans.")
    deck_edge_wind_kn: float = _if_known("The steady wind that puts her sheer under.", "kn")
    flooding_wind_kn: float = _if_known("The one that puts her openings under.", "kn")
    capsizing_wind_kn: float = _if_known("The one that capsizes her, were she watertight.", "kn")
    flooding_gust_kn: float = _if_known("The gust that swings her openings under.", "kn")
    capsizing_gust_kn: float = _if_known("The one that capsizes her, were she watertight.", "kn")
    mca_steady_heel_deg: float = _if_known(
        "The greatest steady heel at which she can take twice the wind's pressure without "
        "flooding or passing 60 degrees. The MCA's code asks for 15 or more.",
        "deg",
    )

    class Config:
        unique = ("ship_id", "condition", "rig")
