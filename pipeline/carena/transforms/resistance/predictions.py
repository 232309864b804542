"""Resistance predicted from a hull's form: by Holtrop's regressions and by Michell's integral."""

import numpy as np
import pandas as pd

from carena.methods.constants import KNOT
from carena.methods.resistance import friction, holtrop, michell
from carena.transforms.declaration import Outputs, transform
from carena.transforms.hull.fleet import ships_with_hulls
from carena.transforms.resistance.curves import LAMINAR, at_speeds, outside, resistance_rows
from carena.transforms.resistance.hulls import holtrop_hull, unlike_holtrops
from carena_schemas.hydrostatics import FairedHulls
from carena_schemas.records import Ships, Speeds
from carena_schemas.resistance import Resistance
from carena_schemas.resistance_hulls import HoltropComponents, ResistanceHulls

_EDITIONS: dict[str, holtrop.Edition] = {"holtrop_1982": 1982, "holtrop_1984": 1984}


@transform(
    stage="resistance",
    reads=[ResistanceHulls],
    optional=[Speeds],
    writes=[Resistance, HoltropComponents],
    methods={
        "holtrop_1982": "J. Holtrop and G. G. J. Mennen (1982), An approximate power prediction "
        "method, International Shipbuilding Progress 29(335).",
        "holtrop_1984": "J. Holtrop (1984), A statistical re-analysis of resistance and "
        "propulsion data, International Shipbuilding Progress 31(363).",
    },
)
def holtrop_resistance(hulls: pd.DataFrame, speeds: pd.DataFrame) -> Outputs:
    """Applies regressions on tests of merchant ships and warships to the hull's main figures."""
    points = at_speeds(hulls, speeds)
    hull = holtrop_hull(points)
    unlike = unlike_holtrops(hull)
    totals, components = [], []
    for method, edition in _EDITIONS.items():
        parts = holtrop.resistance(
            hull,
            speed=points["speed_kn"].to_numpy() * KNOT,
            density=points["water_density_kg_m3"].to_numpy(),
            viscosity=points["water_viscosity_m2_s"].to_numpy(),
            edition=edition,
        )
        fastest = holtrop.highest_froude_number(hull.prismatic_coefficient, edition) * (1 + 1e-9)
        laminar = np.isnan(parts.appendage)
        total = np.where(parts.total > 0, parts.total, np.nan)
        reasons = {
            **unlike,
            "too fast for a hull so full": points["froude_number"] > fastest,
            "the regression has no value for this form": np.isnan(total) & ~laminar,
            LAMINAR: laminar,
        }
        viscous = parts.friction * parts.form_factor + parts.correlation
        totals.append(
            resistance_rows(
                points, method, total=total, friction=viscous, wave=parts.wave, out_of_range=reasons
            )
        )
        components.append(_components(points, parts).assign(method=method))
    return {Resistance: pd.concat(totals), HoltropComponents: pd.concat(components)}


def _components(points: pd.DataFrame, parts: holtrop.Components) -> pd.DataFrame:
    return points[["ship_id", "speed_kn"]].assign(
        form_factor=parts.form_factor,
        correlation_allowance=parts.correlation_allowance,
        plate_friction_n=parts.friction,
        appendage_resistance_n=parts.appendage,
        wave_resistance_n=parts.wave,
        bulb_resistance_n=parts.bulb,
        transom_resistance_n=parts.transom,
        correlation_resistance_n=parts.correlation,
    )


@transform(
    stage="resistance",
    reads=[ResistanceHulls, FairedHulls, Ships],
    optional=[Speeds],
    writes=[Resistance],
    methods={
        "michell": "J. H. Michell (1898), The wave-resistance of a ship, Philosophical Magazine "
        "45(272); friction by the ITTC-1957 line."
    },
)
def michell_resistance(
    hulls: pd.DataFrame, faired: pd.DataFrame, ships: pd.DataFrame, speeds: pd.DataFrame
) -> Outputs:
    """Integrates the waves of the faired hull by thin-ship theory, and adds a plate's friction.

    There is no form factor, no allowance for roughness and no appendage.
    """
    points = at_speeds(hulls[hulls["ship_id"].isin(faired["ship_id"])], speeds)
    speed = points["speed_kn"].to_numpy() * KNOT
    density = points["water_density_kg_m3"].to_numpy()
    rows_of = points.groupby("ship_id").indices
    wave = np.full(len(points), np.nan)
    for ship in ships_with_hulls(faired, ships[ships["ship_id"].isin(hulls["ship_id"])]):
        if ship.draft is not None:
            own = rows_of[ship.ship_id]
            body = michell.Body.of(ship.hull, ship.draft)
            wave[own] = michell.wave_resistance(body, speed=speed[own], density=ship.density)

    coefficient = friction.ittc_1957(speed * points["length_m"] / points["water_viscosity_m2_s"])
    skin = coefficient * friction.force_scale(
        density=density, speed=speed, surface=points["wetted_surface_m2"]
    )
    midship_area = points["midship_coefficient"] * points["beam_m"] * points["draft_m"]
    reasons = {
        f"length over beam under {michell.LEAST_LENGTH_BEAM_RATIO:g}": outside(
            points["length_m"] / points["beam_m"], (michell.LEAST_LENGTH_BEAM_RATIO, np.inf)
        ),
        f"angle of entrance over {michell.WIDEST_ENTRANCE:g} degrees": (
            points["entrance_angle_deg"] > michell.WIDEST_ENTRANCE
        ),
        "the drag of the immersed transom is left out": (
            points["transom_area_m2"] > michell.LARGEST_TRANSOM * midship_area
        ),
        "Froude number outside {:g} to {:g}".format(*michell.FROUDE_NUMBERS): outside(
            points["froude_number"], michell.FROUDE_NUMBERS
        ),
        LAMINAR: np.isnan(coefficient),
    }
    rows = resistance_rows(
        points, "michell", total=wave + skin, friction=skin, wave=wave, out_of_range=reasons
    )
    return {Resistance: rows[~np.isnan(wave)]}
