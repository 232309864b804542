"""Each launch of a record, from its body and its loading condition."""

from typing import Any

import numpy as np
import pandas as pd

from carena.methods.arrays import floats
from carena.methods.constants import SEA_WATER_DENSITY, TONNE
from carena.methods.launching.body import Body, body_of_boxes, body_of_hull
from carena.methods.launching.statics import Launch, LaunchError
from carena.methods.stability.strength import Items
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fleet import ships_with_hulls
from carena.transforms.hull.rows import Rows
from carena.transforms.launching.results import add_launch
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.launching import (
    BuoyantBoxes,
    LaunchCurves,
    Launches,
    LaunchGirderLoads,
    LaunchSummaries,
)
from carena_schemas.records import Ships
from carena_schemas.stability import LoadingConditions, Weights

_KEY = ["ship_id", "condition"]


@transform(
    stage="construction",
    reads=[Launches, Ships],
    optional=[LoadingConditions, Weights, BuoyantBoxes, FairedHulls],
    writes=[LaunchSummaries, LaunchCurves, LaunchGirderLoads],
    methods={"alfaro_1930": "Alfaro (1930), Ingeniería Naval 5, p. 20."},
)
def launching(
    launches: pd.DataFrame,
    ships: pd.DataFrame,
    conditions: pd.DataFrame,
    weights: pd.DataFrame,
    boxes: pd.DataFrame,
    hulls: pd.DataFrame,
) -> Outputs:
    """Slides a rigid ship down straight ways until her stern lifts, and turns her until she floats.

    Angles are small. The cradle's buoyancy and the water carried along with her are left out.
    """
    rows = Rows()
    ships = ships[ships["ship_id"].isin(launches["ship_id"])]
    bodies = _bodies(ships, boxes, hulls)
    listed = weights.groupby(_KEY).indices
    loaded = launches.merge(conditions[[*_KEY, "displacement_t", "lcg_m"]], how="left")
    for ways in loaded.merge(ships[["ship_id", "water_density_kg_m3"]]).itertuples():
        items = weights.iloc[listed.get((ways.ship_id, ways.condition), [])]
        try:
            add_launch(rows, ways, _launch(rows, ways, bodies), _spread(rows, ways, items))
        except LaunchError as error:
            rows.problem(ways, "error", f"{ways.ship_id} cannot be launched: {error}.")
    return rows.frames()


def _bodies(ships: pd.DataFrame, boxes: pd.DataFrame, hulls: pd.DataFrame) -> dict[str, list[Body]]:
    """Each ship's hull and her boxes, whichever she has."""
    bodies = {s.ship_id: [body_of_hull(s.outside)] for s in ships_with_hulls(hulls, ships)}
    for ship_id, own in boxes.groupby("ship_id"):
        body = body_of_boxes(
            aft=floats(own["aft_end_m"]),
            fore=floats(own["forward_end_m"]),
            bottom=floats(own["bottom_m"]),
            top=floats(own["top_m"]),
            breadth=floats(own["breadth_m"]),
        )
        bodies.setdefault(ship_id, []).append(body)
    return bodies


def _launch(rows: Rows, ways: Any, bodies: dict[str, list[Body]]) -> Launch:
    if len(bodies.get(ways.ship_id, [])) != 1:
        raise LaunchError("she needs one body. Give either her offsets or her buoyant_boxes")
    if np.isnan(ways.lcg_m):
        raise LaunchError(
            f"no loading condition {ways.condition!r} gives her weight and its place along the "
            "hull. Add weights or loadings of that name, or set the launch's condition"
        )
    density = ways.water_density_kg_m3
    if np.isnan(density):
        density = SEA_WATER_DENSITY
        note = "Sea water. State water_density for any other."
        rows.assume(ways.ship_id, "water density", note, density, "kg/m3")
    return Launch(
        body=bodies[ways.ship_id][0],
        mass=ways.displacement_t * TONNE,
        lcg=ways.lcg_m,
        fore_poppet=ways.fore_poppet_m,
        keel_slope=ways.keel_slope,
        water_density=density,
    )


def _spread(rows: Rows, ways: Any, weights: pd.DataFrame) -> Items | None:
    """The weights along the hull; None if the condition is not given item by item."""
    aft, forward = floats(weights["aft_end_m"]), floats(weights["forward_end_m"])
    centre = np.where(weights["x_m"].isna(), (aft + forward) / 2, weights["x_m"])
    if weights.empty or np.isnan(centre).any():
        return None
    if np.isnan(aft).any():
        note = "An item with no aft_end and forward_end bears on one point, and bends her more."
        rows.assume(ways.ship_id, "point loads", note)
    return Items(floats(weights["mass_t"]) * TONNE, centre, aft, forward)
