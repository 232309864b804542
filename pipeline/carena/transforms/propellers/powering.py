"""Revolutions and shaft power by speed, for a ship with a resistance curve and a propeller."""

import numpy as np
import pandas as pd

from carena.methods.arrays import Floats
from carena.methods.constants import KILOWATT, KNOT, RPM, SEA_WATER_DENSITY
from carena.methods.propellers import wageningen, wake
from carena.methods.propellers.stoffel import Regime
from carena.methods.resistance import holtrop
from carena.transforms.declaration import Outputs, transform
from carena.transforms.notes import assumptions, problems
from carena.transforms.propellers.screws import (
    KEY,
    METHODS,
    NO_CURVES,
    Screws,
    about,
    among,
    in_range,
    without_propeller,
)
from carena.transforms.resistance.curves import UNSOUND_RESISTANCE, accepted, outside, range_columns
from carena.transforms.resistance.hulls import holtrop_hull, unlike_holtrops
from carena_schemas.catalogue import columns
from carena_schemas.notes import Assumptions, Problems
from carena_schemas.propellers import OpenWaterTests, Propellers, Propulsion
from carena_schemas.propellers_powering import Powering
from carena_schemas.records import Ships
from carena_schemas.resistance import Resistance
from carena_schemas.resistance_hulls import ResistanceHulls

_FRACTIONS = ["wake_fraction", "thrust_deduction"]
_SEA_VISCOSITY = 1.19e-6
_BY_REGRESSION = "By Holtrop and Mennen's regression; see powering."
# What is taken for a column that a record leaves out, and why.
_DEFAULTS = {
    "shafts": (1, "A single screw."),
    "rotative_efficiency": (np.nan, "1; or by his regression, with the fractions of holtrop_1984."),
    "shaft_efficiency": (1, "No losses in the shafting."),
    "water_density_kg_m3": (SEA_WATER_DENSITY, "Sea water."),
    **dict.fromkeys(_FRACTIONS, (np.nan, _BY_REGRESSION)),
}


@transform(
    stage="propellers",
    reads=[Propulsion, Ships],
    optional=[Propellers, OpenWaterTests, Resistance, ResistanceHulls],
    writes=[Powering],
    methods=METHODS,
    needs={Powering: [Propellers, Resistance]},
)
def powering(
    propulsion: pd.DataFrame,
    ships: pd.DataFrame,
    propellers: pd.DataFrame,
    tests: pd.DataFrame,
    resistance: pd.DataFrame,
    hulls: pd.DataFrame,
) -> Outputs:
    """Finds the advance at which the screws give the thrust that the hull's resistance asks for."""
    screws = Screws(propellers, tests)
    given = propulsion.astype({"shafts": float}).merge(ships[["ship_id", "water_density_kg_m3"]])
    plants = given.fillna({column: value for column, (value, _) in _DEFAULTS.items()})
    towed = accepted(resistance)[
        ["ship_id", "method", "speed_kn", "total_resistance_n", "in_range"]
    ]
    pitched = screws.sources.dropna(subset="pitch_ratio")
    has_curves = among(plants, screws.sources)
    has_resistance = plants["ship_id"].isin(towed["ship_id"].unique())
    can_estimate = plants["ship_id"].isin(hulls["ship_id"]) & (plants["shafts"] <= 2)
    has_fractions = can_estimate | plants[_FRACTIONS].notna().all(axis=1)
    ready = among(plants, pitched) & has_fractions & has_resistance
    lacks = [
        without_propeller(propulsion, propellers),
        about(
            plants[among(plants, propellers) & ~has_curves],
            f"gives no shaft power. {NO_CURVES}",
            "warning",
        ),
        about(
            plants[has_curves & ~among(plants, pitched)],
            "gives no shaft power. Give its pitch or pitch_ratio.",
            "warning",
        ),
        problems(
            plants[~has_resistance],
            "No shaft power: the ship has no resistance. Give its offsets and draft, or a model "
            "test.",
        ),
        problems(
            plants[has_resistance & ~has_fractions],
            "No shaft power. Give wake_fraction and thrust_deduction: they can be estimated only "
            "for one or two screws, on a ship with offsets or resistance_particulars.",
        ),
    ]
    rows = plants.loc[ready, [*KEY, "ship_id", *_DEFAULTS]].merge(pitched).merge(towed)
    return {
        Powering: _driven(_behind_hulls(rows, hulls), screws).filter(columns(Powering)),
        Problems: pd.concat(lacks),
        Assumptions: _assumptions(given[ready]),
    }


def _behind_hulls(rows: pd.DataFrame, hulls: pd.DataFrame) -> pd.DataFrame:
    """The rows with the fractions that they lack, and `doubtful` where an estimate is so."""
    figures = hulls.set_index("ship_id").reindex(rows["ship_id"])
    hull, viscosity = holtrop_hull(figures), figures["water_viscosity_m2_s"].to_numpy()
    diameter, shafts = rows["diameter_m"].to_numpy(), rows["shafts"].to_numpy()
    speed = rows["speed_kn"].to_numpy() * KNOT

    def fractions(edition: holtrop.Edition) -> list[Floats]:
        viscous = holtrop.viscous_coefficient(
            hull, speed=speed, viscosity=viscosity, edition=edition
        )
        return [
            wake.wake_fraction(
                hull, viscous_coefficient=viscous, diameter=diameter, shafts=shafts, edition=edition
            ),
            wake.thrust_deduction(hull, diameter=diameter, shafts=shafts, edition=edition),
        ]

    later = (rows["method"] == "holtrop_1984").to_numpy()
    estimates = dict(
        zip(_FRACTIONS, np.where(later, fractions(1984), fractions(1982)), strict=True)
    )
    area, pitch = rows[["area_ratio", "pitch_ratio"]].to_numpy().T
    behind = wake.rotative_efficiency(hull, area_ratio=area, pitch_ratio=pitch, shafts=shafts)
    # A record that gives the other factors itself is left as it says.
    estimated = later & rows[_FRACTIONS].isna().any(axis=1) & ~np.isnan(behind)
    estimates["rotative_efficiency"] = np.where(estimated, behind, 1)
    odd_screw = outside(diameter / hull.aft_draft, wake.DIAMETER_DRAFT_RATIOS)
    unlike = np.any([*unlike_holtrops(hull).values(), odd_screw], axis=0)
    doubtful = rows[_FRACTIONS].isna().any(axis=1) & unlike
    return rows.fillna(pd.DataFrame(estimates, rows.index)).assign(
        doubtful=doubtful, viscosity=np.nan_to_num(viscosity, nan=_SEA_VISCOSITY)
    )


def _driven(rows: pd.DataFrame, screws: Screws) -> pd.DataFrame:
    speed, resistance = rows["speed_kn"] * KNOT, rows["total_resistance_n"]
    regime = Regime(
        thrust=(resistance / (1 - rows["thrust_deduction"]) / rows["shafts"]).to_numpy(),
        advance_speed=(speed * (1 - rows["wake_fraction"])).to_numpy(),
        diameter=rows["diameter_m"].to_numpy(),
        density=rows["water_density_kg_m3"].to_numpy(),
    )
    advance, _ = screws.curves(rows).working_point(regime.loading)
    reynolds = wageningen.blade_reynolds_number(
        diameter=regime.diameter,
        area_ratio=rows["area_ratio"].to_numpy(),
        blades=rows["blades"].to_numpy(),
        advance_speed=regime.advance_speed,
        advance=advance,
        viscosity=rows["viscosity"].to_numpy(),
    )
    rows = rows.assign(reynolds_number=np.nan_to_num(reynolds))
    advance, efficiency = screws.curves(rows).working_point(regime.loading)
    delivered = rows["shafts"] * regime.power(efficiency) / rows["rotative_efficiency"]
    unknown = np.isnan(regime.loading)
    doubtful = rows["doubtful"] | unknown
    reasons = {
        UNSOUND_RESISTANCE: ~rows["in_range"],
        "Holtrop's wake is not meant for this hull and screw, so give both fractions": doubtful,
        f"the screw lies outside the B-series, of {wageningen.RANGE}": ~in_range(rows),
        "no point of the screw's curves gives this thrust": np.isnan(efficiency) & ~unknown,
    }
    return rows.assign(
        thrust_n=regime.thrust,
        advance_coefficient=advance,
        efficiency=efficiency,
        revolutions_rpm=regime.revolutions(advance) / RPM,
        torque_n_m=regime.torque(advance, efficiency) / rows["rotative_efficiency"],
        delivered_power_kw=delivered / KILOWATT,
        shaft_power_kw=delivered / rows["shaft_efficiency"] / KILOWATT,
        propulsive_efficiency=resistance * speed / delivered,
        **range_columns(reasons),
    )


def _assumptions(given: pd.DataFrame) -> pd.DataFrame:
    declared, rows = {**columns(Ships), **columns(Propulsion)}, []
    for name, (value, reason) in _DEFAULTS.items():
        field, unit = declared[name].field, declared[name].unit or None
        note = f"{reason} Give {field} to state another."
        taken = given[given[name].isna()]
        rows.append(assumptions(taken, field.replace("_", " "), note, value=value, unit=unit))
    return pd.concat(rows)
