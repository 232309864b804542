"""A ship under sail, oars and waves, by Juan, Examen marítimo (1771), vol. 2, Books III-IV."""

from typing import Any

from carena_schemas.base import ShipTable, flag, number, text
from carena_schemas.sailing_inputs import _Coefficients


def _if_known(description: str, unit: str = "") -> Any:
    return number(description, unit, nullable=True)


class SailingHulls(_Coefficients):
    """The hull as the sailing tables take it: juan_coefficients, with what the record replaces.

    Its resistances belong to a theory that is no longer accepted.
    """

    condition: str = text("The loading that juan_coefficients is for.", nullable=True)
    stated: str = text("The values that come from sailing_coefficients.", nullable=True)
    water_density_kg_m3: float = number("Density of the water.", "kg/m3", gt=0)

    class Config:
        unique = ("ship_id",)


class SailPlans(ShipTable):
    """Area and centre of effort of one rig: the means of its sails' centres (§§ 280-286)."""

    rig: str = text("The set of sails.")
    area_m2: float = number("Area of the sails.", "m2", gt=0)
    drawing_area_m2: float = number("That less what is blanketed.", "m2", gt=0)
    centre_height_m: float = _if_known("Centre of effort, above G.", "m")
    balance_area_m2: float = _if_known("Area that counts in the fore-and-aft centre.", "m2")
    centre_forward_m: float = _if_known("Centre of effort with the upper works, before G.", "m")
    width_m: float = _if_known("Width of the sails at that height.", "m")
    centre_z_m: float = _if_known("Centre of effort, above z = 0.", "m")
    force_coefficient: float = _if_known("Heeling force over the wind's pressure, if stated.")
    wind_speed_kn: float = number("True wind for which it is worked out.", "kn", gt=0)
    belly_deg: float = number("Turn of the cloth from edge to edge.", "deg", ge=0)
    least_yard_angle_deg: float = number("Closest to the keel that the yards go.", "deg", ge=0)

    class Config:
        unique = ("ship_id", "rig")


class _Method(ShipTable):
    method: str = text("The theory: juan_1771.")


class _UnderSail(_Method):
    rig: str = text("The set of sails; a key into sail_plans.")
    wind_angle_deg: float = number("From the bow to the true wind, his γ.", "deg")
    wind_speed_kn: float = number("True wind.", "kn")
    yard_angle_deg: float = number("From the keel to the yards, his β.", "deg")
    customary_yard_angle_deg: float = _if_known("What seamen gave a square sail.", "deg")
    speed_ratio: float = number("Speed ahead over the wind's.", ge=0)
    windward_ratio: float = number("Gain to windward over the wind's speed.")
    square_law_ratio: float = _if_known("Speed ratio if forces go with speed squared instead.")
    speed_kn: float = number("Speed ahead.", "kn", ge=0)
    leeway_deg: float = number("From the keel to the track.", "deg")
    heel_deg: float = _if_known("Heel; null if her stability is unknown or cannot hold it.", "deg")
    trim_deg: float = _if_known("Change of trim, positive by the stern.", "deg")
    luffing_arm_m: float = _if_known(
        "How far abaft the water's force the sails' crosses the keel: positive if she luffs.", "m"
    )
    helm_deg: float = _if_known(
        "Helm that holds the course, positive to bear away; null if none would. A rudder that "
        "only trails is at minus the leeway.",
        "deg",
    )
    in_range: bool = flag(
        "Within the theory's own limits: no heel over 15°, leeway over 45° or Froude number over "
        "0.4. It does not mean that a real ship would sail so."
    )


class SailingPolars(_UnderSail):
    """Speed, leeway, heel and helm of a rig on each course, with the best yard (§§ 336-426).

    Juan's theory, with forces linear in speed and no windage, is no longer accepted: it gives
    speeds and heels much too great, and courses too close to the wind.
    """

    class Config:
        unique = ("ship_id", "method", "rig", "wind_angle_deg")


class SailingPoints(_UnderSail):
    """Each rig's fastest course and best to windward, and the record's own cases, in detail.

    By Juan's theory (§§ 256-426), which is no longer accepted; see sailing_polars.
    """

    point: str = text("fastest, windward, or a name in sailing_cases.")
    belly_deg: float = _if_known("Turn of the cloth; null if only a deflection is stated.", "deg")
    weather_edge_angle_deg: float = _if_known("From the wind to the cloth there, his π.", "deg")
    curvature_factor: float = number("Force of the sail over that of a flat one, his G.")
    deflection_deg: float = number("Of that force, to leeward of the yard's normal: δ.", "deg")
    drive_coefficient: float = number("Force ahead on the sail at rest, over a square flat one's.")
    side_coefficient: float = number("The same athwartships.")
    centre_shift: float = _if_known("How far aft the belly moves the force, in sail widths.")
    centre_height_m: float = _if_known("Centre of effort above G, as taken.", "m")
    area_to_match_wind_m2: float = _if_known("Sail that would drive her as fast as the wind.", "m2")
    aback_heel_deg: float = _if_known("Heel if the wind took the sails square aback.", "deg")
    balance_wind_kn: float = _if_known("Wind below which she falls off and above luffs.", "kn")
    sail_damping_m4_s: float = _if_known("What the sails add to the damping of roll.", "m4*s")

    class Config:
        unique = ("ship_id", "method", "rig", "point")


class RudderForces(_Method):
    """A rudder's force athwartships (§§ 287-297), with the two thirds of § 215.

    No longer accepted: real force goes with speed squared, and stalls before this theory's best.
    """

    leeway_deg: float = number("From the keel to the track.", "deg")
    helm_deg: float = number("From the keel to the rudder, positive to bear away.", "deg")
    force_n_s_m: float = number("Force per unit of speed.", "N*s/m")
    moment_n_s: float = _if_known("Its moment about G.", "N*s")
    best_helm_deg: float = number("Helm of greatest force on that side.", "deg")
    share_of_best: float = number("The force over that at the best helm.")

    class Config:
        unique = ("ship_id", "method", "leeway_deg", "helm_deg")


class Rowing(_Method):
    """A boat's speed under oars, and the best pull and oar (§§ 301-334).

    No longer accepted: drag is taken as linear in speed, so that effort gains far too much.
    """

    stroke: str = text("The row of oars.")
    drag_n_s_m: float = number("Drag per unit of speed.", "N*s/m", gt=0)
    pull_n: float = number("The pull: the stated one, or the best.", "N", gt=0)
    hand_speed_m_s: float = number("Speed of the hands.", "m/s", gt=0)
    speed_kn: float = number("The boat's speed.", "kn", gt=0)
    best_pull_n: float = _if_known("Pull that is fastest with this oar and effort.", "N")
    best_outboard_m: float = number("Outboard length that is fastest with this pull.", "m")
    ideal_outboard_m: float = _if_known("That length for a balanced oar and any pull.", "m")
    ideal_pull_n: float = _if_known("The pull that goes with it.", "N")

    class Config:
        unique = ("ship_id", "method", "stroke")


class ShipMotions(_Method):
    """Roll and pitch (§§ 427-484). Each time is of one swing, half a modern period.

    No longer accepted but for the free swing: the waves are too steep and slow, and the theory
    misses resonance.
    """

    seaway: str = text("The row of seaways.")
    motion: str = text("Roll or pitch.", choices=("roll", "pitch"))
    free_swing_s: float = number("In still water, without damping.", "s", gt=0)
    damped_swing_s: float = _if_known("With the damping of hull and sails.", "s")
    wave_swing_s: float = _if_known("That which the wave alone would give.", "s")
    true_swing_s: float = _if_known("That of the ship in the wave.", "s")
    relative_size: float = _if_known("Size of the swing; 1 if ship and wave keep the same time.")
    mast_strain: float = _if_known("Strain on the masts, over the least in that wave.")
    best_gyradius_m: float = _if_known("Radius of gyration that gives that least.", "m")
    water_rise_m: float = _if_known("Height to which the wave climbs her side or bow.", "m")
    pile_up_m: float = _if_known("What its blow adds to that.", "m")

    class Config:
        unique = ("ship_id", "method", "seaway", "motion")
