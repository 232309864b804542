"""The plates of the hulls whose records ask for them."""

import numpy as np
import pandas as pd

from carena.methods.plating.plates import cut_plates
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fleet import ships_with_hulls
from carena.transforms.hull.rows import Rows
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.offsets import Offsets
from carena_schemas.plating import Plating, ShellPlates
from carena_schemas.records import Ships

_ALLOWED_STRETCH_PERCENT = 0.1
# More than this many plates along a hull, or up its side, means a size in the wrong unit.
_MOST_PLATES = 200


@transform(
    stage="construction",
    reads=[Plating, Ships],
    optional=[FairedHulls],
    writes=[ShellPlates],
    methods={"preysler_1930": "Preysler (1930), Ingeniería Naval 5, p. 14."},
    needs={ShellPlates: [Offsets]},
)
def shell_plates(plating: pd.DataFrame, ships: pd.DataFrame, hulls: pd.DataFrame) -> Outputs:
    """Cuts the faired hull into plates, and finds the stretch that each one's curvature needs."""
    rows = Rows()
    asked = {request.ship_id: request for request in plating.itertuples()}
    for ship in ships_with_hulls(hulls, ships[ships["ship_id"].isin(asked)]):
        # Curvature needs closer points than any other result.
        request, hull = asked.pop(ship.ship_id), ship.finer(2)
        length, width = request.plate_length_m, request.plate_width_m
        if max(np.ptp(hull.x) / length, np.ptp(hull.z) / width) > _MOST_PLATES:
            message = f"Plates of {length:g} by {width:g} m are tiny for this hull. Check the unit."
            rows.problem(request, "error", message)
            continue
        allowed = request.allowed_stretch_percent
        if np.isnan(allowed):
            allowed = _ALLOWED_STRETCH_PERCENT
            note = "About the strain at which mild steel yields. State allowed_stretch for another."
            rows.assume(ship.ship_id, "allowed stretch", note, allowed, "%")
        plates = cut_plates(hull, length=length, width=width)
        # Rounded so that a plate with no double curvature needs a stretch of 0, and not of 1e-30.
        stretch = np.round(100 * plates.stretch, 9)
        rows.add(
            ShellPlates,
            ship_id=ship.ship_id,
            strake=plates.strake,
            plate=plates.plate,
            x_m=plates.x,
            y_m=plates.y,
            z_m=plates.z,
            area_m2=plates.area,
            greatest_curvature_per_m=plates.greatest,
            least_curvature_per_m=plates.least,
            gaussian_curvature_per_m2=plates.gaussian,
            stretch_percent=stretch,
            can_be_rolled=stretch <= allowed,
            in_range=plates.resolved,
        )
    for request in asked.values():
        rows.problem(
            request, "warning", f"{request.ship_id} has no hull to plate. Add its offsets."
        )
    return rows.frames()
