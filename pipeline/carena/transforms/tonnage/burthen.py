"""Tons burthen, from the measures that a ship list gives."""

import pandas as pd

from carena.methods.tonnage import american
from carena.methods.tonnage.builders import keel_for_tonnage, tons_burthen
from carena.transforms.declaration import Outputs, transform
from carena.transforms.notes import assumptions
from carena_schemas.notes import Assumptions
from carena_schemas.tonnage import Tonnage, TonnageMeasures


@transform(
    stage="hydrostatics",
    reads=[TonnageMeasures],
    writes=[Tonnage],
    methods={"builders_old": "Builder's Old Measurement: K B² / 188, in English feet."},
)
def builders_old_measurement(measures: pd.DataFrame) -> Outputs:
    """Applies the rule to the stated keel for tonnage, or to one found from the length."""
    breadth = measures["breadth_m"]
    from_length = keel_for_tonnage(length=measures["length_m"], breadth=breadth)
    keel = measures["keel_m"].where(measures["keel_m"].notna(), from_length)
    return {
        Tonnage: measures[["ship_id"]].assign(
            method="builders_old",
            keel_m=keel,
            tons_burthen=tons_burthen(keel=keel, breadth=breadth),
        )
    }


@transform(
    stage="hydrostatics",
    reads=[TonnageMeasures],
    writes=[Tonnage],
    methods={
        "us_1789": "The government rule of the United States: (L - 3B/5) B D / 95, in feet.",
        "us_carpenters": "The American carpenters' rule: K B D / 95, in feet.",
    },
)
def american_tonnage(measures: pd.DataFrame) -> Outputs:
    """The government's needs her length. The carpenters' needs her keel, and her decks or depth."""
    breadth, decks, hold = (
        measures["breadth_m"],
        measures["decks"].astype(float),
        measures["depth_m"],
    )
    told = decks.notna() | hold.notna()
    depth = hold.where((decks == 1) | (decks.isna() & hold.notna()), breadth / 2)
    keels = {
        "us_1789": keel_for_tonnage(length=measures["length_m"], breadth=breadth),
        "us_carpenters": measures["keel_m"].where(told),
    }
    found = [
        measures[["ship_id"]].assign(
            method=method,
            keel_m=keel,
            tons_burthen=american.tons_burthen(keel=keel, breadth=breadth, depth=depth),
        )
        for method, keel in keels.items()
    ]
    note = "Two, so that her depth is half her breadth. Give decks and depth in tonnage_measures."
    untold = measures[~told & measures["length_m"].notna()]
    return {
        Tonnage: pd.concat(found).query("tons_burthen > 0"),
        Assumptions: assumptions(untold, "decks", note, value=2.0, method="us_1789"),
    }
