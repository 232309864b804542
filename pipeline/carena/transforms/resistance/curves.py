"""What every method that writes a resistance curve shares: its speeds, its water, its range."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from carena.methods.arrays import Flags, Floats, floats
from carena.methods.constants import GRAVITY, KILOWATT, KNOT, SEA_WATER_DENSITY
from carena.methods.resistance import water
from carena.methods.resistance.friction import froude_number

FROUDE_NUMBERS = np.linspace(0.10, 0.48, 20)
LAMINAR = "the flow is laminar, so the friction line has no value"
UNSOUND_RESISTANCE = "the resistance is outside its own method's range"
# Wetted surface over the root of volume times length is 2.5 to 3 for a ship, and 5 for a flat
# barge. Square feet taken for square metres put it far outside these.
_SURFACE_RATIOS = (2.0, 8.0)


def at_speeds(
    hulls: pd.DataFrame, speeds: pd.DataFrame, usual_numbers: Floats = FROUDE_NUMBERS
) -> pd.DataFrame:
    """Each row of `hulls` at each of its ship's speeds, with `speed_kn` and `froude_number` added.

    `hulls` needs `ship_id` and `length_m`. A ship with no rows in `speeds` gets the usual
    Froude numbers.
    """
    asked = hulls["ship_id"].isin(speeds["ship_id"].unique())
    usual = hulls[~asked].merge(pd.DataFrame({"froude_number": usual_numbers}), how="cross")
    usual["speed_kn"] = usual["froude_number"] * np.sqrt(GRAVITY * usual["length_m"]) / KNOT
    stated = hulls[asked].merge(speeds[["ship_id", "speed_kn"]].sort_values("speed_kn"))
    stated["froude_number"] = froude_number(
        speed=stated["speed_kn"] * KNOT, length=stated["length_m"]
    )
    return pd.concat([usual, stated], ignore_index=True)


def accepted(resistance: pd.DataFrame) -> pd.DataFrame:
    """The rows to build on: those with a value, but for Juan's, which is many times too great."""
    return resistance[
        (resistance["total_resistance_n"] > 0) & (resistance["method"] != "juan_1771")
    ]


def water_of(ship_ids: pd.Series, ships: pd.DataFrame, particulars: pd.DataFrame) -> pd.DataFrame:
    """The water of each ship: as her record states it, or else sea water at 15 degrees."""
    density = stated(ship_ids, ships, "water_density_kg_m3").fillna(SEA_WATER_DENSITY)
    temperature = stated(ship_ids, particulars, "water_temperature_degc")
    temperature = temperature.fillna(water.STANDARD_TEMPERATURE)
    salinity = water.salinity_of(water_density=density, temperature=temperature)
    viscosity = water.kinematic_viscosity(temperature=temperature, salinity=salinity)
    return pd.DataFrame(
        {
            "water_density_kg_m3": density,
            "water_temperature_degc": temperature,
            "water_viscosity_m2_s": viscosity,
        }
    )


def stated(ship_ids: pd.Series, table: pd.DataFrame, column: str) -> pd.Series:
    """For each ship, a number from a table with a row a ship; NaN where it has none."""
    values = table.set_index("ship_id")[column].reindex(ship_ids)
    return pd.Series(values.to_numpy(float), index=ship_ids.index)


def outside(values: ArrayLike, limits: tuple[float, float]) -> Flags:
    """Which values lie beyond the limits. One that is a limit but for rounding does not."""
    low, high = limits
    numbers = np.asarray(values)
    return (numbers < low * (1 - 1e-9)) | (numbers > high * (1 + 1e-9))


def impossible_surface(*, surface: ArrayLike, volume: ArrayLike, length: ArrayLike) -> Flags:
    """Which wetted surfaces no hull of that volume and length could have."""
    return outside(floats(surface) / np.sqrt(floats(volume) * floats(length)), _SURFACE_RATIOS)


def range_columns(reasons: Mapping[str, ArrayLike]) -> dict[str, Any]:
    """`in_range` and `range_note`, from each reason to be out of range and the rows it holds for.

    >>> range_columns({"too fast": [False, True], "too full": [False, True]})["range_note"][1]
    'too fast; too full'
    """
    # A fleet has millions of rows but few combinations of reasons, so each is worded once.
    bits = np.stack([np.asarray(rows) << bit for bit, rows in enumerate(reasons.values())]).sum(0)
    present = np.flatnonzero(np.bincount(bits, minlength=1)[1:]) + 1
    notes = [
        "; ".join(reason for bit, reason in enumerate(reasons) if combination >> bit & 1)
        for combination in present
    ]
    codes = np.where(bits > 0, np.searchsorted(present, bits), -1)
    return {"in_range": bits == 0, "range_note": pd.Categorical.from_codes(codes, notes)}


def resistance_rows(
    points: pd.DataFrame,
    method: str,
    *,
    total: ArrayLike,
    friction: ArrayLike,
    wave: ArrayLike,
    out_of_range: Mapping[str, ArrayLike],
) -> pd.DataFrame:
    """Rows of `resistance` for points that have `ship_id`, `speed_kn` and `froude_number`."""
    return points[["ship_id", "speed_kn", "froude_number"]].assign(
        method=method,
        total_resistance_n=total,
        friction_resistance_n=friction,
        wave_resistance_n=wave,
        effective_power_kw=points["speed_kn"] * KNOT * total / KILOWATT,
        **range_columns(out_of_range),
    )
