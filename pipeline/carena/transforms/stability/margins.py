"""How far to trust a ship's hydrostatics, her metacentric height and her largest arm."""

import numpy as np

from carena.methods.hull.uncertainty import Margins, margins
from carena.methods.stability.curve import Features
from carena.methods.stability.margins import METACENTRE, arm_margin
from carena.transforms.hull.fleet import DRAFTS, FairedShip
from carena.transforms.hull.rows import Rows
from carena_schemas.hydrostatics import HydrostaticUncertainties

# The uncertainty of the volume, as a share of it, that is worth a note.
TOO_COARSE = 0.05
_QUANTITIES = ("volume_m3", "kb_m", "bmt_m", "bml_m", "wetted_surface_m2", "kmt_m")


def add_margins(rows: Rows, ship: FairedShip) -> Margins | None:
    """Add those of her hydrostatics, at the design draft or else the middle one."""
    draft = ship.drafts()[DRAFTS // 2 - 1] if ship.draft is None else ship.draft
    faired = ship.faired
    found = margins(
        faired.printed,
        ship.hull,
        ship.variants,
        draft=draft,
        rounding=faired.rounding,
        traced=faired.traced,
    )
    if found is None:
        return None
    if (doubt := found.coarseness[0] / found.value[0]) > TOO_COARSE:
        message = (
            f"The offsets of {ship.ship_id} are so few that its volume is uncertain by "
            f"{doubt:.0%}. Add stations or waterlines, and declare any chine as a knuckle."
        )
        rows.problem(ship.stated, "note", message)
    _add(rows, ship, draft, _QUANTITIES, found)
    return found


def add_design_margins(
    rows: Rows, ship: FairedShip, upright: Margins, gm: float, curve: Features | None
) -> None:
    """Add those of her design condition. Her draft and her KG are taken as exact."""
    draft, kg = ship.draft, ship.stated.kg_m
    if draft is None or kg is None:
        return
    coarseness, rounding = upright.coarseness[METACENTRE], upright.rounding[METACENTRE]
    _add(rows, ship, draft, ("gm_m",), Margins(*np.c_[[gm, coarseness, rounding]]))
    if curve is None or np.isnan(curve.largest_arm):
        return
    parts = arm_margin(
        ship.hull, ship.variants, upright, draft=draft, kg=kg, heel=curve.angle_of_largest
    )
    _add(rows, ship, draft, ("largest_gz_m",), Margins(*np.c_[[curve.largest_arm, *parts]]))


def _add(
    rows: Rows, ship: FairedShip, draft: float, names: tuple[str, ...], found: Margins
) -> None:
    rows.add(
        HydrostaticUncertainties,
        ship_id=ship.ship_id,
        draft_m=draft,
        quantity=np.array(names),
        value=found.value,
        uncertainty=found.coarseness + found.rounding,
        from_coarseness=found.coarseness,
        from_rounding=found.rounding,
    )
