"""Sectional areas."""

import numpy as np
import pandas as pd

from carena.methods.arrays import ratio
from carena.methods.hull.upright import immerse
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fairing import FAIRING
from carena.transforms.hull.fleet import FairedShip, ships_with_hulls
from carena.transforms.hull.rows import Rows
from carena_schemas.hydrostatics import FairedHulls, SectionalAreas
from carena_schemas.records import Ships


# The stage of the hydrostatics is kept quick for whole archives.
@transform(stage="stability", reads=[FairedHulls, Ships], writes=[SectionalAreas], methods=FAIRING)
def sectional_areas(hulls: pd.DataFrame, ships: pd.DataFrame) -> Outputs:
    """Cuts each faired station at each draft."""
    rows = Rows()
    for ship in ships_with_hulls(hulls, ships):
        _sectional_areas(rows, ship)
    return rows.frames()


def _sectional_areas(rows: Rows, ship: FairedShip) -> None:
    drafts, stations = ship.drafts(every=2), ship.stations
    cut, x = immerse(ship.hull, drafts), ship.hull.x[stations]
    each_draft = np.tile(drafts, len(x))
    rows.add(
        SectionalAreas,
        ship_id=ship.ship_id,
        x_m=np.repeat(x, len(drafts)),
        draft_m=each_draft,
        at_design_draft=each_draft == ship.draft,
        area_m2=np.maximum(cut.area[stations].ravel(), 0),
        centre_height_m=ratio(cut.moment[stations], cut.area[stations]).ravel(),
        breadth_m=cut.breadth[stations].ravel(),
    )
