"""Error of each plate's Gaussian curvature on an ellipsoid, as its offsets are rounded.

python benchmarks/plating_accuracy.py
"""

import numpy as np

from carena.methods.hull.fairing import fair
from carena.methods.hull.offsets import Offsets
from carena.methods.plating.plates import cut_plates, forming_stretch

AXES = np.array([50.0, 8.0, 6.0])
STATIONS, WATERLINES = np.linspace(-40, 40, 21), np.linspace(-3, 0, 7)
WIDTH = 2.0


def main() -> None:
    exact = AXES[1] * np.sqrt(1 - (STATIONS[:, None] / AXES[0]) ** 2 - (WATERLINES / AXES[2]) ** 2)
    print("offsets to   in range   median error   worst error   worst error in stretch")
    for name, decimals in {"exact": 12, "1 mm": 3, "10 mm": 2}.items():
        hull = fair(Offsets.from_grid(STATIONS, WATERLINES, exact.round(decimals)), fineness=2)
        plates = cut_plates(hull, length=8, width=WIDTH)
        side = plates.z > WATERLINES[0] + 0.01
        kept = f"{plates.resolved[side].sum()} of {side.sum()}"
        side &= plates.resolved
        middles = np.column_stack([plates.x, plates.y, plates.z])[side]
        true = 1 / (AXES.prod() * (middles**2 / AXES**4).sum(axis=1)) ** 2
        error = np.abs(plates.gaussian[side] / true - 1)
        stretch = forming_stretch(gaussian=true, width=plates.area[side] / 8)
        worst = np.abs(plates.stretch[side] - stretch).max()
        print(f"{name:10} {kept:>10} {np.median(error):14.1%} {error.max():13.1%} {worst:24.3%}")


if __name__ == "__main__":
    main()
