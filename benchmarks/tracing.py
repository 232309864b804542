"""How closely six scattered clicks a section give a hull, on worn scans of known hulls.

    python benchmarks/tracing.py FOLDER

FOLDER holds plan_NNN.png, each with its marks, sections and volume in a plan_NNN.json.
"""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from carena.ingest.tables.offsets.tracing.clicks import Click
from carena.ingest.tables.offsets.tracing.drawing import curve_of

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from drawings import TRACING, along, scattered_clicks, tracing_file
from projects import Scratch
from tables import entry

# Pixels at each end that are not measured: a click may run on past the end, or stop short of it.
END = 5


def main(folder, project):
    random, plans, misses = np.random.default_rng(0), {}, []
    for path in sorted(folder.glob("plan_*.json")):
        plans[path.stem] = plan = json.loads(path.read_text())
        scan = path.with_suffix(".png")
        half_beam = np.ptp([mark["pixel"][0] for mark in plan["marks"]]) / 2
        sections = {
            each["x"]: scattered_clicks(each["pixels"], random) for each in plan["sections"]
        }
        for section, clicks in zip(plan["sections"], sections.values(), strict=True):
            curve = curve_of(scan, [Click(*click) for click in clicks])
            distances, _ = KDTree(along(section["pixels"], 4000)).query(curve.points[END:-END])
            misses.append(distances.max() / half_beam)
        marks = [(*mark["pixel"], mark["y"], mark["z"]) for mark in plan["marks"]]
        files = {"plan.png": scan.read_bytes(), "tracing.csv": tracing_file(marks, sections)}
        project.record(
            path.stem, entry("ships", id=path.stem, draft=f"{plan['draft']} m") + TRACING, files
        )
    summary = project.run()
    rows = project.rows("""
        SELECT ship_id, value, uncertainty FROM hydrostatic_uncertainties
        WHERE quantity = 'volume_m3'
    """)
    errors, margins = np.array([(v / plans[s]["volume"] - 1, u / v) for s, v, u in rows]).T
    print(f"{len(rows)} hulls of {len(plans)} plans; problems: {summary.problems}")
    print(f"Sections within 1% of the half-beam: {np.sum(np.less(misses, 0.01))} of {len(misses)}")
    print(f"Volume: mean error {np.abs(errors).mean():.2%}, worst {np.abs(errors).max():.2%}")
    print(f"Margins that hold: {np.sum(np.abs(errors) < margins)}; median {np.median(margins):.2%}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), Scratch(Path(scratch)))
