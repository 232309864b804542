"""Every towing run of the reference material, beside what each method predicts for it."""

import numpy as np
import pandas as pd
import trimesh

from carena.methods.constants import GRAVITY, KNOT
from carena.methods.resistance import water
from tables import entry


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


def destroyer_from_sections(project, reference, counts=(23, 81)):
    """DTMB 5415 cut from her mesh into so many stations, against her tank's runs.

    The errors at Fn 0.10, 0.28 and 0.41, by size and count. The "model" is held against the runs
    themselves, and the "ship" against those scaled by the line of 1957, with no allowance.
    """

    mesh = trimesh.load_mesh(reference / "offsets/dtmb5415.stl")
    runs = _ships(reference / "resistance").query("ship == 'DTMB5415'")
    model = runs.iloc[0]
    sizes = {"ship": 1, "model": model["length [m]"] / 142}
    for count in counts:
        points = _sections(mesh, count)
        for name, size in sizes.items():
            speeds = runs["speed [m/s]"] * np.sqrt(size / sizes["model"])
            toml = entry(
                "ships",
                id=f"{name}_{count}",
                draft=f"{6.15 * size} m",
                water_density=f"{model['water_density [kg/m3]']} kg/m3",
                speeds=[f"{speed} m/s" for speed in speeds],
            )
            temperature = f"{model['water_temperature [degC]']} degC"
            toml += entry(
                "resistance_particulars", correlation_allowance=0, water_temperature=temperature
            )
            toml += entry("tables", kind="offsets", file="o.csv", layout="points", unit="m")
            project.record(
                f"{name}_{count}", toml, {"o.csv": (points * size).round(5).to_csv(index=False)}
            )
    project.run()

    speed, scale = runs["speed [m/s]"].to_numpy(), 1 / sizes["model"]
    reynolds = speed * model["length [m]"] / 1.0948e-6
    saved = np.subtract(*(0.075 / (np.log10(reynolds * more) - 2) ** 2 for more in (1, scale**1.5)))
    pressure = model["water_density [kg/m3]"] / 2 * speed**2 * model["wetted_surface [m2]"]
    measured = runs["measured"].to_numpy()
    tank = {"model": measured, "ship": (measured - saved * pressure) * scale**3}
    query = """SELECT total_resistance_n FROM best_resistance WHERE ship_id = ? ORDER BY speed_kn"""
    return {
        (name, count): np.ravel(project.rows(query, f"{name}_{count}")) / tank[name] - 1
        for name in sizes
        for count in counts
    }


def _sections(mesh, count):
    """The outermost half-breadth at 30 heights of each of so many evenly spaced stations."""
    rows = []
    (aft, _, _), (forward, _, _) = mesh.bounds
    for x in aft + (forward - aft) * np.linspace(1e-4, 1 - 1e-4, count):
        edges = trimesh.intersections.mesh_plane(mesh, (1, 0, 0), (x, 0, 0))
        (y0, y1), (z0, z1) = np.abs(edges[..., 1].T), edges[..., 2].T
        low, high = edges[..., 2].min(), edges[..., 2].max()
        for z in low + (high - low) * np.linspace(1e-6, 1 - 1e-6, 30) ** 1.5:
            cut = (z0 < z) != (z1 < z)
            rows.append((x, (y0 + (y1 - y0) * (z - z0) / np.where(cut, z1 - z0, 1))[cut].max(), z))
    return pd.DataFrame(rows, columns=["x", "y", "z"])
