"""Every towing run of the reference material, beside what each method predicts for it."""

import numpy as np
import pandas as pd

from carena.methods.constants import GRAVITY, KNOT
from carena.methods.resistance import water


def _yachts(folder):
    hulls, runs = (pd.read_csv(folder / f"delft_{name}.csv") for name in ("hulls", "resistance"))
    rows = runs.merge(hulls)
    return pd.DataFrame(
        {
            "ship": "delft_" + rows["sysser"].astype(str),
            "speed [m/s]": rows["v_ms"],
            "measured": rows["rt_n"],
            "water_density [kg/m3]": 999.1,
            "length [m]": rows["lwl_m"],
            "beam [m]": rows["bwl_m"],
            "draft [m]": rows["tc_m"],
            "volume [m3]": rows["vol_m3"],
            "wetted_surface [m2]": rows["sc_m2"],
            "lcb [%]": 100 * rows["lcb_m"] / rows["lwl_m"],
            "lcf [%]": 100 * rows["lcf_m"] / rows["lwl_m"],
            "midship_coefficient": rows["cm"],
            "waterplane_coefficient": rows["aw_m2"] / (rows["lwl_m"] * rows["bwl_m"]),
        }
    )


def _ships(folder):
    """Their waterplanes are not given, and are taken by the usual rule from the block."""
    rows = pd.read_csv(folder / "tank_measurements.csv")
    speed = rows["fn"] * np.sqrt(GRAVITY * rows["lpp_m"])
    block = rows["volume_m3"] / (rows["lpp_m"] * rows["beam_m"] * rows["draft_m"])
    degrees = np.arange(5.0, 30)
    viscosities = water.kinematic_viscosity(temperature=degrees, salinity=0)
    return pd.DataFrame(
        {
            "ship": rows["hull"],
            "speed [m/s]": speed,
            "measured": rows["ct_x1000"] / 2000 * rows["rho"] * speed**2 * rows["wetted_m2"],
            "water_density [kg/m3]": rows["rho"],
            "water_temperature [degC]": np.interp(-rows["nu_m2_s"], -viscosities, degrees),
            "length [m]": rows["lpp_m"],
            "beam [m]": rows["beam_m"],
            "draft [m]": rows["draft_m"],
            "volume [m3]": rows["volume_m3"],
            "wetted_surface [m2]": rows["wetted_m2"],
            "lcb [%]": rows["lcb_percent"],
            "midship_coefficient": rows["cm"],
            "waterplane_coefficient": (1 + 2 * block) / 3,
        }
    )


def against_tanks(project, reference):
    """The rows of `resistance`, each with its `error` as a share of what was measured."""
    runs = pd.concat(source(reference / "resistance") for source in (_yachts, _ships)).round(6)
    own = ["speed [m/s]", "measured", "water_density [kg/m3]"]
    tables = {
        "ships": runs[["ship", own[2]]],
        "speeds": runs[["ship", own[0]]],
        "resistance_particulars": runs.drop(columns=own).assign(correlation_allowance=0),
    }
    entry = '[[tables]]\nkind = "{0}"\nfile = "{0}.csv"\ndecimal_mark = "."\n'
    files = {
        f"{kind}.csv": rows.drop_duplicates().to_csv(index=False) for kind, rows in tables.items()
    }
    assert project.record("tanks", "".join(map(entry.format, tables)), files).run().errors == []
    rows = project.frame("FROM resistance")
    rows = rows.assign(ship=rows["ship_id"], **{own[0]: (rows["speed_kn"] * KNOT).round(6)})
    rows = rows.merge(runs[["ship", *own[:2]]])
    return rows.assign(error=rows["total_resistance_n"] / rows["measured"] - 1)


def scatter(rows, by):
    errors = rows.assign(error=100 * rows["error"].abs()).groupby(by, observed=True)["error"]
    return errors.agg(mean="mean", worst="max", runs="count")
