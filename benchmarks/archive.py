"""Whole archives of made hulls and trials, beside navaltoolbox if it is installed.

python benchmarks/archive.py [fleet] [large] [trials] [cluster]
"""

import shutil
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pandas as pd

from hull_accuracy import peer_vessel
from measuring import measure

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from fleets import made_fleet, write_fleet
from projects import Scratch


def peer_seconds_a_hull(hulls):
    """The calculation alone of the same 20 drafts: reading and meshing are not counted."""
    import navaltoolbox

    vessels = [peer_vessel(hull.x, hull.z, hull.y) for hull in hulls]
    start = time.perf_counter()
    for hull, vessel in zip(hulls, vessels, strict=True):
        calculator = navaltoolbox.HydrostaticsCalculator(vessel)
        for draft in hull.z[-1] * np.arange(1, 21) / 20:
            calculator.from_draft(draft)
    return (time.perf_counter() - start) / len(hulls)


def fleet(project):
    hulls = made_fleet(5000)
    write_fleet(project.raw / "fleet", hulls)
    ours = measure("5,000 hulls: run hydrostatics", project.root, "run", "hydrostatics")
    if find_spec("navaltoolbox"):
        peer = len(hulls) * peer_seconds_a_hull(hulls[:250])
        print(
            f"{'navaltoolbox, from its time for 250 of them':56} {peer:8.2f} s {peer / ours:7.1f} x"
        )
    shutil.rmtree(project.processed)
    measure("5,000 hulls: every stage", project.root, "run")
    measure("5,000 hulls: rerun with nothing changed", project.root, "run", repeats=3)


def large(project):
    write_fleet(project.raw / "fleet", made_fleet(50_000))
    measure("50,000 hulls: run hydrostatics", project.root, "run", "hydrostatics")


def trials(project):
    random, count = np.random.default_rng(0), 1_000_000
    displacement, speed = random.uniform(500, 30_000, count), random.uniform(8, 25, count)
    rows = {
        "ship": [f"ship_{number // 100}" for number in range(count)],
        "speed [kn]": speed,
        "displacement [t]": displacement,
        "length [m]": displacement ** (1 / 3) * random.uniform(5, 7, count),
        "tow_power [CV]": displacement ** (2 / 3) * speed**3 * random.uniform(0.0015, 0.002, count),
    }
    table = pd.DataFrame(rows).to_csv(index=False, float_format="%.2f")
    project.record("trials", '[[tables]]\nkind = "trials"\nfile = "t.csv"', {"t.csv": table})
    measure("1,000,000 trials: run resistance", project.root, "run", "resistance")


def cluster(project):
    """A cluster that is already running, on this machine, against one process and against two."""
    from distributed import LocalCluster

    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **options) as workers:
        ways = [("--jobs", "1"), ("--jobs", "2"), ("--scheduler", workers.scheduler_address)]
        for count in (10, 100, 300, 1000):
            write_fleet(project.raw / "fleet", made_fleet(count))
            for way in ways:
                shutil.rmtree(project.processed, ignore_errors=True)
                label = f"{count:,} hulls: run publish {way[0]} {way[1] * (way[0] == '--jobs')}"
                measure(label, project.root, "run", "publish", *way)


if __name__ == "__main__":
    cases = {case.__name__: case for case in (fleet, large, trials, cluster)}
    for name in sys.argv[1:] or cases:
        with tempfile.TemporaryDirectory() as folder:
            cases[name](Scratch(Path(folder)))
