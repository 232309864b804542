"""The loads on the hull as a girder, in still water and on the standard wave."""

import numpy as np

from carena.methods.arrays import Floats
from carena.methods.constants import MEGAPASCAL
from carena.methods.hull.upright import upright
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Afloat, Load
from carena.methods.stability.strength import girder_loads, girder_places
from carena.methods.stability.waves import STEEPNESS, areas_on_wave
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.rows import Rows
from carena.transforms.stability.conditions import Condition
from carena.transforms.stability.fittings import GirderSection
from carena_schemas.stability import GirderLoads
from carena_schemas.stability_service import WAVES, GirderStresses, WaveLoads


def add_girder_loads(
    rows: Rows,
    ship: FairedShip,
    shell: Shell,
    condition: Condition,
    load: Load,
    afloat: Afloat,
    sections: list[GirderSection],
) -> None:
    """Of a condition whose weights have their places along the hull."""
    assert condition.items is not None
    items, x = condition.items, shell.hull.x
    key = {"ship_id": ship.ship_id, "condition": condition.name}
    waters = {"still": shell.buoyancy(afloat.heel, afloat.level, afloat.slope).areas[0]}
    if ship.has_freeboard:
        waters |= _on_waves(rows, ship, shell, load, afloat)
    places = girder_places(items, x)
    for wave, areas in waters.items():
        shear, moment = girder_loads(places, items, x, areas)
        table, named = (GirderLoads, {}) if wave == "still" else (WaveLoads, {"wave": wave})
        rows.add(table, **key, **named, x_m=places, shear_force_n=shear, bending_moment_n_m=moment)
        for section in sections:
            at = places[np.abs(moment).argmax()] if section.x_m is None else section.x_m
            there = girder_loads(np.array([at]), items, x, areas)[1].item()
            per_height = there / section.inertia_m4 / MEGAPASCAL
            rows.add(
                GirderStresses,
                **key,
                wave=wave,
                x_m=at,
                bending_moment_n_m=there,
                deck_stress_mpa=per_height * section.to_deck_m,
                keel_stress_mpa=-per_height * section.to_keel_m,
            )
    if np.isnan(items.aft).any():
        note = (
            f"In the {condition.title}, an item with no aft_end and forward_end bears on one "
            "point, which overstates the bending near it."
        )
        rows.assume(ship.ship_id, "point loads", note)


def _on_waves(
    rows: Rows, ship: FairedShip, shell: Shell, load: Load, afloat: Afloat
) -> dict[str, Floats]:
    level = upright(shell.hull, afloat.level)
    ends = np.concatenate([level.aft_end, level.forward_end])
    height = ship.stated.wave_height_m or STEEPNESS * np.ptp(ends)
    if ship.stated.wave_height_m is None:
        note = "A twentieth of her waterline's length. State wave_height for another."
        rows.assume(ship.ship_id, "height of the wave", note, height, "m")
    found = {
        wave: areas_on_wave(shell, load, ends=ends, height=sign * height)
        for wave, sign in zip(WAVES, (1, -1), strict=True)
    }
    return {wave: areas for wave, areas in found.items() if np.isfinite(areas).all()}
