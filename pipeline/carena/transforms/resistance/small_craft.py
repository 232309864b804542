"""Resistance of yachts, of small full ships, of planing boats, and of any hull that goes slowly."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from carena.methods.arrays import Flags, Floats
from carena.methods.constants import GRAVITY, KNOT, TONNE
from carena.methods.resistance import delft, friction, holtrop, oortmerssen, savitsky
from carena.transforms.declaration import Outputs, transform
from carena.transforms.notes import assumptions, problems
from carena.transforms.resistance.curves import (
    LAMINAR,
    at_speeds,
    outside,
    resistance_rows,
    stated,
    water_of,
)
from carena.transforms.resistance.hulls import holtrop_hull, impossible_figures
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.records import Ships, Speeds
from carena_schemas.resistance import Resistance
from carena_schemas.resistance_hulls import (
    PlaningAttitudes,
    PlaningParticulars,
    ResistanceHulls,
    ResistanceParticulars,
)

# A hull that is further outside a series than this share of its range gets no rows by it.
NEARLY = 0.3
# A limit is rounded, and a figure measured from offsets is a little out, so that a series' own
# hulls may lie beyond it by a share of the range; but never by more than this share of the limit.
_MOST_BEYOND = 0.02
# Up to the first Froude number waves add little; up to the second, rows are still given.
SLOW = (0.16, 0.2)
# The mean of the Delft series, for a hull whose own is unknown.
_FLOTATION_ABAFT_BUOYANCY = 3.0
_PLANING_SPEEDS = np.arange(1.0, 5.1, 0.25)


def _unlike(
    proportions: Mapping[str, Floats], ranges: Mapping[str, tuple[float, float]], slack: float
) -> dict[str, Flags]:
    reasons = {}
    for name, (low, high) in ranges.items():
        below, above = (min(_MOST_BEYOND * abs(end), slack * (high - low)) for end in (low, high))
        wider = (low - below, high + above)
        reasons[f"{name} outside {low:g} to {high:g}"] = outside(proportions[name], wider)
    return reasons


def _near(proportions: Mapping[str, Floats], ranges: Mapping[str, tuple[float, float]]) -> Flags:
    far = [
        outside(proportions[name], (low - NEARLY * (high - low), high + NEARLY * (high - low)))
        for name, (low, high) in ranges.items()
    ]
    return ~np.any(far, axis=0)


def _rows(
    points: pd.DataFrame,
    method: str,
    *,
    residuary_share: Floats,
    reasons: Mapping[str, Flags],
    allowance: Floats | float,
    length_share: float = 1,
    form_factor: Floats | float = 1,
) -> pd.DataFrame:
    """Friction on the ITTC-1957 line, with any appendages, and a share of her weight."""
    speed, density = points["speed_kn"] * KNOT, points["water_density_kg_m3"]
    reynolds = speed * length_share * points["length_m"] / points["water_viscosity_m2_s"]
    plate, allowance = (
        friction.ittc_1957(reynolds),
        points["correlation_allowance"].fillna(allowance),
    )
    area = points["wetted_surface_m2"] * (form_factor * plate + allowance)
    area += points["appendage_area_m2"] * (points["appendage_factor"] * plate + allowance)
    skin = friction.force_scale(density=density, speed=speed, surface=area)
    wave = residuary_share * density * GRAVITY * points["volume_m3"]
    reasons = {**reasons, **impossible_figures(holtrop_hull(points)), LAMINAR: np.isnan(plate)}
    return resistance_rows(
        points, method, total=skin + wave, friction=skin, wave=wave, out_of_range=reasons
    )


@transform(
    stage="resistance",
    reads=[ResistanceHulls],
    optional=[Speeds],
    writes=[Resistance],
    methods={
        "delft_2008": "J. A. Keuning and M. Katgert (2008), A bare hull resistance prediction "
        "method derived from the results of the Delft Systematic Yacht Hull Series extended to "
        "higher speeds."
    },
)
def delft_resistance(hulls: pd.DataFrame, speeds: pd.DataFrame) -> Outputs:
    """Applies a regression on tests of yachts' canoe bodies, to hulls that are like them."""
    guessed = hulls["lcf_percent"].isna()
    hulls = hulls.fillna({"lcf_percent": hulls["lcb_percent"] - _FLOTATION_ABAFT_BUOYANCY})
    near = _near(
        delft.proportions(holtrop_hull(hulls), hulls["lcf_percent"].to_numpy()), delft.RANGES
    )
    if not near.any():
        return {}
    points = at_speeds(hulls[near], speeds)
    hull, lcf, froude = (
        holtrop_hull(points),
        points["lcf_percent"].to_numpy(),
        points["froude_number"].to_numpy(),
    )
    reasons = _unlike(delft.proportions(hull, lcf), delft.RANGES, slack=0.1)
    share = delft.residuary_share(hull, lcf=lcf, froude=froude)
    reasons["Froude number outside {:g} to {:g}".format(*delft.FROUDE_NUMBERS)] = np.isnan(share)
    rows = _rows(
        points,
        "delft_2008",
        residuary_share=share,
        reasons=reasons,
        allowance=0,
        length_share=delft.FRICTION_LENGTH,
    )
    taken, note = (
        hulls[near & guessed],
        "As in the Delft series. Give lcf in resistance_particulars.",
    )
    return {
        Resistance: rows,
        Assumptions: assumptions(
            taken, "lcf", note, value=taken["lcf_percent"], unit="%", method="delft_2008"
        ),
    }


@transform(
    stage="resistance",
    reads=[ResistanceHulls],
    optional=[Speeds],
    writes=[Resistance],
    methods={
        "oortmerssen_1971": "G. van Oortmerssen (1971), A power prediction method and its "
        "application to small ships, International Shipbuilding Progress 18."
    },
)
def oortmerssen_resistance(hulls: pd.DataFrame, speeds: pd.DataFrame) -> Outputs:
    """Applies a regression on tests of tugs and trawlers, to hulls that are like them."""
    near = _near(oortmerssen.proportions(holtrop_hull(hulls)), oortmerssen.RANGES)
    if not near.any():
        return {}
    points = at_speeds(hulls[near], speeds)
    hull, froude = holtrop_hull(points), points["froude_number"].to_numpy()
    share = oortmerssen.residuary_share(hull, froude=froude)
    reasons = _unlike(oortmerssen.proportions(hull), oortmerssen.RANGES, slack=0.01) | {
        f"Froude number over {oortmerssen.FROUDE_NUMBERS[1]}": outside(
            froude, oortmerssen.FROUDE_NUMBERS
        ),
        "the regression has no value for this form": np.isnan(share),
    }
    rows = _rows(
        points,
        "oortmerssen_1971",
        residuary_share=share,
        reasons=reasons,
        allowance=oortmerssen.ALLOWANCE,
    )
    return {Resistance: rows}


@transform(
    stage="resistance",
    reads=[ResistanceHulls],
    optional=[Speeds],
    writes=[Resistance],
    methods={"friction": "The ITTC-1957 line, with the form factor of Holtrop (1984)."},
)
def slow_resistance(hulls: pd.DataFrame, speeds: pd.DataFrame) -> Outputs:
    """Takes friction for the whole, at speeds so low that a hull makes hardly any waves."""
    points = at_speeds(hulls, speeds)
    points = points[~outside(points["froude_number"], (0, SLOW[1]))]
    hull = holtrop_hull(points)
    form_factor = holtrop.form_factor(hull)
    reasons = {
        f"Froude number over {SLOW[0]}, so waves count": outside(
            points["froude_number"], (0, SLOW[0])
        ),
        "so blunt a hull has more drag than friction": holtrop.is_bluff(hull)
        | np.isnan(form_factor),
    }
    rows = _rows(
        points,
        "friction",
        residuary_share=np.zeros(len(points)),
        reasons=reasons,
        allowance=friction.ALLOWANCE,
        form_factor=form_factor,
    )
    return {Resistance: rows}


@transform(
    stage="resistance",
    reads=[PlaningParticulars, Ships],
    optional=[ResistanceHulls, ResistanceParticulars, Speeds],
    writes=[Resistance, PlaningAttitudes],
    methods={
        "savitsky_1964": "D. Savitsky (1964), Hydrodynamic design of planing hulls, Marine "
        "Technology 1(1); flaps by Savitsky and Brown (1976)."
    },
)
def savitsky_resistance(
    boats: pd.DataFrame,
    ships: pd.DataFrame,
    hulls: pd.DataFrame,
    particulars: pd.DataFrame,
    speeds: pd.DataFrame,
) -> Outputs:
    """Finds the trim at which a prismatic bottom bears her weight under G."""
    boats = boats.join(water_of(boats["ship_id"], ships, particulars))
    volume, length, lcb = (
        stated(boats["ship_id"], hulls, name) for name in ("volume_m3", "length_m", "lcb_percent")
    )
    mass = stated(boats["ship_id"], ships, "displacement_t").fillna(
        volume * boats["water_density_kg_m3"] / TONNE
    )
    boats = boats.assign(length_m=length).fillna(
        {"mass_t": mass, "lcg_m": length * (0.5 + lcb / 100)}
    )
    complete = boats[["mass_t", "lcg_m"]].notna().all(axis=1)
    lacking = "No planing resistance. Give mass and lcg here, or her offsets and draft."
    found: Outputs = {Problems: problems(boats[~complete], lacking)}
    if not complete.any():
        return found
    # Her speeds go by her beam, and so does the Froude number that `at_speeds` finds.
    points = at_speeds(
        boats[complete].assign(hull_length=length, length_m=boats["chine_beam_m"]),
        speeds,
        _PLANING_SPEEDS,
    )
    boat, speed = _boat(points), points["speed_kn"].to_numpy() * KNOT
    water = points[["water_density_kg_m3", "water_viscosity_m2_s"]].to_numpy().T
    running = savitsky.planing(boat, speed=speed, density=water[0], viscosity=water[1])
    limits = {
        "speed over the root of g times beam": (
            points["froude_number"],
            savitsky.SPEED_COEFFICIENTS,
        ),
        "trim": (running.trim, savitsky.TRIMS),
        "wetted length over beam": (running.wetted_ratio, savitsky.WETTED_RATIOS),
        "deadrise": (boat.deadrise, savitsky.DEADRISES),
    }
    reasons = {
        f"{name} outside {low:g} to {high:g}": outside(values, (low, high))
        for name, (values, (low, high)) in limits.items()
    }
    reasons["no trim balances her"] = np.isnan(running.total)
    reasons["her wetted length is more than her own"] = (
        running.wetted_ratio * boat.beam > points["hull_length"]
    ).to_numpy()
    points["froude_number"] = friction.froude_number(speed=speed, length=points["hull_length"])
    rest = running.total - running.friction
    return {
        **found,
        Resistance: resistance_rows(
            points,
            "savitsky_1964",
            total=running.total,
            friction=running.friction,
            wave=rest,
            out_of_range=reasons,
        ),
        PlaningAttitudes: points[["ship_id", "speed_kn"]].assign(
            trim_deg=running.trim,
            wetted_length_m=running.wetted_ratio * boat.beam,
            flap_drag_n=running.flap_drag,
        ),
    }


def _boat(points: pd.DataFrame) -> savitsky.Boat:
    beam, deadrise = points["chine_beam_m"], points["deadrise_deg"]
    given = (
        points["mass_t"] * TONNE,
        beam,
        deadrise,
        points["lcg_m"],
        # Then friction acts through G too, as in his short form.
        points["vcg_m"].fillna(beam / 4 * np.tan(np.radians(deadrise))),
        points["flap_chord_m"].fillna(0) * points["flap_span_m"].fillna(beam),
        *(points[name].fillna(0) for name in ("flap_chord_m", "flap_angle_deg", "roughness_m")),
    )
    return savitsky.Boat._make(column.to_numpy(float) for column in given)
