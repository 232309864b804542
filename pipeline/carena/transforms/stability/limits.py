"""The limiting KG of each ship that has openings or tanks, or whose record asks for it."""

import numpy as np
import pandas as pd

from carena.methods.constants import TONNE
from carena.methods.stability.curve import SURVEY_DEGREES
from carena.methods.stability.equilibrium import Load, settle
from carena.methods.stability.level import level_at, level_outline
from carena.methods.stability.limiting import limiting_kg
from carena.methods.stability.openings import flooding
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.rows import Rows
from carena.transforms.stability.afloat import in_service
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.offsets import Offsets
from carena_schemas.records import Ships
from carena_schemas.stability_service import LimitingKg, Openings, Tanks


@transform(
    stage="stability",
    reads=[Ships, FairedHulls],
    optional=[Openings, Tanks],
    writes=[LimitingKg],
    methods={"modern": "The general criteria of IMO resolution MSC.267(85), Part A, 2.2."},
    needs={LimitingKg: [Offsets, "openings, tanks, or limiting_kg = true"]},
)
def limiting_kgs(
    ships: pd.DataFrame, hulls: pd.DataFrame, openings: pd.DataFrame, tanks: pd.DataFrame
) -> Outputs:
    """Raises G at each draft of the cross curves, until a criterion is no longer met."""
    rows, asking = Rows(), ships[ships["limiting_kg"]]
    wanted = pd.concat([each["ship_id"] for each in (asking, openings, tanks)])
    for vessel in in_service(wanted, hulls, ships, openings):
        shell, drafts = vessel.shell, vessel.ship.drafts(every=3)
        level, outline = level_at(shell, drafts), level_outline(shell, drafts)
        for draft, volume, km, *buoyancy in zip(
            drafts, level.volume, level.km, *outline, strict=True
        ):
            if volume <= shell.appendages:
                continue
            load = Load(buoyancy[0], buoyancy[1], kg=draft)
            survey = settle(shell, load, np.radians(SURVEY_DEGREES))
            angle = flooding(shell, load, survey, vessel.openings).angle
            kg, criterion = limiting_kg(shell, load, km=km, flooding_angle=angle)
            rows.add(
                LimitingKg,
                ship_id=vessel.ship.ship_id,
                draft_m=draft,
                displacement_t=volume * vessel.ship.density / TONNE,
                flooding_angle_deg=np.degrees(angle),
                kg_m=kg,
                criterion=criterion,
            )
    return rows.frames()
