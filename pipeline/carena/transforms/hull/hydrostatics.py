"""The modern hydrostatics of every hull, and what they rest on."""

import numpy as np
import pandas as pd

from carena.methods.arrays import Floats, ratio
from carena.methods.constants import TONNE
from carena.methods.hull.form import Ends, end_forms
from carena.methods.hull.profile import lateral_plane
from carena.methods.hull.upright import Immersion, Upright, immerse, upright
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fairing import FAIRING
from carena.transforms.hull.fleet import FairedShip, ships_with_hulls
from carena.transforms.hull.rows import Rows
from carena_schemas.hydrostatics import FairedHulls, Hulls, Hydrostatics
from carena_schemas.records import Ships

CENTIMETRE = 0.01
# Planking, appendages and the kind of ton explain a displacement up to this factor from ours.
PLAUSIBLE_FACTOR = 1.25


@transform(
    stage="hydrostatics",
    reads=[FairedHulls, Ships],
    writes=[Hydrostatics, Hulls],
    methods=FAIRING,
)
def modern_hydrostatics(hulls: pd.DataFrame, ships: pd.DataFrame) -> Outputs:
    """Fairs the offsets up each station and along the hull, and integrates at each draft."""
    rows = Rows()
    for ship in ships_with_hulls(hulls, ships):
        drafts = ship.drafts()
        cut = immerse(ship.hull, drafts)
        level = upright(ship.hull, drafts, cut)
        extreme = _extreme_volume(ship, drafts, level)
        rows.add(Hydrostatics, **_hydrostatics(ship, drafts, level, extreme))
        rows.add(Hulls, **_hull(ship, drafts, cut, level))
        _state_assumptions(rows, ship)
        _check_draft(rows, ship)
        if (stated := ship.stated.displacement_t) is not None:
            masses = np.fmax(level.volume, extreme) * ship.density / TONNE
            _check_displacement(rows, ship, stated, masses[drafts == ship.draft], masses)
    return rows.frames()


def hydrostatic_columns(ship: FairedShip, drafts: Floats) -> dict[str, object]:
    """Her rows of `hydrostatics` at any drafts."""
    level = upright(ship.hull, drafts)
    return _hydrostatics(ship, drafts, level, _extreme_volume(ship, drafts, level))


def _hydrostatics(
    ship: FairedShip, drafts: Floats, level: Upright, extreme: Floats
) -> dict[str, object]:
    density = ship.density / TONNE
    length = level.forward_end - level.aft_end
    per_length, per_beam = ratio(1, length), ratio(1, level.beam)
    per_draft = ratio(1, np.maximum(level.mean_draft, 0))
    between = ship.stated.length_between_perpendiculars_m or np.nan
    lateral_area, lateral_x, lateral_z = lateral_plane(ship.hull, drafts)
    return {
        "ship_id": ship.ship_id,
        "method": "modern",
        "draft_m": drafts,
        "at_design_draft": drafts == ship.draft,
        "volume_m3": level.volume,
        "displacement_t": level.volume * density,
        "kb_m": level.kb,
        "lcb_m": level.lcb,
        "waterplane_area_m2": level.waterplane_area,
        "lcf_m": level.lcf,
        "bmt_m": level.bmt,
        "bml_m": level.bml,
        "kmt_m": level.kb + level.bmt,
        "kml_m": level.kb + level.bml,
        "wetted_surface_m2": level.wetted_surface,
        "waterline_length_m": length,
        "waterline_beam_m": level.beam,
        "waterline_aft_end_m": level.aft_end,
        "mean_draft_m": level.mean_draft,
        "draft_aft_m": level.draft_aft,
        "draft_forward_m": level.draft_forward,
        "midship_area_m2": level.largest_section,
        "block_coefficient": level.volume * per_length * per_beam * per_draft,
        "prismatic_coefficient": ratio(level.volume * per_length, level.largest_section),
        "midship_coefficient": ratio(
            level.largest_section * per_beam, level.depth_at_largest_section
        ),
        "waterplane_coefficient": level.waterplane_area * per_length * per_beam,
        "immersion_t_cm": level.waterplane_area * (density * CENTIMETRE),
        "moment_to_trim_t_m_cm": level.volume * level.bml * per_length * (density * CENTIMETRE),
        "lateral_area_m2": lateral_area,
        "lateral_centre_m": lateral_x,
        "lateral_centre_height_m": lateral_z,
        "block_coefficient_pp": level.volume * per_beam * per_draft / between,
        "prismatic_coefficient_pp": ratio(level.volume / between, level.largest_section),
        "waterplane_coefficient_pp": level.waterplane_area * per_beam / between,
        "extreme_volume_m3": extreme,
        "extreme_displacement_t": extreme * density,
    }


def _extreme_volume(ship: FairedShip, drafts: Floats, level: Upright) -> Floats:
    if ship.outside is ship.hull and not ship.appendage_volume:
        return np.full(len(drafts), np.nan)
    volume = level.volume if ship.outside is ship.hull else upright(ship.outside, drafts).volume
    # How much of the appendages is wet at a lighter draft, the record does not say.
    if ship.draft is not None and ship.appendage_volume:
        volume = np.where(drafts < ship.draft, np.nan, volume)
    return volume + ship.appendage_volume


def _hull(ship: FairedShip, drafts: Floats, cut: Immersion, level: Upright) -> dict[str, object]:
    hull, (keel, sheer) = ship.hull, ship.heights
    ends = Ends(np.nan, np.nan, np.nan, np.nan)
    for design in np.flatnonzero(drafts == ship.draft).tolist():
        ends = end_forms(hull, cut, level, design)
    return {
        "ship_id": ship.ship_id,
        "stations": len(ship.stations),
        "length_m": hull.x[-1] - hull.x[0],
        "beam_m": 2 * hull.y.max(),
        "keel_height_m": keel,
        "deepest_draft_m": sheer,
        "water_density_kg_m3": ship.density,
        "half_entrance_angle_deg": np.degrees(ends.entrance_angle),
        "transom_area_m2": ends.transom_area,
        "bulb_area_m2": ends.bulb_area,
        "bulb_height_m": ends.bulb_centre - keel,
    }


def _state_assumptions(rows: Rows, ship: FairedShip) -> None:
    name, hull, keel = ship.ship_id, ship.hull, ship.heights[0]
    if ship.stated.water_density_kg_m3 is None:
        note = "Sea water. State water_density for any other."
        rows.assume(name, "water density", note, ship.density, "kg/m3")
    if hull.y[:, 0].any() and not ship.faired.on_keel:
        note = "The lowest offsets are not zero, so the bottom is taken as flat at their height."
        rows.assume(name, "flat bottom", note, keel, "m")
    if ship.stated.keel_half_breadth_m is not None and not ship.faired.on_keel:
        message = (
            f"The keel_half_breadth of {name} has no effect, as its offsets reach z = 0. "
            "State a keel below them as appendage_volume."
        )
        rows.problem(ship.stated, "warning", message)
    if hull.y[0].any() or hull.y[-1].any():
        note = "An end station has breadth, so the hull is closed there by a flat transom."
        rows.assume(name, "transom", note)
    if ship.stated.topsides_height_m is not None:
        note = "Straight from the top of the offsets to a level deck, with the stated tumblehome."
        rows.assume(name, "topsides", note, ship.stated.topsides_height_m, "m")
    elif ship.stated.tumblehome_m is not None:
        message = f"The tumblehome of {name} has no effect without topsides_height. State that too."
        rows.problem(ship.stated, "warning", message)


def _check_draft(rows: Rows, ship: FairedShip) -> None:
    draft, (keel, sheer) = ship.stated.draft_m, ship.heights
    if draft is None or ship.floats_at(draft):
        return
    fault = (
        f"above the top of the offsets, {sheer:g} m. Correct it, add higher offsets or state "
        "topsides_height"
        if draft > sheer
        else f"not above the keel, {keel:g} m. Give the height of the waterline above z = 0"
    )
    message = f"The draft of {ship.ship_id}, {draft:g} m, is {fault}. Nothing is calculated at it."
    rows.problem(ship.stated, "error", message)


def _check_displacement(
    rows: Rows, ship: FairedShip, stated: float, design: Floats, masses: Floats
) -> None:
    """Hold a stated displacement against ours at the design draft, or else at any draft."""
    nearest = design.item() if design.size else np.clip(stated, masses[0], masses[-1])
    factor = max(stated / nearest, nearest / stated) if nearest > 0 else 1
    if factor > PLAUSIBLE_FACTOR:
        rows.problem(
            ship.stated,
            "warning",
            f"The stated displacement of {ship.ship_id}, {stated:g} t, is a factor of "
            f"{float(f'{factor:.3g}'):g} from the {nearest:.5g} t computed at "
            f"{'the design' if design.size else 'the nearest'} draft. "
            "Check its unit, the draft and the unit of the offsets.",
        )
