"""Errors and margins of hulls that are given as grids, where the outline has to be inferred.

    python benchmarks/hull_outlines.py [SEED]

The rules were written with the named forms in view, and the margins fitted on seed 0.
"""

import sys
from pathlib import Path

import numpy as np

from carena.methods.hull.fairing import fair
from carena.methods.hull.uncertainty import FIGURES, margins, variants
from carena.methods.hull.upright import upright
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Load, settle
from carena.methods.stability.margins import arm_margin

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from hull.forms import FORMS, random_form

HEELS = np.radians(np.arange(5, 151, 5))
GRIDS = [(21, 13), (11, 7), (7, 7)]


def arms(hull, form):
    level = upright(hull, np.array([form.draft]))
    return level, settle(Shell.of(hull), Load(level.volume[0], level.lcb[0], form.kg), HEELS).gz


def errors(form, true, true_arms, table):
    """Those of volume, length and GZ; then the margins and errors of `FIGURES` and of GZ's peak."""
    hull = fair(table)
    level, gz = arms(hull, form)
    length = (level.forward_end - level.aft_end).item()
    shares = level.volume[0] / true["volume"] - 1, length / true["length"] - 1
    others = variants(table, hull)
    found = margins(table, hull, others, draft=form.draft, rounding=5e-5)
    arm = arm_margin(hull, others, found, draft=form.draft, kg=form.kg, heel=HEELS[gz.argmax()])
    values = np.append(found.value, gz.max())
    widths = np.append(found.coarseness + found.rounding, sum(arm))
    truths = [*(true[name] for name in FIGURES[:-1]), true["kb"] + true["bmt"], true_arms.max()]
    worst_arm = np.abs(gz - true_arms).max() / true_arms.max()
    return np.abs([*shares, worst_arm]), widths / values, np.abs(truths / values - 1)


def report(title, forms):
    truths = [(form, form.hydrostatics(), arms(form.surface(), form)[1]) for form in forms]
    print(f"{title}\n{'':16}volume, length and GZ: median; worst", end="")
    print(f"\n{'':16}margins that hold, and their median width: {', '.join(FIGURES)}, GZ")
    for stations, waterlines in GRIDS:
        for name, under in (("blanks", np.nan), ("zeros", 0)):
            found = [errors(*each, each[0].grid(stations, waterlines, under)) for each in truths]
            shares, widths, misses = (100 * np.array(part) for part in zip(*found, strict=True))
            print(f"{stations:3} x {waterlines:<3}{name:7}", np.median(shares, 0), shares.max(0))
            print(f"{'':16}", 100 * (misses <= widths).mean(axis=0), np.median(widths, axis=0))


if __name__ == "__main__":
    np.set_printoptions(precision=1, suppress=True, linewidth=150)
    random = np.random.default_rng(int(sys.argv[1]) if len(sys.argv) > 1 else 1)
    report(f"{len(FORMS)} named forms", FORMS.values())
    report("100 forms drawn at random", [random_form(random) for _ in range(100)])
