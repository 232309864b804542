"""The figures from which resistance is predicted: the record's, else the faired hull's."""

from dataclasses import fields

import numpy as np
import pandas as pd

from carena.methods.arrays import Flags
from carena.methods.constants import SEA_WATER_DENSITY, TONNE
from carena.methods.resistance import holtrop
from carena.transforms.declaration import Outputs, transform
from carena.transforms.notes import assumptions, problems
from carena.transforms.resistance.curves import impossible_surface, outside, water_of
from carena_schemas.catalogue import columns
from carena_schemas.hydrostatics import Hulls, Hydrostatics
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.records import Ships
from carena_schemas.resistance_hulls import ResistanceHulls, ResistanceParticulars

_DECLARED = columns(ResistanceParticulars)
_FIGURES = [name for name, column in _DECLARED.items() if column.type is float]
_SIZES = ["length_m", "beam_m", "draft_m", "volume_m3"]
_NEEDED = [*_SIZES, "midship_coefficient", "waterplane_coefficient"]
# More than planking or another pair of perpendiculars would explain.
_SIZE_TOLERANCE = 0.1
# What is taken where neither the record nor the offsets say, and why.
_DEFAULTS = {
    "lcb_percent": (0.0, "Amidships."),
    "transom_area_m2": (0.0, "No transom."),
    "bulb_area_m2": (0.0, "No bulb."),
    "stern_shape": (0.0, "Normal sections aft."),
    "appendage_area_m2": (0.0, "A bare hull."),
    "appendage_factor": (1.5, "That of a rudder."),
}
_TOO_SMALL = f"under {holtrop.LEAST_LENGTH:g} m long, with no correlation_allowance stated"
_ESTIMATES = {
    "wetted_surface_m2": holtrop.estimated_wetted_surface,
    "entrance_angle_deg": holtrop.estimated_entrance_angle,
}


@transform(
    stage="resistance",
    reads=[Ships],
    optional=[ResistanceParticulars, Hydrostatics, Hulls],
    writes=[ResistanceHulls],
    methods={"modern": "Holtrop and Mennen (1982), for the definitions and the estimates."},
    needs={ResistanceHulls: ["offsets and a draft, or resistance_particulars"]},
)
def resistance_hulls(
    ships: pd.DataFrame, particulars: pd.DataFrame, hydrostatics: pd.DataFrame, faired: pd.DataFrame
) -> Outputs:
    """Takes each figure from the record, else from the faired hull at its design draft.

    Wetted surface and angle of entrance, where neither has them, are Holtrop's estimates.
    """
    if particulars.empty and faired.empty:
        return {}
    stated = particulars.set_index("ship_id")[_FIGURES]
    stated = stated.drop(columns="water_temperature_degc").dropna(how="all")
    measured = _measured(hydrostatics, faired)
    given = stated.combine_first(measured).reset_index()
    given = given.join(water_of(given["ship_id"], ships, particulars))
    given = given.fillna(_from_ships(given, ships, faired))

    lacking = ~(given[_NEEDED] > 0)
    lacking["bulb_height_m"] = (given["bulb_area_m2"] > 0) & given["bulb_height_m"].isna()
    complete = ~lacking.any(axis=1)
    lacking = lacking[~complete].set_index(given.loc[~complete, "ship_id"])
    hulls = _completed(given[complete])
    assumed = _assumptions(given[complete], hulls, particulars)
    return {
        ResistanceHulls: hulls,
        Problems: pd.concat(
            [_problems(ships, faired, lacking), *_contradictions(particulars, hulls, measured)]
        ),
        Assumptions: pd.concat([_sea_water(ships, faired, hulls), *assumed]),
    }


def holtrop_hull(hulls: pd.DataFrame) -> holtrop.Hull:
    """Rows of `resistance_hulls` as the formulas take them."""
    names = {column.field: name for name, column in _DECLARED.items()}
    return holtrop.Hull(*(hulls[names[field.name]].to_numpy() for field in fields(holtrop.Hull)))


def unlike_holtrops(hull: holtrop.Hull) -> dict[str, Flags]:
    """Each way in which a hull may lie outside his regressions, and the hulls that do."""
    proportions = {
        "prismatic coefficient": (hull.prismatic_coefficient, holtrop.PRISMATIC_COEFFICIENTS),
        "length over beam": (hull.length / hull.beam, holtrop.LENGTH_BEAM_RATIOS),
        "beam over draft": (hull.beam / hull.draft, holtrop.BEAM_DRAFT_RATIOS),
    }
    return (
        {
            f"{name} outside {limits[0]} to {limits[1]}": outside(values, limits)
            for name, (values, limits) in proportions.items()
        }
        | {_TOO_SMALL: (hull.length < holtrop.LEAST_LENGTH) & np.isnan(hull.correlation_allowance)}
        | impossible_figures(hull)
    )


def impossible_figures(hull: holtrop.Hull) -> dict[str, Flags]:
    largest_section = hull.beam * hull.draft * hull.midship_coefficient
    return {
        "no hull of this volume and length has this wetted surface": impossible_surface(
            surface=hull.wetted_surface, volume=hull.volume, length=hull.length
        ),
        "the transom or the bulb is larger than the largest section": outside(
            np.maximum(hull.transom_area, hull.bulb_area) / largest_section, (0, 1.001)
        ),
    }


def _measured(hydrostatics: pd.DataFrame, faired: pd.DataFrame) -> pd.DataFrame:
    design = hydrostatics[hydrostatics["at_design_draft"] & (hydrostatics["method"] == "modern")]
    design = design.set_index("ship_id")
    ends = faired.set_index("ship_id").reindex(design.index)
    length, draft = design["waterline_length_m"], design["mean_draft_m"]
    middle = design["waterline_aft_end_m"] + length / 2
    # Holtrop's coefficients are all on the mean draft, wherever the largest section lies.
    midship = design["midship_area_m2"] / (design["waterline_beam_m"] * draft)
    return pd.DataFrame(
        {
            "length_m": length,
            "beam_m": design["waterline_beam_m"],
            "draft_m": draft,
            "forward_draft_m": design["draft_forward_m"].where(design["draft_forward_m"] > 0),
            "volume_m3": design["volume_m3"],
            "lcb_percent": 100 * (design["lcb_m"] - middle) / length,
            "lcf_percent": 100 * (design["lcf_m"] - middle) / length,
            "midship_coefficient": midship,
            "waterplane_coefficient": design["waterplane_coefficient"],
            "wetted_surface_m2": design["wetted_surface_m2"],
            "entrance_angle_deg": ends["half_entrance_angle_deg"],
            "transom_area_m2": ends["transom_area_m2"],
            "bulb_area_m2": ends["bulb_area_m2"],
            "bulb_height_m": ends["bulb_height_m"],
        }
    )


def _from_ships(given: pd.DataFrame, ships: pd.DataFrame, faired: pd.DataFrame) -> pd.DataFrame:
    """Draft and volume as `ships` states them, for those ships that have no offsets."""
    plain = ships[~ships["ship_id"].isin(faired["ship_id"])].set_index("ship_id")
    own = plain[["draft_m", "displacement_t"]].reindex(given["ship_id"]).set_index(given.index)
    volume = own["displacement_t"] * TONNE / given["water_density_kg_m3"]
    return pd.DataFrame({"draft_m": own["draft_m"], "volume_m3": volume})


def _completed(given: pd.DataFrame) -> pd.DataFrame:
    defaults = {name: value for name, (value, _) in _DEFAULTS.items()}
    hulls = given.fillna({**defaults, "bulb_height_m": 0.0, "forward_draft_m": given["draft_m"]})
    form = holtrop_hull(hulls)
    for name, estimate in _ESTIMATES.items():
        hulls[name] = hulls[name].where(hulls[name].notna(), estimate(form))
    return hulls.assign(prismatic_coefficient=form.prismatic_coefficient)


def _problems(ships: pd.DataFrame, faired: pd.DataFrame, lacking: pd.DataFrame) -> pd.DataFrame:
    """`lacking` has a row for each ship with too few figures, true where one is missing."""
    names = [
        ", ".join(_DECLARED[name].field for name in row.index[row]) for _, row in lacking.iterrows()
    ]
    messages = [
        f"No predicted resistance. Give {some} in resistance_particulars." for some in names
    ]
    incomplete = ships.set_index("ship_id").loc[lacking.index].reset_index()
    afloat = ships["draft_m"].notna() | ~ships["ship_id"].isin(faired["ship_id"])
    message = "No resistance from the offsets. State the ship's draft."
    return pd.concat([problems(incomplete, messages), problems(ships[~afloat], message, "note")])


def _contradictions(
    particulars: pd.DataFrame, hulls: pd.DataFrame, measured: pd.DataFrame
) -> list[pd.DataFrame]:
    """Warnings of stated figures that do not fit one another, or the offsets."""
    stated = particulars[particulars["ship_id"].isin(hulls["ship_id"])]
    hull = holtrop_hull(hulls.set_index("ship_id").loc[stated["ship_id"]])
    faults = impossible_figures(hull) | {
        "the volume is more than the length times the largest section": (
            hull.prismatic_coefficient > 1.001
        )
    }
    found = [
        problems(stated[rows], f"{fault.capitalize()}. Check the figures and their units.")
        for fault, rows in faults.items()
    ]
    own = measured.reindex(stated["ship_id"]).set_axis(stated.index)
    for name in _SIZES:
        apart = (stated[name] / own[name] - 1).abs() > _SIZE_TOLERANCE
        field, unit = _DECLARED[name].field, _DECLARED[name].unit
        messages = [
            f"The offsets give a {field} of {value:.4g} {unit}, and her other figures still come "
            f"from them. Check this {field}; for another loading, change the ship's own draft."
            for value in own.loc[apart, name]
        ]
        found.append(problems(stated[apart], messages))
    return found


def _assumptions(
    given: pd.DataFrame, hulls: pd.DataFrame, particulars: pd.DataFrame
) -> list[pd.DataFrame]:
    with_temperature = particulars.dropna(subset="water_temperature_degc")["ship_id"]
    assumed = given.isna().assign(
        water_temperature_degc=~given["ship_id"].isin(with_temperature),
        appendage_factor=given["appendage_factor"].isna() & (given["appendage_area_m2"] > 0),
    )
    reasons = {name: reason for name, (_, reason) in _DEFAULTS.items()}
    reasons |= dict.fromkeys(_ESTIMATES, "By Holtrop and Mennen's regression.")
    reasons |= {"forward_draft_m": "An even keel.", "water_temperature_degc": "The standard one."}
    rows = []
    for name, reason in reasons.items():
        column, taken = _DECLARED[name], hulls[assumed[name]]
        note = f"{reason} Give {column.field} in resistance_particulars to state another."
        quantity, unit = column.field.replace("_", " "), column.unit or None
        if len(taken):
            rows.append(assumptions(taken, quantity, note, value=taken[name], unit=unit))
    return rows


def _sea_water(ships: pd.DataFrame, faired: pd.DataFrame, hulls: pd.DataFrame) -> pd.DataFrame:
    # The hydrostatics have said this already of a ship with offsets.
    plain = ships["ship_id"].isin(hulls["ship_id"]) & ~ships["ship_id"].isin(faired["ship_id"])
    at_sea = ships[plain & ships["water_density_kg_m3"].isna()]
    note = "Sea water. State water_density for any other."
    return assumptions(at_sea, "water density", note, value=SEA_WATER_DENSITY, unit="kg/m3")
