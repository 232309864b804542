"""Rows of righting arms, cross curves and criteria."""

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.constants import TONNE
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.curve import SURVEY_DEGREES, Features, features, general_criteria
from carena.methods.stability.equilibrium import Load, settle
from carena.methods.stability.level import level_at, level_outline
from carena.methods.stability.openings import Openings, flooding
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.rows import Rows
from carena.transforms.stability.conditions import Condition
from carena_schemas.stability import (
    CrossCurves,
    RightingArms,
    StabilityCriteria,
    StabilitySummaries,
)

HEEL_STEP = 5.0
LARGEST_HEEL = 90.0
CROSS_CURVE_DEGREES = np.arange(10.0, 91, 10)


def righting(
    rows: Rows,
    ship: FairedShip,
    shell: Shell,
    condition: Condition,
    load: Load,
    gm: float,
    openings: Openings,
) -> Features:
    """Add a condition's curve, its summary and its criteria."""
    key = {"ship_id": ship.ship_id, "condition": condition.name}
    degrees = _heels(ship)
    survey = settle(shell, load, np.radians(SURVEY_DEGREES))
    surveyed = np.array_equal(degrees, SURVEY_DEGREES[: len(degrees)])
    asked = survey if surveyed else settle(shell, load, np.radians(degrees))
    arms = {"gz_m": asked.gz, "kn_m": asked.kn, "trim_deg": np.degrees(asked.trim)}
    # Rounded well below their accuracy, so that an upright ship's arm is 0 and not 1e-17.
    arms = {name: values[: len(degrees)].round(9) + 0.0 for name, values in arms.items()}
    floods = flooding(shell, load, survey, openings)
    flooded = np.radians(degrees) > floods.angle + 1e-9
    rows.add(RightingArms, **key, heel_deg=degrees, **arms, beyond_flooding=flooded)
    note = "The hull is watertight but for her openings, and nothing shifts but in her tanks."
    rows.assume(ship.ship_id, "deck", note)

    curve = features(shell, load, survey, floods.angle)
    criteria = general_criteria(curve.intact, gm)
    for criterion in criteria:
        rows.add(StabilityCriteria, **key, **criterion._asdict(), met=criterion.met)
    rows.add(
        StabilitySummaries,
        **key,
        largest_gz_m=curve.largest_arm,
        angle_of_largest_gz_deg=np.degrees(curve.angle_of_largest),
        vanishing_angle_deg=np.degrees(curve.vanishing_angle),
        deck_edge_angle_deg=np.degrees(curve.deck_edge_angle),
        area_to_30_m_rad=curve.intact.area_to_30,
        area_to_40_m_rad=curve.intact.area_to_40,
        area_to_vanishing_m_rad=curve.area_to_vanishing,
        meets_imo_2008=all(criterion.met for criterion in criteria),
        flooding_angle_deg=np.degrees(floods.angle),
        flooding_opening=floods.opening,
        largest_dry_gz_m=curve.intact.largest_arm,
    )
    if floods.angle <= curve.rest:
        message = (
            f"In the {condition.title} she floods as she lies, by {floods.opening or 'her ports'}. "
            "Check its height, which counts from z = 0."
        )
        rows.problem(condition.source, "warning", message)
    if np.isnan(curve.rest) or gm < 0:
        fate = "capsizes" if np.isnan(curve.rest) else "is unstable upright, and lolls"
        message = f"In the {condition.title} she {fate}; GM is {gm:.3g} m. Check where G is."
        rows.problem(condition.source, "warning", message)
    return curve


def cross_curves(rows: Rows, ship: FairedShip, shell: Shell) -> None:
    """Add KN at every third draft of the hydrostatics, and at the design draft."""
    drafts = ship.drafts(every=3)
    volumes, lcbs = level_outline(shell, drafts)
    wet = volumes > shell.appendages
    drafts, count = drafts[wet], len(CROSS_CURVE_DEGREES)
    degrees = np.tile(CROSS_CURVE_DEGREES, len(drafts))
    load = Load(np.repeat(volumes[wet], count), np.repeat(lcbs[wet], count), kg=0)
    rows.add(
        CrossCurves,
        ship_id=ship.ship_id,
        draft_m=np.repeat(drafts, count),
        displacement_t=np.repeat(level_at(shell, drafts).volume * ship.density / TONNE, count),
        heel_deg=degrees,
        kn_m=settle(shell, load, np.radians(degrees)).kn,
    )


def _heels(ship: FairedShip) -> Floats:
    step = ship.stated.heel_step_deg or HEEL_STEP
    last = ship.stated.largest_heel_deg or LARGEST_HEEL
    return np.append(np.arange(0, last - 1e-6, step), last).round(9)
