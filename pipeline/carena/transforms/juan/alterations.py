"""Each alteration of a ship, by Juan's rule and on the altered hull."""

import math

import numpy as np
import pandas as pd

from carena.methods.juan import alterations
from carena.methods.juan.alterations import Afloat, Alteration, Altered
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fleet import ships_with_hulls
from carena.transforms.hull.rows import Rows
from carena.transforms.juan import METHOD, cited
from carena.transforms.juan.stability import service_loadings
from carena.transforms.notes import problems
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.juan import JuanFlotation, JuanStability
from carena_schemas.juan_maxims import JuanAlterations, JuanAlteredShips, JuanBuilding
from carena_schemas.notes import Problems
from carena_schemas.records import Ships

_LACKING = (
    "An alteration needs her offsets or a parent, her draft and kg, and in juan_building a "
    "ballast_height under water. Timber with no mass and z needs hull_mass and hull_kg there, "
    "and a midbody her own offsets. Give what she lacks."
)


@transform(
    stage="construction",
    reads=[JuanAlterations, Ships],
    optional=[JuanFlotation, JuanStability, JuanBuilding, FairedHulls],
    writes=[JuanAlteredShips],
    methods=cited("545-561") | {"modern": "The hydrostatics of the altered hull."},
)
def juan_altered_ships(
    asked: pd.DataFrame,
    ships: pd.DataFrame,
    afloat: pd.DataFrame,
    loadings: pd.DataFrame,
    building: pd.DataFrame,
    hulls: pd.DataFrame,
) -> Outputs:
    """Timber is in proportion to the hull unless it is stated, and the rest is ballast."""
    faired = {
        ship.ship_id: ship
        for ship in ships_with_hulls(hulls, ships[ships["ship_id"].isin(asked["ship_id"])])
    }
    stated = building[["ship_id", "hull_mass_t", "hull_kg_m", "ballast_height_m"]]
    cases = (
        asked.merge(afloat.rename(columns={"length_m": "her_length_m"}), how="left")
        .merge(service_loadings(loadings)[["ship_id", "kg_m"]], how="left")
        .merge(stated, how="left")
    )
    rows, refused = Rows(), []
    for _, case in cases.iterrows():
        ship, change, own = _afloat(case), _alteration(case), faired.get(case["ship_id"])
        hull = own.outside if own and own.floats_at(ship.draft) else None
        section = alterations.midship_section(hull, ship.draft) if hull else (np.nan, np.nan)
        refused.append(not change.ballast_height < ship.draft)
        if not refused[-1]:
            refused[-1] = not _add(
                rows, case, METHOD, alterations.by_juans_rule(ship, change, section)
            )
        if hull and not refused[-1]:
            _add(rows, case, "modern", alterations.on_the_hull(hull, ship, change))
    return {**rows.frames(), Problems: problems(cases[refused], _LACKING)}


def _afloat(case: pd.Series) -> Afloat:
    given = ["displacement_t", "draft_m", "kb_m", "bmt_m", "kg_m", "beam_m", "waterplane_area_m2"]
    return Afloat._make([*case[given], case["displacement_t"] / case["volume_m3"]])


def _alteration(case: pd.Series) -> Alteration:
    amount, share = case["share"], case["share"]
    if case["change"] == "midbody":
        amount, share = case["length_m"], case["length_m"] / case["her_length_m"]
    usual_height = case["ballast_height_m" if case["change"] == "weight" else "hull_kg_m"]
    mass = share * case["hull_mass_t"] if math.isnan(case["mass_t"]) else case["mass_t"]
    height = usual_height if math.isnan(case["z_m"]) else case["z_m"]
    return Alteration(case["change"], amount, mass, height if mass else 0, case["ballast_height_m"])


def _add(rows: Rows, case: pd.Series, method: str, found: Altered) -> bool:
    """False if the inputs gave no result."""
    if math.isnan(found.added_stiffness) or not found.stiffness > 0:
        return False
    growth = (1 + found.added_stiffness / found.stiffness) / _alteration(case).rig_growth
    rows.add(
        JuanAlteredShips,
        ship_id=case["ship_id"],
        alteration=case["alteration"],
        method=method,
        added_mass_t=found.added_mass,
        added_ballast_t=found.added_ballast,
        kg_m=found.kg,
        stiffness_t_m=found.stiffness,
        added_stiffness_t_m=found.added_stiffness,
        gain_percent=100 * (growth - 1),
        sinkage_m=found.sinkage,
        spare_ballast_t=found.spare_ballast,
        rise_m=found.rise,
    )
    return True
