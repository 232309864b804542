"""CPU time of the calculations on one hull, beside navaltoolbox if it is installed.

python benchmarks/righting_arms.py
"""

import time
from importlib.util import find_spec

import numpy as np

from carena.methods.hull.fairing import fair
from carena.methods.hull.upright import upright
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.equilibrium import Load, settle
from hull_accuracy import WIGLEY, peer_vessel

HEELS = np.arange(0.0, 91, 5)
DRAFTS = np.linspace(0.3, 6, 20)
LOAD = Load(volume=1500, lcg=49, kg=3)


def timed(label, work, repeats):
    work()
    start = time.process_time()
    for _ in range(repeats):
        work()
    print(f"{label:58} {1000 * (time.process_time() - start) / repeats:7.2f} ms")


def curve():
    return settle(Shell.of(fair(WIGLEY.offsets(21, 11))), LOAD, np.radians(HEELS))


if __name__ == "__main__":
    timed("carena: fairing and a 19-angle free-trim curve, 21 x 11", curve, 100)
    table = WIGLEY.offsets(21, 11)
    timed("carena: fairing and 20 drafts", lambda: upright(fair(table), DRAFTS), 300)
    if find_spec("navaltoolbox"):
        import navaltoolbox

        vessel = peer_vessel(*WIGLEY.grid(21, 11))
        stability = navaltoolbox.StabilityCalculator(vessel)
        hydrostatics = navaltoolbox.HydrostaticsCalculator(vessel)
        weight = 1025 * LOAD.volume, (LOAD.lcg, 0, LOAD.kg)
        timed("navaltoolbox: the curve", lambda: stability.gz_curve(*weight, HEELS.tolist()), 5)
        timed("navaltoolbox: 20 drafts", lambda: [hydrostatics.from_draft(d) for d in DRAFTS], 10)
