"""Errors of each method of resistance against towing tanks, and of the whole chain from offsets
to shaft power against the tests of Series 60.

    python benchmarks/resistance_accuracy.py FOLDER OF REFERENCE DATA

Each model is predicted at its own size, in its tank's water, with no correlation allowance.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

from carena.methods.constants import BRITISH_HORSEPOWER, KILOWATT
from carena.methods.resistance.towing import faired_resistance

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from projects import Scratch
from resistance.cases import DELFT_SCALE, delft_runs, table, write_series_60
from resistance.tanks import against_tanks, destroyer_from_sections, scatter

BANDS = [0, 0.225, 0.375, 0.8]


def show(title, rows):
    """Mean absolute and worst error in per cent, by method and band of Froude number."""
    rows = rows.assign(band=pd.cut(rows["froude_number"], BANDS))
    print(f"\n{title}\n{scatter(rows, ['method', 'band']).round().unstack().to_string()}")


def build(project):
    if errors := project.run().errors:
        sys.exit("\n".join(errors))


def predicted(project, reference):
    rows = against_tanks(project, reference)
    print(f"In each method's own range\n{scatter(rows[rows['in_range']], 'method').round()}")
    yachts = rows["ship_id"].str.startswith("delft")
    show("The Delft yachts, in range or not", rows[yachts])
    show("Four modern ships, in range or not", rows[~yachts])


def scaled(project, reference):
    """No ship was towed, so the scalings can be held only against one another."""
    runs = [run[1:] for run in delft_runs(reference) if run[0] == 1]
    hull = pd.read_csv(reference / "resistance" / "delft_hulls.csv").iloc[0]
    toml = f"""
        [[model_tests]]
        ship = "delft"
        model_length = "{hull.lwl_m} m"
        model_wetted_surface = "{hull.sc_m2} m2"
        scale = {DELFT_SCALE}
        [[tables]]
        kind = "model_runs"
        file = "runs.csv"
        ship = "delft"
    """
    project.record("tank", toml, {"runs.csv": table(["speed [m/s]", "resistance [N]"], *runs)})
    build(project)
    rows = project.frame("""
        SELECT own.*, own.total_resistance_n / usual.total_resistance_n - 1 AS error
        FROM resistance own JOIN resistance usual USING (speed_kn) WHERE usual.method = 'ittc_1957'
    """)
    show("Hull 1 scaled to 10 m, against ittc_1957", rows)

    speed, measured = np.transpose(runs)
    errors = []
    for run in range(1, len(runs) - 1):
        others = {"speed": np.delete(speed, run), "resistance": np.delete(measured, run)}
        errors.append(100 * (faired_resistance(**others, at=speed[run]) / measured[run] - 1))
    print("\nThe faired curve at each inner run left out of it:", np.round(errors, 1))


def to_shaft_power(project, reference):
    tests = pd.read_csv(reference / "resistance" / "series60_cb060_power.csv")
    build(write_series_60(project, reference, tests["speed_kn"]))
    rows = project.frame("""
        SELECT round(speed_kn, 1) AS speed_kn, effective_power_kw, shaft_power_kw, revolutions_rpm
        FROM powering JOIN resistance USING (ship_id, method, speed_kn)
        WHERE method = 'holtrop_1984' ORDER BY speed_kn
    """).set_index("speed_kn")
    horsepower = BRITISH_HORSEPOWER / KILOWATT
    errors = rows / (tests[["ehp", "shp", "rpm"]].to_numpy() * [horsepower, horsepower, 1]) - 1
    print(f"\nSeries 60 at 600 ft, by holtrop_1984\n{(100 * errors).round(1).to_string()}")


def from_sections(project, reference):
    print("\nDTMB 5415 from her mesh, at Fn 0.10, 0.28 and 0.41")
    for (size, count), errors in destroyer_from_sections(project, reference).items():
        print(f"{size:6}{count:3} stations", np.round(100 * errors, 1))


if __name__ == "__main__":
    for measure in (predicted, from_sections, scaled, to_shaft_power):
        with tempfile.TemporaryDirectory() as folder:
            measure(Scratch(Path(folder)), Path(sys.argv[1]))
