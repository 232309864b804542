"""Sectional areas, and the uncertainty of the hydrostatics."""

import numpy as np
import pandas as pd

from carena.methods.arrays import ratio
from carena.methods.hull.uncertainty import margins
from carena.methods.hull.upright import immerse
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fairing import FAIRING
from carena.transforms.hull.fleet import DRAFTS, FairedShip, ships_with_hulls
from carena.transforms.hull.rows import Rows
from carena_schemas.hydrostatics import FairedHulls, HydrostaticUncertainties, SectionalAreas
from carena_schemas.records import Ships

# The uncertainty of the volume, as a share of it, that is worth a note.
TOO_COARSE = 0.05


# These cost three times the hydrostatics, whose stage is kept quick for whole archives.
@transform(
    stage="stability",
    reads=[FairedHulls, Ships],
    writes=[SectionalAreas, HydrostaticUncertainties],
    methods=FAIRING,
)
def sections_and_margins(hulls: pd.DataFrame, ships: pd.DataFrame) -> Outputs:
    """Cuts each faired station at each draft.

    For the uncertainty, fairs the hull again from half its stations and from half its waterlines,
    and adds for where keel and waterline end between offsets and for the printed rounding.
    """
    rows = Rows()
    for ship in ships_with_hulls(hulls, ships):
        _sectional_areas(rows, ship)
        _uncertainties(rows, ship)
    return rows.frames()


def _sectional_areas(rows: Rows, ship: FairedShip) -> None:
    drafts, stations = ship.drafts(every=2), ship.hull.stations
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


def _uncertainties(rows: Rows, ship: FairedShip) -> None:
    draft = ship.drafts()[DRAFTS // 2 - 1] if ship.draft is None else ship.draft
    found = margins(
        ship.faired.table, ship.hull, ship.refaired, draft=draft, rounding=ship.faired.rounding
    )
    if found is None:
        return
    if (doubt := found.coarseness[0] / found.value[0]) > TOO_COARSE:
        message = (
            f"The offsets of {ship.ship_id} are so few that its volume is uncertain by "
            f"{doubt:.0%}. Add stations or waterlines, and declare any chine as a knuckle."
        )
        rows.problem(ship.stated, "note", message)
    rows.add(
        HydrostaticUncertainties,
        ship_id=ship.ship_id,
        draft_m=draft,
        quantity=np.array(["volume_m3", "kb_m", "bmt_m", "bml_m"]),
        value=found.value,
        uncertainty=found.coarseness + found.rounding,
        from_coarseness=found.coarseness,
        from_rounding=found.rounding,
    )
