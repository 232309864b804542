"""Centres of gravity and metacentric heights, inclinings, and hogging."""

import numpy as np
import pandas as pd

from carena.methods.constants import GRAVITY, TONNE
from carena.methods.juan import hydrostatics
from carena.methods.juan.hogging import hogging
from carena.transforms.declaration import Outputs, transform
from carena.transforms.juan import METHOD, cited
from carena.transforms.juan.flotation import SMALL_SINKAGE
from carena.transforms.notes import assumptions, problems
from carena.transforms.stability.conditions import DESIGN
from carena_schemas.juan import (
    JuanBodies,
    JuanFlotation,
    JuanHogging,
    JuanInclinings,
    JuanStability,
)
from carena_schemas.juan_inputs import JuanIncliningWeights, JuanParticulars
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.records import Ships
from carena_schemas.stability import Loadings, Weights

_AS_ONE_WEIGHT = {"displacement_t": "mass_t", "kg_m": "z_m"}


@transform(
    stage="hydrostatics",
    reads=[JuanFlotation, Ships],
    optional=[Weights, Loadings],
    writes=[JuanStability],
    methods=cited("110, 141, 161-173"),
    across_ships=True,
)
def juan_stability(
    afloat: pd.DataFrame, ships: pd.DataFrame, weights: pd.DataFrame, whole: pd.DataFrame
) -> Outputs:
    """Sets the centre of gravity against the metacentres, in service and for each loading.

    A loading's G is the sum of its moments over its weight. The ship sinks by the volume that
    she lacks over her waterplane, which is taken to stay as it is.
    """
    stated = afloat["ship_id"].map(ships.set_index("ship_id")["kg_m"])
    design = afloat.assign(condition=DESIGN, kg_m=stated, in_range=True)
    loaded = _loaded(afloat, pd.concat([weights, whole.rename(columns=_AS_ONE_WEIGHT)]))
    # A loading of that name takes the place of the stated one, as it says more.
    rows = pd.concat([design, loaded]).drop_duplicates(["ship_id", "condition"], keep="last")
    rows = rows.reset_index(drop=True)
    of_parent = rows["parent"].map(service_loadings(rows).set_index("ship_id")["kg_m"])
    in_proportion = rows["kg_m"].isna() & of_parent.notna() & (rows["condition"] == DESIGN)
    rows.loc[in_proportion, "kg_m"] = rows["scale"] * of_parent
    kept = ["ship_id", "condition", "draft_m", "volume_m3", "displacement_t", "kb_m", "kg_m"]
    return {
        JuanStability: rows[[*kept, "in_range"]].assign(
            gm_m=rows["kb_m"] + rows["bmt_m"] - rows["kg_m"],
            gml_m=rows["kb_m"] + rows["bml_m"] - rows["kg_m"],
        ),
        Assumptions: assumptions(
            rows[in_proportion],
            "kg",
            "Her parent's, in proportion to the beam. State her own kg.",
            value=rows.loc[in_proportion, "kg_m"],
            unit="m",
            method=METHOD,
        ),
    }


def _loaded(afloat: pd.DataFrame, weights: pd.DataFrame) -> pd.DataFrame:
    moments = weights.assign(moment=weights["mass_t"] * weights["z_m"])
    sums = moments.groupby(["ship_id", "condition"], sort=False)[["mass_t", "moment"]]
    rows = afloat.merge(sums.sum(skipna=False).reset_index().query("mass_t > 0"), on="ship_id")
    growth = rows["mass_t"] / rows["displacement_t"]
    sinkage = (growth - 1) * rows["volume_m3"] / rows["waterplane_area_m2"]
    centre_depth = hydrostatics.sunk_centre_depth(
        depth=rows["draft_m"] - rows["kb_m"],
        volume=rows["volume_m3"],
        area=rows["waterplane_area_m2"],
        sinkage=sinkage,
    )
    return rows.assign(
        draft_m=rows["draft_m"] + sinkage,
        volume_m3=rows["volume_m3"] * growth,
        displacement_t=rows["mass_t"],
        kb_m=rows["draft_m"] + sinkage - centre_depth,
        bmt_m=rows["bmt_m"] / growth,
        bml_m=rows["bml_m"] / growth,
        kg_m=rows["moment"] / rows["mass_t"],
        in_range=sinkage.abs() <= SMALL_SINKAGE * rows["depth_m"],
    )


def service_loadings(loadings: pd.DataFrame) -> pd.DataFrame:
    """A loading a ship: design if its G is known, else the nearest to it in weight whose G is."""
    design = loadings[loadings["condition"] == DESIGN].set_index("ship_id")["volume_m3"]
    ranked = loadings.assign(
        unusable=loadings["kg_m"].isna() | ~loadings["in_range"],
        distance=(loadings["volume_m3"] - loadings["ship_id"].map(design).astype(float)).abs(),
        other=loadings["condition"] != DESIGN,
    ).sort_values(["unusable", "distance", "other", "condition"])
    return loadings.loc[ranked.drop_duplicates("ship_id").index].sort_index()


@transform(
    stage="stability",
    reads=[JuanIncliningWeights],
    optional=[JuanFlotation, JuanStability],
    writes=[JuanInclinings],
    methods=cited("162-166"),
)
def juan_inclinings(moved: pd.DataFrame, afloat: pd.DataFrame, loadings: pd.DataFrame) -> Outputs:
    """Finds GM from the side that a shift of weights uncovers, with the ship in service.

    The sine of the heel is that height over half the beam.
    """
    moment = moved["moment_kg_m"].fillna(moved["mass_kg"] * moved["shift_m"])
    trials = moved.assign(moment_kg_m=moment).groupby(["ship_id", "trial"], as_index=False)
    trials = trials.agg(
        moment_kg_m=("moment_kg_m", "sum"),
        uncovered=("uncovered_m", "first"),
        readings=("uncovered_m", "nunique"),
        **{name: (name, "first") for name in ("file", "file_row", "file_column")},
    )
    known = trials["ship_id"].isin(afloat["ship_id"])
    rows = trials[known].merge(afloat, on="ship_id")
    legible = (rows["readings"] <= 1) & ~(rows["uncovered"] >= rows["beam_m"] / 2)
    mass, moment = rows["displacement_t"] * TONNE, rows["moment_kg_m"].abs()
    shown = hydrostatics.inclined_metacentric_height(
        moment=moment, mass=mass, beam=rows["beam_m"], uncovered=rows["uncovered"].where(legible)
    )
    calculated = rows["ship_id"].map(service_loadings(loadings).set_index("ship_id")["gm_m"])
    sine = moment / (mass * calculated)
    no_hull = "An inclining needs the ship's offsets and draft, or a parent. Give them."
    illegible = "A trial has one height uncovered, less than half the beam. Correct uncovered."
    return {
        JuanInclinings: rows[["ship_id", "trial", "moment_kg_m"]].assign(
            gm_m=shown,
            kg_m=rows["kb_m"] + rows["bmt_m"] - shown,
            expected_heel_deg=np.degrees(np.arcsin(sine.where(sine.between(0, 1)))),
        ),
        Problems: pd.concat(
            [problems(trials[~known], no_hull), problems(rows[~legible], illegible)]
        ),
    }


@transform(
    stage="stability",
    reads=[JuanFlotation, JuanBodies],
    optional=[JuanParticulars],
    writes=[JuanHogging],
    methods=cited("244-246"),
    across_ships=True,
)
def juan_hogging(afloat: pd.DataFrame, bodies: pd.DataFrame, particulars: pd.DataFrame) -> Outputs:
    """Takes the hull for two half solids of revolution that meet at her master frame."""
    bodies = bodies.set_index("ship_id")
    stated = particulars.set_index("ship_id")["after_share"]
    shares = stated.combine_first(bodies["after_length_m"] / bodies["length_m"])
    found = hogging(
        length=afloat["length_m"],
        weight=afloat["displacement_t"] * TONNE * GRAVITY,
        after_share=afloat["parent"].fillna(afloat["ship_id"]).map(shares),
    )
    return {
        JuanHogging: afloat[["ship_id"]].assign(
            after_arm_m=found.after_arm,
            fore_arm_m=found.fore_arm,
            after_moment_n_m=found.after_moment,
            fore_moment_n_m=found.fore_moment,
        )
    }
