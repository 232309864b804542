"""The hull's coefficients as the sailing tables take them."""

import pandas as pd

from carena.methods.constants import SEA_WATER_DENSITY
from carena.transforms.declaration import Outputs, transform
from carena.transforms.juan import cited
from carena.transforms.notes import assumptions
from carena.transforms.sailing import SHIP
from carena_schemas.catalogue import columns
from carena_schemas.juan import JuanCoefficients, JuanSections
from carena_schemas.juan_inputs import JuanSimilarShips
from carena_schemas.notes import Assumptions
from carena_schemas.records import Ships
from carena_schemas.sailing import SailingHulls
from carena_schemas.sailing_inputs import (
    Oars,
    Rigs,
    Rudders,
    SailingCases,
    SailingCoefficients,
    Sails,
    Seaways,
)

COEFFICIENTS = [c for c in columns(SailingCoefficients).values() if c.type is float]
# A ship with a row in any of these is meant for the sailing tables.
GEAR = [Sails, Rigs, SailingCases, Rudders, Oars, Seaways]
# The note to § 352 gives a middling sailer a seventh or an eighth of her master section.
BOW_PLATE_SHARE = 1 / 7.5


@transform(
    stage="sailing",
    reads=[Ships],
    optional=[JuanCoefficients, JuanSections, SailingCoefficients, JuanSimilarShips, *GEAR],
    writes=[SailingHulls],
    methods=cited("175-239, 352"),
)
def sailing_hulls(
    ships: pd.DataFrame,
    derived: pd.DataFrame,
    sections: pd.DataFrame,
    stated: pd.DataFrame,
    similar: pd.DataFrame,
    *gear: pd.DataFrame,
) -> Outputs:
    """Each value is the record's where it states one, and otherwise that of Juan's panels."""
    wanted = pd.concat([rows["ship_id"] for rows in (stated, similar.dropna(subset="rig"), *gear)])
    ships = ships[ships["ship_id"].isin(wanted)].set_index("ship_id", drop=False)
    if ships.empty:
        return {}
    names = [column.name for column in COEFFICIENTS]
    own = stated.set_index("ship_id").reindex(ships.index)[names]
    derived = derived.set_index("ship_id").reindex(ships.index)
    found = derived.reindex(columns=names)
    # A hull that the panels find no resistance in cannot be sailed by them.
    resistances = ["ahead_resistance_m2_s", "lateral_resistance_m2_s"]
    found[resistances] = found[resistances].where(found[resistances] > 0)
    # The water's moments are about G, and so change with a stated height of it.
    lowered = (found["kg_m"] - own["kg_m"]).fillna(0)
    found["heel_moment_m3_s"] += lowered * found["lateral_resistance_m2_s"]
    found["trim_moment_m3_s"] += lowered * found["ahead_resistance_m2_s"]
    found["gml_m"] += lowered
    hulls = own.fillna(found)

    master = sections.groupby("ship_id")["area_m2"].max()
    hulls["bow_plate_m2"] = hulls["bow_plate_m2"].fillna(BOW_PLATE_SHARE * master)
    fineness = hulls["lateral_resistance_m2_s"] / hulls["ahead_resistance_m2_s"]
    hulls["side_plate_m2"] = hulls["side_plate_m2"].fillna(hulls["bow_plate_m2"] * fineness)

    fields = [column.field for column in COEFFICIENTS]
    listed = own.notna().astype(object).dot([f"{field}, " for field in fields]).str[:-2]
    hulls = ships[SHIP].join(hulls)
    hulls["condition"] = derived["condition"]
    hulls["stated"] = listed.where(listed != "")
    hulls["water_density_kg_m3"] = ships["water_density_kg_m3"].fillna(SEA_WATER_DENSITY)

    notes = [_replaced(hulls, own, found), _plates(hulls, own)]
    unknown_water = hulls[ships["water_density_kg_m3"].isna() & derived["condition"].isna()]
    remedy = "Sea water. State water_density for any other."
    notes.append(
        assumptions(unknown_water, "water density", remedy, value=SEA_WATER_DENSITY, unit="kg/m3")
    )
    return {SailingHulls: hulls, Assumptions: pd.concat(notes)}


def _replaced(hulls: pd.DataFrame, own: pd.DataFrame, found: pd.DataFrame) -> pd.DataFrame:
    notes = []
    for column in COEFFICIENTS:
        rows = own[column.name].notna() & found[column.name].notna()
        note = [
            f"Stated in sailing_coefficients, in place of the {value:.5g} of juan_coefficients."
            for value in found.loc[rows, column.name]
        ]
        value = own.loc[rows, column.name]
        notes.append(assumptions(hulls[rows], column.field, note, value=value, unit=column.unit))
    return pd.concat(notes)


def _plates(hulls: pd.DataFrame, own: pd.DataFrame) -> pd.DataFrame:
    rows = hulls[own["bow_plate_m2"].isna() & hulls["bow_plate_m2"].notna()]
    note = (
        "For the square law only: two fifteenths of the master section, and for the side as much "
        "more as its resistance is. State bow_plate and side_plate in sailing_coefficients."
    )
    return assumptions(rows, "bow_plate", note, value=rows["bow_plate_m2"], unit="m2")


def forward_of_g(rows: pd.DataFrame) -> pd.Series:
    """Where each sail or rudder stands, from rows that also have their hull's `lcg_m`."""
    return rows["forward_of_g_m"].fillna(rows["x_m"] - rows["lcg_m"])
