"""carena's times beside those of a bare import and of navaltoolbox, measured in one run.

python benchmarks/ratios.py [one_hull] [one_boat] [one_cell] [fleet]
"""

import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from importlib.util import find_spec
from pathlib import Path

import carena
from archive import Scratch, fleet, made_fleet, peer_seconds_a_hull, write_fleet
from measuring import measure

DINGHY = Path(__file__).parents[1] / "docs" / "examples" / "dinghy.csv"


def bare_import():
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", "import pandas, duckdb, pandera.pandas"], check=True)
    return time.perf_counter() - start


def beside_the_import(label, project, change):
    """The two take turns, so that a busy machine slows both alike."""
    pairs = []
    for turn in range(3):
        change(turn)
        pairs.append((measure(label, project.root, "run"), bare_import()))
    ours, bare = map(statistics.median, zip(*pairs, strict=True))
    print(f"{'the bare import':56} {bare:8.2f} s {ours / bare:7.1f} x")


def one_boat(project):
    project.cli("add", DINGHY, "--unit", "ft", "--draft", "10 in", "--kg", "14 in")
    manifest = project.raw / "dinghy" / "record.toml"
    text = manifest.read_text("utf-8")

    def anew(_):
        shutil.rmtree(project.processed, ignore_errors=True)

    def edit(turn):
        manifest.write_text(text.replace('"10 in"', f'"{turn + 7} in"'), "utf-8")

    beside_the_import("One boat: every stage", project, anew)
    beside_the_import("One boat: after an edit", project, edit)


def one_cell(project):
    for number, hull in enumerate(made_fleet(1000)):
        write_fleet(project.raw / f"record_{number}", [hull], prefix=f"ship_{number}")
    measure("1,000 records: every stage", project.root, "run")
    ships = project.raw / "record_500" / "ships.csv"

    def edit(_):
        ships.write_text(ships.read_text().rstrip() + "1\n")

    beside_the_import("1,000 records: after one cell has changed", project, edit)


def one_hull(_):
    made = made_fleet(20)
    hulls = [carena.Hull.from_arrays(hull.x, hull.z, hull.y) for hull in made]
    start = time.perf_counter()
    for hull in hulls:
        hull.hydrostatics()
    ours = (time.perf_counter() - start) / len(hulls)
    print(f"{'Hull.hydrostatics: 20 drafts':56} {1000 * ours:8.2f} ms")
    if find_spec("navaltoolbox"):
        peer = peer_seconds_a_hull(made)
        print(f"{'navaltoolbox':56} {1000 * peer:8.2f} ms {peer / ours:6.1f} x")


if __name__ == "__main__":
    cases = {case.__name__: case for case in (one_hull, one_boat, one_cell, fleet)}
    for name in sys.argv[1:] or cases:
        with tempfile.TemporaryDirectory() as folder:
            cases[name](Scratch(Path(folder)))
