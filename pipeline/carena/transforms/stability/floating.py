"""How each ship floats in each of her loading conditions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from carena.methods.constants import TONNE
from carena.methods.hull.uncertainty import Margins
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.curve import initial_gm
from carena.methods.stability.equilibrium import Afloat, Load, settle
from carena.methods.stability.level import end_drafts, level_at, level_draft, level_outline
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fleet import SAME_HEIGHT, FairedShip, ships_with_hulls
from carena.transforms.hull.rows import Rows
from carena.transforms.hull.ship import Row, by_ship
from carena.transforms.stability.conditions import (
    Condition,
    by_condition,
    designed,
    loaded,
    weighed,
)
from carena.transforms.stability.fittings import (
    Fittings,
    GirderSection,
    Opening,
    Tank,
    check_openings,
    check_tanks,
    placed_openings,
)
from carena.transforms.stability.girder import add_girder_loads
from carena.transforms.stability.inclinings import Reading, inclined
from carena.transforms.stability.margins import add_design_margins, add_margins
from carena.transforms.stability.righting import cross_curves, righting
from carena_schemas import stability as tables
from carena_schemas import stability_service as service
from carena_schemas.hydrostatics import FairedHulls, HydrostaticUncertainties
from carena_schemas.offsets import Offsets
from carena_schemas.records import Ships

_UNFLOATED = dict.fromkeys(
    ("draft_m", "draft_aft_m", "draft_forward_m", "trim_deg", "heel_deg", "freeboard_m", "gm_m"),
    np.nan,
) | {"fluid_gm_m": np.nan}


@dataclass(frozen=True)
class _Upright:
    """A condition afloat, held upright."""

    load: Load
    afloat: Afloat
    lcg: float
    gm: float


@transform(
    stage="stability",
    reads=[Ships],
    optional=[
        FairedHulls,
        tables.Loadings,
        tables.Weights,
        tables.Inclinings,
        service.Openings,
        service.Tanks,
        service.GirderSections,
    ],
    writes=[
        HydrostaticUncertainties,
        tables.LoadingConditions,
        tables.RightingArms,
        tables.StabilitySummaries,
        tables.StabilityCriteria,
        tables.CrossCurves,
        tables.IncliningResults,
        tables.GirderLoads,
        service.WaveLoads,
        service.GirderStresses,
    ],
    methods={
        "modern": "Equilibrium of the faired hull, free to trim; criteria of the International "
        "Code on Intact Stability, 2008 (IMO resolution MSC.267(85)), Part A, 2.2."
    },
    needs={
        tables.RightingArms: [Offsets, "kg, weights or loadings"],
        tables.IncliningResults: [Offsets, tables.Inclinings],
        tables.GirderLoads: [Offsets, "weights with their places along the hull"],
        service.WaveLoads: [Offsets, "weights with their places along the hull"],
        service.GirderStresses: [Offsets, service.GirderSections, "weights with their places"],
    },
)
def stability(
    ships: pd.DataFrame,
    hulls: pd.DataFrame,
    loadings: pd.DataFrame,
    weights: pd.DataFrame,
    inclinings: pd.DataFrame,
    openings: pd.DataFrame,
    tanks: pd.DataFrame,
    sections: pd.DataFrame,
) -> Outputs:
    """Sinks and trims the faired hull at each heel until it carries its load.

    The hull is closed by a watertight deck, and slack tanks count as a rise of G. For the
    uncertainties she is faired again from half her stations, from half her waterlines, and with
    any inferred outline moved.
    """
    rows = Rows()
    whole, itemised, readings = (
        *map(by_condition, (loadings, weights)),
        by_ship(inclinings, Reading),
    )
    ports, slack = by_ship(openings, Opening), by_ship(tanks, Tank)
    structure = by_ship(sections, GirderSection)
    for ship in ships_with_hulls(hulls, ships):
        name, shell = ship.ship_id, Shell.of(ship.outside, ship.appendage_volume)
        check_openings(rows, ship, ports[name])
        own_ports = placed_openings(ship, ports.pop(name))
        fittings = Fittings(own_ports, slack.pop(name, []), structure.pop(name, []), ship.density)
        margins = add_margins(rows, ship)
        if ship.has_freeboard:
            cross_curves(rows, ship, shell)
        if ship.appendage_volume:
            note = "Appendages are taken as always under water, at mid-length and keel height."
            rows.assume(ship.ship_id, "centre of appendages", note, shell.hull.keel.min(), "m")
        experiments: dict[str, list[Reading]] = {}
        for reading in readings.pop(name, []):
            experiments.setdefault(reading.condition, []).append(reading)
        conditions = [
            designed(rows, ship, shell),
            *(loaded(rows, row, (ship, shell)) for (row,) in whole.pop(name, {}).values()),
            *(weighed(rows, items) for items in itemised.pop(name, {}).values()),
            *(
                inclined(rows, ship, shell, own, fittings.free_surface(experiment))
                for experiment, own in experiments.items()
            ),
        ]
        distinct = _distinct(rows, conditions)
        check_tanks(rows, fittings.tanks, [condition.name for condition in distinct])
        if fittings.sections and not any(condition.items for condition in distinct):
            message = "Her stresses need weights with their places along the hull. Give them."
            rows.problem(fittings.sections[0], "warning", message)
        for condition in distinct:
            _add_condition(rows, condition, _float(rows, ship, shell, condition, margins, fittings))

    # Without a hull, weights can still be added up.
    for ship_id in dict.fromkeys([*whole, *itemised]):
        conditions = [loaded(rows, row) for (row,) in whole[ship_id].values()]
        conditions += [weighed(rows, items) for items in itemised[ship_id].values()]
        for condition in _distinct(rows, conditions):
            _add_condition(rows, condition, {})
    for ship_id, (first, *_) in readings.items():
        message = f"The inclining of {ship_id} gives no KG without a hull. Add its offsets."
        rows.problem(first, "note", message)
    unused: list[Sequence[Row]] = [*ports.values(), *slack.values(), *structure.values()]
    for stated in unused:
        rows.problem(stated[0], "warning", "This has no effect without her hull. Add her offsets.")
    return rows.frames()


def _distinct(rows: Rows, conditions: list[Condition | None]) -> list[Condition]:
    named: dict[str, Condition] = {}
    for condition in filter(None, conditions):
        if (first := named.setdefault(condition.name, condition)) is not condition:
            message = (
                f"The {condition.title} is stated in both {first.basis} and {condition.basis}; "
                f"the one in {condition.basis} is left out. Give it another name."
            )
            rows.problem(condition.source, "warning", message)
    return list(named.values())


def _add_condition(rows: Rows, condition: Condition, floated: dict[str, float]) -> None:
    rows.add(
        tables.LoadingConditions,
        ship_id=condition.source.ship_id,
        condition=condition.name,
        basis=condition.basis,
        displacement_t=condition.mass / TONNE,
        kg_m=condition.kg,
        tcg_m=condition.tcg,
        **({"lcg_m": condition.lcg} | _UNFLOATED | floated),
    )


def _float(
    rows: Rows,
    ship: FairedShip,
    shell: Shell,
    condition: Condition,
    margins: Margins | None,
    fittings: Fittings,
) -> dict[str, float]:
    """Add all that follows from floating a condition, and give its columns of the attitude."""
    upright = _upright(rows, ship, shell, condition)
    if upright is None:
        _say_sunk(rows, ship, shell, condition)
        return {}
    afloat = upright.afloat
    aft, forward = end_drafts(shell, afloat.level[0], afloat.slope[0])
    if condition.items is not None:
        add_girder_loads(rows, ship, shell, condition, upright.load, afloat, fittings.sections)

    rise = fittings.free_surface(condition.name) / condition.mass
    load, fluid_gm = replace(upright.load, kg=upright.load.kg + rise), upright.gm - rise
    heel = 0.0 if condition.tcg == 0 and not fluid_gm < 0 else np.nan
    curve = None
    if np.isnan(condition.kg):
        message = f"The {condition.title} has no GM or righting arms. Give its heights or kg."
        rows.problem(condition.source, "note", message)
    elif not ship.has_freeboard:
        message = (
            f"The offsets of {ship.ship_id} stop at the waterline, so it has no righting arms. "
            "Add higher offsets, or state topsides_height."
        )
        rows.problem(ship.stated, "note", message)
    else:
        curve = righting(rows, ship, shell, condition, load, fluid_gm, fittings.openings)
        heel = curve.rest
    if margins and condition.basis == "ships":
        add_design_margins(rows, ship, margins, upright.gm, curve)
    resting = settle(shell, load, np.array([heel])) if heel > 0 else afloat
    freeboard = shell.freeboard(resting.heel, resting.level, resting.slope)[0]
    if heel > 0 and freeboard < 0:
        message = (
            f"In the {condition.title} she rests at {np.degrees(heel):.3g} degrees of heel, with "
            "her sheer under water. Check where G is."
        )
        rows.problem(condition.source, "warning", message)
    if condition.kg < shell.hull.keel.min():
        message = (
            f"In the {condition.title} G, at z = {condition.kg:.4g} m, is under the keel, at "
            f"{shell.hull.keel.min():.4g} m. Heights count from z = 0 of the offsets."
        )
        rows.problem(condition.source, "warning", message)
    return {
        "lcg_m": upright.lcg,
        "draft_m": afloat.level[0],
        "draft_aft_m": aft,
        "draft_forward_m": forward,
        "trim_deg": np.degrees(afloat.trim[0]),
        "heel_deg": np.degrees(-heel if condition.tcg < 0 else heel),
        "freeboard_m": np.nan if np.isnan(heel) else freeboard,
        "gm_m": upright.gm,
        "fluid_gm_m": fluid_gm,
    }


def _upright(rows: Rows, ship: FairedShip, shell: Shell, condition: Condition) -> _Upright | None:
    """The condition afloat; None if that would put the sheer under water."""
    volume, kg, tcg = condition.mass / ship.density, condition.kg, abs(condition.tcg)
    zero = np.zeros(1)
    draft = level_draft(shell, volume) if np.isnan(condition.draft) else condition.draft
    if np.isnan(condition.lcg):
        if np.isnan(draft):
            return None
        if condition.basis in ("weights", "loadings"):
            note = f"The {condition.title} gives no position along the hull, so she floats level."
            rows.assume(ship.ship_id, "trim", note, 0, "deg")
        drafts = np.array([draft])
        level, (volumes, lcbs) = level_at(shell, drafts), level_outline(shell, drafts)
        afloat = Afloat(zero, drafts, zero, zero, zero, zero)
        return _Upright(Load(volumes, lcbs, kg, tcg), afloat, level.lcb[0], level.km[0] - kg)

    if not shell.appendages < volume < shell.capacity:
        return None
    if np.isnan(kg := np.fmin(kg, condition.trimming_kg)):
        kg = draft if draft > ship.heights[0] else ship.heights[1]
        note = f"The {condition.title} gives no height, so its trim is found with G at the water."
        rows.assume(ship.ship_id, "KG for trim", note, kg, "m")
    load = Load(volume, condition.lcg, kg, tcg)
    afloat = settle(shell, load, zero)
    awash = -SAME_HEIGHT * (ship.heights[1] - ship.heights[0])
    if not shell.freeboard(zero, afloat.level, afloat.slope)[0] >= awash:
        return None
    gm = np.nan if np.isnan(condition.kg) else initial_gm(shell, load)
    return _Upright(load, afloat, condition.lcg, gm)


def _say_sunk(rows: Rows, ship: FairedShip, shell: Shell, condition: Condition) -> None:
    most = level_at(shell, np.array([ship.heights[1]])).volume[0] * ship.density
    if condition.mass > most:
        cause = f"the hull floats at most {most / TONNE:.5g} t with the top of its offsets awash"
    elif condition.mass <= shell.appendages * ship.density:
        cause = "the appendages alone displace more"
    else:
        cause = f"with G at x = {condition.lcg:g} m the top of the offsets trims under water"
    remedy = (
        "Check the masses, positions and units" if ship.has_freeboard else "State topsides_height"
    )
    rows.problem(
        condition.source,
        "error" if ship.has_freeboard else "note",
        f"The {condition.title}, {condition.mass / TONNE:.5g} t, cannot float: {cause}. {remedy}.",
    )
