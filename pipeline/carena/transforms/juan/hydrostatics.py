"""The moulded hull at the design draft."""

import numpy as np
import pandas as pd

from carena.methods.constants import TONNE
from carena.methods.juan.body import SAME_HEIGHT, Body
from carena.methods.juan.hydrostatics import Moulded, moulded
from carena.transforms.declaration import Outputs, transform
from carena.transforms.juan import METHOD, cited
from carena.transforms.juan.bodies import bodies, with_stated
from carena.transforms.notes import assumptions, problems
from carena_schemas.hydrostatics import FairedHulls, Hulls, Hydrostatics
from carena_schemas.juan import JuanBodies, JuanSections, JuanWaterplanes
from carena_schemas.juan_inputs import JuanParticulars
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.records import Ships

# A frame spacing further than this from the table's mean bay is a mistake, not a convention.
SPACING_TOLERANCE = 0.05


@transform(
    stage="hydrostatics",
    reads=[Hulls, FairedHulls, Ships],
    optional=[JuanParticulars],
    writes=[JuanBodies, Hydrostatics, JuanWaterplanes, JuanSections],
    methods=cited("104-160"),
)
def juan_hydrostatics(
    hulls: pd.DataFrame, faired: pd.DataFrame, ships: pd.DataFrame, particulars: pd.DataFrame
) -> Outputs:
    """Sums the waterlines, and then their areas, by the trapezoidal rule, at the design draft.

    The centre of volume and the metacentres likewise take straight lines between the offsets.
    The longitudinal metacentre is found about the centre of volume, not of flotation.
    """
    ships = with_stated(hulls, ships, particulars)
    # Where there is no hull, or the draft misses it, the modern hydrostatics say why.
    margin = SAME_HEIGHT * (ships["deepest_draft_m"] - ships["keel_height_m"])
    floats = ships["draft_m"].between(
        ships["keel_height_m"] + margin, ships["deepest_draft_m"] + margin
    )
    ships = ships[floats]
    rows, worked, misfits = [], [], []
    for ship, body in bodies(ships, faired):
        mean_bay = (body.frames[-1] - body.frames[0]) / (len(body.frames) - 1)
        if abs(ship.frame_spacing_m / mean_bay - 1) > SPACING_TOLERANCE:
            misfits.append(ship.ship_id)
            continue
        found = moulded(
            body,
            frame_spacing=ship.frame_spacing_m,
            master_overlap=ship.master_overlap_m,
            keel_area=ship.keel_area_m2,
            axis=ship.adopted_lcb_m,
        )
        rows.append(ship.Index)
        worked.append((body, found))
    refused = problems(
        particulars[particulars["ship_id"].isin(misfits)],
        "frame_spacing is not the distance between the stations of the offsets, so the ship has "
        "no results by Juan's rules. Correct it, or leave it out.",
        "error",
    )
    if not rows:
        return {Problems: refused}
    ships = ships.loc[rows].reset_index(drop=True)
    table = pd.DataFrame([_working_values(*pair) for pair in worked])
    table = table.assign(ship_id=ships["ship_id"], draft_m=ships["draft_m"])
    interpolated = np.array([body.interpolated for body, _ in worked])
    return {
        JuanBodies: table,
        Hydrostatics: _hydrostatics(table, ships),
        JuanWaterplanes: _waterplanes(ships["ship_id"], worked),
        JuanSections: _sections(ships["ship_id"], [found for _, found in worked]),
        Problems: refused,
        Assumptions: assumptions(
            ships[interpolated > 0],
            "interpolated waterlines",
            "So many of those in juan_waterplanes are not in the table of offsets, and are read "
            "off straight lines between its points.",
            value=interpolated[interpolated > 0].astype(float),
            method=METHOD,
        ),
    }


def _working_values(body: Body, found: Moulded) -> dict[str, float]:
    # The middle of any parallel body.
    greatest = body.frames[found.sections >= (1 - 1e-9) * found.sections.max()]
    return {
        "after_length_m": greatest[[0, -1]].mean() - body.waterlines()[0][-1, 0],
        "depth_m": body.depth,
        "length_m": found.length,
        "beam_m": body.beam,
        "volume_m3": found.volume,
        "waterplane_area_m2": found.waterplanes[-1],
        "centre_depth_m": found.centre_depth,
        "master_x_m": found.frames[found.master],
        "after_moment_m4": found.after_moment,
        "fore_moment_m4": found.fore_moment,
        "lcb_m": found.lcb,
        "axis_x_m": found.axis,
        "transverse_inertia_m4": found.transverse_inertia,
        "after_inertia_m4": found.after_inertia,
        "fore_inertia_m4": found.fore_inertia,
    }


def _hydrostatics(table: pd.DataFrame, ships: pd.DataFrame) -> pd.DataFrame:
    hulls = {name: column.to_numpy() for name, column in table.items()}
    volume, length, beam = hulls["volume_m3"], hulls["length_m"], hulls["beam_m"]
    kb = hulls["draft_m"] - hulls["centre_depth_m"]
    bmt = hulls["transverse_inertia_m4"] / volume
    bml = (hulls["after_inertia_m4"] + hulls["fore_inertia_m4"]) / volume
    kept = ("ship_id", "draft_m", "volume_m3", "waterplane_area_m2", "lcb_m")
    found = {
        "method": METHOD,
        "at_design_draft": True,
        "displacement_t": volume * ships["water_density_kg_m3"].to_numpy() / TONNE,
        "kb_m": kb,
        "bmt_m": bmt,
        "bml_m": bml,
        "kmt_m": kb + bmt,
        "kml_m": kb + bml,
        "waterline_length_m": length,
        "waterline_beam_m": beam,
        "block_coefficient": volume / (length * beam * hulls["depth_m"]),
    }
    return pd.DataFrame({name: hulls[name] for name in kept} | found)


def _waterplanes(ship_ids: pd.Series, worked: list[tuple[Body, Moulded]]) -> pd.DataFrame:
    counts = [len(body.heights) for body, _ in worked]
    return pd.DataFrame(
        {
            "ship_id": ship_ids.repeat(counts),
            "waterline": np.concatenate([np.arange(1, count + 1) for count in counts]),
            "z_m": np.concatenate([body.heights[::-1] for body, _ in worked]),
            "area_m2": np.concatenate([found.waterplanes[::-1] for _, found in worked]),
        }
    )


def _sections(ship_ids: pd.Series, hulls: list[Moulded]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "ship_id": ship_ids.repeat([len(hull.frames) for hull in hulls]),
            "frame": np.concatenate([np.arange(len(hull.frames)) - hull.master for hull in hulls]),
            "x_m": np.concatenate([hull.frames for hull in hulls]),
            "area_m2": np.concatenate([hull.sections for hull in hulls]),
        }
    )
