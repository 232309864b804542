"""What the body, its planking and each appendage add to a ship's resistances and moments."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from carena.errors import CarenaError
from carena.methods.arrays import Floats
from carena.methods.juan import appendages as shapes
from carena.methods.juan import moments, panels
from carena.methods.juan.body import Body
from carena.methods.juan.panels import Terms
from carena.transforms.declaration import Outputs, transform
from carena.transforms.juan import cited
from carena.transforms.juan.bodies import bodies, planked_ratios, with_stated
from carena.transforms.juan.stability import service_loadings
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.juan import JuanBodies, JuanParts, JuanStability
from carena_schemas.juan_inputs import SHAPES, JuanAppendages, JuanPanels, JuanParticulars
from carena_schemas.records import Ships

# The column of each field of `Terms`, in their order.
TERM_COLUMNS = [
    "ahead_resistance_m2_s",
    "lateral_resistance_m2_s",
    "ahead_depth_moment_m3_s",
    "lateral_depth_moment_m3_s",
    "trim_lift_m3_s",
    "heel_lift_m3_s",
    "yaw_moment_m3_s",
    "roll_lateral_m2_s",
    "roll_depth_moment_m3_s",
    "roll_second_moment_m4_s",
    "roll_cross_m4_s",
    "roll_vertical_m4_s",
    "ahead_wave_m",
    "lateral_wave_m",
]
_SHAPES: dict[str, Callable[..., Terms]] = {
    "keel": shapes.keel,
    "plate": shapes.plate,
    "edge": shapes.edge,
    "forefoot": shapes.forefoot,
}


@transform(
    stage="resistance",
    reads=[Ships, JuanBodies, JuanStability, FairedHulls],
    optional=[JuanParticulars, JuanAppendages, JuanPanels],
    writes=[JuanParts],
    methods=cited("175-239"),
)
def juan_parts(
    ships: pd.DataFrame,
    hulls: pd.DataFrame,
    loadings: pd.DataFrame,
    faired: pd.DataFrame,
    particulars: pd.DataFrame,
    appendages: pd.DataFrame,
    measured: pd.DataFrame,
) -> Outputs:
    """Sums the water's action on flat panels between the frames and the waterlines.

    The panels are drawn from the offsets, and taken from the record too where it has them.
    Planking, appendages and a deeper draft are then allowed for by their proportions.
    """
    service = service_loadings(loadings).query("in_range")[["ship_id", "draft_m", "kg_m"]]
    hulls = hulls.merge(service, on="ship_id", suffixes=("", "_sunk"))
    hulls = with_stated(hulls, ships, particulars)
    if hulls.empty:
        return {}
    tables = dict(iter(measured.groupby("ship_id")))
    fitted = dict(iter(appendages.dropna(subset="shape").groupby("ship_id")))
    labels, terms = [], []
    for ship, body in bodies(hulls, faired):
        for source, bare in _body_terms(ship, body, tables.get(ship.ship_id)).items():
            for part, shape, values in _parts(ship, bare, fitted.get(ship.ship_id)):
                labels.append((ship.Index, source, part, shape))
                terms.append(values)
    rows = pd.DataFrame(labels, columns=["hull", "panels", "part", "shape"])
    return {JuanParts: _at_both_drafts(rows, np.array(terms), hulls)}


def _body_terms(ship: Any, body: Body, table: pd.DataFrame | None) -> dict[str, Terms]:
    ahead_wave, lateral_wave = panels.surface_wave_sums(body)
    drawn = panels.panel_terms(
        panels.panels_from_offsets(body, lcg=ship.axis_x_m), heights=body.heights
    )
    vertical = drawn.roll_vertical + panels.flat_bottom_damping(body)
    found = {"offsets": drawn._replace(roll_vertical=vertical)}
    if table is not None:
        found["table"] = _measured_terms(table, depth=body.depth)
    return {
        source: terms._replace(ahead_wave=ahead_wave, lateral_wave=lateral_wave)
        for source, terms in found.items()
    }


def _measured_terms(table: pd.DataFrame, *, depth: float) -> Terms:
    layers = table["layer"].max()
    if table["layer"].nunique() != layers:
        raise CarenaError(f"juan_panels lacks a layer. Give every one from 1 to {layers}.")

    def grid(column: str) -> Floats:
        return table.pivot(index="layer", columns="bay", values=column).fillna(0).to_numpy()[::-1]

    measured = panels.panels_from_products(
        lateral=grid("lateral_m2"),
        ahead=grid("ahead_m2"),
        heel_lift=grid("heel_lift_m3"),
        trim_lift=grid("trim_lift_m3"),
        arm=grid("arm_m"),
    )
    return panels.panel_terms(measured, heights=np.linspace(0, depth, layers + 1))


def _parts(
    ship: Any, bare: Terms, appendages: pd.DataFrame | None
) -> list[tuple[str, str | None, Terms]]:
    parts: list[tuple[str, str | None, Terms]] = [("body", None, bare)]
    keel_length = ship.length_m
    for row in [] if appendages is None else appendages.to_dict("records"):
        sizes = {name.removesuffix("_m"): row[name] for name in SHAPES[row["shape"]]}
        if row["shape"] in ("keel", "plate"):
            sizes["moment_depth"] = np.nan_to_num(row["moment_depth_m"], nan=row["depth_m"])
        if row["shape"] == "keel":
            keel_length = row["length_m"]
        parts.append((row["name"], row["shape"], _SHAPES[row["shape"]](**sizes)))
    if not np.isnan(ship.trim_m):
        wedges = shapes.drag(keel_length=keel_length, trim=ship.trim_m, depth=ship.depth_m)
        parts.append(("trim", None, wedges))
    return parts


def _at_both_drafts(rows: pd.DataFrame, terms: Floats, hulls: pd.DataFrame) -> pd.DataFrame:
    """The parts, with the planking among them, at the design draft and where the ship floats."""
    rows = pd.concat(
        [rows.join(hulls, on="hull"), pd.DataFrame(terms, columns=TERM_COLUMNS)], axis=1
    )
    rows["sunk"] = False
    planked = rows["planking_thickness_m"] + rows["bottom_planking_m"] > 0
    if planked.any():
        rows = pd.concat([rows, _planking(rows[rows["shape"].isna() & planked].copy())])
    sinkage = (rows["draft_m_sunk"] - rows["draft_m"]).to_numpy().round(9)
    if sinkage.any():
        sunk = rows[sinkage != 0].assign(sunk=True)
        sunk[TERM_COLUMNS] = deepened(sunk, sinkage[sinkage != 0])
        rows = pd.concat([rows, sunk], ignore_index=True)
    # He keeps the depth of G in service for both drafts.
    g_depth = (rows["draft_m_sunk"] - rows["kg_m"]).to_numpy()
    return rows[["ship_id", "panels", "part", "shape", "sunk", *TERM_COLUMNS]].assign(
        roll_damping_m4_s=moments.roll_damping(rows[TERM_COLUMNS].to_numpy(), g_depth=g_depth)
    )


def _planking(covered: pd.DataFrame) -> pd.DataFrame:
    """What planking adds to the parts that it covers, as one part of each hull."""
    bare = covered[TERM_COLUMNS].to_numpy()
    covered[TERM_COLUMNS] = moments.planked(bare, **planked_ratios(covered)) - bare
    covered[TERM_COLUMNS] = covered.groupby(["hull", "panels"])[TERM_COLUMNS].transform("sum")
    return covered.drop_duplicates(["hull", "panels"]).assign(part="planking")


def deepened(parts: pd.DataFrame, sinkage: Floats) -> Floats:
    """The terms of parts at the design draft, with the ship so much deeper (§ 187)."""
    return moments.deepened(
        parts[TERM_COLUMNS].to_numpy(),
        depth_ratio=(1 + sinkage / (parts["depth_m"] + parts["bottom_planking_m"])).to_numpy(),
        keel=(parts["shape"] == "keel").to_numpy(),
    )
