"""How a ship floats with a space open to the sea."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from carena.methods.stability.curve import SURVEY_DEGREES, features, initial_gm
from carena.methods.stability.damage import damaged
from carena.methods.stability.equilibrium import settle
from carena.methods.stability.level import end_drafts
from carena.methods.stability.openings import flooding
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import Row, by_ship
from carena.transforms.stability.afloat import InService, Loaded, in_service
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.records import Ships
from carena_schemas.stability import LoadingConditions
from carena_schemas.stability_service import FloodedConditions, Floodings, Openings

_FIGURES = ("draft_m", "draft_aft_m", "draft_forward_m", "trim_deg", "heel_deg", "freeboard_m")
_LOST = dict.fromkeys((*_FIGURES, "gm_m", "largest_gz_m"), np.nan) | {"floats": False}


@dataclass(frozen=True)
class Space(Row):
    space: str
    condition: str | None
    aft_end_m: float
    forward_end_m: float
    top_m: float | None
    permeability: float | None


@transform(
    stage="stability",
    reads=[Floodings, Ships],
    optional=[FairedHulls, LoadingConditions, Openings],
    writes=[FloodedConditions],
    methods={"modern": "Lost buoyancy, on the faired hull."},
)
def flooded_conditions(
    floodings: pd.DataFrame,
    ships: pd.DataFrame,
    hulls: pd.DataFrame,
    conditions: pd.DataFrame,
    openings: pd.DataFrame,
) -> Outputs:
    """Takes the space out of the hull, and floats the rest with the same load."""
    rows, spaces = Rows(), by_ship(floodings, Space)
    vessels = in_service(floodings["ship_id"], hulls, ships, openings, conditions)
    by_name = {vessel.ship.ship_id: vessel for vessel in vessels}
    for space in (space for own in spaces.values() for space in own):
        vessel = by_name.get(space.ship_id)
        loads = vessel.conditions if vessel else []
        loads = [each for each in loads if space.condition in (None, each.condition)]
        if not (vessel and loads):
            message = (
                f"The space {space.space!r} is not flooded. That needs her offsets up to the deck, "
                "and a condition with a KG. Give them, or correct the name of the condition."
            )
            rows.problem(space, "warning", message)
            continue
        x = vessel.shell.hull.x
        if space.aft_end_m >= x[-1] or space.forward_end_m <= x[0]:
            message = f"The space is off the hull, which runs from x = {x[0]:g} to {x[-1]:g} m."
            rows.problem(space, "error", f"{message} Correct its ends.")
            continue
        for loaded in loads:
            key = {"ship_id": space.ship_id, "condition": loaded.condition, "space": space.space}
            rows.add(FloodedConditions, **key, **_flooded(vessel, loaded, space))
    return rows.frames()


def _flooded(vessel: InService, loaded: Loaded, space: Space) -> dict[str, float]:
    load, top = vessel.load(loaded), np.nan if space.top_m is None else space.top_m
    shell = damaged(
        vessel.shell,
        aft=space.aft_end_m,
        forward=space.forward_end_m,
        top=top,
        permeability=space.permeability or 1,
    )
    if load.volume >= shell.capacity:
        return _LOST
    survey = settle(shell, load, np.radians(SURVEY_DEGREES))
    if np.isnan(survey.level[0]):
        return _LOST
    floods_at = flooding(shell, load, survey, vessel.openings).angle
    curve = features(shell, load, survey, floods_at)
    resting = settle(shell, load, np.array([np.nan_to_num(curve.rest)]))
    freeboard = shell.freeboard(resting.heel, resting.level, resting.slope)[0]
    heel = np.degrees(-curve.rest if loaded.tcg_m < 0 else curve.rest)
    drafts = survey.level[0], *end_drafts(shell, survey.level[0], survey.slope[0])
    figures = *drafts, np.degrees(survey.trim[0]), heel, np.nan if np.isnan(heel) else freeboard
    return dict(zip(_FIGURES, figures, strict=True)) | {
        "gm_m": initial_gm(shell, load),
        "largest_gz_m": curve.intact.largest_arm,
        "floats": bool(freeboard > 0 and curve.rest < np.fmin(floods_at, np.inf)),
    }
