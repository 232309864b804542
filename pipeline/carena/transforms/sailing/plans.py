"""The area and centre of effort of each rig."""

import pandas as pd

from carena.transforms.declaration import Outputs, transform
from carena.transforms.juan import cited
from carena.transforms.notes import assumptions, problems
from carena.transforms.sailing import SHIP
from carena.transforms.sailing.hulls import forward_of_g
from carena_schemas.catalogue import columns
from carena_schemas.juan import JuanFlotation
from carena_schemas.juan_inputs import JuanSimilarShips
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.sailing import SailingHulls, SailPlans
from carena_schemas.sailing_inputs import ALL_SAIL, Rigs, Sails

RIG = [*SHIP, "rig"]
DEFAULTS = {
    "wind_speed_kn": (10.0, "A breeze for all sail; the speed ratios do not depend on it."),
    "belly_deg": (50.0, "About that of Juan's sails in a light wind (§§ 276, 278)."),
    "least_yard_angle_deg": (0.0, "No limit; a square rig's is 35° to 42° (§ 275)."),
}


@transform(
    stage="sailing",
    reads=[SailingHulls],
    optional=[Sails, Rigs, JuanSimilarShips, JuanFlotation],
    writes=[SailPlans],
    methods=cited("280-286"),
    needs={SailPlans: [Sails, Rigs]},
    across_ships=True,
)
def sail_plans(
    hulls: pd.DataFrame,
    sails: pd.DataFrame,
    rigs: pd.DataFrame,
    similar: pd.DataFrame,
    afloat: pd.DataFrame,
) -> Outputs:
    """Both coordinates of the centre of effort are means of the sails' centres, by area.

    The fore-and-aft one takes in the upper works, counts each sail by its share, and leaves out
    any that has no position.
    """
    unrigged = sails.loc[~sails["ship_id"].isin(rigs["ship_id"]), SHIP].drop_duplicates()
    rigs = pd.concat([rigs, unrigged.assign(rig=ALL_SAIL)], ignore_index=True)
    if rigs.empty:
        return {}
    heirs = similar.dropna(subset="rig").merge(afloat[["ship_id", "scale"]])
    heirs = heirs[~heirs["ship_id"].isin(rigs["ship_id"])]
    if len(heirs):
        sails, rigs = (
            pd.concat([own, _scaled(own, heirs)], ignore_index=True) for own in (sails, rigs)
        )
    unrigged = heirs[~heirs["ship_id"].isin(rigs["ship_id"])]
    sails = sails.merge(hulls[["ship_id", "lcg_m", "kg_m", "gm_m", "volume_m3"]], on="ship_id")
    sails["height"] = sails["above_g_m"].fillna(sails["z_m"] - sails["kg_m"])
    sails["z_m"] = sails["z_m"].fillna(sails["above_g_m"] + sails["kg_m"])
    sails["forward"] = forward_of_g(sails)

    named = rigs.dropna(subset="sails")
    named = named.assign(sail=named["sails"].str.split(",")).explode("sail")
    named["sail"] = named["sail"].astype(str).str.strip()
    known = named.merge(sails[["ship_id", "sail"]], how="left", indicator=True)
    unknown = known[(known["_merge"] == "left_only") & (known["sail"] != "")]
    rigs = rigs[~rigs.set_index(RIG).index.isin(unknown.set_index(RIG).index)]

    cloth, works = sails[~sails["windage"]], sails[sails["windage"]]
    carried = pd.concat(
        [
            named[[*RIG, "sail"]].merge(cloth),
            rigs.loc[rigs["sails"].isna(), RIG].merge(cloth),
            rigs[RIG].merge(works),
        ],
        ignore_index=True,
    )
    plans = rigs.merge(_centres(carried), on=RIG, how="left")
    plans["drawing_area_m2"] = plans["area_m2"] - plans["blanketed_m2"].fillna(0)
    bare, plans = plans[~(plans["drawing_area_m2"] > 0)], plans[plans["drawing_area_m2"] > 0]

    misnamed = "The rig '" + unknown["rig"] + "' lists '" + unknown["sail"] + "', which is not in "
    idle = "The rig '" + bare["rig"] + "' has no sail that draws. "
    faults = [
        problems(unknown, misnamed + "this ship's sails. Correct the name, or add it.", "error"),
        problems(bare, idle + "Give the ship sails, or reduce `blanketed`.", "error"),
        problems(unrigged, "Her parent has no rig of that name. Correct it.", "error"),
        *_gaps(carried.merge(plans[[*RIG, "centre_forward_m", "width_m"]])),
    ]
    notes = [_default(plans, name) for name in DEFAULTS] + [_unplaced(carried, plans)]
    plans = plans.fillna({name: value for name, (value, _) in DEFAULTS.items()})
    return {
        SailPlans: plans[list(columns(SailPlans))],
        Problems: pd.concat(faults),
        Assumptions: pd.concat(notes),
    }


def _scaled(rows: pd.DataFrame, heirs: pd.DataFrame) -> pd.DataFrame:
    """The parents' rows of sails or of rigs, for the ships that carry them to scale (§ 283)."""
    named = heirs[["ship_id", "parent", "scale", *{"rig"} & set(rows)]]
    scaled = rows.rename(columns={"ship_id": "parent"}).merge(named)
    for name in scaled:
        if power := {"m": 1, "m2": 2}.get(name.rpartition("_")[2]):
            scaled[name] *= scaled["scale"] ** power
    return scaled[list(rows)]


def _centres(carried: pd.DataFrame) -> pd.DataFrame:
    area = carried["area_m2"].where(~carried["windage"], 0)
    balance = (carried["area_m2"] * carried["share"].fillna(1)).where(carried["forward"].notna(), 0)
    terms = carried[RIG].assign(
        area_m2=area,
        height_moment=(area * carried["height"]).where(area > 0, 0),
        z_moment=(area * carried["z_m"]).where(area > 0, 0),
        balance_area_m2=balance,
        forward_moment=(balance * carried["forward"]).fillna(0),
        placed_cloth=balance.where(area > 0, 0),
        # A sail given by x, on a hull with no G, is placed but cannot be counted.
        lost=carried["x_m"].notna() & carried["forward"].isna(),
    )
    sums = terms.groupby(RIG, as_index=False).sum(skipna=False)
    sums["balance_area_m2"] = sums["balance_area_m2"].where(
        (sums["placed_cloth"] > 0) & (sums["lost"] == 0)
    )
    return sums.assign(
        centre_height_m=sums["height_moment"] / sums["area_m2"],
        centre_z_m=sums["z_moment"] / sums["area_m2"],
        centre_forward_m=sums["forward_moment"] / sums["balance_area_m2"],
    )


def _gaps(carried: pd.DataFrame) -> list[pd.DataFrame]:
    """What to supply for the heel and the helm, where a ship has part of what they need."""
    cloth = carried[~carried["windage"]]
    has_height = cloth["z_m"].notna() | cloth["above_g_m"].notna()
    heightless = cloth.loc[~has_height & cloth["gm_m"].notna(), SHIP]
    unknown = cloth[["height", "gm_m", "volume_m3"]].isna().any(axis=1)
    weightless = cloth.loc[has_height & unknown, SHIP]
    narrow = cloth.loc[cloth["centre_forward_m"].notna() & cloth["width_m"].isna(), SHIP]
    messages = (
        "A rig has no heel, because a sail in it has no height. Give each its z or above_g.",
        "There is no heel under sail without her stability. Give the ship kg, or weights that "
        "float her near her draft, or state kg, gm and volume in sailing_coefficients.",
        "A rig has no steering balance without the width of its sails. Give `width` in rigs.",
    )
    found = zip((heightless, weightless, narrow), messages, strict=True)
    return [problems(rows, message, "note") for rows, message in found]


def _default(plans: pd.DataFrame, name: str) -> pd.DataFrame:
    (value, reason), column = DEFAULTS[name], columns(Rigs)[name]
    note = f"{reason} State it in rigs."
    return assumptions(plans[plans[name].isna()], column.field, note, value=value, unit=column.unit)


def _unplaced(carried: pd.DataFrame, plans: pd.DataFrame) -> pd.DataFrame:
    rows = carried[carried["forward"].isna()].merge(plans.dropna(subset="centre_forward_m")[RIG])
    note = "Sails with no x or forward_of_g are left out of it. Give them one to count them."
    return assumptions(rows, "fore-and-aft centre of effort", note)
