"""How a ship should be built, by Juan, Examen marítimo (1771), vol. 2, Book V."""

from typing import Any

import pandas as pd
import pandera.pandas as pa

from carena_schemas.base import ShipInput, ShipTable, number, text

# What each change needs to be told.
CHANGES = {
    "weight": "mass_t",
    "depth": "share",
    "length": "share",
    "beam": "share",
    "midbody": "length_m",
}


def _size(description: str, unit: str = "") -> Any:
    return number(description, unit, nullable=True, gt=0)


def _if_known(description: str, unit: str = "") -> Any:
    return number(description, unit, nullable=True)


class JuanBuilding(ShipInput):
    """What the maxims of Book V need to know of a ship. Each is used if it has all its fields."""

    beam_m: float = _size("Moulded beam for her scantlings, if not that of her hull.", "m")
    proven_beam_m: float = _size(
        "Beam of a ship known to be just strong enough; his is 40 ft.", "m"
    )
    hull_mass_t: float = _size("Mass of the empty hull.", "t")
    hull_kg_m: float = _if_known("Height of its centre of gravity.", "m")
    frames_mass_t: float = _size("The part of it that is frames.", "t")
    planking_mass_t: float = _size("The part that is planking.", "t")
    ballast_height_m: float = _if_known("Height at which ballast is put in or taken out.", "m")
    timber_strength: float = _size("Strength of another timber, over that of her own.")
    timber_density: float = _size("Its density, over that of her own.")
    crew: float = _size("Number of her men.")
    gun_length_m: float = _size("Length of an upper-deck gun, with its cascabel.", "m")
    boat_beam_m: float = _size("Beam of the launch that is stowed between the guns.", "m")
    lower_gun_height_m: float = _size("Height of the lower guns above G.", "m")
    upper_gun_height_m: float = _size("Height of the upper guns above G.", "m")
    knee_ratio: float = _size("Siding of the upper deck's knees over the lower's; 1 if empty.")
    balanced_heel_deg: float = number(
        "Heel, close-hauled, at which she should need no helm.", "deg", nullable=True, gt=0, lt=45
    )
    mizzen_sails: str = text("The sails of the mizzen mast, with commas between.", nullable=True)

    class Config:
        unique = ("ship_id",)


class JuanAlterations(ShipInput):
    """A change to a ship. Ballast brings a larger hull down to the same waterline."""

    alteration: str = text("A name for it.")
    change: str = text("What is added to.", choices=tuple(CHANGES))
    share: float = number("By how much of itself.", nullable=True, gt=-0.5, le=1)
    length_m: float = _size("Length of a parallel midbody.", "m")
    mass_t: float = _if_known("The weight; or the added timber, if not in proportion.", "t")
    z_m: float = _if_known("Its height, if not that of the ballast; or of the hull's G.", "m")

    class Config:
        unique = ("ship_id", "alteration")

    @pa.dataframe_check(error="a weight needs mass, a midbody length, and any other change share")
    @classmethod
    def has_its_amount(cls, rows: pd.DataFrame) -> "pd.Series[bool]":
        lacking = [(rows["change"] == name) & rows[need].isna() for name, need in CHANGES.items()]
        return ~pd.concat(lacking, axis=1).any(axis=1)


class JuanScantlings(ShipTable):
    """The timbers that make a ship of oak as strong as one that is proven (§§ 495-505)."""

    rule: str = text(
        "What answers for her strength fore and aft: the planks, her length, or his mean of both.",
        choices=("planks", "length", "mean"),
    )
    beam_m: float = number("Her moulded beam.", "m", gt=0)
    length_m: float = number("The length that she may have.", "m", gt=0)
    wale_m: float = number("Thickness of the main wale.", "m", gt=0)
    bottom_plank_m: float = number("Thickness of the bottom planks.", "m", gt=0)
    floor_thickness_m: float = number("Moulding of the frames at the floor heads.", "m", gt=0)
    floor_width_m: float = number("Their siding.", "m", gt=0)
    square_floor_m: float = number("Side of a square frame of the same weight.", "m", gt=0)

    class Config:
        unique = ("ship_id", "rule")


class JuanMaxims(ShipTable):
    """A ship in another timber, and the beam and guns that suit her; null where an input lacks."""

    hull_mass_t: float = _if_known("The empty hull: stated, or her parent's by the cube.", "t")
    crew: float = _if_known("Her men: stated, or her parent's by the cube of the beam (§ 125).")
    plank_ratio: float = _if_known("Thickness of planks in the other timber, over her own.")
    frame_ratio: float = _if_known("The same of the side of a frame.")
    planking_saved_t: float = _if_known("What the other timber saves in planking.", "t")
    frames_saved_t: float = _if_known("What it saves in frames.", "t")
    timber_saved_t: float = _if_known("What it saves in all, with the rest as planking.", "t")
    ballast_needed_t: float = _if_known("Ballast that then keeps her as stiff.", "t")
    rise_m: float = _if_known("How much higher she then floats.", "m")
    least_beam_m: float = _if_known("Beam in which her guns just clear the launch (§ 523).", "m")
    gangway_beam_m: float = _if_known("The same, with room to pass behind them (§ 524).", "m")
    upper_gun_ratio: float = _if_known(
        "Weight of an upper gun over a lower one, that strains each deck alike in a roll (§ 255)."
    )

    class Config:
        unique = ("ship_id",)


class JuanAlteredShips(ShipTable):
    """A ship's stiffness after an alteration (§§ 545-561), by his rule and on the altered hull."""

    alteration: str = text("Its name.")
    method: str = text("juan_1771, or modern.")
    added_mass_t: float = number("Weight added in all.", "t")
    added_ballast_t: float = number("The part of it that is ballast.", "t")
    kg_m: float = number("Her centre of gravity afterward.", "m")
    stiffness_t_m: float = number("Weight times GM beforehand.", "t*m")
    added_stiffness_t_m: float = number("What is added to that.", "t*m")
    gain_percent: float = number("Gain in stiffness against a rig that grows with the beam.", "%")
    sinkage_m: float = number("How much deeper she floats, at her ports.", "m")
    spare_ballast_t: float = _if_known("Ballast that may come out, to be as stiff as before.", "t")
    rise_m: float = _if_known("How much she rises without it.", "m")

    class Config:
        unique = ("ship_id", "alteration", "method")


class JuanMasts(ShipTable):
    """Where a rig's centre should stand, so that she needs no helm close-hauled (§§ 603-608)."""

    rig: str = text("The set of sails; a key into sail_plans.")
    lead_m: float = number("How far it should be before the centre of lateral resistance.", "m")
    short_rule_lead_m: float = number("The same by his rounded rule.", "m")
    present_lead_m: float = _if_known("How far it is.", "m")
    mainmast_forward_m: float = _if_known("Place of the mainmast, before G: at that centre.", "m")
    mizzen_shift_m: float = _if_known("Move of the mizzen, forward, that gives the lead.", "m")

    class Config:
        unique = ("ship_id", "rig")
