"""Errors of the hull calculations against formulas, published volumes and navaltoolbox.

    python benchmarks/hull_accuracy.py [FOLDER OF REFERENCE OFFSETS]

navaltoolbox, if installed, is given the same tables joined by flat triangles.
"""

import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from carena.methods.hull.fairing import fair
from carena.methods.hull.mesh import binary_stl, triangles
from carena.methods.hull.surface import Hull
from carena.methods.hull.uncertainty import Margins
from carena.methods.hull.upright import upright
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Load, settle

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from hull.formulas import FAMILY, FAMILY_DRAFT, WIGLEY, WIGLEY_EXACT
from hull.published import REAL_HULLS, TUG_INERTIA
from hull.shapes import margins_of
from hull.varied import random_cases


def ours(table, draft):
    level = upright(fair(table), np.array([draft]))
    return {name: values.item() for name, values in vars(level).items()}


def peer_vessel(x, z, y):
    import navaltoolbox

    flat = Hull(x, y, np.broadcast_to(z, y.shape), slice(None))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "hull.stl"
        path.write_bytes(binary_stl(triangles(flat), "hull"))
        return navaltoolbox.Vessel(navaltoolbox.Hull(str(path)))


def peers(grid, draft):
    import navaltoolbox

    state = navaltoolbox.HydrostaticsCalculator(peer_vessel(*grid)).from_draft(draft)
    names = ("volume", "waterplane_area", "bmt", "bml")
    return {"kb": state.vcb} | {name: getattr(state, name) for name in names}


def errors(found, true):
    return [100 * abs(found[name] / value - 1) for name, value in true.items()]


def show(label, names, figures):
    print(label, *(f"  {n:16} {f:7.3f} %" for n, f in zip(names, figures, strict=True)), sep="\n")


def family():
    truths = [hull.hydrostatics(FAMILY_DRAFT) for hull in FAMILY]
    programs = {"carena": lambda hull: ours(hull.offsets(21, 9), FAMILY_DRAFT)}
    if find_spec("navaltoolbox"):
        programs["navaltoolbox"] = lambda hull: peers(hull.grid(21, 9), FAMILY_DRAFT)
    for name, program in programs.items():
        table = np.array([errors(program(h), true) for h, true in zip(FAMILY, truths, strict=True)])
        label = f"{len(FAMILY)} hulls, 21 x 9, mean error of {name}"
        show(label, [*truths[0], "all"], [*table.mean(axis=0), table.mean()])


def righting_arms():
    heels, worst = np.radians(np.arange(5, 180, 10)), 0
    for hull in FAMILY:
        load = Load(hull.hydrostatics(FAMILY_DRAFT)["volume"], 0.48 * hull.length, 3.5)
        found = settle(Shell.of(fair(hull.offsets(21, 17))), load, heels).gz
        dense = [hull.righting_arm(load.volume, load.lcg, load.kg, heel) for heel in heels]
        worst = max(worst, 100 * np.abs(found - dense).max() / hull.beam)
    show("The same hulls, 21 x 17, GZ from 5 to 175 degrees", ["worst, of beam"], [worst])


def coverage(count=1000):
    names, misses, widths = ("volume", "kb", "bmt", "bml"), [], []
    for hull, table, rounding, draft in random_cases(count):
        found = Margins(*np.array(margins_of(table, draft, rounding))[:, :4])
        true = hull.hydrostatics(draft, cells=300)
        misses.append(np.abs([true[name] for name in names] / found.value - 1))
        widths.append((found.coarseness + found.rounding) / found.value)
    inside = np.less_equal(misses, widths).mean(axis=0)
    show(f"{count} coarse, rounded tables, median error", names, 100 * np.median(misses, axis=0))
    show("Median uncertainty", names, 100 * np.median(widths, axis=0))
    show("Truth inside the uncertainty", names, 100 * inside)


def real_hulls(folder):
    cases = [read(folder) for read in REAL_HULLS.values()]
    figures = [100 * (ours(table, draft)["volume"] / volume - 1) for table, draft, volume in cases]
    show("Volume against the published one", REAL_HULLS, figures)
    table, draft, volume = REAL_HULLS["Tug"](folder)
    show("The tug", ["bmt"], [100 * (ours(table, draft)["bmt"] * volume / TUG_INERTIA - 1)])


if __name__ == "__main__":
    show("Wigley, 21 x 11", WIGLEY_EXACT, errors(ours(WIGLEY.offsets(21, 11), 6.25), WIGLEY_EXACT))
    family()
    righting_arms()
    coverage()
    if len(sys.argv) > 1:
        real_hulls(Path(sys.argv[1]))
