"""Heel under sail by today's reckoning, and by Juan's beside it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from carena.methods.constants import KNOT, TONNE
from carena.methods.stability import wind
from carena.methods.stability.fine_curve import FineCurve
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import by_ship
from carena.transforms.juan import METHOD, cited
from carena.transforms.stability.afloat import InService, Loaded, in_service
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.records import Ships
from carena_schemas.sailing import SailingHulls, SailingPolars, SailPlans
from carena_schemas.stability import LoadingConditions, StabilitySummaries
from carena_schemas.stability_service import Openings, WindHeels, WindLimits

WINDS_KN = np.arange(5.0, 61, 5)


@dataclass(frozen=True)
class Rig:
    rig: str
    area_m2: float
    centre_z_m: float
    force_coefficient: float | None


@dataclass(frozen=True)
class Angles:
    """Those of a row of `stability_summaries`."""

    condition: str
    deck_edge_angle_deg: float | None
    flooding_angle_deg: float | None


@transform(
    stage="sailing",
    reads=[SailPlans, Ships, FairedHulls, LoadingConditions, StabilitySummaries],
    optional=[Openings],
    writes=[WindHeels, WindLimits],
    methods={
        "modern": "MCA, Large Commercial Yacht Code (LY2), 11.2.2.1, and Passenger Yacht Code, "
        "14.6, on the righting arms of the faired hull."
    },
)
def heel_in_wind(
    plans: pd.DataFrame,
    ships: pd.DataFrame,
    hulls: pd.DataFrame,
    conditions: pd.DataFrame,
    summaries: pd.DataFrame,
    openings: pd.DataFrame,
) -> Outputs:
    """Sets the wind's arm on her sails and her side against her righting arm."""
    rows, plans = Rows(), plans.dropna(subset="centre_z_m")
    rigs, angles = by_ship(plans, Rig), by_ship(summaries, Angles)
    for vessel in in_service(plans["ship_id"], hulls, ships, openings, conditions):
        name = vessel.ship.ship_id
        known = {each.condition: each for each in angles[name]}
        for loaded in vessel.conditions:
            curve = FineCurve.of(vessel.shell, vessel.load(loaded))
            for rig in rigs[name]:
                _add_rig(rows, vessel, loaded, rig, curve, known[loaded.condition])
        if any(rig.force_coefficient is None for rig in rigs[name]):
            note = "The MCA's, which is meant to be safe. State force_coefficient in rigs."
            rows.assume(name, "force coefficient of the sails", note, wind.SAIL_COEFFICIENT)
    return rows.frames()


def _add_rig(
    rows: Rows, vessel: InService, loaded: Loaded, rig: Rig, curve: FineCurve, angles: Angles
) -> None:
    hull = vessel.shell.hull
    pivot = (loaded.draft_m + hull.keel.min()) / 2
    sails = (
        (rig.force_coefficient or wind.SAIL_COEFFICIENT) * rig.area_m2 * (rig.centre_z_m - pivot)
    )
    side = wind.HULL_COEFFICIENT * wind.topsides_moment(hull, draft=loaded.draft_m, pivot=pivot)
    if not sails > 0:
        return
    per_knot = KNOT**2 * wind.arm_per_square_speed(
        moment_of_area=sails + side, mass=loaded.displacement_t * TONNE
    )
    deck_edge, floods = np.radians(
        np.array([angles.deck_edge_angle_deg, angles.flooding_angle_deg], float)
    )
    key = {"ship_id": vessel.ship.ship_id, "condition": loaded.condition, "rig": rig.rig}
    heel = wind.steady_heel(curve, per_knot * WINDS_KN**2)
    rows.add(
        WindHeels,
        **key,
        method="modern",
        wind_speed_kn=WINDS_KN,
        heel_deg=np.degrees(heel),
        beyond_flooding=(heel > floods) | (np.isnan(heel) & (floods >= 0)),
    )
    arms = {
        "deck_edge_wind_kn": wind.arm_to_reach(curve, deck_edge) if deck_edge >= 0 else np.inf,
        "flooding_wind_kn": wind.arm_to_reach(curve, floods) if floods >= 0 else np.inf,
        "capsizing_wind_kn": wind.arm_to_reach(curve, np.pi),
        "flooding_gust_kn": wind.gust_to_reach(curve, floods) if floods >= 0 else np.inf,
        "capsizing_gust_kn": wind.gust_to_reach(curve, np.pi),
    }
    winds = {
        name: np.sqrt(arm / per_knot) if arm < np.inf else np.nan for name, arm in arms.items()
    }
    steady = np.degrees(wind.mca_steady_heel(curve, floods))
    rows.add(WindLimits, **key, **winds, mca_steady_heel_deg=steady)


@transform(
    stage="sailing",
    reads=[SailingPolars, SailingHulls, StabilitySummaries],
    writes=[WindHeels],
    methods=cited("383-390"),
)
def juans_heel_in_wind(
    polars: pd.DataFrame, hulls: pd.DataFrame, summaries: pd.DataFrame
) -> Outputs:
    """The sine of his heel grows with the wind's speed, and not with its square."""
    rigs = polars.groupby(["ship_id", "rig", "wind_speed_kn"], as_index=False)["heel_deg"].max()
    rigs = rigs.dropna().merge(hulls[["ship_id", "condition"]])
    rigs = rigs.merge(summaries[["ship_id", "condition", "flooding_angle_deg"]])
    rows = rigs.merge(pd.DataFrame({"wind": WINDS_KN}), how="cross")
    sine = np.sin(np.radians(rows["heel_deg"])) * rows["wind"] / rows["wind_speed_kn"]
    heel, floods = np.degrees(np.arcsin(sine.where(sine <= 1))), rows["flooding_angle_deg"]
    return {
        WindHeels: rows[["ship_id", "condition", "rig"]].assign(
            method=METHOD,
            wind_speed_kn=rows["wind"],
            heel_deg=heel,
            beyond_flooding=floods.notna() & ~(heel <= floods),
        )
    }
