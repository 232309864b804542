"""Scantlings, timber, guns and masts, by the maxims of Book V."""

import numpy as np
import pandas as pd

from carena.methods.juan import maxims
from carena.transforms.declaration import Outputs, transform
from carena.transforms.juan import METHOD, cited
from carena.transforms.notes import assumptions, problems
from carena_schemas.catalogue import columns
from carena_schemas.juan import JuanFlotation
from carena_schemas.juan_maxims import JuanBuilding, JuanMasts, JuanMaxims, JuanScantlings
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.records import Ships
from carena_schemas.sailing import SailingHulls, SailPlans
from carena_schemas.sailing_inputs import Rigs, Sails


@transform(
    stage="construction",
    reads=[Ships],
    optional=[JuanFlotation, JuanBuilding],
    writes=[JuanScantlings],
    methods=cited("495-505"),
    needs={JuanScantlings: [JuanFlotation, JuanBuilding]},
)
def juan_scantlings(_: pd.DataFrame, afloat: pd.DataFrame, building: pd.DataFrame) -> Outputs:
    """Makes a ship of oak as strong as one of a beam that experience has proven."""
    stated = building.set_index("ship_id")
    beam = stated["beam_m"].combine_first(afloat.set_index("ship_id")["beam_m"]).dropna()
    proven = stated["proven_beam_m"].reindex(beam.index).fillna(maxims.PROVEN_BEAM)
    found = []
    for rule in maxims.RULES:
        sizes = maxims.scantlings(beam=beam, proven_beam=proven, rule=rule)._asdict()
        named = {f"{name}_m": size for name, size in sizes.items()}
        found.append(pd.DataFrame({"rule": rule, "beam_m": beam, **named}).reset_index())
    return {JuanScantlings: pd.concat(found, ignore_index=True)}


@transform(
    stage="construction",
    reads=[JuanBuilding],
    optional=[JuanFlotation],
    writes=[JuanMaxims],
    methods=cited("125-127, 255, 511-515, 523-524, 549"),
    across_ships=True,
)
def juan_maxims(building: pd.DataFrame, afloat: pd.DataFrame) -> Outputs:
    """Builds her in another timber, and fits her beam and her decks to her guns."""
    stated = building.set_index("ship_id")
    flotation = afloat.set_index("ship_id")
    scaled = flotation[flotation["parent"].isin(stated.index)]
    ships = stated.reindex(stated.index.union(scaled.index))
    for name in ("hull_mass_t", "crew"):
        by_the_cube = scaled["parent"].map(stated[name]).astype(float) * scaled["scale"] ** 3
        ships[name] = ships[name].fillna(by_the_cube)
    beam = maxims.least_beam(gun_length=ships["gun_length_m"], boat_beam=ships["boat_beam_m"])
    found = _in_other_timber(ships, flotation.reindex(ships.index)).assign(
        least_beam_m=beam,
        gangway_beam_m=beam + maxims.GANGWAYS,
        upper_gun_ratio=maxims.upper_gun_ratio(
            lower_height=ships["lower_gun_height_m"],
            upper_height=ships["upper_gun_height_m"],
            knee_ratio=ships["knee_ratio"].fillna(1),
        ),
    )
    return {JuanMaxims: found.dropna(how="all").rename_axis("ship_id").reset_index()}


def _in_other_timber(ships: pd.DataFrame, afloat: pd.DataFrame) -> pd.DataFrame:
    timber = maxims.other_timber(strength=ships["timber_strength"], density=ships["timber_density"])
    frames = ships["frames_mass_t"] * (1 - timber.frame_weight)
    saved = frames + (ships["hull_mass_t"] - ships["frames_mass_t"]) * (1 - timber.plank_weight)
    ballast = maxims.ballast_for_lost_weight(
        lost=saved,
        height=ships["hull_kg_m"],
        ballast_height=ships["ballast_height_m"].where(
            ships["ballast_height_m"] < afloat["draft_m"]
        ),
        draft=afloat["draft_m"],
    )
    per_metre = afloat["displacement_t"] / afloat["volume_m3"] * afloat["waterplane_area_m2"]
    return ships[["hull_mass_t", "crew"]].assign(
        plank_ratio=timber.plank_thickness,
        frame_ratio=timber.frame_side,
        planking_saved_t=ships["planking_mass_t"] * (1 - timber.plank_weight),
        frames_saved_t=frames,
        timber_saved_t=saved,
        ballast_needed_t=ballast,
        rise_m=(saved - ballast) / per_metre,
    )


@transform(
    stage="sailing",
    reads=[JuanBuilding],
    optional=[SailPlans, SailingHulls, Sails, Rigs],
    writes=[JuanMasts],
    methods=cited("603-608"),
)
def juan_masts(
    building: pd.DataFrame,
    plans: pd.DataFrame,
    hulls: pd.DataFrame,
    sails: pd.DataFrame,
    rigs: pd.DataFrame,
) -> Outputs:
    """Steps the mainmast at the centre of lateral resistance, and moves the mizzen for the lead."""
    asked = building.dropna(subset="balanced_heel_deg")
    rows = (
        plans.dropna(subset=["centre_height_m", "width_m"])
        .merge(asked[["ship_id", "balanced_heel_deg", "mizzen_sails"]])
        .merge(hulls[["ship_id", "lateral_centre_m"]])
        .merge(rigs[["ship_id", "rig", "sails"]], how="left")
    )
    rig = {"height": rows["centre_height_m"], "width": rows["width_m"]}
    rig["heel"] = np.radians(rows["balanced_heel_deg"])
    lead, present = maxims.lead(**rig), rows["centre_forward_m"] + rows["lateral_centre_m"]
    mizzen = pd.Series([_mizzen_area(row, sails) for _, row in rows.iterrows()], dtype=float)
    found = rows.assign(
        lead_m=lead,
        short_rule_lead_m=maxims.lead(**rig, rounded=True),
        present_lead_m=present,
        mainmast_forward_m=-rows["lateral_centre_m"],
        mizzen_shift_m=(lead - present) * rows["balance_area_m2"] / mizzen.where(mizzen > 0),
    )
    lacking = "The lead of the sails needs a rig with a width, and sails with heights. Give them."
    square = "Those of square sails close-hauled in a light wind (§ 276)."
    return {
        JuanMasts: found[list(columns(JuanMasts))],
        Problems: problems(asked[~asked["ship_id"].isin(rows["ship_id"])], lacking),
        Assumptions: assumptions(found, "factors of the lead", square, method=METHOD),
    }


def _mizzen_area(rig: pd.Series, sails: pd.DataFrame) -> float:
    """Of the sails of that mast that the rig carries."""
    own = sails[
        (sails["ship_id"] == rig["ship_id"]) & sails["sail"].isin(_names(rig["mizzen_sails"]))
    ]
    if isinstance(rig["sails"], str):
        own = own[own["sail"].isin(_names(rig["sails"]))]
    return float((own["area_m2"] * own["share"].fillna(1)).sum())


def _names(listed: object) -> list[str]:
    return [name.strip() for name in listed.split(",")] if isinstance(listed, str) else []
