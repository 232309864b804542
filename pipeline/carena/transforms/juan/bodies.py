"""Each ship's offsets as the body that Juan's rules work on."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from carena.methods.arrays import Floats
from carena.methods.juan.body import Body, lowest_height, measure
from carena.transforms.hull.fairing import FairedHull
from carena.transforms.packing import unpack
from carena_schemas.catalogue import columns
from carena_schemas.juan_inputs import JuanParticulars
from carena_schemas.records import Ships


def with_stated(
    hulls: pd.DataFrame, ships: pd.DataFrame, particulars: pd.DataFrame
) -> pd.DataFrame:
    """The rows with each ship's numbers of `ships` and `juan_particulars`; no thickness is 0.

    A stated column that has the name of one of their own ends in `_stated`.
    """
    # Arrays, because a fleet comes in many pieces and each merge has a cost of its own.
    stated: dict[str, Floats] = {}
    for model, table in ((Ships, ships), (JuanParticulars, particulars)):
        names = [name for name, column in columns(model).items() if column.type is float]
        # A ship with no row is at -1, which is the added row of NaN.
        values = np.vstack([table[names].to_numpy(float), np.full(len(names), np.nan)])
        rows = pd.Index(table["ship_id"]).get_indexer(hulls["ship_id"])
        stated |= dict(zip(names, values[rows].T, strict=True))
    mean = np.nan_to_num(stated["planking_thickness_m"])
    for name in ("planking_thickness_m", "waterline_planking_m", "bottom_planking_m"):
        stated[name] = np.where(np.isnan(stated[name]), mean, stated[name])
    renamed = {f"{name}_stated" if name in hulls else name: stated[name] for name in stated}
    return pd.concat([hulls, pd.DataFrame(renamed, index=hulls.index)], axis=1)


def planked_ratios(hulls: pd.DataFrame) -> dict[str, Floats]:
    """By how much planking multiplies the depth and the beam of each hull (§ 181)."""
    return {
        "depth_ratio": (1 + hulls["bottom_planking_m"] / hulls["depth_m"]).to_numpy(),
        "beam_ratio": (1 + 2 * hulls["planking_thickness_m"] / hulls["beam_m"]).to_numpy(),
    }


def bodies(ships: pd.DataFrame, faired: pd.DataFrame) -> Iterator[tuple[Any, Body]]:
    """Each row of `ships`, from `with_stated`, with its body; none if it has no waterplane."""
    packed = dict(zip(faired["ship_id"], faired["hull"], strict=True))
    for ship in ships.itertuples():
        hull = unpack(FairedHull, packed[ship.ship_id])
        draft = min(ship.draft_m, hull.frames.z.max())
        if draft > lowest_height(hull.frames):
            body = measure(hull.frames, draft=draft, ends=hull.waterline_ends)
            if body.beam > 0:
                yield ship, body
